//! Stretches of a story that mean something as a whole.

use std::sync::Arc;

use serde::Serialize;

use super::define::vocabulary;

/// Unique in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RangeId(pub u32);

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct RangeStart {
    pub id: RangeId,
    #[serde(flatten)]
    pub kind: RangeKind,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum RangeKind {
    /// `columns` is the first and last column, for a bookmark on part of a table.
    Bookmark { name: String, columns: Option<(u8, u8)> },
    /// The text that a comment is about.
    Commented,
    /// Text that someone may edit although the document is protected.
    Editable { editor: Editor, columns: Option<(u8, u8)> },
    /// Text that Word recognised, such as a date or a place.
    SmartTag(Arc<SmartTag>),
    /// Text that the author marked up with an element of an XML schema.
    CustomXml(Arc<CustomXml>),
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Editor {
    Group(EditorGroup),
    /// `name` is an account or an e-mail address.
    User {
        name: Arc<str>,
        role: EditorGroup,
    },
}

vocabulary! {
    EditorGroup {
        None = 0 "none", Current = 0xFFFA "current", Editors = 0xFFFB "editors", Owners = 0xFFFC "owners",
        Contributors = 0xFFFD "contributors", Administrators = 0xFFFE "administrators", Everyone = 0xFFFF "everyone",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct XmlName {
    /// Empty for a name in no namespace.
    pub namespace: Arc<str>,
    pub name: Arc<str>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct XmlAttribute {
    #[serde(flatten)]
    pub name: XmlName,
    pub value: Arc<str>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct SmartTag {
    #[serde(flatten)]
    pub element: XmlName,
    pub attributes: Vec<XmlAttribute>,
    /// Where to get the program that acts on such tags. It may be empty.
    pub download_url: Arc<str>,
    pub recognizer: Recognizer,
    /// Whether it is a part of a larger tag, as a city is of an address.
    pub is_part: bool,
}

vocabulary! {
    /// What made a smart tag.
    Recognizer { Unknown = 0 "unknown", Grammar = 1 "grammar", AddIn = 2 "addIn", Macro = 3 "macro", }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct CustomXml {
    #[serde(flatten)]
    pub element: XmlName,
    pub attributes: Vec<XmlAttribute>,
    /// The expansion pack that the schema came from. It may be empty.
    pub manifest: Arc<str>,
    /// What shows while the element is empty.
    pub placeholder: String,
    pub encloses: Enclosed,
}

vocabulary! {
    Enclosed {
        Unknown = 0 "unknown", Text = 1 "text", Paragraphs = 2 "paragraphs", Cells = 3 "cells", Rows = 4 "rows",
    }
}
