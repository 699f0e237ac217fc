use crate::{Folder, REVIEW_TEXT};

/// `locked.doc` is `review.fodt` saved by LibreOffice as Word 97 with this password, which gives RC4.
const PASSWORD: &str = "-sésame";

fn folder() -> Folder {
    let folder = Folder::with(&[]);
    folder.put("a.doc", include_bytes!("locked.doc"));
    folder
}

#[test]
fn every_command_takes_a_password() {
    let folder = folder();
    assert_eq!(folder.ok(&format!("a.doc --password {PASSWORD}")), REVIEW_TEXT);
    assert_eq!(folder.ok(&format!("convert a.doc --password {PASSWORD}")), REVIEW_TEXT);
    folder.ok(&format!("extract a.doc --out-dir out --password {PASSWORD}"));
    folder.command("a.doc").env("FIBULA_PASSWORD", PASSWORD).assert().success().stdout(REVIEW_TEXT);
}

#[test]
fn a_password_file_may_have_a_byte_order_mark_and_a_line_break_and_beats_the_variable() {
    let folder = folder();
    let marked = format!("\u{FEFF}{PASSWORD}\r\n");
    let wide = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [PASSWORD.into(), marked.into_bytes(), wide] {
        folder.put("key", bytes);
        folder.command("a.doc --password-file key").env("FIBULA_PASSWORD", "other").assert().stdout(REVIEW_TEXT);
    }
}

#[test]
fn a_missing_and_a_wrong_password_differ_and_none_is_shown() {
    let folder = folder();
    for (option, kind) in [("", "password-required"), ("--password hunter2", "wrong-password")] {
        let ran = folder.run(&format!("convert a.doc --report report {option}"));
        assert_eq!((ran.status, folder.report("report")[0]["error"]["kind"].as_str()), (1, Some(kind)));
        assert!(!(ran.stderr + &folder.text("report")).contains("hunter2"));
    }
    let help = folder.command("convert --help").env("FIBULA_PASSWORD", "hunter2").output().unwrap();
    assert!(!String::from_utf8(help.stdout).unwrap().contains("hunter2"));
    assert!(!format!("{:?}", fibula::ReadOptions::new().password("hunter2")).contains("hunter2"));
}

#[test]
fn bad_reading_options_are_wrong_usage() {
    for options in ["--codepage klingon", "--password-file gone", "--password hunter2 --password-file a.doc"] {
        let ran = folder().run(&format!("a.doc {options}"));
        assert_eq!((ran.status, ran.stderr.contains("hunter2")), (2, false), "{options}");
    }
}
