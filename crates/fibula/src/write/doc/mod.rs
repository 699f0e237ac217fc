//! .doc output.

mod definitions;
mod drawings;
mod limits;
mod markup;
mod output;
mod supporting;

use crate::base::{Error, ErrorKind, Limits, Result, Storage, Warnings};
use crate::model::Document;

pub fn write(_: &Document, _input_size: usize, _: &Limits, _encrypted: bool, _: &Warnings) -> Result<Storage> {
    Err(Error::new(ErrorKind::Io, "the .doc writer is not there"))
}
