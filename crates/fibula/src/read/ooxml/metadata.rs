//! Core and extended properties, and `o:DocumentProperties` of Word 2003.

use super::Element;
use crate::model::{DateTime, Metadata};

pub fn read(properties: &Element, metadata: &mut Metadata) {
    for property in properties.children.iter().filter(|property| !property.text.trim().is_empty()) {
        let value = property.text.as_str();
        let text = Some(value.to_owned());
        match property.name().to_ascii_lowercase().as_str() {
            "title" => metadata.title = text,
            "subject" => metadata.subject = text,
            "creator" | "author" => metadata.author = text,
            "keywords" => metadata.keywords = text,
            "description" => metadata.description = text,
            "category" => metadata.category = text,
            "manager" => metadata.manager = text,
            "company" => metadata.company = text,
            "contentstatus" => metadata.content_status = text,
            "language" => metadata.language = text,
            "lastmodifiedby" | "lastauthor" => metadata.last_modified_by = text,
            "revision" => metadata.revision = text,
            "template" => metadata.template = text,
            "application" => metadata.application = text,
            "created" => metadata.created = date(value),
            "modified" | "lastsaved" => metadata.modified = date(value),
            "lastprinted" => metadata.printed = date(value),
            "pages" => metadata.pages = value.parse().ok(),
            "words" => metadata.words = value.parse().ok(),
            "characters" => metadata.characters = value.parse().ok(),
            _ => {}
        }
    }
}

/// An ISO 8601 date, with or without a time.
pub fn date(text: &str) -> Option<DateTime> {
    let mut numbers = text.trim().split(|character: char| !character.is_ascii_digit());
    let year = numbers.next()?.parse().ok()?;
    let [month, day, hour, minute, second] =
        [(); 5].map(|()| numbers.next().and_then(|it| it.parse().ok()).unwrap_or(0));
    DateTime { year, month, day, hour, minute, second }.validated()
}
