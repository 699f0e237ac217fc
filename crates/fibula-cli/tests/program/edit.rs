use std::fs;

use crate::Folder;

#[test]
fn a_document_is_edited_in_place() {
    let folder = Folder::with(&[("a.doc", "review")]);
    let ran = folder.run("edit a.doc -o a.doc --changes reject --replace ten -1");
    assert_eq!((ran.status, ran.stderr.as_str()), (0, "fibula: replaced 1 of \"ten\"\n"));
    assert!(folder.ok("a.doc").starts_with("The fee is -1 pounds."));
    assert_eq!(folder.list(""), ["a.doc"]);
}

#[test]
fn data_may_be_utf_16_and_its_numbers_keep_their_digits() {
    let folder = Folder::with(&[("a.doc", "review")]);
    let json = "\u{FEFF}{\"fee\": 12.50, \"spare\": \"\\\"1\"}";
    folder.put("data.json", json.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let ran = folder.run("edit a.doc -o a.txt --replace twelve {{fee}} --fill data.json");
    assert!(ran.stderr.contains("--fill: unused: spare\n"), "{}", ran.stderr);
    assert!(folder.text("a.txt").starts_with("The fee is 12.50 pounds."));
}

#[test]
fn a_failed_edit_leaves_the_original() {
    let folder = Folder::with(&[("a.doc", "review")]);
    assert_eq!(folder.run("edit a.doc -o a.doc --scrub --replace absent x --strict").status, 1);
    assert_eq!(fs::read(folder.path("a.doc")).unwrap(), crate::fixture("review"));
}

#[test]
fn scrubbed_bytes_hold_no_author_in_either_encoding() {
    let folder = Folder::with(&[("a.doc", "review")]);
    let json: serde_json::Value = serde_json::from_str(&folder.ok("convert a.doc --to json")).unwrap();
    let authors = json["authors"].as_array().unwrap().iter().filter_map(|it| it.as_str()).filter(|&it| it != "Unknown");
    let authors: Vec<_> = authors.collect();
    let holds = |name: &str, secret: &str| {
        let bytes = fs::read(folder.path(name)).unwrap();
        let wide: Vec<_> = secret.encode_utf16().flat_map(u16::to_le_bytes).collect();
        [secret.as_bytes(), &wide].iter().any(|form| bytes.windows(form.len()).any(|found| found == *form))
    };
    folder.ok("edit a.doc -o b.doc --scrub");
    assert!(!authors.is_empty());
    assert!(authors.iter().all(|author| holds("a.doc", author) && !holds("b.doc", author)), "{authors:?}");
    assert_eq!(folder.ok("convert b.doc --hidden --comments"), crate::REVIEW_TEXT);
}

#[test]
fn a_password_stays_until_it_is_removed() {
    let folder = Folder::with(&[("a.doc", "review")]);
    folder.ok("edit a.doc -o a.doc --new-password pin");
    folder.ok("edit a.doc -o a.doc --password pin --scrub");
    assert_eq!(folder.run("a.doc").status, 1);
    folder.ok("edit a.doc -o a.doc --password pin --remove-password");
    assert_eq!(folder.ok("a.doc"), crate::REVIEW_TEXT);
    assert_eq!(folder.run("edit a.doc -o a.docx --new-password pin").status, 2);
}
