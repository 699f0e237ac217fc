//! The sprm tables as data, for those who list sprms and do not apply them.

use std::fmt::Debug;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::operand::Codec;
use super::{CharacterSprm, ParagraphSprm, PictureSprm, Prl, SectionSprm, TableSprm};
use crate::base::{Cursor, Parse};

/// One line of a table.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub opcode: u16,
    /// As in the specification, such as `sprmCFBold`.
    pub name: &'static str,
    /// Why it changes nothing, if it does not.
    #[cfg_attr(not(test), expect(dead_code, reason = "a test prints it into docs/specification.md"))]
    pub ignored: Option<&'static str>,
    /// Decodes an operand, for a person to read.
    pub describe: fn(&[u8]) -> Parse<String>,
}

/// Every known sprm, in the order of MS-DOC 2.6.
pub fn declarations() -> impl Iterator<Item = Declaration> {
    let tables = [
        CharacterSprm::DECLARATIONS,
        ParagraphSprm::DECLARATIONS,
        TableSprm::DECLARATIONS,
        SectionSprm::DECLARATIONS,
        PictureSprm::DECLARATIONS,
    ];
    tables.into_iter().flatten().copied()
}

impl Prl<'_> {
    /// `None` for an unknown sprm.
    pub fn declaration(&self) -> Option<Declaration> {
        static BY_OPCODE: LazyLock<FxHashMap<u16, Declaration>> =
            LazyLock::new(|| declarations().map(|sprm| (sprm.opcode, sprm)).collect());
        BY_OPCODE.get(&self.opcode).copied()
    }
}

pub(super) fn describe<C: Codec<Value: Debug>>(operand: &[u8]) -> Parse<String> {
    C::decode(&mut Cursor::new(operand)).map(|value| format!("{value:?}"))
}
