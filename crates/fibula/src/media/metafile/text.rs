//! Text, which stays text.

use super::canvas::{Color, Role};
use super::device::Device;
use super::geometry::{Area, Matrix, Number, Point};
use crate::base::xml::Xml;

records!(u32: ETO_OPAQUE = 2, ETO_CLIPPED = 4, TA_UPDATECP = 1, TA_RIGHT = 2, TA_CENTER = 6, TA_BOTTOM = 8, TA_BASELINE = 24);

/// The measures of a usual font, in ems. The real font is only known where the picture is shown.
const ASCENT: f64 = 0.9;
const DESCENT: f64 = 0.22;
const AVERAGE_WIDTH: f64 = 0.44;
/// In pixels.
const DEFAULT_SIZE: f64 = 12.0;

pub const HAS_AREA: u32 = ETO_OPAQUE | ETO_CLIPPED;

pub struct Text {
    pub at: Point,
    pub options: u32,
    pub area: Option<Area>,
    /// Each with how far the next one is from it, which is 0 throughout if the font decides.
    pub characters: Vec<(char, Point)>,
}

impl Device {
    /// Characters from bytes in the code page of the font, with one advance for each byte.
    pub fn narrow_characters(&self, bytes: &[u8], advances: &[Point]) -> Vec<(char, Point)> {
        let font = &self.state.font;
        if font.symbols.is_some() {
            return self.characters(bytes.iter().map(|&byte| (byte.into(), 1)), advances);
        }
        let text = font.codepage.decode(bytes);
        let has_pairs = text.chars().count() < bytes.len();
        let is_single = |c: char| c.is_ascii() || ('\u{FF61}'..='\u{FF9F}').contains(&c);
        self.characters(text.chars().map(|c| (c, if has_pairs && !is_single(c) { 2 } else { 1 })), advances)
    }

    /// Each character comes with the number of advances that belong to it.
    pub fn characters(&self, text: impl Iterator<Item = (char, usize)>, advances: &[Point]) -> Vec<(char, Point)> {
        const SYMBOL_PAGE: u32 = 0xF000;
        let mut advances = advances.iter().copied();
        let shown = |c: char| {
            let symbol = self.state.font.symbols.zip(u8::try_from(u32::from(c) & !SYMBOL_PAGE).ok());
            let c = symbol
                .filter(|_| !('\u{100}'..'\u{F000}').contains(&c))
                .and_then(|(font, code)| font.to_unicode(code))
                .unwrap_or(c);
            match c {
                // Equation Editor's font for brackets starts with five sizes of parentheses.
                'a'..='e' if self.state.font.name == "Fences" => '(',
                'f'..='j' if self.state.font.name == "Fences" => ')',
                _ if c.is_control() => ' ',
                _ => c,
            }
        };
        text.map(|(c, units)| (shown(c), advances.by_ref().take(units).fold(Point::default(), Point::plus))).collect()
    }

