//! A tree of named streams: a compound file, or an embedded object inside one.

use serde::Serialize;

use super::Blob;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Storage {
    pub name: String,
    /// The CLSID of the program that owns it, as stored.
    pub class_id: [u8; 16],
    pub streams: Vec<Stream>,
    pub storages: Vec<Storage>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Stream {
    pub name: String,
    pub data: Blob,
}

impl Storage {
    /// The stream directly in this storage. Names ignore case (MS-CFB 2.6.4).
    pub fn stream(&self, name: &str) -> Option<&Blob> {
        self.streams.iter().find(|stream| stream.name.eq_ignore_ascii_case(name)).map(|stream| &stream.data)
    }

    /// Puts everything in it in the order of the names, as the order in a file means nothing.
    pub fn sort(&mut self) {
        let mut pending = vec![self];
        while let Some(storage) = pending.pop() {
            storage.streams.sort_by(|a, b| a.name.cmp(&b.name));
            storage.storages.sort_by(|a, b| a.name.cmp(&b.name));
            pending.extend(&mut storage.storages);
        }
    }

    /// The storage directly in this one.
    pub fn storage(&self, name: &str) -> Option<&Storage> {
        self.storages.iter().find(|storage| storage.name.eq_ignore_ascii_case(name))
    }
}
