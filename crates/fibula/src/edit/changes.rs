//! Accepts or rejects every tracked change.

use std::sync::Arc;

use super::formats::{Reformat, reformat};
use super::prune::{Unwanted, prune};
use crate::model::{Block, CharFormat, Document, FormatChange, ParaFormat, Row, RowFormat, SectionFormat};

pub fn accept_changes(document: &mut Document) {
    prune(document, Unwanted::Deleted);
    reformat(document, &Settle { reverts: false });
}

pub fn reject_changes(document: &mut Document) {
    prune(document, Unwanted::Inserted);
    document.for_each_block_list(&mut |blocks| {
        for block in blocks {
            if let Block::Table(table) = block {
                table.rows.iter_mut().for_each(revert_cells);
            }
        }
    });
    reformat(document, &Settle { reverts: true });
}

fn revert_cells(row: &mut Row) {
    let before = row.format.change.as_ref().and_then(|change| change.before.as_ref());
    if let Some(before) = before.filter(|before| before.cells.len() == row.cells.len()) {
        row.cells.iter_mut().zip(&before.cells).for_each(|(cell, format)| cell.format = format.clone().into());
    }
}

struct Settle {
    reverts: bool,
}

impl Settle {
    /// Forgets the change, and gives the formatting to go back to.
    fn take<F: Clone>(&self, change: &mut Option<Arc<FormatChange<F>>>) -> Option<F> {
        change.take().filter(|_| self.reverts)?.before.clone()
    }
}

impl Reformat for Settle {
    fn character(&self, format: &mut CharFormat) {
        if let Some(before) = self.take(&mut format.change) {
            *format = CharFormat { change: None, ..before };
        }
        (format.inserted, format.inserted_by, format.inserted_at) = (None, None, None);
        (format.deleted, format.deleted_by, format.deleted_at) = (None, None, None);
    }

    fn paragraph(&self, format: &mut ParaFormat) {
        if let Some(before) = self.take(&mut format.change) {
            *format = ParaFormat { change: None, ..before };
        }
    }

    fn row(&self, format: &mut RowFormat) {
        if let Some(before) = self.take(&mut format.change) {
            *format = RowFormat { change: None, ..before.row };
        }
    }

    fn section(&self, format: &mut SectionFormat) {
        if let Some(before) = self.take(&mut format.change) {
            *format = SectionFormat { change: None, ..before };
        }
    }
}
