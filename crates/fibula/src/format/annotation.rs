//! Who made each comment, when, and about which text (MS-DOC 2.9.4 to 2.9.7).

use super::{dttm, sttb};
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

/// In UTF-16 code units.
pub const LONGEST_INITIALS: usize = 9;
pub const LONGEST_OWNER: usize = 55;
pub const MOST_OWNERS: usize = 0x7FFF;
const BMC_ANNOTATION: u16 = 0x0100;

impl Atrd {
    pub fn write(&self, out: &mut Vec<u8>) {
        let start = out.len();
        sttb::push_xst(out, sttb::prefix(&self.initials, LONGEST_INITIALS));
        out.resize(start + INITIALS_SIZE, 0);
        sttb::push_words(out, [self.ibst, 0, 0]);
        out.extend(self.l_tag_bkmk.unwrap_or(NO_BOOKMARK).to_le_bytes());
    }
}

/// Adds the ATRDPost10 of a comment that answers no other.
pub fn write_date(date: Option<DateTime>, atrd_extra: &mut Vec<u8>) {
    let start = atrd_extra.len();
    atrd_extra.extend(dttm::encode(date).to_le_bytes());
    atrd_extra.resize(start + ATRD_POST10_SIZE, 0);
}

pub fn atnbe(l_tag: u32) -> Vec<u8> {
    [&BMC_ANNOTATION.to_le_bytes()[..], &l_tag.to_le_bytes(), &NO_BOOKMARK.to_le_bytes()].concat()
}
