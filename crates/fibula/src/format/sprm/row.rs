//! What table sprms do to a row and its cells.

use std::ops::Range;

use super::layout::Anchors;
use super::paragraph::mirrored;
use super::revision::Revision;
use crate::model::{
    Alignment, Border, BorderStyle, Borders, CellFormat, Color, Merge, RowDefinition, RowFormat, Shading, Sides,
    StyleId, StyleKind, Styles, TableRegion, Twips,
};

/// The sides of a cell, by their bit in a mask of sides (2.9.305).
pub(super) const TOP: usize = 0;
pub(super) const LEFT: usize = 1;
pub(super) const BOTTOM: usize = 2;
pub(super) const RIGHT: usize = 3;

/// Word allows 63, but other programs write as many as a byte can count.
const MOST_CELLS: usize = u8::MAX as usize;

type Spacing = (Range<usize>, u8, Option<Twips>);

#[derive(Clone, Debug, Default)]
struct Cell {
    format: CellFormat,
    /// With the table style's shading mixed in, for readers that know no table styles.
    old_shading: Option<Shading>,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(super) format: RowFormat,
    cells: Vec<Cell>,
    /// In a table style, what it sets for every cell.
    pub style_cell: CellFormat,
    /// In a table style, a grpprl for each region.
    pub conditions: Vec<(TableRegion, Vec<u8>)>,
    pub(super) physical_alignment: Option<Alignment>,
    /// Half a gap inside the left edge.
    pub(super) text_edge: Option<Twips>,
    pub(super) old_cannot_split: Option<bool>,
    pub(super) old_right_to_left: bool,
    /// Whether its writer knew table styles, and so repeated things in sprms that are only for older readers. The
    /// version in the FIB does not tell: some programs claim a new one, and write only the old sprms.
    knows_styles: bool,
    pub(super) revision: Revision<Self>,
}

impl Row {
    pub fn finish(self, styles: &Styles) -> RowDefinition {
        let mut row = self.format;
        row.style = row.style.filter(|&id| styles.get(id).is_some_and(|style| style.kind == StyleKind::Table));
        if self.old_right_to_left {
            row.right_to_left = Some(true);
        }
        let is_mirrored = row.right_to_left == Some(true);
        let logical = |physical| if is_mirrored { mirrored(physical) } else { physical };
        row.alignment = row.alignment.or(self.physical_alignment.map(logical));
        if self.text_edge.is_some() || (row.left_edge.is_none() && !self.cells.is_empty()) {
            row.left_edge = Some(self.text_edge.unwrap_or(0) - row.half_gap.unwrap_or(0));
        }
        if !self.knows_styles {
            row.cannot_split = row.cannot_split.or(self.old_cannot_split);
        }
        row.change = self.revision.finish(|before| before.finish(styles));
        let cells = self.cells.into_iter().map(|Cell { mut format, old_shading }| {
            if !self.knows_styles {
                format.shading = old_shading.filter(|&shading| shading != Shading::default());
            }
            format
        });
        RowDefinition { row, cells: cells.collect() }
    }

    fn cells(&mut self, range: Range<usize>) -> impl Iterator<Item = &mut Cell> {
        self.cells.iter_mut().take(range.end).skip(range.start)
    }

    pub(super) fn define(&mut self, (left_edge, cells): (Twips, Vec<CellFormat>)) {
        (self.format.left_edge, self.text_edge) = (Some(left_edge), None);
        self.cells = cells.into_iter().map(|format| Cell { format, old_shading: None }).collect();
    }

    /// Inserting beyond the last cell fills the gap with more of the same.
    pub(super) fn insert(&mut self, (first, count, width): (u8, u8, Twips)) {
        let at = usize::from(first).min(self.cells.len());
        let count = (usize::from(first) - at + usize::from(count)).min(MOST_CELLS - self.cells.len());
        let cell = Cell { format: CellFormat { width: Some(width), ..CellFormat::default() }, old_shading: None };
        self.cells.splice(at..at, std::iter::repeat_n(cell, count));
    }

    pub(super) fn delete(&mut self, range: Range<usize>) {
        let end = range.end.min(self.cells.len());
        self.cells.drain(range.start.min(end)..end);
    }

    pub(super) fn set_cells<T: Copy>(
        &mut self,
        property: fn(&mut CellFormat) -> &mut Option<T>,
        (range, value): (Range<usize>, impl Into<Option<T>>),
    ) {
        let value = value.into();
        self.cells(range).for_each(|cell| *property(&mut cell.format) = value);
    }

