use crate::base::Warnings;
use crate::model::{Block, Content, Document, Merge, NumberFormat, Paragraph, RangeKind, StyleId};
use crate::read::{Options, read};

/// A GIF header for 4 by 2 pixels.
const GIF: &str = "R0lGODlhBAACAAAA";

fn open(file: &str) -> (Document, usize) {
    let warnings = Warnings::default();
    let (document, _) = read(file.to_owned().into(), &Options::default(), &warnings).unwrap();
    (document, warnings.into_vec().len())
}

fn page(body: &str) -> Document {
    let (document, warnings) = open(&format!("<html>{body}"));
    assert_eq!(warnings, 0);
    document
}

fn outline(blocks: &[Block]) -> String {
    let content = |content: &Content| match content {
        Content::Text(text) => text.to_string(),
        Content::FieldStart(_) => "{".into(),
        Content::FieldEnd => "}".into(),
        Content::LineBreak(_) => "/".into(),
        Content::Note(note) => format!("^({})", outline(&note.blocks)),
        Content::Drawing(drawing) => format!("<{}x{}>", drawing.width, drawing.height),
        Content::RangeStart(start) if matches!(start.kind, RangeKind::Bookmark { .. }) => "@".into(),
        _ => String::new(),
    };
    let block = |block: &Block| match block {
        Block::Paragraph(paragraph) => paragraph.runs.iter().map(|run| content(&run.content)).collect::<String>(),
        Block::Table(table) => {
            table.rows.iter().flat_map(|row| &row.cells).map(|cell| format!("[{}]", outline(&cell.blocks))).collect()
        }
    };
    blocks.iter().map(block).collect::<Vec<_>>().join("|")
}

fn body(document: &Document) -> String {
    outline(&document.sections[0].blocks)
}

fn paragraphs(document: &Document) -> Vec<&Paragraph> {
    let blocks = document.sections[0].blocks.iter();
    blocks.filter_map(|block| if let Block::Paragraph(paragraph) = block { Some(paragraph) } else { None }).collect()
}

#[test]
fn a_page_shows_what_a_browser_shows() {
    let document = page(
        "<title>T</title><style>.x{display:none}</style><h2 id=a> One </h2><script>no</script><p class=x>no\
         <p>a  <span style='font-weight:700'>b</span><br> <a href=#a>c</a> <img src=http://example.com/p.png alt=d>",
    );
    assert_eq!(body(&document), r#"@One|a b/{ HYPERLINK \l "a" c} { HYPERLINK "http://example.com/p.png" d}"#);
    assert_eq!(document.metadata.title.as_deref(), Some("T"));
    assert_eq!(paragraphs(&document)[0].format.style, Some(StyleId(2)));
    assert_eq!(paragraphs(&document)[1].runs[1].format.bold, Some(true));
}

#[test]
fn lists_of_html_and_of_word_keep_their_numbering() {
    let item =
        |label| format!("<p style='mso-list:l0 level1 lfo1'><span style='mso-list:Ignore'>{label}&nbsp;</span>w");
    let document = page(&format!("<ol start=3 type=I><li>a<ul><li>b</ul></ol>{}{}", item("h)"), item("i)")));
    assert_eq!(body(&document), "a|b|w|w");
    let numbering = paragraphs(&document).into_iter().map(|paragraph| {
        let (list, depth) = (paragraph.format.list.unwrap(), paragraph.format.list_level.unwrap());
        let level = document.lists.level(list, depth).unwrap();
        (depth, level.number_format, level.start)
    });
    let letters = (0, NumberFormat::LowerLetter, 8);
    let expected = [(0, NumberFormat::UpperRoman, 3), (1, NumberFormat::Bullet, 1), letters, letters];
    assert_eq!(numbering.collect::<Vec<_>>(), expected);
}

#[test]
fn cells_span_rows_and_columns() {
    let document = page("<table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table>");
    assert_eq!(body(&document), "[a][b][][c][d]|");
    let Block::Table(table) = &document.sections[0].blocks[0] else { panic!("no table") };
    assert_eq!(table.grid(0).row(0), [0..1, 1..3]);
    assert_eq!(table.rows[1].cells[0].format.vertical_merge, Some(Merge::Continue));
}

#[test]
fn notes_and_headers_go_where_they_belong() {
    let document = page(
        "<p>a<a href=#_ftn1 name=_ftnref1>[1]</a> b<a role=doc-noteref href=#n>2</a></p>\
         <div style='mso-element:footnote'><p><a href=#_ftnref1 name=_ftn1>[1]</a> one</div>\
         <ol><li id=n>two<a role=doc-backlink href=#r>back</a></ol><div style='mso-element:header' id=h1>top</div>",
    );
    assert_eq!(body(&document), "a^( one) b^( @two)");
    assert_eq!(outline(document.sections[0].headers.default.as_ref().unwrap()), "top");
}

#[test]
fn an_archive_gives_its_text_and_pictures() {
    let (document, warnings) = open(&format!(
        "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=B\n\n--B\n\
         Content-Type: text/html; charset=windows-1251\nContent-Transfer-Encoding: quoted-printable\n\n\
         <p>=E4=E0<img src=3Df/a.gif><img width=3D8 src=3D'data:image/gif;base64,{GIF}'>\n--B\n\
         Content-Type: image/gif\nContent-Location: file:///C:/f/a.gif\nContent-Transfer-Encoding: base64\n\n{GIF}\n--B--\n"
    ));
    assert_eq!((body(&document).as_str(), warnings), ("да<60x30><120x60>", 0));
}

#[test]
fn very_deep_tags_keep_their_text() {
    for tag in ["<div>", "<b>", "<ul><li>"] {
        let (document, warnings) = open(&format!("<html>{}deep", tag.repeat(100_000 / tag.matches('<').count())));
        assert!(body(&document).ends_with("deep"));
        assert_eq!(warnings, 1);
    }
}

#[test]
fn each_line_of_plain_text_is_a_paragraph() {
    assert_eq!(body(&open("one\r\n\r\n\ttwo\rthree\n").0), "one||\ttwo|three");
}

#[test]
fn an_outside_picture_leaves_its_name_or_else_a_warning() {
    for (attributes, shown, warned) in
        [("src=f/a.png", true, 0), ("src=a.png alt=''", false, 1), ("src=f/?a", false, 1)]
    {
        let (document, warnings) = open(&format!("<html><p>x<img {attributes}>"));
        let outline = outline(&document.sections[0].blocks);
        assert_eq!((outline.contains("a.png"), warnings), (shown, warned), "{attributes}");
    }
}
