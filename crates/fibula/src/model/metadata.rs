//! What a document says about itself.

use serde::Serialize;

use super::DateTime;
use crate::base::Blob;

/// A struct of options and lists, each left out of JSON when the document does not give it.
macro_rules! optional_fields {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        pub struct $name {
            $(
                $(#[$field_meta])*
                #[serde(skip_serializing_if = "crate::model::Layer::is_unset")]
                pub $field: $type,
            )*
        }
    };
}

optional_fields! {
    /// Times are in UTC. Counts are as the last program to save the file left them.
    Metadata {
        title: Option<String>,
        subject: Option<String>,
        author: Option<String>,
        keywords: Option<String>,
        /// Word calls it Comments.
        description: Option<String>,
        category: Option<String>,
        manager: Option<String>,
        company: Option<String>,
        content_type: Option<String>,
        content_status: Option<String>,
        language: Option<String>,
        version: Option<String>,
        last_modified_by: Option<String>,
        /// Usually the number of times that it was saved.
        revision: Option<String>,
        created: Option<DateTime>,
        modified: Option<DateTime>,
        printed: Option<DateTime>,
        editing_seconds: Option<u64>,
        template: Option<String>,
        application: Option<String>,
        /// Such as `11.9999`.
        application_version: Option<String>,
        /// The sum of 1 for a password, 2 for read-only recommended, 4 for read-only and 8 for comments only.
        security: Option<u32>,
        pages: Option<u32>,
        paragraphs: Option<u32>,
        lines: Option<u32>,
        words: Option<u32>,
        characters: Option<u32>,
        characters_with_spaces: Option<u32>,
        /// What relative links start from.
        hyperlink_base: Option<String>,
        hyperlinks_changed: Option<bool>,
        links_dirty: Option<bool>,
        shared: Option<bool>,
        /// Its thumbnail is scaled to fit, not cropped.
        scale_thumbnail: Option<bool>,
        contents: Vec<PartGroup>,
        custom: Vec<CustomProperty>,
    }
}

/// The titles of a document's parts of one sort, such as its headings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PartGroup {
    pub name: String,
    pub titles: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct CustomProperty {
    pub name: String,
    #[serde(flatten)]
    pub value: PropertyValue,
    /// The bookmark whose text Word copies into the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub linked_bookmark: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", content = "value", rename_all = "snake_case")]
pub enum PropertyValue {
    Empty,
    Text(String),
    Integer(i64),
    /// Always finite.
    Number(f64),
    Boolean(bool),
    Date(DateTime),
    Bytes(Blob),
    List(Vec<PropertyValue>),
}
