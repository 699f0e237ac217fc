//! Plays the records of an enhanced metafile (MS-EMF 2.3). EMF+ comments are passed over for their fallback.

mod content;

use std::rc::Rc;

use super::PIXELS_PER_INCH;
use super::canvas::Canvas;
use super::device::{Combine, Device, Mode, UNSUPPORTED};
use super::figures::Arc;
use super::geometry::{Area, Matrix, Point};
use super::objects::{self, Brush, Font, Object, Pen};
use crate::base::{Cursor, Malformed, Parse};
use crate::media::png::{BLACK, WHITE};

records!(u32:
    POLYBEZIER = 2, POLYGON = 3, POLYBEZIERTO = 5, POLYLINETO = 6, POLYPOLYLINE = 7, POLYPOLYGON = 8,
    SETWINDOWEXTEX = 9, SETWINDOWORGEX = 10, SETVIEWPORTEXTEX = 11, SETVIEWPORTORGEX = 12, EOF = 14, SETPIXELV = 15,
    SETMAPMODE = 17, SETBKMODE = 18, SETPOLYFILLMODE = 19, SETROP2 = 20, SETTEXTALIGN = 22, SETTEXTCOLOR = 24,
    SETBKCOLOR = 25, MOVETOEX = 27, SETMETARGN = 28, EXCLUDECLIPRECT = 29, INTERSECTCLIPRECT = 30,
    SCALEVIEWPORTEXTEX = 31, SCALEWINDOWEXTEX = 32, SAVEDC = 33, RESTOREDC = 34, SETWORLDTRANSFORM = 35,
    MODIFYWORLDTRANSFORM = 36, SELECTOBJECT = 37, CREATEPEN = 38, CREATEBRUSHINDIRECT = 39, DELETEOBJECT = 40,
    ANGLEARC = 41, ELLIPSE = 42, RECTANGLE = 43, ROUNDRECT = 44, ARC = 45, CHORD = 46, PIE = 47, SELECTPALETTE = 48,
    CREATEPALETTE = 49, EXTFLOODFILL = 53, LINETO = 54, ARCTO = 55, POLYDRAW = 56, SETARCDIRECTION = 57, BEGINPATH = 59,
    ENDPATH = 60, CLOSEFIGURE = 61, FILLPATH = 62, STROKEANDFILLPATH = 63, STROKEPATH = 64, SELECTCLIPPATH = 67,
    ABORTPATH = 68, COMMENT = 70, FILLRGN = 71, FRAMERGN = 72, PAINTRGN = 74, EXTSELECTCLIPRGN = 75, BITBLT = 76,
    STRETCHBLT = 77, MASKBLT = 78, PLGBLT = 79, SETDIBITSTODEVICE = 80, STRETCHDIBITS = 81, EXTCREATEFONTINDIRECTW = 82,
    EXTTEXTOUTA = 83, EXTTEXTOUTW = 84, POLYBEZIER16 = 85, POLYPOLYGON16 = 91, POLYDRAW16 = 92, CREATEMONOBRUSH = 93,
    EXTCREATEPEN = 95, POLYTEXTOUTA = 96, POLYTEXTOUTW = 97, SMALLTEXTOUT = 108,
    ALPHABLEND = 114, TRANSPARENTBLT = 116, GRADIENTFILL = 118,
);

/// The start of an EmfPlusHeader whose flags do not promise a fallback (MS-EMFPLUS 2.3.3.3).
const EMF_PLUS_ONLY: &[u8] = b"EMF+\x01\x40\x00";
const SIGNATURE_OFFSET: usize = 40;
const RECORD_HEADER_SIZE: usize = 8;
const STOCK_OBJECT: u32 = 0x8000_0000;
const MILLIMETERS_PER_INCH: f64 = 25.4;

pub fn is_emf(file: &[u8]) -> bool {
    file.get(SIGNATURE_OFFSET..).is_some_and(|rest| rest.starts_with(b" EMF"))
}

