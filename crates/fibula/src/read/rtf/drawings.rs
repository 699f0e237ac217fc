//! Pictures and text boxes.

use std::sync::Arc;

use bytes::Bytes;

use super::Reader;
use super::lexer::{Lexer, Token, hex};
use crate::base::{Blob, Result};
use crate::model::{
    Content, Drawing, EMUS_PER_TWIP, Floating, HorizontalOrigin, Metafile, Picture, PictureFormat, PixelRows, Shape,
    ShapeType, VerticalOrigin,
};

impl Reader<'_> {
    pub(super) fn picture(&self, mut group: Lexer) -> Option<Drawing> {
        let (mut data, mut high, mut format) = (Vec::new(), None, None);
        let (mut shape, mut words) = (Shape { kind: ShapeType::PictureFrame, ..Shape::default() }, Vec::new());
        while let Some(token) = group.next() {
            match token {
                Token::Open => group.group().groups().for_each(|property| self.describe(&mut shape, property)),
                Token::Binary(bytes) => data.extend_from_slice(bytes),
                Token::Text(digits) => {
                    for digit in digits.iter().copied().filter_map(hex) {
                        match high.take() {
                            Some(high) => data.push(high | digit),
                            None => high = Some(digit << 4),
                        }
                    }
                }
                Token::Word("pngblip", _) => format = Some(PictureFormat::Png),
                Token::Word("jpegblip", _) => format = Some(PictureFormat::Jpeg),
                Token::Word("emfblip", _) => format = Some(PictureFormat::Emf),
                Token::Word("wmetafile", _) => format = Some(PictureFormat::Wmf),
                Token::Word("macpict", _) => format = Some(PictureFormat::Pict),
                Token::Word("dibitmap" | "wbitmap", _) => format = Some(PictureFormat::Dib),
                Token::Word(word, value) => words.push((word, value.unwrap_or(0))),
                _ => {}
            }
        }
        let Some(format) = format.filter(|_| !data.is_empty()) else {
            self.unsupported("picture", "has no data of a known kind, and is left out");
            return None;
        };
        let number = |name: &str| words.iter().find(|(word, _)| *word == name).map(|&(_, value)| value);
        let is_metafile = matches!(format, PictureFormat::Wmf | PictureFormat::Emf | PictureFormat::Pict);
        // Without a goal, the size is in hundredths of a millimetre, points or pixels.
        let (twips, units) = match format {
            PictureFormat::Wmf | PictureFormat::Emf => (1440, 2540),
            PictureFormat::Pict => (20, 1),
            _ => (15, 1),
        };
        let natural = |goal, size| {
            number(goal).filter(|&goal| goal > 0).unwrap_or(number(size).unwrap_or(0).saturating_mul(twips) / units)
        };
        let (width, height) = (natural("picwgoal", "picw"), natural("pichgoal", "pich"));
        let mut picture = Picture::new(format, Blob::join(vec![Bytes::from(data)]));
        picture.metafile = is_metafile.then(|| Metafile {
            width: width.saturating_mul(EMUS_PER_TWIP),
            height: height.saturating_mul(EMUS_PER_TWIP),
            ..Metafile::default()
        });
        picture.rows =
            number("wbmwidthbytes").filter(|_| format == PictureFormat::Dib && !has_header(&picture)).map(|row| {
                PixelRows {
                    width: number("picw").unwrap_or(0) as u16,
                    height: number("pich").unwrap_or(0) as u16,
                    bytes_per_row: row as u16,
                    bits_per_pixel: number("wbmbitspixel").unwrap_or(1) as u8,
                }
            });
        shape.picture = Some(Arc::new(picture));
        let scaled = |size: i32, scale| size.saturating_mul(number(scale).unwrap_or(100)).max(0) / 100;
        let (width, height) = (scaled(width, "picscalex"), scaled(height, "picscaley"));
        Some(Drawing { width, height, shape, ..Drawing::default() })
    }

    /// Applies one `\sp` group.
    fn describe(&self, shape: &mut Shape, property: Lexer) {
        let mut parts = property.groups();
        let (Some(name), Some(value)) = (parts.next(), parts.next()) else { return };
        match self.string(name).trim() {
            "wzName" => shape.name = self.string(value),
            "wzDescription" => shape.description = self.string(value),
            "gtextUNICODE" => shape.art_text = Some(self.string(value)),
            "fHidden" => shape.hidden = self.string(value).trim() == "1",
            // A picture's own properties never hold another.
            "pib" if shape.kind != ShapeType::PictureFrame => {
                shape.picture = value.groups().find_map(|group| self.picture(group)?.shape.picture);
            }
            _ => {}
        }
    }

    /// Reads the rest of a shape's group. The members of a group of shapes become drawings of their own.
    pub(super) fn shape(&mut self) -> Result<()> {
        self.nesting += 1;
        self.options.limits.check_nesting("shapes", self.nesting)?;
        let (mut shape, mut depth, mut is_group) = (Shape::default(), 0usize, false);
        let (left_from, top_from) = (HorizontalOrigin::Column, VerticalOrigin::Paragraph);
        let mut place = Floating { left_from, top_from, ..Floating::default() };
        let (mut right, mut bottom) = (0, 0);
        while let Some(token) = self.lexer.next() {
            match token {
                Token::Open => depth += 1,
                Token::Close if depth == 0 => break,
                Token::Close => depth -= 1,
                Token::Word("shp" | "shpgrp", _) if depth > 0 => {
                    self.shape()?;
                    (depth, is_group) = (depth - 1, true);
                }
                Token::Word("shptxt" | "dptxbxtext", _) => shape.text.extend(self.inner_story(false)?.0),
                Token::Word("sp", _) => {
                    let property = self.lexer.rest_of_group();
                    self.describe(&mut shape, property);
                }
                Token::Word("shprslt", _) => _ = self.lexer.rest_of_group(),
                Token::Word("shpleft" | "dpx", Some(left)) => place.left = left,
                Token::Word("shptop" | "dpy", Some(top)) => place.top = top,
                Token::Word("shpright", Some(edge)) => right = edge,
                Token::Word("shpbottom", Some(edge)) => bottom = edge,
                Token::Word("dpxsize", Some(width)) => right = place.left.saturating_add(width),
                Token::Word("dpysize", Some(height)) => bottom = place.top.saturating_add(height),
                Token::Word("shpbxpage" | "dobxpage", _) => place.left_from = HorizontalOrigin::Page,
                Token::Word("shpbxmargin" | "dobxmargin", _) => place.left_from = HorizontalOrigin::Margin,
                Token::Word("shpbypage" | "dobypage", _) => place.top_from = VerticalOrigin::Page,
                Token::Word("shpbymargin" | "dobymargin", _) => place.top_from = VerticalOrigin::Margin,
                Token::Word("shpfblwtxt", value) => place.behind_text = value == Some(1),
                Token::Word("shpz", Some(rank)) => place.z_order = rank.max(0) as u32,
                _ => {}
            }
        }
        self.nesting -= 1;
        if shape.text.is_empty() && shape.picture.is_none() && shape.art_text.is_none() {
            if !is_group {
                self.unsupported("drawn shape", "has neither text nor a picture, and is left out");
            }
            return Ok(());
        }
        shape.kind = if shape.picture.is_some() { ShapeType::PictureFrame } else { ShapeType::TextBox };
        shape.id = self.new_id();
        let (width, height) = (right.saturating_sub(place.left).max(0), bottom.saturating_sub(place.top).max(0));
        self.push(Content::Drawing(Box::new(Drawing { width, height, floating: Some(place), inline: None, shape })));
        Ok(())
    }
}

/// Whether a bitmap starts with the size of a `BITMAPINFOHEADER`.
fn has_header(picture: &Picture) -> bool {
    picture.data.get(0, 4).is_some_and(|size| *size == 40u32.to_le_bytes())
}
