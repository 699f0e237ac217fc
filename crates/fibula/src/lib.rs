//! Reads Word binary files (.doc, .dot) and converts them to text, Markdown, HTML, JSON, DOCX and .doc.
//!
//! ```
//! let bytes = std::fs::read("tests/fixtures/sample.doc")?;
//! let document = fibula::read(&bytes)?;
//! assert!(document.to_markdown()?.contains("# Field notes on brooches"));
//! for warning in document.warnings() {
//!     eprintln!("{warning}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`read()`] and [`ReadOptions`] make a [`Document`], and [`Document::write`] converts it under [`WriteOptions`].
//! [`ReadOptions::prepare`] is faster when one output is all that is wanted.
//! [`Document::extract`] takes out its pictures, attachments and macros. [`Document::replace`], [`Document::fill`],
//! [`Document::accept_changes`] and [`Document::scrub`] edit it, and a [`Builder`] makes a new one.
//!
//! Input is untrusted. A file that gives nothing is an [`Error`], damage that costs a part of it is a [`Warning`], and
//! [`Limits`] bound what it may cost. The library opens no files and starts no threads.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod api;
mod base;
mod container;
mod edit;
mod format;
#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(all(test, not(fuzzing)))]
mod fuzzing;
mod inspect;
mod media;
mod model;
mod read;
mod view;
mod write;

pub use api::{
    Builder, Conversion, Document, Dump, ExtractedFile, ExtractedKind, Extraction, Format, Info, Media, Metadata,
    Picture, ReadOptions, RichText, UnknownCodepage, WriteOptions, read,
};
pub use base::{Error, ErrorKind, Limits, Result, Warning, WarningKind};
pub use edit::{FillReport, ScrubReport, Value, Values};
pub use inspect::check::{Finding, Severity};
pub use read::InputFormat;
pub use view::Changes;
