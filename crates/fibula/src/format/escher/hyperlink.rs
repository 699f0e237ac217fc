//! The link of a shape: a Hyperlink Object after a class id (MS-OSHARED 2.3.7.1).

use super::record::put;
use super::strings::{sized, terminated_ansi, terminated_utf16, to_terminated_utf16};
use crate::base::{Cursor, Malformed, Parse};

const CLSID_SIZE: usize = 16;
const HAS_MONIKER: u32 = 0x001;
const IS_ABSOLUTE: u32 = 0x002;
const HAS_LOCATION: u32 = 0x008;
const HAS_DISPLAY_NAME: u32 = 0x010;
const HAS_FRAME_NAME: u32 = 0x080;
const MONIKER_SAVED_AS_STRING: u32 = 0x100;

/// The first field of each class id.
const URL_MONIKER: u32 = 0x79EA_C9E0;
const STD_HLINK: u32 = 0x79EA_C9D0;
const FILE_MONIKER: u32 = 0x0000_0303;
/// What follows it in those of a link and of a URL.
const CLSID_REST: [u32; 3] = [0x11CE_BAF9, 0xAA00_828C, 0x0BA9_4B00];
const STREAM_VERSION: u32 = 2;
/// endServer, versionNumber and the reserved fields.
const FILE_MONIKER_GAP: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hyperlink {
    /// With the place in it after a `#`.
    pub target: String,
    pub frame: Option<String>,
}

impl Hyperlink {
    pub fn to_bytes(&self) -> Vec<u8> {
        let split = self.target.split_once('#').filter(|(_, location)| !location.is_empty());
        let (address, location) = split.map_or((&*self.target, None), |(address, location)| (address, Some(location)));
        let is_url = address.split_once(':').is_some_and(|(scheme, _)| scheme.len() > 1);
        let flags = match address {
            "" => 0,
            _ if is_url => HAS_MONIKER | IS_ABSOLUTE,
            _ => HAS_MONIKER | MONIKER_SAVED_AS_STRING,
        };
        let flags = flags | location.map_or(0, |_| HAS_LOCATION) | self.frame.as_ref().map_or(0, |_| HAS_FRAME_NAME);
        let counted = |out: &mut Vec<u8>, text: &str, unit: usize| {
            let bytes = to_terminated_utf16(text);
            put(out, &[(bytes.len() / unit) as u32]);
            out.extend(bytes);
        };
        let mut out = Vec::new();
        put(&mut out, &[&[STD_HLINK][..], &CLSID_REST, &[STREAM_VERSION, flags]].concat());
        if let Some(frame) = &self.frame {
            counted(&mut out, frame, size_of::<u16>());
        }
        if is_url {
            put(&mut out, &[&[URL_MONIKER][..], &CLSID_REST].concat());
            counted(&mut out, address, size_of::<u8>());
        } else if !address.is_empty() {
            counted(&mut out, address, size_of::<u16>());
        }
        if let Some(location) = location {
            counted(&mut out, location, size_of::<u16>());
        }
        out
    }

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let cursor = &mut Cursor::at(bytes, CLSID_SIZE)?;
        let (_stream_version, flags) = (cursor.u32()?, cursor.u32()?);
        let optional = |cursor: &mut Cursor, flag| (flags & flag != 0).then(|| string(cursor)).transpose();
        optional(cursor, HAS_DISPLAY_NAME)?;
        let frame = optional(cursor, HAS_FRAME_NAME)?;
        let mut target = match flags & (HAS_MONIKER | MONIKER_SAVED_AS_STRING) {
            HAS_MONIKER => moniker(cursor)?,
            0 | MONIKER_SAVED_AS_STRING => String::new(),
            _ => string(cursor)?,
        };
        if let Some(location) = optional(cursor, HAS_LOCATION)?.filter(|location| !location.is_empty()) {
            target.extend(["#", &location]);
        }
        Ok(Self { target, frame })
    }
}

fn string(cursor: &mut Cursor) -> Parse<String> {
    let units = cursor.u32()? as usize;
    cursor.take(units.saturating_mul(2)).map(terminated_utf16)
}

fn moniker(cursor: &mut Cursor) -> Parse<String> {
    match Cursor::new(cursor.take(CLSID_SIZE)?).u32()? {
        URL_MONIKER => sized(cursor).map(terminated_utf16),
        FILE_MONIKER => {
            let parents = "..\\".repeat(usize::from(cursor.u16()?.min(u8::MAX.into())));
            let ansi_path = sized(cursor)?;
            cursor.skip(FILE_MONIKER_GAP)?;
            let mut unicode = Cursor::new(sized(cursor)?);
            if unicode.is_empty() {
                return Ok(parents + &terminated_ansi(ansi_path));
            }
            let (_cb_unicode_path_bytes, _us_key_value) = (unicode.u32()?, unicode.u16()?);
            Ok(parents + &terminated_utf16(unicode.rest()))
        }
        _ => Err(Malformed("has an unknown kind of target")),
    }
}
