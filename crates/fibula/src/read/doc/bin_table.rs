//! Finds the property list of a place in the stream (MS-DOC 2.4.6.1, 2.4.6.2).

use std::borrow::Cow;
use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::base::codepage::Codepage;
use crate::base::{Malformed, Parse, Warnings};
use crate::format::fkp::{self, FkpKind, FkpRun, PAGE_SIZE};
use crate::format::streams::Streams;
use crate::format::{Fc, Pair, word6};

const USUAL_RUNS_IN_PAGE: usize = 32;
const FEWEST_TO_JOIN: usize = 256;

/// Says of a property list that it changes nothing of interest.
type Idle<'f> = &'f dyn Fn(&[u8]) -> bool;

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
    /// As stored, before any were joined.
    pub run_count: usize,
    /// Text is mostly read in the order of the stream, so the last entry found saves a search.
    last_found: Cell<usize>,
}

impl<'a> BinTable<'a> {
    /// A run whose list `is_idle` may be left out, as if it had none.
    pub fn read(streams: &'a Streams, kind: FkpKind, is_idle: Option<Idle>, warnings: &Warnings) -> Self {
        if let (mut table, true) = Self::read_pages(streams, kind, is_idle, warnings) {
            table.join_alike();
            return table;
        }
        let (mut table, _) = Self::read_pages(streams, kind, None, warnings);
        table.remove_overlaps();
        table
    }

    /// Also says whether the runs are in order, with no overlaps.
    fn read_pages(streams: &'a Streams, kind: FkpKind, is_idle: Option<Idle>, warnings: &Warnings) -> (Self, bool) {
        let (pair, place, cost) = match kind {
            FkpKind::Chpx => {
                (Pair::PlcfBteChpx, "character formatting", "some is lost, so deleted or hidden text may show")
            }
            FkpKind::Papx | FkpKind::Word6Papx => {
                (Pair::PlcfBtePapx, "paragraph formatting", "some styles, lists and tables are lost")
            }
        };
        let offsets = warnings.optional(streams.structure(pair).and_then(fkp::page_offsets), place, cost);
        let most_pages = offsets.as_ref().map_or(0, Vec::len).min(streams.word_document.len() / PAGE_SIZE);
        let (pages, entries) = (Vec::with_capacity(most_pages), Vec::with_capacity(most_pages * USUAL_RUNS_IN_PAGE));
        let mut table = Self { pages, entries, run_count: 0, last_found: Cell::new(0) };
        let (mut reached, mut is_in_order) = (Fc(0), true);
        let mut seen = FxHashSet::with_capacity_and_hasher(most_pages, Default::default());
        for offset in offsets.into_iter().flatten().filter(|&offset| seen.insert(offset)) {
            let added = streams.word_document.get(offset, PAGE_SIZE).ok_or(Malformed::OUT_OF_BOUNDS).and_then(|page| {
                let (number, first) = (table.pages.len() as u32, table.entries.len());
                let runs = fkp::runs(&page, kind)?.filter(|run| !run.fcs.is_empty());
                is_in_order &= add_runs(runs, &page, number, is_idle, &mut reached, &mut table.entries);
                let Some(encoding) = &streams.word6 else {
                    table.pages.push(page);
                    return Ok(());
                };
                let (page, outcome) = restated(&page, &mut table.entries[first..], kind, encoding.of_strings);
                table.pages.push(page.into());
                outcome
            });
            warnings.optional(added, place, cost);
        }
        table.run_count = table.entries.len();
        (table, is_in_order)
    }

    /// Saves memory in a large file, where many paragraphs in a row share a list.
    fn join_alike(&mut self) {
        if self.entries.len() >= FEWEST_TO_JOIN {
            self.entries.dedup_by(|entry, before| {
                let is_alike =
                    (entry.start, entry.page, entry.properties) == (before.end, before.page, before.properties);
                before.end = if is_alike { entry.end } else { before.end };
                is_alike
            });
            self.entries.shrink_to_fit();
        }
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

    #[inline(never)]
    fn search(&self, fc: Fc) -> usize {
        self.entries.partition_point(|entry| entry.end <= fc)
    }

    /// The property list at `fc`, and the offset after `fc` at which it stops applying.
    #[inline(always)]
    pub fn at(&self, fc: Fc) -> (&[u8], Fc) {
        let is_past = |index: usize| self.entries.get(index).is_some_and(|entry| entry.end <= fc);
        let last = self.last_found.get();
        let mut index = last + usize::from(is_past(last));
        if is_past(index) || (index > 0 && !is_past(index - 1)) {
            index = self.search(fc);
        }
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

/// Says whether each run starts where the one before it had `reached`, or later.
#[inline]
fn add_runs(
    runs: impl Iterator<Item = FkpRun>,
    page: &[u8],
    number: u32,
    is_idle: Option<Idle>,
    reached: &mut Fc,
    entries: &mut Vec<Entry>,
) -> bool {
    let (mut end, mut is_in_order) = (*reached, true);
    let runs = runs.inspect(|run| is_in_order &= std::mem::replace(&mut end, run.fcs.end) <= run.fcs.start);
    let entry = |FkpRun { fcs, properties }| Entry {
        start: fcs.start,
        end: fcs.end,
        page: number,
        properties: (properties.start as u16, properties.end as u16),
    };
    match is_idle {
        None => runs.for_each(|run| entries.push(entry(run))),
        Some(is_idle) => {
            // By its place in the page, which runs with equal lists share.
            let mut known = [None; PAGE_SIZE / size_of::<u16>() + 1];
            let matters = |FkpRun { properties, .. }: &FkpRun| {
                !*known[properties.start / size_of::<u16>()].get_or_insert_with(|| is_idle(&page[properties.clone()]))
            };
            runs.filter(matters).for_each(|run| entries.push(entry(run)));
        }
    }
    *reached = end;
    is_in_order
}

/// The property lists of a page of Word 6 as Word 97 has them, with the entries pointed at those.
fn restated(page: &[u8], entries: &mut [Entry], kind: FkpKind, codepage: Codepage) -> (Vec<u8>, Parse<()>) {
    let (mut lists, mut outcome) = (Vec::new(), Ok(()));
    for Entry { properties, .. } in entries {
        let (start, old) = (lists.len(), &page[properties.0.into()..properties.1.into()]);
        let (istd, grpprl) = old.split_at(if kind == FkpKind::Chpx { 0 } else { size_of::<u16>().min(old.len()) });
        lists.extend(istd);
        outcome = word6::restate_grpprl(grpprl, codepage, &mut lists).and(outcome);
        *properties = u16::try_from(lists.len()).map_or((0, 0), |end| (start as u16, end));
    }
    (lists, outcome)
}
