//! Lines, curves and shapes, painted with the pen and the brush.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::bitmaps::image;
use super::canvas::{Color, Role};
use super::device::{Device, outline};
use super::geometry::{Area, Matrix, Number, Path, Point};
use super::objects::{Brush, Operation};
use crate::base::Parse;
use crate::media::png::{BLACK, CLEAR, Pixel};

/// In pixels.
const THINNEST_LINE: f64 = 0.75;
const HATCH_SIZE: usize = 8;
/// In the order of MS-WMF 2.1.1.12.
const HATCHES: [&str; 6] = ["M0 4.5H8", "M4.5 0V8", "M0 0 8 8", "M0 8 8 0", "M0 4.5H8M4.5 0V8", "M0 0 8 8M0 8 8 0"];

#[derive(Clone, Copy, PartialEq)]
pub enum Arc {
    Open,
    /// With a line from the current position, which moves to its end.
    Joined,
    Chord,
    Pie,
}

impl Device {
    pub fn paint(&mut self, path: &Path, fills: bool, strokes: bool, mix: Operation) -> Parse<()> {
        let fill = if fills { self.fill(mix)? } else { None };
        let stroke = if strokes { self.stroke(mix) } else { None };
        if path.0.is_empty() || (fill.is_none() && stroke.is_none()) {
            return Ok(());
        }
        let rule = if self.state.fill_rule == "nonzero" { " fill-rule=\"nonzero\"" } else { "" };
        let start = format!("<path d=\"{}\"{rule}", path.0);
        let role = match &fill {
            _ if mix.inverts() => Role::Inverting,
            Some(fill) if self.canvas.awaits_stencil() && *fill == Color(BLACK).to_string() => {
                Role::Stencil(format!("{start} fill=\"#fff\"/>"))
            }
            _ => Role::Plain,
        };
        let blend = if mix.darkens() { " style=\"mix-blend-mode:multiply\"" } else { "" };
        let (fill, stroke) = (fill.as_deref().unwrap_or("none"), stroke.unwrap_or_default());
        self.canvas.add(&format!("{start} fill=\"{fill}\"{stroke}{blend}/>"), self.state.clip, role);
        Ok(())
    }

    fn fill(&mut self, mix: Operation) -> Parse<Option<String>> {
        let solid = |color| Some(mix.apply(color, BLACK)).filter(|&it| it != CLEAR).map(|it| Color(it).to_string());
        let state = &self.state;
        let (width, height, content) = match &state.brush {
            _ if !mix.uses_brush() => return Ok(solid(BLACK)),
            Brush::Null => return Ok(None),
            Brush::Solid(color) => return Ok(solid(*color)),
            Brush::Hatch(color, kind) => {
                let Some(lines) = HATCHES.get(*kind as usize) else { return Ok(solid(*color)) };
                let ground = if state.is_opaque { Color(state.background).to_string() } else { "none".into() };
                let lines = format!("<path d=\"{lines}\" stroke=\"{}\"/>", Color(*color));
                (HATCH_SIZE, HATCH_SIZE, format!("<path d=\"M0 0H8V8H0Z\" fill=\"{ground}\"/>{lines}"))
            }
            Brush::Pattern { bitmap, is_monochrome } => {
                let mut tile = self.canvas.pixels.bitmap(bitmap.width, bitmap.height)?;
                for (pixel, &own) in tile.pixels.iter_mut().zip(&bitmap.pixels) {
                    *pixel = mix.apply(if *is_monochrome { self.monochrome(own) } else { own }, BLACK);
                }
                (tile.width, tile.height, image(&tile, Matrix::IDENTITY)?)
            }
        };
        let id = self.patterns.entry(content).or_insert_with_key(|content| {
            let attributes = format!(" width=\"{width}\" height=\"{height}\" patternUnits=\"userSpaceOnUse\"");
            self.canvas.define("pattern", &attributes, content)
        });
        Ok(Some(format!("url(#d{id})")))
    }

    fn monochrome(&self, pixel: Pixel) -> Pixel {
        if pixel == BLACK { self.state.text_color } else { self.state.background }
    }

    fn stroke(&self, mix: Operation) -> Option<String> {
        let pen = &self.state.pen;
        let color = Some(mix.apply(pen.color, BLACK)).filter(|&color| color != CLEAR && !pen.is_null())?;
        let scale = self.matrix().stretch().x;
        let width = (pen.width * scale).max(THINNEST_LINE);
        let [cap, join] = pen.ends();
        let mut stroke = format!(" stroke=\"{}\" stroke-width=\"{}\"{cap}{join}", Color(color), Number(width));
        let (dashes, unit) = pen.dashes.as_deref().map_or((pen.stock_dashes(), width), |own| (own, scale));
        if !dashes.is_empty() {
            let lengths: Vec<_> = dashes.iter().map(|length| Number(length * unit).to_string()).collect();
            stroke += &format!(" stroke-dasharray=\"{}\"", lengths.join(" "));
        }
        Some(stroke)
    }

    pub fn figure(&mut self, path: &Path, is_closed: bool) -> Parse<()> {
        if self.is_recording {
            self.path.0 += &path.0;
            return Ok(());
        }
        self.paint(path, is_closed, true, self.state.mix)
    }

