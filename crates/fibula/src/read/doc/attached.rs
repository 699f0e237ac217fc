//! What a file holds besides its text and formatting.

mod auto_text;

use crate::base::{Blob, Cursor, Limits, Parse, Storage, Stream, Warnings};
use crate::format::streams::{
    COMP_OBJ, DATA, DATA_STORE, ITEM, ITEM_PROPERTIES, MACROS, OBJECT_POOL, SIGNATURES, Streams, WORD_DOCUMENT,
};
use crate::format::{Pair, sttb, ttmbd};
use crate::model::{Carried, CustomXmlPart, EmbeddedFont, Feature, Theme};

pub(super) const SUMMARY: &str = "\u{5}SummaryInformation";
/// What the model holds in other ways.
const INTERPRETED: [&str; 10] = [
    COMP_OBJ,
    WORD_DOCUMENT,
    "0Table",
    "1Table",
    DATA,
    OBJECT_POOL,
    MACROS,
    DATA_STORE,
    SUMMARY,
    "\u{5}DocumentSummaryInformation",
];
const FEATURE_ENTRIES: [(&str, Feature); 3] =
    [(SIGNATURES[0], Feature::Signatures), (SIGNATURES[1], Feature::Signatures), ("Versions", Feature::Versions)];

/// A Tcg with just its version and its terminator.
const EMPTY_TCG_SIZE: usize = 2;
const WPMS_MAIN_DOC: u8 = 0x01;
const DOFRT_FS: u32 = 0;

fn structure(streams: &Streams, pair: Pair) -> Parse<Blob> {
    Ok(streams.table.slice_ref(streams.structure(pair)?).into())
}

pub(super) fn theme(streams: &Streams, warnings: &Warnings) -> Option<Theme> {
    let part = |pair| warnings.optional(structure(streams, pair), "theme", "it is left out");
    let package = part(Pair::OssTheme).filter(|package| !package.is_empty())?;
    Some(Theme { package, color_mapping: part(Pair::ColorSchemeMapping).unwrap_or_default() })
}

pub(super) fn custom_xml(root: &Storage, warnings: &Warnings) -> Vec<CustomXmlPart> {
    let part = |item: &Storage| {
        let Some(xml) = item.stream(ITEM).cloned() else {
            warnings.damaged("custom XML", "a part has no content, and is left out");
            return None;
        };
        let properties = item.stream(ITEM_PROPERTIES).cloned().unwrap_or_default();
        Some(CustomXmlPart { name: item.name.clone(), xml, properties })
    };
    root.storage(DATA_STORE).into_iter().flat_map(|store| &store.storages).filter_map(part).collect()
}

pub(super) fn embedded_fonts(streams: &Streams, warnings: &Warnings) -> Vec<EmbeddedFont> {
    let fonts = streams.structure(Pair::SttbTtmbd).and_then(|bytes| ttmbd::parse(bytes, &streams.word_document));
    warnings.optional(fonts, "table of embedded fonts", "they are left out").unwrap_or_default()
}

pub(super) fn macros(root: &Storage) -> Option<Storage> {
    root.storage(MACROS).filter(|project| !project.storages.is_empty()).cloned()
}

pub(super) fn carried(streams: &Streams, limits: &Limits) -> Carried {
    let root = &streams.root;
    let is_other = |name: &str| !INTERPRETED.iter().any(|known| known.eq_ignore_ascii_case(name));
    let mut carried = Carried::default();
    carried.storage.streams.extend(root.streams.iter().filter(|stream| is_other(&stream.name)).cloned());
    carried.storage.storages.extend(root.storages.iter().filter(|storage| is_other(&storage.name)).cloned());
    let mut features = Vec::new();
    for &pair in Pair::ALL.iter().filter(|pair| pair.is_kept()) {
        // Other programs leave stale offsets in pairs that they do not use.
        if let Some(data) = structure(streams, pair).ok().filter(|data| !data.is_empty()) {
            features.extend(feature(pair, &data.bytes()));
            // Word 97 changed the layout of all but the printer's.
            if streams.word6.is_none() || matches!(pair, Pair::PrDrvr | Pair::PrEnvPort | Pair::PrEnvLand) {
                carried.structures.push(Stream { name: format!("{pair:?}"), data });
            }
        }
    }
    let has_entry = |name| root.stream(name).is_some() || root.storage(name).is_some();
    features.extend(FEATURE_ENTRIES.into_iter().filter(|(name, _)| has_entry(name)).map(|(_, feature)| feature));
    // A table of no subdocuments still has its end position.
    if streams.structure(Pair::PlcfWkb).is_ok_and(|plc| plc.len() > 2 * size_of::<u32>()) {
        features.push(Feature::Subdocuments);
    }
    if let Some(entries) = auto_text::find(streams) {
        features.push(Feature::AutoText);
        carried.auto_text = auto_text::read(entries, limits).map(Box::new);
    }
    features.dedup();
    Carried { features, ..carried }
}

