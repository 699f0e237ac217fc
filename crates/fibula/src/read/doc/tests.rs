use super::testing::*;
use crate::base::{ErrorKind, Result, Warning, Warnings};
use crate::format::Pair;
use crate::format::fib::Part;
use crate::model::*;

fn try_read(file: &TestFile) -> Result<(Document, Vec<Warning>)> {
    let warnings = Warnings::default();
    let (document, _) = crate::read::read(file.bytes().into(), &Default::default(), &warnings)?;
    Ok((document, warnings.into_vec()))
}

fn read(file: &TestFile) -> Document {
    let (document, warnings) = try_read(file).unwrap();
    assert_eq!(warnings, []);
    document
}

/// The structure of a story in one line.
fn outline(blocks: &[Block]) -> String {
    let run = |run: &Run| match &run.content {
        Content::Text(text) if run.format.bold == Some(true) => format!("*{text}*"),
        Content::Text(text) => text.to_string(),
        Content::FieldStart(_) => "{".into(),
        Content::FieldSeparator => "=".into(),
        Content::FieldEnd => "}".into(),
        Content::RangeStart(start) => format!("<{}", start.id.0),
        Content::RangeEnd(id) => format!("{}>", id.0),
        Content::Note(note) => format!("^({:?} {})", note.custom_mark, outline(&note.blocks)),
        other => format!("({other:?})"),
    };
    let row =
        |row: &Row| format!("[{}]", row.cells.iter().map(|cell| outline(&cell.blocks)).collect::<Vec<_>>().join("|"));
    let block = |block: &Block| match block {
        Block::Paragraph(paragraph) => paragraph.runs.iter().map(run).collect::<String>() + "¶",
        Block::Table(table) => table.rows.iter().map(row).collect(),
    };
    blocks.iter().map(block).collect()
}

fn body(file: &TestFile) -> String {
    outline(&read(file).sections[0].blocks)
}

fn first_paragraph(document: &Document) -> &Paragraph {
    let Block::Paragraph(paragraph) = &document.sections[0].blocks[0] else { panic!("the body starts with a table") };
    paragraph
}

#[test]
fn pieces_of_both_widths_are_read_in_the_order_of_the_piece_table() {
    let file =
        TestFile::new([narrow("caf\u{E9} \u{201C}"), wide("\u{40D}\u{D00}\u{70D}".encode_utf16()), narrow("!\r")]);
    assert_eq!(body(&file), "caf\u{E9} \u{201C}\u{40D}\u{D00}\u{70D}!¶");
}

#[test]
fn a_surrogate_pair_may_straddle_two_pieces() {
    assert_eq!(body(&TestFile::new([wide([0x61, 0xD83D]), wide([0xDE00, 0x0D])])), "a\u{1F600}¶");
}

#[test]
fn a_paragraph_takes_its_formatting_from_the_piece_that_holds_its_mark() {
    let document = read(&TestFile::new([narrow("one ").papx(IN_TABLE), narrow("two\r").papx(CENTERED)]));
    assert_eq!(first_paragraph(&document).format.alignment, Some(Alignment::Center));
}

#[test]
fn piece_modifiers_apply_to_characters_paragraphs_and_sections() {
    const PRM0_BOLD: u16 = 0x55 << 1 | 1 << 8;
    const FIRST_PRM1: u16 = 1;
    const TITLE_PAGE: &[u8] = &[0x0A, 0x30, 1];
    let mut file = TestFile::new([narrow("a").prm(PRM0_BOLD), narrow("b\r").prm(FIRST_PRM1)]);
    file.piece_grpprls.push([CENTERED, TITLE_PAGE].concat());
    let document = read(&file);
    assert_eq!(outline(&document.sections[0].blocks), "*a*b¶");
    assert_eq!(first_paragraph(&document).format.alignment, Some(Alignment::Center));
    assert_eq!(document.sections[0].format.title_page, Some(true));
}

#[test]
fn a_table_that_is_flagged_only_on_its_row_ends_is_still_a_table() {
    let file = TestFile::new([narrow("before\ra\x07b\rc\x07"), narrow("\x07").papx(ROW_END), narrow("after\r")]);
    assert_eq!(body(&file), "before¶[a¶|b¶c¶]after¶");
}

#[test]
fn tables_nest_by_depth() {
    const INNER_CELL: &[u8] = &[0x16, 0x24, 1, 0x49, 0x66, 2, 0, 0, 0, 0x4B, 0x24, 1];
    let inner_row_end = [INNER_CELL, &[0x4C, 0x24, 1]].concat();
    let file = TestFile::new([
        narrow("x\ry\r").papx(INNER_CELL),
        narrow("\r").papx(&inner_row_end),
        narrow("z\x07").papx(IN_TABLE),
        narrow("\x07").papx(ROW_END),
        narrow("\r"),
    ]);
    assert_eq!(body(&file), "[[x¶|y¶]z¶]¶");
}