pub fn play(file: &[u8], canvas: Canvas) -> Parse<Canvas> {
    let mut device = device(file, canvas)?;
    let (mut rest, mut is_plus_only) = (Cursor::new(file), false);
    while let [Ok(kind), Ok(size)] = {
        let mut header = rest.clone();
        [header.u32(), header.u32()]
    } && kind != EOF
    {
        let Ok(record) = rest.take((size as usize).max(RECORD_HEADER_SIZE)) else {
            device.canvas.lose(Malformed::TRUNCATED);
            break;
        };
        is_plus_only |= kind == COMMENT
            && record.get(RECORD_HEADER_SIZE + size_of::<u32>()..).is_some_and(|it| it.starts_with(EMF_PLUS_ONLY));
        let played = play_record(&mut device, kind, record);
        device.canvas.note(played)?;
    }
    if is_plus_only && device.canvas.is_blank() {
        return Err(Malformed("has only EMF+ records"));
    }
    Ok(device.canvas)
}

/// MS-EMF 2.2.9.
fn device(file: &[u8], mut canvas: Canvas) -> Parse<Device> {
    let cursor = &mut Cursor::at(file, RECORD_HEADER_SIZE)?;
    let (bounds, frame, _counts) = (area(cursor)?, area(cursor)?, cursor.array::<32>()?);
    let resolution = Some(Point::long(cursor)?.over(Point::long(cursor)?)).filter(|it| it.has_area());
    let resolution = resolution.unwrap_or(Point::new(1, 1).scaled(PIXELS_PER_INCH / MILLIMETERS_PER_INCH));
    // The frame is in hundredths of a millimetre.
    let [start, end] = [frame.0, frame.1].map(|corner| corner.times(resolution).scaled(0.01));
    let shown = if frame.size().has_area() { Area(start, end) } else { bounds };
    let shown = Area(shown.0, shown.1.plus(Point::new(1, 1)));
    let whole = canvas.settle_size(shown.size().over(resolution).scaled(PIXELS_PER_INCH / MILLIMETERS_PER_INCH));
    let mut device = Device::new(canvas, Matrix::between(shown, whole), resolution);

    // MS-EMF 2.1.31.
    let grays = [0xFF, 0xC0, 0x80, 0x40, 0].map(|gray| Brush::Solid([gray, gray, gray, u8::MAX]));
    let brushes = grays.into_iter().chain([Brush::Null]).map(Object::Brush);
    let pens =
        [(0, WHITE), (0, BLACK), (Pen::NULL, BLACK)].map(|(style, color)| Object::Pen(Pen::new(style, 0.0, color)));
    let fonts = std::iter::repeat_n(Object::Font(Rc::default()), 6);
    let last = [Object::Palette(Rc::default()), Object::Font(Rc::default()), Object::Font(Rc::default())];
    device.objects.extend((STOCK_OBJECT..).zip(brushes.chain(pens).chain(fonts).chain(last)));
    Ok(device)
}

fn area(cursor: &mut Cursor<'_>) -> Parse<Area> {
    Ok(Area(Point::long(cursor)?, Point::long(cursor)?))
}

fn float(cursor: &mut Cursor<'_>) -> Parse<f64> {
    cursor.u32().map(|bits| f32::from_bits(bits).into())
}

fn matrix(cursor: &mut Cursor<'_>) -> Parse<Matrix> {
    let mut point = || Ok(Point::new(float(cursor)?, float(cursor)?));
    Ok(Matrix { x: point()?, y: point()?, origin: point()? })
}

/// MS-EMF 2.2.24.
fn region(cursor: &mut Cursor<'_>) -> Parse<Vec<Area>> {
    let (_size_and_kind, count, _size, _bounds) = (cursor.u64()?, cursor.u32()?, cursor.u32()?, area(cursor)?);
    (0..count).map(|_| area(cursor)).collect()
}

