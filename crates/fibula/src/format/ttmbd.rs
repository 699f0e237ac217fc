//! The embedded TrueType fonts: an SttbTtmbd (MS-DOC 2.9.296 and 2.9.331).

use crate::base::{Blob, Cursor, Malformed, Parse};
use crate::model::{EmbeddedFont, FontId};

pub const MOST_FONTS: u16 = 64;
const F_BOLD: u16 = 0x01;
const F_ITALIC: u16 = 0x02;
const WHOLE_FONT: u32 = 0xFFFF_FFFF;

pub fn parse(bytes: &[u8], word_document: &Blob) -> Parse<Vec<EmbeddedFont>> {
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let mut cursor = Cursor::new(bytes);
    let (_unused1, ibst_mac, _ibst_max, _unused2) = (cursor.u16()?, cursor.u16()?, cursor.u16()?, cursor.u16()?);
    // The fonts follow at once, though some versions of Word give 26 as their offset.
    let _brgbst = cursor.u16()?;
    let mut ttmbd = || {
        let (fc, iiffn, flags, fc_subset) = (cursor.u32()? as usize, cursor.u16()?, cursor.u16()?, cursor.u32()?);
        // An Embedded OpenType file starts with its size.
        let size = Cursor::new(&word_document.get_up_to(fc, size_of::<u32>())).u32()?;
        Ok(EmbeddedFont {
            font: FontId(iiffn),
            is_bold: flags & F_BOLD != 0,
            is_italic: flags & F_ITALIC != 0,
            is_subset: fc_subset != WHOLE_FONT,
            data: word_document.slice(fc, size as usize).ok_or(Malformed::OUT_OF_BOUNDS)?,
        })
    };
    (0..ibst_mac.min(MOST_FONTS)).map(|_| ttmbd()).collect()
}

/// The table, or no bytes for no fonts. The fonts themselves go to the end of `word_document`.
pub fn to_bytes(fonts: &[EmbeddedFont], word_document: &mut Vec<u8>) -> Vec<u8> {
    const STTB_W6_SIZE: u16 = 10;
    if fonts.is_empty() {
        return Vec::new();
    }
    let fonts = &fonts[..fonts.len().min(MOST_FONTS.into())];
    let mut out = [0, fonts.len() as u16, MOST_FONTS, 0, STTB_W6_SIZE].map(u16::to_le_bytes).concat();
    for (order, font) in (0..).zip(fonts) {
        let flags = (u16::from(font.is_bold) * F_BOLD) | (u16::from(font.is_italic) * F_ITALIC);
        out.extend((word_document.len() as u32).to_le_bytes());
        out.extend([font.font.0, flags].map(u16::to_le_bytes).as_flattened());
        out.extend(if font.is_subset { order } else { WHOLE_FONT }.to_le_bytes());
        word_document.extend_from_slice(&font.data.bytes());
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fonts_follow_the_header_whatever_offset_it_gives() {
        let table = [0, 1, 64, 0, 26, 2, 0, 3, F_BOLD, 0xFFFF, 0xFFFF].map(u16::to_le_bytes).concat();
        let fonts = parse(&table, &vec![9, 9, 5, 0, 0, 0, 7, 9].into()).unwrap();
        let data = vec![5, 0, 0, 0, 7].into();
        assert_eq!(fonts, [EmbeddedFont { font: FontId(3), is_bold: true, is_italic: false, is_subset: false, data }]);
    }
}
