//! Smart tags (MS-DOC 2.9.251, 2.9.281; MS-OSHARED 2.3.4).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Numbering;
use super::sttb::{prefix, push_header, push_words, push_xst};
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

/// In UTF-16 code units.
const FACTOIDINFO_LENGTH: u16 = 6;
const CB_HDR: u16 = 0x000C;
const S_VER: u16 = 0x0100;

/// The SttbfBkmkFactoid and the SmartTagData.
pub fn to_bytes(tags: &[&SmartTag]) -> [Vec<u8>; 2] {
    let (mut types, mut strings) = (Numbering::default(), Numbering::default());
    let (mut infos, mut bags) = (Vec::new(), Vec::new());
    push_header(&mut infos, tags.len() as u16, 0);
    for (dw_id, tag) in (1u32..).zip(tags) {
        push_words(&mut infos, [FACTOIDINFO_LENGTH]);
        infos.extend(dw_id.to_le_bytes());
        push_words(&mut infos, [if tag.is_part { F_SUB_ENTITY } else { 0 }, tag.recognizer.code(), 0, 0]);
        let id = types.of([&*tag.element.namespace, &tag.element.name, &tag.download_url]) + 1;
        let attributes = &tag.attributes[..tag.attributes.len().min(u16::MAX.into())];
        push_words(&mut bags, [id as u16, attributes.len() as u16, 0]);
        let texts = attributes.iter().flat_map(|attribute| [&*attribute.name.name, &attribute.value]);
        bags.extend(texts.flat_map(|text| (strings.of(text) as u32).to_le_bytes()));
    }
    let mut data = (types.values.len() as u32).to_le_bytes().to_vec();
    for (id, texts) in (1u32..).zip(types.values) {
        let mut factoid_type = id.to_le_bytes().to_vec();
        texts.into_iter().for_each(|text| push_pb_string(&mut factoid_type, text));
        data.extend((factoid_type.len() as u32).to_le_bytes());
        data.extend(factoid_type);
    }
    push_words(&mut data, [CB_HDR, S_VER, 0, 0]);
    data.extend((strings.values.len() as u32).to_le_bytes());
    strings.values.into_iter().for_each(|text| push_pb_string(&mut data, text));
    data.extend(bags);
    [infos, data]
}

fn push_pb_string(out: &mut Vec<u8>, text: &str) {
    let text = prefix(text, (!F_ANSI_STRING).into());
    if text.is_ascii() {
        push_words(out, [text.len() as u16 | F_ANSI_STRING]);
        out.extend(text.bytes());
    } else {
        push_xst(out, text);
    }
}
