//! Numbered and bulleted lists.

use serde::Serialize;

use super::define::vocabulary;
use super::{Alignment, CharFormat, Drawing, NumberFormat, ParaFormat, StyleId, Twips};

/// One more than an index into [`Lists::lists`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ListId(pub u16);

impl ListId {
    /// Takes a paragraph out of the list that its style puts it in.
    pub const NONE: Self = Self(0);
    /// While a document is read: numbered as in Word 6.
    pub const OLD: Self = Self(2047);
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Lists {
    pub definitions: Vec<ListDefinition>,
    pub lists: Vec<List>,
    /// The pictures that serve as bullets.
    pub pictures: Vec<Drawing>,
}

impl Lists {
    /// The bookmark that Word keeps picture bullets under.
    pub const PICTURES_BOOKMARK: &str = "_PictureBullets";

    pub const LEVELS: usize = 9;

    pub fn get(&self, id: ListId) -> Option<&List> {
        self.lists.get(usize::from(id.0).checked_sub(1)?)
    }

    /// The level that applies: the list's own if it has one, or else its definition's.
    pub fn level(&self, id: ListId, level: u8) -> Option<&ListLevel> {
        let list = self.get(id)?;
        let own = list.overrides.iter().find(|own| own.level == level).and_then(|own| own.format.as_ref());
        own.or_else(|| self.definitions.get(list.definition?)?.levels.get(usize::from(level)))
    }
}

/// Lists that share a definition count on from each other.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ListDefinition {
    /// Word knows a definition by it when pasting between documents.
    pub id: u32,
    pub template: u32,
    pub name: String,
    /// Its levels are independent lists, as those of Word's bullet button are.
    pub hybrid: bool,
    /// One, or nine.
    pub levels: Vec<ListLevel>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct List {
    /// An index into [`Lists::definitions`].
    pub definition: Option<usize>,
    pub overrides: Vec<LevelOverride>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct LevelOverride {
    pub level: u8,
    /// The number that the list's first paragraph at this level restarts at.
    pub start: Option<i32>,
    pub format: Option<ListLevel>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ListLevel {
    pub start: i32,
    pub number_format: NumberFormat,
    pub label: Vec<LabelPart>,
    /// An index into [`Lists::pictures`]: the picture that is shown in place of the label.
    pub picture: Option<usize>,
    pub alignment: Alignment,
    pub follower: LabelFollower,
    /// Upper levels are spelled in digits.
    pub legal: bool,
    /// Only levels above this one restart it, so 0 is never. Unset, every level above its own does.
    pub restart_above: Option<u8>,
    pub tentative: bool,
    /// The paragraph style that is linked to it.
    pub style: Option<StyleId>,
    /// Laid out as Word 6 did.
    pub legacy: Option<LegacyLabel>,
    pub character: CharFormat,
    pub paragraph: ParaFormat,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum LabelPart {
    Text(String),
    /// The current number of this level, 0 to 8.
    Number(u8),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct LegacyLabel {
    pub indent: Twips,
    pub space: Twips,
}

vocabulary! {
    LabelFollower { Tab = 0 "tab", Space = 1 "space", Nothing = 2 "nothing", }
}
