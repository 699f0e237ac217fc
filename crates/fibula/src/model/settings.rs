//! Settings of the whole document.

use serde::Serialize;

use super::NoteNumbering;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Settings {
    pub even_and_odd_headers: bool,
    /// What a section's own note numbering lies over.
    pub footnotes: NoteNumbering,
    pub endnotes: NoteNumbering,
}
