//! The checked cursor that all untrusted bytes pass through.

use std::fmt;

/// Why a structure could not be read, as the end of a sentence that starts with its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed(pub &'static str);

impl Malformed {
    pub const TRUNCATED: Self = Self("ends too early");
    pub const OUT_OF_BOUNDS: Self = Self("lies outside its stream");
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// The result of reading one structure.
pub type Parse<T> = Result<T, Malformed>;

/// Reads little-endian values from a slice, and never past its end.
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    rest: &'a [u8],
    len: usize,
}

macro_rules! numbers {
    ($($number:ident)*) => {$(
        #[inline]
        pub fn $number(&mut self) -> Parse<$number> {
            self.array().map($number::from_le_bytes)
        }
    )*};
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, len: bytes.len() }
    }

    #[inline]
    pub fn at(bytes: &'a [u8], offset: usize) -> Parse<Self> {
        Ok(Self { rest: bytes.get(offset..).ok_or(Malformed::OUT_OF_BOUNDS)?, len: bytes.len() })
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.len - self.rest.len()
    }

    /// What has not been read yet.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline]
    pub fn take(&mut self, len: usize) -> Parse<&'a [u8]> {
        self.rest.split_off(..len).ok_or(Malformed::TRUNCATED)
    }

    #[inline]
    pub fn skip(&mut self, len: usize) -> Parse<()> {
        self.take(len).map(drop)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Parse<[u8; N]> {
        let (head, rest) = self.rest.split_first_chunk().ok_or(Malformed::TRUNCATED)?;
        self.rest = rest;
        Ok(*head)
    }

    numbers!(u8 i8 u16 i16 u32 i32 u64 f64);

    /// `units` UTF-16 code units. An unpaired surrogate becomes U+FFFD.
    pub fn utf16(&mut self, units: usize) -> Parse<String> {
        let (pairs, _) = self.take(units.saturating_mul(2))?.as_chunks();
        if pairs.iter().fold(true, |all, &[low, high]| all & low.is_ascii() & (high == 0))
            && let Ok(text) = String::from_utf8(pairs.iter().map(|pair| pair[0]).collect())
        {
            return Ok(text);
        }
        let mut text = String::with_capacity(units);
        let decoded = char::decode_utf16(pairs.iter().map(|&pair| u16::from_le_bytes(pair)));
        text.extend(decoded.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
        Ok(text)
    }

    /// A 16-bit count and that many UTF-16 code units: an Xst (MS-DOC 2.9.353).
    pub fn counted_utf16(&mut self) -> Parse<String> {
        let units = self.u16()?;
        self.utf16(units.into())
    }
}
