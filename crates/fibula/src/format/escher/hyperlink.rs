//! The link of a shape: a Hyperlink Object after a class id (MS-OSHARED 2.3.7.1).

use super::strings::{sized, terminated_ansi, terminated_utf16};
use crate::base::{Cursor, Malformed, Parse};

const CLSID_SIZE: usize = 16;
const HAS_MONIKER: u32 = 0x001;
const HAS_LOCATION: u32 = 0x008;
const HAS_DISPLAY_NAME: u32 = 0x010;
const HAS_FRAME_NAME: u32 = 0x080;
const MONIKER_SAVED_AS_STRING: u32 = 0x100;

/// The first field of each class id.
const URL_MONIKER: u32 = 0x79EA_C9E0;
const FILE_MONIKER: u32 = 0x0000_0303;
/// endServer, versionNumber and the reserved fields.
const FILE_MONIKER_GAP: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hyperlink {
    /// With the place in it after a `#`.
    pub target: String,
    pub frame: Option<String>,
}

impl Hyperlink {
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
