//! Changes to a model. Each leaves fields and ranges balanced, and every story and cell ending in a paragraph.

mod changes;
mod fields;
mod fill;
mod formats;
mod prune;
mod scope;
mod scrub;
mod slots;
#[cfg(test)]
mod tests;
mod text;
mod values;

pub use changes::{accept_changes, reject_changes};
pub use fill::{FillReport, fill};
pub use scrub::{ScrubReport, scrub};
pub use text::replace;
pub use values::{Value, Values};
