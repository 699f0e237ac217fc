//! Draws shapes as SVG. The stories in them are left to the caller, who is told where they go.

mod color;
mod fill;
mod formulas;
mod outline;
mod path;
mod picture;
mod plane;
mod stroke;
mod word_art;

#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use self::color::Paint;
use self::outline::Contour;
use self::path::Data;
use self::plane::{Frame, Matrix, Number, Point, fraction, points};
use crate::base::xml::Xml;
use crate::media::presets;
use crate::model::{Drawing, Emu, Picture, Rectangle, Shape, ShapeType};

const TWIPS_PER_POINT: f64 = 20.0;
const SIDE_INSET: Emu = 91440;
const TOP_INSET: Emu = 45720;
const SHADOW_OFFSET: Emu = 25400;
/// Browsers show nothing of an SVG that has no width or height, as that of a level line would.
const LEAST_EXTENT: f64 = 1.0;
/// The relative width of a rule that spans its column.
const WHOLE_COLUMN: i32 = 1000;

#[derive(Debug, Default)]
pub struct Drawn<'a> {
    /// One inline `svg` element, sized in points. Empty if there is no ink.
    pub svg: String,
    pub text_areas: Vec<TextArea<'a>>,
    /// The types that have no outline and are drawn as rectangles, each once.
    pub approximated: Vec<ShapeType>,
}

/// Where the story of a shape goes, in points from the top left of the drawing, inside the insets.
#[derive(Clone, Copy, Debug)]
pub struct TextArea<'a> {
    pub shape: &'a Shape,
    pub left: f32,
    pub top: f32,
    pub width: f32,
    pub height: f32,
}

/// Every id in the SVG starts with `id_prefix`. A picture that `picture_url` has no address for is left out.
pub fn draw<'a>(
    drawing: &'a Drawing,
    id_prefix: &str,
    picture_url: &mut dyn FnMut(&Arc<Picture>) -> Option<Rc<str>>,
) -> Drawn<'a> {
    let shape = &drawing.shape;
    let [width, height] = [drawing.width, drawing.height].map(|twips| f64::from(twips.max(0)) / TWIPS_PER_POINT);
    let mut painter = Painter {
        xml: Xml::default(),
        drawn: Drawn::default(),
        id_prefix,
        ids: 0,
        picture_url,
        images: HashMap::new(),
    };
    let frame = Frame { left: 0.0, top: 0.0, width, height };
    painter.shape(shape, if drawing.floating.is_some() { unturned(frame, shape) } else { frame }, Matrix::IDENTITY);
    let Painter { xml, mut drawn, .. } = painter;
    if xml.size() == 0 {
        return drawn;
    }

    let [width, height] = [width, height].map(|extent| Number(extent.max(LEAST_EXTENT)));
    let mut svg = Xml::default();
    svg.open("svg").attr("xmlns", "http://www.w3.org/2000/svg");
    match shape.rule.relative_width.unwrap_or(WHOLE_COLUMN) {
        share @ 1..=WHOLE_COLUMN if is_rule(shape) => {
            svg.attr("width", format_args!("{}%", Number(f64::from(share) / 10.0))).attr("preserveAspectRatio", "none")
        }
        _ => svg.attr("width", format_args!("{width}pt")),
    };
    svg.attr("height", format_args!("{height}pt")).attr("viewBox", format_args!("0 0 {width} {height}"));
    svg.attr("overflow", "visible").attr("fill-rule", "evenodd");
    if !shape.description.is_empty() {
        svg.open("title").text(&shape.description).close();
    }
    svg.raw(&xml.finish());
    drawn.svg = svg.finish();
    drawn
}

struct Painter<'a, 'b> {
    xml: Xml,
    drawn: Drawn<'a>,
    id_prefix: &'b str,
    /// How many have been given out.
    ids: usize,
    picture_url: &'b mut dyn FnMut(&Arc<Picture>) -> Option<Rc<str>>,
    images: HashMap<*const Picture, Option<picture::Image>>,
}

