//! The formatting pages, and the few properties that the rules for fields and tables depend on.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::definitions::Definitions;
use super::rules::{Report, Rule};
use super::text::{At, Text, fc_in};
use crate::base::{Cursor, Malformed, Parse};
use crate::format::clx::Prm;
use crate::format::fkp::{self, FkpKind, PAGE_SIZE};
use crate::format::special::{CELL_MARK, PARAGRAPH_MARK};
use crate::format::sprm::{CharacterSprm, ParagraphSprm, TableSprm, prls, prm0};
use crate::format::streams::Streams;
use crate::format::{Cp, Fc, Pair};

/// How many property lists in the Data stream may lead one to the next.
const LONGEST_INDIRECTION: usize = 4;

/// What a property list sets.
#[derive(Clone, Copy, Default)]
pub struct Facts {
    pub special: Option<bool>,
    pub in_table: Option<bool>,
    pub row_end: Option<bool>,
    pub inner_cell_end: Option<bool>,
    pub inner_row_end: Option<bool>,
    pub depth: Option<i32>,
    pub added_depth: i32,
    pub cells: Option<i32>,
    pub added_cells: i32,
}

impl Facts {
    fn then(self, later: Self) -> Self {
        let added =
            |is_reset: bool, earlier: i32, later: i32| if is_reset { later } else { earlier.saturating_add(later) };
        Self {
            special: later.special.or(self.special),
            in_table: later.in_table.or(self.in_table),
            row_end: later.row_end.or(self.row_end),
            inner_cell_end: later.inner_cell_end.or(self.inner_cell_end),
            inner_row_end: later.inner_row_end.or(self.inner_row_end),
            depth: later.depth.or(self.depth),
            added_depth: added(later.depth.is_some(), self.added_depth, later.added_depth),
            cells: later.cells.or(self.cells),
            added_cells: added(later.cells.is_some(), self.added_cells, later.added_cells),
        }
    }
}

type Runs = Vec<(Range<Fc>, Facts)>;

pub struct Formatting<'a> {
    text: &'a Text<'a>,
    characters: Runs,
    paragraphs: Runs,
    pieces: HashMap<Prm, Facts>,
}

impl<'a> Formatting<'a> {
    pub fn check(streams: &Streams, text: &'a Text<'a>, definitions: &Definitions, report: &mut Report) -> Self {
        let mut walk = Walk { streams, text, definitions, report, in_data: HashMap::new() };
        let mut pieces = HashMap::new();
        for pcd in &text.clx.pcds {
            pieces.entry(pcd.prm).or_insert_with(|| {
                let place = format_args!("piece at {}", At(pcd.cps.start));
                match pcd.prm {
                    Prm::Single { isprm, val } => prm0(isprm, val).map(|prl| walk.facts(&prl, &place, 0)),
                    Prm::Complex { igrpprl } => {
                        text.clx.grpprls.get(usize::from(igrpprl)).map(|grpprl| walk.facts(grpprl, &place, 0))
                    }
                }
                .unwrap_or_default()
            });
        }
        let characters = walk.runs(Pair::PlcfBteChpx, FkpKind::Chpx);
        Self { text, characters, paragraphs: walk.runs(Pair::PlcfBtePapx, FkpKind::Papx), pieces }
    }

    pub fn is_special(&self, cp: Cp) -> bool {
        self.facts(&self.characters, cp).is_some_and(|facts| facts.special == Some(true))
    }

    /// For the paragraph whose mark is at `cp`. None if no page covers it.
    pub fn paragraph(&self, cp: Cp) -> Option<Facts> {
        self.facts(&self.paragraphs, cp)
    }

    fn facts(&self, runs: &Runs, cp: Cp) -> Option<Facts> {
        let pcd = self.text.piece(cp)?;
        let fc = fc_in(pcd, cp);
        let (_, facts) = runs.get(runs.partition_point(|(fcs, _)| fcs.end <= fc)).filter(|(fcs, _)| fcs.start <= fc)?;
        Some(facts.then(*self.pieces.get(&pcd.prm)?))
    }
}

struct Walk<'a> {
    streams: &'a Streams,
    text: &'a Text<'a>,
    definitions: &'a Definitions,
    report: &'a mut Report,
    /// The lists in the Data stream that have been checked, by offset.
    in_data: HashMap<usize, Facts>,
}

