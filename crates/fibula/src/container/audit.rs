//! Where a compound file departs from MS-CFB. Reading forgives most of this.

use std::fmt::Arguments;

use bytes::Bytes;

use super::allocation::{ENDOFCHAIN, MAXREGSECT, Sectors, fat_sectors};
use super::directory::{ENTRY_SIZE, Entry, NOSTREAM, ObjectType, is_root};
use super::header::{Header, MINI_SECTOR_SIZE, MINI_STREAM_CUTOFF};

#[derive(Clone, Copy)]
pub enum Fault {
    Header,
    Counts,
    Chain,
    Size,
    Directory,
    Order,
}

/// Takes a fault, its place and a message.
type Sink<'a> = &'a mut dyn FnMut(Fault, &str, Arguments);

pub fn audit(file: &Bytes, report: Sink) {
    let header = match Header::parse(file) {
        Ok(header) => header,
        Err(cause) => return report(Fault::Header, "header", format_args!("{cause}")),
    };
    let size = header.sector_size;
    if !header.is_standard {
        report(Fault::Header, "header", format_args!("has a wrong version, byte order, sector size or cutoff"));
    }
    if !file.len().is_multiple_of(size) {
        report(Fault::Size, "file", format_args!("its {} bytes are not whole sectors of {size}", file.len()));
    }
    let mut sectors = Sectors::regular(file, &header);
    let directory = sectors.whole_chain(header.first_directory_sector).blob(file).to_contiguous();
    let entries: Vec<_> =
        directory.chunks_exact(ENTRY_SIZE).map_while(|entry| Entry::parse(entry, &header).ok()).collect();
    if !is_root(&directory, &header) {
        report(Fault::Directory, "directory", format_args!("does not start with a root that holds something"));
    }
    let Some(root) = entries.first() else { return };
    let mini_fat = sectors.whole_chain(header.first_mini_fat_sector).blob(file);
    let mini_sectors = Sectors::mini(&mini_fat.bytes(), &sectors.whole_chain(root.starting_sector));
    let (mut regular, mut mini) = (Claims::new(&sectors, size), Claims::new(&mini_sectors, MINI_SECTOR_SIZE));

    let per_sector = size / size_of::<u32>();
    let stated_fat = (header.stated_counts[0] as usize).min(sectors.links().len());
    let mut fat = fat_sectors(file, &header, stated_fat + 1);
    fat.retain(|&sector| sector <= MAXREGSECT);
    for &sector in &fat {
        if !regular.claim(sector) {
            report(Fault::Chain, "FAT", format_args!("sector {sector} is outside the file or used twice"));
        }
    }
    let difat = fat.len().saturating_sub(header.difat.len() / size_of::<u32>()).div_ceil(per_sector - 1);
    let counts = [fat.len(), mini_fat.len().div_ceil(size), difat];
    for ((name, count), stated) in ["FAT", "mini FAT", "DIFAT"].into_iter().zip(counts).zip(header.stated_counts) {
        if count != stated as usize {
            report(Fault::Counts, "header", format_args!("counts {stated} {name} sectors where there are {count}"));
        }
    }
    regular.follow("directory", header.first_directory_sector, directory.len() as u64, report);
    regular.follow("mini FAT", header.first_mini_fat_sector, mini_fat.len() as u64, report);
    regular.follow("mini stream", root.starting_sector, root.stream_size, report);
    for stream in streams(&entries, report) {
        let claims = if stream.stream_size < MINI_STREAM_CUTOFF as u64 { &mut mini } else { &mut regular };
        claims.follow(&format!("stream {}", stream.name), stream.starting_sector, stream.stream_size, report);
    }
}

/// Which sectors belong to a chain already.
struct Claims<'a> {
    links: &'a [u32],
    sector_size: u64,
    is_taken: Vec<bool>,
}

impl<'a> Claims<'a> {
    fn new(sectors: &'a Sectors, sector_size: usize) -> Self {
        Self { links: sectors.links(), sector_size: sector_size as u64, is_taken: vec![false; sectors.links().len()] }
    }

    fn claim(&mut self, sector: u32) -> bool {
        self.is_taken.get_mut(sector as usize).is_some_and(|is_taken| !std::mem::replace(is_taken, true))
    }

    fn follow(&mut self, place: &str, mut sector: u32, size: u64, report: Sink) {
        let needed = size.div_ceil(self.sector_size);
        for found in 0..needed {
            if !self.claim(sector) {
                let why = if (sector as usize) < self.links.len() { "meets a sector in use" } else { "breaks off" };
                return report(Fault::Chain, place, format_args!("its chain {why} after {found} of {needed} sectors"));
            }
            sector = self.links[sector as usize];
        }
        if needed > 0 && sector != ENDOFCHAIN {
            report(Fault::Size, place, format_args!("its chain does not end after its {size} bytes"));
        }
    }
}

/// Walks each storage's tree in order, and returns the streams that it meets.
fn streams<'a>(entries: &'a [Entry], report: Sink) -> Vec<&'a Entry> {
    let key = |entry: &Entry| {
        let upper = |c: char| if c.to_uppercase().len() == 1 { c.to_uppercase().next().unwrap_or(c) } else { c };
        (entry.name.encode_utf16().count(), entry.name.chars().map(upper).collect::<String>())
    };
    let mut is_seen: Vec<_> = entries.iter().map(|entry| entry.object_type == ObjectType::Unallocated).collect();
    is_seen[0] = true;
    let (mut storages, mut streams) = (vec![&entries[0]], Vec::new());
    while let Some(storage) = storages.pop() {
        let (mut link, mut above, mut previous) = (storage.child, Vec::new(), None);
        loop {
            while link != NOSTREAM {
                if is_seen.get(link as usize) != Some(&false) {
                    report(
                        Fault::Directory,
                        &storage.name,
                        format_args!("links to entry {link}, which is missing or linked twice"),
                    );
                    break;
                }
                is_seen[link as usize] = true;
                above.push(&entries[link as usize]);
                link = entries[link as usize].left_sibling;
            }
            let Some(entry) = above.pop() else { break };
            if previous.replace(entry).is_some_and(|previous| key(previous) >= key(entry)) {
                report(Fault::Order, &storage.name, format_args!("{} is out of order among its siblings", entry.name));
            }
            if entry.object_type == ObjectType::Stream { &mut streams } else { &mut storages }.push(entry);
            link = entry.right_sibling;
        }
    }
    streams
}
