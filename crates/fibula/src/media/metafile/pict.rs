//! The bitmaps and JPEG files of a Macintosh PICT of version 2 (Imaging With QuickDraw, appendix A).

use super::PIXELS_PER_INCH;
use super::bitmaps::{Blend, file_image};
use super::canvas::{Canvas, Role};
use super::device::Device;
use super::geometry::{Area, Matrix, Point};
use super::objects::Operation;
use crate::base::{Cursor, Malformed, Parse};
use crate::media::picture::PICT_HEADER_SIZE;
use crate::media::png::{BLACK, WHITE, sample};

records!(u16:
    BITS_RECT = 0x90, BITS_RGN = 0x91, PACK_BITS_RECT = 0x98, DIRECT_BITS_RECT = 0x9A, DIRECT_BITS_RGN = 0x9B,
    END = 0xFF, HEADER = 0x0C00, COMPRESSED_QUICKTIME = 0x8200,
);

const VERSION_2: [u8; 4] = [0x00, 0x11, 0x02, 0xFF];
const POINTS_PER_INCH: f64 = 72.0;
const QUICKDRAW: Malformed = Malformed("has QuickDraw lines or text, which cannot be drawn");

fn word(cursor: &mut Cursor<'_>) -> Parse<u16> {
    cursor.u16().map(u16::swap_bytes)
}

fn area(cursor: &mut Cursor<'_>) -> Parse<Area> {
    let mut point = || Ok((word(cursor)?.cast_signed(), word(cursor)?.cast_signed())).map(|(y, x)| Point::new(x, y));
    Ok(Area(point()?, point()?))
}

pub fn play(file: &[u8], mut canvas: Canvas) -> Parse<Canvas> {
    let cursor = &mut Cursor::at(file, PICT_HEADER_SIZE)?;
    let (_size, frame) = (word(cursor)?, area(cursor)?);
    if cursor.array()? != VERSION_2 {
        return Err(QUICKDRAW);
    }
    let whole = canvas.settle_size(frame.size().scaled(PIXELS_PER_INCH / POINTS_PER_INCH));
    let mut device = Device::new(canvas, Matrix::between(frame, whole), Point::default());
    let played = play_opcodes(&mut device, cursor, whole);
    device.canvas.note(played)?;
    if device.canvas.is_blank() {
        device.canvas.lose(QUICKDRAW);
    }
    Ok(device.canvas)
}

fn play_opcodes(device: &mut Device, cursor: &mut Cursor<'_>, whole: Area) -> Parse<()> {
    const EXTENDED: u16 = 0xFFFE;
    // What follows a JPEG file is for programs that cannot show it.
    let mut has_jpeg = false;
    loop {
        cursor.skip(cursor.position() % 2)?;
        match word(cursor)? {
            END => return Ok(()),
            HEADER => {
                let (version, _resolution, frame, _) =
                    (word(cursor)?, cursor.array::<10>()?, area(cursor)?, cursor.u32()?);
                if version == EXTENDED && frame.size().has_area() {
                    device.frame = Matrix::between(frame, whole);
                }
            }
            opcode @ (BITS_RECT | BITS_RGN | PACK_BITS_RECT..=DIRECT_BITS_RGN) => {
                bits(device, cursor, opcode, !has_jpeg)?
            }
            COMPRESSED_QUICKTIME => {
                let size = cursor.u32()?.swap_bytes();
                jpeg(device, cursor.take(size as usize)?)?;
                has_jpeg = true;
            }
            opcode => {
                if skip(cursor, opcode)? && !has_jpeg {
                    device.canvas.lose(QUICKDRAW);
                }
            }
        }
        device.canvas.note(Ok(()))?;
    }
}

/// Passes over the data of an opcode, by the sizes of table A-2. True if it would draw.
fn skip(cursor: &mut Cursor<'_>, opcode: u16) -> Parse<bool> {
    let size = match opcode {
        0x04 => 1,
        0x03 | 0x05 | 0x08 | 0x0D | 0x11 | 0x15 | 0x16 | 0x23 | 0xA0 => 2,
        0x06 | 0x07 | 0x0B | 0x0C | 0x0E | 0x0F | 0x21 | 0x68..=0x6F => 4,
        0x1A | 0x1B | 0x1D | 0x1F | 0x22 => 6,
        0x02 | 0x09 | 0x0A | 0x10 | 0x20 | 0x30..=0x37 | 0x40..=0x47 | 0x50..=0x57 => 8,
        0x60..=0x67 => 12,
        0x12..=0x14 => return Err(QUICKDRAW),
        0x01 | 0x70..=0x77 | 0x80..=0x87 => usize::from(word(cursor)?).saturating_sub(2),
        0x28..=0x2B => {
            cursor.skip([4, 1, 1, 2][usize::from(opcode % 4)])?;
            cursor.u8()?.into()
        }
        0x24..=0x27 | 0x2C..=0x2F | 0x92..=0x9F | 0xA2..=0xAF => word(cursor)?.into(),
        0xA1 => word(cursor).and_then(|_kind| word(cursor))?.into(),
        0xD0..=0xFE | 0x8100.. => cursor.u32()?.swap_bytes() as usize,
        0x100..=0x7FFF => usize::from(opcode >> 8) * 2,
        _ => 0,
    };
    cursor.skip(size).map(|()| matches!(opcode, 0x20..=0x23 | 0x28..=0x2B | 0x30..=0x8F))
}

