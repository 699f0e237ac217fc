//! Tables, laid on the one grid that DOCX gives all their rows.

use std::ops::Range;
use std::sync::Arc;

use super::Writer;
use super::decoration::Properties;
use super::package::Part;
use super::table_format::{cell_properties, exceptable_properties, row_properties, table_properties, width};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{Block, Cell, Grid, Merge, Row, RowFormat, StyleId, Table, Twips, Width};

impl<'a> Writer<'a> {
    pub(super) fn table(&mut self, part: &mut Part, table: &'a Table) -> Result<()> {
        let Some(first) = table.rows.first() else { return Ok(()) };
        let grid = table.grid(0);
        let indent = self.indent(first, &grid);
        let whole = self.explicit(&first.format, indent);
        let xml = &mut part.xml;
        xml.open("w:tbl").open("w:tblPr");
        self.whole_table_properties(xml, &whole);
        if let Some(change) = &first.format.change {
            self.open_change(xml, "w:tblPrChange", Some(change.author), change.date);
            let before = change.before.as_ref().map_or(&*first.format, |before| &before.row);
            self.whole_table_properties(xml.open("w:tblPr"), &self.explicit(before, before.indent.or(indent)));
            xml.close().close();
        }
        xml.close().open("w:tblGrid");
        for column in 1..grid.edges.len() {
            xml.open("w:gridCol").attr("w:w", span_width(&grid, &(column - 1..column))).close();
        }
        xml.close();
        let usual = spelled_exceptions(&whole);
        for (index, row) in table.rows.iter().enumerate() {
            part.xml.open("w:tr");
            if !Arc::ptr_eq(&row.format, &first.format) {
                let own = spelled_exceptions(&self.explicit(&row.format, indent));
                if own != usual {
                    part.xml.open("w:tblPrEx").raw(&own).close();
                }
            }
            self.row_format(&mut part.xml, row, &grid, grid.row(index));
            self.cells(part, row, &grid, grid.row(index))?;
            part.xml.close();
        }
        part.xml.close();
        Ok(())
    }

    fn whole_table_properties(&self, xml: &mut Xml, format: &RowFormat) {
        xml.value("w:tblStyle", self.style_names.id(format.style.filter(|&style| style != StyleId::NORMAL_TABLE)));
        table_properties(xml, format);
        exceptable_properties(xml, format);
    }

    /// The format with what a .doc file implies and DOCX has to say.
    fn explicit(&self, format: &RowFormat, indent: Option<Width>) -> RowFormat {
        let mut explicit = format.clone();
        let is_styled = |side: fn(&RowFormat) -> Option<Twips>| self.styled_padding(format, side).is_some();
        let gap = Some(format.half_gap.unwrap_or(0));
        explicit.padding.left = format.padding.left.or(gap.filter(|_| !is_styled(|row| row.padding.left)));
        explicit.padding.right = format.padding.right.or(gap.filter(|_| !is_styled(|row| row.padding.right)));
        RowFormat {
            width: format.width.or(Some(Width::Auto)),
            autofit: format.autofit.or(Some(false)),
            indent,
            ..explicit
        }
    }

    fn styled_padding(&self, format: &RowFormat, side: fn(&RowFormat) -> Option<Twips>) -> Option<Twips> {
        self.document.styles.ancestry(format.style?).find_map(|style| side(&style.table.as_ref()?.row))
    }

    /// The indent is that of the first cell's text, where the edge is that of its border.
    fn indent(&self, first: &Row, grid: &Grid) -> Option<Width> {
        let format = &first.format;
        let padding = || {
            let own = first.cells.first().and_then(|cell| cell.format.padding.left).or(format.padding.left);
            own.or_else(|| self.styled_padding(format, |row| row.padding.left)).or(format.half_gap).unwrap_or(0)
        };
        let starts_grid = grid.row(0).first().is_some_and(|span| span.start == 0);
        let stated = format.indent.filter(|_| starts_grid || format.width_before.is_some());
        stated
            .or_else(|| Some(Width::Twips(grid.edges.first()?.saturating_add(padding()))))
            .filter(|&indent| indent != Width::Twips(0))
    }

    fn row_format(&self, xml: &mut Xml, row: &Row, grid: &Grid, spans: &[Range<usize>]) {
        let format = &row.format;
        self.warn_of_uninterpreted(&format.uninterpreted, "table formatting");
        let before = 0..spans.first().map_or(0, |span| span.start);
        let after = spans.last().map_or(0, |span| span.end)..grid.edges.len().saturating_sub(1);
        xml.open("w:trPr");
        for (gap, stated, count, extent) in [
            (before, format.width_before, "w:gridBefore", "w:wBefore"),
            (after, format.width_after, "w:gridAfter", "w:wAfter"),
        ] {
            if !gap.is_empty() {
                xml.value(count, Some(gap.len()));
                width(xml, extent, stated.or(Some(Width::Twips(span_width(grid, &gap)))));
            }
        }
        row_properties(xml, format);
        self.tracked_mark(xml, &row.mark);
        if let Some(change) = &format.change {
            self.open_change(xml, "w:trPrChange", Some(change.author), change.date);
            row_properties(xml.open("w:trPr"), change.before.as_ref().map_or(&**format, |before| &before.row));
            xml.close().close();
        }
        xml.close_or_drop();
    }

    fn cells(&mut self, part: &mut Part, row: &'a Row, grid: &Grid, spans: &[Range<usize>]) -> Result<()> {
        let mut index = 0;
        for merged in row.cells.chunk_by(|_, next| next.format.horizontal_merge == Some(Merge::Continue)) {
            let (format, span) = (&merged[0].format, spans[index].start..spans[index + merged.len() - 1].end);
            let xml = &mut part.xml;
            let preferred = format.preferred_width.filter(|_| merged.len() == 1);
            width(xml.open("w:tc").open("w:tcPr"), "w:tcW", preferred.or(Some(Width::Twips(span_width(grid, &span)))));
            xml.value("w:gridSpan", Some(span.len()).filter(|&columns| columns > 1));
            self.write_once(xml, Arc::as_ptr(format).addr(), |_, xml| cell_properties(xml, format));
            if let Some(change) = &row.format.change
                && let Some(before) = change.before.as_ref().and_then(|before| before.cells.get(index))
                && before != &**format
            {
                self.open_change(xml, "w:tcPrChange", Some(change.author), change.date);
                width(xml.open("w:tcPr"), "w:tcW", before.preferred_width.or(before.width.map(Width::Twips)));
                cell_properties(xml, before);
                xml.close().close();
            }
            xml.close();
            self.blocks(part, &merged[0].blocks, None)?;
            for cell in merged[1..].iter().filter(|cell| !is_empty(cell)) {
                self.blocks(part, &cell.blocks, None)?;
            }
            part.xml.close();
            index += merged.len();
        }
        Ok(())
    }
}

fn span_width(grid: &Grid, columns: &Range<usize>) -> Twips {
    grid.edges[columns.end].saturating_sub(grid.edges[columns.start])
}

fn spelled_exceptions(format: &RowFormat) -> String {
    let mut xml = Xml::default();
    exceptable_properties(&mut xml, format);
    xml.finish()
}

fn is_empty(cell: &Cell) -> bool {
    matches!(&cell.blocks[..], [Block::Paragraph(paragraph)] if paragraph.runs.is_empty())
}
