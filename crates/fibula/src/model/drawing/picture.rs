//! Pictures, how they are shown, and the objects that they stand for.

use serde::Serialize;

use super::{Emu, Fixed, Rectangle, ShapeColor};
use crate::base::{Blob, Storage};
use crate::model::define::vocabulary;
use crate::model::{Borders, Twips};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Picture {
    pub format: PictureFormat,
    /// As stored: `media::picture` makes a file of it.
    pub data: Blob,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub metafile: Option<Metafile>,
    /// Set for a bitmap whose data is only rows of pixels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<PixelRows>,
}

impl Picture {
    pub fn new(format: PictureFormat, data: Blob) -> Self {
        Self { format, data, metafile: None, rows: None }
    }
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

/// What is known of a WMF, EMF or PICT picture without reading it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Metafile {
    /// In its own units; empty when unknown.
    pub bounds: Rectangle,
    pub width: Emu,
    pub height: Emu,
    /// Set when the data is a zlib stream: the size that it claims to inflate to.
    pub inflated_size: Option<u32>,
}

/// The layout of pixels that are stored from the top row down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PixelRows {
    pub width: u16,
    pub height: u16,
    pub bytes_per_row: u16,
    /// 1, 4 (the VGA colours), 24 or 32.
    pub bits_per_pixel: u8,
}

sparse! {
    InlinePicture {
        /// The size before cropping and scaling.
        natural_width: Twips,
        natural_height: Twips,
        /// In thousandths.
        scale_x: u16,
        scale_y: u16,
        borders: Borders,
    }
}

sparse! {
    PictureSettings {
        /// What the picture is called, often after the file that it was copied from.
        title: Option<String>,
        origin: Option<PictureOrigin>,
        /// The fraction that is cut from each side. A negative one adds a margin.
        crop_left: Option<Fixed>,
        crop_top: Option<Fixed>,
        crop_right: Option<Fixed>,
        crop_bottom: Option<Fixed>,
        /// 1.
        contrast: Option<Fixed>,
        /// From -0.5 to 0.5.
        brightness: Option<Fixed>,
        gamma: Option<Fixed>,
        grayscale: Option<bool>,
        black_and_white: Option<bool>,
        transparent_color: Option<ShapeColor>,
        /// Whether it marks the items of a list.
        is_bullet: Option<bool>,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PictureOrigin {
    pub name: PictureNameKind,
    /// Whether Word loads it again from where its name says.
    pub linked: bool,
    /// Whether the document is meant to keep a copy.
    pub saved: bool,
}

vocabulary! {
    PictureNameKind { Comment = 0 "comment", File = 1 "file", Url = 2 "url", }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct EmbeddedObject {
    /// The program id, such as `Equation.3`. Empty when unknown.
    pub program: String,
    /// Whether its content is in another file.
    pub is_link: bool,
    /// Whether a link is updated only when the user asks.
    pub manual_update: bool,
    pub shown_as_icon: bool,
    /// Whether it is an ActiveX control.
    pub is_control: bool,
    pub storage: Storage,
}
