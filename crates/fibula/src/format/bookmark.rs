//! The pair of tables that says where bookmarks of one kind start and end (MS-DOC 2.8.10, 2.8.12).

use std::ops::Range;

use super::Cp;
use super::plc::Plc;
use crate::base::{Cursor, Parse};

const FBKF_SIZE: usize = 4;
// BKC (2.9.8).
const ITC_FIRST: u16 = 0x007F;
const ITC_LIM: u16 = 0x3F00;
const F_COL: u16 = 0x8000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bookmark {
    pub cps: Range<Cp>,
    /// The first and the last column, when it covers only some of a table's.
    pub columns: Option<(u8, u8)>,
}

/// In the order of their names. One whose end is not in the table is empty.
pub fn parse(plcf_bkf: &[u8], plcf_bkl: &[u8]) -> Parse<Vec<Bookmark>> {
    let ends = Plc::parse(plcf_bkl, 0)?;
    let parse = |(Range { start, .. }, fbkf)| {
        let mut cursor = Cursor::new(fbkf);
        let (ibkl, bkc) = (cursor.u16()?, cursor.u16()?);
        let end = ends.position(ibkl.into()).map_or(start, Cp).max(start);
        let column = |mask: u16| ((bkc & mask) >> mask.trailing_zeros()) as u8;
        let (first, limit) = (column(ITC_FIRST), column(ITC_LIM));
        Ok(Bookmark { cps: start..end, columns: (bkc & F_COL != 0 && first < limit).then(|| (first, limit - 1)) })
    };
    Plc::parse(plcf_bkf, FBKF_SIZE)?.iter().map(parse).collect()
}
