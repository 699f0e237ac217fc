//! Where a VML shape stands, and how text flows round it.

use super::effects;
use super::geometry::vertex;
use super::values::{Style, decimal, flag, list, points, twips_as_points, word};
use crate::base::xml::Xml;
use crate::model::{
    Drawing, Floating, HorizontalOrigin, HorizontalPlace, Shape, ShapeWrap, VerticalOrigin, VerticalPlace, Vocabulary,
    WrapSide,
};

/// Word counts the shapes in front of the text from here, and those behind it from the negative of this.
const FIRST_Z_INDEX: i64 = 251_658_240;

#[derive(Clone, Copy)]
pub enum Place<'a> {
    Inline(&'a Drawing),
    Bullet(&'a Drawing),
    Floating(&'a Drawing, &'a Floating),
    Member,
}

impl<'a> Place<'a> {
    pub fn of(drawing: &'a Drawing) -> Self {
        match &drawing.floating {
            Some(floating) if !stands_in_line(&drawing.shape, floating) => Self::Floating(drawing, floating),
            _ => Self::Inline(drawing),
        }
    }

    /// Whether the shape comes from the drawing layer, where its number is unique.
    pub fn is_drawn(self) -> bool {
        !matches!(self, Self::Inline(drawing) | Self::Bullet(drawing) if drawing.floating.is_none())
    }

    /// Left, top, width and height before rotation.
    fn frame(self, shape: &Shape) -> [i64; 4] {
        let frame = match self {
            Self::Inline(drawing) | Self::Bullet(drawing) => [0, 0, drawing.width, drawing.height],
            Self::Floating(drawing, floating) => [floating.left, floating.top, drawing.width, drawing.height],
            Self::Member => shape.bounds.map_or([0; 4], |box_| [box_.left, box_.top, box_.width(), box_.height()]),
        };
        let [left, top, width, height] = frame.map(i64::from);
        let angle = f64::from(shape.rotation.unwrap_or_default()).rem_euclid(180.0);
        if self.is_drawn() && (45.0..135.0).contains(&angle) {
            return [left + (width - height) / 2, top + (height - width) / 2, height, width];
        }
        [left, top, width, height]
    }

    fn length(self, length: i64) -> String {
        if matches!(self, Self::Member) { length.to_string() } else { twips_as_points(length) }
    }

    /// The `from` and `to` of a line.
    pub fn ends(self, shape: &Shape) -> [String; 2] {
        let [left, top, width, height] = self.frame(shape);
        [(left, top), (left + width, top + height)].map(|(x, y)| format!("{},{}", self.length(x), self.length(y)))
    }

    /// A line has its ends in place of a position and a size.
    pub fn style(self, shape: &Shape, is_line: bool) -> Style {
        let mut style = Style::default();
        let [left, top, width, height] = self.frame(shape).map(|length| (!is_line).then(|| self.length(length)));
        match self {
            Self::Floating(..) => {
                style.set("position", "absolute").set_if("margin-left", left).set_if("margin-top", top)
            }
            Self::Member => style.set("position", "absolute").set_if("left", left).set_if("top", top),
            Self::Inline(_) | Self::Bullet(_) => &mut style,
        };
        let rule = |length: Option<i32>| length.map(|length| twips_as_points(length.into()));
        style.set_if("width", rule(shape.rule.width).or(width)).set_if("height", rule(shape.rule.height).or(height));
        style.set_if("rotation", shape.rotation.filter(|angle| angle.0 != 0).map(decimal));
        let flips = [(shape.flip_horizontal, "x"), (shape.flip_vertical, "y")];
        style.set_if("flip", list(flips.iter().filter(|flip| flip.0).map(|flip| flip.1.into()), " "));
        style.set_if("visibility", shape.hidden.then_some("hidden"));
        match self {
            Self::Floating(_, floating) => floating_style(&mut style, shape, floating),
            Self::Inline(_) if self.is_drawn() => {
                style.set("mso-position-horizontal-relative", "char").set("mso-position-vertical-relative", "line");
            }
            _ => {}
        }
        style
    }

    pub fn attributes(self, xml: &mut Xml, shape: &Shape) {
        let placement = &shape.placement;
        match self {
            Self::Floating(..) => {
                xml.attr_if("wrapcoords", list(placement.wrap_polygon.iter().map(|&point| vertex(point, ' ')), " "));
                xml.attr_if("o:allowincell", flag(placement.in_cell));
                xml.attr_if("o:allowoverlap", flag(placement.allow_overlap));
            }
            Self::Bullet(_) => {
                xml.attr("o:bullet", "t");
            }
            Self::Inline(_) | Self::Member => {}
        }
    }

    pub fn wrapping(self, xml: &mut Xml, shape: &Shape) {
        match self {
            Self::Floating(_, floating) => {
                let (across, down) = origins(shape, floating);
                let across = (across != HorizontalOrigin::Column).then_some(across.min(HorizontalOrigin::LeftMargin));
                let down = (down != VerticalOrigin::Paragraph).then_some(down.min(VerticalOrigin::TopMargin));
                // The margin areas can only be named in the style.
                let anchor = |name: &'static str| if name.ends_with("-area") { "page" } else { name };
                xml.open("w10:wrap").attr_if("type", word(Some(floating.wrap).filter(|&wrap| wrap != ShapeWrap::None)));
                xml.attr_if("side", word(Some(floating.wrap_side).filter(|&side| side != WrapSide::Both)));
                xml.attr_if("anchorx", word(across).map(anchor)).attr_if("anchory", word(down).map(anchor));
                xml.close_or_drop();
                if floating.anchor_locked {
                    xml.empty("w10:anchorlock");
                }
            }
            Self::Inline(_) if self.is_drawn() => {
                xml.open("w10:wrap").attr("type", "none").close().empty("w10:anchorlock");
            }
            _ => {}
        }
    }
}

/// Whether it is the shape of a SHAPE field, which the binary format floats over an empty frame.
fn stands_in_line(shape: &Shape, floating: &Floating) -> bool {
    effects::is_pseudo_inline(shape) && origins(shape, floating) == (HorizontalOrigin::Character, VerticalOrigin::Line)
}

fn origins(shape: &Shape, floating: &Floating) -> (HorizontalOrigin, VerticalOrigin) {
    let placement = &shape.placement;
    (placement.horizontal_from.unwrap_or(floating.left_from), placement.vertical_from.unwrap_or(floating.top_from))
}

fn floating_style(style: &mut Style, shape: &Shape, floating: &Floating) {
    /// What Word stores for an offset that is not relative.
    const NOT_RELATIVE: i32 = -10001;
    let placement = &shape.placement;
    let (across, down) = origins(shape, floating);
    let first = if floating.behind_text { -FIRST_Z_INDEX } else { FIRST_Z_INDEX };
    style
        .set("z-index", first + i64::from(floating.z_order))
        .set_if("mso-wrap-edited", flag(placement.wrap_polygon_edited))
        .set_if("mso-width-percent", placement.relative_width)
        .set_if("mso-height-percent", placement.relative_height)
        .set_if("mso-left-percent", placement.relative_left.filter(|&offset| offset != NOT_RELATIVE))
        .set_if("mso-top-percent", placement.relative_top.filter(|&offset| offset != NOT_RELATIVE))
        .set_if("mso-wrap-distance-left", placement.distance_left.map(points))
        .set_if("mso-wrap-distance-top", placement.distance_top.map(points))
        .set_if("mso-wrap-distance-right", placement.distance_right.map(points))
        .set_if("mso-wrap-distance-bottom", placement.distance_bottom.map(points))
        .set_if("mso-position-horizontal", word(placement.horizontal.filter(|&at| at != HorizontalPlace::Absolute)))
        .set("mso-position-horizontal-relative", across.name())
        .set_if("mso-position-vertical", word(placement.vertical.filter(|&at| at != VerticalPlace::Absolute)))
        .set("mso-position-vertical-relative", down.name())
        .set_if("mso-width-relative", word(placement.width_of))
        .set_if("mso-height-relative", word(placement.height_of));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Fixed, Rectangle};

    #[test]
    fn a_shape_with_a_quarter_turn_gets_its_size_from_before_the_turn() {
        let bounds = Some(Rectangle { left: 100, top: 0, right: 120, bottom: 80 });
        let shape = Shape { bounds, rotation: Some(Fixed(-90 * Fixed::ONE.0)), ..Shape::default() };
        let style = Place::Member.style(&shape, false);
        assert_eq!(style.value(), Some("position:absolute;left:70;top:30;width:80;height:20;rotation:-90"));
    }
}
