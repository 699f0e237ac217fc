//! Points, boxes and matrices, and how their numbers are written.

use std::fmt::{self, Write};
use std::ops::{Add, Mul, Sub};

use crate::base::xml::Value;
use crate::model::{Emu, Fixed};

const EMUS_PER_POINT: f64 = 12700.0;
/// Far beyond any page.
const LARGEST: f64 = 1e6;

pub fn points(length: Emu) -> f64 {
    f64::from(length) / EMUS_PER_POINT
}

/// 0 when unset.
pub fn fraction(value: Option<Fixed>) -> f64 {
    value.map_or(0.0, f64::from)
}

/// Prints finite, with at most two decimals.
#[derive(Clone, Copy)]
pub struct Number(pub f64);

impl Number {
    pub fn rounded(self) -> f64 {
        round(self.0, 100.0)
    }
}

/// Passing through an integer makes 0 of NaN and of -0.
fn round(value: f64, parts: f64) -> f64 {
    (value.clamp(-LARGEST, LARGEST) * parts).round() as i64 as f64 / parts
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rounded().fmt(f)
    }
}

impl Value for Number {
    fn write_escaped(&self, out: &mut String) {
        let _ = write!(out, "{self}");
    }
}

/// Across and down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point(pub f64, pub f64);

impl Point {
    pub fn length(self) -> f64 {
        self.0.hypot(self.1)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Number(self.0), Number(self.1))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    pub fn around(center: Point, size: Point) -> Self {
        Self { left: center.0 - size.0 / 2.0, top: center.1 - size.1 / 2.0, width: size.0, height: size.1 }
    }

    pub fn between(corner: Point, opposite: Point) -> Self {
        let size = opposite - corner;
        Self::around((corner + opposite) * 0.5, Point(size.0.abs(), size.1.abs()))
    }

    pub fn center(self) -> Point {
        Point(self.left + self.width / 2.0, self.top + self.height / 2.0)
    }
}

/// In the order of SVG. A product applies its right factor first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix([f64; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    pub fn shift(by: Point) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, by.0, by.1])
    }

    pub fn scale(by: Point) -> Self {
        Self([by.0, 0.0, 0.0, by.1, 0.0, 0.0])
    }

    /// Clockwise.
    pub fn turn(radians: f64) -> Self {
        let (sin, cos) = radians.sin_cos();
        Self([cos, sin, -sin, cos, 0.0, 0.0])
    }

    pub fn apply(self, Point(x, y): Point) -> Point {
        let [a, b, c, d, e, f] = self.0;
        Point(a * x + c * y + e, b * x + d * y + f)
    }

    pub fn is_sideways(self) -> bool {
        self.0[1].abs() > self.0[0].abs()
    }

    pub fn unless_identity(self) -> Option<Self> {
        (self != Self::IDENTITY).then_some(self)
    }
}

impl Mul for Matrix {
    type Output = Self;
    fn mul(self, first: Self) -> Self {
        let ([a, b, c, d, ..], [g, h, i, j, x, y]) = (self.0, first.0);
        let origin = self.apply(Point(x, y));
        Self([a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, origin.0, origin.1])
    }
}

impl Value for Matrix {
    fn write_escaped(&self, out: &mut String) {
        let [a, b, c, d, ..] = self.0.map(|factor| round(factor, 1e4));
        let origin = self.apply(Point::default());
        let _ = if [a, b, c, d] == Self::IDENTITY.0[..4] {
            write!(out, "translate({origin})")
        } else {
            write!(out, "matrix({a} {b} {c} {d} {origin})")
        };
    }
}
