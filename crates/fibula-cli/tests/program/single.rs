//! One input at a time.

use std::{fs, io, process};

use crate::{Folder, PROGRAM, REVIEW_TEXT, blemished, fixture};

#[test]
fn a_file_or_standard_input_prints_as_text() {
    let folder = Folder::with(&[("a.doc", "review")]);
    for arguments in ["a.doc", "-", "convert a.doc", "convert - -o -"] {
        folder.command(arguments).write_stdin(fixture("review")).assert().success().stdout(REVIEW_TEXT).stderr("");
    }
}

#[test]
fn the_extension_of_the_output_picks_the_format_unless_to_does() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    folder.ok("convert a.doc -o new/a.MD");
    folder.ok("convert a.doc -o a.md --to json");
    assert!(folder.text("new/a.MD").starts_with("# Field notes"));
    assert!(folder.text("a.md").starts_with("{\"schema\":1,"));
}

#[test]
fn each_kind_of_docx_is_picked_by_extension_or_by_to() {
    use fibula::Format::{Docm, Docx, Dotm, Dotx};
    let folder = Folder::with(&[("a.doc", "sample")]);
    let document = fibula::read(&fixture("sample")).unwrap();
    for (name, format) in [("docx", Docx), ("docm", Docm), ("dotx", Dotx), ("dotm", Dotm)] {
        let mut package = Vec::new();
        document.write(format, &fibula::WriteOptions::new(), &mut package).unwrap();
        folder.command(&format!("convert a.doc -o b.{name}")).assert().success();
        folder.command(&format!("convert a.doc --to {name} --out-dir out")).assert().success();
        for path in [format!("b.{name}"), format!("out/a.{name}")] {
            assert!(std::fs::read(folder.path(&path)).unwrap() == package, "{path}");
        }
        folder.command(&format!("convert a.doc --to {name}")).assert().success().stdout(package);
    }
}

#[test]
fn view_flags_reach_the_output() {
    let folder = Folder::with(&[("a.doc", "review")]);
    assert!(folder.ok("convert a.doc --changes reject").contains("is ten pounds"));
    assert!(folder.ok("convert a.doc --hidden").contains("not under the mat"));
    assert!(folder.ok("convert a.doc --comments").contains("Which year?"));
}

