//! Bounds on what an untrusted file may cost.

use super::{Error, ErrorKind};

/// Bounds on what a file may cost. The defaults are far above real documents.
///
/// Going past one gives an error of kind [`ErrorKind::Limit`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The largest input, in bytes.
    pub file_size: usize,
    /// How deeply tables, fields, groups of shapes, embedded documents and storages may nest. Each level takes stack,
    /// so a value far above the default needs a thread with a large one.
    pub nesting: usize,
    /// The most bytes that one compressed picture or part may inflate to. It also bounds the pixels of a decoded
    /// bitmap, at four bytes each, and what repeated pictures may add to an output.
    pub inflated_size: usize,
    /// How many times the size of the input its content may grow to, beyond the first 16 MiB.
    pub expansion: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { file_size: 1 << 30, nesting: 64, inflated_size: 256 << 20, expansion: 16 }
    }
}

impl Limits {
    const FREE_EXPANSION: usize = 16 << 20;

    /// The most bytes of content that an input of this size may give.
    pub(crate) fn expanded_size(&self, input_size: usize) -> usize {
        input_size.saturating_mul(self.expansion).saturating_add(Self::FREE_EXPANSION)
    }

    /// The most bytes that the pictures of one output may take together.
    pub(crate) fn pictures_size(&self, input_size: usize) -> usize {
        self.expanded_size(input_size).saturating_add(self.inflated_size)
    }

    /// Fails when `things` nest `depth` deep and that is too deep.
    pub(crate) fn check_nesting(&self, things: &str, depth: usize) -> Result<(), Error> {
        if depth > self.nesting {
            return Err(Error::new(ErrorKind::Limit, format!("{things} nest more than {} deep", self.nesting)));
        }
        Ok(())
    }
}
