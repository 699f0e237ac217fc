//! Pictures as files that other programs open.

mod catalog;
pub mod picture;

mod bmp;
mod wmf;

pub use catalog::Catalog;
