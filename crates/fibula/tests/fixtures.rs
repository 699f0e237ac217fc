//! The right output for each of the project's own documents. Their sources are the .fodt files in `fixtures`.

use fibula::{Changes, Document, Format, InputFormat, Media, WriteOptions};
use serde_json::{Value, json};

fn open(name: &str) -> Document {
    let bytes = std::fs::read(format!("{}/tests/fixtures/{name}.doc", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let document = fibula::read(&bytes).unwrap();
    assert_eq!(document.warnings(), []);
    assert_eq!(document.input_format(), InputFormat::Word97);
    document
}

fn convert(name: &str, format: Format, options: WriteOptions) -> String {
    let mut out = Vec::new();
    assert_eq!(open(name).write(format, &options, &mut out).unwrap(), []);
    String::from_utf8(out).unwrap()
}

/// The lines of the text that are not empty.
fn lines(name: &str, options: WriteOptions) -> Vec<String> {
    convert(name, Format::Text, options).lines().filter(|line| !line.is_empty()).map(String::from).collect()
}

/// The Markdown as it renders, on one line.
fn rendered(name: &str, options: WriteOptions) -> String {
    use pulldown_cmark::{Options, Parser, html};
    let markdown = convert(name, Format::Markdown, options);
    let extensions = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH;
    let mut page = String::new();
    html::push_html(&mut page, Parser::new_ext(&markdown, extensions));
    page.lines().map(str::trim).collect()
}

/// The runs of the paragraphs of the body, in JSON.
fn runs(name: &str) -> Vec<Value> {
    let document: Value = serde_json::from_str(&open(name).to_json().unwrap()).unwrap();
    let blocks = document["sections"][0]["blocks"].as_array().unwrap();
    blocks.iter().filter_map(|block| block["runs"].as_array()).flatten().cloned().collect()
}

#[track_caller]
fn assert_has(page: &str, parts: &[&str]) {
    for part in parts {
        assert!(page.contains(part), "{part} is not in {page}");
    }
}

#[test]
fn markdown_has_headings_emphasis_lists_tables_links_and_pictures() {
    assert_has(
        &rendered("sample", WriteOptions::new()),
        &[
            "<h1>Field notes on brooches</h1>",
            "A <strong>fibula</strong> is a brooch that fastens a cloak. It works like a <em>safety pin</em>.<sup",
            r#"<img src="image1.png" alt="" />"#,
            "<h2>Recording a find</h2><ol><li>Photograph it where it lies.</li>",
            "<li>Name its parts:<ul><li>the bow</li><li>the spring</li></ul></li>",
            r#"<a href="https://example.org/finds">register</a>.</li></ol>"#,
            "<thead><tr><th>Type</th><th>Metal</th><th>Length</th></tr></thead>",
            "<tr><td>Disc</td><td>Silver</td><td>31 mm</td></tr>",
            "</sup><p>The Latin plural is fibulae.</p>",
            "</sup><p>Most pins are broken.</p>",
        ],
    );
}

#[test]
fn text_has_list_labels_tabs_between_cells_and_notes_at_the_end() {
    let expected = [
        "Field notes on brooches",
        "A fibula is a brooch that fastens a cloak. It works like a safety pin.[1]",
        "Recording a find",
        "1. Photograph it where it lies.",
        "2. Name its parts:",
        "  • the bow",
        "  • the spring",
        "3. Enter it in the register.",
        "Finds",
        "Type\tMetal\tLength",
        "Bow\tBronze\t52 mm",
        "Disc\tSilver\t31 mm",
        "Lengths leave out the pin.[i]",
        "[1] The Latin plural is fibulae.",
        "[i] Most pins are broken.",
    ];
    assert_eq!(lines("sample", WriteOptions::new()), expected);
}

#[test]
fn a_picture_folder_is_escaped_in_links() {
    let page = rendered("sample", WriteOptions::new().media(Media::Folder("a #1 (50%)".into())));
    assert_has(&page, &[r#"src="a%20%231%20%2850%25%29/image1.png""#]);
}

#[test]
fn merged_and_nested_cells_keep_their_structure_in_markdown() {
    let page = rendered("tables", WriteOptions::new());
    assert_has(&page, &[r#"colspan="2">Wide<"#, r#"rowspan="2">Tall<"#, "<tr><td>Left</td><td>Middle</td></tr>"]);
    assert_has(&page, &["<td>Outer</td><td><table><tr><td>Inner one</td><td>Inner two</td></tr></table>"]);
}

#[test]
fn changes_are_accepted_and_hidden_text_and_comments_left_out() {
    let expected = ["The fee is twelve pounds.", "The key is under the mat.", "Payment is due in May."];
    assert_eq!(lines("review", WriteOptions::new()), expected);
}

#[test]
fn changes_can_be_rejected_or_kept() {
    assert_eq!(lines("review", WriteOptions::new().changes(Changes::Reject))[0], "The fee is ten pounds.");
    let page = rendered("review", WriteOptions::new().changes(Changes::Keep));
    assert_has(&page, &["<del>ten</del><ins>twelve</ins>"]);
}

#[test]
fn hidden_text_and_comments_can_be_shown() {
    let lines = lines("review", WriteOptions::new().hidden(true).comments(true));
    assert_eq!(lines[1], "The key is not under the mat.");
    assert_has(lines.last().unwrap(), &["Checker", "Which year?"]);
}

#[test]
fn json_keeps_deleted_text_hidden_text_and_comments() {
    let runs = runs("review");
    let find = |key: &str, value: &str| runs.iter().find(|run| run[key] == value).unwrap();
    assert_eq!(find("value", "ten")["format"]["deleted"], true);
    assert_eq!(find("value", "not ")["format"]["hidden"], true);
    let comment = &find("type", "comment")["value"];
    assert_eq!(comment["author"], "Checker");
    assert_eq!(comment["range"], find("type", "range_start")["value"]["id"]);
}

#[test]
fn a_text_box_stands_at_its_anchor_and_a_header_appears_once() {
    let expected =
        ["Before the box.", "Inside the box.", "After the box.", "On the second page.", "Running head", "Running foot"];
    assert_eq!(lines("page", WriteOptions::new()), expected);
}

#[test]
fn form_fields_show_their_state() {
    assert_eq!(lines("form", WriteOptions::new()), ["Site: North trench", "Cleaned: ☒", "Drawn: ☐", "Metal: Silver"]);
    let last = runs("form").into_iter().rfind(|run| run["type"] == "field_start").unwrap();
    assert_eq!(last["value"]["form"]["control"]["entries"], json!(["Bronze", "Silver"]));
}

#[test]
fn a_failing_writer_gives_an_io_error_in_every_format() {
    for format in [Format::Text, Format::Markdown, Format::Json] {
        let error = open("sample").write(format, &WriteOptions::new(), &mut [0; 10][..]).unwrap_err();
        assert_eq!(error.kind(), fibula::ErrorKind::Io);
    }
}
