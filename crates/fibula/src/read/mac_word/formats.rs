//! Styles and formatting of Word 3 to 5 for Macintosh. Styles are resolved into direct formatting.

use std::collections::HashMap;

use crate::base::Parse;
use crate::model::{
    Automatic, CharFormat, Content, Document, LineSpacing, ParaFormat, SectionFormat, StyleId, Twips, Underline,
};
use crate::read::dos_word::formats::{alignment, mac_font, section_start, tab_stop};
use crate::read::dos_word::stored::Order::Big;
use crate::read::dos_word::stored::{Properties, byte, counted, slice};
use crate::read::dos_word::story::{Dialect, Special};

const STYLE: u8 = 0x02;
const ALIGNMENT: u8 = 0x05;
const KEEP: u8 = 0x07;
const KEEP_WITH_NEXT: u8 = 0x08;
const PAGE_BREAK_BEFORE: u8 = 0x09;
const TABS: u8 = 0x0F;
const RIGHT_INDENT: u8 = 0x10;
const LEFT_INDENT: u8 = 0x11;
const FIRST_LINE_INDENT: u8 = 0x13;
const LINE_SPACING: u8 = 0x14;
const SPACE_BEFORE: u8 = 0x15;
const SPACE_AFTER: u8 = 0x16;
const BOLD: u8 = 0x3C;
const HIDDEN: u8 = 0x43;
const FONT: u8 = 0x44;
const UNDERLINE: u8 = 0x45;
const SIZE: u8 = 0x4A;
const SECTION_START: u8 = 0x75;
const TITLE_PAGE: u8 = 0x76;
const COLUMNS: u8 = 0x77;
const HEADERS: u8 = 0x80;
/// A toggle's operand from this value on counts from the style.
const AS_STYLE: u8 = 0x80;

/// Character properties are toggles, these flags for the fields that count, and the fields; each with its offset.
const FLAGS: usize = 1;
const FONT_FIELD: (u8, usize) = (0x10, 2);
const SIZE_FIELD: (u8, usize) = (0x08, 4);
const RAISED_FIELD: (u8, usize) = (0x02, 5);
const UNDERLINE_FIELD: (u8, usize) = (0x04, 7);
const UNDERLINE_BITS: (u8, u8) = (4, 3);
const TAB_KIND: (u8, u8) = (0, 3);
const TAB_LEADER: (u8, u8) = (3, 3);
const NEW_YORK: usize = 2;
const UNDEFINED: u8 = 0xFF;
/// Heading 9 to heading 1.
const HEADING_STYLES: std::ops::RangeInclusive<u8> = 246..=254;
const DEEPEST_STYLE: usize = 10;

const PICTURE: u8 = 1;
const PAGE_NUMBER: u8 = 2;
const DATE: u8 = 3;
const TIME: u8 = 4;

/// Each modifier's code and operand, up to the first whose length is unknown. `shift` is added to the codes.
fn modifiers(mut rest: &[u8], shift: u8) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        let (code, after) = rest.split_first()?;
        let code = code.wrapping_add(shift);
        let length = match code {
            0x02 | 0x04..=0x0E | 0x18 | 0x19 | 0x1D | BOLD..=HIDDEN | UNDERLINE | 0x47 | 0x49 | SIZE | 0x4C | 0x4D => 1,
            0x75 | 0x76 | 0x79 | 0x7A | 0x7D..=0x80 => 1,
            0x10..=0x16 | 0x1A..=0x1C | 0x1E..=0x23 | FONT | 0x77 | 0x78 | 0x7B | 0x7C | 0x81..=0x84 => 2,
            TABS | 0x17 | 0x38 | 0x4E | 0x53 | 0x5F => 1 + usize::from(*after.first()?),
            _ => return None,
        };
        let (operand, next) = after.split_at_checked(length)?;
        rest = next;
        Some((code, operand))
    })
}

