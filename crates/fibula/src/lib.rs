//! Reads Word binary files (.doc) and converts them.

#![forbid(unsafe_code)]

mod base;
mod container;
mod format;
mod media;
mod model;
mod read;
mod view;
mod write;

pub use base::{Error, ErrorKind, Limits, Result, Warning, WarningKind};
