//! Walks the blocks of a story.

use std::mem;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::look::{CellStyle, Looks, ParagraphLook};
use super::notes::Notes;
use super::numbering::Counters;
use super::runs::Fields;
use super::{Inline, Label, Paragraph, Part, Span, TableLayout, ViewOptions, Visitor, visible_shapes};
use crate::model::{self, Block, CharFormat, Content, Document, ListId, Row, Run, Shape, Table};

pub struct Walker<'a> {
    pub(super) document: &'a Document,
    pub(super) options: &'a ViewOptions,
    pub(super) looks: Looks<'a>,
    pub(super) notes: Notes<'a>,
    pub(super) fields: Fields<'a>,
    pub(super) counters: Counters,
    /// All text boxes are one story, with lists of its own.
    text_box_counters: Counters,
    in_text_box: bool,
    /// Gathered when a field first asks for a list by name.
    pub(super) list_names: Option<FxHashMap<&'a str, ListId>>,
    pub(super) hides_page_numbers: bool,
    pub(super) line: Line<'a>,
    /// What counts towards [`ViewOptions::most_repeated`].
    pub(super) repeated: usize,
    /// Whether a field that includes a picture had none to show.
    pub(super) lacks_picture: bool,
}

/// The paragraph that is being gathered. Its buffers serve the next one too.
#[derive(Default)]
pub struct Line<'a> {
    pub spans: Vec<Span<'a>>,
    /// How many spans at the start are known to be blank.
    blank_spans: usize,
    /// The paragraph of the model that gives it its look and its label, with that one's mark.
    lead: Option<(Rc<ParagraphLook>, &'a CharFormat)>,
    /// Whether later paragraphs only add their runs.
    lead_is_settled: bool,
    /// `None` until it has been counted.
    has_label: Option<bool>,
    label: Label,
}

impl Line<'_> {
    fn is_blank(&mut self) -> bool {
        self.blank_spans += self.spans[self.blank_spans..].iter().take_while(|span| span.content.is_blank()).count();
        self.blank_spans == self.spans.len()
    }
}

impl<'a> Walker<'a> {
    pub fn new(document: &'a Document, options: &'a ViewOptions) -> Self {
        Self {
            document,
            options,
            looks: Looks::new(document, options),
            notes: Notes::default(),
            fields: Fields::default(),
            counters: Counters::default(),
            text_box_counters: Counters::default(),
            in_text_box: false,
            list_names: None,
            hides_page_numbers: false,
            line: Line::default(),
            repeated: 0,
            lacks_picture: false,
        }
    }

    pub fn is_past_limit(&self) -> bool {
        self.options.most_repeated.is_some_and(|most| self.repeated > most)
    }

    /// Shows a story other than the body, whose fields are its own.
    pub fn story(&mut self, blocks: &'a [Block], visitor: &mut dyn Visitor<'a>) {
        let outer = (mem::take(&mut self.fields), mem::take(&mut self.looks.commented));
        self.blocks(blocks, CellStyle::default(), false, visitor);
        (self.fields, self.looks.commented) = outer;
    }

    /// `ends_in_break` says that the last mark is a section break.
    pub fn blocks(&mut self, blocks: &'a [Block], cell: CellStyle, ends_in_break: bool, visitor: &mut dyn Visitor<'a>) {
        for (index, block) in blocks.iter().enumerate() {
            match block {
                _ if self.is_past_limit() => break,
                Block::Paragraph(paragraph) => {
                    self.paragraph(paragraph, cell, ends_in_break && index + 1 == blocks.len(), visitor);
                }
                Block::Table(table) => {
                    self.finish_run_on(visitor);
                    self.table(table, visitor);
                }
            }
        }
        self.finish_run_on(visitor);
    }

