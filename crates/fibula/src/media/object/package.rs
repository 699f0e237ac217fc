//! Embedded zip packages: Office Open XML and OpenDocument.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::ObjectFile;
use crate::base::{Blob, Limits};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The end of the content type of the main part, or of the OpenDocument media type. A slide comes after the
/// presentations, which hold slides.
const TYPES: [(&str, &str); 19] = [
    ("wordprocessingml.document.main", "docx"),
    ("wordprocessingml.template.main", "dotx"),
    ("ms-word.document.macroEnabled.main", "docm"),
    ("ms-word.template.macroEnabledTemplate.main", "dotm"),
    ("spreadsheetml.sheet.main", "xlsx"),
    ("spreadsheetml.template.main", "xltx"),
    ("ms-excel.sheet.macroEnabled.main", "xlsm"),
    ("ms-excel.sheet.binary.macroEnabled.main", "xlsb"),
    ("presentationml.presentation.main", "pptx"),
    ("presentationml.slideshow.main", "ppsx"),
    ("ms-powerpoint.presentation.macroEnabled.main", "pptm"),
    ("presentationml.slide+", "sldx"),
    ("ms-visio.drawing.main", "vsdx"),
    ("opendocument.text", "odt"),
    ("opendocument.spreadsheet", "ods"),
    ("opendocument.presentation", "odp"),
    ("opendocument.graphics", "odg"),
    ("opendocument.formula", "odf"),
    ("opendocument.chart", "odc"),
];
const WORKBOOK: &str = "xl/workbook.xml";
/// More than the parts that are looked at take.
const LARGEST_PART: usize = 1 << 20;

pub(super) fn file(data: &Blob, limits: &Limits) -> ObjectFile {
    let bytes = data.bytes();
    let mut file = ObjectFile { name: None, extension: "zip", data: data.clone() };
    let Ok(mut archive) = ZipArchive::new(Cursor::new(&*bytes)) else { return file };
    let most = limits.inflated_size.min(LARGEST_PART);
    let types = ["[Content_Types].xml", "mimetype"].iter().find_map(|name| part(&mut archive, name, most));
    if let Some(&(_, extension)) = types.and_then(|types| TYPES.iter().find(|(name, _)| types.contains(name))) {
        file.extension = extension;
    }
    if let Some(shown) = with_window_shown(&mut archive, most, bytes.len()) {
        file.data = shown.into();
    }
    file
}

fn part(archive: &mut Archive, name: &str, most: usize) -> Option<String> {
    let mut text = String::new();
    let size = archive.by_name(name).ok()?.take(most as u64).read_to_string(&mut text).ok()?;
    (size < most).then_some(text)
}

/// A copy of a workbook whose window is hidden, without that attribute.
fn with_window_shown(archive: &mut Archive, most: usize, archive_size: usize) -> Option<Vec<u8>> {
    const HIDDEN: &str = r#" visibility="hidden""#;
    let mut xml = part(archive, WORKBOOK, most)?;
    let view = xml.find("<workbookView ")?;
    let at = view + xml[view..].split('>').next()?.find(HIDDEN)?;
    xml.replace_range(at..at + HIDDEN.len(), "");
    let (workbook, mut left) = (archive.index_for_name(WORKBOOK)?, archive_size as u64);
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for index in (0..archive.len()).filter(|&index| index != workbook) {
        let entry = archive.by_index_raw(index).ok()?;
        // Entries can overlap.
        left = left.checked_sub(entry.compressed_size())?;
        copy.raw_copy_file(entry).ok()?;
    }
    copy.start_file(WORKBOOK, SimpleFileOptions::default()).ok()?;
    copy.write_all(xml.as_bytes()).ok()?;
    Some(copy.finish().ok()?.into_inner())
}
