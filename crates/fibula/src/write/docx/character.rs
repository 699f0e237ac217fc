//! Character formatting: `w:rPr`.

use std::sync::Arc;

use super::Writer;
use super::decoration::Properties;
use crate::base::xml::Xml;
use crate::model::{Brackets, CharFormat, FontId, Language, Vocabulary};

const WIDEST_SCALE: u16 = 600;

impl Writer<'_> {
    pub(super) fn font_name(&self, font: Option<FontId>) -> Option<&str> {
        Some(self.document.fonts.get(usize::from(font?.0))?.name.as_str()).filter(|name| !name.is_empty())
    }

    /// The `w:rPr` of a run.
    pub(super) fn run_format(&mut self, xml: &mut Xml, format: &Arc<CharFormat>) {
        xml.open("w:rPr");
        self.shared_character_properties(xml, format);
        xml.close_or_drop();
    }

    /// The `w:rPr` of a paragraph mark, which also says whether the mark is a tracked change.
    pub(super) fn mark_format(&mut self, xml: &mut Xml, format: &Arc<CharFormat>) {
        xml.open("w:rPr");
        self.tracked_mark(xml, format);
        self.shared_character_properties(xml, format);
        xml.close_or_drop();
    }

    /// Says that a paragraph mark or a row is inserted or deleted.
    pub(super) fn tracked_mark(&self, xml: &mut Xml, format: &CharFormat) {
        if format.inserted == Some(true) {
            self.open_change(xml, "w:ins", format.inserted_by, format.inserted_at);
            xml.close();
        }
        if format.deleted == Some(true) {
            self.open_deletion(xml, format);
            xml.close();
        }
    }

    /// Before Word 97 a deletion had no author and date of its own.
    pub(super) fn open_deletion(&self, xml: &mut Xml, format: &CharFormat) {
        self.open_change(
            xml,
            "w:del",
            format.deleted_by.or(format.inserted_by),
            format.deleted_at.or(format.inserted_at),
        );
    }

    /// The `w:rPr` of a style or a list level.
    pub(super) fn character_format(&self, xml: &mut Xml, format: &CharFormat) {
        xml.open("w:rPr");
        self.character_properties(xml, format);
        xml.close_or_drop();
    }

    fn shared_character_properties(&mut self, xml: &mut Xml, format: &Arc<CharFormat>) {
        self.write_once(xml, Arc::as_ptr(format).addr(), |writer, xml| writer.character_properties(xml, format));
        if let Some(change) = &format.change {
            self.open_change(xml, "w:rPrChange", Some(change.author), change.date);
            xml.open("w:rPr");
            self.character_properties(xml, change.before.as_ref().unwrap_or(format));
            xml.close().close();
        }
    }

    /// Adds the XML of a format of the document, spelling it only the first time.
    pub(super) fn write_once(&mut self, xml: &mut Xml, address: usize, spell: impl FnOnce(&Self, &mut Xml)) {
        if let Some(written) = self.written_formats.get(&address) {
            xml.raw(written);
            return;
        }
        let mut properties = Xml::default();
        spell(self, &mut properties);
        let properties = properties.finish();
        xml.raw(&properties);
        self.written_formats.insert(address, properties.into());
    }

    fn character_properties(&self, xml: &mut Xml, format: &CharFormat) {
        self.warn_of_uninterpreted(&format.uninterpreted, "character formatting");
        xml.value("w:rStyle", self.style_names.id(format.style));
        xml.open("w:rFonts").attr_if("w:ascii", self.font_name(format.font));
        xml.attr_if("w:eastAsia", self.font_name(format.font_east_asian));
        xml.attr_if("w:hAnsi", self.font_name(format.font_other)).attr_if("w:cs", self.font_name(format.font_complex));
        xml.attr_if("w:hint", format.font_hint.map(Vocabulary::name)).close_or_drop();
        xml.switch("w:b", format.bold).switch("w:bCs", format.bold_complex);
        xml.switch("w:i", format.italic).switch("w:iCs", format.italic_complex);
        xml.switch("w:caps", format.caps).switch("w:smallCaps", format.small_caps);
        xml.switch("w:strike", format.strike).switch("w:dstrike", format.double_strike);
        xml.switch("w:outline", format.outline).switch("w:shadow", format.shadow);
        xml.switch("w:emboss", format.emboss).switch("w:imprint", format.imprint);
        xml.switch("w:noProof", format.no_proofing).switch("w:snapToGrid", format.snap_to_grid);
        xml.switch("w:vanish", format.hidden).switch("w:webHidden", format.hidden_on_web);
        xml.value("w:color", format.color.map(|color| color.to_string())).value("w:spacing", format.spacing);
        xml.value("w:w", format.scale.map(|scale| scale.min(WIDEST_SCALE))).value("w:kern", format.kerning);
        xml.value("w:position", format.raised).value("w:sz", format.size).value("w:szCs", format.size_complex);
        xml.word("w:highlight", format.highlight);
        xml.open("w:u").attr_if("w:val", format.underline.map(Vocabulary::name));
        xml.attr_if("w:color", format.underline_color.map(|color| color.to_string())).close_or_drop();
        xml.word("w:effect", format.animation).border("w:bdr", format.border).shading(format.shading);
        if let Some(fit) = format.fit_text.filter(|fit| fit.width != 0) {
            xml.open("w:fitText").attr("w:val", fit.width.unsigned_abs()).attr("w:id", fit.id).close();
        }
        xml.word("w:vertAlign", format.script).switch("w:rtl", format.right_to_left);
        xml.switch("w:cs", format.complex_script).word("w:em", format.emphasis_mark);
        let tag = |language: Option<Language>| language.map(|language| language.tag().unwrap_or("x-none"));
        xml.open("w:lang")
            .attr_if("w:val", tag(format.language))
            .attr_if("w:eastAsia", tag(format.language_east_asian));
        xml.attr_if("w:bidi", tag(format.language_complex)).close_or_drop();
        if let Some(layout) = format.east_asian_layout {
            let brackets = Some(layout.brackets).filter(|&brackets| brackets != Brackets::None);
            xml.open("w:eastAsianLayout")
                .attr("w:id", layout.id)
                .attr_if("w:combine", layout.two_lines_in_one.then_some(true));
            xml.attr_if("w:combineBrackets", brackets.map(Vocabulary::name));
            xml.attr_if("w:vert", layout.horizontal_in_vertical.then_some(true));
            xml.attr_if("w:vertCompress", layout.compressed.then_some(true)).close();
        }
        xml.switch("w:specVanish", format.style_separator);
    }
}
