//! Pictures: their parts, and the DrawingML or VML that shows them.

use std::sync::Arc;

use super::values::{emus, flag, fraction, non_empty};
use crate::base::xml::Xml;
use crate::base::{ErrorKind, Result};
use crate::media::picture;
use crate::model::{
    Border, BorderStyle, Color, Drawing, Fixed, Picture, PictureFormat, PictureSettings, Shape, ShapeColor, ShapeType,
    Vocabulary,
};
use crate::write::docx::Writer;
use crate::write::docx::package::{Packing, Part};

const PICTURE_DATA: &str = "http://schemas.openxmlformats.org/drawingml/2006/picture";
/// DrawingML counts in thousandths of a percent.
const WHOLE: f64 = 100_000.0;
const EMUS_PER_EIGHTH_POINT: f64 = 1587.5;

/// Whether it is a picture in the line that has nothing that only VML can say.
pub fn is_plain(drawing: &Drawing) -> bool {
    let shape = &drawing.shape;
    let [top, others @ ..] = sides(drawing);
    drawing.floating.is_none()
        && shape.kind == ShapeType::PictureFrame
        && shape.object.is_none()
        && shape.rotation.is_none_or(|angle| angle.0 == 0)
        && ![shape.rule.enabled, shape.line.enabled, shape.shadow.enabled].contains(&Some(true))
        && others.iter().all(|&side| side == top)
        && top.is_none_or(|border| border.style == BorderStyle::Single && !border.shadow)
}

