//! The pieces, and the lengths and last marks of the parts.

use std::fmt;
use std::ops::Range;

use super::rules::{Report, Rule};
use crate::base::{Error, ErrorKind, Result};
use crate::format::clx::{Clx, Pcd, Prm};
use crate::format::fib::{Fib, Part};
use crate::format::special::PARAGRAPH_MARK;
use crate::format::streams::Streams;
use crate::format::{Cp, Fc, Pair, fld};

/// A character position as the place of a finding.
#[derive(Clone, Copy)]
pub struct At(pub Cp);

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "CP {}", self.0.0)
    }
}

pub struct Text<'a> {
    pub clx: Clx<'a>,
    /// One byte for each CP. The rules need only ASCII, so all above 255 is 255.
    characters: Vec<u8>,
}

/// Where the character at `cp` of a piece is stored.
pub fn fc_in(pcd: &Pcd, cp: Cp) -> Fc {
    pcd.fc.plus(cp.since(pcd.cps.start).saturating_mul(if pcd.compressed { 1 } else { 2 }))
}

impl<'a> Text<'a> {
    /// None if the pieces are too broken for positions to mean anything.
    pub fn check(streams: &'a Streams, limit: usize, report: &mut Report) -> Result<Option<Self>> {
        let bytes = streams.structure(Pair::Clx).ok().filter(|bytes| !bytes.is_empty());
        let Some(clx) = bytes.and_then(|bytes| report.parsed(Rule::Pieces, "Clx", Clx::parse(bytes))) else {
            return Ok(None);
        };
        let mut characters = Vec::new();
        for (index, pcd) in clx.pcds.iter().enumerate() {
            let (place, start, end) = (format_args!("piece {index}"), pcd.cps.start.0, pcd.cps.end.0);
            if start as usize != characters.len() || end < start {
                report.add(Rule::Pieces, place, format_args!("runs from CP {start} to {end}, which is out of order"));
                return Ok(None);
            }
            let size = fc_in(pcd, pcd.cps.end).since(pcd.fc) as usize;
            let Some(bytes) = streams.word_document.get(pcd.fc.offset(), size) else {
                report.add(
                    Rule::Pieces,
                    place,
                    format_args!("its {size} bytes at {} are not all in the stream", pcd.fc.0),
                );
                return Ok(None);
            };
            if end as usize > limit {
                return Err(Error::new(ErrorKind::Limit, "the text is many times the size of the file"));
            }
            if pcd.compressed {
                characters.extend_from_slice(&bytes);
            } else {
                characters.extend(bytes.as_chunks().0.iter().map(|&[low, high]| if high == 0 { low } else { u8::MAX }));
            }
            if let Prm::Complex { igrpprl } = pcd.prm
                && usize::from(igrpprl) >= clx.grpprls.len()
            {
                report.add(Rule::Pieces, place, format_args!("there is no property list {igrpprl}"));
            }
        }
        let text = Self { clx, characters };
        Ok(text.check_parts(&streams.fib, report).then_some(text))
    }

    /// Returns whether the parts fit in the text.
    fn check_parts(&self, fib: &Fib, report: &mut Report) -> bool {
        let (end, stored) = (fib.part(Part::HeaderTextBoxes).end, self.end());
        if end > stored {
            report.add(
                Rule::PartLengths,
                "FIB",
                format_args!("the parts have {} characters, the pieces {}", end.0, stored.0),
            );
            return false;
        }
        for (part, _) in fld::TABLES {
            let cps = fib.part(part);
            let is_marked = !cps.is_empty() && self.at(cps.end.minus(1)) == Some(PARAGRAPH_MARK);
            if !is_marked && (part == Part::Main || !cps.is_empty()) {
                let rule = if part == Part::Main { Rule::FinalMark } else { Rule::GuardMark };
                report.add(rule, At(cps.end), format_args!("the {part:?} part does not end with a paragraph mark"));
            }
        }
        if end > fib.part(Part::Main).end && self.at(end) != Some(PARAGRAPH_MARK) {
            report.add(Rule::GuardMark, At(end), "no paragraph mark follows the last part");
        }
        true
    }

    pub fn end(&self) -> Cp {
        Cp(self.characters.len() as u32)
    }

    pub fn at(&self, cp: Cp) -> Option<u8> {
        self.characters.get(cp.0 as usize).copied()
    }

    pub fn characters(&self, cps: Range<Cp>) -> impl Iterator<Item = (Cp, u8)> {
        (cps.start.0..cps.end.0).map_while(|cp| Some((Cp(cp), self.at(Cp(cp))?)))
    }

    pub fn piece(&self, cp: Cp) -> Option<&Pcd> {
        self.clx.pcds.get(self.clx.pcds.partition_point(|pcd| pcd.cps.end <= cp))
    }
}
