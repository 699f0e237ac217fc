//! Keeps the marks of fields balanced, and gives each field what the file keeps apart from its text.

use super::StoryReader;
use crate::base::Result;
use crate::format::fib::FibBase;
use crate::format::fld::{self, Fld};
use crate::format::{Cp, ffdata};
use crate::model::{Content, Field, Run};
use crate::read::doc::formatting::Chp;

/// Enough of an instruction to hold its keyword, even with a run for each letter.
const KEYWORD_REACH: usize = 16;

pub(super) struct OpenField {
    /// Where its start mark is.
    start: Cp,
    paragraph: usize,
    run: usize,
    has_result: bool,
    /// The embedded object that its result is the preview of.
    pub object: Option<u32>,
}

impl StoryReader<'_, '_> {
    pub(super) fn begin_field(&mut self, start: Cp) -> Result<Content> {
        self.fields.push(OpenField {
            start,
            paragraph: self.paragraphs.len(),
            run: self.runs.len(),
            has_result: false,
            object: None,
        });
        self.source.limits.check_nesting("fields", self.fields.len())?;
        Ok(Content::FieldStart(Box::default()))
    }

    pub(super) fn separate_field(&mut self, chp: &Chp) -> Option<Content> {
        self.end_instruction();
        let field = self.fields.last_mut().filter(|field| !field.has_result)?;
        field.has_result = true;
        field.object = chp.pic_location.filter(|_| chp.is_ole);
        Some(Content::FieldSeparator)
    }

    pub(super) fn end_field(&mut self, cp: Cp) -> Option<Content> {
        self.end_instruction();
        let locked = self.source.field_mark(cp).is_some_and(Fld::ends_locked_field);
        self.innermost_field()?.locked = locked;
        self.fields.pop().map(|_| Content::FieldEnd)
    }

    /// Ends the fields that the story leaves open. One with no result loses its start mark, or it would hide the rest.
    pub(super) fn close_fields(&mut self) {
        while let Some(field) = self.fields.pop() {
            self.source.warnings.damaged("text", "a field has no end; its instruction may show");
            if !field.has_result {
                self.paragraphs[field.paragraph].paragraph.runs.remove(field.run);
            } else if let Some(last) = self.paragraphs.last_mut() {
                last.paragraph.runs.push(Run { format: self.plain.clone(), content: Content::FieldEnd });
            }
        }
    }

    fn end_instruction(&mut self) {
        if self.fields.last().is_some_and(|field| !field.has_result) {
            self.translate_keyword();
            if self.is_in_field("LISTNUM") {
                self.source.has_list_field.set(true);
            }
        }
    }

    /// Word 97 and earlier spelled keywords in their own language. Like later versions, this goes by the field's type.
    fn translate_keyword(&mut self) {
        let source = self.source;
        let field =
            self.fields.last().filter(|field| !field.has_result && source.streams.fib.n_fib <= FibBase::WORD_97);
        let Some(english) = field.and_then(|field| source.field_mark(field.start)?.keyword()) else { return };
        let mut texts = self.runs_of_innermost_field().iter_mut().skip(1).map_while(|run| match &mut run.content {
            Content::Text(text) => Some(text),
            _ => None,
        });
        let Some(text) = texts.find(|text| !text.trim().is_empty()) else { return };
        let start = text.len() - text.trim_start().len();
        let length = text[start..].find(|letter: char| !letter.is_alphabetic());
        let Some(length) = length.or_else(|| texts.next().is_none().then(|| text.len() - start)) else { return };
        let stored = &text[start..start + length];
        let is_english = fld::KEYWORDS.iter().any(|(_, keyword)| keyword.eq_ignore_ascii_case(stored));
        // A bare bookmark name is a REF field too, and its name is no keyword.
        let is_bare_name =
            english == "REF" && text[start + length..].trim_start().chars().next().is_none_or(|next| next == '\\');
        if !is_english
            && !is_bare_name
            && !stored.is_empty()
            && !text[start + length..].starts_with(|next: char| next == '_' || next.is_numeric())
        {
            text.replace_range(start..start + length, english);
        }
    }

    /// Whether the instruction of the innermost field starts with this.
    pub(super) fn is_in_field(&mut self, keyword: &str) -> bool {
        let texts = self.runs_of_innermost_field().iter().take(KEYWORD_REACH).filter_map(|run| match &run.content {
            Content::Text(text) => Some(text.bytes()),
            _ => None,
        });
        let letters = texts.flatten().skip_while(u8::is_ascii_whitespace).map(|letter| letter.to_ascii_uppercase());
        letters.take(keyword.len()).eq(keyword.bytes())
    }

    /// The data of links and cross-references is left out, since it only repeats their instructions.
    pub(super) fn attach_field_data(&mut self, offset: u32) {
        self.translate_keyword();
        let source = self.source;
        let data = || ffdata::binary_data(&source.streams.data, offset as usize);
        let (mut form, mut private) = (None, None);
        if self.is_in_field("FORM") {
            let parsed = data().and_then(|data| {
                ffdata::parse(&data.bytes(), source.streams.word6.as_ref().map(|encoding| encoding.of_strings))
            });
            form = source.warnings.optional(parsed, "form field", "its name and state are lost");
        } else if self.is_in_field("ADDIN") || self.is_in_field("PRIVATE") {
            private = source.warnings.optional(data(), "data of an add-in's field", "it is lost");
        }
        if let Some(field) = self.innermost_field() {
            field.form = form.or(field.form.take());
            field.data = private.or(field.data.take());
        }
    }

    /// From its start mark to the end of that paragraph.
    fn runs_of_innermost_field(&mut self) -> &mut [Run] {
        let Some(field) = self.fields.last() else { return &mut [] };
        let runs = self.paragraphs.get_mut(field.paragraph).map_or(&mut self.runs, |flat| &mut flat.paragraph.runs);
        runs.get_mut(field.run..).unwrap_or_default()
    }

    fn innermost_field(&mut self) -> Option<&mut Field> {
        match &mut self.runs_of_innermost_field().first_mut()?.content {
            Content::FieldStart(field) => Some(field),
            _ => None,
        }
    }
}
