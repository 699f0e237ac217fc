//! Bitmaps, with their raster operations, masks and transparency.

use super::canvas::{Color, Role};
use super::device::{Device, outline};
use super::geometry::{Area, Matrix, Number, Point};
use super::objects::{Brush, Operation};
use crate::base::Parse;
use crate::media::bmp::Dib;
use crate::media::png::{BLACK, Bitmap, CLEAR, Pixel, WHITE};
use crate::media::web::data_url;

/// How a bitmap meets what is below it.
pub enum Blend {
    Raster(Operation),
    Opacity(u8),
    /// Pixels of this colour are left out.
    Key(Pixel),
    /// Only the pixels that are of this colour in the mask are copied.
    Mask(Bitmap, Pixel),
}

pub fn size_of_bitmap(width: usize, height: usize) -> Point {
    Point::new(width as f64, height as f64)
}

pub fn file_image(media_type: &str, file: &[u8], size: Point, matrix: Matrix) -> String {
    let (width, height, url) = (Number(size.x), Number(size.y), data_url(media_type, file));
    format!(
        "<image width=\"{width}\" height=\"{height}\" transform=\"{matrix}\" preserveAspectRatio=\"none\" href=\"{url}\"/>"
    )
}

pub fn image(bitmap: &Bitmap, matrix: Matrix) -> Parse<String> {
    Ok(file_image("image/png", &bitmap.png()?, size_of_bitmap(bitmap.width, bitmap.height), matrix))
}

/// The source of a transfer whose rows count from the bottom of a bottom-up bitmap, counted from the top.
pub fn from_top(dib: &Dib<'_>, source: Area) -> Area {
    let top = if dib.is_top_down { source.0.y } else { dib.height as f64 - source.1.y };
    Area::sized(Point::new(source.0.x, top), source.size())
}

impl Device {
    /// A transfer without a bitmap.
    pub fn fill_with(&mut self, target: Area, operation: Operation) -> Parse<()> {
        if operation.uses_source() {
            return Ok(());
        }
        self.paint(&outline(&[target], self.matrix()), true, false, operation)
    }

    pub fn transfer(&mut self, dib: &Dib<'_>, source: Area, target: Area, blend: &Blend) -> Parse<()> {
        match (blend, dib.file_type()) {
            (&Blend::Raster(operation), _) if !operation.uses_source() => self.fill_with(target, operation),
            _ if !source.size().has_area() || !target.size().has_area() => Ok(()),
            (_, Some(media_type)) => {
                let matrix = Matrix::between(source, target).then(self.matrix());
                let element = file_image(media_type, dib.data, size_of_bitmap(dib.width, dib.height), matrix);
                self.canvas.add(&element, self.state.clip, Role::Plain);
                Ok(())
            }
            (_, None) => {
                let bitmap = dib.decode(&mut self.canvas.pixels)?;
                self.place(bitmap, source, target, blend)
            }
        }
    }

    pub fn place(&mut self, mut bitmap: Bitmap, source: Area, target: Area, blend: &Blend) -> Parse<()> {
        let whole = Area(Point::default(), size_of_bitmap(bitmap.width, bitmap.height));
        let shown = source.ordered().intersection(whole);
        if !shown.size().has_area() {
            return Ok(());
        }
        if shown != whole {
            let [left, top, right, bottom] = [shown.0.x, shown.0.y, shown.1.x, shown.1.y].map(|side| side as usize);
            let rows = bitmap.pixels.chunks(bitmap.width).take(bottom).skip(top);
            let pixels = rows.flat_map(|row| &row[left..right]).copied().collect();
            bitmap = Bitmap { width: right - left, height: bottom - top, pixels };
        }
        let from_source = Area(source.0.minus(shown.0), source.1.minus(shown.0));
        let matrix = Matrix::between(from_source, target).then(self.matrix());
        let brush = if let Brush::Solid(color) = self.state.brush { color } else { BLACK };
        for (index, pixel) in bitmap.pixels.iter_mut().enumerate() {
            match blend {
                Blend::Raster(Operation::COPY_SOURCE) => break,
                Blend::Raster(operation) => *pixel = operation.apply(brush, *pixel),
                Blend::Opacity(opacity) => pixel[3] = (u16::from(pixel[3]) * u16::from(*opacity) / 255) as u8,
                Blend::Key(key) if pixel == key => *pixel = CLEAR,
                Blend::Key(_) => {}
                Blend::Mask(mask, copied) => {
                    let (x, y) = (index % bitmap.width % mask.width, index / bitmap.width % mask.height);
                    *pixel = if mask.pixels[y * mask.width + x] == *copied { *pixel } else { CLEAR };
                }
            }
        }
        let element = image(&bitmap, matrix)?;
        if matches!(blend, Blend::Raster(operation) if operation.inverts()) {
            self.canvas.add(&element, self.state.clip, Role::Inverting);
            self.canvas.stop_inverting();
        } else if self.canvas.awaits_stencil() && bitmap.pixels.iter().all(|&pixel| pixel == BLACK || pixel == CLEAR) {
            bitmap.pixels.iter_mut().filter(|pixel| **pixel == BLACK).for_each(|pixel| *pixel = WHITE);
            self.canvas.add(&element, self.state.clip, Role::Stencil(image(&bitmap, matrix)?));
        } else {
            self.canvas.add(&element, self.state.clip, Role::Plain);
        }
        Ok(())
    }

    pub fn set_pixel(&mut self, at: Point, color: Pixel) {
        let size = self.matrix().stretch();
        let (at, width, height) = (self.matrix().apply(at), Number(size.x.max(1.0)), Number(size.y.max(1.0)));
        let element = format!("<path d=\"M{at}h{width}v{height}h-{width}Z\" fill=\"{}\"/>", Color(color));
        self.canvas.add(&element, self.state.clip, Role::Plain);
    }
}
