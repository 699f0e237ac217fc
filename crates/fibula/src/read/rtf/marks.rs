//! Fields, bookmarks, notes and comments.

use std::mem::take;

use super::Reader;
use super::lexer::Lexer;
use crate::base::Result;
use crate::format::dttm;
use crate::model::{
    Comment, Content, FormControl, FormField, FormHint, FormTextKind, Note, NoteKind, RangeId, RangeKind, RangeStart,
};

/// The `\ffres` of a control that has its default value.
const UNSET_RESULT: i32 = 25;
/// Longer text before a note is the sentence, and not the note's mark.
const LONGEST_NOTE_MARK: usize = 3;

impl Reader<'_> {
    pub(super) fn start_field(&mut self) -> Result<()> {
        if !self.state.ends_field {
            self.state.ends_field = true;
            self.story.fields.push(false);
            self.push(Content::FieldStart(Box::default()));
        }
        self.options.limits.check_nesting("fields", self.story.fields.len())
    }

    pub(super) fn start_field_result(&mut self) {
        if let Some(has_separator @ false) = self.story.fields.last_mut() {
            *has_separator = true;
            self.push(Content::FieldSeparator);
        }
    }

    pub(super) fn form_field(&mut self, group: Lexer) {
        let group = group.clone().groups().next().filter(|inner| inner.has("fftype")).unwrap_or(group);
        let texts = |name| group.clone().groups().filter(move |part| part.name() == name).map(|part| self.string(part));
        let text = |name| texts(name).next().unwrap_or_default();
        let default = group.number("ffdefres").unwrap_or(0).max(0) as usize;
        let result = group.number("ffres").filter(|&result| result != UNSET_RESULT);
        let selected = result.map_or(default, |result| result.max(0) as usize);
        let control = match group.number("fftype") {
            Some(1) => FormControl::CheckBox { checked: selected != 0, default: default != 0, size: None },
            Some(2) => FormControl::DropDown { entries: texts("ffl").collect(), selected, default },
            _ => FormControl::Text {
                kind: FormTextKind::Regular,
                default: text("ffdeftext"),
                format: text("ffformat"),
                max_length: group.number("ffmaxlen").unwrap_or(0) as u16,
            },
        };
        let form = FormField {
            name: text("ffname"),
            control,
            disabled: false,
            calculate_on_exit: false,
            help: FormHint { text: text("ffhelptext"), is_auto_text: false },
            status: FormHint { text: text("ffstattext"), is_auto_text: false },
            entry_macro: text("ffentrymcr"),
            exit_macro: text("ffexitmcr"),
        };
        // The start is only an instruction's few runs back.
        let mut recent = self.story.runs.iter_mut().rev().take(self.options.limits.nesting);
        let start =
            recent.find_map(|run| if let Content::FieldStart(field) = &mut run.content { Some(field) } else { None });
        if let Some(field) = start {
            field.form = Some(form);
        }
    }

    pub(super) fn start_range(&mut self, is_comment: bool, name: String) {
        let (id, key) = (RangeId(self.new_id()), (is_comment, name.clone()));
        self.end_range(is_comment, name.clone());
        self.story.ranges.insert(key, id);
        let kind = if is_comment {
            self.commented.insert(name, id);
            RangeKind::Commented
        } else {
            RangeKind::Bookmark { name, columns: None }
        };
        self.push(Content::RangeStart(Box::new(RangeStart { id, kind })));
    }

    pub(super) fn end_range(&mut self, is_comment: bool, name: String) {
        if let Some(id) = self.story.ranges.remove(&(is_comment, name)) {
            self.push(Content::RangeEnd(id));
        }
    }

    /// Ends the fields and ranges that the story leaves open.
    pub(super) fn close_marks(&mut self) {
        take(&mut self.story.fields).iter().for_each(|_| self.push(Content::FieldEnd));
        let mut open: Vec<_> = take(&mut self.story.ranges).into_values().collect();
        open.sort_unstable();
        open.into_iter().for_each(|id| self.push(Content::RangeEnd(id)));
    }

    pub(super) fn note(&mut self) -> Result<()> {
        let (blocks, story) = self.inner_story(true)?;
        let kind = if story.is_endnote { NoteKind::Endnote } else { NoteKind::Footnote };
        let mut mark = String::new();
        if !take(&mut self.story.has_note_number)
            && !story.has_note_number
            && let Some(Content::Text(text)) = self.story.runs.last().map(|run| &run.content)
            && text.chars().nth(LONGEST_NOTE_MARK).is_none()
        {
            mark = text.to_string();
            self.story.runs.pop();
        }
        let mut mark = mark.chars();
        let custom_mark = mark.next().map(|first| Content::Text(first.to_string().into()));
        self.push(Content::Note(Box::new(Note { kind, custom_mark, blocks })));
        self.push_text(mark.as_str());
        Ok(())
    }

    pub(super) fn comment(&mut self) -> Result<()> {
        let blocks = self.inner_story(false)?.0;
        let comment = Comment { blocks, ..take(&mut self.comment) };
        self.push(Content::Comment(Box::new(comment)));
        Ok(())
    }

    pub(super) fn describe_comment(&mut self, word: &str, text: String) {
        match word {
            "atnid" => self.comment.initials = text,
            "atnauthor" => self.comment.author = text,
            "atnref" => self.comment.range = self.commented.remove(text.trim()),
            _ => self.comment.date = text.trim().parse::<i64>().ok().and_then(|date| dttm::decode(date as u32)),
        }
    }
}
