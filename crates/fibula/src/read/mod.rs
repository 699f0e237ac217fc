//! One reader for each input format. Each makes a model.

mod doc;
mod embedded;

use bytes::Bytes;

use crate::base::{Error, ErrorKind, Limits, Result, Storage, Warnings};
use crate::container;
use crate::container::sniff::{FileKind, StorageKind, sniff, sniff_storage};
use crate::model::Document;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub limits: Limits,
    /// How many levels of embedded Word documents are read too.
    pub embedded_depth: usize,
}

/// What a file really is, whatever its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// The binary format of Word 97 to 2007.
    Word97,
}

impl InputFormat {
    /// The stable name that reports use, such as `word97`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Word97 => "word97",
        }
    }
}

pub fn read(file: Bytes, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    let limits = &options.limits;
    if file.len() > limits.file_size {
        return Err(Error::new(ErrorKind::Limit, format!("the file is larger than {} bytes", limits.file_size)));
    }
    let (mut document, format) = match sniff(&file) {
        FileKind::Compound => read_storage(container::open(&file, limits, warnings)?, options, warnings)?,
        other => return Err(not_word(other.describe())),
    };
    embedded::include(&mut document, options, file.len(), warnings)?;
    Ok((document, format))
}

fn read_storage(root: Storage, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    match sniff_storage(&root) {
        StorageKind::Word => Ok((doc::read(root, &options.limits, warnings)?, InputFormat::Word97)),
        // Its `WordDocument` stream is only a notice, which must not pass for the document (MS-DOC 2.1.12).
        kind @ StorageKind::RightsManaged => {
            Err(Error::new(ErrorKind::RightsManaged, format!("the document is {}", kind.describe())))
        }
        other => Err(not_word(other.describe())),
    }
}

fn not_word(what: &str) -> Error {
    Error::new(ErrorKind::NotWord, format!("not a Word 97-2007 document: the file is {what}"))
}
