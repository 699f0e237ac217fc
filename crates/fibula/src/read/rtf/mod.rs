//! Reads Rich Text Format.

mod drawings;
mod formats;
mod header;
mod lexer;
mod lists;
mod marks;
mod story;
#[cfg(test)]
mod tests;
mod text;
mod words;

use std::mem::{replace, take};
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;
use rustc_hash::FxHashMap;

use self::formats::{ParagraphWords, Pool};
use self::lexer::{Lexer, Token};
use self::story::Story;
use self::text::{Decoder, Encoding};
use super::Options;
use crate::base::codepage::Codepage;
use crate::base::{Result, WarningKind, Warnings};
use crate::model::{
    Block, CellFormat, CharFormat, Comment, Content, Document, ParaFormat, Paragraph, RangeId, Run, Section,
    SectionFormat, StyleId,
};

/// Writers open many groups for each thing that nests.
const GROUPS_PER_LEVEL: usize = 64;
/// In half points.
const DEFAULT_SIZE: u16 = 24;

pub(super) fn read(file: &Bytes, options: &Options, warnings: &Warnings) -> Result<Document> {
    let start = memchr::memchr(b'{', file).map_or(0, |brace| brace + 1);
    let mut reader = Reader::new(Lexer::new(&file[start..]), options, warnings);
    let is_whole = reader.read_group()?;
    // A stray brace ends the document early. Padding and signatures after the real end have no paragraphs.
    if is_whole && reader.lexer.has("par") {
        warnings.damaged("RTF text", "has a brace that closes nothing; the text after it is read too");
        while reader.read_group()? {}
    }
    if !is_whole {
        warnings.damaged("RTF text", "ends too early; the rest of the document is missing");
    }
    reader.close_marks();
    reader.end_section()?;
    Ok(reader.document)
}

/// What a closing brace restores.
#[derive(Clone, Default)]
struct State {
    character: Rc<CharFormat>,
    /// `character` as runs get it, once one has.
    shared: Option<Arc<CharFormat>>,
    paragraph: Rc<ParagraphState>,
    font: Option<i32>,
    /// How many characters follow a `\u`, for readers that know no Unicode.
    stand_in: usize,
    defines_nested_row: bool,
    ends_field: bool,
}

#[derive(Clone, Default)]
struct ParagraphState {
    words: ParagraphWords,
    list: Option<i32>,
    old_number: Option<Rc<lists::OldNumber>>,
    is_in_table: bool,
    table_depth: usize,
}

struct Reader<'a> {
    lexer: Lexer<'a>,
    options: &'a Options,
    warnings: &'a Warnings,
    document: Document,
    definitions: header::Definitions,
    numbering: lists::Numbering,
    codepage: Codepage,
    default_font: i32,
    state: State,
    outer: Vec<State>,
    story: Story,
    /// How many stories and shapes are open inside the body.
    nesting: usize,
    section: Section,
    page_defaults: SectionFormat,
    /// What is known of the next comment.
    comment: Comment,
    commented: FxHashMap<String, RangeId>,
    last_id: u32,
    character_formats: Pool<CharFormat>,
    paragraph_formats: Pool<ParaFormat>,
    cell_formats: Pool<CellFormat>,
}

impl<'a> Reader<'a> {
    fn new(lexer: Lexer<'a>, options: &'a Options, warnings: &'a Warnings) -> Self {
        let mut document = Document::blank();
        let page_defaults = document.sections.pop().unwrap_or_default().format;
        let default = &mut document.styles.default_character;
        (default.size, default.size_complex) = (Some(DEFAULT_SIZE), Some(DEFAULT_SIZE));
        Self {
            lexer,
            options,
            warnings,
            document,
            definitions: Default::default(),
            numbering: Default::default(),
            codepage: options.codepage.unwrap_or_default(),
            default_font: 0,
            state: State { stand_in: 1, ..State::default() },
            outer: Vec::new(),
            story: Story::default(),
            nesting: 0,
            section: Section::default(),
            page_defaults,
            comment: Comment::default(),
            commented: FxHashMap::default(),
            last_id: 0,
            character_formats: Pool::default(),
            paragraph_formats: Pool::default(),
            cell_formats: Pool::default(),
        }
    }

    /// Reads to the end of the open group, and says whether it has one. An inner story leaves its brace to be read.
    fn read_group(&mut self) -> Result<bool> {
        let (depth, mut decoder) = (self.outer.len(), Decoder::default());
        let mut is_optional = false;
        loop {
            let (before, encoding) = (self.lexer.clone(), self.encoding(self.state.font));
            let token = self.lexer.next();
            if decoder.accept(token.unwrap_or(Token::Close), encoding, self.state.stand_in) {
                continue;
            }
            self.push_text(&decoder.text);
            decoder.text.clear();
            let was_optional = replace(&mut is_optional, token == Some(Token::Word("*", None)));
            match token {
                None => {
                    self.outer.truncate(depth);
                    return Ok(false);
                }
                Some(Token::Open) => {
                    self.options.limits.check_nesting("RTF groups", self.outer.len() / GROUPS_PER_LEVEL)?;
                    self.outer.push(self.state.clone());
                    self.state.ends_field = false;
                }
                Some(Token::Close) if self.outer.len() <= depth => {
                    if self.nesting > 0 {
                        self.lexer = before;
                    }
                    return Ok(true);
                }
                Some(Token::Close) => self.close_group(),
                Some(Token::Word(word, value)) if !is_optional => {
                    // The story's own group cannot also be that of something in it.
                    if self.outer.len() > depth && self.destination(word)? {
                        continue;
                    }
                    if was_optional && word != "cs" && self.outer.len() > depth {
                        self.lexer.rest_of_group();
                    } else {
                        self.word(word, value)?;
                    }
                }
                Some(_) => {}
            }
        }
    }

