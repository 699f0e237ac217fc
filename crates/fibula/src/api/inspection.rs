//! Looks inside a file, without converting it.

use std::fmt;

use bytes::Bytes;
use serde::Serialize;

use super::ReadOptions;
use crate::base::Result;
use crate::inspect::check::{self, Finding};
use crate::inspect::{dump, info};

/// What a file is, and what it holds beyond the page. It prints as a short report, and serialises as `fibula info
/// --json` does.
#[derive(Serialize)]
pub struct Info(info::Report);

/// The structures of a file. It prints as an indented tree, and serialises as `fibula dump --json` does.
#[derive(Serialize)]
pub struct Dump(dump::Dump);

impl Dump {
    /// Whether [`ReadOptions::dump`] knows a structure of this name.
    pub fn is_structure(name: &str) -> bool {
        dump::is_structure(name)
    }
}

impl ReadOptions {
    /// Reports on a file. One that is encrypted gives what is in the clear, even without its password.
    ///
    /// ```
    /// let info = fibula::ReadOptions::new().info(&std::fs::read("tests/fixtures/review.doc")?)?;
    /// assert!(info.to_string().contains("ten"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the file is no document, or the password is wrong.
    pub fn info(&self, bytes: &[u8]) -> Result<Info> {
        info::report(Bytes::copy_from_slice(bytes), &self.internal()).map(Info)
    }

    /// Lists the structures of a Word 6 or later file, or `only` the one of that name, such as `Clx`.
    ///
    /// # Errors
    ///
    /// When the file is no compound file. Damage inside one is part of the result.
    pub fn dump(&self, bytes: &[u8], only: Option<&str>) -> Result<Dump> {
        dump::dump(Bytes::copy_from_slice(bytes), &self.internal(), only).map(Dump)
    }

    /// Holds a Word 97 or later file to the rules of MS-DOC and MS-CFB.
    ///
    /// # Errors
    ///
    /// When the file is of another kind, or needs a password.
    pub fn check(&self, bytes: &[u8]) -> Result<Vec<Finding>> {
        check::check(Bytes::copy_from_slice(bytes), &self.internal())
    }
}

macro_rules! printed {
    ($($name:ident)*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

printed!(Info Dump);
