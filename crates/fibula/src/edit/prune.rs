//! Takes runs, paragraph marks and rows out of a document, and mends what they were part of.

use std::mem::take;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::fields::Place;
use crate::model::{
    Block, CharFormat, Content, Document, PageStories, ParaFormat, Paragraph, RangeId, RangeKind, Row, Run, Section,
    StyleId,
};

/// Known by its address. Whatever has it goes in the next pruning, so an edit need not keep the model balanced itself.
static DOOMED: LazyLock<Arc<CharFormat>> = LazyLock::new(Arc::default);

pub fn doom(format: &mut Arc<CharFormat>) {
    *format = DOOMED.clone();
}

fn is_doomed(format: &Arc<CharFormat>) -> bool {
    Arc::ptr_eq(format, &DOOMED)
}

/// Dooms the runs in `range`, and the paragraph marks and tables between them.
pub fn doom_range(blocks: &mut [Block], Range { start, end }: Range<Place>) {
    for (index, block) in blocks.iter_mut().enumerate().take(end.0 + 1).skip(start.0) {
        match block {
            Block::Table(table) => table.rows.iter_mut().for_each(|row| doom(&mut row.mark)),
            Block::Paragraph(paragraph) => {
                let first = if index == start.0 { start.1 } else { 0 };
                let limit = if index == end.0 { end.1 } else { usize::MAX };
                paragraph.runs.iter_mut().take(limit).skip(first).for_each(|run| doom(&mut run.format));
                if index < end.0 {
                    doom(&mut paragraph.mark);
                }
            }
        }
    }
}

/// What goes, besides what is doomed.
#[derive(Clone, Copy, PartialEq)]
pub enum Unwanted {
    Nothing,
    Deleted,
    Inserted,
    Hidden,
}

impl Unwanted {
    fn is_tracked_in(self, format: &CharFormat) -> bool {
        match self {
            Self::Deleted => format.deleted == Some(true),
            Self::Inserted => format.inserted == Some(true),
            Self::Nothing | Self::Hidden => false,
        }
    }
}

pub fn prune(document: &mut Document, unwanted: Unwanted) {
    join_sections(&mut document.sections, unwanted);
    let styles = &document.styles;
    let hiding = |(id, _)| Some((id, styles.ancestry(id).find_map(|style| style.character.hidden)?));
    let hiding_styles = styles.iter().filter(|_| unwanted == Unwanted::Hidden).filter_map(hiding).collect();
    let rule = Rule { unwanted, hiding_styles };
    let mut body = Pruner::new(&rule);
    document.sections.iter_mut().for_each(|section| body.blocks(&mut section.blocks, Setting::default()));
    document.margin_stories_mut().for_each(|story| Pruner::new(&rule).blocks(story, Setting::default()));
    mend_ranges(document);
}

/// A section whose break goes becomes the start of the next one.
fn join_sections(sections: &mut Vec<Section>, unwanted: Unwanted) {
    let inherit = |own: &mut PageStories, earlier: PageStories| {
        own.default = own.default.take().or(earlier.default);
        own.even = own.even.take().or(earlier.even);
        own.first = own.first.take().or(earlier.first);
    };
    let runs_on = |section: &mut Section| matches!(section.blocks.last(), Some(Block::Paragraph(last)) if unwanted.is_tracked_in(&last.mark));
    for mut section in take(sections) {
        if let Some(mut earlier) = sections.pop_if(runs_on) {
            earlier.blocks.append(&mut section.blocks);
            section.blocks = earlier.blocks;
            inherit(&mut section.headers, earlier.headers);
            inherit(&mut section.footers, earlier.footers);
        }
        sections.push(section);
    }
}

struct Rule {
    unwanted: Unwanted,
    /// The styles that say whether their text is hidden.
    hiding_styles: FxHashMap<StyleId, bool>,
}

