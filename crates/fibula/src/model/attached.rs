//! What a file holds besides its text and formatting.

use serde::Serialize;

use super::{Document, FontId};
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
    #[serde(skip)]
    pub auto_text: Option<Box<AutoText>>,
}

/// The AutoText entries of a template.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AutoText {
    /// Its body has one entry after another.
    pub document: Document,
    /// The tables of the entries' names and of their styles, as stored.
    pub names: Blob,
    pub styles: Blob,
    pub is_damaged: bool,
}

impl AutoText {
    /// The name of the empty bookmarks before each entry and after the last. No real one has it.
    pub const BOUND: &str = "\0entry";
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
