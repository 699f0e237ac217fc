//! What a document is, in plain words. It knows no byte layout, and holds enough to write the file back.
//!
//! Styles and direct formatting stay apart, and combine as they do in ECMA-376. Runs with the same formatting share one
//! [`std::sync::Arc`], so its address is a cheap key for anything derived from it.

mod adopt;
mod attached;
mod blank;
mod character;
pub mod compose;
mod content;
mod decoration;
mod define;
mod document;
mod drawing;
mod field;
mod language;
mod list;
mod metadata;
mod paragraph;
mod range;
mod section;
mod settings;
mod style;
mod table;
mod time;
mod vocabularies;
mod walk;
mod walk_mut;

pub use adopt::Changed;
pub use attached::*;
pub use character::*;
pub use content::*;
pub use decoration::*;
pub use define::{Layer, Vocabulary};
pub use document::*;
pub use drawing::*;
pub use field::*;
pub use language::*;
pub use list::*;
pub use metadata::*;
pub use paragraph::*;
pub use range::*;
pub use section::*;
pub use settings::*;
pub use style::*;
pub use table::*;
pub use time::*;
pub use vocabularies::*;
pub use walk_mut::{for_each_block_list, own_paragraphs};

/// A length in twentieths of a point.
pub type Twips = i32;