#[test]
fn pictures_are_named_saved_or_embedded() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    assert!(folder.ok("convert a.doc --to md").contains("](image1.png)"));
    assert!(folder.ok("convert a.doc --to md --media embed").contains("](data:image/png;base64,iVBOR"));
    folder.ok("convert a.doc -o out/b.md --media files");
    assert_eq!(folder.list("out"), ["b.md", "b_files/image1.png"]);
    assert!(folder.text("out/b.md").contains("](b_files/image1.png)"));
    assert!(fs::read(folder.path("out/b_files/image1.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn bad_input_gets_one_line_that_names_it_and_keeps_the_old_output() {
    let folder = Folder::with(&[("folder/a.doc", "review")]);
    folder.put("empty.doc", "");
    folder.put("slides.doc", "%PDF-1.4\n");
    folder.put("old.txt", "old");
    for (name, cause) in
        [("empty.doc", "empty"), ("slides.doc", "PDF"), ("gone.doc", "cannot read"), ("folder", "folder")]
    {
        let ran = folder.run(name);
        assert_eq!((ran.status, ran.stdout.as_str(), ran.stderr.lines().count()), (1, "", 1));
        assert!(ran.stderr.strip_prefix(&format!("fibula: {name}: ")).unwrap().contains(cause), "{}", ran.stderr);
    }
    assert_eq!(folder.run("convert empty.doc -o old.txt").status, 1);
    assert_eq!(folder.text("old.txt"), "old");
}

#[test]
fn control_characters_in_arguments_do_not_reach_the_terminal() {
    let folder = Folder::with(&[]);
    assert!(folder.run("a\x1b[2J\nb.doc").stderr.starts_with(r"fibula: a\u{1b}[2J\nb.doc: "));
    assert!(!folder.run("convert a.doc --to \x1b[2J\r").stderr.contains(['\x1b', '\r']));
}

#[test]
fn wrong_usage_exits_with_2_and_writes_nothing() {
    let folder = Folder::with(&[("a.doc", "review"), ("b.doc", "review")]);
    for arguments in [
        "",
        "a.doc b.doc",
        "convert",
        "convert a.doc b.doc",
        "convert . -o a.txt",
        "convert a.doc -o a.pdf",
        "convert a.doc -o a.txt --out-dir out",
        "convert a.doc --jobs 0",
        "convert a.doc --media files",
        "convert a.doc --report -",
        "convert - - --out-dir out",
        "convert --report a.doc b.doc",
    ] {
        let ran = folder.run(arguments);
        assert_eq!((ran.status, ran.stdout.as_str(), ran.stderr.is_empty()), (2, "", false), "{arguments}");
    }
    assert_eq!(folder.list(""), ["a.doc", "b.doc"]);
    assert_eq!(folder.ok("a.doc"), REVIEW_TEXT);
}

#[test]
fn strict_turns_a_warning_into_a_failure_without_output() {
    let folder = Folder::with(&[]);
    folder.put("a.doc", blemished());
    let lenient = folder.run("a.doc");
    assert_eq!((lenient.status, lenient.stdout.as_str()), (0, REVIEW_TEXT));
    assert!(lenient.stderr.starts_with("fibula: a.doc: warning: "), "{}", lenient.stderr);

    let strict = folder.run("convert a.doc --strict");
    assert_eq!((strict.status, strict.stdout.as_str()), (1, ""));
    assert_eq!(folder.run("convert a.doc --strict -o a.md --report report").status, 1);
    assert_eq!(folder.list(""), ["a.doc", "report"]);
    let line = &folder.report("report")[0];
    assert_eq!([&line["status"], &line["warnings"][0]["kind"]], ["error", "damaged"]);
}

#[test]
fn strict_also_finds_damage_that_the_output_does_not_need() {
    let folder = Folder::with(&[]);
    folder.put("a.doc", crate::with_damaged_summary());
    assert_eq!(folder.ok("a.doc"), REVIEW_TEXT);
    assert_eq!(folder.run("convert a.doc --strict").status, 1);
}

#[test]
fn an_input_is_replaced_when_o_names_it() {
    let folder = Folder::with(&[("a.txt", "review")]);
    folder.ok("convert a.txt -o a.txt");
    assert_eq!(folder.text("a.txt"), REVIEW_TEXT);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    for arguments in [&["a.doc"][..], &["convert", "a.doc", "--to", "json"], &["--help"]] {
        let (_, closed) = io::pipe().unwrap();
        let ran = process::Command::new(PROGRAM)
            .current_dir(folder.path(""))
            .args(arguments)
            .stdout(closed)
            .output()
            .unwrap();
        assert_eq!((ran.status.code(), ran.stderr), (Some(0), vec![]));
    }
}

#[cfg(unix)]
#[test]
fn an_output_is_written_through_a_link_and_keeps_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("a.doc", "review")]);
    folder.put("private.txt", "old");
    fs::set_permissions(folder.path("private.txt"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private.txt", folder.path("link.txt")).unwrap();
    folder.ok("convert a.doc -o link.txt");
    assert_eq!(folder.text("private.txt"), REVIEW_TEXT);
    assert_eq!(fs::metadata(folder.path("private.txt")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn html_embeds_its_pictures_unless_files_are_asked_for() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    assert!(folder.ok("convert a.doc --to html").contains("src=\"data:image/png;base64,iVBOR"));
    folder.ok("convert a.doc -o out/a.html --media files");
    assert_eq!(folder.list("out"), ["a.html", "a_files/image1.png"]);
    assert!(folder.text("out/a.html").contains("src=\"a_files/image1.png\""));
}