#[test]
fn tables_nested_past_the_limit_are_refused() {
    let file = TestFile::new([narrow("x\r").papx(&[0x16, 0x24, 1, 0x49, 0x66, 0, 0, 0, 0x10])]);
    assert_eq!(try_read(&file).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn fields_nest_and_cross_paragraphs_and_stray_marks_are_dropped() {
    let file = TestFile::new([narrow("\x15\x14\x13IF \x13X\x15\x14one\rtwo\x15\r").chpx(SPECIAL)]);
    assert_eq!(body(&file), "{IF {X}=one¶two}¶");
}

#[test]
fn a_field_with_no_end_does_not_swallow_the_text_after_it() {
    let (document, warnings) = try_read(&TestFile::new([narrow("\x13A\x14b\x13C\rrest\r")])).unwrap();
    assert_eq!(outline(&document.sections[0].blocks), "{A=bC¶rest}¶");
    assert_eq!(warnings.len(), 1);
}

#[test]
fn a_keyword_in_the_language_of_word_97_is_put_into_english() {
    const FLT_PAGE: u8 = 0x21;
    let file = TestFile::new([narrow("\x13 SEITE \x141\x15\r")])
        .structure(Pair::PlcfFldMom, plc(&[0, 8, 10, 12], &[0x13, FLT_PAGE, 0x14, 0, 0x15, 0x80]));
    assert_eq!(body(&file), "{ PAGE =1}¶");
}

#[test]
fn a_symbol_needs_no_special_flag() {
    let file = TestFile::new([narrow("(").chpx(&[0x09, 0x6A, 3, 0, 0xFC, 0xF0]), narrow("\r")]);
    assert_eq!(body(&file), "(Symbol { font: FontId(3), code: 61692 })¶");
}

#[test]
fn a_check_box_keeps_its_name_and_state() {
    const CHECKED_CHECK_BOX: [u8; 2] = [1 | 1 << 2, 0];
    let ffdata = [&[0xFF; 4][..], &CHECKED_CHECK_BOX, &[0, 0, 20, 0], &xst("agree"), &[0; 2 + 2 + 5 * 4]].concat();
    let data_character = [SPECIAL, &[0x06, 0x08, 1, 0x03, 0x6A, 0, 0, 0, 0]].concat();
    let mut file =
        TestFile::new([narrow("\x13 FORMCHECKBOX "), narrow("\x01").chpx(&data_character), narrow("\x15\r")]);
    file.data = [&(68 + ffdata.len() as u32).to_le_bytes()[..], &[68, 0], &[0; 62], &ffdata].concat();
    let document = read(&file);
    let Content::FieldStart(field) = &first_paragraph(&document).runs[0].content else { panic!("no field") };
    let form = field.form.as_ref().unwrap();
    assert_eq!(form.name, "agree");
    assert_eq!(form.control, FormControl::CheckBox { checked: true, default: false, size: None });
}

#[test]
fn bookmarks_split_runs_and_an_empty_one_starts_before_it_ends() {
    let file = TestFile::new([narrow("abcd\r")])
        .structure(Pair::SttbfBkmk, sttb(&["wide", "point"]))
        .structure(Pair::PlcfBkf, plc(&[1, 3, 5], &[0, 0, 0, 0, 1, 0, 0, 0]))
        .structure(Pair::PlcfBkl, plc(&[3, 3, 5], &[]));
    assert_eq!(body(&file), "a<0bc0><11>d¶");
}

#[test]
fn notes_stand_at_their_references_and_may_have_marks_of_their_own() {
    let file = TestFile::new([narrow("a\x02b*c\r").chpx(SPECIAL), narrow("one\rtwo\r\r")])
        .part(Part::Footnotes, 9)
        .structure(Pair::PlcffndRef, plc(&[1, 3, 6], &[1, 0, 0, 0]))
        .structure(Pair::PlcffndTxt, plc(&[0, 4, 8, 9], &[]));
    assert_eq!(body(&file), "a^(None one¶)b^(Some(Text(\"*\")) two¶)c¶");
}

#[test]
fn only_a_form_feed_at_the_end_of_a_section_is_its_mark_and_an_empty_header_is_inherited() {
    let no_properties = [&[0, 0][..], &[0xFF; 4], &[0; 6]].concat().repeat(2);
    let header_stories = [&[0; 8][..], &[5; 11], &[7]].concat();
    let file = TestFile::new([narrow("a\x0Cb\x0Cc\r"), narrow("top\r\r\r")])
        .part(Part::Headers, 6)
        .structure(Pair::PlcfSed, plc(&[0, 4, 6], &no_properties))
        .structure(Pair::PlcfHdd, plc(&header_stories, &[]));
    let sections = read(&file).sections;
    assert_eq!([outline(&sections[0].blocks), outline(&sections[1].blocks)], ["a(PageBreak)b¶", "c¶"]);
    assert_eq!(sections[0].headers.default.as_deref().map(outline).unwrap(), "top¶");
    assert_eq!(sections[1].headers.default, None);
}

#[test]
fn a_damaged_bookmark_table_costs_the_bookmarks_and_not_the_text() {
    let file = TestFile::new([narrow("kept").chpx(BOLD), narrow("\r")]).structure(Pair::SttbfBkmk, vec![0xFF, 0xFF, 9]);
    let (document, warnings) = try_read(&file).unwrap();
    assert_eq!(outline(&document.sections[0].blocks), "*kept*¶");
    assert_eq!(warnings[0].to_string(), "bookmark table: ends too early; bookmarks are lost");
}

#[test]
fn deleted_text_stays_in_the_model_with_its_flag() {
    let document = read(&TestFile::new([narrow("gone").chpx(DELETED), narrow("\r")]));
    assert_eq!(first_paragraph(&document).runs[0].format.deleted, Some(true));
}
