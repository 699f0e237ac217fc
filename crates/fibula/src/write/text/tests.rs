use crate::base::Warnings;
use crate::model::*;
use crate::view::fixture::*;
use crate::view::{Changes, ViewOptions};

fn shown(document: &Document, options: ViewOptions) -> String {
    super::write(document, &options, &Warnings::default()).unwrap()
}

fn plain(blocks: impl Into<Vec<Block>>) -> String {
    shown(&document(blocks), ViewOptions::default())
}

fn with_mark(mut block: Block, set: impl FnOnce(&mut CharFormat)) -> Block {
    if let Block::Paragraph(paragraph) = &mut block {
        paragraph.mark = character_format(set).into();
    }
    block
}

#[test]
fn lists_count_restart_and_share_their_definition() {
    let items = [(1, 0), (1, 1), (1, 1), (1, 0), (1, 1), (2, 0), (2, 0), (1, 0), (3, 0)];
    let expected = "1. x\n  1.a) x\n  1.b) x\n2. x\n  2.a) x\n7. x\n8. x\n9. x\n• x\n";
    assert_eq!(plain(items.map(|(list, level)| item(list, level, "x"))), expected);
}

#[test]
fn a_legal_level_that_never_restarts_counts_on_in_digits() {
    let mut document = document([item(1, 0, "x"), item(1, 1, "x"), item(1, 0, "x"), item(1, 1, "x")]);
    let levels = &mut document.lists.definitions[0].levels;
    levels[0].number_format = NumberFormat::UpperRoman;
    levels[1] = ListLevel { legal: true, restart_above: Some(0), ..level(NumberFormat::Decimal, "0.1") };
    assert_eq!(shown(&document, ViewOptions::default()), "I. x\n  1.1 x\nII. x\n  2.2 x\n");
}

#[test]
fn changes_are_accepted_rejected_or_kept() {
    let deleted = |format: &mut CharFormat| format.deleted = Some(true);
    let mut gone = row(&["", ""]);
    gone.mark = character_format(deleted).into();
    gone.cells[0].blocks = vec![paragraph([formatted("row", deleted)])];
    let first = paragraph([text("a "), formatted("old", deleted), formatted("new", |it| it.inserted = Some(true))]);
    let document = document([with_mark(first, deleted), line(" b"), table([gone, row(&["c", "d"])])]);
    let with = |changes| shown(&document, ViewOptions { changes, ..ViewOptions::default() });
    assert_eq!(with(Changes::Accept), "a new b\nc\td\n");
    assert_eq!(with(Changes::Reject), "a old\n b\nrow\t\nc\td\n");
    assert_eq!(with(Changes::Keep), "a [-old-]{+new+}\n b\n[-row-]\t\nc\td\n");
}

#[test]
fn a_hidden_item_still_takes_its_number() {
    let mut document = document([item(1, 0, "a"), item(1, 0, "secret"), item(1, 0, "b")]);
    let character = character_format(|it| it.hidden = Some(true));
    document.styles.styles = vec![None, Some(Style { character, ..Style::default() })];
    if let Block::Paragraph(paragraph) = &mut document.sections[0].blocks[1] {
        std::sync::Arc::make_mut(&mut paragraph.format).style = Some(StyleId(1));
    }
    assert_eq!(shown(&document, ViewOptions::default()), "1. a\n3. b\n");
    assert_eq!(shown(&document, ViewOptions { hidden: true, ..ViewOptions::default() }), "1. a\n2. secret\n3. b\n");
}

#[test]
fn instructions_do_not_leak_from_nested_fields_or_across_paragraphs() {
    let start = [vec![text("a"), run(Content::FieldStart(Box::default())), text("IF ")], field("REF x", Some("1"))];
    let end = [text("= 1"), run(Content::FieldSeparator), text("b"), run(Content::FieldEnd)];
    assert_eq!(plain([paragraph(start.concat()), paragraph(end)]), "ab\n");
}

