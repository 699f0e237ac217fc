//! Gets what is left out of a damaged Word file.
//!
//! `find` comes up with the streams, `rebuild` replaces the structures that are lost, and the ordinary reader does the
//! rest.

mod find;
mod pages;
mod rebuild;
#[cfg(test)]
mod tests;

use bytes::Bytes;

use super::{InputFormat, Options, doc};
use crate::base::{Error, ErrorKind, Result, Storage, WarningKind, Warnings};
use crate::format::fib::FibBase;
use crate::model::Document;

type Outcome = Result<(Document, InputFormat)>;

/// Reads a file with `ordinary`, and turns to recovery only when that meets damage.
pub(super) fn read(
    file: &Bytes,
    options: &Options,
    warnings: &Warnings,
    ordinary: impl FnOnce(&Warnings) -> Outcome,
) -> Outcome {
    let first_warnings = Warnings::default();
    let first = ordinary(&first_warnings);
    let is_suspect = match &first {
        Ok(_) => first_warnings.has(WarningKind::Damaged),
        Err(error) => matches!(error.kind(), ErrorKind::Damaged | ErrorKind::NotWord),
    };
    if is_suspect {
        let own = Warnings::default();
        if let Some((recovered, losses)) = recover(file, first.is_ok(), options, &own) {
            if recovered.is_ok() {
                let message = format_args!("recovered; {}; deleted or hidden text may show", losses.join("; "));
                warnings.add(WarningKind::Recovered, "document", message);
                warnings.append(own);
                return recovered;
            } else if first.is_err() {
                return recovered;
            }
        }
    }
    warnings.append(first_warnings);
    first
}

/// The result with what was lost. `None` when this is no Word file, or when there is nothing to add to what was read.
fn recover(
    file: &Bytes,
    was_read: bool,
    options: &Options,
    warnings: &Warnings,
) -> Option<(Outcome, Vec<&'static str>)> {
    let mut losses = Vec::new();
    let found = find::streams(file, &options.limits, warnings, &mut losses)?;
    let base = find::fib_base(&found.word_document);
    let as_it_is = |root: Storage| doc::read(root, options, warnings);
    let outcome = match base {
        Some(base) if base.has(FibBase::F_ENCRYPTED) => {
            if was_read {
                return None;
            }
            as_it_is(found.into_root(&base))
        }
        Some(base) if base.n_fib < FibBase::FIRST_WORD_97 => {
            if was_read && losses.is_empty() {
                return None;
            }
            let word_document = found.word_document.clone();
            match as_it_is(found.into_root(&base)) {
                Ok(read) => Ok(read),
                Err(_) => {
                    let streams = rebuild::from_8_bit_text(&word_document, &base, options, &mut losses)?;
                    doc::read_streams(&streams, &options.limits, warnings).map(|read| (read, InputFormat::Word6))
                }
            }
        }
        _ => {
            let streams = rebuild::streams(found, base, options, &mut losses)?;
            if was_read && losses.is_empty() {
                return None;
            }
            doc::read_streams(&streams, &options.limits, warnings).map(|read| (read, InputFormat::Word97))
        }
    };
    if losses.is_empty() {
        losses.push("the structure of the file is repaired");
    }
    Some((outcome, losses))
}

/// The error of a stream that has no compound file, should nothing be found in it.
pub(super) fn bare_stream_error() -> Error {
    Error::new(ErrorKind::Damaged, "the file starts as a Word stream does, but holds no text")
}
