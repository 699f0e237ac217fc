//! The report for a terminal.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;
use serde_json::Value;

use super::report::Report;
use crate::model::DateTime;

const MOST_ENTRIES: usize = 20;
const LONGEST_LINE: usize = 200;

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        section(f, "File", self.file_lines())?;
        section(f, "Security", labelled(&self.security))?;
        let properties = labelled(&self.properties).into_iter();
        let custom =
            self.properties.custom.iter().map(|it| format!("{}: {}", it.name, plain(&json(&it.value)["value"])));
        // These are as the last program left them, and the counts below are fresh.
        let is_shown =
            |line: &String| !["characters", "words", "lines", "paragraphs"].iter().any(|it| line.starts_with(it));
        section(f, "Properties", properties.filter(is_shown))?;
        section(f, "Custom properties", custom)?;
        let summary = json(&self.properties);
        let differing = self.associated.iter().filter(|it| summary[&it.name] != it.value);
        section(
            f,
            "Associated properties",
            differing.map(|it| format!("{}: {}", it.name.replace('_', " "), it.value)),
        )?;
        section(f, "Contents", labelled(&self.counts))?;
        section(f, "Revision authors", &self.revision_authors)?;
        let changes = self.tracked_changes.iter();
        let changes =
            changes.map(|it| format!("{} by {}", it.kind.replace('_', " "), signed(&it.author, it.date, &it.text)));
        section(f, "Tracked changes", changes)?;
        section(f, "Comments", self.comments.iter().map(|it| signed(&it.author, it.date, &it.text)))?;
        section(f, "Hidden text", &self.hidden_text)?;
        section(f, "Text left behind", self.left_behind_text.iter().map(|it| &it.text))?;
        section(f, "Saved by", self.saved_by.iter().map(|it| format!("{}: {}", it.author, it.path)))?;
        section(f, "Attached template", &self.attached_template)?;
        section(f, "Linked files", &self.linked_files)?;
        section(f, "Hyperlinks", &self.hyperlinks)?;
        section(f, "Fields that read other files", &self.external_fields)?;
        section(f, "Mail merge", labelled(&self.mail_merge))?;
        section(f, "Routing slip", labelled(&self.routing_slip))?;
        section(f, "Printer", labelled(&self.printer))?;
        section(f, "Variables", self.variables.iter().map(|it| format!("{}: {}", it.name, it.value)))?;
        section(f, "AutoText", &self.auto_text)?;
        section(f, "Subdocuments", &self.subdocuments)?;
        section(f, "Embedded fonts", self.embedded_fonts.iter().map(|it| format!("{}, {} bytes", it.name, it.size)))?;
        let objects = self.embedded_objects.iter();
        let objects =
            objects.map(|it| format!("{}{}, {} bytes", it.program, if it.linked { " (linked)" } else { "" }, it.size));
        section(f, "Embedded objects", objects)?;
        section(f, "Macro modules", &self.macro_modules)?;
        section(f, "Macros", &self.macro_names)?;
        section(f, "Custom keys", &self.custom_keys)?;
        section(f, "Custom toolbars", self.custom_toolbars.then_some("yes"))?;
        section(f, "Warnings", &self.warnings)
    }
}

impl Report {
    fn file_lines(&self) -> impl Iterator<Item = String> {
        let version = self.format_version.map(|version| format!(" (version {version:#06X})")).unwrap_or_default();
        let lines = [
            self.format.map(|format| format!("format: {format}{version}")),
            Some(format!("kind: {}", if self.is_template { "template" } else { "document" })),
            Some(format!("size: {} bytes", self.size)),
            self.producer.as_ref().map(|producer| format!("producer: {producer}")),
            self.language.map(|language| format!("language: {language}")),
            (self.fast_saves > 0).then(|| format!("fast saves: {}", self.fast_saves)),
            (!self.content_read).then(|| "the content is locked; this is only what is in the clear".into()),
        ];
        lines.into_iter().flatten()
    }
}

fn section(f: &mut Formatter<'_>, title: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) -> fmt::Result {
    let mut lines = lines.into_iter().peekable();
    if lines.peek().is_some() {
        writeln!(f, "{title}")?;
    }
    for line in lines.by_ref().take(MOST_ENTRIES) {
        let mut characters = line.as_ref().trim_matches(' ').chars();
        let shown: String = characters.by_ref().take(LONGEST_LINE).map(harmless).collect();
        writeln!(f, "  {shown}{}", if characters.next().is_some() { "…" } else { "" })?;
    }
    match lines.count() {
        0 => Ok(()),
        more => writeln!(f, "  … and {more} more, which --json gives"),
    }
}

/// Takes out what would steer a terminal or reorder the line.
fn harmless(character: char) -> char {
    match character {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '¶',
        '\t' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

fn signed(author: &str, date: Option<DateTime>, text: &str) -> String {
    let date = date.map(|date| format!(", {date}")).unwrap_or_default();
    format!("{author}{date}{}{text}", if text.is_empty() { "" } else { ": " })
}

fn json(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

/// A line for each field that says something.
fn labelled(fields: &impl Serialize) -> Vec<String> {
    let Value::Object(fields) = json(fields) else { return Vec::new() };
    let said = fields.iter().filter(|(_, value)| **value != 0 && **value != false && !value[0].is_object());
    let said = said.map(|(name, value)| (name.replace('_', " "), plain(value))).filter(|(_, value)| !value.is_empty());
    said.map(|(name, value)| format!("{name}: {value}")).collect()
}

fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(is_so) => if *is_so { "yes" } else { "no" }.into(),
        Value::String(text) => text.clone(),
        Value::Array(values) => values.iter().map(plain).collect::<Vec<_>>().join("; "),
        other => other.to_string(),
    }
}