/// What the table and the paragraph around a run mean for it.
#[derive(Clone, Copy, Default)]
struct Setting {
    hidden: bool,
    in_removed_row: bool,
}

impl Rule {
    fn under(&self, style: Option<StyleId>, outer: Setting) -> Setting {
        Setting { hidden: self.hides(style).unwrap_or(outer.hidden), ..outer }
    }

    fn hides(&self, style: Option<StyleId>) -> Option<bool> {
        self.hiding_styles.get(&style?).copied()
    }

    fn is_hidden(&self, format: &CharFormat, setting: Setting) -> bool {
        self.unwanted == Unwanted::Hidden
            && format.style_separator != Some(true)
            && format.hidden.unwrap_or_else(|| setting.hidden != (self.hides(format.style) == Some(true)))
    }

    fn removes(&self, format: &Arc<CharFormat>, setting: Setting) -> bool {
        setting.in_removed_row || is_doomed(format) || self.unwanted.is_tracked_in(format)
    }
}

struct OpenField {
    removed: bool,
    in_instruction: bool,
}

/// Prunes one story.
struct Pruner<'a> {
    rule: &'a Rule,
    fields: Vec<OpenField>,
    /// How many instructions of removed fields are open.
    removed_instructions: usize,
    kept: usize,
    removed: usize,
    /// `kept` and `removed` as they were at the start of each open range.
    ranges: FxHashMap<RangeId, (usize, usize)>,
    /// What is left of paragraphs and rows that went, for the next paragraph.
    pending: Vec<Run>,
    /// The format of the first of them that had something to show, which the joined paragraph takes.
    lead: Option<Arc<ParaFormat>>,
}

impl<'a> Pruner<'a> {
    fn new(rule: &'a Rule) -> Self {
        let (fields, ranges, pending, lead) = Default::default();
        Self { rule, fields, removed_instructions: 0, kept: 0, removed: 0, ranges, pending, lead }
    }

    fn blocks(&mut self, blocks: &mut Vec<Block>, setting: Setting) {
        let mut rest = take(blocks).into_iter().peekable();
        while let Some(block) = rest.next() {
            match block {
                Block::Paragraph(paragraph) => {
                    blocks.extend(self.paragraph(paragraph, rest.peek(), setting).map(Block::Paragraph));
                }
                Block::Table(mut table) => {
                    table.rows.retain_mut(|row| self.keeps_row(row, setting));
                    match blocks.last_mut() {
                        Some(Block::Table(above)) => above.rows.append(&mut table.rows),
                        _ if table.rows.is_empty() => {}
                        _ => blocks.push(Block::Table(table)),
                    }
                }
            }
        }
    }

    fn paragraph(&mut self, mut paragraph: Paragraph, next: Option<&Block>, outer: Setting) -> Option<Paragraph> {
        let setting = self.rule.under(Some(paragraph.format.style.unwrap_or(StyleId::NORMAL)), outer);
        let kept = self.kept;
        paragraph.runs.retain_mut(|run| self.keeps_run(run, setting));
        if self.kept > kept && self.lead.is_none() {
            self.lead = Some(paragraph.format.clone());
        }
        self.pending.append(&mut paragraph.runs);
        let goes = self.rule.removes(&paragraph.mark, setting) || self.rule.is_hidden(&paragraph.mark, setting);
        let can_go = match next {
            Some(Block::Paragraph(_)) => true,
            Some(Block::Table(table)) if table.rows.iter().all(|row| self.rule.removes(&row.mark, outer)) => true,
            Some(Block::Table(_)) => self.pending.iter().all(|run| is_range_mark(&run.content)),
            None => false,
        };
        if setting.in_removed_row || (can_go && (goes || self.removed_instructions > 0)) {
            return None;
        }
        self.kept += 1;
        if is_doomed(&paragraph.mark) {
            paragraph.mark = Arc::default();
        }
        let format = self.lead.take().unwrap_or(paragraph.format);
        Some(Paragraph { format, mark: paragraph.mark, runs: take(&mut self.pending) })
    }

