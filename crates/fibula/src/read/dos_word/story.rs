//! Turns 8-bit text and its runs of properties into paragraphs and notes.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

use super::stored::{Properties, Spans, byte};
use crate::base::codepage::Codepage;
use crate::base::symbol::SymbolFont;
use crate::base::{WarningKind, Warnings};
use crate::model::{
    Automatic, Block, BreakClear, CharFormat, Content, Document, Note, NoteKind, ParaFormat, Paragraph, Run,
};

pub const NOTE_MARK: u8 = 5;
pub const CELL_MARK: u8 = 7;
pub const LINE_BREAK: u8 = 11;
/// At the end of a section, it is the section mark.
pub const PAGE_BREAK: u8 = 12;
const COLUMN_BREAK: u8 = 14;
const NON_BREAKING_HYPHEN: u8 = 30;
const OPTIONAL_HYPHEN: u8 = 31;
const SYMBOL_AREA: u32 = 0xF000;

/// What a character means whose meaning differs between versions.
pub enum Special {
    Content(Content),
    Field(&'static str),
    /// Something that is not read, by its name in the warning.
    Unread(&'static str),
}

/// What differs between the versions.
pub trait Dialect {
    fn paragraph(&self, properties: Properties) -> ParaFormat;
    fn character(&self, properties: Properties, paragraph: Properties, document: &mut Document) -> CharFormat;
    fn special(&self, text: &[u8], at: usize) -> Option<Special>;
}

pub struct Text<'a> {
    pub bytes: &'a [u8],
    pub codepage: Codepage,
    pub characters: Spans<'a>,
    pub paragraphs: Spans<'a>,
}

pub struct Stories<'a> {
    pub document: Document,
    /// The text of each note that is still to be placed, by the position of its reference.
    pub notes: BTreeMap<usize, Range<usize>>,
    pub unread: BTreeSet<&'static str>,
    text: &'a Text<'a>,
    dialect: &'a dyn Dialect,
    paragraph_formats: HashMap<Properties<'a>, Arc<ParaFormat>>,
    character_formats: HashMap<[Properties<'a>; 2], Arc<CharFormat>>,
}

impl<'a> Stories<'a> {
    pub fn new(text: &'a Text<'a>, dialect: &'a dyn Dialect) -> Self {
        let mut document = Document::blank();
        document.sections.clear();
        let (notes, unread, paragraph_formats, character_formats) = Default::default();
        Self { document, notes, unread, text, dialect, paragraph_formats, character_formats }
    }

    /// At least one paragraph.
    pub fn blocks(&mut self, range: Range<usize>) -> Vec<Block> {
        let bytes = &self.text.bytes[..range.end.min(self.text.bytes.len())];
        let (mut start, mut blocks) = (range.start.min(bytes.len()), Vec::new());
        while start < bytes.len() || blocks.is_empty() {
            let length = bytes[start..].iter().position(|&code| matches!(code, b'\r' | b'\n' | CELL_MARK));
            let end = length.map_or(bytes.len(), |length| start + length);
            if byte(bytes, end) == CELL_MARK {
                self.unread.insert("table layout (cells are paragraphs)");
            }
            let mark = end.min(bytes.len().saturating_sub(1));
            blocks.push(Block::Paragraph(self.paragraph(start..end, mark)));
            start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        }
        blocks
    }

    /// The blocks of text that ends a section, less the section mark.
    pub fn closing_blocks(&mut self, range: Range<usize>) -> Vec<Block> {
        let marked = !range.is_empty() && byte(self.text.bytes, range.end - 1) == PAGE_BREAK;
        self.blocks(range.start..range.end - usize::from(marked))
    }

    pub fn finish(mut self, place: &str, warnings: &Warnings) -> Document {
        for range in std::mem::take(&mut self.notes).into_values() {
            warnings.damaged("footnotes", "a note has no reference; its text follows the body");
            let blocks = self.blocks(range);
            if let Some(section) = self.document.sections.last_mut() {
                section.blocks.extend(blocks);
            }
        }
        let unread = Vec::from_iter(self.unread).join(", ");
        warnings.add(WarningKind::Unsupported, place, format_args!("not read: {unread}"));
        self.document
    }

