//! Pictures, shapes and objects.

use super::Writer;
use super::package::Part;
use crate::base::{Result, WarningKind};
use crate::model::{Drawing, Shape};

#[derive(Default)]
pub(super) struct State;

impl<'a> Writer<'a> {
    pub(super) fn drawing(&mut self, part: &mut Part, drawing: &'a Drawing) -> Result<()> {
        self.background(part, &drawing.shape)
    }

    pub(super) fn picture_bullet(&mut self, part: &mut Part, drawing: &'a Drawing) -> Result<()> {
        self.drawing(part, drawing)
    }

    pub(super) fn background(&mut self, _part: &mut Part, _shape: &'a Shape) -> Result<()> {
        self.warnings.add(WarningKind::NotConverted, "drawings", "are left out");
        Ok(())
    }
}
