//! What stands at a position without being in the text: the ends of ranges, notes and comments.

mod markup;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::base::{Parse, Warnings};
use crate::format::annotation::{self, Atrd};
use crate::format::fib::Part;
use crate::format::plc::Plc;
use crate::format::streams::Streams;
use crate::format::{Cp, Pair, bookmark, sttb};
use crate::model::{Comment, NoteKind, RangeKind};
use crate::read::Scope;

pub(super) enum Anchor {
    /// Ranges go by their index in [`Anchors::ranges`].
    RangeStart(usize),
    RangeEnd(usize),
    /// Takes the place of the character at its position, as a comment does.
    Note {
        kind: NoteKind,
        story: Range<Cp>,
    },
    Comment {
        comment: Box<Comment>,
        range: Option<usize>,
        story: Range<Cp>,
    },
}

/// The order of anchors at one position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    End,
    Start,
    EndOfEmpty,
    Reference,
}

#[derive(Default)]
pub(super) struct Anchors {
    anchors: Vec<(Cp, Rank, Anchor)>,
    pub ranges: Vec<RangeKind>,
}

impl Anchors {
    pub fn read(streams: &Streams, scope: Scope, warnings: &Warnings) -> Self {
        let mut anchors = Self::default();
        warnings.optional(anchors.add_bookmarks(streams), "bookmark table", "bookmarks are lost");
        let footnotes = anchors.add_notes(streams, NoteKind::Footnote, warnings);
        warnings.optional(footnotes, "footnote table", "footnotes are lost");
        let endnotes = anchors.add_notes(streams, NoteKind::Endnote, warnings);
        warnings.optional(endnotes, "endnote table", "endnotes are lost");
        warnings.optional(anchors.add_comments(streams, warnings), "comment table", "comments are lost");
        let first_nested = anchors.ranges.len();
        if scope == Scope::Everything {
            warnings.optional(anchors.add_editable(streams), "table of editable ranges", "they are lost");
            warnings.optional(anchors.add_custom_xml(streams), "table of custom XML", "the markup is lost");
            warnings.optional(anchors.add_smart_tags(streams), "smart tag table", "smart tags are lost");
        }
        // Markup that ends at one position does so from the inside out.
        anchors.anchors.sort_by_key(|(cp, rank, anchor)| match *anchor {
            Anchor::RangeEnd(index) if index >= first_nested => (*cp, *rank, Reverse(index)),
            _ => (*cp, *rank, Reverse(0)),
        });
        anchors
    }

    /// The index of the first anchor at or after `cp`.
    pub fn first_from(&self, cp: Cp) -> usize {
        self.anchors.partition_point(|&(at, ..)| at < cp)
    }

    pub fn get(&self, index: usize) -> Option<(Cp, &Anchor)> {
        self.anchors.get(index).map(|(cp, _, anchor)| (*cp, anchor))
    }

    fn add_range(&mut self, cps: Range<Cp>, kind: RangeKind) -> usize {
        let index = self.ranges.len();
        self.ranges.push(kind);
        self.anchors.push((cps.start, Rank::Start, Anchor::RangeStart(index)));
        self.anchors.push((
            cps.end,
            if cps.is_empty() { Rank::EndOfEmpty } else { Rank::End },
            Anchor::RangeEnd(index),
        ));
        index
    }

    fn add_bookmarks(&mut self, streams: &Streams) -> Parse<()> {
        let names = sttb::strings(streams.structure(Pair::SttbfBkmk)?)?;
        let places = bookmark::parse(streams.structure(Pair::PlcfBkf)?, streams.structure(Pair::PlcfBkl)?)?;
        let body_end = streams.fib.part(Part::Main).end;
        let is_only_part = body_end == streams.fib.part(Part::HeaderTextBoxes).end;
        for (name, mut place) in names.into_iter().zip(places) {
            if is_only_part && place.cps.start >= body_end {
                place.cps = body_end.minus(1)..body_end.minus(1);
            }
            self.add_range(place.cps, RangeKind::Bookmark { name, columns: place.columns });
        }
        Ok(())
    }

