//! Reads a stretch of text into paragraphs, walking pieces, formatting and anchors in step.

mod fields;
mod inline;

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::anchors::Anchor;
use super::characters::{self, Decoder};
use super::formatting::Chp;
use super::pieces::Piece;
use super::source::Source;
use super::tables::{self, FlatParagraph};
use crate::base::Result;
use crate::format::Cp;
use crate::format::fib::Part;
use crate::format::special::{CELL_MARK, PAGE_BREAK, PARAGRAPH_MARK};
use crate::model::{
    Automatic, Block, CharFormat, Comment, Content, Note, NoteKind, Paragraph, RangeId, RangeStart, Run, StyleId,
};

/// What they count for against the limit on expansion. One repeated byte can make either, and takes far more memory
/// that way than as text.
const PARAGRAPH_COST: usize = 16;
const RUN_COST: usize = 8;

/// One whole story.
pub(super) fn read(source: &Source, part: Part, cps: Range<Cp>) -> Result<Vec<Block>> {
    let mut reader = StoryReader::new(source, part, cps.start);
    reader.read(cps)?;
    tables::assemble(reader.finish(), source.limits)
}

pub(super) struct StoryReader<'s, 'a> {
    source: &'s Source<'a>,
    part: Part,
    paragraphs: Vec<FlatParagraph>,
    /// Of the paragraph that is being read.
    runs: Vec<Run>,
    /// It has no control character before this.
    plain_until: Cp,
    decoder: Decoder,
    fields: Vec<fields::OpenField>,
    next_anchor: usize,
    /// The ranges that have started in this story, and whether each is still open.
    ranges: FxHashMap<usize, (RangeId, bool)>,
    /// The format of range marks, which have none of their own.
    plain: Arc<CharFormat>,
}

impl<'s, 'a> StoryReader<'s, 'a> {
    pub fn new(source: &'s Source<'a>, part: Part, start: Cp) -> Self {
        Self {
            source,
            part,
            paragraphs: Vec::new(),
            runs: Vec::new(),
            plain_until: start,
            decoder: Decoder::default(),
            fields: Vec::new(),
            next_anchor: source.anchors.first_from(start),
            ranges: FxHashMap::default(),
            plain: source.formatting.borrow_mut().character(&[], &[], StyleId::NORMAL).format.clone(),
        }
    }

    /// Reads a story, or a section of the body, and says how many paragraphs that gave: at least one.
    pub fn read(&mut self, cps: Range<Cp>) -> Result<usize> {
        let pieces = &self.source.pieces;
        let code_at = |cp| pieces.at(cp).and_then(|piece| piece.byte_at(cp));
        let last = cps.end.minus(1);
        let section_mark =
            (self.part == Part::Main && !cps.is_empty() && code_at(last) == Some(PAGE_BREAK)).then_some(last);
        if self.part == Part::Main && cps.start == Cp(0) {
            self.paragraphs.reserve(self.source.paragraph_count());
        }
        let (before, mut start) = (self.paragraphs.len(), cps.start);
        loop {
            // Text that lacks a mark takes its formatting from the guard mark after the story.
            let (mark, code) = self.find_mark(start..cps.end).unwrap_or((section_mark.unwrap_or(cps.end), PAGE_BREAK));
            self.paragraph(start..mark, mark < cps.end, code == CELL_MARK)?;
            start = mark.plus(1);
            if start >= cps.end {
                return Ok(self.paragraphs.len() - before);
            }
        }
    }

    /// The first paragraph or cell mark, with its code. It is usually the first control character too.
    fn find_mark(&mut self, cps: Range<Cp>) -> Option<(Cp, u8)> {
        self.plain_until = cps.start;
        if let Some(piece) = self.source.pieces.at(cps.start) {
            let (text, control) = characters::until_control(piece.bytes(cps.clone()), piece.width);
            self.plain_until = cps.start.plus(piece.characters_in(text.len()));
            if let Some(code @ (PARAGRAPH_MARK | CELL_MARK)) = control {
                return Some((self.plain_until, code));
            }
        }
        self.source.pieces.find_mark(self.plain_until..cps.end)
    }

