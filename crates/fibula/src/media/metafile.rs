//! Metafiles as SVG.

use crate::base::{Limits, Malformed, Parse, Warnings};
use crate::model::Picture;

pub fn svg(_picture: &Picture, _file: &[u8], _limits: &Limits, _warnings: &Warnings) -> Parse<String> {
    Err(Malformed("cannot be drawn"))
}
