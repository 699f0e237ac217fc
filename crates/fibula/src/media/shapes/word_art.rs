//! WordArt as text that fills its box or runs along its curve. The letters are not warped.

use super::color::Paint;
use super::outline::Contour;
use super::path::{Data, Step};
use super::plane::{Number, Point};
use super::{Painter, stroke};
use crate::media::presets;
use crate::model::{Shape, ShapeType, WordArt, WordArtAlignment};

const DEFAULT_SIZE: f64 = 36.0;
/// Where the baseline lies in a line that is one em high.
const ASCENT: f64 = 0.82;
/// The usual width of a letter, in ems.
const ADVANCE: f64 = 0.55;

pub fn is_shown(shape: &Shape) -> bool {
    shape.art.enabled.unwrap_or(presets::is_word_art(shape.kind))
}

impl Painter<'_, '_> {
    pub(super) fn word_art(
        &mut self,
        shape: &Shape,
        text: &str,
        contour: &Contour,
        fill: &Paint,
        line: Option<&Paint>,
    ) {
        self.xml.open("g");
        fill.fill(&mut self.xml);
        if let Some(paint) = line {
            stroke::attributes(&mut self.xml, shape, paint);
        }
        self.font(&shape.art);
        let lines: Vec<&str> = text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let follows_curves = (ShapeType::TextArchUpCurve..=ShapeType::TextButtonCurve).contains(&shape.kind);
        if follows_curves && lines.len() <= contour.figures.len() {
            for (line, figure) in lines.iter().zip(&contour.figures) {
                self.text_on_curve(line, &figure.steps, &shape.art);
            }
        } else {
            self.text_in_box(&lines, contour.size, &shape.art);
        }
        self.xml.close();
    }

    fn font(&mut self, art: &WordArt) {
        let is_plain = |c: &char| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_' | '.');
        let name: String = art.font.as_deref().unwrap_or("Arial").chars().filter(is_plain).collect();
        let when = |flag: Option<bool>, value: &'static str| (flag == Some(true)).then_some(value);
        self.xml.attr("font-family", format_args!("'{name}',sans-serif")).attr("direction", "ltr");
        self.xml.attr_if("font-weight", when(art.bold, "bold")).attr_if("font-style", when(art.italic, "italic"));
        self.xml.attr_if("font-variant", when(art.small_caps, "small-caps"));
        self.xml
            .attr_if("text-decoration", when(art.underline, "underline").or(when(art.strikethrough, "line-through")));
    }

    /// The longest line spans the box.
    fn text_in_box(&mut self, lines: &[&str], size: Point, art: &WordArt) {
        let height = size.1 / lines.len() as f64;
        let longest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(1);
        for (index, line) in lines.iter().enumerate() {
            let width = size.0 * line.chars().count() as f64 / longest as f64;
            let (left, width) = match art.alignment.unwrap_or_default() {
                WordArtAlignment::Left => (0.0, width),
                WordArtAlignment::Center => ((size.0 - width) / 2.0, width),
                WordArtAlignment::Right => (size.0 - width, width),
                _ => (0.0, size.0),
            };
            self.xml.open("text").attr("x", Number(left)).attr("y", Number((index as f64 + ASCENT) * height));
            self.xml.attr("font-size", Number(height)).attr("textLength", Number(width));
            self.xml.attr("lengthAdjust", "spacingAndGlyphs").text(line).close();
        }
    }

    fn text_on_curve(&mut self, line: &str, curve: &[Step], art: &WordArt) {
        let id = self.new_id();
        self.xml.open("defs").open("path").attr("id", &id).attr("d", Data(curve)).close().close();
        let length = length(curve);
        let size = art.size.map_or(DEFAULT_SIZE, f64::from).min(length / line.chars().count() as f64 / ADVANCE);
        self.xml.open("text").attr("font-size", Number(size)).attr("dominant-baseline", "middle");
        self.xml.open("textPath").attr("href", format_args!("#{id}")).attr("textLength", Number(length));
        self.xml.attr("lengthAdjust", "spacingAndGlyphs").text(line).close().close();
    }
}

/// A curve is about as long as the mean of its chord and the way through its control points.
fn length(steps: &[Step]) -> f64 {
    let mut at = Point::default();
    let mut total = 0.0;
    for step in steps {
        let (to, length) = match *step {
            Step::Move(to) => (to, 0.0),
            Step::Line(to) => (to, (to - at).length()),
            Step::Curve([first, second, to]) => {
                (to, [to - at, first - at, second - first, to - second].map(Point::length).iter().sum::<f64>() / 2.0)
            }
            Step::Close => continue,
        };
        at = to;
        total += length;
    }
    total
}