/// `None` for a union, which is drawn without its clip so that nothing goes missing.
fn combine(mode: u32) -> Option<Combine> {
    records!(u32: RGN_AND = 1, RGN_DIFF = 4, RGN_COPY = 5);
    match mode {
        RGN_AND => Some(Combine::Intersect),
        RGN_DIFF => Some(Combine::Exclude),
        RGN_COPY => Some(Combine::Replace),
        _ => None,
    }
}

fn play_record(device: &mut Device, kind: u32, record: &[u8]) -> Parse<()> {
    records!(u32: MWT_IDENTITY = 1, MWT_LEFTMULTIPLY = 2, MWT_RIGHTMULTIPLY = 3, AD_CLOCKWISE = 2);
    let cursor = &mut Cursor::at(record, RECORD_HEADER_SIZE)?;
    match kind {
        SETMAPMODE => device.set_map_mode(cursor.u32()?),
        SETWINDOWEXTEX => device.set_sizes(Some(Point::long(cursor)?), None),
        SETVIEWPORTEXTEX => device.set_sizes(None, Some(Point::long(cursor)?)),
        SETWINDOWORGEX => device.state.window_origin = Point::long(cursor)?,
        SETVIEWPORTORGEX => device.state.viewport_origin = Point::long(cursor)?,
        SCALEVIEWPORTEXTEX | SCALEWINDOWEXTEX => {
            let Area(x, y) = area(cursor)?;
            let scaled = |size: Point, own| (kind == own).then(|| size.times(Point::new(x.x / x.y, y.x / y.y)));
            let window = scaled(device.state.window_size, SCALEWINDOWEXTEX);
            device.set_sizes(window, scaled(device.state.viewport_size, SCALEVIEWPORTEXTEX));
        }
        SETWORLDTRANSFORM => device.state.world = matrix(cursor)?,
        MODIFYWORLDTRANSFORM => {
            device.state.world = match (matrix(cursor)?, cursor.u32()?) {
                (_, MWT_IDENTITY) => Matrix::IDENTITY,
                (matrix, MWT_LEFTMULTIPLY) => matrix.then(device.state.world),
                (matrix, MWT_RIGHTMULTIPLY) => device.state.world.then(matrix),
                (matrix, _) => matrix,
            }
        }
        SETBKMODE => device.set_mode(Mode::Background, cursor.u32()?),
        SETPOLYFILLMODE => device.set_mode(Mode::Fill, cursor.u32()?),
        SETROP2 => device.set_mode(Mode::Mix, cursor.u32()?),
        SETTEXTALIGN => device.set_mode(Mode::TextAlign, cursor.u32()?),
        SETTEXTCOLOR => device.state.text_color = device.color(cursor)?,
        SETBKCOLOR => device.state.background = device.color(cursor)?,
        SETARCDIRECTION => device.state.arcs_clockwise = cursor.u32()? == AD_CLOCKWISE,
        SAVEDC => device.save()?,
        RESTOREDC => device.restore(cursor.i32()?),

        SETMETARGN => device.state.base_clip = device.state.clip,
        INTERSECTCLIPRECT => device.clip_areas(&[area(cursor)?], device.matrix(), Combine::Intersect),
        EXCLUDECLIPRECT => device.clip_areas(&[area(cursor)?], device.matrix(), Combine::Exclude),
        EXTSELECTCLIPRGN => match (cursor.u32()?, combine(cursor.u32()?)) {
            (1.., Some(combine)) => device.clip_areas(&region(cursor)?, device.frame, combine),
            _ => device.state.clip = device.state.base_clip,
        },
        SELECTCLIPPATH => match (std::mem::take(&mut device.path), combine(cursor.u32()?)) {
            (path, _) if path.0.is_empty() => {}
            (path, Some(combine)) => device.clip_path(path, combine),
            (_, None) => device.state.clip = device.state.base_clip,
        },

        SELECTOBJECT | SELECTPALETTE => device.select(cursor.u32()?),
        DELETEOBJECT => drop(device.objects.remove(&(cursor.u32()? & !STOCK_OBJECT))),
        CREATEPEN | CREATEBRUSHINDIRECT | CREATEPALETTE | EXTCREATEFONTINDIRECTW | CREATEMONOBRUSH..=EXTCREATEPEN => {
            let (handle, object) = (cursor.u32()?, object(device, kind, record, cursor)?);
            device.objects.insert(handle, object);
        }

        BEGINPATH | ABORTPATH => (device.path, device.is_recording) = (Default::default(), kind == BEGINPATH),
        ENDPATH => device.is_recording = false,
        CLOSEFIGURE => device.path.close(),
        FILLPATH | STROKEANDFILLPATH | STROKEPATH => {
            let mut path = std::mem::take(&mut device.path);
            if kind == STROKEANDFILLPATH {
                path.close();
            }
            device.paint(&path, kind != STROKEPATH, kind != FILLPATH, device.state.mix)?;
        }
        MOVETOEX => device.move_to(Point::long(cursor)?),
        LINETO => device.draw_to('L', &[Point::long(cursor)?])?,
        POLYBEZIER..=POLYPOLYGON | POLYDRAW => points(device, kind, cursor, Point::long)?,
        POLYBEZIER16..=POLYPOLYGON16 => points(device, kind - POLYBEZIER16 + POLYBEZIER, cursor, Point::short)?,
        POLYDRAW16 => points(device, POLYDRAW, cursor, Point::short)?,
        RECTANGLE => device.rectangle(area(cursor)?)?,
        ELLIPSE => device.ellipse(area(cursor)?)?,
        ROUNDRECT => device.round_rectangle(area(cursor)?, Point::long(cursor)?)?,
        ARC => device.arc(Arc::Open, area(cursor)?, Point::long(cursor)?, Point::long(cursor)?)?,
        ARCTO => device.arc(Arc::Joined, area(cursor)?, Point::long(cursor)?, Point::long(cursor)?)?,
        CHORD => device.arc(Arc::Chord, area(cursor)?, Point::long(cursor)?, Point::long(cursor)?)?,
        PIE => device.arc(Arc::Pie, area(cursor)?, Point::long(cursor)?, Point::long(cursor)?)?,
        ANGLEARC => {
            let (center, radius, start, sweep) = (Point::long(cursor)?, cursor.u32()?, float(cursor)?, float(cursor)?);
            let ray = |degrees: f64| center.plus(Point::new(degrees.to_radians().cos(), -degrees.to_radians().sin()));
            let radius = Point::new(radius, radius);
            let is_clockwise = (sweep < 0.0) != device.page().mirrors();
            let kept = std::mem::replace(&mut device.state.arcs_clockwise, is_clockwise);
            device.arc(Arc::Joined, Area(center.minus(radius), center.plus(radius)), ray(start), ray(start + sweep))?;
            device.state.arcs_clockwise = kept;
        }
        SETPIXELV => device.set_pixel(Point::long(cursor)?, device.color(cursor)?),
        FILLRGN | PAINTRGN => {
            let (_bounds, _size) = (area(cursor)?, cursor.u32()?);
            let brush = (kind == FILLRGN).then(|| cursor.u32()).transpose()?;
            device.fill_region(&region(cursor)?, brush)?;
        }

        EXTTEXTOUTA | EXTTEXTOUTW => content::text(device, record, cursor, kind == EXTTEXTOUTW)?,
        SMALLTEXTOUT => content::small_text(device, cursor)?,
        BITBLT | STRETCHBLT | MASKBLT | ALPHABLEND | TRANSPARENTBLT => content::transfer(device, kind, record, cursor)?,
        SETDIBITSTODEVICE | STRETCHDIBITS => content::transfer_dib(device, kind, record, cursor)?,
        GRADIENTFILL => content::gradient(device, cursor)?,
        EXTFLOODFILL | FRAMERGN | PLGBLT | POLYTEXTOUTA | POLYTEXTOUTW => return Err(UNSUPPORTED),
        _ => {}
    }
    Ok(())
}

