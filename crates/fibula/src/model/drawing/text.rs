//! How a shape shows text.

use super::{Emu, Fixed};
use crate::model::define::vocabulary;

sparse! {
    TextBox {
        /// Set when the shape takes text: how many linked boxes come before it.
        position_in_chain: Option<u16>,
        /// The id of the shape that the text runs on into.
        next: Option<u32>,
        /// 91,440 at the sides and 45,720 above and below.
        inset_left: Option<Emu>,
        inset_top: Option<Emu>,
        inset_right: Option<Emu>,
        inset_bottom: Option<Emu>,
        automatic_insets: Option<bool>,
        wrap: Option<TextBoxWrap>,
        anchor: Option<TextBoxAnchor>,
        flow: Option<TextBoxFlow>,
        /// Whether the shape grows to hold its text.
        fit_shape_to_text: Option<bool>,
    }
}

sparse! {
    WordArt {
        enabled: Option<bool>,
        font: Option<String>,
        /// In points. 36.
        size: Option<Fixed>,
        /// The factor on the advance of each character. 1.
        spacing: Option<Fixed>,
        alignment: Option<WordArtAlignment>,
        bold: Option<bool>,
        italic: Option<bool>,
        underline: Option<bool>,
        strikethrough: Option<bool>,
        small_caps: Option<bool>,
        shadow: Option<bool>,
        kerning: Option<bool>,
        /// Whether `spacing` tightens, and does not track.
        tighten: Option<bool>,
        /// Whether each character is given a quarter turn.
        vertical: Option<bool>,
        reverse_rows: Option<bool>,
        same_letter_heights: Option<bool>,
        fit_shape: Option<bool>,
        fit_path: Option<bool>,
        /// Whether the room above and below the characters is left out.
        trim: Option<bool>,
        /// Whether text is measured straight across, and not along the path.
        measure_straight: Option<bool>,
    }
}

vocabulary! {
    TextBoxWrap {
        Square = 0 "square", Tight = 1 "tight", None = 2 "none", TopAndBottom = 3 "topAndBottom", Through = 4 "through",
    }
}

vocabulary! {
    TextBoxAnchor {
        Top = 0 "top", Middle = 1 "middle", Bottom = 2 "bottom", TopCenter = 3 "top-center",
        MiddleCenter = 4 "middle-center", BottomCenter = 5 "bottom-center", TopBaseline = 6 "top-baseline",
        BottomBaseline = 7 "bottom-baseline", TopCenterBaseline = 8 "top-center-baseline",
        BottomCenterBaseline = 9 "bottom-center-baseline",
    }
}

vocabulary! {
    TextBoxFlow {
        Horizontal = 0 "horizontal", VerticalIdeographic = 1 "vertical-ideographic", BottomToTop = 2 "bottom-to-top",
        Vertical = 3 "vertical", HorizontalIdeographic = 4 "horizontal-ideographic", Stacked = 5 "top-to-bottom",
    }
}

vocabulary! {
    WordArtAlignment {
        Center = 1 "center", Stretch = 0 "stretch-justify", Left = 2 "left", Right = 3 "right",
        LetterJustify = 4 "letter-justify", WordJustify = 5 "justify",
    }
}
