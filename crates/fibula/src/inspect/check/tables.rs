//! The grammar of tables (MS-DOC 2.4.3).

use super::formatting::{Facts, Formatting};
use super::rules::{Report, Rule};
use super::text::{At, Text};
use crate::format::fib::Fib;
use crate::format::special::{CELL_MARK, PARAGRAPH_MARK};
use crate::format::{Cp, fld};

/// A row whose mark has not come yet.
struct OpenRow {
    depth: i32,
    cells: i32,
    /// There is content after the last cell mark.
    has_open_cell: bool,
}

pub fn check(fib: &Fib, text: &Text, formatting: &Formatting, report: &mut Report) {
    for (part, _) in fld::TABLES {
        let mut rows = Vec::new();
        for (cp, ch) in text.characters(fib.part(part)).filter(|&(_, ch)| matches!(ch, CELL_MARK | PARAGRAPH_MARK)) {
            if let Some(facts) = formatting.paragraph(cp) {
                paragraph(&mut rows, cp, ch == CELL_MARK, facts, report);
            }
        }
        if !rows.is_empty() {
            report.add(Rule::TableGrammar, At(fib.part(part).end), "the part ends inside a row");
        }
    }
}

fn paragraph(rows: &mut Vec<OpenRow>, cp: Cp, is_cell_mark: bool, facts: Facts, report: &mut Report) {
    let is_set = |flag| flag == Some(true);
    let depth = facts.depth.unwrap_or(0).saturating_add(facts.added_depth).max(is_set(facts.in_table).into());
    while rows.pop_if(|row| row.depth > depth).is_some() {
        report.add(Rule::TableGrammar, At(cp), "the row before this paragraph has no row mark");
    }
    if is_cell_mark && depth != 1 {
        report.add(Rule::TableGrammar, At(cp), format_args!("a cell mark is at table depth {depth}, not 1"));
    }
    if depth == 0 {
        return;
    }
    let (ends_cell, ends_row) = match depth {
        1 => (is_cell_mark, is_cell_mark && is_set(facts.row_end)),
        _ => (is_set(facts.inner_cell_end), is_set(facts.inner_row_end)),
    };
    let mut row = rows.pop_if(|row| row.depth == depth).unwrap_or(OpenRow { depth, cells: 0, has_open_cell: false });
    if let Some(outer) = rows.last_mut() {
        outer.has_open_cell = true;
    }
    let defined = facts.cells.unwrap_or(0).saturating_add(facts.added_cells);
    if !ends_row {
        row.cells = row.cells.saturating_add(ends_cell.into());
        row.has_open_cell = !ends_cell;
        rows.push(row);
    } else if row.cells == 0 || row.has_open_cell {
        report.add(Rule::TableGrammar, At(cp), "the row mark does not follow a cell mark");
    } else if defined != row.cells {
        report.add(Rule::TableCells, At(cp), format_args!("the row has {} cells and defines {defined}", row.cells));
    }
}
