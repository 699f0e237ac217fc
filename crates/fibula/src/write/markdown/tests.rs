use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::PictureLinks;
use crate::base::{Limits, Warnings};
use crate::model::*;
use crate::view::ViewOptions;
use crate::view::fixture::*;

fn written(document: &Document) -> String {
    let pictures = PictureLinks::Names { folder: "my media".into() };
    super::write(document, &ViewOptions::default(), &pictures, 0, &Limits::default(), &Warnings::default()).unwrap()
}

fn markdown(blocks: impl Into<Vec<Block>>) -> String {
    written(&document(blocks))
}

fn parse(markdown: &str) -> Parser<'_> {
    let tables = Options::ENABLE_TABLES | Options::ENABLE_TASKLISTS;
    Parser::new_ext(markdown, tables | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH)
}

fn html(blocks: impl Into<Vec<Block>>) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, parse(&markdown(blocks)));
    html.replace('\n', "")
}

fn bold(words: &str) -> Run {
    formatted(words, |it| it.bold = Some(true))
}

/// Each character that a renderer shows, but for blanks, with bits for bold, italic, struck and linked.
fn rendered(markdown: &str) -> Vec<(char, usize)> {
    let (mut shown, mut marks) = (Vec::new(), 0);
    for event in parse(markdown) {
        marks ^= match event {
            Event::Text(text) => {
                shown.extend(text.chars().filter(|it| !it.is_whitespace()).map(|it| (it, marks)));
                0
            }
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => 1,
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => 2,
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) => 4,
            Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) => 8,
            Event::InlineHtml(tag) => {
                let name = tag.trim_matches(['<', '/', '>']);
                1 << ["strong", "em", "s"].iter().position(|&it| it == name).unwrap_or_else(|| panic!("{markdown}"))
            }
            Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) | Event::HardBreak => 0,
            other => panic!("{other:?} in {markdown}"),
        };
    }
    shown
}

#[test]
fn any_text_in_any_formatting_renders_as_itself() {
    let words: Vec<_> =
        r"a b 1 2. # * _ __ ` ~ [ ] ( ) < > <b> &amp; | $ \ ! - + = : ^ . 漢 。 € --- [x]".split(' ').collect();
    let mut state = 1_u64;
    let mut random = |below: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % below
    };
    for _ in 0..20_000 {
        let (mut runs, mut expected) = (Vec::new(), Vec::new());
        for _ in 0..=random(5) {
            let marks = random(16) & random(16);
            let piece: String = (0..=random(3)).map(|_| *words.get(random(words.len() + 8)).unwrap_or(&" ")).collect();
            expected.extend(piece.chars().filter(|&it| it != ' ').map(|it| (it, marks)));
            let [bold, italic, strike] = [1, 2, 4].map(|bit| Some(marks & bit != 0));
            let piece = formatted(&piece, |it| (it.bold, it.italic, it.strike) = (bold, italic, strike));
            if marks & 8 == 0 {
                runs.push(piece);
            } else {
                let mut link = field("HYPERLINK http://a.example/(b)", Some("x"));
                link[3] = piece;
                runs.extend(link);
            }
            runs.extend((random(8) == 0).then(|| run(Content::LineBreak(BreakClear::None))));
        }
        let markdown = markdown([paragraph(runs)]);
        assert_eq!(rendered(&markdown), expected, "{markdown}");
    }
}

#[test]
fn harmless_punctuation_is_not_escaped() {
    let sentence = "See [1], a_b, 2 * 3 < 7 & $5 (1.5) #4! Name: ____";
    assert_eq!(markdown([line(sentence)]), format!("{sentence}\n"));
}

#[test]
fn emphasis_joins_runs_leaves_spaces_outside_and_falls_back_to_tags() {
    let both = formatted("c", |it| (it.bold, it.italic) = (Some(true), Some(true)));
    assert_eq!(
        markdown([paragraph([text("a"), bold(" b"), text(" "), both, bold(" d "), text("e")])]),
        "a **b *c* d** e\n"
    );
    assert_eq!(markdown([paragraph([bold("注意。"), text("次")])]), "<strong>注意。</strong>次\n");
    assert_eq!(
        markdown([paragraph([text("m"), formatted("2", |it| it.script = Some(Script::Superscript))])]),
        "m<sup>2</sup>\n"
    );
}

#[test]
fn headings_come_from_built_in_styles_and_outline_levels() {
    let styled = ParaFormat { style: Some(StyleId(0)), list: Some(ListId(1)), ..ParaFormat::default() };
    let outlined = ParaFormat { style: Some(StyleId(1)), outline_level: Some(8), ..ParaFormat::default() };
    let mut document = document([paragraph_with(styled, [bold("Eins")]), paragraph_with(outlined, [text("C #")])]);
    document.styles.styles =
        vec![Some(Style { name: "Überschrift 2".into(), built_in: Some(BuiltIn(2)), ..Style::default() })];
    assert_eq!(written(&document), "## 1. Eins\n\n###### C \\#\n");
}

