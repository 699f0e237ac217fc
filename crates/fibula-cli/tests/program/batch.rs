//! Many inputs and folders.

use std::fs;

use serde_json::json;

use crate::{Folder, REVIEW_TEXT, fixture};

#[test]
fn a_folder_is_mirrored_and_other_files_are_counted() {
    let folder = Folder::with(&[("in/a.v1.doc", "review"), ("in/deep/er/B.DOT", "sample")]);
    folder.put("in/photo.jpg", "");
    folder.put("in/~$a.v1.doc", "");
    let ran = folder.run("convert in --to md --out-dir out");
    assert_eq!(ran.status, 0);
    assert!(ran.stderr.starts_with("fibula: skipped 2 files"), "{}", ran.stderr);
    assert_eq!(folder.list("out"), ["a.v1.md", "deep/er/B.md"]);
}

#[test]
fn inputs_with_one_name_get_outputs_of_their_own() {
    let folder = Folder::with(&[("x/a.doc", "review"), ("y/A.doc", "sample")]);
    let ran = folder.run("convert x/a.doc y --out-dir out --media files");
    assert_eq!(ran.status, 0);
    assert!(ran.stderr.contains("A-2.txt"), "{}", ran.stderr);
    assert_eq!(folder.list("out"), ["A-2.txt", "A-2_files/image1.png", "a.txt"]);
    assert_eq!(folder.text("out/a.txt"), REVIEW_TEXT);
}

#[test]
fn no_output_replaces_an_input_or_the_report() {
    let folder = Folder::with(&[("a.doc", "review"), ("a.txt", "sample"), ("b.txt", "sample"), ("c.doc", "review")]);
    assert_eq!(folder.run("convert a.doc a.txt b.txt c.doc --out-dir . --report c.txt").status, 1);
    assert_eq!(fs::read(folder.path("a.txt")).unwrap(), fixture("sample"));
    assert_eq!(fs::read(folder.path("b.txt")).unwrap(), fixture("sample"));
    let statuses: Vec<_> = folder.report("c.txt").iter().map(|line| line["status"].clone()).collect();
    assert_eq!(statuses, ["error", "ok", "error", "error"]);
}

#[test]
fn a_batch_goes_on_past_failures_and_reports_each_input() {
    let folder = Folder::with(&[("good.doc", "review")]);
    folder.put("empty.doc", "");
    let ran = folder.run("convert empty.doc gone.doc good.doc --out-dir out --report report");
    assert_eq!((ran.status, ran.stderr.lines().count()), (1, 2));
    assert_eq!(folder.list("out"), ["good.txt"]);
    let report = folder.report("report");
    assert_eq!([&report[0]["error"]["kind"], &report[1]["error"]["kind"]], ["not-word", "io"]);
    let output = std::path::Path::new("out").join("good.txt");
    let good = json!({
        "schema": 1, "path": "good.doc", "status": "ok", "format": "word97", "output": output, "error": null,
        "warnings": [],
    });
    assert_eq!(report[2..], [good]);
}

#[test]
fn the_report_is_the_same_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    for number in 0..40 {
        folder.put(format!("in/{number}.doc"), if number % 3 == 0 { fixture("sample") } else { vec![] });
    }
    let report = |jobs| folder.run(&format!("convert in --out-dir out --report - --jobs {jobs}")).stdout;
    let serial = report(1);
    assert_eq!(serial.lines().count(), 40);
    assert_eq!(report(8), serial);
}

#[test]
fn an_output_that_cannot_be_put_in_place_leaves_nothing_behind() {
    let folder = Folder::with(&[("a.doc", "review")]);
    fs::create_dir_all(folder.path("out/a.txt")).unwrap();
    let ran = folder.run("convert a.doc --out-dir out");
    assert_eq!(ran.status, 1);
    assert!(ran.stderr.starts_with("fibula: a.doc: cannot write out"), "{}", ran.stderr);
    assert_eq!(folder.list("out"), [""; 0]);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_are_kept() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::with(&[]);
    folder.put(OsStr::from_bytes(b"in/caf\xE9.doc"), fixture("sample"));
    folder.put(OsStr::from_bytes(b"in/caf\xE8.doc"), fixture("review"));
    folder.ok("convert in --to md --out-dir out --media files --report report");
    assert!(folder.text(OsStr::from_bytes(b"out/caf\xE9.md")).contains("(cafxE9_files/image1.png)"));
    assert!(folder.text(OsStr::from_bytes(b"out/caf\xE8.md")).contains("twelve"));
    assert_eq!(folder.report("report")[0]["path"], "in/caf\u{FFFD}.doc");
}
