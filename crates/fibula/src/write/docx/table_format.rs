//! The formatting of tables, rows and cells: the children of `w:tblPr`, `w:trPr` and `w:tcPr`.

use super::decoration::{Properties, unsigned};
use super::paragraph::{height, position};
use crate::base::xml::Xml;
use crate::model::{Alignment, CellFormat, Height, Layer, Merge, RowFormat, Sides, TableLook, Vocabulary, Width};

pub(super) fn width(xml: &mut Xml, name: &'static str, width: Option<Width>) {
    let (amount, unit) = match width {
        Some(Width::Auto) => (0, "auto"),
        Some(Width::Twips(twips)) => (twips, "dxa"),
        Some(Width::Percent(fiftieths)) => (fiftieths, "pct"),
        None => return,
    };
    xml.open(name).attr("w:w", amount).attr("w:type", unit).close();
}

fn padding(xml: &mut Xml, name: &'static str, sides: &Sides) {
    xml.open(name);
    for (side, twips) in
        [("w:top", sides.top), ("w:left", sides.left), ("w:bottom", sides.bottom), ("w:right", sides.right)]
    {
        width(xml, side, twips.map(Width::Twips));
    }
    xml.close_or_drop();
}

fn alignment(format: &RowFormat) -> Option<Alignment> {
    format.alignment.filter(|alignment| matches!(alignment, Alignment::Center | Alignment::Right))
}

/// What only a whole table has, after its style.
pub(super) fn table_properties(xml: &mut Xml, format: &RowFormat) {
    if !format.position.is_unset() {
        let Sides { top, left, bottom, right } = format.distance;
        xml.open("w:tblpPr").attr_if("w:leftFromText", unsigned(left)).attr_if("w:rightFromText", unsigned(right));
        xml.attr_if("w:topFromText", unsigned(top)).attr_if("w:bottomFromText", unsigned(bottom));
        position(
            xml,
            &format.position,
            ["w:vertAnchor", "w:horzAnchor", "w:tblpX", "w:tblpXSpec", "w:tblpY", "w:tblpYSpec"],
        );
        xml.close();
    }
    xml.value("w:tblOverlap", (format.no_overlap == Some(true)).then_some("never"));
    xml.flag("w:bidiVisual", format.right_to_left == Some(true));
    xml.value("w:tblStyleRowBandSize", format.rows_in_band).value("w:tblStyleColBandSize", format.columns_in_band);
}

/// What a table has, and what a row can make an exception to.
pub(super) fn exceptable_properties(xml: &mut Xml, format: &RowFormat) {
    width(xml, "w:tblW", format.width);
    xml.word("w:jc", alignment(format));
    cell_spacing(xml, format);
    width(xml, "w:tblInd", format.indent);
    xml.open("w:tblBorders").borders(&format.borders).border("w:insideH", format.inside_horizontal);
    xml.border("w:insideV", format.inside_vertical).close_or_drop().shading(format.shading);
    if format.autofit == Some(false) {
        xml.open("w:tblLayout").attr("w:type", "fixed").close();
    }
    padding(xml, "w:tblCellMar", &format.padding);
    if let Some(look) = format.look {
        table_look(xml, look);
    }
}

fn cell_spacing(xml: &mut Xml, format: &RowFormat) {
    width(xml, "w:tblCellSpacing", format.cell_spacing.filter(|&twips| twips > 0).map(Width::Twips));
}

fn table_look(xml: &mut Xml, look: TableLook) {
    /// `w:val` has the same flags for Word 2007, from this bit up (ECMA-376 part 4, 14.4.12).
    const FIRST_BIT: usize = 5;
    let flags = [
        ("w:firstRow", look.first_row),
        ("w:lastRow", look.last_row),
        ("w:firstColumn", look.first_column),
        ("w:lastColumn", look.last_column),
        ("w:noHBand", look.no_row_bands),
        ("w:noVBand", look.no_column_bands),
    ];
    let bits: u16 = flags.iter().zip(FIRST_BIT..).map(|(&(_, is_on), bit)| u16::from(is_on) << bit).sum();
    xml.open("w:tblLook").attr("w:val", format_args!("{bits:04X}"));
    for (name, is_on) in flags {
        xml.attr(name, is_on);
    }
    xml.close();
}

pub(super) fn row_properties(xml: &mut Xml, format: &RowFormat) {
    xml.flag("w:cantSplit", format.cannot_split == Some(true));
    if format.height.is_some_and(|height| height != Height::Auto) {
        height(xml.open("w:trHeight"), "w:val", format.height);
        xml.close();
    }
    xml.flag("w:tblHeader", format.header == Some(true));
    cell_spacing(xml, format);
    xml.word("w:jc", alignment(format));
}

/// What follows a cell's width and span.
pub(super) fn cell_properties(xml: &mut Xml, format: &CellFormat) {
    if let Some(merge) = format.vertical_merge {
        xml.open("w:vMerge").attr_if("w:val", (merge == Merge::Start).then(|| merge.name())).close();
    }
    xml.open("w:tcBorders").borders(&format.borders).border("w:insideH", format.inside_horizontal);
    xml.border("w:insideV", format.inside_vertical).border("w:tl2br", format.diagonal_down);
    xml.border("w:tr2bl", format.diagonal_up).close_or_drop().shading(format.shading);
    xml.flag("w:noWrap", format.no_wrap == Some(true));
    padding(xml, "w:tcMar", &format.padding);
    xml.word("w:textDirection", format.text_flow).flag("w:tcFitText", format.fit_text == Some(true));
    xml.word("w:vAlign", format.vertical_alignment).flag("w:hideMark", format.hide_mark == Some(true));
}
