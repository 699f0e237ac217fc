//! The EMF records for text, bitmaps and gradients.

use super::{ALPHABLEND, BITBLT, MASKBLT, STRETCHBLT, STRETCHDIBITS, TRANSPARENTBLT, area, matrix};
use crate::base::{Cursor, Malformed, Parse};
use crate::media::bmp::Dib;
use crate::media::metafile::bitmaps::{Blend, from_top};
use crate::media::metafile::device::Device;
use crate::media::metafile::geometry::{Area, Point};
use crate::media::metafile::objects::Operation;
use crate::media::metafile::text::Text;
use crate::media::png::{BLACK, Pixel, WHITE};

records!(u32: ETO_GLYPH_INDEX = 0x10, ETO_NO_RECT = 0x100, ETO_SMALL_CHARS = 0x200, ETO_PDY = 0x2000, DIB_RGB_COLORS = 0);

/// MS-EMF 2.3.5.8.
pub fn text(device: &mut Device, record: &[u8], cursor: &mut Cursor<'_>, is_wide: bool) -> Parse<()> {
    let (_bounds, _mode, _scales, at) = (area(cursor)?, cursor.u32()?, cursor.u64()?, Point::long(cursor)?);
    let (count, offset, options) = (cursor.u32()? as usize, cursor.u32()? as usize, cursor.u32()?);
    let area = (options & ETO_NO_RECT == 0).then(|| area(cursor)).transpose()?;
    let advances = cursor.u32().ok().filter(|&offset| offset > 0).and_then(|offset| {
        let cursor = &mut Cursor::at(record, offset as usize).ok()?;
        let mut advance = || Ok(Point::new(cursor.i32()?, if options & ETO_PDY == 0 { 0 } else { cursor.i32()? }));
        (0..count).map(|_| advance()).collect::<Parse<Vec<_>>>().ok()
    });
    let (advances, mut string) = (advances.unwrap_or_default(), Cursor::at(record, offset)?);
    let characters = match is_wide {
        true => wide_characters(device, &string.utf16(count)?, options, &advances),
        false => device.narrow_characters(string.take(count)?, &advances),
    };
    device.text(&Text { at, options, area, characters });
    Ok(())
}

/// MS-EMF 2.3.5.37.
pub fn small_text(device: &mut Device, cursor: &mut Cursor<'_>) -> Parse<()> {
    let (at, count, options) = (Point::long(cursor)?, cursor.u32()? as usize, cursor.u32()?);
    let (_mode, _scales) = (cursor.u32()?, cursor.u64()?);
    let area = (options & ETO_NO_RECT == 0).then(|| area(cursor)).transpose()?;
    let string = match options & ETO_SMALL_CHARS {
        0 => cursor.utf16(count)?,
        _ => cursor.take(count)?.iter().copied().map(char::from).collect(),
    };
    let characters = wide_characters(device, &string, options, &[]);
    device.text(&Text { at, options, area, characters });
    Ok(())
}

fn wide_characters(device: &mut Device, string: &str, options: u32, advances: &[Point]) -> Vec<(char, Point)> {
    /// Most TrueType fonts have the printable ASCII characters in order from this glyph.
    const SPACE_GLYPH: u32 = 3;
    if options & ETO_GLYPH_INDEX == 0 {
        return device.characters(string.chars().map(|c| (c, c.len_utf16())), advances);
    }
    let ascii = |glyph: char| (' '..='~').nth(u32::from(glyph).checked_sub(SPACE_GLYPH)? as usize);
    if string.chars().any(|glyph| ascii(glyph).is_none()) {
        device.canvas.lose(Malformed("has text as the glyph numbers of a font"));
    }
    device.characters(string.chars().map(|glyph| (ascii(glyph).unwrap_or(char::REPLACEMENT_CHARACTER), 1)), advances)
}

/// The offsets and sizes in a record of a bitmap's header and of its pixels.
pub struct Place([u32; 4]);

impl Place {
    pub fn parse(cursor: &mut Cursor<'_>) -> Parse<Self> {
        Ok(Self([cursor.u32()?, cursor.u32()?, cursor.u32()?, cursor.u32()?]))
    }

    fn is_empty(&self) -> bool {
        self.0.contains(&0)
    }

    pub fn dib<'a>(&self, device: &Device, record: &'a [u8], usage: u32) -> Parse<Dib<'a>> {
        let [header, header_size, pixels, pixels_size] = self.0.map(|field| field as usize);
        let palette = (usage != DIB_RGB_COLORS).then_some(&*device.state.palette);
        let mut dib = Dib::parse(Cursor::at(record, header)?.take(header_size)?, palette)?;
        dib.data = Cursor::at(record, pixels)?.take(pixels_size)?;
        Ok(dib)
    }
}

