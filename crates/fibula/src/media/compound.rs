//! A storage as a compound file of its own (MS-CFB, version 3). Every stream is laid out in one piece, so the time
//! is that of copying it; the `cfb` crate searches the whole FAT for each new sector.

use std::io;

use crate::base::{Blob, Storage};

const SIGNATURE: [u8; 8] = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
const MINOR_VERSION: u16 = 0x3E;
const MAJOR_VERSION: u16 = 3;
const BYTE_ORDER: u16 = 0xFFFE;
const SECTOR_SIZE: usize = 512;
const MINI_SECTOR_SIZE: usize = 64;
const MINI_STREAM_CUTOFF: usize = 4096;
const LARGEST_STREAM: usize = 0x8000_0000;
const IDS_PER_SECTOR: usize = SECTOR_SIZE / size_of::<u32>();
const HEADER_DIFAT_LEN: usize = 109;
const ENTRY_SIZE: usize = 128;
const NAME_SIZE: usize = 64;

const DIFSECT: u32 = 0xFFFF_FFFC;
const FATSECT: u32 = 0xFFFF_FFFD;
const ENDOFCHAIN: u32 = 0xFFFF_FFFE;
const FREESECT: u32 = 0xFFFF_FFFF;
const NOSTREAM: u32 = 0xFFFF_FFFF;

const STORAGE: u8 = 1;
const STREAM: u8 = 2;
const ROOT_STORAGE: u8 = 5;

/// The same storage always gives the same bytes. It fails on names that MS-CFB forbids.
pub fn file(root: &Storage) -> io::Result<Vec<u8>> {
    let mut entries = directory(root)?;
    let content: usize = entries.iter().filter_map(|entry| entry.data).map(Blob::len).sum();
    let mut sectors = Sectors::new(SECTOR_SIZE);
    sectors.bytes.reserve(content + content / (IDS_PER_SECTOR / 2) + (entries.len() + 4) * SECTOR_SIZE);
    sectors.bytes.resize(SECTOR_SIZE, 0);
    let mut mini = Sectors::new(MINI_SECTOR_SIZE);
    for entry in &mut entries {
        let Some(data) = entry.data else { continue };
        if data.len() > LARGEST_STREAM {
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, "a stream is larger than 2 GiB"));
        }
        let place = if data.len() < MINI_STREAM_CUTOFF { &mut mini } else { &mut sectors };
        (entry.start, entry.size) = (place.add(&data.bytes()), data.len());
    }
    (entries[0].start, entries[0].size) = (sectors.add(&mini.bytes), mini.bytes.len());
    let mini_fat = whole_sectors(mini.fat);
    let first_mini_fat = sectors.add(&mini_fat);
    entries.resize_with(entries.len().next_multiple_of(SECTOR_SIZE / ENTRY_SIZE), Entry::unused);
    let first_directory = sectors.add(&entries.iter().flat_map(Entry::to_bytes).collect::<Vec<_>>());

    // The FAT also covers its own sectors and those of the DIFAT.
    let Sectors { mut bytes, mut fat, .. } = sectors;
    let difat_len = |fat_len: usize| fat_len.saturating_sub(HEADER_DIFAT_LEN).div_ceil(IDS_PER_SECTOR - 1);
    let mut fat_len = fat.len() / IDS_PER_SECTOR;
    while fat_len * IDS_PER_SECTOR < fat.len() + fat_len + difat_len(fat_len) {
        fat_len += 1;
    }
    let (first_fat, first_difat, difat_len) = (fat.len(), fat.len() + fat_len, difat_len(fat_len));
    fat.resize(first_difat, FATSECT);
    fat.resize(first_difat + difat_len, DIFSECT);
    bytes.extend(whole_sectors(fat));
    let mut difat = (first_fat as u32..first_difat as u32).chain(std::iter::repeat(FREESECT));
    let difat_sector = |index| if index < difat_len { (first_difat + index) as u32 } else { ENDOFCHAIN };

    let (clsid, reserved, directory_len, transaction) = ([0; 16], [0; 6], 0, 0);
    let shifts = [SECTOR_SIZE, MINI_SECTOR_SIZE].map(|size| size.ilog2() as u16);
    let versions = [MINOR_VERSION, MAJOR_VERSION, BYTE_ORDER, shifts[0], shifts[1]].map(u16::to_le_bytes);
    let mut header = [&SIGNATURE[..], &clsid, versions.as_flattened(), &reserved].concat();
    let fields = [directory_len, fat_len as u32, first_directory, transaction, MINI_STREAM_CUTOFF as u32]
        .into_iter()
        .chain([first_mini_fat, (mini_fat.len() / SECTOR_SIZE) as u32, difat_sector(0), difat_len as u32]);
    header.extend(fields.chain(difat.by_ref().take(HEADER_DIFAT_LEN)).flat_map(u32::to_le_bytes));
    bytes[..SECTOR_SIZE].copy_from_slice(&header);
    for next in 1..=difat_len {
        bytes.extend(difat.by_ref().take(IDS_PER_SECTOR - 1).chain([difat_sector(next)]).flat_map(u32::to_le_bytes));
    }
    Ok(bytes)
}

