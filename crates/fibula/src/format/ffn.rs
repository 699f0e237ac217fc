//! The font table: an SttbfFfn of FFNs (MS-DOC 2.9.286 and 2.9.82).

use super::sprm::{bits, field, vocabulary};
use super::sttb::{prefix, push_words};
use crate::base::{Cursor, Parse};
use crate::model::{Font, Vocabulary};

const PRQ: u16 = 0x03;
const F_TRUE_TYPE: u16 = 0x04;
const FF: u16 = 0x70;

/// Each font in turn, which may be damaged by itself. The table ends where its bytes do.
pub fn parse(bytes: &[u8]) -> Parse<Vec<Parse<Font>>> {
    let mut cursor = Cursor::new(bytes);
    let (count, _extra_size) = (cursor.u16()?, cursor.u16()?);
    let mut fonts = Vec::new();
    for _ in 0..count {
        let record = cursor.u8().and_then(|size| cursor.take(size.into()));
        fonts.push(record.and_then(ffn));
        if record.is_err() {
            break;
        }
    }
    Ok(fonts)
}

fn ffn(bytes: &[u8]) -> Parse<Font> {
    let mut cursor = Cursor::new(bytes);
    let (ffid, weight, charset, ixch_sz_alt) = (cursor.u8()?, cursor.i16()?, cursor.u8()?, cursor.u8()?);
    let panose = cursor.array()?;
    let mut signature = [0; 6];
    for part in &mut signature {
        *part = cursor.u32()?;
    }
    let mut name = cursor.utf16(cursor.rest().len() / size_of::<u16>())?;
    let alternative = name.split('\0').nth(1).filter(|alternative| ixch_sz_alt != 0 && !alternative.is_empty());
    let alternative_name = alternative.map(str::to_owned);
    name.truncate(name.find('\0').unwrap_or(name.len()));
    Ok(Font {
        name,
        alternative_name,
        family: vocabulary(bits(ffid, FF)),
        pitch: vocabulary(bits(ffid, PRQ)),
        true_type: bits(ffid, F_TRUE_TYPE) != 0,
        weight,
        charset,
        panose,
        signature,
    })
}

pub const MOST_FONTS: usize = 0x7FF0;
/// In UTF-16 code units. Two such names fit in the 8-bit size of an FFN.
pub const LONGEST_NAME: usize = 53;

pub fn to_bytes(fonts: &[Font]) -> Vec<u8> {
    let mut out = Vec::new();
    push_words(&mut out, [fonts.len() as u16, 0]);
    for font in fonts {
        let name = prefix(&font.name, LONGEST_NAME);
        let alternative = font.alternative_name.as_deref().map(|name| prefix(name, LONGEST_NAME));
        let ixch_sz_alt = alternative.map_or(0, |_| name.encode_utf16().count() + 1);
        let ffid = field(font.pitch.code(), PRQ) | field(font.true_type, F_TRUE_TYPE) | field(font.family.code(), FF);
        let size_at = out.len();
        out.extend([0, ffid as u8]);
        out.extend(font.weight.to_le_bytes());
        out.extend([font.charset, ixch_sz_alt as u8]);
        out.extend(font.panose);
        out.extend(font.signature.into_iter().flat_map(u32::to_le_bytes));
        push_words(&mut out, [name].into_iter().chain(alternative).flat_map(|name| name.encode_utf16().chain([0])));
        out[size_at] = (out.len() - size_at - 1) as u8;
    }
    out
}
