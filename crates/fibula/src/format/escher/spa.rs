//! Spa: where a floating shape stands (MS-DOC 2.9.253).

use super::record::{put, rect, sides};
use crate::base::{Cursor, Parse};
use crate::model::Rectangle;

#[derive(Clone, Copy, Debug)]
pub struct Spa {
    pub lid: u32,
    pub rca: Rectangle,
    pub bx: u16,
    pub by: u16,
    pub wr: u16,
    pub wrk: u16,
    pub f_below_text: bool,
    pub f_anchor_lock: bool,
}

impl Spa {
    pub const SIZE: usize = 26;

    const BX: u16 = 0x0006;
    const BY: u16 = 0x0018;
    const WR: u16 = 0x01E0;
    const WRK: u16 = 0x1E00;
    const F_BELOW_TEXT: u16 = 0x4000;
    const F_ANCHOR_LOCK: u16 = 0x8000;

    pub fn write(&self, out: &mut Vec<u8>) {
        let fields = [
            (Self::BX, self.bx),
            (Self::BY, self.by),
            (Self::WR, self.wr),
            (Self::WRK, self.wrk),
            (Self::F_BELOW_TEXT, self.f_below_text.into()),
            (Self::F_ANCHOR_LOCK, self.f_anchor_lock.into()),
        ];
        let flags = fields.iter().fold(0, |flags, (mask, value)| flags | value << mask.trailing_zeros() & mask);
        let c_txbx = 0;
        put(out, &[self.lid]);
        put(out, &sides(self.rca));
        out.extend(flags.to_le_bytes());
        put(out, &[c_txbx]);
    }

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let (lid, rca, flags) = (cursor.u32()?, rect(&mut cursor)?, cursor.u16()?);
        let field = |mask: u16| (flags & mask) >> mask.trailing_zeros();
        Ok(Self {
            lid,
            rca,
            bx: field(Self::BX),
            by: field(Self::BY),
            wr: field(Self::WR),
            wrk: field(Self::WRK),
            f_below_text: field(Self::F_BELOW_TEXT) != 0,
            f_anchor_lock: field(Self::F_ANCHOR_LOCK) != 0,
        })
    }
}
