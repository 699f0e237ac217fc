//! The whole document.

use serde::Serialize;

use super::{
    Block, Carried, CustomXmlPart, DateTime, EmbeddedFont, Font, Lists, Metadata, Section, Settings, Shape, Styles,
    Theme,
};
use crate::base::Storage;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Document {
    pub metadata: Metadata,
    pub is_template: bool,
    pub settings: Settings,
    pub fonts: Vec<Font>,
    pub styles: Styles,
    pub lists: Lists,
    /// Who made the tracked changes.
    pub authors: Vec<String>,
    /// At least one.
    pub sections: Vec<Section>,
    /// Its fill is that of every page.
    pub background: Option<Shape>,
    pub footnote_separators: NoteSeparators,
    pub endnote_separators: NoteSeparators,
    pub theme: Option<Theme>,
    pub custom_xml: Vec<CustomXmlPart>,
    pub embedded_fonts: Vec<EmbeddedFont>,
    /// The VBA project.
    pub macros: Option<Storage>,
    pub carried: Carried,
}

/// What stands between the text and its notes. `None` is Word's own.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct NoteSeparators {
    pub separator: Option<Vec<Block>>,
    pub continuation: Option<Vec<Block>>,
    pub notice: Option<Vec<Block>>,
}

/// An index into [`Document::authors`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct AuthorId(pub u16);

/// A tracked change of formatting.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct FormatChange<F> {
    pub author: AuthorId,
    pub date: Option<DateTime>,
    /// The formatting before it, if the file kept that.
    pub before: Option<F>,
}