    fn paragraph(&mut self, range: Range<usize>, mark: usize) -> Paragraph {
        let (text, dialect) = (self.text, self.dialect);
        let (_, paragraph) = text.paragraphs.at(mark);
        let mut runs = Vec::new();
        for (part, properties) in text.characters.within(range) {
            let format = self.character_format(properties, paragraph);
            self.push_runs(part, &format, &mut runs);
        }
        let format = self.paragraph_formats.entry(paragraph).or_insert_with(|| dialect.paragraph(paragraph).into());
        Paragraph { format: format.clone(), mark: self.character_format(text.characters.at(mark).1, paragraph), runs }
    }

    fn character_format(&mut self, properties: Properties<'a>, paragraph: Properties<'a>) -> Arc<CharFormat> {
        let entry = self.character_formats.entry([properties, paragraph]);
        let format = entry.or_insert_with(|| {
            let mut format = self.dialect.character(properties, paragraph, &mut self.document);
            format.font_other = format.font;
            format.into()
        });
        format.clone()
    }

    fn push_runs(&mut self, range: Range<usize>, format: &Arc<CharFormat>, runs: &mut Vec<Run>) {
        let mut push = |content| runs.push(Run { format: format.clone(), content });
        let mut start = range.start;
        for at in range.clone() {
            let Some(special) = self.note(at, format).or_else(|| self.special(at)) else { continue };
            self.decode(start..at, format).into_iter().for_each(&mut push);
            start = at + 1;
            match special {
                Special::Content(content) => push(content),
                Special::Field(name) => {
                    push(Content::FieldStart(Box::default()));
                    push(Content::Text(name.into()));
                    push(Content::FieldEnd);
                }
                Special::Unread(name) => _ = self.unread.insert(name),
            }
        }
        self.decode(start..range.end, format).into_iter().for_each(push);
    }

    fn note(&mut self, at: usize, format: &CharFormat) -> Option<Special> {
        let range = self.notes.remove(&at)?;
        // Notes do not nest, so the others are out of reach while this one is read.
        let others = std::mem::take(&mut self.notes);
        let blocks = self.blocks(range);
        self.notes = others;
        let custom_mark = if self.text.bytes[at] < b' ' { None } else { self.decode(at..at + 1, format) };
        Some(Special::Content(Content::Note(Box::new(Note { kind: NoteKind::Footnote, custom_mark, blocks }))))
    }

    fn special(&self, at: usize) -> Option<Special> {
        self.dialect.special(self.text.bytes, at).or_else(|| {
            Some(Special::Content(match self.text.bytes[at] {
                b'\t' | b' '.. => return None,
                NOTE_MARK => Content::Automatic(Automatic::NoteNumber),
                LINE_BREAK => Content::LineBreak(BreakClear::None),
                PAGE_BREAK => Content::PageBreak,
                COLUMN_BREAK => Content::ColumnBreak,
                NON_BREAKING_HYPHEN => Content::NonBreakingHyphen,
                OPTIONAL_HYPHEN => Content::OptionalHyphen,
                _ => return Some(Special::Unread("some special characters")),
            }))
        })
    }

    fn decode(&self, range: Range<usize>, format: &CharFormat) -> Option<Content> {
        let bytes = &self.text.bytes[range];
        let font = format.font.and_then(|font| self.document.fonts.get(usize::from(font.0)));
        let text: compact_str::CompactString = if font.is_some_and(|font| SymbolFont::named(&font.name).is_some()) {
            let symbol =
                |&code: &u8| if code == b'\t' { Some('\t') } else { char::from_u32(SYMBOL_AREA + code as u32) };
            bytes.iter().filter_map(symbol).collect()
        } else {
            self.text.codepage.decode(bytes).chars().filter(|&c| c == '\t' || !c.is_control()).collect()
        };
        (!text.is_empty()).then_some(Content::Text(text))
    }
}
