//! Everything that reading a story draws on.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::anchors::Anchors;
use super::bin_table::BinTable;
use super::drawings::Drawings;
use super::formatting::{Chp, Formatting, Pap};
use super::lists::Usage;
use super::pieces::{self, Piece, Pieces};
use super::sieve::RunSieve;
use super::styles::StyleSheet;
use super::text_boxes::TextBoxes;
use crate::base::{Limits, Result, Warnings};
use crate::format::fib::Part;
use crate::format::fkp::FkpKind;
use crate::format::fld::{self, Fld};
use crate::format::plc::Plc;
use crate::format::streams::Streams;
use crate::format::{Cp, Pair};
use crate::model::{Font, ListId, ParaFormat, RangeId, StyleId};
use crate::read::Scope;

pub(super) struct Source<'a> {
    pub streams: &'a Streams,
    pub limits: &'a Limits,
    pub warnings: &'a Warnings,
    scope: Scope,
    pub pieces: Pieces<'a>,
    pub character_runs: BinTable<'a>,
    paragraph_runs: BinTable<'a>,
    pub formatting: RefCell<Formatting<'a>>,
    /// Paragraphs in a row often share one list in their page.
    last_paragraph: RefCell<Option<(*const [u8], Rc<Pap>)>>,
    pub anchors: Anchors,
    pub drawings: Drawings<'a>,
    pub body_text_boxes: TextBoxes,
    pub header_text_boxes: TextBoxes,
    /// Set when an anchor had no shape, so that its text box may not have been read.
    pub lost_a_drawing: Cell<bool>,
    /// Set when there is a LISTNUM field, which can count in any list.
    pub has_list_field: Cell<bool>,
    /// In ascending order.
    field_marks: Vec<(Cp, Fld)>,
    ranges_started: Cell<u32>,
    /// How many more characters may be read. Stories that overlap would otherwise multiply the text.
    budget: Cell<usize>,
}

impl<'a> Source<'a> {
    pub fn new(
        streams: &'a Streams,
        sheet: &'a StyleSheet,
        fonts: &[Font],
        scope: Scope,
        limits: &'a Limits,
        warnings: &'a Warnings,
    ) -> Result<Self> {
        let papx_kind = if streams.word6.is_some() { FkpKind::Word6Papx } else { FkpKind::Papx };
        let pieces = Pieces::read(streams, limits, warnings)?;
        let run_sieve = RunSieve::new(scope, &sheet.styles, fonts, &pieces);
        let is_idle = (scope != Scope::Everything).then_some(|chpx: &[u8]| run_sieve.of(chpx).1);
        Ok(Self {
            streams,
            limits,
            warnings,
            scope,
            pieces,
            character_runs: BinTable::read(streams, FkpKind::Chpx, is_idle.as_ref().map(|it| it as _), warnings),
            paragraph_runs: BinTable::read(streams, papx_kind, None, warnings),
            formatting: RefCell::new(Formatting::new(streams, sheet, limits, warnings).sieving(scope, run_sieve)),
            last_paragraph: RefCell::default(),
            has_list_field: Cell::new(false),
            anchors: Anchors::read(streams, scope, warnings),
            drawings: Drawings::new(streams, scope, limits, warnings),
            body_text_boxes: TextBoxes::read(streams, Part::TextBoxes, Pair::PlcftxbxTxt, warnings),
            header_text_boxes: TextBoxes::read(streams, Part::HeaderTextBoxes, Pair::PlcfHdrtxbxTxt, warnings),
            lost_a_drawing: Cell::new(false),
            field_marks: field_marks(streams, warnings),
            ranges_started: Cell::new(0),
            budget: Cell::new(limits.expanded_size(streams.word_document.len())),
        })
    }

    /// The formatting of the paragraph whose mark is at `cp`, which lies in `piece`.
    pub fn paragraph_at(&self, piece: Option<&Piece>, cp: Cp) -> Rc<Pap> {
        let (papx, modifiers) = lists_at(&self.paragraph_runs, piece, cp);
        if !modifiers.is_empty() {
            return self.formatting.borrow_mut().paragraph(papx, modifiers);
        }
        let mut last = self.last_paragraph.borrow_mut();
        last.take_if(|(list, _)| !std::ptr::eq(*list, papx));
        last.get_or_insert_with(|| (papx, self.formatting.borrow_mut().paragraph(papx, &[]))).1.clone()
    }

    #[inline]
    pub fn character_at(&self, piece: Option<&Piece>, cp: Cp, paragraph_style: StyleId) -> Rc<Chp> {
        let (chpx, modifiers) = lists_at(&self.character_runs, piece, cp);
        self.formatting.borrow_mut().character(chpx, modifiers, paragraph_style)
    }

    /// Of all parts, and roughly.
    pub fn paragraph_count(&self) -> usize {
        self.paragraph_runs.run_count
    }

    /// The list levels that the text read so far needs.
    pub fn list_usage(&self) -> Usage {
        if self.scope == Scope::Everything || self.has_list_field.get() {
            return Usage::All;
        }
        let formatting = self.formatting.borrow();
        Usage::of(formatting.paragraph_formats(), formatting.styles)
    }

    /// Whether a style, or the text read so far, has any of the numbering of Word 6.
    pub fn has_old_lists(&self) -> bool {
        let formatting = self.formatting.borrow();
        let is_old = |format: &ParaFormat| {
            format.list == Some(ListId::OLD) || format.old_list.is_some() || format.old_list_level.is_some()
        };
        formatting.paragraph_formats().any(is_old)
            || formatting.styles.iter().any(|(_, style)| is_old(&style.paragraph))
    }

    /// What the field table says of the field character at `cp`.
    pub fn field_mark(&self, cp: Cp) -> Option<Fld> {
        self.field_marks.binary_search_by_key(&cp, |&(at, _)| at).ok().map(|index| self.field_marks[index].1)
    }

    pub fn next_range_id(&self) -> RangeId {
        RangeId(self.ranges_started.replace(self.ranges_started.get() + 1))
    }

    #[inline]
    pub fn spend(&self, size: usize) -> Result<()> {
        let left = self.budget.get().checked_sub(size).ok_or_else(pieces::too_much_text)?;
        self.budget.set(left);
        Ok(())
    }
}

#[inline(always)]
fn lists_at<'s>(runs: &'s BinTable, piece: Option<&'s Piece>, cp: Cp) -> (&'s [u8], &'s [u8]) {
    piece.map_or_else(Default::default, |piece| (runs.at(piece.fc(cp)).0, piece.grpprl.as_ref()))
}

fn field_marks(streams: &Streams, warnings: &Warnings) -> Vec<(Cp, Fld)> {
    let mut marks = Vec::new();
    for (part, pair) in fld::TABLES {
        let plc = streams.structure(pair).and_then(|bytes| Plc::parse(bytes, Fld::SIZE));
        let plc = warnings.optional(plc, "field table", "locks on fields are lost").unwrap_or_default();
        let start = streams.fib.part(part).start;
        marks.extend(plc.iter().filter_map(|(cps, bytes)| Some((start.plus(cps.start.0), Fld::parse(bytes)?))));
    }
    marks.sort_by_key(|&(cp, _)| cp);
    marks
}
