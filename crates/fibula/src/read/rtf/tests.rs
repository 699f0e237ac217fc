use crate::base::codepage::Codepage;
use crate::base::{ErrorKind, Result, Warnings};
use crate::model::*;
use crate::read::Options;

fn try_read(rtf: &str, options: &Options) -> Result<(Document, usize)> {
    crate::fuzzing::seeds::keep("rtf", rtf.as_bytes());
    let warnings = Warnings::default();
    let document = super::read(&rtf.to_owned().into(), options, &warnings)?;
    Ok((document, warnings.into_vec().len()))
}

fn read(body: &str) -> Document {
    let (document, warnings) = try_read(&format!(r"{{\rtf1{body}}}"), &Options::default()).unwrap();
    assert_eq!(warnings, 0);
    document
}

fn sketch(blocks: &[Block]) -> String {
    let run = |run: &Run| match &run.content {
        Content::Text(text) => text.to_string(),
        Content::FieldStart(_) => "{".into(),
        Content::FieldSeparator => "=".into(),
        Content::FieldEnd => "}".into(),
        Content::RangeStart(_) => "<".into(),
        Content::RangeEnd(_) => ">".into(),
        Content::Note(note) => format!("^({})", sketch(&note.blocks)),
        Content::Drawing(drawing) => format!("box({})", sketch(&drawing.shape.text)),
        _ => "#".into(),
    };
    let cells = |row: &Row| row.cells.iter().map(|cell| sketch(&cell.blocks)).collect::<Vec<_>>().join("|");
    let block = |block: &Block| match block {
        Block::Table(table) => table.rows.iter().map(|row| format!("[{}]", cells(row))).collect(),
        Block::Paragraph(paragraph) => {
            let list = paragraph.format.list.map(|list| format!("L{} ", list.0)).unwrap_or_default();
            list + &paragraph.runs.iter().map(run).collect::<String>() + "¶"
        }
    };
    blocks.iter().map(block).collect()
}

fn body(rtf: &str) -> String {
    sketch(&read(rtf).sections[0].blocks)
}

#[test]
fn bytes_follow_the_font_and_then_the_document() {
    let rtf = r"\ansicpg1251{\fonttbl{\f0 A;}{\f1\fcharset128 B;}}\'e4{\f1\'83\\}\u-10179?\u-8704?{\uc2\u233 xxy}";
    assert_eq!(body(rtf), "дソ😀éy¶");
}

#[test]
fn the_code_page_option_wins() {
    let options = Options { codepage: Codepage::from_number(1253), ..Options::default() };
    assert_eq!(sketch(&try_read(r"{\rtf1\ansicpg1252\'e1}", &options).unwrap().0.sections[0].blocks), "α¶");
}

#[test]
fn a_heading_is_known_by_its_name() {
    let document = read(r"{\stylesheet{Normal;}{\s7\b Heading 2;}}\s7\b a\par");
    let Block::Paragraph(heading) = &document.sections[0].blocks[0] else { panic!() };
    assert_eq!((heading.format.style, heading.runs[0].format.bold), (Some(StyleId(2)), None));
}

#[test]
fn a_spelled_label_is_kept_only_where_no_list_stands_for_it() {
    let rtf = r"{\*\listtable{\list{\listlevel{\leveltext\'02\'00.;}}\listid5}}
{\*\listoverridetable{\listoverride\listid5\ls1}}{\listtext 1.\tab}\ls1 a\par
\pard{\pntext 1.\tab}{\*\pn\pnlvlbody{\pntxta .}}b\par{\pntext 2.\tab}c\par\pard{\listtext x)}d\par";
    assert_eq!(body(rtf), "L1 a¶L2 b¶L2 c¶x)d¶");
    assert_eq!(read(rtf).lists.definitions[0].levels[0].label, [LabelPart::Number(0), LabelPart::Text(".".into())]);
}

#[test]
fn tables_nest() {
    let rtf = r"\trowd\cellx9\cellx99\intbl a\cell\itap2 b\nestcell{\*\nesttableprops\trowd\cellx5\nestrow}
{\nonesttables\par}\itap1 c\cell\row\pard d\par";
    assert_eq!(body(rtf), "[a¶|[b¶]c¶]d¶");
}

#[test]
fn notes_and_text_boxes_stand_at_their_anchors() {
    let rtf = r" a\chftn{\footnote\chftn n}{\shp{\*\shpinst{\shptxt t\par}}{\shprslt t}}b";
    assert_eq!(body(rtf), "a^(#n¶)box(t¶)b¶");
}

#[test]
fn a_cut_file_gives_its_text_with_balanced_marks_and_a_warning() {
    let rtf = r"{\rtf1{\*\bkmkstart m}{\field{\*\fldinst PAGE}{\fldrslt 1";
    let (document, warnings) = try_read(rtf, &Options::default()).unwrap();
    assert_eq!((sketch(&document.sections[0].blocks).as_str(), warnings), ("<{PAGE=1}>¶", 1));
}

#[test]
fn endless_nesting_is_refused() {
    for opening in ["{", r"{\footnote", r"{\shp", r"{\field"] {
        let error = try_read(&format!(r"{{\rtf1{}", opening.repeat(100_000)), &Options::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn an_equation_gives_its_characters_and_a_warning() {
    let rtf = r"{\rtf1{\mmath{\*\moMath{\mf{\mfPr{\mtype lin}}{\mnum{\mr a}}{\mden{\mr b}}}}{\mmathPict x}}}";
    let (document, warnings) = try_read(rtf, &Options::default()).unwrap();
    assert_eq!((sketch(&document.sections[0].blocks).as_str(), warnings), ("ab¶", 1));
}

#[test]
fn hidden_and_deleted_text_is_marked_until_its_group_ends() {
    let document = read(r" a{\v b}{\deleted c}d");
    let Block::Paragraph(Paragraph { runs, .. }) = &document.sections[0].blocks[0] else { panic!() };
    assert_eq!((runs[1].format.hidden, runs[2].format.deleted), (Some(true), Some(true)));
    assert!(std::sync::Arc::ptr_eq(&runs[0].format, &runs[3].format));
}

#[test]
fn each_section_has_its_own_headers() {
    let document = read(r"{\header h}a\sect\sectd{\footerf f}b");
    assert_eq!(document.sections[0].headers.default.as_deref().map(sketch).unwrap(), "h¶");
    assert_eq!(document.sections[1].footers.first.as_deref().map(sketch).unwrap(), "f¶");
    assert_eq!(document.sections[1].headers.default, None);
}
