//! Builds tables from the flat list of paragraphs that the file has (MS-DOC 2.4.3).

use std::mem::take;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::formatting::Pap;
use crate::base::{Limits, Result, Warnings};
use crate::model::{Block, Cell, CellFormat, Frame, Layer, Paragraph, Row, RowFormat, Table, Twips};

/// The width of a cell that its row does not define.
const UNDEFINED_CELL_WIDTH: Twips = 1440;

pub(super) struct FlatParagraph {
    pub paragraph: Paragraph,
    pub pap: Rc<Pap>,
    pub depth: u32,
    /// Whether its mark is the cell mark character, which also ends the rows of outermost tables.
    pub ends_cell: bool,
}

impl FlatParagraph {
    fn ends_row(&self) -> bool {
        let is_outer_mark = self.ends_cell || self.paragraph.runs.is_empty();
        (self.pap.is_row_end && is_outer_mark) || (self.pap.is_inner_row_end && self.depth > 1)
    }
}

/// A table that is being built.
#[derive(Default)]
struct Level {
    rows: Vec<Row>,
    cells: Vec<Vec<Block>>,
    blocks: Vec<Block>,
}

/// The last block is a paragraph.
pub(super) fn assemble(mut paragraphs: Vec<FlatParagraph>, limits: &Limits) -> Result<Vec<Block>> {
    mark_unflagged_cells(&mut paragraphs);
    let mut story = Vec::with_capacity(paragraphs.iter().filter(|flat| flat.depth == 0).count());
    let mut levels: Vec<Level> = Vec::new();
    for flat in releasing(paragraphs) {
        let depth = flat.depth as usize;
        if levels.len() != depth {
            limits.check_nesting("tables", depth)?;
            close_levels(&mut levels, depth, &mut story);
            levels.resize_with(depth, Level::default);
        }
        match levels.last_mut() {
            None => story.push(Block::Paragraph(flat.paragraph)),
            Some(level) if flat.ends_row() => level.end_row(flat.paragraph, Some(&flat.pap)),
            Some(level) => {
                let ends_cell = flat.ends_cell || (flat.pap.is_inner_cell_end && flat.depth > 1);
                if ends_cell && level.blocks.is_empty() {
                    level.cells.push(vec![Block::Paragraph(flat.paragraph)]);
                    continue;
                }
                if ends_cell {
                    level.blocks.reserve_exact(1);
                }
                level.blocks.push(Block::Paragraph(flat.paragraph));
                if ends_cell {
                    level.cells.push(take(&mut level.blocks));
                }
            }
        }
    }
    close_levels(&mut levels, 0, &mut story);
    end_with_paragraph(&mut story);
    Ok(story)
}

/// The items in order. A large list gives its memory back as it goes, so that it is not held beside what it becomes.
fn releasing<T>(mut items: Vec<T>) -> impl Iterator<Item = T> {
    const STEP: usize = 1 << 16;
    items.reverse();
    std::iter::from_fn(move || {
        if items.len().is_multiple_of(STEP) && !items.is_empty() {
            items.shrink_to_fit();
        }
        items.pop()
    })
}

/// A paragraph that is beyond the limit with no table around it has a damaged depth, and stays with its neighbour.
pub(super) fn mend_depths(paragraphs: &mut [FlatParagraph], limits: &Limits, warnings: &Warnings) {
    let is_too_deep = |depth: u32| limits.check_nesting("tables", depth as usize).is_err();
    if !paragraphs.iter().any(|flat| is_too_deep(flat.depth)) {
        return;
    }
    let depths: FxHashSet<u32> = paragraphs.iter().map(|flat| flat.depth).collect();
    if !depths.contains(&1) {
        return;
    }
    let mut before = 1;
    for flat in paragraphs {
        if is_too_deep(flat.depth) && !depths.contains(&flat.depth.saturating_sub(1)) {
            warnings.damaged("table", "has a paragraph at an impossible depth; it may be in the wrong cell");
            flat.depth = before;
        }
        before = flat.depth.max(1);
    }
}

