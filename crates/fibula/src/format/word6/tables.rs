//! The tables of Word 6 that hold strings.

use super::restate_grpprl;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Parse, Warnings};
use crate::format::annotation::Atrd;
use crate::format::plc::Plc;
use crate::format::text_box::Ftxbxs;
use crate::model::{StyleKind, Vocabulary};

fn pascal<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    cursor.u8().and_then(|size| cursor.take(size.into()))
}

fn wide(text: &[u8], codepage: Codepage) -> Vec<u8> {
    codepage.decode(text).encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn xst(text: &[u8], codepage: Codepage) -> Vec<u8> {
    let units = wide(text, codepage);
    [&((units.len() / size_of::<u16>()) as u16).to_le_bytes()[..], &units].concat()
}

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

/// The strings of a table that starts with its own size.
fn entries(table: &[u8]) -> Parse<Vec<&[u8]>> {
    let size = Cursor::new(table).u16().map_or(0, usize::from).min(table.len());
    let strings = table.get(size_of::<u16>()..size).unwrap_or_default();
    // The East Asian versions put a number after each author.
    all_strings(strings, 0).or_else(|_| all_strings(strings, size_of::<u16>()))
}

fn all_strings(bytes: &[u8], extra_size: usize) -> Parse<Vec<&[u8]>> {
    let mut cursor = Cursor::new(bytes);
    std::iter::from_fn(|| {
        (!cursor.is_empty()).then(|| pascal(&mut cursor).and_then(|text| cursor.skip(extra_size).map(|()| text)))
    })
    .collect()
}

pub(super) fn strings(bytes: &[u8], codepage: Codepage) -> Parse<Vec<u8>> {
    Ok(all_strings(bytes, 0)?.into_iter().flat_map(|text| xst(text, codepage)).collect())
}

pub(super) fn sttb(table: &[u8], codepage: Codepage) -> Parse<Vec<u8>> {
    const EXTENDED: u16 = u16::MAX;
    let entries = entries(table)?;
    let mut out = words(&[EXTENDED, entries.len() as u16, 0]);
    out.extend(entries.into_iter().flat_map(|text| xst(text, codepage)));
    Ok(out)
}

pub(super) struct OldFont<'a> {
    /// Pitch, family and weight.
    head: [u8; 3],
    pub charset: u8,
    pub name: &'a [u8],
}

pub(super) fn fonts(table: &[u8]) -> Parse<Vec<OldFont<'_>>> {
    let font = |ffn| {
        let mut cursor = Cursor::new(ffn);
        let (head, [charset, _ibsz_alt]) = (cursor.array()?, cursor.array()?);
        Ok(OldFont { head, charset, name: cursor.rest().split(|&byte| byte == 0).next().unwrap_or_default() })
    };
    entries(table)?.into_iter().map(font).collect()
}

pub(super) fn font_table(table: &[u8], codepage: Codepage) -> Parse<Vec<u8>> {
    /// `ixchSzAlt`, the PANOSE number and the signature.
    const ADDED: usize = 1 + 10 + 24;
    const LONGEST_NAME: usize = 65;
    let fonts = fonts(table)?;
    let mut out = words(&[fonts.len() as u16, 0]);
    for font in fonts {
        let name = wide(&font.name[..font.name.len().min(LONGEST_NAME)], codepage);
        let ffn = [&font.head[..], &[font.charset], &[0; ADDED], &name, &[0, 0]].concat();
        out.push(ffn.len() as u8);
        out.extend(ffn);
    }
    Ok(out)
}

/// Adds bytes after their count, padded to an even length.
fn push_padded(out: &mut Vec<u8>, bytes: &[u8]) {
    let bytes = &bytes[..bytes.len().min(usize::from(u16::MAX))];
    out.extend((bytes.len() as u16).to_le_bytes());
    out.extend(bytes);
    out.resize(out.len().next_multiple_of(2), 0);
}

fn counted<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    cursor.u16().and_then(|size| cursor.take(size.into()))
}

pub(super) fn stsh(bytes: &[u8], codepage: Codepage, warnings: &Warnings) -> Parse<Vec<u8>> {
    /// The STSHI up to its one default font, where Word 97 has four.
    const BEFORE_FONT: usize = 12;
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let (mut cursor, mut out) = (Cursor::new(bytes), Vec::new());
    let mut stshi = Cursor::new(counted(&mut cursor)?);
    let (head, font) = (stshi.take(BEFORE_FONT)?, stshi.u16().unwrap_or(0));
    push_padded(&mut out, &[head, &words(&[font; 4])].concat());
    let mut head = Cursor::new(head);
    let (count, base_size) = (head.u16()?, head.u16()?);
    for old in (0..count).map_while(|_| counted(&mut cursor).ok()) {
        let new = if old.is_empty() { Ok(Vec::new()) } else { std(old, base_size.into(), codepage, warnings) };
        push_padded(&mut out, &warnings.optional(new, "style sheet", "a style is lost").unwrap_or_default());
    }
    Ok(out)
}

fn std(old: &[u8], base_size: usize, codepage: Codepage, warnings: &Warnings) -> Parse<Vec<u8>> {
    const STK: u16 = 0x000F;
    let mut cursor = Cursor::new(old);
    let base = cursor.take(base_size)?;
    let is_paragraph = Cursor::at(base, size_of::<u16>())?.u16()? & STK == StyleKind::Paragraph.code();
    let mut new = [base, &xst(pascal(&mut cursor)?, codepage), &[0, 0]].concat();
    let _terminator = cursor.u8();
    // A paragraph style's first list starts with its istd.
    let mut kept = if is_paragraph { size_of::<u16>() } else { 0 };
    while let Ok(upx) = cursor.skip(cursor.position() % 2).and_then(|()| counted(&mut cursor)) {
        let (istd, grpprl) = upx.split_at(std::mem::take(&mut kept).min(upx.len()));
        let mut list = istd.to_vec();
        warnings.optional(restate_grpprl(grpprl, codepage, &mut list), "style sheet", "some formatting is lost");
        push_padded(&mut new, &list);
    }
    Ok(new)
}

/// A PLC with other data.
pub(super) fn with_data(plc: Plc, data: &[u8]) -> Vec<u8> {
    (0..=plc.len())
        .filter_map(|index| plc.position(index))
        .flat_map(u32::to_le_bytes)
        .chain(data.iter().copied())
        .collect()
}

/// Drawing objects know their stories by order alone.
pub(super) fn text_boxes(bytes: &[u8]) -> Parse<Vec<u8>> {
    Plc::parse(bytes, 0).map(|plc| with_data(plc, &vec![0; plc.len() * Ftxbxs::SIZE]))
}

pub(super) fn comments(bytes: &[u8], codepage: Codepage) -> Parse<Vec<u8>> {
    const OLD_INITIALS: usize = 10;
    const OLD_SIZE: usize = 20;
    let (plc, mut data) = (Plc::parse(bytes, OLD_SIZE)?, Vec::new());
    for (_, atrd) in plc.iter() {
        let (initials, rest) = atrd.split_at(OLD_INITIALS);
        let mut new = xst(pascal(&mut Cursor::new(initials)).unwrap_or_default(), codepage);
        new.resize(Atrd::SIZE - rest.len(), 0);
        data.extend([&new, rest].concat());
    }
    Ok(with_data(plc, &data))
}