    fn close_group(&mut self) {
        if self.state.ends_field && self.story.fields.pop().is_some() {
            self.push(Content::FieldEnd);
        }
        if let Some(outer) = self.outer.pop() {
            self.state = outer;
        }
    }

    /// Reads the rest of the group as a story of its own.
    fn inner_story(&mut self, is_note: bool) -> Result<(Vec<Block>, Story)> {
        self.nesting += 1;
        self.options.limits.check_nesting("notes and text boxes", self.nesting)?;
        let fresh = State { stand_in: self.state.stand_in, ..State::default() };
        let (state, outer) = (replace(&mut self.state, fresh), take(&mut self.story));
        self.story.is_note = is_note;
        self.read_group()?;
        self.close_marks();
        if self.story.has_content() {
            self.end_paragraph(self.table_depth(), false)?;
        }
        let mut story = replace(&mut self.story, outer);
        (self.state, self.nesting) = (state, self.nesting - 1);
        Ok((story.take_blocks(), story))
    }

    fn encoding(&self, font: Option<i32>) -> Encoding {
        match self.definitions.fonts.get(&font.unwrap_or(self.default_font)).and_then(|font| font.1) {
            Some(Encoding::Symbol) => Encoding::Symbol,
            own => self.options.codepage.map(Encoding::Page).or(own).unwrap_or(Encoding::Page(self.codepage)),
        }
    }

    /// The text of a group that is in the document's code page.
    fn string(&self, group: Lexer) -> String {
        let page = Encoding::Page(self.options.codepage.unwrap_or(self.codepage));
        text::raw(group, page, self.state.stand_in).replace(is_forbidden, "")
    }

    fn string_in(&self, group: Lexer, font: Option<i32>) -> String {
        text::raw(group, self.encoding(font), self.state.stand_in).replace(is_forbidden, "")
    }

    /// The formatting that a style, a list level or a label sets.
    fn formats_of(&self, group: Lexer) -> (CharFormat, ParaFormat) {
        let (mut character, mut paragraph) = (CharFormat::default(), ParagraphWords::default());
        for (word, value) in group.words() {
            if !formats::character(&mut character, word, value, &self.definitions) {
                paragraph.apply(word, value, &self.definitions);
            }
        }
        (character, paragraph.format)
    }

    fn character_format(&mut self) -> Arc<CharFormat> {
        if let Some(shared) = &self.state.shared {
            return shared.clone();
        }
        let (mut format, styles) = (CharFormat::clone(&self.state.character), &self.document.styles);
        if format.style.is_none()
            && let Some(style) = styles.get(self.state.paragraph.words.format.style.unwrap_or(StyleId::NORMAL))
        {
            formats::without_style(&mut format, &style.character);
        }
        // Some files name authors that their table lacks.
        for author in [&mut format.inserted_by, &mut format.deleted_by] {
            author.take_if(|author| usize::from(author.0) >= self.document.authors.len());
        }
        self.state.shared.insert(self.character_formats.share(&format)).clone()
    }

    fn push(&mut self, content: Content) {
        let format = self.character_format();
        self.story.runs.push(Run { format, content });
    }

    fn push_text(&mut self, text: &str) {
        for (index, line) in text.split(['\n', '\u{B}']).enumerate() {
            if index > 0 {
                self.push(Content::LineBreak(Default::default()));
            }
            for part in line.split(is_forbidden).filter(|part| !part.is_empty()) {
                let format = self.character_format();
                match self.story.runs.last_mut() {
                    Some(Run { format: last, content: Content::Text(text) }) if Arc::ptr_eq(last, &format) => {
                        text.push_str(part);
                    }
                    _ => self.story.runs.push(Run { format, content: Content::Text(part.into()) }),
                }
            }
        }
    }

    fn table_depth(&self) -> usize {
        self.state.paragraph.table_depth.max(self.state.paragraph.is_in_table.into())
    }

    fn end_paragraph(&mut self, depth: usize, ends_cell: bool) -> Result<()> {
        self.options.limits.check_nesting("tables", depth)?;
        let mut format = self.state.paragraph.words.format.clone();
        if let Some((label, character)) = self.number_paragraph(&mut format).filter(|(label, _)| !label.is_empty()) {
            let format = self.character_formats.share(&character);
            self.story.runs.insert(0, Run { format, content: Content::Text(label.into()) });
        }
        let (format, mark) = (self.paragraph_formats.share(&format), self.character_format());
        let paragraph = Paragraph { format, mark, runs: take(&mut self.story.runs) };
        self.story.add(paragraph, depth, ends_cell);
        Ok(())
    }

    fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    fn unsupported(&self, place: &str, message: &str) {
        self.warnings.add(WarningKind::Unsupported, place, message);
    }
}

fn is_forbidden(character: char) -> bool {
    character.is_control() && character != '\t'
}
