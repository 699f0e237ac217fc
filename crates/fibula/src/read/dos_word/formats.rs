//! The CHP, PAP and SEP of Word for DOS (Word 5.0 Binary File Format, appendix A).

use super::stored::{Order, Properties, byte};
use super::story::{Dialect, Special};
use crate::model::{
    Alignment, Automatic, CharFormat, Content, Document, LineSpacing, ParaFormat, Script, Section, SectionFormat,
    SectionStart, StyleId, TabKind, TabLeader, TabStop, Twips, Underline,
};

/// The byte, then the first bit and the number of bits.
type BitField = (usize, (u8, u8));

const STYLED: BitField = (0, (0, 1));
const STYLE_CODE: BitField = (0, (1, 7));
const BOLD: BitField = (1, (0, 1));
const ITALIC: BitField = (1, (1, 1));
const FONT: BitField = (1, (2, 6));
const SIZE: usize = 2;
const UNDERLINE: BitField = (3, (0, 1));
const STRIKE: BitField = (3, (1, 1));
const DOUBLE_UNDERLINE: BitField = (3, (2, 1));
const CASE: BitField = (3, (4, 2));
const HIDDEN: BitField = (3, (7, 1));
const RAISED: usize = 5;
const ALIGNMENT: BitField = (1, (0, 2));
const KEEP: BitField = (1, (2, 1));
const KEEP_WITH_NEXT: BitField = (1, (3, 1));
/// Right, left and first-line indent, line spacing, space before and after.
const MEASURES: [usize; 6] = [4, 6, 8, 10, 12, 14];
pub const FOOTER: BitField = (16, (0, 1));
pub const ODD_PAGES: BitField = (16, (1, 1));
pub const EVEN_PAGES: BitField = (16, (2, 1));
pub const FIRST_PAGE: BitField = (16, (3, 1));
/// In Word for DOS, this bit is a border.
pub const PICTURE: BitField = (16, (4, 1));
const TABS: std::ops::Range<usize> = 22..102;
const TAB_SIZE: usize = 4;
const TAB_KIND: BitField = (2, (0, 3));
const TAB_LEADER: BitField = (2, (3, 3));
const SECTION_START: BitField = (1, (0, 3));
/// Page height and width, top margin, text height, left margin and text width, each with its default.
const PAGE_MEASURES: [(usize, Twips); 6] = [(2, 15840), (4, 12240), (8, 1440), (10, 12960), (12, 1800), (14, 8640)];
const COLUMNS: usize = 17;
const FOOTNOTE_REFERENCE_STYLE: u8 = 13;
const HEADING_STYLES: std::ops::RangeInclusive<u8> = 88..=94;

const PAGE_NUMBER: u8 = 1;
const DATE: u8 = 2;
const TIME: u8 = 3;
const ANNOTATION_MARK: u8 = 4;
const EM_HYPHEN: u8 = 15;
const HYPHEN_OR_LINE: u8 = 196;
const LINE_DRAWING: std::ops::RangeInclusive<u8> = 179..=223;

#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Dos,
    Write,
    /// Word 1 for Macintosh.
    Mac,
}

pub struct Formats {
    pub program: Program,
    pub order: Order,
    /// The font table, which only Write has.
    pub fonts: Vec<String>,
}

pub fn alignment(code: u8) -> Option<Alignment> {
    [Alignment::Left, Alignment::Center, Alignment::Right, Alignment::Justified].get(usize::from(code)).copied()
}

pub fn tab_stop(position: Twips, kind: u8, leader: u8) -> TabStop {
    let kinds = [TabKind::Left, TabKind::Center, TabKind::Right, TabKind::Decimal, TabKind::Bar];
    let leaders = [TabLeader::None, TabLeader::Dot, TabLeader::Hyphen, TabLeader::Underscore];
    let kind = kinds.get(usize::from(kind)).copied().unwrap_or_default();
    TabStop { position, kind, leader: leaders.get(usize::from(leader)).copied().unwrap_or_default() }
}

pub fn section_start(code: u8) -> Option<SectionStart> {
    use SectionStart::{Continuous, EvenPage, NextColumn, NextPage, OddPage};
    [Continuous, NextColumn, NextPage, EvenPage, OddPage].get(usize::from(code)).copied()
}

/// The fonts to which Apple gave fixed numbers.
pub fn mac_font(number: usize) -> Option<&'static str> {
    Some(match number {
        0 => "Chicago",
        2 => "New York",
        1 | 3 => "Geneva",
        4 => "Monaco",
        13 => "Zapf Dingbats",
        14 => "Bookman",
        16 => "Palatino",
        18 => "Zapf Chancery",
        20 => "Times",
        21 => "Helvetica",
        22 => "Courier",
        23 => "Symbol",
        33 => "Avant Garde",
        34 => "New Century Schlbk",
        _ => return None,
    })
}

impl Formats {
    fn field(&self, bytes: &[u8], (at, bits): BitField) -> u8 {
        self.order.bits(byte(bytes, at), bits)
    }

    pub fn is_set(&self, bytes: &[u8], field: BitField) -> bool {
        self.field(bytes, field) != 0
    }

