//! Tables.

use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::css::{self, Pt, Rule, length, points};
use super::{Writer, format};
use crate::model::{Alignment, CellFormat, Height, HorizontalPosition, Layer, RowFormat, TextFlow, VerticalAlignment};
use crate::view::{PlacedCell, TableLayout};

/// Whether a cell is at the top, the start, the bottom and the end of its table.
type Outer = [bool; 4];

type CellKind = ((*const RowFormat, *const CellFormat, u16), Outer);

#[derive(Default)]
pub struct Tables {
    open: Vec<OpenTable>,
    /// The class of each kind of cell, and the room that its padding takes.
    cells: FxHashMap<CellKind, (Rc<str>, f32)>,
}

struct OpenTable {
    edges: Vec<f32>,
    rows: usize,
    header_rows: usize,
    is_right_to_left: bool,
    row: usize,
    /// The columns of the first and last cell of the row.
    extent: (usize, usize),
    row_height: f32,
}

impl OpenTable {
    fn cell_tag(&self) -> &'static str {
        if self.row < self.header_rows { "th" } else { "td" }
    }
}

impl Tables {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn is_right_to_left(&self) -> bool {
        self.open.iter().any(|table| table.is_right_to_left)
    }
}

/// Fills the columns that a row leaves out at its start.
fn skip(columns: usize, out: &mut String) {
    if columns > 0 {
        let _ = write!(out, "<td colspan=\"{columns}\"></td>");
    }
}

fn cell_rule(row: &RowFormat, cell: &CellFormat, [top, start, bottom, end]: Outer) -> (Rule, f32) {
    let mut rule = Rule::default();
    for (property, own, is_outer, outer, inner) in [
        ("border-top", cell.borders.top, top, row.borders.top, row.inside_horizontal),
        ("border-inline-start", cell.borders.left, start, row.borders.left, row.inside_vertical),
        ("border-bottom", cell.borders.bottom, bottom, row.borders.bottom, row.inside_horizontal),
        ("border-inline-end", cell.borders.right, end, row.borders.right, row.inside_vertical),
    ] {
        rule.set_some(property, css::border(own.or(if is_outer { outer } else { inner })));
    }
    let mut padding = row.padding.clone();
    padding.overlay(&cell.padding);
    let (left, right) = (length(padding.left.or(row.half_gap)), length(padding.right.or(row.half_gap)));
    rule.set("padding", format_args!("{} {right} {} {left}", length(padding.top), length(padding.bottom)));
    format::background(css::shade(cell.shading).or(css::shade(row.shading)), &mut rule);
    match cell.vertical_alignment {
        Some(VerticalAlignment::Center) => rule.set("vertical-align", "middle"),
        Some(VerticalAlignment::Bottom) => rule.set("vertical-align", "bottom"),
        _ => &mut rule,
    };
    match cell.text_flow {
        Some(TextFlow::Up) => rule.set("writing-mode", "sideways-lr"),
        Some(TextFlow::Down | TextFlow::DownRotated) => rule.set("writing-mode", "vertical-rl"),
        _ => &mut rule,
    };
    (rule, left.0 + right.0)
}

