//! The whole document.

use serde::Serialize;

use super::{Block, DateTime, Font, Lists, Metadata, Section, Settings, Shape, Styles};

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
