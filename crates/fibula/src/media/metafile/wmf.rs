//! Plays the records of a Windows metafile (MS-WMF 2.3).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::PIXELS_PER_INCH;
use super::bitmaps::{Blend, from_top};
use super::canvas::Canvas;
use super::device::{Combine, Device, Mode, UNSUPPORTED};
use super::figures::Arc;
use super::geometry::{Area, Matrix, Point};
use super::objects::{self, Brush, Font, Object, Operation, Pen};
use super::text::{HAS_AREA, Text};
use crate::base::{Cursor, Malformed, Parse};
use crate::media::bmp::{self, Dib};
use crate::media::png::Bitmap;
use crate::media::wmf::{KEY, META_HEADER_SIZE, RECORD_HEADER_SIZE};
use crate::model::PixelRows;

// Only the low byte of a function tells what it is.
records!(u8:
    EOF = 0x00, SETBKCOLOR = 0x01, SETBKMODE = 0x02, SETROP2 = 0x04, SETPOLYFILLMODE = 0x06, SETTEXTCOLOR = 0x09,
    SETWINDOWORG = 0x0B, SETWINDOWEXT = 0x0C, OFFSETWINDOWORG = 0x0F, SCALEWINDOWEXT = 0x10, LINETO = 0x13,
    MOVETO = 0x14, EXCLUDECLIPRECT = 0x15, INTERSECTCLIPRECT = 0x16, ARC = 0x17, ELLIPSE = 0x18, FLOODFILL = 0x19,
    PIE = 0x1A, RECTANGLE = 0x1B, ROUNDRECT = 0x1C, PATBLT = 0x1D, SAVEDC = 0x1E, SETPIXEL = 0x1F, TEXTOUT = 0x21,
    BITBLT = 0x22, STRETCHBLT = 0x23, POLYGON = 0x24, POLYLINE = 0x25, ESCAPE = 0x26, RESTOREDC = 0x27,
    FILLREGION = 0x28, FRAMEREGION = 0x29, PAINTREGION = 0x2B, SELECTCLIPREGION = 0x2C, SELECTOBJECT = 0x2D,
    SETTEXTALIGN = 0x2E, CHORD = 0x30, EXTTEXTOUT = 0x32, SETDIBTODEV = 0x33, SELECTPALETTE = 0x34, POLYPOLYGON = 0x38,
    DIBBITBLT = 0x40, DIBSTRETCHBLT = 0x41, DIBCREATEPATTERNBRUSH = 0x42, STRETCHDIB = 0x43, EXTFLOODFILL = 0x48,
    DELETEOBJECT = 0xF0, CREATEPALETTE = 0xF7, CREATEPATTERNBRUSH = 0xF9, CREATEPENINDIRECT = 0xFA,
    CREATEFONTINDIRECT = 0xFB, CREATEBRUSHINDIRECT = 0xFC, CREATEREGION = 0xFF,
);

const PLACEABLE_SIZE: usize = 22;
const DIB_PAL_COLORS: u16 = 1;

struct Record<'a> {
    function: u8,
    /// How many words of parameters the function has when it has no bitmap.
    usual_words: u8,
    parameters: &'a [u8],
}

fn records(file: &[u8]) -> Parse<impl Iterator<Item = Parse<Record<'_>>>> {
    let mut cursor = Cursor::at(file, if file.starts_with(&KEY) { PLACEABLE_SIZE } else { 0 })?;
    let [_, _, header_words, ..] = cursor.array::<META_HEADER_SIZE>()?;
    if usize::from(header_words) * 2 != META_HEADER_SIZE {
        return Err(Malformed("has no valid header"));
    }
    Ok(std::iter::from_fn(move || {
        let (words, [function, usual_words]) = (cursor.u32().ok()?, cursor.array().ok().filter(|it| *it != [EOF; 2])?);
        let size = (words as usize).saturating_mul(2).checked_sub(RECORD_HEADER_SIZE);
        let parameters = cursor.take(size.unwrap_or(usize::MAX)).inspect_err(|_| cursor = Cursor::new(&[]));
        Some(parameters.map(|parameters| Record { function, usual_words, parameters }))
    }))
}

