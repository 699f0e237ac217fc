//! The text of all parts, in order, as the piece table gives it (MS-DOC 2.4.1).

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use crate::base::{Error, ErrorKind, Limits, Result, Warnings};
use crate::format::clx::{Clx, Pcd, Prm};
use crate::format::fib::Part;
use crate::format::fkp::PAGE_SIZE;
use crate::format::special::{CELL_MARK, PARAGRAPH_MARK};
use crate::format::streams::Streams;
use crate::format::{Cp, Fc, Pair, sprm};

/// A stretch of text that is in the file, and is not empty.
pub(super) struct Piece<'a> {
    pub cps: Range<Cp>,
    fc: Fc,
    /// Bytes a character.
    pub width: u32,
    bytes: Cow<'a, [u8]>,
    /// What a fast save lays over its formatting.
    pub grpprl: Cow<'a, [u8]>,
}

impl Piece<'_> {
    pub fn fc(&self, cp: Cp) -> Fc {
        self.fc.plus(cp.since(self.cps.start) * self.width)
    }

    /// The position of the first character that starts at or after `fc`.
    pub fn cp(&self, fc: Fc) -> Cp {
        let bytes = fc.since(self.fc);
        self.cps.start.plus(if self.width == 1 { bytes } else { bytes.div_ceil(2) })
    }

    /// How many characters this many bytes hold.
    pub fn characters_in(&self, bytes: usize) -> u32 {
        (if self.width == 1 { bytes } else { bytes / 2 }) as u32
    }

    /// The bytes of as much of the range as lies in this piece.
    pub fn bytes(&self, cps: Range<Cp>) -> &[u8] {
        let offset = |cp: Cp| self.fc(cp.min(self.cps.end)).since(self.fc) as usize;
        self.bytes.get(offset(cps.start)..offset(cps.end)).unwrap_or_default()
    }

    /// The character at `cp`, if its code fits a byte.
    pub fn byte_at(&self, cp: Cp) -> Option<u8> {
        match (self.bytes(cp..cp.plus(1)), self.width) {
            (&[code], 1) | (&[code, 0], 2) => Some(code),
            _ => None,
        }
    }

    fn find_mark(&self, cps: Range<Cp>) -> Option<(Cp, u8)> {
        let start = cps.start.max(self.cps.start);
        let bytes = self.bytes(cps);
        let is_whole_character = |&at: &usize| self.width == 1 || (at % 2 == 0 && bytes.get(at + 1) == Some(&0));
        let found = memchr::memchr2_iter(PARAGRAPH_MARK, CELL_MARK, bytes).find(is_whole_character)?;
        Some((start.plus(self.characters_in(found)), bytes[found]))
    }
}

/// In ascending order of position, with gaps where text is missing.
pub(super) struct Pieces<'a> {
    all: Vec<Piece<'a>>,
    /// Text is mostly read in order, so the last piece found saves a search.
    last_found: Cell<usize>,
}

impl<'a> Pieces<'a> {
    pub fn read(streams: &'a Streams, limits: &Limits, warnings: &Warnings) -> Result<Self> {
        let clx = match streams.structure(Pair::Clx) {
            Ok([]) => Ok(without_piece_table(streams)),
            bytes => bytes.and_then(Clx::parse),
        };
        let clx = clx.map_err(|cause| Error::new(ErrorKind::Damaged, format!("the piece table {cause}")))?;
        let mut budget = limits.expanded_size(streams.word_document.len());
        let mut pieces: Vec<Piece> = Vec::with_capacity(clx.pcds.len());
        for pcd in &clx.pcds {
            let width = if pcd.compressed { 1 } else { 2 };
            let start = pcd.cps.start;
            if start > pcd.cps.end || pieces.last().is_some_and(|last| start < last.cps.end) {
                warnings.damaged("piece table", "is out of order; some text may be missing");
                continue;
            }
            let bytes = streams
                .word_document
                .get_up_to(pcd.fc.offset(), pcd.cps.end.since(start).saturating_mul(width) as usize);
            budget = budget.checked_sub(bytes.len()).ok_or_else(too_much_text)?;
            let cps = start..start.plus(bytes.len() as u32 / width);
            if has_zeroed_sector(&bytes, pcd.fc) {
                warnings.damaged("text", "is overwritten with zeros in places; what was there is missing");
            }
            if !cps.is_empty() {
                pieces.push(Piece { cps, fc: pcd.fc, width, bytes, grpprl: modifiers(pcd.prm, &clx, warnings) });
            }
        }
        let pieces = Self { all: pieces, last_found: Cell::new(0) };
        pieces.check_complete(streams, warnings)?;
        Ok(pieces)
    }

