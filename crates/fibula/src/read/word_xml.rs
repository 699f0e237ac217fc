//! word_xml.

use bytes::Bytes;

use super::Options;
use crate::base::{Result, Warnings};
use crate::model::Document;

pub(super) fn read(_file: &Bytes, _options: &Options, _warnings: &Warnings) -> Result<Document> {
    Err(super::not_word("of a kind that is not read"))
}
