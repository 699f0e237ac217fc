//! How VML spells lengths, numbers and colours.

use std::fmt::{Display, Write};

use crate::base::xml::Value;
use crate::model::{Color, ColorChange, EMUS_PER_TWIP, Emu, Fixed, ShapeColor, Twips, Vocabulary};

const EMUS_PER_POINT: f64 = 12700.0;

pub fn points(length: Emu) -> String {
    long_points(length.into())
}

pub fn twips_as_points(length: i64) -> String {
    long_points(length * i64::from(EMUS_PER_TWIP))
}

pub fn emus(length: Twips) -> i64 {
    i64::from(length) * i64::from(EMUS_PER_TWIP)
}

fn long_points(emus: i64) -> String {
    format!("{}pt", (emus as f64 / EMUS_PER_POINT * 100.0).round() / 100.0)
}

pub fn decimal(number: Fixed) -> String {
    ((f64::from(number) * 1e5).round() / 1e5).to_string()
}

/// In 65,536ths, which loses nothing.
pub fn fraction(number: Fixed) -> String {
    format!("{}f", number.0)
}

pub fn flag(value: Option<bool>) -> Option<&'static str> {
    value.map(|value| if value { "t" } else { "f" })
}

pub fn word(value: Option<impl Vocabulary>) -> Option<&'static str> {
    value.map(Vocabulary::name)
}

/// Values with commas between them, each with its default. `None` when none is set.
pub fn tuple<T: Copy, const N: usize>(values: [(Option<T>, T); N], spell: impl Fn(T) -> String) -> Option<String> {
    let is_set = values.iter().any(|(value, _)| value.is_some());
    is_set.then(|| values.map(|(value, default)| spell(value.unwrap_or(default))).join(","))
}

/// `None` for an empty list.
pub fn list(items: impl IntoIterator<Item = String>, separator: &str) -> Option<String> {
    Some(items.into_iter().collect::<Vec<_>>().join(separator)).filter(|list| !list.is_empty())
}

pub fn non_empty(text: &str) -> Option<&str> {
    Some(text).filter(|text| !text.is_empty())
}

pub fn color(color: ShapeColor) -> String {
    match color {
        ShapeColor::Plain(Color::Auto) => "black".into(),
        ShapeColor::Plain(color) => format!("#{color}"),
        ShapeColor::Derived { from, change: ColorChange::None, .. } => from.name().into(),
        ShapeColor::Derived { from, change, amount, .. } => format!("{} {}({amount})", from.name(), change.name()),
    }
}

impl Value for ShapeColor {
    fn write_escaped(&self, out: &mut String) {
        out.push_str(&color(*self));
    }
}

/// The value of a `style` attribute.
#[derive(Default)]
pub struct Style(String);

impl Style {
    pub fn set(&mut self, name: &str, value: impl Display) -> &mut Self {
        let separator = if self.0.is_empty() { "" } else { ";" };
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{separator}{name}:{value}");
        self
    }

    pub fn set_if(&mut self, name: &str, value: Option<impl Display>) -> &mut Self {
        match value {
            Some(value) => self.set(name, value),
            None => self,
        }
    }

    pub fn value(&self) -> Option<&str> {
        non_empty(&self.0)
    }
}
