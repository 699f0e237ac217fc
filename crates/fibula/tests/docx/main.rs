//! DOCX output against the rules that the schemas miss, and those rules against broken samples.

mod rules;

use std::fs;
use std::path::{Path, PathBuf};

use fibula::{Format, WriteOptions};
use rules::{Package, Part, R, Rule, W, unzip, violations};

fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        paths.filter(|path| extensions.iter().any(|end| path.extension() == Some(end.as_ref()))).collect();
    assert!(!files.is_empty(), "{} holds no document", folder.display());
    files
}

fn fixtures() -> Vec<PathBuf> {
    files(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures").as_ref(), &["doc"])
}

fn convert(path: &Path, format: Format) -> Vec<u8> {
    let mut out = Vec::new();
    fibula::read(&fs::read(path).unwrap()).unwrap().write(format, &WriteOptions::new(), &mut out).unwrap();
    out
}

fn broken_rules(package: &Package) -> Vec<Rule> {
    violations(package).into_iter().map(|(rule, _)| rule).collect()
}

fn package(name: &str, text: String) -> Package {
    [(name.into(), Part { bytes: text.into(), is_stored: false })].into()
}

#[track_caller]
fn breaks(rule: Rule, body: &str) {
    let xml = format!("<w:document xmlns:w='{W}' xmlns:r='{R}'><w:body>{body}</w:body></w:document>");
    assert_eq!(broken_rules(&package("word/document.xml", xml)), [rule], "{body}");
}

#[test]
fn every_fixture_keeps_the_rules_in_every_kind_of_package() {
    for path in fixtures() {
        for format in [Format::Docx, Format::Docm, Format::Dotx, Format::Dotm] {
            let package = unzip(&convert(&path, format));
            assert!(package.contains_key("word/document.xml"));
            assert_eq!(violations(&package), [], "{} as {format:?}", path.display());
        }
    }
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    for path in fixtures() {
        assert!(convert(&path, Format::Docx) == convert(&path, Format::Docx), "{}", path.display());
    }
}

#[test]
#[ignore = "needs FIBULA_DOCX_DIR, a folder of packages"]
fn every_package_in_a_folder_keeps_the_rules() {
    let folder = std::env::var_os("FIBULA_DOCX_DIR").expect("FIBULA_DOCX_DIR names the folder");
    let mut count = 0;
    for path in files(folder.as_ref(), &["docx", "docm", "dotx", "dotm"]) {
        for (rule, message) in violations(&unzip(&fs::read(&path).unwrap())) {
            println!("{}: {rule:?}: {message}", path.display());
            count += 1;
        }
    }
    assert_eq!(count, 0);
}

#[test]
fn malformed_xml_is_caught() {
    breaks(Rule::WellFormed, "<w:p>");
    breaks(Rule::WellFormed, "<w:t>\u{1}</w:t>");
}

#[test]
fn a_repeated_id_is_caught() {
    let bookmark = |id, name| format!("<w:bookmarkStart w:id='{id}' w:name='{name}'/><w:bookmarkEnd w:id='{id}'/>");
    breaks(Rule::UniqueIds, &(bookmark(1, "a") + &bookmark(1, "b")));
    breaks(Rule::UniqueIds, &(bookmark(1, "a") + &bookmark(2, "a")));
    breaks(Rule::UniqueIds, &(bookmark(1, "a") + "<w:del w:id='1'/>"));
    for name in ["ins", "rPrChange", "comment", "footnote", "endnote"] {
        breaks(Rule::UniqueIds, &format!("<w:{name} w:id='1'/>").repeat(2));
    }
    breaks(Rule::UniqueIds, &"<docPr id='1'/>".repeat(2));
}

#[test]
fn a_reference_to_nothing_is_caught() {
    for name in ["pStyle", "numId", "abstractNumId", "footnoteReference", "endnoteReference", "commentReference"] {
        breaks(Rule::DefinedReferences, &format!("<w:{name} w:val='1' w:id='1'/>"));
    }
    breaks(Rule::DefinedReferences, "<w:hyperlink r:id='rId1'/>");
    let relations = package("word/_rels/document.xml.rels", "<Relationship Id='a' Target='styles.xml'/>".into());
    assert_eq!(broken_rules(&relations), [Rule::DefinedReferences]);
}

#[test]
fn an_unbalanced_field_is_caught() {
    let marks = |kinds: &str| kinds.split(' ').map(|kind| format!("<w:fldChar w:fldCharType='{kind}'/>")).collect();
    for kinds in ["begin", "end", "separate", "begin separate separate end"] {
        let body: String = marks(kinds);
        breaks(Rule::BalancedFields, &body);
    }
    breaks(Rule::BalancedFields, "<w:instrText>PAGE</w:instrText>");
    breaks(Rule::BalancedFields, &format!("{}<w:txbxContent>{1}</w:txbxContent>{1}", marks("begin"), marks("end")));
}

#[test]
fn an_unbalanced_range_is_caught() {
    breaks(Rule::BalancedRanges, "<w:bookmarkStart w:id='1' w:name='a'/>");
    breaks(Rule::BalancedRanges, "<w:commentRangeEnd w:id='1'/>");
    breaks(Rule::BalancedRanges, "<w:permStart w:id='1'/>");
}

#[test]
fn a_cell_that_does_not_end_in_a_paragraph_is_caught() {
    breaks(Rule::CellsEndInParagraphs, "<w:tc/>");
    breaks(Rule::CellsEndInParagraphs, "<w:tc><w:p/><w:tbl/></w:tc>");
    breaks(Rule::CellsEndInParagraphs, "<w:tc><w:customXml><w:tbl/></w:customXml></w:tc>");
}

#[test]
fn a_picture_that_is_compressed_again_is_caught() {
    assert_eq!(broken_rules(&package("word/media/image1.png", String::new())), [Rule::PicturesStored]);
}
