//! Paragraph sprms (MS-DOC 2.6.2).

use std::ops::RangeInclusive;

use super::decoration::{Brc, Brc80, Shd, Shd80};
use super::layout::*;
use super::old_border::Brc10;
use super::operand::*;
use super::revision::{PropRMark, Revision};
use super::sprms;
use crate::model::{
    Alignment, FontAlignment, FrameWrap, ListId, Lists, ParaFormat, StyleId, StyleKind, Styles, TabKind, TabStop,
    TableRegion, TextFlow, TightWrap, Twips,
};

sprms! {
    ParagraphSprm for Paragraph in Paragraph;
    0x4600 PIstd: Istd => call(restyle);
    0xC601 PIstdPermute: Spp => call(permute);
    0x2602 PIncLvl: I8 => call(demote);
    0x2403 PJc80: Enum8<Alignment> => note(pending.physical_alignment);
    0x2404 PFSideBySide: Raw => ignored("Word turns side-by-side paragraphs into tables");
    0x2405 PFKeep: Bool8 => set(keep_together);
    0x2406 PFKeepFollow: Bool8 => set(keep_with_next);
    0x2407 PFPageBreakBefore: Bool8 => set(page_break_before);
    0x2408 PBrcl: Raw => ignored("the border of Word for DOS, which the sides have replaced");
    0x2409 PBrcp: Raw => ignored("the border of Word for DOS, which the sides have replaced");
    0x260A PIlvl: U8 => set(list_level);
    0x460B PIlfo: I16 => call(join_list);
    0x240C PFNoLineNumb: Bool8 => set(no_line_numbers);
    0xC60D PChgTabsPapx: ChgTabsPapx => call(change_tabs);
    0x840E PDxaRight80: Xas => note(pending.physical_right);
    0x840F PDxaLeft80: Xas => note(pending.physical_left);
    0x4610 PNest80: Xas => call(nest_80);
    0x8411 PDxaLeft180: Xas => set(first_line_indent);
    0x6412 PDyaLine: Lspd => set(line_spacing);
    0xA413 PDyaBefore: XasNonNeg => set(space_before);
    0xA414 PDyaAfter: XasNonNeg => set(space_after);
    0xC615 PChgTabs: ChgTabs => call(change_tabs);
    0x2416 PFInTable: Bool8 => note(nesting.in_table);
    0x2417 PFTtp: Bool8 => note(nesting.is_row_end);
    0x8418 PDxaAbs: XasPlusOne => set(frame.position.x);
    0x8419 PDyaAbs: YasPlusOne => set(frame.position.y);
    0x841A PDxaWidth: XasNonNeg => set(frame.width);
    0x261B PPc: PositionCode => call(anchor);
    0x461C PBrcTop10: Brc10 => set(borders.top);
    0x461D PBrcLeft10: Brc10 => set(borders.left);
    0x461E PBrcBottom10: Brc10 => set(borders.bottom);
    0x461F PBrcRight10: Brc10 => set(borders.right);
    0x4620 PBrcBetween10: Brc10 => set(border_between);
    0x4621 PBrcBar10: Brc10 => set(border_bar);
    0x4622 PDxaFromText10: XasNonNeg => set(frame.horizontal_distance);
    0x2423 PWr: Enum8<FrameWrap> => set(frame.wrap);
    0x6424 PBrcTop80: Brc80 => set(borders.top);
    0x6425 PBrcLeft80: Brc80 => set(borders.left);
    0x6426 PBrcBottom80: Brc80 => set(borders.bottom);
    0x6427 PBrcRight80: Brc80 => set(borders.right);
    0x6428 PBrcBetween80: Brc80 => set(border_between);
    0x6629 PBrcBar80: Brc80 => set(border_bar);
    0x242A PFNoAutoHyph: Bool8 => set(no_hyphenation);
    0x442B PWHeightAbs: WHeightAbs => set(frame.height);
    0x442C PDcs: Dcs => set(frame.drop_cap);
    0x442D PShd80: Shd80 => set(shading);
    0x842E PDyaFromText: XasNonNeg => set(frame.vertical_distance);
    0x842F PDxaFromText: XasNonNeg => set(frame.horizontal_distance);
    0x2430 PFLocked: Bool8 => set(frame.anchor_locked);
    0x2431 PFWidowControl: Bool8 => set(widow_control);
    0xC632 PRuler: Raw => ignored("only says what was on the screen");
    0x2433 PFKinsoku: Bool8 => set(east_asian_line_breaks);
    0x2434 PFWordWrap: Bool8 => set(word_wrap);
    0x2435 PFOverflowPunct: Bool8 => set(overflow_punctuation);
    0x2436 PFTopLinePunct: Bool8 => set(compress_leading_punctuation);
    0x2437 PFAutoSpaceDE: Bool8 => set(auto_space_latin);
    0x2438 PFAutoSpaceDN: Bool8 => set(auto_space_numbers);
    0x4439 PWAlignFont: Enum16<FontAlignment> => set(font_alignment);
    0x443A PFrameTextFlow: Enum16<TextFlow> => set(frame.text_flow);
    0x243B PISnapBaseLine: Raw => ignored("Word 97 no longer uses it");
    0xC63E PAnld80: Shared => set(old_list);
    0xC63F PPropRMark90: PropRMark => note(revision.mark);
    0x2640 POutLvl: U8 => set(outline_level);
    0x2441 PFBiDi: Bool8 => set(right_to_left);
    0x2443 PFNumRMIns: Bool8 => ignored("only says that a list was applied since the last revision");
    0x2444 PCrLf: Raw => ignored("only says how a line ended in a text file");
    0x6645 PHugePapx97: U32 => ignored("the reader puts the list that it points at in its place");
    0xC645 PNumRM: Raw => ignored("the number that a paragraph had is counted again");
    0x6646 PHugePapx: U32 => ignored("the reader puts the list that it points at in its place");
    0x2447 PFUsePgsuSettings: Bool8 => set(snap_to_grid);
    0x2448 PFAdjustRight: Bool8 => set(adjust_right_indent);
    0x6649 PItap: I32 => note(nesting.depth);
    0x664A PDtap: I32 => call(deepen);
    0x244B PFInnerTableCell: Bool8 => note(nesting.is_inner_cell_end);
    0x244C PFInnerTtp: Bool8 => note(nesting.is_inner_row_end);
    0xC64D PShd: Shd => set(shading);
    0xC64E PBrcTop: Brc => set(borders.top);
    0xC64F PBrcLeft: Brc => set(borders.left);
    0xC650 PBrcBottom: Brc => set(borders.bottom);
    0xC651 PBrcRight: Brc => set(borders.right);
    0xC652 PBrcBetween: Brc => set(border_between);
    0xC653 PBrcBar: Brc => set(border_bar);
    0x4455 PDxcRight: I16 => set(right_indent_chars);
    0x4456 PDxcLeft: I16 => set(left_indent_chars);
    0x4457 PDxcLeft1: I16 => set(first_line_indent_chars);
    0x4458 PDylBefore: I16 => set(lines_before);
    0x4459 PDylAfter: I16 => set(lines_after);
    0x245A PFOpenTch: Bool8 => ignored("only says what was on the screen");
    0x245B PFDyaBeforeAuto: Bool8 => set(auto_space_before);
    0x245C PFDyaAfterAuto: Bool8 => set(auto_space_after);
    0x845D PDxaRight: Xas => set(right_indent);
    0x845E PDxaLeft: Xas => set(left_indent);
    0x465F PNest: Xas => note(pending.nest);
    0x8460 PDxaLeft1: Xas => set(first_line_indent);
    0x2461 PJc: Enum8<Alignment> => set(alignment);
    0x2462 PFNoAllowOverlap: Bool8 => set(frame.no_overlap);
    0x2664 PWall: Bool8 => call(wall);
    0x6465 PIpgp: Raw => ignored("names an HTML division, which only web view lays out");
    0xC666 PCnf: Cnf => call(condition);
    0x6467 PRsid: U32 => ignored("names an editing session");
    0xC669 PIstdListPermute: Spp => ignored("has no effect");
    0x646B PTableProps: U32 => ignored("the reader puts the list that it points at in its place");
    0xC66C PTIstdInfo: Raw => ignored("has no effect");
    0x246D PFContextualSpacing: Bool8 => set(contextual_spacing);
    0x246E PRpf: Raw => ignored("has no documented effect");
    0xC66F PPropRMark: PropRMark => note(revision.mark);
    0x2470 PFMirrorIndents: Bool8 => set(mirror_indents);
    0x2471 PTtwo: Enum8<TightWrap> => set(tight_wrap);
}