    /// The paragraphs, with every field and range closed.
    pub fn finish(mut self) -> Vec<FlatParagraph> {
        self.close_fields();
        tables::mend_depths(&mut self.paragraphs, self.source.limits, self.source.warnings);
        let mut open: Vec<_> = self.ranges.values().filter(|(_, is_open)| *is_open).map(|&(id, _)| id).collect();
        open.sort_unstable();
        if let Some(last) = self.paragraphs.last_mut() {
            let ends = open.into_iter().map(|id| Run { format: self.plain.clone(), content: Content::RangeEnd(id) });
            last.paragraph.runs.extend(ends);
        }
        self.paragraphs
    }

    fn paragraph(&mut self, text: Range<Cp>, has_mark: bool, ends_cell: bool) -> Result<()> {
        let source = self.source;
        let last_piece = source.pieces.at(text.end);
        let pap = source.paragraph_at(last_piece, text.end);
        let style = pap.format.style.unwrap_or(StyleId::NORMAL);
        let (runs, mark) = match last_piece.and_then(|piece| self.uniform(piece, text.clone(), style)) {
            Some(uniform) => {
                source.spend(text.end.since(text.start) as usize + uniform.0.len() * RUN_COST)?;
                uniform
            }
            None => self.varied(text, has_mark, style)?,
        };
        source.spend(PARAGRAPH_COST)?;
        let paragraph = Paragraph { format: pap.format.clone(), mark, runs };
        self.paragraphs.push(FlatParagraph { paragraph, depth: pap.depth, pap, ends_cell });
        Ok(())
    }

    /// The runs and the mark of a paragraph that is all plain text in one format, as most are.
    #[inline]
    fn uniform(&mut self, piece: &Piece, text: Range<Cp>, style: StyleId) -> Option<(Vec<Run>, Arc<CharFormat>)> {
        let source = self.source;
        let has_anchor = source.anchors.get(self.next_anchor).is_some_and(|(at, _)| at <= text.end);
        if has_anchor || text.start < piece.cps.start || self.plain_until < text.end {
            return None;
        }
        let (chpx, run_end) = source.character_runs.at(piece.fc(text.start));
        if run_end <= piece.fc(text.end) {
            return None;
        }
        let chp = source.formatting.borrow_mut().character(chpx, &piece.grpprl, style);
        if chp.is_special || chp.is_sdt_hidden {
            return None;
        }
        let mut runs = Vec::new();
        if !text.is_empty()
            && let text = self.decoder.decode(piece.bytes(text), piece.width, chp.codepage)
            && !text.is_empty()
        {
            runs = vec![Run { format: chp.format.clone(), content: Content::Text(text.into()) }];
        }
        Some((runs, chp.format.clone()))
    }

    /// The runs and the mark of any paragraph.
    #[inline(never)]
    fn varied(&mut self, text: Range<Cp>, has_mark: bool, style: StyleId) -> Result<(Vec<Run>, Arc<CharFormat>)> {
        let source = self.source;
        for piece in source.pieces.from(text.start).iter().take_while(|piece| piece.cps.start < text.end) {
            let cps = text.start.max(piece.cps.start)..text.end.min(piece.cps.end);
            source.spend(cps.end.since(cps.start) as usize)?;
            let runs_before = self.runs.len();
            self.piece(piece, cps, style)?;
            source.spend(self.runs.len().saturating_sub(runs_before) * RUN_COST)?;
        }
        let mark = source.character_at(source.pieces.at(text.end), text.end, style);
        while let Some(reference) = self.anchors_through(if has_mark { text.end } else { text.end.minus(1) }) {
            self.reference(reference, &mark, None)?;
        }
        let mut runs = Vec::with_capacity(self.runs.len());
        runs.append(&mut self.runs);
        Ok((runs, mark.format.clone()))
    }

