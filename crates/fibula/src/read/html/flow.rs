//! Walks the tree, and lays its text out in paragraphs as a browser would.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::css::{Declarations, Sheet};
use super::list::Lists;
use super::picture::{Resources, percent_decoded};
use super::tree::{DEEPEST, Node, ROOT, Tree};
use crate::base::{Limits, Result, Warnings};
use crate::model::compose::{Composer, INDENT, Named, TEXT_WIDTH};
use crate::model::{Alignment, Border, BorderStyle, CharFormat, ParaFormat, Script, Twips, Underline};

/// What an element hands down to what it holds.
#[derive(Clone)]
pub struct Context {
    pub character: Arc<CharFormat>,
    pub paragraph: Arc<ParaFormat>,
    pub link: Option<Arc<str>>,
    pub keeps_space: bool,
    pub in_body: bool,
    pub in_note: bool,
    pub width: Twips,
    pub depth: usize,
    pub tables: usize,
    pub lists: u8,
}

/// The paragraph at hand.
#[derive(Default)]
pub struct Line {
    /// Set once it has something to show.
    format: Option<Arc<ParaFormat>>,
    /// White space and line breaks, which count only if more follows.
    space: Option<Context>,
    breaks: usize,
    starts_page: bool,
    /// The list and level that the next paragraph is an item of.
    pub item: Option<(crate::model::ListId, u8)>,
}

pub struct Flow<'a> {
    pub tree: &'a Tree,
    pub sheet: Sheet<'a>,
    pub composer: &'a mut Composer,
    pub resources: &'a mut Resources,
    pub limits: &'a Limits,
    pub warnings: &'a Warnings,
    pub line: Line,
    pub lists: Lists<'a>,
    /// For each note reference, the element with the note.
    pub notes: FxHashMap<usize, usize>,
    /// Elements that are read out of turn, or not at all.
    pub set_aside: FxHashSet<usize>,
    /// The ids that links lead to.
    targets: FxHashSet<String>,
}

impl<'a> Flow<'a> {
    pub fn new(
        tree: &'a Tree,
        sheet: Sheet<'a>,
        composer: &'a mut Composer,
        resources: &'a mut Resources,
        limits: &'a Limits,
        warnings: &'a Warnings,
    ) -> Self {
        let targets = tree.0.iter().filter_map(fragment).collect();
        let (line, lists, notes, set_aside) = Default::default();
        Self { tree, sheet, composer, resources, limits, warnings, line, lists, notes, set_aside, targets }
    }

    pub fn body(&mut self) -> Result<()> {
        self.find_notes();
        self.page_stories()?;
        let context = Context { in_body: true, ..self.context(None) };
        self.children(ROOT, &context)?;
        self.end_paragraph();
        Ok(())
    }

    /// What a story starts with.
    pub fn context(&mut self, style: Option<Named>) -> Context {
        let style = style.map(|named| self.composer.style(named));
        Context {
            character: self.composer.character_format(CharFormat::default()),
            paragraph: self.composer.paragraph_format(ParaFormat { style, ..ParaFormat::default() }),
            link: None,
            keeps_space: false,
            in_body: false,
            in_note: false,
            width: TEXT_WIDTH,
            depth: 0,
            tables: 0,
            lists: 0,
        }
    }

    pub fn children(&mut self, id: usize, context: &Context) -> Result<()> {
        self.tree.0[id].children.iter().try_for_each(|&child| self.node(child, context))
    }

