//! Turns a range of the text into paragraphs and tables.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::header::{Header, Part, Story, strings};
use super::paragraph::Properties;
use super::styles::Sheet;
use super::text::{self, Modifier, Text};
use super::{character, picture, word_at};
use crate::base::Result;
use crate::base::codepage::Codepage;
use crate::format::special::*;
use crate::model::{
    Automatic, Block, BreakClear, Cell, CharFormat, Comment, Content, Note, NoteKind, Paragraph, Row, Run, Table,
};
use crate::read::Options;

const SYMBOL_CHARSET: u8 = 2;
/// Starts a command of a formula, where later versions have a backslash.
const FORMULA_ESCAPE: u8 = 0x06;

/// A note or a comment: its kind, its entry in the table of references, and its text.
type Attached<'a> = (Story, &'a [u8], Range<usize>);

pub struct Reader<'a> {
    pub header: &'a Header<'a>,
    pub text: Text<'a>,
    pub has_revisions: bool,
    sheet: &'a Sheet,
    options: &'a Options,
    attached: BTreeMap<usize, Attached<'a>>,
    /// The field marks of the current stories that have their partners.
    field_marks: HashSet<usize>,
    paragraphs: HashMap<(&'a [u8], Modifier), Rc<Properties>>,
    characters: HashMap<(&'a [u8], Modifier, u8), Arc<CharFormat>>,
}

impl<'a> Reader<'a> {
    pub fn new(header: &'a Header<'a>, sheet: &'a Sheet, options: &'a Options) -> Self {
        let mut attached = BTreeMap::new();
        for (story, references, texts) in [
            (Story::Notes, Part::NoteReferences, Part::NoteTexts),
            (Story::Comments, Part::CommentReferences, Part::CommentTexts),
        ] {
            let texts = text::slices(header.plc(texts, 0), header.story(story));
            // The size of a comment's entry differs between versions. The last text is only a closing paragraph.
            let stride = header.part(references).len().saturating_sub(size_of::<u32>()) / (texts.len().max(2) - 1);
            let size = if story == Story::Notes { size_of::<u16>() } else { stride.saturating_sub(size_of::<u32>()) };
            let entries = header.plc(references, size).iter().zip(texts);
            attached.extend(entries.map(|((cps, entry), text)| (cps.start.0 as usize, (story, entry, text))));
        }
        let (field_marks, paragraphs, characters) = Default::default();
        let text = Text::read(header);
        Self { header, text, has_revisions: false, sheet, options, attached, field_marks, paragraphs, characters }
    }

    pub fn blocks(&mut self, range: Range<usize>, story: Story) -> Result<Vec<Block>> {
        let (mut start, end) = (range.start, range.end.min(self.text.bytes.len()));
        self.match_fields(start..end)?;
        let (mut blocks, mut cells, mut cell) = (Vec::new(), Vec::new(), Vec::new());
        while start < end {
            let (stop, mark) = paragraph_end(&self.text.bytes[..end], start, story);
            let properties = self.properties(mark);
            let runs = self.runs(start..stop, properties.style_code, story)?;
            let format = properties.format.clone();
            let paragraph = Paragraph { format, mark: self.format(mark, properties.style_code), runs };
            let ends_cell = self.text.bytes[mark] == CELL_MARK;
            start = mark + 1;
            if ends_cell && properties.ends_row && paragraph.runs.is_empty() {
                end_row(&mut blocks, &mut cells, &mut cell, &properties, paragraph.mark);
            } else if ends_cell || properties.in_table {
                cell.push(Block::Paragraph(paragraph));
                if ends_cell {
                    cells.push(std::mem::take(&mut cell));
                }
            } else {
                blocks.extend(cells.drain(..).flatten().chain(cell.drain(..)));
                blocks.push(Block::Paragraph(paragraph));
            }
        }
        blocks.extend(cells.into_iter().flatten().chain(cell));
        if !matches!(blocks.last(), Some(Block::Paragraph(_))) {
            blocks.push(Block::Paragraph(Paragraph::default()));
        }
        Ok(blocks)
    }

    fn match_fields(&mut self, range: Range<usize>) -> Result<()> {
        let mut open: Vec<(usize, Option<usize>)> = Vec::new();
        for position in range {
            match (self.text.bytes[position], open.last_mut()) {
                (FIELD_BEGIN, _) => {
                    open.push((position, None));
                    self.options.limits.check_nesting("fields", open.len())?;
                }
                (FIELD_SEPARATOR, Some((_, separator @ None))) => *separator = Some(position),
                (FIELD_END, Some(&mut (start, separator))) => {
                    self.field_marks.extend([start, position].into_iter().chain(separator));
                    open.pop();
                }
                _ => {}
            }
        }
        if !open.is_empty() {
            self.header.warnings.damaged("text", "a field has no end; its instruction may show");
        }
        Ok(())
    }

    fn properties(&mut self, mark: usize) -> Rc<Properties> {
        let (papx, modifier) = self.text.paragraph(mark);
        let read = || {
            let mut properties = Properties::read(papx, self.text.sprms(&modifier));
            Arc::make_mut(&mut properties.format).style = self.sheet.style(properties.style_code).0;
            Rc::new(properties)
        };
        self.paragraphs.entry((papx, modifier)).or_insert_with(read).clone()
    }

    fn format(&mut self, position: usize, style_code: u8) -> Arc<CharFormat> {
        let (chpx, modifier, _) = self.text.character(position);
        let read = || {
            let (piece, inherited) = (self.text.sprms(&modifier), self.sheet.style(style_code).1);
            let format = character::format(chpx, piece, inherited, &self.sheet.fonts, self.header.is_word_2);
            self.has_revisions |= format.inserted.or(format.deleted).is_some();
            Arc::new(format)
        };
        self.characters.entry((chpx, modifier, style_code)).or_insert_with(read).clone()
    }

    fn runs(&mut self, range: Range<usize>, style_code: u8, story: Story) -> Result<Vec<Run>> {
        let (mut runs, mut position) = (Vec::new(), range.start);
        while position < range.end {
            let (chpx, _, end) = self.text.character(position);
            let format = self.format(position, style_code);
            let font = format.font.or(self.sheet.style(style_code).1.font);
            let charset = font.and_then(|font| self.sheet.charsets.get(usize::from(font.0)).copied()).unwrap_or(0);
            let next_reference = self.attached.range(position..).next().map_or(usize::MAX, |(&at, _)| at);
            let stretch = &self.text.bytes[position..end.min(range.end).min(next_reference)];
            let length = stretch.iter().take_while(|&&byte| byte >= FIRST_PRINTABLE || byte == TAB).count();
            let content = if length > 0 {
                self.decode(&stretch[..length], charset)
            } else if let Some(attached) = self.attached.remove(&position).filter(|_| story == Story::Main) {
                Some(self.attach(attached, self.decode(&self.text.bytes[position..=position], charset))?)
            } else {
                self.special(position, chpx, story)
            };
            runs.extend(content.map(|content| Run { format, content }));
            position += length.max(1);
        }
        Ok(runs)
    }

    fn decode(&self, bytes: &[u8], charset: u8) -> Option<Content> {
        let of_font = || Codepage::from_charset(charset).filter(|_| charset != 0);
        let mut text: compact_str::CompactString = if charset == SYMBOL_CHARSET {
            const SYMBOLS: u32 = 0xF000;
            let symbol = |byte: u8| char::from_u32(u32::from(byte) + if byte.is_ascii() { 0 } else { SYMBOLS });
            bytes.iter().filter_map(|&byte| symbol(byte)).collect()
        } else {
            self.options.codepage.or_else(of_font).unwrap_or(self.header.codepage()).decode(bytes).into()
        };
        text.retain(|letter| letter == '\t' || !letter.is_control());
        (!text.is_empty()).then_some(Content::Text(text))
    }

    fn attach(&mut self, (story, entry, text): Attached, mark: Option<Content>) -> Result<Content> {
        let blocks = self.blocks(text, story)?;
        if story == Story::Notes {
            let custom_mark = mark.filter(|_| word_at(entry, 0) == 0);
            return Ok(Content::Note(Box::new(Note { kind: NoteKind::Footnote, custom_mark, blocks })));
        }
        let codepage = self.options.codepage.unwrap_or(self.header.codepage());
        let initials = codepage.decode(strings(entry).next().flatten().unwrap_or_default()).into_owned();
        Ok(Content::Comment(Box::new(Comment { author: initials.clone(), initials, blocks, ..Comment::default() })))
    }

    fn special(&self, position: usize, chpx: &[u8], story: Story) -> Option<Content> {
        let is_matched = self.field_marks.contains(&position);
        Some(match self.text.bytes[position] {
            FIELD_BEGIN if is_matched => Content::FieldStart(Box::default()),
            FIELD_SEPARATOR if is_matched => Content::FieldSeparator,
            FIELD_END if is_matched => Content::FieldEnd,
            LINE_BREAK => Content::LineBreak(BreakClear::None),
            PAGE_BREAK => Content::PageBreak,
            COLUMN_BREAK => Content::ColumnBreak,
            NON_BREAKING_HYPHEN => Content::NonBreakingHyphen,
            OPTIONAL_HYPHEN => Content::OptionalHyphen,
            FORMULA_ESCAPE => Content::Text("\\".into()),
            NOTE_NUMBER if story == Story::Notes => Content::Automatic(Automatic::NoteNumber),
            COMMENT_MARK if story == Story::Comments => Content::Automatic(Automatic::CommentMark),
            PAGE_NUMBER if character::is_special(chpx) => Content::Automatic(Automatic::PageNumber),
            PICTURE if character::is_special(chpx) => {
                let read = picture::read(self.header.file, character::picture_offset(chpx, self.header.is_word_2));
                Content::Drawing(Box::new(self.header.warnings.optional(read, "picture", "it is left out")?))
            }
            _ => return None,
        })
    }
}

/// Where the text of a paragraph stops, and the last character of its mark, which is CR LF or, in a cell, CR and a bell.
fn paragraph_end(text: &[u8], start: usize, story: Story) -> (usize, usize) {
    let last = text.len() - 1;
    match text[start..].iter().position(|byte| matches!(*byte, PARAGRAPH_MARK | LINE_FEED | CELL_MARK)) {
        Some(length) => {
            let stop = start + length;
            (stop, stop + usize::from(matches!(text[stop..], [PARAGRAPH_MARK, LINE_FEED | CELL_MARK, ..])))
        }
        None if story == Story::Main && text[last] == PAGE_BREAK => (last, last),
        None => (text.len(), last),
    }
}

fn end_row(
    blocks: &mut Vec<Block>,
    cells: &mut Vec<Vec<Block>>,
    open_cell: &mut Vec<Block>,
    properties: &Properties,
    mark: Arc<CharFormat>,
) {
    cells.extend(Some(std::mem::take(open_cell)).filter(|blocks| !blocks.is_empty()));
    if cells.is_empty() {
        return;
    }
    let formats = properties.cells.iter().cloned().chain(std::iter::repeat_with(Arc::default));
    let cells = cells.drain(..).zip(formats).map(|(blocks, format)| Cell { format, blocks }).collect();
    let row = Row { format: properties.row.clone(), mark, cells };
    match blocks.last_mut() {
        Some(Block::Table(table)) => table.rows.push(row),
        _ => blocks.push(Block::Table(Table { rows: vec![row] })),
    }
}
