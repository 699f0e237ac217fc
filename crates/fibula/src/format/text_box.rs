//! Which shape each text box story belongs to (MS-DOC 2.9.106).

use crate::base::{Cursor, Parse};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ftxbxs {
    /// A spare entry, with no text.
    pub reusable: bool,
    /// The id of the first shape that shows the story.
    pub lid: u32,
}

impl Ftxbxs {
    pub const SIZE: usize = 22;

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let (_chain, reusable, _itxbxs_dest) = (cursor.u64()?, cursor.u16()? != 0, cursor.u32()?);
        Ok(Self { reusable, lid: cursor.u32()? })
    }
}
