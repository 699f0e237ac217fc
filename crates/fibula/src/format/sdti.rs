//! Structured document tags and the schemas that name them (MS-DOC 2.9.117, 2.9.239, 2.9.284).

use std::sync::Arc;

use super::sttb;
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
    let mut cursor = Cursor::new(hplxsdr);
    let schemas: Vec<_> = (0..cursor.u32()?).map(|_| xsdr(&mut cursor)).collect::<Parse<_>>()?;
    let mut cursor = Cursor::new(sttbf_bkmk_sdt);
    let (_f_extend, c_data, _cb_extra) = (cursor.u16()?, cursor.u32()?, cursor.u16()?);
    (0..c_data).map(|_| sdti(&mut cursor, &schemas)).collect()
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