impl Writer<'_> {
    /// Adds the picture to the package unless it is there. `None` when there is none, or it is damaged.
    pub(super) fn picture_relation(
        &mut self,
        part: &mut Part,
        picture: Option<&Arc<Picture>>,
    ) -> Result<Option<String>> {
        let Some(picture) = picture else { return Ok(None) };
        self.drawings.catalog.add(picture);
        let target = format!("media/{}", self.drawings.catalog.name(picture));
        if !self.drawings.pictures.contains_key(&target) {
            let is_added = self.add_picture(&target, picture)?;
            self.drawings.pictures.insert(target.clone(), is_added);
        }
        Ok(self.drawings.pictures[&target].then(|| part.relations.internal("image", &target)))
    }

    fn add_picture(&mut self, target: &str, picture: &Picture) -> Result<bool> {
        let bytes = match picture::file(picture, self.limits) {
            Err(error) if error.kind() == ErrorKind::Damaged => {
                self.warnings.damaged("picture", format_args!("{error}; its frame is left empty"));
                return Ok(false);
            }
            bytes => bytes?,
        };
        let packing = match picture.format {
            PictureFormat::Png | PictureFormat::Jpeg | PictureFormat::Gif => Packing::Store,
            _ => Packing::Deflate,
        };
        self.package.add(&format!("word/{target}"), picture::media_type(picture), &bytes, packing)?;
        Ok(true)
    }

    /// The relationships to the shape's own picture and to the file that it is linked to.
    fn picture_relations(&mut self, part: &mut Part, shape: &Shape) -> Result<(Option<String>, Option<String>)> {
        let embedded = self.picture_relation(part, shape.picture.as_ref())?;
        let source = shape.picture_source.as_deref().and_then(non_empty);
        Ok((embedded, source.map(|source| part.relations.external("image", &uri(source)))))
    }

    pub(super) fn image_data(&mut self, part: &mut Part, shape: &Shape) -> Result<()> {
        let (embedded, linked) = self.picture_relations(part, shape)?;
        if embedded.is_none() && linked.is_none() {
            return Ok(());
        }
        let settings = &shape.picture_settings;
        let xml = part.xml.open("v:imagedata").attr_if("r:id", embedded).attr_if("r:href", linked);
        xml.attr("o:title", settings.title.as_deref().unwrap_or(""));
        for (name, crop) in ["cropleft", "croptop", "cropright", "cropbottom"].into_iter().zip(crops(settings)) {
            xml.attr_if(name, crop.map(fraction));
        }
        xml.attr_if("gain", settings.contrast.map(fraction)).attr_if("blacklevel", settings.brightness.map(fraction));
        xml.attr_if("gamma", settings.gamma.map(fraction)).attr_if("chromakey", settings.transparent_color);
        xml.attr_if("grayscale", flag(settings.grayscale)).attr_if("bilevel", flag(settings.black_and_white)).close();
        Ok(())
    }

    /// Writes nothing and returns false when there is no picture to show.
    pub(super) fn inline_picture(&mut self, part: &mut Part, drawing: &Drawing) -> Result<bool> {
        let shape = &drawing.shape;
        let (embedded, linked) = self.picture_relations(part, shape)?;
        if embedded.is_none() && linked.is_none() {
            return Ok(false);
        }
        let link = shape.link.as_ref().map(|link| match link.starts_with('#') {
            true => part.relations.internal("hyperlink", link),
            false => part.relations.external("hyperlink", &uri(link)),
        });
        let number = self.drawings.next_number();
        let name = non_empty(&shape.name).map_or_else(|| format!("Picture {number}"), String::from);
        let (width, height) = (emus(drawing.width.max(0)), emus(drawing.height.max(0)));
        let border = sides(drawing)[0];
        let border_width = border.map_or(0, |border| (f64::from(border.width) * EMUS_PER_EIGHTH_POINT) as i64);

        let xml = part.xml.open("w:drawing").open("wp:inline");
        xml.attr("distT", 0).attr("distB", 0).attr("distL", 0).attr("distR", 0);
        xml.open("wp:extent").attr("cx", width).attr("cy", height).close().open("wp:effectExtent");
        for side in ["l", "t", "r", "b"] {
            xml.attr(side, border_width);
        }
        xml.close().open("wp:docPr").attr("id", number).attr("name", &name);
        xml.attr_if("descr", non_empty(&shape.description)).attr_if("hidden", shape.hidden.then_some(true));
        if let Some(link) = link {
            xml.open("a:hlinkClick").attr("r:id", link).attr_if("tgtFrame", shape.link_frame.as_ref());
            xml.attr_if("tooltip", shape.tooltip.as_ref()).close();
        }
        xml.close().open("wp:cNvGraphicFramePr").open("a:graphicFrameLocks");
        xml.attr("noChangeAspect", shape.lock_aspect_ratio != Some(false)).close().close();
        xml.open("a:graphic").open("a:graphicData").attr("uri", PICTURE_DATA).open("pic:pic").open("pic:nvPicPr");
        xml.open("pic:cNvPr").attr("id", 0).attr("name", shape.picture_settings.title.as_ref().unwrap_or(&name));
        xml.close().empty("pic:cNvPicPr").close();

        xml.open("pic:blipFill").open("a:blip").attr_if("r:embed", embedded).attr_if("r:link", linked);
        recoloring(xml, &shape.picture_settings);
        xml.close().open("a:srcRect");
        for (name, crop) in ["l", "t", "r", "b"].into_iter().zip(crops(&shape.picture_settings)) {
            xml.attr_if(name, crop.map(|crop| percentage(crop.into())));
        }
        xml.close_or_drop().open("a:stretch").empty("a:fillRect").close().close();

        xml.open("pic:spPr").open("a:xfrm").attr_if("flipH", shape.flip_horizontal.then_some(true));
        xml.attr_if("flipV", shape.flip_vertical.then_some(true)).open("a:off").attr("x", 0).attr("y", 0).close();
        xml.open("a:ext").attr("cx", width).attr("cy", height).close().close();
        xml.open("a:prstGeom").attr("prst", "rect").empty("a:avLst").close();
        if let (Some(true), Some(ShapeColor::Plain(color))) = (shape.fill.enabled, shape.fill.color) {
            color_in(xml, "a:solidFill", color);
        }
        if let Some(border) = border {
            color_in(xml.open("a:ln").attr("w", border_width), "a:solidFill", border.color);
            xml.close();
        }
        xml.close().close().close().close().close().close();
        Ok(true)
    }
}

fn crops(settings: &PictureSettings) -> [Option<Fixed>; 4] {
    [settings.crop_left, settings.crop_top, settings.crop_right, settings.crop_bottom]
}

