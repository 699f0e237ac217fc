//! Compound files for tests, written by the `cfb` crate.

use std::io::{Cursor, Write};
use std::path::Path;

use cfb::{CompoundFile, Version};

/// A version 3 file with these streams. A path such as `ObjectPool/_1/Data` makes its storages.
pub fn compound(streams: &[(&str, &[u8])]) -> Vec<u8> {
    compound_of_version(Version::V3, streams)
}

pub(super) fn compound_of_version(version: Version, streams: &[(&str, &[u8])]) -> Vec<u8> {
    let mut file = CompoundFile::create_with_version(version, Cursor::new(Vec::new())).unwrap();
    for (path, bytes) in streams {
        let path = Path::new("/").join(path);
        file.create_storage_all(path.parent().unwrap()).unwrap();
        file.create_stream(path).unwrap().write_all(bytes).unwrap();
    }
    file.flush().unwrap();
    file.into_inner().into_inner()
}
