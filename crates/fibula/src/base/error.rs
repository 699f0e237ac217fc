//! Failures that cost the whole document.

use std::{fmt, io};

/// The result of reading or writing a document.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a document could not be read or written. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is not a Word document that fibula reads.
    NotWord,
    /// The file is encrypted, and no password was given.
    PasswordRequired,
    /// The password does not open the file.
    WrongPassword,
    /// The file is protected by a rights management server.
    RightsManaged,
    /// The file is a Word document, but too damaged to give any text.
    Damaged,
    /// The file goes past one of the [`Limits`](crate::Limits).
    Limit,
    /// Reading or writing failed.
    Io,
}

impl ErrorKind {
    /// The stable name that reports use, such as `not-word`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotWord => "not-word",
            Self::PasswordRequired => "password-required",
            Self::WrongPassword => "wrong-password",
            Self::RightsManaged => "rights-managed",
            Self::Damaged => "damaged",
            Self::Limit => "limit",
            Self::Io => "io",
        }
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
