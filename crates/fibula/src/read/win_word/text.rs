//! The text in reading order, and the stored formatting of each place in it.

use std::ops::Range;

use super::header::{Header, Part};
use crate::base::{Cursor, Malformed, Parse};
use crate::format::clx::{Clx, Prm};
use crate::format::fkp::{self, FkpKind, PAGE_SIZE};
use crate::format::plc::Plc;

struct Piece {
    start: usize,
    offset: usize,
    modifier: Modifier,
}

/// The sprms that a fast save lays over a piece.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Modifier {
    single: [u8; 2],
    list: Option<u16>,
}

/// Stretches of the file in order, with their properties.
type Runs<'a> = Vec<(Range<usize>, &'a [u8])>;

pub struct Text<'a> {
    pub bytes: Vec<u8>,
    pieces: Vec<Piece>,
    lists: Vec<&'a [u8]>,
    characters: Runs<'a>,
    paragraphs: Runs<'a>,
}

impl<'a> Text<'a> {
    pub fn read(header: &Header<'a>) -> Self {
        let (characters, paragraphs) = (runs(header, Part::CharacterPages), runs(header, Part::ParagraphPages));
        let mut text = Self { bytes: Vec::new(), pieces: Vec::new(), lists: Vec::new(), characters, paragraphs };
        let cost = "the text may be out of order, and deleted text may show";
        let clx = header.is_fast_saved.then(|| parse_clx(header.part(Part::Pieces)));
        let Some(clx) = clx.and_then(|clx| header.warnings.optional(clx, "piece table", cost)) else {
            text.append(header, header.text.start, header.text.len(), Modifier::default());
            return text;
        };
        text.lists = clx.grpprls;
        for pcd in clx.pcds {
            let modifier = match pcd.prm {
                Prm::Single { isprm, val } => Modifier { single: [isprm, val], list: None },
                Prm::Complex { igrpprl } => Modifier { list: Some(igrpprl), ..Modifier::default() },
            };
            text.append(header, pcd.fc.offset(), pcd.cps.end.0.saturating_sub(pcd.cps.start.0) as usize, modifier);
        }
        text
    }

    fn append(&mut self, header: &Header, offset: usize, length: usize, modifier: Modifier) {
        /// Pieces may share their text, but not without end.
        const MOST_COPIES: usize = 8;
        let room = header.file.len().saturating_mul(MOST_COPIES) - self.bytes.len();
        let stored = header.file.get(offset..).unwrap_or_default();
        let stored = &stored[..stored.len().min(length).min(room)];
        if stored.len() < length {
            header.warnings.damaged("text", "lies partly outside the file; that part is lost");
        }
        self.pieces.push(Piece { start: self.bytes.len(), offset, modifier });
        self.bytes.extend_from_slice(stored);
    }

    pub fn sprms<'s>(&'s self, modifier: &'s Modifier) -> &'s [u8] {
        modifier.list.map_or(&modifier.single, |index| self.lists.get(usize::from(index)).copied().unwrap_or(&[]))
    }

    /// The CHPX at a position, and the position where it or its piece ends.
    pub fn character(&self, position: usize) -> (&'a [u8], Modifier, usize) {
        self.find(&self.characters, position)
    }

    /// The PAPX of the paragraph whose mark is at a position.
    pub fn paragraph(&self, mark: usize) -> (&'a [u8], Modifier) {
        let (papx, modifier, _) = self.find(&self.paragraphs, mark);
        (papx, modifier)
    }

    fn find(&self, runs: &Runs<'a>, position: usize) -> (&'a [u8], Modifier, usize) {
        let next = self.pieces.partition_point(|piece| piece.start <= position);
        let Some(piece) = self.pieces[..next].last() else { return (&[], Modifier::default(), usize::MAX) };
        let offset = piece.offset + (position - piece.start);
        let (properties, end) = match runs.get(runs.partition_point(|(range, _)| range.end <= offset)) {
            Some((range, properties)) if range.start <= offset => (*properties, range.end),
            Some((range, _)) => (&[][..], range.start),
            None => (&[][..], usize::MAX),
        };
        let end = position.saturating_add(end.saturating_sub(offset).max(1));
        (properties, piece.modifier, self.pieces.get(next).map_or(end, |next| end.min(next.start)))
    }
}

/// As in later versions, except that the size of the table of pieces has 16 bits.
fn parse_clx(bytes: &[u8]) -> Parse<Clx<'_>> {
    const CLXT_PRC: u8 = 1;
    let (mut cursor, mut grpprls) = (Cursor::new(bytes), Vec::new());
    loop {
        let (clxt, size) = (cursor.u8()?, cursor.u16()?);
        let block = cursor.take(size.into())?;
        if clxt != CLXT_PRC {
            let pcds = Clx::parse(&[&[clxt][..], &u32::from(size).to_le_bytes(), block].concat())?.pcds;
            return if pcds.is_empty() { Err(Malformed("is empty")) } else { Ok(Clx { grpprls, pcds }) };
        }
        grpprls.push(block);
    }
}

/// Both kinds of page are laid out like the character pages of later versions, but a PAPX counts its size in words.
fn runs<'a>(header: &Header<'a>, part: Part) -> Runs<'a> {
    let mut runs = Runs::new();
    for number in header.pages(part) {
        let page = Cursor::at(header.file, usize::from(number) * PAGE_SIZE).and_then(|mut file| file.take(PAGE_SIZE));
        let parsed = page.and_then(|page| Ok((page, fkp::runs(page, FkpKind::Chpx)?)));
        let Some((page, listed)) = header.warnings.optional(parsed, "formatting page", "its formatting is lost") else {
            continue;
        };
        let unit = if part == Part::ParagraphPages { size_of::<u16>() } else { 1 };
        runs.extend(listed.map(|run| {
            let rest = &page[run.properties.start..];
            (run.fcs.start.offset()..run.fcs.end.offset(), &rest[..rest.len().min(run.properties.len() * unit)])
        }));
    }
    runs.sort_by_key(|(range, _)| range.end);
    runs
}

/// The ranges that a table of positions cuts a story into. They never overlap, so no text is read twice.
pub fn slices(plc: Plc, story: Range<usize>) -> Vec<Range<usize>> {
    let mut reached = story.start;
    let mut place = |position: u32| {
        reached = story.start.saturating_add(position as usize).clamp(reached, story.end);
        reached
    };
    plc.iter().map(|(range, _)| place(range.start.0)..place(range.end.0)).collect()
}
