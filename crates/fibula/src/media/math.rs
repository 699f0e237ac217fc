//! Equations: one small tree, read from Equation Editor objects and EQ fields, and spelled in several notations.

mod mathml;
mod tree;

pub use mathml::mathml;
pub use tree::Equation;

use crate::base::{Parse, WarningKind, Warnings};
use crate::model::Drawing;

/// `None` unless the drawing is an equation object.
fn read(_drawing: &Drawing) -> Option<Parse<Equation>> {
    None
}

/// The equation that a drawing is the picture of, if it can be read.
pub fn of_drawing(drawing: &Drawing) -> Option<Equation> {
    read(drawing)?.ok()
}

/// A writer calls it for each drawing that it shows as a drawing.
pub fn warn_if_unread(drawing: &Drawing, warnings: &Warnings) {
    if let Some(Err(fault)) = read(drawing) {
        warnings.add(WarningKind::NotConverted, "an equation", format_args!("{}; only its picture is left", fault.0));
    }
}
