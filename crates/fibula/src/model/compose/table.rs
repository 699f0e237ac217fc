//! Tables, from cells that span rows and columns as those of HTML do.

use std::sync::Arc;

use super::Composer;
use crate::model::{
    Block, Border, BorderStyle, Borders, Cell, CellFormat, Merge, Paragraph, Row, RowFormat, Shading, Table, Twips,
    Width,
};

/// Word's limit on the cells of a row.
pub const MOST_CELLS: usize = 63;
const HALF_GAP: Twips = 108;
const NARROWEST: Twips = 240;

#[derive(Default)]
pub struct RowDraft {
    pub is_header: bool,
    pub cells: Vec<CellDraft>,
}

#[derive(Default)]
pub struct CellDraft {
    /// From [`Composer::end_story`].
    pub blocks: Vec<Block>,
    /// 0 counts as 1, here and in `rows`.
    pub columns: usize,
    pub rows: usize,
    pub width: Option<Twips>,
    pub shading: Option<Shading>,
}

/// A cell on the grid.
struct Placed {
    draft: CellDraft,
    merge: Option<Merge>,
}

impl Composer {
    /// Adds a table of this width before the paragraph at hand. Cells past Word's limit join the last one that fits.
    pub fn table(&mut self, mut rows: Vec<RowDraft>, width: Twips, has_borders: bool) {
        while rows.last().is_some_and(|row| row.cells.is_empty()) {
            rows.pop();
        }
        let placed = place(rows);
        if placed.is_empty() {
            return;
        }
        let widths = column_widths(&placed, width);
        let line = has_borders.then(|| Border { style: BorderStyle::Single, width: 4, ..Border::default() });
        let formats = [None, Some(true)].map(|header| {
            Arc::new(RowFormat {
                header,
                half_gap: Some(HALF_GAP),
                left_edge: Some(-HALF_GAP),
                autofit: Some(true),
                borders: Borders { top: line, left: line, bottom: line, right: line },
                inside_horizontal: line,
                inside_vertical: line,
                ..RowFormat::default()
            })
        });
        let mut shared = Default::default();
        let rows = placed.into_iter().map(|(is_header, cells)| {
            let mut widths = widths.iter();
            let cells = cells.into_iter().map(|Placed { draft, merge }| {
                let width = widths.by_ref().take(draft.columns).sum();
                let format = CellFormat {
                    width: Some(width),
                    preferred_width: Some(Width::Twips(width)),
                    vertical_merge: merge,
                    shading: draft.shading,
                    ..CellFormat::default()
                };
                let mut blocks = draft.blocks;
                if blocks.is_empty() {
                    blocks.push(Block::Paragraph(Paragraph::default()));
                }
                Cell { format: super::share(&mut shared, format), blocks }
            });
            Row { format: formats[usize::from(is_header)].clone(), mark: self.plain.clone(), cells: cells.collect() }
        });
        let table = Table { rows: rows.collect() };
        // Word joins tables that touch.
        if matches!(self.story.blocks.last(), Some(Block::Table(_))) {
            self.end_plain_paragraph();
        }
        self.story.blocks.push(Block::Table(table));
    }
}

/// Gives each row a cell for every span that reaches down into it, and for the gaps before those.
fn place(rows: Vec<RowDraft>) -> Vec<(bool, Vec<Placed>)> {
    // For the column where a span starts: the row that it ends before, and its width in columns.
    let mut spans = [(0, 0); MOST_CELLS];
    let (mut placed, row_count) = (Vec::new(), rows.len());
    for (index, row) in rows.into_iter().enumerate() {
        let (mut drafts, mut cells, mut column) = (row.cells.into_iter(), Vec::new(), 0);
        while column < MOST_CELLS {
            let next_span = (column..MOST_CELLS).find(|&at| spans[at].0 > index);
            let filler = |columns, merge| Placed { draft: CellDraft { columns, ..CellDraft::default() }, merge };
            let cell = if next_span == Some(column) {
                filler(spans[column].1, Some(Merge::Continue))
            } else if let Some(mut draft) = drafts.next() {
                let room = next_span.unwrap_or(MOST_CELLS) - column;
                draft.columns = draft.columns.min(room.saturating_sub(drafts.len())).max(1);
                spans[column] = (index.saturating_add(draft.rows).min(row_count), draft.columns);
                Placed { merge: (spans[column].0 > index + 1).then_some(Merge::Start), draft }
            } else if let Some(next) = next_span {
                filler(next - column, None)
            } else {
                break;
            };
            column += cell.draft.columns;
            cells.push(cell);
        }
        if let Some(last) = cells.last_mut() {
            for mut extra in drafts {
                last.merge = last.merge.filter(|&merge| merge == Merge::Start);
                last.draft.blocks.append(&mut extra.blocks);
            }
            placed.push((row.is_header, cells));
        }
    }
    placed
}

/// Columns share the width in proportion to what they ask for, which is an even share if they do not say.
fn column_widths(rows: &[(bool, Vec<Placed>)], width: Twips) -> Vec<Twips> {
    let mut asked: Vec<Option<Twips>> = Vec::new();
    for (_, cells) in rows {
        let mut column = 0;
        for Placed { draft, .. } in cells {
            asked.resize(asked.len().max(column + draft.columns), None);
            if draft.columns == 1 {
                asked[column] = asked[column].max(draft.width);
            }
            column += draft.columns;
        }
    }
    let even = width / asked.len().max(1) as Twips;
    let asked = asked.iter().map(|asked| i64::from(asked.unwrap_or(even).max(1)));
    let total: i64 = asked.clone().sum();
    asked.map(|asked| ((asked * i64::from(width) / total) as Twips).max(NARROWEST)).collect()
}
