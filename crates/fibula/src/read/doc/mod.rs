//! Word binary files.

mod drawings;
mod formatting;
mod lists;
mod metadata;
mod settings;
mod styles;
