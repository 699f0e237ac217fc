//! Row and cell formats as sprms.

use super::operand::*;
use super::sprms;
use crate::format::sprm::TableSprm as T;
use crate::format::sprm::paragraph::mirrored;
use crate::format::sprm::table::*;
use crate::model::{Border, CellFormat, Height, Layer, RowFormat, Shading, Sides, TableLook, Twips, Width};

/// The `itl` of a table that AutoFormat has not touched.
const NO_AUTO_FORMAT: i16 = 0;
const ALL_SIDES: u8 = 0x0F;
const WHOLE_ROW: [u8; 2] = [0, 1];
const MOST_CELLS: usize = u8::MAX as usize;

pub fn row(format: &RowFormat, cells: &[&CellFormat], out: &mut Vec<u8>) {
    if let Some(before) = format.change.as_ref().and_then(|change| change.before.as_ref()) {
        definition(&before.row, &before.cells.iter().collect::<Vec<_>>(), out);
        sprms!(out, T; TWall Some(true),);
    }
    definition(format, cells, out);
    sprms!(out, T; TPropRMark prop_r_mark(format.change.as_deref()),);
}

/// What Word 97 knows of a row.
fn row_for_older_readers(format: &RowFormat, cells: &[&CellFormat], out: &mut Vec<u8>) {
    let physical = format.alignment.map(|it| if format.right_to_left == Some(true) { mirrored(it) } else { it });
    sprms! { out, T;
        TJc90 code16(physical),
        TDxaGapHalf xas(format.half_gap),
        TFCantSplit90 format.cannot_split,
        TTableHeader format.header,
        TTableBorders80 table_borders(format).map(|borders| borders.map(brc80)),
        TDyaRowHeight format.height.map(row_height),
    }
    let cells = &cells[..cells.len().min(MOST_CELLS)];
    let mut edge = format.left_edge.unwrap_or(0);
    let mut operand = vec![cells.len() as u8];
    signed(edge).write(&mut operand);
    for cell in cells {
        edge = edge.saturating_add(cell.width.unwrap_or(0));
        signed(edge).write(&mut operand);
    }
    cells.iter().for_each(|cell| tc80(cell).write(&mut operand));
    // Its count alone has two bytes, and is one too high (2.9.321).
    (T::TDefTable as u16, (operand.len() as u16 + 1, operand)).write(out);
    let shadings = || cells.iter().map(|cell| shd80(cell.shading.unwrap_or_default())).collect::<Vec<_>>();
    sprms!(out, T; TDefTableShd80 is_shaded(cells).then(shadings),);
}

fn is_shaded(cells: &[&CellFormat]) -> bool {
    cells.iter().any(|cell| cell.shading.is_some())
}

fn definition(format: &RowFormat, cells: &[&CellFormat], out: &mut Vec<u8>) {
    sprms!(out, T; TIstd format.style.map(|style| style.0),);
    row_for_older_readers(format, cells, out);
    let (position, distance) = (&format.position, &format.distance);
    sprms! { out, T;
        TTlp format.look.map(tlp),
        TFBiDi format.right_to_left.map(u16::from),
        TPc position_code(position),
        TDxaAbs position.x.map(xas_plus_one),
        TDyaAbs position.y.map(yas_plus_one),
        TDxaFromText non_negative(distance.left),
        TDyaFromText non_negative(distance.top),
        TWidthBefore format.width_before.map(fts_width),
        TWidthAfter format.width_after.map(fts_width),
        TFKeepFollow format.keep_with_next,
        TDxaFromTextRight non_negative(distance.right),
        TDyaFromTextBottom non_negative(distance.bottom),
        TSetShdTable format.shading.map(shd),
        TFBiDi90 format.right_to_left.filter(|&is| is).map(u16::from),
        TFNoAllowOverlap format.no_overlap,
    }
    shared_with_styles(format, out);
    cell_shading(cells, out);
    cell_details(cells, out);
}

/// What both a row and a table style can set.
fn shared_with_styles(format: &RowFormat, out: &mut Vec<u8>) {
    sprms! { out, T;
        TTableBorders table_borders(format).map(|borders| borders.map(brc)),
        TTableWidth format.width.map(fts_width),
        TFAutofit format.autofit,
        TCellSpacingDefault format.cell_spacing.map(|twips| cssa(WHOLE_ROW, ALL_SIDES, twips)),
    }
    for (sides, twips) in by_value(sides(&format.padding)) {
        sprms!(out, T; TCellPaddingDefault Some(cssa(WHOLE_ROW, sides, twips)),);
    }
    sprms! { out, T;
        TWidthIndent format.indent.map(fts_width),
        TFCantSplit format.cannot_split,
        TCHorzBands format.rows_in_band,
        TCVertBands format.columns_in_band,
        TJc code16(format.alignment),
    }
    out.extend(&format.uninterpreted);
}

pub fn table_style(row: &RowFormat, cell: &CellFormat, out: &mut Vec<u8>) {
    sprms! { out, T;
        TDxaGapHalf xas(row.half_gap),
        TTableHeader row.header,
        TDyaRowHeight row.height.map(row_height),
        TWidthBefore row.width_before.map(fts_width),
    }
    shared_with_styles(row, out);
    for (sides, twips) in by_value(sides(&cell.padding)) {
        sprms!(out, T; TCellPaddingStyle Some(cssa(WHOLE_ROW, sides, twips)),);
    }
    sprms! { out, T;
        TCellVertAlignStyle code8(cell.vertical_alignment),
        TCellNoWrapStyle cell.no_wrap,
        TCellFitTextStyle cell.fit_text,
        TCellBrcTopStyle cell.borders.top.map(brc),
        TCellBrcBottomStyle cell.borders.bottom.map(brc),
        TCellBrcLeftStyle cell.borders.left.map(brc),
        TCellBrcRightStyle cell.borders.right.map(brc),
        TCellBrcInsideHStyle cell.inside_horizontal.map(brc),
        TCellBrcInsideVStyle cell.inside_vertical.map(brc),
        TCellBrcTL2BRStyle cell.diagonal_down.map(brc),
        TCellBrcTR2BLStyle cell.diagonal_up.map(brc),
        TCellShdStyle cell.shading.map(shd),
    }
}

