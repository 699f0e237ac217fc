//! Character and paragraph formats as CSS. A rule names every property, so that two can be compared.

use super::css::{self, Pt, Rule, length, points};
use super::escape;
use crate::base::symbol::SymbolFont;
use crate::model::{
    Alignment, CharFormat, Color, Document, Font, FontFamily, FontPitch, Highlight, LineSpacing, ParaFormat, Underline,
    Vocabulary,
};

/// The height of single spacing in common fonts, in ems.
pub const SINGLE_SPACING: f32 = 1.17;

fn is_complex(format: &CharFormat) -> bool {
    format.right_to_left == Some(true) || format.complex_script == Some(true)
}

/// In points.
pub fn font_size(format: &CharFormat) -> f32 {
    f32::from(format.size_complex.filter(|_| is_complex(format)).or(format.size).unwrap_or(20).max(2)) / 2.0
}

/// The tag of the language that the text is in.
pub fn language(format: &CharFormat, is_east_asian: bool) -> Option<&'static str> {
    match (is_complex(format), is_east_asian) {
        (true, _) => format.language_complex,
        (_, true) => format.language_east_asian,
        _ => format.language,
    }?
    .tag()
}

fn font_family(document: &Document, format: &CharFormat) -> String {
    let first = format.font_complex.filter(|_| is_complex(format)).or(format.font);
    let fonts = [first, format.font_east_asian.filter(|&it| Some(it) != first)];
    // The text of symbol fonts is Unicode by now.
    let fonts = fonts.into_iter().filter_map(|id| document.fonts.get(usize::from(id?.0)));
    let fonts: Vec<&Font> = fonts.filter(|font| SymbolFont::named(&font.name).is_none()).collect();
    let generic = match fonts.first().map(|font| (font.family, font.pitch)) {
        Some((_, FontPitch::Fixed)) => "monospace",
        Some((FontFamily::SansSerif, _)) => "sans-serif",
        _ => "serif",
    };
    // The East Asian font is often a Latin one, which must not stand in for a missing font of another kind.
    let named = fonts.iter().enumerate().filter(|(at, font)| *at == 0 || (128..=136).contains(&font.charset));
    named.map(|(_, font)| escape::font_name(&font.name) + ",").chain([generic.into()]).collect()
}

/// The font and size, which decide how high a line is.
pub fn font(document: &Document, format: &CharFormat) -> Rule {
    let mut rule = Rule::default();
    rule.set("font-family", font_family(document, format)).set("font-size", Pt(font_size(format)));
    rule
}

/// The properties that an element passes on to those in it.
pub fn inherited(document: &Document, format: &CharFormat) -> Rule {
    let choose = |flag, on, off| if flag == Some(true) { on } else { off };
    let mut rule = font(document, format);
    rule.set("font-weight", choose(format.bold, "bold", "normal"))
        .set("font-style", choose(format.italic, "italic", "normal"))
        .set("text-transform", choose(format.caps, "uppercase", "none"))
        .set("font-variant-caps", choose(format.small_caps, "small-caps", "normal"))
        .set("text-shadow", choose(format.shadow.max(format.emboss).max(format.imprint), "1px 1px #999", "none"))
        .set("letter-spacing", length(format.spacing))
        .set("color", format.color.and_then(css::color).unwrap_or_else(|| "var(--ink,#000)".into()));
    rule
}

/// The properties that an inner element could not take back, and that only runs have therefore.
pub fn decoration(format: &CharFormat) -> Rule {
    let mut rule = Rule::default();
    if let Some(underline) = format.underline.filter(|&it| it != Underline::None) {
        let name = underline.name().to_ascii_lowercase();
        let styles = [("wav", " wavy"), ("double", " double"), ("dash", " dashed"), ("dot", " dotted")];
        let style = styles.iter().find(|it| name.contains(it.0)).map_or("", |it| it.1);
        rule.set("text-decoration", format_args!("underline{style}"));
        rule.set_some("text-decoration-color", format.underline_color.and_then(css::color));
    }
    background(css::shade(format.shading), &mut rule);
    let highlight = format.highlight.filter(|&it| it != Highlight::None).map(|highlight| match highlight {
        Highlight::Green => "lime",
        Highlight::DarkYellow => "olive",
        Highlight::DarkGray => "gray",
        other => other.name(),
    });
    rule.set_some("background", highlight).set_some("border", css::border(format.border));
    rule.set_some("vertical-align", format.raised.filter(|&it| it != 0).map(|it| Pt(f32::from(it) / 2.0)));
    rule
}

