//! The summary of a file whose document cannot be read.

use crate::base::{Storage, Warnings};
use crate::format::property_set::ids::{piddsi, pidsi};
use crate::format::property_set::{self, DOCUMENT_SUMMARY_INFORMATION, SUMMARY_INFORMATION, Value};
use crate::model::Metadata;

pub(super) fn properties(root: &Storage, warnings: &Warnings) -> Metadata {
    let mut found = Metadata::default();
    for name in [SUMMARY_INFORMATION, DOCUMENT_SUMMARY_INFORMATION] {
        let Some(bytes) = root.stream(name).map(|stream| stream.bytes()) else { continue };
        let first = property_set::parse_stream(&bytes).and_then(|sets| sets.into_iter().next().transpose());
        let set = warnings.optional(first, "summary", "its properties are missing").flatten().unwrap_or_default();
        for (id, value) in set.properties {
            match (name, id, value) {
                (_, _, Ok(Value::String(text))) if !text.is_empty() => {
                    if let Some(place) = text_property(&mut found, name, id) {
                        *place = Some(text);
                    }
                }
                (SUMMARY_INFORMATION, _, Ok(Value::Time(time))) if time.seconds() == 0 => {}
                (SUMMARY_INFORMATION, pidsi::CREATE_DTM, Ok(Value::Time(time))) => found.created = time.date_time(),
                (SUMMARY_INFORMATION, pidsi::LASTSAVE_DTM, Ok(Value::Time(time))) => found.modified = time.date_time(),
                (SUMMARY_INFORMATION, pidsi::LASTPRINTED, Ok(Value::Time(time))) => found.printed = time.date_time(),
                _ => {}
            }
        }
    }
    found
}

fn text_property<'a>(metadata: &'a mut Metadata, stream: &str, id: u32) -> Option<&'a mut Option<String>> {
    Some(match (stream, id) {
        (SUMMARY_INFORMATION, pidsi::TITLE) => &mut metadata.title,
        (SUMMARY_INFORMATION, pidsi::SUBJECT) => &mut metadata.subject,
        (SUMMARY_INFORMATION, pidsi::AUTHOR) => &mut metadata.author,
        (SUMMARY_INFORMATION, pidsi::KEYWORDS) => &mut metadata.keywords,
        (SUMMARY_INFORMATION, pidsi::COMMENTS) => &mut metadata.description,
        (SUMMARY_INFORMATION, pidsi::TEMPLATE) => &mut metadata.template,
        (SUMMARY_INFORMATION, pidsi::LASTAUTHOR) => &mut metadata.last_modified_by,
        (SUMMARY_INFORMATION, pidsi::REVNUMBER) => &mut metadata.revision,
        (SUMMARY_INFORMATION, pidsi::APPNAME) => &mut metadata.application,
        (DOCUMENT_SUMMARY_INFORMATION, piddsi::CATEGORY) => &mut metadata.category,
        (DOCUMENT_SUMMARY_INFORMATION, piddsi::MANAGER) => &mut metadata.manager,
        (DOCUMENT_SUMMARY_INFORMATION, piddsi::COMPANY) => &mut metadata.company,
        _ => return None,
    })
}
