//! The fill, stroke and shadow of a VML shape.

use super::values::{color, decimal, flag, fraction, list, points, tuple, word};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{Emu, Fill, FillKind, Fixed, Outline, ShadowKind, ShapeShadow, Vocabulary};
use crate::write::docx::Writer;
use crate::write::docx::package::Part;

const DEFAULT_SHADOW_OFFSET: Emu = 25400;
const ZERO: Fixed = Fixed(0);

impl Writer<'_> {
    pub(super) fn shape_fill(&mut self, part: &mut Part, fill: &Fill) -> Result<()> {
        let picture = self.picture_relation(part, fill.picture.as_ref())?;
        // The kinds that came after VML are named in an extension, beside the nearest that it has.
        let (kind, extended) = match fill.kind {
            Some(FillKind::UnscaledGradient) => (Some(FillKind::Gradient), fill.kind),
            Some(FillKind::CenterGradient) => (Some(FillKind::ShapeGradient), fill.kind),
            Some(FillKind::TitleGradient) => (Some(FillKind::ShapeGradient), None),
            Some(FillKind::Background) => (None, fill.kind),
            kind => (kind, None),
        };
        let xml = part.xml.open("v:fill");
        if let Some(id) = picture {
            xml.attr("r:id", id).attr("o:title", fill.picture_name.as_deref().unwrap_or(""));
        }
        xml.attr_if("type", word(kind)).attr_if("opacity", fill.opacity.map(fraction));
        xml.attr_if("color2", fill.second_color).attr_if("o:opacity2", fill.second_opacity.map(fraction));
        let tile = [fill.tile_width, fill.tile_height].map(|length| (length.filter(|&length| length > 0), 0));
        xml.attr_if("size", tuple(tile, points)).attr_if("rotate", flag(fill.rotates_with_shape));
        xml.attr_if("angle", fill.angle.map(decimal)).attr_if("focus", fill.focus.map(|focus| format!("{focus}%")));
        if let Some(position) = tuple([(fill.focus_left, ZERO), (fill.focus_top, ZERO)], decimal) {
            let extent = |from: Option<Fixed>, to: Option<Fixed>| {
                decimal(Fixed(to.unwrap_or(ZERO).0.saturating_sub(from.unwrap_or(ZERO).0)))
            };
            let size = [extent(fill.focus_left, fill.focus_right), extent(fill.focus_top, fill.focus_bottom)];
            xml.attr("focusposition", position).attr("focussize", size.join(","));
        }
        let stops = fill.stops.iter().map(|stop| format!("{} {}", fraction(stop.position), color(stop.color)));
        xml.attr_if("colors", list(stops, ";"));
        if let Some(kind) = extended {
            xml.open("o:fill").attr("v:ext", "view").attr("type", kind.name()).close();
        }
        xml.close_or_drop();
        Ok(())
    }

    pub(super) fn shape_stroke(&mut self, part: &mut Part, line: &Outline) -> Result<()> {
        let picture = self.picture_relation(part, line.picture.as_ref())?;
        let dash = list(line.custom_dash.iter().map(u32::to_string), " ");
        let xml = part.xml.open("v:stroke").attr_if("r:id", picture).attr_if("filltype", word(line.kind));
        xml.attr_if("dashstyle", dash.as_deref().or(word(line.dash))).attr_if("linestyle", word(line.style));
        xml.attr_if("opacity", line.opacity.map(fraction)).attr_if("color2", line.second_color);
        xml.attr_if("joinstyle", word(line.join)).attr_if("miterlimit", line.miter_limit.map(decimal));
        xml.attr_if("endcap", word(line.cap));
        xml.attr_if("startarrow", word(line.start.kind)).attr_if("startarrowwidth", word(line.start.width));
        xml.attr_if("startarrowlength", word(line.start.length));
        xml.attr_if("endarrow", word(line.end.kind)).attr_if("endarrowwidth", word(line.end.width));
        xml.attr_if("endarrowlength", word(line.end.length)).close_or_drop();
        Ok(())
    }
}

pub fn shadow(xml: &mut Xml, shadow: &ShapeShadow) {
    if shadow.enabled != Some(true) {
        return;
    }
    let kind = shadow.kind.map(|kind| match kind {
        ShadowKind::ShapeRelative | ShadowKind::DrawingRelative => ShadowKind::Perspective,
        kind => kind,
    });
    xml.open("v:shadow").attr("on", "t").attr_if("type", word(kind)).attr_if("obscured", flag(shadow.obscured));
    xml.attr_if("color", shadow.color).attr_if("color2", shadow.second_color);
    xml.attr_if("opacity", shadow.opacity.map(fraction));
    xml.attr_if("offset", tuple([shadow.offset_x, shadow.offset_y].map(|by| (by, DEFAULT_SHADOW_OFFSET)), points));
    xml.attr_if("offset2", tuple([(shadow.second_offset_x, 0), (shadow.second_offset_y, 0)], points));
    xml.attr_if("origin", tuple([(shadow.origin_x, ZERO), (shadow.origin_y, ZERO)], decimal));
    let matrix =
        [(shadow.scale_x, Fixed::ONE), (shadow.skew_x, ZERO), (shadow.skew_y, ZERO), (shadow.scale_y, Fixed::ONE)];
    xml.attr_if("matrix", tuple(matrix, fraction)).close();
}
