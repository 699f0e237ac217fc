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

fn repeated(text: &str, pieces: u32) -> TestFile {
    // The text starts at byte 1536, and has 8-bit characters.
    let pcd = [&[0, 0][..], &((2 * 1536_u32) | (1 << 30)).to_le_bytes(), &[0, 0]].concat();
    let table = plc(&Vec::from_iter((0..=pieces).map(|index| index * text.len() as u32)), &pcd.repeat(pieces as usize));
    let clx = [&[2][..], &(table.len() as u32).to_le_bytes(), &table].concat();
    let mut file = TestFile::new([narrow(text)]).structure(Pair::Clx, clx);
    file.body_length = Some(pieces * text.len() as u32);
    file
}

#[test]
fn repeated_paragraph_marks_and_line_breaks_count_for_more_than_text() {
    for mark in ["\r", "\x0B"] {
        let file = repeated(&mark.repeat(10_000), 300);
        assert_eq!(read(&file, Limits::default()).err().unwrap().kind(), ErrorKind::Limit);
    }
}

#[test]
fn many_pieces_at_the_same_bytes_meet_the_limit() {
    let file = repeated(&"x".repeat(1 << 20), 40);
    assert_eq!(read(&file, Limits::default()).err().unwrap().kind(), ErrorKind::Limit);
    assert!(read(&file, Limits { expansion: 40, ..Limits::default() }).is_ok());
}
