//! Turns blocks into characters and paragraph marks (MS-DOC 2.4.2, 2.4.3).

mod drawings;
mod fields;
mod inline;

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::drawings::Drawings;
use super::output::Output;
use super::properties::{Place, Properties};
use super::text::Text;
use crate::base::{Error, ErrorKind, Limits, Result, WarningKind, Warnings};
use crate::format::Cp;
use crate::format::fib::Part;
use crate::format::fld::Fld;
use crate::format::special::{CELL_MARK, COMMENT_MARK, PARAGRAPH_MARK};
use crate::model::{Automatic, Block, Comment, Content, Document, Note, Paragraph, RangeId, RangeKind, Table};

const MOST_CELLS: usize = 63;

static EMPTY: LazyLock<Paragraph> = LazyLock::new(Paragraph::default);

pub(super) struct StoryWriter<'a, 'o> {
    pub document: &'a Document,
    pub out: &'o mut Output,
    pub text: Text,
    pub properties: Properties<'a>,
    pub drawings: Drawings<'a>,
    pub has_pictures: bool,
    /// In the order of their starts.
    pub ranges: Vec<(Range<Cp>, &'a RangeKind, RangeId)>,
    pub notes: Vec<(Cp, &'a Note)>,
    pub comments: Vec<(Cp, &'a Comment)>,
    /// Those of the present part, counted from its start, in no order.
    pub field_marks: Vec<(Cp, Fld)>,
    warnings: &'a Warnings,
    /// How large the Data stream may grow. A picture is stored again for each place that shows it.
    allowance: usize,
    part: Part,
    part_start: Cp,
    fields: Vec<fields::OpenField<'a>>,
    /// Indices into `ranges`.
    open_ranges: FxHashMap<RangeId, usize>,
    bullets: drawings::Bullets,
}

impl<'a, 'o> StoryWriter<'a, 'o> {
    pub fn new(
        document: &'a Document,
        out: &'o mut Output,
        limits: &'a Limits,
        allowance: usize,
        warnings: &'a Warnings,
    ) -> Self {
        Self {
            document,
            out,
            text: Text::default(),
            properties: Properties::new(&document.styles, warnings),
            drawings: Drawings::new(document, limits, warnings),
            has_pictures: false,
            ranges: Vec::new(),
            notes: Vec::new(),
            comments: Vec::new(),
            field_marks: Vec::new(),
            warnings,
            allowance,
            part: Part::Main,
            part_start: Cp(0),
            fields: Vec::new(),
            open_ranges: FxHashMap::default(),
            bullets: drawings::Bullets::Unwritten,
        }
    }

    pub fn begin_part(&mut self, part: Part) {
        (self.part, self.part_start) = (part, self.text.end());
    }

    /// The next position, counted from the start of the part.
    pub fn in_part(&self) -> Cp {
        Cp(self.text.end().since(self.part_start))
    }

    pub fn story(&mut self, blocks: &'a [Block]) -> Result<()> {
        self.section(blocks, PARAGRAPH_MARK)
    }

    /// `mark` ends the last paragraph. Unless it is a section mark, that is the end of the story.
    pub fn section(&mut self, blocks: &'a [Block], mark: u8) -> Result<()> {
        let last = self.all_but_last_mark(blocks, 0)?;
        if mark == PARAGRAPH_MARK {
            self.close_fields();
            self.bullets_without_bookmark()?;
        }
        self.mark(last, mark, Place::default());
        Ok(())
    }

    /// A comment has to start with its mark (2.8.8).
    pub fn comment_story(&mut self, blocks: &'a [Block]) -> Result<()> {
        let is_mark = |content: &Content| matches!(content, Content::Automatic(Automatic::CommentMark));
        match blocks.first() {
            Some(Block::Paragraph(first)) if first.runs.iter().any(|run| is_mark(&run.content)) => {}
            _ => self.special(COMMENT_MARK, &EMPTY.mark),
        }
        self.story(blocks)
    }

    /// A paragraph mark that belongs to no story.
    pub fn guard(&mut self) {
        self.mark(&EMPTY, PARAGRAPH_MARK, Place::default());
    }

    /// Gives the last paragraph, whose mark says what ends there.
    fn all_but_last_mark(&mut self, blocks: &'a [Block], depth: u32) -> Result<&'a Paragraph> {
        let (last, others) = match blocks.split_last() {
            Some((Block::Paragraph(last), others)) => (last, others),
            _ => (&*EMPTY, blocks),
        };
        for block in others {
            match block {
                Block::Paragraph(paragraph) => {
                    self.runs(paragraph)?;
                    self.mark(paragraph, PARAGRAPH_MARK, Place { depth, ends_cell: false });
                }
                Block::Table(table) => self.table(table, depth + 1)?,
            }
        }
        self.runs(last)?;
        Ok(last)
    }

    fn runs(&mut self, paragraph: &'a Paragraph) -> Result<()> {
        paragraph.runs.iter().try_for_each(|run| self.content(&run.content, &run.format))
    }

    fn mark(&mut self, paragraph: &'a Paragraph, mark: u8, place: Place) {
        let papx = self.properties.paragraph(&paragraph.format, place, &mut self.out.data);
        self.text.end_paragraph(mark, self.properties.character(&paragraph.mark), papx);
    }

    fn table(&mut self, table: &'a Table, depth: u32) -> Result<()> {
        let mark = if depth == 1 { CELL_MARK } else { PARAGRAPH_MARK };
        for row in &table.rows {
            if row.cells.len() > MOST_CELLS {
                self.not_converted("table", "has more than 63 columns; the rest of each row goes below it");
            }
            for cells in row.cells.chunks(MOST_CELLS) {
                for cell in cells {
                    let last = self.all_but_last_mark(&cell.blocks, depth)?;
                    self.mark(last, mark, Place { depth, ends_cell: true });
                }
                let formats: Vec<_> = cells.iter().map(|cell| &*cell.format).collect();
                let papx = self.properties.row_end(&row.format, &formats, depth, &mut self.out.data);
                self.text.end_paragraph(mark, self.properties.character(&row.mark), papx);
                self.check_size()?;
            }
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        if self.out.data.len() > self.allowance {
            return Err(Error::new(ErrorKind::Limit, "the .doc file would be far larger than the input"));
        }
        Ok(())
    }

    fn not_converted(&self, place: &str, message: &str) {
        self.warnings.add(WarningKind::NotConverted, place, message);
    }
}
