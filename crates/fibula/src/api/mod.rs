//! The public types. They wrap the model, so that it stays free to change.

mod builder;
mod conversion;
mod document;
mod editing;
mod extraction;
mod inspection;
mod metadata;
mod picture;
mod reading;
mod writing;

pub use builder::{Builder, RichText};
pub use conversion::Conversion;
pub use document::Document;
pub use extraction::{ExtractedFile, ExtractedKind, Extraction};
pub use inspection::{Dump, Info};
pub use metadata::Metadata;
pub use picture::Picture;
pub use reading::{ReadOptions, UnknownCodepage, read};
pub use writing::{Format, Media, WriteOptions};
