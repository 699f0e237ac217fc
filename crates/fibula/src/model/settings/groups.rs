//! Settings that belong together.

use serde::Serialize;

use crate::model::FontId;
use crate::model::define::vocabulary;

/// What may be edited. Word 2003 added `mode`, and sets the older flags to match for earlier versions.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Protection {
    pub mode: Option<EditingMode>,
    pub is_enforced: bool,
    pub comments_only: bool,
    pub forms_only: bool,
    pub tracked_changes_only: bool,
    pub comments_mean_read_only: bool,
    /// `comments_only` is set just for versions that cannot lock styles.
    pub comments_stand_for_style_lock: bool,
    pub styles_locked: bool,
    pub style_lock_enforced: bool,
    pub macros_locked: bool,
    pub read_only_recommended: bool,
    /// Of the password that lifts the protection, or 0.
    #[serde(skip)]
    pub password_hash: Option<u32>,
    /// What Word asks for before it lets the file be changed.
    #[serde(skip)]
    pub write_password: Option<String>,
}

impl Protection {
    /// Says in `mode` too what only the older flags say.
    pub fn complete(&mut self) {
        if let (None, Some(mode)) = (self.mode, self.enforced_mode()) {
            (self.mode, self.is_enforced) = (Some(mode), true);
        }
    }

    /// The restriction that is in force.
    pub fn enforced_mode(&self) -> Option<EditingMode> {
        if self.forms_only {
            Some(EditingMode::Forms)
        } else if self.tracked_changes_only {
            Some(EditingMode::TrackedChanges)
        } else if self.comments_only && !self.comments_stand_for_style_lock {
            Some(if self.comments_mean_read_only { EditingMode::ReadOnly } else { EditingMode::Comments })
        } else {
            None
        }
    }
}

vocabulary! {
    EditingMode {
        TrackedChanges = 0 "trackedChanges", Comments = 1 "comments", Forms = 2 "forms", ReadOnly = 3 "readOnly",
    }
}

/// How the document was shown when it was saved.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct WindowSettings {
    pub kind: Option<ViewKind>,
    pub zoom: Option<Zoom>,
    pub zoom_percent: Option<u16>,
    /// The deepest that outline view shows, from 0.
    pub outline_level: Option<u16>,
    pub shades_merge_fields: bool,
    pub shows_changes: Option<bool>,
    pub prints_changes: Option<bool>,
    pub shows_markup: Option<bool>,
    pub shows_comments: Option<bool>,
    pub shows_insertions_and_deletions: Option<bool>,
    pub shows_format_changes: Option<bool>,
    pub shows_ink: Option<bool>,
    /// The bits of `stylePaneFormatFilter` in ECMA-376.
    pub style_filter: Option<u16>,
    /// The number of `stylePaneSortMethod` in ECMA-376.
    pub style_order: Option<u16>,
}

vocabulary! {
    ViewKind {
        Default = 0 "none", Print = 1 "print", Outline = 2 "outline", MasterPages = 3 "masterPages",
        Normal = 4 "normal", Web = 5 "web",
    }
}

vocabulary! {
    Zoom { Percent = 0 "none", FullPage = 1 "fullPage", BestFit = 2 "bestFit", TextFit = 3 "textFit", }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Proofing {
    pub spelling_checked: bool,
    pub spelling_clean: bool,
    pub grammar_checked: bool,
    pub grammar_clean: bool,
}

/// For East Asian text.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Typography {
    pub compression: Option<Compression>,
    pub line_breaking: Option<LineBreaking>,
    /// The language that the two lists of characters are for.
    pub custom_language: Option<LineBreakLanguage>,
    pub no_break_before: String,
    pub no_break_after: String,
}

vocabulary! {
    Compression {
        None = 0 "doNotCompress", Punctuation = 1 "compressPunctuation",
        PunctuationAndKana = 2 "compressPunctuationAndJapaneseKana",
    }
}

vocabulary! {
    LineBreaking { Normal = 0 "normal", Strict = 1 "strict", Custom = 2 "custom", }
}

vocabulary! {
    LineBreakLanguage {
        Japanese = 1 "ja-JP", SimplifiedChinese = 2 "zh-CN", Korean = 3 "ko-KR", TraditionalChinese = 4 "zh-TW",
    }
}

/// What shapes snap to, in twips.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct DrawingGrid {
    pub horizontal_origin: Option<u16>,
    pub vertical_origin: Option<u16>,
    pub horizontal_spacing: Option<u16>,
    pub vertical_spacing: Option<u16>,
    pub horizontal_lines_every: Option<u16>,
    pub vertical_lines_every: Option<u16>,
}

/// For saving as a web page.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct WebSettings {
    /// Whether the rest was ever chosen.
    pub is_set: bool,
    pub code_page: Option<u16>,
    pub relies_on_css: bool,
    pub relies_on_vml: bool,
    pub allows_png: bool,
    pub uses_folder: bool,
    pub uses_long_names: bool,
    pub saves_smart_tags: bool,
    pub screen_size: Option<ScreenSize>,
    pub pixels_per_inch: Option<u16>,
}

vocabulary! {
    ScreenSize {
        Pixels544x376 = 0 "544x376", Pixels640x480 = 1 "640x480", Pixels720x512 = 2 "720x512",
        Pixels800x600 = 3 "800x600", Pixels1024x768 = 4 "1024x768", Pixels1152x882 = 5 "1152x882",
        Pixels1152x900 = 6 "1152x900", Pixels1280x1024 = 7 "1280x1024", Pixels1600x1200 = 8 "1600x1200",
        Pixels1800x1440 = 9 "1800x1440", Pixels1920x1200 = 10 "1920x1200",
    }
}

/// The pages of reading view, frozen so that ink stays in place.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct ReadingLayout {
    pub is_frozen: bool,
    pub has_actual_pages: bool,
    pub width: Option<u32>,
    pub height: Option<u32>,
    pub font_percent: Option<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct MathSettings {
    pub font: Option<FontId>,
    pub operator_break: Option<OperatorBreak>,
    pub minus_break: Option<MinusBreak>,
    pub alignment: Option<MathAlignment>,
    pub small_fractions: bool,
    pub integral_limits: Option<LimitPlace>,
    pub other_limits: Option<LimitPlace>,
    pub uses_display_defaults: bool,
    pub wraps_left: bool,
    pub left_margin: Option<u32>,
    pub right_margin: Option<u32>,
    pub wrap_indent: Option<u32>,
}

vocabulary! {
    OperatorBreak { Before = 0 "before", After = 1 "after", Repeat = 2 "repeat", }
}

vocabulary! {
    MinusBreak { MinusMinus = 0 "--", PlusMinus = 1 "+-", MinusPlus = 2 "-+", }
}

vocabulary! {
    MathAlignment { CenterGroup = 1 "centerGroup", Center = 2 "center", Left = 3 "left", Right = 4 "right", }
}

vocabulary! {
    LimitPlace { Beside = 0 "subSup", UnderAndOver = 1 "undOvr", }
}
