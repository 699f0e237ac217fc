//! Tables.

use super::css::{Declarations, length_within};
use super::flow::{Context, Flow};
use crate::base::{Result, WarningKind};
use crate::model::ParaFormat;
use crate::model::compose::{CellDraft, MOST_CELLS, RowDraft};

impl Flow<'_> {
    pub fn table(&mut self, id: usize, css: &Declarations<'_>, outer: &Context) -> Result<()> {
        let tree = self.tree;
        let width = css.get("width").and_then(|width| length_within(width, outer.width)).filter(|&width| width > 0);
        let mut context = Context {
            tables: outer.tables + 1,
            width: width.unwrap_or(outer.width).min(outer.width),
            lists: 0,
            ..outer.clone()
        };
        self.limits.check_nesting("tables", context.tables)?;
        context.paragraph = self.composer.paragraph_format(ParaFormat::default());
        let mut groups = tree.0[id].children.clone();
        groups.sort_by_key(|&group| &*tree.0[group].name == "tfoot");
        let mut rows = Vec::new();
        for group in groups {
            let node = &tree.0[group];
            if &*node.name == "caption" {
                self.node(group, outer)?;
            } else if self.shown(group).is_some() {
                for (index, &row) in node.children.iter().enumerate() {
                    rows.extend(self.row(row, node.children.len() - index, &context)?.map(|mut row| {
                        row.is_header |= &*node.name == "thead";
                        row
                    }));
                }
            }
        }
        // Only the first rows of a table can repeat on each page.
        rows.iter_mut().skip_while(|row| row.is_header).for_each(|row| row.is_header = false);
        let has_borders = tree.0[id].attribute("border") != Some("0") && !css.is("border", "0");
        self.composer.table(rows, context.width, has_borders);
        Ok(())
    }

    fn row(&mut self, id: usize, most_rows: usize, outer: &Context) -> Result<Option<RowDraft>> {
        let node = &self.tree.0[id];
        let Some(row_css) = self.shown(id).filter(|_| &*node.name == "tr") else { return Ok(None) };
        let mut context = self.enter(node, &row_css, true, outer);
        let cells: Vec<_> = node.children.iter().filter_map(|&cell| Some((cell, self.shown(cell)?))).collect();
        if cells.len() > MOST_CELLS {
            let message = format_args!("a row has more than {MOST_CELLS} cells; the last one holds the rest");
            self.warnings.add(WarningKind::Unsupported, "table", message);
        }
        let even = outer.width / cells.len().clamp(1, MOST_CELLS) as i32;
        let mut row = RowDraft { is_header: !cells.is_empty(), cells: Vec::new() };
        for (id, css) in cells {
            let cell = &self.tree.0[id];
            let span = |name| cell.attribute(name).and_then(|span| span.trim().parse().ok()).unwrap_or(1);
            let width = css.get("width").and_then(|width| length_within(width, outer.width)).filter(|&width| width > 0);
            context.width = width.unwrap_or(even);
            row.is_header &= &*cell.name == "th";
            self.start_story(id, &css, &context)?;
            row.cells.push(CellDraft {
                blocks: self.composer.end_story(),
                columns: span("colspan"),
                rows: if span("rowspan") == 0 { most_rows } else { span("rowspan") },
                width,
                shading: css.shading().or(row_css.shading()),
            });
        }
        Ok(Some(row))
    }
}
