//! The classes of paragraphs and runs, worked out once for each distinct look.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::css::{self, Rule, Sheet};
use super::{escape, format};
use crate::model::{CharFormat, Document, Layer, ParaFormat, Script, StyleId};
use crate::view::{Look, ParagraphLook, Revision};

pub struct BlockClasses {
    /// Separated by spaces.
    pub names: String,
    pub language: Option<&'static str>,
    /// What its runs inherit.
    text: Rule,
    is_bold: bool,
    is_italic: bool,
}

/// The tags around a run.
#[derive(Default, PartialEq)]
pub struct Tags {
    pub start: String,
    pub end: String,
}

impl Tags {
    fn add(&mut self, tag: &str, attributes: &str) {
        self.start.extend(["<", tag, attributes, ">"]);
        self.end.insert_str(0, &format!("</{tag}>"));
    }
}

/// The caches are keyed by address: the view keeps its looks for as long as it walks.
pub struct Classes<'a> {
    document: &'a Document,
    pub sheet: Sheet,
    /// What the body says.
    pub body: Rule,
    pub language: Option<&'static str>,
    blocks: FxHashMap<(*const ParagraphLook, *const Look), Rc<BlockClasses>>,
    runs: FxHashMap<(*const BlockClasses, *const Look, Script, bool), Rc<Tags>>,
}

impl<'a> Classes<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut normal = document.styles.default_character.clone();
        document.styles.get(StyleId::NORMAL).into_iter().for_each(|style| normal.overlay(&style.character));
        let plain = CharFormat { font: normal.font, size: normal.size, ..CharFormat::default() };
        let (body, language) = (format::inherited(document, &plain), format::language(&normal, false));
        Self { document, sheet: Sheet::default(), body, language, blocks: <_>::default(), runs: <_>::default() }
    }

    /// `lead` gives the paragraph its font, since CSS makes no line lower than the font of its block.
    pub fn block(&mut self, look: &ParagraphLook, lead: &Look) -> Rc<BlockClasses> {
        let key = (std::ptr::from_ref(look), std::ptr::from_ref(lead));
        if let Some(known) = self.blocks.get(&key) {
            return known.clone();
        }
        let document = self.document;
        let mut base = format::paragraph(&ParaFormat::default());
        base.add(&self.body);
        // The automatic colour is looked up anew in each paragraph.
        base.set("color", "inherit");
        let id = look.format.style.unwrap_or_default();
        let style = self.sheet.style(id, 'p', document.styles.get(id).map_or("Normal", |it| &it.name), || {
            let mut rule = format::paragraph(&look.plain_style.paragraph);
            rule.add(&format::inherited(document, &look.plain_style.character));
            rule.without(&base)
        });
        base.add(&style.1);
        let character = &look.style.character;
        let mut text = format::inherited(document, character);
        text.add(&format::font(document, &lead.format));
        let mut rule = format::paragraph(&look.format);
        rule.add(&text);
        let names = format!("{} {}", style.0, self.sheet.class(&rule.without(&base))).trim_end().into();
        let language = format::language(&lead.format, false).or(self.language);
        let (is_bold, is_italic) = (character.bold == Some(true), character.italic == Some(true));
        let classes = Rc::new(BlockClasses { names, language, text, is_bold, is_italic });
        self.blocks.entry(key).or_insert(classes).clone()
    }

    pub fn run(&mut self, block: &BlockClasses, look: &Look, script: Script, is_east_asian: bool) -> Rc<Tags> {
        let key = (std::ptr::from_ref(block), std::ptr::from_ref(look), script, is_east_asian);
        if let Some(known) = self.runs.get(&key) {
            return known.clone();
        }
        let mut tags = Tags::default();
        if let Some(revision) = look.revision {
            self.revision(revision, &look.format, &mut tags);
        }
        let mut base = block.text.clone();
        let style = look.format.style.and_then(|id| self.character_style(id));
        style.iter().for_each(|style| base.add(&style.1));
        let (strong, emphasised) = (look.is_bold() && !block.is_bold, look.is_italic() && !block.is_italic);
        let mut shown = look.format.clone();
        (shown.bold, shown.italic) = (Some(look.is_bold() && !strong), Some(look.is_italic() && !emphasised));
        shown.raised.take_if(|_| script != look.format.script.unwrap_or_default());
        if css::is_dark(css::shade(shown.shading)) {
            base.set("color", "inherit");
        }
        let mut rule = format::inherited(self.document, &shown);
        rule.add(&format::decoration(&shown));
        let mut attributes = String::new();
        let own = self.sheet.class(&rule.without(&base));
        css::classes(&[style.as_ref().map_or("", |it| &it.0), &own], &mut attributes);
        if let Some(language) = format::language(&shown, is_east_asian).filter(|&it| Some(it) != block.language) {
            escape::attribute("lang", language, &mut attributes);
        }
        if !attributes.is_empty() {
            tags.add("span", &attributes);
        }
        let marks = [
            ("mark", look.commented),
            ("strong", strong),
            ("em", emphasised),
            ("s", look.is_struck()),
            ("sup", script == Script::Superscript),
            ("sub", script == Script::Subscript),
        ];
        marks.iter().filter(|it| it.1).for_each(|it| tags.add(it.0, ""));
        self.runs.entry(key).or_insert(Rc::new(tags)).clone()
    }

    /// The style of a list label, which is that of the paragraph mark under that of the list level.
    pub fn label(&mut self, block: &BlockClasses, mark: &Look, level: &CharFormat) -> Rc<str> {
        let mut format = mark.format.clone();
        format.overlay(level);
        self.sheet.class(&format::inherited(self.document, &format).without(&block.text))
    }

    fn character_style(&mut self, id: StyleId) -> Option<Rc<(String, Rule)>> {
        let document = self.document;
        let name = &document.styles.get(id).filter(|_| id != StyleId::DEFAULT_PARAGRAPH_FONT)?.name;
        Some(self.sheet.style(id, 'c', name, || {
            let mut format = CharFormat::default();
            let chain: Vec<_> = document.styles.ancestry(id).collect();
            chain.iter().rev().for_each(|style| format.overlay(&style.character));
            // These two become elements.
            (format.bold, format.italic) = (None, None);
            format::inherited(document, &format).without(&format::inherited(document, &CharFormat::default()))
        }))
    }

    fn revision(&self, revision: Revision, format: &CharFormat, tags: &mut Tags) {
        let (tag, author, date) = match revision {
            Revision::Inserted => ("ins", format.inserted_by, format.inserted_at),
            Revision::Deleted => ("del", format.deleted_by.or(format.inserted_by), format.deleted_at),
        };
        let mut attributes = String::new();
        if let Some(author) = author.and_then(|id| self.document.authors.get(usize::from(id.0))) {
            const LONGEST: usize = 255;
            escape::attribute("title", &author.chars().take(LONGEST).collect::<String>(), &mut attributes);
        }
        if let Some(date) = date {
            escape::attribute("datetime", &date.to_string()[.."YYYY-MM-DD".len()], &mut attributes);
        }
        tags.add(tag, &attributes);
    }
}
