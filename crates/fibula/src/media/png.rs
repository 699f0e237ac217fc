//! Pixels in memory, and PNG files from the bitmaps that browsers do not show.

mod tiff;

use super::bmp;
use crate::base::{Limits, Malformed, Parse};

/// Red, green, blue and alpha.
pub type Pixel = [u8; 4];

pub const BLACK: Pixel = [0, 0, 0, 255];
pub const WHITE: Pixel = [255; 4];
pub const CLEAR: Pixel = [0; 4];

pub const TOO_LARGE: Malformed = Malformed("is larger than the limits allow");

/// How many more pixels one picture may use.
pub struct PixelBudget(usize);

impl PixelBudget {
    /// Fax compression, the best that a real bitmap has, stays below this.
    const PIXELS_PER_BYTE: usize = 16;

    pub fn new(file: &[u8], limits: &Limits) -> Self {
        let in_proportion = limits.expanded_size(file.len().saturating_mul(Self::PIXELS_PER_BYTE));
        Self(in_proportion.min(limits.inflated_size / size_of::<Pixel>()))
    }

    /// A clear bitmap, which is never empty.
    pub fn bitmap(&mut self, width: usize, height: usize) -> Parse<Bitmap> {
        let count = width.saturating_mul(height);
        if count == 0 {
            return Err(Malformed("has a bitmap without pixels"));
        }
        self.0 = self.0.checked_sub(count).ok_or(TOO_LARGE)?;
        Ok(Bitmap { width, height, pixels: vec![CLEAR; count] })
    }
}

/// From the top row down.
#[derive(Clone, Debug)]
pub struct Bitmap {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Pixel>,
}

impl Bitmap {
    pub fn png(&self) -> Parse<Vec<u8>> {
        let (color, channels) = if self.pixels.iter().any(|&[.., alpha]| alpha != u8::MAX) {
            (png::ColorType::Rgba, 4)
        } else if self.pixels.iter().all(|&[red, green, blue, _]| red == green && green == blue) {
            (png::ColorType::Grayscale, 1)
        } else {
            (png::ColorType::Rgb, 3)
        };
        let mut samples = Vec::with_capacity(self.pixels.len() * channels);
        self.pixels.iter().for_each(|pixel| samples.extend_from_slice(&pixel[..channels]));
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(color);
        encoder.set_deflate_compression(png::DeflateCompression::Level(3));
        let written = encoder.write_header().and_then(|mut out| out.write_image_data(&samples).and(out.finish()));
        written.map(|()| file).map_err(|_| Malformed("cannot be written as PNG"))
    }
}

/// A sample of a row, where samples of 1, 2, 4 or 8 bits fill each byte from the top. 0 past the end.
pub fn sample(row: &[u8], index: usize, bits: usize) -> u8 {
    let at = index * bits;
    row.get(at / 8).map_or(0, |byte| (byte << (at % 8)) >> (8 - bits))
}

pub fn from_bmp(file: &[u8], limits: &Limits) -> Parse<Vec<u8>> {
    bmp::decode_file(file, &mut PixelBudget::new(file, limits))?.png()
}

pub fn from_tiff(file: &[u8], limits: &Limits) -> Parse<Vec<u8>> {
    tiff::decode(file, &mut PixelBudget::new(file, limits))?.png()
}
