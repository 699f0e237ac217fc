//! Paragraph formats as sprms.

use super::operand::*;
use super::sprms;
use crate::format::sprm::layout::{DROPPED_LINES, DYA_HEIGHT_ABS, F_MIN_HEIGHT, FDCT, TAB_JC, TAB_TLC};
use crate::format::sprm::paragraph::mirrored;
use crate::format::sprm::{Nesting, ParagraphSprm as P};
use crate::model::{Alignment, Height, LineSpacing, ParaFormat, StyleId, Styles, TabKind, TabStop, Vocabulary};

/// As many stops as one sprm has room for.
const TABS_IN_SPRM: usize = 64;

/// The direct format of a paragraph, with any tracked change of it. The result is the istd that the list starts from.
pub fn paragraph_in_text(format: &ParaFormat, styles: &Styles, out: &mut Vec<u8>) -> StyleId {
    let style = format.style.unwrap_or_default();
    let before = format.change.as_ref().and_then(|change| change.before.as_ref());
    if let Some(before) = before {
        sprms!(out, P; PIstd Some(before.style.unwrap_or_default().0),);
        paragraph(before, styles, before.style.or(Some(StyleId::NORMAL)), out);
        sprms!(out, P; PWall Some(true), PIstd Some(style.0),);
    }
    paragraph(format, styles, Some(style), out);
    let mark = prop_r_mark(format.change.as_deref());
    sprms!(out, P; PPropRMark90 mark, PPropRMark mark,);
    style
}

pub fn nesting(nesting: Nesting, out: &mut Vec<u8>) {
    let on = |is_on: bool| is_on.then_some(true);
    sprms! { out, P;
        PFInTable on(nesting.in_table),
        PFTtp on(nesting.is_row_end),
        PItap nesting.in_table.then_some(nesting.depth),
        PFInnerTableCell on(nesting.is_inner_cell_end),
        PFInnerTtp on(nesting.is_inner_row_end),
    }
}

/// `base` is the style that the format lies over, which may make it right-to-left.
pub fn paragraph(format: &ParaFormat, styles: &Styles, base: Option<StyleId>, out: &mut Vec<u8>) {
    let inherited = || styles.ancestry(base?).find_map(|style| style.paragraph.right_to_left);
    let (mut alignment, mut left, mut right) = (format.alignment, format.left_indent, format.right_indent);
    if format.right_to_left.or_else(inherited) == Some(true) {
        (alignment, left, right) = (alignment.map(mirrored), right, left);
    }
    let (frame, borders) = (&format.frame, &format.borders);
    sprms! { out, P;
        PJc80 code8(alignment.map(|it| it.min(Alignment::Distributed))),
        PFKeep format.keep_together,
        PFKeepFollow format.keep_with_next,
        PFPageBreakBefore format.page_break_before,
        PIlvl format.list_level,
        PIlfo format.list.map(|list| list.0),
        PFNoLineNumb format.no_line_numbers,
    }
    for stops in format.tabs.0.chunks(TABS_IN_SPRM) {
        sprms!(out, P; PChgTabsPapx Some(tab_change(stops)),);
    }
    sprms! { out, P;
        PDxaRight80 xas(right),
        PDxaLeft80 xas(left),
        PDxaLeft180 xas(format.first_line_indent),
        PDyaLine format.line_spacing.map(lspd),
        PDyaBefore non_negative(format.space_before),
        PDyaAfter non_negative(format.space_after),
        PDxaAbs frame.position.x.map(xas_plus_one),
        PDyaAbs frame.position.y.map(yas_plus_one),
        PDxaWidth non_negative(frame.width),
        PPc position_code(&frame.position),
        PWr code8(frame.wrap),
        PBrcTop80 borders.top.map(brc80),
        PBrcLeft80 borders.left.map(brc80),
        PBrcBottom80 borders.bottom.map(brc80),
        PBrcRight80 borders.right.map(brc80),
        PBrcBetween80 format.border_between.map(brc80),
        PBrcBar80 format.border_bar.map(brc80),
        PFNoAutoHyph format.no_hyphenation,
        PWHeightAbs frame.height.map(w_height_abs),
        PDcs frame.drop_cap.map(|cap| field(cap.kind.code(), FDCT) | field(cap.lines, DROPPED_LINES)),
        PShd80 format.shading.map(shd80),
        PDyaFromText non_negative(frame.vertical_distance),
        PDxaFromText non_negative(frame.horizontal_distance),
        PFLocked frame.anchor_locked,
        PFWidowControl format.widow_control,
        PFKinsoku format.east_asian_line_breaks,
        PFWordWrap format.word_wrap,
        PFOverflowPunct format.overflow_punctuation,
        PFTopLinePunct format.compress_leading_punctuation,
        PFAutoSpaceDE format.auto_space_latin,
        PFAutoSpaceDN format.auto_space_numbers,
        PWAlignFont code16(format.font_alignment),
        PFrameTextFlow code16(frame.text_flow),
        POutLvl format.outline_level,
        PFBiDi format.right_to_left,
        PFUsePgsuSettings format.snap_to_grid,
        PFAdjustRight format.adjust_right_indent,
        PShd format.shading.map(shd),
        PBrcTop borders.top.map(brc),
        PBrcLeft borders.left.map(brc),
        PBrcBottom borders.bottom.map(brc),
        PBrcRight borders.right.map(brc),
        PBrcBetween format.border_between.map(brc),
        PBrcBar format.border_bar.map(brc),
        PDxcRight format.right_indent_chars,
        PDxcLeft format.left_indent_chars,
        PDxcLeft1 format.first_line_indent_chars,
        PDylBefore format.lines_before,
        PDylAfter format.lines_after,
        PFDyaBeforeAuto format.auto_space_before,
        PFDyaAfterAuto format.auto_space_after,
        PDxaRight xas(format.right_indent),
        PDxaLeft xas(format.left_indent),
        PDxaLeft1 xas(format.first_line_indent),
        PJc code8(format.alignment),
        PFNoAllowOverlap frame.no_overlap,
        PFContextualSpacing format.contextual_spacing,
        PFMirrorIndents format.mirror_indents,
        PTtwo code8(format.tight_wrap),
    }
    out.extend(&format.uninterpreted);
}

fn tab_change(stops: &[TabStop]) -> impl Operand {
    let (cleared, added): (Vec<&TabStop>, Vec<_>) = stops.iter().partition(|stop| stop.kind == TabKind::Clear);
    let positions =
        |stops: &[&TabStop]| (stops.len() as u8, stops.iter().map(|stop| signed(stop.position)).collect::<Vec<_>>());
    let tbd = |stop: &&TabStop| (field(stop.kind.code(), TAB_JC) | field(stop.leader.code(), TAB_TLC)) as u8;
    (positions(&cleared), (positions(&added), added.iter().map(tbd).collect::<Vec<_>>()))
}

fn lspd(spacing: LineSpacing) -> (i16, u16) {
    match spacing {
        LineSpacing::Multiple(lines) => (signed(lines), 1),
        LineSpacing::AtLeast(twips) => (signed(twips), 0),
        LineSpacing::Exactly(twips) => (signed(twips.saturating_neg()), 0),
    }
}

fn w_height_abs(height: Height) -> u16 {
    match height {
        Height::Auto => 0,
        Height::AtLeast(twips) => field(signed(twips).unsigned_abs(), DYA_HEIGHT_ABS) | F_MIN_HEIGHT,
        Height::Exactly(twips) => field(signed(twips).unsigned_abs(), DYA_HEIGHT_ABS),
    }
}