/// The EMF that the file was made from, if its comments hold all of it (MS-WMF 2.3.6.25).
pub fn embedded_emf(file: &[u8]) -> Option<Vec<u8>> {
    const IDENTIFIER: &[u8] = b"WMFC\x01\0\0\0";
    const ESCAPE_HEADER_SIZE: usize = 4;
    let (mut emf, mut size) = (Vec::new(), None);
    for record in records(file).ok()?.map_while(Result::ok).filter(|record| record.function == ESCAPE) {
        if let Some(comment) = record.parameters.get(ESCAPE_HEADER_SIZE..).and_then(|it| it.strip_prefix(IDENTIFIER)) {
            let mut cursor = Cursor::new(comment);
            let _version_checksum_flags_and_count = cursor.array::<14>().ok()?;
            let (own, _remaining, whole) = (cursor.u32().ok()?, cursor.u32().ok()?, cursor.u32().ok()?);
            emf.extend_from_slice(cursor.take(own as usize).ok()?);
            size = Some(whole as usize);
        }
    }
    (size == Some(emf.len())).then_some(emf)
}

pub fn play(file: &[u8], mut canvas: Canvas) -> Parse<Canvas> {
    let (mut window, mut size) = (None, Point::default());
    if let Some(header) = file.strip_prefix(&KEY) {
        let cursor = &mut Cursor::new(header);
        let (_handle, bounds, inch) = (cursor.u16()?, area(cursor)?, cursor.u16()?);
        (window, size) = (Some(bounds), bounds.size().scaled(PIXELS_PER_INCH / f64::from(inch)));
    }
    let whole = canvas.settle_size(size);
    // Whoever shows a metafile chooses its mapping mode and viewport, so the records for those are passed over.
    let mut device = Device::new(canvas, Matrix::IDENTITY, Point::default());
    device.fit(window.unwrap_or(whole));
    let mut player = Player { device, freed: BinaryHeap::new() };
    for record in records(file)? {
        let played = record.and_then(|record| player.play(&record));
        player.device.canvas.note(played)?;
    }
    Ok(player.device.canvas)
}

struct Player {
    device: Device,
    /// A new object takes the lowest free handle.
    freed: BinaryHeap<Reverse<u32>>,
}

fn area(cursor: &mut Cursor<'_>) -> Parse<Area> {
    Ok(Area(Point::short(cursor)?, Point::short(cursor)?))
}

fn reversed_area(cursor: &mut Cursor<'_>) -> Parse<Area> {
    let end = Point::reversed(cursor)?;
    Ok(Area(Point::reversed(cursor)?, end))
}

fn size_and_origin(cursor: &mut Cursor<'_>) -> Parse<Area> {
    let size = Point::reversed(cursor)?;
    Ok(Area::sized(Point::reversed(cursor)?, size))
}