fn whole_sectors(mut fat: Vec<u32>) -> Vec<u8> {
    fat.resize(fat.len().next_multiple_of(IDS_PER_SECTOR), FREESECT);
    fat.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// Sectors of one size, and the table that chains them.
struct Sectors {
    size: usize,
    bytes: Vec<u8>,
    fat: Vec<u32>,
}

impl Sectors {
    fn new(size: usize) -> Self {
        Self { size, bytes: Vec::new(), fat: Vec::new() }
    }

    /// Gives the first sector of the new chain.
    fn add(&mut self, bytes: &[u8]) -> u32 {
        if bytes.is_empty() {
            return ENDOFCHAIN;
        }
        let first = self.fat.len() as u32;
        self.fat.extend((first + 1..first + bytes.len().div_ceil(self.size) as u32).chain([ENDOFCHAIN]));
        self.bytes.extend_from_slice(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(self.size), 0);
        first
    }
}

/// MS-CFB 2.6.1.
#[derive(Default)]
struct Entry<'a> {
    name: &'a str,
    object_type: u8,
    is_black: bool,
    left: u32,
    right: u32,
    child: u32,
    start: u32,
    size: usize,
    storage: Option<&'a Storage>,
    data: Option<&'a Blob>,
}

impl<'a> Entry<'a> {
    fn unused() -> Self {
        Self { left: NOSTREAM, right: NOSTREAM, child: NOSTREAM, ..Self::default() }
    }

    fn new(name: &'a str, object_type: u8) -> Self {
        Self { name, object_type, is_black: true, ..Self::unused() }
    }

    /// Siblings are in the order of this (MS-CFB 2.6.4).
    fn key(&self) -> (usize, Vec<u16>) {
        let upper = |letter: char| {
            let mut upper = letter.to_uppercase();
            upper.next().filter(|_| upper.len() == 0 && letter.len_utf16() == 1).unwrap_or(letter)
        };
        let units: Vec<_> = self.name.chars().map(upper).collect::<String>().encode_utf16().collect();
        (units.len(), units)
    }

    fn to_bytes(&self) -> Vec<u8> {
        const STATE_AND_TIMES: [u8; 20] = [0; 20];
        let mut out: Vec<u8> = self.name.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let name_len = if out.is_empty() { 0 } else { out.len() + size_of::<u16>() };
        out.resize(NAME_SIZE, 0);
        out.extend((name_len as u16).to_le_bytes());
        out.extend([self.object_type, self.is_black.into()]);
        out.extend([self.left, self.right, self.child].map(u32::to_le_bytes).as_flattened());
        out.extend(self.storage.map(|storage| storage.class_id).unwrap_or_default());
        out.extend(STATE_AND_TIMES);
        out.extend(self.start.to_le_bytes());
        out.extend((self.size as u64).to_le_bytes());
        out
    }
}

