//! The control words that format characters, paragraphs and sections.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::header::Definitions;
use crate::format::dttm;
use crate::model::{
    Alignment, AuthorId, Border, BorderStyle, Borders, CharFormat, Color, Language, LineSpacing, ParaFormat, Script,
    SectionFormat, SectionStart, TabKind, TabLeader, TabStop, Underline,
};

const MOST_TAB_STOPS: usize = 64;

/// Makes equal formats share one allocation.
#[derive(Default)]
pub(super) struct Pool<T>(FxHashSet<Arc<T>>);

impl<T: Clone + Eq + Hash> Pool<T> {
    pub fn share(&mut self, format: &T) -> Arc<T> {
        self.0.get(format).cloned().unwrap_or_else(|| {
            let shared = Arc::new(format.clone());
            self.0.insert(shared.clone());
            shared
        })
    }
}

/// Whether the word formats characters.
pub(super) fn character(format: &mut CharFormat, word: &str, value: Option<i32>, defined: &Definitions) -> bool {
    let (on, number) = (Some(value != Some(0)), value.unwrap_or(0));
    let half_points = u16::try_from(number).ok().filter(|&size| size > 0);
    match word {
        "b" => format.bold = on,
        "i" => format.italic = on,
        "ab" => format.bold_complex = on,
        "ai" => format.italic_complex = on,
        "strike" => format.strike = on,
        "striked" => format.double_strike = on,
        "outl" => format.outline = on,
        "shad" => format.shadow = on,
        "embo" => format.emboss = on,
        "impr" => format.imprint = on,
        "caps" => format.caps = on,
        "scaps" => format.small_caps = on,
        "v" => format.hidden = on,
        "webhidden" => format.hidden_on_web = on,
        "noproof" => format.no_proofing = on,
        "rtlch" => format.right_to_left = Some(true),
        "ltrch" => format.right_to_left = None,
        "f" => {
            format.font = defined.fonts.get(&number).map(|font| font.0);
            format.font_other = format.font;
        }
        "fs" => format.size = half_points,
        "afs" => format.size_complex = half_points,
        "cf" => format.color = Some(defined.color(number)),
        "ulc" => format.underline_color = Some(defined.color(number)),
        "highlight" | "chcbpat" | "cb" => {
            let fill = defined.color(number);
            format.shading = (fill != Color::Auto).then(|| crate::model::Shading { fill, ..Default::default() });
        }
        "super" | "sub" if value == Some(0) => format.script = Some(Script::Baseline),
        "super" => format.script = Some(Script::Superscript),
        "sub" => format.script = Some(Script::Subscript),
        "nosupersub" => format.script = Some(Script::Baseline),
        "up" => format.raised = Some(value.unwrap_or(6) as i16),
        "dn" => format.raised = Some((value.unwrap_or(6) as i16).saturating_neg()),
        "expndtw" => format.spacing = value,
        "charscalex" => format.scale = half_points,
        "lang" => format.language = Some(Language(number as u16)),
        "langfe" => format.language_east_asian = Some(Language(number as u16)),
        "alang" => format.language_complex = Some(Language(number as u16)),
        "revised" => format.inserted = on,
        "deleted" => format.deleted = on,
        "revauth" => format.inserted_by = Some(AuthorId(number as u16)),
        "revauthdel" => format.deleted_by = Some(AuthorId(number as u16)),
        "revdttm" => format.inserted_at = dttm::decode(number as u32),
        "revdttmdel" => format.deleted_at = dttm::decode(number as u32),
        _ => {
            let Some(style) = underline(word) else { return false };
            format.underline = Some(if value == Some(0) { Underline::None } else { style });
        }
    }
    true
}

fn underline(word: &str) -> Option<Underline> {
    Some(match word.strip_prefix("ul")? {
        "" => Underline::Single,
        "none" => Underline::None,
        "w" => Underline::Words,
        "db" => Underline::Double,
        "d" => Underline::Dotted,
        "th" => Underline::Thick,
        "dash" => Underline::Dash,
        "dashd" => Underline::DotDash,
        "dashdd" => Underline::DotDotDash,
        "ldash" => Underline::DashLong,
        "wave" => Underline::Wave,
        "hwave" => Underline::WavyHeavy,
        "uldbwave" => Underline::WavyDouble,
        "thd" => Underline::DottedHeavy,
        "thdash" => Underline::DashedHeavy,
        "thdashd" => Underline::DashDotHeavy,
        "thdashdd" => Underline::DashDotDotHeavy,
        "thldash" => Underline::DashLongHeavy,
        _ => return None,
    })
}

/// A paragraph format, and what takes several words to say.
#[derive(Clone, Default)]
pub(super) struct ParagraphWords {
    pub format: ParaFormat,
    tab: TabStop,
    /// The initial of the side that border words describe, or `x` for all four.
    side: Option<char>,
}

