//! Pictures and text boxes, in DrawingML and VML. A group gives its members one by one.

use std::sync::Arc;

use bytes::Bytes;

use super::element::twips;
use super::{Element, Reader};
use crate::base::Result;
use crate::model::{
    Drawing, EMUS_PER_TWIP, Fixed, Floating, HorizontalOrigin, Picture, PictureFormat, Shape, ShapeType, ShapeWrap,
    VerticalOrigin, Vocabulary,
};

const TWIPS_PER_PIXEL: f64 = 15.0;
/// DrawingML gives crops in these parts of the whole.
const WHOLE: i64 = 100_000;

impl Reader<'_> {
    pub(super) fn read_drawings(&mut self, element: &Element) -> Result<Vec<Drawing>> {
        let mut drawings = Vec::new();
        self.read_members(element, &Drawing::default(), false, &mut drawings)?;
        Ok(drawings)
    }

    /// `frame` has the size and place that the elements around it gave.
    fn read_members(
        &mut self,
        parent: &Element,
        frame: &Drawing,
        in_group: bool,
        drawings: &mut Vec<Drawing>,
    ) -> Result<()> {
        for it in &parent.children {
            match it.name() {
                "binData" => {
                    let picture = it.base64().map(|bytes| self.picture(bytes)).transpose()?.flatten();
                    self.pictures.insert(it.get("name").unwrap_or_default().into(), picture);
                }
                "inline" | "anchor" => {
                    let frame = self.drawing_frame(it);
                    self.nested(|reader| reader.read_members(it, &frame, false, drawings))?;
                }
                "group" => {
                    let frame = if in_group { Box::new(frame.clone()) } else { vml_frame(it) };
                    self.nested(|reader| reader.read_members(it, &frame, true, drawings))?;
                }
                "graphic" | "graphicData" | "wgp" | "grpSp" | "wpc" | "lockedCanvas" | "drawing" => {
                    self.nested(|reader| reader.read_members(it, frame, in_group, drawings))?;
                }
                "pic" | "wsp" | "sp" => self.read_shape(it, Box::new(frame.clone()), drawings)?,
                "shape" | "rect" | "roundrect" | "oval" | "line" | "polyline" | "curve" | "arc" | "image" => {
                    self.read_shape(it, if in_group { Box::new(frame.clone()) } else { vml_frame(it) }, drawings)?;
                }
                "chart" | "relIds" | "graphicFrame" | "contentPart" => self.skip("charts, diagrams and ink"),
                "OLEObject" | "objectEmbed" | "control" => self.skip("embedded objects, apart from their previews,"),
                _ => {}
            }
        }
        Ok(())
    }

    fn read_shape(&mut self, it: &Element, mut drawing: Box<Drawing>, drawings: &mut Vec<Drawing>) -> Result<()> {
        let shape = &mut drawing.shape;
        if let Some(story) = it.find("txbxContent") {
            (shape.kind, shape.text) = (ShapeType::TextBox, self.read_story(story)?);
        } else if let Some(image) = it.child("imagedata").or_else(|| it.child("blipFill")?.find("blip")) {
            shape.kind = ShapeType::PictureFrame;
            self.read_image(image, shape)?;
            if let Some(crop) = it.find("srcRect") {
                let side =
                    |name| Some(Fixed((i64::from(crop.number::<i32>(name)?) * i64::from(Fixed::ONE.0) / WHOLE) as i32));
                let settings = &mut shape.picture_settings;
                [settings.crop_left, settings.crop_top, settings.crop_right, settings.crop_bottom] =
                    ["l", "t", "r", "b"].map(side);
            }
            shape.line.enabled = Some(false);
        } else if let Some(text) = it.child("textpath").and_then(|path| path.get("string")) {
            (shape.kind, shape.art_text) = (ShapeType::TextPlainText, Some(text.into()));
        } else if it.flag("hr") == Some(true) {
            (shape.kind, shape.rule.enabled, shape.rule.standard) = (ShapeType::Rectangle, Some(true), Some(true));
        } else {
            self.skip("drawn shapes");
            return Ok(());
        }
        if shape.kind == ShapeType::PictureFrame && shape.picture.is_none() && shape.picture_source.is_none() {
            self.skip("pictures that are missing or in an unknown format");
            return Ok(());
        }
        self.shape_count += 1;
        shape.id = self.shape_count;
        if let Some(floating) = &mut drawing.floating {
            floating.z_order = self.shape_count;
        } else if !shape.text.is_empty() {
            // Only a floating shape has a story in .doc, so it floats at its character.
            let (left_from, top_from) = (HorizontalOrigin::Character, VerticalOrigin::Line);
            drawing.floating =
                Some(Floating { left_from, top_from, wrap: ShapeWrap::TopAndBottom, ..Floating::default() });
        }
        drawings.push(*drawing);
        Ok(())
    }

    fn read_image(&mut self, image: &Element, shape: &mut Shape) -> Result<()> {
        if let Some(source) = image.get("src") {
            shape.picture = self.pictures.get(source).cloned().flatten();
            shape.picture_source = (!source.starts_with("wordml:")).then(|| source.into());
        }
        let relationships = self.relationships.clone();
        for link in ["embed", "link", "id"].iter().filter_map(|name| relationships.by_id.get(image.get(name)?)) {
            if link.is_external {
                shape.picture_source = Some(link.target.clone());
            } else if let Some(known) = self.pictures.get(link.target.as_str()) {
                shape.picture = known.clone();
            } else {
                shape.picture =
                    self.package.bytes(&link.target)?.map(|bytes| self.picture(bytes)).transpose()?.flatten();
                self.pictures.insert(link.target.as_str().into(), shape.picture.clone());
            }
        }
        Ok(())
    }

    fn picture(&mut self, mut bytes: Vec<u8>) -> Result<Option<Arc<Picture>>> {
        const GZIP: &[u8] = b"\x1F\x8B";
        const BMP_FILE_HEADER: usize = 14;
        const EMF_SIGNATURE: std::ops::Range<usize> = 40..44;
        if bytes.starts_with(GZIP) {
            bytes = self.package.gunzip(&bytes)?;
        }
        let (format, start) = match bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => (PictureFormat::Png, 0),
            [0xFF, 0xD8, ..] => (PictureFormat::Jpeg, 0),
            [b'G', b'I', b'F', ..] => (PictureFormat::Gif, 0),
            [b'I', b'I', b'*', ..] | [b'M', b'M', 0, b'*', ..] => (PictureFormat::Tiff, 0),
            [b'B', b'M', ..] if bytes.len() > BMP_FILE_HEADER => (PictureFormat::Dib, BMP_FILE_HEADER),
            [0xD7, 0xCD, 0xC6, 0x9A, ..] | [1 | 2, 0, 9, 0, ..] => (PictureFormat::Wmf, 0),
            _ if bytes.get(EMF_SIGNATURE) == Some(b" EMF") => (PictureFormat::Emf, 0),
            _ => return Ok(None),
        };
        Ok(Some(Arc::new(Picture::new(format, Bytes::from(bytes).slice(start..).into()))))
    }

    /// From `wp:inline` or `wp:anchor`.
    fn drawing_frame(&self, it: &Element) -> Box<Drawing> {
        let mut drawing = Box::<Drawing>::default();
        [drawing.width, drawing.height] = ["cx", "cy"]
            .map(|name| it.child("extent").and_then(|it| it.number::<i32>(name)).unwrap_or(0) / EMUS_PER_TWIP);
        let shape = &mut drawing.shape;
        if let Some(it) = it.child("docPr") {
            [shape.name, shape.description] = ["name", "descr"].map(|name| it.get(name).unwrap_or_default().into());
            shape.hidden = it.flag("hidden") == Some(true);
            shape.link = it.child("hlinkClick").and_then(|link| self.link_target(link)).map(String::from);
        }
        if it.name() == "anchor" {
            let [x, y] = ["positionH", "positionV"].map(|name| it.child(name));
            let [left, top] = [x, y]
                .map(|it| it?.find("posOffset")?.text.trim().parse::<i32>().ok())
                .map(|emus| emus.unwrap_or(0) / EMUS_PER_TWIP);
            let [left_from, top_from] = [x, y].map(|it| it.and_then(|it| it.get("relativeFrom")));
            shape.placement.horizontal = x.and_then(|it| Vocabulary::from_name(&it.child("align")?.text));
            shape.placement.vertical = y.and_then(|it| Vocabulary::from_name(&it.child("align")?.text));
            let wraps = [
                ("wrapSquare", ShapeWrap::Square),
                ("wrapTight", ShapeWrap::Tight),
                ("wrapThrough", ShapeWrap::Through),
                ("wrapTopAndBottom", ShapeWrap::TopAndBottom),
            ];
            let wrap = wraps.into_iter().find_map(|(name, wrap)| Some((wrap, it.child(name)?)));
            drawing.floating = Some(Floating {
                left,
                top,
                wrap: wrap.map_or(ShapeWrap::None, |(wrap, _)| wrap),
                wrap_side: wrap.and_then(|(_, it)| it.word("wrapText")).unwrap_or_default(),
                behind_text: it.flag("behindDoc") == Some(true),
                ..floating(left_from, top_from)
            });
        }
        drawing
    }
}

