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
