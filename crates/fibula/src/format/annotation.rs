//! Who made each comment, when, and about which text (MS-DOC 2.9.4 to 2.9.7).

use super::dttm;
use crate::base::{Cursor, Parse};
use crate::model::DateTime;

const INITIALS_SIZE: usize = 20;
const ATRD_POST10_SIZE: usize = 18;
const NO_BOOKMARK: u32 = u32::MAX;

/// An ATRDPre10.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Atrd {
    pub initials: String,
    /// An index into the [`owners`].
    pub ibst: u16,
    /// The [`bookmark_tag`] of its range.
    pub l_tag_bkmk: Option<u32>,
}

impl Atrd {
    pub const SIZE: usize = 30;

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let initials = Cursor::new(cursor.take(INITIALS_SIZE)?).counted_utf16().unwrap_or_default();
        let (ibst, _unused) = (cursor.u16()?, cursor.u32()?);
        Ok(Self { initials, ibst, l_tag_bkmk: Some(cursor.u32()?).filter(|&tag| tag != NO_BOOKMARK) })
    }
}

/// The date of a comment, from the AtrdExtra that Word 2002 added.
pub fn date(atrd_extra: &[u8], index: usize) -> Option<DateTime> {
    dttm::decode(Cursor::at(atrd_extra, index * ATRD_POST10_SIZE).ok()?.u32().ok()?)
}

/// The `lTag` of an ATNBE.
pub fn bookmark_tag(atnbe: &[u8]) -> Parse<u32> {
    let mut cursor = Cursor::new(atnbe);
    let _bmc = cursor.u16()?;
    cursor.u32()
}

pub fn owners(grp_xst: &[u8]) -> Parse<Vec<String>> {
    let mut cursor = Cursor::new(grp_xst);
    std::iter::from_fn(|| (!cursor.is_empty()).then(|| cursor.counted_utf16())).collect()
}
