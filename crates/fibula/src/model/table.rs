//! Tables. As in the file, each row carries the properties of its table and its own cell edges.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use super::define::{properties, vocabulary};
use super::{
    Alignment, Block, Border, Borders, CharFormat, FormatChange, Height, Position, Shading, StyleId, TextFlow, Twips,
};

/// At least one row.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Table {
    pub rows: Vec<Row>,
}

/// At least one cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Row {
    pub format: Arc<RowFormat>,
    /// The formatting of the end-of-row mark, which says whether the row is a tracked insertion or deletion.
    pub mark: Arc<CharFormat>,
    pub cells: Vec<Cell>,
}

/// Its last block is a paragraph.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Cell {
    pub format: Arc<CellFormat>,
    pub blocks: Vec<Block>,
}

properties! {
    /// What a table style or a row sets.
    RowFormat {
        style: Option<StyleId>,
        look: Option<TableLook>,
        alignment: Option<Alignment>,
        /// Where the first cell's left edge stands, from the margin.
        left_edge: Option<Twips>,
        /// Half the space between the text of two cells, where no padding is set.
        half_gap: Option<Twips>,
        indent: Option<Width>,
        width: Option<Width>,
        width_before: Option<Width>,
        width_after: Option<Width>,
        autofit: Option<bool>,
        right_to_left: Option<bool>,
        borders: Borders,
        inside_horizontal: Option<Border>,
        inside_vertical: Option<Border>,
        shading: Option<Shading>,
        padding: Sides,
        cell_spacing: Option<Twips>,
        height: Option<Height>,
        header: Option<bool>,
        cannot_split: Option<bool>,
        keep_with_next: Option<bool>,
        /// Set for a floating table.
        position: Position,
        distance: Sides,
        no_overlap: Option<bool>,
        rows_in_band: Option<u8>,
        columns_in_band: Option<u8>,
        change: Option<Arc<FormatChange<RowDefinition>>>,
        /// Property modifiers that fibula does not interpret, as they were stored.
        uninterpreted: Vec<u8>,
    }
}

/// A row's formatting with that of its cells.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RowDefinition {
    pub row: RowFormat,
    pub cells: Vec<CellFormat>,
}

properties! {
    /// What a table style or a cell sets.
    CellFormat {
        /// From edge to edge, as last laid out.
        width: Option<Twips>,
        preferred_width: Option<Width>,
        /// Rare: most cells that span columns are just wider. See [`Table::grid`].
        horizontal_merge: Option<Merge>,
        vertical_merge: Option<Merge>,
        vertical_alignment: Option<VerticalAlignment>,
        text_flow: Option<TextFlow>,
        borders: Borders,
        inside_horizontal: Option<Border>,
        inside_vertical: Option<Border>,
        diagonal_down: Option<Border>,
        diagonal_up: Option<Border>,
        shading: Option<Shading>,
        padding: Sides,
        no_wrap: Option<bool>,
        fit_text: Option<bool>,
        hide_mark: Option<bool>,
    }
}

properties! {
    Sides {
        top: Option<Twips>,
        left: Option<Twips>,
        bottom: Option<Twips>,
        right: Option<Twips>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Width {
    Auto,
    Twips(Twips),
    /// In fiftieths of a percent.
    Percent(i32),
}

/// Which of its style's conditional formats a table uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct TableLook {
    pub first_row: bool,
    pub last_row: bool,
    pub first_column: bool,
    pub last_column: bool,
    pub no_row_bands: bool,
    pub no_column_bands: bool,
}

vocabulary! {
    Merge { Continue = 1 "continue", Start = 3 "restart", }
}

vocabulary! {
    VerticalAlignment { Top = 0 "top", Center = 1 "center", Bottom = 2 "bottom", Justified = 3 "both", }
}

/// The columns that the cell edges of all rows cut a table into.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// Ascending; one more than there are columns.
    pub edges: Vec<Twips>,
    /// The columns that each cell covers, row after row. None is empty.
    spans: Vec<Range<usize>>,
    row_starts: Vec<usize>,
}

