//! Property set streams (MS-OLEPS 2.21), which hold a document's summary and its custom properties.

pub mod ids;
mod value;
mod write;

pub use self::value::{FileTime, UNKNOWN_TYPE, Value, decode};
pub use self::write::{NewSet, stream_to_bytes};
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Malformed, Parse};

pub const SUMMARY_INFORMATION: &str = "\u{5}SummaryInformation";
/// Its second set holds the user-defined properties.
pub const DOCUMENT_SUMMARY_INFORMATION: &str = "\u{5}DocumentSummaryInformation";

const BYTE_ORDER: u16 = 0xFFFE;
const MOST_SETS: u32 = 2;

/// The one or two sets of a PropertySetStream. Each can be damaged without the other.
pub fn parse_stream(stream: &[u8]) -> Parse<Vec<Parse<PropertySet<'_>>>> {
    let mut cursor = Cursor::new(stream);
    if cursor.u16()? != BYTE_ORDER {
        return Err(Malformed("is not a property set"));
    }
    let (_version, _system_identifier) = (cursor.u16()?, cursor.u32()?);
    let _clsid: [u8; 16] = cursor.array()?;
    let count = cursor.u32()?.min(MOST_SETS);
    let mut next_set = || {
        // Macintosh programs swap its bytes, so a set is known by its place.
        let _fmtid: [u8; 16] = cursor.array()?;
        PropertySet::parse(Cursor::at(stream, cursor.u32()? as usize)?.rest())
    };
    Ok((0..count).map(|_| next_set()).collect())
}

/// MS-OLEPS 2.20.
#[derive(Debug, Default)]
pub struct PropertySet<'a> {
    /// Each with its id, in the order of the file.
    pub properties: Vec<(u32, Parse<Value<'a>>)>,
    /// The names of properties, by id.
    pub dictionary: Option<Parse<Vec<(u32, String)>>>,
    /// A code page that cannot be decoded. The strings were read as Western.
    pub unknown_codepage: Option<u16>,
}

impl<'a> PropertySet<'a> {
    /// `bytes` runs to the end of the stream, because the size that a set states is often wrong.
    fn parse(bytes: &'a [u8]) -> Parse<Self> {
        let bytes = skip_stray_padding(bytes);
        let mut cursor = Cursor::new(bytes);
        let (_size, count) = (cursor.u32()?, cursor.u32()?);
        let places = (0..count).map(|_| Ok((cursor.u32()?, cursor.u32()? as usize))).collect::<Parse<Vec<_>>>()?;

        let number = places.iter().find(|(id, _)| *id == ids::CODEPAGE).and_then(|&(_, at)| codepage_number(bytes, at));
        let known = number.and_then(Codepage::from_number);
        let codepage = known.unwrap_or_default();
        let mut set = Self { unknown_codepage: number.filter(|_| known.is_none()), ..Self::default() };

        // Properties that share their bytes could otherwise cost the square of the stream's size.
        let mut allowance = bytes.len().saturating_mul(2);
        for (id, offset) in places {
            let mut cursor = Cursor::new(bytes.get(offset..).unwrap_or_default());
            match id {
                ids::DICTIONARY => set.dictionary = Some(parse_dictionary(&mut cursor, codepage)),
                _ => set.properties.push((id, Value::parse(&mut cursor, codepage))),
            }
            allowance = allowance.checked_sub(cursor.position()).ok_or(Malformed("has properties that overlap"))?;
        }
        Ok(set)
    }
}

/// Word for Macintosh pads before the second set without counting that in its offset.
fn skip_stray_padding(bytes: &[u8]) -> &[u8] {
    let fits = |set: &&[u8]| Cursor::new(set).u32().is_ok_and(|size| size as usize <= set.len());
    let zeros = bytes.iter().take(3).take_while(|&&byte| byte == 0).count();
    (0..=zeros).map(|padding| &bytes[padding..]).find(fits).unwrap_or(bytes)
}

fn codepage_number(bytes: &[u8], offset: usize) -> Option<u16> {
    match Value::parse(&mut Cursor::at(bytes, offset).ok()?, Codepage::WESTERN) {
        // It is stored signed, so that UTF-8 is negative. Zero is the writer's own code page.
        Ok(Value::Integer(number)) if number != 0 => Some(number as u16),
        _ => None,
    }
}

/// MS-OLEPS 2.17.
fn parse_dictionary(cursor: &mut Cursor, codepage: Codepage) -> Parse<Vec<(u32, String)>> {
    let is_wide = codepage == Codepage::UTF_16;
    let count = cursor.u32()?;
    let mut entry = || {
        let (start, id) = (cursor.position(), cursor.u32()?);
        let name = decode(value::counted(cursor, if is_wide { 2 } else { 1 })?, codepage);
        if is_wide {
            value::skip_padding(cursor, start);
        }
        Ok((id, name))
    };
    (0..count).map(|_| entry()).collect()
}
