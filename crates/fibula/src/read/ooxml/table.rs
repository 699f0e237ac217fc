//! Tables. A cell that spans columns of the grid becomes a wider cell.

use std::mem::replace;

use super::formatting::{border, borders, height, position, shading, sides};
use super::{Element, Reader};
use crate::base::Result;
use crate::model::{
    Block, Cell, CellFormat, CharFormat, Layer, Merge, Row, RowFormat, Sides, Table, TableLook, Twips, Width,
};

/// For a column whose width nothing gives.
const COLUMN_WIDTH: Twips = 1440;
const FIFTIETHS: f64 = 50.0;

/// The rows or cells of an element and the range marks among them, through any wrappers.
fn members<'a>(parent: &'a Element, name: &str, found: &mut Vec<&'a Element>) {
    for child in parent.children.iter().filter(|child| !child.name().contains("Pr")) {
        match child.name() {
            "AlternateContent" => child.branch().into_iter().for_each(|branch| members(branch, name, found)),
            own if own == name || child.children.is_empty() => found.push(child),
            _ => members(child, name, found),
        }
    }
}

impl Reader<'_> {
    pub(super) fn read_table(&mut self, table: &Element, blocks: &mut Vec<Block>) -> Result<()> {
        let has_sections = replace(&mut self.story.has_sections, false);
        let mut edges = vec![0];
        for column in table.child("tblGrid").iter().flat_map(|grid| grid.all("gridCol")) {
            let Some(width) = column.number::<Twips>("w").filter(|&width| width > 0) else { break };
            edges.push(width.saturating_add(edges[edges.len() - 1]));
        }
        let whole = Box::new(self.row_format(table.child("tblPr")));
        let (mut rows, mut elements) = (Vec::new(), Vec::new());
        members(table, "tr", &mut elements);
        for element in elements {
            match element.name() {
                "tr" => rows.extend(self.read_row(element, &whole, &edges)?),
                _ => self.read_range_mark(element),
            }
        }
        blocks.extend((!rows.is_empty()).then_some(Block::Table(Table { rows })));
        self.story.has_sections = has_sections;
        Ok(())
    }

    fn read_row(&mut self, row: &Element, whole: &RowFormat, edges: &[Twips]) -> Result<Option<Row>> {
        let first: usize = row.child("trPr").and_then(|it| it.number_of::<u16>("gridBefore")).map_or(0, usize::from);
        let (mut column, mut cells, mut elements) = (first, Vec::new(), Vec::new());
        members(row, "tc", &mut elements);
        for element in elements {
            if element.name() != "tc" {
                self.read_range_mark(element);
                continue;
            }
            let mut blocks = Vec::new();
            self.read_blocks(element, &mut blocks)?;
            self.end_blocks(&mut blocks);
            let properties = element.child("tcPr");
            let span = properties.and_then(|it| it.number_of::<u16>("gridSpan")).unwrap_or(1).max(1);
            let start = column;
            column += usize::from(span);
            let mut format = cell_format(properties);
            format.width = Some(match (edges.get(column), format.preferred_width) {
                (Some(right), _) => right - edges[start],
                (None, Some(Width::Twips(twips @ 1..))) => twips,
                (None, _) => COLUMN_WIDTH * Twips::from(span),
            });
            cells.push(Cell { format: self.cells.share(format), blocks });
        }
        let before = edges.get(first).copied().unwrap_or(0);
        Ok((!cells.is_empty()).then(|| self.row(row, whole, before, cells)))
    }

    fn row(&mut self, row: &Element, whole: &RowFormat, before: Twips, cells: Vec<Cell>) -> Row {
        let (mut format, mut mark) = (whole.clone(), CharFormat::default());
        format.overlay(&self.row_format(row.child("tblPrEx")));
        format.overlay(&self.row_format(row.child("trPr")));
        row.child("trPr").iter().flat_map(|it| &it.children).for_each(|it| self.track(it, &mut mark));
        let styles = self.document.styles.ancestry(format.style.unwrap_or(crate::model::StyleId::NORMAL_TABLE));
        let styled = styles.filter_map(|style| style.table.as_ref()?.row.padding.left).next();
        let padding = format.padding.left.or(styled).unwrap_or(0);
        let indent = if let Some(Width::Twips(twips)) = format.indent { twips } else { 0 };
        format.left_edge = Some(indent.saturating_sub(padding).saturating_add(before));
        (format.half_gap, format.autofit) = (Some(padding), format.autofit.or(Some(true)));
        Row { format: self.rows.share(format), mark: self.characters.share(mark), cells }
    }

    /// From `w:tblPr`, `w:tblPrEx` or `w:trPr`.
    pub(super) fn row_format(&self, properties: Option<&Element>) -> RowFormat {
        let mut format = RowFormat::default();
        for it in properties.iter().flat_map(|properties| &properties.children) {
            match it.name() {
                "tblStyle" => format.style = self.style_named(it.get("val")),
                "tblW" => format.width = width(it),
                "tblInd" => format.indent = width(it),
                "wBefore" => format.width_before = width(it),
                "wAfter" => format.width_after = width(it),
                "jc" => format.alignment = it.word("val"),
                "tblCellSpacing" => format.cell_spacing = it.number("w"),
                "tblLayout" => {
                    format.autofit = it.get("type").or(it.get("val")).map(|it| !it.eq_ignore_ascii_case("fixed"))
                }
                "bidiVisual" => format.right_to_left = it.is_on(),
                "shd" => format.shading = Some(shading(it)),
                "tblCellMar" => format.padding = padding(it),
                "tblLook" => format.look = Some(look(it)),
                "tblStyleRowBandSize" => format.rows_in_band = it.number("val"),
                "tblStyleColBandSize" => format.columns_in_band = it.number("val"),
                "tblOverlap" => format.no_overlap = Some(it.get("val") == Some("never")),
                "cantSplit" => format.cannot_split = it.is_on(),
                "tblHeader" => format.header = it.is_on(),
                "trHeight" => format.height = height(it, "val"),
                "tblBorders" => {
                    format.borders = borders(it);
                    [format.inside_horizontal, format.inside_vertical] =
                        ["insideH", "insideV"].map(|name| it.child(name).map(border));
                }
                "tblpPr" => {
                    format.position =
                        position(it, ["horzAnchor", "vertAnchor", "tblpX", "tblpXSpec", "tblpY", "tblpYSpec"]);
                    let [top, left, bottom, right] =
                        ["topFromText", "leftFromText", "bottomFromText", "rightFromText"].map(|name| it.number(name));
                    format.distance = Sides { top, left, bottom, right };
                }
                _ => {}
            }
        }
        format
    }
}

