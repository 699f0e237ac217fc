//! Field characters, their entries in the table of fields, and the data that a field keeps apart (MS-DOC 2.8.25).

use super::{EMPTY, StoryWriter};
use crate::format::fld::Fld;
use crate::format::special::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR, PICTURE};
use crate::format::sprm::CharacterFacts;
use crate::format::{Cp, ffdata};
use crate::model::{CharFormat, Field};

/// Longer than any keyword.
const KEYWORD_REACH: usize = 20;

pub(super) struct OpenField<'a> {
    field: Option<&'a Field>,
    format: &'a CharFormat,
    start: Cp,
    separator: Option<Separator<'a>>,
}

struct Separator<'a> {
    cp: Cp,
    run: usize,
    format: &'a CharFormat,
    names_object: bool,
}

impl<'a> StoryWriter<'a, '_> {
    pub(super) fn begin_field(&mut self, field: Option<&'a Field>, format: &'a CharFormat) {
        self.fields.push(OpenField { field, format, start: self.in_part(), separator: None });
        self.special(FIELD_BEGIN, format);
    }

    pub(super) fn separate_field(&mut self, format: &'a CharFormat) {
        if let Some(mut open) = self.fields.pop_if(|open| open.separator.is_none()) {
            self.field_data(&open);
            let (cp, run) = (self.in_part(), self.text.runs.len());
            open.separator = Some(Separator { cp, run, format, names_object: false });
            self.fields.push(open);
            self.special(FIELD_SEPARATOR, format);
        }
    }

    pub(super) fn end_field(&mut self, format: &'a CharFormat) {
        let Some(open) = self.fields.pop() else { return };
        if open.separator.is_none() {
            self.field_data(&open);
        }
        if let Some(begin) = Fld::begin(&self.keyword(&open)) {
            let is_locked = open.field.is_some_and(|field| field.locked);
            let end = Fld::end(is_locked, !self.fields.is_empty(), open.separator.is_some());
            self.field_marks.extend([(open.start, begin), (self.in_part(), end)]);
            self.field_marks.extend(open.separator.map(|separator| (separator.cp, Fld::SEPARATOR)));
        }
        self.special(FIELD_END, format);
    }

    pub(super) fn close_fields(&mut self) {
        while !self.fields.is_empty() {
            self.end_field(&EMPTY.mark);
        }
    }

    /// Whether the innermost field has one of these keywords, and its result is being written and names no object yet.
    pub(super) fn is_in_result_of(&self, keywords: &[&str]) -> bool {
        let open = self.fields.last().filter(|open| open.separator.as_ref().is_some_and(|it| !it.names_object));
        open.is_some_and(|open| keywords.contains(&self.keyword(open).as_str()))
    }

    /// The separator of the innermost field says which storage the object is in.
    pub(super) fn name_object(&mut self, id: u32) {
        if let Some(separator) = self.fields.last_mut().and_then(|open| open.separator.as_mut()) {
            let facts = CharacterFacts { pic_location: Some(id), is_ole: true, ..Default::default() };
            self.text.runs[separator.run].1 = self.properties.with_facts(separator.format, &facts, true);
            separator.names_object = true;
        }
    }

    /// In upper case.
    fn keyword(&self, open: &OpenField) -> String {
        let units = &self.text.units[self.part_start.plus(open.start.0).0 as usize + 1..];
        let letters = char::decode_utf16(units.iter().copied()).map_while(Result::ok);
        let mut letters = letters.skip_while(|letter| letter.is_whitespace()).take(KEYWORD_REACH).peekable();
        if let Some(formula) = letters.next_if_eq(&'=') {
            return formula.into();
        }
        letters.take_while(|&it| it.is_alphanumeric() || it == '_').map(|it| it.to_ascii_uppercase()).collect()
    }

    fn field_data(&mut self, open: &OpenField<'a>) {
        let bytes = match open.field {
            Some(Field { form: Some(form), .. }) => {
                if !ffdata::fits(form) {
                    self.not_converted("form field", "has longer texts or more entries than fit; they are cut");
                }
                ffdata::wrap(&ffdata::to_bytes(form))
            }
            Some(Field { data: Some(data), .. }) => ffdata::wrap(&data.bytes()),
            _ => return,
        };
        let pic_location = Some(self.out.data.len() as u32);
        self.out.data.extend(bytes);
        self.with_facts(PICTURE, open.format, CharacterFacts { pic_location, is_data: true, ..Default::default() });
    }
}