/// MS-EMF 2.3.1: the records that copy from another device context.
pub fn transfer(device: &mut Device, kind: u32, record: &[u8], cursor: &mut Cursor<'_>) -> Parse<()> {
    const AC_SRC_ALPHA: u8 = 1;
    let (_bounds, target) = (area(cursor)?, Area::sized(Point::long(cursor)?, Point::long(cursor)?));
    let (code, origin, to_source) = (cursor.u32()?, Point::long(cursor)?, matrix(cursor)?);
    let (_background, usage, place) = (cursor.u32()?, cursor.u32()?, Place::parse(cursor)?);
    let operation = Operation::ternary(code);
    if place.is_empty() {
        device.fill_with(target, operation)?;
        device.canvas.stop_inverting();
        return Ok(());
    }
    let mut dib = place.dib(device, record, usage)?;
    let size =
        if matches!(kind, STRETCHBLT | ALPHABLEND | TRANSPARENTBLT) { Point::long(cursor)? } else { target.size() };
    let blend = match (kind, code.to_le_bytes()) {
        (BITBLT | STRETCHBLT, _) => Blend::Raster(operation),
        (MASKBLT, _) => match (cursor.u64()?, cursor.u32()?, Place::parse(cursor)?) {
            (.., place) if place.is_empty() => Blend::Raster(operation),
            (_origin, usage, place) => {
                let mut mask = place.dib(device, record, usage)?;
                mask.palette = vec![BLACK, WHITE];
                Blend::Mask(
                    mask.decode(&mut device.canvas.pixels)?,
                    if operation.uses_source() { WHITE } else { BLACK },
                )
            }
        },
        (ALPHABLEND, [_, _, opacity, format]) => {
            dib.has_alpha = format == AC_SRC_ALPHA;
            Blend::Opacity(opacity)
        }
        (_, [red, green, blue, _]) => Blend::Key([red, green, blue, u8::MAX]),
    };
    let source = Area::sized(origin, size);
    let mapped =
        [source.0, source.1].map(|corner| to_source.apply(corner)).map(|it| Point::new(it.x.round(), it.y.round()));
    let source = Some(Area(mapped[0], mapped[1])).filter(|it| it.size().has_area()).unwrap_or(source);
    device.transfer(&dib, source, target, &blend)
}

/// MS-EMF 2.3.1.5 and 2.3.1.7.
pub fn transfer_dib(device: &mut Device, kind: u32, record: &[u8], cursor: &mut Cursor<'_>) -> Parse<()> {
    let (_bounds, at, origin, size) = (area(cursor)?, Point::long(cursor)?, Point::long(cursor)?, Point::long(cursor)?);
    let (place, usage) = (Place::parse(cursor)?, cursor.u32()?);
    if kind == STRETCHDIBITS {
        let (operation, target) = (Operation::ternary(cursor.u32()?), Area::sized(at, Point::long(cursor)?));
        if place.is_empty() {
            return device.fill_with(target, operation);
        }
        let dib = place.dib(device, record, usage)?;
        return device.transfer(&dib, from_top(&dib, Area::sized(origin, size)), target, &Blend::Raster(operation));
    }
    let (first_row, rows, mut dib) = (cursor.u32()?, cursor.u32()?, place.dib(device, record, usage)?);
    dib.height = dib.height.min(rows as usize);
    let source = from_top(&dib, Area::sized(origin.minus(Point::new(0, first_row)), size));
    // Its size is in device pixels.
    let target = Area::sized(at, size.times(device.frame.stretch()).over(device.matrix().stretch()));
    device.transfer(&dib, source, target, &Blend::Raster(Operation::COPY_SOURCE))
}

/// MS-EMF 2.3.5.12. A triangle goes between the two of its colours that differ most.
pub fn gradient(device: &mut Device, cursor: &mut Cursor<'_>) -> Parse<()> {
    records!(u32: HORIZONTAL = 0, VERTICAL = 1);
    let (_bounds, count, figures, mode) = (area(cursor)?, cursor.u32()?, cursor.u32()?, cursor.u32()?);
    let vertex = |_| {
        let (at, [_, red, _, green, _, blue, _, _]) = (Point::long(cursor)?, cursor.array()?);
        Ok((at, [red, green, blue, u8::MAX]))
    };
    let vertices = (0..count).map(vertex).collect::<Parse<Vec<(Point, Pixel)>>>()?;
    let mut next = || vertices.get(cursor.u32()? as usize).copied().ok_or(Malformed::OUT_OF_BOUNDS);
    for _ in 0..figures {
        let (a, b) = (next()?, next()?);
        let corners = Area(a.0, b.0).corners();
        match mode {
            HORIZONTAL => device.gradient(&corners, [a, (corners[1], b.1)]),
            VERTICAL => device.gradient(&corners, [a, (corners[3], b.1)]),
            _ => {
                let c = next()?;
                let mut sides = [[a, b], [b, c], [c, a]];
                sides.sort_by_key(|[from, to]| {
                    from.1.iter().zip(to.1).map(|(x, y)| u32::from(x.abs_diff(y))).sum::<u32>()
                });
                device.gradient(&[a.0, b.0, c.0], sides[2]);
            }
        }
    }
    Ok(())
}
