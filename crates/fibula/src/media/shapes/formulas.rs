//! Works out the guides of a shape (MS-ODRAW 2.2.58).

use super::plane::Point;
use super::stroke;
use crate::media::presets::{Preset, SIZE};
use crate::model::{Fixed, Guide, GuideFormula, Quantity, Shape, ShapeMeasure, Vertex, Vocabulary};

/// Angles are in 65,536ths of a degree.
const DEGREE: f64 = Fixed::ONE.0 as f64;
const PIXELS_PER_POINT: f64 = 96.0 / 72.0;
const EMUS_PER_POINT: f64 = 12700.0;

pub fn radians(angle: f64) -> f64 {
    (angle / DEGREE).to_radians()
}

/// The numbers that a shape's path can refer to.
pub struct Values<'a> {
    shape: &'a Shape,
    /// In points.
    size: Point,
    /// The top left corner and the size in the path's coordinates.
    pub origin: Point,
    pub extent: Point,
    pub adjust: [f64; 10],
    guides: Vec<f64>,
}

impl<'a> Values<'a> {
    /// In the coordinates of the built-in shapes.
    pub fn new(shape: &'a Shape, size: Point, preset: Option<Preset>) -> Self {
        let mut defaults = preset.map_or("", |preset| preset.adjust).split(',').map(|value| value.parse().ok());
        let adjust = shape.geometry.adjust.map(|own| own.or(defaults.next().flatten()).map_or(0.0, f64::from));
        Self { shape, size, origin: Point::default(), extent: Point(SIZE.into(), SIZE.into()), adjust, guides: vec![] }
    }

    /// A guide that is not yet worked out counts as 0.
    pub fn add_guides(&mut self, guides: impl Iterator<Item = Guide>) {
        for guide in guides {
            let result = apply(guide.formula, guide.arguments.map(|argument| self.get(argument)));
            self.guides.push(if result.is_finite() { result } else { 0.0 });
        }
    }

    pub fn point(&self, Vertex(x, y): Vertex) -> Point {
        Point(self.get(x), self.get(y))
    }

    fn get(&self, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::Constant(value) => value.into(),
            Quantity::Guide { guide } => self.guides.get(usize::from(guide)).copied().unwrap_or(0.0),
            Quantity::Adjust { adjust } => self.adjust.get(usize::from(adjust)).copied().unwrap_or(0.0),
            Quantity::Measure(measure) => self.measure(measure),
        }
    }

    fn measure(&self, measure: ShapeMeasure) -> f64 {
        use ShapeMeasure::*;
        match measure {
            CenterX => self.origin.0 + self.extent.0 / 2.0,
            CenterY => self.origin.1 + self.extent.1 / 2.0,
            Width => self.extent.0,
            Height => self.extent.1,
            StretchX => self.shape.geometry.stretch_x.unwrap_or(0).into(),
            StretchY => self.shape.geometry.stretch_y.unwrap_or(0).into(),
            HasLine => super::is_stroked(self.shape).into(),
            LineWidthInPixels => stroke::width(&self.shape.line) * PIXELS_PER_POINT,
            WidthInPixels => self.size.0 * PIXELS_PER_POINT,
            HeightInPixels => self.size.1 * PIXELS_PER_POINT,
            WidthInEmus => self.size.0 * EMUS_PER_POINT,
            HeightInEmus => self.size.1 * EMUS_PER_POINT,
            HalfWidthInEmus => self.size.0 * EMUS_PER_POINT / 2.0,
            HalfHeightInEmus => self.size.1 * EMUS_PER_POINT / 2.0,
        }
    }
}

fn apply(formula: GuideFormula, [a, b, c]: [f64; 3]) -> f64 {
    use GuideFormula::*;
    match formula {
        Sum => a + b - c,
        Product => a * b / if c == 0.0 { 1.0 } else { c },
        Middle => (a + b) / 2.0,
        Absolute => a.abs(),
        Minimum => a.min(b),
        Maximum => a.max(b),
        If if a > 0.0 => b,
        If => c,
        Modulus => a.hypot(b).hypot(c),
        Arctangent => b.atan2(a).to_degrees() * DEGREE,
        Sine => a * radians(b).sin(),
        Cosine => a * radians(b).cos(),
        Tangent => a * radians(b).tan(),
        CosineOfArctangent => a * c.atan2(b).cos(),
        SineOfArctangent => a * c.atan2(b).sin(),
        SquareRoot => a.sqrt(),
        SumOfAngles => a + (b - c) * DEGREE,
        Ellipse => c * (1.0 - (a / b).powi(2)).sqrt(),
    }
}

/// Reads a formula of a built-in shape. `val` is a sum of one term.
pub fn parse_guide(text: &str) -> Guide {
    let mut words = text.split_ascii_whitespace();
    let formula = words.next().and_then(named).unwrap_or(GuideFormula::Sum);
    Guide { formula, arguments: std::array::from_fn(|_| parse_quantity(words.next().unwrap_or("0"))) }
}

/// Reads pairs of numbers with commas between them.
pub fn parse_vertices(text: &str) -> impl Iterator<Item = Vertex> {
    let mut numbers = text.split_terminator(',').map(parse_quantity);
    std::iter::from_fn(move || Some(Vertex(numbers.next()?, numbers.next()?)))
}

fn parse_quantity(word: &str) -> Quantity {
    let index = |sign| word.strip_prefix(sign)?.parse().ok();
    (word.parse().ok().map(Quantity::Constant))
        .or_else(|| index('@').map(|guide| Quantity::Guide { guide }))
        .or_else(|| index('#').map(|adjust| Quantity::Adjust { adjust }))
        .or_else(|| named(word).map(Quantity::Measure))
        .unwrap_or(Quantity::Constant(0))
}

fn named<T: Vocabulary + Copy>(name: &str) -> Option<T> {
    T::ALL.iter().copied().find(|word| word.name() == name)
}