fn points(
    device: &mut Device,
    kind: u32,
    cursor: &mut Cursor<'_>,
    point: fn(&mut Cursor<'_>) -> Parse<Point>,
) -> Parse<()> {
    let _bounds = area(cursor)?;
    let figures = matches!(kind, POLYPOLYLINE | POLYPOLYGON).then(|| cursor.u32()).transpose()?;
    let total = cursor.u32()? as usize;
    let counts = match figures {
        Some(figures) => (0..figures).map(|_| Ok(cursor.u32()? as usize)).collect::<Parse<_>>()?,
        None => vec![total],
    };
    let points = (0..total).map(|_| point(cursor)).collect::<Parse<Vec<_>>>()?;
    match kind {
        POLYBEZIER => device.curves(&points),
        POLYBEZIERTO => device.draw_to('C', &points),
        POLYLINETO => device.draw_to('L', &points),
        POLYDRAW => draw_typed(device, &points, cursor.take(total)?),
        _ => device.polygons(&counts, &points, matches!(kind, POLYGON | POLYPOLYGON)),
    }
}

/// MS-EMF 2.1.26.
fn draw_typed(device: &mut Device, points: &[Point], types: &[u8]) -> Parse<()> {
    records!(u8: PT_CLOSEFIGURE = 1, PT_BEZIERTO = 4, PT_MOVETO = 6);
    let (mut index, mut start) = (0, device.state.position);
    while let Some(kind) = types.get(index).map(|kind| kind & !PT_CLOSEFIGURE) {
        let (command, count) = if kind == PT_BEZIERTO { ('C', 3) } else { ('L', 1) };
        let own = points.get(index..index + count).ok_or(Malformed::TRUNCATED)?;
        if kind == PT_MOVETO {
            start = own[0];
            device.move_to(start);
        } else {
            device.draw_to(command, own)?;
        }
        index += count;
        if types[index - 1] & PT_CLOSEFIGURE != 0 {
            device.draw_to('L', &[start])?;
        }
    }
    Ok(())
}

fn object(device: &mut Device, kind: u32, record: &[u8], cursor: &mut Cursor<'_>) -> Parse<Object> {
    records!(u32: PS_GEOMETRIC = 0x10000, BS_NULL = 1, MOST_DASHES = 16);
    Ok(match kind {
        CREATEPEN => Object::Pen(Pen::new(cursor.u32()?, Point::long(cursor)?.x, device.color(cursor)?)),
        EXTCREATEPEN => {
            let (_bitmap, style, width, brush) = (cursor.array::<16>()?, cursor.u32()?, cursor.u32()?, cursor.u32()?);
            let width = if style & PS_GEOMETRIC == 0 { 0 } else { width };
            let pen = Pen::new(if brush == BS_NULL { Pen::NULL } else { style }, width.into(), device.color(cursor)?);
            let (_hatch, count) = (cursor.u32()?, cursor.u32().unwrap_or(0).min(MOST_DASHES));
            let dashes: Rc<[f64]> = (0..count).map_while(|_| cursor.u32().ok().map(f64::from)).collect();
            Object::Pen(Pen { dashes: (!dashes.is_empty()).then_some(dashes), ..pen })
        }
        CREATEBRUSHINDIRECT => Object::Brush(Brush::new(cursor.u32()?, device.color(cursor)?, cursor.u32()?)),
        CREATEPALETTE => objects::palette(cursor)?,
        EXTCREATEFONTINDIRECTW => Object::Font(Rc::new(Font::parse(cursor, true)?)),
        _ => {
            let (usage, place) = (cursor.u32()?, content::Place::parse(cursor)?);
            let mut dib = place.dib(device, record, usage)?;
            let is_monochrome = kind == CREATEMONOBRUSH;
            if is_monochrome {
                dib.palette = vec![BLACK, WHITE];
            }
            Object::Brush(Brush::Pattern { bitmap: Rc::new(dib.decode(&mut device.canvas.pixels)?), is_monochrome })
        }
    })
}
