//! settings.xml and webSettings.xml (ECMA-376 part 1, 17.15).

use std::ops::RangeInclusive;

use super::Writer;
use super::package::{Part, Relations};
use super::theme::color_mapping;
use crate::base::Result;
use crate::base::xml::{Value, Xml};
use crate::model::{
    Compatibility, DocumentType, LineBreaking, NoteKind, Protection, Settings, StyleId, Switch, ViewKind, Vocabulary,
    WindowSettings, Zoom,
};

/// Word 2003's, in which Word lays out every .doc file.
const COMPATIBILITY_MODE: u8 = 11;
const DEFAULT_HYPHENATION_ZONE: u16 = 360;
const DEFAULT_GRID_SPACING: u16 = 180;
const DEFAULT_STYLE_FILTER: u16 = 0x5024;
const DEFAULT_STYLE_ORDER: u16 = 1;

fn value(xml: &mut Xml, name: &'static str, value: Option<impl Value>) {
    if let Some(value) = value {
        xml.open(name).attr("w:val", value).close();
    }
}

fn flag(xml: &mut Xml, name: &'static str, is_on: bool) {
    if is_on {
        xml.empty(name);
    }
}

fn named_flag(xml: &mut Xml, name: &str) {
    xml.raw("<w:").raw(name).raw("/>");
}

/// Those of a stretch of the schema that are on.
fn switches(xml: &mut Xml, settings: &Settings, stretch: RangeInclusive<Switch>) {
    settings.switches.range(stretch).for_each(|switch| named_flag(xml, switch.name()));
}

fn switch(xml: &mut Xml, settings: &Settings, switch: Switch) {
    switches(xml, settings, switch..=switch);
}

fn positive<T: Default + PartialOrd>(number: Option<T>) -> Option<T> {
    number.filter(|number| *number > T::default())
}