    fn keeps_row(&mut self, row: &mut Row, outer: Setting) -> bool {
        let mut setting = self.rule.under(row.format.style, outer);
        setting.in_removed_row = self.rule.removes(&row.mark, setting);
        row.cells.iter_mut().for_each(|cell| self.blocks(&mut cell.blocks, setting));
        let is_empty = |blocks: &[Block]| matches!(blocks, [Block::Paragraph(only)] if only.runs.is_empty());
        let is_unseen = self.rule.is_hidden(&row.mark, setting) && row.cells.iter().all(|cell| is_empty(&cell.blocks));
        !setting.in_removed_row && !is_unseen
    }

    /// A field's instruction, separator and end share the fate of its start. Its result is judged by itself.
    fn keeps_run(&mut self, run: &mut Run, setting: Setting) -> bool {
        // No instruction shows, so hiding a part of one means nothing.
        let in_instruction = self.fields.last().is_some_and(|field| field.in_instruction);
        let goes = self.removed_instructions > 0
            || self.rule.removes(&run.format, setting)
            || (!in_instruction && self.rule.is_hidden(&run.format, setting));
        let keeps = match &mut run.content {
            Content::FieldStart(_) => {
                self.fields.push(OpenField { removed: goes, in_instruction: true });
                self.removed_instructions += usize::from(goes);
                !goes
            }
            Content::FieldSeparator => self.end_instruction(),
            Content::FieldEnd => {
                let keeps = self.end_instruction();
                self.fields.pop();
                keeps
            }
            Content::RangeStart(range) => {
                self.ranges.insert(range.id, (self.kept, self.removed));
                true
            }
            // A range goes with the last of its text.
            Content::RangeEnd(id) => {
                !self.ranges.remove(id).is_some_and(|(kept, removed)| kept == self.kept && removed < self.removed)
            }
            _ if goes => {
                self.removed += usize::from(!is_doomed(&run.format));
                false
            }
            content => {
                self.kept += 1;
                content.for_each_story_mut(&mut |story| Pruner::new(self.rule).blocks(story, Setting::default()));
                true
            }
        };
        if keeps && is_doomed(&run.format) {
            run.format = Arc::default();
        }
        keeps
    }

    /// Whether the innermost field stays.
    fn end_instruction(&mut self) -> bool {
        let Some(field) = self.fields.last_mut() else { return false };
        self.removed_instructions -= usize::from(take(&mut field.in_instruction) && field.removed);
        !field.removed
    }
}

fn is_range_mark(content: &Content) -> bool {
    matches!(content, Content::RangeStart(_) | Content::RangeEnd(_))
}

/// Drops the ranges that have lost an end, or their comment.
fn mend_ranges(document: &mut Document) {
    let (mut starts, mut ends, mut commented) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    document.for_each_paragraph_mut(&mut |paragraph| {
        for run in &paragraph.runs {
            match &run.content {
                Content::RangeStart(range) => starts.push((range.id, range.kind == RangeKind::Commented)),
                Content::RangeEnd(id) => ends.extend([*id]),
                Content::Comment(comment) => commented.extend(comment.range),
                _ => {}
            }
        }
    });
    starts.retain(|(id, needs_comment)| ends.contains(id) && (!needs_comment || commented.contains(id)));
    let whole: FxHashSet<_> = starts.into_iter().map(|(id, _)| id).collect();
    document.for_each_paragraph_mut(&mut |paragraph| {
        paragraph.runs.retain_mut(|run| match &mut run.content {
            Content::RangeStart(range) => whole.contains(&range.id),
            Content::RangeEnd(id) => whole.contains(id),
            Content::Comment(comment) => {
                comment.range.take_if(|id| !whole.contains(id));
                true
            }
            _ => true,
        });
    });
}
