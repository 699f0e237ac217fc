//! Word for Windows 1 and 2: the structures of Word 6 in an earlier form, in a plain file.

mod character;
mod header;
mod paragraph;
mod picture;
mod sections;
mod sprm;
mod story;
mod styles;
#[cfg(test)]
mod tests;
mod text;

use bytes::Bytes;

use self::header::{Header, Part};
use self::story::Reader;
use super::Options;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Error, ErrorKind, Result, WarningKind, Warnings};
use crate::format::assoc::Assoc;
use crate::model::{Document, Metadata};

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    let header = Header::parse(file, warnings)
        .map_err(|cause| Error::new(ErrorKind::Damaged, format!("the file header {cause}")))?;
    if header.is_encrypted {
        let message = "the document has a password, and the encryption of Word for Windows 2 is not supported";
        return Err(Error::new(ErrorKind::PasswordRequired, message));
    }
    let unread = if header.is_prerelease {
        "the file is from before the release of Word 1; only its text is read"
    } else {
        "bookmarks, macros, cell shading, picture cropping and the data of embedded objects are not read"
    };
    warnings.add(WarningKind::Unsupported, "Word for Windows 1 or 2", unread);

    let mut document = Document { is_template: header.is_template, ..Document::blank() };
    let codepage = options.codepage.unwrap_or(header.codepage());
    document.metadata = metadata(header.part(Part::Summary), codepage);
    let sheet = styles::Sheet::read(&header, codepage, &mut document);
    let mut reader = Reader::new(&header, &sheet, options);
    sections::read(&mut reader, &mut document)?;
    if reader.has_revisions {
        document.authors.push("Unknown".into());
    }
    Ok(document)
}

fn metadata(table: &[u8], codepage: Codepage) -> Metadata {
    let strings: Vec<_> = header::strings(table.get(size_of::<u16>()..).unwrap_or_default()).collect();
    let text = |index: Assoc| {
        let stored = strings.get(index as usize).copied().flatten().filter(|bytes| !bytes.is_empty());
        stored.map(|bytes| codepage.decode(bytes).into_owned())
    };
    Metadata {
        title: text(Assoc::Title),
        subject: text(Assoc::Subject),
        keywords: text(Assoc::Keywords),
        author: text(Assoc::Author),
        last_modified_by: text(Assoc::LastRevisedBy),
        ..Metadata::default()
    }
}

/// Word leaves the trailing zeros off its structures, so what lies past the end reads as zero.
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}

fn word_at(bytes: &[u8], offset: usize) -> u16 {
    u16::from_le_bytes(padded(bytes.get(offset..).unwrap_or_default()))
}

fn long_at(bytes: &[u8], offset: usize) -> usize {
    Cursor::at(bytes, offset).map_or(0, |cursor| u32::from_le_bytes(padded(cursor.rest())) as usize)
}