impl Writer<'_> {
    pub(super) fn settings_part(&mut self, main: &mut Relations) -> Result<()> {
        use Switch::*;
        let settings = &self.document.settings;
        let mut part = Part::new("w:settings");
        let Part { xml, relations, .. } = &mut part;
        if settings.protection.read_only_recommended {
            xml.open("w:writeProtection").attr("w:recommended", true).close();
        }
        window(xml, &settings.view);
        switches(xml, settings, RemovePersonalInformation..=HideGrammaticalErrors);
        let proofing = &settings.proofing;
        let clean = |is_clean: bool| is_clean.then_some("clean");
        xml.open("w:proofState").attr_if("w:spelling", clean(proofing.spelling_checked && proofing.spelling_clean));
        xml.attr_if("w:grammar", clean(proofing.grammar_checked && proofing.grammar_clean)).close_or_drop();
        if let Some(path) = &settings.attached_template {
            xml.open("w:attachedTemplate")
                .attr("r:id", relations.external("attachedTemplate", &file_url(path)))
                .close();
        }
        switch(xml, settings, LinkStyles);
        style_pane(xml, &settings.view);
        let document_type = settings.document_type.filter(|&kind| kind != DocumentType::NotSpecified);
        value(xml, "w:documentType", document_type.map(Vocabulary::name));
        revision_view(xml, &settings.view);
        switches(xml, settings, TrackRevisions..=DoNotTrackFormatting);
        protection(xml, &settings.protection);
        switches(xml, settings, AutoFormatOverride..=StyleLockQfSet);
        value(xml, "w:defaultTabStop", settings.default_tab_stop);
        switch(xml, settings, AutoHyphenation);
        value(xml, "w:consecutiveHyphenLimit", positive(settings.consecutive_hyphen_limit));
        value(
            xml,
            "w:hyphenationZone",
            positive(settings.hyphenation_zone).filter(|&zone| zone != DEFAULT_HYPHENATION_ZONE),
        );
        switches(xml, settings, DoNotHyphenateCaps..=ShowEnvelope);
        self.chosen_styles(xml);
        flag(xml, "w:evenAndOddHeaders", settings.even_and_odd_headers);
        switches(xml, settings, BookFoldRevPrinting..=BookFoldPrinting);
        value(xml, "w:bookFoldPrintingSheets", positive(settings.booklet_pages));
        grid(xml, settings);
        typography(xml, settings);
        switches(xml, settings, DoNotValidateAgainstSchema..=UseXsltWhenSaving);
        if let Some(path) = &settings.save_transform {
            xml.open("w:saveThroughXslt").attr("r:id", relations.external("transform", &file_url(path))).close();
        }
        switch(xml, settings, AlwaysMergeEmptyNamespace);
        self.note_settings(xml);
        compatibility(xml, settings);
        variables(xml, settings);
        self.math(xml);
        if let Some(theme) = &self.document.theme {
            color_mapping(xml, theme);
        }
        switches(xml, settings, DoNotIncludeSubdocsInStats..=DoNotAutoCompressPictures);
        reading_layout(xml, settings);
        switch(xml, settings, DoNotEmbedSmartTags);
        main.internal("settings", "settings.xml");
        self.package.add_word_part("settings", "settings", part)
    }

    pub(super) fn web_settings_part(&mut self, main: &mut Relations) -> Result<()> {
        let web = &self.document.settings.web;
        if !web.is_set {
            return Ok(());
        }
        let mut part = Part::new("w:webSettings");
        let xml = &mut part.xml;
        let encoding = web.code_page.and_then(codepage::to_encoding);
        value(xml, "w:encoding", encoding.map(|encoding| encoding.name()));
        flag(xml, "w:relyOnVML", web.relies_on_vml);
        flag(xml, "w:allowPNG", web.allows_png);
        flag(xml, "w:doNotRelyOnCSS", !web.relies_on_css);
        flag(xml, "w:doNotOrganizeInFolder", !web.uses_folder);
        flag(xml, "w:doNotUseLongFileNames", !web.uses_long_names);
        value(xml, "w:pixelsPerInch", positive(web.pixels_per_inch));
        value(xml, "w:targetScreenSz", web.screen_size.map(Vocabulary::name));
        flag(xml, "w:saveSmartTagsAsXml", web.saves_smart_tags);
        main.internal("webSettings", "webSettings.xml");
        self.package.add_word_part("webSettings", "webSettings", part)
    }

    fn chosen_styles(&self, xml: &mut Xml) {
        /// Normal and Table Normal, which need no mention.
        const DEFAULTS: [StyleId; 2] = [StyleId(0), StyleId(11)];
        let settings = &self.document.settings;
        let chosen = [
            ("w:clickAndTypeStyle", settings.click_and_type_style),
            ("w:defaultTableStyle", settings.default_table_style),
        ];
        for (name, style) in chosen {
            value(
                xml,
                name,
                style.filter(|style| !DEFAULTS.contains(style)).and_then(|style| self.style_names.id(Some(style))),
            );
        }
    }

    fn note_settings(&mut self, xml: &mut Xml) {
        let document = self.document;
        let kinds = [
            (
                NoteKind::Footnote,
                "w:footnotePr",
                "w:footnote",
                &document.settings.footnotes,
                &document.footnote_separators,
            ),
            (NoteKind::Endnote, "w:endnotePr", "w:endnote", &document.settings.endnotes, &document.endnote_separators),
        ];
        for (kind, properties, reference, numbering, separators) in kinds {
            xml.open(properties);
            self.note_numbering(xml, kind, numbering);
            if self.notes_in_use(kind) {
                for id in -1..=i32::from(separators.notice.is_some()) {
                    xml.open(reference).attr("w:id", id).close();
                }
            }
            xml.close_or_drop();
        }
    }

    fn math(&self, xml: &mut Xml) {
        fn value(xml: &mut Xml, name: &'static str, value: Option<impl Value>) {
            if let Some(value) = value {
                xml.open(name).attr("m:val", value).close();
            }
        }
        let math = &self.document.settings.math;
        // Programs that know nothing of these settings fill them with zeros, which is no alignment.
        let Some(alignment) = math.alignment else { return };
        xml.open("m:mathPr");
        let font = math.font.and_then(|font| self.document.fonts.get(usize::from(font.0)));
        value(xml, "m:mathFont", font.map(|font| &font.name));
        value(xml, "m:brkBin", math.operator_break.map(Vocabulary::name));
        value(xml, "m:brkBinSub", math.minus_break.map(Vocabulary::name));
        value(xml, "m:smallFrac", Some(math.small_fractions));
        value(xml, "m:dispDef", Some(math.uses_display_defaults));
        value(xml, "m:lMargin", math.left_margin);
        value(xml, "m:rMargin", math.right_margin);
        value(xml, "m:defJc", Some(alignment.name()));
        value(xml, "m:wrapIndent", math.wrap_indent.filter(|_| math.wraps_left));
        flag(xml, "m:wrapRight", !math.wraps_left);
        value(xml, "m:intLim", math.integral_limits.map(Vocabulary::name));
        value(xml, "m:naryLim", math.other_limits.map(Vocabulary::name));
        xml.close();
    }
}

