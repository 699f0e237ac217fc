//! Where a shape stands, and how text flows round it.

use serde::Serialize;

use super::{Emu, Vertex};
use crate::model::Twips;
use crate::model::define::vocabulary;

/// The place of a shape that is not in the line. [`Placement`] can override it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Floating {
    pub left: Twips,
    pub top: Twips,
    pub left_from: HorizontalOrigin,
    pub top_from: VerticalOrigin,
    pub wrap: ShapeWrap,
    pub wrap_side: WrapSide,
    pub behind_text: bool,
    /// Whether the anchor stays in its paragraph when the shape is moved.
    pub anchor_locked: bool,
    /// Its rank from the back, among the shapes of the body or among those of the headers.
    pub z_order: u32,
}

sparse! {
    Placement {
        /// Anything but `absolute` takes the place of the left offset.
        horizontal: Option<HorizontalPlace>,
        horizontal_from: Option<HorizontalOrigin>,
        /// Anything but `absolute` takes the place of the top offset.
        vertical: Option<VerticalPlace>,
        vertical_from: Option<VerticalOrigin>,
        /// The offsets in thousandths of what they are measured from.
        relative_left: Option<i32>,
        relative_top: Option<i32>,
        /// The size in thousandths of `width_of` and `height_of`.
        relative_width: Option<i32>,
        relative_height: Option<i32>,
        width_of: Option<WidthBase>,
        height_of: Option<HeightBase>,
        /// The rank that Word 2007 and later give it: higher is nearer the front.
        z_index: Option<u32>,
        /// The distances from the text: 114,300 at the sides and 0 above and below.
        distance_left: Option<Emu>,
        distance_top: Option<Emu>,
        distance_right: Option<Emu>,
        distance_bottom: Option<Emu>,
        /// What tight wrapping follows, where the shape is 21,600 wide and high.
        wrap_polygon: Vec<Vertex>,
        wrap_polygon_edited: Option<bool>,
        /// Whether it is placed in the table cell that holds its anchor. True.
        in_cell: Option<bool>,
        /// True.
        allow_overlap: Option<bool>,
    }
}

sparse! {
    /// A line across the column.
    HorizontalRule {
        enabled: Option<bool>,
        /// Whether it is drawn, and not a picture.
        standard: Option<bool>,
        /// Whether it is flat, and not engraved.
        solid: Option<bool>,
        /// In thousandths of the column; 0 leaves it to `width`. 1,000.
        relative_width: Option<i32>,
        width: Option<Twips>,
        height: Option<Twips>,
        alignment: Option<RuleAlignment>,
    }
}

vocabulary! {
    HorizontalOrigin {
        Margin = 0 "margin", Page = 1 "page", Column = 2 "text", Character = 3 "char",
        LeftMargin = 4 "left-margin-area", RightMargin = 5 "right-margin-area",
        InnerMargin = 6 "inner-margin-area", OuterMargin = 7 "outer-margin-area",
    }
}

vocabulary! {
    VerticalOrigin {
        Margin = 0 "margin", Page = 1 "page", Paragraph = 2 "text", Line = 3 "line",
        TopMargin = 4 "top-margin-area", BottomMargin = 5 "bottom-margin-area",
        InnerMargin = 6 "inner-margin-area", OuterMargin = 7 "outer-margin-area",
    }
}

vocabulary! {
    HorizontalPlace {
        Absolute = 0 "absolute", Left = 1 "left", Center = 2 "center", Right = 3 "right", Inside = 4 "inside",
        Outside = 5 "outside",
    }
}

vocabulary! {
    VerticalPlace {
        Absolute = 0 "absolute", Top = 1 "top", Center = 2 "center", Bottom = 3 "bottom", Inside = 4 "inside",
        Outside = 5 "outside",
    }
}

vocabulary! {
    WidthBase {
        Margin = 0 "margin", Page = 1 "page", LeftMargin = 2 "left-margin-area", RightMargin = 3 "right-margin-area",
        InnerMargin = 4 "inner-margin-area", OuterMargin = 5 "outer-margin-area",
    }
}

vocabulary! {
    HeightBase {
        Margin = 0 "margin", Page = 1 "page", TopMargin = 2 "top-margin-area", BottomMargin = 3 "bottom-margin-area",
        InnerMargin = 4 "inner-margin-area", OuterMargin = 5 "outer-margin-area",
    }
}

vocabulary! {
    ShapeWrap {
        Square = 2 "square", TopAndBottom = 1 "topAndBottom", None = 3 "none", Tight = 4 "tight", Through = 5 "through",
    }
}

vocabulary! {
    WrapSide { Both = 0 "both", Left = 1 "left", Right = 2 "right", Largest = 3 "largest", }
}

vocabulary! {
    RuleAlignment { Left = 0 "left", Center = 1 "center", Right = 2 "right", }
}