const HEADINGS: RangeInclusive<u16> = 1..=9;
const BODY_TEXT: u8 = 9;
/// The `ilvl` of a paragraph that its list skips.
const SKIPPED: u8 = 0x0C;
/// The `ilfo` 0xF801: in no list.
const NOT_LISTED: i16 = -0x07FF;
/// Word allows 64 stops, and as many can be cleared.
const MOST_TABS: usize = 128;

/// A paragraph's place in tables (2.4.3).
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    pub in_table: bool,
    pub depth: i32,
    pub is_row_end: bool,
    pub is_inner_cell_end: bool,
    pub is_inner_row_end: bool,
}

/// What has no meaning until the style is known.
#[derive(Clone, Debug, Default)]
struct Pending {
    physical_alignment: Option<Alignment>,
    physical_left: Option<Twips>,
    physical_right: Option<Twips>,
    nest_80: Option<Twips>,
    nest: Option<Twips>,
    keeps_indents: bool,
    /// By how much the style's outline level changes.
    demotion: i8,
    /// Around which places, and how far, the style's tab stops are cleared.
    cleared_tabs: Vec<(Twips, Twips)>,
}

#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    format: ParaFormat,
    pub nesting: Nesting,
    /// In a table style, a grpprl for each region.
    pub conditions: Vec<(TableRegion, Vec<u8>)>,
    pending: Pending,
    revision: Revision<Self>,
}