impl Grid {
    pub fn cell_count(&self) -> usize {
        self.spans.len()
    }

    /// The columns that each cell of the row covers.
    pub fn row(&self, row: usize) -> &[Range<usize>] {
        &self.spans[self.row_starts[row]..self.row_starts[row + 1]]
    }
}

impl Row {
    /// Whether the two share their formats, as most rows of a table do.
    fn has_edges_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.format, &other.format)
            && self.cells.len() == other.cells.len()
            && self.cells.iter().zip(&other.cells).all(|(own, other)| Arc::ptr_eq(&own.format, &other.format))
    }

    /// One more edge than there are cells, strictly ascending.
    fn edges(&self) -> impl Iterator<Item = Twips> {
        let left = self.format.left_edge.unwrap_or(0);
        let rights = self.cells.iter().scan(left, |edge, cell| {
            *edge = edge.saturating_add(cell.format.width.unwrap_or(0).max(1));
            Some(*edge)
        });
        std::iter::once(left).chain(rights)
    }
}

impl Table {
    /// The column grid. Edges within `tolerance` of each other count as one, unless a cell lies between them.
    pub fn grid(&self, tolerance: Twips) -> Grid {
        // Each edge, with the left edge of the cell that ends at it.
        let mut cuts = Vec::new();
        let alike = || self.rows.chunk_by(|above, below| above.has_edges_of(below));
        for row in alike().map(|rows| &rows[0]) {
            let mut left = Twips::MIN;
            cuts.extend(row.edges().map(|edge| (edge, std::cmp::Reverse(std::mem::replace(&mut left, edge)))));
        }
        cuts.sort_unstable();
        let spans = Vec::with_capacity(self.rows.iter().map(|row| row.cells.len()).sum());
        let mut grid = Grid { edges: Vec::new(), spans, row_starts: Vec::with_capacity(self.rows.len() + 1) };
        grid.row_starts.push(0);
        for (edge, std::cmp::Reverse(left)) in cuts {
            if grid
                .edges
                .last()
                .is_none_or(|&last| edge > last && (edge.saturating_sub(last) > tolerance || left >= last))
            {
                grid.edges.push(edge);
            }
        }
        for rows in alike() {
            let first = grid.spans.len();
            let mut columns = rows[0].edges().map(|edge| grid.edges.partition_point(|&cut| cut <= edge) - 1);
            let mut start = columns.next().unwrap_or(0);
            grid.spans.extend(columns.map(|end| std::mem::replace(&mut start, end)..end));
            let spans = first..grid.spans.len();
            grid.row_starts.push(spans.end);
            for _ in 1..rows.len() {
                grid.spans.extend_from_within(spans.clone());
                grid.row_starts.push(grid.spans.len());
            }
        }
        grid
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(rows: &[&[Twips]]) -> Table {
        let cell =
            |&width| Cell { format: CellFormat { width: Some(width), ..Default::default() }.into(), blocks: vec![] };
        Table { rows: rows.iter().map(|row| Row { cells: row.iter().map(cell).collect(), ..Row::default() }).collect() }
    }

    #[test]
    fn a_wide_cell_spans_the_columns_of_other_rows() {
        let grid = table(&[&[200, 100], &[100, 100, 100]]).grid(0);
        assert_eq!(grid.edges, [0, 100, 200, 300]);
        assert_eq!(grid.row(0), [0..2, 2..3]);
    }

    #[test]
    fn near_edges_join_but_a_narrow_cell_keeps_its_column() {
        let grid = table(&[&[100, 100], &[103, 97, 2]]).grid(10);
        assert_eq!(grid.row(0), [0..1, 1..2]);
        assert_eq!(grid.row(1), [0..1, 1..2, 2..3]);
    }
}
