//! The two summary streams.

use crate::base::Stream;
use crate::format::property_set::ids::{self, fmtid, piddsi, pidsi};
use crate::format::property_set::{self, FileTime, NewSet, Value};
use crate::model::{DateTime, Metadata, PropertyValue};

pub(super) fn streams(metadata: &Metadata, encrypted: bool) -> [Stream; 2] {
    let wide = |base: &String| base.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let link_base = metadata.hyperlink_base.as_ref().map(wide);
    let blobs: Vec<_> = metadata.custom.iter().map(|property| blobs(&property.value)).collect();
    let custom = Some(custom(metadata, &blobs, link_base.as_deref())).filter(|set| !set.properties.is_empty());
    let second: Vec<_> = [document_summary(metadata)].into_iter().chain(custom).collect();
    [
        super::stream(
            property_set::SUMMARY_INFORMATION,
            property_set::stream_to_bytes(&[summary(metadata, encrypted)]),
        ),
        super::stream(property_set::DOCUMENT_SUMMARY_INFORMATION, property_set::stream_to_bytes(&second)),
    ]
}

fn set<const N: usize>(fmtid: [u8; 16], properties: [(u32, Option<Value<'static>>); N]) -> NewSet<'static> {
    let properties = properties.into_iter().filter_map(|(id, value)| Some((id, value?))).collect();
    NewSet { fmtid, properties, dictionary: Vec::new() }
}

fn text(text: &Option<String>) -> Option<Value<'static>> {
    text.clone().map(Value::String)
}

fn count(count: Option<u32>) -> Option<Value<'static>> {
    count.map(|count| Value::Integer(count.into()))
}

fn date(date: DateTime) -> Value<'static> {
    Value::Time(FileTime::from_date_time(date))
}

fn summary(metadata: &Metadata, encrypted: bool) -> NewSet<'static> {
    const PASSWORD_PROTECTED: u32 = 1;
    let security = match encrypted {
        true => Some(metadata.security.unwrap_or(0) | PASSWORD_PROTECTED),
        false => metadata.security.map(|bits| bits & !PASSWORD_PROTECTED),
    };
    let properties = [
        (pidsi::TITLE, text(&metadata.title)),
        (pidsi::SUBJECT, text(&metadata.subject)),
        (pidsi::AUTHOR, text(&metadata.author)),
        (pidsi::KEYWORDS, text(&metadata.keywords)),
        (pidsi::COMMENTS, text(&metadata.description)),
        (pidsi::TEMPLATE, text(&metadata.template)),
        (pidsi::LASTAUTHOR, text(&metadata.last_modified_by)),
        (pidsi::REVNUMBER, text(&metadata.revision)),
        (pidsi::APPNAME, text(&metadata.application)),
        (pidsi::EDITTIME, metadata.editing_seconds.map(FileTime::from_seconds).map(Value::Time)),
        (pidsi::LASTPRINTED, metadata.printed.map(date)),
        (pidsi::CREATE_DTM, metadata.created.map(date)),
        (pidsi::LASTSAVE_DTM, metadata.modified.map(date)),
        (pidsi::PAGECOUNT, count(metadata.pages)),
        (pidsi::WORDCOUNT, count(metadata.words)),
        (pidsi::CHARCOUNT, count(metadata.characters)),
        (pidsi::DOC_SECURITY, count(security)),
    ];
    set(fmtid::SUMMARY_INFORMATION, properties)
}

fn document_summary(metadata: &Metadata) -> NewSet<'static> {
    let groups = &metadata.contents;
    let vector = |values| (!groups.is_empty()).then_some(Value::Vector(values));
    let titles = groups.iter().flat_map(|group| &group.titles).cloned().map(Value::String);
    let pairs =
        groups.iter().flat_map(|group| [Value::String(group.name.clone()), Value::Integer(group.titles.len() as i64)]);
    let properties = [
        (piddsi::CATEGORY, text(&metadata.category)),
        (piddsi::MANAGER, text(&metadata.manager)),
        (piddsi::COMPANY, text(&metadata.company)),
        (piddsi::LINECOUNT, count(metadata.lines)),
        (piddsi::PARACOUNT, count(metadata.paragraphs)),
        (piddsi::CCHWITHSPACES, count(metadata.characters_with_spaces)),
        (piddsi::VERSION, count(metadata.application_version.as_deref().and_then(version_number))),
        (piddsi::SCALE, metadata.scale_thumbnail.map(Value::Bool)),
        (piddsi::LINKSDIRTY, metadata.links_dirty.map(Value::Bool)),
        (piddsi::SHAREDDOC, metadata.shared.map(Value::Bool)),
        (piddsi::HYPERLINKSCHANGED, metadata.hyperlinks_changed.map(Value::Bool)),
        (piddsi::DOCPARTS, vector(titles.collect())),
        (piddsi::HEADINGPAIR, vector(pairs.collect())),
        (piddsi::CONTENTTYPE, text(&metadata.content_type)),
        (piddsi::CONTENTSTATUS, text(&metadata.content_status)),
        (piddsi::LANGUAGE, text(&metadata.language)),
        (piddsi::DOCVERSION, text(&metadata.version)),
    ];
    set(fmtid::DOC_SUMMARY_INFORMATION, properties)
}

/// The major version is in the upper half.
fn version_number(version: &str) -> Option<u32> {
    let (major, minor) = version.split_once('.').unwrap_or((version, "0"));
    Some(u32::from(major.parse::<u16>().ok()?) << u16::BITS | u32::from(minor.parse::<u16>().ok()?))
}

/// The bytes in a value, in order, each in one piece.
fn blobs(value: &PropertyValue) -> Vec<Vec<u8>> {
    match value {
        PropertyValue::Bytes(blob) => vec![blob.bytes().into_owned()],
        PropertyValue::List(values) => values.iter().flat_map(blobs).collect(),
        _ => Vec::new(),
    }
}

fn custom<'a>(metadata: &'a Metadata, blobs: &'a [Vec<Vec<u8>>], link_base: Option<&'a [u8]>) -> NewSet<'a> {
    let named = metadata.custom.iter().zip(blobs).map(|(property, blobs)| {
        (property.name.as_str(), stored(&property.value, &mut blobs.iter()), text(&property.linked_bookmark))
    });
    let link_base = link_base.map(|base| (ids::LINK_BASE, Value::Blob(base), None));
    let mut set = NewSet { fmtid: fmtid::USER_DEFINED_PROPERTIES, properties: Vec::new(), dictionary: Vec::new() };
    for (id, (name, value, link)) in (ids::CODEPAGE + 1..).zip(link_base.into_iter().chain(named)) {
        set.dictionary.push((id, name));
        set.properties.push((id, value));
        set.properties.extend(link.map(|link| (id | ids::LINK, link)));
    }
    set
}

fn stored<'a>(value: &PropertyValue, blobs: &mut std::slice::Iter<'a, Vec<u8>>) -> Value<'a> {
    match value {
        PropertyValue::Empty => Value::Empty,
        PropertyValue::Text(text) => Value::String(text.clone()),
        PropertyValue::Integer(number) => Value::Integer(*number),
        PropertyValue::Number(number) => Value::Real(*number),
        PropertyValue::Boolean(flag) => Value::Bool(*flag),
        PropertyValue::Date(time) => date(*time),
        PropertyValue::Bytes(_) => blobs.next().map_or(Value::Empty, |bytes| Value::Blob(bytes)),
        PropertyValue::List(values) => Value::Vector(values.iter().map(|value| stored(value, blobs)).collect()),
    }
}
