//! What a document says about itself.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use crate::model::{self, PropertyValue};

/// The properties of a document, as the last program to save it left them.
///
/// It serializes as the `metadata` of the JSON output, which also has the rarer properties.
///
/// ```
/// let document = fibula::read(&std::fs::read("tests/fixtures/sample.doc")?)?;
/// let metadata = document.metadata();
/// assert_eq!(metadata.title(), Some("Field notes on brooches"));
/// assert_eq!(metadata.created().as_deref(), Some("2020-02-03T04:05:06"));
/// assert_eq!(metadata.custom().collect::<Vec<_>>(), [("Trench", "North".to_string())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub struct Metadata<'a>(pub(super) &'a model::Metadata);

macro_rules! texts {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(&self) -> Option<&'a str> {
            self.0.$name.as_deref()
        }
    )*};
}

impl<'a> Metadata<'a> {
    texts! {
        /// Its title.
        title,
        /// Its subject.
        subject,
        /// Who made it.
        author,
        /// Its keywords, as they were typed.
        keywords,
        /// What Word calls Comments.
        description,
        /// The author's company.
        company,
        /// Who saved it last.
        last_modified_by,
        /// The program that saved it last.
        application,
    }

    /// When it was made, in UTC, such as `2020-02-03T04:05:06`.
    pub fn created(&self) -> Option<String> {
        self.0.created.map(|time| time.to_string())
    }

    /// When it was last saved, in the form of [`created`](Self::created).
    pub fn modified(&self) -> Option<String> {
        self.0.modified.map(|time| time.to_string())
    }

    /// How many pages it had when it was last saved.
    pub fn pages(&self) -> Option<u32> {
        self.0.pages
    }

    /// The name of each custom property, and its value as text.
    pub fn custom(&self) -> impl Iterator<Item = (&'a str, String)> + use<'a> {
        self.0.custom.iter().map(|property| (property.name.as_str(), spell(&property.value)))
    }
}

fn spell(value: &PropertyValue) -> String {
    match value {
        PropertyValue::Empty => String::new(),
        PropertyValue::Text(text) => text.clone(),
        PropertyValue::Integer(number) => number.to_string(),
        PropertyValue::Number(number) => number.to_string(),
        PropertyValue::Boolean(truth) => truth.to_string(),
        PropertyValue::Date(time) => time.to_string(),
        PropertyValue::Bytes(blob) => BASE64_STANDARD.encode(blob.bytes()),
        PropertyValue::List(values) => values.iter().map(spell).collect::<Vec<_>>().join(", "),
    }
}
