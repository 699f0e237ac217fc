//! Turns path commands into lines and cubic curves.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::fmt::Write;

use super::formulas::radians;
use super::plane::{Frame, Point};
use crate::base::xml::Value;
use crate::model::PathCommand;

/// How far towards the corner the control points of a quarter ellipse lie.
const KAPPA: f64 = 0.552_284_75;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

impl Step {
    pub fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Move(point) | Self::Line(point) => std::slice::from_mut(point),
            Self::Curve(points) => points,
            Self::Close => &mut [],
        }
    }
}

/// The `d` attribute.
pub struct Data<'a>(pub &'a [Step]);

impl Value for Data<'_> {
    fn write_escaped(&self, out: &mut String) {
        for step in self.0 {
            let _ = match step {
                Step::Move(to) => write!(out, "M{to}"),
                Step::Line(to) => write!(out, "L{to}"),
                Step::Curve([first, second, to]) => write!(out, "C{first} {second} {to}"),
                Step::Close => out.write_char('Z'),
            };
        }
    }
}

/// Subpaths that are painted together.
#[derive(Debug)]
pub struct Figure {
    pub steps: Vec<Step>,
    pub filled: bool,
    pub stroked: bool,
}

impl Default for Figure {
    fn default() -> Self {
        Self { steps: Vec::new(), filled: true, stroked: true }
    }
}

#[derive(Default)]
pub struct Pen {
    done: Vec<Figure>,
    figure: Figure,
    at: Point,
}

impl Pen {
    pub fn finish(mut self) -> Vec<Figure> {
        self.end();
        self.done
    }

    /// Points that are too few for a whole step are ignored.
    pub fn follow(&mut self, command: PathCommand, points: &[Point]) {
        use PathCommand::*;
        match command {
            MoveTo => points.iter().for_each(|&to| self.reach(to, false)),
            LineTo => points.iter().for_each(|&to| self.reach(to, true)),
            CurveTo => points.as_chunks().0.iter().for_each(|&curve| self.curve(curve)),
            Close if !self.figure.steps.is_empty() => self.figure.steps.push(Step::Close),
            End => self.end(),
            NoFill => self.figure.filled = false,
            NoStroke => self.figure.stroked = false,
            QuadrantX | QuadrantY => self.quadrants(points, command == QuadrantX),
            QuadraticCurve => self.quadratic(points),
            AngleEllipse | AngleEllipseTo => {
                for (index, &[center, radii, angles]) in points.as_chunks().0.iter().enumerate() {
                    let is_joined = command == AngleEllipseTo || index > 0;
                    self.arc(center, radii, -radians(angles.0), -radians(angles.1), is_joined);
                }
            }
            Arc | ArcTo | ClockwiseArc | ClockwiseArcTo => {
                for (index, &arc) in points.as_chunks().0.iter().enumerate() {
                    let is_joined = matches!(command, ArcTo | ClockwiseArcTo) || index > 0;
                    self.arc_in_box(arc, matches!(command, ClockwiseArc | ClockwiseArcTo), is_joined);
                }
            }
            _ => {}
        }
    }

    fn end(&mut self) {
        let figure = std::mem::take(&mut self.figure);
        if figure.steps.len() > 1 {
            self.done.push(figure);
        }
    }

    fn reach(&mut self, to: Point, is_joined: bool) {
        self.figure.steps.push(if is_joined && !self.figure.steps.is_empty() {
            Step::Line(to)
        } else {
            Step::Move(to)
        });
        self.at = to;
    }

    fn curve(&mut self, points: [Point; 3]) {
        if self.figure.steps.is_empty() {
            self.reach(self.at, false);
        }
        self.figure.steps.push(Step::Curve(points));
        self.at = points[2];
    }

    fn round_corner(&mut self, corner: Point, to: Point, pull: f64) {
        self.curve([self.at + (corner - self.at) * pull, to + (corner - to) * pull, to]);
    }

    /// Quarter ellipses that set out across and down by turns.
    fn quadrants(&mut self, points: &[Point], mut across: bool) {
        for &to in points {
            self.round_corner(if across { Point(to.0, self.at.1) } else { Point(self.at.0, to.1) }, to, KAPPA);
            across = !across;
        }
    }

    /// All but the last are control points, and the curve passes midway between them.
    fn quadratic(&mut self, points: &[Point]) {
        for (index, pair) in points.windows(2).enumerate() {
            let to = if index + 2 == points.len() { pair[1] } else { (pair[0] + pair[1]) * 0.5 };
            self.round_corner(pair[0], to, 2.0 / 3.0);
        }
    }

    /// The arc runs between the rays through `from` and `to`, and all the way round if they are one.
    fn arc_in_box(&mut self, [corner, opposite, from, to]: [Point; 4], clockwise: bool, is_joined: bool) {
        let frame = Frame::between(corner, opposite);
        let (center, radii) = (frame.center(), Point(frame.width, frame.height) * 0.5);
        let [start, end] = [from - center, to - center].map(|ray| (ray.1 * radii.0).atan2(ray.0 * radii.1));
        let direction = if clockwise { 1.0 } else { -1.0 };
        let sweep = ((end - start) * direction).rem_euclid(TAU);
        self.arc(center, radii, start, direction * if sweep == 0.0 { TAU } else { sweep }, is_joined);
    }

    fn arc(&mut self, center: Point, radii: Point, start: f64, sweep: f64, is_joined: bool) {
        let on = |angle: f64| center + Point(radii.0 * angle.cos(), radii.1 * angle.sin());
        let tangent = |angle: f64| on(angle + FRAC_PI_2) - center;
        self.reach(on(start), is_joined);
        let sweep = sweep.clamp(-TAU, TAU);
        let pieces = (sweep.abs() / FRAC_PI_2).ceil() as u8;
        let step = sweep / f64::from(pieces);
        let pull = (step / 4.0).tan() * 4.0 / 3.0;
        for piece in 0..pieces {
            let from = start + step * f64::from(piece);
            let to = from + step;
            self.curve([on(from) + tangent(from) * pull, on(to) - tangent(to) * pull, on(to)]);
        }
    }
}
