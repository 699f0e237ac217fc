use std::io::{Cursor, read_to_string};

use crate::base::{Limits, Warnings};
use crate::model::*;
use crate::write::docx::{Kind, write};

/// A digit starts the range of that index, and ends it the second time. `|` ends a paragraph.
fn convert(text: &str, kinds: &[RangeKind]) -> (String, usize) {
    let mut started = vec![false; kinds.len()];
    let mut run = |c: char| {
        let content = match c.to_digit(10) {
            Some(id) if std::mem::replace(&mut started[id as usize], true) => Content::RangeEnd(RangeId(id)),
            Some(id) => Content::RangeStart(Box::new(RangeStart { id: RangeId(id), kind: kinds[id as usize].clone() })),
            None => Content::Text(c.to_string().into()),
        };
        Run { format: Default::default(), content }
    };
    let paragraph = |text: &str| Paragraph { runs: text.chars().map(&mut run).collect(), ..Paragraph::default() };
    let blocks = text.split('|').map(paragraph).map(Block::Paragraph).collect();
    let document = Document { sections: vec![Section { blocks, ..Section::default() }], ..Document::default() };
    let warnings = Warnings::default();
    let package = write(&document, Kind::Document, false, 1 << 20, &Limits::default(), &warnings).unwrap();
    let mut archive = zip::ZipArchive::new(Cursor::new(package)).unwrap();
    let xml = read_to_string(archive.by_name("word/document.xml").unwrap()).unwrap();
    let body = xml.split_once("<w:body>").unwrap().1.split_once("<w:sectPr").unwrap().0;
    let brief = body.replace("<w:r><w:t>", "").replace("</w:t></w:r>", "").replace("w:", "").replace('"', "'");
    (brief, warnings.into_vec().iter().filter(|warning| warning.to_string().contains("does not nest")).count())
}

fn name(name: &str) -> XmlName {
    XmlName { namespace: "".into(), name: name.into() }
}

fn tag(element: &str) -> RangeKind {
    RangeKind::SmartTag(SmartTag { element: name(element), ..SmartTag::default() }.into())
}

fn custom(encloses: Enclosed) -> RangeKind {
    RangeKind::CustomXml(CustomXml { element: name("c"), encloses, ..CustomXml::default() }.into())
}

#[test]
fn smart_tags_nest_and_keep_their_attributes() {
    let attributes = vec![XmlAttribute { name: name("Day"), value: "5".into() }];
    let element = XmlName { namespace: "urn:t".into(), name: "date".into() };
    let date = RangeKind::SmartTag(SmartTag { element, attributes, ..SmartTag::default() }.into());
    let expected = "<p><smartTag uri='urn:t' element='date'><smartTagPr><attr name='Day' val='5'/></smartTagPr>a\
        <smartTag element='t'>b</smartTag></smartTag></p>";
    assert_eq!(convert("0a1b10", &[date, tag("t")]), (expected.into(), 0));
}

#[test]
fn a_tag_that_cannot_nest_leaves_its_text_and_a_warning() {
    let expected = "<p><smartTag element='s'>ab</smartTag>c</p>";
    assert_eq!(convert("0a1b0c1", &[tag("s"), tag("t")]), (expected.into(), 1));
    assert_eq!(convert("a0b|c0d", &[custom(Enclosed::Text)]), ("<p>ab</p><p>cd</p>".into(), 1));
}

#[test]
fn custom_xml_goes_around_paragraphs_or_runs() {
    let kinds = [custom(Enclosed::Paragraphs), custom(Enclosed::Text)];
    let expected = "<customXml element='c'><p><customXml element='c'>a</customXml></p><p>b</p></customXml><p>c</p>";
    for text in ["01a1|b0|c", "01a1|b|0c"] {
        assert_eq!(convert(text, &kinds), (expected.into(), 0));
    }
}

#[test]
fn an_editable_range_names_its_editor() {
    let group = RangeKind::Editable { editor: Editor::Group(EditorGroup::Everyone), columns: None };
    let editor = Editor::User { name: "a@example.org".into(), role: EditorGroup::None };
    let expected = "<p><permStart id='0' edGrp='everyone'/>a<permEnd id='0'/>\
        <permStart id='1' ed='a@example.org' colFirst='1' colLast='2'/>b<permEnd id='1'/></p>";
    assert_eq!(
        convert("0a01b1", &[group, RangeKind::Editable { editor, columns: Some((1, 2)) }]),
        (expected.into(), 0)
    );
}