fn floating(left_from: Option<&str>, top_from: Option<&str>) -> Floating {
    Floating {
        left_from: left_from.and_then(Vocabulary::from_name).unwrap_or(HorizontalOrigin::Column),
        top_from: top_from.and_then(Vocabulary::from_name).unwrap_or(VerticalOrigin::Paragraph),
        ..Floating::default()
    }
}

fn vml_frame(it: &Element) -> Box<Drawing> {
    let declarations = it.get("style").unwrap_or_default().split(';').filter_map(|it| it.split_once(':'));
    let style = |name: &str| declarations.clone().find(|(own, _)| own.trim() == name).map(|(_, value)| value.trim());
    let length = |name| style(name).and_then(|value| twips(value, TWIPS_PER_PIXEL)).unwrap_or(0);
    let mut drawing = Box::new(Drawing { width: length("width"), height: length("height"), ..Drawing::default() });
    let shape = &mut drawing.shape;
    (shape.description, shape.link) = (it.get("alt").unwrap_or_default().into(), it.get("href").map(String::from));
    shape.hidden = style("visibility") == Some("hidden");
    (shape.fill.enabled, shape.line.enabled) = (it.flag("filled"), it.flag("stroked"));
    if style("position") == Some("absolute") {
        shape.placement.horizontal = style("mso-position-horizontal").and_then(Vocabulary::from_name);
        shape.placement.vertical = style("mso-position-vertical").and_then(Vocabulary::from_name);
        drawing.floating = Some(Floating {
            left: length("margin-left").saturating_add(length("left")),
            top: length("margin-top").saturating_add(length("top")),
            wrap: it.child("wrap").and_then(|it| it.word("type")).unwrap_or(ShapeWrap::None),
            behind_text: style("z-index").is_some_and(|rank| rank.starts_with('-')),
            ..floating(style("mso-position-horizontal-relative"), style("mso-position-vertical-relative"))
        });
    }
    drawing
}
