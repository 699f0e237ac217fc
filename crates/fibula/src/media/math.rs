//! Equations: one small tree, read from Equation Editor objects and EQ fields, and spelled in several notations.

mod field;
mod latex;
mod latex_names;
mod line;
mod linear;
mod mathml;
mod mtef;
mod templates;
#[cfg(test)]
mod tests;
pub mod tree;

pub use field::{FieldContent, of_field};
pub use latex::latex;
pub use linear::linear;
pub use mathml::mathml;
pub use mtef::read as of_stream;
pub use tree::Equation;

use crate::base::{Malformed, Parse, WarningKind, Warnings};
use crate::model::Drawing;

/// `None` unless the drawing is an equation object.
fn read(drawing: &Drawing) -> Option<Parse<Equation>> {
    let object = drawing.shape.object.as_ref().filter(|object| !object.shown_as_icon)?;
    match object.storage.stream("Equation Native") {
        Some(stream) => Some(of_stream(stream)),
        None => (object.program.starts_with("Equation") && !object.is_link).then_some(Err(Malformed("has no data"))),
    }
}

/// The equation that a drawing is the picture of, if it can be read.
pub fn of_drawing(drawing: &Drawing) -> Option<Equation> {
    read(drawing)?.ok()
}

/// A writer calls it for each drawing that it shows as a drawing.
pub fn warn_if_unread(drawing: &Drawing, warnings: &Warnings) {
    if let Some(Err(fault)) = read(drawing) {
        warnings.add(WarningKind::NotConverted, "equation", format_args!("{}; only its picture is left", fault.0));
    }
}
