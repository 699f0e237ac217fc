//! A file that is read for one output.

use std::{fmt, io};

use super::{Document, Format, WriteOptions};
use crate::base::{Result, Warning};
use crate::read::InputFormat;

/// A file that [`ReadOptions::prepare`](crate::ReadOptions::prepare) has read, ready to be written in one format.
pub struct Conversion {
    /// It may lack what this output does not show.
    pub(super) document: Document,
    pub(super) format: Format,
    pub(super) options: WriteOptions,
}

impl Conversion {
    /// The kind of file that was read, which is told by content.
    pub fn input_format(&self) -> InputFormat {
        self.document.input_format()
    }

    /// What was lost or repaired in reading it. Damage that costs the output nothing may go unnoticed.
    pub fn warnings(&self) -> &[Warning] {
        self.document.warnings()
    }

    /// Writes the output, as [`Document::write`] does.
    ///
    /// # Errors
    ///
    /// When `out` fails, or the output goes past a limit. A part of it may have been written by then.
    pub fn write(&self, out: impl io::Write) -> Result<Vec<Warning>> {
        self.document.write(self.format, &self.options, out)
    }
}

impl fmt::Debug for Conversion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Conversion")
            .field("input_format", &self.input_format())
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
