//! OfficeArtContent: the pictures and floating shapes of a document (MS-DOC 2.9.171).

use rustc_hash::FxHashMap;

use super::record::{B_STORE_CONTAINER, DG_CONTAINER, DGG_CONTAINER, Fsp, Record, SPGR_CONTAINER};
use crate::base::{Blob, Malformed, Parse};

pub const DGGLBL_SIZE: usize = 1;

#[derive(Debug, Default)]
pub struct OfficeArtContent {
    /// The entries of the BLIP store, which properties count from 1.
    pub blips: Vec<Record>,
    /// The shapes and groups that are in no group, by `spid`, each with its rank from the back of its drawing.
    pub shapes: FxHashMap<u32, (u32, Record)>,
    pub background: Option<Record>,
}

impl OfficeArtContent {
    /// No bytes at all are no drawings. What comes after damage is left out, and missed when an anchor asks for it.
    pub fn parse(bytes: &Blob) -> Parse<Self> {
        let mut content = Self::default();
        if bytes.is_empty() {
            return Ok(content);
        }
        let group = Record::at(bytes, 0)?;
        if group.rec_type != DGG_CONTAINER {
            return Err(Malformed("does not start with a drawing group"));
        }
        if let Some(store) = group.children().find(|record| record.rec_type == B_STORE_CONTAINER) {
            content.blips = store.children().collect();
        }
        let mut offset = group.size();
        while let Ok(drawing) = Record::at(bytes, offset + DGGLBL_SIZE)
            && drawing.rec_type == DG_CONTAINER
        {
            content.add(&drawing);
            offset += DGGLBL_SIZE + drawing.size();
        }
        Ok(content)
    }

    fn add(&mut self, drawing: &Record) {
        let mut rank = 0;
        let mut add_shape = |container: Record| match Fsp::of(&container) {
            Some(fsp) if fsp.has(Fsp::F_BACKGROUND) => drop(self.background.get_or_insert(container)),
            Some(fsp) if !fsp.has(Fsp::F_PATRIARCH | Fsp::F_DELETED) => {
                self.shapes.entry(fsp.spid).or_insert((rank, container));
                rank += 1;
            }
            _ => {}
        };
        for record in drawing.children() {
            match record.rec_type {
                SPGR_CONTAINER => record.children().for_each(&mut add_shape),
                _ => add_shape(record),
            }
        }
    }
}
