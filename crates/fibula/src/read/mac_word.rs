//! Word 1 to 5 for Macintosh.

mod file;
mod formats;
#[cfg(test)]
mod tests;

use std::ops::Range;

use bytes::Bytes;

use self::file::{File, Piece};
use self::formats::Formats;
use super::Options;
use super::dos_word::formats::Program;
use super::dos_word::stored::Order::Big;
use super::dos_word::stored::{Spans, byte, counted};
use super::dos_word::story::{Stories, Text};
use super::dos_word::{self, MAC_ROMAN, NO_POSITION, damaged};
use crate::base::codepage::Codepage;
use crate::base::{Error, ErrorKind, Result, Warnings};
use crate::model::{Document, Section, SectionFormat};

const WORD_1: u8 = 0x32;
const WORD_3: u8 = 0x34;
const FACING_PAGES: (usize, u8) = (16, 0x80);
const NOTE_REFERENCE_SIZE: usize = 2;
const SECTION_SIZE: usize = 6;
/// The note separators, if any, are stored before the headers.
const MOST_SEPARATORS: usize = 3;

pub(super) fn read(bytes: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    let layout = match byte(bytes, 1) {
        WORD_1 => return dos_word::read_as(Program::Mac, bytes, options, warnings),
        WORD_3 => file::WORD_3,
        _ => file::WORD_4,
    };
    let start = Big.long(bytes, layout.text_start);
    if !(file::HEADER_SIZE..=bytes.len()).contains(&start) {
        return Err(damaged("its header does not say where the text is"));
    }
    let [body, notes, headers] = [0, 1, 2].map(|index| Big.long(bytes, layout.text_lengths + 4 * index));
    let length = body.saturating_add(notes).saturating_add(headers);
    let file = File { bytes, layout };
    let pieces = warnings.optional(file.pieces(), "piece table", "the last edits are lost, and deleted text may show");
    let mut pieces = pieces.unwrap_or_default();
    if pieces.is_empty() {
        pieces.push(Piece { range: start..start.saturating_add(length), changes: &[] });
    }
    let joined = join(bytes, &mut pieces, options.limits.expanded_size(bytes.len()))?;
    if joined.len() < length {
        warnings.damaged("text", "a part of it lies outside the file and is lost");
    }
    let codepage = options.codepage.or(Codepage::from_number(MAC_ROMAN)).unwrap_or_default();
    let [characters, paragraphs] = [file::CHARACTER_PAGES, file::PARAGRAPH_PAGES]
        .map(|table| spans_in_text_order(&file, table, &pieces, warnings));
    let text = Text { bytes: &joined, codepage, characters, paragraphs };
    let styles = file.table(file::STYLES).and_then(formats::styles);
    let formats = Formats {
        styles: warnings.optional(styles, "style sheet", "styles are lost").unwrap_or_default(),
        fonts: warnings.optional(file.fonts(codepage), "font table", "fonts are lost").unwrap_or_default(),
        paragraph_prefix: file.layout.paragraph_prefix,
    };

    let mut stories = Stories::new(&text, &formats);
    stories.unread.extend(["borders", "colours", "frames", "style names", "summary information"]);
    let [body, notes_end] = [body, body.saturating_add(notes)].map(|end| end.min(joined.len()));
    let references = file.entries(file::NOTE_REFERENCES, NOTE_REFERENCE_SIZE);
    let references = warnings.optional(references, "footnote table", "notes are lost").unwrap_or_default();
    let notes = story_ranges(&file, file::NOTE_TEXTS, body..notes_end, warnings);
    stories.notes.extend(references.iter().map(|(reference, _)| reference.start).zip(notes));
    let headers = story_ranges(&file, file::HEADERS, notes_end..joined.len(), warnings);
    add_sections(&file, body, &headers, &mut stories, warnings);
    Ok(stories.finish("Word for Macintosh", warnings))
}

/// The text in reading order. Pieces are cut to what the file holds.
fn join(bytes: &[u8], pieces: &mut [Piece], limit: usize) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    for Piece { range, .. } in pieces {
        *range = range.start.min(bytes.len())..range.end.min(bytes.len());
        if text.len() + range.len() > limit {
            return Err(Error::new(ErrorKind::Limit, format!("the text expands to more than {limit} bytes")));
        }
        text.extend_from_slice(&bytes[range.clone()]);
    }
    Ok(text)
}

