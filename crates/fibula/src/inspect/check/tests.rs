use super::rules::{CAP, RULES};
use super::*;
use crate::container::testing::compound;
use crate::format::Pair::{self, *};
use crate::format::fib::Part;
use crate::format::fkp::PAGE_SIZE;
use crate::format::sed::Sed;
use crate::read::testing::{IN_TABLE, ROW_END, SPECIAL, TestFile, TestPiece, narrow, plc, sttb};

/// Where the test files have their FIB's fields and first formatting page.
const CB_MAC: usize = 64;
const CCP_TEXT: usize = 76;
const PAIRS: usize = 154;
const N_FIB_NEW: usize = PAIRS + 0xA4 * 8 + 2;
const FIRST_PAGE: usize = 4 * PAGE_SIZE;
/// Fields of the compound file's header, and of an entry of its directory.
const BYTE_ORDER: usize = 28;
const MINI_FAT_COUNT: usize = 64;
const CHILD: usize = 76;
const LEFT_SIBLING: usize = 68;
const STREAM_SIZE: usize = 120;

/// A style sheet with one paragraph style, named N.
fn styles(base: u16) -> Vec<u8> {
    let words = [18, 1, 10, 0, 0, 0, 0, 0, 0, 0, 16, 0, base << 4 | 1, 0, 0, 0, 1, u16::from(b'N'), 0];
    words.into_iter().flat_map(u16::to_le_bytes).collect()
}

fn sections(cps: &[u32]) -> Vec<u8> {
    plc(cps, &Sed::element(None).repeat(cps.len() - 1))
}

fn file_of(pieces: impl Into<Vec<TestPiece>>) -> TestFile {
    TestFile::new(pieces)
        .structure(Stshf, styles(0xFFF))
        .structure(Dop, vec![0; 500])
        .structure(PlcfSed, sections(&[0, 999]))
}

fn valid() -> TestFile {
    file_of([narrow("Some text\r")])
}

fn with(pair: Pair, bytes: Vec<u8>) -> Vec<u8> {
    valid().structure(pair, bytes).bytes()
}

fn piece(piece: TestPiece) -> Vec<u8> {
    file_of([piece]).bytes()
}

fn row(cells: u8) -> Vec<u8> {
    let row_end = [ROW_END, &[0x21, 0x76, 0, cells, 100, 0]].concat();
    file_of([narrow("a\x07").papx(IN_TABLE), narrow("\x07").papx(&row_end), narrow("\r")]).bytes()
}

fn footnote(text: &str, anchor: u32) -> TestFile {
    let file = file_of([narrow(text)]).part(Part::Footnotes, 4).structure(PlcffndRef, plc(&[anchor, 9], &[1, 0]));
    file.structure(PlcffndTxt, plc(&[0, 3, 5], &[]))
}

fn patch(mut bytes: Vec<u8>, offset: usize, new: &[u8]) -> Vec<u8> {
    bytes[offset..][..new.len()].copy_from_slice(new);
    bytes
}

fn patch_main(file: &[u8], offset: usize, new: &[u8]) -> Vec<u8> {
    let root = container::open(&file.to_vec().into(), &Default::default(), &Warnings::default()).unwrap();
    let stream = |name| root.stream(name).unwrap().bytes().to_vec();
    compound(&[(WORD_DOCUMENT, &patch(stream(WORD_DOCUMENT), offset, new)), ("0Table", &stream("0Table"))])
}

fn patch_entry(name: &str, field: usize, new: &[u8]) -> Vec<u8> {
    let file = TestFile { data: vec![1; 10], ..valid() }.bytes();
    let name: Vec<_> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let entry = file.windows(name.len()).position(|bytes| bytes == name).unwrap();
    patch(file, entry + field, new)
}

/// Shortens the main text to `main` characters, which leaves the last mark outside every part.
fn with_guard(file: TestFile, main: u8) -> Vec<u8> {
    patch_main(&file.bytes(), CCP_TEXT, &[main])
}

fn findings(file: Vec<u8>) -> Vec<Finding> {
    check(file.into(), &read::Options::default()).unwrap()
}

