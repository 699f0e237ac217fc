//! Finds the property list of a place in the stream (MS-DOC 2.4.6.1, 2.4.6.2).

use std::borrow::Cow;
use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::base::{Malformed, Warnings};
use crate::format::fkp::{self, FkpKind, PAGE_SIZE};
use crate::format::streams::Streams;
use crate::format::{Fc, Pair};

struct Entry {
    start: Fc,
    end: Fc,
    page: u32,
    properties: (u16, u16),
}

/// The runs of all formatting pages of one kind, in ascending order.
pub(super) struct BinTable<'a> {
    pages: Vec<Cow<'a, [u8]>>,
    entries: Vec<Entry>,
    /// Text is mostly read in the order of the stream, so the last entry found saves a search.
    last_found: Cell<usize>,
}

impl<'a> BinTable<'a> {
    pub fn read(streams: &'a Streams, kind: FkpKind, warnings: &Warnings) -> Self {
        let (pair, place, cost) = match kind {
            FkpKind::Chpx => {
                (Pair::PlcfBteChpx, "character formatting", "some is lost, so deleted or hidden text may show")
            }
            FkpKind::Papx => (Pair::PlcfBtePapx, "paragraph formatting", "some styles, lists and tables are lost"),
        };
        let offsets = warnings.optional(streams.structure(pair).and_then(fkp::page_offsets), place, cost);
        let mut table = Self { pages: Vec::new(), entries: Vec::new(), last_found: Cell::new(0) };
        let mut seen = FxHashSet::default();
        for offset in offsets.into_iter().flatten().filter(|&offset| seen.insert(offset)) {
            let added = streams.word_document.get(offset, PAGE_SIZE).ok_or(Malformed::OUT_OF_BOUNDS).and_then(|page| {
                let number = table.pages.len() as u32;
                table.entries.extend(fkp::runs(&page, kind)?.filter(|run| !run.fcs.is_empty()).map(|run| Entry {
                    start: run.fcs.start,
                    end: run.fcs.end,
                    page: number,
                    properties: (run.properties.start as u16, run.properties.end as u16),
                }));
                table.pages.push(page);
                Ok(())
            });
            warnings.optional(added, place, cost);
        }
        table.remove_overlaps();
        table
    }

    /// Where runs overlap, the one that starts later wins.
    fn remove_overlaps(&mut self) {
        self.entries.sort_by_key(|entry| entry.start);
        let mut next_start = Fc(u32::MAX);
        for entry in self.entries.iter_mut().rev() {
            entry.end = entry.end.min(next_start);
            next_start = entry.start;
        }
    }

    /// The property list at `fc`, and the offset after `fc` at which it stops applying.
    pub fn at(&self, fc: Fc) -> (&[u8], Fc) {
        let holds =
            |&index: &usize| self.entries.get(index).is_some_and(|entry| (entry.start..entry.end).contains(&fc));
        let last = self.last_found.get();
        let index =
            (last..last + 2).find(holds).unwrap_or_else(|| self.entries.partition_point(|entry| entry.end <= fc));
        self.last_found.set(index);
        match self.entries.get(index) {
            Some(&Entry { start, end, page, properties: (from, to) }) if start <= fc => {
                (&self.pages[page as usize][from.into()..to.into()], end)
            }
            Some(next) => (&[], next.start),
            None => (&[], Fc(u32::MAX)),
        }
    }
}
