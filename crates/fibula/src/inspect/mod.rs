//! Looks inside a file.

pub mod check;
pub mod dump;
pub mod info;
