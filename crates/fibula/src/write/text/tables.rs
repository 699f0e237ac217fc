//! Tables as rows of plain text.

use super::Writer;
use crate::base::{Error, ErrorKind, Result, Warnings};
use crate::model::Document;
use crate::view::{self, Paragraph, Part, ViewOptions, Visitor};

type Rows = Vec<Vec<String>>;

/// `budget` bounds the bytes that the cells take before any text is in them.
pub fn collect(document: &Document, options: &ViewOptions, budget: usize) -> Result<Vec<Rows>> {
    // Writing the text is what warns of equations that cannot be read.
    let warnings = Warnings::default();
    let mut collector = Collector { warnings: &warnings, tables: Vec::new(), open: Vec::new(), budget: Some(budget) };
    view::show(document, options, &warnings, &mut collector)?;
    match collector.budget {
        Some(_) => Ok(collector.tables),
        None => Err(Error::new(ErrorKind::Limit, format!("the cells of the tables would take over {budget} bytes"))),
    }
}

struct Collector<'w> {
    warnings: &'w Warnings,
    tables: Vec<Rows>,
    open: Vec<OpenTable<'w>>,
    /// `None` once it is overspent.
    budget: Option<usize>,
}

struct OpenTable<'w> {
    index: usize,
    width: usize,
    /// Whether cells go by the grid. Rows that only differ in the widths of their cells do not.
    on_grid: bool,
    next_column: usize,
    cell: Writer<'w>,
}

impl<'a> Visitor<'a> for Collector<'_> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        if let Some(table) = self.open.last_mut() {
            table.cell.paragraph(paragraph);
        }
    }

    fn start(&mut self, part: Part<'_, 'a>) {
        match (part, self.open.last_mut()) {
            (Part::Table(layout), _) => {
                let on_grid = layout.has_merged_cells();
                let widest_row = || layout.rows().map(<[_]>::len).max().unwrap_or(0);
                let width = if on_grid { layout.edges.len().saturating_sub(1) } else { widest_row() };
                let cell = Writer::new(self.warnings);
                self.open.push(OpenTable { index: self.tables.len(), width, on_grid, next_column: 0, cell });
                self.tables.push(Rows::new());
            }
            (Part::Row(_), Some(table)) => {
                table.next_column = 0;
                self.budget = self.budget.and_then(|left| left.checked_sub(table.width * size_of::<String>()));
                if self.budget.is_some() {
                    self.tables[table.index].push(vec![String::new(); table.width]);
                }
            }
            _ => {}
        }
    }

    fn end(&mut self, part: Part<'_, 'a>) {
        match (part, self.open.last_mut()) {
            (Part::Table(_), _) => _ = self.open.pop(),
            (Part::Cell(cell), Some(table)) => {
                let column = if table.on_grid { cell.columns.start } else { table.next_column };
                table.next_column += 1;
                let text = std::mem::replace(&mut table.cell, Writer::new(self.warnings)).out;
                if let Some(place) = self.tables[table.index].last_mut().and_then(|row| row.get_mut(column)) {
                    place.push_str(text.trim());
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::Changes;

    #[test]
    fn more_cells_than_the_budget_allows_are_an_error() {
        let bytes = bytes::Bytes::from_static(include_bytes!("../../../tests/fixtures/tables.doc"));
        let (document, _) = crate::read::read(bytes, &Default::default(), &Warnings::default()).unwrap();
        let options = ViewOptions { changes: Changes::Accept, ..ViewOptions::default() };
        let needed = collect(&document, &options, usize::MAX).unwrap().concat().concat().len() * size_of::<String>();
        assert!(collect(&document, &options, needed).is_ok());
        assert_eq!(collect(&document, &options, needed - 1).unwrap_err().kind(), ErrorKind::Limit);
    }
}
