//! Pipe tables, and HTML tables where those would lose structure.

use std::fmt::Write;

use super::escape::Syntax;
use super::inline::Inlines;
use super::start_block;
use crate::view::{Inline, Paragraph, PlacedCell, TableLayout};

pub struct OpenTable {
    is_html: bool,
    /// The most cells in a row.
    columns: usize,
    header_rows: usize,
    rows_written: usize,
    /// Where it starts in the output.
    start: usize,
    has_content: bool,
    /// Whether the next paragraph of the cell needs a break before it.
    after_text: bool,
}

impl OpenTable {
    pub fn start(layout: &TableLayout<'_>, is_nested: bool, out: &mut String) -> Self {
        let is_html = is_nested || layout.has_merged_cells() || layout.has_nested_table();
        let columns = layout.rows().map(<[_]>::len).max().unwrap_or(0);
        let start = out.len();
        if is_nested {
            out.push('\n');
        } else {
            start_block(out);
        }
        if is_html {
            out.push_str("<table>");
        }
        let header_rows = layout.header_rows;
        Self { is_html, columns, header_rows, rows_written: 0, start, has_content: false, after_text: false }
    }

    pub fn start_row(&mut self, cells: &[PlacedCell<'_>], out: &mut String) {
        if !self.is_html {
            return out.push_str(if self.rows_written == 0 { "|" } else { "\n|" });
        }
        out.push_str("\n<tr>");
        if let Some(first) = cells.first().filter(|first| first.columns.start > 0) {
            out.push_str("<td");
            push_span("colspan", first.columns.start, out);
            out.push_str("></td>");
        }
    }

    fn cell_tag(&self) -> &'static str {
        if self.rows_written < self.header_rows { "th" } else { "td" }
    }

    pub fn start_cell(&mut self, cell: &PlacedCell<'_>, out: &mut String) {
        self.after_text = false;
        if !self.is_html {
            out.push(' ');
        } else if cell.row_span > 0 {
            out.extend(["<", self.cell_tag()]);
            push_span("colspan", cell.columns.len(), out);
            push_span("rowspan", cell.row_span, out);
            out.push('>');
        }
    }

    pub fn paragraph<'a>(&mut self, paragraph: &Paragraph<'_, 'a>, inlines: &mut Inlines<'a>, out: &mut String) {
        // An equation or the mark of a note works only in Markdown, which empty lines switch to inside HTML.
        let is_block = self.is_html
            && paragraph.spans.iter().any(|span| matches!(span.content, Inline::Note(_) | Inline::Equation(..)));
        let syntax = if is_block {
            Syntax::Block
        } else if self.is_html {
            Syntax::Html
        } else {
            Syntax::Cell
        };
        let text = inlines.spell(paragraph, paragraph.label, syntax);
        if text.is_empty() {
            return;
        }
        if is_block {
            out.extend(["\n\n", text, "\n\n"]);
        } else if out.ends_with('\n') {
            out.extend(["<p>", text, "</p>"]);
        } else {
            out.extend([if self.after_text { "<br>" } else { "" }, text]);
        }
        (self.has_content, self.after_text) = (true, true);
    }

    /// Takes note of a table that was written into the current cell.
    pub fn end_nested(&mut self) {
        (self.has_content, self.after_text) = (true, false);
    }

    pub fn end_cell(&mut self, cell: &PlacedCell<'_>, out: &mut String) {
        if !self.is_html {
            out.push_str(if self.after_text { " |" } else { "|" });
        } else if cell.row_span > 0 {
            out.extend(["</", self.cell_tag(), ">"]);
        }
    }

    pub fn end_row(&mut self, cells: &[PlacedCell<'_>], out: &mut String) {
        if self.is_html {
            out.push_str("</tr>");
        } else {
            out.extend(std::iter::repeat_n(" |", self.columns - cells.len()));
            if self.rows_written == 0 {
                out.push_str("\n|");
                out.extend(std::iter::repeat_n(" --- |", self.columns));
            }
        }
        self.rows_written += 1;
    }

    /// A table with nothing in it is taken back. Says whether it stays.
    pub fn end(self, out: &mut String) -> bool {
        if !self.has_content {
            out.truncate(self.start);
        } else if self.is_html {
            out.push_str("\n</table>");
        }
        self.has_content
    }
}

fn push_span(name: &str, count: usize, out: &mut String) {
    if count > 1 {
        // Writing to a string cannot fail.
        let _ = write!(out, " {name}=\"{count}\"");
    }
}