/// Sets a background, and the colour that automatic text has on it.
pub fn background(color: Option<Color>, rule: &mut Rule) {
    if let Some(value) = color.and_then(css::color) {
        rule.set("background", value).set("--ink", if css::is_dark(color) { "#fff" } else { "#000" });
    }
}

/// The space above and below, in points.
pub fn spacing(format: &ParaFormat) -> (f32, f32) {
    const AUTOMATIC: f32 = 14.0;
    let space = |automatic, twips| if automatic == Some(true) { AUTOMATIC } else { points(twips) };
    (space(format.auto_space_before, format.space_before), space(format.auto_space_after, format.space_after))
}

/// In points, for text of this size.
pub fn line_height(format: &ParaFormat, size: f32) -> f32 {
    match format.line_spacing {
        Some(LineSpacing::Multiple(parts)) if parts > 0 => size * SINGLE_SPACING * parts as f32 / 240.0,
        Some(LineSpacing::Exactly(height)) if height != 0 => points(height).abs(),
        Some(LineSpacing::AtLeast(height)) => points(height).max(size * SINGLE_SPACING),
        _ => size * SINGLE_SPACING,
    }
}

pub fn paragraph(format: &ParaFormat) -> Rule {
    let (before, after) = spacing(format);
    let alignment = match format.alignment.unwrap_or_default() {
        Alignment::Left | Alignment::ListTab => "start",
        Alignment::Center => "center",
        Alignment::Right => "end",
        _ => "justify",
    };
    let line_height = match format.line_spacing {
        Some(LineSpacing::Multiple(parts)) if parts > 0 && parts != 240 => format!("{:.2}", line_height(format, 1.0)),
        Some(LineSpacing::Exactly(height)) if height != 0 => Pt(points(height).abs()).to_string(),
        Some(LineSpacing::AtLeast(height)) => format!("max({SINGLE_SPACING}em,{}pt)", points(height)),
        _ => "normal".into(),
    };
    // Borders stand outside the indents.
    let outset = |border| css::drawn(border).map_or(0.0, |it| f32::from(it.space) + css::border_width(it));
    let (borders, first_line) = (&format.borders, points(format.first_line_indent));
    let is_boxed = css::drawn(borders.left).is_some() || css::shade(format.shading).is_some();
    let hang = if is_boxed { (-first_line).max(0.0) } else { 0.0 };
    let avoid = |flag| if flag == Some(true) { "avoid" } else { "auto" };
    let mut rule = Rule::default();
    rule.set("margin-top", Pt(before))
        .set("margin-bottom", Pt(after))
        .set("margin-inline-start", Pt(points(format.left_indent) - outset(borders.left) - hang))
        .set("margin-inline-end", Pt(points(format.right_indent) - outset(borders.right)))
        .set("text-indent", Pt(first_line))
        .set("text-align", alignment)
        .set("line-height", line_height)
        .set("break-after", avoid(format.keep_with_next))
        .set("break-inside", avoid(format.keep_together))
        .set("background", "none")
        .set("--ink", "inherit");
    background(css::shade(format.shading), &mut rule);
    for (line, padding, border, more) in [
        ("border-top", "padding-top", borders.top, 0.0),
        ("border-bottom", "padding-bottom", borders.bottom, 0.0),
        ("border-inline-start", "padding-inline-start", borders.left, hang),
        ("border-inline-end", "padding-inline-end", borders.right, 0.0),
    ] {
        rule.set(line, css::border(border).unwrap_or_else(|| "0".into()));
        rule.set(padding, Pt(css::drawn(border).map_or(0.0, |it| it.space.into()) + more));
    }
    rule
}
