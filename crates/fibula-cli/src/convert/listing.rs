//! The contents of one folder, in the order of their names.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::{fs, io};

/// What an entry is in itself: a link is `Other`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Folder,
    File,
    Other,
}

/// A place in the packed names.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u16,
    kind: Kind,
}

impl Span {
    fn name(self, packed: &str) -> &OsStr {
        packed[self.start as usize..][..self.length.into()].as_ref()
    }
}

/// Sorting needs every name at once, so they are packed: an entry costs its name and eight bytes.
#[derive(Default)]
pub struct Listing {
    packed: String,
    /// Last name first.
    spans: Vec<Span>,
    /// The names that cannot be packed, such as those that are not Unicode. Last name first.
    loose: Vec<(OsString, Kind)>,
}

impl Listing {
    pub fn read(folder: &Path) -> io::Result<Self> {
        let mut listing = Self::default();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let kind = match entry.file_type() {
                Ok(found) if found.is_dir() => Kind::Folder,
                Ok(found) if found.is_file() => Kind::File,
                _ => Kind::Other,
            };
            let name = entry.file_name();
            match (name.to_str(), listing.packed.len().try_into(), name.len().try_into()) {
                (Some(name), Ok(start), Ok(length)) => {
                    listing.packed.push_str(name);
                    listing.spans.push(Span { start, length, kind });
                }
                _ => listing.loose.push((name, kind)),
            }
        }
        listing.spans.sort_unstable_by(|a, b| b.name(&listing.packed).cmp(a.name(&listing.packed)));
        listing.loose.sort_unstable_by(|a, b| b.cmp(a));
        Ok(listing)
    }
}

impl Iterator for Listing {
    type Item = (OsString, Kind);

    fn next(&mut self) -> Option<Self::Item> {
        let loose = self.loose.last().map(|(name, _)| name.as_os_str());
        match self.spans.pop_if(|span| loose.is_none_or(|loose| span.name(&self.packed) < loose)) {
            Some(span) => Some((span.name(&self.packed).into(), span.kind)),
            None => self.loose.pop(),
        }
    }
}
