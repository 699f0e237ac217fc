//! Sections: page setup, headers and footers.

use std::sync::Arc;

use serde::Serialize;

use super::define::{properties, vocabulary};
use super::{Block, Borders, FormatChange, NumberFormat, TextFlow, Twips, VerticalAlignment};

/// Its last block is a paragraph, whose mark is the section break.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Section {
    pub format: SectionFormat,
    pub headers: PageStories,
    pub footers: PageStories,
    pub blocks: Vec<Block>,
}

/// The headers or the footers of a section. `None` means as in the section before.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PageStories {
    /// For odd pages, and for any page that no other is in use for.
    pub default: Option<Vec<Block>>,
    /// In use with [`Settings::even_and_odd_headers`](super::Settings).
    pub even: Option<Vec<Block>>,
    /// In use with [`SectionFormat::title_page`].
    pub first: Option<Vec<Block>>,
}

properties! {
    SectionFormat {
        start: Option<SectionStart>,
        page_width: Option<Twips>,
        page_height: Option<Twips>,
        landscape: Option<bool>,
        paper_code: Option<u16>,
        first_paper_tray: Option<u16>,
        other_paper_tray: Option<u16>,
        left_margin: Option<Twips>,
        right_margin: Option<Twips>,
        /// Negative when a tall header does not push the text down.
        top_margin: Option<Twips>,
        bottom_margin: Option<Twips>,
        header_distance: Option<Twips>,
        footer_distance: Option<Twips>,
        gutter: Option<Twips>,
        gutter_on_right: Option<bool>,
        title_page: Option<bool>,
        vertical_alignment: Option<VerticalAlignment>,
        right_to_left: Option<bool>,
        text_flow: Option<TextFlow>,
        unprotected: Option<bool>,
        /// Outline numbering as Word 6 stored it. The reader turns it into lists.
        #[serde(skip)]
        old_outline: Option<Arc<[u8]>>,
        column_count: Option<u16>,
        column_spacing: Option<Twips>,
        equal_columns: Option<bool>,
        line_between_columns: Option<bool>,
        /// In use when the columns are not equal.
        columns: Vec<Column>,
        page_number_format: Option<NumberFormat>,
        restart_page_numbers: Option<bool>,
        first_page_number: Option<u32>,
        /// The heading level whose number comes before the page number.
        chapter_level: Option<u8>,
        chapter_separator: Option<ChapterSeparator>,
        /// Every how many lines one is numbered.
        line_number_step: Option<u16>,
        /// One less than the first line's number.
        line_number_offset: Option<u16>,
        line_number_distance: Option<Twips>,
        line_number_restart: Option<LineNumberRestart>,
        borders: Borders,
        border_placement: Option<PageBorderPlacement>,
        grid: Option<PageGrid>,
        grid_line_pitch: Option<Twips>,
        grid_character_spacing: Option<i32>,
        footnotes: NoteNumbering,
        endnotes: NoteNumbering,
        show_endnotes: Option<bool>,
        change: Option<Arc<FormatChange<SectionFormat>>>,
        /// Property modifiers that fibula does not interpret, as they were stored.
        uninterpreted: Vec<u8>,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Column {
    pub width: Twips,
    pub space_after: Twips,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct PageBorderPlacement {
    pub pages: BorderedPages,
    pub behind_text: bool,
    /// Whether each border's space counts from the edge of the page, and not from the text.
    pub from_page_edge: bool,
}

properties! {
    NoteNumbering {
        format: Option<NumberFormat>,
        start: Option<u16>,
        restart: Option<NoteRestart>,
        position: Option<NotePosition>,
    }
}

vocabulary! {
    SectionStart {
        NextPage = 2 "nextPage", Continuous = 0 "continuous", NextColumn = 1 "nextColumn", EvenPage = 3 "evenPage",
        OddPage = 4 "oddPage",
    }
}

vocabulary! {
    ChapterSeparator {
        Hyphen = 0 "hyphen", Period = 1 "period", Colon = 2 "colon", EmDash = 3 "emDash", EnDash = 4 "enDash",
    }
}

vocabulary! {
    LineNumberRestart { EachPage = 0 "newPage", EachSection = 1 "newSection", Never = 2 "continuous", }
}

vocabulary! {
    BorderedPages { All = 0 "allPages", First = 1 "firstPage", AllButFirst = 2 "notFirstPage", }
}

vocabulary! {
    PageGrid {
        None = 0 "default", LinesAndCharacters = 1 "linesAndChars", Lines = 2 "lines", SnapToCharacters = 3 "snapToChars",
    }
}

vocabulary! {
    NoteRestart { Never = 0 "continuous", EachSection = 1 "eachSect", EachPage = 2 "eachPage", }
}

vocabulary! {
    NotePosition {
        PageBottom = 1 "pageBottom", SectionEnd = 0 "sectEnd", BeneathText = 2 "beneathText", DocumentEnd = 3 "docEnd",
    }
}