    fn add_notes(&mut self, streams: &Streams, kind: NoteKind, warnings: &Warnings) -> Parse<()> {
        let tables = match kind {
            NoteKind::Footnote => (Part::Footnotes, Pair::PlcffndRef, Pair::PlcffndTxt),
            NoteKind::Endnote => (Part::Endnotes, Pair::PlcfendRef, Pair::PlcfendTxt),
        };
        // Whether a note is numbered shows in its mark, so the flag that says so is not needed.
        for (cp, _, story) in references(streams, tables, size_of::<u16>(), warnings)? {
            self.anchors.push((cp, Rank::Reference, Anchor::Note { kind, story }));
        }
        Ok(())
    }

    fn add_comments(&mut self, streams: &Streams, warnings: &Warnings) -> Parse<()> {
        let found = references(streams, (Part::Comments, Pair::PlcfandRef, Pair::PlcfandTxt), Atrd::SIZE, warnings)?;
        if found.is_empty() {
            return Ok(());
        }
        let owners = streams.structure(Pair::GrpXstAtnOwners).and_then(annotation::owners);
        let owners = warnings.optional(owners, "table of comment authors", "their names are lost").unwrap_or_default();
        let dates = warnings.optional(streams.structure(Pair::AtrdExtra), "table of comment dates", "they are lost");
        let ranges = warnings.optional(commented_ranges(streams), "table of commented ranges", "they are lost");
        let mut ranges = ranges.unwrap_or_default();
        for (index, (cp, bytes, story)) in found.into_iter().enumerate() {
            let Atrd { initials, ibst, l_tag_bkmk } = Atrd::parse(bytes)?;
            let cps = l_tag_bkmk.and_then(|tag| ranges.remove(&tag)).filter(|cps| cps.start <= cp);
            let range = cps.map(|cps| self.add_range(cps, RangeKind::Commented));
            let author = owners.get(usize::from(ibst)).cloned().unwrap_or_default();
            let date = dates.and_then(|dates| annotation::date(dates, index));
            let comment = Box::new(Comment { author, initials, date, ..Comment::default() });
            self.anchors.push((cp, Rank::Reference, Anchor::Comment { comment, range, story }));
        }
        Ok(())
    }
}

type Reference<'a> = (Cp, &'a [u8], Range<Cp>);

/// Each reference in the body to a story of the part, with its data.
fn references<'a>(
    streams: &'a Streams,
    (part, references, stories): (Part, Pair, Pair),
    data_size: usize,
    warnings: &Warnings,
) -> Parse<Vec<Reference<'a>>> {
    let references = Plc::parse(streams.structure(references)?, data_size)?;
    let stories = Plc::parse(streams.structure(stories)?, 0)?;
    let (body, part) = (streams.fib.part(Part::Main), streams.fib.part(part));
    let paired = references.iter().zip(stories.iter()).filter(|((cps, _), _)| body.contains(&cps.start));
    let found: Vec<_> = paired.map(|((cps, data), (story, _))| (cps.start, data, within(&part, story))).collect();
    if found.len() < references.len() {
        warnings.damaged("notes and comments", "some have no text or no place in the body, and are left out");
    }
    Ok(found)
}

/// A range that counts from the start of a part, as positions in the whole text.
pub(super) fn within(part: &Range<Cp>, relative: Range<Cp>) -> Range<Cp> {
    let absolute = |cp: Cp| part.start.plus(cp.0).min(part.end);
    absolute(relative.start)..absolute(relative.end.max(relative.start))
}

/// By their tags.
fn commented_ranges(streams: &Streams) -> Parse<FxHashMap<u32, Range<Cp>>> {
    let entries = sttb::parse(streams.structure(Pair::SttbfAtnBkmk)?)?;
    let places = bookmark::parse(streams.structure(Pair::PlcfAtnBkf)?, streams.structure(Pair::PlcfAtnBkl)?)?;
    entries.iter().zip(places).map(|(entry, place)| Ok((annotation::bookmark_tag(entry.extra)?, place.cps))).collect()
}
