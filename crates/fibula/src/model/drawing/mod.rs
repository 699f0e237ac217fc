//! Pictures, shapes, text boxes and embedded objects.
//!
//! A property that is unset takes the value that the shape's type gives it, or else the default in its comment. Named
//! values are spelled as in VML.

/// A struct that leaves out of JSON each field that has its default value.
macro_rules! sparse {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        pub struct $name {
            $(
                $(#[$field_meta])*
                #[serde(skip_serializing_if = "crate::model::drawing::is_default")]
                pub $field: $type,
            )*
        }
    };
}

mod geometry;
mod paint;
mod picture;
mod placement;
mod shape_type;
mod text;

use std::sync::Arc;

use serde::Serialize;

pub use self::{geometry::*, paint::*, picture::*, placement::*, shape_type::*, text::*};
use super::define::vocabulary;
use super::{Block, Twips};
use crate::base::Blob;

/// A length in English Metric Units: 12,700 to the point.
pub type Emu = i32;

pub const EMUS_PER_TWIP: Emu = 635;

/// A number in 65,536ths. JSON has its real value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(into = "f64")]
pub struct Fixed(pub i32);

impl Fixed {
    pub const ONE: Self = Self(1 << 16);
}

impl From<Fixed> for f64 {
    fn from(number: Fixed) -> Self {
        f64::from(number.0) / f64::from(Fixed::ONE.0)
    }
}

/// A shape at its anchor in the text.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Drawing {
    /// The size on the page. For a floating shape that is turned nearer to a quarter turn than to a half or a whole
    /// one, size and position are those of the shape after a quarter turn about its centre.
    pub width: Twips,
    pub height: Twips,
    /// Unset, it stands in the line like a character.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floating: Option<Floating>,
    /// What only a picture in the line has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inline: Option<InlinePicture>,
    pub shape: Shape,
}

impl InlinePicture {
    /// A picture at its own size.
    pub fn unscaled(natural_width: Twips, natural_height: Twips) -> Self {
        const PER_MILLE: u16 = 1000;
        Self { natural_width, natural_height, scale_x: PER_MILLE, scale_y: PER_MILLE, ..Self::default() }
    }
}

impl Shape {
    /// The id that Word gives a picture in the line.
    pub const INLINE_ID: u32 = 1025;
}

sparse! {
    Shape {
        /// What linked text boxes know it by. Only the ids of floating shapes are unique.
        id: u32,
        kind: ShapeType,
        name: String,
        /// Its alternative text.
        description: String,
        hidden: bool,
        /// Where a click on it leads.
        link: Option<String>,
        /// The frame or window that `link` opens in.
        link_frame: Option<String>,
        tooltip: Option<String>,
        picture: Option<Arc<Picture>>,
        /// The file that a linked picture comes from.
        picture_source: Option<String>,
        picture_settings: PictureSettings,
        /// The object that `picture` is the preview of.
        object: Option<Arc<EmbeddedObject>>,
        /// Of a floating object, the story that holds its EMBED, LINK or CONTROL field. It is never shown.
        object_field: Vec<Block>,
        /// The story of a text box, or else empty. Of linked boxes the first holds it.
        text: Vec<Block>,
        text_box: TextBox,
        /// The text of WordArt.
        art_text: Option<String>,
        art: WordArt,
        /// The members of a group or canvas, from back to front.
        children: Vec<Shape>,
        /// Set for a group: the coordinates that its edges have for its members.
        group_space: Option<Rectangle>,
        /// What a group is, if it is more than a group.
        diagram: Option<Diagram>,
        /// Where a member lies in the space of its group. It is turned as the size of a drawing is.
        bounds: Option<Rectangle>,
        /// Clockwise about the centre, in degrees.
        rotation: Option<Fixed>,
        flip_horizontal: bool,
        flip_vertical: bool,
        /// Whether it is a line that joins other shapes.
        is_connector: bool,
        connector_style: Option<ConnectorStyle>,
        lock_aspect_ratio: Option<bool>,
        placement: Placement,
        geometry: Geometry,
        fill: Fill,
        line: Outline,
        shadow: ShapeShadow,
        rule: HorizontalRule,
        /// The properties that have no field here.
        other: Vec<OtherShapeProperty>,
    }
}

sparse! {
    /// A property as MS-ODRAW numbers it.
    OtherShapeProperty {
        id: u16,
        /// 0 when it has `data` or `picture`. Of a set of flags, only those that have no field.
        value: u32,
        data: Option<Blob>,
        picture: Option<Arc<Picture>>,
        /// Which of a shape's three tables holds it, from 0.
        table: u8,
    }
}

vocabulary! {
    Diagram {
        Canvas = 0 "canvas", OrganizationChart = 1 "orgchart", Radial = 2 "radial", Cycle = 3 "cycle",
        Pyramid = 4 "stacked", Venn = 5 "venn", Target = 6 "bullseye",
    }
}

vocabulary! {
    ConnectorStyle { Straight = 0 "straight", Elbow = 1 "elbow", Curved = 2 "curved", None = 3 "none", }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
