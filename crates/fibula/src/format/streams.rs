//! The streams that hold a document (MS-DOC 2.1), with the FIB that maps them.

use bytes::Bytes;

use super::Pair;
use super::fib::{FcLcb, Fib};
use super::word6::Encoding;
use crate::base::{Blob, Cursor, Parse, Storage};

pub const WORD_DOCUMENT: &str = "WordDocument";
pub const DATA: &str = "Data";
pub const OBJECT_POOL: &str = "ObjectPool";
pub const COMP_OBJ: &str = "\u{1}CompObj";
pub const MACROS: &str = "Macros";
/// Has a storage for each custom XML part, with the two streams below.
pub const DATA_STORE: &str = "MsoDataStore";
pub const ITEM: &str = "Item";
pub const ITEM_PROPERTIES: &str = "Properties";
pub const SIGNATURES: [&str; 2] = ["_signatures", "_xmlsignatures"];

#[derive(Clone, Debug, Default)]
pub struct Streams {
    pub fib: Fib,
    pub word_document: Blob,
    pub table: Bytes,
    /// Empty when the file has none.
    pub data: Blob,
    /// The storage that they are in.
    pub root: Storage,
    /// Set for Word 6 and 95, whose formatting pages and text are still in their own form.
    pub word6: Option<Encoding>,
}

impl Streams {
    /// The bytes that a pair points at in the table stream; empty when the file has no such structure.
    pub fn structure(&self, pair: Pair) -> Parse<&[u8]> {
        match self.fib.pair(pair) {
            FcLcb { lcb: 0, .. } => Ok(&[]),
            FcLcb { fc, lcb } => Cursor::at(&self.table, fc.offset())?.take(lcb as usize),
        }
    }
}
