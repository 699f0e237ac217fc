//! An STTB: a table of strings, each with extra data of fixed size (MS-DOC 2.2.4).

use crate::base::{Cursor, Parse};

/// `fExtend`: the strings are UTF-16.
const EXTENDED: u16 = 0xFFFF;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SttbEntry<'a> {
    pub text: String,
    pub extra: &'a [u8],
}

/// A table with a 16-bit count. No bytes at all are an empty table.
pub fn parse(bytes: &[u8]) -> Parse<Vec<SttbEntry<'_>>> {
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let mut cursor = Cursor::new(bytes);
    let first = cursor.u16()?;
    let count = if first == EXTENDED { cursor.u16()? } else { first };
    entries(&mut cursor, first == EXTENDED, count.into())
}

/// A table with a 32-bit count.
pub fn parse_long<'a>(cursor: &mut Cursor<'a>) -> Parse<Vec<SttbEntry<'a>>> {
    let is_extended = cursor.clone().u16()? == EXTENDED;
    if is_extended {
        cursor.u16()?;
    }
    let count = cursor.u32()?;
    entries(cursor, is_extended, count)
}

fn entries<'a>(cursor: &mut Cursor<'a>, is_extended: bool, count: u32) -> Parse<Vec<SttbEntry<'a>>> {
    let extra_size = cursor.u16()?;
    let mut entry = || {
        let text = if is_extended {
            cursor.counted_utf16()?
        } else {
            let length = cursor.u8()?;
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(cursor.take(length.into())?).0.into_owned()
        };
        Ok(SttbEntry { text, extra: cursor.take(extra_size.into())? })
    };
    (0..count).map(|_| entry()).collect()
}

/// The strings alone.
pub fn strings(bytes: &[u8]) -> Parse<Vec<String>> {
    Ok(parse(bytes)?.into_iter().map(|entry| entry.text).collect())
}

/// Adds a 16-bit count and that many UTF-16 code units: an Xst.
pub fn push_xst(out: &mut Vec<u8>, text: &str) {
    let units = text.encode_utf16().take(u16::MAX.into());
    out.extend((units.clone().count() as u16).to_le_bytes());
    out.extend(units.flat_map(u16::to_le_bytes));
}

/// A table of UTF-16 strings with a 16-bit count. Every entry has extra data of one size.
pub fn to_bytes<'a>(entries: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let (mut strings, mut count, mut extra_size) = (Vec::new(), 0, 0);
    for (text, extra) in entries.into_iter().take(u16::MAX.into()) {
        push_xst(&mut strings, text);
        strings.extend(extra);
        (count, extra_size) = (count + 1, extra.len() as u16);
    }
    [EXTENDED, count, extra_size].into_iter().flat_map(u16::to_le_bytes).chain(strings).collect()
}

/// The start of a table of UTF-16 strings with a 32-bit count.
pub fn push_long_header(out: &mut Vec<u8>, count: usize, extra_size: u16) {
    out.extend(EXTENDED.to_le_bytes());
    out.extend((count as u32).to_le_bytes());
    out.extend(extra_size.to_le_bytes());
}

/// The start of a table of UTF-16 strings with a 16-bit count.
pub fn push_header(out: &mut Vec<u8>, count: u16, extra_size: u16) {
    push_words(out, [EXTENDED, count, extra_size]);
}

pub fn push_words(out: &mut Vec<u8>, words: impl IntoIterator<Item = u16>) {
    out.extend(words.into_iter().flat_map(u16::to_le_bytes));
}

/// Adds an Xst and a terminator: an Xstz.
pub fn push_xstz(out: &mut Vec<u8>, text: &str) {
    push_xst(out, text);
    push_words(out, [0]);
}

/// The whole characters that fit in so many UTF-16 code units.
pub fn prefix(text: &str, most_units: usize) -> &str {
    let mut units = 0;
    let first_beyond = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > most_units
    });
    first_beyond.map_or(text, |(at, _)| &text[..at])
}
