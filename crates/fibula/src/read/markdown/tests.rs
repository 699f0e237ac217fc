use std::io;

use crate::{Document, ErrorKind, ReadOptions};

const GIF: &[u8] = b"GIF89a\x01\0\x01\0\0\0\0;";

fn read(markdown: &str) -> Document {
    crate::fuzzing::seeds::keep("markdown", markdown.as_bytes());
    ReadOptions::new().read_markdown(markdown.as_bytes(), |_| Err(io::ErrorKind::NotFound.into())).unwrap()
}

#[test]
fn structure_comes_back_as_it_was_written() {
    let markdown = "# Plan\n\nSome *light*, **heavy** and ~~gone~~ [words](https://example.com/a).[^1]\n\n\
                    3. three\n   - inner\n4. four\n\n[^1]: A note.\n";
    let document = read(markdown);
    assert_eq!(document.warnings(), []);
    assert_eq!(document.to_markdown().unwrap(), markdown);
}

#[test]
fn tables_tasks_and_code_keep_their_text() {
    let text = read("|a|b|\n|-|-:|\n|1|2<br>3|\n\n- [x] done\n\n```\nlet x;\n  y\n```\n").to_text().unwrap();
    assert!(text.starts_with("a\tb\n1\t2") && text.contains("☒ done\n") && text.ends_with("let x;\n  y\n"), "{text}");
}

#[test]
fn a_link_to_a_heading_gets_a_bookmark() {
    let json = read("[go](#the-end-1)\n\n# The end\n\n# The end!").to_json().unwrap();
    assert_eq!(json.matches(r#""name":"_Heading1""#).count(), 1);
    assert!(json.contains(r#"\\l \"_Heading1\""#));
}

#[test]
fn only_paths_below_the_folder_are_asked_for_and_each_once() {
    let markdown = "![](a%20b/c.gif) ![](./a%20b/c.gif) ![up](../c.gif) ![coded](%2E%2E/c.gif) ![root](/c.gif) \
                    ![drive](C:/c.gif) ![web](https://example.com/c.gif)";
    let mut asked = Vec::new();
    let load = |path: &str| {
        asked.push(path.to_owned());
        Ok(GIF.into())
    };
    let document = ReadOptions::new().read_markdown(markdown.as_bytes(), load).unwrap();
    assert_eq!(asked, ["a b/c.gif"]);
    assert_eq!((document.pictures().count(), document.warnings().len()), (1, 5));
    assert!(document.to_text().unwrap().contains("up coded root drive web"));
}

#[test]
fn a_note_that_refers_to_itself_ends_and_an_unused_one_is_reported() {
    let document = read("a[^x]\n\n[^x]: see[^x]\n\n[^y]: lost");
    assert!(document.to_text().unwrap().contains("see1"));
    assert_eq!(document.warnings().len(), 1);
}

#[test]
fn front_matter_gives_the_title() {
    assert_eq!(read("---\ntitle: \"A: b\"\n---\ntext").metadata().title(), Some("A: b"));
}

#[test]
fn deep_nesting_meets_the_limit() {
    let result = ReadOptions::new().read_markdown(&[b'>'; 10_000], |_| Ok(Vec::new()));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit);
}
