//! JSON Lines, and resuming.

use serde_json::Value;

use crate::{Folder, REVIEW_TEXT, blemished};

#[test]
fn each_document_is_a_line_and_so_is_a_failure() {
    let folder = Folder::with(&[("in/a.doc", "review"), ("in/c/d.doc", "sample")]);
    folder.put("in/b.doc", "");
    let ran = folder.run("convert in --to jsonl");
    assert_eq!((ran.status, folder.run("convert in -o out/all.jsonl").status), (1, 1));
    assert_eq!(ran.stdout, folder.text("out/all.jsonl"));
    let [good, bad, sample] = &folder.report("out/all.jsonl")[..] else { panic!("{}", ran.stdout) };
    assert_eq!([&good["text"], &good["format"], &bad["error"]["kind"]], [REVIEW_TEXT, "word97", "not-word"]);
    assert_eq!([&good["error"], &bad["text"]], [&Value::Null; 2]);
    let json: Value = serde_json::from_str(&folder.ok("convert in/c/d.doc --to json")).unwrap();
    assert_eq!(sample["metadata"], json["metadata"]);
    folder.ok("convert in/c -o out/all.jsonl --markdown");
    assert_eq!(folder.report("out/all.jsonl")[0]["text"], folder.ok("convert in/c/d.doc --to md"));
}

#[test]
fn a_warning_is_in_the_line_and_fails_it_under_strict() {
    let folder = Folder::with(&[]);
    folder.put("a.doc", blemished());
    assert_eq!(folder.run("convert a.doc -o a.jsonl --strict").status, 1);
    let line = &folder.report("a.jsonl")[0];
    assert_eq!((&line["text"], line["warnings"][0]["kind"].as_str()), (&Value::Null, Some("damaged")));
}

#[test]
fn a_file_cut_anywhere_resumes_to_the_same_lines() {
    let folder = Folder::with(&[("in/a.doc", "review"), ("in/b.doc", "sample"), ("in/c.doc", "tables")]);
    folder.ok("convert in -o all.jsonl --skip-existing");
    let whole = folder.text("all.jsonl");
    let first = whole.find('\n').unwrap();
    for cut in [0, 3, first, first + 1, first + 60, whole.len() - 1, whole.len()] {
        folder.put("all.jsonl", &whole.as_bytes()[..cut]);
        let ran = folder.run("convert in -o all.jsonl --skip-existing");
        assert_eq!((ran.status, &folder.text("all.jsonl")), (0, &whole), "{cut}");
        assert_eq!(ran.stderr.contains("an earlier run"), cut > first, "{cut}");
    }
}

#[test]
fn lines_destroy_no_other_file() {
    let folder = Folder::with(&[("a.doc", "review"), ("b.doc", "review")]);
    folder.ok("convert a.doc -o a.txt --report report.jsonl");
    for other in ["notes", "notes\n", &folder.text("report.jsonl")] {
        folder.put("old.jsonl", other);
        assert_eq!(folder.run("convert a.doc -o old.jsonl --skip-existing").status, 1);
        assert_eq!(folder.run("convert a.doc -o old.jsonl --report ./old.jsonl").status, 2);
        assert_eq!(folder.text("old.jsonl"), other);
    }
    for wrong in ["-o b.doc", "--out-dir out", "--skip-existing", "-o x --media files"] {
        assert_eq!(folder.run(&format!("convert a.doc --to jsonl {wrong}")).status, 2, "{wrong}");
    }
    assert_eq!(folder.ok("b.doc"), REVIEW_TEXT);
}

#[test]
fn a_resumed_folder_keeps_old_outputs_and_their_names() {
    let folder = Folder::with(&[("in/a.doc", "sample"), ("in/a.dot", "review")]);
    folder.put("out/a.txt", "old");
    assert_eq!(folder.run("convert in --out-dir out --skip-existing --report report").status, 0);
    assert_eq!([folder.text("out/a.txt"), folder.text("out/a-2.txt")], ["old", REVIEW_TEXT]);
    assert_eq!(folder.report("report")[0]["status"], "skipped");
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_unicode_keep_their_order_and_resume_apart() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::with(&[("in/a.doc", "review"), ("in/z.doc", "review")]);
    let name = OsStr::from_bytes(b"in/m\xE9.doc");
    folder.put(name, crate::fixture("review"));
    for command in ["", "convert", "info", "dump", "check", "extract --out-dir parts", "edit --scrub -o x.doc"] {
        folder.command(command).arg(name).assert().success();
    }
    folder.ok("convert in -o all.jsonl");
    folder.put(OsStr::from_bytes(b"in/m\xE8.doc"), crate::fixture("review"));
    assert_eq!(folder.run("convert in -o all.jsonl --skip-existing").status, 0);
    let bytes: Vec<_> = folder.report("all.jsonl").iter().map(|line| line["path_bytes"][4].as_u64()).collect();
    assert_eq!(bytes, [None, Some(0xE9), None, Some(0xE8)]);
}