/// What a structure gives the user, if it is more than the empty one that Word always writes.
fn feature(pair: Pair, bytes: &[u8]) -> Option<Feature> {
    let (feature, is_there) = match pair {
        Pair::Cmds => (Feature::Customizations, has_customizations(bytes)),
        Pair::Pms | Pair::PmsNew => (Feature::MailMerge, bytes.first().is_some_and(|wpms| wpms & WPMS_MAIN_DOC != 0)),
        Pair::SttbfCaption => (Feature::Captions, sttb::parse(bytes).is_ok_and(|labels| !labels.is_empty())),
        Pair::RouteSlip => (Feature::RoutingSlip, true),
        Pair::MsoEnvelope => (Feature::EmailHeader, true),
        Pair::RgDofr => (
            Feature::Frames,
            Cursor::at(bytes, size_of::<u32>()).and_then(|mut dofrh| dofrh.u32()).is_ok_and(|dofrt| dofrt == DOFRT_FS),
        ),
        Pair::Hplxsdr => (Feature::XmlSchemas, Cursor::new(bytes).u32().is_ok_and(|count| count > 0)),
        _ => return None,
    };
    is_there.then_some(feature)
}

/// A Tcg also lists the macros, which is no customization: after that list come only their names (MS-DOC 2.9.316).
fn has_customizations(tcg: &[u8]) -> bool {
    const PLF_MCD: u8 = 0x01;
    const MCD_SIZE: usize = 24;
    const TCG_STTBF: u8 = 0x10;
    const MACRO_NAMES: u8 = 0x11;
    const TERMINATOR: u8 = 0x40;
    let only_macros = || -> Parse<bool> {
        let mut cursor = Cursor::at(tcg, size_of::<u8>())?;
        loop {
            match cursor.u8()? {
                PLF_MCD => {
                    let count = cursor.u32()? as usize;
                    cursor.skip(count.saturating_mul(MCD_SIZE))?;
                }
                TCG_STTBF => {
                    let (_f_extend, count, extra_size) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
                    for _ in 0..count {
                        cursor.counted_utf16()?;
                        cursor.skip(extra_size.into())?;
                    }
                }
                MACRO_NAMES => {
                    for _ in 0..cursor.u16()? {
                        let (_ibst, _name, _terminator) = (cursor.u16()?, cursor.counted_utf16()?, cursor.u16()?);
                    }
                }
                other => return Ok(other == TERMINATOR),
            }
        }
    };
    tcg.len() > EMPTY_TCG_SIZE && !only_macros().unwrap_or(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Document, Variable};
    use crate::read::doc::testing::{TestFile, narrow, sttb, xst};

    fn read(structures: Vec<(Pair, Vec<u8>)>) -> Document {
        let file = TestFile { structures, ..TestFile::new([narrow("a\r")]) };
        let warnings = Warnings::default();
        let (document, _) = crate::read::read(file.bytes().into(), &Default::default(), &warnings).unwrap();
        assert_eq!(warnings.into_vec(), []);
        document
    }

    #[test]
    fn variables_and_the_attached_template_are_read() {
        let variables = [vec![0xFF, 0xFF, 1, 0, 4, 0], xst("client"), vec![0; 4], xst("Ada")].concat();
        let settings = read(vec![(Pair::StwUser, variables), (Pair::SttbfAssoc, sttb(&["", "Letter.dot"]))]).settings;
        assert_eq!(settings.variables, [Variable { name: "client".into(), value: "Ada".into() }]);
        assert_eq!(settings.attached_template.as_deref(), Some("Letter.dot"));
    }

    #[test]
    fn a_list_of_macros_is_no_customization_but_a_key_is() {
        let macros = [vec![0xFF, 0x01, 1, 0, 0, 0], vec![0; 24], vec![0x40]].concat();
        assert_eq!(read(vec![(Pair::Cmds, macros)]).carried.features, []);
        let key = [vec![0xFF, 0x03, 1, 0, 0, 0], vec![0; 14], vec![0x40]].concat();
        let carried = read(vec![(Pair::Cmds, key.clone())]).carried;
        assert_eq!(carried.features, [Feature::Customizations]);
        assert_eq!(carried.structures, [Stream { name: "Cmds".into(), data: key.into() }]);
    }
}
