//! Pictures, shapes and embedded objects. Plain pictures in the line are DrawingML, and all else is VML.

mod effects;
mod geometry;
mod object;
mod paint;
mod picture;
mod position;
mod shape;
mod text;
mod values;

use rustc_hash::{FxHashMap, FxHashSet};

use self::position::Place;
use super::Writer;
use super::package::Part;
use crate::base::{Result, WarningKind};
use crate::media::Catalog;
use crate::model::{Color, Drawing, FillKind, Shape, ShapeColor};

/// Word numbers shapes from here.
const FIRST_SHAPE_NUMBER: u32 = 1025;

/// What the drawings of a package share.
#[derive(Default)]
pub struct State {
    catalog: Catalog,
    /// Whether the picture of each name could be added to the package.
    pictures: FxHashMap<String, bool>,
    ids: FxHashSet<String>,
    numbered: u32,
    objects: u32,
    /// Whether the next drawing is the empty frame that keeps room for a shape in the line.
    awaits_frame: bool,
}

impl State {
    fn next_number(&mut self) -> u32 {
        self.numbered += 1;
        FIRST_SHAPE_NUMBER + self.numbered - 1
    }

    /// A shape that is not in the line keeps its number if it can, because linked text boxes know it by that.
    fn unique_id(&mut self, own_number: Option<u32>) -> String {
        let mut id = own_number.map(floating_id).unwrap_or_default();
        while id.is_empty() || !self.ids.insert(id.clone()) {
            id = format!("_x0000_i{}", self.next_number());
        }
        id
    }
}

fn floating_id(number: u32) -> String {
    format!("_x0000_s{number}")
}

impl<'a> Writer<'a> {
    /// Goes inside a run.
    pub(super) fn drawing(&mut self, part: &mut Part, drawing: &'a Drawing) -> Result<()> {
        let shape = &drawing.shape;
        let is_frame = drawing.floating.is_none() && shape.picture.is_none() && shape.object.is_none();
        if std::mem::take(&mut self.drawings.awaits_frame) && is_frame {
            return Ok(());
        }
        if picture::is_plain(drawing) && self.inline_picture(part, drawing)? {
            return Ok(());
        }
        let place = Place::of(drawing);
        if shape.object.is_some() {
            let size = drawing.inline.as_ref().map(|inline| (inline.natural_width, inline.natural_height));
            let (width, height) = size.unwrap_or((drawing.width, drawing.height));
            part.xml.open("w:object").attr("w:dxaOrig", width.max(0)).attr("w:dyaOrig", height.max(0));
        } else {
            part.xml.open("w:pict");
        }
        self.shape_and_objects(part, shape, place)?;
        part.xml.close();
        self.drawings.awaits_frame = drawing.floating.is_some() && matches!(place, Place::Inline(_));
        Ok(())
    }

    /// Writes `w:background`.
    pub(super) fn background(&mut self, part: &mut Part, shape: &'a Shape) -> Result<()> {
        let color = match shape.fill.color {
            Some(ShapeColor::Plain(color)) => color,
            _ => Color::Rgb(u8::MAX, u8::MAX, u8::MAX),
        };
        part.xml.open("w:background").attr("w:color", color.to_string());
        if shape.fill.kind.unwrap_or_default() != FillKind::Solid {
            part.xml.open("v:background").attr("id", self.drawings.unique_id(Some(shape.id)));
            part.xml.attr_if("fillcolor", shape.fill.color);
            self.shape_fill(part, &shape.fill)?;
            part.xml.close();
        }
        part.xml.close();
        Ok(())
    }

    /// Goes inside `w:numPicBullet`.
    pub(super) fn picture_bullet(&mut self, part: &mut Part, drawing: &'a Drawing) -> Result<()> {
        part.xml.open("w:pict");
        self.shape_and_objects(part, &drawing.shape, Place::Bullet(drawing))?;
        part.xml.close();
        Ok(())
    }

    /// The objects of a group's members follow the whole group.
    fn shape_and_objects(&mut self, part: &mut Part, shape: &'a Shape, place: Place) -> Result<()> {
        let mut objects = Vec::new();
        self.vml_shape(part, shape, place, &mut objects)?;
        objects.into_iter().try_for_each(|(id, shape)| self.embedded_object(part, shape, &id))
    }

    fn drawing_loss(&self, place: &str, message: impl std::fmt::Display) {
        self.warnings.add(WarningKind::NotConverted, place, message);
    }
}
