//! Finds the allocation table and the directory of a damaged compound file by their content.

use bytes::Bytes;

use super::allocation::{ENDOFCHAIN, FATSECT, FREESECT, MAXREGSECT, Places, Sectors, fat_sectors, sector_numbers};
use super::directory::{self, Directory};
use super::header::Header;
use crate::base::{Limits, Storage, Warnings};

/// What a sector looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    /// A sector of the FAT or the mini FAT, with its index in that table and how many links vouch for the index.
    Table {
        index: usize,
        votes: usize,
    },
    Directory,
    Data,
}

/// A compound file whose lost links are guessed: a stream goes on in the next sector that holds data.
pub struct Repaired<'a> {
    file: &'a Bytes,
    header: Header<'a>,
    looks: Vec<Look>,
    fat_sectors: Vec<Option<usize>>,
    sectors: Sectors,
}

impl<'a> Repaired<'a> {
    pub fn new(file: &'a Bytes) -> Option<Self> {
        let header = Header::parse(file).ok()?;
        let size = header.sector_size;
        let contents: Vec<&[u8]> = file.chunks(size).skip(1).collect();
        let per_sector = size / size_of::<u32>();
        let mut looks: Vec<_> = contents.iter().map(|sector| look(sector, per_sector)).collect();

        let listed = fat_sectors(file, &header, contents.len().div_ceil(per_sector));
        let has_header = file.starts_with(&super::header::SIGNATURE);
        let found = best_tables(&contents, &looks, contents.len().div_ceil(per_sector));
        let choose = |(index, found): (usize, Option<usize>)| match listed.get(index).map(|&sector| sector as usize) {
            Some(sector) if has_header && contents.get(sector).is_some_and(|bytes| is_links(bytes)) => Some(sector),
            // What the end of the file took with it is not to be replaced by the mini FAT, which looks the same.
            _ if has_header => found.filter(|&sector| index > 0 || has_fat_mark(contents[sector])),
            _ => found,
        };
        let fat_sectors: Vec<_> = found.into_iter().enumerate().map(choose).collect();

        let mut links = vec![None; contents.len()];
        for (index, (sector, links)) in fat_sectors.iter().zip(links.chunks_mut(per_sector)).enumerate() {
            if let Some(sector) = *sector {
                looks[sector] = Look::Table { index, votes: 0 };
                links.iter_mut().zip(sector_numbers(contents[sector])).for_each(|(link, next)| *link = Some(next));
            }
        }
        let next = mend(&links, &looks);
        let sectors = Sectors::new(size, Places::Regular { file_len: file.len() }, next, contents.len());
        Some(Self { file, header, looks, fat_sectors, sectors })
    }

    /// The root storage, if the directory survives.
    pub fn root(&mut self, limits: &Limits, warnings: &Warnings) -> Option<Storage> {
        let is_root = |&sector: &usize| {
            self.look(sector) == Some(Look::Directory) && directory::is_root(self.bytes(sector), &self.header)
        };
        let first =
            std::iter::once(self.header.first_directory_sector as usize).chain(0..self.looks.len()).find(is_root)?;
        let chain = self.sectors.whole_chain(first as u32);
        let directory =
            Directory::parse(&chain.blob(self.file).bytes(), &self.header, chain.is_whole, warnings).ok()?;

        let mini_stream = self.sectors.whole_chain(directory.entry(Directory::ROOT).starting_sector);
        let is_mini_fat = |&sector: &usize| {
            matches!(self.look(sector), Some(Look::Table { index: 0, .. })) && !self.fat_sectors.contains(&Some(sector))
        };
        let first =
            std::iter::once(self.header.first_mini_fat_sector as usize).chain(0..self.looks.len()).find(is_mini_fat);
        let mini_fat = first.map(|first| self.sectors.whole_chain(first as u32).blob(self.file)).unwrap_or_default();
        let mut mini_sectors = Sectors::mini(&mini_fat.bytes(), &mini_stream);
        mini_sectors.link_loose_ends();
        super::read_root(self.file, &directory, self.sectors.clone(), mini_sectors, limits, warnings).ok()
    }

