//! The outline of a shape at its size, from its own vertices or from its type.

use super::formulas::{Values, parse_guide, parse_vertices};
use super::path::{Figure, Pen, Step};
use super::plane::{Frame, Point};
use crate::media::presets::{self, SIZE};
use crate::model::{Geometry, PathCommand, PathKind, Shape, ShapeType, Vertex};

/// In points from the shape's top left corner.
pub struct Contour {
    pub size: Point,
    pub figures: Vec<Figure>,
    pub text_area: Frame,
    /// Whether a plain box stands in for the true outline.
    pub is_approximate: bool,
}

impl Contour {
    pub fn of(shape: &Shape, size: Point) -> Self {
        let geometry = &shape.geometry;
        let preset = presets::preset(shape.kind);
        let mut values = Values::new(shape, size, preset);
        let mut stretch = [None; 2];
        let mut pen = Pen::default();
        let mut text_area = None;
        if !geometry.vertices.is_empty() {
            values.origin = Point(geometry.left.unwrap_or(0).into(), geometry.top.unwrap_or(0).into());
            let corner = Point(geometry.right.unwrap_or(SIZE).into(), geometry.bottom.unwrap_or(SIZE).into());
            values.extent = corner - values.origin;
            match preset {
                Some(preset) if geometry.guides.is_empty() => values.add_guides(preset.formulas().map(parse_guide)),
                _ => values.add_guides(geometry.guides.iter().copied()),
            }
            stretch = [geometry.stretch_x, geometry.stretch_y];
            follow_segments(&mut pen, geometry, &values);
            text_area = geometry.text_areas.first().copied();
        } else if let Some(preset) = preset.or(presets::preset(ShapeType::Rectangle)) {
            if presets::stretches_at_center(shape.kind) {
                stretch = [Some(SIZE / 2); 2];
                // Corners that met in the centre could not be told apart.
                values.adjust[0] = values.adjust[0].min(f64::from(SIZE / 2) - 0.01);
            }
            values.add_guides(preset.formulas().map(parse_guide));
            follow_text(&mut pen, preset.path, &values);
            let mut corners = parse_vertices(preset.text_area);
            text_area = corners.next().zip(corners.next()).map(<[Vertex; 2]>::from);
        }

        let place = |point: Point| {
            let across = Axis { origin: values.origin.0, extent: values.extent.0, length: size.0 };
            let down = Axis { origin: values.origin.1, extent: values.extent.1, length: size.1 };
            Point(across.place(point.0, stretch[0], down), down.place(point.1, stretch[1], across))
        };
        let mut figures = pen.finish();
        for point in figures.iter_mut().flat_map(|figure| &mut figure.steps).flat_map(Step::points_mut) {
            *point = place(*point);
        }
        let [corner, opposite] =
            text_area.map_or([Point::default(), size], |area| area.map(|at| place(values.point(at))));
        let is_approximate = preset.is_none() && geometry.vertices.is_empty() && !super::is_picture_frame(shape);
        Self { size, figures, text_area: Frame::between(corner, opposite), is_approximate }
    }
}

#[derive(Clone, Copy)]
struct Axis {
    origin: f64,
    extent: f64,
    /// In points.
    length: f64,
}

impl Axis {
    fn scale(self) -> f64 {
        if self.extent == 0.0 { 0.0 } else { self.length / self.extent }
    }

    /// The longer axis of a shape that stretches has the scale of the other, and what is left over goes in at `stretch`.
    fn place(self, at: f64, stretch: Option<i32>, other: Self) -> f64 {
        let offset = at - self.origin;
        match stretch.filter(|_| self.scale() > other.scale()) {
            Some(stretch) if at > stretch.into() => self.length - (self.extent - offset) * other.scale(),
            Some(_) => offset * other.scale(),
            None => offset * self.scale(),
        }
    }
}

fn follow_segments(pen: &mut Pen, geometry: &Geometry, values: &Values) {
    use PathCommand::*;
    let points: Vec<Point> = geometry.vertices.iter().map(|&vertex| values.point(vertex)).collect();
    let mut rest = points.as_slice();
    let mut take = |count: usize| rest.split_off(..count.min(rest.len())).unwrap_or_default();
    if geometry.segments.is_empty() {
        let kind = geometry.path.unwrap_or_default();
        pen.follow(MoveTo, take(1));
        pen.follow(
            if matches!(kind, PathKind::Curves | PathKind::ClosedCurves) { CurveTo } else { LineTo },
            take(usize::MAX),
        );
        if matches!(kind, PathKind::ClosedLines | PathKind::ClosedCurves) {
            pen.follow(Close, &[]);
        }
    }
    for segment in &geometry.segments {
        pen.follow(segment.command, take(segment.vertex_count()));
    }
}

/// Follows a path in the language of VML.
fn follow_text(pen: &mut Pen, mut path: &str, values: &Values) {
    use PathCommand::*;
    #[rustfmt::skip]
    const COMMANDS: [(&str, PathCommand); 13] = [
        ("m", MoveTo), ("l", LineTo), ("c", CurveTo), ("x", Close), ("e", End), ("nf", NoFill), ("ns", NoStroke),
        ("qx", QuadrantX), ("qy", QuadrantY), ("at", ArcTo), ("ar", Arc), ("wa", ClockwiseArcTo), ("wr", ClockwiseArc),
    ];
    let mut points = Vec::new();
    while let Some((rest, command)) = COMMANDS.iter().find_map(|&(name, it)| Some((path.strip_prefix(name)?, it))) {
        let numbers;
        (numbers, path) = rest.split_at(rest.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        points.clear();
        points.extend(parse_vertices(numbers).map(|vertex| values.point(vertex)));
        pen.follow(command, &points);
    }
    debug_assert!(path.is_empty(), "an unknown command at {path}");
}
