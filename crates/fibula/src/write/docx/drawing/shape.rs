//! Shapes and groups as VML elements.

use super::position::Place;
use super::values::{flag, fraction, non_empty, points, word};
use super::{effects, geometry, paint, picture, text};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::media::presets;
use crate::model::{Fixed, HorizontalRule, Shape, ShapeType, Vocabulary};
use crate::write::docx::Writer;
use crate::write::docx::package::Part;

/// The shapes that stand for objects, each with its id.
pub type Objects<'a> = Vec<(String, &'a Shape)>;

const DEFAULT_CORNER_RADIUS: i32 = 3600;

impl<'a> Writer<'a> {
    pub(super) fn vml_shape(
        &mut self,
        part: &mut Part,
        shape: &'a Shape,
        place: Place,
        objects: &mut Objects<'a>,
    ) -> Result<()> {
        self.package.check_room(part.xml.size())?;
        let element = element(shape, place);
        let kind = shape_type(shape);
        let has_type = element == "v:shape" && kind != ShapeType::Freeform;
        if has_type && !part.shape_types.contains(&kind) {
            part.shape_types.push(kind);
            geometry::shape_type(&mut part.xml, kind);
        }
        if has_type && shape.geometry.vertices.is_empty() && presets::preset(kind).is_none() {
            self.drawing_loss(
                "shape",
                format_args!("{} is written by its type alone, without an outline", kind.name()),
            );
        }

        let xml = part.xml.open(element);
        let id = self.shape_identity(xml, shape, place);
        xml.attr_if("type", has_type.then(|| format!("#_x0000_t{}", kind.code())));
        let mut style = place.style(shape, element == "v:line");
        style.set_if("mso-wrap-style", word(shape.text_box.wrap)).set_if("v-text-anchor", word(shape.text_box.anchor));
        xml.attr_if("style", style.value()).attr_if("alt", non_empty(&shape.description));
        xml.attr_if("href", shape.link.as_ref()).attr_if("target", shape.link_frame.as_ref());
        xml.attr_if("title", shape.tooltip.as_ref());
        place.attributes(xml, shape);

        if let Some(space) = shape.group_space {
            xml.attr_if("editas", word(shape.diagram));
            xml.attr("coordorigin", format_args!("{},{}", space.left, space.top));
            xml.attr("coordsize", format_args!("{},{}", space.width(), space.height()));
            effects::locks(xml, shape);
            for member in &shape.children {
                self.vml_shape(part, member, Place::Member, objects)?;
            }
        } else {
            leaf_attributes(xml, shape, element, place);
            self.shape_content(part, shape, place)?;
            objects.extend(shape.object.is_some().then_some((id, shape)));
        }
        place.wrapping(&mut part.xml, shape);
        part.xml.close();
        Ok(())
    }

    /// A name serves as the id, which is how Word knows a watermark. A box that text runs on into goes by its number.
    fn shape_identity(&mut self, xml: &mut Xml, shape: &Shape, place: Place) -> String {
        let id = self.drawings.unique_id(place.is_drawn().then_some(shape.id));
        let can_be_named = !shape.name.is_empty() && shape.text_box.position_in_chain.unwrap_or(0) == 0;
        if can_be_named && self.drawings.ids.insert(shape.name.clone()) {
            xml.attr("id", &shape.name).attr("o:spid", id);
            return shape.name.clone();
        }
        xml.attr("id", &id);
        id
    }

    fn shape_content(&mut self, part: &mut Part, shape: &'a Shape, place: Place) -> Result<()> {
        self.shape_fill(part, &shape.fill)?;
        self.shape_stroke(part, &shape.line)?;
        self.image_data(part, shape)?;
        paint::shadow(&mut part.xml, &shape.shadow);
        effects::extrusion(&mut part.xml, shape);
        geometry::elements(&mut part.xml, &shape.geometry);
        text::word_art(&mut part.xml, shape);
        effects::locks(&mut part.xml, shape);
        self.shape_text(part, shape)?;
        effects::callout(&mut part.xml, shape);
        if let Place::Inline(drawing) = place {
            picture::borders(&mut part.xml, drawing);
        }
        Ok(())
    }
}

/// Some programs put a picture on a shape of no type.
fn shape_type(shape: &Shape) -> ShapeType {
    let is_formless = shape.kind == ShapeType::Freeform && shape.geometry.vertices.is_empty();
    if is_formless && (shape.picture.is_some() || shape.object.is_some()) {
        ShapeType::PictureFrame
    } else {
        shape.kind
    }
}

fn element(shape: &Shape, place: Place) -> &'static str {
    match shape.kind {
        _ if shape.group_space.is_some() => "v:group",
        _ if !shape.geometry.vertices.is_empty() => "v:shape",
        ShapeType::Rectangle => "v:rect",
        // Word draws the two alike, but LibreOffice gives a text box in a group no fill, line or wrapping.
        ShapeType::TextBox if matches!(place, Place::Member) => "v:rect",
        ShapeType::RoundRectangle => "v:roundrect",
        ShapeType::Ellipse => "v:oval",
        ShapeType::Line if place.is_drawn() => "v:line",
        _ => "v:shape",
    }
}

fn leaf_attributes(xml: &mut Xml, shape: &Shape, element: &str, place: Place) {
    match element {
        "v:line" => {
            let [from, to] = place.ends(shape);
            xml.attr("from", from).attr("to", to);
        }
        "v:roundrect" => {
            let radius = shape.geometry.adjust[0].unwrap_or(DEFAULT_CORNER_RADIUS).clamp(0, presets::SIZE);
            xml.attr("arcsize", fraction(Fixed(radius * Fixed::ONE.0 / presets::SIZE)));
        }
        "v:shape" => geometry::attributes(xml, &shape.geometry),
        _ => {}
    }
    if shape.is_connector {
        xml.attr("o:connectortype", shape.connector_style.unwrap_or_default().name());
    }
    if let Some(object) = &shape.object {
        xml.attr("o:ole", "").attr_if("o:oleicon", object.shown_as_icon.then_some("t"));
    }
    rule(xml, &shape.rule);
    if let Place::Inline(drawing) = place {
        picture::border_colors(xml, drawing);
    }
    xml.attr_if("filled", flag(shape.fill.enabled)).attr_if("fillcolor", shape.fill.color);
    xml.attr_if("stroked", flag(shape.line.enabled)).attr_if("strokecolor", shape.line.color);
    xml.attr_if("strokeweight", shape.line.width.map(points));
}

fn rule(xml: &mut Xml, rule: &HorizontalRule) {
    if rule.enabled == Some(true) {
        xml.attr_if("o:hrpct", rule.relative_width).attr_if("o:hralign", word(rule.alignment));
        xml.attr_if("o:hrstd", flag(rule.standard)).attr_if("o:hrnoshade", flag(rule.solid)).attr("o:hr", "t");
    }
}
