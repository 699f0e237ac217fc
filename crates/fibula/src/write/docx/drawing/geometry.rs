//! The outlines of VML shapes: the types that they share, and paths of their own.

use super::values::{flag, list, non_empty, tuple};
use crate::base::xml::Xml;
use crate::media::presets::{self, SIZE};
use crate::model::{Geometry, Guide, GuideFormula, PathCommand, PathKind, Quantity, ShapeType, Vertex, Vocabulary};

pub fn shape_type(xml: &mut Xml, kind: ShapeType) {
    let preset = presets::preset(kind);
    let is_picture = kind == ShapeType::PictureFrame;
    let is_word_art = presets::is_word_art(kind);
    xml.open("v:shapetype").attr("id", format_args!("_x0000_t{}", kind.code()));
    xml.attr("coordsize", format_args!("{SIZE},{SIZE}")).attr("o:spt", kind.code());
    xml.attr_if("o:oned", (ShapeType::StraightConnector1..=ShapeType::CurvedConnector5).contains(&kind).then_some("t"));
    xml.attr_if("o:preferrelative", is_picture.then_some("t"));
    xml.attr_if("adj", preset.and_then(|preset| non_empty(preset.adjust))).attr_if("path", preset.map(|it| it.path));
    xml.attr_if("filled", (is_picture || presets::is_open(kind)).then_some("f"));
    xml.attr_if("stroked", is_picture.then_some("f"));
    xml.open("v:stroke").attr("joinstyle", "miter").close();
    formulas(xml, preset.iter().flat_map(presets::Preset::formulas).map(String::from));
    xml.open("v:path");
    if presets::is_open(kind) {
        xml.attr("arrowok", "t")
    } else {
        xml.attr("gradientshapeok", "t")
    };
    xml.attr_if("textpathok", is_word_art.then_some("t"));
    xml.attr_if("limo", presets::stretches_at_center(kind).then(|| format!("{0},{0}", SIZE / 2)));
    xml.attr_if("textboxrect", preset.and_then(|preset| non_empty(preset.text_area))).close();
    if is_word_art {
        xml.open("v:textpath").attr("on", "t").attr("fitshape", "t").close();
    }
    xml.close();
}

pub fn attributes(xml: &mut Xml, geometry: &Geometry) {
    let (left, top) = (geometry.left.unwrap_or(0), geometry.top.unwrap_or(0));
    let extent = |from: i32, to: Option<i32>| to.unwrap_or(SIZE).saturating_sub(from);
    if (left, top) != (0, 0) {
        xml.attr("coordorigin", format_args!("{left},{top}"));
    }
    if !geometry.vertices.is_empty() || geometry.right.or(geometry.bottom).is_some() {
        xml.attr("coordsize", format_args!("{},{}", extent(left, geometry.right), extent(top, geometry.bottom)));
    }
    let adjust = geometry.adjust.map(|value| value.map(|value| value.to_string()).unwrap_or_default()).join(",");
    xml.attr_if("adj", non_empty(adjust.trim_end_matches(','))).attr_if("path", non_empty(&path(geometry)));
}

pub fn elements(xml: &mut Xml, geometry: &Geometry) {
    formulas(xml, geometry.guides.iter().map(formula));
    xml.open("v:path").attr_if("arrowok", (!geometry.vertices.is_empty()).then_some("t"));
    xml.attr_if("limo", tuple([(geometry.stretch_x, 0), (geometry.stretch_y, 0)], |value| value.to_string()));
    xml.attr_if("fillok", flag(geometry.can_fill)).attr_if("strokeok", flag(geometry.can_stroke));
    xml.attr_if("shadowok", flag(geometry.can_shadow));
    if let Some(sites) = list(geometry.connection_sites.iter().map(|&site| vertex(site, ',')), ";") {
        xml.attr("o:connecttype", "custom").attr("o:connectlocs", sites);
    }
    xml.attr_if("textboxrect", list(geometry.text_areas.iter().map(|area| vertices(area)), ";")).close_or_drop();
}

