use serde_json::{Value, json};

use super::*;
use crate::container::testing::compound;
use crate::format::Pair;
use crate::format::clx::Clx;
use crate::read::testing::{DELETED, SPECIAL, TestFile, narrow, sttb, wide, xst};

const HIDDEN: &[u8] = &[0x3C, 0x08, 1];

fn report_of(file: &TestFile) -> Report {
    report(file.bytes().into(), &Options::default()).unwrap()
}

fn json_of(file: &TestFile) -> Value {
    serde_json::to_value(report_of(file)).unwrap()
}

/// The file after a fast save that deleted its second piece of three.
fn without_second_piece(file: TestFile) -> TestFile {
    let (options, warnings) = (Options::default(), Warnings::default());
    let root = container::open(&file.bytes().into(), &options.limits, &warnings).unwrap();
    let streams = read::open_streams(root, &options, &warnings).unwrap();
    let mut clx = Clx::parse(streams.structure(Pair::Clx).unwrap()).unwrap();
    let gone = clx.pcds.remove(1).cps;
    let kept = clx.pcds[1].cps.end.since(gone.end);
    clx.pcds[1].cps = gone.start..gone.start.plus(kept);
    file.structure(Pair::Clx, clx.to_bytes())
}

#[test]
fn a_fast_saved_file_gives_up_its_deleted_text() {
    let russian = |text: &str| wide(text.encode_utf16());
    for (pieces, deleted) in [
        ([narrow("We offer "), narrow("at most £900, or "), narrow("£500.\r")], "at most £900, or "),
        ([russian("Это "), russian("не "), russian("так.\r")], "не "),
    ] {
        let file = TestFile::new(pieces);
        assert_eq!(report_of(&file).left_behind_text, []);
        let found = report_of(&without_second_piece(file)).left_behind_text;
        assert_eq!(found.iter().map(|passage| &passage.text).collect::<Vec<_>>(), [deleted]);
    }
}

#[test]
fn hidden_and_deleted_text_are_given_whole() {
    let pieces = [narrow("se").chpx(HIDDEN), narrow("cret").chpx(HIDDEN), narrow("gone").chpx(DELETED), narrow("\r")];
    let report = json_of(&TestFile::new(pieces).structure(Pair::SttbfRMark, sttb(&["Ada"])));
    assert_eq!(report["hidden_text"], json!(["secret"]));
    assert_eq!(report["tracked_changes"], json!([{"kind": "deletion", "author": "Ada", "date": null, "text": "gone"}]));
}

#[test]
fn fields_that_reach_outside_are_listed() {
    let field = |code| [narrow("\x13").chpx(SPECIAL), narrow(code), narrow("\x15").chpx(SPECIAL)];
    let fields = [field(" DDEAUTO Excel a.xls "), field("HYPERLINK \"http://example.org/\""), field("PAGE")];
    let report = report_of(&TestFile::new([fields.concat(), vec![narrow("\r")]].concat()));
    assert_eq!(report.external_fields, ["DDEAUTO Excel a.xls"]);
    assert_eq!(report.hyperlinks, ["http://example.org/"]);
    assert_eq!(report.counts.fields, 3);
}

#[test]
fn the_table_stream_tells_where_the_file_has_been() {
    let slip = [&[0; 14][..], &[1, 0], b"\x02\0Hi", &[0; 6], &[1, 0, 3, 0, 9], b"Bob"].concat();
    let files = [vec![0xFF, 0xFF, 1, 0, 8, 0], xst("part.doc"), vec![5, 0, 0, 0, 0, 0, 0, 0]].concat();
    let keys = [&[0xFF, 3, 1, 0, 0, 0][..], &[0, 0, 0, 0, b'K', 3, 0xFF, 0], &[0; 6], &[0x40]].concat();
    let file = TestFile::new([narrow("a\r")])
        .structure(Pair::SttbSavedBy, sttb(&["Ada", "C:\\a.doc"]))
        .structure(Pair::PrDrvr, b"Laser\0LPT1:\0winspool\0Laser 4\0".into())
        .structure(Pair::RouteSlip, slip)
        .structure(Pair::SttbFnm, files)
        .structure(Pair::Cmds, keys);
    let report = json_of(&file);
    assert_eq!(report["saved_by"], json!([{"author": "Ada", "path": "C:\\a.doc"}]));
    assert_eq!(report["printer"]["port"], "LPT1:");
    assert_eq!(report["routing_slip"]["subject"], "Hi");
    assert_eq!(report["routing_slip"]["recipients"], json!(["Bob"]));
    assert_eq!(report["subdocuments"], json!(["part.doc"]));
    assert_eq!(report["custom_keys"], json!(["Ctrl+Shift+K"]));
    assert_eq!(report["warnings"], json!([]));
}

#[test]
fn control_characters_and_empty_sections_are_not_printed() {
    let file = TestFile::new([narrow("a\r")]).structure(Pair::SttbSavedBy, sttb(&["\x1B[2J\u{9B}", "a\nb"]));
    let text = report_of(&file).to_string();
    assert!(text.ends_with("Saved by\n  \u{FFFD}[2J\u{FFFD}: a¶b\n"), "{text}");
    assert!(!text.contains("Comments"));
}

#[test]
fn an_encrypted_file_gives_what_is_in_the_clear() {
    let mut fib = [0; 512];
    fib[..12].copy_from_slice(&[0xEC, 0xA5, 0xC1, 0, 0, 0, 0x07, 0x04, 0, 0, 0x01, 0x81]);
    let report = report(compound(&[("WordDocument", &fib), ("0Table", &[0; 8])]).into(), &Options::default()).unwrap();
    assert_eq!(report.security.encryption.as_deref(), Some("XOR obfuscation"));
    assert_eq!((report.content_read, report.is_template, report.language), (false, true, Some("de-DE")));
}
