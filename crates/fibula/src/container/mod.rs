//! The compound file (MS-CFB) that holds a document's streams, and what kind of file some bytes are.

mod allocation;
pub mod audit;
mod directory;
pub mod encryption;
mod header;
mod repair;
pub mod sniff;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use bytes::Bytes;

use self::allocation::Sectors;
use self::directory::{Directory, Entry, ObjectType};
use self::header::{Header, MINI_STREAM_CUTOFF};
pub use self::header::{MINI_SECTOR_SIZE, SIGNATURE};
pub use self::repair::Repaired;
use crate::base::{Blob, Error, ErrorKind, Limits, Malformed, Result, Storage, Stream, Warnings};

/// The root storage of a compound file. Its streams share the bytes of `file`.
pub fn open(file: &Bytes, limits: &Limits, warnings: &Warnings) -> Result<Storage> {
    if !file.starts_with(&SIGNATURE) {
        return Err(Error::new(ErrorKind::NotWord, "not a compound file"));
    }
    let header = Header::parse(file).map_err(|cause| damaged("header", cause))?;
    let mut sectors = Sectors::regular(file, &header);

    let chain = sectors.whole_chain(header.first_directory_sector);
    let directory = Directory::parse(&chain.blob(file).bytes(), &header, chain.is_whole, warnings)
        .map_err(|cause| damaged("directory", cause))?;

    // The root's size is often too small for the mini sectors in use, so only its chain counts.
    let mini_stream = sectors.whole_chain(directory.entry(Directory::ROOT).starting_sector);
    let mini_fat = sectors.whole_chain(header.first_mini_fat_sector).blob(file);
    let mini_sectors = Sectors::mini(&mini_fat.bytes(), &mini_stream);
    read_root(file, &directory, sectors, mini_sectors, limits, warnings)
}

fn read_root(
    file: &Bytes,
    directory: &Directory,
    sectors: Sectors,
    mini_sectors: Sectors,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<Storage> {
    let allowance = limits.expanded_size(file.len());
    Reader { file, directory, sectors, mini_sectors, allowance, limits, warnings }.storage(Directory::ROOT, 0)
}

fn damaged(part: &str, cause: Malformed) -> Error {
    Error::new(ErrorKind::Damaged, format!("the {part} of the compound file {cause}"))
}

struct Reader<'a> {
    file: &'a Bytes,
    directory: &'a Directory,
    sectors: Sectors,
    mini_sectors: Sectors,
    /// How many more bytes the streams may hold. They can share sectors, so the file's size is no bound.
    allowance: usize,
    limits: &'a Limits,
    warnings: &'a Warnings,
}

impl Reader<'_> {
    fn storage(&mut self, id: usize, depth: usize) -> Result<Storage> {
        self.limits.check_nesting("storages", depth)?;
        let own = self.directory.entry(id);
        let mut storage = Storage { name: own.name.clone(), class_id: own.clsid, ..Storage::default() };
        for &child in self.directory.children(id) {
            let entry = self.directory.entry(child);
            match entry.object_type {
                ObjectType::Stream => {
                    storage.streams.push(Stream { name: entry.name.clone(), data: self.data(entry)? })
                }
                ObjectType::Storage => storage.storages.push(self.storage(child, depth + 1)?),
                ObjectType::Unallocated => {}
            }
        }
        Ok(storage)
    }

    fn data(&mut self, entry: &Entry) -> Result<Blob> {
        let size = usize::try_from(entry.stream_size).unwrap_or(usize::MAX);
        let sectors = if size < MINI_STREAM_CUTOFF { &mut self.mini_sectors } else { &mut self.sectors };
        let data = sectors.chain(entry.starting_sector, size).blob(self.file);
        self.allowance = self.allowance.checked_sub(data.len()).ok_or_else(|| {
            Error::new(ErrorKind::Limit, "the streams of the compound file add up to many times its size")
        })?;
        if data.len() < size {
            self.warnings.damaged(
                format_args!("stream {}", entry.name.trim_start_matches(char::is_control)),
                format_args!("only {} of its {size} bytes are in the file; the rest is missing", data.len()),
            );
        }
        Ok(data)
    }
}
