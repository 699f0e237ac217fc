//! What makes a second document in the streams the AutoText of the first (MS-DOC 2.5.2, pnNext).

use std::ops::Range;

use super::output::Output;
use crate::base::{WarningKind, Warnings};
use crate::format::fib::{FcLcb, Fib, Part};
use crate::format::fkp::{FkpKind, PAGE_SIZE, Page};
use crate::format::plc::{self, Plc};
use crate::format::{Cp, Pair};
use crate::model::{AutoText, Document, Feature};

/// The AutoText that can be written. Only a template may have any.
pub(super) fn of<'a>(document: &'a Document, warnings: &Warnings) -> Option<&'a AutoText> {
    let auto_text = document.carried.auto_text.as_deref().filter(|_| document.is_template);
    let loss = match auto_text {
        None => document.carried.features.contains(&Feature::AutoText).then_some("the entries are left out"),
        Some(auto_text) => auto_text.is_damaged.then_some("the entries are damaged, and parts may be missing"),
    };
    loss.into_iter().for_each(|message| warnings.add(WarningKind::NotConverted, "AutoText", message));
    auto_text
}

/// `bounds` are where the bookmarks of [`AutoText::BOUND`] came to be, and `fib` is that of the entries.
pub(super) fn add_tables(auto_text: &AutoText, bounds: Vec<Cp>, fib: &mut Fib, out: &mut Output) {
    let positions = plc::to_bytes(bounds.into_iter().chain([fib.part(Part::Main).end]), &[]);
    let tables = [
        (Pair::SttbfGlsy, &*auto_text.names.bytes()),
        (Pair::PlcfGlsy, &positions),
        (Pair::SttbGlsyStyle, &auto_text.styles.bytes()),
    ];
    for (pair, bytes) in tables {
        out.add(pair, bytes);
        fib.pairs[pair as usize] = out.pairs[pair as usize];
    }
}

/// Both documents have to have the same bin tables. A page of plain formatting covers what is between their texts.
pub(super) fn share_bin_tables(mut fibs: [&mut Fib; 2], out: &mut Output) {
    let gap = fibs[0].base.fc_mac..fibs[1].base.fc_min;
    out.main.resize(out.main.len().next_multiple_of(PAGE_SIZE), 0);
    for (pair, kind) in [(Pair::PlcfBteChpx, FkpKind::Chpx), (Pair::PlcfBtePapx, FkpKind::Papx)] {
        let filler = ((out.main.len() / PAGE_SIZE) as u32).to_le_bytes();
        let mut page = Page::new(kind, gap.start);
        page.add(gap.end, 0, &[]);
        out.main.extend(page.finish());
        let [first, second] = fibs.each_ref().map(|fib| bins(fib.pair(pair), &out.table));
        let all = first.chain([(Cp(gap.start.0)..Cp(gap.end.0), &filler[..])]).chain(second);
        let (ranges, pages): (Vec<_>, Vec<_>) = all.unzip();
        let bounds = ranges.iter().map(|range| range.start).chain(ranges.last().map(|range| range.end));
        let table = plc::to_bytes(bounds, &pages.concat());
        out.add(pair, &table);
        fibs.iter_mut().for_each(|fib| fib.pairs[pair as usize] = out.pairs[pair as usize]);
    }
}

fn bins(FcLcb { fc, lcb }: FcLcb, table: &[u8]) -> impl Iterator<Item = (Range<Cp>, &[u8])> {
    Plc::parse(&table[fc.offset()..][..lcb as usize], size_of::<u32>()).unwrap_or_default().iter()
}
