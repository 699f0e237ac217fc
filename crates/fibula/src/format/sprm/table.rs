//! Table sprms (MS-DOC 2.6.3).

use std::ops::Range;

use super::decoration::*;
use super::layout::{self, FtsTwips, FtsWWidth, PositionCode, RowHeight, XasPlusOne, YasPlusOne};
use super::old_border::CellBrc10;
use super::operand::*;
use super::revision::PropRMark;
use super::row::{BOTTOM, LEFT, RIGHT, Row, TOP};
use super::sprms;
use crate::base::{Cursor, Parse};
use crate::model::{Alignment, Borders, CellFormat, Merge, TableLook, TextFlow, Twips, VerticalAlignment, Vocabulary};

/// Where the second and third lists of shading start.
pub(super) const SECOND: usize = 22;
const THIRD: usize = 44;

sprms! {
    TableSprm for Row in Table;
    0x5400 TJc90: Enum16<Alignment> => note(physical_alignment);
    0x9601 TDxaLeft: Xas => note(text_edge);
    0x9602 TDxaGapHalf: Xas => set(half_gap);
    0x3403 TFCantSplit90: Bool8 => note(old_cannot_split);
    0x3404 TTableHeader: Bool8 => set(header);
    0xD605 TTableBorders80: [Brc80; 6] => call(border_table);
    0xD606 TDefTable10: Raw => ignored("only Word 1 stored rows so");
    0x9407 TDyaRowHeight: RowHeight => set(height);
    0xD608 TDefTable: DefTable => call(define);
    0xD609 TDefTableShd80: Many<Shd80> => call(shade_old, 0);
    0x740A TTlp: Tlp => set(look);
    0x560B TFBiDi: Bool16 => set(right_to_left);
    0xD60C TDefTableShd3rd: Many<Shd> => call(shade_old, THIRD);
    0x740C THTMLProps: Raw => ignored("has no documented effect");
    0x360D TPc: PositionCode => call(anchor);
    0x940E TDxaAbs: XasPlusOne => set(position.x);
    0x940F TDyaAbs: YasPlusOne => set(position.y);
    0x9410 TDxaFromText: XasNonNeg => set(distance.left);
    0x9411 TDyaFromText: XasNonNeg => set(distance.top);
    0xD612 TDefTableShd: Many<Shd> => call(shade_old, 0);
    0xD613 TTableBorders: [Brc; 6] => call(border_table);
    0xF614 TTableWidth: FtsWWidth => set(width);
    0x3615 TFAutofit: Bool8 => set(autofit);
    0xD616 TDefTableShd2nd: Many<Shd> => call(shade_old, SECOND);
    0xF617 TWidthBefore: FtsWWidth => set(width_before);
    0xF618 TWidthAfter: FtsWWidth => set(width_after);
    0x3619 TFKeepFollow: Bool8 => set(keep_with_next);
    0xD61A TBrcTopCv: Many<BorderColor> => call(color_borders, TOP);
    0xD61B TBrcLeftCv: Many<BorderColor> => call(color_borders, LEFT);
    0xD61C TBrcBottomCv: Many<BorderColor> => call(color_borders, BOTTOM);
    0xD61D TBrcRightCv: Many<BorderColor> => call(color_borders, RIGHT);
    0x941E TDxaFromTextRight: XasNonNeg => set(distance.right);
    0x941F TDyaFromTextBottom: XasNonNeg => set(distance.bottom);
    0xD620 TSetBrc80: (Itc, U8, CellBrc80) => call(border_cells);
    0x7621 TInsert: (U8, U8, Xas) => call(insert);
    0x5622 TDelete: Itc => call(delete);
    0x7623 TDxaCol: (Itc, Xas) => call(set_cells, |cell| &mut cell.width);
    0x5624 TMerge: Itc => call(merge);
    0x5625 TSplit: Itc => call(split);
    0xD626 TSetBrc10: (Itc, U8, CellBrc10) => call(border_cells);
    0x7627 TSetShd80: (Itc, Shd80) => call(shade_every, 1);
    0x7628 TSetShdOdd80: (Itc, Shd80) => call(shade_every, 2);
    0x7629 TTextFlow: (Itc, Enum16<TextFlow>) => call(set_cells, |cell| &mut cell.text_flow);
    0xD62A TDiagLine80: Raw => ignored("has no documented effect");
    0xD62B TVertMerge: (OneCell, VertMerge) => call(set_cells, |cell| &mut cell.vertical_merge);
    0xD62C TVertAlign: (Itc, Enum8<VerticalAlignment>) => call(set_cells, |cell| &mut cell.vertical_alignment);
    0xD62D TSetShd: (Itc, Shd) => call(shade_every, 1);
    0xD62E TSetShdOdd: (Itc, Shd) => call(shade_every, 2);
    0xD62F TSetBrc: (Itc, U8, CellBrc) => call(border_cells);
    0xD630 TDiagLine: Raw => ignored("has no documented effect");
    0xD631 TCellSpacing: Raw => ignored("Word works it out from the row's defaults");
    0xD632 TCellPadding: Cssa => call(pad_cells);
    0xD633 TCellSpacingDefault: Cssa => call(space_cells);
    0xD634 TCellPaddingDefault: Cssa => call(pad_row);
    0xD635 TCellWidth: (Itc, FtsWWidth) => call(set_cells, |cell| &mut cell.preferred_width);
    0xF636 TFitText: (Itc, Bool8) => call(set_cells, |cell| &mut cell.fit_text);
    0xD637 TCellSpacingOuter: Raw => ignored("Word works it out from the row's defaults");
    0xD638 TCellPaddingOuter: Raw => ignored("Word works it out from the row's defaults");
    0xD639 TFCellNoWrap: (Itc, Bool8) => call(set_cells, |cell| &mut cell.no_wrap);
    0x563A TIstd: Istd => call(restyle);
    0xD63E TCellPaddingStyle: Cssa => call(pad_style);
    0xD642 TCellFHideMark: (Itc, Bool8) => call(set_cells, |cell| &mut cell.hide_mark);
    0xD660 TSetShdTable: CellShd => set(shading);
    0xF661 TWidthIndent: FtsWWidth => set(indent);
    0xD662 TCellBrcType: Many<[BrcType; 4]> => call(restyle_borders);
    0x3663 TFNeverBeenAutofit: Raw => ignored("only says that Word has yet to lay the table out");
    0x5664 TFBiDi90: Bool16 => note(old_right_to_left);
    0x3465 TFNoAllowOverlap: Bool8 => set(no_overlap);
    0x3466 TFCantSplit: Bool8 => set(cannot_split);
    0xD667 TPropRMark: PropRMark => note(revision.mark);
    0x3668 TWall: Bool8 => call(wall);
    0x7469 TIpgp: Raw => ignored("names an HTML division, which only web view lays out");
    0xD66A TCnf: Cnf => call(condition);
    0xD66B TSetShdTableDef: Raw => ignored("Word works it out from the table style");
    0xD670 TDefTableShdRaw: Many<CellShd> => call(shade, 0);
    0xD671 TDefTableShdRaw2nd: Many<CellShd> => call(shade, SECOND);
    0xD672 TDefTableShdRaw3rd: Many<CellShd> => call(shade, THIRD);
    0xD673 TSetShdRowFirst: Raw => ignored("sprmTCnf has replaced it");
    0xD674 TSetShdRowLast: Raw => ignored("sprmTCnf has replaced it");
    0xD675 TSetShdColFirst: Raw => ignored("sprmTCnf has replaced it");
    0xD676 TSetShdColLast: Raw => ignored("sprmTCnf has replaced it");
    0xD677 TSetShdBand1: Raw => ignored("sprmTCnf has replaced it");
    0xD678 TSetShdBand2: Raw => ignored("sprmTCnf has replaced it");
    0x7479 TRsid: U32 => ignored("names an editing session");
    0xD67B TCellPaddingStyleBi: Raw => ignored("Word works it out from the table style");
    0x347C TCellVertAlignStyle: Enum8<VerticalAlignment> => note(style_cell.vertical_alignment);
    0x347D TCellNoWrapStyle: Bool8 => note(style_cell.no_wrap);
    0x347E TCellFitTextStyle: Bool8 => note(style_cell.fit_text);
    0xD47F TCellBrcTopStyle: Brc => note(style_cell.borders.top);
    0xD680 TCellBrcBottomStyle: Brc => note(style_cell.borders.bottom);
    0xD681 TCellBrcLeftStyle: Brc => note(style_cell.borders.left);
    0xD682 TCellBrcRightStyle: Brc => note(style_cell.borders.right);
    0xD683 TCellBrcInsideHStyle: Brc => note(style_cell.inside_horizontal);
    0xD684 TCellBrcInsideVStyle: Brc => note(style_cell.inside_vertical);
    0xD685 TCellBrcTL2BRStyle: Brc => note(style_cell.diagonal_down);
    0xD686 TCellBrcTR2BLStyle: Brc => note(style_cell.diagonal_up);
    0xD687 TCellShdStyle: CellShd => note(style_cell.shading);
    0x3488 TCHorzBands: U8 => set(rows_in_band);
    0x3489 TCVertBands: U8 => set(columns_in_band);
    0x548A TJc: Enum16<Alignment> => set(alignment);
    0xD68B TTableBrcTop: Brc => set(borders.top);
    0xD68C TTableBrcLeft: Brc => set(borders.left);
    0xD68D TTableBrcBottom: Brc => set(borders.bottom);
    0xD68E TTableBrcRight: Brc => set(borders.right);
    0xD68F TTableBrcInsideH: Brc => set(inside_horizontal);
    0xD690 TTableBrcInsideV: Brc => set(inside_vertical);
}

