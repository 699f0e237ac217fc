//! What a file holds besides its text and formatting.

use serde::Serialize;

use super::FontId;
use crate::base::{Blob, Storage, Stream};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Theme {
    /// A zip archive, as in a .thmx file.
    pub package: Blob,
    /// A DrawingML `clrMap` element, or nothing.
    pub color_mapping: Blob,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct CustomXmlPart {
    /// Of the storage that held it.
    pub name: String,
    pub xml: Blob,
    /// A `datastoreItem` element, with the id that content controls refer to.
    pub properties: Blob,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct EmbeddedFont {
    pub font: FontId,
    pub is_bold: bool,
    pub is_italic: bool,
    pub is_subset: bool,
    /// In Embedded OpenType format.
    pub data: Blob,
}

/// What is not interpreted, and so only another .doc file can hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Carried {
    /// What a user would miss.
    pub features: Vec<Feature>,
    /// The other streams and storages of the file.
    #[serde(skip)]
    pub storage: Storage,
    /// Self-contained structures of the table stream, by the name that the file's header has for each.
    #[serde(skip)]
    pub structures: Vec<Stream>,
    /// The streams of a template with AutoText, whose entries are a second document inside them.
    #[serde(skip)]
    pub auto_text: Vec<Stream>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Feature {
    AutoText,
    MailMerge,
    Customizations,
    Signatures,
    RoutingSlip,
    Subdocuments,
    Versions,
    Frames,
    EmailHeader,
    Captions,
    XmlSchemas,
}
