//! Puts the text and its formatting pages into the WordDocument stream, with the tables that find them.

use super::output::Output;
use super::properties::{ListId, Properties};
use super::text::Text;
use crate::format::clx::{self, Clx, Pcd, Prm};
use crate::format::fkp::{FkpKind, PAGE_SIZE, Page};
use crate::format::{Cp, Fc, Pair, plc};

/// Fewer 8-bit characters than this are not worth a piece of their own.
const SHORTEST_PIECE: u32 = 2048;

/// Gives the offset of the end of the text.
pub(super) fn write(text: &Text, properties: &Properties, out: &mut Output) -> Fc {
    let mut pcds = pieces(text);
    let start = Fc(out.main.len() as u32);
    for pcd in &mut pcds {
        pcd.fc = Fc(out.main.len() as u32);
        let units = &text.units[pcd.cps.start.0 as usize..pcd.cps.end.0 as usize];
        if pcd.compressed {
            out.main.extend(units.iter().map(|&unit| clx::compress(unit).unwrap_or_default()));
        } else {
            out.main.extend(units.iter().flat_map(|unit| unit.to_le_bytes()));
        }
    }
    let end = Fc(out.main.len() as u32);
    out.main.resize(out.main.len().next_multiple_of(PAGE_SIZE), 0);

    let runs = text.runs.chunk_by(|left, right| left.1 == right.1).filter_map(<[_]>::last);
    let table = pages(FkpKind::Chpx, start, in_stream(runs, &pcds), properties, &mut out.main);
    out.add(Pair::PlcfBteChpx, &table);
    let table = pages(FkpKind::Papx, start, in_stream(text.paragraphs.iter(), &pcds), properties, &mut out.main);
    out.add(Pair::PlcfBtePapx, &table);
    out.add(Pair::Clx, &Clx { grpprls: Vec::new(), pcds }.to_bytes());
    end
}

/// The width changes only where a paragraph ends. The pieces have no place in the stream yet.
fn pieces(text: &Text) -> Vec<Pcd> {
    let mut pcds: Vec<Pcd> = Vec::new();
    let mut start = Cp(0);
    for &(end, _) in &text.paragraphs {
        let units = &text.units[start.0 as usize..end.0 as usize];
        let compressed = units.iter().all(|&unit| clx::compress(unit).is_some());
        let is_short = |last: &mut Pcd| last.compressed && last.cps.end.since(last.cps.start) < SHORTEST_PIECE;
        let first = pcds.pop_if(|last| !compressed && is_short(last)).map_or(start, |short| short.cps.start);
        match pcds.last_mut() {
            Some(last) if last.compressed == compressed => last.cps.end = end,
            last => {
                // Some readers need UTF-16 at an even offset, so an odd 8-bit piece hands its last mark on.
                let odd = last.filter(|last| last.compressed && last.cps.end.since(last.cps.start) % 2 == 1);
                let first = odd.map_or(first, |last| {
                    last.cps.end = first.minus(1);
                    last.cps.end
                });
                pcds.push(Pcd { cps: first..end, fc: Fc(0), compressed, prm: Prm::NONE });
            }
        }
        start = end;
    }
    pcds
}

/// Turns the ends of runs into offsets. As in Word's files, no run goes on from one piece into the next.
fn in_stream<'t>(runs: impl Iterator<Item = &'t (Cp, ListId)>, pcds: &[Pcd]) -> Vec<(Fc, ListId)> {
    let offset = |pcd: &Pcd, cp: Cp| pcd.fc.plus(cp.since(pcd.cps.start) * if pcd.compressed { 1 } else { 2 });
    let (mut ends, mut pcds) = (Vec::new(), pcds.iter().peekable());
    for &(end, list) in runs {
        let mut reached = Cp(0);
        while let Some(pcd) = pcds.next_if(|pcd| pcd.cps.end <= end) {
            reached = pcd.cps.end;
            ends.push((offset(pcd, reached), list));
        }
        ends.extend(pcds.peek().filter(|_| reached < end).map(|pcd| (offset(pcd, end), list)));
    }
    ends
}

/// Adds the pages, and gives their bin table.
fn pages(kind: FkpKind, start: Fc, runs: Vec<(Fc, ListId)>, properties: &Properties, main: &mut Vec<u8>) -> Vec<u8> {
    let (mut bounds, mut numbers) = (vec![start], Vec::new());
    let mut runs = runs.into_iter().peekable();
    let mut reached = start;
    while runs.peek().is_some() {
        // Every list fits an empty page, so each page takes at least one run.
        let mut page = Page::new(kind, reached);
        while let Some((end, _)) = runs.next_if(|&(end, id)| page.add(end, id.0, properties.list(id))) {
            reached = end;
        }
        bounds.push(reached);
        numbers.extend(((main.len() / PAGE_SIZE) as u32).to_le_bytes());
        main.extend(page.finish());
    }
    plc::to_bytes(bounds.into_iter().map(|fc| Cp(fc.0)), &numbers)
}
