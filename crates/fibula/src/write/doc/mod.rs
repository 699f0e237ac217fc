//! .doc output.

mod definitions;
mod drawings;
mod markup;
mod output;
mod supporting;
