//! What a paragraph holds: text, emphasis, code, links, pictures and HTML tags.

use pulldown_cmark::{Event, LinkType, Tag};
use rustc_hash::FxHashMap;

use super::flow::{Events, Flow, plain_text};
use crate::base::WarningKind;
use crate::model::compose::{Named, inline_picture};
use crate::model::{CharFormat, Content, Script, Underline};
use crate::read::html::percent_decoded;

/// The headings that links lead to.
#[derive(Default)]
pub struct Anchors {
    /// The bookmark for each fragment. Word's names have at most 40 characters and no hyphens.
    bookmarks: FxHashMap<Vec<u8>, String>,
    repeats: FxHashMap<String, usize>,
}

impl Anchors {
    pub fn wanted_by<'a, 'b: 'a>(events: impl Iterator<Item = &'a Event<'b>>) -> Self {
        let mut bookmarks = FxHashMap::default();
        for event in events {
            if let Event::Start(Tag::Link { dest_url, .. }) = event
                && let Some(fragment) = dest_url.strip_prefix('#')
            {
                let number = bookmarks.len() + 1;
                bookmarks.entry(percent_decoded(fragment)).or_insert_with(|| format!("_Heading{number}"));
            }
        }
        Self { bookmarks, ..Self::default() }
    }

    /// The bookmark for the heading that these events start with. Its fragment is made as GitHub makes it.
    pub fn of_heading(&mut self, events: &[Event<'_>]) -> Option<String> {
        let mut fragment = plain_text(&mut events.iter().cloned()).to_lowercase().replace(' ', "-");
        fragment.retain(|c| c.is_alphanumeric() || matches!(c, '-' | '_'));
        let repeats = *self.repeats.entry(fragment.clone()).and_modify(|count| *count += 1).or_default();
        if repeats > 0 {
            fragment = format!("{fragment}-{repeats}");
        }
        self.bookmarks.get(fragment.as_bytes()).cloned()
    }

    fn target(&self, address: &str) -> String {
        let bookmark = address.strip_prefix('#').and_then(|fragment| self.bookmarks.get(&percent_decoded(fragment)));
        bookmark.map_or_else(|| address.into(), |name| format!("#{name}"))
    }
}

impl<'a> Flow<'a, '_> {
    pub fn span(&mut self, tag: Tag<'a>, events: &mut Events<'a>) {
        let outer = (self.character.clone(), self.link.clone());
        let on = Some(true);
        match tag {
            Tag::Emphasis => (self.character.italic, self.character.italic_complex) = (on, on),
            Tag::Strong => (self.character.bold, self.character.bold_complex) = (on, on),
            Tag::Strikethrough => self.character.strike = on,
            Tag::Link { link_type, dest_url, .. } if !dest_url.is_empty() => {
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                self.link = Some(format!("{scheme}{}", self.anchors.target(&dest_url)).into());
                self.character.style = Some(self.composer.style(Named::Hyperlink));
            }
            Tag::Image { dest_url, .. } => return self.picture(&dest_url, &plain_text(events)),
            _ => {}
        }
        self.content(events);
        (self.character, self.link) = outer;
    }

    pub fn inline(&mut self, event: Event<'a>) {
        match event {
            Event::Text(text) | Event::InlineMath(text) | Event::DisplayMath(text) => self.text(&text),
            Event::Code(code) => {
                let style = Some(self.composer.style(Named::Code));
                self.text_as(&code, CharFormat { style, ..self.character.clone() });
            }
            Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
            Event::FootnoteReference(label) => self.note(&label),
            Event::SoftBreak => self.text(" "),
            Event::HardBreak => self.text("\n"),
            Event::TaskListMarker(is_done) => self.text(if is_done { "☒ " } else { "☐ " }),
            Event::Start(_) | Event::End(_) | Event::Rule => {}
        }
    }

    pub fn text(&mut self, text: &str) {
        self.text_as(text, self.character.clone());
    }

    pub fn text_as(&mut self, text: &str, format: CharFormat) {
        let format = self.composer.character_format(format);
        self.composer.link(self.link.as_ref());
        self.composer.text(text, &format);
        self.has_text = true;
    }

    fn picture(&mut self, address: &str, description: &str) {
        match self.pictures.get(address) {
            Ok(picture) => {
                let drawing = inline_picture(picture, description, None, None);
                let format = self.composer.character_format(CharFormat::default());
                self.composer.link(self.link.as_ref());
                self.composer.push(Content::Drawing(Box::new(drawing)), &format);
                self.has_text = true;
            }
            Err(why) => {
                const SHOWN: usize = 80;
                let (place, message) =
                    (format!("picture {address:.SHOWN$}"), format!("{why}; its description is kept"));
                self.warnings.add(WarningKind::Unsupported, place, message);
                self.text(description);
            }
        }
    }

    /// Follows the tags that stand in for what Markdown lacks. Any other HTML stays as it is written.
    pub fn html(&mut self, html: &str) {
        let html = html.trim();
        if html.strip_prefix("<!--").is_some_and(|rest| rest.find("-->").is_some_and(|end| rest[end..] == *"-->")) {
            return;
        }
        let name = html.strip_prefix('<').and_then(|tag| tag.strip_suffix('>')).unwrap_or_default();
        let on = (!name.starts_with('/')).then_some(true);
        let format = &mut self.character;
        match name.trim_matches(['/', ' ']).to_ascii_lowercase().as_str() {
            "br" => self.text("\n"),
            "b" | "strong" => (format.bold, format.bold_complex) = (on, on),
            "i" | "em" => (format.italic, format.italic_complex) = (on, on),
            "s" | "del" => format.strike = on,
            "u" | "ins" => format.underline = on.map(|_| Underline::Single),
            "sup" => format.script = on.map(|_| Script::Superscript),
            "sub" => format.script = on.map(|_| Script::Subscript),
            _ => {
                self.warnings.add(WarningKind::Unsupported, "HTML", "it is kept as text, tags and all");
                self.text(html);
            }
        }
    }
}
