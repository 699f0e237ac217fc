//! Word for DOS, and the two programs that share its layout: Windows Write and Word 1 for Macintosh.

pub(super) mod formats;
pub(super) mod stored;
pub(super) mod story;
#[cfg(test)]
pub(super) mod tests;

use std::ops::Range;

use bytes::Bytes;

use self::formats::{EVEN_PAGES, FIRST_PAGE, FOOTER, Formats, ODD_PAGES, PICTURE, Program};
use self::stored::{Order, Spans, byte, counted, slice};
use self::story::{Stories, Text};
use super::Options;
use crate::base::codepage::Codepage;
use crate::base::{Error, ErrorKind, Parse, Result, Warnings};
use crate::model::{Document, PageStories, Section};

/// The header is the first page, and the text starts on the second.
const PAGE: usize = 128;
const TEXT_END: usize = 14;
const PARAGRAPH_PAGE: usize = 18;
const NOTE_PAGE: usize = 20;
const SECTION_PAGE: usize = 24;
const WRITE_FONT_PAGE: usize = 28;
const STYLE_SHEET_NAME: usize = 30;
const WRITE_PAGE_COUNT: usize = 96;
const AUTOSAVE: (usize, u8) = (117, 2);
const CODEPAGE: usize = 126;
const WRITE_WITH_OBJECTS: u8 = 0x32;
const IBM_PC: u16 = 437;
pub(super) const MAC_ROMAN: u16 = 10000;
/// A page of runs starts with a position, and a table with two counts.
const PREFIX: usize = 4;
const RUN_SIZE: usize = 6;
const NOTE_SIZE: usize = 8;
const SECTION_SIZE: usize = 10;
const SECTION_PROPERTIES: usize = 6;
const NO_OFFSET: usize = 0xFFFF;
pub(super) const NO_POSITION: usize = 0xFFFF_FFFF;

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    // Where Write counts its pages, Word has nothing or the start of a printer's name.
    let pages = Order::Little.word(file, WRITE_PAGE_COUNT);
    let counts_pages = pages != 0 && byte(file, STYLE_SHEET_NAME) == 0 && byte(file, WRITE_PAGE_COUNT + 2) == 0;
    let program = if counts_pages || byte(file, 0) == WRITE_WITH_OBJECTS { Program::Write } else { Program::Dos };
    read_as(program, file, options, warnings)
}

pub(super) fn damaged(message: &str) -> Error {
    Error::new(ErrorKind::Damaged, format!("the document is damaged: {message}"))
}

pub(super) fn read_as(program: Program, bytes: &[u8], options: &Options, warnings: &Warnings) -> Result<Document> {
    let (place, order, codepage) = match program {
        Program::Dos => ("Word for DOS", Order::Little, Codepage::from_number(IBM_PC)),
        Program::Write => ("Windows Write", Order::Little, Some(Codepage::WESTERN)),
        Program::Mac => ("Word for Macintosh", Order::Big, Codepage::from_number(MAC_ROMAN)),
    };
    let (file, end) = (File { bytes, order }, order.long(bytes, TEXT_END));
    if bytes.len() < PAGE || end < PAGE {
        return Err(damaged("its header does not say where the text is"));
    }
    if end > bytes.len() {
        warnings.damaged("text", "the file is cut short; the end is lost, and hidden text may show");
    }
    let stated = Some(order.word(bytes, CODEPAGE) as u16).filter(|&number| program == Program::Dos && number != 0);
    let codepage = options.codepage.or(stated.and_then(Codepage::from_number)).or(codepage).unwrap_or_default();
    let [first, middle, last] = [end.div_ceil(PAGE), order.word(bytes, PARAGRAPH_PAGE), order.word(bytes, NOTE_PAGE)];
    let [characters, paragraphs] = [first..middle, middle..last].map(|pages| {
        let mut spans = Spans::default();
        warnings.optional(file.spans(pages, &mut spans), "formatting", "some is lost, and hidden text may show");
        spans
    });
    let text = Text { bytes: &bytes[PAGE..end.min(bytes.len())], codepage, characters, paragraphs };
    let fonts = if program == Program::Write { file.write_fonts(codepage) } else { Ok(Vec::new()) };
    let fonts = warnings.optional(fonts, "font table", "fonts are lost").unwrap_or_default();
    let formats = Formats { program, order, fonts };

    let mut stories = Stories::new(&text, &formats);
    stories.unread.extend(["borders", "colours", "frames", "bookmarks", "revision marks", "summary information"]);
    if program == Program::Dos && byte(bytes, STYLE_SHEET_NAME) != 0 {
        stories.unread.insert("the style sheet (a separate file)");
    }
    if program == Program::Dos && byte(bytes, AUTOSAVE.0) & AUTOSAVE.1 != 0 {
        stories.unread.insert("autosaved changes");
    }
    let notes = warnings.optional(file.table(NOTE_PAGE, NOTE_SIZE), "footnote table", "notes follow the body");
    let body_end = place_notes(&notes.unwrap_or_default(), order, text.bytes.len(), &mut stories);
    let sections = warnings.optional(file.table(SECTION_PAGE, SECTION_SIZE), "section table", "page setup is lost");
    let mut start = 0;
    for entry in sections.unwrap_or_default().into_iter().map(Some).chain([None]) {
        let end = entry.map_or(body_end, |entry| order.long(entry, 0).min(body_end));
        if end > start || (entry.is_none() && stories.document.sections.is_empty()) {
            let at = entry.map(|entry| order.long(entry, SECTION_PROPERTIES)).filter(|&at| at != NO_POSITION);
            let sep = at.and_then(|at| warnings.optional(counted(bytes, at), "section", "its page setup is lost"));
            let mut section = Section { format: formats.section(sep.unwrap_or_default()), ..Section::default() };
            fill_section(&mut section, start..end, &text, &formats, &mut stories);
            stories.document.sections.push(section);
            start = end;
        }
    }
    Ok(stories.finish(place, warnings))
}

