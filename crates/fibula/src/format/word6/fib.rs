//! The FIB of Word 6, which has no counts before its arrays.

use crate::base::{Cursor, Malformed, Parse};
use crate::format::fib::{FcLcb, Fib, FibBase, Part};
use crate::format::{Fc, Pair};

const SPARE_OFFSETS: usize = 4;
/// The page counts stand between these pairs and the rest.
const FIRST_PAIRS: usize = Pair::SttbfAtnBkmk as usize + 1;
const ALL_PAIRS: usize = Pair::SttbTtmbd as usize + 1;

pub(super) struct OldFib {
    pub fib: Fib,
    pub chpx_pages: Pages,
    pub papx_pages: Pages,
}

/// The formatting pages of one kind, of which a bin table may list only the first few.
#[derive(Clone, Copy)]
pub(super) struct Pages {
    pub first: u16,
    pub count: u16,
}

impl OldFib {
    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let (base, cb_mac) = (FibBase::parse(&mut cursor)?, cursor.u32()?);
        cursor.skip(SPARE_OFFSETS * size_of::<u32>())?;
        let mut ccp = [0; Part::COUNT];
        for length in &mut ccp {
            *length = u32::try_from(cursor.i32()?).map_err(|_| Malformed("gives a part a negative length"))?;
        }
        let _ccp_spare = cursor.u32()?;
        let pair = |cursor: &mut Cursor| Ok(FcLcb { fc: Fc(cursor.u32()?), lcb: cursor.u32()? });
        let mut pairs: Vec<_> = (0..FIRST_PAIRS).map(|_| pair(&mut cursor)).collect::<Parse<_>>()?;
        let (_spare, first_chpx, first_papx) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
        let chpx_pages = Pages { first: first_chpx, count: cursor.u16()? };
        let papx_pages = Pages { first: first_papx, count: cursor.u16()? };
        pairs.extend((FIRST_PAIRS..ALL_PAIRS).map_while(|_| pair(&mut cursor).ok()));
        Ok(Self { fib: Fib { base, n_fib: base.n_fib, lid_fe: base.lid, cb_mac, ccp, pairs }, chpx_pages, papx_pages })
    }
}
