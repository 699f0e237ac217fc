//! Points, boxes, transformations and SVG path data.

use std::fmt;

use crate::base::{Cursor, Parse};

/// A number as SVG has it: short, and finite whatever the file says.
pub struct Number(pub f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i32;
        let (whole, part) = (hundredths.unsigned_abs() / 100, hundredths.unsigned_abs() % 100);
        let sign = if hundredths < 0 { "-" } else { "" };
        if part == 0 { write!(f, "{sign}{whole}") } else { write!(f, "{sign}{whole}.{part:02}") }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: impl Into<f64>, y: impl Into<f64>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    pub fn short(cursor: &mut Cursor<'_>) -> Parse<Self> {
        Ok(Self::new(cursor.i16()?, cursor.i16()?))
    }

    /// Two short numbers with y first.
    pub fn reversed(cursor: &mut Cursor<'_>) -> Parse<Self> {
        Self::short(cursor).map(|point| Self::new(point.y, point.x))
    }

    pub fn long(cursor: &mut Cursor<'_>) -> Parse<Self> {
        Ok(Self::new(cursor.i32()?, cursor.i32()?))
    }

    pub fn plus(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.scaled(-1.0))
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }

    pub fn times(self, other: Self) -> Self {
        Self::new(self.x * other.x, self.y * other.y)
    }

    pub fn over(self, other: Self) -> Self {
        Self::new(self.x / other.x, self.y / other.y)
    }

    pub fn abs(self) -> Self {
        Self::new(self.x.abs(), self.y.abs())
    }

    /// Whether, as a size, it encloses something.
    pub fn has_area(self) -> bool {
        (self.x * self.y).is_normal()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Number(self.x), Number(self.y))
    }
}

/// Two opposite corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area(pub Point, pub Point);

impl Area {
    pub fn sized(origin: Point, size: Point) -> Self {
        Self(origin, origin.plus(size))
    }

    pub fn size(self) -> Point {
        self.1.minus(self.0)
    }

    pub fn ordered(self) -> Self {
        let Self(a, b) = self;
        Self(Point::new(a.x.min(b.x), a.y.min(b.y)), Point::new(a.x.max(b.x), a.y.max(b.y)))
    }

    /// Of two ordered areas.
    pub fn intersection(self, other: Self) -> Self {
        let start = Point::new(self.0.x.max(other.0.x), self.0.y.max(other.0.y));
        Self(start, Point::new(self.1.x.min(other.1.x).max(start.x), self.1.y.min(other.1.y).max(start.y)))
    }

    pub fn corners(self) -> [Point; 4] {
        [self.0, Point::new(self.1.x, self.0.y), self.1, Point::new(self.0.x, self.1.y)]
    }
}

/// Where the two unit vectors and the origin go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix {
    pub x: Point,
    pub y: Point,
    pub origin: Point,
}

impl Matrix {
    pub const IDENTITY: Self = Self::scale(Point { x: 1.0, y: 1.0 }, Point { x: 0.0, y: 0.0 });

    pub const fn scale(scale: Point, origin: Point) -> Self {
        Self { x: Point { x: scale.x, y: 0.0 }, y: Point { x: 0.0, y: scale.y }, origin }
    }

    pub fn between(from: Area, to: Area) -> Self {
        let scale = to.size().over(from.size());
        Self::scale(scale, to.0.minus(from.0.times(scale)))
    }

    fn vector(self, vector: Point) -> Point {
        self.x.scaled(vector.x).plus(self.y.scaled(vector.y))
    }

    pub fn apply(self, point: Point) -> Point {
        self.vector(point).plus(self.origin)
    }

    pub fn then(self, next: Self) -> Self {
        Self { x: next.vector(self.x), y: next.vector(self.y), origin: next.apply(self.origin) }
    }

    /// How long the unit vectors become.
    pub fn stretch(self) -> Point {
        Point::new(self.x.x.hypot(self.x.y), self.y.x.hypot(self.y.y))
    }

    pub fn is_upright(self) -> bool {
        self.x.y == 0.0 && self.y.x == 0.0
    }

    pub fn mirrors(self) -> bool {
        self.x.x * self.y.y < self.x.y * self.y.x
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let finite = |part: f64| Some(part as f32).filter(|part| part.is_finite()).unwrap_or(0.0);
        let [a, b, c, d] = [self.x.x, self.x.y, self.y.x, self.y.y].map(finite);
        write!(f, "matrix({a} {b} {c} {d} {})", self.origin)
    }
}

/// SVG path data, in the pixels of the canvas.
#[derive(Clone, Debug, Default)]
pub struct Path(pub String);

impl Path {
    pub fn polygon(matrix: Matrix, points: &[Point]) -> Self {
        let mut path = Self::default();
        path.add('M', matrix, points);
        path.close();
        path
    }

    /// One command. SVG takes the points after the first of an `M` as lines.
    pub fn add(&mut self, command: char, matrix: Matrix, points: &[Point]) {
        for (index, &point) in points.iter().enumerate() {
            self.0.push(if index == 0 { command } else { ' ' });
            self.0.push_str(&matrix.apply(point).to_string());
        }
    }

    pub fn close(&mut self) {
        if !self.0.is_empty() && !self.0.ends_with('Z') {
            self.0.push('Z');
        }
    }

    /// Goes to the start of an arc of the ellipse in `bounds` with `command`, then along it. Gives its end.
    pub fn arc(&mut self, command: char, matrix: Matrix, bounds: Area, start: f64, sweep: f64) -> Point {
        let radius = bounds.size().scaled(0.5);
        let at = |angle: f64| bounds.0.plus(radius).plus(radius.times(Point::new(angle.cos(), angle.sin())));
        let count = ((sweep.abs() / std::f64::consts::FRAC_PI_2).ceil() as u8).clamp(1, 4);
        let step = sweep / f64::from(count);
        let handle =
            |angle: f64| radius.times(Point::new(-angle.sin(), angle.cos())).scaled((step / 4.0).tan() * 4.0 / 3.0);
        self.add(command, matrix, &[at(start)]);
        for from in (0..count).map(|index| start + step * f64::from(index)) {
            let to = from + step;
            self.add('C', matrix, &[at(from).plus(handle(from)), at(to).minus(handle(to)), at(to)]);
        }
        at(start + sweep)
    }
}