fn formulas(xml: &mut Xml, equations: impl Iterator<Item = String>) {
    xml.open("v:formulas");
    for equation in equations {
        xml.open("v:f").attr("eqn", equation).close();
    }
    xml.close_or_drop();
}

fn formula(guide: &Guide) -> String {
    use GuideFormula::*;
    let count = match guide.formula {
        Absolute | SquareRoot => 1,
        Middle | Minimum | Maximum | Arctangent | Sine | Cosine | Tangent => 2,
        _ => 3,
    };
    format!("{} {}", guide.formula.name(), guide.arguments.map(quantity)[..count].join(" "))
}

fn path(geometry: &Geometry) -> String {
    let Some((first, others)) = geometry.vertices.split_first() else { return String::new() };
    if geometry.segments.is_empty() {
        let (command, close) = match geometry.path.unwrap_or_default() {
            PathKind::Lines | PathKind::Complex => ("l", ""),
            PathKind::ClosedLines => ("l", "x"),
            PathKind::Curves => ("c", ""),
            PathKind::ClosedCurves => ("c", "x"),
        };
        return format!("m{}{command}{}{close}e", vertex(*first, ','), vertices(others));
    }
    let mut path = String::new();
    let mut rest = geometry.vertices.as_slice();
    for segment in &geometry.segments {
        let count = usize::from(segment.count);
        let (command, count) = match segment.command {
            PathCommand::MoveTo => ("m", 1),
            PathCommand::LineTo => ("l", count.max(1)),
            PathCommand::CurveTo => ("c", 3 * count.max(1)),
            PathCommand::Close => ("x", 0),
            PathCommand::End => ("e", 0),
            PathCommand::NoFill => ("nf", 0),
            PathCommand::NoStroke => ("ns", 0),
            PathCommand::AngleEllipseTo => ("ae", count),
            PathCommand::AngleEllipse => ("al", count),
            PathCommand::ArcTo => ("at", count),
            PathCommand::Arc => ("ar", count),
            PathCommand::ClockwiseArcTo => ("wa", count),
            PathCommand::ClockwiseArc => ("wr", count),
            PathCommand::QuadrantX => ("qx", count),
            PathCommand::QuadrantY => ("qy", count),
            PathCommand::QuadraticCurve => ("qb", count),
            PathCommand::Extension | PathCommand::FillColor | PathCommand::LineColor => ("", count),
            _ => continue,
        };
        let Some((taken, after)) = rest.split_at_checked(count) else { continue };
        rest = after;
        if !command.is_empty() {
            path.extend([command, &vertices(taken)]);
        }
    }
    path
}

fn vertices(points: &[Vertex]) -> String {
    list(points.iter().map(|&point| vertex(point, ',')), ",").unwrap_or_default()
}

pub fn vertex(Vertex(x, y): Vertex, separator: char) -> String {
    format!("{}{separator}{}", quantity(x), quantity(y))
}

fn quantity(quantity: Quantity) -> String {
    match quantity {
        Quantity::Constant(value) => value.to_string(),
        Quantity::Guide { guide } => format!("@{guide}"),
        Quantity::Adjust { adjust } => format!("#{adjust}"),
        Quantity::Measure(measure) => measure.name().into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::PathSegment;

    #[test]
    fn each_segment_takes_its_vertices_and_one_that_lacks_them_is_left_out() {
        use PathCommand::*;
        let segments = [(MoveTo, 0), (AutoLine, 0), (LineTo, 2), (CurveTo, 1), (Close, 1), (End, 0)];
        let geometry = Geometry {
            vertices: (1..4).map(|at| Vertex(Quantity::Constant(at), Quantity::Guide { guide: 7 })).collect(),
            segments: segments.map(|(command, count)| PathSegment { command, count }).into(),
            ..Geometry::default()
        };
        assert_eq!(path(&geometry), "m1,@7l2,@7,3,@7xe");
    }
}
