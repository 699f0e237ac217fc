//! Formatted disk pages, which give property lists to stretches of the stream (MS-DOC 2.9.33, 2.9.174).

use std::ops::Range;

use super::Fc;
use super::plc::Plc;
use crate::base::{Cursor, Malformed, Parse};

pub const PAGE_SIZE: usize = 512;
const PN_MASK: u32 = (1 << 22) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FkpKind {
    Chpx,
    Papx,
    Word6Papx,
}

impl FkpKind {
    /// The size of the entry that each run has after the offsets: a word offset, and for paragraphs a layout cache.
    pub fn entry_size(self) -> usize {
        match self {
            Self::Chpx => 1,
            Self::Papx => 13,
            Self::Word6Papx => 7,
        }
    }

    /// Where in the page the property list at this word offset is.
    fn properties(self, page: &[u8], word_offset: u8) -> Parse<Range<usize>> {
        if word_offset == 0 {
            return Ok(0..0);
        }
        let mut cursor = Cursor::at(page, 2 * usize::from(word_offset))?;
        let size = match (self, usize::from(cursor.u8()?)) {
            (Self::Chpx, bytes) => bytes,
            (Self::Word6Papx, words) => 2 * words,
            (Self::Papx, 0) => 2 * usize::from(cursor.u8()?),
            (Self::Papx, words) => 2 * words - 1,
        };
        Ok(cursor.position()..cursor.position() + size.min(cursor.rest().len()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FkpRun {
    pub fcs: Range<Fc>,
    /// Where in the page its grpprl, or its GrpprlAndIstd, is.
    pub properties: Range<usize>,
}

/// The offset of each page that a bin table lists (2.8.5, 2.8.6).
pub fn page_offsets(bin_table: &[u8]) -> Parse<Vec<usize>> {
    let offset = |(_, pn)| Ok((Cursor::new(pn).u32()? & PN_MASK) as usize * PAGE_SIZE);
    Plc::parse(bin_table, size_of::<u32>())?.iter().map(offset).collect()
}

pub fn runs(page: &[u8], kind: FkpKind) -> Parse<impl Iterator<Item = FkpRun>> {
    let (&count, body) = page.split_last().ok_or(Malformed::TRUNCATED)?;
    let size = size_of::<u32>() + usize::from(count) * (size_of::<u32>() + kind.entry_size());
    let plc = Plc::parse(body.get(..size).ok_or(Malformed("has more runs than fit"))?, kind.entry_size())?;
    Ok(plc.iter().map(move |(bounds, entry)| FkpRun {
        fcs: Fc(bounds.start.0)..Fc(bounds.end.0),
        properties: Cursor::new(entry).u8().and_then(|offset| kind.properties(page, offset)).unwrap_or_default(),
    }))
}
