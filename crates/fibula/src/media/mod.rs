//! Pictures as files that other programs open.

mod catalog;
pub mod compound;
pub mod picture;
pub mod presets;

mod bmp;
mod wmf;

#[cfg(test)]
mod tests;

pub use catalog::Catalog;