impl Writer<'_> {
    pub(super) fn start_table(&mut self, layout: &TableLayout<'_>) {
        self.break_page_if_due();
        self.interrupt_flow();
        let edges: Vec<_> = layout.edges.iter().map(|&edge| points(edge)).collect();
        let (Some(first), [left, .., right]) = (layout.rows().flatten().next(), &edges[..]) else { return };
        let (row, _) = first.formats(&self.document.styles);
        let (is_right_to_left, width) = (row.right_to_left == Some(true), right - left);
        let room = self.flow.width - width;
        let offset = match (row.position.x, row.alignment) {
            (Some(HorizontalPosition::Center), _) | (None, Some(Alignment::Center)) => room / 2.0,
            (Some(HorizontalPosition::Right), _) | (None, Some(Alignment::Right)) => room,
            (Some(HorizontalPosition::Offset(_)), _) => self.frame_left(&row.position, width),
            _ => *left,
        };
        let mut rule = Rule::default();
        rule.set("width", Pt(width));
        if row.position.x.is_some() && room > self.flow.width / 4.0 {
            self.float_beside(offset, width, &mut rule);
        } else {
            rule.set("margin-left", Pt(if is_right_to_left { room - offset } else { offset }));
        }
        if let Some(spacing) = row.cell_spacing.filter(|&it| it > 0) {
            rule.set("border-collapse", "separate").set("border-spacing", Pt(points(spacing) * 2.0));
        }
        let out = &mut self.story.out;
        out.push_str("<table");
        css::classes(&[&self.classes.sheet.class(&rule)], out);
        out.push_str(if is_right_to_left { " dir=\"rtl\"><colgroup>" } else { "><colgroup>" });
        for pair in edges.windows(2) {
            self.classes.sheet.open("col", "", Rule::default().set("width", Pt(pair[1] - pair[0])), out);
        }
        out.push_str("</colgroup>\n");
        // A cell cannot reach out of `thead`.
        let mut head = layout.rows().take(layout.header_rows).enumerate();
        let is_apart = head.all(|(at, row)| row.iter().all(|cell| at + cell.row_span <= layout.header_rows));
        let (rows, header_rows) = (layout.rows().count(), if is_apart { layout.header_rows } else { 0 });
        let header_rows = if header_rows < rows { header_rows } else { 0 };
        out.push_str(if header_rows > 0 { "<thead>" } else { "<tbody>" });
        let table = OpenTable { edges, rows, header_rows, is_right_to_left, row: 0, extent: (0, 0), row_height: 0.0 };
        self.tables.open.push(table);
    }

    pub(super) fn end_table(&mut self) {
        self.tables.open.pop();
        self.story.out.push_str("</tbody></table>\n");
    }

    pub(super) fn start_row(&mut self, cells: &[PlacedCell<'_>]) {
        let (Some(table), Some(first), Some(last)) = (self.tables.open.last_mut(), cells.first(), cells.last()) else {
            return;
        };
        let mut rule = Rule::default();
        (table.extent, table.row_height) = ((first.columns.start, last.columns.end), 0.0);
        if let Some(Height::AtLeast(height) | Height::Exactly(height)) = first.row.height {
            table.row_height = points(height).abs();
            rule.set("height", Pt(table.row_height));
        }
        rule.set_some("break-inside", (first.row.cannot_split == Some(true)).then_some("avoid"));
        self.classes.sheet.open("tr", "", &rule, &mut self.story.out);
        skip(first.columns.start, &mut self.story.out);
    }

    pub(super) fn end_row(&mut self) {
        let Some(table) = self.tables.open.last_mut() else { return };
        table.row += 1;
        self.flow.height += table.row_height;
        self.story.out.push_str(if table.row == table.header_rows { "</tr></thead>\n<tbody>" } else { "</tr>\n" });
    }

    pub(super) fn start_cell(&mut self, cell: &PlacedCell<'_>) {
        let Some(table) = self.tables.open.last().filter(|_| cell.row_span > 0) else { return };
        let (start, end) = (cell.columns.start, cell.columns.end);
        let outer =
            [table.row == 0, start == table.extent.0, table.row + cell.row_span == table.rows, end == table.extent.1];
        let (class, padding) = self.tables.cells.entry((cell.format_key(), outer)).or_insert_with(|| {
            let (row, cell) = cell.formats(&self.document.styles);
            let (rule, padding) = cell_rule(&row, &cell, outer);
            (self.classes.sheet.class(&rule), padding)
        });
        let out = &mut self.story.out;
        out.extend(["<", table.cell_tag()]);
        css::classes(&[class], out);
        for (name, span) in [("colspan", cell.columns.len()), ("rowspan", cell.row_span)] {
            if span > 1 {
                let _ = write!(out, " {name}=\"{span}\"");
            }
        }
        out.push('>');
        let width = table.edges[end] - table.edges[start] - *padding;
        self.enter_flow(width);
    }

    pub(super) fn end_cell(&mut self, cell: &PlacedCell<'_>) {
        if cell.row_span == 0 || self.tables.open.is_empty() {
            return;
        }
        let height = self.leave_flow() / cell.row_span as f32;
        if let Some(table) = self.tables.open.last_mut() {
            table.row_height = table.row_height.max(height);
            self.story.out.extend(["</", table.cell_tag(), ">"]);
        }
    }
}