impl Paragraph {
    pub fn in_style(style: StyleId) -> Self {
        Self { format: ParaFormat { style: Some(style), ..ParaFormat::default() }, ..Self::default() }
    }

    /// The format of a paragraph in the document.
    pub fn finish(mut self, styles: &Styles) -> ParaFormat {
        let is_paragraph_style = |&id: &StyleId| styles.get(id).is_some_and(|style| style.kind == StyleKind::Paragraph);
        let style = self.format.style.filter(is_paragraph_style).unwrap_or(StyleId::NORMAL);
        let change = std::mem::take(&mut self.revision).finish(|before| before.finish(styles));
        let mut format = self.finish_over(styles, Some(style));
        format.style = Some(style).filter(|&style| style != StyleId::NORMAL);
        format.change = change;
        if styles.get(style).and_then(|style| style.built_in?.heading_level()).is_some() {
            format.outline_level = None;
        }
        format
    }

    /// The format of a list level.
    pub fn finish_alone(self) -> ParaFormat {
        self.finish_with(std::iter::empty)
    }

    /// The format of a style, which inherits from `base`.
    pub fn finish_over(self, styles: &Styles, base: Option<StyleId>) -> ParaFormat {
        self.finish_with(|| styles.chain(base).map(|style| &style.paragraph))
    }