    fn paragraph(
        &mut self,
        source: &'a model::Paragraph,
        cell: CellStyle,
        is_break: bool,
        visitor: &mut dyn Visitor<'a>,
    ) {
        let look = self.looks.paragraph(cell, &source.format);
        if self.line.lead.is_none() && self.fields.is_empty() && self.plain_paragraph(source, &look, visitor) {
            return;
        }
        if !self.line.lead_is_settled {
            self.line.lead = Some((look.clone(), &source.mark));
        }
        self.runs(&source.runs, &look);
        let mark = self.looks.run(&look, &source.mark);
        if mark.removed || self.fields.in_instruction() {
            return;
        }
        if is_break && self.line.is_blank() {
            // A section break on a line of its own has no label.
            self.line.has_label.get_or_insert(false);
        }
        // A run-in heading stays a paragraph, or the text after it would be a heading too.
        if mark.visible || (look.heading.is_some() && !self.line.is_blank()) {
            self.finish_line(visitor);
        } else if self.line.is_blank() {
            // A hidden item still takes its number, which is how authors skip one (MS-DOC 2.4.6.4).
            self.count_line();
            self.line.has_label = None;
            self.line.lead_is_settled = false;
        } else {
            self.line.lead_is_settled = true;
        }
    }

    /// Shows a paragraph that is in no list, and is at most one run of visible text, as most are. Says whether it is.
    #[inline]
    fn plain_paragraph(
        &mut self,
        source: &'a model::Paragraph,
        look: &ParagraphLook,
        visitor: &mut dyn Visitor<'a>,
    ) -> bool {
        let text = match source.runs.as_slice() {
            _ if look.format.list.is_some_and(|list| list != ListId::NONE) => return false,
            [] => None,
            [Run { format, content: Content::Text(text) }] if Arc::ptr_eq(format, &source.mark) => Some(text),
            _ => return false,
        };
        let mark = self.looks.run(look, &source.mark);
        if !mark.visible || mark.symbol_font.is_some() {
            return false;
        }
        let span =
            text.map(|text| Span { content: Inline::Text(text.as_str().into()), look: mark.clone(), link: None });
        visitor.paragraph(&Paragraph { look, mark: &mark, label: None, spans: span.as_slice() });
        true
    }

    /// Ends a paragraph that has no visible mark and nothing to run on into.
    fn finish_run_on(&mut self, visitor: &mut dyn Visitor<'a>) {
        if self.line.lead.is_none() && self.line.spans.is_empty() {
            return;
        }
        if self.line.is_blank() {
            self.line.has_label = Some(false);
        }
        if self.line.spans.is_empty() {
            self.line.lead = None;
        }
        self.finish_line(visitor);
    }

    /// Counts the current paragraph in its list, once. Gives its label, if it has one.
    pub(super) fn count_line(&mut self) -> Option<&Label> {
        let Line { lead, has_label, label, .. } = &mut self.line;
        let has_label = has_label.get_or_insert_with(|| {
            let Some((look, mark)) = lead else { return false };
            let (Some(list), level) = (look.format.list, look.format.list_level.unwrap_or(0)) else { return false };
            let Some(format) = self.document.lists.level(list, level) else { return false };
            let font = match format.character.font {
                Some(font) => self.looks.symbol_font(font),
                None => self.looks.run(look, mark).symbol_font,
            };
            let is_hidden = format.character.hidden == Some(true) && !self.options.hidden;
            let is_counted = self.counters.next(&self.document.lists, list, level, font, label);
            self.repeated += if is_counted { label.text.len() } else { 0 };
            is_counted && !is_hidden
        });
        (*has_label).then_some(label)
    }

