use super::*;
use crate::model::{self, *};
use crate::view::fixture::*;

/// The body, with `{code|result}` for a field, `[…]` for a range and `(…)` for a row.
fn spelled(document: &Document) -> String {
    document.sections.iter().map(|section| spell(&section.blocks)).collect()
}

fn spell(blocks: &[Block]) -> String {
    let spell_run = |run: &Run| match &run.content {
        Content::Text(text) if run.format.bold == Some(true) => format!("*{text}*"),
        Content::Text(text) => text.to_string(),
        Content::Note(note) => format!("^{}", spell(&note.blocks)),
        Content::FieldStart(_) => "{".into(),
        Content::FieldSeparator => "|".into(),
        Content::FieldEnd => "}".into(),
        Content::RangeStart(_) => "[".into(),
        Content::RangeEnd(_) => "]".into(),
        Content::LineBreak(_) => "\n".into(),
        _ => "?".into(),
    };
    let spell_row = |row: &Row| format!("({})", row.cells.iter().map(|it| spell(&it.blocks)).collect::<String>());
    let spell_block = |block: &Block| match block {
        Block::Paragraph(paragraph) => paragraph.runs.iter().map(spell_run).collect::<String>() + "¶",
        Block::Table(table) => table.rows.iter().map(spell_row).collect(),
    };
    blocks.iter().map(spell_block).collect()
}

fn bold(words: &str) -> Run {
    formatted(words, |it| it.bold = Some(true))
}

fn range_end() -> Run {
    run(Content::RangeEnd(RangeId(0)))
}

#[test]
fn replacing_crosses_runs_and_reaches_notes_but_spares_field_codes() {
    let runs = vec![text("é "), bold("c"), text("at, cat!"), note(NoteKind::Footnote, vec![line("cat")])];
    let mut document = document([paragraph([runs, field("REF cat", Some("cat"))].concat())]);
    assert_eq!(replace(&mut document, "cat", "dog"), 4);
    assert_eq!(spelled(&document), "é *dog*, dog!^? dog¶{REF cat|dog}¶");
}

#[test]
fn a_value_stays_text() {
    let mut document = document([paragraph(
        [vec![bold("{{ a"), text(" }} {{c}} ")], field("MERGEFIELD B \\f !", Some("«B»"))].concat(),
    )]);
    let report =
        fill(&mut document, &Values::new().with("a", "{{b}}\u{13}").with("b", "x\r\ny").with("d", "")).unwrap();
    assert_eq!(spelled(&document), "*{{b}}\u{FFFD}* {{c}} x\ny!¶");
    assert_eq!((report.missing, report.unused), (vec!["c".into()], vec!["d".into()]));
}

#[test]
fn a_bookmark_over_paragraphs_keeps_its_marks_and_its_first_formatting() {
    let blocks = [
        paragraph([bookmark("who"), bold("old")]),
        table([row(&["x"])]),
        paragraph([text("er"), range_end(), text(".")]),
    ];
    let mut document = document(blocks);
    fill(&mut document, &Values::new().with("who", "Ada")).unwrap();
    assert_eq!(spelled(&document), "[*Ada*].¶");
}

#[test]
fn a_form_field_is_filled_in_place_of_its_bookmark() {
    let control =
        FormControl::Text { kind: FormTextKind::Regular, default: String::new(), format: String::new(), max_length: 0 };
    let (help, status, entry_macro, exit_macro, disabled, calculate_on_exit) = Default::default();
    let form =
        FormField { name: "who".into(), control, help, status, entry_macro, exit_macro, disabled, calculate_on_exit };
    let mut runs = field("FORMTEXT", None);
    runs[0].content = Content::FieldStart(Field { form: Some(form), ..Field::default() }.into());
    let mut document = document([paragraph([vec![bookmark("who")], runs, vec![range_end()]].concat())]);
    fill(&mut document, &Values::new().with("who", "Ada")).unwrap();
    assert_eq!(spelled(&document), "[{FORMTEXT|Ada}]¶");
}

#[test]
fn a_row_repeats_for_each_item_and_goes_for_none() {
    let mut repeated = row(&["{{items.name}}"]);
    repeated.cells.push(cell(1000, [paragraph([bookmark("here"), text("{{price}}{{unit}}"), range_end()])]));
    let mut document = document([table([row(&["{{unit}}"]), repeated, row(&["{{none.name}}"])]), line("")]);
    let item = |name, price| Values::new().with("name", name).with("price", price).with("colour", "red");
    let values = Values::new().with("unit", "£").with("items", vec![item("pin", "1"), item("ring", "2")]);
    let report = fill(&mut document, &values.with("none", Value::List(vec![]))).unwrap();
    assert_eq!(spelled(&document), "(£¶)(pin¶[1£]¶)(ring¶2£¶)¶");
    assert_eq!((report.missing, report.unused), (vec![], vec!["items.colour".into()]));
}

#[test]
fn settling_changes_joins_paragraphs_and_drops_rows() {
    let deleted = character_format(|it| it.deleted = Some(true));
    let runs = vec![text("a"), bookmark("gone"), formatted("b", |it| it.deleted = Some(true)), range_end()];
    let first = Block::Paragraph(model::Paragraph { mark: deleted.clone().into(), runs, ..Default::default() });
    let change = FormatChange { before: Some(character_format(|it| it.bold = Some(true))), ..Default::default() };
    let second = paragraph([
        formatted("c", |it| it.inserted = Some(true)),
        formatted("d", |it| it.change = Some(change.into())),
    ]);
    let mut accepted = document([first, second, table([Row { mark: deleted.into(), ..row(&["e"]) }]), line("")]);
    let mut rejected = accepted.clone();
    accept_changes(&mut accepted);
    reject_changes(&mut rejected);
    assert_eq!(spelled(&accepted), "acd¶¶");
    assert_eq!(spelled(&rejected), "a[b]¶*d*¶(e¶)¶");
}

#[test]
fn scrubbing_leaves_no_secret_and_names_the_objects() {
    let secret = || String::from("secret");
    let comment = Comment { author: secret(), initials: secret(), blocks: vec![line("secret")], ..Comment::default() };
    let object = EmbeddedObject { program: "Excel.Sheet.8".into(), ..EmbeddedObject::default() };
    let shape = Shape {
        picture_source: Some(secret()),
        description: "C:\\secret.png".into(),
        object: Some(object.into()),
        ..Shape::default()
    };
    let runs = [
        vec![run(Content::Comment(comment.into())), drawing(shape), formatted("secret", |it| it.hidden = Some(true))],
        vec![formatted("secret", |it| it.deleted = Some(true)), formatted("secret", |it| it.style = Some(StyleId(1)))],
        field("INCLUDETEXT \"C:\\\\secret.doc\"", Some("a")),
        field("HYPERLINK \"file:///home/secret\"", Some("b")),
        field("AUTHOR", Some("secret")),
        field("PAGE", Some("1")),
    ];
    let mut document = document([paragraph(runs.concat())]);
    document.styles.styles =
        vec![None, Some(Style { character: character_format(|it| it.hidden = Some(true)), ..Style::default() })];
    (document.authors, document.metadata.author, document.settings.attached_template) =
        (vec![secret()], Some(secret()), Some(secret()));
    document.settings.variables.push(Variable { name: secret(), value: secret() });
    assert_eq!(scrub(&mut document).unexamined_objects, ["Excel.Sheet.8"]);
    assert_eq!(spelled(&document), "?ab{PAGE|1}¶");
    assert!(!format!("{document:?}").contains("secret"));
}
