//! Pictures in a drawing. Each is written once, however often it is shown.

use std::sync::Arc;

use super::Painter;
use super::plane::{Frame, Matrix, Number, Point, fraction};
use crate::base::xml::Xml;
use crate::model::{Picture, PictureSettings};

#[derive(Clone)]
pub struct Image {
    id: String,
    /// What it is defined with.
    size: Point,
}

impl Image {
    pub fn show(&self, xml: &mut Xml, frame: Frame) {
        let scale = Matrix::scale(Point(frame.width / self.size.0, frame.height / self.size.1));
        let matrix = Matrix::shift(Point(frame.left, frame.top)) * scale;
        xml.open("use").attr("href", format_args!("#{}", self.id));
        xml.attr_if("transform", matrix.unless_identity()).close();
    }
}

impl Painter<'_, '_> {
    pub(super) fn image(&mut self, picture: &Arc<Picture>, size: Point) -> Option<Image> {
        if let Some(known) = self.images.get(&Arc::as_ptr(picture)) {
            return known.clone();
        }
        let image = (self.picture_url)(picture).map(|url| {
            let image = Image { id: self.new_id(), size: Point(size.0.max(1.0), size.1.max(1.0)) };
            self.xml.open("defs").open("image").attr("id", &image.id).attr("preserveAspectRatio", "none");
            self.xml.attr("width", Number(image.size.0)).attr("height", Number(image.size.1));
            self.xml.attr("href", &*url).close().close();
            image
        });
        self.images.insert(Arc::as_ptr(picture), image.clone());
        image
    }

    /// What the crop leaves of the picture fills `size`.
    pub(super) fn cropped_picture(&mut self, picture: &Arc<Picture>, settings: &PictureSettings, size: Point) {
        let crop = [settings.crop_left, settings.crop_top, settings.crop_right, settings.crop_bottom].map(fraction);
        let [left, top, right, bottom] = crop;
        let kept = Point(1.0 - left - right, 1.0 - top - bottom);
        let is_cropped = crop != [0.0; 4] && kept.0 > 0.0 && kept.1 > 0.0;
        let whole = if is_cropped { Point(size.0 / kept.0, size.1 / kept.1) } else { size };
        let Some(image) = self.image(picture, whole) else { return };
        if !is_cropped {
            return image.show(&mut self.xml, Frame::between(Point::default(), size));
        }
        let id = self.new_id();
        self.xml.open("clipPath").attr("id", &id);
        self.xml.open("rect").attr("width", Number(size.0)).attr("height", Number(size.1)).close().close();
        self.xml.open("g").attr("clip-path", format_args!("url(#{id})"));
        image
            .show(&mut self.xml, Frame { left: -left * whole.0, top: -top * whole.1, width: whole.0, height: whole.1 });
        self.xml.close();
    }
}
