//! The colours of a shape, which may be made from one another.

use super::plane::Number;
use crate::base::xml::Xml;
use crate::model::{Color, ColorChange, ColorSource, Fixed, Shape, ShapeColor};

pub type Rgb = [u8; 3];

const WHITE: Rgb = [0xFF; 3];
const BLACK: Rgb = [0; 3];
const GRAY: Rgb = [0x80; 3];
const SILVER: Rgb = [0xC0; 3];
const NAVY: Rgb = [0, 0, 0x80];
const TOP_BIT: u8 = 0x80;
/// Colours that refer to one another in a circle end here.
const MOST_REFERENCES: u8 = 3;

/// What an area or a line is painted with.
#[derive(Clone)]
pub struct Paint {
    value: Option<String>,
    opacity: Option<Number>,
}

impl Paint {
    pub fn none() -> Self {
        Self { value: None, opacity: None }
    }

    pub fn solid(color: Rgb, opacity: Option<Fixed>) -> Self {
        Self::new(hex(color), opacity)
    }

    /// The gradient or pattern with this id.
    pub fn defined(id: &str, opacity: Option<Fixed>) -> Self {
        Self::new(format!("url(#{id})"), opacity)
    }

    fn new(value: String, opacity: Option<Fixed>) -> Self {
        let opacity = opacity.map(f64::from).filter(|&opacity| opacity < 1.0).map(Number);
        Self { value: Some(value), opacity }
    }

    pub fn is_none(&self) -> bool {
        self.value.is_none()
    }

    pub fn fill(&self, xml: &mut Xml) {
        xml.attr("fill", self.value.as_deref().unwrap_or("none")).attr_if("fill-opacity", self.opacity);
    }

    pub fn stroke(&self, xml: &mut Xml) {
        xml.attr_if("stroke", self.value.as_ref()).attr_if("stroke-opacity", self.opacity);
    }
}

pub fn hex([red, green, blue]: Rgb) -> String {
    format!("#{}", Color::Rgb(red, green, blue))
}

pub fn line(shape: &Shape) -> Paint {
    Paint::solid(of(shape, ColorSource::Line), shape.line.opacity)
}

pub fn shadow(shape: &Shape) -> Paint {
    Paint::solid(of(shape, ColorSource::Shadow), None)
}

pub fn of(shape: &Shape, source: ColorSource) -> Rgb {
    look_up(shape, source, MOST_REFERENCES)
}

pub fn resolve(shape: &Shape, color: ShapeColor) -> Rgb {
    derive(shape, color, MOST_REFERENCES).unwrap_or(BLACK)
}

fn look_up(shape: &Shape, source: ColorSource, references: u8) -> Rgb {
    use ColorSource::*;
    let fill = (shape.fill.color, if super::is_rule(shape) { GRAY } else { WHITE });
    let (color, default) = match source {
        LineOrFill if !super::is_stroked(shape) => fill,
        FillThenLine if super::is_filled(shape) => fill,
        Fill | This => fill,
        Line | LineOrFill | FillThenLine => (shape.line.color, BLACK),
        FillBack => (shape.fill.second_color, WHITE),
        LineBack => (shape.line.second_color, WHITE),
        Shadow => (shape.shadow.color, GRAY),
        ButtonFace | Menu | Scrollbar | ThreeDLightShadow | InactiveCaptionText => return SILVER,
        WindowText | ButtonText | InfoText | MenuText | WindowFrame => return BLACK,
        HighlightText | CaptionText | ButtonHighlight | InfoBackground | Window => return WHITE,
        ButtonShadow | GrayText | InactiveCaption => return GRAY,
        Highlight | ActiveCaption => return NAVY,
    };
    color.and_then(|color| derive(shape, color, references)).unwrap_or(default)
}

/// MS-ODRAW 2.2.2.
fn derive(shape: &Shape, color: ShapeColor, references: u8) -> Option<Rgb> {
    match color {
        ShapeColor::Plain(Color::Auto) => None,
        ShapeColor::Plain(Color::Rgb(red, green, blue)) => Some([red, green, blue]),
        ShapeColor::Derived { from, gray, change, amount, invert, invert_top_bit } => {
            let mut color = look_up(shape, from, references.checked_sub(1)?);
            if gray {
                let [red, green, blue] = color.map(u32::from);
                color = [((red * 30 + green * 59 + blue * 11) / 100) as u8; 3];
            }
            let mask = if invert { u8::MAX } else { 0 } ^ if invert_top_bit { TOP_BIT } else { 0 };
            Some(color.map(|channel| changed(channel, change, amount) ^ mask))
        }
    }
}

fn changed(channel: u8, change: ColorChange, amount: u8) -> u8 {
    let scaled = |value: u8| (u16::from(value) * u16::from(amount) / u16::from(u8::MAX)) as u8;
    match change {
        ColorChange::None => channel,
        ColorChange::Darken => scaled(channel),
        ColorChange::Lighten => !scaled(!channel),
        ColorChange::Add => channel.saturating_add(amount),
        ColorChange::Subtract => channel.saturating_sub(amount),
        ColorChange::ReverseSubtract => amount.saturating_sub(channel),
        ColorChange::BlackWhite if channel < amount => 0,
        ColorChange::BlackWhite => u8::MAX,
    }
}
