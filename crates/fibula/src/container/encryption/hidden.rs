//! What RC4 CryptoAPI moves out of sight: the properties and the embedded objects.

use std::io::Read;

use bytes::Bytes;
use flate2::bufread::ZlibDecoder;
use rustc_hash::FxHashSet;

use super::key::Key;
use crate::base::{Blob, Cursor, Error, ErrorKind, Limits, Malformed, Parse, Result, Storage, Stream, Warnings};
use crate::container::{self, header::SIGNATURE};
use crate::format::streams::{DATA, OBJECT_POOL};

pub const ENCRYPTED_SUMMARY: &str = "encryption";
pub const SUMMARY_HEADER_SIZE: usize = 8;
pub const F_STREAM: u8 = 1;
const FOBJH_SIZE: u16 = 8;
const F_COMPRESSED: u16 = 1;
/// How much compressed data is searched for the signature of a compound file.
const PROBE_SIZE: usize = 1024;

/// Puts both back where a document without a password has them. The Data stream is decrypted already.
pub fn restore(root: &mut Storage, key: &Key, limits: &Limits, warnings: &Warnings) -> Result<()> {
    if let Some(index) = root.streams.iter().position(|stream| stream.name.eq_ignore_ascii_case(ENCRYPTED_SUMMARY)) {
        let entries = summary(&root.streams.remove(index).data, key);
        let entries = warnings.optional(entries, "encrypted summary", "the properties are missing").unwrap_or_default();
        // A placeholder stands under the name of one of them.
        let names: FxHashSet<_> = entries.iter().map(|(stream, _)| stream.name.to_ascii_lowercase()).collect();
        root.streams.retain(|stream| !names.contains(&stream.name.to_ascii_lowercase()));
        for (stream, is_stream) in entries {
            match is_stream {
                true => root.streams.push(stream),
                false => root.storages.extend(open(stream.name, &stream.data.to_contiguous(), limits, warnings)?),
            }
        }
    }
    if let (Some(data), None) = (root.stream(DATA), root.storage(OBJECT_POOL)) {
        let storages = objects(&data.to_contiguous(), limits, warnings)?;
        if !storages.is_empty() {
            root.storages.push(Storage { name: OBJECT_POOL.into(), storages, ..Storage::default() });
        }
    }
    Ok(())
}

/// Each entry, and whether it is a stream rather than a storage (MS-OFFCRYPTO 2.3.5.4).
fn summary(stream: &Blob, key: &Key) -> Parse<Vec<(Stream, bool)>> {
    let mut unused = stream.len();
    let mut part = |offset: u32, size: u32, block: u16| -> Parse<Vec<u8>> {
        let mut bytes = stream.get(offset as usize, size as usize).ok_or(Malformed::OUT_OF_BOUNDS)?.into_owned();
        unused = unused.checked_sub(bytes.len()).ok_or(Malformed("has parts that overlap"))?;
        key.apply(block.into(), &mut bytes);
        Ok(bytes)
    };
    let header = part(0, SUMMARY_HEADER_SIZE as u32, 0)?;
    let mut header = Cursor::new(&header);
    let descriptors = part(header.u32()?, header.u32()?, 0)?;
    let mut cursor = Cursor::new(&descriptors);
    let mut entries = Vec::new();
    for _ in 0..cursor.u32()? {
        let data = part(cursor.u32()?, cursor.u32()?, cursor.u16()?)?.into();
        let (name_size, flags, _reserved) = (cursor.u8()?, cursor.u8()?, cursor.u32()?);
        let (name, _terminator) = (cursor.utf16(name_size.into())?, cursor.u16()?);
        entries.push((Stream { name, data }, flags & F_STREAM != 0));
    }
    Ok(entries)
}

/// The objects of the Data stream, each named for its offset, which is what the text refers to it by. Nothing lists
/// them, so they are told by an FOBJH (MS-DOC 2.9.94) with a compound file behind it.
fn objects(data: &Bytes, limits: &Limits, warnings: &Warnings) -> Result<Vec<Storage>> {
    let mut allowance = limits.expanded_size(data.len());
    let mut storages = Vec::new();
    let mut end = 0;
    for offset in memchr::memmem::find_iter(data, &FOBJH_SIZE.to_le_bytes()) {
        if offset < end {
            continue;
        }
        let Ok(Some((stored, is_compressed))) = object_at(&data[offset..]) else { continue };
        end = offset + usize::from(FOBJH_SIZE) + stored.len();
        let name = format!("_{offset}");
        let file = if is_compressed {
            let mut file = Vec::new();
            if ZlibDecoder::new(stored).take((allowance as u64).saturating_add(1)).read_to_end(&mut file).is_err() {
                warnings.damaged(format_args!("object {name}"), "its compressed data is damaged; a part is missing");
            }
            file.into()
        } else {
            data.slice_ref(stored)
        };
        allowance = allowance.checked_sub(file.len()).ok_or_else(too_large)?;
        let storage = open(name, &file, limits, warnings)?;
        // Streams can share sectors, and so hold more than their file.
        let excess = storage.as_ref().map_or(0, size).saturating_sub(file.len());
        allowance = allowance.checked_sub(excess).ok_or_else(too_large)?;
        storages.extend(storage);
    }
    Ok(storages)
}

/// Adds the compound file of an object to the Data stream, behind its FOBJH.
pub fn push_object(data: &mut Vec<u8>, file: &[u8]) {
    let (flags, size) = (0, usize::from(FOBJH_SIZE) + file.len());
    data.extend([FOBJH_SIZE, flags].map(u16::to_le_bytes).as_flattened());
    data.extend((size as u32).to_le_bytes());
    data.extend_from_slice(file);
}

fn too_large() -> Error {
    Error::new(ErrorKind::Limit, "the embedded objects expand to many times the size of the file")
}

fn size(storage: &Storage) -> usize {
    storage.streams.iter().map(|stream| stream.data.len()).chain(storage.storages.iter().map(size)).sum()
}

/// The stored bytes of the object that starts here, and whether they are compressed.
fn object_at(bytes: &[u8]) -> Parse<Option<(&[u8], bool)>> {
    let mut cursor = Cursor::new(bytes);
    let (header_size, flags, size) = (cursor.u16()?, cursor.u16()?, cursor.u32()?);
    let stored = cursor.take(size.saturating_sub(header_size.into()) as usize)?;
    let is_compressed = flags & F_COMPRESSED != 0;
    let is_object = if is_compressed { inflates_to_compound_file(stored) } else { stored.starts_with(&SIGNATURE) };
    Ok(is_object.then_some((stored, is_compressed)))
}

fn inflates_to_compound_file(stored: &[u8]) -> bool {
    // RFC 1950 2.2, which rules out most bytes before a decoder is made.
    const HEADER_CHECK: u16 = 31;
    let mut start = [0; SIGNATURE.len()];
    stored.first_chunk().is_some_and(|header| u16::from_be_bytes(*header).is_multiple_of(HEADER_CHECK))
        && ZlibDecoder::new(&stored[..stored.len().min(PROBE_SIZE)]).read_exact(&mut start).is_ok()
        && start == SIGNATURE
}

fn open(name: String, file: &Bytes, limits: &Limits, warnings: &Warnings) -> Result<Option<Storage>> {
    match container::open(file, limits, warnings) {
        Ok(storage) => Ok(Some(Storage { name, ..storage })),
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        Err(error) => {
            warnings.damaged(format_args!("storage {name}"), format_args!("{error}; what it held is missing"));
            Ok(None)
        }
    }
}
