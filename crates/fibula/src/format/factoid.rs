//! Smart tags (MS-DOC 2.9.251, 2.9.281; MS-OSHARED 2.3.4).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::{Cursor, Malformed, Parse};
use crate::model::{Recognizer, SmartTag, Vocabulary, XmlAttribute, XmlName};

const F_SUB_ENTITY: u16 = 0x0001;
const F_ANSI_STRING: u16 = 0x8000;
const STTB_HEADER_SIZE: usize = 6;
/// `cbHdr`, `sVer` and `cfactoid`.
const STORE_HEADER_SIZE: usize = 8;

struct FactoidType {
    element: XmlName,
    download_url: Arc<str>,
}

/// In the order of their bookmarks, which is also that of the property bags.
pub fn parse(sttbf_bkmk_factoid: &[u8], smart_tag_data: &[u8], count: usize) -> Parse<Vec<SmartTag>> {
    let mut infos = Cursor::at(sttbf_bkmk_factoid, STTB_HEADER_SIZE)?;
    let mut data = Cursor::new(smart_tag_data);
    let types: FxHashMap<_, _> = (0..data.u32()?).map(|_| factoid_type(&mut data)).collect::<Parse<_>>()?;
    data.skip(STORE_HEADER_SIZE)?;
    let strings: Vec<_> = (0..data.u32()?).map(|_| pb_string(&mut data)).collect::<Parse<_>>()?;
    let string = |index: u32| strings.get(index as usize).cloned().ok_or(Malformed("names a string that it lacks"));
    let no_namespace = Arc::<str>::default();
    let mut tag = || {
        let (_cch_data, _dw_id, flags, fto, _pfpb) =
            (infos.u16()?, infos.u32()?, infos.u16()?, infos.u16()?, infos.u32()?);
        let (id, c_prop, _cb_unknown) = (data.u16()?, data.u16()?, data.u16()?);
        let kind = types.get(&id).ok_or(Malformed("names a type that it lacks"))?;
        let mut property = || {
            let name = XmlName { namespace: no_namespace.clone(), name: string(data.u32()?)? };
            Ok(XmlAttribute { name, value: string(data.u32()?)? })
        };
        Ok(SmartTag {
            element: kind.element.clone(),
            attributes: (0..c_prop).map(|_| property()).collect::<Parse<_>>()?,
            download_url: kind.download_url.clone(),
            recognizer: Recognizer::from_code(fto).unwrap_or_default(),
            is_part: flags & F_SUB_ENTITY != 0,
        })
    };
    (0..count).map(|_| tag()).collect()
}

/// With its `id`.
fn factoid_type(data: &mut Cursor) -> Parse<(u16, FactoidType)> {
    let cb_factoid = data.u32()?;
    let mut cursor = Cursor::new(data.take(cb_factoid as usize)?);
    // Specified as 32 bits, but some versions of Word put something else in the upper half.
    let (id, _) = (cursor.u16()?, cursor.u16()?);
    let element = XmlName { namespace: pb_string(&mut cursor)?, name: pb_string(&mut cursor)? };
    Ok((id, FactoidType { element, download_url: pb_string(&mut cursor)? }))
}

fn pb_string(cursor: &mut Cursor) -> Parse<Arc<str>> {
    let header = cursor.u16()?;
    let cch = usize::from(header & !F_ANSI_STRING);
    Ok(if header & F_ANSI_STRING == 0 {
        cursor.utf16(cch)?.into()
    } else {
        encoding_rs::WINDOWS_1252.decode_without_bom_handling(cursor.take(cch)?).0.into()
    })
}
