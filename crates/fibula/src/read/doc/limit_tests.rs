//! Files that are made to go past each limit.

use super::testing::*;
use crate::base::{ErrorKind, Limits};
use crate::format::Pair;
use crate::{Document, ReadOptions};

fn read(file: &TestFile, limits: Limits) -> crate::Result<Document> {
    ReadOptions::new().limits(limits).read(&file.bytes())
}

#[test]
fn fields_nest_as_deep_as_the_limit_and_no_deeper() {
    let nested = |depth| TestFile::new([narrow(&format!("{}x{}\r", "\x13A\x14".repeat(depth), "\x15".repeat(depth)))]);
    assert_eq!(read(&nested(64), Limits::default()).unwrap().to_text().unwrap(), "x\n");
    assert_eq!(read(&nested(65), Limits::default()).err().unwrap().kind(), ErrorKind::Limit);
    assert!(read(&nested(65), Limits { nesting: 65, ..Limits::default() }).is_ok());
}

#[test]
fn many_pieces_at_the_same_bytes_meet_the_limit() {
    const SIZE: u32 = 1 << 20;
    const PIECES: u32 = 40;
    // The text starts at byte 1536, and has 8-bit characters.
    let pcd = [&[0, 0][..], &((2 * 1536_u32) | (1 << 30)).to_le_bytes(), &[0, 0]].concat();
    let table = plc(&Vec::from_iter((0..=PIECES).map(|index| index * SIZE)), &pcd.repeat(PIECES as usize));
    let clx = [&[2][..], &(table.len() as u32).to_le_bytes(), &table].concat();
    let file = TestFile::new([narrow(&"x".repeat(SIZE as usize))]).structure(Pair::Clx, clx);
    assert_eq!(read(&file, Limits::default()).err().unwrap().kind(), ErrorKind::Limit);
    assert!(read(&file, Limits { expansion: 40, ..Limits::default() }).is_ok());
}
