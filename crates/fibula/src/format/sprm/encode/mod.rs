//! Turns formats into lists of sprms.
//!
//! Where an old and a new sprm set one property, both are written, the old one first (MS-DOC 2.2.5). A tracked change
//! of formatting is the old list, a wall, and the new list.

mod character;
pub(super) mod operand;
mod paragraph;
mod row;
mod section;

pub use self::character::{character, character_facts, character_style, picture_bullet};
use self::operand::Operand;
pub use self::operand::brc80;
pub use self::paragraph::{nesting, paragraph, paragraph_in_text};
pub use self::row::{row, table_style};
pub use self::section::section;
use super::prl::is_counted;
use super::{CharacterSprm, ParagraphSprm, Sgc, TableSprm};
use crate::model::TableRegion;

/// Adds a sprm, unless its operand is unset or too long for its count.
#[inline]
fn put(out: &mut Vec<u8>, opcode: u16, operand: Option<impl Operand>) {
    let Some(operand) = operand else { return };
    let start = out.len();
    out.extend(opcode.to_le_bytes());
    if !is_counted(opcode) {
        return operand.write(out);
    }
    let count_at = out.len();
    out.push(0);
    operand.write(out);
    match u8::try_from(out.len() - count_at - 1) {
        Ok(count) => out[count_at] = count,
        Err(_) => out.truncate(start),
    }
}

/// Adds sprms of one table, each as `Name operand,`.
macro_rules! sprms {
    ($out:expr, $table:ident; $($name:ident $operand:expr,)*) => {{
        $(super::put($out, $table::$name as u16, $operand);)*
    }};
}

use sprms;

/// Adds what a table style sets for one region.
pub fn conditional(sgc: Sgc, region: TableRegion, grpprl: &[u8], out: &mut Vec<u8>) {
    let opcode = match sgc {
        Sgc::Character => CharacterSprm::CCnf as u16,
        Sgc::Paragraph => ParagraphSprm::PCnf as u16,
        _ => TableSprm::TCnf as u16,
    };
    put(out, opcode, operand::code16(Some(region)).map(|region| (region, grpprl)));
}
