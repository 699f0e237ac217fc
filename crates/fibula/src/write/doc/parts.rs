//! Writes the seven parts of the text in their order, with the tables of their stories (MS-DOC 2.3).

use std::mem::take;

use super::output::Output;
use super::story::StoryWriter;
use crate::base::Result;
use crate::format::fib::Part;
use crate::format::sed::Sed;
use crate::format::special::{PAGE_BREAK, PARAGRAPH_MARK};
use crate::format::sprm::encode;
use crate::format::text_box::{Ftxbxs, tbkd};
use crate::format::{Cp, Fc, Pair, fld, plc};
use crate::model::{Document, Layer, NoteKind, Section};

/// The last position of a table of stories means nothing. Word puts it this far after the end of the part.
const BEYOND_PART: u32 = 2;

pub(super) struct Parts {
    pub lengths: [u32; Part::COUNT],
    section_ends: Vec<Cp>,
}

pub(super) fn write(writer: &mut StoryWriter) -> Result<Parts> {
    let mut parts = Parts { lengths: [0; Part::COUNT], section_ends: Vec::new() };
    for (part, field_table) in fld::TABLES {
        writer.begin_part(part);
        match part {
            Part::Main => parts.section_ends = body(writer)?,
            Part::Footnotes => notes(writer, NoteKind::Footnote, [Pair::PlcffndRef, Pair::PlcffndTxt])?,
            Part::Headers => headers(writer)?,
            Part::Comments => comments(writer)?,
            Part::Endnotes => notes(writer, NoteKind::Endnote, [Pair::PlcfendRef, Pair::PlcfendTxt])?,
            Part::TextBoxes => text_boxes(writer, Part::Main, [Pair::PlcftxbxTxt, Pair::PlcfTxbxBkd])?,
            Part::HeaderTextBoxes => text_boxes(writer, Part::Headers, [Pair::PlcfHdrtxbxTxt, Pair::PlcfTxbxHdrBkd])?,
        }
        let length = writer.in_part();
        parts.lengths[part as usize] = length.0;
        let mut marks = take(&mut writer.field_marks);
        marks.sort_unstable_by_key(|&(cp, _)| cp);
        let data: Vec<u8> = marks.iter().flat_map(|(_, fld)| [fld.ch, fld.grffld]).collect();
        writer.out.add(field_table, &plc::to_bytes(marks.iter().map(|&(cp, _)| cp).chain([length]), &data));
    }
    if writer.text.end().0 > parts.lengths[Part::Main as usize] {
        writer.guard();
    }
    Ok(parts)
}

impl Parts {
    pub fn ends_of_anchoring_parts(&self) -> [Cp; 2] {
        [Part::Main, Part::Headers].map(|part| Cp(self.lengths[part as usize]))
    }

    pub fn write_sections(&self, document: &Document, out: &mut Output) {
        let mut seds = Vec::new();
        for section in &document.sections {
            let mut grpprl = Vec::new();
            // Since Word 2000 only sections say how notes are numbered.
            let mut format = section.format.clone();
            (format.footnotes, format.endnotes) =
                (document.settings.footnotes.clone(), document.settings.endnotes.clone());
            format.endnotes.position = None;
            format.footnotes.overlay(&section.format.footnotes);
            format.endnotes.overlay(&section.format.endnotes);
            encode::section(&format, &mut grpprl);
            seds.extend(Sed::element(Some(Fc(out.main.len() as u32))));
            out.main.extend((grpprl.len() as u16).to_le_bytes());
            out.main.extend(grpprl);
            out.main.resize(out.main.len().next_multiple_of(size_of::<u16>()), 0);
        }
        out.add(Pair::PlcfSed, &plc::to_bytes([Cp(0)].into_iter().chain(self.section_ends.iter().copied()), &seds));
    }
}

fn body(writer: &mut StoryWriter) -> Result<Vec<Cp>> {
    let (sections, mut ends) = (&writer.document.sections, Vec::new());
    for (index, section) in sections.iter().enumerate() {
        writer.section(&section.blocks, if index + 1 == sections.len() { PARAGRAPH_MARK } else { PAGE_BREAK })?;
        ends.push(writer.text.end());
    }
    Ok(ends)
}

/// Ends a part with its guard mark, and gives the positions of its table of stories.
fn end_stories(writer: &mut StoryWriter, mut starts: Vec<Cp>) -> Vec<Cp> {
    if writer.in_part() == Cp(0) {
        return Vec::new();
    }
    starts.push(writer.in_part());
    writer.guard();
    starts.push(writer.in_part().plus(BEYOND_PART));
    starts
}

fn notes(writer: &mut StoryWriter, kind: NoteKind, [references, stories]: [Pair; 2]) -> Result<()> {
    let notes: Vec<_> = writer.notes.iter().copied().filter(|(_, note)| note.kind == kind).collect();
    let (mut starts, mut numbers, mut number) = (Vec::new(), Vec::new(), 0i16);
    for (_, note) in &notes {
        starts.push(writer.in_part());
        writer.story(&note.blocks)?;
        number = number.saturating_add(note.custom_mark.is_none().into());
        numbers.extend(if note.custom_mark.is_none() { number } else { 0 }.to_le_bytes());
    }
    let starts = end_stories(writer, starts);
    writer.out.add(references, &plc::to_bytes(notes.iter().map(|&(cp, _)| cp).chain([writer.text.end()]), &numbers));
    writer.out.add(stories, &plc::to_bytes(starts, &[]));
    Ok(())
}

fn headers(writer: &mut StoryWriter) -> Result<()> {
    let document = writer.document;
    let separators = [&document.footnote_separators, &document.endnote_separators];
    let separators = separators.into_iter().flat_map(|it| [&it.separator, &it.continuation, &it.notice]);
    let of_sections = document.sections.iter().flat_map(|Section { headers, footers, .. }| {
        [&headers.even, &headers.default, &footers.even, &footers.default, &headers.first, &footers.first]
    });
    let mut starts = Vec::new();
    for story in separators.chain(of_sections) {
        starts.push(writer.in_part());
        if let Some(blocks) = story {
            writer.story(blocks)?;
            writer.guard();
        }
    }
    let starts = end_stories(writer, starts);
    writer.out.add(Pair::PlcfHdd, &plc::to_bytes(starts, &[]));
    Ok(())
}

fn comments(writer: &mut StoryWriter) -> Result<()> {
    let mut starts = Vec::new();
    for (_, comment) in writer.comments.clone() {
        starts.push(writer.in_part());
        writer.comment_story(&comment.blocks)?;
    }
    let starts = end_stories(writer, starts);
    writer.out.add(Pair::PlcfandTxt, &plc::to_bytes(starts, &[]));
    Ok(())
}

fn text_boxes(writer: &mut StoryWriter, anchored_in: Part, [stories, breaks]: [Pair; 2]) -> Result<()> {
    let (mut starts, mut entries, mut shown) = (Vec::new(), Vec::new(), Vec::new());
    for (index, story) in writer.drawings.text_boxes(anchored_in).into_iter().enumerate() {
        starts.push(writer.in_part());
        writer.story(story.blocks)?;
        writer.guard();
        entries.extend(Ftxbxs::of_story(story.shape_id, story.chain_length));
        shown.extend(tbkd(Some(index)));
    }
    if !starts.is_empty() {
        let starts = end_stories(writer, starts);
        writer.out.add(stories, &plc::to_bytes(starts.iter().copied(), &[entries, Ftxbxs::last()].concat()));
        writer.out.add(breaks, &plc::to_bytes(starts, &[shown, tbkd(None)].concat()));
    }
    Ok(())
}