impl Player {
    fn play(&mut self, record: &Record<'_>) -> Parse<()> {
        let (device, cursor) = (&mut self.device, &mut Cursor::new(record.parameters));
        match record.function {
            SETBKCOLOR => device.state.background = device.color(cursor)?,
            SETTEXTCOLOR => device.state.text_color = device.color(cursor)?,
            SETBKMODE => device.set_mode(Mode::Background, cursor.u16()?.into()),
            SETROP2 => device.set_mode(Mode::Mix, cursor.u16()?.into()),
            SETPOLYFILLMODE => device.set_mode(Mode::Fill, cursor.u16()?.into()),
            SETTEXTALIGN => device.set_mode(Mode::TextAlign, cursor.u16()?.into()),
            SETWINDOWORG => device.state.window_origin = Point::reversed(cursor)?,
            OFFSETWINDOWORG => device.state.window_origin = device.state.window_origin.plus(Point::reversed(cursor)?),
            SETWINDOWEXT => device.set_sizes(Some(Point::reversed(cursor)?), None),
            SCALEWINDOWEXT => {
                let (y, x) = (Point::short(cursor)?, Point::short(cursor)?);
                device.set_sizes(Some(device.state.window_size.times(Point::new(x.y / x.x, y.y / y.x))), None);
            }
            SAVEDC => device.save()?,
            RESTOREDC => device.restore(cursor.i16()?.into()),
            INTERSECTCLIPRECT => device.clip_areas(&[reversed_area(cursor)?], device.matrix(), Combine::Intersect),
            EXCLUDECLIPRECT => device.clip_areas(&[reversed_area(cursor)?], device.matrix(), Combine::Exclude),
            SELECTCLIPREGION => {
                device.state.clip = device.state.base_clip;
                let handle = cursor.u16()?.into();
                if let Some(Object::Region(_)) = device.objects.get(&handle) {
                    device.select(handle);
                }
            }
            SELECTOBJECT | SELECTPALETTE => device.select(cursor.u16()?.into()),
            DELETEOBJECT => {
                let handle = cursor.u16()?.into();
                self.freed.extend(device.objects.remove(&handle).map(|_| Reverse(handle)));
            }
            DIBCREATEPATTERNBRUSH | CREATEPALETTE | CREATEPATTERNBRUSH..=CREATEBRUSHINDIRECT | CREATEREGION => {
                let handle = self.freed.pop().map_or(device.objects.len() as u32, |freed| freed.0);
                // An object that cannot be read still takes its handle.
                device.objects.insert(handle, Object::Brush(Brush::Null));
                let object = object(device, record.function, cursor)?;
                device.objects.insert(handle, object);
            }
            MOVETO => device.move_to(Point::reversed(cursor)?),
            LINETO => device.draw_to('L', &[Point::reversed(cursor)?])?,
            RECTANGLE => device.rectangle(reversed_area(cursor)?)?,
            ELLIPSE => device.ellipse(reversed_area(cursor)?)?,
            ROUNDRECT => {
                let corner = Point::reversed(cursor)?;
                device.round_rectangle(reversed_area(cursor)?, corner)?;
            }
            ARC | PIE | CHORD => {
                let Area(from, to) = reversed_area(cursor)?;
                let kind = match record.function {
                    ARC => Arc::Open,
                    PIE => Arc::Pie,
                    _ => Arc::Chord,
                };
                device.arc(kind, reversed_area(cursor)?, from, to)?;
            }
            POLYGON | POLYLINE | POLYPOLYGON => {
                let figures = if record.function == POLYPOLYGON { cursor.u16()? } else { 1 };
                let counts = (0..figures).map(|_| cursor.u16().map(usize::from)).collect::<Parse<Vec<_>>>()?;
                let points = (0..counts.iter().sum::<usize>()).map(|_| Point::short(cursor));
                device.polygons(&counts, &points.collect::<Parse<Vec<_>>>()?, record.function != POLYLINE)?;
            }
            FILLREGION | PAINTREGION => {
                if let Some(Object::Region(areas)) = device.objects.get(&cursor.u16()?.into()).cloned() {
                    device.fill_region(&areas, cursor.u16().ok().map(u32::from))?;
                }
            }
            SETPIXEL => {
                let color = device.color(cursor)?;
                device.set_pixel(Point::reversed(cursor)?, color);
            }
            TEXTOUT => {
                let length = usize::from(cursor.u16()?);
                let characters = device.narrow_characters(&cursor.take(length.next_multiple_of(2))?[..length], &[]);
                device.text(&Text { at: Point::reversed(cursor)?, options: 0, area: None, characters });
            }
            EXTTEXTOUT => {
                let (at, length, options) =
                    (Point::reversed(cursor)?, usize::from(cursor.u16()?), cursor.u16()?.into());
                let has_area = options & HAS_AREA != 0 && cursor.rest().len() >= length + size_of::<[i16; 4]>();
                let area = has_area.then(|| area(cursor)).transpose()?;
                let bytes = cursor.take(length)?;
                let advances = cursor.rest().get(length % 2..).unwrap_or_default().as_chunks().0.get(..length);
                let advances = advances.unwrap_or_default().iter().map(|&dx| Point::new(i16::from_le_bytes(dx), 0));
                let characters = device.narrow_characters(bytes, &advances.collect::<Vec<_>>());
                device.text(&Text { at, options, area, characters });
            }
            PATBLT => {
                let operation = Operation::ternary(cursor.u32()?);
                device.fill_with(size_and_origin(cursor)?, operation)?;
                device.canvas.stop_inverting();
            }
            BITBLT | STRETCHBLT | DIBBITBLT | DIBSTRETCHBLT | STRETCHDIB => transfer(device, record)?,
            SETDIBTODEV => {
                let (usage, rows, first_row) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
                let (origin, target) = (Point::reversed(cursor)?, size_and_origin(cursor)?);
                let mut dib = dib(device, cursor.rest(), usage)?;
                dib.height = dib.height.min(rows.into());
                let source = from_top(&dib, Area::sized(origin.minus(Point::new(0, first_row)), target.size()));
                device.transfer(&dib, source, target, &Blend::Raster(Operation::COPY_SOURCE))?;
            }
            FLOODFILL | EXTFLOODFILL | FRAMEREGION => return Err(UNSUPPORTED),
            _ => {}
        }
        Ok(())
    }
}

