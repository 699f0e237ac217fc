//! escher.