/// WPS Office flags some tables only on their row ends. Everything from a row's first cell mark on is in the table.
fn mark_unflagged_cells(paragraphs: &mut [FlatParagraph]) {
    let mut first_cell = None;
    for index in 0..paragraphs.len() {
        let flat = &paragraphs[index];
        if flat.ends_cell {
            let start = *first_cell.get_or_insert(index);
            if flat.pap.is_row_end {
                paragraphs[start..=index].iter_mut().for_each(|flat| flat.depth = flat.depth.max(1));
                first_cell = None;
            }
        }
    }
}

fn close_levels(levels: &mut Vec<Level>, depth: usize, story: &mut Vec<Block>) {
    while levels.len() > depth
        && let Some(level) = levels.pop()
    {
        level.close(levels.last_mut().map_or(story, |outer| &mut outer.blocks));
    }
}

fn end_with_paragraph(blocks: &mut Vec<Block>) {
    if !matches!(blocks.last(), Some(Block::Paragraph(_))) {
        blocks.push(Block::Paragraph(Paragraph::default()));
    }
}

impl Level {
    fn end_row(&mut self, mark: Paragraph, pap: Option<&Pap>) {
        // Range marks can stand on a row's mark. They move to the end of its last cell.
        if !self.blocks.is_empty() || (self.cells.is_empty() && !mark.runs.is_empty()) {
            end_with_paragraph(&mut self.blocks);
            self.cells.push(take(&mut self.blocks));
        }
        let Some(Block::Paragraph(last)) = self.cells.last_mut().and_then(|cell| cell.last_mut()) else { return };
        last.runs.extend(mark.runs);
        let definition = pap.and_then(|pap| pap.row.as_ref());
        let undefined = || Arc::new(CellFormat { width: Some(UNDEFINED_CELL_WIDTH), ..CellFormat::default() });
        let undefined_row = || Arc::new(RowFormat { left_edge: Some(0), ..RowFormat::default() });
        let cell = |(index, blocks)| {
            let format = definition.and_then(|(_, cells)| cells.get(index)).map_or_else(undefined, Arc::clone);
            Cell { format, blocks }
        };
        let cells = self.cells.drain(..).enumerate().map(cell).collect();
        self.rows.push(Row {
            format: definition.map_or_else(undefined_row, |(row, _)| row.clone()),
            mark: mark.mark,
            cells,
        });
    }

    /// Cells with no row end still make a row. Paragraphs with no cell end follow the table.
    fn close(mut self, outer: &mut Vec<Block>) {
        let loose = take(&mut self.blocks);
        self.end_row(Paragraph::default(), None);
        if !self.rows.is_empty() && self.rows.array_windows().all(|[above, below]| in_one_table(above, below)) {
            outer.push(Block::Table(Table { rows: take(&mut self.rows) }));
        }
        let mut rows: Vec<Row> = Vec::new();
        for row in self.rows {
            if rows.last().is_some_and(|above| !in_one_table(above, &row)) {
                outer.push(Block::Table(Table { rows: take(&mut rows) }));
            }
            rows.push(row);
        }
        outer.extend((!rows.is_empty()).then_some(Block::Table(Table { rows })));
        outer.extend(loose);
    }
}

fn in_one_table(above: &Row, below: &Row) -> bool {
    let (a, b) = (&above.format, &below.format);
    a.style == b.style
        && a.right_to_left.unwrap_or(false) == b.right_to_left.unwrap_or(false)
        && a.position == b.position
        && (!a.position.is_unset() || first_frame(above) == first_frame(below))
}

fn first_frame(row: &Row) -> Option<&Frame> {
    match row.cells.first()?.blocks.first()? {
        Block::Paragraph(paragraph) => Some(&paragraph.format.frame).filter(|frame| !frame.is_unset()),
        Block::Table(_) => None,
    }
}
