//! Small files that ask for a large output.

use std::io::{Cursor, Write};

use fibula::{Document, ErrorKind, Limits, ReadOptions};

fn failure<T>(result: fibula::Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

fn docx(body: &str, parts: &[(&str, &[u8])], limits: Limits) -> Document {
    let main = format!("<document><body>{body}</body></document>");
    let relationships = "<R><R Id='p' Type='image' Target='p'/></R>";
    let own = [("document.xml", main.as_bytes()), ("_rels/document.xml.rels", relationships.as_bytes())];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in own.iter().chain(parts) {
        archive.start_file(format!("word/{name}"), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    ReadOptions::new().limits(limits).read(archive.finish().unwrap().get_ref()).unwrap()
}

#[test]
fn many_shapes_at_one_picture_meet_the_limit_where_it_is_repeated() {
    let shape = "<p><r><pict><shape style='width:9pt;height:9pt'><imagedata id='p'/></shape></pict></r></p>";
    let png = [&b"\x89PNG\r\n\x1a\n"[..], &[0; 1 << 19]].concat();
    let mut limits = Limits::default();
    limits.inflated_size = 1 << 20;
    let document = docx(&shape.repeat(40), &[("p", &png)], limits);
    assert_eq!(failure(document.to_html()), Some(ErrorKind::Limit));
    assert_eq!(document.to_markdown().unwrap().matches("image1.png").count(), 40);
    assert_eq!(failure(document.to_doc()), Some(ErrorKind::Limit));
}

#[test]
fn a_long_label_on_many_items_meets_the_limit() {
    let lists = format!(
        r"{{\*\listtable{{\list{{\listlevel{{\leveltext\u30000?{};}}}}\listid1}}}}{}",
        "a".repeat(30_000),
        r"{\*\listoverridetable{\listoverride\listid1\ls1}}"
    );
    let file = format!(r"{{\rtf1{lists}\ls1 {}}}", r"x\par ".repeat(700));
    assert_eq!(failure(fibula::read(file.as_bytes()).unwrap().to_text()), Some(ErrorKind::Limit));
}

#[test]
fn a_long_link_over_many_paragraphs_meets_the_limit() {
    let (address, result) = ("a".repeat(100_000), r"x\par ".repeat(400));
    let file = format!(r"{{\rtf1{{\field{{\*\fldinst HYPERLINK {address}}}{{\fldrslt {result}}}}}}}");
    assert_eq!(failure(fibula::read(file.as_bytes()).unwrap().to_markdown()), Some(ErrorKind::Limit));
}

#[test]
fn a_bitmap_with_too_many_pixels_meets_the_limit_where_it_is_drawn() {
    // 60,000 by 60,000 pixels of 8 bits in run-length encoding, which ends at once.
    let header = "28000000 60ea0000 60ea0000 0100 0800 01000000 02000000";
    let file = format!(r"{{\rtf1{{\pict\dibitmap0 {header}{}0001}}}}", "00".repeat(16 + 1024));
    let document = fibula::read(file.as_bytes()).unwrap();
    assert_eq!(failure(document.web_pictures()), Some(ErrorKind::Limit));
    assert_eq!(failure(document.to_html()), Some(ErrorKind::Limit));
    assert_eq!(failure(document.to_docx()), None);
}
