//! The characters of all parts, with the property list that each has.

use super::properties::ListId;
use crate::format::Cp;

#[derive(Default)]
pub(super) struct Text {
    pub units: Vec<u16>,
    /// Each with the position of its end.
    pub runs: Vec<(Cp, ListId)>,
    pub paragraphs: Vec<(Cp, ListId)>,
}

impl Text {
    pub fn end(&self) -> Cp {
        Cp(self.units.len() as u32)
    }

    pub fn push(&mut self, units: impl IntoIterator<Item = u16>, chpx: ListId) {
        let start = self.end();
        self.units.extend(units);
        if self.end() > start {
            self.runs.push((self.end(), chpx));
        }
    }

    pub fn end_paragraph(&mut self, mark: u8, chpx: ListId, papx: ListId) {
        self.push([mark.into()], chpx);
        self.paragraphs.push((self.end(), papx));
    }
}
