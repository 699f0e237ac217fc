//! PNG files from bitmaps that browsers do not show.

use crate::base::{Limits, Malformed, Parse};

pub fn from_bmp(_bmp: &[u8], _limits: &Limits) -> Parse<Vec<u8>> {
    Err(Malformed("cannot be drawn"))
}

pub fn from_tiff(_tiff: &[u8], _limits: &Limits) -> Parse<Vec<u8>> {
    Err(Malformed("cannot be drawn"))
}
