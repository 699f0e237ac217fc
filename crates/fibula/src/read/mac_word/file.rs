//! Where Word 3 to 5 for Macintosh keep their text and tables.

use std::collections::HashMap;
use std::ops::Range;

use crate::base::codepage::Codepage;
use crate::base::{Malformed, Parse};
use crate::read::dos_word::stored::Order::Big;
use crate::read::dos_word::stored::{Spans, byte, counted, slice};

pub const HEADER_SIZE: usize = 256;
const POSITION_SIZE: usize = 4;
/// The header locates each table by a position and a 16-bit length.
const LOCATION_SIZE: usize = 6;
pub const STYLES: usize = 1;
pub const NOTE_REFERENCES: usize = 2;
pub const NOTE_TEXTS: usize = 3;
pub const SECTIONS: usize = 4;
pub const HEADERS: usize = 8;
pub const CHARACTER_PAGES: usize = 9;
pub const PARAGRAPH_PAGES: usize = 10;
const DOCUMENT_PROPERTIES: usize = 15;
const WORD_3_PAGE_SETUP: usize = 0xAC;
const WORD_5: (usize, u8) = (3, 0x23);
const WORD_5_FONT_NAMES: usize = 0xC2;
const CHANGE_LIST: u8 = 1;
const PIECE_SIZE: usize = 8;
const LISTED_CHANGE: usize = 0x8000;

/// The offsets and sizes that differ between versions.
pub struct Layout {
    pub text_start: usize,
    /// Of the body, the notes and the headers.
    pub text_lengths: usize,
    tables: usize,
    piece_table: usize,
    page_size: usize,
    /// The bytes that a page's offsets and paragraph lengths count in.
    unit: usize,
    pub paragraph_prefix: usize,
    /// What turns the code of a section modifier into Word 4's.
    pub section_shift: u8,
}

pub const WORD_3: Layout = Layout {
    text_start: 0x78,
    text_lengths: 0x7C,
    tables: 0x1E,
    piece_table: 14,
    page_size: 128,
    unit: 1,
    paragraph_prefix: 3,
    section_shift: 0x3F,
};
pub const WORD_4: Layout = Layout {
    text_start: 0x14,
    text_lengths: 0x24,
    tables: 0x40,
    piece_table: 18,
    page_size: 512,
    unit: 2,
    paragraph_prefix: 7,
    section_shift: 0,
};

/// A stretch of the text, by its place in the file.
pub struct Piece<'a> {
    pub range: Range<usize>,
    pub changes: &'a [u8],
}

/// Ranges, each with `size` bytes of data. All the positions come first.
fn entries(table: &[u8], size: usize) -> impl Iterator<Item = (Range<usize>, &[u8])> {
    let count = table.len().saturating_sub(POSITION_SIZE) / (POSITION_SIZE + size);
    (0..count).map(move |index| {
        let [start, end] = [index, index + 1].map(|index| Big.long(table, index * POSITION_SIZE));
        (start..end, &table[(count + 1) * POSITION_SIZE + index * size..][..size])
    })
}

pub struct File<'a> {
    pub bytes: &'a [u8],
    pub layout: Layout,
}

impl<'a> File<'a> {
    fn located(&self, at: usize) -> Parse<&'a [u8]> {
        match Big.word(self.bytes, at + POSITION_SIZE) {
            0 => Ok(&[]),
            length => slice(self.bytes, Big.long(self.bytes, at), length),
        }
    }

    pub fn table(&self, number: usize) -> Parse<&'a [u8]> {
        self.located(self.layout.tables + number * LOCATION_SIZE)
    }

    pub fn entries(&self, number: usize, size: usize) -> Parse<Vec<(Range<usize>, &'a [u8])>> {
        Ok(entries(self.table(number)?, size).collect())
    }

    pub fn page_setup(&self) -> Parse<&'a [u8]> {
        if self.layout.tables == WORD_3.tables {
            slice(self.bytes, WORD_3_PAGE_SETUP, HEADER_SIZE - WORD_3_PAGE_SETUP)
        } else {
            self.table(DOCUMENT_PROPERTIES)
        }
    }

    /// After a count, each font is a spare word, its number and its name.
    pub fn fonts(&self, codepage: Codepage) -> Parse<HashMap<usize, String>> {
        let table = if byte(self.bytes, WORD_5.0) == WORD_5.1 { self.located(WORD_5_FONT_NAMES)? } else { &[] };
        let mut at = 2;
        let font = |_| {
            let (number, name) = (Big.word(table, at + 2), counted(table, at + 4)?);
            at += 5 + name.len();
            Ok((number, codepage.decode(name).replace(char::is_control, "")))
        };
        (0..Big.word(table, 0)).map(font).collect()
    }

    /// The pieces of a fast-saved file, which follow the lists of changes that they refer to. Other files have none.
    pub fn pieces(&self) -> Parse<Vec<Piece<'a>>> {
        let (mut rest, mut lists) = (self.table(self.layout.piece_table)?, Vec::new());
        while let Some((&kind, after)) = rest.split_first() {
            let block = slice(after, 2, Big.word(after, 0))?;
            rest = &after[2 + block.len()..];
            if kind == CHANGE_LIST {
                lists.push(block);
                continue;
            }
            let pieces = entries(block, PIECE_SIZE).map(|(range, piece)| {
                let (start, change) = (Big.long(piece, 2), &piece[2 + POSITION_SIZE..]);
                let listed = Big.word(change, 0).checked_sub(LISTED_CHANGE);
                let changes = listed.map_or(change, |index| lists.get(index).copied().unwrap_or_default());
                Piece { range: start..start.saturating_add(range.len()), changes }
            });
            return Ok(pieces.collect());
        }
        if lists.is_empty() { Ok(Vec::new()) } else { Err(Malformed::TRUNCATED) }
    }

    /// Adds the runs, by their places in the file. A page holds positions, offsets, properties and a count.
    pub fn spans(&self, table: usize, spans: &mut Spans<'a>) -> Parse<()> {
        let Layout { page_size, unit, .. } = self.layout;
        for (_, number) in self.entries(table, 2)? {
            let page = slice(self.bytes, Big.word(number, 0) * page_size, page_size)?;
            let runs = slice(page, 0, usize::from(page[page_size - 1]) * (POSITION_SIZE + 1) + POSITION_SIZE)?;
            for (range, offset) in entries(runs, 1) {
                let at = usize::from(offset[0]) * unit;
                let length = usize::from(byte(page, at)) * if table == PARAGRAPH_PAGES { unit } else { 1 };
                let stored = if at == 0 { &[] } else { slice(page, at + 1, length)? };
                spans.push(range.start, &[], &[]);
                spans.push(range.end, stored, &[]);
            }
        }
        Ok(())
    }
}
