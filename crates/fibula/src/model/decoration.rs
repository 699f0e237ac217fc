//! Colours, borders and shading.

use serde::Serialize;

use super::define::{json_string, properties};
use super::{BorderStyle, ShadingPattern};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Color {
    /// Black or white, whichever shows.
    #[default]
    Auto,
    Rgb(u8, u8, u8),
}

/// `auto`, or six hexadecimal digits.
impl std::fmt::Display for Color {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Rgb(red, green, blue) => write!(f, "{red:02X}{green:02X}{blue:02X}"),
        }
    }
}

json_string!(Color, Color::to_string, { "type": "string", "pattern": "^(auto|[0-9A-F]{6})$" });

/// One side's border. The default is no line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Border {
    pub style: BorderStyle,
    /// In eighths of a point; in points for art borders.
    pub width: u8,
    pub color: Color,
    /// The distance from the text, in points.
    pub space: u8,
    pub shadow: bool,
    pub frame: bool,
}

properties! {
    /// Left and right are logical: they swap in right-to-left text.
    Borders {
        top: Option<Border>,
        left: Option<Border>,
        bottom: Option<Border>,
        right: Option<Border>,
    }
}

/// A pattern in `color` over `fill`. The default is no shading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Shading {
    pub pattern: ShadingPattern,
    pub color: Color,
    pub fill: Color,
}
