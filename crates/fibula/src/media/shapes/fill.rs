//! Gradients, patterns, tiles and pictures that fill a shape.

use super::Painter;
use super::color::{self, Paint, Rgb};
use super::plane::{Frame, Number, Point, fraction, points};
use crate::model::{ColorSource, FillKind, Shape};

/// Eight pixels, in points.
const PATTERN_SIZE: f64 = 6.0;
/// The 128 pixels of Word's own textures, in points.
const TEXTURE_SIZE: f64 = 96.0;

#[derive(Clone, Copy)]
struct Stop {
    offset: f64,
    color: Rgb,
    opacity: f64,
}

impl Painter<'_, '_> {
    /// Writes whatever definition the paint needs.
    pub(super) fn fill(&mut self, shape: &Shape, size: Point) -> Paint {
        use FillKind::*;
        let fill = &shape.fill;
        let tile = |length: Option<_>| length.filter(|&length| length > 0).map_or(TEXTURE_SIZE, points);
        let defined = match fill.kind.unwrap_or_default() {
            Solid | Background => None,
            Pattern => self.tiles(shape, Point(PATTERN_SIZE, PATTERN_SIZE)),
            Tile => self.tiles(shape, Point(tile(fill.tile_width), tile(fill.tile_height))),
            Picture => self.tiles(shape, size),
            Gradient | UnscaledGradient => Some(self.gradient(shape, false)),
            CenterGradient | ShapeGradient | TitleGradient => Some(self.gradient(shape, true)),
        };
        defined.unwrap_or_else(|| Paint::solid(color::of(shape, ColorSource::Fill), fill.opacity))
    }

    fn tiles(&mut self, shape: &Shape, size: Point) -> Option<Paint> {
        let image = self.image(shape.fill.picture.as_ref()?, size)?;
        let filter = (shape.fill.kind == Some(FillKind::Pattern)).then(|| self.two_tone_filter(shape));
        let id = self.new_id();
        self.xml.open("pattern").attr("id", &id).attr("patternUnits", "userSpaceOnUse");
        self.xml.attr("width", Number(size.0)).attr("height", Number(size.1));
        self.xml.open("g").attr_if("filter", filter);
        image.show(&mut self.xml, Frame::between(Point::default(), size));
        self.xml.close().close();
        Some(Paint::defined(&id, shape.fill.opacity))
    }

    /// Gives the white of a pattern the first colour, and its black the second.
    fn two_tone_filter(&mut self, shape: &Shape) -> String {
        let id = self.new_id();
        self.xml.open("filter").attr("id", &id).attr("color-interpolation-filters", "sRGB").open("feComponentTransfer");
        let colors = [ColorSource::FillBack, ColorSource::Fill].map(|source| color::of(shape, source));
        for (channel, name) in ["feFuncR", "feFuncG", "feFuncB"].into_iter().enumerate() {
            let [back, front] = colors.map(|color| Number(f64::from(color[channel]) / f64::from(u8::MAX)));
            self.xml.open(name).attr("type", "table").attr("tableValues", format_args!("{back} {front}")).close();
        }
        self.xml.close().close();
        format!("url(#{id})")
    }

    fn gradient(&mut self, shape: &Shape, is_radial: bool) -> Paint {
        let fill = &shape.fill;
        let id = self.new_id();
        let angle = if is_radial { 0.0 } else { fraction(fill.angle) };
        if is_radial {
            let x = (fraction(fill.focus_left) + fraction(fill.focus_right)) / 2.0;
            let y = (fraction(fill.focus_top) + fraction(fill.focus_bottom)) / 2.0;
            self.xml.open("radialGradient").attr("cx", Number(x)).attr("cy", Number(y));
            self.xml.attr("r", Number(Point(x.max(1.0 - x), y.max(1.0 - y)).length()));
        } else {
            let (x, y) = angle.to_radians().sin_cos();
            let reach = Point(x, y) * ((x.abs() + y.abs()) / 2.0);
            let (from, to) = (Point(0.5, 0.5) - reach, Point(0.5, 0.5) + reach);
            self.xml.open("linearGradient").attr("x1", Number(from.0)).attr("y1", Number(from.1));
            self.xml.attr("x2", Number(to.0)).attr("y2", Number(to.1));
        }
        self.xml.attr("id", &id);
        for stop in focused(ramp(shape), fill.focus.unwrap_or(0), angle < 0.0) {
            self.xml.open("stop").attr("offset", Number(stop.offset)).attr("stop-color", color::hex(stop.color));
            self.xml.attr_if("stop-opacity", (stop.opacity < 1.0).then_some(Number(stop.opacity))).close();
        }
        self.xml.close();
        Paint::defined(&id, None)
    }
}

/// From the first colour to the second.
fn ramp(shape: &Shape) -> Vec<Stop> {
    let fill = &shape.fill;
    let [first, second] = [fill.opacity, fill.second_opacity].map(|opacity| opacity.map_or(1.0, f64::from));
    let stop = |offset: f64, color| Stop { offset, color, opacity: first + (second - first) * offset };
    if fill.stops.len() < 2 {
        return vec![
            stop(0.0, color::of(shape, ColorSource::Fill)),
            stop(1.0, color::of(shape, ColorSource::FillBack)),
        ];
    }
    fill.stops.iter().map(|it| stop(f64::from(it.position).clamp(0.0, 1.0), color::resolve(shape, it.color))).collect()
}

/// The ramp runs up to the focus and back from there. A negative focus or angle exchanges its ends.
fn focused(mut ramp: Vec<Stop>, focus: i32, has_negative_angle: bool) -> Vec<Stop> {
    if (focus < 0) != has_negative_angle {
        ramp.reverse();
        ramp.iter_mut().for_each(|stop| stop.offset = 1.0 - stop.offset);
    }
    let peak = f64::from(focus.unsigned_abs().min(100)) / 100.0;
    let up = ramp.iter().filter(|_| peak > 0.0).map(|&stop| Stop { offset: stop.offset * peak, ..stop });
    let back = ramp.iter().rev().filter(|_| peak < 1.0);
    up.chain(back.map(|&stop| Stop { offset: 1.0 - stop.offset * (1.0 - peak), ..stop })).collect()
}
