//! The body in its sections, with their headers and footers (MS-DOC 2.3.1, 2.3.3).

use std::ops::Range;

use super::anchors::within;
use super::source::Source;
use super::story::{self, StoryReader};
use super::tables::{self, FlatParagraph};
use crate::base::{Limits, Result};
use crate::format::fib::Part;
use crate::format::plc::Plc;
use crate::format::sed::Sed;
use crate::format::{Cp, Pair};
use crate::model::{Block, NoteSeparators, PageStories, Section};

/// The header part has this many stories for the note separators, and as many for each section.
const STORIES_IN_GROUP: usize = 6;

type StoryGroup = [Option<Vec<Block>>; STORIES_IN_GROUP];

/// A section whose body is still a flat list of paragraphs, which come before any blocks that it has.
pub(super) struct FlatSection(Section, Vec<FlatParagraph>);

impl FlatSection {
    /// This is when most memory is in use, so the [`Source`] should be gone.
    pub fn assemble(self, limits: &Limits) -> Result<Section> {
        let Self(mut section, paragraphs) = self;
        let after = std::mem::replace(&mut section.blocks, tables::assemble(paragraphs, limits)?);
        section.blocks.extend(after);
        Ok(section)
    }
}

#[inline(never)]
pub(super) fn read(source: &Source) -> Result<Vec<FlatSection>> {
    let bounds = section_bounds(source);
    let mut reader = StoryReader::new(source, Part::Main, Cp(0));
    let counts: Vec<usize> = bounds.iter().map(|bound| reader.read(bound.cps.clone())).collect::<Result<_>>()?;
    let mut paragraphs = reader.finish();
    // Taken from the end, so that the first section, which is usually the only one, is not copied.
    let later = counts.iter().skip(1).rev().map(|count| paragraphs.split_off(paragraphs.len() - count));
    let mut bodies: Vec<_> = later.collect();
    paragraphs.shrink_to_fit();
    bodies.push(paragraphs);
    let mut sections = Vec::with_capacity(bounds.len());
    for (Bound { index, cps, sed }, body) in bounds.into_iter().zip(bodies.into_iter().rev()) {
        let sepx = sed.grpprl(&source.streams.word_document);
        let sepx = source.warnings.optional(sepx, "page setup", "defaults are used").unwrap_or_default();
        let modifiers = source.pieces.at(cps.end.minus(1)).map_or(&[][..], |piece| &piece.grpprl);
        let format = source.formatting.borrow_mut().section(&sepx, modifiers);
        let [even_header, header, even_footer, footer, first_header, first_footer] = story_group(source, index + 1)?;
        let headers = PageStories { default: header, even: even_header, first: first_header };
        let footers = PageStories { default: footer, even: even_footer, first: first_footer };
        sections.push(FlatSection(Section { format, headers, footers, blocks: Vec::new() }, body));
    }
    if let Some(FlatSection(last, _)) = sections.last_mut() {
        keep_unanchored_text_boxes(source, &mut last.blocks)?;
    }
    Ok(sections)
}

/// Those of footnotes, and those of endnotes.
pub(super) fn note_separators(source: &Source) -> Result<[NoteSeparators; 2]> {
    let mut stories = story_group(source, 0)?.into_iter();
    let mut next = || stories.next().flatten();
    Ok(std::array::from_fn(|_| NoteSeparators { separator: next(), continuation: next(), notice: next() }))
}

struct Bound {
    /// In the section table.
    index: usize,
    cps: Range<Cp>,
    sed: Sed,
}

/// At least one, and together the whole body.
fn section_bounds(source: &Source) -> Vec<Bound> {
    let seds = source.streams.structure(Pair::PlcfSed).and_then(Sed::parse_all);
    let mut seds = source.warnings.optional(seds, "section table", "the page setup is lost").unwrap_or_default();
    let body_end = source.streams.fib.part(Part::Main).end;
    match seds.last_mut() {
        Some(last) => last.cp_end = body_end,
        None => seds.push(Sed { cp_end: body_end, fc_sepx: None }),
    }
    let mut bounds: Vec<Bound> = Vec::new();
    for (index, sed) in seds.into_iter().enumerate() {
        let cps = bounds.last().map_or(Cp(0), |last| last.cps.end)..sed.cp_end.min(body_end);
        if !cps.is_empty() || (bounds.is_empty() && cps.end == body_end) {
            bounds.push(Bound { index, cps, sed });
        }
    }
    bounds
}

fn story_group(source: &Source, group: usize) -> Result<StoryGroup> {
    let plc = source.streams.structure(Pair::PlcfHdd).and_then(|bytes| Plc::parse(bytes, 0));
    let plc = source.warnings.optional(plc, "header table", "headers and footers are lost").unwrap_or_default();
    let part = source.streams.fib.part(Part::Headers);
    let mut stories = StoryGroup::default();
    // The last range is not a story (2.8.22).
    for (index, slot) in (group * STORIES_IN_GROUP..plc.len().saturating_sub(1)).zip(&mut stories) {
        if let Some(cps) = plc.get(index).map(|(cps, _)| within(&part, cps)).filter(|cps| !cps.is_empty()) {
            // A guard mark follows each story.
            *slot = Some(story::read(source, Part::Headers, cps.start..cps.end.minus(1))?);
        }
    }
    Ok(stories)
}

/// When shapes are lost, the text that was in them goes to the end of the body.
fn keep_unanchored_text_boxes(source: &Source, body: &mut Vec<Block>) -> Result<()> {
    if source.lost_a_drawing.get() {
        for cps in source.body_text_boxes.take_rest().chain(source.header_text_boxes.take_rest()) {
            source.warnings.damaged("text boxes", "some have no shape; their text follows the body");
            body.extend(story::read(source, Part::TextBoxes, cps)?);
        }
    }
    Ok(())
}
