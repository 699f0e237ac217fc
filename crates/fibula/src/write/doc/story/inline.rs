//! The characters for each thing that a paragraph holds.

use super::{EMPTY, StoryWriter};
use crate::base::Result;
use crate::format::fib::Part;
use crate::format::special::*;
use crate::format::sprm::CharacterFacts;
use crate::model::{Automatic, CharFormat, Content, Note, RangeId, RangeKind};

impl<'a> StoryWriter<'a, '_> {
    pub(super) fn content(&mut self, content: &'a Content, format: &'a CharFormat) -> Result<()> {
        match content {
            Content::Text(text) => self.characters(text, format),
            &Content::Symbol { font, code } => {
                self.with_facts(SYMBOL, format, CharacterFacts { symbol: Some((font, code)), ..Default::default() })
            }
            &Content::LineBreak(break_clear) => {
                let facts = CharacterFacts { break_clear, ..Default::default() };
                self.text.push([LINE_BREAK.into()], self.properties.with_facts(format, &facts, false));
            }
            Content::ColumnBreak => self.control(COLUMN_BREAK, format),
            Content::PageBreak => self.control(PAGE_BREAK, format),
            Content::NonBreakingHyphen => self.control(NON_BREAKING_HYPHEN, format),
            Content::OptionalHyphen => self.control(OPTIONAL_HYPHEN, format),
            Content::FieldStart(field) => self.begin_field(Some(field), format),
            Content::FieldSeparator => self.separate_field(format),
            Content::FieldEnd => self.end_field(format),
            Content::RangeStart(start) => self.begin_range(start.id, &start.kind),
            &Content::RangeEnd(id) => self.end_range(id)?,
            Content::Note(_) | Content::Comment(_) if self.part != Part::Main => {
                self.not_converted("notes and comments", "those outside the body are left out")
            }
            Content::Note(note) => self.note(note, format)?,
            Content::Comment(comment) => {
                self.comments.push((self.text.end(), comment));
                self.special(COMMENT_MARK, format);
            }
            &Content::Automatic(automatic) => self.special(code_of(automatic), format),
            Content::Drawing(drawing) => self.drawing(drawing, format)?,
        }
        Ok(())
    }

    pub(super) fn characters(&mut self, text: &str, format: &'a CharFormat) {
        // A control character would end a cell or start a field.
        let printed =
            |unit: u16| if unit < FIRST_PRINTABLE.into() && unit != u16::from(TAB) { b' '.into() } else { unit };
        let chpx = self.properties.character(format);
        if text.is_ascii() {
            self.text.push(text.bytes().map(|byte| printed(byte.into())), chpx);
        } else {
            self.text.push(text.encode_utf16().map(printed), chpx);
        }
    }

    fn control(&mut self, code: u8, format: &'a CharFormat) {
        self.text.push([code.into()], self.properties.character(format));
    }

    pub(super) fn special(&mut self, code: u8, format: &'a CharFormat) {
        self.with_facts(code, format, CharacterFacts::default());
    }

    pub(super) fn with_facts(&mut self, code: u8, format: &'a CharFormat, facts: CharacterFacts) {
        self.text.push([code.into()], self.properties.with_facts(format, &facts, true));
    }

    fn note(&mut self, note: &'a Note, format: &'a CharFormat) -> Result<()> {
        let cp = self.text.end();
        self.notes.push((cp, note));
        if let Some(mark @ (Content::Text(_) | Content::Symbol { .. })) = &note.custom_mark {
            self.content(mark, format)?;
        }
        if self.text.end() == cp {
            self.special(NOTE_NUMBER, format);
        }
        Ok(())
    }

    pub(super) fn begin_range(&mut self, id: RangeId, kind: &'a RangeKind) {
        self.open_ranges.insert(id, self.ranges.len());
        self.ranges.push((self.text.end()..self.text.end(), kind, id));
        self.tag_delimiter(kind, TAG_DELIMITERS[0]);
        self.begin_bullets(kind);
    }

    pub(super) fn end_range(&mut self, id: RangeId) -> Result<()> {
        if let Some(index) = self.open_ranges.remove(&id) {
            let kind = self.ranges[index].1;
            self.tag_delimiter(kind, TAG_DELIMITERS[1]);
            self.end_bullets(kind)?;
            self.ranges[index].0.end = self.text.end();
        }
        Ok(())
    }

    fn tag_delimiter(&mut self, kind: &RangeKind, delimiter: char) {
        if matches!(kind, RangeKind::CustomXml(_)) {
            self.with_facts(delimiter as u8, &EMPTY.mark, CharacterFacts { is_sdt_hidden: true, ..Default::default() });
        }
    }
}

fn code_of(automatic: Automatic) -> u8 {
    match automatic {
        Automatic::NoteNumber => NOTE_NUMBER,
        Automatic::CommentMark => COMMENT_MARK,
        Automatic::NoteSeparator => NOTE_SEPARATOR,
        Automatic::NoteContinuationSeparator => NOTE_CONTINUATION_SEPARATOR,
        Automatic::PageNumber => PAGE_NUMBER,
    }
}