fn spans_in_text_order<'a>(file: &File<'a>, table: usize, pieces: &[Piece<'a>], warnings: &Warnings) -> Spans<'a> {
    let (mut stored, mut ordered, mut end) = (Spans::default(), Spans::default(), 0);
    warnings.optional(file.spans(table, &mut stored), "formatting", "some is lost, and hidden text may show");
    for piece in pieces {
        for (part, properties) in stored.within(piece.range.clone()) {
            end += part.len();
            ordered.push(end, properties.stored, piece.changes);
        }
    }
    ordered
}

/// The stories that a table cuts `text` into. They never overlap. The table's last range is a closing mark.
fn story_ranges(file: &File, table: usize, text: Range<usize>, warnings: &Warnings) -> Vec<Range<usize>> {
    let entries = warnings.optional(file.entries(table, 0), "note or header table", "its text is lost");
    let mut start = text.start;
    let ranges = entries.into_iter().flatten().map(|(range, _)| {
        let end = text.start.saturating_add(range.end).clamp(start, text.end);
        std::mem::replace(&mut start, end)..end
    });
    ranges.collect()
}

fn page_format(setup: &[u8]) -> SectionFormat {
    let mut format = Section::blank().format;
    let [height, width, top, left, bottom, right] = std::array::from_fn(|index| Big.twips(setup, 2 * index));
    if height > top.abs() + bottom.abs() && width > left.abs() + right.abs() {
        (format.page_height, format.page_width) = (Some(height), Some(width));
        [format.top_margin, format.left_margin, format.bottom_margin, format.right_margin] =
            [top, left, bottom, right].map(Some);
    }
    format
}

fn add_sections(file: &File, body: usize, heads: &[Range<usize>], stories: &mut Stories, warnings: &Warnings) {
    let setup = warnings.optional(file.page_setup(), "document properties", "page setup is lost").unwrap_or_default();
    stories.document.settings.even_and_odd_headers = byte(setup, FACING_PAGES.0) & FACING_PAGES.1 != 0;
    let entries = warnings.optional(file.entries(file::SECTIONS, SECTION_SIZE), "section table", "sections are lost");
    let mut entries: Vec<_> =
        entries.into_iter().flatten().map(|(range, data)| (range.end, Big.long(data, 2))).collect();
    let last = entries.pop().map_or(NO_POSITION, |(_, at)| at);
    let (mut start, mut present) = (0, Vec::new());
    for (end, at) in entries.into_iter().chain([(body, last)]) {
        let stored = if at == NO_POSITION { Ok(&[][..]) } else { counted(file.bytes, at) };
        let stored = warnings.optional(stored, "section", "its layout is lost").unwrap_or_default();
        let (mut format, end) = (page_format(setup), end.clamp(start, body));
        present.push(formats::apply_to_section(&mut format, stored, file.layout.section_shift));
        let blocks = stories.closing_blocks(start..end);
        stories.document.sections.push(Section { format, blocks, ..Section::default() });
        start = end;
    }

    let heads = &heads[..heads.len().saturating_sub(1)];
    let spare = heads.len().saturating_sub(present.iter().map(|bits| bits.count_ones() as usize).sum());
    if spare > 0 {
        stories.unread.insert("note separators, or headers that no section claims");
    }
    let mut heads = heads.iter().skip(if spare <= MOST_SEPARATORS { spare } else { 0 });
    let mut sections = std::mem::take(&mut stories.document.sections);
    for (Section { headers: top, footers: foot, .. }, bits) in sections.iter_mut().zip(present) {
        let slots =
            [&mut top.even, &mut top.default, &mut foot.even, &mut foot.default, &mut top.first, &mut foot.first];
        for (_, slot) in slots.into_iter().enumerate().filter(|(bit, _)| bits >> bit & 1 != 0) {
            // Each ends with a spare paragraph mark.
            *slot = heads.next().map(|head| stories.blocks(head.start..head.end.saturating_sub(1)));
        }
    }
    stories.document.sections = sections;
}
