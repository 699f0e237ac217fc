//! One reader for each input format. Each makes a model.

mod doc;
mod dos_word;
mod embedded;
mod html;
mod input_format;
mod mac_word;
pub mod markdown;
mod mhtml;
mod ooxml;
mod plain;
mod recover;
mod rtf;
mod scope;
mod win_word;
mod word_xml;

use bytes::Bytes;

pub use self::doc::open_streams;
#[cfg(test)]
pub(crate) use self::doc::testing;
pub use self::input_format::InputFormat;
pub use self::scope::Scope;
use crate::base::codepage::Codepage;
use crate::base::{Error, ErrorKind, Limits, Result, Storage, WarningKind, Warnings};
use crate::container;
use crate::container::sniff::{FileKind, StorageKind, sniff, sniff_storage};
use crate::model::Document;

#[derive(Clone, Default)]
pub struct Options {
    pub limits: Limits,
    /// How many levels of embedded Word documents are read too.
    pub embedded_depth: usize,
    pub password: Option<String>,
    /// Takes the place of the code page that a file with 8-bit text gives or suggests.
    pub codepage: Option<Codepage>,
}

type Reader = fn(&Bytes, &Options, &Warnings) -> Result<Document>;

// Inlined, the frames of all readers would add up, and each page of stack that a short run touches costs it time.
#[inline(never)]
pub fn read(file: Bytes, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    #[cfg(test)]
    crate::fuzzing::seeds::keep("files", &file);
    check_size(&file, &options.limits)?;
    let (mut document, format) = read_by_content(&file, options, warnings)?;
    embedded::include(&mut document, options, file.len(), warnings)?;
    Ok((document, format))
}

/// What `scope` needs of a sound, unencrypted Word 97 file. Any other is for [`read`], which can repair and report.
pub fn read_part(file: &Bytes, scope: Scope, options: &Options) -> Result<Option<Document>> {
    check_size(file, &options.limits)?;
    if scope == Scope::Everything || options.embedded_depth > 0 {
        return Ok(None);
    }
    let warnings = Warnings::default();
    let root = container::open(file, &options.limits, &warnings).ok();
    let root = root.filter(|root| sniff_storage(root) == StorageKind::Word);
    let Some(streams) = root.and_then(|root| doc::open_word_97(root, options, &warnings)) else { return Ok(None) };
    match doc::read_part(&streams, scope, &options.limits, &warnings) {
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        outcome => Ok(outcome.ok().filter(|_| warnings.is_empty())),
    }
}

fn check_size(file: &[u8], limits: &Limits) -> Result<()> {
    if file.len() > limits.file_size {
        return Err(Error::new(ErrorKind::Limit, format!("the file is larger than {} bytes", limits.file_size)));
    }
    Ok(())
}

/// Whether reading the file takes a password.
pub fn is_encrypted(file: &Bytes, limits: &Limits) -> bool {
    if !matches!(sniff(file), FileKind::Compound | FileKind::BareWordStream | FileKind::Unknown) {
        return false;
    }
    let warnings = Warnings::default();
    match container::open(file, limits, &warnings) {
        Ok(root) if matches!(sniff_storage(&root), StorageKind::Word) && !warnings.has(WarningKind::Damaged) => {
            !matches!(container::encryption::method(&root), Ok(None))
        }
        // Only recovery finds the streams of a damaged file.
        _ => read_by_content(file, &Options { limits: limits.clone(), ..Options::default() }, &warnings)
            .is_err_and(|error| error.kind() == ErrorKind::PasswordRequired),
    }
}

fn read_by_content(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    let (reader, format): (Reader, _) = match sniff(file) {
        FileKind::Compound => {
            let ordinary = |warnings: &Warnings| {
                read_storage(container::open(file, &options.limits, warnings)?, options, warnings)
            };
            return recover::read(file, options, warnings, ordinary);
        }
        FileKind::BareWordStream => {
            return recover::read(file, options, warnings, |_| Err(recover::bare_stream_error()));
        }
        kind @ FileKind::Unknown => return recover::read(file, options, warnings, |_| Err(not_word(kind.describe()))),
        FileKind::WinWord1 => (win_word::read, InputFormat::Word1),
        FileKind::WinWord2 => (win_word::read, InputFormat::Word2),
        FileKind::DosWord => (dos_word::read, InputFormat::WordDos),
        FileKind::MacWord => (mac_word::read, InputFormat::MacWord),
        FileKind::Rtf => (rtf::read, InputFormat::Rtf),
        FileKind::Html => (html::read, InputFormat::Html),
        FileKind::Mhtml => (mhtml::read, InputFormat::Mhtml),
        FileKind::Zip => (ooxml::read, InputFormat::Docx),
        FileKind::WordXml => (word_xml::read, InputFormat::WordXml),
        FileKind::Text => (plain::read, InputFormat::Text),
        other => return Err(not_word(other.describe())),
    };
    Ok((reader(file, options, warnings)?, format))
}

fn read_storage(root: Storage, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    match sniff_storage(&root) {
        StorageKind::Word => doc::read(root, options, warnings),
        // Its `WordDocument` stream is only a notice, which must not pass for the document (MS-DOC 2.1.12).
        kind @ StorageKind::RightsManaged => {
            Err(Error::new(ErrorKind::RightsManaged, format!("the document is {}", kind.describe())))
        }
        other => Err(not_word(other.describe())),
    }
}

fn not_word(what: &str) -> Error {
    Error::new(ErrorKind::NotWord, format!("not a Word document: the file is {what}"))
}
