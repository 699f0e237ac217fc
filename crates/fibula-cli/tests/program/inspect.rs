//! `info`, `dump` and `check`.

use serde_json::Value;

use crate::{Folder, fixture};

#[test]
fn info_shows_what_the_page_does_not_and_gives_a_line_of_json_for_each_file() {
    let folder = Folder::with(&[("a.doc", "review"), ("b.doc", "sample")]);
    assert!(folder.ok("info a.doc").contains("ten"));
    let lines: Vec<Value> = folder.ok("info a.doc b.doc --json").lines().map(|it| it.parse().unwrap()).collect();
    assert_eq!(lines.iter().map(|line| line["path"].as_str().unwrap()).collect::<Vec<_>>(), ["a.doc", "b.doc"]);
    assert_eq!(lines[0]["schema"], 1);
}

#[test]
fn dump_picks_one_structure_and_refuses_an_unknown_name() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    let pieces = folder.ok("dump a.doc --only clx");
    assert!(pieces.contains("Clx") && !pieces.contains("sprm"), "{pieces}");
    assert_eq!(folder.ok("dump a.doc --json").parse::<Value>().unwrap()["schema"], 1);
    assert_eq!(folder.run("dump a.doc --only nothing").status, 2);
}

#[test]
fn check_fails_a_file_that_breaks_a_rule() {
    const FIB_START: [u8; 2] = [0xEC, 0xA5];
    const CCP_TEXT: usize = 0x4C;
    let folder = Folder::with(&[("good.doc", "review")]);
    let mut bytes = fixture("review");
    let fib = bytes.chunks(64).position(|sector| sector.starts_with(&FIB_START)).unwrap() * 64;
    bytes[fib + CCP_TEXT + 1] += 1;
    folder.put("bad.doc", bytes);
    assert_eq!(folder.run("check good.doc").status, 0);
    let ran = folder.run("check good.doc bad.doc");
    assert_eq!(ran.status, 1);
    assert!(ran.stdout.lines().any(|line| line.starts_with("bad.doc: ") && line.contains("MS-DOC")), "{}", ran.stdout);
}