    pub fn text(&mut self, text: &Text) {
        let (matrix, font, align) = (self.matrix(), self.state.font.clone(), self.state.text_align);
        let mut clip = self.state.clip;
        if let Some(area) = text.area.filter(|area| area.size().has_area()) {
            if text.options & ETO_OPAQUE != 0 {
                self.fill_area(area, self.state.background);
            }
            if text.options & ETO_CLIPPED != 0 && matrix.is_upright() {
                clip = clip.within(Area(matrix.apply(area.0), matrix.apply(area.1)));
            }
        }
        let scale = matrix.stretch();
        let size = match font.height {
            0.0 => DEFAULT_SIZE,
            ..0.0 => -font.height * scale.y,
            cell => cell * scale.y / (ASCENT + DESCENT),
        };
        let advance: f64 = text.characters.iter().map(|(_, advance)| advance.x).sum();
        let is_spaced = advance != 0.0;
        let width = if is_spaced { advance * scale.x } else { text.characters.len() as f64 * size * AVERAGE_WIDTH };
        let (before, anchor) = match align & TA_CENTER {
            TA_CENTER => (0.5, Some("middle")),
            TA_RIGHT => (1.0, Some("end")),
            _ => (0.0, None),
        };
        let mut at = text.at;
        if align & TA_UPDATECP != 0 {
            at = self.state.position;
            self.state.position.x += width / scale.x * (1.0 - 2.0 * before);
        }
        let content: String = text.characters.iter().map(|&(c, _)| c).collect();
        if content.trim().is_empty() && !(font.underline && is_spaced) {
            return;
        }
        let baseline = match align & TA_BASELINE {
            TA_BASELINE => 0.0,
            TA_BOTTOM => -DESCENT * size,
            _ => ASCENT * size,
        };
        let placement = self.text_placement(matrix.apply(at));
        let is_level = placement.x.y.abs() < 1e-6 && placement.x.x > 0.0;
        let origin = if is_level { placement.origin } else { Point::default() };
        let transform = (!is_level).then(|| placement.to_string());
        let start = origin.plus(Point::new(-before * width, baseline));

        let mut xml = Xml::default();
        if self.state.is_opaque && is_spaced {
            let (corner, height) = (start.minus(Point::new(0, ASCENT * size)), Number((ASCENT + DESCENT) * size));
            let outline = format!("M{corner}h{}v{height}H{}Z", Number(width), Number(corner.x));
            xml.open("path").attr("d", outline).attr("fill", Color(self.state.background).to_string());
            xml.attr_if("transform", transform.as_ref()).close();
        }
        xml.open("text").attr_if("transform", transform.as_ref());
        if is_spaced && !content.chars().any(needs_shaping) {
            let places = text.characters.iter().scan(start, |next, (_, advance)| {
                Some(std::mem::replace(next, next.plus(advance.times(Point::new(scale.x, -scale.y)))))
            });
            let (xs, mut ys): (Vec<_>, Vec<_>) =
                places.map(|it| (Number(it.x).to_string(), Number(it.y).to_string())).unzip();
            if ys.iter().all(|y| *y == ys[0]) {
                ys.truncate(1);
            }
            xml.attr("x", xs.join(" ")).attr("y", ys.join(" "));
        } else {
            xml.attr("x", Number(origin.x).to_string()).attr("y", Number(start.y).to_string());
            xml.attr_if("text-anchor", anchor)
                .attr_if("textLength", is_spaced.then(|| Number(width.abs()).to_string()));
            // A narrow font would run into what follows it.
            if !is_spaced && font.width != 0.0 && font.width.abs() * scale.x < size * AVERAGE_WIDTH * 0.8 {
                let length = Number(font.width.abs() * scale.x * text.characters.len() as f64);
                xml.attr("textLength", length.to_string()).attr("lengthAdjust", "spacingAndGlyphs");
            }
        }
        self.font_attributes(&mut xml, size);
        xml.attr_if("xml:space", content.contains(' ').then_some("preserve")).text(&content);
        self.canvas.add(&xml.finish(), clip, Role::Plain);
    }

    /// Turns text, but never mirrors it.
    fn text_placement(&self, origin: Point) -> Matrix {
        let world = self.state.world;
        let turn = if world.is_upright() && world.mirrors() { 0.0 } else { world.x.y.atan2(world.x.x) };
        let angle = turn - (self.state.font.escapement / 10.0).to_radians();
        let (sin, cos) = if self.page().mirrors() { -angle } else { angle }.sin_cos();
        Matrix { x: Point::new(cos, sin), y: Point::new(-sin, cos), origin }
    }

    fn font_attributes(&self, xml: &mut Xml, size: f64) {
        const LIGHTEST_BOLD: i32 = 600;
        let font = &self.state.font;
        let family = match font.generic {
            "" => "sans-serif".into(),
            generic if font.symbols.is_some() || font.name.is_empty() => generic.into(),
            generic => format!("'{}',{generic}", font.name),
        };
        let lines = match (font.underline, font.strike_out) {
            (true, true) => Some("underline line-through"),
            (true, false) => Some("underline"),
            (false, strike_out) => strike_out.then_some("line-through"),
        };
        xml.attr("font-family", family).attr("font-size", Number(size).to_string());
        xml.attr_if("font-weight", (font.weight >= LIGHTEST_BOLD).then_some("bold"));
        xml.attr_if("font-style", font.italic.then_some("italic")).attr_if("text-decoration", lines);
        xml.attr("fill", Color(self.state.text_color).to_string());
    }
}

/// Whether placing each character by itself would break its word: combining marks, and Hebrew to Myanmar.
fn needs_shaping(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}' | '\u{590}'..='\u{109F}')
}