    pub fn node(&mut self, id: usize, outer: &Context) -> Result<()> {
        let node = &self.tree.0[id];
        if node.name.is_empty() {
            self.text(&node.text, outer);
            return Ok(());
        }
        if let Some(note) = self.notes.remove(&id) {
            return self.note(note, outer);
        }
        let Some(css) = self.shown(id) else { return Ok(()) };
        if outer.depth > DEEPEST {
            self.warnings.damaged("page", "tags nest too deeply; the deepest are left out, and their text is kept");
            self.text(&self.tree.text(id), outer);
            return Ok(());
        }
        if outer.in_note && self.is_note_mark(node, &css) {
            return Ok(());
        }
        let is_block = is_block(&node.name) && !css.is("display", "inline") || css.is("display", "block");
        let starts_page = css.is("page-break-before", "always") && outer.in_body && outer.tables == 0;
        if is_block || starts_page {
            self.end_paragraph();
            self.line.starts_page |= starts_page;
        }
        let context = self.enter(node, &css, is_block, outer);
        match &*node.name {
            "br" if starts_page => {}
            "br" => self.line_break(&context),
            "hr" => self.rule(),
            "img" => self.picture(node, &css, &context),
            "table" => self.table(id, &css, &context)?,
            "ul" | "ol" | "menu" | "dir" => self.list(id, &css, context)?,
            name => {
                if name == "li" {
                    self.list_item(node, &context);
                } else if is_block {
                    self.word_list_item(id, &css, &context);
                }
                self.children(id, &context)?;
                if name == "li" && self.line.item.is_some() {
                    self.start_content(&context);
                }
            }
        }
        if is_block {
            self.end_paragraph();
        }
        Ok(())
    }

