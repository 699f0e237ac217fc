//! Structured document tags and the schemas that name them (MS-DOC 2.9.117, 2.9.239, 2.9.284).

use std::sync::Arc;

use super::{Numbering, sttb};
use crate::base::{Cursor, Malformed, Parse};
use crate::model::{CustomXml, Enclosed, Vocabulary, XmlAttribute, XmlName};

const UNKNOWN_NAME: Malformed = Malformed("uses a name that its schemas lack");

struct Xsdr {
    uri: Arc<str>,
    manifest: Arc<str>,
    elements: Vec<Arc<str>>,
    attributes: Vec<Arc<str>>,
}

/// In the order of their bookmarks.
pub fn parse(sttbf_bkmk_sdt: &[u8], hplxsdr: &[u8]) -> Parse<Vec<CustomXml>> {
    let schemas = xsdrs(hplxsdr)?;
    let mut cursor = Cursor::new(sttbf_bkmk_sdt);
    let (_f_extend, c_data, _cb_extra) = (cursor.u16()?, cursor.u32()?, cursor.u16()?);
    (0..c_data).map(|_| sdti(&mut cursor, &schemas)).collect()
}

fn xsdrs(hplxsdr: &[u8]) -> Parse<Vec<Xsdr>> {
    let mut cursor = Cursor::new(hplxsdr);
    (0..cursor.u32()?).map(|_| xsdr(&mut cursor)).collect()
}

fn xsdr(cursor: &mut Cursor) -> Parse<Xsdr> {
    let (uri, manifest) = (cursor.counted_utf16()?.into(), cursor.counted_utf16()?.into());
    let mut names = || Ok(sttb::parse_long(cursor)?.into_iter().map(|entry| entry.text.into()).collect());
    Ok(Xsdr { uri, manifest, elements: names()?, attributes: names()? })
}

fn sdti(cursor: &mut Cursor, schemas: &[Xsdr]) -> Parse<CustomXml> {
    let (_cch_data, _dw_id) = (cursor.u16()?, cursor.u32()?);
    let (schema, element) = tiq(cursor, schemas, |schema| &schema.elements)?;
    let (sdtt, cfsdap, cb_placeholder) = (cursor.u32()?, cursor.u32()?, cursor.u32()?);
    let mut fsdap = || {
        let (_, name) = tiq(cursor, schemas, |schema| &schema.attributes)?;
        let (value, _terminator) = (cursor.counted_utf16()?.into(), cursor.u16()?);
        Ok(XmlAttribute { name, value })
    };
    let attributes = (0..cfsdap).map(|_| fsdap()).collect::<Parse<_>>()?;
    let placeholder = cursor.utf16(cb_placeholder as usize / size_of::<u16>())?.trim_end_matches('\0').into();
    let encloses = sdtt.try_into().ok().and_then(Enclosed::from_code).unwrap_or_default();
    Ok(CustomXml { element, attributes, manifest: schema.manifest.clone(), placeholder, encloses })
}

/// MS-DOC 2.9.325 has the two tables the wrong way round, going by 2.9.352, which says what they hold.
fn tiq<'a>(cursor: &mut Cursor, schemas: &'a [Xsdr], names: fn(&Xsdr) -> &[Arc<str>]) -> Parse<(&'a Xsdr, XmlName)> {
    let schema = schemas.get(cursor.u32()? as usize).ok_or(UNKNOWN_NAME)?;
    let name = names(schema).get(cursor.u32()? as usize).ok_or(UNKNOWN_NAME)?.clone();
    Ok((schema, XmlName { namespace: schema.uri.clone(), name }))
}

/// `cchData`: the fixed part of an SDTI, in UTF-16 code units.
const SDTI_LENGTH: u16 = 0x000C;

/// The SttbfBkmkSdt, and an Hplxsdr that is `known` with the names that it lacks.
pub fn to_bytes(elements: &[&CustomXml], known: &[u8]) -> [Vec<u8>; 2] {
    let mut schemas = Schemas::from(xsdrs(known).unwrap_or_default());
    let mut out = Vec::new();
    sttb::push_long_header(&mut out, elements.len(), 0);
    let push =
        |out: &mut Vec<u8>, numbers: &[usize]| out.extend(numbers.iter().flat_map(|&n| (n as u32).to_le_bytes()));
    for (dw_id, xml) in (1..).zip(elements) {
        let schema = schemas.of(&xml.element.namespace, &xml.manifest);
        let element = schemas.entries[schema].elements.of(xml.element.name.clone());
        let sdtt = xml.encloses.max(Enclosed::Text).code().into();
        let placeholder: Vec<_> = xml.placeholder.encode_utf16().chain([0]).collect();
        sttb::push_words(&mut out, [SDTI_LENGTH]);
        push(&mut out, &[dw_id, schema, element, sdtt, xml.attributes.len(), size_of_val(&placeholder[..])]);
        for XmlAttribute { name, value } in &xml.attributes {
            let schema = schemas.of(&name.namespace, &Arc::default());
            push(&mut out, &[schema, schemas.entries[schema].attributes.of(name.name.clone())]);
            sttb::push_xstz(&mut out, value);
        }
        sttb::push_words(&mut out, placeholder);
    }
    [out, schemas.into_bytes()]
}

struct Schemas {
    uris: Numbering<Arc<str>>,
    /// In the order of `uris`.
    entries: Vec<Schema>,
}

#[derive(Default)]
struct Schema {
    manifest: Arc<str>,
    elements: Numbering<Arc<str>>,
    attributes: Numbering<Arc<str>>,
}

impl From<Vec<Xsdr>> for Schemas {
    fn from(xsdrs: Vec<Xsdr>) -> Self {
        let split = |Xsdr { uri, manifest, elements, attributes }| {
            (uri, Schema { manifest, elements: Numbering::from(elements), attributes: Numbering::from(attributes) })
        };
        let (uris, entries): (Vec<_>, _) = xsdrs.into_iter().map(split).unzip();
        Self { uris: uris.into(), entries }
    }
}

impl Schemas {
    fn of(&mut self, uri: &Arc<str>, manifest: &Arc<str>) -> usize {
        let index = self.uris.of(uri.clone());
        self.entries.resize_with(self.uris.values.len(), Schema::default);
        if !manifest.is_empty() {
            self.entries[index].manifest = manifest.clone();
        }
        index
    }

    fn into_bytes(self) -> Vec<u8> {
        let mut out = (self.entries.len() as u32).to_le_bytes().to_vec();
        for (uri, schema) in self.uris.values.iter().zip(self.entries) {
            sttb::push_xst(&mut out, uri);
            sttb::push_xst(&mut out, &schema.manifest);
            for names in [schema.elements.values, schema.attributes.values] {
                sttb::push_long_header(&mut out, names.len(), 0);
                names.iter().for_each(|name| sttb::push_xst(&mut out, name));
            }
        }
        out
    }
}
