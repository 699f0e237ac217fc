//! Finds the streams of a document: through the repaired directory, or else by their content.

use bytes::Bytes;
use memchr::memmem;

use crate::base::{Cursor, Limits, Storage, Stream, Warnings};
use crate::container::sniff::{StorageKind, sniff_storage};
use crate::container::{self, MINI_SECTOR_SIZE, Repaired, SIGNATURE};
use crate::format::fib::FibBase;
use crate::format::streams::WORD_DOCUMENT;

const TABLE_STREAMS: [&str; 2] = ["1Table", "0Table"];

pub(super) struct Found {
    pub word_document: Bytes,
    /// Empty when the directory is lost.
    pub root: Storage,
    /// Where to look for a table stream that `root` lacks.
    pub data: Bytes,
}

impl Found {
    /// A storage for the ordinary reader, which needs a table stream to be there before it asks for a password.
    pub fn into_root(self, base: &FibBase) -> Storage {
        let mut root = self.root;
        root.streams.insert(0, Stream { name: WORD_DOCUMENT.into(), data: self.word_document.into() });
        root.streams.push(Stream { name: base.table_stream().into(), data: Default::default() });
        root
    }
}

pub(super) fn streams(file: &Bytes, limits: &Limits, warnings: &Warnings, losses: &mut Vec<&str>) -> Option<Found> {
    if fib_base(file).is_some() {
        losses.push("the file is one stream without its compound file");
        return Some(Found { word_document: file.clone(), root: Storage::default(), data: file.clone() });
    }
    let mut repaired = Repaired::new(file)?;
    let root = repaired.root(limits, warnings).unwrap_or_default();
    match sniff_storage(&root) {
        StorageKind::Word => {}
        StorageKind::Other if !only_embeds_a_document(&root) => {}
        _ => return None,
    }
    let listed = root.stream(WORD_DOCUMENT).map(|stream| stream.to_contiguous()).filter(|stream| !stream.is_empty());
    let data = repaired.data();
    if let Some(word_document) = listed {
        let unrepaired = container::open(file, limits, &Warnings::default()).unwrap_or_default();
        let differs = |name: &&str| {
            root.stream(name).map(|data| data.bytes()) != unrepaired.stream(name).map(|data| data.bytes())
        };
        if TABLE_STREAMS.iter().chain(&[WORD_DOCUMENT]).any(differs) {
            losses.push("the allocation table or directory is repaired");
        }
        return (!belongs_to_another(file, &word_document) || !has_foreign_stream(&root)).then_some(Found {
            word_document,
            root,
            data,
        });
    }
    let start = starts(file).find(|&start| fib_base(&file[start..]).is_some_and(|base| is_plausible(&base)))?;
    // An archive that holds a whole compound file is not that file.
    if starts(&file[..start]).skip(1).any(|start| file[start..].starts_with(&SIGNATURE)) {
        return None;
    }
    let word_document = repaired.stream_at(start);
    losses.push("the directory is lost, with pictures, objects and properties");
    (!belongs_to_another(file, &word_document)).then_some(Found { word_document, root, data })
}

/// The offsets at which a stream can start.
pub(super) fn starts(bytes: &[u8]) -> impl Iterator<Item = usize> + use<> {
    (0..bytes.len()).step_by(MINI_SECTOR_SIZE)
}

/// The start of a FIB of Word 6 or later, if that is what `stream` starts with.
pub(super) fn fib_base(stream: &[u8]) -> Option<FibBase> {
    const MAGIC_NUMBERS: [u16; 5] = [0xA5EC, 0xA5DC, 0xA697, 0xA698, 0xA699];
    const VERSIONS: std::ops::RangeInclusive<u16> = 0x65..=0x112;
    let base = FibBase::parse(&mut Cursor::new(stream)).ok()?;
    (MAGIC_NUMBERS.contains(&base.w_ident) && VERSIONS.contains(&base.n_fib)).then_some(base)
}

/// Four bytes can match by chance; where the text starts is a further test.
fn is_plausible(base: &FibBase) -> bool {
    const LATEST_TEXT_START: usize = 1 << 16;
    base.fc_min.offset() <= LATEST_TEXT_START && base.fc_min <= base.fc_mac
}

fn only_embeds_a_document(root: &Storage) -> bool {
    fn holds_one(storage: &Storage) -> bool {
        storage.stream(WORD_DOCUMENT).is_some() || storage.storages.iter().any(holds_one)
    }
    TABLE_STREAMS.iter().all(|name| root.stream(name).is_none()) && holds_one(root)
}

/// A broken directory can put the streams of an embedded document beside those of its host.
fn has_foreign_stream(root: &Storage) -> bool {
    let mut others = root.clone();
    others.streams.retain(|stream| !stream.name.eq_ignore_ascii_case(WORD_DOCUMENT));
    sniff_storage(&others) != StorageKind::Other
}

/// Whether the file has a workbook or slides that the document does not embed, so that it is the embedded one.
fn belongs_to_another(file: &[u8], word_document: &[u8]) -> bool {
    const FOREIGN_STARTS: [&[u8]; 3] = [
        b"\x09\x08\x10\0\0\x06\x05\0", // The BOF record of Excel 97,
        b"\x09\x08\x08\0\0\x05\x05\0", // that of Excel 5,
        b"\x0F\0\xE8\x03",             // and the DocumentContainer of PowerPoint.
    ];
    const OBJECT_FIELDS: [&[u8]; 4] = [b"EMBED ", b"E\0M\0B\0E\0D\0 \0", b"LINK Excel", b"L\0I\0N\0K\0 \0E\0x\0"];
    starts(file).any(|start| FOREIGN_STARTS.iter().any(|mark| file[start..].starts_with(mark)))
        && !OBJECT_FIELDS.iter().any(|field| memmem::find(word_document, field).is_some())
}
