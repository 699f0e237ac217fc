//! The pair of tables that says where bookmarks of one kind start and end (MS-DOC 2.8.1 to 2.8.4, 2.8.10 to 2.8.13).

use std::ops::Range;

use super::Cp;
use super::plc::{self, Plc};
use super::sprm::{bits, field};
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

/// The tables of starts and of ends, for bookmarks in the order of their starts.
pub fn to_bytes(layout: Layout, bookmarks: &[Bookmark], text_end: Cp) -> [Vec<u8>; 2] {
    // Those that end together do so from the inside out.
    let mut by_end: Vec<_> = (0..bookmarks.len()).rev().collect();
    by_end.sort_by_key(|&ibkf| bookmarks[ibkf].cps.end);
    let mut ibkls = vec![0; bookmarks.len()];
    by_end.iter().enumerate().for_each(|(ibkl, &ibkf)| ibkls[ibkf] = ibkl);
    let starts: Vec<_> = bookmarks.iter().map(|bookmark| bookmark.cps.start).collect();
    let ends: Vec<_> = by_end.iter().map(|&ibkf| bookmarks[ibkf].cps.end).collect();
    let open_at = |cp| starts.partition_point(|&at| at <= cp).saturating_sub(ends.partition_point(|&at| at <= cp));

    let width = if layout.has_long_ibkl { size_of::<u32>() } else { size_of::<u16>() };
    let push = |out: &mut Vec<u8>, number: usize| out.extend(&(number as u32).to_le_bytes()[..width]);
    let (mut bkfs, mut bkls) = (Vec::new(), Vec::new());
    for ((bookmark, ibkl), (ibkf, &end)) in bookmarks.iter().zip(ibkls).zip(by_end.into_iter().zip(&ends)) {
        push(&mut bkfs, ibkl);
        bkfs.extend(bookmark.columns.map_or(0, bkc).to_le_bytes());
        if layout.end_size != 0 {
            push(&mut bkfs, open_at(bookmark.cps.start) + usize::from(bookmark.cps.is_empty()));
            push(&mut bkls, ibkf);
            push(&mut bkls, open_at(end));
        }
    }
    [(starts, bkfs), (ends, bkls)].map(|(cps, data)| plc::to_bytes(cps.into_iter().chain([text_end.plus(1)]), &data))
}

fn bkc((first, last): (u8, u8)) -> u16 {
    let limit = (u16::from(last) + 1).min(bits(ITC_LIM, ITC_LIM));
    F_COL | field(u16::from(first).min(limit - 1), ITC_FIRST) | field(limit, ITC_LIM)
}
