//! Sections, with their headers and footers: `w:sectPr`.

use super::Writer;
use super::decoration::{Properties, unsigned};
use super::package::Part;
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{
    BorderedPages, Layer, NoteKind, NoteNumbering, NotePosition, NumberFormat, PageStories, Section, SectionFormat,
    Vocabulary,
};

/// Half an inch, where the file gives no distance (MS-DOC 2.6.4).
const DEFAULT_DISTANCE: i32 = 720;
const MOST_COLUMNS: usize = 45;

impl<'a> Writer<'a> {
    pub(super) fn section_format(&mut self, part: &mut Part, section: &'a Section) -> Result<()> {
        part.xml.open("w:sectPr");
        self.page_stories(part, &section.headers, ["header", "w:hdr", "w:headerReference"])?;
        self.page_stories(part, &section.footers, ["footer", "w:ftr", "w:footerReference"])?;
        let xml = &mut part.xml;
        self.section_properties(xml, &section.format);
        if let Some(change) = &section.format.change {
            self.open_change(xml, "w:sectPrChange", Some(change.author), change.date);
            xml.open("w:sectPr");
            self.section_properties(xml, change.before.as_ref().unwrap_or(&section.format));
            xml.close().close();
        }
        xml.close();
        Ok(())
    }

    fn page_stories(
        &mut self,
        main: &mut Part,
        stories: &'a PageStories,
        [kind, root, reference]: [&'static str; 3],
    ) -> Result<()> {
        for (pages, blocks) in [("even", &stories.even), ("default", &stories.default), ("first", &stories.first)] {
            let Some(blocks) = blocks else { continue };
            self.page_stories += 1;
            let name = format!("{kind}{}", self.page_stories);
            let mut part = Part::new(root);
            self.story(&mut part, blocks)?;
            self.package.add_word_part(&name, kind, part)?;
            let id = main.relations.internal(kind, &format!("{name}.xml"));
            main.xml.open(reference).attr("w:type", pages).attr("r:id", id).close();
        }
        Ok(())
    }

    /// The children of `w:footnotePr` or `w:endnotePr`, without what is the default.
    pub(super) fn note_numbering(&self, xml: &mut Xml, kind: NoteKind, numbering: &NoteNumbering) {
        let (usual_position, usual_format) = match kind {
            NoteKind::Footnote => (NotePosition::PageBottom, NumberFormat::Decimal),
            NoteKind::Endnote => (NotePosition::DocumentEnd, NumberFormat::LowerRoman),
        };
        let is_possible = |&position: &NotePosition| kind == NoteKind::Footnote || position == NotePosition::SectionEnd;
        xml.word("w:pos", numbering.position.filter(|&position| position != usual_position).filter(is_possible));
        xml.word("w:numFmt", numbering.format.filter(|&format| format != usual_format));
        xml.value("w:numStart", numbering.start.filter(|&start| start != 1));
        xml.word("w:numRestart", numbering.restart.filter(|&restart| restart != Default::default()));
    }

    fn section_properties(&self, xml: &mut Xml, format: &SectionFormat) {
        self.warn_of_uninterpreted(&format.uninterpreted, "section formatting");
        let settings = &self.document.settings;
        for (name, kind, of_document, own) in [
            ("w:footnotePr", NoteKind::Footnote, &settings.footnotes, &format.footnotes),
            ("w:endnotePr", NoteKind::Endnote, &settings.endnotes, &format.endnotes),
        ] {
            let mut numbering = of_document.clone();
            numbering.overlay(own);
            xml.open(name);
            self.note_numbering(xml, kind, &numbering);
            xml.close_or_drop();
        }
        xml.word("w:type", format.start);
        page(xml, format);
        numbers(xml, format);
        columns(xml, format);
        xml.switch("w:formProt", format.unprotected.map(|unprotected| !unprotected));
        xml.word("w:vAlign", format.vertical_alignment).flag("w:noEndnote", format.show_endnotes == Some(false));
        xml.switch("w:titlePg", format.title_page).word("w:textDirection", format.text_flow);
        xml.switch("w:bidi", format.right_to_left).switch("w:rtlGutter", format.gutter_on_right);
        xml.open("w:docGrid").attr_if("w:type", format.grid.map(Vocabulary::name));
        xml.attr_if("w:linePitch", format.grid_line_pitch).attr_if("w:charSpace", format.grid_character_spacing);
        xml.close_or_drop();
    }
}

fn page(xml: &mut Xml, format: &SectionFormat) {
    xml.open("w:pgSz").attr_if("w:w", unsigned(format.page_width)).attr_if("w:h", unsigned(format.page_height));
    xml.attr_if("w:orient", (format.landscape == Some(true)).then_some("landscape"));
    xml.attr_if("w:code", format.paper_code).close_or_drop();
    if let (Some(top), Some(bottom)) = (format.top_margin, format.bottom_margin) {
        let side = |twips: Option<i32>, default| twips.unwrap_or(default).max(0);
        xml.open("w:pgMar").attr("w:top", top).attr("w:right", side(format.right_margin, 0));
        xml.attr("w:bottom", bottom).attr("w:left", side(format.left_margin, 0));
        xml.attr("w:header", side(format.header_distance, DEFAULT_DISTANCE));
        xml.attr("w:footer", side(format.footer_distance, DEFAULT_DISTANCE));
        xml.attr("w:gutter", side(format.gutter, 0)).close();
    }
    xml.open("w:paperSrc").attr_if("w:first", format.first_paper_tray).attr_if("w:other", format.other_paper_tray);
    xml.close_or_drop();
    if !format.borders.is_unset() {
        let placement = format.border_placement.unwrap_or_default();
        xml.open("w:pgBorders").attr_if("w:zOrder", placement.behind_text.then_some("back"));
        xml.attr_if("w:display", (placement.pages != BorderedPages::All).then(|| placement.pages.name()));
        xml.attr_if("w:offsetFrom", placement.from_page_edge.then_some("page")).borders(&format.borders).close();
    }
}

fn numbers(xml: &mut Xml, format: &SectionFormat) {
    if let Some(step) = format.line_number_step.filter(|&step| step > 0) {
        xml.open("w:lnNumType").attr("w:countBy", step).attr_if("w:start", format.line_number_offset);
        xml.attr_if("w:distance", unsigned(format.line_number_distance));
        xml.attr_if("w:restart", format.line_number_restart.map(Vocabulary::name)).close();
    }
    let start = (format.restart_page_numbers == Some(true)).then(|| format.first_page_number.unwrap_or(0));
    xml.open("w:pgNumType").attr_if("w:fmt", format.page_number_format.map(Vocabulary::name)).attr_if("w:start", start);
    xml.attr_if("w:chapStyle", format.chapter_level.filter(|&level| level > 0));
    xml.attr_if("w:chapSep", format.chapter_separator.map(Vocabulary::name)).close_or_drop();
}

fn columns(xml: &mut Xml, format: &SectionFormat) {
    let count = usize::from(format.column_count.unwrap_or(1)).min(MOST_COLUMNS);
    let own_widths = format.columns.get(..count).filter(|_| format.equal_columns == Some(false) && count > 1);
    xml.open("w:cols").attr_if("w:num", (count > 1).then_some(count)).attr_if("w:sep", format.line_between_columns);
    xml.attr_if("w:space", unsigned(format.column_spacing)).attr_if("w:equalWidth", own_widths.map(|_| false));
    for column in own_widths.unwrap_or_default() {
        xml.open("w:col").attr("w:w", column.width.max(0)).attr("w:space", column.space_after.max(0)).close();
    }
    xml.close_or_drop();
}
