use super::*;
use crate::model::*;
use crate::view::Changes;
use crate::view::fixture::*;

fn convert(document: &Document, options: &ViewOptions) -> Result<String> {
    write(document, options, &PictureLinks::Embedded, 0, &Limits::default(), &Warnings::default())
}

fn html(document: &Document) -> String {
    convert(document, &ViewOptions::default()).unwrap()
}

#[test]
fn text_names_and_links_cannot_inject_markup_or_css() {
    const HOSTILE: &str = "\"'}</style></title><script>x</script>{background:url(y)}\\";
    let mut runs = vec![formatted(HOSTILE, |it| it.font = Some(FontId(0)))];
    runs.extend(field("HYPERLINK \"javascript:x\"", Some("one")));
    runs.extend(field("HYPERLINK \"page?<script>\"", Some("two")));
    let mut document = document([paragraph(runs)]);
    document.fonts.push(Font { name: HOSTILE.into(), ..Font::default() });
    document.styles.styles.push(Some(Style { name: HOSTILE.into(), ..Style::default() }));
    document.metadata.title = Some(HOSTILE.into());
    let page = html(&document);
    let sheet = page.split_once("<style>").unwrap().1.split_once("</style>").unwrap().0;
    assert!(!page.contains("<script") && !page.contains("javascript") && !sheet.contains("url("), "{page}");
    assert_eq!(page.matches("</style>").count(), 1);
    assert!(page.contains("&lt;script&gt;x&lt;/script&gt;") && page.contains("href=\"page?&lt;script&gt;\""), "{page}");
}

#[test]
fn a_backslash_cannot_turn_a_relative_link_into_a_host() {
    assert_eq!(escape::address("/\\a/\tb"), "/%5Ca/%09b");
}

#[test]
fn plain_labels_make_lists_and_others_stay_text() {
    let page = html(&document([item(2, 0, "a"), item(3, 1, "b"), item(1, 1, "c")]));
    assert!(page.contains("<ol><li value=\"7\">") && page.contains("</li></ul>\n</li></ol>"), "{page}");
    assert!(page.contains(">7.a) </span>c</p>"), "{page}");
}

#[test]
fn a_note_and_its_mark_link_to_each_other() {
    let page = html(&document([paragraph([text("a"), note(NoteKind::Footnote, vec![line("b")])])]));
    assert!(page.contains("<a id=\"mark:1\" href=\"#note:1\" role=\"doc-noteref\">1</a>"), "{page}");
    assert!(page.contains("id=\"note:1\" role=\"doc-footnote\"><a href=\"#mark:1\""), "{page}");
}

#[test]
fn a_wide_cell_spans_columns() {
    let wide = Row { cells: vec![cell(2000, [line("w")])], ..Row::default() };
    assert!(html(&document([table([wide, row(&["a", "b"])])])).contains(" colspan=\"2\"><p"));
}

#[test]
fn the_text_of_a_shape_lies_in_its_box_and_not_in_a_p() {
    let shape = Shape { kind: ShapeType::TextBox, text: vec![line("inside")], ..Shape::default() };
    let boxed = run(Content::Drawing(Drawing { width: 2000, height: 1000, shape, ..Drawing::default() }.into()));
    let page = html(&document([paragraph([boxed, text("after")])]));
    assert!(page.contains("inside</p>\n</div></div></div>after</div>"), "{page}");
}

#[test]
fn word_art_does_not_show_a_second_time_as_text() {
    let art = drawing(Shape { art_text: Some("Sale".into()), ..Shape::default() });
    let page = html(&document([paragraph([art, text("after")])]));
    assert!(page.contains("<span class=\"unseen\"> Sale </span>after"), "{page}");
}

#[test]
fn the_text_of_a_comment_is_marked() {
    let start = run(Content::RangeStart(RangeStart { id: RangeId(1), kind: RangeKind::Commented }.into()));
    let document = document([paragraph([start, text("this"), run(Content::RangeEnd(RangeId(1))), text("not")])]);
    let page = convert(&document, &ViewOptions { comments: true, ..ViewOptions::default() }).unwrap();
    assert!(page.contains("<mark>this</mark>not") && !html(&document).contains("<mark>"), "{page}");
}

#[test]
fn kept_changes_name_their_author() {
    let added = formatted("new", |it| (it.inserted, it.inserted_by) = (Some(true), Some(AuthorId(0))));
    let mut document = document([paragraph([added])]);
    document.authors.push("A & B".into());
    let page = convert(&document, &ViewOptions { changes: Changes::Keep, ..ViewOptions::default() }).unwrap();
    assert!(page.contains("<ins title=\"A &amp; B\">new</ins>"), "{page}");
}

#[test]
fn output_that_outgrows_its_input_is_a_limit_error() {
    let mut runs = field(&format!("HYPERLINK \"{}\"", "a".repeat(100_000)), Some("x"));
    let end = runs.pop().unwrap();
    let mut blocks = vec![paragraph(runs)];
    blocks.extend(std::iter::repeat_n(line("x"), 200).chain([paragraph([end])]));
    assert_eq!(convert(&document(blocks), &ViewOptions::default()).unwrap_err().kind(), ErrorKind::Limit);
}
