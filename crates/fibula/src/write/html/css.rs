//! CSS values, and the style sheet that shares them as classes.

use std::fmt::{self, Display, Write};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::escape;
use crate::model::{Border, BorderStyle, Color, Shading, ShadingPattern, StyleId, Twips, Vocabulary};

/// A length in points. Layout is worked out in these, where no value of a file can overflow.
#[derive(Clone, Copy)]
pub struct Pt(pub f32);

impl Display for Pt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = (self.0 * 100.0).round() / 100.0;
        if rounded.is_normal() { write!(f, "{rounded}pt") } else { f.write_str("0") }
    }
}

pub fn points(twips: impl Into<Option<Twips>>) -> f32 {
    twips.into().unwrap_or(0) as f32 / 20.0
}

pub fn length(twips: impl Into<Option<Twips>>) -> Pt {
    Pt(points(twips))
}

pub fn color(color: Color) -> Option<String> {
    (color != Color::Auto).then(|| format!("#{color}"))
}

/// The colour that a pattern blends to.
pub fn shade(shading: Option<Shading>) -> Option<Color> {
    let Shading { pattern, color, fill } = shading?;
    let percent: u32 = match pattern {
        ShadingPattern::Nil => return None,
        ShadingPattern::Clear => return Some(fill).filter(|&fill| fill != Color::Auto),
        ShadingPattern::Solid => 100,
        _ => pattern.name().strip_prefix("pct").and_then(|it| it.parse().ok()).unwrap_or(25),
    };
    let channels = |color, automatic| match color {
        Color::Rgb(red, green, blue) => [red, green, blue].map(u32::from),
        Color::Auto => [automatic; 3],
    };
    let (front, back) = (channels(color, 0), channels(fill, 255));
    let [red, green, blue] = [0, 1, 2].map(|at| ((front[at] * percent + back[at] * (100 - percent)) / 100) as u8);
    Some(Color::Rgb(red, green, blue))
}

/// Whether automatic text on it is white.
pub fn is_dark(background: Option<Color>) -> bool {
    matches!(background, Some(Color::Rgb(r, g, b)) if 3 * u32::from(r) + 6 * u32::from(g) + u32::from(b) < 750)
}

/// The width of a border's line, in points.
pub fn border_width(border: Border) -> f32 {
    let width = f32::from(border.width.max(2)) / 8.0;
    if border_style(border) == "double" { (width * 3.0).clamp(2.25, 6.0) } else { width }
}

fn border_style(border: Border) -> &'static str {
    use BorderStyle::*;
    match border.style {
        Dotted => "dotted",
        Dashed | DotDash | DotDotDash | DashSmallGap | DashDotStroked => "dashed",
        ThreeDEmboss => "ridge",
        ThreeDEngrave => "groove",
        style if style == Double || (Triple..=ThinThickThinLargeGap).contains(&style) => "double",
        _ => "solid",
    }
}

pub fn drawn(border: Option<Border>) -> Option<Border> {
    border.filter(|border| !matches!(border.style.name(), "none" | "nil"))
}

pub fn border(border: Option<Border>) -> Option<String> {
    let border = drawn(border)?;
    let color = color(border.color).unwrap_or_else(|| "#000".into());
    Some(format!("{} {} {color}", Pt(border_width(border)), border_style(border)))
}

/// Properties with their values.
#[derive(Clone, Default)]
pub struct Rule(Vec<(&'static str, String)>);

impl Rule {
    pub fn set(&mut self, property: &'static str, value: impl Display) -> &mut Self {
        self.0.retain(|old| old.0 != property);
        self.0.push((property, value.to_string()));
        self
    }

    pub fn set_some(&mut self, property: &'static str, value: Option<impl Display>) -> &mut Self {
        match value {
            Some(value) => self.set(property, value),
            None => self,
        }
    }

    pub fn add(&mut self, upper: &Self) {
        for (property, value) in &upper.0 {
            self.set(property, value);
        }
    }

    /// What has to be said where `base` holds already.
    pub fn without(mut self, base: &Self) -> Self {
        self.0.retain(|declaration| !base.0.contains(declaration));
        self
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(property, value)| write!(f, "{property}:{value};"))
    }
}

#[derive(Default)]
pub struct Sheet {
    /// The rules of styles, which come first so that the others outrank them.
    pub named: String,
    pub generated: String,
    styles: FxHashMap<(StyleId, char), Rc<(String, Rule)>>,
    names: FxHashSet<String>,
    classes: FxHashMap<String, Rc<str>>,
}

impl Sheet {
    /// The class of a style and what it says. `kind` is the first letter of the class.
    pub fn style(&mut self, id: StyleId, kind: char, name: &str, rule: impl FnOnce() -> Rule) -> Rc<(String, Rule)> {
        let entry = self.styles.entry((id, kind)).or_insert_with(|| {
            let mut class = format!("{kind}-{}", escape::identifier(name));
            if !self.names.insert(class.clone()) {
                let _ = write!(class, "_{}", id.0);
            }
            let rule = rule();
            let _ = writeln!(self.named, ".{class}{{{rule}}}");
            Rc::new((class, rule))
        });
        entry.clone()
    }

    /// The class that all equal rules share. It is empty for an empty rule.
    pub fn class(&mut self, rule: &Rule) -> Rc<str> {
        if rule.0.is_empty() {
            return "".into();
        }
        let number = self.classes.len();
        let entry = self.classes.entry(rule.to_string()).or_insert_with_key(|text| {
            let _ = writeln!(self.generated, ".f{number}{{{text}}}");
            format!("f{number}").into()
        });
        entry.clone()
    }

    /// Writes a start tag with a fixed class, which may be empty, and that of the rule.
    pub fn open(&mut self, tag: &str, fixed: &str, rule: &Rule, out: &mut String) {
        out.extend(["<", tag]);
        classes(&[fixed, &self.class(rule)], out);
        out.push('>');
    }
}

/// Writes the `class` attribute, unless all the names are empty.
pub fn classes(names: &[&str], out: &mut String) {
    let mut names = names.iter().filter(|name| !name.is_empty());
    if let Some(first) = names.next() {
        out.extend([" class=\"", first]);
        names.for_each(|name| out.extend([" ", name]));
        out.push('"');
    }
}
