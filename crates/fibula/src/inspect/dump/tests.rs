use serde_json::json;

use super::*;
use crate::container::testing::compound;
use crate::format::Fc;
use crate::format::fkp::PAGE_SIZE;
use crate::format::sed::Sed;
use crate::read::testing::{BOLD, TestFile, narrow, plc, sttb};

fn dump_of(file: Vec<u8>, only: Option<&str>) -> Dump {
    dump(file.into(), &Options::default(), only).unwrap()
}

fn with(pair: Pair, bytes: Vec<u8>) -> Vec<u8> {
    TestFile::new([narrow("Hi\r")]).structure(pair, bytes).bytes()
}

#[test]
fn a_sprm_has_its_name_its_operand_and_the_offset_of_its_bytes() {
    let file = TestFile::new([narrow("Hi\r").chpx(BOLD)]).bytes();
    let json = serde_json::to_value(dump_of(file.clone(), Some("plcfbtechpx"))).unwrap();
    assert_eq!((&json["schema"], json["nodes"].as_array().unwrap().len()), (&json!(1), 1));
    let sprm = &json["nodes"][0]["children"][0]["children"][0]["children"][0];
    assert_eq!((&sprm["name"], &sprm["value"]), (&json!("sprmCFBold"), &json!("On")));
    let root = container::open(&file.into(), &Default::default(), &Warnings::default()).unwrap();
    let stream = root.stream(sprm["stream"].as_str().unwrap()).unwrap();
    assert_eq!(&*stream.get_up_to(sprm["offset"].as_u64().unwrap() as usize, BOLD.len()), BOLD);
}

#[test]
fn control_characters_are_printed_as_escapes() {
    let text = dump_of(with(Pair::SttbfBkmk, sttb(&["a\x1b[2J\n\u{202e}é"])), Some("SttbfBkmk")).to_string();
    assert!(text.ends_with("  Data[0] = a\\u{1b}[2J\\n\\u{202e}é\n"), "{text}");
}

#[test]
fn a_damaged_structure_costs_only_itself() {
    let text = dump_of(with(Pair::SttbfBkmk, vec![0xFF, 0xFF, 9]), None).to_string();
    assert!(text.contains("  fault = SttbfBkmk ends too early\n") && text.contains("Pcd[0] = cp 0..3"), "{text}");
}

#[test]
fn an_encrypted_file_shows_its_streams_and_the_start_of_its_fib() {
    let mut main = [0; PAGE_SIZE];
    main[..4].copy_from_slice(&[0xEC, 0xA5, 0xC1, 0]);
    main[10..12].copy_from_slice(&FibBase::F_ENCRYPTED.to_le_bytes());
    let text = dump_of(compound(&[(WORD_DOCUMENT, &main[..])]), None).to_string();
    assert!(text.contains("stream +512 = WordDocument") && text.contains("fEncrypted = 1"), "{text}");
    assert!(text.contains("\nfault = ") && !text.contains("ccpText"), "{text}");
}

#[test]
fn sections_that_share_their_sprms_cannot_grow_the_dump_without_end() {
    let sepx = [&60_000_u16.to_le_bytes()[..], &BOLD.repeat(20_000)].concat();
    let piece = crate::read::testing::TestPiece { bytes: sepx, ..narrow("") };
    let seds = Sed::element(Some(Fc(3 * PAGE_SIZE as u32))).repeat(1000);
    let file = TestFile::new([piece]).structure(Pair::PlcfSed, plc(&[0; 1001], &seds)).bytes();
    let nodes = dump_of(file, Some("PlcfSed")).nodes;
    assert!(format!("{:?}", nodes[1]).contains("stops here"));
}

#[test]
fn drawing_records_that_nest_without_end_are_cut_off() {
    let header = |inside: u32| [[0x0F, 0, 0x03, 0xF0], (8 * inside).to_le_bytes()].concat();
    let text = dump_of(with(Pair::DggInfo, (0..5000).rev().flat_map(header).collect()), Some("DggInfo")).to_string();
    assert!(text.ends_with("fault = OfficeArtSpgrContainer nests too deeply\n"), "{text}");
}

#[test]
fn structures_are_named_in_any_case() {
    assert!(["STREAMS", "fib", "Clx"].into_iter().all(is_structure));
    assert!(!is_structure("Pcd"));
}
