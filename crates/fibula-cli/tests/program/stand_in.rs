//! The program under the names `antiword` and `catdoc`.
#![cfg(unix)]

use std::os::unix::process::CommandExt;
use std::process::Command;

use assert_cmd::assert::Assert;

use crate::{Folder, PROGRAM, REVIEW_TEXT, fixture};

fn call(folder: &Folder, line: &str) -> Assert {
    let mut words = line.split(' ');
    let mut command = Command::new(PROGRAM);
    command.arg0(words.next().unwrap()).args(words).current_dir(folder.path(""));
    assert_cmd::Command::from_std(command).write_stdin(fixture("review")).assert()
}

#[test]
fn what_callers_pass_gives_unwrapped_text() {
    let folder = Folder::with(&[("a.doc", "review")]);
    for line in [
        "antiword a.doc",
        "bin/antiword.exe -mUTF-8 a.doc",
        "antiword -m UTF-8.txt -f -t -w 0 -i 1 -",
        "antiword a.doc -w9 -tw0",
        "catdoc -s cp1252 -d utf-8 -w -a a.doc",
        "catdoc -aw -s8859-1 -dutf-8",
    ] {
        call(&folder, line).success().stdout(REVIEW_TEXT).stderr("");
    }
}

#[test]
fn antiword_options_shape_the_text() {
    let folder = Folder::with(&[("a.doc", "review"), ("b.doc", "sample")]);
    call(&folder, "antiword -s a.doc").stdout(folder.ok("convert a.doc --hidden"));
    call(&folder, "antiword -r a.doc").stdout(folder.ok("convert a.doc --changes keep"));
    let formatted = String::from_utf8(call(&folder, "antiword -f b.doc").get_output().stdout.clone()).unwrap();
    assert!(formatted.contains("A *fibula* is a brooch that fastens a cloak. It works like a /safety pin/.[1]\n"));
    call(&folder, "antiword -w 22 a.doc")
        .stdout("The fee is twelve\npounds.\nThe key is under the\nmat.\nPayment is due in May.\n");
    call(&folder, "antiword none.doc a.doc").code(1).stdout(format!("{0}\na.doc\n{0}\n{REVIEW_TEXT}", ":".repeat(14)));
}

#[test]
fn catdoc_reads_one_character_set_and_writes_another() {
    let folder = Folder::with(&[]);
    folder.put("a.doc", b"Da: \xC4\xE0\n");
    call(&folder, "catdoc -a -s cp1251 a.doc").stdout("Da: Да\n");
    call(&folder, "catdoc -s cp1251 -d koi8-r a.doc").stdout(&b"Da: \xE4\xC1\n"[..]);
}

#[test]
fn other_flags_are_refused_by_name() {
    let folder = Folder::with(&[("a.doc", "review")]);
    for (line, name) in [("antiword -x db a.doc", "'-x'"), ("catdoc -wt a.doc", "'-t'"), ("catdoc -d odd", "'odd'")] {
        let refused = call(&folder, line).code(2).stdout("");
        assert!(String::from_utf8_lossy(&refused.get_output().stderr).contains(name), "{line}");
    }
}
