//! What a person reading the page sees.
//!
//! [`show`] walks a document once and hands a [`Visitor`] finished paragraphs: styles resolved, changes settled, hidden
//! text and field codes gone, labels and notes numbered. A writer only spells them.

mod cache;
#[cfg(test)]
pub mod fixture;
mod instruction;
mod link;
mod look;
mod notes;
pub mod number_format;
mod numbering;
mod options;
mod page;
mod runs;
mod stories;
mod table;
mod walk;

pub use instruction::{Arguments, Hyperlink};
pub use link::{Link, LinkedBookmarks};
pub use look::{Look, ParagraphLook, Revision};
pub use notes::{Note, NoteRole};
pub use numbering::Label;
pub use options::{Changes, ViewOptions};
pub use page::{Inline, PageEdge, Paragraph, Part, Span, Visitor, visible_shapes};
pub use stories::show;
pub use table::{PlacedCell, TableLayout};