pub fn cell_format(properties: Option<&Element>) -> CellFormat {
    let mut format = CellFormat::default();
    for it in properties.iter().flat_map(|properties| &properties.children) {
        match it.name() {
            "tcW" => format.preferred_width = width(it),
            "vMerge" | "vmerge" => format.vertical_merge = it.word("val").or(Some(Merge::Continue)),
            "hMerge" | "hmerge" => format.horizontal_merge = it.word("val").or(Some(Merge::Continue)),
            "shd" => format.shading = Some(shading(it)),
            "noWrap" => format.no_wrap = it.is_on(),
            "tcMar" => format.padding = padding(it),
            "textDirection" | "textFlow" => format.text_flow = it.word("val"),
            "tcFitText" => format.fit_text = it.is_on(),
            "vAlign" => format.vertical_alignment = it.word("val"),
            "hideMark" => format.hide_mark = it.is_on(),
            "tcBorders" => {
                format.borders = borders(it);
                [format.inside_horizontal, format.inside_vertical, format.diagonal_down, format.diagonal_up] =
                    ["insideH", "insideV", "tl2br", "tr2bl"].map(|name| it.child(name).map(border));
            }
            _ => {}
        }
    }
    format
}

fn width(it: &Element) -> Option<Width> {
    match (it.get("type"), it.get("w")?.strip_suffix('%')) {
        (_, Some(percent)) => super::element::twips(percent, FIFTIETHS).map(Width::Percent),
        (Some("pct"), _) => it.number("w").map(Width::Percent),
        (Some("auto"), _) => Some(Width::Auto),
        (Some("nil"), _) => None,
        _ => it.number("w").map(Width::Twips),
    }
}

fn padding(it: &Element) -> Sides {
    let [top, left, bottom, right] = sides(it).map(|side| side?.number("w"));
    Sides { top, left, bottom, right }
}

fn look(it: &Element) -> TableLook {
    /// `w:val` has the same flags, from this bit up (ECMA-376 part 4, 14.4.12).
    const FIRST_BIT: u16 = 5;
    let mut bits = it.get("val").and_then(|hex| u16::from_str_radix(hex, 16).ok()).unwrap_or(0) >> FIRST_BIT;
    let [first_row, last_row, first_column, last_column, no_row_bands, no_column_bands] =
        ["firstRow", "lastRow", "firstColumn", "lastColumn", "noHBand", "noVBand"].map(|name| {
            let is_set = bits & 1 == 1;
            bits >>= 1;
            it.flag(name).unwrap_or(is_set)
        });
    TableLook { first_row, last_row, first_column, last_column, no_row_bands, no_column_bands }
}
