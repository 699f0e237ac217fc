//! What a .doc file holds besides its text and formatting.

mod carried;
mod summary;
#[cfg(test)]
mod tests;

pub(super) use self::carried::drop_misnamed;
use super::output::Output;
use crate::base::{Storage, Stream, WarningKind, Warnings};
use crate::format::assoc::{self, Assoc};
use crate::format::streams::{COMP_OBJ, DATA_STORE, ITEM, ITEM_PROPERTIES, MACROS};
use crate::format::{Pair, dop, ttmbd};
use crate::model::{CustomXmlPart, Document, Layer};

/// Word.Document.8, which templates are too.
const CLASS_ID: [u8; 16] = [0x06, 0x09, 0x02, 0, 0, 0, 0, 0, 0xC0, 0, 0, 0, 0, 0, 0, 0x46];

/// The structures that a FIB points at.
pub(super) fn write(document: &Document, out: &mut Output, warnings: &Warnings) {
    settings(document, out, warnings);
    if let Some(theme) = &document.theme {
        out.add(Pair::OssTheme, &theme.package.bytes());
        out.add(Pair::ColorSchemeMapping, &theme.color_mapping.bytes());
    }
    if document.embedded_fonts.len() > ttmbd::MOST_FONTS.into() {
        let message = format_args!("those after the first {} are left out", ttmbd::MOST_FONTS);
        warnings.add(WarningKind::NotConverted, "embedded fonts", message);
    }
    let fonts = ttmbd::to_bytes(&document.embedded_fonts, &mut out.main);
    out.add(Pair::SttbTtmbd, &fonts);
    carried::write(&document.carried, out, warnings);
}

/// The other streams and storages of the file.
pub(super) fn entries(document: &Document, encrypted: bool, root: &mut Storage, warnings: &Warnings) {
    root.class_id = CLASS_ID;
    root.streams.push(stream(COMP_OBJ, comp_obj()));
    root.streams.extend(summary::streams(&document.metadata, encrypted));
    if !document.custom_xml.is_empty() {
        let storages = document.custom_xml.iter().map(data_store_item).collect();
        root.storages.push(Storage { name: DATA_STORE.into(), storages, ..Storage::default() });
    }
    root.storages.extend(document.macros.clone().map(|project| Storage { name: MACROS.into(), ..project }));
    carried::entries(&document.carried, root);
    drop_misnamed(root, warnings);
}

impl Output {
    fn has(&self, pair: Pair) -> bool {
        self.pairs[pair as usize].lcb > 0
    }
}

fn stream(name: &str, bytes: Vec<u8>) -> Stream {
    Stream { name: name.into(), data: bytes.into() }
}

fn settings(document: &Document, out: &mut Output, warnings: &Warnings) {
    let Document { settings, metadata, .. } = document;
    // The Dop repeats how the first section numbers its notes, for programs that look nowhere else.
    let mut repeated = settings.clone();
    if let Some(first) = document.sections.first() {
        repeated.footnotes.overlay(&first.format.footnotes);
        repeated.endnotes.overlay(&first.format.endnotes);
    }
    out.add(Pair::Dop, &dop::to_bytes(repeated, metadata, out.has(Pair::SttbfBkmkSdt)));

    let strings = [
        (Assoc::Title, &metadata.title, None),
        (Assoc::Subject, &metadata.subject, None),
        (Assoc::Keywords, &metadata.keywords, None),
        (Assoc::Author, &metadata.author, None),
        (Assoc::LastRevisedBy, &metadata.last_modified_by, None),
        (Assoc::Template, &settings.attached_template, Some("attached template")),
        (Assoc::DataSource, &settings.mail_merge_source, Some("mail merge source")),
        (Assoc::HeaderDocument, &settings.mail_merge_header, Some("mail merge header")),
        (Assoc::WritePassword, &settings.protection.write_password, Some("password to modify")),
    ];
    // Those without a place to warn of are in the summary too, at any length.
    let strings = strings.into_iter().filter_map(|(index, text, place)| {
        let text = text.as_deref()?;
        let fits = text.encode_utf16().count() <= assoc::LONGEST_STRING;
        if let Some(place) = place.filter(|_| !fits) {
            warnings.add(WarningKind::NotConverted, place, "left out, as it is too long");
        }
        fits.then_some((index, text))
    });
    out.add(Pair::SttbfAssoc, &assoc::to_bytes(strings));

    // The original also has the signature of the macros.
    let original = carried::structure(&document.carried, Pair::StwUser)
        .filter(|bytes| assoc::variables(bytes).is_ok_and(|variables| variables == settings.variables));
    out.add(Pair::StwUser, &original.unwrap_or_else(|| assoc::stw_user_to_bytes(&settings.variables).into()));

    if let Some(path) = &settings.save_transform {
        out.add(Pair::CustomXForm, &path.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    }
}

fn data_store_item(part: &CustomXmlPart) -> Storage {
    let mut streams = vec![Stream { name: ITEM.into(), data: part.xml.clone() }];
    if !part.properties.is_empty() {
        streams.push(Stream { name: ITEM_PROPERTIES.into(), data: part.properties.clone() });
    }
    Storage { name: part.name.clone(), streams, ..Storage::default() }
}

/// A CompObjStream (MS-OLEDS 2.3.8).
fn comp_obj() -> Vec<u8> {
    const HEADER: [u32; 3] = [0xFFFE_0001, 0x0A03, u32::MAX];
    const UNICODE_MARKER: u32 = 0x71B2_39F4;
    let mut out = HEADER.map(u32::to_le_bytes).concat();
    out.extend(CLASS_ID);
    for name in ["Microsoft Word 97-2003 Document\0", "MSWordDoc\0", "Word.Document.8\0"] {
        out.extend((name.len() as u32).to_le_bytes());
        out.extend(name.bytes());
    }
    // The same three names in Unicode are empty.
    out.extend([UNICODE_MARKER, 0, 0, 0].map(u32::to_le_bytes).concat());
    out
}