fn cell_shading(cells: &[&CellFormat], out: &mut Vec<u8>) {
    let lists = [
        (T::TDefTableShd, T::TDefTableShdRaw),
        (T::TDefTableShd2nd, T::TDefTableShdRaw2nd),
        (T::TDefTableShd3rd, T::TDefTableShdRaw3rd),
    ];
    for ((mixed, raw), cells) in lists.into_iter().zip(cells.chunks(SECOND)).filter(|(_, cells)| is_shaded(cells)) {
        let list =
            |spell: fn(Option<Shading>) -> _| Some(cells.iter().map(|cell| spell(cell.shading)).collect::<Vec<_>>());
        super::put(out, mixed as u16, list(|shading| shd(shading.unwrap_or_default())));
        super::put(out, raw as u16, list(cell_shd));
    }
}

/// What a TC80 cannot say, for each stretch of equal cells.
fn cell_details(cells: &[&CellFormat], out: &mut Vec<u8>) {
    let (mut first, has_same_details) =
        (0, |a: &&CellFormat, b: &&CellFormat| CellFormat { width: a.width, ..(*b).clone() } == **a);
    for same in cells[..cells.len().min(MOST_CELLS)].chunk_by(has_same_details) {
        let (cell, range) = (same[0], [first, first + same.len() as u8]);
        first = range[1];
        let borders = &cell.borders;
        for (sides, border) in
            by_value([borders.top, borders.left, borders.bottom, borders.right, cell.diagonal_down, cell.diagonal_up])
        {
            sprms!(out, T; TSetBrc Some(((range, sides), cell_brc(border))),);
        }
        for (sides, twips) in by_value(sides(&cell.padding)) {
            sprms!(out, T; TCellPadding Some(cssa(range, sides, twips)),);
        }
        // A TC80 does not tell a default that is set from one that is not.
        let off = |setting: Option<bool>| setting.filter(|&is_on| !is_on).map(|is_on| (range, is_on));
        sprms! { out, T;
            TTextFlow code16(cell.text_flow).filter(|&code| code == 0).map(|code| (range, code)),
            TVertAlign code8(cell.vertical_alignment).filter(|&code| code == 0).map(|code| (range, code)),
            TFitText off(cell.fit_text),
            TFCellNoWrap off(cell.no_wrap),
            TCellFHideMark off(cell.hide_mark),
        }
    }
}

fn sides(sides: &Sides) -> [Option<Twips>; 4] {
    [sides.top, sides.left, sides.bottom, sides.right]
}

/// Each distinct value, with a mask of the sides that have it.
fn by_value<V: Copy + PartialEq, const N: usize>(sides: [Option<V>; N]) -> impl Iterator<Item = (u8, V)> {
    (0..N).filter(move |&side| !sides[..side].contains(&sides[side])).filter_map(move |side| {
        let mask = (side..N).filter(|&other| sides[other] == sides[side]).map(|other| 1u8 << other).sum();
        Some((mask, sides[side]?))
    })
}

fn cssa(cells: [u8; 2], sides: u8, twips: Twips) -> impl Operand {
    ((cells, sides), fts_width(Width::Twips(twips)))
}

fn table_borders(format: &RowFormat) -> Option<[Border; 6]> {
    let borders = &format.borders;
    let all =
        [borders.top, borders.left, borders.bottom, borders.right, format.inside_horizontal, format.inside_vertical];
    (!all.iter().all(Layer::is_unset)).then(|| all.map(Option::unwrap_or_default))
}

fn row_height(height: Height) -> i16 {
    match height {
        Height::Auto => 0,
        Height::AtLeast(twips) => signed(twips),
        Height::Exactly(twips) => signed(twips.saturating_neg()),
    }
}

fn tlp(look: TableLook) -> (i16, u16) {
    let rows = field(look.first_row, FATL_HDR_ROWS) | field(look.last_row, FATL_LAST_ROW);
    let columns = field(look.first_column, FATL_HDR_COLS) | field(look.last_column, FATL_LAST_COL);
    (
        NO_AUTO_FORMAT,
        rows | columns | field(look.no_row_bands, FATL_NO_ROW_BANDS) | field(look.no_column_bands, FATL_NO_COL_BANDS),
    )
}

fn tc80(cell: &CellFormat) -> impl Operand {
    let (unit, width) = cell.preferred_width.map_or((0, 0), fts_width);
    let words = [
        (code16(cell.horizontal_merge), HORZ_MERGE),
        (code16(cell.text_flow), TEXT_FLOW),
        (code16(cell.vertical_merge), VERT_MERGE),
        (code16(cell.vertical_alignment), VERT_ALIGN),
        (Some(unit.into()), FTS_WIDTH),
        (cell.fit_text.map(u16::from), F_FIT_TEXT),
        (cell.no_wrap.map(u16::from), F_NO_WRAP),
        (cell.hide_mark.map(u16::from), F_HIDE_MARK),
    ];
    let tcgrf: u16 = words.into_iter().map(|(code, mask)| field(code.unwrap_or(0), mask)).sum();
    let borders = &cell.borders;
    ((tcgrf, width), [borders.top, borders.left, borders.bottom, borders.right].map(cell_brc80))
}
