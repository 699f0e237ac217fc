//! Gathers runs into paragraphs, and paragraphs into tables.

use std::mem::take;
use std::sync::Arc;

use super::formats::{self, Pool};
use super::header::Definitions;
use crate::model::{
    Alignment, Block, Cell, CellFormat, CharFormat, Content, Height, Merge, Paragraph, RangeId, Row, RowFormat, Run,
    Table, TextFlow, Twips, VerticalAlignment,
};

/// The width of a cell that its row does not define.
const UNDEFINED_CELL_WIDTH: Twips = 1440;

#[derive(Default)]
pub(super) struct Story {
    blocks: Vec<Block>,
    /// The open tables, from the outermost in.
    tables: Vec<OpenTable>,
    pub runs: Vec<Run>,
    /// For each open field, whether it has its separator.
    pub fields: Vec<bool>,
    /// The open ranges, by whether they are comments and by name.
    pub ranges: rustc_hash::FxHashMap<(bool, String), RangeId>,
    pub row: RowWords,
    pub nested_row: RowWords,
    /// The label that the writer spelled out for the next paragraph, and its format.
    pub label: Option<(String, CharFormat)>,
    pub is_note: bool,
    pub is_endnote: bool,
    /// Whether a `\chftn` waits for its note, or in a note, whether it has one.
    pub has_note_number: bool,
}

#[derive(Default)]
struct OpenTable {
    rows: Vec<Row>,
    cells: Vec<Vec<Block>>,
    blocks: Vec<Block>,
}

impl Story {
    fn blocks_at(&mut self, depth: usize) -> &mut Vec<Block> {
        while self.tables.len() > depth
            && let Some(mut table) = self.tables.pop()
        {
            let loose = take(&mut table.blocks);
            table.end_row(&self.row, Arc::default());
            let outer = self.tables.last_mut().map_or(&mut self.blocks, |outer| &mut outer.blocks);
            outer.extend((!table.rows.is_empty()).then_some(Block::Table(Table { rows: table.rows })));
            outer.extend(loose);
        }
        self.tables.resize_with(depth, OpenTable::default);
        self.tables.last_mut().map_or(&mut self.blocks, |table| &mut table.blocks)
    }

    pub fn add(&mut self, paragraph: Paragraph, depth: usize, ends_cell: bool) {
        let is_in_row = self.tables.first().is_some_and(|table| !table.cells.is_empty());
        self.blocks_at(depth.max(is_in_row.into())).push(Block::Paragraph(paragraph));
        if ends_cell && let Some(table) = self.tables.last_mut() {
            table.cells.push(take(&mut table.blocks));
        }
    }

    pub fn end_row(&mut self, depth: usize, mark: Arc<CharFormat>) {
        self.blocks_at(depth);
        if let Some(table) = self.tables.last_mut() {
            table.end_row(if depth > 1 { &self.nested_row } else { &self.row }, mark);
        }
    }

    /// Whether the open paragraph has more than the ends of what came before.
    pub fn has_content(&self) -> bool {
        self.runs.iter().any(|run| !matches!(run.content, Content::FieldEnd | Content::RangeEnd(_)))
    }

    /// The blocks so far. The last is a paragraph, which takes the runs that are left.
    pub fn take_blocks(&mut self) -> Vec<Block> {
        let mut blocks = take(self.blocks_at(0));
        end_with_paragraph(&mut blocks, take(&mut self.runs));
        blocks
    }
}

fn end_with_paragraph(blocks: &mut Vec<Block>, runs: Vec<Run>) {
    match blocks.last_mut() {
        Some(Block::Paragraph(last)) => last.runs.extend(runs),
        _ => blocks.push(Block::Paragraph(Paragraph { runs, ..Paragraph::default() })),
    }
}

impl OpenTable {
    fn end_row(&mut self, words: &RowWords, mark: Arc<CharFormat>) {
        if !self.blocks.is_empty() {
            end_with_paragraph(&mut self.blocks, Vec::new());
            self.cells.push(take(&mut self.blocks));
        }
        if self.cells.is_empty() {
            return;
        }
        let undefined = || Arc::new(CellFormat { width: Some(UNDEFINED_CELL_WIDTH), ..CellFormat::default() });
        let cell = |(index, blocks)| Cell { format: words.cells.get(index).map_or_else(undefined, Arc::clone), blocks };
        let cells = self.cells.drain(..).enumerate().map(cell).collect();
        let above = self.rows.last().map(|row| row.format.clone()).filter(|format| **format == words.format);
        self.rows.push(Row { format: above.unwrap_or_else(|| words.format.clone().into()), mark, cells });
    }
}

/// The definition of a row, which holds until the next `\trowd`.
#[derive(Default)]
pub(super) struct RowWords {
    format: RowFormat,
    cells: Vec<Arc<CellFormat>>,
    cell: CellFormat,
    edge: Twips,
    /// The initial of the cell's side that border words describe.
    side: Option<char>,
}

impl RowWords {
    pub fn apply(&mut self, word: &str, value: Option<i32>, defined: &Definitions, pool: &mut Pool<CellFormat>) {
        let (number, row, cell) = (value.unwrap_or(0), &mut self.format, &mut self.cell);
        match word {
            "trowd" => *self = Self::default(),
            "trleft" => (row.left_edge, self.edge) = (value, number),
            "trgaph" => row.half_gap = value,
            "trhdr" => row.header = Some(true),
            "trkeep" => row.cannot_split = Some(true),
            "trqc" => row.alignment = Some(Alignment::Center),
            "trqr" => row.alignment = Some(Alignment::Right),
            "rtlrow" => row.right_to_left = Some(true),
            "trrh" if number < 0 => row.height = Some(Height::Exactly(number.saturating_neg())),
            "trrh" if number > 0 => row.height = Some(Height::AtLeast(number)),
            "clmgf" => cell.horizontal_merge = Some(Merge::Start),
            "clmrg" => cell.horizontal_merge = Some(Merge::Continue),
            "clvmgf" => cell.vertical_merge = Some(Merge::Start),
            "clvmrg" => cell.vertical_merge = Some(Merge::Continue),
            "clvertalc" => cell.vertical_alignment = Some(VerticalAlignment::Center),
            "clvertalb" => cell.vertical_alignment = Some(VerticalAlignment::Bottom),
            "cltxtbrl" => cell.text_flow = Some(TextFlow::Down),
            "cltxbtlr" => cell.text_flow = Some(TextFlow::Up),
            "clcbpat" => cell.shading.get_or_insert_default().fill = defined.color(number),
            "clbrdrt" | "clbrdrl" | "clbrdrb" | "clbrdrr" => self.side = word.chars().last(),
            "cldglu" | "cldgll" => self.side = None,
            "cellx" => {
                // No page is wider than this, and the bound keeps sums of widths in range.
                cell.width = Some(number.saturating_sub(self.edge).clamp(0, i16::MAX.into()));
                self.cells.push(pool.share(&take(cell)));
                (self.edge, self.side) = (number, None);
            }
            _ => formats::border(&mut cell.borders, self.side, word, number, defined),
        }
    }
}
