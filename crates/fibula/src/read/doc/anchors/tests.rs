use serde_json::{Value, json};

use crate::base::Warnings;
use crate::format::Pair;
use crate::model::{Block, Content};
use crate::read::doc::testing::*;

/// The first paragraph with brackets for ranges, the ranges as JSON, and the number of warnings.
fn read(file: &TestFile) -> (String, Vec<Value>, usize) {
    let warnings = Warnings::default();
    let (document, _) = crate::read::read(file.bytes().into(), &Default::default(), &warnings).unwrap();
    let Block::Paragraph(paragraph) = &document.sections[0].blocks[0] else { panic!("the body starts with a table") };
    let (mut outline, mut kinds) = (String::new(), Vec::new());
    for run in &paragraph.runs {
        match &run.content {
            Content::Text(text) => outline += text,
            Content::RangeStart(start) => {
                outline += &format!("[{}", kinds.len());
                kinds.push((start.id, serde_json::to_value(&start.kind).unwrap()));
            }
            Content::RangeEnd(id) => outline += &format!("{}]", kinds.iter().position(|(of, _)| of == id).unwrap()),
            other => panic!("{other:?}"),
        }
    }
    (outline, kinds.into_iter().map(|(_, kind)| kind).collect(), warnings.into_vec().len())
}

fn shorts(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn longs(values: &[u32]) -> Vec<u8> {
    plc(values, &[])
}

/// "New York" is tagged, and so is "York", with the property that `key` names.
fn tagged(key: u32) -> TestFile {
    let kind = [shorts(&[7, 7]), xst("urn:places"), b"\x05\x80place\x00\x80".into()].concat();
    let store = [longs(&[1, kind.len() as u32]), kind, shorts(&[12, 0x100]), longs(&[0, 2]), xst("zip"), xst("100")];
    let bags = [shorts(&[7, 0, 0, 7, 1, 0]), longs(&[key, 1])];
    TestFile::new([narrow("In New York.\r")])
        .structure(Pair::SttbfBkmkFactoid, shorts(&[0xFFFF, 2, 0, 6, 1, 0, 0, 2, 0, 0, 6, 2, 0, 1, 1, 0, 0]))
        .structure(Pair::PlcfBkfFactoid, plc(&[3, 7, 14], &shorts(&[0, 0, 1, 1, 0, 2])))
        .structure(Pair::PlcfBklFactoid, plc(&[11, 11, 14], &shorts(&[0, 0, 1, 0])))
        .structure(Pair::FactoidData, [store.concat(), bags.concat()].concat())
}

#[test]
fn smart_tags_nest_and_keep_their_properties() {
    let (outline, kinds, warnings) = read(&tagged(0));
    assert_eq!((&*outline, warnings), ("In [0New [1York1]0].", 0));
    let inner = json!({
        "type": "smart_tag", "namespace": "urn:places", "name": "place", "download_url": "", "is_part": true,
        "recognizer": "grammar", "attributes": [{"namespace": "", "name": "zip", "value": "100"}],
    });
    assert_eq!(kinds[1], inner);
}

#[test]
fn damaged_smart_tags_cost_a_warning_and_no_text() {
    assert_eq!(read(&tagged(9)), ("In New York.".into(), vec![], 1));
}

#[test]
fn editable_ranges_name_a_group_or_a_user() {
    let file = TestFile::new([narrow("one two\r")])
        .structure(Pair::SttbfBkmkProt, shorts(&[0xFFFF, 2, 0, 8, 0, 0xFFFF, 1, 0, 0, 0, 1, 1, 0, 0]))
        .structure(Pair::SttbProtUser, [shorts(&[0xFFFF, 1, 2]), xst("a@example.org"), shorts(&[0xFFFC])].concat())
        .structure(Pair::PlcfBkfProt, plc(&[0, 4, 9], &shorts(&[0, 0, 0, 1, 0, 0])))
        .structure(Pair::PlcfBklProt, longs(&[3, 7, 9]));
    let (outline, kinds, warnings) = read(&file);
    assert_eq!((&*outline, warnings), ("[0one0] [1two1]", 0));
    assert_eq!(kinds[0]["editor"], json!({"group": "everyone"}));
    assert_eq!(kinds[1]["editor"], json!({"user": {"name": "a@example.org", "role": "owners"}}));
}

#[test]
fn custom_xml_takes_its_names_from_its_schema() {
    let names = |name| [shorts(&[0xFFFF, 1, 0, 0]), xst(name)].concat();
    let schemas = [longs(&[1]), xst("urn:bill"), xst(""), names("total"), names("unit")];
    let sdti = [shorts(&[0xFFFF, 1, 0, 0, 12]), longs(&[1, 0, 0, 1, 1, 4, 0, 0]), xst("kg"), shorts(&[0, 63, 0])];
    let file = TestFile::new([narrow("<").chpx(SPECIAL), narrow("ten"), narrow(">").chpx(SPECIAL), narrow("\r")])
        .structure(Pair::Hplxsdr, schemas.concat())
        .structure(Pair::SttbfBkmkSdt, sdti.concat())
        .structure(Pair::PlcfBkfSdt, plc(&[0, 7], &[0; 10]))
        .structure(Pair::PlcfBklSdt, plc(&[5, 7], &[0; 8]));
    let element = json!({
        "type": "custom_xml", "namespace": "urn:bill", "name": "total", "manifest": "", "placeholder": "?",
        "encloses": "text", "attributes": [{"namespace": "urn:bill", "name": "unit", "value": "kg"}],
    });
    assert_eq!(read(&file), ("[0ten0]".into(), vec![element], 0));
}