/// Returns the end of the body, which the notes follow. The last entry only ends the note before it.
fn place_notes(entries: &[&[u8]], order: Order, mut end: usize, stories: &mut Stories) -> usize {
    for entry in entries.iter().rev().skip(1) {
        let (reference, start) = (order.long(entry, 0), order.long(entry, NOTE_SIZE / 2));
        if reference < start && start < end && !stories.notes.contains_key(&reference) {
            stories.notes.insert(reference, start..end);
            end = start;
        }
    }
    end
}

/// Running heads and Write's pictures are paragraphs among those of the body.
fn fill_section(section: &mut Section, range: Range<usize>, text: &Text, formats: &Formats, stories: &mut Stories) {
    let mut start = range.start;
    for (part, properties) in text.paragraphs.within(range.clone()) {
        let is_set = |field| formats.is_set(properties.stored, field);
        let [odd, even, first] = [ODD_PAGES, EVEN_PAGES, FIRST_PAGE].map(is_set);
        let picture = formats.program != Program::Dos && is_set(PICTURE);
        if !(picture || odd || even || first) {
            continue;
        }
        if start < part.start {
            section.blocks.extend(stories.blocks(start..part.start));
        }
        start = part.end;
        if picture {
            stories.unread.insert("pictures");
            continue;
        }
        // Write has one header for all pages.
        let (odd, even) = if formats.program == Program::Write { (true, true) } else { (odd, even) };
        let blocks = stories.closing_blocks(part);
        let heads = if is_set(FOOTER) { &mut section.footers } else { &mut section.headers };
        let PageStories { default: odd_head, even: even_head, first: first_head } = heads;
        for (_, head) in [(odd, odd_head), (even, even_head), (first, first_head)].into_iter().filter(|head| head.0) {
            head.get_or_insert_default().extend_from_slice(&blocks);
        }
    }
    if start < range.end || section.blocks.is_empty() {
        section.blocks.extend(stories.closing_blocks(start..range.end));
    }
    let both = [&section.headers, &section.footers];
    section.format.title_page = both.iter().any(|heads| heads.first != heads.default).then_some(true);
    stories.document.settings.even_and_odd_headers |= both.iter().any(|heads| heads.even != heads.default);
}

struct File<'a> {
    bytes: &'a [u8],
    order: Order,
}

impl<'a> File<'a> {
    fn spans(&self, pages: Range<usize>, spans: &mut Spans<'a>) -> Parse<()> {
        for number in pages {
            let page = slice(self.bytes, number * PAGE, PAGE)?;
            for run in slice(page, PREFIX, usize::from(page[PAGE - 1]) * RUN_SIZE)?.chunks(RUN_SIZE) {
                let offset = self.order.word(run, RUN_SIZE - 2);
                let stored = if offset == NO_OFFSET { &[] } else { counted(page, PREFIX + offset)? };
                spans.push(self.order.long(run, 0).saturating_sub(PAGE), stored, &[]);
            }
        }
        Ok(())
    }

    /// The entries of the table whose page the header gives at `field`. It is absent if the next starts there too.
    fn table(&self, field: usize, size: usize) -> Parse<Vec<&'a [u8]>> {
        let [start, next] = [field, field + 2].map(|at| self.order.word(self.bytes, at) * PAGE);
        if start == next || start == 0 {
            return Ok(Vec::new());
        }
        Ok(slice(self.bytes, start + PREFIX, self.order.word(self.bytes, start) * size)?.chunks(size).collect())
    }

    /// After a count, each font is a length, a family and a name that ends in zero.
    fn write_fonts(&self, codepage: Codepage) -> Parse<Vec<String>> {
        let start = self.order.word(self.bytes, WRITE_FONT_PAGE) * PAGE;
        let (mut at, mut names) = (start + 2, Vec::new());
        while start != 0 && names.len() < self.order.word(self.bytes, start) {
            match self.order.word(self.bytes, at) {
                0 => break,
                NO_OFFSET => at = (at + 1).next_multiple_of(PAGE),
                length => {
                    let name = slice(self.bytes, at + 2, length)?[1..].split(|&code| code == 0).next();
                    names.push(codepage.decode(name.unwrap_or_default()).replace(char::is_control, ""));
                    at += 2 + length;
                }
            }
        }
        Ok(names)
    }
}
