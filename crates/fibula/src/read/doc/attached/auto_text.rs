//! The AutoText of a template, which is a second document in its streams (MS-DOC 2.5.2, pnNext).

use super::structure;
use crate::base::{Limits, Parse, Storage, WarningKind, Warnings};
use crate::format::bookmark::{self, Bookmark, Layout};
use crate::format::fib::{FcLcb, Fib, LARGEST_FIB, Part};
use crate::format::fkp::PAGE_SIZE;
use crate::format::plc::Plc;
use crate::format::streams::{OBJECT_POOL, Streams};
use crate::format::{Cp, Fc, Pair, sttb};
use crate::model::AutoText;

/// The streams as that document sees them, if it has entries.
pub(super) fn find(streams: &Streams) -> Option<Streams> {
    let offset = Some(usize::from(streams.fib.base.pn_next) * PAGE_SIZE).filter(|&offset| offset > 0)?;
    let mut fib = Fib::parse(&streams.word_document.get_up_to(offset, LARGEST_FIB)).ok()?;
    // It has no AutoText of its own.
    fib.base.pn_next = 0;
    let root = Storage { storages: streams.root.storage(OBJECT_POOL).into_iter().cloned().collect(), ..<_>::default() };
    let inner = Streams { fib, root, ..streams.clone() };
    inner.structure(Pair::SttbfGlsy).and_then(sttb::parse).is_ok_and(|names| !names.is_empty()).then_some(inner)
}

/// Only .doc output has a use for it, so that is where a loss is reported.
pub(super) fn read(mut streams: Streams, limits: &Limits) -> Option<AutoText> {
    let (names, styles) = (structure(&streams, Pair::SttbfGlsy).ok()?, structure(&streams, Pair::SttbGlsyStyle).ok()?);
    let bounds = bounds(&streams)?;
    add_bookmarks(&mut streams, bounds).ok()?;
    let warnings = Warnings::default();
    let document = crate::read::doc::read_streams(&streams, limits, &warnings).ok()?;
    Some(AutoText { document, names, styles, is_damaged: warnings.has(WarningKind::Damaged) })
}

/// The start of each entry, and the end of the last.
fn bounds(streams: &Streams) -> Option<Vec<Cp>> {
    let count = streams.structure(Pair::SttbfGlsy).and_then(sttb::parse).ok()?.len();
    let positions = Plc::parse(streams.structure(Pair::PlcfGlsy).ok()?, 0).ok()?;
    let last = streams.fib.part(Part::Main).end.minus(1);
    let bounds: Vec<_> =
        (0..=count).map(|index| Some(Cp(positions.position(index)?).min(last))).collect::<Option<_>>()?;
    bounds.is_sorted().then_some(bounds)
}

/// The model has no positions, so the bounds join the bookmarks and move with the text as those do.
fn add_bookmarks(streams: &mut Streams, bounds: Vec<Cp>) -> Parse<()> {
    let names = sttb::strings(streams.structure(Pair::SttbfBkmk)?)?;
    let places = bookmark::parse(streams.structure(Pair::PlcfBkf)?, streams.structure(Pair::PlcfBkl)?)?;
    let bounds = bounds.into_iter().map(|cp| (AutoText::BOUND, Bookmark { cps: cp..cp, columns: None }));
    let mut all: Vec<_> = bounds.chain(names.iter().map(String::as_str).zip(places)).collect();
    all.sort_by_key(|(_, place)| place.cps.start);
    let (names, places): (Vec<_>, Vec<_>) = all.into_iter().map(|(name, place)| ((name, &[][..]), place)).unzip();
    let [starts, ends] = bookmark::to_bytes(Layout::FBKF, &places, streams.fib.part(Part::HeaderTextBoxes).end);
    let mut table = streams.table.to_vec();
    streams.fib.pairs.resize(Pair::ALL.len(), FcLcb::default());
    for (pair, bytes) in [(Pair::SttbfBkmk, sttb::to_bytes(names)), (Pair::PlcfBkf, starts), (Pair::PlcfBkl, ends)] {
        streams.fib.pairs[pair as usize] = FcLcb { fc: Fc(table.len() as u32), lcb: bytes.len() as u32 };
        table.extend(bytes);
    }
    streams.table = table.into();
    Ok(())
}
