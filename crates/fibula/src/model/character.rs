//! Character formatting.

use std::sync::Arc;

use serde::Serialize;

use super::define::{properties, vocabulary};
use super::{AuthorId, Border, Color, DateTime, FontId, FormatChange, Language, Shading, StyleId, Twips};

properties! {
    /// What a style, a list level or a run sets. "Complex" means right-to-left and other complex scripts.
    ///
    /// Direct values are absolute. A character style that sets one of the toggles (bold, italic, their complex forms,
    /// strike, double strike, outline, shadow, emboss, imprint, caps, small caps, hidden) inverts the paragraph style.
    CharFormat {
        style: Option<StyleId>,
        bold: Option<bool>,
        italic: Option<bool>,
        bold_complex: Option<bool>,
        italic_complex: Option<bool>,
        strike: Option<bool>,
        double_strike: Option<bool>,
        outline: Option<bool>,
        shadow: Option<bool>,
        emboss: Option<bool>,
        imprint: Option<bool>,
        caps: Option<bool>,
        small_caps: Option<bool>,
        hidden: Option<bool>,
        hidden_on_web: Option<bool>,
        /// A hidden paragraph mark that lets two styles share a line.
        style_separator: Option<bool>,
        no_proofing: Option<bool>,
        snap_to_grid: Option<bool>,
        right_to_left: Option<bool>,
        complex_script: Option<bool>,
        font: Option<FontId>,
        font_east_asian: Option<FontId>,
        /// For characters beyond ASCII that are neither East Asian nor complex.
        font_other: Option<FontId>,
        font_complex: Option<FontId>,
        font_hint: Option<FontHint>,
        /// In half points.
        size: Option<u16>,
        size_complex: Option<u16>,
        color: Option<Color>,
        highlight: Option<Highlight>,
        underline: Option<Underline>,
        underline_color: Option<Color>,
        script: Option<Script>,
        /// Half points above the baseline.
        raised: Option<i16>,
        spacing: Option<Twips>,
        /// Width, in percent.
        scale: Option<u16>,
        /// The least size that is kerned, in half points.
        kerning: Option<u16>,
        emphasis_mark: Option<EmphasisMark>,
        animation: Option<Animation>,
        border: Option<Border>,
        shading: Option<Shading>,
        fit_text: Option<FitText>,
        east_asian_layout: Option<EastAsianLayout>,
        language: Option<Language>,
        language_east_asian: Option<Language>,
        language_complex: Option<Language>,
        inserted: Option<bool>,
        inserted_by: Option<AuthorId>,
        inserted_at: Option<DateTime>,
        deleted: Option<bool>,
        deleted_by: Option<AuthorId>,
        deleted_at: Option<DateTime>,
        change: Option<Arc<FormatChange<CharFormat>>>,
        /// Property modifiers that fibula does not interpret, as they were stored.
        uninterpreted: Vec<u8>,
    }
}

/// Runs with one `id` are together stretched to `width`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct FitText {
    pub width: Twips,
    pub id: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct EastAsianLayout {
    pub id: i32,
    pub two_lines_in_one: bool,
    pub brackets: Brackets,
    pub horizontal_in_vertical: bool,
    pub compressed: bool,
}

vocabulary! {
    Brackets { None = 0 "none", Round = 1 "round", Square = 2 "square", Angle = 3 "angle", Curly = 4 "curly", }
}

vocabulary! {
    /// Which font shows a character that several scripts share.
    FontHint { Default = 0 "default", EastAsian = 1 "eastAsia", Complex = 2 "cs", }
}

vocabulary! {
    Script { Baseline = 0 "baseline", Superscript = 1 "superscript", Subscript = 2 "subscript", }
}

vocabulary! {
    EmphasisMark { None = 0 "none", Dot = 1 "dot", Comma = 2 "comma", Circle = 3 "circle", UnderDot = 4 "underDot", }
}

vocabulary! {
    Animation {
        None = 0 "none", Lights = 1 "lights", BlinkBackground = 2 "blinkBackground", Sparkle = 3 "sparkle",
        AntsBlack = 4 "antsBlack", AntsRed = 5 "antsRed", Shimmer = 6 "shimmer",
    }
}

vocabulary! {
    Highlight {
        None = 0 "none", Black = 1 "black", Blue = 2 "blue", Cyan = 3 "cyan", Green = 4 "green", Magenta = 5 "magenta",
        Red = 6 "red", Yellow = 7 "yellow", White = 8 "white", DarkBlue = 9 "darkBlue", DarkCyan = 10 "darkCyan",
        DarkGreen = 11 "darkGreen", DarkMagenta = 12 "darkMagenta", DarkRed = 13 "darkRed",
        DarkYellow = 14 "darkYellow", DarkGray = 15 "darkGray", LightGray = 16 "lightGray",
    }
}

vocabulary! {
    Underline {
        None = 0 "none", Single = 1 "single", Words = 2 "words", Double = 3 "double", Dotted = 4 "dotted",
        Thick = 6 "thick", Dash = 7 "dash", DotDash = 9 "dotDash", DotDotDash = 10 "dotDotDash", Wave = 11 "wave",
        DottedHeavy = 20 "dottedHeavy", DashedHeavy = 23 "dashedHeavy", DashDotHeavy = 25 "dashDotHeavy",
        DashDotDotHeavy = 26 "dashDotDotHeavy", WavyHeavy = 27 "wavyHeavy", DashLong = 39 "dashLong",
        WavyDouble = 43 "wavyDouble", DashLongHeavy = 55 "dashLongHeavy",
    }
}
