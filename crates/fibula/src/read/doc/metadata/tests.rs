use serde_json::json;

use super::*;
use crate::base::Stream;
use crate::format::property_set::{DOCUMENT_SUMMARY_INFORMATION, SUMMARY_INFORMATION};

type Set<'a> = &'a [(u32, Vec<u8>)];

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// `head`, the length of `bytes`, and `bytes`.
fn counted(head: &[u32], bytes: &[u8]) -> Vec<u8> {
    [&words(head), &words(&[bytes.len() as u32]), bytes].concat()
}

fn codepage(number: u32) -> (u32, Vec<u8>) {
    (ids::CODEPAGE, words(&[2, number]))
}

fn string(bytes: &[u8]) -> Vec<u8> {
    counted(&[0x1E], bytes)
}

fn time(unix_seconds: u64) -> Vec<u8> {
    [words(&[0x40]), ((unix_seconds + 11_644_473_600) * 10_000_000).to_le_bytes().into()].concat()
}

fn stream(sets: &[Set]) -> Vec<u8> {
    let (mut head, mut body) = (words(&[0xFFFE, 0, 0, 0, 0, 0, sets.len() as u32]), Vec::new());
    for set in sets {
        head.extend(words(&[0, 0, 0, 0, (28 + 20 * sets.len() + body.len()) as u32]));
        let (mut offset, mut places) = (8 + 8 * set.len() as u32, Vec::new());
        for (id, value) in *set {
            places.extend([*id, offset]);
            offset += value.len() as u32;
        }
        body.extend([words(&[offset, set.len() as u32]), words(&places)].concat());
        body.extend(set.iter().flat_map(|(_, value)| value));
    }
    [head, body].concat()
}

fn read_stream(name: &str, bytes: Vec<u8>) -> (serde_json::Value, Vec<String>) {
    let root = Storage { streams: vec![Stream { name: name.into(), data: bytes.into() }], ..Storage::default() };
    let warnings = Warnings::default();
    (json!(read(&root, &warnings)), warnings.into_vec().iter().map(ToString::to_string).collect())
}

#[test]
fn the_summary_is_read_in_its_own_code_page() {
    let set = [
        (pidsi::TITLE, string(b"\xCC\xE8\xF0\0old")),
        codepage(1251),
        (pidsi::AUTHOR, string(b"\0")),
        (pidsi::PAGECOUNT, words(&[3, 7])),
        (pidsi::CREATE_DTM, time(951_827_696)),
        (pidsi::LASTSAVE_DTM, time(978_307_199)),
        (pidsi::LASTPRINTED, words(&[0x40, 0, 0])),
        (pidsi::EDITTIME, words(&[0x40, 600_000_000, 0])),
    ];
    let expected = json!({
        "title": "Мир", "pages": 7, "editing_seconds": 60,
        "created": "2000-02-29T12:34:56", "modified": "2000-12-31T23:59:59",
    });
    assert_eq!(read_stream(SUMMARY_INFORMATION, stream(&[&set])), (expected, vec![]));
}

#[test]
fn custom_properties_keep_their_types_and_links() {
    let document = [
        (piddsi::VERSION, words(&[3, 0x000B_0010])),
        (piddsi::HEADINGPAIR, [counted(&[0x100C, 2, 0x1E], b"Title\0"), words(&[3, 1])].concat()),
        (piddsi::DOCPARTS, counted(&[0x101E, 1], b"Plan\0")),
    ];
    let names = [counted(&[4, 2], "Größe\0".as_bytes()), counted(&[3], b"Done\0"), counted(&[4], b"Due\0")];
    let user = [
        (ids::DICTIONARY, [names.concat(), counted(&[5], b"_PID_LINKBASE\0")].concat()),
        codepage(65001),
        (2, [words(&[5]), 1.5f64.to_le_bytes().into()].concat()),
        (2 | ids::LINK, string(b"size\0")),
        (3, words(&[0x0B, 0xFFFF])),
        (4, [words(&[7]), 36526.5f64.to_le_bytes().into()].concat()),
        (5, counted(&[0x41], b"a\0/\0\0\0")),
    ];
    let expected = json!({
        "application_version": "11.0016", "hyperlink_base": "a/", "contents": [{ "name": "Title", "titles": ["Plan"] }],
        "custom": [
            { "name": "Größe", "type": "number", "value": 1.5, "linked_bookmark": "size" },
            { "name": "Done", "type": "boolean", "value": true },
            { "name": "Due", "type": "date", "value": "2000-01-01T12:00:00" },
        ],
    });
    assert_eq!(read_stream(DOCUMENT_SUMMARY_INFORMATION, stream(&[&document, &user])), (expected, vec![]));
}

#[test]
fn utf16_names_are_counted_in_characters_and_padded() {
    let names = [&words(&[2, 9, 3]), &b"n\0o\0\0\0\0\0"[..], &words(&[2, 2]), b"k\0\0\0"].concat();
    let user = [codepage(1200), (ids::DICTIONARY, names), (2, string(b"\xE5\x65\0\0"))];
    let (metadata, _) = read_stream(DOCUMENT_SUMMARY_INFORMATION, stream(&[&[], &user]));
    assert_eq!(metadata, json!({ "custom": [{ "name": "k", "type": "text", "value": "日" }] }));
}

#[test]
fn a_damaged_property_costs_only_itself() {
    let set = [(pidsi::TITLE, words(&[0x1E, u32::MAX])), (pidsi::AUTHOR, string(b"Ada\0"))];
    let warning = "summary: property 2 ends too early; it is left out".to_owned();
    assert_eq!(read_stream(SUMMARY_INFORMATION, stream(&[&set])), (json!({ "author": "Ada" }), vec![warning]));
}

#[test]
fn properties_that_share_their_bytes_are_refused() {
    let mut set = vec![(pidsi::TITLE, Vec::new()); 20];
    set.push((pidsi::AUTHOR, string(&[b'a'; 500])));
    let (_, warnings) = read_stream(SUMMARY_INFORMATION, stream(&[&set]));
    assert_eq!(warnings, ["summary: has properties that overlap; its properties are missing"]);
}
