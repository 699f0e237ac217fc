//! Numbers notes and comments in the order of their marks.

use std::collections::VecDeque;
use std::rc::Rc;

use super::number_format::spell;
use crate::model::{self, Block, Comment, Layer, NoteKind, NoteRestart, NumberFormat, SectionFormat, Settings};

/// A footnote, an endnote or a comment.
pub struct Note<'a> {
    pub role: NoteRole<'a>,
    /// Counts all notes of the document from 0.
    pub index: usize,
    /// The mark as Word shows it.
    pub mark: String,
    pub(super) blocks: &'a [Block],
}

#[derive(Clone, Copy)]
pub enum NoteRole<'a> {
    /// Its text comes without its number.
    Numbered,
    /// The author chose its mark, which its text repeats.
    CustomMark,
    Comment(&'a Comment),
}

#[derive(Default)]
struct Sequence<'a> {
    format: NumberFormat,
    start: i32,
    counted: i32,
    waiting: VecDeque<Rc<Note<'a>>>,
}

#[derive(Default)]
pub struct Notes<'a> {
    footnotes: Sequence<'a>,
    endnotes: Sequence<'a>,
    comments: Sequence<'a>,
    total: usize,
}

impl<'a> Notes<'a> {
    /// There are no pages here, so numbers that restart on each page count on.
    pub fn start_section(&mut self, settings: &Settings, section: &SectionFormat) {
        for (sequence, general, own, usual) in [
            (&mut self.footnotes, &settings.footnotes, &section.footnotes, NumberFormat::Decimal),
            (&mut self.endnotes, &settings.endnotes, &section.endnotes, NumberFormat::LowerRoman),
        ] {
            let mut numbering = general.clone();
            numbering.overlay(own);
            sequence.format = numbering.format.unwrap_or(usual);
            sequence.start = numbering.start.map_or(1, i32::from);
            if numbering.restart == Some(NoteRestart::EachSection) {
                sequence.counted = 0;
            }
        }
    }

    pub fn add_note(&mut self, note: &'a model::Note, custom_mark: Option<String>) -> Rc<Note<'a>> {
        let sequence = match note.kind {
            NoteKind::Footnote => &mut self.footnotes,
            NoteKind::Endnote => &mut self.endnotes,
        };
        let role = if custom_mark.is_some() { NoteRole::CustomMark } else { NoteRole::Numbered };
        let mark = custom_mark.unwrap_or_else(|| {
            let mut mark = String::new();
            spell(sequence.start.saturating_add(sequence.counted), sequence.format, &mut mark);
            sequence.counted += 1;
            mark
        });
        sequence.add(Note { role, index: self.total, mark, blocks: &note.blocks }, &mut self.total)
    }

    pub fn add_comment(&mut self, comment: &'a Comment) -> Rc<Note<'a>> {
        self.comments.counted += 1;
        let initials: String = comment.initials.chars().filter(|it| it.is_alphanumeric()).collect();
        let mark = format!("{}{}", if initials.is_empty() { "C" } else { &initials }, self.comments.counted);
        let note = Note { role: NoteRole::Comment(comment), index: self.total, mark, blocks: &comment.blocks };
        self.comments.add(note, &mut self.total)
    }

    /// The next note to show: footnotes first, then endnotes, then comments.
    pub fn take_next(&mut self) -> Option<Rc<Note<'a>>> {
        [&mut self.footnotes, &mut self.endnotes, &mut self.comments].into_iter().find_map(|it| it.waiting.pop_front())
    }
}

impl<'a> Sequence<'a> {
    fn add(&mut self, note: Note<'a>, total: &mut usize) -> Rc<Note<'a>> {
        *total += 1;
        let note = Rc::new(note);
        self.waiting.push_back(note.clone());
        note
    }
}
