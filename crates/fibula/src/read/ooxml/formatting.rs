//! Character and paragraph formatting: `w:rPr` and `w:pPr`.

use std::sync::Arc;

use super::{Element, Reader, metadata};
use crate::model::{
    AuthorId, Border, Borders, CharFormat, Color, DateTime, DropCap, FontId, FormatChange, Frame, Height,
    HorizontalPosition, LineSpacing, ListId, ParaFormat, Position, Shading, TabStop, VerticalPosition,
};

const TWIPS_PER_HALF_POINT: i32 = 10;
const BODY_OUTLINE_LEVEL: u8 = 9;
pub const DEEPEST_LEVEL: u8 = 8;

impl Reader<'_> {
    pub(super) fn character_format(&mut self, properties: Option<&Element>) -> CharFormat {
        let mut format = CharFormat::default();
        for it in properties.iter().flat_map(|properties| &properties.children) {
            match it.name() {
                "rStyle" => format.style = self.style_named(it.get("val")),
                "rFonts" => {
                    format.font = self.font_of(it, "asciiTheme", "ascii");
                    format.font_other = self.font_of(it, "hAnsiTheme", "hAnsi");
                    format.font_complex = self.font_of(it, "cstheme", "cs");
                    format.font_east_asian =
                        self.font_of(it, "eastAsiaTheme", if self.is_word_2003 { "fareast" } else { "eastAsia" });
                    format.font_hint = it.word("hint");
                }
                "b" => format.bold = it.is_on(),
                "bCs" => format.bold_complex = it.is_on(),
                "i" => format.italic = it.is_on(),
                "iCs" => format.italic_complex = it.is_on(),
                "caps" => format.caps = it.is_on(),
                "smallCaps" => format.small_caps = it.is_on(),
                "strike" => format.strike = it.is_on(),
                "dstrike" => format.double_strike = it.is_on(),
                "outline" => format.outline = it.is_on(),
                // Word 2010 has a text effect of the same name, which has children.
                "shadow" if it.children.is_empty() => format.shadow = it.is_on(),
                "emboss" => format.emboss = it.is_on(),
                "imprint" => format.imprint = it.is_on(),
                "noProof" => format.no_proofing = it.is_on(),
                "snapToGrid" => format.snap_to_grid = it.is_on(),
                "vanish" => format.hidden = it.is_on(),
                "webHidden" => format.hidden_on_web = it.is_on(),
                "specVanish" => format.style_separator = it.is_on(),
                "rtl" => format.right_to_left = it.is_on(),
                "cs" => format.complex_script = it.is_on(),
                "color" => format.color = color(it, "val"),
                "spacing" => format.spacing = it.number("val"),
                "w" => format.scale = it.get("val").and_then(|scale| scale.trim_end_matches('%').parse().ok()),
                "kern" => format.kerning = half_points(it),
                "position" => format.raised = half_points(it),
                "sz" => format.size = half_points(it),
                "szCs" => format.size_complex = half_points(it),
                "highlight" => format.highlight = it.word("val"),
                "u" => (format.underline, format.underline_color) = (it.word("val"), color(it, "color")),
                "effect" => format.animation = it.word("val"),
                "bdr" => format.border = Some(border(it)),
                "shd" => format.shading = Some(shading(it)),
                "vertAlign" => format.script = it.word("val"),
                "em" => format.emphasis_mark = it.word("val"),
                "lang" => {
                    let language = |name| {
                        let tag = it.get(name)?;
                        let lower =
                            tag.split_once('-').map(|(main, region)| format!("{}-{region}", main.to_lowercase()));
                        self.languages.get(lower.as_deref().unwrap_or(tag)).copied()
                    };
                    (format.language, format.language_complex) = (language("val"), language("bidi"));
                    format.language_east_asian = language("eastAsia").or_else(|| language("fareast"));
                }
                "rPrChange" => {
                    let before = self.character_format(it.child("rPr"));
                    format.change = Some(self.change(it, CharFormat { change: None, ..before }));
                }
                _ => self.track(it, &mut format),
            }
        }
        format
    }

    /// Marks the format as inserted or deleted, if that is what the element says.
    pub(super) fn track(&mut self, element: &Element, format: &mut CharFormat) {
        match (element.name(), element.get("type")) {
            ("ins" | "moveTo", _) | ("annotation", Some("Word.Insertion")) => {
                (format.inserted, format.inserted_by, format.inserted_at) =
                    (Some(true), Some(self.author(element)), date(element));
            }
            ("del" | "moveFrom", _) | ("annotation", Some("Word.Deletion")) => {
                (format.deleted, format.deleted_by, format.deleted_at) =
                    (Some(true), Some(self.author(element)), date(element));
            }
            _ => {}
        }
    }

    fn author(&mut self, element: &Element) -> AuthorId {
        let (name, authors) = (element.get("author").unwrap_or("Unknown"), &mut self.document.authors);
        *self.authors.entry(name.into()).or_insert_with(|| {
            u16::try_from(authors.len()).map(AuthorId).inspect(|_| authors.push(name.into())).unwrap_or_default()
        })
    }

    fn change<F>(&mut self, element: &Element, before: F) -> Arc<FormatChange<F>> {
        Arc::new(FormatChange { author: self.author(element), date: date(element), before: Some(before) })
    }

    fn font_of(&mut self, fonts: &Element, themed: &str, named: &str) -> Option<FontId> {
        let themed = fonts.get(themed).and_then(|role| self.theme_fonts.get(role)).cloned();
        Some(self.font(themed.as_deref().or(fonts.get(named)).filter(|name| !name.is_empty())?))
    }

    pub(super) fn paragraph_format(&mut self, properties: Option<&Element>) -> ParaFormat {
        let mut format = ParaFormat::default();
        for it in properties.iter().flat_map(|properties| &properties.children) {
            match it.name() {
                "pStyle" => format.style = self.style_named(it.get("val")),
                "keepNext" => format.keep_with_next = it.is_on(),
                "keepLines" => format.keep_together = it.is_on(),
                "pageBreakBefore" => format.page_break_before = it.is_on(),
                "widowControl" => format.widow_control = it.is_on(),
                "suppressLineNumbers" => format.no_line_numbers = it.is_on(),
                "suppressAutoHyphens" => format.no_hyphenation = it.is_on(),
                "kinsoku" => format.east_asian_line_breaks = it.is_on(),
                "wordWrap" => format.word_wrap = it.is_on(),
                "overflowPunct" => format.overflow_punctuation = it.is_on(),
                "topLinePunct" => format.compress_leading_punctuation = it.is_on(),
                "autoSpaceDE" => format.auto_space_latin = it.is_on(),
                "autoSpaceDN" => format.auto_space_numbers = it.is_on(),
                "bidi" => format.right_to_left = it.is_on(),
                "adjustRightInd" => format.adjust_right_indent = it.is_on(),
                "snapToGrid" => format.snap_to_grid = it.is_on(),
                "contextualSpacing" => format.contextual_spacing = it.is_on(),
                "mirrorIndents" => format.mirror_indents = it.is_on(),
                "jc" => format.alignment = it.word("val"),
                "textAlignment" => format.font_alignment = it.word("val"),
                "outlineLvl" => format.outline_level = it.number("val").map(|level: u8| level.min(BODY_OUTLINE_LEVEL)),
                "shd" => format.shading = Some(shading(it)),
                "framePr" => format.frame = frame(it),
                "spacing" => spacing(it, &mut format),
                "ind" => indents(it, &mut format),
                "numPr" | "listPr" => {
                    let list = it.value_of("numId").or(it.value_of("ilfo"));
                    format.list = list.map(|list| self.lists.get(list).copied().unwrap_or(ListId::NONE));
                    format.list_level = it.number_of("ilvl").map(|level: u8| level.min(DEEPEST_LEVEL));
                }
                "pBdr" => {
                    format.borders = borders(it);
                    (format.border_between, format.border_bar) =
                        (it.child("between").map(border), it.child("bar").map(border));
                }
                "tabs" => {
                    for tab in &it.children {
                        let Some(position) = tab.number::<i16>("pos") else { continue };
                        let (kind, leader) =
                            (tab.word("val").unwrap_or_default(), tab.word("leader").unwrap_or_default());
                        format.tabs.set(TabStop { position: position.into(), kind, leader });
                    }
                }
                "pPrChange" => {
                    let before = self.paragraph_format(it.child("pPr"));
                    format.change = Some(self.change(it, ParaFormat { change: None, ..before }));
                }
                _ => {}
            }
        }
        format
    }
}