    /// The style code, and the fields that count. A styled run takes its look from a style sheet in another file.
    fn styled<'a>(&self, bytes: &'a [u8]) -> (u8, &'a [u8]) {
        let styled = self.program == Program::Dos && self.is_set(bytes, STYLED);
        if styled { (self.field(bytes, STYLE_CODE), &[]) } else { (0, bytes) }
    }

    fn font(&self, code: usize) -> Option<&str> {
        match (self.program, code) {
            (Program::Write, _) => self.fonts.get(code).map(String::as_str),
            (Program::Mac, 0) => Some("New York"),
            (Program::Mac, _) => mac_font(code),
            // The printer driver names the fonts. These stand for its classes: modern a to h, i to p, and roman.
            (Program::Dos, 0..8) => Some("Courier New"),
            (Program::Dos, 8..16) => Some("Arial"),
            (Program::Dos, _) => None,
        }
    }

    pub fn section(&self, sep: &[u8]) -> SectionFormat {
        let (_, sep) = self.styled(sep);
        let [height, width, top, text_height, left, text_width] =
            PAGE_MEASURES.map(|(at, default)| if at + 1 < sep.len() { self.order.twips(sep, at) } else { default });
        let mut format = Section::blank().format;
        if self.program != Program::Write && sep.len() > SECTION_START.0 {
            format.start = section_start(self.field(sep, SECTION_START));
            format.column_count = Some(byte(sep, COLUMNS).max(1).into());
        }
        let (bottom, right) = (height - top - text_height, width - left - text_width);
        if text_height > 0 && text_width > 0 && top.min(left).min(bottom).min(right) >= 0 {
            (format.page_height, format.page_width) = (Some(height), Some(width));
            (format.top_margin, format.bottom_margin) = (Some(top), Some(bottom));
            (format.left_margin, format.right_margin) = (Some(left), Some(right));
        }
        format
    }
}

impl Dialect for Formats {
    fn paragraph(&self, properties: Properties) -> ParaFormat {
        let (style, pap) = self.styled(properties.stored);
        let [right_indent, left_indent, first_line_indent, line, space_before, space_after] =
            MEASURES.map(|at| Some(self.order.twips(pap, at)).filter(|&twips| twips != 0));
        let mut format = ParaFormat {
            style: HEADING_STYLES.contains(&style).then(|| StyleId((style - HEADING_STYLES.start() + 1).into())),
            alignment: alignment(self.field(pap, ALIGNMENT)),
            keep_together: self.is_set(pap, KEEP).then_some(true),
            keep_with_next: self.is_set(pap, KEEP_WITH_NEXT).then_some(true),
            line_spacing: line.filter(|&twips| twips > 0).map(LineSpacing::AtLeast),
            right_indent,
            left_indent,
            first_line_indent,
            space_before,
            space_after,
            ..ParaFormat::default()
        };
        for tab in TABS.step_by(TAB_SIZE).map_while(|at| pap.get(at..)) {
            match self.order.twips(tab, 0) {
                0 => break,
                position => format.tabs.set(tab_stop(position, self.field(tab, TAB_KIND), self.field(tab, TAB_LEADER))),
            }
        }
        format
    }

    fn character(&self, properties: Properties, _: Properties, document: &mut Document) -> CharFormat {
        let (style, chp) = self.styled(properties.stored);
        let flag = |field| self.is_set(chp, field).then_some(true);
        let case = self.field(chp, CASE);
        CharFormat {
            bold: flag(BOLD),
            italic: flag(ITALIC),
            strike: flag(STRIKE),
            hidden: flag(HIDDEN),
            caps: (case == 1).then_some(true),
            small_caps: (case > 1).then_some(true),
            underline: flag(DOUBLE_UNDERLINE)
                .and(Some(Underline::Double))
                .or(flag(UNDERLINE).and(Some(Underline::Single))),
            font: self.font(self.field(chp, FONT).into()).map(|name| document.font_named(name)),
            size: Some(byte(chp, SIZE).into()).filter(|&size| size != 0),
            script: match byte(chp, RAISED).cast_signed() {
                0 => (style == FOOTNOTE_REFERENCE_STYLE).then_some(Script::Superscript),
                1.. => Some(Script::Superscript),
                _ => Some(Script::Subscript),
            },
            ..CharFormat::default()
        }
    }

    fn special(&self, text: &[u8], at: usize) -> Option<Special> {
        let draws = |at| LINE_DRAWING.contains(&byte(text, at));
        Some(match text[at] {
            PAGE_NUMBER => Special::Content(Content::Automatic(Automatic::PageNumber)),
            DATE => Special::Field("DATE"),
            TIME => Special::Field("TIME"),
            ANNOTATION_MARK => Special::Content(Content::Automatic(Automatic::NoteNumber)),
            EM_HYPHEN => Special::Content(Content::Text("\u{2014}".into())),
            HYPHEN_OR_LINE if self.program == Program::Dos && !draws(at.wrapping_sub(1)) && !draws(at + 1) => {
                Special::Content(Content::NonBreakingHyphen)
            }
            _ => return None,
        })
    }
}
