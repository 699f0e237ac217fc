//! Sections, with their headers and footers: `w:sectPr`.

use super::formatting::borders;
use super::{Element, Reader};
use crate::base::Result;
use crate::model::{Block, Column, NoteNumbering, PageBorderPlacement, Section, SectionFormat};

impl Reader<'_> {
    pub(super) fn end_section(&mut self, properties: &Element, mut blocks: Vec<Block>) -> Result<()> {
        self.end_blocks(&mut blocks);
        let mut section = Section { blocks, ..Section::blank() };
        for it in &properties.children {
            let stories = match it.name() {
                "headerReference" | "hdr" => &mut section.headers,
                "footerReference" | "ftr" => &mut section.footers,
                _ => {
                    set_property(it, &mut section.format);
                    continue;
                }
            };
            *match it.get("type") {
                Some("even") => &mut stories.even,
                Some("first") => &mut stories.first,
                _ => &mut stories.default,
            } = self.page_story(it)?;
        }
        self.document.sections.push(section);
        Ok(())
    }

    fn page_story(&mut self, element: &Element) -> Result<Option<Vec<Block>>> {
        let Some(id) = element.get("id") else { return self.read_story(element).map(Some) };
        let part = self.relationships.by_id.get(id).map(|it| self.package.part(&it.target)).transpose()?.flatten();
        if part.is_none() {
            self.package.warnings.damaged("section", "a header or footer is missing");
        }
        part.map(|part| self.read_story_of_part(&part.root, part.relationships)).transpose()
    }
}

fn set_property(it: &Element, format: &mut SectionFormat) {
    match it.name() {
        "type" => format.start = it.word("val"),
        "pgSz" => {
            (format.page_width, format.page_height) =
                (it.number("w").or(format.page_width), it.number("h").or(format.page_height));
            (format.landscape, format.paper_code) = (it.get("orient").map(|it| it == "landscape"), it.number("code"));
        }
        "pgMar" => {
            [format.top_margin, format.left_margin, format.bottom_margin, format.right_margin] =
                ["top", "left", "bottom", "right"].map(|side| it.number(side));
            [format.header_distance, format.footer_distance, format.gutter] =
                ["header", "footer", "gutter"].map(|name| it.number(name));
        }
        "cols" => {
            (format.column_count, format.column_spacing) =
                (it.number("num"), it.number("space").or(format.column_spacing));
            (format.equal_columns, format.line_between_columns) = (it.flag("equalWidth"), it.flag("sep"));
            let column = |it: &Element| Column {
                width: it.number("w").unwrap_or(0),
                space_after: it.number("space").unwrap_or(0),
            };
            format.columns = it.all("col").map(column).collect();
        }
        "pgNumType" => {
            (format.page_number_format, format.first_page_number) = (it.word("fmt"), it.number("start"));
            format.restart_page_numbers = format.first_page_number.map(|_| true);
            (format.chapter_level, format.chapter_separator) = (it.number("chapStyle"), it.word("chapSep"));
        }
        "lnNumType" => {
            (format.line_number_step, format.line_number_offset) = (it.number("countBy"), it.number("start"));
            (format.line_number_distance, format.line_number_restart) = (it.number("distance"), it.word("restart"));
        }
        "pgBorders" => {
            format.borders = borders(it);
            format.border_placement = Some(PageBorderPlacement {
                pages: it.word("display").unwrap_or_default(),
                behind_text: it.get("zOrder") == Some("back"),
                from_page_edge: it.get("offsetFrom") == Some("page"),
            });
        }
        "docGrid" => {
            (format.grid, format.grid_line_pitch, format.grid_character_spacing) =
                (it.word("type"), it.number("linePitch"), it.number("charSpace"))
        }
        "titlePg" => format.title_page = it.is_on(),
        "bidi" => format.right_to_left = it.is_on(),
        "rtlGutter" => format.gutter_on_right = it.is_on(),
        "vAlign" => format.vertical_alignment = it.word("val"),
        "textDirection" => format.text_flow = it.word("val"),
        "footnotePr" => format.footnotes = note_numbering(Some(it)),
        "endnotePr" => format.endnotes = note_numbering(Some(it)),
        _ => {}
    }
}

pub fn note_numbering(properties: Option<&Element>) -> NoteNumbering {
    properties.map_or_else(NoteNumbering::default, |it| NoteNumbering {
        format: it.word_of("numFmt"),
        start: it.number_of("numStart"),
        restart: it.word_of("numRestart"),
        position: it.word_of("pos"),
    })
}