impl<'a> Painter<'a, '_> {
    fn new_id(&mut self) -> String {
        self.ids += 1;
        format!("{}-{}", self.id_prefix, self.ids)
    }

    /// `frame` is where the shape lies before it is turned. No matrix scales, so that lines keep their width.
    fn shape(&mut self, shape: &'a Shape, frame: Frame, parent: Matrix) {
        if shape.hidden {
            return;
        }
        let matrix = parent * placement(shape, frame);
        let size = Point(frame.width, frame.height);
        let Some(space) = shape.group_space else { return self.leaf(shape, size, matrix) };
        for member in &shape.children {
            let frame = member_frame(member.bounds.unwrap_or(space), space, size);
            self.shape(member, unturned(frame, member), matrix);
        }
    }

    fn leaf(&mut self, shape: &'a Shape, size: Point, matrix: Matrix) {
        let contour = Contour::of(shape, size);
        if !shape.text.is_empty() {
            self.drawn.text_areas.push(text_area(shape, contour.text_area, matrix));
        }
        let art = shape.art_text.as_deref().filter(|_| word_art::is_shown(shape));
        let (filled, stroked) = (is_filled(shape), is_stroked(shape));
        if !filled && !stroked && shape.picture.is_none() {
            return;
        }
        if contour.is_approximate && !self.drawn.approximated.contains(&shape.kind) {
            self.drawn.approximated.push(shape.kind);
        }
        if shape.shadow.enabled == Some(true) && shape.geometry.can_shadow != Some(false) {
            self.shadow(shape, &contour, art, matrix);
        }

        self.xml.open("g").attr_if("transform", matrix.unless_identity());
        let fill = if filled { self.fill(shape, size) } else { Paint::none() };
        let line = stroked.then(|| color::line(shape));
        if let Some(text) = art {
            self.word_art(shape, text, &contour, &fill, line.as_ref());
        } else if let Some(picture) = &shape.picture {
            self.figures(shape, &contour, &fill, None);
            self.cropped_picture(picture, &shape.picture_settings, size);
            self.figures(shape, &contour, &Paint::none(), line.as_ref());
        } else {
            self.figures(shape, &contour, &fill, line.as_ref());
        }
        self.xml.close();
    }

    /// A shadow falls the same way however its shape is turned.
    fn shadow(&mut self, shape: &Shape, contour: &Contour, art: Option<&str>, matrix: Matrix) {
        let [x, y] = [shape.shadow.offset_x, shape.shadow.offset_y].map(|by| points(by.unwrap_or(SHADOW_OFFSET)));
        let paint = color::shadow(shape);
        let opacity = shape.shadow.opacity.map(|opacity| Number(f64::from(opacity)));
        self.xml.open("g").attr("transform", Matrix::shift(Point(x, y)) * matrix).attr_if("opacity", opacity);
        let fill = if is_filled(shape) || shape.picture.is_some() { paint.clone() } else { Paint::none() };
        let line = is_stroked(shape).then_some(&paint);
        match art {
            Some(text) => {
                self.xml.attr("aria-hidden", "true").attr("style", "user-select:none");
                self.word_art(shape, text, contour, &fill, line);
            }
            None => self.figures(shape, contour, &fill, line),
        }
        self.xml.close();
    }

    fn figures(&mut self, shape: &Shape, contour: &Contour, fill: &Paint, line: Option<&Paint>) {
        let unpainted = Paint::none();
        // Of a shape with several figures, such as a callout, only the first line has arrowheads.
        let mut takes_heads = true;
        for figure in &contour.figures {
            let (is_filled, line) = (figure.filled && !fill.is_none(), line.filter(|_| figure.stroked));
            if !is_filled && line.is_none() {
                continue;
            }
            let mut steps = figure.steps.clone();
            let has_heads = line.is_some() && std::mem::take(&mut takes_heads);
            let heads = if has_heads { stroke::arrowheads(&shape.line, &mut steps) } else { Vec::new() };
            self.xml.open("path").attr("d", Data(&steps));
            if is_filled { fill } else { &unpainted }.fill(&mut self.xml);
            if let Some(paint) = line {
                stroke::attributes(&mut self.xml, shape, paint);
            }
            self.xml.close();
            if let Some(paint) = line {
                heads.iter().for_each(|head| head.draw(&mut self.xml, &shape.line, paint));
            }
        }
    }
}

fn is_rule(shape: &Shape) -> bool {
    shape.rule.enabled == Some(true)
}

fn is_picture_frame(shape: &Shape) -> bool {
    let is_formless = shape.kind == ShapeType::Freeform && shape.geometry.vertices.is_empty();
    is_formless || matches!(shape.kind, ShapeType::PictureFrame | ShapeType::HostControl)
}

fn is_filled(shape: &Shape) -> bool {
    let by_default = !is_picture_frame(shape) && !presets::is_open(shape.kind);
    shape.fill.enabled.unwrap_or(by_default) && shape.geometry.can_fill != Some(false)
}

fn is_stroked(shape: &Shape) -> bool {
    let by_default = !is_picture_frame(shape) && !is_rule(shape);
    shape.line.enabled.unwrap_or(by_default) && shape.geometry.can_stroke != Some(false)
}

/// A shape that is turned about a quarter is stored with its width and height exchanged.
fn unturned(frame: Frame, shape: &Shape) -> Frame {
    let is_sideways = (45.0..135.0).contains(&fraction(shape.rotation).rem_euclid(180.0));
    if is_sideways { Frame::around(frame.center(), Point(frame.height, frame.width)) } else { frame }
}

/// From the shape's own top left corner to its group's. Unlike DrawingML, the format turns first and then flips.
fn placement(shape: &Shape, frame: Frame) -> Matrix {
    let sign = |is_flipped| if is_flipped { -1.0 } else { 1.0 };
    Matrix::shift(frame.center())
        * Matrix::scale(Point(sign(shape.flip_horizontal), sign(shape.flip_vertical)))
        * Matrix::turn(fraction(shape.rotation).to_radians())
        * Matrix::shift(Point(frame.width, frame.height) * -0.5)
}

fn member_frame(bounds: Rectangle, space: Rectangle, size: Point) -> Frame {
    let along = |at: i32, from: i32, extent: i32, length: f64| match extent {
        0 => 0.0,
        _ => (f64::from(at) - f64::from(from)) / f64::from(extent) * length,
    };
    let corner = |x, y| Point(along(x, space.left, space.width(), size.0), along(y, space.top, space.height(), size.1));
    Frame::between(corner(bounds.left, bounds.top), corner(bounds.right, bounds.bottom))
}

/// Text stays upright in a shape that is turned.
fn text_area(shape: &Shape, area: Frame, matrix: Matrix) -> TextArea<'_> {
    let size = if matrix.is_sideways() { Point(area.height, area.width) } else { Point(area.width, area.height) };
    let area = Frame::around(matrix.apply(area.center()), size);
    let insets = &shape.text_box;
    let [left, right] = [insets.inset_left, insets.inset_right].map(|inset| points(inset.unwrap_or(SIDE_INSET)));
    let [top, bottom] = [insets.inset_top, insets.inset_bottom].map(|inset| points(inset.unwrap_or(TOP_INSET)));
    let short = |value| Number(value).rounded() as f32;
    TextArea {
        shape,
        left: short(area.left + left),
        top: short(area.top + top),
        width: short((area.width - left - right).max(0.0)),
        height: short((area.height - top - bottom).max(0.0)),
    }
}
