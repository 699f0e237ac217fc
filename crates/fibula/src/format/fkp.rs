//! Formatted disk pages, which give property lists to stretches of the stream (MS-DOC 2.9.33, 2.9.174).

use std::ops::Range;

use super::Fc;
use super::plc::Plc;
use crate::base::{Cursor, Malformed, Parse};

pub const PAGE_SIZE: usize = 512;
const PN_MASK: u32 = (1 << 22) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FkpKind {
    Chpx,
    Papx,
    Word6Papx,
}

impl FkpKind {
    /// The size of the entry that each run has after the offsets: a word offset, and for paragraphs a layout cache.
    pub fn entry_size(self) -> usize {
        match self {
            Self::Chpx => 1,
            Self::Papx => 13,
            Self::Word6Papx => 7,
        }
    }

    /// Where in the page the property list at this word offset is.
    #[inline]
    fn properties(self, page: &[u8], word_offset: u8) -> Range<usize> {
        let start = 2 * usize::from(word_offset);
        let (start, size) = match (self, page.get(start..).unwrap_or_default()) {
            _ if word_offset == 0 => return 0..0,
            (Self::Chpx, &[bytes, ..]) => (start + 1, usize::from(bytes)),
            (Self::Word6Papx, &[words, ..]) => (start + 1, 2 * usize::from(words)),
            (Self::Papx, &[0, words, ..]) => (start + 2, 2 * usize::from(words)),
            (Self::Papx, &[words @ 1..=u8::MAX, ..]) => (start + 1, 2 * usize::from(words) - 1),
            _ => return 0..0,
        };
        start..page.len().min(start + size)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FkpRun {
    pub fcs: Range<Fc>,
    /// Where in the page its grpprl, or its GrpprlAndIstd, is.
    pub properties: Range<usize>,
}

/// The offset of each page that a bin table lists (2.8.5, 2.8.6).
pub fn page_offsets(bin_table: &[u8]) -> Parse<Vec<usize>> {
    let offset = |(_, pn)| Ok((Cursor::new(pn).u32()? & PN_MASK) as usize * PAGE_SIZE);
    Plc::parse(bin_table, size_of::<u32>())?.iter().map(offset).collect()
}

#[inline]
pub fn runs(page: &[u8], kind: FkpKind) -> Parse<impl Iterator<Item = FkpRun>> {
    let (&count, body) = page.split_last().ok_or(Malformed::TRUNCATED)?;
    let (bounds_size, entries_size) =
        ((usize::from(count) + 1) * size_of::<u32>(), usize::from(count) * kind.entry_size());
    let table = body.get(..bounds_size + entries_size).ok_or(Malformed("has more runs than fit"))?;
    let (bounds, entries) = table.split_at(bounds_size);
    let bounds = bounds.as_chunks().0.array_windows();
    Ok(bounds.zip(entries.chunks_exact(kind.entry_size())).map(move |(&[start, end], entry)| FkpRun {
        fcs: Fc(u32::from_le_bytes(start))..Fc(u32::from_le_bytes(end)),
        properties: kind.properties(page, entry[0]),
    }))
}

/// The longest grpprl that a run can have.
pub const LONGEST_CHPX: usize = u8::MAX as usize;
/// The longest GrpprlAndIstd that fits a page of its own.
pub const LONGEST_PAPX: usize = 484;

/// A page that is being filled.
pub struct Page {
    kind: FkpKind,
    bytes: [u8; PAGE_SIZE],
    bounds: Vec<Fc>,
    /// For each run, the caller's number for its list, and where that is in words.
    entries: Vec<(u32, u8)>,
    /// The lists grow down to here from the count in the last byte.
    top: usize,
}

impl Page {
    const MOST_CHARACTER_RUNS: usize = 0x65;
    const MOST_PARAGRAPHS: usize = 0x1D;

    pub fn new(kind: FkpKind, start: Fc) -> Self {
        Self { kind, bytes: [0; PAGE_SIZE], bounds: vec![start], entries: Vec::new(), top: PAGE_SIZE - 1 }
    }

    /// Adds a run if there is room. Runs with one `key` share their list.
    pub fn add(&mut self, end: Fc, key: u32, list: &[u8]) -> bool {
        let count = self.entries.len() + 1;
        let shared = self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1);
        let shared = shared.or(list.is_empty().then_some(0));
        let (size, most): (&[u8], _) = match self.kind {
            FkpKind::Chpx => (&[list.len() as u8], Self::MOST_CHARACTER_RUNS),
            _ if list.len() % 2 == 1 => (&[list.len().div_ceil(2) as u8], Self::MOST_PARAGRAPHS),
            _ => (&[0, (list.len() / 2) as u8], Self::MOST_PARAGRAPHS),
        };
        let words = self.top.saturating_sub(size.len() + list.len()) / 2;
        let top = if shared.is_some() { self.top } else { 2 * words };
        if count > most || size_of::<u32>() * (count + 1) + self.kind.entry_size() * count > top {
            return false;
        }
        if shared.is_none() {
            self.bytes[top..][..size.len()].copy_from_slice(size);
            self.bytes[top + size.len()..][..list.len()].copy_from_slice(list);
        }
        self.top = top;
        self.bounds.push(end);
        self.entries.push((key, shared.unwrap_or(words as u8)));
        true
    }

    pub fn finish(mut self) -> [u8; PAGE_SIZE] {
        let (bounds, entries) = self.bytes.split_at_mut(size_of::<u32>() * self.bounds.len());
        for (slot, fc) in bounds.as_chunks_mut().0.iter_mut().zip(&self.bounds) {
            *slot = fc.0.to_le_bytes();
        }
        for (slot, &(_, words)) in entries.chunks_mut(self.kind.entry_size()).zip(&self.entries) {
            slot[0] = words;
        }
        self.bytes[PAGE_SIZE - 1] = self.entries.len() as u8;
        self.bytes
    }
}
