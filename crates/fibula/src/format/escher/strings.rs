//! The strings of shapes, links and objects.

use crate::base::{Cursor, Parse};

/// A 32-bit count and that many bytes.
pub fn sized<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    let size = cursor.u32()?;
    cursor.take(size as usize)
}

/// The text before the first null, or all of it.
pub fn terminated_utf16(bytes: &[u8]) -> String {
    let units = bytes.as_chunks().0.iter().take_while(|&&unit| unit != [0, 0]).count();
    Cursor::new(bytes).utf16(units).unwrap_or_default()
}

/// The same for 8-bit text, whose code page is not recorded.
pub fn terminated_ansi(bytes: &[u8]) -> String {
    let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    encoding_rs::WINDOWS_1252.decode_without_bom_handling(text).0.into_owned()
}

pub fn to_terminated_utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect()
}