    /// The style of an element, unless it does not show here.
    pub fn shown(&self, id: usize) -> Option<Declarations<'a>> {
        let node = &self.tree.0[id];
        let is_unseen = matches!(
            &*node.name,
            "" | "head" | "title" | "script" | "style" | "template" | "xml" | "iframe" | "noembed" | "datalist" | "rp"
        );
        if is_unseen || node.attribute("hidden").is_some() || self.set_aside.contains(&id) {
            return None;
        }
        Some(self.sheet.declarations(node)).filter(|css| !css.is("display", "none"))
    }

    /// Marks the element if a link leads to it, and works out what it hands down.
    pub fn enter(&mut self, node: &Node, css: &Declarations<'_>, is_block: bool, outer: &Context) -> Context {
        let anchor = node.attribute("name").filter(|_| &*node.name == "a");
        for name in anchor.into_iter().chain(node.attribute("id").filter(|&id| self.targets.contains(id))) {
            self.composer.bookmark(name);
        }
        let mut context = Context { depth: outer.depth + 1, ..outer.clone() };
        let mut format = CharFormat::clone(&outer.character);
        match &*node.name {
            "b" | "strong" | "th" | "dt" => format.bold = Some(true),
            "i" | "em" | "cite" | "dfn" | "var" => format.italic = Some(true),
            "u" | "ins" => format.underline = Some(Underline::Single),
            "s" | "strike" | "del" => format.strike = Some(true),
            "sup" => format.script = Some(Script::Superscript),
            "sub" => format.script = Some(Script::Subscript),
            "mark" => format.highlight = Some(crate::model::Highlight::Yellow),
            "code" | "tt" | "kbd" | "samp" => format.style = Some(self.composer.style(Named::Code)),
            "pre" | "listing" | "xmp" | "plaintext" => context.keeps_space = true,
            "a" => {
                if let Some(address) = node.attribute("href").map(str::trim).filter(|href| !matches!(*href, "" | "#")) {
                    context.link = Some(fragment(node).map_or(address.into(), |name| format!("#{name}").into()));
                    format.style = Some(self.composer.style(Named::Hyperlink));
                }
            }
            _ => {}
        }
        css.apply_to_characters(&mut format, &mut self.composer.document);
        (format.bold_complex, format.italic_complex, format.size_complex) = (format.bold, format.italic, format.size);
        if let Some(value) = css.get("white-space") {
            context.keeps_space = value.starts_with("pre");
        }
        if is_block {
            context.paragraph = self.paragraph_format(node, css, &outer.paragraph);
        } else {
            format.shading = css.shading().or(format.shading);
        }
        if format != *outer.character {
            context.character = self.composer.character_format(format);
        }
        context
    }

    fn paragraph_format(&mut self, node: &Node, css: &Declarations<'_>, outer: &ParaFormat) -> Arc<ParaFormat> {
        let mut format = outer.clone();
        let named = match (node.name.as_bytes(), node.attribute("class")) {
            (&[b'h', level @ b'1'..=b'6'], _) => Some(Named::Heading(level - b'0')),
            (b"p", Some("MsoTitle")) => Some(Named::Title),
            (b"p", Some("MsoQuote")) | (b"blockquote", _) => Some(Named::Quote),
            (b"p", Some("MsoCaption")) | (b"caption" | b"figcaption", _) => Some(Named::Caption),
            (b"p", _) if outer.style.is_none() => Some(Named::BodyText),
            (b"pre" | b"listing" | b"xmp" | b"plaintext", _) => Some(Named::CodeBlock),
            _ => None,
        };
        format.style = named.map(|named| self.composer.style(named)).or(format.style);
        match &*node.name {
            "center" => format.alignment = Some(Alignment::Center),
            "dd" => format.left_indent = Some(format.left_indent.unwrap_or(0) + INDENT),
            _ => {}
        }
        if !matches!(&*node.name, "table" | "body") {
            css.apply_to_paragraph(&mut format);
        }
        self.composer.paragraph_format(format)
    }

    pub fn text(&mut self, text: &str, context: &Context) {
        if context.keeps_space {
            for (index, line) in text.split('\n').enumerate() {
                if index > 0 {
                    self.line_break(context);
                }
                self.word(line, context);
            }
            return;
        }
        for (index, word) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
            if index > 0 && self.line.format.is_some() && self.line.space.is_none() {
                self.line.space = Some(context.clone());
            }
            self.word(word, context);
        }
    }

    fn word(&mut self, word: &str, context: &Context) {
        if !word.is_empty() {
            self.start_content(context);
            self.composer.text(word, &context.character);
        }
    }

    fn line_break(&mut self, context: &Context) {
        self.line.format.get_or_insert_with(|| context.paragraph.clone());
        self.line.breaks += 1;
    }

    /// Call before adding anything that shows.
    pub fn start_content(&mut self, context: &Context) {
        self.line.format.get_or_insert_with(|| context.paragraph.clone());
        let (space, breaks) = (self.line.space.take(), std::mem::take(&mut self.line.breaks));
        if breaks > 0 {
            self.composer.link(None);
            self.composer.text(&"\n".repeat(breaks), &context.character);
        } else if let Some(space) = space {
            self.composer.link(space.link.as_ref());
            self.composer.text(" ", &space.character);
        }
        self.composer.link(context.link.as_ref());
    }

    pub fn end_paragraph(&mut self) {
        let Some(mut format) = self.line.format.take() else { return };
        let Line { item, starts_page, .. } = std::mem::take(&mut self.line);
        if item.is_some() || starts_page {
            let mut own = ParaFormat { page_break_before: starts_page.then_some(true), ..ParaFormat::clone(&format) };
            if let Some((list, level)) = item {
                (own.list, own.list_level) = (Some(list), Some(level));
                (own.left_indent, own.first_line_indent) = (None, None);
            }
            format = self.composer.paragraph_format(own);
        }
        self.composer.end_paragraph(&format);
    }

    fn rule(&mut self) {
        let mut format = ParaFormat::default();
        format.borders.bottom = Some(Border { style: BorderStyle::Single, width: 6, ..Border::default() });
        self.line.format = Some(self.composer.paragraph_format(format));
    }
}

/// The id in this page that the element links to.
pub fn fragment(node: &Node) -> Option<String> {
    let name = node.attribute("href")?.trim().strip_prefix('#')?;
    Some(String::from_utf8_lossy(&percent_decoded(name)).into_owned())
}

fn is_block(name: &str) -> bool {
    const BLOCKS: [&str; 42] = [
        "address",
        "article",
        "aside",
        "blockquote",
        "body",
        "caption",
        "center",
        "dd",
        "details",
        "dir",
        "div",
        "dl",
        "dt",
        "fieldset",
        "figcaption",
        "figure",
        "footer",
        "form",
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "header",
        "hr",
        "legend",
        "li",
        "listing",
        "main",
        "menu",
        "nav",
        "ol",
        "option",
        "p",
        "plaintext",
        "pre",
        "section",
        "summary",
        "table",
        "ul",
        "xmp",
    ];
    BLOCKS.binary_search(&name).is_ok()
}
