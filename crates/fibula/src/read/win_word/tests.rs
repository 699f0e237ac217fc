use super::*;
use crate::model::{Block, Content, Paragraph, StyleId};

const TEXT_START: u32 = 384;

/// A Word 2 file with these lengths of stories.
fn file(text: &[u8], stories: &[u32]) -> Vec<u8> {
    let mut file = vec![0; 1024];
    put(&mut file, 0, &[0xDB, 0xA5, 0x2D, 0, 0, 0, 0x09, 0x04]); // wIdent, nFib, nProduct, lid
    put(&mut file, 24, &longs(&[TEXT_START, TEXT_START + text.len() as u32])); // fcMin, fcMac
    put(&mut file, 52, &longs(stories)); // ccpText and so on
    put(&mut file, TEXT_START as usize, text);
    file
}

fn put(file: &mut [u8], offset: usize, bytes: &[u8]) {
    file[offset..][..bytes.len()].copy_from_slice(bytes);
}

fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn add(file: &mut Vec<u8>, part: Part, bytes: &[u8]) {
    let pair = [&longs(&[file.len() as u32])[..], &(bytes.len() as u16).to_le_bytes()].concat();
    put(file, 88 + 6 * part as usize, &pair);
    file.extend(bytes);
}

fn open(file: Vec<u8>) -> Result<Document> {
    crate::fuzzing::seeds::keep("old_word", &file);
    read(&file.into(), &Options::default(), &Warnings::default())
}

fn first(blocks: &[Block]) -> &Paragraph {
    let Block::Paragraph(paragraph) = &blocks[0] else { panic!("a table") };
    paragraph
}

fn contents(blocks: &[Block]) -> Vec<Content> {
    first(blocks).runs.iter().map(|run| run.content.clone()).collect()
}

fn text(text: &str) -> Content {
    Content::Text(text.into())
}

#[test]
fn a_fast_save_orders_and_formats_its_pieces() {
    let mut file = file(b"two\r\nstale one ", &[9]);
    file[10] = 0x04; // fComplex
    let pcd = |offset, sprm: u8, value| [&[0, 0][..], &longs(&[TEXT_START + offset]), &[sprm << 1, value]].concat();
    let plc = [longs(&[0, 4, 9]), pcd(11, sprm::C_VANISH, 1), pcd(0, sprm::P_STC, 254)].concat();
    add(&mut file, Part::Pieces, &[&[2, plc.len() as u8, 0][..], &plc].concat()); // clxt, cb
    let blocks = &open(file).unwrap().sections[0].blocks;
    assert_eq!(contents(blocks), [text("one "), text("two")]);
    assert_eq!(first(blocks).runs[0].format.hidden, Some(true));
    assert_eq!(first(blocks).format.style, Some(StyleId(1)));
}

#[test]
fn a_footnote_stands_at_its_reference() {
    let mut file = file(b"a\x02\r\n\x02note\r\n\r\n", &[4, 9]);
    add(&mut file, Part::NoteReferences, &[longs(&[1, 4]), vec![1, 0]].concat()); // CPs, numbered
    add(&mut file, Part::NoteTexts, &longs(&[0, 7, 9]));
    let Content::Note(note) = &contents(&open(file).unwrap().sections[0].blocks)[1] else { panic!("no note") };
    assert_eq!(contents(&note.blocks)[1], text("note"));
}

#[test]
fn field_marks_without_partners_are_dropped() {
    let blocks = &open(file(b"\x15\x13\x13a\x14b\x15\r\n", &[9])).unwrap().sections[0].blocks;
    let start = Content::FieldStart(Box::default());
    assert_eq!(contents(blocks), [start, text("a"), Content::FieldSeparator, text("b"), Content::FieldEnd]);
}

#[test]
fn an_encrypted_file_needs_a_password() {
    let mut file = file(b"\r\n", &[2]);
    file[11] = 0x01; // fEncrypted
    assert_eq!(open(file).unwrap_err().kind(), ErrorKind::PasswordRequired);
}
