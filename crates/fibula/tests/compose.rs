//! New documents, and passwords on what is written.

use fibula::{Builder, Document, ErrorKind, Format, ReadOptions, RichText, WriteOptions};

fn sample(word: &str) -> Document {
    let png = fibula::read(include_bytes!("fixtures/sample.doc")).unwrap().web_pictures().unwrap();
    Builder::new()
        .header("Top")
        .title("Harvest")
        .heading(2, "Yield")
        .paragraph(RichText::new().italic(word).footnote("Weighed."))
        .table([["Fruit", "Tonnes"], ["Pears", "7"]])
        .picture(png.files()[0].bytes(), "Chart")
        .numbered_list(["Prune", "Plant"])
        .build()
        .unwrap()
}

fn doc(document: &Document, options: &WriteOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    assert_eq!(document.write(Format::Doc, options, &mut bytes).unwrap(), []);
    bytes
}

#[test]
fn a_built_document_has_all_its_parts() {
    let document = sample("Good");
    let markdown = document.to_markdown().unwrap();
    for part in ["## Yield", "*Good*[^1]", "[^1]: Weighed.", "| Pears", "![Chart]", "1. Prune\n2. Plant"] {
        assert!(markdown.contains(part), "{part} is not in {markdown}");
    }
    assert!(document.to_json().unwrap().contains(r#""value":"Top""#));
}

#[test]
fn a_row_that_word_cannot_hold_is_an_error() {
    assert_eq!(Builder::new().table([["x"; 64]]).build().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn doc_output_stays_encrypted_until_the_password_is_removed() {
    let (original, options) = (sample("Good"), WriteOptions::new().password("sésame"));
    let locked = doc(&original, &options);
    assert_eq!(locked, doc(&original, &options));
    assert!(!locked.windows(7).any(|bytes| bytes == b"Harvest" || bytes == b"H\0a\0r\0v"));
    let opened = ReadOptions::new().password("sésame").read(&locked).unwrap();
    assert_eq!((opened.warnings(), opened.metadata().title()), (&[][..], Some("Harvest")));
    assert_eq!(fibula::read(&opened.to_doc().unwrap()).unwrap_err().kind(), ErrorKind::PasswordRequired);
    let clear = doc(&opened, &WriteOptions::new().no_password());
    assert_eq!(fibula::read(&clear).unwrap().to_markdown().unwrap(), original.to_markdown().unwrap());
}

#[test]
fn doc_output_does_not_take_a_password_that_was_not_needed() {
    let opened = ReadOptions::new().password("unused").read(&sample("Good").to_doc().unwrap()).unwrap();
    assert!(fibula::read(&opened.to_doc().unwrap()).is_ok());
}
