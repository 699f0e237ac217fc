use super::Folder;

#[test]
fn every_command_obeys_the_limit_on_file_size() {
    let folder = Folder::with(&[("a.doc", "review")]);
    for command in ["", "convert", "info", "dump", "check", "extract --out-dir out", "edit --scrub -o b.doc"] {
        let ran = folder.run(&format!("{command} a.doc --max-file-size 1K"));
        assert!(ran.status == 1 && ran.stderr.contains("larger than 1024 bytes"), "{command}: {}", ran.stderr);
    }
    assert_eq!(folder.list(""), ["a.doc"]);
}

#[test]
fn nesting_can_be_raised_and_inflation_lowered() {
    let folder = Folder::with(&[("a.doc", "review")]);
    folder.put("deep.rtf", r"{\rtf1\intbl\itap65 deep\nestcell{\*\nesttableprops\trowd\cellx99\nestrow}}");
    assert!(folder.run("deep.rtf").stderr.contains("tables nest more than 64 deep"));
    assert!(folder.run("deep.rtf --max-nesting 65").stdout.contains("deep"));
    folder.ok("convert a.doc -o a.docx");
    assert!(folder.run("a.docx --max-inflated-size 100").stderr.contains("inflates to more than 100 bytes"));
}

/// A limit on the size of files stops the program in the middle of a write: its signal kills it, and where that is
/// ignored, the write fails as on a full disk.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_output_and_no_part_of_a_new_one() {
    for (prelude, status) in [("trap '' XFSZ", Some(1)), ("ulimit -c 0", None)] {
        for command in [
            "convert a.doc -o old.doc",
            "convert a.doc -o new.html",
            "convert a.doc --to docx --out-dir .",
            "edit a.doc --scrub -o old.doc",
        ] {
            let folder = Folder::with(&[("a.doc", "sample")]);
            folder.put("old.doc", "old");
            let script = format!("{prelude}; ulimit -f 1; exec \"$0\" {command}");
            let mut shell = std::process::Command::new("sh");
            let ran = shell.args(["-c", &script, super::PROGRAM]).current_dir(folder.path("")).output().unwrap();
            assert_eq!(ran.status.code(), status, "{script}");
            let mut files = folder.list("");
            // A killed program cannot remove its temporary file.
            files.retain(|name| status.is_some() || !name.starts_with(".fibula-"));
            assert_eq!(files, ["a.doc", "old.doc"], "{script}");
            assert_eq!(folder.text("old.doc"), "old");
        }
    }
}