    pub fn fill_area(&mut self, area: Area, color: Pixel) {
        let path = outline(&[area], self.matrix());
        self.canvas.add(&format!("<path d=\"{}\" fill=\"{}\"/>", path.0, Color(color)), self.state.clip, Role::Plain);
    }

    /// `counts` says how many of the points each has.
    pub fn polygons(&mut self, counts: &[usize], mut points: &[Point], is_closed: bool) -> Parse<()> {
        let (mut path, matrix) = (Path::default(), self.matrix());
        for own in counts.iter().map_while(|&count| points.split_off(..count)) {
            path.add('M', matrix, own);
            if is_closed {
                path.close();
            }
        }
        self.figure(&path, is_closed)
    }

    pub fn move_to(&mut self, point: Point) {
        self.state.position = point;
        if self.is_recording {
            let matrix = self.matrix();
            self.path.add('M', matrix, &[point]);
        }
    }

    /// A path that goes on from the current position.
    fn continuation(&self) -> Path {
        let mut path = Path::default();
        if !self.is_recording || self.path.0.is_empty() || self.path.0.ends_with('Z') {
            path.add('M', self.matrix(), &[self.state.position]);
        }
        path
    }

    /// Lines (`L`) or curves (`C`) from the current position.
    pub fn draw_to(&mut self, command: char, points: &[Point]) -> Parse<()> {
        let points = if command == 'C' { points.as_chunks::<3>().0.as_flattened() } else { points };
        let mut path = self.continuation();
        path.add(command, self.matrix(), points);
        self.state.position = points.last().copied().unwrap_or(self.state.position);
        self.figure(&path, false)
    }

    pub fn curves(&mut self, points: &[Point]) -> Parse<()> {
        let Some((&start, rest)) = points.split_first() else { return Ok(()) };
        let mut path = Path::default();
        path.add('M', self.matrix(), &[start]);
        path.add('C', self.matrix(), rest.as_chunks::<3>().0.as_flattened());
        self.figure(&path, false)
    }

    pub fn rectangle(&mut self, area: Area) -> Parse<()> {
        self.figure(&outline(&[area], self.matrix()), true)
    }

    pub fn ellipse(&mut self, area: Area) -> Parse<()> {
        let mut path = Path::default();
        path.arc('M', self.matrix(), area, 0.0, TAU);
        path.close();
        self.figure(&path, true)
    }

    pub fn round_rectangle(&mut self, area: Area, corner: Point) -> Parse<()> {
        let (mut path, area) = (Path::default(), area.ordered());
        let corner = Point::new(corner.x.abs().min(area.size().x), corner.y.abs().min(area.size().y));
        for (index, origin) in (0u8..4).zip(Area(area.0, area.1.minus(corner)).corners()) {
            let (command, start) = (if index == 0 { 'M' } else { 'L' }, f64::from(index + 2) * FRAC_PI_2);
            path.arc(command, self.matrix(), Area::sized(origin, corner), start, FRAC_PI_2);
        }
        path.close();
        self.figure(&path, true)
    }

    /// The arc runs between the rays from the centre through `from` and `to`.
    pub fn arc(&mut self, kind: Arc, area: Area, from: Point, to: Point) -> Parse<()> {
        let (area, matrix) = (area.ordered(), self.matrix());
        let center = area.0.plus(area.size().scaled(0.5));
        let angle = |point: Point| ((point.y - center.y) * area.size().x).atan2((point.x - center.x) * area.size().y);
        let forward = (angle(to) - angle(from)).rem_euclid(TAU);
        let is_forward = self.state.arcs_clockwise != self.page().mirrors();
        let sweep = if is_forward && forward > 0.0 { forward } else { forward - TAU };
        let (mut path, command) = if kind == Arc::Joined { (self.continuation(), 'L') } else { (Path::default(), 'M') };
        let end = path.arc(command, matrix, area, angle(from), sweep);
        match kind {
            Arc::Open | Arc::Chord => {}
            Arc::Joined => self.state.position = end,
            Arc::Pie => path.add('L', matrix, &[center]),
        }
        let is_closed = matches!(kind, Arc::Chord | Arc::Pie);
        if is_closed {
            path.close();
        }
        self.figure(&path, is_closed)
    }

    /// Fills a polygon with colours that change evenly between two points.
    pub fn gradient(&mut self, polygon: &[Point], [(from, first), (to, last)]: [(Point, Pixel); 2]) {
        let matrix = self.matrix();
        let [from, to] = [from, to].map(|point| matrix.apply(point));
        let [x1, y1, x2, y2] = [from.x, from.y, to.x, to.y].map(Number);
        let line = format!(" gradientUnits=\"userSpaceOnUse\" x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\"");
        let stops =
            format!("<stop stop-color=\"{}\"/><stop offset=\"1\" stop-color=\"{}\"/>", Color(first), Color(last));
        let id = self.canvas.define("linearGradient", &line, &stops);
        let element = format!("<path d=\"{}\" fill=\"url(#d{id})\"/>", Path::polygon(matrix, polygon).0);
        self.canvas.add(&element, self.state.clip, Role::Plain);
    }
}
