//! Paragraph formatting.

use std::sync::Arc;

use serde::Serialize;

use super::define::{properties, vocabulary};
use super::{Border, Borders, FormatChange, Layer, ListId, Shading, StyleId, Twips};

properties! {
    /// What a style, a list level or a paragraph sets. Left and right are logical: they swap in right-to-left text.
    ParaFormat {
        /// Unset means the default paragraph style.
        style: Option<StyleId>,
        alignment: Option<Alignment>,
        left_indent: Option<Twips>,
        right_indent: Option<Twips>,
        /// From the left indent; negative hangs.
        first_line_indent: Option<Twips>,
        /// In hundredths of a character.
        left_indent_chars: Option<i16>,
        right_indent_chars: Option<i16>,
        first_line_indent_chars: Option<i16>,
        mirror_indents: Option<bool>,
        space_before: Option<Twips>,
        space_after: Option<Twips>,
        /// In hundredths of a line.
        lines_before: Option<i16>,
        lines_after: Option<i16>,
        auto_space_before: Option<bool>,
        auto_space_after: Option<bool>,
        contextual_spacing: Option<bool>,
        line_spacing: Option<LineSpacing>,
        keep_together: Option<bool>,
        keep_with_next: Option<bool>,
        page_break_before: Option<bool>,
        widow_control: Option<bool>,
        no_line_numbers: Option<bool>,
        no_hyphenation: Option<bool>,
        /// 0 to 8 for headings, 9 for body text.
        outline_level: Option<u8>,
        list: Option<ListId>,
        /// 0 to 8.
        list_level: Option<u8>,
        /// Numbering as Word 6 stored it, and its level there. The reader turns them into `list` and `list_level`.
        #[serde(skip)]
        old_list: Option<Arc<[u8]>>,
        #[serde(skip)]
        old_list_level: Option<u8>,
        tabs: TabStops,
        borders: Borders,
        border_between: Option<Border>,
        border_bar: Option<Border>,
        shading: Option<Shading>,
        frame: Frame,
        right_to_left: Option<bool>,
        east_asian_line_breaks: Option<bool>,
        word_wrap: Option<bool>,
        overflow_punctuation: Option<bool>,
        compress_leading_punctuation: Option<bool>,
        auto_space_latin: Option<bool>,
        auto_space_numbers: Option<bool>,
        adjust_right_indent: Option<bool>,
        snap_to_grid: Option<bool>,
        font_alignment: Option<FontAlignment>,
        tight_wrap: Option<TightWrap>,
        change: Option<Arc<FormatChange<ParaFormat>>>,
        /// Property modifiers that fibula does not interpret, as they were stored.
        uninterpreted: Vec<u8>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum LineSpacing {
    /// In 240ths of a line.
    Multiple(i32),
    AtLeast(Twips),
    Exactly(Twips),
}

/// Tab stops in order of position. A stop of kind [`TabKind::Clear`] removes an inherited one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct TabStops(pub Vec<TabStop>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct TabStop {
    pub position: Twips,
    pub kind: TabKind,
    pub leader: TabLeader,
}

impl TabStops {
    /// Adds the stop, in place of any at its position.
    pub fn set(&mut self, stop: TabStop) {
        match self.0.binary_search_by_key(&stop.position, |old| old.position) {
            Ok(index) => self.0[index] = stop,
            Err(index) => self.0.insert(index, stop),
        }
    }
}

impl Layer for TabStops {
    fn overlay(&mut self, upper: &Self) {
        upper.0.iter().for_each(|&stop| self.set(stop));
    }

    fn is_unset(&self) -> bool {
        self.0.is_empty()
    }
}

properties! {
    /// Takes a paragraph out of the flow. Neighbours with equal frames share one.
    Frame {
        position: Position,
        width: Option<Twips>,
        height: Option<Height>,
        wrap: Option<FrameWrap>,
        horizontal_distance: Option<Twips>,
        vertical_distance: Option<Twips>,
        anchor_locked: Option<bool>,
        no_overlap: Option<bool>,
        text_flow: Option<TextFlow>,
        drop_cap: Option<DropCap>,
    }
}

properties! {
    /// Where a frame or a floating table stands.
    Position {
        horizontal_anchor: Option<HorizontalAnchor>,
        vertical_anchor: Option<VerticalAnchor>,
        x: Option<HorizontalPosition>,
        y: Option<VerticalPosition>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum HorizontalPosition {
    Offset(Twips),
    Left,
    Center,
    Right,
    Inside,
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum VerticalPosition {
    Offset(Twips),
    Inline,
    Top,
    Center,
    Bottom,
    Inside,
    Outside,
}

/// The height of a frame or a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Height {
    Auto,
    AtLeast(Twips),
    Exactly(Twips),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct DropCap {
    pub kind: DropCapKind,
    pub lines: u8,
}

vocabulary! {
    Alignment {
        Left = 0 "left", Center = 1 "center", Right = 2 "right", Justified = 3 "both", Distributed = 4 "distribute",
        MediumKashida = 5 "mediumKashida", ListTab = 6 "numTab", HighKashida = 7 "highKashida",
        LowKashida = 8 "lowKashida", ThaiDistributed = 9 "thaiDistribute",
    }
}

vocabulary! {
    TabKind {
        Left = 0 "left", Center = 1 "center", Right = 2 "right", Decimal = 3 "decimal", Bar = 4 "bar", List = 6 "num",
        Clear = 255 "clear",
    }
}

vocabulary! {
    TabLeader {
        None = 0 "none", Dot = 1 "dot", Hyphen = 2 "hyphen", Underscore = 3 "underscore", Heavy = 4 "heavy",
        MiddleDot = 5 "middleDot",
    }
}

vocabulary! {
    HorizontalAnchor { Column = 0 "text", Margin = 1 "margin", Page = 2 "page", }
}

vocabulary! {
    VerticalAnchor { Margin = 0 "margin", Page = 1 "page", Paragraph = 2 "text", }
}

vocabulary! {
    FrameWrap {
        Auto = 0 "auto", NotBeside = 1 "notBeside", Around = 2 "around", None = 3 "none", Tight = 4 "tight",
        Through = 5 "through",
    }
}

vocabulary! {
    DropCapKind { None = 0 "none", Dropped = 1 "drop", InMargin = 2 "margin", }
}

vocabulary! {
    TextFlow {
        Horizontal = 0 "lrTb", Down = 1 "tbRl", Up = 3 "btLr", HorizontalRotated = 4 "lrTbV", DownRotated = 5 "tbRlV",
    }
}

vocabulary! {
    FontAlignment { Auto = 4 "auto", Top = 0 "top", Center = 1 "center", Baseline = 2 "baseline", Bottom = 3 "bottom", }
}

vocabulary! {
    /// Which lines of a text box the text around it may wrap tightly to.
    TightWrap {
        None = 0 "none", AllLines = 1 "allLines", FirstAndLast = 2 "firstAndLastLine", FirstLine = 3 "firstLineOnly",
        LastLine = 4 "lastLineOnly",
    }
}
