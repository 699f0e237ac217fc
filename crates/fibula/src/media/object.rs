//! Embedded objects as files that their programs open. The content decides, since WPS names no program.

mod native;
mod package;
mod workbook;

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::compound;
use crate::base::codepage::Codepage;
use crate::base::{Blob, Limits, Storage, Warnings};
use crate::model::{Content, Document, EmbeddedObject, Shape};

/// The streams that hold a whole file of another format.
const FILE_STREAMS: [&str; 3] = ["Package", "package_stream", "Contents"];
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"%PDF-", "pdf"),
    (b"{\\rtf", "rtf"),
    (b"8BPS", "psd"),
    (b"\x89PNG", "png"),
    (b"\xFF\xD8\xFF", "jpeg"),
    (b"GIF8", "gif"),
    (BMP_SIGNATURE, "bmp"),
];
const BMP_SIGNATURE: &[u8] = b"BM";
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// The formats that are compound files themselves, by their main streams.
const MAIN_STREAMS: [(&str, &str); 6] = [
    ("WordDocument", "doc"),
    ("Workbook", "xls"),
    ("Book", "xls"),
    ("PowerPoint Document", "ppt"),
    ("VisioDocument", "vsd"),
    ("__properties_version1.0", "msg"),
];

pub struct ObjectFile {
    /// The name that a packaged file had. It is untrusted, and may be a path.
    pub name: Option<String>,
    pub extension: &'static str,
    pub data: Blob,
}

/// Each object that has its content in the document, once, with the first shape that shows it.
pub fn all(document: &Document) -> Vec<(&EmbeddedObject, &Shape)> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    document.for_each_paragraph(&mut |paragraph| {
        for run in &paragraph.runs {
            let Content::Drawing(drawing) = &run.content else { continue };
            let mut pending = vec![&drawing.shape];
            while let Some(shape) = pending.pop() {
                let object = shape.object.as_ref().filter(|object| !object.is_link && seen.insert(Arc::as_ptr(object)));
                found.extend(object.map(|object| (&**object, shape)));
                pending.extend(shape.children.iter().rev());
            }
        }
    });
    found
}

/// `codepage` is that of the names in old packages. It fails when the storage cannot be a compound file.
pub fn file(storage: &Storage, codepage: Codepage, limits: &Limits, warnings: &Warnings) -> io::Result<ObjectFile> {
    let main = MAIN_STREAMS.iter().find(|(stream, _)| storage.stream(stream).is_some());
    if main.is_none() {
        let in_stream = || FILE_STREAMS.iter().find_map(|name| whole_file(storage.stream(name)?, limits));
        if let Some(file) = native::file(storage, codepage, limits, warnings).or_else(in_stream) {
            return Ok(file);
        }
    }
    let extension = main.map_or("bin", |&(_, extension)| extension);
    let mut storage = storage.clone();
    if extension == "xls" {
        workbook::show_window(&mut storage);
    }
    Ok(ObjectFile { name: None, extension, data: compound::file(&storage)?.into() })
}

fn whole_file(data: &Blob, limits: &Limits) -> Option<ObjectFile> {
    let start = data.get_up_to(0, size_of::<u64>());
    if start.starts_with(ZIP_SIGNATURE) {
        return Some(package::file(data, limits));
    }
    let &(_, extension) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature))?;
    Some(ObjectFile { name: None, extension, data: data.clone() })
}

#[cfg(test)]
mod tests;
