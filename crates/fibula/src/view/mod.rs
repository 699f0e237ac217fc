//! What a person reading the page sees.

mod options;

pub use options::{Changes, ViewOptions};