    fn finish_with<'a, I: Iterator<Item = &'a ParaFormat>>(self, inherited: impl Fn() -> I) -> ParaFormat {
        let Self { mut format, pending, .. } = self;
        let inherited_left = || inherited().find_map(|format| format.left_indent).unwrap_or(0);

        let (mut alignment, mut left, mut right) =
            (pending.physical_alignment, pending.physical_left, pending.physical_right);
        if format.right_to_left.or_else(|| inherited().find_map(|format| format.right_to_left)) == Some(true) {
            (alignment, left, right) = (alignment.map(mirrored), right, left);
        }
        format.alignment = format.alignment.or(alignment);
        format.left_indent = format.left_indent.or(left);
        format.right_indent = format.right_indent.or(right);
        let left = || format.left_indent.unwrap_or_else(inherited_left);
        let nested_80 = || pending.nest_80.map(|nest| left().saturating_add(nest).max(0));
        format.left_indent =
            pending.nest.map(|nest| left().saturating_add(nest)).or_else(nested_80).or(format.left_indent);
        if pending.demotion != 0 && format.outline_level.is_none() {
            let level = inherited().find_map(|format| format.outline_level).filter(|&level| level < BODY_TEXT);
            format.outline_level = level.map(|level| level.saturating_add_signed(pending.demotion));
        }
        if !pending.cleared_tabs.is_empty() {
            for &TabStop { position, .. } in inherited().flat_map(|format| &format.tabs.0).take(MOST_TABS) {
                let is_near = pending.cleared_tabs.iter().any(|(place, reach)| (position - place).abs() <= *reach);
                if is_near && format.tabs.0.iter().all(|own| own.position != position) {
                    format.tabs.set(TabStop { position, kind: TabKind::Clear, ..TabStop::default() });
                }
            }
        }
        if pending.keeps_indents {
            format.left_indent.get_or_insert_with(inherited_left);
            let first_line = inherited().find_map(|format| format.first_line_indent);
            format.first_line_indent.get_or_insert(first_line.unwrap_or(0));
        }

        if format.list.or_else(|| inherited().find_map(|format| format.list)) == Some(ListId::OLD) {
            format.old_list_level = format.list_level.take();
        } else if format.list.is_some() {
            // It only repeats the list for Word 6.
            format.old_list = None;
        }
        if format.list_level == Some(SKIPPED) {
            (format.list, format.list_level) = (Some(ListId::NONE), None);
        }
        format.list_level = format.list_level.map(|level| level.min(Lists::LEVELS as u8 - 1));
        format.outline_level = format.outline_level.map(|level| level.min(BODY_TEXT));
        format.style = None;
        format
    }

    fn restyle(&mut self, style: StyleId) {
        self.format = ParaFormat { style: Some(style), ..ParaFormat::default() };
        self.pending = Pending::default();
    }

    fn permute(&mut self, permutation: Permutation) {
        if let Some(style) = permutation.of(self.format.style.unwrap_or_default()) {
            self.restyle(style);
        }
    }

    fn demote(&mut self, levels: i8) {
        match (&mut self.format.style, &mut self.format.outline_level) {
            (Some(StyleId(istd)), _) if HEADINGS.contains(istd) => {
                *istd = istd.saturating_add_signed(levels.into()).clamp(*HEADINGS.start(), *HEADINGS.end());
            }
            (_, Some(level @ ..BODY_TEXT)) => *level = level.saturating_add_signed(levels),
            (_, None) => self.pending.demotion = self.pending.demotion.saturating_add(levels),
            _ => {}
        }
    }

    fn nest_80(&mut self, distance: Twips) {
        self.pending.nest_80 = Some(self.pending.nest_80.unwrap_or(0).saturating_add(distance));
    }

    fn join_list(&mut self, ilfo: i16) {
        self.format.list = Some(if ilfo == NOT_LISTED { ListId::NONE } else { ListId(ilfo.unsigned_abs()) });
        self.pending.keeps_indents = ilfo < 0 && ilfo != NOT_LISTED;
    }

    fn change_tabs(&mut self, change: TabChange) {
        let tabs = &mut self.format.tabs;
        for (position, reach) in change.deleted {
            if self.pending.cleared_tabs.len() < MOST_TABS {
                self.pending.cleared_tabs.push((position, reach));
            }
            tabs.0.retain(|stop| stop.kind == TabKind::Clear || (stop.position - position).abs() > reach);
            tabs.set(TabStop { position, kind: TabKind::Clear, ..TabStop::default() });
        }
        change.added.into_iter().for_each(|stop| tabs.set(stop));
        tabs.0.truncate(MOST_TABS);
    }

    fn anchor(&mut self, anchors: Anchors) {
        let position = &mut self.format.frame.position;
        (position.horizontal_anchor, position.vertical_anchor) = anchors;
    }

    fn deepen(&mut self, levels: i32) {
        self.nesting.depth = self.nesting.depth.saturating_add(levels);
    }

    fn wall(&mut self, is_up: bool) {
        Revision::wall(self, |state| &mut state.revision, is_up);
    }

    fn condition(&mut self, condition: (TableRegion, Vec<u8>)) {
        self.conditions.push(condition);
    }
}

/// Turns a physical alignment in right-to-left text into a logical one.
pub(super) fn mirrored(alignment: Alignment) -> Alignment {
    match alignment {
        Alignment::Left => Alignment::Right,
        Alignment::Right => Alignment::Left,
        other => other,
    }
}
