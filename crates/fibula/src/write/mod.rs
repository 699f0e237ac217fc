//! One writer for each output format. None imports a reader.

pub mod json;
pub mod markdown;
pub mod text;
