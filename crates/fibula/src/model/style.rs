//! Styles and fonts.

use serde::Serialize;

use super::define::vocabulary;
use super::{CellFormat, CharFormat, ParaFormat, RowFormat};

/// An index into [`Styles::styles`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct StyleId(pub u16);

impl StyleId {
    pub const NORMAL: Self = Self(0);
    pub const DEFAULT_PARAGRAPH_FONT: Self = Self(10);
    pub const NORMAL_TABLE: Self = Self(11);
    pub const NO_LIST: Self = Self(12);
}

/// An index into [`Document::fonts`](super::Document).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct FontId(pub u16);

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Styles {
    /// Empty slots keep the ids of the rest. No chain of `based_on` is a cycle.
    pub styles: Vec<Option<Style>>,
    /// What lies under every style.
    pub default_character: CharFormat,
    pub default_paragraph: ParaFormat,
    /// How the built-in styles that are not in use would be offered, by [`BuiltIn`] number.
    pub latent: Vec<StyleVisibility>,
}

impl Styles {
    pub fn get(&self, id: StyleId) -> Option<&Style> {
        self.styles.get(usize::from(id.0))?.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (StyleId, &Style)> {
        (0..=u16::MAX).zip(&self.styles).filter_map(|(id, style)| Some((StyleId(id), style.as_ref()?)))
    }

    /// The style, then the one that it is based on, and so on.
    pub fn ancestry(&self, id: StyleId) -> impl Iterator<Item = &Style> {
        self.chain(Some(id))
    }

    /// The [`ancestry`](Self::ancestry) of a style, if there is one.
    pub fn chain(&self, id: Option<StyleId>) -> impl Iterator<Item = &Style> {
        std::iter::successors(id.and_then(|id| self.get(id)), |style| self.get(style.based_on?)).take(self.styles.len())
    }
}

/// Which of Word's own styles this is, whatever its name in the document's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct BuiltIn(pub u16);

impl BuiltIn {
    /// 1 to 9 for the heading styles.
    pub fn heading_level(self) -> Option<u8> {
        u8::try_from(self.0).ok().filter(|level| (1..=9).contains(level))
    }
}

/// Its formats hold only what it changes in the style that it is based on.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Style {
    pub name: String,
    pub aliases: Vec<String>,
    pub kind: StyleKind,
    pub built_in: Option<BuiltIn>,
    pub based_on: Option<StyleId>,
    pub next: Option<StyleId>,
    /// The character style that goes with a paragraph style, and the other way round.
    pub link: Option<StyleId>,
    pub auto_update: bool,
    pub hidden: bool,
    pub visibility: StyleVisibility,
    pub character: CharFormat,
    pub paragraph: ParaFormat,
    pub table: Option<Box<TableStyle>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct StyleVisibility {
    pub locked: bool,
    pub semi_hidden: bool,
    pub unhide_when_used: bool,
    pub in_gallery: bool,
    pub priority: u16,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct TableStyle {
    pub row: RowFormat,
    pub cell: CellFormat,
    pub conditional: Vec<ConditionalFormat>,
}

/// What a table style sets for one region of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ConditionalFormat {
    pub region: TableRegion,
    pub character: CharFormat,
    pub paragraph: ParaFormat,
    pub row: RowFormat,
    pub cell: CellFormat,
}

vocabulary! {
    StyleKind { Paragraph = 1 "paragraph", Character = 2 "character", Table = 3 "table", List = 4 "numbering", }
}

vocabulary! {
    /// In the order in which they apply (MS-DOC 2.4.6.6).
    TableRegion {
        OddRowBand = 0x40 "band1Horz", EvenRowBand = 0x80 "band2Horz", OddColumnBand = 0x10 "band1Vert",
        EvenColumnBand = 0x20 "band2Vert", FirstColumn = 0x4 "firstCol", LastColumn = 0x8 "lastCol",
        FirstRow = 0x1 "firstRow", LastRow = 0x2 "lastRow", TopRight = 0x100 "neCell", TopLeft = 0x200 "nwCell",
        BottomRight = 0x400 "seCell", BottomLeft = 0x800 "swCell",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Font {
    pub name: String,
    pub alternative_name: Option<String>,
    pub family: FontFamily,
    pub pitch: FontPitch,
    pub true_type: bool,
    pub weight: i16,
    /// A Windows character set.
    pub charset: u8,
    pub panose: [u8; 10],
    /// The Unicode ranges and code pages that it covers.
    pub signature: [u32; 6],
}

vocabulary! {
    FontFamily {
        Any = 0 "auto", Serif = 1 "roman", SansSerif = 2 "swiss", Monospace = 3 "modern", Script = 4 "script",
        Decorative = 5 "decorative",
    }
}

vocabulary! {
    FontPitch { Default = 0 "default", Fixed = 1 "fixed", Variable = 2 "variable", }
}
