//! Word binary files.

mod anchors;
mod attached;
mod bin_table;
mod characters;
mod drawings;
mod formatting;
#[cfg(test)]
mod limit_tests;
mod lists;
mod mend;
mod metadata;
mod pieces;
mod sections;
mod settings;
mod sieve;
mod source;
mod story;
mod styles;
mod tables;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod text_boxes;
#[cfg(test)]
mod word6_tests;

use self::sieve::Sieve;
use self::source::Source;
use super::{InputFormat, Options, Scope};
use crate::base::{Cursor, Error, ErrorKind, Limits, Result, Storage, Warnings};
use crate::container::encryption;
use crate::format::fib::{Fib, FibBase, LARGEST_FIB};
use crate::format::streams::{DATA, Streams, WORD_DOCUMENT};
use crate::format::{Pair, sttb, word6};
use crate::model::Document;

/// Reads the document that a storage holds.
pub(super) fn read(root: Storage, options: &Options, warnings: &Warnings) -> Result<(Document, InputFormat)> {
    let mut root = encryption::decrypt(root, options.password.as_deref(), &options.limits, warnings)?;
    root.sort();
    let streams = open_streams(root, options, warnings)?;
    let format = match streams.fib.base.n_fib {
        FibBase::FIRST_WORD_97.. => InputFormat::Word97,
        word6::FIRST_WORD_95.. => InputFormat::Word95,
        _ => InputFormat::Word6,
    };
    Ok((read_streams(&streams, &options.limits, warnings)?, format))
}

pub(super) fn read_streams(streams: &Streams, limits: &Limits, warnings: &Warnings) -> Result<Document> {
    let mut document = read_part(streams, Scope::Everything, limits, warnings)?;
    document.metadata = metadata::read(&streams.root, warnings);
    settings::add_strings(streams, &mut document, warnings);
    let authors = streams.structure(Pair::SttbfRMark).and_then(sttb::strings);
    let authors = warnings.optional(authors, "table of authors", "tracked changes lose their names");
    if streams.word6.is_none() && [Pair::PlcSpaMom, Pair::PlcSpaHdr].iter().any(|&it| streams.fib.pair(it).lcb > 0) {
        mend::stacking(&mut document);
    }
    Ok(Document {
        is_template: streams.fib.base.has(FibBase::F_DOT),
        authors: authors.unwrap_or_default(),
        theme: attached::theme(streams, warnings),
        custom_xml: attached::custom_xml(&streams.root, warnings),
        embedded_fonts: attached::embedded_fonts(streams, warnings),
        macros: attached::macros(&streams.root),
        carried: attached::carried(streams, limits),
        ..document
    })
}

/// The stories, and the definitions that they refer to. Its steps are not inlined, to keep the stack small.
pub(super) fn read_part(streams: &Streams, scope: Scope, limits: &Limits, warnings: &Warnings) -> Result<Document> {
    let (sheet, fonts) = (styles::read(streams, scope, warnings), styles::fonts(streams, warnings));
    let source = Source::new(streams, &sheet, &fonts, scope, limits, warnings)?;
    let sections = sections::read(&source)?;
    let [footnote_separators, endnote_separators] = sections::note_separators(&source)?;
    let background = if scope == Scope::Text { None } else { source.drawings.background() };
    source.drawings.check_budget()?;
    let (usage, has_old_lists) = (source.list_usage(), source.has_old_lists());
    drop(source);
    let mut sections: Vec<_> = sections.into_iter().map(|flat| flat.assemble(limits)).collect::<Result<_>>()?;
    let mut settings = settings::read(streams, scope, warnings);
    settings::share_note_numbering(&mut settings, &mut sections);
    let mut document = Document {
        settings,
        fonts,
        styles: sheet.styles,
        lists: lists::read(streams, Sieve::new(scope), &usage, warnings),
        sections,
        background,
        footnote_separators,
        endnote_separators,
        ..Document::default()
    };
    lists::complete(&mut document, has_old_lists, warnings);
    mend::definitions(&mut document, scope);
    Ok(document)
}

/// `None` for a file that is older or encrypted, or whose header is damaged.
pub(super) fn open_word_97(mut root: Storage, options: &Options, warnings: &Warnings) -> Option<Streams> {
    root.sort();
    let base = FibBase::parse(&mut Cursor::new(&root.stream(WORD_DOCUMENT)?.get_up_to(0, LARGEST_FIB))).ok()?;
    (base.n_fib >= FibBase::FIRST_WORD_97).then(|| open_streams(root, options, warnings).ok())?
}

/// The streams of a storage that is not encrypted.
pub fn open_streams(root: Storage, options: &Options, warnings: &Warnings) -> Result<Streams> {
    let damaged = |message: String| Error::new(ErrorKind::Damaged, message);
    let stream = |name| root.stream(name).cloned().ok_or_else(|| damaged(format!("the {name} stream is missing")));
    let word_document = stream(WORD_DOCUMENT)?;
    let head = word_document.get_up_to(0, LARGEST_FIB);
    let bad_header = |cause| damaged(format!("the document's header {cause}"));
    let base = FibBase::parse(&mut Cursor::new(&head)).map_err(bad_header)?;
    if base == FibBase::default() {
        return Err(damaged("the document's header is overwritten with zeros".into()));
    }
    if base.has(FibBase::F_ENCRYPTED) {
        return Err(Error::new(ErrorKind::PasswordRequired, "the document is encrypted"));
    }
    if base.n_fib < FibBase::FIRST_WORD_97 {
        return word6::restate(root, &word_document, options.codepage, warnings).map_err(bad_header);
    }
    let fib = Fib::parse(&head).map_err(bad_header)?;
    let table = stream(base.table_stream())?.to_contiguous();
    let data = root.stream(DATA).cloned().unwrap_or_default();
    drop(head);
    Ok(Streams { fib, word_document, table, data, root, word6: None })
}
