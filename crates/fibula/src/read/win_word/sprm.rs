//! Property modifiers, whose opcodes have one byte.

use crate::base::Cursor;

pub const P_STC: u8 = 2;
pub const P_DYA_LINE: u8 = 20;
pub const P_IN_TABLE: u8 = 24;
pub const P_TTP: u8 = 25;
pub const P_BRC_TOP_10: u8 = 30;
pub const P_BRC_BAR_10: u8 = 35;
pub const P_BRC_TOP: u8 = 38;
pub const P_BRC_BAR: u8 = 43;
pub const C_STRIKE_RM: u8 = 53;
pub const C_R_MARK: u8 = 54;
pub const C_DEFAULT: u8 = 57;
pub const C_PLAIN: u8 = 58;
pub const C_BOLD: u8 = 60;
pub const C_VANISH: u8 = 67;
pub const C_FTC: u8 = 68;
pub const C_KUL: u8 = 69;
pub const C_LID: u8 = 72;
pub const C_ICO: u8 = 73;
pub const C_HPS: u8 = 74;
pub const C_HPS_POS: u8 = 76;
pub const S_BKC: u8 = 117;
pub const S_TITLE_PAGE: u8 = 118;
pub const S_COLUMNS: u8 = 119;
pub const S_DXA_COLUMNS: u8 = 120;
pub const S_GRPF_IHDT: u8 = 128;
pub const S_XA_PAGE: u8 = 139;
pub const S_YA_PAGE: u8 = 140;
pub const S_DXA_LEFT: u8 = 141;
pub const S_DXA_RIGHT: u8 = 142;
pub const S_DYA_TOP: u8 = 143;
pub const S_DYA_BOTTOM: u8 = 144;
pub const T_JC: u8 = 146;
pub const T_DXA_GAP_HALF: u8 = 148;
pub const T_DEF_TABLE_10: u8 = 152;
pub const T_DEF_TABLE: u8 = 154;

/// Each opcode with its operand, up to the first whose size is not known.
pub fn sprms(list: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    let mut cursor = Cursor::new(list);
    std::iter::from_fn(move || {
        let opcode = cursor.u8().ok()?;
        let size = match opcode {
            0 | C_PLAIN => 0,
            2 | 4..=14 | 24 | 25 | 29 | 37 | 44 | 50 | 51 => 1,
            53..=55 | 60..=67 | 69 | 71 | 73..=77 | 80 | 81 | 94 => 1,
            117 | 118 | 121 | 122 | 125..=128 | 133 | 134 | 137 | 138 => 1,
            16..=22 | 26..=28 | 30..=36 | 38..=43 | 45..=49 | 68 | 72 | 82 | 83 | 96..=99 => 2,
            112..=116 | 119 | 120 | 123 | 124 | 129..=132 | 135 | 136 | 139..=148 | 153 | 159 | 161 | 162 => 2,
            70 => 3,
            158 | 160 | 164 => 4,
            157 | 163 => 5,
            3 | 15 | 23 | 52 | C_DEFAULT | 78 | 95 | 155 => Cursor::new(cursor.rest()).u8().ok().map(usize::from)? + 1,
            T_DEF_TABLE_10 | T_DEF_TABLE => usize::from(cursor.u16().ok()?).saturating_sub(1),
            _ => return None,
        };
        Some((opcode, cursor.take(size.min(cursor.rest().len())).ok()?))
    })
}
