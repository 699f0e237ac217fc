//! The FIB, which says where everything is.

use std::ops::Range;

use bytes::Bytes;

use super::{long_at, word_at};
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Malformed, Parse, Warnings};
use crate::format::plc::Plc;

const WORD_2: u16 = 0xA5DB;
const N_FIB: usize = 2;
const LID: usize = 6;
const FLAGS: usize = 10;
const F_DOT: u16 = 0x0001;
const F_COMPLEX: u16 = 0x0004;
const F_ENCRYPTED: u16 = 0x0100;
const FC_MIN: usize = 24;
const FC_MAC: usize = 28;
const CCPS: usize = 52;
const PAIRS: usize = 88;
const PAIR_SIZE: usize = 6;
/// pnChpFirst, pnPapFirst, cpnBteChp and cpnBtePap, in Word 1 and in Word 2.
const PAGE_FIELDS: [usize; 2] = [306, 318];
/// Word 2 has three pairs for the printer where Word 1 has one.
const ADDED_PAIRS: usize = 2;
const PRERELEASE_FC_MAC: usize = 14;
const PRERELEASE_FC_MIN: usize = 256;

/// The index of a structure's offset and size in Word 2.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Part {
    Styles = 1,
    NoteReferences = 2,
    NoteTexts = 3,
    CommentReferences = 4,
    CommentTexts = 5,
    Sections = 6,
    Headers = 11,
    CharacterPages = 12,
    ParagraphPages = 13,
    Fonts = 15,
    Settings = 31,
    Summary = 32,
    Pieces = 33,
}

/// In the order in which their text is stored. Macros lie between the headers and the comments.
#[derive(Clone, Copy, PartialEq)]
pub enum Story {
    Main = 0,
    Notes = 1,
    Headers = 2,
    Comments = 4,
}

pub struct Header<'a> {
    pub file: &'a Bytes,
    pub warnings: &'a Warnings,
    pub is_word_2: bool,
    /// Such a file has another header, of which only the bounds of the text are known.
    pub is_prerelease: bool,
    pub is_template: bool,
    pub is_fast_saved: bool,
    pub is_encrypted: bool,
    pub text: Range<usize>,
}

impl<'a> Header<'a> {
    pub fn parse(file: &'a Bytes, warnings: &'a Warnings) -> Parse<Self> {
        let is_word_2 = word_at(file, 0) == WORD_2;
        let is_prerelease = !is_word_2 && word_at(file, N_FIB) == 0;
        let (flags, text) = if is_prerelease {
            (0, PRERELEASE_FC_MIN..long_at(file, PRERELEASE_FC_MAC))
        } else {
            (word_at(file, FLAGS), long_at(file, FC_MIN)..long_at(file, FC_MAC))
        };
        let is_encrypted = is_word_2 && flags & F_ENCRYPTED != 0;
        if !is_encrypted && (!(PAIRS..=file.len()).contains(&text.start) || text.end < text.start) {
            return Err(Malformed("points to no text"));
        }
        let (is_template, is_fast_saved) = (flags & F_DOT != 0, flags & F_COMPLEX != 0);
        let header = Self { file, warnings, is_word_2, is_prerelease, is_template, is_fast_saved, is_encrypted, text };
        // Early builds of Word 1 set the flag on files that have no pieces.
        Ok(Self { is_fast_saved: is_fast_saved && (is_word_2 || !header.part(Part::Pieces).is_empty()), ..header })
    }

    /// Word 1 has a country code in place of the language.
    pub fn codepage(&self) -> Codepage {
        if self.is_word_2 { Codepage::from_language(word_at(self.file, LID)) } else { Codepage::WESTERN }
    }

    pub fn part(&self, part: Part) -> &'a [u8] {
        let index = part as usize - if !self.is_word_2 && part >= Part::Settings { ADDED_PAIRS } else { 0 };
        let pair = PAIRS + index * PAIR_SIZE;
        let size = word_at(self.file, pair + size_of::<u32>());
        if self.is_prerelease || size == 0 {
            return &[];
        }
        let bytes = Cursor::at(self.file, long_at(self.file, pair)).and_then(|mut cursor| cursor.take(size.into()));
        self.warnings.optional(bytes, "a table of the file", "formatting, notes or headers are lost").unwrap_or(&[])
    }

    pub fn plc(&self, part: Part, element_size: usize) -> Plc<'a> {
        let parsed = Plc::parse(self.part(part), element_size);
        self.warnings.optional(parsed, "a table of positions", "what it lists is lost").unwrap_or_default()
    }

    pub fn story(&self, story: Story) -> Range<usize> {
        if self.is_prerelease {
            return 0..if story == Story::Main { self.text.len() } else { 0 };
        }
        let length = |index| long_at(self.file, CCPS + index * size_of::<u32>());
        let start = (0..story as usize).map(length).fold(0, usize::saturating_add);
        start..start.saturating_add(length(story as usize))
    }

    /// The numbers of the formatting pages. A full save may list only the first ones, which the others follow.
    pub fn pages(&self, part: Part) -> Vec<u16> {
        let mut pages: Vec<_> = self.plc(part, size_of::<u16>()).iter().map(|(_, pn)| word_at(pn, 0)).collect();
        if !self.is_fast_saved && !self.is_prerelease {
            let field = PAGE_FIELDS[usize::from(self.is_word_2)] + 2 * usize::from(part == Part::ParagraphPages);
            let missing = usize::from(word_at(self.file, field + size_of::<u32>())).saturating_sub(pages.len());
            let next = pages.last().map_or(word_at(self.file, field), |last| last.saturating_add(1));
            pages.extend((next..u16::MAX).take(missing));
        }
        pages.sort_unstable();
        pages.dedup();
        pages
    }
}

/// Byte strings that each follow their length. A length of 255 stands for no string.
pub fn strings(bytes: &[u8]) -> impl Iterator<Item = Option<&[u8]>> {
    let mut cursor = Cursor::new(bytes);
    std::iter::from_fn(move || match cursor.u8().ok()? {
        u8::MAX => Some(None),
        size => cursor.take(size.into()).ok().map(Some),
    })
}