fn broken_files() -> Vec<(&'static str, Vec<u8>)> {
    let main = |offset, new: &[u8]| patch_main(&valid().bytes(), offset, new);
    let text = || narrow("text\r");
    let comment =
        file_of([narrow("ab\rc\r\r\r")]).part(Part::Comments, 3).structure(PlcfandRef, plc(&[0, 9], &[0; 30]));
    let comment = comment.structure(PlcfandTxt, plc(&[0, 2, 4], &[])).structure(GrpXstAtnOwners, vec![0, 0]);
    vec![
        ("cfb-header", patch(valid().bytes(), BYTE_ORDER, &[0])),
        ("cfb-counts", patch(valid().bytes(), MINI_FAT_COUNT, &[9])),
        ("cfb-chain", patch_entry("Data", STREAM_SIZE, &[200])),
        ("cfb-size", [valid().bytes(), vec![0]].concat()),
        ("cfb-directory", patch_entry("Data", LEFT_SIBLING, &[99, 0, 0, 0])),
        ("cfb-directory", patch_entry("Root Entry", CHILD, &[99])),
        ("cfb-order", patch_entry("Data", 8, b"x\0x\0x\0x\0")),
        ("streams", patch_entry("0Table", 0, b"2")),
        ("fib-counts", main(0, &[0xDC])),
        ("fib-version", main(N_FIB_NEW, &[0x12, 0x01])),
        ("fib-length", main(CB_MAC + 2, &[9])),
        ("required", with(Dop, Vec::new())),
        ("bounds", main(PAIRS + Dop as usize * 8 + 2, &[9])),
        ("overlap", main(PAIRS + Dop as usize * 8, &[1, 0])),
        ("plc-size", with(PlcfFldMom, vec![0; 5])),
        ("plc-order", with(PlcfTxbxBkd, plc(&[5, 2, 9], &[0; 12]))),
        ("cache", with(PlcfSpl, vec![0; 5])),
        ("syntax", with(SttbfAssoc, sttb(&["title"])[..9].into())),
        ("pieces", piece(text().prm(1))),
        ("pages", main(FIRST_PAGE + PAGE_SIZE - 1, &[200])),
        ("coverage", main(FIRST_PAGE, &[1])),
        ("last-run", main(FIRST_PAGE + 4, &[9])),
        ("properties", piece(text().chpx(&[0x4F, 0x4A, 1]))),
        ("style-reference", piece(text().chpx(&[0x30, 0x4A, 99, 0]))),
        ("style-cycle", with(Stshf, styles(0))),
        ("font-reference", piece(text().chpx(&[0x4F, 0x4A, 99, 0]))),
        ("list-reference", piece(text().papx(&[0x0B, 0x46, 1, 0]))),
        ("author-reference", piece(text().chpx(&[0x04, 0x48, 1, 0]))),
        ("part-lengths", main(CCP_TEXT, &[99])),
        ("final-mark", piece(narrow("text"))),
        ("guard-mark", footnote("a\x02\r\x02n\r\r", 1).bytes()),
        ("sections", with(PlcfSed, sections(&[0, 3]))),
        ("section-mark", with(PlcfSed, sections(&[0, 3, 10]))),
        ("header-stories", with_guard(file_of([narrow("a\r\r\r")]).part(Part::Headers, 1), 2)),
        ("stories", with(PlcffndTxt, plc(&[0, 3, 5], &[]))),
        ("note-anchor", with_guard(footnote("a\x02\r\x02n\r\r\r", 0), 3)),
        ("comment-anchor", with_guard(comment, 3)),
        ("shape-anchor", with(PlcSpaMom, plc(&[0, 9], &[0; 26]))),
        ("bookmarks", with(SttbfBkmk, sttb(&["lonely"]))),
        ("field-table", with(PlcfFldMom, plc(&[0, 9], &[0x13, 0]))),
        ("field-nesting", piece(narrow("\x15\r").chpx(SPECIAL))),
        ("field-listed", piece(narrow("\x13PAGE\x15\r").chpx(SPECIAL))),
        ("table-grammar", piece(narrow("a\x07\r"))),
        ("table-grammar", file_of([narrow("a\x07").papx(IN_TABLE), narrow("\r")]).bytes()),
        ("table-cells", row(2)),
    ]
}

#[test]
fn sound_files_have_no_findings() {
    let index_entry = piece(narrow("\x13 XE a\x15\r").chpx(SPECIAL));
    for file in [valid().bytes(), row(1), index_entry, with_guard(footnote("a\x02\r\x02n\r\r\r", 1), 3)] {
        assert_eq!(findings(file), []);
    }
}

#[test]
fn each_broken_file_breaks_just_its_rule() {
    for (rule, file) in broken_files() {
        let found = findings(file);
        assert!(!found.is_empty() && found.iter().all(|finding| finding.rule == rule), "{rule}: {found:#?}");
    }
}

#[test]
fn every_rule_has_a_broken_file_and_a_line_in_the_manual() {
    let (files, manual) = (broken_files(), include_str!("../../../../../docs/check.md"));
    for (id, section, severity) in RULES {
        assert!(files.iter().any(|(rule, _)| rule == id), "{id}");
        assert!(manual.contains(&format!("| `{id}` | {} | {section} |", severity.name())), "{id}");
    }
}

#[test]
fn findings_beyond_the_cap_are_counted() {
    let found = findings(piece(narrow(&("\x07".repeat(CAP + 5) + "\r"))));
    assert_eq!(found.len(), CAP + 1);
    assert_eq!(found[CAP].message, "5 more findings of this rule are left out");
}

#[test]
fn a_finding_displays_as_one_line() {
    let finding = Finding { place: "stream \x05a\n".into(), ..findings(piece(narrow("text"))).remove(0) };
    let line =
        r"error: stream \u{5}a\u{a}: the Main part does not end with a paragraph mark [final-mark, MS-DOC 2.3.1]";
    assert_eq!(finding.to_string(), line);
}

#[test]
fn other_formats_cannot_be_checked() {
    for file in
        [b"{\\rtf1 text}".to_vec(), compound(&[("Workbook", b"cells")]), patch_main(&valid().bytes(), 2, &[0x65])]
    {
        assert_eq!(check(file.into(), &read::Options::default()).unwrap_err().kind(), ErrorKind::NotWord);
    }
}
