//! Numbers and runs of properties, as Word for DOS and Word for Macintosh store them.

use std::ops::Range;

use crate::base::{Malformed, Parse};
use crate::model::Twips;

/// The byte order. Word leaves off the default end of a structure, so what lies past the end reads as zero.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Little,
    Big,
}

pub fn byte(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

pub fn slice(bytes: &[u8], at: usize, len: usize) -> Parse<&[u8]> {
    bytes.get(at..).and_then(|rest| rest.get(..len)).ok_or(Malformed::TRUNCATED)
}

/// The bytes that the byte at `at` counts.
pub fn counted(bytes: &[u8], at: usize) -> Parse<&[u8]> {
    slice(bytes, at.saturating_add(1), byte(bytes, at).into())
}

impl Order {
    pub fn word(self, bytes: &[u8], at: usize) -> usize {
        let (first, second) = (usize::from(byte(bytes, at)), usize::from(byte(bytes, at + 1)));
        if self == Self::Big { first << 8 | second } else { second << 8 | first }
    }

    pub fn long(self, bytes: &[u8], at: usize) -> usize {
        let (first, second) = (self.word(bytes, at), self.word(bytes, at + 2));
        if self == Self::Big { first << 16 | second } else { second << 16 | first }
    }

    pub fn twips(self, bytes: &[u8], at: usize) -> Twips {
        (self.word(bytes, at) as i16).into()
    }

    /// A bit field, by its place on a little-endian machine. The Macintosh fills a byte from the other end.
    pub fn bits(self, byte: u8, (first, count): (u8, u8)) -> u8 {
        let shift = if self == Self::Big { 8 - first - count } else { first };
        byte >> shift & ((1 << count) - 1)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Properties<'a> {
    pub stored: &'a [u8],
    /// The modifiers that a fast save laid over them.
    pub changes: &'a [u8],
}

/// Adjoining runs from position zero, each with its end. Text after the last has default properties.
#[derive(Default)]
pub struct Spans<'a>(Vec<(usize, Properties<'a>)>);

impl<'a> Spans<'a> {
    /// Ignores a run that ends no later than the one before.
    pub fn push(&mut self, end: usize, stored: &'a [u8], changes: &'a [u8]) {
        if end > self.0.last().map_or(0, |last| last.0) {
            self.0.push((end, Properties { stored, changes }));
        }
    }

    /// The end and the properties of the run that holds `position`.
    pub fn at(&self, position: usize) -> (usize, Properties<'a>) {
        let index = self.0.partition_point(|span| span.0 <= position);
        self.0.get(index).copied().unwrap_or((usize::MAX, Properties::default()))
    }

    pub fn within(&self, mut rest: Range<usize>) -> impl Iterator<Item = (Range<usize>, Properties<'a>)> {
        std::iter::from_fn(move || {
            let (end, properties) = self.at(rest.start);
            let part = rest.start..end.min(rest.end);
            rest.start = part.end;
            (!part.is_empty()).then_some((part, properties))
        })
    }
}
