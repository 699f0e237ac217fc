//! Losses that cost a part of the document.

use std::cell::RefCell;
use std::fmt;

use super::{Malformed, Parse};

/// Something that was lost or repaired. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What sort of thing went wrong.
    pub kind: WarningKind,
    /// The structure or part of the document, such as `list table`.
    pub place: String,
    /// What is wrong with it, and what that costs.
    pub message: String,
}

/// The sort of a [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A part of the file is damaged, and what it held is missing or repaired.
    Damaged,
    /// The file holds something that fibula does not read.
    Unsupported,
    /// The output format cannot hold something that the document has.
    NotConverted,
    /// The file is too damaged to be read as it is, and the document was pieced together from its remains.
    Recovered,
}

impl WarningKind {
    /// The stable name that reports use, such as `damaged`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Damaged => "damaged",
            Self::Unsupported => "unsupported",
            Self::NotConverted => "not-converted",
            Self::Recovered => "recovered",
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// Collects warnings, each once, and few enough that a hostile file cannot flood a log.
#[derive(Debug, Default)]
pub struct Warnings(RefCell<Vec<Warning>>);

impl Warnings {
    const MOST: usize = 100;

    pub fn add(&self, kind: WarningKind, place: impl fmt::Display, message: impl fmt::Display) {
        let mut warnings = self.0.borrow_mut();
        let warning = match warnings.len() {
            ..Self::MOST => Warning { kind, place: printable(place), message: printable(message) },
            Self::MOST => Warning { kind, place: "document".into(), message: "further warnings are left out".into() },
            _ => return,
        };
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub fn damaged(&self, place: impl fmt::Display, message: impl fmt::Display) {
        self.add(WarningKind::Damaged, place, message);
    }

    /// The parsed structure, or `None` and a warning that says what its loss costs.
    #[inline]
    pub fn optional<T>(&self, parsed: Parse<T>, place: &str, cost: &str) -> Option<T> {
        parsed.map_err(|cause| self.malformed(place, cause, cost)).ok()
    }

    #[cold]
    fn malformed(&self, place: &str, cause: Malformed, cost: &str) {
        self.damaged(place, format_args!("{cause}; {cost}"));
    }

    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }

    pub fn has(&self, kind: WarningKind) -> bool {
        self.0.borrow().iter().any(|warning| warning.kind == kind)
    }

    pub fn append(&self, others: Self) {
        for Warning { kind, place, message } in others.into_vec() {
            self.add(kind, place, message);
        }
    }

    pub fn into_vec(self) -> Vec<Warning> {
        self.0.into_inner()
    }
}

/// Names from the file can end up in a message, and their control characters must not reach a terminal.
fn printable(text: impl fmt::Display) -> String {
    text.to_string().replace(char::is_control, "\u{FFFD}")
}
