//! GitHub Flavored Markdown.

use crate::base::{Limits, Result, Warnings};
use crate::model::Document;
use crate::view::ViewOptions;

/// Where the pictures of a page are found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PictureLinks {
    /// In files of this folder, which may be empty.
    Names { folder: String },
    /// In `data:` URIs.
    Embedded,
}

pub fn write(_: &Document, _: &ViewOptions, _: &PictureLinks, _: &Limits, _: &Warnings) -> Result<String> {
    Err(std::io::Error::other("the Markdown writer is not built yet").into())
}