    /// The stream that starts at this offset of the file, and maybe more after its end.
    pub fn stream_at(&mut self, offset: usize) -> Bytes {
        let size = self.header.sector_size;
        let Some(sector) = (offset / size).checked_sub(1) else { return self.file.slice(offset..) };
        let bytes = self.sectors.whole_chain(sector as u32).blob(self.file).to_contiguous();
        bytes.slice((offset % size).min(bytes.len())..)
    }

    /// The sectors that hold streams, in the order of the file.
    pub fn data(&self) -> Bytes {
        let sectors = (0..self.looks.len()).filter(|&sector| self.looks[sector] == Look::Data);
        sectors.map(|sector| self.bytes(sector)).collect::<Vec<_>>().concat().into()
    }

    fn look(&self, sector: usize) -> Option<Look> {
        self.looks.get(sector).copied()
    }

    fn bytes(&self, sector: usize) -> &[u8] {
        self.file.chunks(self.header.sector_size).nth(sector + 1).unwrap_or_default()
    }
}

/// Most links of a table lead to the next sector, which also tells what part of the table this is.
fn look(sector: &[u8], per_sector: usize) -> Look {
    const FEWEST_VOTES: usize = 2;
    if directory::is_entries(sector) {
        return Look::Directory;
    }
    let first_described = |(at, next): (usize, u32)| (next as usize).checked_sub(at + 1);
    let starts = sector_numbers(sector).enumerate().filter(|&(_, next)| next <= MAXREGSECT).filter_map(first_described);
    let mut starts: Vec<_> = starts.filter(|start| start % per_sector == 0).collect();
    starts.sort_unstable();
    let Some(&start) = starts.get(starts.len() / 2) else { return Look::Data };
    let votes = starts.iter().filter(|&&other| other == start).count();
    let marks = sector_numbers(sector).filter(|&next| next > MAXREGSECT).count();
    if votes >= FEWEST_VOTES && 2 * (votes + marks) > per_sector {
        Look::Table { index: start / per_sector, votes }
    } else {
        Look::Data
    }
}

/// Only one link can lead to the first sector, so many zeros are something else.
fn is_links(sector: &[u8]) -> bool {
    2 * sector_numbers(sector).filter(|&next| next == 0).count() < sector.len() / size_of::<u32>()
}

fn has_fat_mark(sector: &[u8]) -> bool {
    sector_numbers(sector).any(|next| next == FATSECT)
}

/// For each of `count` parts of the FAT, the sector that looks most like it.
fn best_tables(contents: &[&[u8]], looks: &[Look], count: usize) -> Vec<Option<usize>> {
    let mut best = vec![None; count];
    for (sector, look) in looks.iter().enumerate() {
        if let Look::Table { index, votes } = *look
            && let Some(best) = best.get_mut(index)
        {
            *best = (*best).max(Some((has_fat_mark(contents[sector]), votes, sector)));
        }
    }
    best.into_iter().map(|best| best.map(|(_, _, sector)| sector)).collect()
}

/// Replaces each link that is lost, or that goes astray and leaves the next sector without a predecessor.
fn mend(links: &[Option<u32>], looks: &[Look]) -> Vec<u32> {
    let mut predecessors = vec![0u32; links.len()];
    for &next in links.iter().flatten() {
        if let Some(count) = predecessors.get_mut(next as usize) {
            *count += 1;
        }
    }
    // In a file that is cut short, links that lead beyond its end are right.
    let is_beyond = |next: u32| next <= MAXREGSECT && next as usize >= links.len();
    let is_cut = links.iter().flatten().filter(|&&next| is_beyond(next)).count() > 1;
    let (mut next_data, mut next_directory) = (ENDOFCHAIN, ENDOFCHAIN);
    let mut mended = vec![FREESECT; links.len()];
    for sector in (0..links.len()).rev() {
        let mut no_table = ENDOFCHAIN;
        let following = match looks[sector] {
            Look::Data => &mut next_data,
            Look::Directory => &mut next_directory,
            Look::Table { .. } => &mut no_table,
        };
        let is_astray = |next: u32| {
            next <= MAXREGSECT
                && !(is_cut && is_beyond(next))
                && predecessors.get(next as usize) != Some(&1)
                && predecessors.get(*following as usize) == Some(&0)
        };
        mended[sector] = links[sector].filter(|&next| !is_astray(next)).unwrap_or(*following);
        *following = sector as u32;
    }
    mended
}
