//! Fields, and the elements that DOCX has in place of some of them.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::Writer;
use super::decoration::Properties;
use super::package::Part;
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{CharFormat, Content, Field, FormControl, FormField, FormHint, FormTextKind, Run};
use crate::view::Hyperlink;

/// The most characters that the schema allows.
const LONGEST_NAME: usize = 65;
const LONGEST_MACRO: usize = 33;
const LONGEST_HELP: usize = 256;
const LONGEST_STATUS: usize = 140;
/// A field whose end is further off than this many runs is left a field, so that the search for ends stays linear.
const LONGEST_SHORTHAND: usize = 512;

/// A field within one paragraph that needs no marks: a link, or the wrapper of an object or a shape.
pub(super) struct Shorthand<'a> {
    link: Option<Hyperlink>,
    result: &'a [Run],
    after: &'a [Run],
}

impl<'a> Shorthand<'a> {
    /// `runs` starts with the field's start mark.
    pub fn of(runs: &'a [Run]) -> Option<Self> {
        let (start, rest) = runs.split_first()?;
        let mut instruction = String::new();
        let length = rest.iter().map_while(text_of).map(|text| instruction.push_str(text)).count();
        let rest = match &rest[length..] {
            [Run { content: Content::FieldSeparator, .. }, rest @ ..] => rest,
            _ => return None,
        };
        let keyword = instruction.split_whitespace().next()?;
        let is_wrapper = keyword.eq_ignore_ascii_case("EMBED") || keyword.eq_ignore_ascii_case("SHAPE");
        let link = if is_wrapper {
            None
        } else {
            Some(Hyperlink::parse(&instruction).filter(|_| !is_tracked(&start.format))?)
        };
        let mut depth = 1;
        let end = rest.iter().take(LONGEST_SHORTHAND).position(|run| {
            depth +=
                i32::from(matches!(run.content, Content::FieldStart(_))) - i32::from(run.content == Content::FieldEnd);
            depth == 0
        })?;
        let (result, after) = (&rest[..end], &rest[end + 1..]);
        let has_drawing = || result.iter().any(|run| matches!(run.content, Content::Drawing(_)));
        (!is_wrapper || has_drawing()).then_some(Self { link, result, after })
    }
}

pub(super) fn is_tracked(format: &CharFormat) -> bool {
    format.inserted == Some(true) || format.deleted == Some(true)
}

impl<'a> Writer<'a> {
    /// Gives the runs after the field.
    pub(super) fn shorthand_field(&mut self, part: &mut Part, field: Shorthand<'a>) -> Result<&'a [Run]> {
        let Some(link) = field.link else { return self.runs(part, field.result).map(|()| field.after) };
        let id = link.address.map(|address| part.relations.external("hyperlink", &url(&address)));
        part.xml.open("w:hyperlink").attr_if("r:id", id).attr_if("w:anchor", link.place);
        part.xml.attr_if("w:tgtFrame", link.frame).attr_if("w:tooltip", link.tooltip).attr("w:history", true);
        self.runs(part, field.result)?;
        part.xml.close();
        Ok(field.after)
    }

    pub(super) fn begin_field<'x>(&mut self, xml: &'x mut Xml, field: &Field) -> &'x mut Xml {
        self.story.fields.push(false);
        xml.open("w:fldChar").attr("w:fldCharType", "begin").attr_if("w:fldLock", field.locked.then_some(true));
        if let Some(form) = &field.form {
            form_field(xml, form);
        } else if let Some(data) = &field.data {
            xml.open("w:fldData").text(BASE64_STANDARD.encode(data.bytes())).close();
        }
        xml.close()
    }

    pub(super) fn separate_field<'x>(&mut self, xml: &'x mut Xml) -> &'x mut Xml {
        if let Some(has_result) = self.story.fields.last_mut() {
            *has_result = true;
        }
        xml.open("w:fldChar").attr("w:fldCharType", "separate").close()
    }

    pub(super) fn end_field<'x>(&mut self, xml: &'x mut Xml) -> &'x mut Xml {
        self.story.fields.pop();
        xml.open("w:fldChar").attr("w:fldCharType", "end").close()
    }
}

/// The target of a relationship is a URI, and Word refuses a package with one that is not.
fn url(address: &str) -> String {
    let is_local = address.starts_with("\\\\") || address.as_bytes().get(1) == Some(&b':');
    format!("{}{}", if is_local { "file:///" } else { "" }, address.trim().replace(' ', "%20"))
}

fn first_characters(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

fn non_empty(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

fn form_field(xml: &mut Xml, form: &FormField) {
    xml.open("w:ffData").value("w:name", Some(first_characters(&form.name, LONGEST_NAME)));
    xml.switch("w:enabled", Some(!form.disabled)).switch("w:calcOnExit", Some(form.calculate_on_exit));
    xml.value("w:entryMacro", non_empty(first_characters(&form.entry_macro, LONGEST_MACRO)));
    xml.value("w:exitMacro", non_empty(first_characters(&form.exit_macro, LONGEST_MACRO)));
    hint(xml, "w:helpText", &form.help, LONGEST_HELP);
    hint(xml, "w:statusText", &form.status, LONGEST_STATUS);
    match &form.control {
        FormControl::Text { kind, default, format, max_length } => {
            xml.open("w:textInput").word("w:type", Some(*kind).filter(|&kind| kind != FormTextKind::Regular));
            xml.value("w:default", non_empty(default)).value("w:maxLength", Some(max_length).filter(|&&most| most > 0));
            xml.value("w:format", non_empty(format));
        }
        FormControl::CheckBox { checked, default, size } => {
            xml.open("w:checkBox").value("w:size", *size).flag("w:sizeAuto", size.is_none());
            xml.value("w:default", Some(default)).switch("w:checked", (checked != default).then_some(*checked));
        }
        FormControl::DropDown { entries, selected, default } => {
            xml.open("w:ddList")
                .value("w:result", Some(selected))
                .value("w:default", Some(default).filter(|&&index| index > 0));
            for entry in entries {
                xml.value("w:listEntry", Some(entry));
            }
        }
    }
    xml.close().close();
}

fn hint(xml: &mut Xml, name: &'static str, hint: &FormHint, longest: usize) {
    if let Some(text) = non_empty(first_characters(&hint.text, longest)) {
        xml.open(name).attr("w:type", if hint.is_auto_text { "autoText" } else { "text" }).attr("w:val", text).close();
    }
}

pub(super) fn text_of(run: &Run) -> Option<&str> {
    match &run.content {
        Content::Text(text) => Some(text),
        _ => None,
    }
}