#[test]
fn a_character_style_inverts_bold_and_a_table_style_sets_it_by_region() {
    let character = character_format(|it| it.bold = Some(true));
    let first_row =
        ConditionalFormat { region: TableRegion::FirstRow, character: character.clone(), ..Default::default() };
    let table_style = TableStyle { conditional: vec![first_row], ..TableStyle::default() };
    let look = TableLook { first_row: true, ..TableLook::default() };
    let format = RowFormat { style: Some(StyleId(2)), look: Some(look), ..RowFormat::default() };
    let mut rows = [row(&["a", ""]), row(&["c", "d"])].map(|row| Row { format: format.clone().into(), ..row });
    rows[0].cells[1].blocks = vec![paragraph([formatted("b", |it| it.style = Some(StyleId(1)))])];
    let mut document = document([table(rows)]);
    let styles =
        [Style { character, ..Style::default() }, Style { table: Some(table_style.into()), ..Style::default() }];
    document.styles.styles = std::iter::once(None).chain(styles.map(Some)).collect();
    assert_eq!(written(&document), "| **a** | b |\n| --- | --- |\n| c | d |\n");
}

#[test]
fn lists_nest_and_render_with_their_true_labels() {
    let items = [item(1, 0, "a"), item(1, 1, "b"), item(1, 2, "c"), item(1, 0, "d"), item(2, 0, "e"), item(3, 1, "f")];
    let first = "<ol><li>a<ul><li>1.a) b<ol><li>c</li></ol></li></ul></li><li>d</li></ol>";
    assert_eq!(html(items), format!("{first}<!-- --><ol start=\"7\"><li>e<ul><li>f</li></ul></li></ol>"));
}

#[test]
fn only_safe_addresses_and_existing_bookmarks_become_links() {
    let links = [
        (r#"HYPERLINK "javascript:alert(1)""#, "a"),
        (r#"HYPERLINK "http://a.example/b c""#, "b"),
        ("HYPERLINK https://a.example", "https://a.example"),
        (r"REF HERE \h", "c"),
        (r"HYPERLINK \l gone", "d"),
    ];
    let mut blocks = links.map(|(code, result)| paragraph(field(code, Some(result)))).to_vec();
    blocks.push(paragraph([bookmark("unused"), bookmark("here"), text("e")]));
    let expected =
        "a\n\n[b](http://a.example/b%20c)\n\n<https://a.example>\n\n[c](#here)\n\nd\n\ne<a id=\"here\"></a>\n";
    assert_eq!(markdown(blocks), expected);
}

#[test]
fn a_note_keeps_its_paragraphs_and_its_mark_is_no_link() {
    let marked = paragraph([text("a!"), note(NoteKind::Footnote, vec![line("b"), line("c")]), text("(d)")]);
    assert_eq!(markdown([marked]), "a\\![^1]\\(d)\n\n[^1]: b\n\n    c\n");
}

#[test]
fn a_plain_table_is_a_pipe_table() {
    let mut second = row(&["", ""]);
    second.cells[0].blocks = vec![item(1, 0, "c"), line("d")];
    assert_eq!(markdown([table([row(&["a|b", ""]), second])]), "| a\\|b | |\n| --- | --- |\n| 1. c<br>d | |\n");
}

#[test]
fn merged_cells_make_an_html_table_in_which_notes_work() {
    let mut rows = [row(&["a", "b"]), row(&["", "<c>", "d"])];
    rows[0].cells[1] = cell(2000, [paragraph([bold("b"), note(NoteKind::Footnote, vec![line("n")])])]);
    std::sync::Arc::make_mut(&mut rows[1].cells[0].format).vertical_merge = Some(Merge::Continue);
    let html = html([table(rows)]);
    let start =
        r#"<table><tr><td rowspan="2">a</td><td colspan="2"><p><strong>b</strong><sup class="footnote-reference">"#;
    assert!(html.starts_with(start) && html.contains("<tr><td>&lt;c&gt;</td><td>d</td></tr></table>"), "{html}");
}

#[test]
fn a_picture_has_its_description_and_a_name_in_the_folder() {
    let picture = Picture::new(PictureFormat::Png, crate::base::Blob::join(vec![b"x"[..].into()]));
    let shape = Shape { picture: Some(picture.into()), description: "A [red]\ndot".into(), ..Shape::default() };
    assert_eq!(markdown([paragraph([drawing(shape)])]), "![A \\[red\\] dot](my%20media/image1.png)\n");
}

#[test]
fn a_paragraph_that_is_indented_under_an_item_stays_in_it() {
    let indented = |list, words| {
        paragraph_with(ParaFormat { list, left_indent: Some(720), ..ParaFormat::default() }, [text(words)])
    };
    let mut document = document([indented(Some(ListId(1)), "one"), indented(None, "more"), line("after")]);
    document.lists.definitions =
        vec![ListDefinition { levels: vec![level(NumberFormat::Bullet, "-")], ..Default::default() }];
    document.lists.lists = vec![List { definition: Some(0), overrides: vec![] }];
    assert_eq!(written(&document), "- one\n\n  more\n\nafter\n");
}

#[test]
fn a_raised_exponent_is_a_superscript() {
    assert_eq!(markdown([paragraph([text("10"), formatted("-4", |it| it.raised = Some(6))])]), "10<sup>-4</sup>\n");
}