fn percentage(fraction: f64) -> i32 {
    (fraction * WHOLE).round() as i32
}

fn color_in(xml: &mut Xml, element: &'static str, color: Color) {
    let color = if color == Color::Auto { Color::Rgb(0, 0, 0) } else { color };
    xml.open(element).open("a:srgbClr").attr("val", color.to_string()).close().close();
}

fn recoloring(xml: &mut Xml, settings: &PictureSettings) {
    if let Some(ShapeColor::Plain(color @ Color::Rgb(..))) = settings.transparent_color {
        color_in(xml.open("a:clrChange"), "a:clrFrom", color);
        xml.open("a:clrTo").open("a:srgbClr").attr("val", color.to_string());
        xml.open("a:alpha").attr("val", 0).close().close().close().close();
    }
    let bright = settings.brightness.map(|level| 2.0 * f64::from(level));
    let contrast = settings.contrast.map(f64::from).map(|gain| if gain > 1.0 { 1.0 - 1.0 / gain } else { gain - 1.0 });
    let [bright, contrast] = [bright, contrast].map(|change| change.map(|change| percentage(change.clamp(-1.0, 1.0))));
    xml.open("a:lum").attr_if("bright", bright).attr_if("contrast", contrast).close_or_drop();
    if settings.grayscale == Some(true) {
        xml.empty("a:grayscl");
    }
    if settings.black_and_white == Some(true) {
        xml.open("a:biLevel").attr("thresh", percentage(0.5)).close();
    }
}

/// Top, left, bottom and right.
fn sides(drawing: &Drawing) -> [Option<Border>; 4] {
    let Some(borders) = drawing.inline.as_ref().map(|inline| &inline.borders) else { return [None; 4] };
    [borders.top, borders.left, borders.bottom, borders.right]
        .map(|side| side.filter(|border| !matches!(border.style.name(), "none" | "nil")))
}

pub fn border_colors(xml: &mut Xml, drawing: &Drawing) {
    let names = ["o:bordertopcolor", "o:borderleftcolor", "o:borderbottomcolor", "o:borderrightcolor"];
    for (name, side) in names.into_iter().zip(sides(drawing)) {
        xml.attr_if(name, side.map(|border| ShapeColor::Plain(border.color)));
    }
}

pub fn borders(xml: &mut Xml, drawing: &Drawing) {
    let names = ["w10:bordertop", "w10:borderleft", "w10:borderbottom", "w10:borderright"];
    for (name, border) in names.into_iter().zip(sides(drawing)).filter_map(|(name, side)| Some((name, side?))) {
        let kind = match border.style.name() {
            same @ ("thick" | "double" | "dotDash" | "triple" | "wave" | "doubleWave" | "dashDotStroked"
            | "threeDEmboss" | "threeDEngrave") => same,
            "dotted" => "dot",
            "dashed" => "dash",
            "dotDotDash" => "dashDotDot",
            "dashSmallGap" => "dashedSmall",
            "thinThickSmallGap" => "thinThickSmall",
            "thickThinSmallGap" => "thickThinSmall",
            "thinThickThinSmallGap" => "thickBetweenThinSmall",
            "thinThickMediumGap" => "thinThick",
            "thickThinMediumGap" => "thickThin",
            "thinThickThinMediumGap" => "thickBetweenThin",
            "thinThickLargeGap" => "thinThickLarge",
            "thickThinLargeGap" => "thickThinLarge",
            "thinThickThinLargeGap" => "thickBetweenThinLarge",
            "outset" => "HTMLOutset",
            "inset" => "HTMLInset",
            _ => "single",
        };
        xml.open(name).attr("type", kind).attr("width", border.width.max(1));
        xml.attr_if("shadow", border.shadow.then_some("t")).close();
    }
}

/// Word refuses a package in which a target is no URI.
fn uri(address: &str) -> String {
    let is_absolute_path = address.starts_with("\\\\") || address.get(1..3) == Some(":\\");
    format!("{}{}", if is_absolute_path { "file:///" } else { "" }, address.replace(' ', "%20"))
}