fn window(xml: &mut Xml, view: &WindowSettings) {
    const PERCENTS: RangeInclusive<u16> = 10..=500;
    value(
        xml,
        "w:view",
        view.kind.filter(|kind| !matches!(kind, ViewKind::Default | ViewKind::Print)).map(Vocabulary::name),
    );
    xml.open("w:zoom").attr_if("w:val", view.zoom.filter(|&zoom| zoom != Zoom::Percent).map(Vocabulary::name));
    xml.attr("w:percent", view.zoom_percent.filter(|percent| PERCENTS.contains(percent)).unwrap_or(100)).close();
}

fn style_pane(xml: &mut Xml, view: &WindowSettings) {
    let numbers = [
        ("w:stylePaneFormatFilter", positive(view.style_filter).filter(|&filter| filter != DEFAULT_STYLE_FILTER)),
        ("w:stylePaneSortMethod", view.style_order.filter(|&order| order != DEFAULT_STYLE_ORDER && order <= 5)),
    ];
    for (name, number) in numbers {
        value(xml, name, number.map(|number| format!("{number:04X}")));
    }
}

fn revision_view(xml: &mut Xml, view: &WindowSettings) {
    let kinds = [
        ("w:markup", view.shows_markup),
        ("w:comments", view.shows_comments),
        ("w:insDel", view.shows_insertions_and_deletions),
        ("w:formatting", view.shows_format_changes),
    ];
    // Programs that know nothing of these settings leave them all clear.
    if kinds.iter().all(|&(_, is_shown)| is_shown != Some(true)) {
        return;
    }
    xml.open("w:revisionView");
    for (name, is_shown) in kinds.into_iter().chain([("w:inkAnnotations", view.shows_ink)]) {
        xml.attr_if(name, is_shown.filter(|is_shown| !is_shown));
    }
    xml.close_or_drop();
}

fn protection(xml: &mut Xml, protection: &Protection) {
    let mode = protection.enforced_mode();
    if mode.is_some() || protection.styles_locked {
        xml.open("w:documentProtection").attr_if("w:edit", mode.map(Vocabulary::name));
        xml.attr_if("w:formatting", protection.styles_locked.then_some(true));
        xml.attr("w:enforcement", mode.is_some() || protection.style_lock_enforced).close();
    }
}

fn grid(xml: &mut Xml, settings: &Settings) {
    let grid = &settings.grid;
    let spacing = |twips| positive(twips).filter(|&twips| twips != DEFAULT_GRID_SPACING);
    value(xml, "w:drawingGridHorizontalSpacing", spacing(grid.horizontal_spacing));
    value(xml, "w:drawingGridVerticalSpacing", spacing(grid.vertical_spacing));
    value(xml, "w:displayHorizontalDrawingGridEvery", grid.horizontal_lines_every.filter(|&every| every != 1));
    value(xml, "w:displayVerticalDrawingGridEvery", grid.vertical_lines_every.filter(|&every| every != 1));
    if settings.switches.contains(&Switch::DoNotUseMarginsForDrawingGridOrigin) {
        switch(xml, settings, Switch::DoNotUseMarginsForDrawingGridOrigin);
        value(xml, "w:drawingGridHorizontalOrigin", grid.horizontal_origin);
        value(xml, "w:drawingGridVerticalOrigin", grid.vertical_origin);
    }
}

