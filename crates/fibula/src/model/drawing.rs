//! Pictures, shapes, text boxes and embedded objects.

use std::sync::Arc;

use serde::Serialize;

use super::{Block, Twips};
use crate::base::{Blob, Storage};

/// A shape at its anchor in the text.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Drawing {
    /// The size on the page.
    pub width: Twips,
    pub height: Twips,
    /// Unset, it stands in the line like a character.
    pub floating: Option<Floating>,
    pub shape: Shape,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Floating {
    pub left: Twips,
    pub top: Twips,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Shape {
    pub name: String,
    /// Its alternative text.
    pub description: String,
    pub hidden: bool,
    /// Where a click on it leads.
    pub link: Option<String>,
    pub picture: Option<Arc<Picture>>,
    /// The file that a linked picture comes from.
    pub picture_source: Option<String>,
    /// The object that `picture` is the preview of.
    pub object: Option<Arc<EmbeddedObject>>,
    /// The story of a text box, or else empty. Of linked boxes the first holds it.
    pub text: Vec<Block>,
    /// The text of WordArt.
    pub art_text: Option<String>,
    /// The members of a group or canvas, from back to front.
    pub children: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Picture {
    pub format: PictureFormat,
    /// As stored: `media::picture` makes a file of it.
    pub data: Blob,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum PictureFormat {
    Png,
    Jpeg,
    Gif,
    Tiff,
    Dib,
    Wmf,
    Emf,
    Pict,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct EmbeddedObject {
    /// The program id, such as `Equation.3`.
    pub program: String,
    pub storage: Storage,
}
