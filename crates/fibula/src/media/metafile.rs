//! Metafiles as SVG: the records of WMF and EMF play on one device context, which paints on a canvas.

/// Declares the numbers of records.
macro_rules! records {
    ($kind:ty: $($name:ident = $number:literal),* $(,)?) => { $(const $name: $kind = $number;)* };
}

mod bitmaps;
mod canvas;
mod device;
mod emf;
mod figures;
mod geometry;
mod objects;
mod pict;
mod text;
mod wmf;

#[cfg(test)]
mod tests;

use self::canvas::Canvas;
use self::geometry::Point;
use crate::base::{Limits, Parse, WarningKind, Warnings};
use crate::model::{Picture, PictureFormat};

const PIXELS_PER_INCH: f64 = 96.0;
const EMUS_PER_PIXEL: f64 = 9525.0;

/// `file` is the picture as a file. Whatever is left out of a picture that can be drawn gives a warning.
pub fn svg(picture: &Picture, file: &[u8], limits: &Limits, warnings: &Warnings) -> Parse<String> {
    let stored = picture.metafile.unwrap_or_default();
    let size = Point::new(stored.width, stored.height).scaled(1.0 / EMUS_PER_PIXEL);
    let canvas = |file: &[u8]| Canvas::new(file, size, limits);
    let drawn = match picture.format {
        PictureFormat::Pict => pict::play(file, canvas(file)),
        _ if emf::is_emf(file) => emf::play(file, canvas(file)),
        _ => wmf::embedded_emf(file)
            .and_then(|emf| emf::play(&emf, canvas(&emf)).ok())
            .filter(Canvas::is_complete)
            .map_or_else(|| wmf::play(file, canvas(file)), Ok),
    };
    let (svg, loss) = drawn?.finish()?;
    if let Some(loss) = loss {
        warnings.add(WarningKind::NotConverted, "picture", format_args!("a metafile {loss}; a part of it is missing"));
    }
    Ok(svg)
}
