//! Turns the runs of a paragraph into spans, and follows its fields.

use std::rc::Rc;

use super::instruction::{AutoNumber, Meaning, meaning};
use super::look::{ParagraphLook, symbol_character};
use super::walk::Walker;
use super::{Inline, Label, Link, Look, Span, visible_shapes};
use crate::media::math;
use crate::model::{Content, Drawing, Field, FormControl, ListId, RangeKind, Run};

/// The fields that are open in a story.
#[derive(Default)]
pub struct Fields<'a> {
    open: Vec<OpenField<'a>>,
    /// The instructions that are still being read, one after the other. A result inside one becomes part of it.
    instructions: String,
    /// How many of the open fields are in their instruction.
    unseparated: usize,
    /// How many things the story has shown.
    shown: usize,
    link: Option<Rc<Link>>,
    in_page_number: bool,
}

struct OpenField<'a> {
    field: &'a Field,
    instruction_start: usize,
    /// Known once the instruction is complete.
    meaning: Option<Meaning>,
    shown_before: usize,
    outer_link: Option<Rc<Link>>,
}

impl<'a> Fields<'a> {
    pub fn in_instruction(&self) -> bool {
        self.unseparated > 0
    }

    pub fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    fn start(&mut self, field: &'a Field) {
        self.unseparated += 1;
        let (instruction_start, outer_link) = (self.instructions.len(), self.link.clone());
        self.open.push(OpenField { field, instruction_start, meaning: None, shown_before: self.shown, outer_link });
    }

    fn separate(&mut self) {
        let Some(open) = self.open.last_mut().filter(|open| open.meaning.is_none()) else { return };
        self.unseparated -= 1;
        open.meaning = Some(match meaning(&self.instructions[open.instruction_start..]) {
            // The page number in an entry of a table of contents is a link inside a link.
            Meaning::Link(link) => {
                if self.link.is_none() || matches!(link, Link::Address(_)) {
                    self.link = Some(Rc::new(link));
                }
                Meaning::Result
            }
            other => other,
        });
        self.unseparated += usize::from(open.meaning == Some(Meaning::Assignment));
        open.shown_before = self.shown;
        self.in_page_number = open.meaning == Some(Meaning::PageNumber);
        self.instructions.truncate(open.instruction_start);
    }

    fn end(&mut self) -> Option<OpenField<'a>> {
        self.separate();
        let mut open = self.open.pop()?;
        if open.meaning == Some(Meaning::Assignment) {
            self.unseparated -= 1;
            self.instructions.truncate(open.instruction_start);
        }
        (self.link, self.in_page_number) = (open.outer_link.take(), false);
        Some(open)
    }

    /// Follows a field mark that does not show.
    pub fn pass_over(&mut self, content: &'a Content) {
        match content {
            Content::FieldStart(field) => self.start(field),
            Content::FieldSeparator => self.separate(),
            Content::FieldEnd => drop(self.end()),
            _ => {}
        }
    }
}

impl<'a> Walker<'a> {
    pub(super) fn runs(&mut self, runs: &'a [Run], paragraph: &ParagraphLook) {
        for run in runs {
            let look = self.looks.run(paragraph, &run.format);
            match &run.content {
                // By far the commonest case.
                Content::Text(text) if look.visible && look.symbol_font.is_none() && self.fields.is_empty() => {
                    self.line.spans.push(Span { content: Inline::Text(text.as_str().into()), look, link: None });
                }
                Content::FieldStart(field) => self.fields.start(field),
                Content::FieldSeparator => self.fields.separate(),
                Content::FieldEnd => self.end_field(paragraph, look),
                Content::RangeStart(range) if self.options.comments && range.kind == RangeKind::Commented => {
                    self.looks.commented.insert(range.id);
                }
                Content::RangeEnd(id) => {
                    self.looks.commented.remove(id);
                }
                Content::RangeStart(range) => {
                    if let RangeKind::Bookmark { name, .. } = &range.kind {
                        self.line.spans.push(Span { content: Inline::Bookmark(name), look, link: None });
                    }
                }
                _ if look.removed => {}
                // Word formats the marks of comments as hidden.
                Content::Comment(comment) if self.options.comments && !self.fields.in_instruction() => {
                    let note = self.notes.add_comment(comment);
                    self.push(Inline::Note(note), look);
                }
                Content::Text(text) if self.fields.in_instruction() && look.symbol_font.is_none() => {
                    self.fields.instructions.push_str(text);
                }
                // The letters of an instruction keep their meaning in a symbol font.
                Content::Text(text) if self.fields.in_instruction() => {
                    let shown = |it: char| if it.is_ascii() { it } else { symbol_character(look.symbol_font, it) };
                    self.fields.instructions.extend(text.chars().map(shown));
                }
                _ if !look.visible || (self.hides_page_numbers && self.fields.in_page_number) => {}
                Content::Note(note) if !self.fields.in_instruction() => {
                    let mark = note.custom_mark.as_ref().map(|mark| match self.inline(mark, &look) {
                        Some(Inline::Text(text)) => text.into_owned(),
                        Some(Inline::Character(character)) => character.into(),
                        _ => String::new(),
                    });
                    let note = self.notes.add_note(note, mark);
                    self.push(Inline::Note(note), look);
                }
                Content::Drawing(drawing) => self.drawing(drawing, &look),
                content => {
                    if let Some(inline) = self.inline(content, &look) {
                        self.push(inline, look);
                    }
                }
            }
        }
    }

