//! Named streams as one input, with no sizes or checksums for a mutation to break.
//!
//! Each is a separator, a path, a line feed and the bytes.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::base::{Storage, Stream};

pub(super) const SEPARATOR: &[u8] = b"\n==== ";
/// Mutations of a path must not make storages nest deeper than a reader would let them.
const DEEPEST: usize = 8;

fn entries(input: &[u8]) -> impl Iterator<Item = (&str, &[u8])> {
    let starts: Vec<_> = memchr::memmem::find_iter(input, SEPARATOR).chain([input.len()]).collect();
    (1..starts.len()).filter_map(move |index| {
        let entry = &input[starts[index - 1] + SEPARATOR.len()..starts[index]];
        let (path, rest) = entry.split_at(memchr::memchr(b'\n', entry)?);
        Some((str::from_utf8(path).ok()?, &rest[1..]))
    })
}

pub(super) fn storage(input: &[u8]) -> Storage {
    let mut root = Storage::default();
    for (path, data) in entries(input) {
        let (folders, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut storage = &mut root;
        for folder in folders.split_terminator('/').take(DEEPEST) {
            let index = storage.storages.iter().position(|it| it.name == folder).unwrap_or_else(|| {
                storage.storages.push(Storage { name: folder.into(), ..Storage::default() });
                storage.storages.len() - 1
            });
            storage = &mut storage.storages[index];
        }
        storage.streams.push(Stream { name: name.into(), data: data.to_vec().into() });
    }
    root
}

pub(super) fn archive(input: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, data) in entries(input) {
        archive.start_file(path, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        archive.write_all(data)?;
    }
    Ok(archive.finish()?.into_inner())
}
