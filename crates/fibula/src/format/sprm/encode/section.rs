//! Section formats as sprms.

use super::operand::*;
use super::sprms;
use crate::format::sprm::SectionSprm as S;
use crate::format::sprm::section::{DM_ORIENT_LANDSCAPE, PGB_APPLY_TO, PGB_OFFSET_FROM, PGB_PAGE_DEPTH};
use crate::model::{SectionFormat, VerticalAlignment, Vocabulary};

const DM_ORIENT_PORTRAIT: u8 = 1;

pub fn section(format: &SectionFormat, out: &mut Vec<u8>) {
    if let Some(before) = format.change.as_ref().and_then(|change| change.before.as_ref()) {
        properties(before, out);
        sprms!(out, S; SWall Some(true),);
    }
    properties(format, out);
    sprms!(out, S; SPropRMark prop_r_mark(format.change.as_deref()),);
}

fn properties(format: &SectionFormat, out: &mut Vec<u8>) {
    let (borders, footnotes, endnotes) = (&format.borders, &format.footnotes, &format.endnotes);
    // A section has the last two the other way round from a cell.
    let vjc = format.vertical_alignment.map(|alignment| match alignment {
        VerticalAlignment::Justified => VerticalAlignment::Bottom,
        VerticalAlignment::Bottom => VerticalAlignment::Justified,
        other => other,
    });
    let placement = format.border_placement.map(|it| {
        field(it.pages.code(), PGB_APPLY_TO)
            | field(it.behind_text, PGB_PAGE_DEPTH)
            | field(it.from_page_edge, PGB_OFFSET_FROM)
    });
    sprms! { out, S;
        ScnsPgn code8(format.chapter_separator),
        SiHeadingPgn format.chapter_level,
        SFEvenlySpaced format.equal_columns,
        SFProtected format.unprotected,
        SDmBinFirst format.first_paper_tray,
        SDmBinOther format.other_paper_tray,
        SBkc code8(format.start),
        SFTitlePage format.title_page,
        SCcolumns format.column_count.map(|count| count.saturating_sub(1)),
        SDxaColumns non_negative(format.column_spacing),
        SNfcPgn code8(format.page_number_format),
        SFPgnRestart format.restart_page_numbers,
        SFEndnote format.show_endnotes,
        SLnc code8(format.line_number_restart),
        SNLnnMod format.line_number_step,
        SDxaLnn non_negative(format.line_number_distance),
        SDyaHdrTop non_negative(format.header_distance),
        SDyaHdrBottom non_negative(format.footer_distance),
        SLBetween format.line_between_columns,
        SVjc code8(vjc),
        SLnnMin format.line_number_offset,
        SPgnStart97 format.first_page_number.map(|number| number.min(u16::MAX.into()) as u16),
        SBOrientation format.landscape.map(|is| if is { DM_ORIENT_LANDSCAPE } else { DM_ORIENT_PORTRAIT }),
        SXaPage non_negative(format.page_width),
        SYaPage non_negative(format.page_height),
        SDxaLeft xas(format.left_margin),
        SDxaRight xas(format.right_margin),
        SDyaTop xas(format.top_margin),
        SDyaBottom xas(format.bottom_margin),
        SDzaGutter non_negative(format.gutter),
        SDmPaperReq format.paper_code,
        SFBiDi format.right_to_left,
        SFRTLGutter format.gutter_on_right,
        SBrcTop80 borders.top.map(brc80),
        SBrcLeft80 borders.left.map(brc80),
        SBrcBottom80 borders.bottom.map(brc80),
        SBrcRight80 borders.right.map(brc80),
        SPgbProp placement,
        SDxtCharSpace format.grid_character_spacing,
        SDyaLinePitch xas(format.grid_line_pitch),
        SClm code16(format.grid),
        STextFlow code16(format.text_flow),
        SBrcTop borders.top.map(brc),
        SBrcLeft borders.left.map(brc),
        SBrcBottom borders.bottom.map(brc),
        SBrcRight borders.right.map(brc),
        SFpc code8(footnotes.position),
        SRncFtn code8(footnotes.restart),
        SRncEdn code8(endnotes.restart),
        SNFtn footnotes.start,
        SNfcFtnRef code16(footnotes.format),
        SNEdn endnotes.start,
        SNfcEdnRef code16(endnotes.format),
        SPgnStart format.first_page_number,
    }
    for (index, column) in (0..=u8::MAX).zip(&format.columns) {
        sprms! { out, S;
            SDxaColWidth non_negative(Some(column.width)).map(|width| (index, width)),
            SDxaColSpacing non_negative(Some(column.space_after)).map(|space| (index, space)),
        }
    }
    out.extend(&format.uninterpreted);
}