pub fn date(element: &Element) -> Option<DateTime> {
    metadata::date(element.get("date").or(element.get("createdate"))?)
}

fn half_points<T: TryFrom<i32>>(element: &Element) -> Option<T> {
    let twips = super::element::twips(element.get("val")?, TWIPS_PER_HALF_POINT.into())?;
    (twips / TWIPS_PER_HALF_POINT).try_into().ok()
}

fn spacing(it: &Element, format: &mut ParaFormat) {
    (format.space_before, format.space_after) = (it.number("before"), it.number("after"));
    (format.lines_before, format.lines_after) = (it.number("beforeLines"), it.number("afterLines"));
    (format.auto_space_before, format.auto_space_after) = (it.flag("beforeAutospacing"), it.flag("afterAutospacing"));
    format.line_spacing = it.number("line").map(match it.get("lineRule") {
        Some("exact") => LineSpacing::Exactly,
        Some("atLeast" | "at-least") => LineSpacing::AtLeast,
        _ => LineSpacing::Multiple,
    });
}

fn indents(it: &Element, format: &mut ParaFormat) {
    format.left_indent = it.number("left").or(it.number("start"));
    format.right_indent = it.number("right").or(it.number("end"));
    format.first_line_indent = it.number("hanging").map(i32::saturating_neg).or(it.number("firstLine"));
    format.left_indent_chars = it.number("leftChars").or(it.number("startChars"));
    format.right_indent_chars = it.number("rightChars").or(it.number("endChars"));
    format.first_line_indent_chars = it.number("hangingChars").map(i16::saturating_neg).or(it.number("firstLineChars"));
}

