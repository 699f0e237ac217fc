//! A storage as a compound file of its own.

use std::io::{self, Write};
use std::time::UNIX_EPOCH;

use cfb::{CompoundFile, Version};
use uuid::Uuid;

use crate::base::Storage;

/// The same storage always gives the same bytes. It fails on names that MS-CFB forbids.
pub fn file(root: &Storage) -> io::Result<Vec<u8>> {
    let mut file = CompoundFile::create_with_version(Version::V3, io::Cursor::new(Vec::new()))?;
    let mut pending = vec![(String::new(), root)];
    while let Some((path, storage)) = pending.pop() {
        file.set_storage_clsid(format!("{path}/"), Uuid::from_bytes_le(storage.class_id))?;
        for stream in &storage.streams {
            let mut out = file.create_stream(format!("{path}/{}", stream.name))?;
            out.write_all(&stream.data.bytes())?;
            out.flush()?;
        }
        for child in &storage.storages {
            let path = format!("{path}/{}", child.name);
            file.create_storage(&path)?;
            file.set_created_time(&path, UNIX_EPOCH)?;
            file.set_modified_time(&path, UNIX_EPOCH)?;
            pending.push((path, child));
        }
    }
    file.flush()?;
    Ok(file.into_inner().into_inner())
}
