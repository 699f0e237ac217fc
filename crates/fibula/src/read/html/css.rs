//! Simple CSS: `style` attributes, and rules that select by one tag, class or id.

use rustc_hash::FxHashMap;

use super::tree::Node;
use crate::model::{Alignment, CharFormat, Color, Document, ParaFormat, Script, Shading, Twips, Underline};

/// The properties that are read. No others are kept, which bounds the cost of an element.
const PROPERTIES: [&str; 24] = [
    "background",
    "background-color",
    "border",
    "color",
    "direction",
    "display",
    "font-family",
    "font-size",
    "font-style",
    "font-variant",
    "font-weight",
    "height",
    "list-style-type",
    "margin-left",
    "mso-element",
    "mso-list",
    "mso-special-character",
    "page-break-before",
    "text-align",
    "text-decoration",
    "text-indent",
    "vertical-align",
    "white-space",
    "width",
];
/// Word's limit, 22 inches.
const LONGEST: f32 = 31680.0;

/// Each property once, with the value that wins.
#[derive(Default)]
pub struct Declarations<'a>(Vec<(&'static str, &'a str)>);

impl<'a> Declarations<'a> {
    fn parse(text: &'a str) -> Self {
        const LONGEST_VALUE: usize = 256;
        let mut declarations = Self::default();
        for (name, value) in text.split(';').filter_map(|declaration| declaration.split_once(':')) {
            if let Some(name) = PROPERTIES.iter().find(|known| known.eq_ignore_ascii_case(name.trim()))
                && value.len() <= LONGEST_VALUE
            {
                declarations.set(name, value.split('!').next().unwrap_or(value).trim());
            }
        }
        declarations
    }

    fn set(&mut self, name: &'static str, value: &'a str) {
        self.0.retain(|&(old, _)| old != name);
        self.0.push((name, value));
    }

    fn overlay(&mut self, upper: &Self) {
        upper.0.iter().for_each(|&(name, value)| self.set(name, value));
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.0.iter().find(|&&(known, _)| known == name).map(|&(_, value)| value)
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|own| own.eq_ignore_ascii_case(value))
    }

    pub fn shading(&self) -> Option<Shading> {
        let fill = color(self.get("background-color").or(self.get("background"))?)?;
        Some(Shading { fill, ..Shading::default() })
    }

    pub fn apply_to_characters(&self, format: &mut CharFormat, document: &mut Document) {
        const MOST_FONTS: usize = 500;
        for &(name, original) in &self.0 {
            let value = original.to_ascii_lowercase();
            match name {
                "font-weight" => {
                    format.bold =
                        Some(value.starts_with("bold") || value.parse().is_ok_and(|weight: u16| weight >= 600));
                }
                "font-style" => format.italic = Some(value == "italic" || value == "oblique"),
                "font-variant" => format.small_caps = Some(value == "small-caps"),
                "color" => format.color = color(&value).or(format.color),
                "font-size" if !value.ends_with("em") => {
                    format.size = length(&value).map(|size| (size / 10).clamp(2, 3276) as u16).or(format.size);
                }
                "font-family" if document.fonts.len() < MOST_FONTS => {
                    let first = original.split(',').next().unwrap_or_default().trim_matches(['"', '\'', ' ']);
                    let font = match first {
                        "" | "inherit" | "serif" => continue,
                        "sans-serif" => "Arial",
                        "monospace" => "Courier New",
                        named => named,
                    };
                    format.font = Some(document.font_named(font));
                    format.font_other = format.font;
                }
                "text-decoration" => {
                    format.strike = value.contains("line-through").then_some(true).or(format.strike);
                    format.underline = value.contains("underline").then_some(Underline::Single).or(format.underline);
                }
                "vertical-align" if value == "super" => format.script = Some(Script::Superscript),
                "vertical-align" if value == "sub" => format.script = Some(Script::Subscript),
                _ => {}
            }
        }
    }

    pub fn apply_to_paragraph(&self, format: &mut ParaFormat) {
        format.alignment = match self.get("text-align").map(str::to_ascii_lowercase).as_deref() {
            Some("left") => Some(Alignment::Left),
            Some("center") => Some(Alignment::Center),
            Some("right") => Some(Alignment::Right),
            Some("justify") => Some(Alignment::Justified),
            _ => format.alignment,
        };
        if let Some(margin) = self.get("margin-left").and_then(length).filter(|&margin| margin > 0) {
            format.left_indent = Some((format.left_indent.unwrap_or(0) + margin).min(LONGEST as Twips));
        }
        format.first_line_indent = self.get("text-indent").and_then(length).or(format.first_line_indent);
        if self.get("direction").is_some() {
            format.right_to_left = Some(self.is("direction", "rtl"));
        }
    }
}

