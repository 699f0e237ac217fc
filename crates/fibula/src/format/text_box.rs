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

    const NO_NEXT_SPARE: u32 = u32::MAX;

    /// The entry of a story that `chain_length` shapes show.
    pub fn of_story(lid: u32, chain_length: u32) -> Vec<u8> {
        Self { reusable: false, lid }.to_bytes(chain_length)
    }

    /// The spare entry that ends the table.
    pub fn last() -> Vec<u8> {
        Self::default().to_bytes(Self::NO_NEXT_SPARE)
    }

    fn to_bytes(self, chain: u32) -> Vec<u8> {
        let (itxbxs_dest, txid_undo) = (u32::MAX, 0);
        let mut out = u64::from(chain).to_le_bytes().to_vec();
        out.extend(u16::from(self.reusable).to_le_bytes());
        out.extend([itxbxs_dest, self.lid, txid_undo].map(u32::to_le_bytes).as_flattened());
        out
    }

    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let (_chain, reusable, _itxbxs_dest) = (cursor.u64()?, cursor.u16()? != 0, cursor.u32()?);
        Ok(Self { reusable, lid: cursor.u32()? })
    }
}

/// The part of a story that one shape shows (2.9.312). The last in a table is of no story.
pub fn tbkd(story: Option<usize>) -> Vec<u8> {
    [story.map_or(u16::MAX, |index| index as u16), 0, 0].map(u16::to_le_bytes).concat()
}
