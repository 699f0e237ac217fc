//! BMP files from the bitmaps that documents hold (MS-WMF 2.2.2.9).

mod decode;

pub use self::decode::{Dib, decode_file};
use crate::base::{Cursor, Malformed, Parse};
use crate::model::PixelRows;

const SIGNATURE: &[u8] = b"BM";
const FILE_HEADER_SIZE: usize = 14;
const CORE_HEADER_SIZE: u32 = 12;
const INFO_HEADER_SIZE: u32 = 40;
const BI_BITFIELDS: u32 = 3;
const MOST_BITS_WITH_PALETTE: u16 = 8;

const MONOCHROME: [u32; 2] = [0x000000, 0xFFFFFF];
const VGA: [u32; 16] = [
    0x000000, 0x800000, 0x008000, 0x808000, 0x000080, 0x800080, 0x008080, 0x808080, 0xC0C0C0, 0xFF0000, 0x00FF00,
    0xFFFF00, 0x0000FF, 0xFF00FF, 0x00FFFF, 0xFFFFFF,
];

/// What must go before a device-independent bitmap to make it a file.
pub fn missing_header(dib: &[u8]) -> Parse<Vec<u8>> {
    if dib.starts_with(SIGNATURE) {
        return Ok(Vec::new());
    }
    Ok(file_header(dib.len(), pixels_offset(dib)?))
}

fn file_header(dib_size: usize, pixels_offset: usize) -> Vec<u8> {
    let fields = [FILE_HEADER_SIZE + dib_size, 0, FILE_HEADER_SIZE + pixels_offset];
    SIGNATURE.iter().copied().chain(fields.into_iter().flat_map(|field| (field as u32).to_le_bytes())).collect()
}

fn pixels_offset(dib: &[u8]) -> Parse<usize> {
    let full_palette = |bits| if (1..=MOST_BITS_WITH_PALETTE).contains(&bits) { 1 << bits } else { 0 };
    let mut cursor = Cursor::new(dib);
    let header_size = cursor.u32()?;
    let colors_size: u64 = if header_size == CORE_HEADER_SIZE {
        let (_size, _planes, bits) = (cursor.u32()?, cursor.u16()?, cursor.u16()?);
        full_palette(bits) * 3
    } else {
        let (_size, _planes, bits, compression) = (cursor.u64()?, cursor.u16()?, cursor.u16()?, cursor.u32()?);
        let (_image_size, _resolution, used) = (cursor.u32()?, cursor.u64()?, cursor.u32()?);
        let masks = if header_size == INFO_HEADER_SIZE && compression == BI_BITFIELDS { 3 } else { 0 };
        (masks + if used == 0 { full_palette(bits) } else { used.into() }) * 4
    };
    let offset = usize::try_from(u64::from(header_size) + colors_size).ok();
    offset.filter(|&offset| offset <= dib.len()).ok_or(Malformed::TRUNCATED)
}

/// A whole file from bare pixels.
pub fn from_rows(rows: PixelRows, pixels: &[u8]) -> Parse<Vec<u8>> {
    let stride = usize::from(rows.bytes_per_row);
    let used = (usize::from(rows.width) * usize::from(rows.bits_per_pixel)).div_ceil(8);
    if used == 0 || used > stride {
        return Err(Malformed("has rows of the wrong size"));
    }
    let pixels = Cursor::new(pixels).take(stride * usize::from(rows.height))?;
    let palette: &[u32] = match rows.bits_per_pixel {
        1 => &MONOCHROME,
        4 => &VGA,
        _ => &[],
    };
    let padded = used.next_multiple_of(4);
    let offset = INFO_HEADER_SIZE as usize + size_of_val(palette);
    let mut file = file_header(offset + padded * usize::from(rows.height), offset);
    let one_plane_and_bits = 1 | u32::from(rows.bits_per_pixel) << u16::BITS;
    let info = [INFO_HEADER_SIZE, rows.width.into(), rows.height.into(), one_plane_and_bits, 0, 0, 0, 0, 0, 0];
    file.extend(info.iter().chain(palette).flat_map(|field| field.to_le_bytes()));
    for row in pixels.chunks_exact(stride).rev() {
        file.extend_from_slice(&row[..used]);
        file.resize(file.len() + padded - used, 0);
    }
    Ok(file)
}
