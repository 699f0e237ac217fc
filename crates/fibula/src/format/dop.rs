//! The document properties: settings of the whole document (MS-DOC 2.7).

use crate::base::Cursor;

/// Some bits of the 16-bit word at an offset of the Dop.
#[derive(Clone, Copy, Debug)]
pub struct DopField {
    offset: usize,
    mask: u16,
}

pub const F_FACING_PAGES: DopField = DopField { offset: 0, mask: 0x0001 };
pub const FPC: DopField = DopField { offset: 0, mask: 0x0060 };
pub const RNC_FTN: DopField = DopField { offset: 2, mask: 0x0003 };
pub const N_FTN: DopField = DopField { offset: 2, mask: 0xFFFC };
pub const RNC_EDN: DopField = DopField { offset: 52, mask: 0x0003 };
pub const N_EDN: DopField = DopField { offset: 52, mask: 0xFFFC };
pub const EPC: DopField = DopField { offset: 54, mask: 0x0003 };
pub const NFC_FTN_REF: DopField = DopField { offset: 492, mask: 0xFFFF };
pub const NFC_EDN_REF: DopField = DopField { offset: 494, mask: 0xFFFF };

impl DopField {
    /// `None` when this version of the Dop is too short to have it.
    pub fn get(self, dop: &[u8]) -> Option<u16> {
        let word = Cursor::at(dop, self.offset).ok()?.u16().ok()?;
        Some((word & self.mask) >> self.mask.trailing_zeros())
    }
}
