//! The pair of tables that says where bookmarks of one kind start and end (MS-DOC 2.8.1 to 2.8.4, 2.8.10 to 2.8.13).

use std::ops::Range;

use super::Cp;
use super::plc::Plc;
use crate::base::{Cursor, Parse};

// BKC (2.9.8).
const ITC_FIRST: u16 = 0x007F;
const ITC_LIM: u16 = 0x3F00;
const F_COL: u16 = 0x8000;

/// How the two tables are laid out, named after the data element of the first.
#[derive(Clone, Copy)]
pub struct Layout {
    pub start_size: usize,
    pub end_size: usize,
    has_long_ibkl: bool,
}

impl Layout {
    pub const FBKF: Self = Self { start_size: 4, end_size: 0, has_long_ibkl: false };
    pub const FBKFD: Self = Self { start_size: 6, end_size: 4, has_long_ibkl: false };
    pub const BKF: Self = Self { start_size: 6, end_size: 0, has_long_ibkl: true };
    pub const BKFD: Self = Self { start_size: 10, end_size: 8, has_long_ibkl: true };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bookmark {
    pub cps: Range<Cp>,
    /// The first and the last column, when it covers only some of a table's.
    pub columns: Option<(u8, u8)>,
}

/// In the order of their names. One whose end is not in the table is empty.
pub fn parse(plcf_bkf: &[u8], plcf_bkl: &[u8]) -> Parse<Vec<Bookmark>> {
    parse_as(Layout::FBKF, plcf_bkf, plcf_bkl)
}

pub fn parse_as(layout: Layout, plcf_bkf: &[u8], plcf_bkl: &[u8]) -> Parse<Vec<Bookmark>> {
    let ends = Plc::parse(plcf_bkl, layout.end_size)?;
    let parse = |(Range { start, .. }, fbkf)| {
        let mut cursor = Cursor::new(fbkf);
        let ibkl = if layout.has_long_ibkl { cursor.u32()? } else { cursor.u16()?.into() };
        let bkc = cursor.u16()?;
        let end = ends.position(ibkl as usize).map_or(start, Cp).max(start);
        let column = |mask: u16| ((bkc & mask) >> mask.trailing_zeros()) as u8;
        let (first, limit) = (column(ITC_FIRST), column(ITC_LIM));
        Ok(Bookmark { cps: start..end, columns: (bkc & F_COL != 0 && first < limit).then(|| (first, limit - 1)) })
    };
    Plc::parse(plcf_bkf, layout.start_size)?.iter().map(parse).collect()
}