#[test]
fn fields_without_a_result_show_what_word_draws() {
    let codes = ["AUTONUM", "AUTONUM", r"LISTNUM \l 2", "MACROBUTTON Go Click here", r"EQ \f(1,2)", r#"XE "entry""#];
    assert_eq!(plain(codes.map(|code| paragraph(field(code, None)))), "1.\n2.\na)\nClick here\n1/2\n");
}

#[test]
fn form_fields_show_their_state() {
    let form = |control| {
        let (name, entry_macro, exit_macro, help, status) = Default::default();
        let form = FormField {
            name,
            control,
            disabled: false,
            calculate_on_exit: false,
            help,
            status,
            entry_macro,
            exit_macro,
        };
        [run(Content::FieldStart(Field { form: Some(form), ..Field::default() }.into())), run(Content::FieldEnd)]
    };
    let check_box = form(FormControl::CheckBox { checked: true, default: false, size: None });
    let drop_down = form(FormControl::DropDown { entries: vec!["no".into(), "yes".into()], selected: 1, default: 0 });
    assert_eq!(plain([paragraph([check_box, drop_down].concat())]), "☒yes\n");
}

#[test]
fn text_in_a_symbol_font_becomes_unicode() {
    let mut document = document([paragraph([formatted("a\u{F062}", |it| it.font = Some(FontId(0)))])]);
    document.fonts = vec![Font { name: "Symbol".into(), ..Font::default() }];
    assert_eq!(shown(&document, ViewOptions::default()), "αβ\n");
}

#[test]
fn a_row_stays_on_one_line() {
    let mut first = row(&["", "a\tb", ""]);
    first.cells[2].blocks = vec![line("c "), table([row(&["d", "e"])]), line("")];
    assert_eq!(plain([table([first]), line("f")]), "\ta b\tc d e\nf\n");
}

#[test]
fn text_boxes_follow_their_anchor_and_notes_follow_the_body() {
    let text_box = Shape { text: vec![line("boxed")], ..Shape::default() };
    let group = drawing(Shape { children: vec![text_box], ..Shape::default() });
    let comment =
        Comment { author: "Ada".into(), initials: "A".into(), blocks: vec![line("why")], ..Comment::default() };
    let notes = [note(NoteKind::Endnote, vec![line("end")]), note(NoteKind::Footnote, vec![line("foot")])];
    let first = [&[group, text("a")], &notes[..], &[run(Content::Comment(comment.into()))]].concat();
    let document = document([paragraph(first), line("b")]);
    assert_eq!(shown(&document, ViewOptions::default()), "a[i][1]\nboxed\nb\n\n[1] foot\n[i] end\n");
    let with_comments = shown(&document, ViewOptions { comments: true, ..ViewOptions::default() });
    assert_eq!(with_comments, "a[i][1][A1]\nboxed\nb\n\n[1] foot\n[i] end\n[A1] Ada: why\n");
}

#[test]
fn each_distinct_header_in_use_shows_once() {
    let section = |page| Section {
        headers: PageStories {
            default: Some(vec![paragraph([vec![text("Report ")], field("PAGE", Some(page))].concat())]),
            first: Some(vec![line("unused")]),
            even: None,
        },
        footers: PageStories { default: Some(vec![paragraph(field("PAGE", Some(page)))]), ..PageStories::default() },
        blocks: vec![line("body")],
        ..Section::default()
    };
    let document = Document { sections: vec![section("1"), section("2")], ..Document::default() };
    assert_eq!(shown(&document, ViewOptions::default()), "body\nbody\n\nReport 1\n");
}

#[test]
fn the_value_that_a_set_field_keeps_is_not_printed() {
    let runs = [vec![text("a")], field("SET price 5", Some("5")), field("REF price", Some("5"))].concat();
    assert_eq!(shown(&document([paragraph(runs)]), ViewOptions::default()), "a5\n");
}

#[test]
fn an_included_picture_with_no_result_gives_a_warning() {
    for (result, count) in [(None, 1), (Some("shown"), 0)] {
        let (document, warnings) = (document([paragraph(field("INCLUDEPICTURE a.png", result))]), Warnings::default());
        super::write(&document, &ViewOptions::default(), &warnings).unwrap();
        assert_eq!(warnings.into_vec().len(), count);
    }
}
