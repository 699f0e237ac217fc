//! sed.