fn typography(xml: &mut Xml, settings: &Settings) {
    let typography = &settings.typography;
    switches(xml, settings, Switch::DoNotShadeFormData..=Switch::NoPunctuationKerning);
    value(xml, "w:characterSpacingControl", Some(typography.compression.unwrap_or_default().name()));
    switch(xml, settings, Switch::PrintTwoOnOne);
    let is_strict = typography.line_breaking == Some(LineBreaking::Strict);
    flag(xml, "w:strictFirstAndLastChars", is_strict || settings.switches.contains(&Switch::StrictFirstAndLastChars));
    if let Some(language) = typography.custom_language {
        let lists = [
            ("w:noLineBreaksAfter", &typography.no_break_after),
            ("w:noLineBreaksBefore", &typography.no_break_before),
        ];
        for (name, characters) in lists.into_iter().filter(|(_, characters)| !characters.is_empty()) {
            xml.open(name).attr("w:lang", language.name()).attr("w:val", characters).close();
        }
    }
}

fn compatibility(xml: &mut Xml, settings: &Settings) {
    xml.open("w:compat");
    settings.compatibility.iter().copied().map(Compatibility::name).for_each(|name| named_flag(xml, name));
    // A .doc file repeats its table styles as direct formatting, so paragraph styles have the last word in its tables.
    for (name, value) in [("compatibilityMode", COMPATIBILITY_MODE), ("overrideTableStyleFontSizeAndJustification", 1)]
    {
        xml.open("w:compatSetting").attr("w:name", name).attr("w:uri", "http://schemas.microsoft.com/office/word");
        xml.attr("w:val", value).close();
    }
    xml.close();
}

fn variables(xml: &mut Xml, settings: &Settings) {
    xml.open("w:docVars");
    for variable in settings.variables.iter().filter(|variable| !variable.name.is_empty()) {
        xml.open("w:docVar").attr("w:name", &variable.name).attr("w:val", escape_controls(&variable.value)).close();
    }
    xml.close_or_drop();
}

/// Spells the characters that XML cannot hold as `_x0001_` (ECMA-376 part 1, 22.9.2.19).
fn escape_controls(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (index, character) in text.char_indices() {
        let looks_escaped = matches!(text.as_bytes()[index..], [b'_', b'x', _, _, _, _, b'_', ..]);
        if looks_escaped || (character < ' ' && !matches!(character, '\t' | '\n' | '\r')) {
            escaped.push_str(&format!("_x{:04X}_", u32::from(character)));
        } else {
            escaped.push(character);
        }
    }
    escaped
}

fn reading_layout(xml: &mut Xml, settings: &Settings) {
    let layout = &settings.reading_layout;
    if let (true, Some(width), Some(height), Some(percent)) =
        (layout.is_frozen, layout.width, layout.height, layout.font_percent)
    {
        xml.open("w:readModeInkLockDown").attr("w:actualPg", layout.has_actual_pages);
        xml.attr("w:w", width).attr("w:h", height).attr("w:fontSz", percent).close();
    }
}

/// A Windows path as Word spells it in a relationship.
fn file_url(path: &str) -> String {
    if path.contains("://") {
        return path.replace(' ', "%20");
    }
    let is_absolute = matches!(path.as_bytes(), [_, b':', ..] | [b'\\', b'\\', ..]);
    let mut url = String::from(if is_absolute { "file:///" } else { "" });
    for (index, character) in path.char_indices() {
        if character.is_ascii_control() || " \"#%<>[]^`{|}".contains(character) || (character == ':' && index != 1) {
            url.push_str(&format!("%{:02X}", u32::from(character)));
        } else {
            url.push(character);
        }
    }
    url
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_template_path_becomes_a_file_url() {
        assert_eq!(file_url(r"C:\My files\#1.dot"), r"file:///C:\My%20files\%231.dot");
        assert_eq!(file_url("Letter.dot"), "Letter.dot");
    }

    #[test]
    fn control_characters_in_a_variable_survive() {
        assert_eq!(escape_controls("a\u{1}_x0041_"), "a_x0001__x005F_x0041_");
    }
}
