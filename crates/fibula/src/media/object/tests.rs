use std::io::{Cursor, Read, Write};

use super::*;
use crate::base::Stream;

fn extract(stream: &str, data: Vec<u8>) -> (Option<String>, &'static str, Vec<u8>) {
    let storage = Storage { streams: vec![Stream { name: stream.into(), data: data.into() }], ..Storage::default() };
    let file = file(&storage, Codepage::WESTERN, &Limits::default(), &Warnings::default()).unwrap();
    (file.name, file.extension, file.data.bytes().into_owned())
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_le_bytes(), bytes].concat()
}

fn packaged(label: &[u8], unicode: &[&str]) -> Vec<u8> {
    let mut data = [b"\x02\0", label, b"\0\0\0\0\x03\0", &sized(b"C:\\Temp\\copy.TXT\0"), &sized(b"text")].concat();
    for name in unicode {
        data.extend((name.chars().count() as u32).to_le_bytes());
        data.extend(name.encode_utf16().flat_map(u16::to_le_bytes));
    }
    sized(&data)
}

#[test]
fn a_packaged_file_has_its_best_name() {
    let name = |data| extract("\u{1}Ole10Native", data).0.unwrap();
    assert_eq!(extract("\u{1}Ole10Native", packaged(b"a.txt", &[])).2, b"text");
    assert_eq!(name(packaged(b"caf\xE9.txt", &[])), "café.txt");
    assert_eq!(name(packaged(b"Click here", &[])), "C:\\Temp\\copy.TXT");
    assert_eq!(name(packaged(b"??.txt", &["C:\\報告 (2).txt", "報告.txt"])), "報告.txt");
}

#[test]
fn a_cut_package_is_kept_as_a_compound_file() {
    let whole = packaged(b"a.txt", &[]);
    for size in 0..whole.len() {
        let (name, extension, bytes) = extract("\u{1}Ole10Native", whole[..size].to_vec());
        assert_eq!((name, extension, &bytes[..2]), (None, "bin", &b"\xD0\xCF"[..]));
    }
}

#[test]
fn content_tells_the_format_without_a_program_name() {
    assert_eq!(extract("CONTENTS", b"%PDF-1.4".to_vec()), (None, "pdf", b"%PDF-1.4".to_vec()));
    assert_eq!(extract("\u{1}Ole10Native", sized(b"BM\x07\0\0\0xpad")), (None, "bmp", b"BM\x07\0\0\0x".to_vec()));
    assert_eq!(extract("WordDocument", Vec::new()).1, "doc");
    assert_eq!(extract("Contents", b"unknown".to_vec()).1, "bin");
}

#[test]
fn a_hidden_workbook_window_is_shown_unless_it_is_encrypted() {
    let last_byte = |before: &[u8]| {
        let (_, extension, bytes) = extract("Workbook", [before, b"\x3D\0\x09\0boundary\x39"].concat());
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).unwrap();
        let mut records = Vec::new();
        file.open_stream("Workbook").unwrap().read_to_end(&mut records).unwrap();
        (extension, records.pop().unwrap())
    };
    assert_eq!(last_byte(b"\x09\x08\x02\0\0\x06"), ("xls", 0x38));
    assert_eq!(last_byte(b"\x2F\0\0\0"), ("xls", 0x39));
}

#[test]
fn a_zipped_workbook_is_named_by_its_content_type_and_shown() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let view = r#"<workbookView visibility="hidden" xWindow="0"/>"#;
    for (name, text) in [("[Content_Types].xml", "spreadsheetml.sheet.main+xml"), ("xl/workbook.xml", view)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    let (_, extension, bytes) = extract("package", zip.finish().unwrap().into_inner());
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let workbook = std::io::read_to_string(zip.by_name("xl/workbook.xml").unwrap()).unwrap();
    assert_eq!((extension, zip.len(), workbook.as_str()), ("xlsx", 2, r#"<workbookView xWindow="0"/>"#));
}
