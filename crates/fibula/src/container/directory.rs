//! The directory of a compound file (MS-CFB 2.6): its entries, and which storage each is in.

use super::header::Header;
use crate::base::{Cursor, Malformed, Parse, Warnings};

pub const ENTRY_SIZE: usize = 128;
const NAME_SIZE: usize = 64;
pub const NOSTREAM: u32 = 0xFFFF_FFFF;
const PLACE: &str = "compound file directory";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ObjectType {
    Unallocated,
    Storage,
    Stream,
}

impl ObjectType {
    const STORAGE: u8 = 1;
    const STREAM: u8 = 2;
    const ROOT_STORAGE: u8 = 5;

    fn from_code(code: u8) -> Self {
        match code {
            Self::STORAGE | Self::ROOT_STORAGE => Self::Storage,
            Self::STREAM => Self::Stream,
            _ => Self::Unallocated,
        }
    }
}

pub struct Entry {
    pub name: String,
    pub object_type: ObjectType,
    pub left_sibling: u32,
    pub right_sibling: u32,
    pub child: u32,
    pub clsid: [u8; 16],
    pub starting_sector: u32,
    pub stream_size: u64,
}

impl Entry {
    pub fn parse(bytes: &[u8], header: &Header) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let name = parse_name(cursor.take(NAME_SIZE)?, cursor.u16()?)?;
        let object_type = ObjectType::from_code(cursor.u8()?);
        let _color = cursor.u8()?;
        let (left_sibling, right_sibling, child) = (cursor.u32()?, cursor.u32()?, cursor.u32()?);
        let clsid = cursor.array()?;
        let (_state_bits, _created, _modified) = (cursor.u32()?, cursor.u64()?, cursor.u64()?);
        let starting_sector = cursor.u32()?;
        let stream_size = if header.has_64_bit_sizes() { cursor.u64()? } else { cursor.u32()?.into() };
        Ok(Self { name, object_type, left_sibling, right_sibling, child, clsid, starting_sector, stream_size })
    }
}

/// A name ends at its terminator. Writers disagree on what its length counts, so that serves only when there is none.
fn parse_name(field: &[u8], stated_size: u16) -> Parse<String> {
    let terminator = field.as_chunks().0.iter().position(|unit| unit == &[0, 0]);
    let stated = (usize::from(stated_size).min(NAME_SIZE) / 2).saturating_sub(1);
    Cursor::new(field).utf16(terminator.unwrap_or(stated))
}

/// Whether a sector looks like a part of the directory: an entry in it has a type, and a name of the stated length.
pub fn is_entries(sector: &[u8]) -> bool {
    sector.chunks_exact(ENTRY_SIZE).any(|entry| {
        let (name, &[size, 0, code, 0 | 1, ..]) = entry.split_at(NAME_SIZE) else { return false };
        let terminator = name.as_chunks().0.iter().position(|unit| unit == &[0, 0]);
        ObjectType::from_code(code) != ObjectType::Unallocated
            && terminator.is_some_and(|length| length > 1 && 2 * (length + 1) == usize::from(size))
            && name[1] == 0
    })
}

/// Whether `bytes` start with a root that holds something. LibreOffice leaves an empty one behind in a free sector.
pub fn is_root(bytes: &[u8], header: &Header) -> bool {
    bytes.get(NAME_SIZE + size_of::<u16>()) == Some(&ObjectType::ROOT_STORAGE)
        && Entry::parse(bytes, header).is_ok_and(|root| root.child != NOSTREAM)
}

/// The entries as a tree: each is in one storage at most.
pub struct Directory {
    entries: Vec<Entry>,
    children: Vec<Vec<usize>>,
    is_placed: Vec<bool>,
}

impl Directory {
    /// The first entry is the root, whatever its name and type.
    pub const ROOT: usize = 0;

    /// `is_whole` says whether the chain that gave `bytes` had a proper end.
    pub fn parse(bytes: &[u8], header: &Header, is_whole: bool, warnings: &Warnings) -> Parse<Self> {
        let entries = bytes.chunks_exact(ENTRY_SIZE).map(|entry| Entry::parse(entry, header));
        let entries = entries.collect::<Parse<Vec<_>>>()?;
        let count = entries.len();
        if count == 0 {
            return Err(Malformed("is missing"));
        }
        let mut directory = Self { entries, children: vec![Vec::new(); count], is_placed: vec![false; count] };
        let broken = directory.link_from_root();
        if let Some(&outermost) = broken.first() {
            let adopted = directory.adopt_strays(outermost);
            if !is_whole {
                warnings.damaged(PLACE, "ends too early; some streams are missing");
            } else if adopted && broken.len() > 1 {
                warnings.damaged(PLACE, "has broken links; some streams may be in the wrong storage");
            }
        }
        Ok(directory)
    }

    pub fn entry(&self, id: usize) -> &Entry {
        &self.entries[id]
    }

    pub fn children(&self, storage: usize) -> &[usize] {
        &self.children[storage]
    }

    /// Places all that the root leads to. Returns the storages that have a bad link, outermost first.
    fn link_from_root(&mut self) -> Vec<usize> {
        self.is_placed[Self::ROOT] = true;
        let (mut storages, mut broken) = (vec![Self::ROOT], Vec::new());
        let mut done = 0;
        while let Some(&storage) = storages.get(done) {
            if !self.link_children(storage) {
                broken.push(storage);
            }
            let children = self.children[storage].iter();
            storages.extend(children.filter(|&&child| self.entries[child].object_type == ObjectType::Storage));
            done += 1;
        }
        broken
    }

    /// Walks a storage's tree of siblings, trusting neither its order nor its colours. Returns whether it is sound.
    fn link_children(&mut self, storage: usize) -> bool {
        let mut is_sound = true;
        let mut links = vec![self.entries[storage].child];
        while let Some(link) = links.pop() {
            let id = link as usize;
            if self.is_placed.get(id) == Some(&false) {
                let entry = &self.entries[id];
                self.is_placed[id] = true;
                self.children[storage].push(id);
                links.extend([entry.right_sibling, entry.left_sibling]);
                is_sound &= entry.object_type != ObjectType::Unallocated;
            } else {
                is_sound &= link == NOSTREAM;
            }
        }
        self.children[storage].sort_unstable();
        is_sound
    }

    /// Gives `storage` the entries that a bad link cut off. They come last, so they hide no stream of the same name.
    fn adopt_strays(&mut self, storage: usize) -> bool {
        let is_stray = |id: &usize| !self.is_placed[*id] && self.entries[*id].object_type != ObjectType::Unallocated;
        let mut strays: Vec<_> = (0..self.entries.len()).filter(is_stray).collect();
        for &stray in &strays {
            if self.entries[stray].object_type == ObjectType::Storage {
                self.link_children(stray);
            }
        }
        strays.retain(|&stray| !self.is_placed[stray]);
        self.children[storage].extend(&strays);
        !strays.is_empty()
    }
}
