//! The summary and the custom properties.

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::base::codepage::Codepage;
use crate::base::{Blob, Parse, Storage, WarningKind, Warnings};
use crate::format::property_set::ids::{self, LINK_BASE, piddsi, pidsi};
use crate::format::property_set::{self, PropertySet, UNKNOWN_TYPE, Value};
use crate::model::{CustomProperty, DateTime, Metadata, PartGroup, PropertyValue};

/// The user-defined property in which Word keeps a copy of the links in the text.
const LINK_CACHE: &str = "_PID_HLINKS";

pub(super) fn read(root: &Storage, warnings: &Warnings) -> Metadata {
    let bytes = |name| root.stream(name).map_or(Cow::default(), Blob::bytes);
    let (first, second) = (bytes(property_set::SUMMARY_INFORMATION), bytes(property_set::DOCUMENT_SUMMARY_INFORMATION));
    let [mut summary] = Properties::of_stream(&first, ["summary"], warnings);
    let [mut document, user] = Properties::of_stream(&second, ["document summary", "custom properties"], warnings);
    let (custom, hyperlink_base) = user.into_custom();
    Metadata {
        title: summary.text(pidsi::TITLE),
        subject: summary.text(pidsi::SUBJECT),
        author: summary.text(pidsi::AUTHOR),
        keywords: summary.text(pidsi::KEYWORDS),
        description: summary.text(pidsi::COMMENTS),
        category: document.text(piddsi::CATEGORY),
        manager: document.text(piddsi::MANAGER),
        company: document.text(piddsi::COMPANY),
        content_type: document.text(piddsi::CONTENTTYPE),
        content_status: document.text(piddsi::CONTENTSTATUS),
        language: document.text(piddsi::LANGUAGE),
        version: document.text(piddsi::DOCVERSION),
        last_modified_by: summary.text(pidsi::LASTAUTHOR),
        revision: summary.text(pidsi::REVNUMBER),
        created: summary.date(pidsi::CREATE_DTM),
        modified: summary.date(pidsi::LASTSAVE_DTM),
        printed: summary.date(pidsi::LASTPRINTED),
        editing_seconds: summary.seconds(pidsi::EDITTIME),
        template: summary.text(pidsi::TEMPLATE),
        application: summary.text(pidsi::APPNAME),
        application_version: document.count(piddsi::VERSION).map(spell_version),
        security: summary.count(pidsi::DOC_SECURITY),
        pages: summary.count(pidsi::PAGECOUNT),
        paragraphs: document.count(piddsi::PARACOUNT),
        lines: document.count(piddsi::LINECOUNT),
        words: summary.count(pidsi::WORDCOUNT),
        characters: summary.count(pidsi::CHARCOUNT),
        characters_with_spaces: document.count(piddsi::CCHWITHSPACES),
        hyperlink_base,
        hyperlinks_changed: document.flag(piddsi::HYPERLINKSCHANGED),
        links_dirty: document.flag(piddsi::LINKSDIRTY),
        shared: document.flag(piddsi::SHAREDDOC),
        scale_thumbnail: document.flag(piddsi::SCALE),
        contents: document.contents(),
        custom,
    }
}

/// The major version is in the upper half.
fn spell_version(version: u32) -> String {
    format!("{}.{:04}", version >> u16::BITS, version as u16)
}

/// A set from which each value is taken once.
struct Properties<'a> {
    values: FxHashMap<u32, Parse<Value<'a>>>,
    dictionary: Option<Parse<Vec<(u32, String)>>>,
    unknown_codepage: Option<u16>,
    place: &'static str,
    warnings: &'a Warnings,
}

