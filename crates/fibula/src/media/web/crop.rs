//! Crops a picture without decoding it, by showing it through the view box of an SVG file.

use std::fmt;

use super::{SVG, WebFile, data_url};
use crate::base::{Cursor, Parse};
use crate::model::Shape;

/// The unit of a crop is this part of the picture.
const WHOLE: i32 = 1000;

/// What is cut from the left, top, right and bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Crop([i32; 4]);

impl Crop {
    /// `None` if nothing is cut, or everything.
    pub fn of(shape: &Shape) -> Option<Self> {
        let settings = &shape.picture_settings;
        let sides = [settings.crop_left, settings.crop_top, settings.crop_right, settings.crop_bottom];
        let sides @ [left, top, right, bottom] =
            sides.map(|side| (side.map_or(0.0, f64::from) * f64::from(WHOLE)).round() as i32);
        (sides.iter().any(|&side| side > 0) && left + right < WHOLE && top + bottom < WHOLE).then_some(Self(sides))
    }

    /// `None` if the size of the picture is unknown.
    pub fn apply(self, file: &WebFile<'_>) -> Option<WebFile<'static>> {
        let (width, height) = size(file)?;
        let [left, top, right, bottom] = self.0.map(|side| f64::from(side) / f64::from(WHOLE));
        let (x, y) = (left * width, top * height);
        let (shown_width, shown_height) = ((1.0 - left - right) * width, (1.0 - top - bottom) * height);
        let content = match std::str::from_utf8(&file.bytes) {
            Ok(svg) if file.extension == SVG.0 => svg.into(),
            _ => format!(
                r#"<image width="{width}" height="{height}" href="{}"/>"#,
                data_url(file.media_type, &file.bytes)
            ),
        };
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{shown_width:.2}\" height=\"{shown_height:.2}\" \
             viewBox=\"{x:.2} {y:.2} {shown_width:.2} {shown_height:.2}\" preserveAspectRatio=\"none\">{content}</svg>"
        );
        Some(WebFile { bytes: svg.into_bytes().into(), extension: SVG.0, media_type: SVG.1 })
    }
}

/// As part of a file name.
impl fmt::Display for Crop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, top, right, bottom] = self.0;
        write!(f, "crop_{left}_{top}_{right}_{bottom}")
    }
}

/// In pixels.
fn size(file: &WebFile<'_>) -> Option<(f64, f64)> {
    const PNG_SIZE_OFFSET: usize = 16;
    const GIF_SIZE_OFFSET: usize = 6;
    let (width, height) = match file.extension {
        "svg" => {
            let svg = std::str::from_utf8(&file.bytes).ok()?;
            let attribute = |start| svg.split_once(start)?.1.split_once('"')?.0.parse().ok();
            return attribute(" width=\"").zip(attribute(" height=\""));
        }
        "png" => {
            let mut cursor = Cursor::at(&file.bytes, PNG_SIZE_OFFSET).ok()?;
            (cursor.u32().ok()?.swap_bytes(), cursor.u32().ok()?.swap_bytes())
        }
        "gif" => {
            let mut cursor = Cursor::at(&file.bytes, GIF_SIZE_OFFSET).ok()?;
            (cursor.u16().ok()?.into(), cursor.u16().ok()?.into())
        }
        "jpeg" => jpeg_size(&file.bytes).ok()?,
        _ => return None,
    };
    (width > 0 && height > 0).then(|| (width.into(), height.into()))
}

fn jpeg_size(jpeg: &[u8]) -> Parse<(u32, u32)> {
    /// Baseline, extended and progressive.
    const STARTS_OF_FRAME: [u16; 3] = [0xFFC0, 0xFFC1, 0xFFC2];
    let mut cursor = Cursor::at(jpeg, size_of::<u16>())?;
    loop {
        let (marker, length) = (cursor.u16()?.swap_bytes(), cursor.u16()?.swap_bytes());
        if STARTS_OF_FRAME.contains(&marker) {
            let (_precision, height, width) = (cursor.u8()?, cursor.u16()?, cursor.u16()?);
            return Ok((width.swap_bytes().into(), height.swap_bytes().into()));
        }
        cursor.skip(usize::from(length).saturating_sub(size_of::<u16>()))?;
    }
}
