//! Lines, with their dashes and arrowheads.

use super::color::Paint;
use super::path::{Data, Pen, Step};
use super::plane::{Matrix, Number, Point, points};
use crate::base::xml::Xml;
use crate::model::{
    ArrowKind, ArrowLength, ArrowWidth, Arrowhead, Emu, LineCap, LineDash, LineJoin, Outline, PathCommand, Shape,
    ShapeType, Vocabulary,
};

const DEFAULT_WIDTH: Emu = 9525;
/// In points: a line of no width still shows.
const HAIRLINE: f64 = 0.25;
/// The heads of thinner lines are as large as those of a line this wide.
const LEAST_HEAD_UNIT: f64 = 2.0;

/// In points.
pub fn width(line: &Outline) -> f64 {
    points(line.width.unwrap_or(DEFAULT_WIDTH)).max(HAIRLINE)
}

pub fn attributes(xml: &mut Xml, shape: &Shape, paint: &Paint) {
    let line = &shape.line;
    let width = width(line);
    paint.stroke(xml);
    xml.attr("stroke-width", Number(width));
    let join = line.join.unwrap_or(if shape.kind == ShapeType::Freeform { LineJoin::Round } else { LineJoin::Miter });
    xml.attr_if("stroke-linejoin", (join != LineJoin::Miter).then(|| join.name()));
    let cap = line.cap.filter(|&cap| cap != LineCap::Flat);
    xml.attr_if("stroke-linecap", cap.map(|cap| cap.name()));

    // A cap takes half a width from the gap at each end of a dash.
    let caps = if cap.is_some() { [-1.0, 1.0] } else { [0.0; 2] };
    let lengths = dashes(line).iter().zip(caps.into_iter().cycle());
    let lengths: Vec<_> =
        lengths.map(|(&length, cap)| Number((f64::from(length) + cap).max(0.0) * width).to_string()).collect();
    xml.attr_if("stroke-dasharray", (!lengths.is_empty()).then(|| lengths.join(" ")));
}

/// Dashes and gaps, in line widths.
fn dashes(line: &Outline) -> &[u32] {
    match line.dash.unwrap_or_default() {
        _ if !line.custom_dash.is_empty() => &line.custom_dash,
        LineDash::Solid => &[],
        LineDash::ShortDash => &[3, 1],
        LineDash::ShortDot => &[1, 1],
        LineDash::ShortDashDot => &[3, 1, 1, 1],
        LineDash::ShortDashDotDot => &[3, 1, 1, 1, 1, 1],
        LineDash::Dot => &[1, 3],
        LineDash::Dash => &[4, 3],
        LineDash::LongDash => &[8, 3],
        LineDash::DashDot => &[4, 3, 1, 3],
        LineDash::LongDashDot => &[8, 3, 1, 3],
        LineDash::LongDashDotDot => &[8, 3, 1, 3, 1, 3],
    }
}

pub struct Head {
    steps: Vec<Step>,
    is_open: bool,
}

impl Head {
    pub fn draw(&self, xml: &mut Xml, line: &Outline, paint: &Paint) {
        xml.open("path").attr("d", Data(&self.steps));
        if self.is_open {
            paint.stroke(xml);
            xml.attr("fill", "none").attr("stroke-width", Number(width(line))).attr("stroke-linecap", "round");
        } else {
            paint.fill(xml);
        }
        xml.close();
    }
}

/// The heads of an open path, whose ends are drawn back so that they do not blunt the tips.
pub fn arrowheads(line: &Outline, steps: &mut [Step]) -> Vec<Head> {
    if line.start.kind.or(line.end.kind).is_none() || steps.last() == Some(&Step::Close) {
        return Vec::new();
    }
    let start = head(&line.start, width(line), steps.iter_mut().flat_map(Step::points_mut));
    let end = head(&line.end, width(line), steps.iter_mut().flat_map(Step::points_mut).rev());
    start.into_iter().chain(end).collect()
}

/// `path` starts at the tip.
fn head<'a>(arrow: &Arrowhead, line_width: f64, mut path: impl Iterator<Item = &'a mut Point>) -> Option<Head> {
    let kind = arrow.kind?;
    // The tip is at the origin and the line comes from the right.
    let (corners, setback): (&[Point], f64) = match kind {
        ArrowKind::None => return None,
        ArrowKind::Block => (&[Point(1.0, -0.5), Point(0.0, 0.0), Point(1.0, 0.5)], 0.75),
        ArrowKind::Open => (&[Point(1.0, -0.5), Point(0.0, 0.0), Point(1.0, 0.5)], 0.0),
        ArrowKind::Classic => (&[Point(1.0, -0.5), Point(0.0, 0.0), Point(1.0, 0.5), Point(0.6, 0.0)], 0.5),
        ArrowKind::Diamond | ArrowKind::Oval => {
            (&[Point(0.5, 0.0), Point(0.0, 0.5), Point(-0.5, 0.0), Point(0.0, -0.5), Point(0.5, 0.0)], 0.0)
        }
    };
    let length = match arrow.length.unwrap_or_default() {
        ArrowLength::Short => 2.0,
        ArrowLength::Medium => 3.0,
        ArrowLength::Long => 5.0,
    };
    let breadth = match arrow.width.unwrap_or_default() {
        ArrowWidth::Narrow => 2.0,
        ArrowWidth::Medium => 3.0,
        ArrowWidth::Wide => 5.0,
    };
    let size = Point(length, breadth) * line_width.max(LEAST_HEAD_UNIT);
    let tip = path.next()?;
    let back = path.map(|point| *point - *tip).find(|back| back.length() > HAIRLINE)?;
    let matrix = Matrix::shift(*tip) * Matrix::turn(back.1.atan2(back.0)) * Matrix::scale(size);
    *tip = *tip + back * (setback * size.0 / back.length()).min(0.5);

    let mut pen = Pen::default();
    pen.follow(PathCommand::MoveTo, &corners[..1]);
    pen.follow(if kind == ArrowKind::Oval { PathCommand::QuadrantY } else { PathCommand::LineTo }, &corners[1..]);
    let mut steps = pen.finish().pop()?.steps;
    steps.iter_mut().flat_map(Step::points_mut).for_each(|point| *point = matrix.apply(*point));
    Some(Head { steps, is_open: kind == ArrowKind::Open })
}
