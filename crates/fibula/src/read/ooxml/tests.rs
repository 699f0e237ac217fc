use std::io::{Cursor, Write};

use crate::ErrorKind;

fn word_2003(content: &str) -> crate::Result<crate::Document> {
    let namespace = "http://schemas.microsoft.com/office/word/2003/wordml";
    crate::read(format!("<w:wordDocument xmlns:w='{namespace}'>{content}</w:wordDocument>").as_bytes())
}

fn zip(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn fixtures_keep_their_markdown_through_docx() {
    for name in ["sample", "tables", "review", "form", "page"] {
        let file = std::fs::read(format!("{}/tests/fixtures/{name}.doc", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let original = crate::read(&file).unwrap();
        let again = crate::read(&original.to_docx().unwrap()).unwrap();
        assert_eq!(again.to_markdown().unwrap(), original.to_markdown().unwrap(), "{name}");
    }
}

#[test]
fn word_2003_has_headings_links_and_deletions_and_a_style_cycle_is_cut() {
    let document = word_2003(
        "<w:styles><w:style w:styleId='H'><w:name w:val='heading 2'/><w:basedOn w:val='H'/></w:style></w:styles>\
         <w:body><w:p><w:pPr><w:pStyle w:val='H'/></w:pPr><w:r><w:t>Top</w:t></w:r></w:p>\
         <w:p><w:hlink w:dest='https://example.com/'><w:r><w:t>link</w:t></w:r></w:hlink>\
         <aml:annotation w:type='Word.Deletion'><w:r><w:delText>old</w:delText></w:r></aml:annotation></w:p></w:body>",
    )
    .unwrap();
    assert_eq!(document.to_markdown().unwrap(), "## Top\n\n[link](https://example.com/)\n");
    assert_eq!(document.warnings().len(), 1);
}

#[test]
fn flat_opc_is_read_and_declared_entities_are_not() {
    let file = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e 'no'>]>\
        <package xmlns='http://schemas.microsoft.com/office/2006/xmlPackage'><part name='/word/document.xml'><xmlData>\
        <document><body><p><r><t>a&amp;&e;b</t></r></p></body></document></xmlData></part></package>";
    assert_eq!(crate::read(file.as_bytes()).unwrap().to_text().unwrap().trim(), "a&b");
}

#[test]
fn other_archives_are_refused_by_name() {
    let error = crate::read(&zip("xl/workbook.xml", b"<workbook/>")).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::NotWord);
    assert!(error.to_string().contains("Excel workbook"));
}

#[test]
fn nesting_and_inflation_are_bounded() {
    for (open, close) in [("<tbl><tr><tc>", "</tc></tr></tbl>"), ("<p><r><footnote>", "</footnote></r></p>")] {
        let deep = word_2003(&format!("<body>{}{}</body>", open.repeat(80), close.repeat(80)));
        assert_eq!(deep.err().unwrap().kind(), ErrorKind::Limit);
    }
    let limits = crate::Limits { inflated_size: 100, ..Default::default() };
    let large = crate::ReadOptions::new().limits(limits).read(&zip("word/document.xml", &[b' '; 101]));
    assert_eq!(large.err().unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn a_small_archive_cannot_fill_the_memory_with_empty_elements() {
    let limits = crate::Limits { expansion: 0, ..Default::default() };
    let error = crate::ReadOptions::new().limits(limits).read(&zip("word/document.xml", &b"<p/>".repeat(1_600_000)));
    assert_eq!(error.err().unwrap().to_string(), "the XML has too many elements for the size of the file");
}