    fn check_complete(&self, streams: &Streams, warnings: &Warnings) -> Result<()> {
        let end = streams.fib.part(Part::HeaderTextBoxes).end;
        let present: u32 = self.all.iter().map(|piece| piece.cps.end.min(end).since(piece.cps.start)).sum();
        if present == 0 && end > Cp(0) {
            return Err(Error::new(ErrorKind::Damaged, "none of the document's text is in the file"));
        }
        if present < end.0 {
            warnings
                .damaged("text", format_args!("{} of its {} characters are not in the file", end.0 - present, end.0));
        }
        Ok(())
    }

    /// Whether a fast save has laid formatting over any.
    pub fn are_modified(&self) -> bool {
        self.all.iter().any(|piece| !piece.grpprl.is_empty())
    }

    /// The pieces that end after `cp`.
    #[inline]
    pub fn from(&self, cp: Cp) -> &[Piece<'a>] {
        if !self.all.get(self.last_found.get()).is_some_and(|piece| piece.cps.contains(&cp)) {
            self.last_found.set(self.all.partition_point(|piece| piece.cps.end <= cp));
        }
        &self.all[self.last_found.get()..]
    }

    pub fn at(&self, cp: Cp) -> Option<&Piece<'a>> {
        self.from(cp).first().filter(|piece| piece.cps.contains(&cp))
    }

    /// The first paragraph or cell mark in the range, with its code.
    pub fn find_mark(&self, cps: Range<Cp>) -> Option<(Cp, u8)> {
        let mut overlapping = self.from(cps.start).iter().take_while(|piece| piece.cps.start < cps.end);
        overlapping.find_map(|piece| piece.find_mark(cps.clone()))
    }
}

/// Whether all that a piece has in some sector is zeros. In sound text, the first character of each settles that.
fn has_zeroed_sector(bytes: &[u8], fc: Fc) -> bool {
    const FEWEST_ZEROS: usize = 16;
    let (first, rest) = bytes.split_at((fc.offset().next_multiple_of(PAGE_SIZE) - fc.offset()).min(bytes.len()));
    rest.chunks(PAGE_SIZE).chain([first]).any(|part| part.len() >= FEWEST_ZEROS && part.iter().all(|&byte| byte == 0))
}

pub(super) fn too_much_text() -> Error {
    Error::new(ErrorKind::Limit, "the document repeats its text to many times the size of the file")
}

/// Some programs write no piece table. The text is then in one piece, whose size tells its encoding.
fn without_piece_table(streams: &Streams) -> Clx<'static> {
    let (base, end) = (&streams.fib.base, streams.fib.part(Part::HeaderTextBoxes).end);
    let compressed = base.fc_mac.since(base.fc_min) / 2 < end.0;
    Clx { grpprls: Vec::new(), pcds: vec![Pcd { cps: Cp(0)..end, fc: base.fc_min, compressed, prm: Prm::NONE }] }
}

fn modifiers<'a>(prm: Prm, clx: &Clx<'a>, warnings: &Warnings) -> Cow<'a, [u8]> {
    match prm {
        Prm::NONE => Cow::default(),
        Prm::Single { isprm, val } => sprm::prm0(isprm, val).map(Vec::from).unwrap_or_default().into(),
        Prm::Complex { igrpprl } => clx.grpprls.get(usize::from(igrpprl)).copied().map_or_else(
            || {
                warnings.damaged("piece table", "refers to formatting that is not there; it is left out");
                Cow::default()
            },
            Cow::Borrowed,
        ),
    }
}
