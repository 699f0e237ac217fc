//! Lays the visible rows of a table on its grid.

use std::ops::Range;

use super::look::CellStyle;
use super::visible_shapes;
use crate::model::{
    Block, Cell, CellFormat, Content, Layer, Merge, Row, RowFormat, Styles, Table, TableRegion, Twips, Vocabulary,
};

/// Cell edges that are this close look like one line.
const EDGE_TOLERANCE: Twips = 30;

pub struct TableLayout<'a> {
    /// The cells of the visible rows, row after row.
    cells: Vec<PlacedCell<'a>>,
    /// For each row of the model, its part of `cells`, which is empty if the row does not show.
    rows: Vec<Range<usize>>,
    /// How many rows at the top repeat on each page.
    pub header_rows: usize,
    /// Where the columns start and end.
    pub edges: Vec<Twips>,
}

pub struct PlacedCell<'a> {
    pub columns: Range<usize>,
    /// 0 if the cell above covers it.
    pub row_span: usize,
    /// Those after the first are merged into it.
    pub(super) sources: &'a [Cell],
    pub(super) style: CellStyle,
    pub row: &'a RowFormat,
}

impl PlacedCell<'_> {
    /// Cells with equal keys have equal formats.
    pub fn format_key(&self) -> (*const RowFormat, *const CellFormat, u16) {
        (self.row, &raw const *self.sources[0].format, self.style.regions)
    }

    /// The formats of its row and of itself, over what the table's style gives them.
    pub fn formats(&self, styles: &Styles) -> (RowFormat, CellFormat) {
        let (mut row, mut cell) = (RowFormat::default(), CellFormat::default());
        let ancestry = self.style.style.into_iter().flat_map(|id| styles.ancestry(id));
        let chain: Vec<_> = ancestry.filter_map(|style| style.table.as_deref()).collect();
        for style in chain.iter().rev() {
            row.overlay(&style.row);
            cell.overlay(&style.cell);
        }
        for &region in TableRegion::ALL.iter().filter(|region| self.style.regions & region.code() != 0) {
            for format in chain.iter().rev().flat_map(|style| &style.conditional).filter(|it| it.region == region) {
                row.overlay(&format.row);
                cell.overlay(&format.cell);
            }
        }
        row.overlay(self.row);
        cell.overlay(&self.sources[0].format);
        (row, cell)
    }
}

impl<'a> TableLayout<'a> {
    pub(super) fn new(table: &'a Table, styles: &Styles, mut shows: impl FnMut(&'a Row) -> bool) -> Self {
        let grid = table.grid(EDGE_TOLERANCE);
        let mut layout = Self {
            cells: Vec::with_capacity(grid.cell_count()),
            rows: Vec::with_capacity(table.rows.len()),
            header_rows: 0,
            edges: Vec::new(),
        };
        // The last cell that started in each column, and the visible row that it reaches down to.
        let mut above: Vec<Option<(usize, usize)>> = vec![None; grid.edges.len()];
        let mut shown = 0;
        for (index, row) in table.rows.iter().enumerate() {
            let start = layout.cells.len();
            if shows(row) {
                let spans = grid.row(index);
                let mut table_styles = styles.chain(row.format.style).filter_map(|style| style.table.as_deref());
                let has_regions = table_styles.any(|style| !style.conditional.is_empty());
                let mut first = 0;
                for sources in row.cells.chunk_by(|_, next| next.format.horizontal_merge == Some(Merge::Continue)) {
                    let columns = spans[first].start..spans[first + sources.len() - 1].end;
                    let style = if has_regions {
                        cell_style(table, styles, index, layout.header_rows, first)
                    } else {
                        CellStyle { style: row.format.style, regions: 0 }
                    };
                    first += sources.len();
                    // Text in a covered cell would be lost, so such a cell stands by itself.
                    let continues = sources[0].format.vertical_merge == Some(Merge::Continue) && is_empty(sources);
                    let top = above[columns.start]
                        .filter(|&(top, reach)| continues && reach == shown && layout.cells[top].columns == columns);
                    if let Some((top, _)) = top {
                        layout.cells[top].row_span += 1;
                    }
                    above[columns.start] = Some((top.map_or(layout.cells.len(), |top| top.0), shown + 1));
                    layout.cells.push(PlacedCell {
                        columns,
                        row_span: usize::from(top.is_none()),
                        sources,
                        style,
                        row: &row.format,
                    });
                }
                layout.header_rows += usize::from(layout.header_rows == shown && row.format.header == Some(true));
                shown += 1;
            }
            layout.rows.push(start..layout.cells.len());
        }
        layout.drop_unused_edges(&grid.edges);
        layout
    }

    /// Takes out the grid lines that only merged cells and removed rows had.
    fn drop_unused_edges(&mut self, edges: &[Twips]) {
        let mut numbers = vec![0; edges.len()];
        for cell in &self.cells {
            (numbers[cell.columns.start], numbers[cell.columns.end]) = (1, 1);
        }
        self.edges = edges.iter().zip(&numbers).filter(|it| *it.1 == 1).map(|it| *it.0).collect();
        numbers.iter_mut().fold(0, |before, number| before + std::mem::replace(number, before));
        for cell in &mut self.cells {
            cell.columns = numbers[cell.columns.start]..numbers[cell.columns.end];
        }
    }

    /// The cells of each row of the model.
    pub(super) fn all_rows(&self) -> impl Iterator<Item = &[PlacedCell<'a>]> {
        self.rows.iter().map(|row| &self.cells[row.clone()])
    }

    pub fn rows(&self) -> impl Iterator<Item = &[PlacedCell<'a>]> {
        self.all_rows().filter(|row| !row.is_empty())
    }

    /// Whether a cell spans rows, or spans columns that another row has cells for. Rows that have equally many cells
    /// and only differ in their widths are not merged.
    pub fn has_merged_cells(&self) -> bool {
        let first = self.rows().next().map_or(0, <[_]>::len);
        let is_stepped = |row: &[PlacedCell<'_>]| row.iter().enumerate().any(|(at, cell)| cell.columns != (at..at + 1));
        self.cells.iter().any(|cell| cell.row_span != 1)
            || (self.rows().any(|row| row.len() != first) && self.rows().any(is_stepped))
    }

    pub fn has_nested_table(&self) -> bool {
        self.cells.iter().flat_map(|cell| cell.sources).any(|cell| holds_table(&cell.blocks))
    }
}