/// Applies a section's modifiers, and returns a bit for each header and footer that it has.
pub fn apply_to_section(format: &mut SectionFormat, stored: &[u8], shift: u8) -> u8 {
    let mut headers = 0;
    for (code, operand) in modifiers(stored, shift) {
        match code {
            SECTION_START => format.start = section_start(operand[0]),
            TITLE_PAGE => format.title_page = Some(operand[0] != 0),
            COLUMNS => format.column_count = Some(u16::from(operand[1]) + 1),
            HEADERS => headers = operand[0],
            _ => {}
        }
    }
    headers
}

#[derive(Default)]
pub struct Style<'a> {
    character: &'a [u8],
    paragraph: &'a [u8],
    based_on: u8,
}

/// The number of built-in styles, lists of names, character and paragraph properties, then next and base styles.
pub fn styles(sheet: &[u8]) -> Parse<HashMap<u8, Style<'_>>> {
    let mut at = 2;
    let mut list = || -> Parse<Vec<&[u8]>> {
        let mut rest = slice(sheet, at + 2, Big.word(sheet, at).saturating_sub(2))?;
        at += 2 + rest.len();
        let mut items = Vec::new();
        while let Some(&length) = rest.first() {
            let item = if length == UNDEFINED { &[] } else { counted(rest, 0)? };
            rest = &rest[1 + item.len()..];
            items.push(item);
        }
        Ok(items)
    };
    if sheet.is_empty() {
        return Ok(HashMap::new());
    }
    let (_names, characters, paragraphs) = (list()?, list()?, list()?);
    let styles = characters.into_iter().zip(paragraphs).enumerate().map(|(index, (character, paragraph))| {
        let code = index.wrapping_sub(Big.word(sheet, 0)) as u8;
        (code, Style { character, paragraph, based_on: byte(sheet, at + 2 + 2 * index + 1) })
    });
    Ok(styles.collect())
}

pub struct Formats<'a> {
    pub styles: HashMap<u8, Style<'a>>,
    pub fonts: HashMap<usize, String>,
    /// The style code and the cached height that come before a paragraph's modifiers.
    pub paragraph_prefix: usize,
}

fn style_code(paragraph: Properties) -> u8 {
    let changed = modifiers(paragraph.changes, 0).filter(|&(code, _)| code == STYLE).last();
    byte(changed.map_or(paragraph.stored, |(_, operand)| operand), 0)
}

/// A length, then the positions to remove, the positions to add and their kinds, the first two with counts.
fn change_tabs(format: &mut ParaFormat, operand: &[u8]) {
    let positions = |at: usize| (0..usize::from(byte(operand, at))).map(move |n| Big.twips(operand, at + 1 + 2 * n));
    let removed: Vec<Twips> = positions(1).collect();
    format.tabs.0.retain(|stop| !removed.contains(&stop.position));
    let added = 2 + 2 * removed.len();
    let kinds = operand.iter().skip(added + 1 + 2 * positions(added).len());
    for (position, &kind) in positions(added).zip(kinds) {
        format.tabs.set(tab_stop(position, Big.bits(kind, TAB_KIND), Big.bits(kind, TAB_LEADER)));
    }
}

impl Formats<'_> {
    /// The style and those that it is based on, from the root.
    fn lineage(&self, code: u8) -> impl Iterator<Item = &Style<'_>> {
        let base = |code: &u8| (*code != 0).then(|| self.styles.get(code).map_or(0, |style| style.based_on));
        let codes: Vec<u8> = std::iter::successors(Some(code), base).take(DEEPEST_STYLE).collect();
        codes.into_iter().rev().filter_map(|code| self.styles.get(&code))
    }
}