    fn piece(&mut self, piece: &Piece, cps: Range<Cp>, style: StyleId) -> Result<()> {
        let source = self.source;
        let chp_at = |cp| {
            let (chpx, run_end) = source.character_runs.at(piece.fc(cp));
            (source.formatting.borrow_mut().character(chpx, &piece.grpprl, style), piece.cp(run_end))
        };
        let (mut cp, mut ahead) = (cps.start, None);
        while cp < cps.end {
            let (chp, run_end) = ahead.take().unwrap_or_else(|| chp_at(cp));
            let mut end = cp.plus(1);
            if let Some(reference) = self.anchors_through(cp) {
                let (text, _) = characters::until_control(piece.bytes(cp..end), piece.width);
                let mark = self.printed_character(text, piece.width, &chp);
                self.reference(reference, &chp, mark)?;
            } else {
                let next_anchor = source.anchors.get(self.next_anchor).map_or(cps.end, |(at, _)| at);
                let limit = cps.end.min(next_anchor);
                end = run_end.min(limit).max(end);
                // Word splits runs at every editing session. Those that look the same are decoded in one go.
                while end < limit && ahead.is_none() {
                    match chp_at(end) {
                        (next, next_end) if Rc::ptr_eq(&next, &chp) => end = next_end.min(limit).max(end.plus(1)),
                        other => ahead = Some(other),
                    }
                }
                self.characters(piece, cp..end, &chp)?;
            }
            cp = end;
        }
        Ok(())
    }

    fn characters(&mut self, piece: &Piece, mut cps: Range<Cp>, chp: &Chp) -> Result<()> {
        if cps.end <= self.plain_until {
            self.text(piece.bytes(cps), piece.width, chp);
            return Ok(());
        }
        while !cps.is_empty() {
            let (text, control) = characters::until_control(piece.bytes(cps.clone()), piece.width);
            self.text(text, piece.width, chp);
            let Some(code) = control else { break };
            let cp = cps.start.plus(piece.characters_in(text.len()));
            self.control(code, cp, chp)?;
            cps.start = cp.plus(1);
        }
        Ok(())
    }

    fn push(&mut self, chp: &Chp, content: Content) {
        self.runs.push(Run { format: chp.format.clone(), content });
    }

    /// Places the range marks up to and at `cp`, and stops at a note or comment there.
    #[inline(always)]
    fn anchors_through(&mut self, cp: Cp) -> Option<&'s Anchor> {
        self.source.anchors.get(self.next_anchor).filter(|&(at, _)| at <= cp).and_then(|_| self.place_anchors(cp))
    }

    #[inline(never)]
    fn place_anchors(&mut self, cp: Cp) -> Option<&'s Anchor> {
        let source = self.source;
        loop {
            let (_, anchor) = source.anchors.get(self.next_anchor).filter(|&(at, _)| at <= cp)?;
            self.next_anchor += 1;
            let content = match *anchor {
                Anchor::RangeStart(index) => {
                    let id = source.next_range_id();
                    self.ranges.insert(index, (id, true));
                    Content::RangeStart(Box::new(RangeStart { id, kind: source.anchors.ranges[index].clone() }))
                }
                Anchor::RangeEnd(index) => {
                    let Some((id, is_open)) = self.ranges.get_mut(&index) else { continue };
                    *is_open = false;
                    Content::RangeEnd(*id)
                }
                Anchor::Note { .. } | Anchor::Comment { .. } => return Some(anchor),
            };
            self.runs.push(Run { format: self.plain.clone(), content });
        }
    }

    /// A note or a comment. `mark` is the character in its place, if that is one that prints.
    fn reference(&mut self, anchor: &Anchor, chp: &Chp, mark: Option<Content>) -> Result<()> {
        match anchor {
            Anchor::Note { kind, story } => {
                let part = match kind {
                    NoteKind::Footnote => Part::Footnotes,
                    NoteKind::Endnote => Part::Endnotes,
                };
                let blocks = read(self.source, part, story.clone())?;
                self.push(chp, Content::Note(Box::new(Note { kind: *kind, custom_mark: mark, blocks })));
            }
            Anchor::Comment { comment, range, story } => {
                let mut blocks = read(self.source, Part::Comments, story.clone())?;
                // LibreOffice can leave out the mark that a comment has to start with (MS-DOC 2.8.8).
                let own_mark = Content::Automatic(Automatic::CommentMark);
                if let Some(Block::Paragraph(first)) = blocks.first_mut()
                    && first.runs.iter().all(|run| run.content != own_mark)
                {
                    first.runs.insert(0, Run { format: self.plain.clone(), content: own_mark });
                }
                let range = range.and_then(|index| self.ranges.get(&index)).map(|&(id, _)| id);
                self.push(chp, Content::Comment(Box::new(Comment { range, blocks, ..Comment::clone(comment) })));
                if let Some(text) = mark {
                    self.push(chp, text);
                }
            }
            Anchor::RangeStart(_) | Anchor::RangeEnd(_) => {}
        }
        Ok(())
    }
}