/// Whether a stream or storage can be called this.
pub fn is_valid_name(name: &str) -> bool {
    (1..NAME_SIZE / size_of::<u16>()).contains(&name.encode_utf16().count()) && !name.contains(['/', '\\', ':', '!'])
}

fn directory(root: &Storage) -> io::Result<Vec<Entry<'_>>> {
    let mut entries = vec![Entry { storage: Some(root), ..Entry::new("Root Entry", ROOT_STORAGE) }];
    let mut parent = 0;
    while let Some(entry) = entries.get(parent) {
        if let Some(Storage { streams, storages, .. }) = entry.storage {
            let first = entries.len();
            entries.extend(streams.iter().map(|it| Entry { data: Some(&it.data), ..Entry::new(&it.name, STREAM) }));
            entries.extend(storages.iter().map(|it| Entry { storage: Some(it), ..Entry::new(&it.name, STORAGE) }));
            let children = &mut entries[first..];
            children.sort_by_cached_key(Entry::key);
            let repeated = children.windows(2).find(|pair| pair[0].key() == pair[1].key()).map(|pair| &pair[0]);
            if let Some(Entry { name, .. }) = repeated.or(children.iter().find(|child| !is_valid_name(child.name))) {
                let message = format!("the name {name:?} is taken or not allowed");
                return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
            }
            let full_levels = (children.len() + 1).ilog2();
            entries[parent].child = link(children, first, full_levels);
        }
        parent += 1;
    }
    Ok(entries)
}

/// Makes sorted siblings, the first of which has the id `first`, a red-black tree, and gives its root. Only the
/// last level, which is not full, is red.
fn link(siblings: &mut [Entry], first: usize, black_levels: u32) -> u32 {
    let middle = siblings.len() / 2;
    let (left, [root, right @ ..]) = siblings.split_at_mut(middle) else { return NOSTREAM };
    root.is_black = black_levels > 0;
    root.left = link(left, first, black_levels.saturating_sub(1));
    root.right = link(right, first + middle + 1, black_levels.saturating_sub(1));
    (first + middle) as u32
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;
    use crate::base::Stream;

    fn stream(size: usize) -> Stream {
        Stream { name: format!("s{size}"), data: (0..size).map(|at| (at % 251) as u8).collect::<Vec<_>>().into() }
    }

    #[test]
    fn a_strict_reader_finds_every_stream_even_past_the_difat_of_the_header() {
        for largest in [5000, 16_000_000] {
            let streams = [0, 1, 64, 65, 4095, 4096, largest].map(stream).to_vec();
            let inner = Storage { name: "Inner".into(), class_id: [7; 16], streams, storages: Vec::new() };
            let root = Storage { streams: vec![stream(9)], storages: vec![inner], ..Storage::default() };
            let mut read = cfb::CompoundFile::open_strict(io::Cursor::new(file(&root).unwrap())).unwrap();
            assert_eq!(read.entry("/Inner").unwrap().clsid().as_bytes(), &[7; 16]);
            for Stream { name, data } in &root.storages[0].streams {
                let mut bytes = Vec::new();
                read.open_stream(format!("/Inner/{name}")).unwrap().read_to_end(&mut bytes).unwrap();
                assert!(bytes == *data.bytes(), "{name}");
            }
        }
    }

    #[test]
    fn names_that_differ_only_in_case_are_refused() {
        let root =
            Storage { streams: vec![stream(1), Stream { name: "S1".into(), ..stream(2) }], ..Storage::default() };
        assert_eq!(file(&root).unwrap_err().kind(), io::ErrorKind::InvalidInput);
    }
}