fn jpeg(device: &mut Device, data: &[u8]) -> Parse<()> {
    const START_OF_IMAGE: &[u8] = b"\xFF\xD8\xFF";
    let start = memchr::memmem::find(data, START_OF_IMAGE).ok_or(Malformed("has an unknown QuickTime compression"))?;
    let cursor = &mut Cursor::at(data, size_of::<u16>())?;
    let mut row = || {
        let [x, y, _] =
            [cursor.i32()?, cursor.i32()?, cursor.i32()?].map(|fixed| f64::from(fixed.swap_bytes()) / 65536.0);
        Ok(Point::new(x, y))
    };
    let matrix = Matrix { x: row()?, y: row()?, origin: row()? };
    let (_matte_and_mode, source) = (cursor.array::<14>()?, area(cursor)?);
    let element = file_image("image/jpeg", &data[start..], source.size(), matrix.then(device.frame));
    device.canvas.add(&element, device.state.clip, Role::Plain);
    Ok(())
}

fn bits(device: &mut Device, cursor: &mut Cursor<'_>, opcode: u16, is_shown: bool) -> Parse<()> {
    records!(u16: IS_PIXEL_MAP = 0x8000, ROW_BYTES = 0x3FFF, IS_IN_ORDER = 0x8000, UNPACKED = 1, WITHOUT_PADDING = 2);
    records!(usize: SHORTEST_PACKED_ROW = 8, LONGEST_SHORT_ROW = 250);
    let is_direct = opcode >= DIRECT_BITS_RECT;
    cursor.skip(if is_direct { size_of::<u32>() } else { 0 })?;
    let (flags, bounds) = (word(cursor)?, area(cursor)?);
    let (mut packing, mut depth, mut palette) = (0, 1, [BLACK; 256]);
    palette[0] = WHITE;
    if flags & IS_PIXEL_MAP != 0 {
        (_, packing, _, depth, _) =
            (word(cursor)?, word(cursor)?, cursor.array::<14>()?, word(cursor)?, cursor.array::<16>()?);
        if !is_direct {
            let (_seed, order, last) = (cursor.u32()?, word(cursor)?, word(cursor)?);
            for position in 0..=last {
                let [_, index, red, _, green, _, blue, _] = cursor.array()?;
                palette[usize::from(if order & IS_IN_ORDER == 0 { index } else { position as u8 })] =
                    [red, green, blue, u8::MAX];
            }
        }
    }
    let (source, target, _mode) = (area(cursor)?, area(cursor)?, word(cursor)?);
    if opcode % 2 == 1 {
        let region_size = word(cursor)?;
        cursor.skip(usize::from(region_size).saturating_sub(2))?;
    }
    let (stride, width) = (usize::from(flags & ROW_BYTES), bounds.size().x as usize);
    let is_packed =
        opcode >= PACK_BITS_RECT && stride >= SHORTEST_PACKED_ROW && !matches!(packing, UNPACKED | WITHOUT_PADDING);
    let pixel_size = if packing == WITHOUT_PADDING { 3 } else { 4 };
    let mut bitmap = device.canvas.pixels.bitmap(width, bounds.size().y as usize)?;
    for pixels in bitmap.pixels.chunks_mut(width) {
        let row = if is_packed {
            let size = if stride > LONGEST_SHORT_ROW { word(cursor)? } else { cursor.u8()?.into() };
            unpack(cursor.take(size.into())?, if depth == 16 { 2 } else { 1 })?
        } else {
            cursor.take(stride * pixel_size / 4)?.to_vec()
        };
        let byte = |index| sample(&row, index, 8);
        // A packed row has all its reds, greens and blues in turn, after any alphas.
        let reds = if row.len() >= width * 4 { width } else { 0 };
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let [red, green, blue] = match depth {
                1 | 2 | 4 | 8 => {
                    *pixel = palette[usize::from(sample(&row, x, depth.into()))];
                    continue;
                }
                16 => [10, 5, 0]
                    .map(|shift| ((u16::from_be_bytes([byte(x * 2), byte(x * 2 + 1)]) >> shift & 31) * 255 / 31) as u8),
                _ if is_packed => [0, 1, 2].map(|plane| byte(reds + plane * width + x)),
                _ => [3, 2, 1].map(|back| byte((x + 1) * pixel_size - back)),
            };
            *pixel = [red, green, blue, u8::MAX];
        }
    }
    let source = Area::sized(source.0.minus(bounds.0), source.size());
    if is_shown { device.place(bitmap, source, target, &Blend::Raster(Operation::COPY_SOURCE)) } else { Ok(()) }
}

/// PackBits, in units of some bytes.
fn unpack(packed: &[u8], unit: usize) -> Parse<Vec<u8>> {
    let (mut cursor, mut row) = (Cursor::new(packed), Vec::new());
    while let Ok(flag) = cursor.i8() {
        let count = usize::from(flag.unsigned_abs()) + 1;
        match flag {
            i8::MIN => {}
            0.. => row.extend_from_slice(cursor.take(count * unit)?),
            _ => row.extend(cursor.take(unit)?.iter().cycle().take(count * unit)),
        }
    }
    Ok(row)
}
