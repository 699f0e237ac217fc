//! The streams of a .doc file while they are being filled.

use crate::base::Storage;
use crate::format::fib::FcLcb;
use crate::format::{Fc, Pair};

pub(super) struct Output {
    /// The WordDocument stream.
    pub main: Vec<u8>,
    pub table: Vec<u8>,
    pub data: Vec<u8>,
    /// In the order of [`Pair::ALL`].
    pub pairs: Vec<FcLcb>,
    /// The streams and storages other than those three.
    pub root: Storage,
}

impl Output {
    pub fn new() -> Self {
        let pairs = vec![FcLcb::default(); Pair::ALL.len()];
        Self { main: Vec::new(), table: Vec::new(), data: Vec::new(), pairs, root: Storage::default() }
    }

    /// Adds a structure to the table stream. No bytes are no structure.
    pub fn add(&mut self, pair: Pair, bytes: &[u8]) {
        self.pairs[pair as usize] = FcLcb { fc: Fc(self.table.len() as u32), lcb: bytes.len() as u32 };
        self.table.extend_from_slice(bytes);
    }
}