impl Walk<'_> {
    fn runs(&mut self, pair: Pair, kind: FkpKind) -> Runs {
        let offsets = self.streams.structure(pair).and_then(fkp::page_offsets).unwrap_or_default();
        let (mut runs, mut seen, mut is_sound) = (Runs::new(), HashSet::new(), !offsets.is_empty());
        for offset in offsets.into_iter().filter(|&offset| seen.insert(offset)) {
            let outcome = self.page(offset, kind, &mut runs);
            is_sound &= self
                .report
                .parsed(Rule::Pages, format_args!("{pair:?}, page {}", offset / PAGE_SIZE), outcome)
                .is_some();
        }
        runs.sort_by_key(|(fcs, _)| fcs.start);
        if is_sound {
            self.check_coverage(pair, &runs);
        }
        runs
    }

    fn page(&mut self, offset: usize, kind: FkpKind, runs: &mut Runs) -> Parse<()> {
        let page = self.streams.word_document.get(offset, PAGE_SIZE).ok_or(Malformed("is not in the stream"))?;
        for run in fkp::runs(&page, kind)? {
            if run.fcs.end < run.fcs.start {
                return Err(Malformed("has runs out of order"));
            }
            if run.properties.end >= PAGE_SIZE {
                return Err(Malformed("has properties that pass its end"));
            }
            let place = format_args!("{kind:?} of the text at byte {}", run.fcs.start.0);
            let mut cursor = Cursor::new(&page[run.properties]);
            if kind == FkpKind::Papx
                && let Ok(istd) = cursor.u16()
            {
                self.definitions.check_style(istd, &place, self.report);
            }
            let facts = self.facts(cursor.rest(), &place, 0);
            runs.extend((!run.fcs.is_empty()).then_some((run.fcs.clone(), facts)));
        }
        Ok(())
    }

    fn check_coverage(&mut self, pair: Pair, runs: &Runs) {
        let mut covered: Vec<Range<Fc>> = Vec::new();
        for (fcs, _) in runs {
            match covered.last_mut() {
                Some(last) if fcs.start <= last.end => last.end = last.end.max(fcs.end),
                _ => covered.push(fcs.clone()),
            }
        }
        let text_end = self.streams.fib.ccp.iter().fold(Cp(0), |cp, &length| cp.plus(length));
        for pcd in self.text.clx.pcds.iter().filter(|pcd| pcd.cps.start < pcd.cps.end.min(text_end)) {
            let around = covered.get(covered.partition_point(|fcs| fcs.end <= pcd.fc));
            let end = fc_in(pcd, pcd.cps.end.min(text_end));
            let reached = around.filter(|fcs| fcs.start <= pcd.fc).map_or(pcd.fc, |fcs| fcs.end);
            if reached >= end {
                continue;
            }
            let is_covered =
                |fc| covered.get(covered.partition_point(|fcs| fcs.end <= fc)).is_some_and(|fcs| fcs.start <= fc);
            // A paragraph's properties are those of its mark, and a fast save gives none to the rest.
            let needs_page = |ch| pair == Pair::PlcfBteChpx || matches!(ch, PARAGRAPH_MARK | CELL_MARK);
            let mut characters = self.text.characters(pcd.cps.start..pcd.cps.end.min(text_end));
            if let Some((cp, _)) = characters.find(|&(cp, ch)| needs_page(ch) && !is_covered(fc_in(pcd, cp))) {
                let is_last_run = pair == Pair::PlcfBteChpx && cp.plus(1) == text_end;
                let rule = if is_last_run { Rule::LastRun } else { Rule::Coverage };
                self.report.add(rule, At(cp), format_args!("no page of {pair:?} covers the character"));
            }
        }
    }

    fn facts(&mut self, grpprl: &[u8], place: &dyn std::fmt::Display, indirections: usize) -> Facts {
        self.definitions.check_properties(grpprl, place, self.report);
        prls(grpprl).flatten().fold(Facts::default(), |earlier, prl| {
            let mut facts = Facts::default();
            let byte = |index: usize| i32::from(prl.operand.get(index).copied().unwrap_or(0));
            let (flag, long) = (Some(byte(0) != 0), Cursor::new(prl.operand).i32().unwrap_or(0));
            match (ParagraphSprm::from_opcode(prl.opcode), TableSprm::from_opcode(prl.opcode)) {
                (Some(ParagraphSprm::PFInTable), _) => facts.in_table = flag,
                (Some(ParagraphSprm::PFTtp), _) => facts.row_end = flag,
                (Some(ParagraphSprm::PFInnerTableCell), _) => facts.inner_cell_end = flag,
                (Some(ParagraphSprm::PFInnerTtp), _) => facts.inner_row_end = flag,
                (Some(ParagraphSprm::PItap), _) => facts.depth = Some(long),
                (Some(ParagraphSprm::PDtap), _) => facts.added_depth = long,
                (Some(ParagraphSprm::PHugePapx | ParagraphSprm::PTableProps), _)
                    if indirections < LONGEST_INDIRECTION =>
                {
                    facts = self.facts_in_data(long.cast_unsigned() as usize, indirections + 1);
                    // The list there describes the whole row again.
                    facts.cells = facts.cells.or((facts.added_cells > 0).then_some(0));
                }
                (_, Some(TableSprm::TDefTable)) => facts.cells = Some(byte(0)),
                (_, Some(TableSprm::TInsert)) => facts.added_cells = byte(1),
                (_, Some(TableSprm::TDelete)) => facts.added_cells = byte(0) - byte(1),
                _ if prl.opcode == CharacterSprm::CFSpec as u16 => facts.special = Some(byte(0) & 1 != 0),
                _ => {}
            }
            earlier.then(facts)
        })
    }

    fn facts_in_data(&mut self, offset: usize, indirections: usize) -> Facts {
        if let Some(&facts) = self.in_data.get(&offset) {
            return facts;
        }
        self.in_data.insert(offset, Facts::default());
        let (data, place) = (&self.streams.data, format_args!("properties at byte {offset} of Data"));
        let size = Cursor::new(&data.get_up_to(offset, size_of::<u16>())).u16();
        let grpprl = size.and_then(|size| data.get(offset + size_of::<u16>(), size.into()).ok_or(Malformed::TRUNCATED));
        let grpprl = self.report.parsed(Rule::Syntax, place, grpprl).unwrap_or_default();
        let facts = self.facts(&grpprl, &place, indirections);
        self.in_data.insert(offset, facts);
        facts
    }
}
