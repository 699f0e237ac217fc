//! The table of field characters (MS-DOC 2.8.25, 2.9.88).

use super::Pair;
use super::fib::Part;
use super::special::FIELD_END;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fld {
    pub ch: u8,
    pub grffld: u8,
}

impl Fld {
    pub const SIZE: usize = 2;
    const CH_MASK: u8 = 0x1F;
    const F_LOCKED: u8 = 0x10;

    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let &[fldch, grffld] = bytes else { return None };
        Some(Self { ch: fldch & Self::CH_MASK, grffld })
    }

    pub fn ends_locked_field(self) -> bool {
        self.ch == FIELD_END && self.grffld & Self::F_LOCKED != 0
    }
}

/// Each part has its own table, with positions that count from the start of the part.
pub const TABLES: [(Part, Pair); 7] = [
    (Part::Main, Pair::PlcfFldMom),
    (Part::Footnotes, Pair::PlcfFldFtn),
    (Part::Headers, Pair::PlcfFldHdr),
    (Part::Comments, Pair::PlcfFldAtn),
    (Part::Endnotes, Pair::PlcfFldEdn),
    (Part::TextBoxes, Pair::PlcfFldTxbx),
    (Part::HeaderTextBoxes, Pair::PlcffldHdrTxbx),
];
