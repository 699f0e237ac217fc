//! Pictures in the line, from image files.

use std::sync::Arc;

use bytes::Bytes;

use super::TEXT_WIDTH;
use crate::model::{Drawing, InlinePicture, Picture, PictureFormat, Shape, ShapeType, Twips};

/// At 96 pixels to the inch.
const TWIPS_PER_PIXEL: f64 = 15.0;
/// Of a picture whose header gives no size.
const DEFAULT_SIZE: (f64, f64) = (2880.0, 2160.0);
/// Word's limit, 22 inches.
const LONGEST: f64 = 31680.0;
const BMP_HEADER_LEN: usize = 14;
const EMF_SIGNATURE_AT: usize = 40;

/// `None` for a format that Word files cannot hold.
pub fn picture_from_file(file: Bytes) -> Option<Picture> {
    let (format, start) = match &file[..] {
        [0x89, b'P', b'N', b'G', ..] => (PictureFormat::Png, 0),
        [0xFF, 0xD8, 0xFF, ..] => (PictureFormat::Jpeg, 0),
        [b'G', b'I', b'F', b'8', ..] => (PictureFormat::Gif, 0),
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => (PictureFormat::Tiff, 0),
        [b'B', b'M', ..] if file.len() > BMP_HEADER_LEN => (PictureFormat::Dib, BMP_HEADER_LEN),
        [0xD7, 0xCD, 0xC6, 0x9A, ..] => (PictureFormat::Wmf, 0),
        _ if field(&file, EMF_SIGNATURE_AT) == Some(*b" EMF") => (PictureFormat::Emf, 0),
        _ => return None,
    };
    Some(Picture::new(format, file.slice(start..).into()))
}

/// A side that is not given follows from the picture's own size. The result is no wider than the text.
pub fn inline_picture(
    picture: Arc<Picture>,
    description: &str,
    width: Option<Twips>,
    height: Option<Twips>,
) -> Drawing {
    let natural = pixel_size(picture.format, &picture.data.bytes())
        .filter(|&(x, y)| x > 0 && y > 0)
        .map_or(DEFAULT_SIZE, |(x, y)| (f64::from(x) * TWIPS_PER_PIXEL, f64::from(y) * TWIPS_PER_PIXEL));
    let given = |side: Option<Twips>| side.filter(|&side| side > 0).map(f64::from);
    let (width, height) = match (given(width), given(height)) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width * natural.1 / natural.0),
        (None, Some(height)) => (height * natural.0 / natural.1, height),
        (None, None) => natural,
    };
    let fit = (f64::from(TEXT_WIDTH) / width).min(LONGEST / height).min(1.0);
    let [width, height] = [width, height].map(|side| ((side * fit).round() as Twips).max(1));
    let inline = InlinePicture {
        natural_width: width,
        natural_height: height,
        scale_x: 1000,
        scale_y: 1000,
        ..InlinePicture::default()
    };
    let (picture, description) = (Some(picture), description.into());
    let shape = Shape { kind: ShapeType::PictureFrame, picture, description, ..Shape::default() };
    Drawing { width, height, floating: None, inline: Some(inline), shape }
}

fn field<const N: usize>(data: &[u8], at: usize) -> Option<[u8; N]> {
    data.get(at..)?.first_chunk().copied()
}

fn pixel_size(format: PictureFormat, data: &[u8]) -> Option<(u32, u32)> {
    const PNG_SIZE_AT: usize = 16;
    const GIF_SIZE_AT: usize = 6;
    const DIB_SIZE_AT: usize = 4;
    fn pair<const N: usize>(data: &[u8], at: usize, number: fn([u8; N]) -> u32) -> Option<(u32, u32)> {
        Some((number(field(data, at)?), number(field(data, at + N)?)))
    }
    match format {
        PictureFormat::Png => pair(data, PNG_SIZE_AT, u32::from_be_bytes),
        PictureFormat::Gif => pair(data, GIF_SIZE_AT, |bytes| u16::from_le_bytes(bytes).into()),
        PictureFormat::Dib => pair(data, DIB_SIZE_AT, |bytes| i32::from_le_bytes(bytes).unsigned_abs()),
        PictureFormat::Jpeg => {
            pair(data, jpeg_size_at(data)?, |bytes| u16::from_be_bytes(bytes).into()).map(|(y, x)| (x, y))
        }
        _ => None,
    }
}

/// Steps over segments to the frame header (ITU T.81 B.2.2).
fn jpeg_size_at(data: &[u8]) -> Option<usize> {
    let mut at = 2;
    loop {
        match field(data, at)? {
            [0xFF, 0xFF, _, _] => at += 1,
            [0xFF, 0xC0..=0xC3 | 0xC5..=0xC7 | 0xC9..=0xCB | 0xCD..=0xCF, _, _] => return Some(at + 5),
            [0xFF, _, high, low] => at += 2 + usize::from(u16::from_be_bytes([high, low])),
            _ => return None,
        }
    }
}
