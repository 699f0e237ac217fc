//! The two-byte borders of Word 1 (BRC10) and Word 6 (BRC70), read as the Brc80 that means the same.

use super::bits;
use super::decoration::Brc80;
use super::operand::codecs;
use crate::base::Cursor;
use crate::model::Border;

// The `brcType` of a Brc80.
const NONE: u8 = 0;
const SINGLE: u8 = 1;
const THICK: u8 = 2;
const DOUBLE: u8 = 3;
const HAIRLINE: u8 = 5;
const DOTTED: u8 = 6;
const DASHED: u8 = 7;
const F_SHADOW: u8 = 0x20;
/// The old unit of width, in eighths of a point.
const PIXEL: u8 = 6;

codecs! {
    Brc10 -> Border: |cursor| {
        const LINE_2_WIDTH: u16 = 0x0007;
        const LINE_1_WIDTH: u16 = 0x01C0;
        const SPACE: u16 = 0x3E00;
        const SHADOW: u16 = 0x4000;
        let stored = cursor.u16()?;
        let field = |mask| bits(stored, mask) as u8;
        let (pixels, kind) = match (field(LINE_1_WIDTH), field(LINE_2_WIDTH)) {
            (0, _) => (0, NONE),
            (6, _) => (1, DOTTED),
            (7, _) => (1, HAIRLINE),
            (2, 0) => (1, THICK),
            (pixels, 0) => (pixels, SINGLE),
            (pixels, _) => (pixels, DOUBLE),
        };
        Brc80::decode(&mut Cursor::new(&[pixels * PIXEL, kind, 0, field(SPACE) | (field(SHADOW) * F_SHADOW)]))?
    };
    Brc70 -> Border: |cursor| Brc80::decode(&mut Cursor::new(&brc70_as_brc80(cursor.u16()?)))?;
    CellBrc10 -> Option<Border>: |cursor| Some(Brc10::decode(cursor)?);
}

pub fn brc70_as_brc80(stored: u16) -> [u8; 4] {
    const LINE_WIDTH: u16 = 0x0007;
    const TYPE: u16 = 0x0018;
    const SHADOW: u16 = 0x0020;
    const ICO: u16 = 0x07C0;
    const SPACE: u16 = 0xF800;
    let field = |mask| bits(stored, mask) as u8;
    let (pixels, kind) = match field(LINE_WIDTH) {
        // All ones is no border in both.
        _ if stored == u16::MAX => return [u8::MAX; 4],
        kind @ (DOTTED | DASHED) => (1, kind),
        pixels => (pixels, field(TYPE)),
    };
    [pixels * PIXEL, kind, field(ICO), field(SPACE) | (field(SHADOW) * F_SHADOW)]
}
