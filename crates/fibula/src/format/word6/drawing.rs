//! The drawing objects of Word 6: a DO and its primitives.

use crate::base::{Cursor, Malformed, Parse};
use crate::model::{
    ArrowKind, Arrowhead, Color, Drawing, EMUS_PER_TWIP, Fill, Floating, LineDash, Outline, PathKind, Quantity,
    Rectangle, Shape, ShapeColor, ShapeType, ShapeWrap, Vertex, Vocabulary,
};

pub const FDOA_SIZE: usize = 6;
const DO_HEAD: usize = 10;
const DP_HEAD: usize = 12;
/// Set in the height of an object that lies over the text.
const IN_FRONT: u16 = 0x2000;
// dpk
const GROUP: u8 = 0;
const LINE: u8 = 1;
const TEXT_BOX: u8 = 2;
const RECTANGLE: u8 = 3;
const ARC: u8 = 4;
const ELLIPSE: u8 = 5;
const POLYLINE: u8 = 6;
const CALLOUT: u8 = 7;

/// Where an object is, and how many text boxes it has.
pub fn fdoa(bytes: &[u8]) -> Parse<(usize, usize)> {
    let mut cursor = Cursor::new(bytes);
    Ok((cursor.u32()? as usize, cursor.u16()?.into()))
}

/// Groups are flattened into one. Text boxes have no text yet, and are marked as the first of their chains.
pub fn parse(bytes: &[u8]) -> Parse<Drawing> {
    let mut cursor = Cursor::new(bytes);
    let (_dok, size, [bx, by], height, flags) =
        (cursor.u16()?, cursor.u16()?, cursor.array()?, cursor.u16()?, cursor.u16()?);
    let mut shapes = primitives(cursor.take(usize::from(size).saturating_sub(DO_HEAD))?)?;
    let around = shapes.iter().filter_map(|shape| shape.bounds).reduce(|a, b| Rectangle {
        left: a.left.min(b.left),
        top: a.top.min(b.top),
        right: a.right.max(b.right),
        bottom: a.bottom.max(b.bottom),
    });
    let around = around.ok_or(Malformed("is empty"))?;
    let shape = match shapes.len() {
        1 => Shape { bounds: None, ..shapes.remove(0) },
        _ => Shape { children: shapes, group_space: Some(around), ..Shape::default() },
    };
    let floating = Floating {
        left: around.left,
        top: around.top,
        left_from: Vocabulary::from_code(bx.into()).unwrap_or_default(),
        top_from: Vocabulary::from_code(by.into()).unwrap_or_default(),
        wrap: ShapeWrap::None,
        behind_text: height & IN_FRONT == 0,
        anchor_locked: flags & 1 != 0,
        z_order: height.into(),
        ..Floating::default()
    };
    Ok(Drawing { width: around.width(), height: around.height(), floating: Some(floating), inline: None, shape })
}

/// A group or a callout holds further primitives, whose positions count from its own.
fn primitives(bytes: &[u8]) -> Parse<Vec<Shape>> {
    const CALLOUT_FIELDS: usize = 8;
    let (mut cursor, mut shapes) = (Cursor::new(bytes), Vec::new());
    let mut groups: Vec<(usize, i32, i32)> = Vec::new();
    while cursor.rest().len() >= DP_HEAD {
        let start = cursor.position();
        while groups.pop_if(|(end, ..)| *end <= start).is_some() {}
        let (x, y) = groups.last().map_or((0, 0), |&(_, x, y)| (x, y));
        let ([kind, _], size) = (cursor.array()?, usize::from(cursor.u16()?));
        let (left, top) = (x + i32::from(cursor.i16()?), y + i32::from(cursor.i16()?));
        let bounds =
            Rectangle { left, top, right: left + i32::from(cursor.i16()?), bottom: top + i32::from(cursor.i16()?) };
        if matches!(kind, GROUP | CALLOUT) {
            cursor.skip(if kind == GROUP { size_of::<u16>() } else { CALLOUT_FIELDS })?;
            groups.push((start + size, left, top));
        } else {
            let fields = cursor.take(size.saturating_sub(DP_HEAD))?;
            shapes.extend(primitive(kind, bounds, &mut Cursor::new(fields))?);
        }
    }
    Ok(shapes)
}

