//! The fill, line and shadow of a shape.

use std::sync::Arc;

use serde::Serialize;

use super::{Emu, Fixed, Picture, PictureOrigin};
use crate::model::Color;
use crate::model::define::vocabulary;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum ShapeColor {
    Plain(Color),
    /// Another colour, made gray, changed by `amount` out of 255, and inverted, in that order.
    Derived {
        from: ColorSource,
        gray: bool,
        change: ColorChange,
        amount: u8,
        invert: bool,
        invert_top_bit: bool,
    },
}

sparse! {
    Fill {
        /// True.
        enabled: Option<bool>,
        kind: Option<FillKind>,
        /// White.
        color: Option<ShapeColor>,
        /// 1.
        opacity: Option<Fixed>,
        /// The back of a pattern or the end of a gradient. White.
        second_color: Option<ShapeColor>,
        second_opacity: Option<Fixed>,
        /// The pattern, tile or picture.
        picture: Option<Arc<Picture>>,
        picture_name: Option<String>,
        picture_origin: Option<PictureOrigin>,
        tile_width: Option<Emu>,
        tile_height: Option<Emu>,
        /// The direction of a gradient, in degrees.
        angle: Option<Fixed>,
        /// Where a gradient reaches its second colour, from -100 to 100.
        focus: Option<i32>,
        /// The rectangle that a gradient runs out from, in fractions of the shape.
        focus_left: Option<Fixed>,
        focus_top: Option<Fixed>,
        focus_right: Option<Fixed>,
        focus_bottom: Option<Fixed>,
        stops: Vec<GradientStop>,
        rotates_with_shape: Option<bool>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct GradientStop {
    pub color: ShapeColor,
    /// From 0 to 1.
    pub position: Fixed,
}

sparse! {
    Outline {
        /// True.
        enabled: Option<bool>,
        kind: Option<OutlineKind>,
        /// Black.
        color: Option<ShapeColor>,
        /// 1.
        opacity: Option<Fixed>,
        /// The back of a pattern. White.
        second_color: Option<ShapeColor>,
        picture: Option<Arc<Picture>>,
        /// 9,525.
        width: Option<Emu>,
        style: Option<OutlineStyle>,
        dash: Option<LineDash>,
        /// The lengths of dashes and gaps, in line widths, in place of `dash`.
        custom_dash: Vec<u32>,
        join: Option<LineJoin>,
        /// 8.
        miter_limit: Option<Fixed>,
        cap: Option<LineCap>,
        start: Arrowhead,
        end: Arrowhead,
    }
}

sparse! {
    Arrowhead {
        kind: Option<ArrowKind>,
        width: Option<ArrowWidth>,
        length: Option<ArrowLength>,
    }
}

sparse! {
    ShapeShadow {
        /// False.
        enabled: Option<bool>,
        kind: Option<ShadowKind>,
        /// 808080.
        color: Option<ShapeColor>,
        /// CBCBCB.
        second_color: Option<ShapeColor>,
        /// 1.
        opacity: Option<Fixed>,
        /// 25,400.
        offset_x: Option<Emu>,
        offset_y: Option<Emu>,
        second_offset_x: Option<Emu>,
        second_offset_y: Option<Emu>,
        /// The matrix of a perspective shadow. The identity.
        scale_x: Option<Fixed>,
        skew_x: Option<Fixed>,
        skew_y: Option<Fixed>,
        scale_y: Option<Fixed>,
        perspective_x: Option<Fixed>,
        perspective_y: Option<Fixed>,
        /// From the centre, in fractions of the shape.
        origin_x: Option<Fixed>,
        origin_y: Option<Fixed>,
        /// Whether the shape hides the shadow behind it even when it has no fill.
        obscured: Option<bool>,
    }
}

vocabulary! {
    /// A colour of the shape itself, or of the desktop.
    ColorSource {
        Fill = 0xF0 "fill", LineOrFill = 0xF1 "lineOrFill", Line = 0xF2 "line", Shadow = 0xF3 "shadow",
        This = 0xF4 "this", FillBack = 0xF5 "fillBack", LineBack = 0xF6 "lineBack", FillThenLine = 0xF7 "fillThenLine",
        ButtonFace = 0 "buttonFace", WindowText = 1 "windowText", Menu = 2 "menu", Highlight = 3 "highlight",
        HighlightText = 4 "highlightText", CaptionText = 5 "captionText", ActiveCaption = 6 "activeCaption",
        ButtonHighlight = 7 "buttonHighlight", ButtonShadow = 8 "buttonShadow", ButtonText = 9 "buttonText",
        GrayText = 10 "grayText", InactiveCaption = 11 "inactiveCaption",
        InactiveCaptionText = 12 "inactiveCaptionText", InfoBackground = 13 "infoBackground", InfoText = 14 "infoText",
        MenuText = 15 "menuText", Scrollbar = 16 "scrollbar", Window = 17 "window", WindowFrame = 18 "windowFrame",
        ThreeDLightShadow = 19 "threeDLightShadow",
    }
}

vocabulary! {
    ColorChange {
        None = 0 "none", Darken = 1 "darken", Lighten = 2 "lighten", Add = 3 "add", Subtract = 4 "subtract",
        ReverseSubtract = 5 "reverseSubtract", BlackWhite = 6 "blackWhite",
    }
}

vocabulary! {
    FillKind {
        Solid = 0 "solid", Pattern = 1 "pattern", Tile = 2 "tile", Picture = 3 "frame",
        UnscaledGradient = 4 "gradientUnscaled", CenterGradient = 5 "gradientCenter",
        ShapeGradient = 6 "gradientRadial", Gradient = 7 "gradient", TitleGradient = 8 "gradientTitle",
        Background = 9 "background",
    }
}

vocabulary! {
    OutlineKind { Solid = 0 "solid", Pattern = 1 "pattern", Tile = 2 "tile", Picture = 3 "frame", }
}

vocabulary! {
    OutlineStyle {
        Single = 0 "single", Double = 1 "thinThin", ThickThin = 2 "thickThin", ThinThick = 3 "thinThick",
        Triple = 4 "thickBetweenThin",
    }
}

vocabulary! {
    LineDash {
        Solid = 0 "solid", ShortDash = 1 "shortdash", ShortDot = 2 "shortdot", ShortDashDot = 3 "shortdashdot",
        ShortDashDotDot = 4 "shortdashdotdot", Dot = 5 "dot", Dash = 6 "dash", LongDash = 7 "longdash",
        DashDot = 8 "dashdot", LongDashDot = 9 "longdashdot", LongDashDotDot = 10 "longdashdotdot",
    }
}

vocabulary! {
    LineJoin { Round = 2 "round", Bevel = 0 "bevel", Miter = 1 "miter", }
}

vocabulary! {
    LineCap { Flat = 2 "flat", Round = 0 "round", Square = 1 "square", }
}

vocabulary! {
    ArrowKind {
        None = 0 "none", Block = 1 "block", Classic = 2 "classic", Diamond = 3 "diamond", Oval = 4 "oval",
        Open = 5 "open",
    }
}

vocabulary! {
    ArrowWidth { Medium = 1 "medium", Narrow = 0 "narrow", Wide = 2 "wide", }
}

vocabulary! {
    ArrowLength { Medium = 1 "medium", Short = 0 "short", Long = 2 "long", }
}

vocabulary! {
    ShadowKind {
        Single = 0 "single", Double = 1 "double", Perspective = 2 "perspective", ShapeRelative = 3 "shaperelative",
        DrawingRelative = 4 "drawingrelative", Emboss = 5 "emboss",
    }
}
