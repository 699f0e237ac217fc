//! The theme, which a .doc file keeps as a small package of its own.

use std::io::{self, Read};

use zip::ZipArchive;

use super::Writer;
use super::package::{Packing, Relations};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::Theme;

const FOLDER: &str = "theme/theme/";
const MEDIA_FOLDER: &str = "theme/media/";
const THEME_CONTENT: &str = "application/vnd.openxmlformats-officedocument.theme+xml";
const RELATIONSHIPS_CONTENT: &str = "application/vnd.openxmlformats-package.relationships+xml";

/// Each colour's name in DrawingML and in WordprocessingML.
const COLORS: [(&str, &str); 12] = [
    ("lt1", "light1"),
    ("dk1", "dark1"),
    ("lt2", "light2"),
    ("dk2", "dark2"),
    ("accent1", "accent1"),
    ("accent2", "accent2"),
    ("accent3", "accent3"),
    ("accent4", "accent4"),
    ("accent5", "accent5"),
    ("accent6", "accent6"),
    ("hlink", "hyperlink"),
    ("folHlink", "followedHyperlink"),
];
/// The same for what the colours are used for.
const USES: [(&str, &str); 12] = [
    ("bg1", "w:bg1"),
    ("tx1", "w:t1"),
    ("bg2", "w:bg2"),
    ("tx2", "w:t2"),
    ("accent1", "w:accent1"),
    ("accent2", "w:accent2"),
    ("accent3", "w:accent3"),
    ("accent4", "w:accent4"),
    ("accent5", "w:accent5"),
    ("accent6", "w:accent6"),
    ("hlink", "w:hyperlink"),
    ("folHlink", "w:followedHyperlink"),
];

pub(super) fn color_mapping(xml: &mut Xml, theme: &Theme) {
    let bytes = theme.color_mapping.bytes();
    let mapping = String::from_utf8_lossy(&bytes);
    xml.open("w:clrSchemeMapping");
    for (drawing_name, name) in USES {
        let color = mapping.split_once(&format!(" {drawing_name}=\"")).and_then(|(_, rest)| rest.split('"').next());
        xml.attr_if(name, COLORS.iter().find(|(known, _)| Some(*known) == color).map(|(_, color)| color));
    }
    xml.close_or_drop();
}

struct ThemePart {
    path: String,
    content_type: String,
    bytes: Vec<u8>,
}

impl Writer<'_> {
    pub(super) fn theme_parts(&mut self, main: &mut Relations) -> Result<()> {
        let Some(theme) = &self.document.theme else { return Ok(()) };
        let Some(parts) = unpack(&theme.package.bytes(), self.limits.inflated_size) else {
            self.warnings.damaged("theme", "cannot be unpacked; it is left out");
            return Ok(());
        };
        main.internal("theme", "theme/theme1.xml");
        for ThemePart { path, content_type, bytes } in parts {
            let packing = if content_type.ends_with("xml") { Packing::Deflate } else { Packing::Store };
            self.package.add(&format!("word/theme/{path}"), &content_type, &bytes, packing)?;
        }
        Ok(())
    }
}

/// The theme, and the pictures that it fills shapes with. `room` bounds their total size.
fn unpack(package: &[u8], mut room: usize) -> Option<Vec<ThemePart>> {
    let mut archive = ZipArchive::new(io::Cursor::new(package)).ok()?;
    let mut parts: Vec<ThemePart> = Vec::new();
    let mut seen = rustc_hash::FxHashSet::default();
    let names: Vec<String> = archive.file_names().filter_map(|name| Some(name.ok()?.into_owned())).collect();
    for name in names {
        let (path, content_type) = match (name.strip_prefix(FOLDER), name.strip_prefix(MEDIA_FOLDER)) {
            (Some(path @ "theme1.xml"), _) => (path.to_owned(), THEME_CONTENT.to_owned()),
            (Some(path @ "_rels/theme1.xml.rels"), _) => (path.to_owned(), RELATIONSHIPS_CONTENT.to_owned()),
            (_, Some(file)) if !file.is_empty() => (format!("media/{file}"), picture_type(file)?),
            _ => continue,
        };
        let mut bytes = Vec::new();
        archive.by_name(&name).ok()?.take((room as u64).saturating_add(1)).read_to_end(&mut bytes).ok()?;
        room = room.checked_sub(bytes.len())?;
        if content_type == RELATIONSHIPS_CONTENT {
            // The document's own pictures are in word/media, under the same names.
            bytes = String::from_utf8(bytes).ok()?.replace("\"../media/", "\"media/").into_bytes();
        }
        if seen.insert(path.to_ascii_lowercase()) {
            parts.push(ThemePart { path, content_type, bytes });
        }
    }
    parts.iter().any(|part| part.content_type == THEME_CONTENT).then_some(parts)
}

/// `None` unless the name is a plain one.
fn picture_type(file: &str) -> Option<String> {
    let is_plain = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let (_, extension) = file.split_once('.').filter(|(stem, extension)| is_plain(stem) && is_plain(extension))?;
    Some(format!("image/{}", if extension == "jpg" { "jpeg" } else { extension }))
}
