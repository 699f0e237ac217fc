//! Holds a file to the rules of MS-DOC and MS-CFB. It judges what is stored, and shares none of the reader's repairs.

mod anchors;
mod definitions;
mod fields;
mod formatting;
mod layout;
mod rules;
mod tables;
#[cfg(test)]
mod tests;
mod text;

use std::fmt::{self, Write};

use bytes::Bytes;

use self::definitions::Definitions;
use self::formatting::Formatting;
use self::rules::{Report, Rule};
use self::text::Text;
use crate::base::{Cursor, Error, ErrorKind, Result, Warnings};
use crate::container::audit::{Fault, audit};
use crate::container::sniff::{StorageKind, sniff_storage};
use crate::format::fib::{FibBase, LARGEST_FIB};
use crate::format::streams::WORD_DOCUMENT;
use crate::{container, read};

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// A reader that trusts the file loses or misplaces content.
    Error,
    /// The file breaks a rule, but readers have an evident way on.
    Warning,
    /// Harmless, or something that Word itself writes.
    Note,
}

impl Severity {
    /// `"error"`, `"warning"` or `"note"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A place where a file breaks a rule of its format. It displays as one line with no control characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's id, such as `"field-nesting"`. It stays the same between releases.
    pub rule: &'static str,
    /// Where the rule is specified, such as `"MS-DOC 2.8.25"`.
    pub section: &'static str,
    /// The stream, structure or character position, for people to read.
    pub place: String,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong there, for people to read.
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { rule, section, place, severity, message } = self;
        format!("{}: {place}: {message} [{rule}, {section}]", severity.name()).chars().try_for_each(|c| {
            let breaks_line = c.is_control() || (c.is_whitespace() && c != ' ');
            if breaks_line { write!(f, "{}", c.escape_unicode()) } else { f.write_char(c) }
        })
    }
}

/// The findings, gravest first. It fails only for a file that cannot be checked.
pub fn check(file: Bytes, options: &read::Options) -> Result<Vec<Finding>> {
    let limits = &options.limits;
    if file.len() > limits.file_size {
        return Err(Error::new(ErrorKind::Limit, format!("the file is larger than {} bytes", limits.file_size)));
    }
    let mut report = Report::new();
    if file.starts_with(&container::SIGNATURE) {
        audit(&file, &mut |fault, place, message| report.add(rule_of(fault), place, message));
    }
    match check_document(&file, options, &mut report) {
        Err(error) if error.kind() == ErrorKind::Damaged => report.add(Rule::Streams, "file", error),
        outcome => outcome?,
    }
    Ok(report.finish())
}

fn rule_of(fault: Fault) -> Rule {
    match fault {
        Fault::Header => Rule::CfbHeader,
        Fault::Counts => Rule::CfbCounts,
        Fault::Chain => Rule::CfbChain,
        Fault::Size => Rule::CfbSize,
        Fault::Directory => Rule::CfbDirectory,
        Fault::Order => Rule::CfbOrder,
    }
}

fn check_document(file: &Bytes, options: &read::Options, report: &mut Report) -> Result<()> {
    let unsupported = |what: &str| {
        Error::new(ErrorKind::NotWord, format!("only Word 97-2003 files can be checked, and this is {what}"))
    };
    if !file.starts_with(&container::SIGNATURE) {
        return Err(unsupported("not a compound file"));
    }
    // What these would say of the container, the audit has said.
    let warnings = Warnings::default();
    let root = container::open(file, &options.limits, &warnings)?;
    match sniff_storage(&root) {
        StorageKind::Word => {}
        other => return Err(unsupported(other.describe())),
    }
    let base = root.stream(WORD_DOCUMENT).map(|main| FibBase::parse(&mut Cursor::new(&main.get_up_to(0, LARGEST_FIB))));
    if matches!(base, Some(Ok(base)) if (1..FibBase::FIRST_WORD_97).contains(&base.n_fib)) {
        return Err(unsupported("a Word 6 or 95 file"));
    }
    let root = container::encryption::decrypt(root, options.password.as_deref(), &options.limits, &warnings)?;
    let streams = read::open_streams(root, options, &warnings)?;

    layout::check(&streams, report);
    let definitions = Definitions::check(&streams, report);
    let Some(text) = Text::check(&streams, options.limits.expanded_size(file.len()), report)? else { return Ok(()) };
    let formatting = Formatting::check(&streams, &text, &definitions, report);
    anchors::check(&streams, &text, report);
    fields::check(&streams, &text, &formatting, report);
    tables::check(&streams.fib, &text, &formatting, report);
    Ok(())
}
