//! The first page of a TIFF file.

use std::io;

use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::{PhotometricInterpretation, Tag};

use super::{BLACK, Bitmap, Pixel, PixelBudget, sample};
use crate::base::{Cursor, Malformed, Parse};

const UNREADABLE: Malformed = Malformed("is damaged, or a kind of TIFF that is not supported");

pub fn decode(file: &[u8], budget: &mut PixelBudget) -> Parse<Bitmap> {
    let as_gray = palette_as_gray(file);
    let mut decoder = Decoder::new(io::Cursor::new(as_gray.as_deref().unwrap_or(file))).or(Err(UNREADABLE))?;
    let (width, height) = decoder.dimensions().or(Err(UNREADABLE))?;
    let mut bitmap = budget.bitmap(width as usize, height as usize)?;
    let palette = as_gray.as_ref().map(|_| decoder.get_tag_u16_vec(Tag::ColorMap)).transpose().or(Err(UNREADABLE))?;
    let color = decoder.colortype().or(Err(UNREADABLE))?;
    let samples = match decoder.read_image() {
        Ok(DecodingResult::U8(samples)) => samples,
        Ok(DecodingResult::U16(samples)) => samples.into_iter().map(high_byte).collect(),
        _ => return Err(UNREADABLE),
    };
    let (channels, bits) = match color {
        ColorType::Gray(bits @ (1 | 2 | 4 | 8 | 16)) => (1, bits.min(8)),
        ColorType::GrayA(8 | 16) => (2, 8),
        ColorType::RGB(8 | 16) => (3, 8),
        ColorType::RGBA(8 | 16) | ColorType::CMYK(8 | 16) => (4, 8),
        _ => return Err(UNREADABLE),
    };
    let stride = (bitmap.width * channels * usize::from(bits)).div_ceil(8);
    let samples = samples.get(..stride * bitmap.height).ok_or(UNREADABLE)?;
    for (pixels, row) in bitmap.pixels.chunks_mut(bitmap.width).zip(samples.chunks(stride)) {
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let [a, b, c, d] = [0, 1, 2, 3].map(|channel| sample(row, x * channels + channel, bits.into()));
            let gray = a * (u8::MAX / (u8::MAX >> (8 - bits)));
            let ink = |ink: u8| (u16::from(!ink) * u16::from(!d) / 255) as u8;
            *pixel = match (color, &palette) {
                (_, Some(palette)) => look_up(palette, a.into()).unwrap_or(BLACK),
                (ColorType::Gray(_), _) => [gray, gray, gray, u8::MAX],
                (ColorType::GrayA(_), _) => [a, a, a, b],
                (ColorType::RGB(_), _) => [a, b, c, u8::MAX],
                (ColorType::CMYK(_), _) => [ink(a), ink(b), ink(c), u8::MAX],
                _ => [a, b, c, d],
            };
        }
    }
    Ok(bitmap)
}

fn high_byte(sample: u16) -> u8 {
    sample.to_be_bytes()[0]
}

/// A palette has all its reds, then its greens, then its blues.
fn look_up(palette: &[u16], index: usize) -> Option<Pixel> {
    let part = |channel| palette.get(palette.len() / 3 * channel + index).copied().map(high_byte);
    Some([part(0)?, part(1)?, part(2)?, u8::MAX])
}

/// The decoder refuses palettes, but gives the indices of a copy that calls them grays. `None` without a palette.
fn palette_as_gray(file: &[u8]) -> Option<Vec<u8>> {
    const DIRECTORY_POINTER: usize = 4;
    let is_swapped = file.starts_with(b"MM");
    let ordered = |value: u16| if is_swapped { value.swap_bytes() } else { value };
    let directory = Cursor::at(file, DIRECTORY_POINTER).ok()?.u32().ok()?;
    let mut cursor = Cursor::at(file, if is_swapped { directory.swap_bytes() } else { directory } as usize).ok()?;
    for _ in 0..ordered(cursor.u16().ok()?) {
        let (tag, _kind, _count) = (cursor.u16().ok()?, cursor.u16().ok()?, cursor.u32().ok()?);
        let (at, value, _padding) = (cursor.position(), cursor.u16().ok()?, cursor.u16().ok()?);
        if ordered(tag) == Tag::PhotometricInterpretation.to_u16()
            && ordered(value) == PhotometricInterpretation::RGBPalette.to_u16()
        {
            let gray = ordered(PhotometricInterpretation::BlackIsZero.to_u16()).to_le_bytes();
            return Some([&file[..at], &gray, &file[at + gray.len()..]].concat());
        }
    }
    None
}