fn holds_table(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| match block {
        Block::Table(_) => true,
        Block::Paragraph(paragraph) => paragraph.runs.iter().any(|run| match &run.content {
            Content::Drawing(drawing) => visible_shapes(drawing).any(|shape| holds_table(&shape.text)),
            _ => false,
        }),
    })
}

fn is_empty(cells: &[Cell]) -> bool {
    cells.iter().flat_map(|cell| &cell.blocks).all(|block| match block {
        Block::Table(_) => false,
        Block::Paragraph(paragraph) => paragraph.runs.iter().all(|run| match &run.content {
            Content::Text(text) => text.trim_start().is_empty(),
            content => matches!(content, Content::RangeStart(_) | Content::RangeEnd(_) | Content::LineBreak(_)),
        }),
    })
}

/// Which conditional formats of the table's style apply to a cell (MS-DOC 2.4.6.6, part 1).
fn cell_style(table: &Table, styles: &Styles, row: usize, header_rows: usize, column: usize) -> CellStyle {
    use TableRegion::*;
    let Row { format, cells, .. } = &table.rows[row];
    let look = format.look.unwrap_or_default();
    let top = look.first_row && (row == 0 || format.header == Some(true));
    let bottom = look.last_row && !top && row + 1 == table.rows.len();
    let left = look.first_column && column == 0;
    let right = look.last_column && !left && column + 1 == cells.len();
    let in_style = |size: fn(&RowFormat) -> Option<u8>| {
        size(format).or_else(|| styles.ancestry(format.style?).find_map(|style| size(&style.table.as_ref()?.row)))
    };
    let is_odd = |place: usize, skipped: usize, size: Option<u8>| {
        (place.saturating_sub(skipped) / usize::from(size.unwrap_or(1).max(1))).is_multiple_of(2)
    };
    let odd_row = is_odd(row, if look.first_row { header_rows.max(1) } else { 0 }, in_style(|row| row.rows_in_band));
    let odd_column = is_odd(column, usize::from(look.first_column), in_style(|row| row.columns_in_band));
    let regions = [
        (if odd_row { OddRowBand } else { EvenRowBand }, !(look.no_row_bands || top || bottom)),
        (if odd_column { OddColumnBand } else { EvenColumnBand }, !(look.no_column_bands || left || right)),
        (FirstRow, top),
        (LastRow, bottom),
        (FirstColumn, left),
        (LastColumn, right),
        (TopLeft, top && left),
        (TopRight, top && right),
        (BottomLeft, bottom && left),
        (BottomRight, bottom && right),
    ];
    CellStyle { style: format.style, regions: regions.iter().filter(|it| it.1).map(|it| it.0.code()).sum() }
}
