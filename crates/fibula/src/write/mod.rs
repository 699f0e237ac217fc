//! One writer for each output format. None imports a reader.

pub mod doc;
pub mod docx;
pub mod html;
pub mod json;
pub mod markdown;
pub mod text;
