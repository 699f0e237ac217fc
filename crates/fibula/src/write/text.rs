//! Plain text.

use crate::base::{Result, Warnings};
use crate::model::Document;
use crate::view::ViewOptions;

pub fn write(_document: &Document, _options: &ViewOptions, _warnings: &Warnings) -> Result<String> {
    Err(std::io::Error::other("the text writer is not built yet").into())
}
