//! `fibula extract`, and embedded documents.

use std::fs;
use std::io::{Cursor, Write};

use serde_json::{Value, json};

use crate::{Folder, fixture};

type Compound = cfb::CompoundFile<Cursor<Vec<u8>>>;

/// A folder with `a.doc`, whose one object is what `fill` puts into the storage at the given path.
fn with_object(fill: impl FnOnce(&mut Compound, &str)) -> Folder {
    let mut file = Compound::open(Cursor::new(fixture("attachment"))).unwrap();
    let object = format!("/ObjectPool/{}", file.read_storage("/ObjectPool").unwrap().next().unwrap().name());
    file.remove_storage_all(&object).unwrap();
    file.create_storage(&object).unwrap();
    fill(&mut file, &object);
    file.flush().unwrap();
    let folder = Folder::with(&[]);
    folder.put("a.doc", file.into_inner().into_inner());
    folder
}

fn put(file: &mut Compound, path: &str, bytes: &[u8]) {
    file.create_stream(path).unwrap().write_all(bytes).unwrap();
}

fn with_packaged_file(name: &str) -> Folder {
    let sized = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    let package = [b"\x02\0", name.as_bytes(), b"\0\0\0\0\x03\0", &sized(b"\0"), &sized(b"content")].concat();
    with_object(|file, object| put(file, &format!("{object}/\u{1}Ole10Native"), &sized(&package)))
}

fn listed(folder: &Folder, kind: &str) -> Value {
    let manifest: Value = serde_json::from_str(&folder.text("out/manifest.json")).unwrap();
    assert_eq!(manifest["schema"], 1);
    manifest["files"].as_array().unwrap().iter().find(|file| file["kind"] == kind).unwrap().clone()
}

#[test]
fn a_picture_has_the_name_that_markdown_gives_it() {
    let folder = Folder::with(&[("a.doc", "sample")]);
    folder.ok("extract a.doc --out-dir out");
    assert_eq!(folder.list("out"), ["image1.png", "manifest.json"]);
    assert!(folder.ok("convert a.doc --to md").contains("](image1.png)"));
    assert_eq!(listed(&folder, "picture")["size"], fs::read(folder.path("out/image1.png")).unwrap().len());
}

#[test]
fn a_packaged_file_keeps_its_name_as_far_as_that_is_safe() {
    for (name, saved) in [("Minutes.txt", "Minutes.txt"), ("../up.txt", "up.txt"), ("MANIFEST.json", "MANIFEST-2.json")]
    {
        let folder = with_packaged_file(name);
        folder.ok("extract a.doc --out-dir out");
        assert_eq!(folder.text(format!("out/{saved}")), "content");
        let entry = listed(&folder, "object");
        assert_eq!((&entry["name"], &entry["original_name"]), (&json!(saved), &json!(name)));
        assert_eq!(folder.list("").len(), folder.list("out").len() + 1);
    }
}

#[test]
fn the_input_is_never_replaced() {
    let folder = with_packaged_file("a.doc");
    let ran = folder.run("extract a.doc --out-dir .");
    assert!(ran.status == 1 && ran.stderr.contains("it is the input"), "{}", ran.stderr);
    assert_eq!(folder.list(""), ["a.doc"]);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_folder_is_replaced_and_not_followed() {
    let folder = with_packaged_file("link.txt");
    folder.put("outside.txt", "old");
    fs::create_dir(folder.path("out")).unwrap();
    std::os::unix::fs::symlink("../outside.txt", folder.path("out/link.txt")).unwrap();
    folder.ok("extract a.doc --out-dir out");
    assert_eq!([folder.text("outside.txt"), folder.text("out/link.txt")], ["old", "content"]);
}

#[test]
fn custom_xml_is_saved_as_it_is() {
    let folder = with_object(|file, _| {
        file.create_storage_all("/MsoDataStore/A").unwrap();
        put(file, "/MsoDataStore/A/Item", b"<order/>");
    });
    folder.ok("extract a.doc --out-dir out");
    assert_eq!(listed(&folder, "custom-xml")["name"], "custom1.xml");
    assert_eq!(folder.text("out/custom1.xml"), "<order/>");
}

#[test]
fn an_embedded_document_can_be_saved_or_shown_where_it_stands() {
    let folder = Folder::with(&[("a.doc", "attachment")]);
    folder.ok("extract a.doc --out-dir out");
    assert_eq!(folder.ok("out/object1.doc"), "Inside\n");
    for (flag, shown) in [("", false), ("--embedded", true), ("--embedded=1", true), ("--embedded=0", false)] {
        assert_eq!(folder.ok(&format!("convert {flag} a.doc")).contains("Inside"), shown, "{flag}");
    }
}