impl<'a> Properties<'a> {
    /// A set for each of `places`, empty where the stream has none.
    fn of_stream<const N: usize>(stream: &'a [u8], places: [&'static str; N], warnings: &'a Warnings) -> [Self; N] {
        const COST: &str = "its properties are missing";
        let is_blank = stream.iter().all(|&byte| byte == 0);
        let sets = if is_blank { None } else { warnings.optional(property_set::parse_stream(stream), places[0], COST) };
        let mut sets = sets.into_iter().flatten();
        places.map(|place| {
            let PropertySet { properties, dictionary, unknown_codepage } =
                sets.next().and_then(|set| warnings.optional(set, place, COST)).unwrap_or_default();
            Self { values: properties.into_iter().collect(), dictionary, unknown_codepage, place, warnings }
        })
    }

    fn take(&mut self, id: u32) -> Option<Value<'a>> {
        let value = self.values.remove(&id)?.map_err(|cause| {
            let kind = if cause == UNKNOWN_TYPE { WarningKind::Unsupported } else { WarningKind::Damaged };
            self.warnings.add(kind, self.place, format_args!("property {id} {cause}; it is left out"));
        });
        if let (Ok(Value::String(text)), Some(number)) = (&value, self.unknown_codepage)
            && !text.is_ascii()
        {
            let message = format_args!("code page {number} is not known; some characters may be wrong");
            self.warnings.add(WarningKind::Unsupported, self.place, message);
        }
        value.ok()
    }

    fn text(&mut self, id: u32) -> Option<String> {
        match self.take(id)? {
            Value::String(text) if !text.is_empty() => Some(text),
            Value::Integer(number) => Some(number.to_string()),
            _ => None,
        }
    }

    fn count(&mut self, id: u32) -> Option<u32> {
        let Value::Integer(count) = self.take(id)? else { return None };
        count.try_into().ok()
    }

    fn flag(&mut self, id: u32) -> Option<bool> {
        let Value::Bool(flag) = self.take(id)? else { return None };
        Some(flag)
    }

    fn date(&mut self, id: u32) -> Option<DateTime> {
        // Some writers say "never" with a zero that they have shifted to another time zone.
        const NEVER: u16 = 1601;
        let Value::Time(time) = self.take(id)? else { return None };
        time.date_time().filter(|date| date.year != NEVER)
    }

    fn seconds(&mut self, id: u32) -> Option<u64> {
        let Value::Time(time) = self.take(id)? else { return None };
        Some(time.seconds())
    }

    /// Pairs of a name and a count share out one list of titles.
    fn contents(&mut self) -> Vec<PartGroup> {
        let (Some(Value::Vector(pairs)), Some(Value::Vector(titles))) =
            (self.take(piddsi::HEADINGPAIR), self.take(piddsi::DOCPARTS))
        else {
            return Vec::new();
        };
        let mut titles = titles.into_iter().filter_map(|title| match title {
            Value::String(title) => Some(title),
            _ => None,
        });
        let group = |pair: &[Value; 2]| {
            let [Value::String(name), Value::Integer(count)] = pair else { return None };
            Some(PartGroup { name: name.clone(), titles: titles.by_ref().take((*count).try_into().ok()?).collect() })
        };
        pairs.as_chunks().0.iter().filter_map(group).collect()
    }

    /// The named properties, and the base of links.
    fn into_custom(mut self) -> (Vec<CustomProperty>, Option<String>) {
        let names = self.dictionary.take();
        let names = names.and_then(|names| self.warnings.optional(names, self.place, "they are missing"));
        let (mut custom, mut link_base) = (Vec::new(), None);
        for (id, name) in names.into_iter().flatten().filter(|(id, name)| *id != ids::CODEPAGE && name != LINK_CACHE) {
            match self.take(id) {
                Some(Value::Blob(base)) if name == LINK_BASE => {
                    link_base = Some(property_set::decode(base, Codepage::UTF_16)).filter(|base| !base.is_empty());
                }
                Some(value) => {
                    custom.push(CustomProperty {
                        name,
                        value: typed(value),
                        linked_bookmark: self.text(id | ids::LINK),
                    });
                }
                None => {}
            }
        }
        (custom, link_base)
    }
}

fn typed(value: Value) -> PropertyValue {
    match value {
        Value::Empty => PropertyValue::Empty,
        Value::Integer(number) => PropertyValue::Integer(number),
        Value::Real(number) if number.is_finite() => PropertyValue::Number(number),
        Value::Real(number) => PropertyValue::Text(number.to_string()),
        Value::Bool(flag) => PropertyValue::Boolean(flag),
        Value::String(text) => PropertyValue::Text(text),
        Value::Time(time) => time.date_time().map_or(PropertyValue::Empty, PropertyValue::Date),
        Value::Blob(bytes) => PropertyValue::Bytes(bytes.to_vec().into()),
        Value::Vector(values) => PropertyValue::List(values.into_iter().map(typed).collect()),
    }
}
