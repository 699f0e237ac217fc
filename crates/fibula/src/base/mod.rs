//! What every layer shares: bytes, errors, warnings and limits. It imports nothing from the rest of the crate.

mod blob;
pub mod codepage;
mod cursor;
mod error;
mod limits;
mod storage;
pub mod symbol;
pub mod text_encoding;
mod warning;
pub mod xml;

pub use blob::Blob;
pub use cursor::{Cursor, Malformed, Parse};
pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;
pub use storage::{Storage, Stream};
pub use warning::{Warning, WarningKind, Warnings};
