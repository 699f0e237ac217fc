//! Settings of the whole document.

mod groups;
mod switches;

use std::collections::BTreeSet;

use serde::Serialize;

pub use self::groups::*;
pub use self::switches::*;
use super::define::vocabulary;
use super::{NoteNumbering, StyleId};

/// Lengths are in twips.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Settings {
    pub even_and_odd_headers: bool,
    /// What a section's own note numbering lies over.
    pub footnotes: NoteNumbering,
    pub endnotes: NoteNumbering,
    /// Those that are on.
    pub switches: BTreeSet<Switch>,
    /// Those that are on.
    pub compatibility: BTreeSet<Compatibility>,
    pub default_tab_stop: Option<u16>,
    pub hyphenation_zone: Option<u16>,
    /// 0 is no limit.
    pub consecutive_hyphen_limit: Option<u16>,
    pub booklet_pages: Option<u16>,
    pub document_type: Option<DocumentType>,
    pub click_and_type_style: Option<StyleId>,
    pub default_table_style: Option<StyleId>,
    pub protection: Protection,
    pub view: WindowSettings,
    pub proofing: Proofing,
    pub typography: Typography,
    pub grid: DrawingGrid,
    pub web: WebSettings,
    pub reading_layout: ReadingLayout,
    pub math: MathSettings,
    /// A bit for each event that macros handle: 1 for new, 2 for open, 4 for close and so on.
    pub macro_events: Option<u32>,
    pub document_id: Option<u32>,
    pub discards_cropped_areas: bool,
    /// In dots per inch.
    pub picture_resolution: Option<u32>,
    pub charts_track_references: bool,
    /// Its path, unless it is Normal.
    pub attached_template: Option<String>,
    pub mail_merge_source: Option<String>,
    pub mail_merge_header: Option<String>,
    /// The path of the XSLT file that saving as XML goes through.
    pub save_transform: Option<String>,
    pub variables: Vec<Variable>,
}

/// What a DOCVARIABLE field or a macro can look up.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Variable {
    pub name: String,
    pub value: String,
}

vocabulary! {
    DocumentType { NotSpecified = 0 "notSpecified", Letter = 1 "letter", Email = 2 "eMail", }
}
