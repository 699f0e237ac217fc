//! What each target in `fuzz/` does with its input. Errors are expected, and nothing here catches a panic.

mod bundle;
#[cfg(test)]
pub mod seeds;
#[cfg(test)]
mod tests;

use std::io;

use bytes::Bytes;

use crate::base::{Blob, Limits, Warnings};
use crate::container::Repaired;
use crate::media::math::{self, FieldContent};
use crate::media::{compound, web};
use crate::model::{Picture, PictureFormat};
use crate::{Changes, Document, ErrorKind, Format, Media, ReadOptions, WriteOptions};

/// That of the encrypted seeds.
const PASSWORD: &str = "password";
/// The first byte of an input to [`picture`] chooses among these.
const PICTURE_FORMATS: [PictureFormat; 5] =
    [PictureFormat::Wmf, PictureFormat::Emf, PictureFormat::Pict, PictureFormat::Dib, PictureFormat::Tiff];

fn options() -> ReadOptions {
    ReadOptions::new().embedded(2).password(PASSWORD)
}

/// A compound file: opened, repaired, audited and written again.
pub fn container(input: &[u8]) {
    let (file, limits, warnings) = (Bytes::copy_from_slice(input), Limits::default(), Warnings::default());
    let opened = crate::container::open(&file, &limits, &warnings).ok();
    let repaired = Repaired::new(&file).and_then(|mut repaired| repaired.root(&limits, &warnings));
    for root in opened.iter().chain(&repaired) {
        _ = compound::file(root);
    }
    _ = options().check(input);
}

/// A whole file of any format: inspected, read and converted.
pub fn file(input: &[u8]) {
    let options = options();
    _ = options.info(input).map(|info| info.to_string());
    _ = options.dump(input, None).map(|dump| dump.to_string());
    _ = options.check(input);
    compare_prepared(input);
    if let Ok(document) = options.read(input) {
        convert(document);
    }
}

/// What is read for one output has to give the same as the whole document, unless that is damaged.
fn compare_prepared(input: &[u8]) {
    if !input.starts_with(&crate::container::SIGNATURE) {
        return;
    }
    let whole = crate::read(input).ok().filter(|document| document.warnings().is_empty());
    let other = WriteOptions::new().changes(Changes::Reject).hidden(true).comments(true);
    for (format, options) in [(Format::Text, WriteOptions::new()), (Format::Markdown, other)] {
        let (mut prepared, mut expected) = (Vec::new(), Vec::new());
        let outcome =
            ReadOptions::new().prepare(input.to_vec(), format, &options).and_then(|it| it.write(&mut prepared));
        if outcome.is_ok() && whole.as_ref().is_some_and(|whole| whole.write(format, &options, &mut expected).is_ok()) {
            assert_eq!(String::from_utf8(prepared), String::from_utf8(expected));
        }
    }
}

/// A bundle of streams, which is put in a sound compound file.
pub fn streams(input: &[u8]) {
    if let Ok(bytes) = compound::file(&bundle::storage(input)) {
        file(&bytes);
    }
}

/// A bundle of parts, which is put in a sound zip archive.
pub fn parts(input: &[u8]) {
    if let Ok(bytes) = bundle::archive(input) {
        file(&bytes);
    }
}

/// Markdown, and the same bytes as plain text.
pub fn markdown(input: &[u8]) {
    if let Ok(document) = options().read_markdown(input, |_| Ok(input.to_vec())) {
        convert(document);
    }
    file(input);
}

/// A bundle of encrypted streams.
pub fn decryption(input: &[u8]) {
    let root = bundle::storage(input);
    _ = crate::container::encryption::method(&root);
    _ = crate::container::encryption::decrypt(root.clone(), Some(PASSWORD), &Limits::default(), &Warnings::default());
    if let Ok(bytes) = compound::file(&root) {
        _ = ReadOptions::new().info(&bytes).map(|info| info.to_string());
        _ = options().read(&bytes).and_then(|document| document.to_doc());
    }
}

/// A metafile or a bitmap, after a byte for its format.
pub fn picture(input: &[u8]) {
    let Some((&format, data)) = input.split_first() else { return };
    let picture = Picture::new(PICTURE_FORMATS[usize::from(format) % PICTURE_FORMATS.len()], data.to_vec().into());
    _ = web::file(&picture, &Limits::default(), &Warnings::default());
}

/// An "Equation Native" stream, and the same bytes as the instruction of an EQ field.
pub fn equation(input: &[u8]) {
    let of_field = match math::of_field(&String::from_utf8_lossy(input)) {
        FieldContent::Equation(equation) => Some(equation),
        FieldContent::Text(_) => None,
    };
    for equation in math::of_stream(&Blob::from(input.to_vec())).iter().chain(&of_field) {
        math::latex(equation);
        math::linear(equation);
        math::mathml(equation, true, &mut String::new());
    }
}

/// A bundle of the streams of a VBA project.
pub fn vba(input: &[u8]) {
    let most = Limits::default().expanded_size(input.len());
    _ = crate::media::vba::modules(&bundle::storage(input), most, &Warnings::default());
}

/// A bundle of streams. Whatever is written of it has to be readable.
pub fn round_trip(input: &[u8]) {
    let Ok(bytes) = compound::file(&bundle::storage(input)) else { return };
    let Ok(document) = options().read(&bytes) else { return };
    for write in [Document::to_doc, Document::to_docx] {
        let Ok(written) = write(&document) else { continue };
        match options().read(&written) {
            Ok(again) => _ = write(&again),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "the output cannot be read: {error}"),
        }
    }
}

fn convert(mut document: Document) {
    let plain = WriteOptions::new();
    let full = WriteOptions::new().changes(Changes::Reject).hidden(true).comments(true).mark_emphasis(true);
    let full = full.media(Media::Names).native_equations(true);
    for format in [Format::Text, Format::Markdown, Format::Html] {
        _ = document.write(format, &plain, io::sink());
        _ = document.write(format, &full, io::sink());
    }
    for format in [Format::Json, Format::Docm, Format::Doc] {
        _ = document.write(format, &full, io::sink());
    }
    _ = document.tables();
    _ = document.extract();
    document.replace("e", "ee");
    document.reject_changes();
    document.scrub();
    _ = document.to_text();
}
