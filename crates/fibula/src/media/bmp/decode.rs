//! The pixels of a device-independent bitmap (MS-WMF 2.2.2.9).

use super::{BI_BITFIELDS, CORE_HEADER_SIZE, FILE_HEADER_SIZE, INFO_HEADER_SIZE, MOST_BITS_WITH_PALETTE};
use crate::base::{Cursor, Malformed, Parse};
use crate::media::png::{BLACK, Bitmap, Pixel, PixelBudget, WHITE, sample};

const BI_RGB: u32 = 0;
const BI_RLE8: u32 = 1;
const BI_RLE4: u32 = 2;
const BI_JPEG: u32 = 4;
const BI_PNG: u32 = 5;
const MASKS_555: [u32; 3] = [0x7C00, 0x03E0, 0x001F];

pub struct Dib<'a> {
    pub width: usize,
    pub height: usize,
    pub is_top_down: bool,
    /// Whether the fourth byte of a pixel is its alpha, which the colours are multiplied by.
    pub has_alpha: bool,
    pub palette: Vec<Pixel>,
    pub data: &'a [u8],
    bits: u16,
    compression: u32,
    masks: Option<[u32; 3]>,
}

pub fn decode_file(file: &[u8], budget: &mut PixelBudget) -> Parse<Bitmap> {
    let pixels = Cursor::at(file, FILE_HEADER_SIZE - size_of::<u32>())?.u32()?;
    let mut dib = Dib::parse(Cursor::at(file, FILE_HEADER_SIZE)?.rest(), None)?;
    dib.data = file.get(pixels as usize..).filter(|_| pixels > 0).unwrap_or(dib.data);
    dib.decode(budget)
}

impl<'a> Dib<'a> {
    /// With a `logical_palette`, the colour table holds indices into it.
    pub fn parse(bytes: &'a [u8], logical_palette: Option<&[Pixel]>) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let header_size = cursor.u32()?;
        let is_core = header_size == CORE_HEADER_SIZE;
        let (width, height) =
            if is_core { (cursor.u16()?.into(), cursor.u16()?.into()) } else { (cursor.i32()?, cursor.i32()?) };
        let (_planes, bits) = (cursor.u16()?, cursor.u16()?);
        let (mut compression, mut used, mut masks) = (BI_RGB, 0, None);
        if !is_core {
            (compression, _, _, used, _) = (cursor.u32()?, cursor.u32()?, cursor.u64()?, cursor.u32()?, cursor.u32()?);
            if compression == BI_BITFIELDS {
                masks = Some([cursor.u32()?, cursor.u32()?, cursor.u32()?]);
            }
            if header_size > INFO_HEADER_SIZE {
                cursor = Cursor::at(bytes, header_size as usize)?;
            }
        }
        if used == 0 && (1..=MOST_BITS_WITH_PALETTE).contains(&bits) {
            used = 1 << bits;
        }
        let entry_size = if logical_palette.is_some() { 2 } else { 4 - usize::from(is_core) };
        let table = cursor.take((used as usize).saturating_mul(entry_size).min(cursor.rest().len()))?;
        let entries = table.chunks_exact(entry_size).take(1 << MOST_BITS_WITH_PALETTE);
        let mut palette: Vec<_> = entries
            .map(|entry| match logical_palette {
                Some(colors) => *colors.get(usize::from(u16::from_le_bytes([entry[0], entry[1]]))).unwrap_or(&BLACK),
                None => [entry[2], entry[1], entry[0], u8::MAX],
            })
            .collect();
        if bits == 1 && (palette.is_empty() || logical_palette.is_some_and(<[_]>::is_empty)) {
            palette = vec![BLACK, WHITE];
        }
        let (width, is_top_down, height) = (width.unsigned_abs() as usize, height < 0, height.unsigned_abs() as usize);
        let data = cursor.rest();
        Ok(Self { width, height, is_top_down, has_alpha: false, palette, data, bits, compression, masks })
    }

