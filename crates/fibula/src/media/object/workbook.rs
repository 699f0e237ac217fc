//! Excel hides the window of an embedded workbook, so that as a file it would seem to open empty.

use crate::base::{Cursor, Parse, Storage};

const WINDOW1: u16 = 0x003D;
/// The records after it are encrypted.
const FILE_PASS: u16 = 0x002F;
const EOF: u16 = 0x000A;
const F_HIDDEN: u8 = 0x01;

pub(super) fn show_window(storage: &mut Storage) {
    let is_workbook = |name: &str| ["Workbook", "Book"].iter().any(|known| known.eq_ignore_ascii_case(name));
    for stream in storage.streams.iter_mut().filter(|stream| is_workbook(&stream.name)) {
        let mut bytes = stream.data.bytes().into_owned();
        if let Ok(Some(offset)) = window_flags_offset(&bytes) {
            bytes[offset] &= !F_HIDDEN;
            stream.data = bytes.into();
        }
    }
}

fn window_flags_offset(records: &[u8]) -> Parse<Option<usize>> {
    let mut cursor = Cursor::new(records);
    loop {
        let (kind, size) = (cursor.u16()?, cursor.u16()?);
        let start = cursor.position();
        let mut record = Cursor::new(cursor.take(size.into())?);
        match kind {
            WINDOW1 => {
                let _bounds = record.u64()?;
                let offset = start + record.position();
                return record.u8().map(|_| Some(offset));
            }
            FILE_PASS | EOF => return Ok(None),
            _ => {}
        }
    }
}