// Fatl (2.9.69)
pub(super) const FATL_HDR_ROWS: u16 = 0x0020;
pub(super) const FATL_LAST_ROW: u16 = 0x0040;
pub(super) const FATL_HDR_COLS: u16 = 0x0080;
pub(super) const FATL_LAST_COL: u16 = 0x0100;
pub(super) const FATL_NO_ROW_BANDS: u16 = 0x0200;
pub(super) const FATL_NO_COL_BANDS: u16 = 0x0400;

// TCGRF (2.9.317)
pub(super) const HORZ_MERGE: u16 = 0x0003;
pub(super) const TEXT_FLOW: u16 = 0x001C;
pub(super) const VERT_MERGE: u16 = 0x0060;
pub(super) const VERT_ALIGN: u16 = 0x0180;
pub(super) const FTS_WIDTH: u16 = 0x0E00;
pub(super) const F_FIT_TEXT: u16 = 0x1000;
pub(super) const F_NO_WRAP: u16 = 0x2000;
pub(super) const F_HIDE_MARK: u16 = 0x4000;

/// Cells, a mask of their sides, and a distance (2.9.45).
type Cssa = (Itc, U8, FtsTwips);

codecs! {
    /// An ItcFirstLim.
    Itc -> Range<usize>: |cursor| cursor.u8()?.into()..cursor.u8()?.into();
    OneCell -> Range<usize>: |cursor| cursor.u8().map(usize::from).map(|cell| cell..cell + 1)?;
    VertMerge -> Option<Merge>: |cursor| Merge::from_code(cursor.u8()?.into());
    Tlp -> TableLook: |cursor| {
        let (_auto_format, fatl) = (cursor.i16()?, cursor.u16()?);
        TableLook {
            first_row: fatl & FATL_HDR_ROWS != 0,
            last_row: fatl & FATL_LAST_ROW != 0,
            first_column: fatl & FATL_HDR_COLS != 0,
            last_column: fatl & FATL_LAST_COL != 0,
            no_row_bands: fatl & FATL_NO_ROW_BANDS != 0,
            no_column_bands: fatl & FATL_NO_COL_BANDS != 0,
        }
    };
    /// The left edge and the cells (2.9.321). Cells at the end may have no TC80.
    DefTable -> (Twips, Vec<CellFormat>): |cursor| {
        let count = usize::from(cursor.u8()?);
        let left = cursor.i16()?;
        let (rights, _) = cursor.take(count * size_of::<i16>())?.as_chunks();
        let mut edge = Twips::from(left);
        let cells = rights.iter().map(|&right| {
            let width = (Twips::from(i16::from_le_bytes(right)) - edge).max(0);
            edge += width;
            CellFormat { width: Some(width), ..tc80(cursor).unwrap_or_default() }
        });
        (left.into(), cells.collect())
    };
}

fn tc80(cursor: &mut Cursor) -> Parse<CellFormat> {
    let (tcgrf, width, [top, left, bottom, right]) = <(U16, I16, [CellBrc80; 4])>::decode(cursor)?;
    let field = |mask| Some(bits(tcgrf, mask)).filter(|&value| value != 0);
    Ok(CellFormat {
        preferred_width: layout::width(bits(tcgrf, FTS_WIDTH), width),
        horizontal_merge: field(HORZ_MERGE).map(|code| Merge::from_code(code).unwrap_or(Merge::Start)),
        vertical_merge: field(VERT_MERGE).and_then(Merge::from_code),
        vertical_alignment: field(VERT_ALIGN).and_then(VerticalAlignment::from_code),
        text_flow: field(TEXT_FLOW).and_then(TextFlow::from_code),
        borders: Borders { top, left, bottom, right },
        no_wrap: field(F_NO_WRAP).map(|_| true),
        fit_text: field(F_FIT_TEXT).map(|_| true),
        hide_mark: field(F_HIDE_MARK).map(|_| true),
        ..CellFormat::default()
    })
}