/// Rules by their selector. Those inside at-rules, and those with combinators, never match.
#[derive(Default)]
pub struct Sheet<'a>(FxHashMap<String, Declarations<'a>>);

impl<'a> Sheet<'a> {
    pub fn add(&mut self, text: &'a str) {
        let (mut depth, mut start, mut selectors) = (0_usize, 0, "");
        for (at, brace) in text.match_indices(['{', '}']) {
            let piece = &text[start..at];
            start = at + 1;
            if brace == "{" {
                selectors = if depth == 0 { piece.rsplit(';').next().unwrap_or(piece) } else { "" };
                depth += 1;
                continue;
            }
            depth = depth.saturating_sub(1);
            let declarations = Declarations::parse(piece);
            for selector in std::mem::take(&mut selectors).split_terminator(',') {
                self.0.entry(selector.trim().to_ascii_lowercase()).or_default().overlay(&declarations);
            }
        }
    }

    /// What the element's old-style attributes, the rules and its `style` attribute set.
    pub fn declarations(&self, node: &'a Node) -> Declarations<'a> {
        const ATTRIBUTES: [(&str, &str); 7] = [
            ("align", "text-align"),
            ("bgcolor", "background-color"),
            ("color", "color"),
            ("dir", "direction"),
            ("face", "font-family"),
            ("height", "height"),
            ("width", "width"),
        ];
        let given = ATTRIBUTES.iter().filter_map(|&(attribute, name)| Some((name, node.attribute(attribute)?)));
        let mut declarations = Declarations(given.collect());
        if !self.0.is_empty() {
            let tag = &*node.name;
            let classes = node.attribute("class").unwrap_or_default().split_ascii_whitespace();
            let by_class = classes.flat_map(|class| [format!(".{class}"), format!("{tag}.{class}")]);
            let by_id = node.attribute("id").map(|id| format!("#{id}"));
            for mut selector in std::iter::once(tag.to_owned()).chain(by_class).chain(by_id) {
                selector.make_ascii_lowercase();
                self.0.get(&selector).inspect(|rule| declarations.overlay(rule));
            }
        }
        declarations.overlay(&Declarations::parse(node.attribute("style").unwrap_or_default()));
        declarations
    }
}

/// Without the comments of CSS, and the marks of the HTML comment that old pages hide it in.
pub fn without_comments(text: &str) -> String {
    let mut pieces = text.split("/*");
    let first = pieces.next();
    let rest = pieces.filter_map(|piece| Some(piece.split_once("*/")?.1));
    first.into_iter().chain(rest).collect::<String>().replace("<!--", "").replace("-->", "")
}

pub fn length(value: &str) -> Option<Twips> {
    let number = value.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match value[number.len()..].to_ascii_lowercase().as_str() {
        "" | "px" => 15.0,
        "pt" => 20.0,
        "pc" | "em" | "rem" => 240.0,
        "in" => 1440.0,
        "cm" => 1440.0 / 2.54,
        "mm" => 144.0 / 2.54,
        _ => return None,
    };
    scaled(number, unit)
}

/// A length, or a percentage of `whole`.
pub fn length_within(value: &str, whole: Twips) -> Option<Twips> {
    value.strip_suffix('%').map_or_else(|| length(value), |percent| scaled(percent, whole as f32 / 100.0))
}

fn scaled(number: &str, unit: f32) -> Option<Twips> {
    Some((number.trim().parse::<f32>().ok()? * unit).clamp(-LONGEST, LONGEST).round() as Twips)
}

fn color(value: &str) -> Option<Color> {
    let value = value.to_ascii_lowercase();
    if let Some(parts) = value.strip_prefix("rgb(") {
        let mut parts = parts.split([',', ')', ' ']).filter_map(|part| part.parse().ok());
        return Some(Color::Rgb(parts.next()?, parts.next()?, parts.next()?));
    }
    let digits = match value.as_str() {
        "windowtext" => return Some(Color::Auto),
        "black" => "000",
        "white" => "fff",
        "red" => "f00",
        "lime" => "0f0",
        "blue" => "00f",
        "yellow" => "ff0",
        "aqua" | "cyan" => "0ff",
        "fuchsia" | "magenta" => "f0f",
        "gray" | "grey" => "808080",
        "silver" => "c0c0c0",
        "maroon" => "800000",
        "green" => "008000",
        "navy" => "000080",
        "olive" => "808000",
        "purple" => "800080",
        "teal" => "008080",
        "orange" => "ffa500",
        other => other.strip_prefix('#')?,
    };
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    match digits.len() {
        3 => Some(Color::Rgb(green * 0x11, (blue >> 4) * 0x11, (blue & 0xF) * 0x11)),
        6 => Some(Color::Rgb(red, green, blue)),
        _ => None,
    }
}
