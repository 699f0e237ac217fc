//! What each control word does.

use std::mem::take;
use std::rc::Rc;

use super::{Reader, formats};
use crate::base::Result;
use crate::base::codepage::Codepage;
use crate::model::{Automatic, BreakClear, Content, Layer, NumberFormat, Section};

impl Reader<'_> {
    /// Reads the group that the word names. False if it names none.
    pub(super) fn destination(&mut self, word: &str) -> Result<bool> {
        match word {
            "field" => self.start_field()?,
            "fldrslt" => self.start_field_result(),
            "fldinst" | "shppict" | "ud" | "result" | "moMath" | "moMathPara" => {}
            "mmath" => self.unsupported("equation", "keeps its characters, but not their layout"),
            // The settings of an equation's parts have text for values.
            _ if word.starts_with('m') && word.ends_with("Pr") => _ = self.lexer.rest_of_group(),
            "nesttableprops" => self.state.defines_nested_row = true,
            // The first of its two groups is for readers that know no Unicode.
            "upr" => _ = self.lexer.next().map(|_| self.lexer.group()),
            "footnote" => self.note()?,
            "annotation" => self.comment()?,
            "shp" | "shpgrp" | "do" => {
                self.shape()?;
                self.close_group();
            }
            "object" => self.unsupported("embedded object", "is left out, but for its picture or text"),
            "header" | "headerl" | "headerr" | "headerf" | "footer" | "footerl" | "footerr" | "footerf" => {
                let blocks = Some(self.inner_story(false)?.0);
                let stories = if word.starts_with('h') { &mut self.section.headers } else { &mut self.section.footers };
                match &word["header".len()..] {
                    "l" => stories.even = blocks,
                    "f" => stories.first = blocks,
                    _ => stories.default = blocks,
                }
            }
            _ => return Ok(self.data(word)),
        }
        Ok(true)
    }

    /// Reads a group that holds no text of the document. False if the word names none.
    fn data(&mut self, word: &str) -> bool {
        let read: fn(&mut Self, &str, super::Lexer) = match word {
            "fonttbl" => |reader, _, group| reader.font_table(group),
            "colortbl" => |reader, _, group| reader.color_table(group),
            "stylesheet" => |reader, _, group| reader.style_sheet(group),
            "listtable" => |reader, _, group| reader.list_table(group),
            "listoverridetable" => |reader, _, group| reader.list_overrides(group),
            "revtbl" => |reader, _, group| reader.authors(group),
            "info" => |reader, _, group| reader.information(group),
            "userprops" => |reader, _, group| reader.custom_properties(group),
            "formfield" => |reader, _, group| reader.form_field(group),
            "pict" => |reader, _, group| {
                if let Some(drawing) = reader.picture(group) {
                    reader.push(Content::Drawing(Box::new(drawing)));
                }
            },
            "pn" => |reader, _, group| {
                let old_number = Some(Rc::new(reader.old_number(group)));
                // It formats the paragraph around its own group.
                if let Some(outer) = reader.outer.last_mut() {
                    Rc::make_mut(&mut outer.paragraph).old_number = old_number;
                }
            },
            "listtext" | "pntext" => |reader, _, group| {
                let text = reader.string_in(group.clone(), group.number("f").or(reader.state.font));
                reader.story.label = Some((text, reader.formats_of(group).0));
            },
            "bkmkstart" | "atrfstart" => {
                |reader, word, group| reader.start_range(word == "atrfstart", reader.string(group).trim().into())
            }
            "bkmkend" | "atrfend" => {
                |reader, word, group| reader.end_range(word == "atrfend", reader.string(group).trim().into())
            }
            "atnid" | "atnauthor" | "atnref" | "atndate" => {
                |reader, word, group| reader.describe_comment(word, reader.string(group))
            }
            "nonshppict" | "nonesttables" | "xe" | "tc" | "tcn" | "txe" | "rxe" | "ftnsep" | "ftnsepc" | "ftncn"
            | "aftnsep" | "aftnsepc" | "aftncn" | "pnseclvl" | "objdata" | "objclass" | "objname" | "template"
            | "nextfile" | "private" | "mmathPict" | "sp" => |_, _, _| {},
            _ => return false,
        };
        let group = self.lexer.rest_of_group();
        read(self, word, group);
        true
    }

    pub(super) fn word(&mut self, word: &str, value: Option<i32>) -> Result<()> {
        let number = value.unwrap_or(0);
        match word {
            "par" => self.end_paragraph(self.table_depth(), false)?,
            "cell" => self.end_paragraph(1, true)?,
            "nestcell" => self.end_paragraph(self.table_depth().max(2), true)?,
            "row" | "nestrow" => {
                let depth = if word == "row" { 1 } else { self.table_depth().max(2) };
                self.options.limits.check_nesting("tables", depth)?;
                let mark = self.character_format();
                self.story.end_row(depth, mark);
            }
            "sect" if self.nesting == 0 => {
                self.end_section()?;
            }
            "sectd" if self.nesting == 0 => self.section.format = self.page_defaults.clone(),
            "line" => self.push(Content::LineBreak(BreakClear::None)),
            "page" => self.push(Content::PageBreak),
            "column" => self.push(Content::ColumnBreak),
            "_" => self.push(Content::NonBreakingHyphen),
            "-" => self.push(Content::OptionalHyphen),
            "chpgn" => self.push(Content::Automatic(Automatic::PageNumber)),
            "chdate" | "chdpl" | "chdpa" | "chtime" => self.unsupported("current date or time", "is left out"),
            "chftn" => {
                self.story.has_note_number = true;
                if self.story.is_note {
                    self.push(Content::Automatic(Automatic::NoteNumber));
                }
            }
            "ftnalt" => self.story.is_endnote = true,
            "aftnnar" => self.document.settings.endnotes.format = Some(NumberFormat::Decimal),
            "aftnnrlc" => self.document.settings.endnotes.format = Some(NumberFormat::LowerRoman),
            "facingp" => self.document.settings.even_and_odd_headers = value != Some(0),
            "deftab" => self.document.settings.default_tab_stop = number.try_into().ok(),
            "ansicpg" => self.set_codepage(number as u16),
            "mac" => self.set_codepage(10000),
            "pc" => self.set_codepage(437),
            "pca" => self.set_codepage(850),
            "deff" => self.default_font = number,
            "uc" => self.state.stand_in = number.try_into().unwrap_or(0),
            "plain" => (self.state.character, self.state.font, self.state.shared) = (Rc::default(), None, None),
            "pard" => (self.state.paragraph, self.state.shared) = (Rc::default(), None),
            "s" => {
                let style = self.definitions.styles.get(&number).copied().filter(|_| number != 0);
                Rc::make_mut(&mut self.state.paragraph).words.format.style = style;
                self.state.shared = None;
            }
            "cs" => {
                Rc::make_mut(&mut self.state.character).style = self.definitions.styles.get(&number).copied();
                self.state.shared = None;
            }
            "ls" => Rc::make_mut(&mut self.state.paragraph).list = value,
            "intbl" => Rc::make_mut(&mut self.state.paragraph).is_in_table = value != Some(0),
            "itap" => Rc::make_mut(&mut self.state.paragraph).table_depth = number.try_into().unwrap_or(0),
            _ => self.format(word, value),
        }
        Ok(())
    }

    fn format(&mut self, word: &str, value: Option<i32>) {
        let (state, defined) = (&mut self.state, &self.definitions);
        if formats::character(Rc::make_mut(&mut state.character), word, value, defined) {
            state.shared = None;
            if word == "f" {
                state.font = value;
            }
        } else if formats::section(&mut self.section.format, word, value) {
            if formats::is_page_default(word) {
                formats::section(&mut self.page_defaults, word, value);
            }
        } else {
            Rc::make_mut(&mut state.paragraph).words.apply(word, value, defined);
            let row = if state.defines_nested_row { &mut self.story.nested_row } else { &mut self.story.row };
            row.apply(word, value, defined, &mut self.cell_formats);
        }
    }

    fn set_codepage(&mut self, number: u16) {
        match Codepage::from_number(number) {
            Some(page) if page != Codepage::UTF_16 => self.codepage = page,
            _ if number == 0 || self.options.codepage.is_some() => {}
            _ => self.unsupported("code page", "is not known, so letters beyond ASCII may be wrong"),
        }
    }

    pub(super) fn end_section(&mut self) -> Result<()> {
        if self.story.has_content() {
            self.end_paragraph(self.table_depth(), false)?;
        }
        let mut format = self.page_defaults.clone();
        format.overlay(&self.section.format);
        let section = Section { blocks: self.story.take_blocks(), format: format.clone(), ..take(&mut self.section) };
        self.document.sections.push(section);
        self.section.format = format;
        Ok(())
    }
}
