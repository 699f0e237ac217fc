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
pub mod math;
pub mod metafile;
pub mod object;
pub mod png;
pub mod shapes;
pub mod vba;
pub mod web;
