//! Splits a grpprl into its Prls (MS-DOC 2.2.5.1 and 2.2.5.2).

use super::paragraph::ParagraphSprm;
use super::table::TableSprm;
use super::{bits, layout};
use crate::base::{Cursor, Parse};

const SGC: u16 = 0x1C00;
const SPRA: u16 = 0xE000;
/// The operand's size for each `spra`; zero where the operand says it.
const OPERAND_SIZES: [u8; 8] = [1, 1, 2, 4, 2, 2, 0, 3];

/// What a sprm modifies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sgc {
    Paragraph = 1,
    Character = 2,
    Picture = 3,
    Section = 4,
    Table = 5,
}

/// A sprm with its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prl<'a> {
    pub opcode: u16,
    /// Without the count that a variable one starts with.
    pub operand: &'a [u8],
    /// All of it, as stored.
    pub bytes: &'a [u8],
}

impl<'a> Prl<'a> {
    #[inline]
    pub fn is_in(&self, sgc: Sgc) -> bool {
        bits(self.opcode, SGC) == sgc as u16
    }

    #[inline(always)]
    fn parse(bytes: &'a [u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let opcode = cursor.u16()?;
        let size = match OPERAND_SIZES[usize::from(bits(opcode, SPRA))] {
            0 => variable_size(opcode, &mut cursor)?,
            size => size.into(),
        };
        let operand = cursor.take(size)?;
        Ok(Self { opcode, operand, bytes: &bytes[..cursor.position()] })
    }
}

/// Whether the operand starts with its own size.
pub(super) fn is_counted(opcode: u16) -> bool {
    OPERAND_SIZES[usize::from(bits(opcode, SPRA))] == 0
}

/// How many of the bytes after an opcode belong to it, with any count that they start with.
pub fn operand_size(opcode: u16, rest: &[u8]) -> Parse<usize> {
    let mut cursor = Cursor::new(rest);
    match OPERAND_SIZES[usize::from(bits(opcode, SPRA))] {
        0 => variable_size(opcode, &mut cursor).map(|size| cursor.position() + size),
        size => Ok(size.into()),
    }
}

#[inline]
fn variable_size(opcode: u16, cursor: &mut Cursor) -> Parse<usize> {
    if opcode == TableSprm::TDefTable as u16 {
        return Ok(cursor.u16()?.saturating_sub(1).into());
    }
    match cursor.u8()? {
        u8::MAX if opcode == ParagraphSprm::PChgTabs as u16 => layout::chg_tabs_size(cursor.rest()),
        size => Ok(size.into()),
    }
}

/// The Prls in order. One that is cut short is an error, and the last item. Padding at the end is skipped.
#[inline]
pub fn prls(grpprl: &[u8]) -> impl Iterator<Item = Parse<Prl<'_>>> {
    Prls(grpprl)
}

struct Prls<'a>(&'a [u8]);

impl<'a> Iterator for Prls<'a> {
    type Item = Parse<Prl<'a>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let opcode = u16::from_le_bytes(*self.0.first_chunk()?);
        // Most have a fixed size, and are whole.
        if let size @ 1.. = OPERAND_SIZES[usize::from(bits(opcode, SPRA))]
            && let Some(bytes) = self.0.split_off(..size_of::<u16>() + usize::from(size))
        {
            return Some(Ok(Prl { opcode, operand: &bytes[size_of::<u16>()..], bytes }));
        }
        if self.0 == [0, 0] {
            return None;
        }
        let prl = Prl::parse(self.0);
        self.0 = prl.map_or(&[], |prl| &self.0[prl.bytes.len()..]);
        Some(prl)
    }
}