    /// What a piece of text, a special character or a break shows.
    fn inline(&self, content: &'a Content, look: &Look) -> Option<Inline<'a>> {
        Some(match content {
            Content::Text(text) if look.symbol_font.is_none() => Inline::Text(text.as_str().into()),
            Content::Text(text) => {
                Inline::Text(text.chars().map(|it| symbol_character(look.symbol_font, it)).collect())
            }
            &Content::Symbol { font, code } => {
                let shown = symbol_character(self.looks.symbol_font(font), char::from_u32(code.into())?);
                Inline::Character(Some(shown).filter(|shown| !shown.is_control())?)
            }
            Content::NonBreakingHyphen => Inline::Character('\u{2011}'),
            Content::LineBreak(_) => Inline::LineBreak,
            Content::ColumnBreak | Content::PageBreak => Inline::PageBreak,
            _ => return None,
        })
    }

    fn drawing(&mut self, drawing: &'a Drawing, look: &Rc<Look>) {
        if let Some(equation) = math::of_drawing(drawing).filter(|_| !drawing.shape.hidden) {
            return self.push(Inline::Equation(equation), look.clone());
        }
        self.push(Inline::Drawing(drawing), look.clone());
        for text in visible_shapes(drawing).filter_map(|shape| shape.art_text.as_deref()) {
            self.push(Inline::Text(format!(" {} ", text.replace(char::is_control, " ")).into()), look.clone());
        }
    }

    fn push(&mut self, content: Inline<'a>, look: Rc<Look>) {
        self.fields.shown += 1;
        match content {
            _ if !self.fields.in_instruction() => {
                if let Some(Link::Address(address)) = self.fields.link.as_deref() {
                    self.repeated += address.len();
                    if self.is_past_limit() {
                        return;
                    }
                }
                self.line.spans.push(Span { content, look, link: self.fields.link.clone() });
            }
            Inline::Text(text) => self.fields.instructions.push_str(&text),
            Inline::Character(character) => self.fields.instructions.push(character),
            _ => {}
        }
    }

    /// Shows what Word draws for a field that has no result.
    fn end_field(&mut self, paragraph: &ParagraphLook, look: Rc<Look>) {
        let shown_before = self.fields.open.last().map(|open| open.meaning.is_some().then_some(open.shown_before));
        let has_result = shown_before.flatten().is_some_and(|before| before != self.fields.shown);
        let Some(open) = self.fields.end().filter(|_| look.visible && !has_result) else { return };
        let content = match (open.field.form.as_ref().map(|form| &form.control), open.meaning) {
            (Some(&FormControl::CheckBox { checked, .. }), _) => Inline::Character(if checked { '☒' } else { '☐' }),
            (Some(FormControl::DropDown { entries, selected, .. }), _) => match entries.get(*selected) {
                Some(entry) => Inline::Text(entry.replace(char::is_control, " ").into()),
                None => return,
            },
            (_, Some(Meaning::Text(text))) => Inline::Text(text.into()),
            (_, Some(Meaning::Equation(equation))) => Inline::Equation(equation),
            (_, Some(Meaning::Character(stored))) => Inline::Character(symbol_character(look.symbol_font, stored)),
            (_, Some(Meaning::Number(_))) if self.is_past_limit() => return,
            (_, Some(Meaning::Number(number))) => {
                let label = self.auto_number(&number, paragraph);
                self.repeated += label.len();
                Inline::Text(label.into())
            }
            (_, Some(Meaning::Picture)) => {
                self.lacks_picture |= !self.fields.in_instruction();
                return;
            }
            _ => return,
        };
        self.push(content, look);
    }

    fn auto_number(&mut self, field: &AutoNumber, paragraph: &ParagraphLook) -> String {
        let lists = &self.document.lists;
        let Some(name) = &field.list else {
            return self.counters.next_field(field, paragraph.heading.map_or(0, |level| level - 1));
        };
        // Without a name, LISTNUM goes one level down in the list of its paragraph.
        let around = self.count_line().map(|label| (label.list, label.level + 1));
        let place = match name.as_str() {
            "" => around,
            name => self.named_list(name).map(|list| (list, 0)),
        };
        let mut label = Label::default();
        match place {
            Some((list, level)) if self.counters.next(lists, list, field.level.unwrap_or(level), None, &mut label) => {
                label.text
            }
            _ => self.counters.next_field(field, field.level.unwrap_or(0)),
        }
    }

    fn named_list(&mut self, name: &str) -> Option<ListId> {
        let lists = &self.document.lists;
        let names = self.list_names.get_or_insert_with(|| {
            let named = (1..=u16::MAX).zip(&lists.lists).rev();
            named.filter_map(|(id, list)| Some((&*lists.definitions.get(list.definition?)?.name, ListId(id)))).collect()
        });
        names.get(name).copied()
    }
}