    /// The media type of the data, if that is a whole file.
    pub fn file_type(&self) -> Option<&'static str> {
        match self.compression {
            BI_JPEG => Some("image/jpeg"),
            BI_PNG => Some("image/png"),
            _ => None,
        }
    }

    pub fn decode(&self, budget: &mut PixelBudget) -> Parse<Bitmap> {
        let bits = usize::from(self.bits);
        let is_plain = matches!((self.compression, bits), (BI_RGB | BI_BITFIELDS, 1 | 2 | 4 | 8 | 16 | 24 | 32));
        if !is_plain && !matches!((self.compression, bits), (BI_RLE8, 8) | (BI_RLE4, 4)) {
            return Err(Malformed("has a bitmap of an unknown kind"));
        }
        let stride = self.width.saturating_mul(bits).div_ceil(32) * 4;
        if is_plain && self.data.len() <= stride.saturating_mul(self.height.saturating_sub(1)) {
            return Err(Malformed::TRUNCATED);
        }
        let mut bitmap = budget.bitmap(self.width, self.height)?;
        let mut rows: Vec<_> = bitmap.pixels.chunks_mut(self.width).collect();
        if !self.is_top_down {
            rows.reverse();
        }
        if is_plain {
            rows.into_iter().zip(self.data.chunks(stride)).for_each(|(pixels, row)| self.decode_row(row, pixels));
        } else {
            self.decode_runs(&mut rows)?;
        }
        Ok(bitmap)
    }

    fn color(&self, row: &[u8], index: usize) -> Pixel {
        *self.palette.get(usize::from(sample(row, index, self.bits.into()))).unwrap_or(&BLACK)
    }

    fn decode_row(&self, row: &[u8], pixels: &mut [Pixel]) {
        if self.bits <= MOST_BITS_WITH_PALETTE {
            return pixels.iter_mut().enumerate().for_each(|(x, pixel)| *pixel = self.color(row, x));
        }
        for (pixel, bytes) in pixels.iter_mut().zip(row.chunks_exact(usize::from(self.bits / 8))) {
            *pixel = match (bytes, self.masks) {
                (&[blue, green, red, alpha], _) if self.has_alpha => {
                    let plain = |part: u8| (u16::from(part) * 255 / u16::from(alpha.max(1))).min(255) as u8;
                    [plain(red), plain(green), plain(blue), alpha]
                }
                (&[blue, green, red, ..], None) => [red, green, blue, u8::MAX],
                (_, masks) => {
                    let value = bytes.iter().rfold(0, |value, &byte| value << 8 | u32::from(byte));
                    let part = |mask: u32| (u64::from(value & mask) * 255 / u64::from(mask.max(1))) as u8;
                    let [red, green, blue] = masks.unwrap_or(MASKS_555).map(part);
                    [red, green, blue, u8::MAX]
                }
            };
        }
    }

    /// MS-WMF 3.1.6.
    fn decode_runs(&self, rows: &mut [&mut [Pixel]]) -> Parse<()> {
        const END_OF_LINE: u8 = 0;
        const END_OF_BITMAP: u8 = 1;
        const DELTA: u8 = 2;
        let per_byte = usize::from(8 / self.bits);
        let (mut cursor, mut x, mut y) = (Cursor::new(self.data), 0usize, 0);
        while let (Ok(pair), Some(row)) = (cursor.array(), rows.get_mut(y)) {
            let mut put = |count: u8, bytes: &[u8]| {
                for (index, pixel) in row.iter_mut().skip(x).take(count.into()).enumerate() {
                    *pixel = self.color(bytes, index % (bytes.len() * per_byte));
                }
                x.saturating_add(count.into())
            };
            match pair {
                [0, END_OF_LINE] => (x, y) = (0, y + 1),
                [0, END_OF_BITMAP] => break,
                [0, DELTA] => (x, y) = (x.saturating_add(cursor.u8()?.into()), y + usize::from(cursor.u8()?)),
                [0, count] => x = put(count, cursor.take(usize::from(count).div_ceil(per_byte).next_multiple_of(2))?),
                [count, value] => x = put(count, &[value]),
            }
        }
        Ok(())
    }
}