fn dib<'a>(device: &Device, bytes: &'a [u8], usage: u16) -> Parse<Dib<'a>> {
    Dib::parse(bytes, (usage == DIB_PAL_COLORS).then_some(&device.state.palette))
}

fn transfer(device: &mut Device, record: &Record<'_>) -> Parse<()> {
    let cursor = &mut Cursor::new(record.parameters);
    let operation = Operation::ternary(cursor.u32()?);
    let usage = if record.function == STRETCHDIB { cursor.u16()? } else { 0 };
    let size = (!matches!(record.function, BITBLT | DIBBITBLT)).then(|| Point::reversed(cursor)).transpose()?;
    let origin = Point::reversed(cursor)?;
    if record.parameters.len() == usize::from(record.usual_words) * 2 {
        let _reserved = cursor.u16()?;
        return device.fill_with(size_and_origin(cursor)?, operation);
    }
    let target = size_and_origin(cursor)?;
    let (source, blend) = (Area::sized(origin, size.unwrap_or(target.size())), Blend::Raster(operation));
    if !operation.uses_source() {
        device.fill_with(target, operation)
    } else if matches!(record.function, BITBLT | STRETCHBLT) {
        let bitmap = device_bitmap(device, cursor, 0)?;
        device.place(bitmap, source, target, &blend)
    } else {
        let dib = dib(device, cursor.rest(), usage)?;
        let source = if record.function == STRETCHDIB { from_top(&dib, source) } else { source };
        device.transfer(&dib, source, target, &blend)
    }
}

/// A Bitmap16 (MS-WMF 2.2.2.1), with `gap` bytes before its pixels.
fn device_bitmap(device: &mut Device, cursor: &mut Cursor<'_>, gap: usize) -> Parse<Bitmap> {
    let (_kind, width, height, bytes_per_row) = (cursor.u16()?, cursor.u16()?, cursor.u16()?, cursor.u16()?);
    let [_planes, bits_per_pixel] = cursor.array()?;
    cursor.skip(gap)?;
    let file = bmp::from_rows(PixelRows { width, height, bytes_per_row, bits_per_pixel }, cursor.rest())?;
    bmp::decode_file(&file, &mut device.canvas.pixels)
}

fn object(device: &mut Device, function: u8, cursor: &mut Cursor<'_>) -> Parse<Object> {
    const BS_PATTERN: u16 = 3;
    const PATTERN_GAP: usize = 22;
    Ok(match function {
        CREATEPENINDIRECT => {
            Object::Pen(Pen::new(cursor.u16()?.into(), Point::short(cursor)?.x, device.color(cursor)?))
        }
        CREATEBRUSHINDIRECT => {
            Object::Brush(Brush::new(cursor.u16()?.into(), device.color(cursor)?, cursor.u16().unwrap_or(0).into()))
        }
        CREATEFONTINDIRECT => Object::Font(Rc::new(Font::parse(cursor, false)?)),
        CREATEPALETTE => objects::palette(cursor)?,
        CREATEPATTERNBRUSH => {
            let bitmap = Rc::new(device_bitmap(device, cursor, PATTERN_GAP)?);
            Object::Brush(Brush::Pattern { bitmap, is_monochrome: true })
        }
        DIBCREATEPATTERNBRUSH => {
            let (style, usage) = (cursor.u16()?, cursor.u16()?);
            let dib = dib(device, cursor.rest(), if style == BS_PATTERN { 0 } else { usage })?;
            let is_monochrome = style == BS_PATTERN && dib.palette.len() == 2;
            Object::Brush(Brush::Pattern { bitmap: Rc::new(dib.decode(&mut device.canvas.pixels)?), is_monochrome })
        }
        _ => Object::Region(region(cursor)?.into()),
    })
}

/// MS-WMF 2.2.1.5.
fn region(cursor: &mut Cursor<'_>) -> Parse<Vec<Area>> {
    let (_header, scans, _widest, bounds) = (cursor.array::<10>()?, cursor.u16()?, cursor.u16()?, area(cursor)?);
    let mut areas = Vec::new();
    for _ in 0..scans {
        let (sides, top, bottom) = (cursor.u16()?, cursor.i16()?, cursor.i16()?);
        for _ in 0..sides / 2 {
            areas.push(Area(Point::new(cursor.i16()?, top), Point::new(cursor.i16()?, bottom)));
        }
        let _sides_again = cursor.u16()?;
    }
    Ok(if areas.is_empty() { vec![bounds] } else { areas })
}
