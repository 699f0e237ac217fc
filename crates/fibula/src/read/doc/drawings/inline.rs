//! Pictures that stand in the line.

use super::Drawings;
use super::shapes::ShapeReader;
use super::stores::PictureKey;
use crate::base::{Blob, Malformed, Parse};
use crate::format::escher::fopt::Fopte;
use crate::format::escher::record::{Records, SP_CONTAINER};
use crate::format::picf::{FULL_SCALE, Picf, PicfContent, scaled};
use crate::format::sprm::PictureChanges;
use crate::model::{Drawing, Fixed, InlinePicture, PictureNameKind, PictureOrigin, Shape, ShapeType, Twips};

impl Drawings<'_> {
    /// The picture whose header is at `pic_location` in the Data stream. `object` is the id of the object that it is
    /// the preview of. A location that is that id means that the picture is in the object, or that there is none.
    pub(in crate::read::doc) fn inline(
        &self,
        pic_location: u32,
        object: Option<u32>,
        changes: Option<&PictureChanges>,
    ) -> Option<Drawing> {
        if !self.afford(size_of::<Drawing>()) {
            return None;
        }
        let in_object = object == Some(pic_location);
        let object = object.and_then(|id| self.objects.get(id));
        let picf = Picf::parse(&self.streams.data, pic_location as usize)
            .or_else(|cause| object.as_ref().and_then(|object| Picf::of_object(&object.storage).ok()).ok_or(cause));
        let picture = if in_object { picf.ok() } else { self.warnings.optional(picf, "picture", "it is left out") };
        let mut drawing = picture.map(|picf| self.framed(&picf.changed(changes), pic_location));
        if object.is_some() {
            let blank =
                || Drawing { inline: Some(InlinePicture::unscaled(0, 0)), shape: empty(), ..Drawing::default() };
            drawing.get_or_insert_with(blank).shape.object = object;
        }
        drawing
    }

    fn framed(&self, picf: &Picf, location: u32) -> Drawing {
        let shape = picf.content().and_then(|content| match content {
            PicfContent::Shape(records, name) => self.inline_shape(records, location).map(|mut shape| {
                shape.picture_source = shape.picture_source.or(name.filter(|name| !name.is_empty()));
                shape
            }),
            PicfContent::Picture(picture) => {
                if picf.is_cut {
                    self.warnings.damaged("picture", "ends too early; a part of it is missing");
                }
                let picture = self.pictures.shared(PictureKey::Inline(location, 0), || Some(picture));
                Ok(Shape { picture, ..empty() })
            }
            PicfContent::Link(name) => {
                let kind = if name.contains("://") { PictureNameKind::Url } else { PictureNameKind::File };
                let mut shape = Shape { picture_source: Some(name), ..empty() };
                shape.picture_settings.origin = Some(PictureOrigin { name: kind, linked: true, saved: false });
                Ok(shape)
            }
            PicfContent::Nothing if picf.is_cut => Err(Malformed::TRUNCATED),
            PicfContent::Nothing => Ok(empty()),
        });
        let mut shape = self.warnings.optional(shape, "picture", "its frame is left empty").unwrap_or_else(empty);

        let (natural_width, natural_height, crop) = (picf.dxa_goal.into(), picf.dya_goal.into(), picf.crop);
        let settings = &mut shape.picture_settings;
        settings.crop_left = settings.crop_left.or(fraction(crop.left, natural_width));
        settings.crop_right = settings.crop_right.or(fraction(crop.right, natural_width));
        settings.crop_top = settings.crop_top.or(fraction(crop.top, natural_height));
        settings.crop_bottom = settings.crop_bottom.or(fraction(crop.bottom, natural_height));

        let [scale_x, scale_y] = [picf.mx, picf.my].map(|scale| if scale == 0 { FULL_SCALE } else { scale });
        let borders = picf.borders.clone();
        Drawing {
            width: scaled(natural_width - crop.left - crop.right, scale_x),
            height: scaled(natural_height - crop.top - crop.bottom, scale_y),
            floating: None,
            inline: Some(InlinePicture { natural_width, natural_height, scale_x, scale_y, borders }),
            shape,
        }
    }

    /// The pictures follow the shape in the order of the properties that name them, whatever numbers those give.
    fn inline_shape(&self, records: Blob, location: u32) -> Parse<Shape> {
        let mut records = Records::new(records);
        let container = records.next().filter(|record| record.rec_type == SP_CONTAINER);
        let container = container.ok_or(Malformed("has no shape"))?;
        let mut entries = records.enumerate();
        let mut next_picture = || {
            let (index, entry) = entries.next()?;
            self.pictures.shared(PictureKey::Inline(location, index), || self.pictures.parse(&entry))
        };
        let blips = &mut |property: &Fopte| self.pictures.named_by(property, |_| next_picture());
        let read = ShapeReader { drawings: self, blips, story: &mut |_| Vec::new() }.shape(&container);
        let mut shape = read.map(|read| read.shape).unwrap_or_default();
        if shape.picture.is_none() && shape.kind == ShapeType::PictureFrame {
            shape.picture = next_picture();
        }
        Ok(shape)
    }
}

fn empty() -> Shape {
    Shape { id: Shape::INLINE_ID, kind: ShapeType::PictureFrame, ..Shape::default() }
}

fn fraction(part: Twips, whole: Twips) -> Option<Fixed> {
    let fraction = (i64::from(part) * i64::from(Fixed::ONE.0)).checked_div(whole.into())?;
    fraction.try_into().ok().filter(|&fraction| fraction != 0).map(Fixed)
}