fn primitive(kind: u8, bounds: Rectangle, cursor: &mut Cursor) -> Parse<Option<Shape>> {
    const SHADOW_SIZE: usize = 6;
    let mut shape = Shape { bounds: Some(bounds), ..Shape::default() };
    if kind == LINE {
        let [x1, y1, x2, y2] = [cursor.i16()?, cursor.i16()?, cursor.i16()?, cursor.i16()?];
        (shape.kind, shape.flip_horizontal, shape.flip_vertical) = (ShapeType::Line, x1 > x2, y1 > y2);
        shape.line = outline(cursor)?;
        (shape.line.start, shape.line.end) = (arrowhead(cursor)?, arrowhead(cursor)?);
        return Ok(Some(shape));
    }
    if !matches!(kind, TEXT_BOX | RECTANGLE | ARC | ELLIPSE | POLYLINE) {
        return Ok(None);
    }
    (shape.line, shape.fill) = (outline(cursor)?, fill(cursor)?);
    if kind == POLYLINE {
        (shape.line.start, shape.line.end) = (arrowhead(cursor)?, arrowhead(cursor)?);
    }
    cursor.skip(SHADOW_SIZE)?;
    let flags = cursor.u16().unwrap_or(0);
    let is_flagged = flags & 1 != 0;
    match kind {
        TEXT_BOX => {
            let inset = cursor.u16().ok().map(|twips| i32::from(twips) * EMUS_PER_TWIP);
            let text = &mut shape.text_box;
            [text.inset_left, text.inset_top, text.inset_right, text.inset_bottom] = [inset; 4];
            (shape.kind, text.position_in_chain) = (ShapeType::TextBox, Some(0));
        }
        RECTANGLE => shape.kind = if is_flagged { ShapeType::RoundRectangle } else { ShapeType::Rectangle },
        ELLIPSE => shape.kind = ShapeType::Ellipse,
        ARC => {
            let [is_left, is_up] = flags.to_le_bytes().map(|flag| flag != 0);
            (shape.kind, shape.flip_horizontal, shape.flip_vertical) = (ShapeType::Arc, is_left, !is_up);
        }
        _ => {
            let mut coordinate = || cursor.i16().map(|twips| Quantity::Constant(twips.into()));
            let geometry = &mut shape.geometry;
            // A callout's line counts more points than it has room for.
            geometry.vertices =
                (0..flags >> 1).map_while(|_| Some(Vertex(coordinate().ok()?, coordinate().ok()?))).collect();
            (geometry.right, geometry.bottom) = (Some(bounds.width().max(1)), Some(bounds.height().max(1)));
            geometry.path = Some(if is_flagged { PathKind::ClosedLines } else { PathKind::Lines });
        }
    }
    Ok(Some(shape))
}

/// Red, green and blue, or a gray as the share of black in 200.
fn color(cursor: &mut Cursor) -> Parse<[u8; 3]> {
    const BLACK: u16 = 200;
    let [red, green, blue, flags] = cursor.array()?;
    let gray = (BLACK.saturating_sub(red.into()) * u16::from(u8::MAX) / BLACK) as u8;
    Ok(if flags & 1 == 0 { [red, green, blue] } else { [gray; 3] })
}

fn plain([red, green, blue]: [u8; 3]) -> Option<ShapeColor> {
    Some(ShapeColor::Plain(Color::Rgb(red, green, blue)))
}

fn outline(cursor: &mut Cursor) -> Parse<Outline> {
    const DASHES: [LineDash; 5] =
        [LineDash::Solid, LineDash::Dash, LineDash::Dot, LineDash::DashDot, LineDash::LongDashDotDot];
    let (color, width, style) = (plain(color(cursor)?), i32::from(cursor.u16()?), cursor.u16()?);
    // The style after the dashes is no line.
    let dash = DASHES.get(usize::from(style)).copied();
    Ok(Outline { enabled: Some(dash.is_some()), color, width: Some(width * EMUS_PER_TWIP), dash, ..Outline::default() })
}

/// A pattern becomes the colour that it looks like.
fn fill(cursor: &mut Cursor) -> Parse<Fill> {
    /// How much of each pattern is foreground. The first is no fill, and stripes follow the last.
    const PERCENTS: [u16; 14] = [0, 0, 5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90];
    const STRIPES: u16 = 50;
    let (fore, back, pattern) = (color(cursor)?, color(cursor)?, cursor.u16()?);
    let percent = PERCENTS.get(usize::from(pattern)).copied().unwrap_or(STRIPES);
    let mixed =
        std::array::from_fn(|at| ((u16::from(fore[at]) * percent + u16::from(back[at]) * (100 - percent)) / 100) as u8);
    Ok(Fill { enabled: Some(pattern != 0), color: plain(mixed), ..Fill::default() })
}

fn arrowhead(cursor: &mut Cursor) -> Parse<Arrowhead> {
    const STYLE: u16 = 3;
    let kinds = [None, Some(ArrowKind::Open), Some(ArrowKind::Block), Some(ArrowKind::Block)];
    Ok(Arrowhead { kind: kinds[usize::from(cursor.u16()? & STYLE)], ..Arrowhead::default() })
}