    pub(super) fn merge(&mut self, range: Range<usize>) {
        for (index, cell) in self.cells(range).enumerate() {
            cell.format.horizontal_merge = Some(if index == 0 { Merge::Start } else { Merge::Continue });
        }
    }

    pub(super) fn split(&mut self, range: Range<usize>) {
        self.cells(range).for_each(|cell| cell.format.horizontal_merge = None);
    }

    pub(super) fn shade(&mut self, first: usize, shadings: Vec<Option<Shading>>) {
        self.knows_styles = true;
        self.cells(first..MOST_CELLS).zip(shadings).for_each(|(cell, shading)| cell.format.shading = shading);
    }

    pub(super) fn shade_old(&mut self, first: usize, shadings: Vec<Shading>) {
        self.cells(first..MOST_CELLS).zip(shadings).for_each(|(cell, shading)| cell.old_shading = Some(shading));
    }

    pub(super) fn shade_every(&mut self, step: usize, (range, shading): (Range<usize>, Shading)) {
        self.cells(range).step_by(step).for_each(|cell| cell.old_shading = Some(shading));
    }

    pub(super) fn border_table(&mut self, borders: [Border; 6]) {
        let [top, left, bottom, right, horizontal, vertical] = borders.map(Some);
        self.format.borders = Borders { top, left, bottom, right };
        (self.format.inside_horizontal, self.format.inside_vertical) = (horizontal, vertical);
    }

    pub(super) fn border_cells(&mut self, (range, sides, border): (Range<usize>, u8, Option<Border>)) {
        self.cells(range).for_each(|cell| set_sides(cell.borders(), sides, border));
    }

    pub(super) fn color_borders(&mut self, side: usize, colors: Vec<Option<Color>>) {
        for (cell, color) in self.cells.iter_mut().zip(colors) {
            if let Some(border) = cell.borders()[side] {
                *border = color.map_or_else(Border::default, |color| Border { color, ..*border });
            }
        }
    }

    pub(super) fn restyle_borders(&mut self, styles: Vec<[BorderStyle; 4]>) {
        for (cell, styles) in self.cells.iter_mut().zip(styles) {
            for (border, style) in cell.borders().into_iter().zip(styles) {
                *border = border.map(|border| Border { style, ..border });
            }
        }
    }

    pub(super) fn pad_cells(&mut self, (range, sides, width): Spacing) {
        self.cells(range).for_each(|cell| pad(&mut cell.format.padding, sides, width));
    }

    pub(super) fn pad_row(&mut self, (_, sides, width): Spacing) {
        pad(&mut self.format.padding, sides, width);
    }

    pub(super) fn pad_style(&mut self, (_, sides, width): Spacing) {
        pad(&mut self.style_cell.padding, sides, width);
    }

    pub(super) fn space_cells(&mut self, (_, _, width): Spacing) {
        self.format.cell_spacing = width;
    }

    pub(super) fn anchor(&mut self, anchors: Anchors) {
        (self.format.position.horizontal_anchor, self.format.position.vertical_anchor) = anchors;
    }

    pub(super) fn restyle(&mut self, style: StyleId) {
        self.knows_styles = true;
        self.format.style = Some(style);
    }

    pub(super) fn wall(&mut self, is_up: bool) {
        Revision::wall(self, |state| &mut state.revision, is_up);
    }

    pub(super) fn condition(&mut self, condition: (TableRegion, Vec<u8>)) {
        self.conditions.push(condition);
    }
}

impl Cell {
    /// In the order of the bits in a mask of sides.
    fn borders(&mut self) -> [&mut Option<Border>; 6] {
        let CellFormat { borders: Borders { top, left, bottom, right }, diagonal_down, diagonal_up, .. } =
            &mut self.format;
        [top, left, bottom, right, diagonal_down, diagonal_up]
    }
}

fn pad(Sides { top, left, bottom, right }: &mut Sides, sides: u8, width: Option<Twips>) {
    set_sides([top, left, bottom, right], sides, width);
}

fn set_sides<T: Copy, const N: usize>(sides: [&mut T; N], mask: u8, value: T) {
    sides.into_iter().enumerate().filter(|(bit, _)| mask >> bit & 1 != 0).for_each(|(_, side)| *side = value);
}