fn frame(it: &Element) -> Frame {
    Frame {
        position: position(it, ["hAnchor", "vAnchor", "x", "xAlign", "y", "yAlign"]),
        width: it.number("w"),
        height: height(it, "h"),
        wrap: it.word("wrap"),
        horizontal_distance: it.number("hSpace"),
        vertical_distance: it.number("vSpace"),
        anchor_locked: it.flag("anchorLock"),
        drop_cap: it.word("dropCap").map(|kind| DropCap { kind, lines: it.number("lines").unwrap_or(1) }),
        ..Frame::default()
    }
}

pub fn height(it: &Element, attribute: &str) -> Option<Height> {
    it.number(attribute).map(|twips| match it.get("hRule") {
        Some("exact") => Height::Exactly(twips),
        Some("auto") => Height::Auto,
        _ => Height::AtLeast(twips),
    })
}

pub fn position(it: &Element, [horizontal, vertical, x, x_align, y, y_align]: [&str; 6]) -> Position {
    let x = match it.get(x_align) {
        Some("left") => Some(HorizontalPosition::Left),
        Some("center") => Some(HorizontalPosition::Center),
        Some("right") => Some(HorizontalPosition::Right),
        Some("inside") => Some(HorizontalPosition::Inside),
        Some("outside") => Some(HorizontalPosition::Outside),
        _ => it.number(x).map(HorizontalPosition::Offset),
    };
    let y = match it.get(y_align) {
        Some("inline") => Some(VerticalPosition::Inline),
        Some("top") => Some(VerticalPosition::Top),
        Some("center") => Some(VerticalPosition::Center),
        Some("bottom") => Some(VerticalPosition::Bottom),
        Some("inside") => Some(VerticalPosition::Inside),
        Some("outside") => Some(VerticalPosition::Outside),
        _ => it.number(y).map(VerticalPosition::Offset),
    };
    Position { horizontal_anchor: it.word(horizontal), vertical_anchor: it.word(vertical), x, y }
}

fn color(it: &Element, attribute: &str) -> Option<Color> {
    let rgb = u32::from_str_radix(it.get(attribute)?.trim_start_matches('#'), 16).map(u32::to_be_bytes);
    Some(rgb.map_or(Color::Auto, |[_, red, green, blue]| Color::Rgb(red, green, blue)))
}

pub fn border(it: &Element) -> Border {
    Border {
        style: it.word("val").unwrap_or_default(),
        width: it.number("sz").unwrap_or(0),
        color: color(it, "color").unwrap_or_default(),
        space: it.number("space").unwrap_or(0),
        shadow: it.flag("shadow") == Some(true),
        frame: it.flag("frame") == Some(true),
    }
}

/// Top, left, bottom and right.
pub fn sides(it: &Element) -> [Option<&Element>; 4] {
    [it.child("top"), it.child("left").or(it.child("start")), it.child("bottom"), it.child("right").or(it.child("end"))]
}

pub fn borders(it: &Element) -> Borders {
    let [top, left, bottom, right] = sides(it).map(|side| side.map(border));
    Borders { top, left, bottom, right }
}

pub fn shading(it: &Element) -> Shading {
    let [color, fill] = ["color", "fill"].map(|name| color(it, name).unwrap_or_default());
    Shading { pattern: it.word("val").unwrap_or_default(), color, fill }
}