impl ParagraphWords {
    pub fn apply(&mut self, word: &str, value: Option<i32>, defined: &Definitions) {
        let (on, number, format) = (Some(value != Some(0)), value.unwrap_or(0), &mut self.format);
        match word {
            "ql" => format.alignment = Some(Alignment::Left),
            "qc" => format.alignment = Some(Alignment::Center),
            "qr" => format.alignment = Some(Alignment::Right),
            "qj" => format.alignment = Some(Alignment::Justified),
            "qd" => format.alignment = Some(Alignment::Distributed),
            "li" | "lin" => format.left_indent = value,
            "ri" | "rin" => format.right_indent = value,
            "fi" => format.first_line_indent = value,
            "sb" => format.space_before = value,
            "sa" => format.space_after = value,
            "sbauto" => format.auto_space_before = on,
            "saauto" => format.auto_space_after = on,
            "contextualspace" => format.contextual_spacing = on,
            "sl" if number == 0 => format.line_spacing = None,
            "sl" if number < 0 => format.line_spacing = Some(LineSpacing::Exactly(number.saturating_neg())),
            "sl" => format.line_spacing = Some(LineSpacing::AtLeast(number)),
            "slmult" => {
                if let (1, Some(LineSpacing::AtLeast(spacing))) = (number, format.line_spacing) {
                    format.line_spacing = Some(LineSpacing::Multiple(spacing));
                }
            }
            "keep" => format.keep_together = on,
            "keepn" => format.keep_with_next = on,
            "pagebb" => format.page_break_before = on,
            "widctlpar" | "nowidctlpar" => format.widow_control = Some(word == "widctlpar"),
            "rtlpar" | "ltrpar" => format.right_to_left = (word == "rtlpar").then_some(true),
            "outlinelevel" => format.outline_level = Some(u8::try_from(number).map_or(9, |level| level.min(9))),
            "ilvl" => format.list_level = Some(number.clamp(0, 8) as u8),
            "cbpat" => format.shading.get_or_insert_default().fill = defined.color(number),
            "tqc" => self.tab.kind = TabKind::Center,
            "tqr" => self.tab.kind = TabKind::Right,
            "tqdec" => self.tab.kind = TabKind::Decimal,
            "tldot" => self.tab.leader = TabLeader::Dot,
            "tlhyph" => self.tab.leader = TabLeader::Hyphen,
            "tlul" => self.tab.leader = TabLeader::Underscore,
            "tx" if format.tabs.0.len() < MOST_TAB_STOPS => {
                format.tabs.set(TabStop { position: number, ..std::mem::take(&mut self.tab) });
            }
            "brdrt" | "brdrl" | "brdrb" | "brdrr" | "box" => self.side = word.chars().last(),
            "brdrbtw" | "brdrbar" | "chbrdr" | "trowd" => self.side = None,
            _ => border(&mut format.borders, self.side, word, number, defined),
        }
    }
}

/// Applies a word that describes a line to the side with this initial.
pub(super) fn border(borders: &mut Borders, side: Option<char>, word: &str, number: i32, defined: &Definitions) {
    let (Some(side), Some(word)) = (side, word.strip_prefix("br")) else { return };
    let Borders { top, left, bottom, right } = borders;
    for (_, line) in "tlbr".chars().zip([top, left, bottom, right]).filter(|(name, _)| side == *name || side == 'x') {
        let line: &mut Border = line.get_or_insert_default();
        match word {
            "drs" | "drhair" => line.style = BorderStyle::Single,
            "drth" => line.style = BorderStyle::Thick,
            "drdb" => line.style = BorderStyle::Double,
            "drdot" => line.style = BorderStyle::Dotted,
            "drdash" => line.style = BorderStyle::Dashed,
            "drw" => line.width = (number.clamp(0, 255) * 2 / 5) as u8,
            "drcf" => line.color = defined.color(number),
            "sp" => line.space = (number / 20).clamp(0, 31) as u8,
            _ => {}
        }
    }
}

/// Whether the word sets up the pages of the whole document, and so of each section that does not say otherwise.
pub(super) fn is_page_default(word: &str) -> bool {
    matches!(word, "paperw" | "paperh" | "margl" | "margr" | "margt" | "margb" | "gutter" | "landscape")
}

/// Whether the word formats sections.
pub(super) fn section(format: &mut SectionFormat, word: &str, value: Option<i32>) -> bool {
    match word {
        "paperw" | "pgwsxn" => format.page_width = value,
        "paperh" | "pghsxn" => format.page_height = value,
        "margl" | "marglsxn" => format.left_margin = value,
        "margr" | "margrsxn" => format.right_margin = value,
        "margt" | "margtsxn" => format.top_margin = value,
        "margb" | "margbsxn" => format.bottom_margin = value,
        "gutter" | "guttersxn" => format.gutter = value,
        "landscape" | "lndscpsxn" => format.landscape = Some(true),
        "headery" => format.header_distance = value,
        "footery" => format.footer_distance = value,
        "titlepg" => format.title_page = Some(true),
        "rtlsect" => format.right_to_left = Some(true),
        "cols" => format.column_count = value.and_then(|count| count.try_into().ok()),
        "colsx" => format.column_spacing = value,
        "pgnrestart" => format.restart_page_numbers = Some(true),
        "pgnstarts" => format.first_page_number = value.and_then(|first| first.try_into().ok()),
        "sbknone" => format.start = Some(SectionStart::Continuous),
        "sbkcol" => format.start = Some(SectionStart::NextColumn),
        "sbkpage" => format.start = Some(SectionStart::NextPage),
        "sbkeven" => format.start = Some(SectionStart::EvenPage),
        "sbkodd" => format.start = Some(SectionStart::OddPage),
        _ => return false,
    }
    true
}

/// RTF repeats a style's formatting wherever the style is used. This leaves only what differs.
pub(super) fn without_style(format: &mut CharFormat, style: &CharFormat) {
    macro_rules! drop_equal {
        ($($field:ident)*) => { $(if format.$field == style.$field { format.$field = None; })* };
    }
    drop_equal!(bold italic bold_complex italic_complex caps small_caps font font_other size size_complex color);
    drop_equal!(underline language language_east_asian language_complex);
}