impl Dialect for Formats<'_> {
    fn paragraph(&self, properties: Properties) -> ParaFormat {
        let (style, mut format) = (style_code(properties), ParaFormat::default());
        format.style = HEADING_STYLES.contains(&style).then(|| StyleId((HEADING_STYLES.end() - style + 1).into()));
        let stored = self.lineage(style).map(|style| style.paragraph).chain([properties.stored]);
        let lists = stored.filter_map(|stored| stored.get(self.paragraph_prefix..)).chain([properties.changes]);
        for (code, operand) in lists.flat_map(|list| modifiers(list, 0)) {
            let (flag, twips) = (Some(operand[0] != 0), Big.twips(operand, 0));
            match code {
                ALIGNMENT => format.alignment = alignment(operand[0]),
                KEEP => format.keep_together = flag,
                KEEP_WITH_NEXT => format.keep_with_next = flag,
                PAGE_BREAK_BEFORE => format.page_break_before = flag,
                TABS => change_tabs(&mut format, operand),
                RIGHT_INDENT => format.right_indent = Some(twips),
                LEFT_INDENT => format.left_indent = Some(twips),
                FIRST_LINE_INDENT => format.first_line_indent = Some(twips),
                LINE_SPACING if twips < 0 => format.line_spacing = Some(LineSpacing::Exactly(-twips)),
                LINE_SPACING => format.line_spacing = (twips > 0).then_some(LineSpacing::AtLeast(twips)),
                SPACE_BEFORE => format.space_before = Some(twips),
                SPACE_AFTER => format.space_after = Some(twips),
                _ => {}
            }
        }
        format
    }

    fn character(&self, properties: Properties, paragraph: Properties, document: &mut Document) -> CharFormat {
        let (mut toggles, mut font, mut size, mut raised, mut underline) = (0, NEW_YORK, 0, 0, 0);
        for stored in self.lineage(style_code(paragraph)).map(|style| style.character).chain([properties.stored]) {
            let field = |(flag, at): (u8, usize)| (byte(stored, FLAGS) & flag != 0).then_some(at);
            toggles ^= byte(stored, 0);
            font = field(FONT_FIELD).map_or(font, |at| Big.word(stored, at));
            size = field(SIZE_FIELD).map_or(size, |at| byte(stored, at));
            raised = field(RAISED_FIELD).map_or(raised, |at| byte(stored, at).cast_signed());
            underline = field(UNDERLINE_FIELD).map_or(underline, |at| Big.bits(byte(stored, at), UNDERLINE_BITS));
        }
        let of_style = toggles ^ byte(properties.stored, 0);
        for (code, operand) in modifiers(properties.changes, 0) {
            match code {
                BOLD..=HIDDEN => {
                    let bit = 1 << (HIDDEN - code);
                    let base = if operand[0] >= AS_STYLE { of_style & bit } else { 0 };
                    toggles = toggles & !bit | base ^ (bit * (operand[0] & 1));
                }
                FONT => font = Big.word(operand, 0),
                UNDERLINE => underline = operand[0],
                SIZE => size = operand[0],
                _ => {}
            }
        }
        let [hidden, caps, small_caps, shadow, outline, strike, italic, bold] =
            std::array::from_fn(|bit| (toggles >> bit & 1 != 0).then_some(true));
        let underlines = [Underline::Single, Underline::Words, Underline::Double, Underline::Dotted];
        CharFormat {
            bold: bold.or(HEADING_STYLES.contains(&style_code(paragraph)).then_some(false)),
            italic,
            strike,
            outline,
            shadow,
            small_caps,
            caps,
            hidden,
            font: self.fonts.get(&font).map(String::as_str).or(mac_font(font)).map(|name| document.font_named(name)),
            size: (size != 0).then_some(size.into()),
            raised: (raised != 0).then_some(raised.into()),
            underline: underlines.get(usize::from(underline).wrapping_sub(1)).copied(),
            ..CharFormat::default()
        }
    }

    fn special(&self, text: &[u8], at: usize) -> Option<Special> {
        Some(match text[at] {
            PICTURE => Special::Unread("pictures"),
            PAGE_NUMBER => Special::Content(Content::Automatic(Automatic::PageNumber)),
            DATE => Special::Field("DATE"),
            TIME => Special::Field("TIME"),
            _ => return None,
        })
    }
}