    fn finish_line(&mut self, visitor: &mut dyn Visitor<'a>) {
        let may_have_label = self.line.lead.as_ref().is_some_and(|(look, _)| look.format.list.is_some());
        let has_label = may_have_label && self.count_line().is_some_and(|label| !label.text.trim().is_empty());
        let Line { spans, lead, label, .. } = &mut self.line;
        if let Some((look, mark)) = lead.take() {
            let mark = self.looks.run(&look, mark);
            visitor.paragraph(&Paragraph { look: &look, mark: &mark, label: has_label.then_some(label), spans });
        }
        let mut text_boxes = Vec::new();
        for span in spans.iter() {
            if let Inline::Drawing(drawing) = span.content {
                text_boxes.extend(visible_shapes(drawing).filter(|shape| !shape.text.is_empty()));
            }
        }
        spans.clear();
        (self.line.blank_spans, self.line.lead_is_settled, self.line.has_label) = (0, false, None);
        for shape in text_boxes {
            self.text_box(shape, visitor);
        }
    }

    fn text_box(&mut self, shape: &'a Shape, visitor: &mut dyn Visitor<'a>) {
        let is_outermost = !mem::replace(&mut self.in_text_box, true);
        if is_outermost {
            mem::swap(&mut self.counters, &mut self.text_box_counters);
        }
        visitor.start(Part::TextBox(shape));
        self.story(&shape.text, visitor);
        visitor.end(Part::TextBox(shape));
        if is_outermost {
            mem::swap(&mut self.counters, &mut self.text_box_counters);
            self.in_text_box = false;
        }
    }

    /// Starts all lists afresh.
    pub fn reset_lists(&mut self) {
        (self.counters, self.text_box_counters) = Default::default();
    }

    fn table(&mut self, table: &'a Table, visitor: &mut dyn Visitor<'a>) {
        let layout = TableLayout::new(table, &self.document.styles, |row| self.shows_row(row));
        let shows = layout.rows().next().is_some();
        if shows {
            visitor.start(Part::Table(&layout));
        }
        for (row, cells) in table.rows.iter().zip(layout.all_rows()) {
            if cells.is_empty() {
                row.cells.iter().for_each(|cell| self.pass_over(&cell.blocks));
                continue;
            }
            visitor.start(Part::Row(cells));
            for cell in cells {
                visitor.start(Part::Cell(cell));
                for source in cell.sources.iter().filter(|_| cell.row_span > 0) {
                    self.blocks(&source.blocks, cell.style, false, visitor);
                }
                visitor.end(Part::Cell(cell));
            }
            visitor.end(Part::Row(cells));
        }
        if shows {
            visitor.end(Part::Table(&layout));
        }
    }

    /// A row goes when its mark is removed or hidden, unless it holds something that stays.
    fn shows_row(&mut self, row: &'a Row) -> bool {
        let is_removed = self.looks.removes(row.mark.inserted == Some(true), row.mark.deleted == Some(true));
        let is_hidden = row.mark.hidden == Some(true) && !self.options.hidden;
        !(is_removed || is_hidden) || row.cells.iter().any(|cell| self.shows_content(&cell.blocks))
    }

    fn shows_content(&mut self, blocks: &'a [Block]) -> bool {
        blocks.iter().any(|block| match block {
            Block::Table(table) => {
                table.rows.iter().flat_map(|row| &row.cells).any(|it| self.shows_content(&it.blocks))
            }
            Block::Paragraph(paragraph) => {
                let look = self.looks.paragraph(CellStyle::default(), &paragraph.format);
                let mut inked =
                    paragraph.runs.iter().filter(|it| matches!(it.content, Content::Text(_) | Content::Drawing(_)));
                inked.any(|run| self.looks.run(&look, &run.format).visible)
            }
        })
    }

    /// Shows nothing of the blocks, but follows the fields that start or end in them.
    fn pass_over(&mut self, blocks: &'a [Block]) {
        for block in blocks {
            match block {
                Block::Table(table) => {
                    table.rows.iter().flat_map(|row| &row.cells).for_each(|it| self.pass_over(&it.blocks))
                }
                Block::Paragraph(paragraph) => {
                    paragraph.runs.iter().for_each(|run| self.fields.pass_over(&run.content))
                }
            }
        }
    }
}
