//! Chains of sectors: the FAT, the mini FAT and the DIFAT (MS-CFB 2.3 to 2.5).

use std::ops::Range;

use bytes::Bytes;

use super::header::{Header, MINI_SECTOR_SIZE};
use crate::base::Blob;

pub const MAXREGSECT: u32 = 0xFFFF_FFFA;
pub const FATSECT: u32 = 0xFFFF_FFFD;
pub const ENDOFCHAIN: u32 = 0xFFFF_FFFE;
pub const FREESECT: u32 = 0xFFFF_FFFF;

/// The sectors of one size, with the table that links them.
#[derive(Clone)]
pub struct Sectors {
    size: usize,
    places: Places,
    /// For each sector that is in the file, the one after it.
    next: Vec<u32>,
    /// For each sector, the last walk that passed it. A chain that loops ends where it meets itself.
    last_walk: Vec<u32>,
    walks: u32,
}

#[derive(Clone)]
pub enum Places {
    /// One after another, behind the header.
    Regular { file_len: usize },
    /// The offset of each in the file.
    Mini { offsets: Vec<usize>, file_end: usize },
}

/// The parts of the file that a chain covers, in order, with neighbours joined.
pub struct Chain {
    extents: Vec<Range<usize>>,
    /// It has the length that was asked for, or a proper end.
    pub is_whole: bool,
}

impl Chain {
    pub fn blob(&self, file: &Bytes) -> Blob {
        match self.extents.as_slice() {
            [only] => file.slice(only.clone()).into(),
            extents => Blob::join(extents.iter().map(|extent| file.slice(extent.clone())).collect()),
        }
    }
}

impl Sectors {
    pub fn regular(file: &[u8], header: &Header) -> Self {
        let size = header.sector_size;
        let count = file.len().div_ceil(size).saturating_sub(1);
        let per_sector = size / size_of::<u32>();
        let mut next = Vec::with_capacity(count + per_sector);
        for fat_sector in fat_sectors(file, header, count.div_ceil(per_sector)) {
            let end = next.len() + per_sector;
            next.extend(sector_numbers(sector_bytes(file, size, fat_sector)));
            next.resize(end, FREESECT);
        }
        Self::new(size, Places::Regular { file_len: file.len() }, next, count)
    }

    pub fn mini(mini_fat: &[u8], mini_stream: &Chain) -> Self {
        let extents = mini_stream.extents.iter().cloned();
        let file_end = extents.clone().map(|extent| extent.end).max().unwrap_or(0);
        let offsets: Vec<_> = extents.flat_map(|extent| extent.step_by(MINI_SECTOR_SIZE)).collect();
        let count = offsets.len();
        let next = sector_numbers(mini_fat).take(count).collect();
        Self::new(MINI_SECTOR_SIZE, Places::Mini { offsets, file_end }, next, count)
    }

    pub fn new(size: usize, places: Places, mut next: Vec<u32>, count: usize) -> Self {
        next.resize(count, FREESECT);
        Self { size, places, next, last_walk: vec![0; count], walks: 0 }
    }

    /// Links each sector that leads nowhere to the one after it. A stream's size still ends it.
    pub fn link_loose_ends(&mut self) {
        let count = self.next.len();
        for (next, following) in self.next.iter_mut().zip(1..) {
            if *next == 0 || *next as usize >= count {
                *next = following;
            }
        }
    }

    /// For each sector that is in the file, the one after it.
    pub fn links(&self) -> &[u32] {
        &self.next
    }

    /// The chain from `first` to its end.
    pub fn whole_chain(&mut self, first: u32) -> Chain {
        self.chain(first, usize::MAX)
    }

    /// The first `len` bytes of a chain, or as many as there are. What the chain does after them does not matter.
    pub fn chain(&mut self, first: u32, len: usize) -> Chain {
        self.walks += 1;
        let mut extents: Vec<Range<usize>> = Vec::new();
        let (mut sector, mut wanted) = (first, len);
        while wanted > 0 && self.last_walk.get(sector as usize).is_some_and(|&walk| walk != self.walks) {
            let index = sector as usize;
            if let Places::Regular { .. } = self.places
                && let count @ 1.. = self.pass_neighbours(index, wanted / self.size)
            {
                let start = (index + 1) * self.size;
                add(&mut extents, start..start + count * self.size);
                (sector, wanted) = ((index + count) as u32, wanted - count * self.size);
                continue;
            }
            self.last_walk[index] = self.walks;
            let (start, file_end) = match &self.places {
                Places::Regular { file_len } => ((index + 1) * self.size, *file_len),
                Places::Mini { offsets, file_end } => (offsets[index], *file_end),
            };
            let taken = wanted.min(self.size).min(file_end - start);
            add(&mut extents, start..start + taken);
            wanted -= taken;
            sector = self.next[index];
            if taken < self.size {
                // Whatever follows a sector that the file cuts short would land at the wrong offset.
                break;
            }
        }
        Chain { extents, is_whole: wanted == 0 || sector == ENDOFCHAIN }
    }

    /// Walks over at `most` sectors that each lead to the one after it, and counts them. The last of the file, which may
    /// be cut short, is not among them.
    fn pass_neighbours(&mut self, first: usize, most: usize) -> usize {
        let end = first.saturating_add(most).min(self.next.len() - 1);
        let links = self.next[first..end].iter().zip(&self.last_walk[first..end]).zip(first as u32 + 1..);
        let count = links.take_while(|&((&next, &walk), following)| next == following && walk != self.walks).count();
        self.last_walk[first..first + count].fill(self.walks);
        count
    }
}

fn add(extents: &mut Vec<Range<usize>>, extent: Range<usize>) {
    match extents.last_mut() {
        Some(last) if last.end == extent.start => last.end = extent.end,
        _ => extents.push(extent),
    }
}

/// The numbers of the first `count` FAT sectors. The file has no sectors for any later ones to describe.
pub fn fat_sectors(file: &[u8], header: &Header, count: usize) -> Vec<u32> {
    let mut numbers: Vec<_> = sector_numbers(header.difat).take(count).collect();
    let mut difat_sector = header.first_difat_sector;
    while numbers.len() < count {
        let bytes = sector_bytes(file, header.sector_size, difat_sector);
        numbers.extend(sector_numbers(bytes));
        if bytes.len() < header.sector_size {
            break;
        }
        difat_sector = numbers.pop().unwrap_or(ENDOFCHAIN);
    }
    numbers.truncate(count);
    numbers
}

/// As much of a regular sector as the file has.
fn sector_bytes(file: &[u8], size: usize, sector: u32) -> &[u8] {
    let start = (sector as usize).saturating_add(1).saturating_mul(size);
    let rest = file.get(start..).unwrap_or_default();
    &rest[..size.min(rest.len())]
}

pub fn sector_numbers(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().map(|&number| u32::from_le_bytes(number))
}
