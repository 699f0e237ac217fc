//! Builds a document from start to end, and keeps the model's invariants while it does.

mod list;
mod picture;
mod style;
mod table;

use std::hash::Hash;
use std::mem::take;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::list::Marker;
pub use self::picture::{inline_picture, picture_from_file};
pub use self::style::Named;
pub use self::table::{CellDraft, MOST_CELLS, RowDraft};
use super::{
    Automatic, Block, BreakClear, CharFormat, Content, Document, ListId, Note, NoteKind, ParaFormat, Paragraph,
    RangeId, RangeKind, RangeStart, Run, StyleId, Twips,
};

/// Between the margins of a blank document.
pub const TEXT_WIDTH: Twips = 8640;
/// One step of a list or a quotation.
pub const INDENT: Twips = 720;

/// Runs gather until [`Composer::end_paragraph`]. Cells, notes and headers are stories of their own.
pub struct Composer {
    /// Its first section gets the body at the end.
    pub document: Document,
    story: Story,
    outer_stories: Vec<Story>,
    characters: FxHashSet<Arc<CharFormat>>,
    paragraphs: FxHashSet<Arc<ParaFormat>>,
    plain: Arc<CharFormat>,
    styles: FxHashMap<Named, StyleId>,
    bullets: Option<ListId>,
    bookmarks: FxHashSet<String>,
}

#[derive(Default)]
struct Story {
    blocks: Vec<Block>,
    runs: Vec<Run>,
    link: Option<Arc<str>>,
}

impl Default for Composer {
    fn default() -> Self {
        let mut characters = FxHashSet::default();
        Self {
            document: Document::blank(),
            story: Story::default(),
            outer_stories: Vec::new(),
            plain: share(&mut characters, CharFormat::default()),
            characters,
            paragraphs: FxHashSet::default(),
            styles: FxHashMap::default(),
            bullets: None,
            bookmarks: FxHashSet::default(),
        }
    }
}

impl Composer {
    /// The one shared copy of this format.
    pub fn character_format(&mut self, format: CharFormat) -> Arc<CharFormat> {
        share(&mut self.characters, format)
    }

    /// The one shared copy of this format.
    pub fn paragraph_format(&mut self, format: ParaFormat) -> Arc<ParaFormat> {
        share(&mut self.paragraphs, format)
    }

    /// Adds anything but text and the marks of fields and ranges.
    pub fn push(&mut self, content: Content, format: &Arc<CharFormat>) {
        self.story.runs.push(Run { format: format.clone(), content });
    }

    /// Line feeds and form feeds become breaks. Other control characters, which show nothing, are left out.
    pub fn text(&mut self, text: &str, format: &Arc<CharFormat>) {
        let is_special = |c: char| (c.is_control() && c != '\t') || matches!(c, '\u{AD}' | '\u{2028}' | '\u{FEFF}');
        let mut start = 0;
        for (at, special) in text.match_indices(is_special) {
            self.ordinary_text(&text[start..at], format);
            start = at + special.len();
            match special {
                "\n" | "\u{B}" | "\u{2028}" => self.push(Content::LineBreak(BreakClear::None), format),
                "\u{C}" if self.outer_stories.is_empty() => self.push(Content::PageBreak, format),
                "\u{C}" => self.push(Content::LineBreak(BreakClear::None), format),
                "\u{AD}" => self.push(Content::OptionalHyphen, format),
                _ => {}
            }
        }
        self.ordinary_text(&text[start..], format);
    }

    fn ordinary_text(&mut self, text: &str, format: &Arc<CharFormat>) {
        match self.story.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(Run { format: last, content: Content::Text(before) }) if Arc::ptr_eq(last, format) => {
                before.push_str(text);
            }
            _ => self.push(Content::Text(text.into()), format),
        }
    }

    /// Makes what follows a link to an address or a `#bookmark`, up to the next call or the end of the paragraph.
    pub fn link(&mut self, target: Option<&Arc<str>>) {
        if self.story.link.as_ref() == target {
            return;
        }
        let plain = self.plain.clone();
        if std::mem::replace(&mut self.story.link, target.cloned()).is_some() {
            self.push(Content::FieldEnd, &plain);
        }
        if let Some(target) = target {
            let quoted = target.replace(char::is_control, "").replace('\\', "\\\\").replace('"', "%22");
            let instruction = match quoted.strip_prefix('#') {
                Some(bookmark) => format!(" HYPERLINK \\l \"{bookmark}\" "),
                None => format!(" HYPERLINK \"{quoted}\" "),
            };
            self.push(Content::FieldStart(Box::default()), &plain);
            self.ordinary_text(&instruction, &plain);
            self.push(Content::FieldSeparator, &plain);
        }
    }

    /// Names this place, unless an earlier one has the name.
    pub fn bookmark(&mut self, name: &str) {
        let (id, plain) = (RangeId(self.bookmarks.len() as u32), self.plain.clone());
        if !name.is_empty() && self.bookmarks.insert(name.into()) {
            let kind = RangeKind::Bookmark { name: name.into(), columns: None };
            self.push(Content::RangeStart(Box::new(RangeStart { id, kind })), &plain);
            self.push(Content::RangeEnd(id), &plain);
        }
    }

    pub fn end_paragraph(&mut self, format: &Arc<ParaFormat>) {
        self.link(None);
        let runs = take(&mut self.story.runs);
        self.story.blocks.push(Block::Paragraph(Paragraph { format: format.clone(), mark: self.plain.clone(), runs }));
    }

    /// Sets the story at hand aside, up to the matching [`Composer::end_story`].
    pub fn start_story(&mut self) {
        self.outer_stories.push(take(&mut self.story));
    }

    pub fn end_story(&mut self) -> Vec<Block> {
        self.link(None);
        if let Some(Block::Paragraph(last)) = self.story.blocks.last_mut()
            && self.story.runs.iter().all(|run| matches!(run.content, Content::RangeStart(_) | Content::RangeEnd(_)))
        {
            last.runs.append(&mut self.story.runs);
        } else {
            self.end_plain_paragraph();
        }
        std::mem::replace(&mut self.story, self.outer_stories.pop().unwrap_or_default()).blocks
    }

    fn end_plain_paragraph(&mut self) {
        let format = self.paragraph_format(ParaFormat::default());
        self.end_paragraph(&format);
    }

    /// Ends the story at hand, and adds it to the one before as a numbered note.
    pub fn end_note(&mut self, kind: NoteKind) {
        let mut blocks = self.end_story();
        let style = Some(self.style(Named::NoteReference(kind)));
        let format = self.character_format(CharFormat { style, ..CharFormat::default() });
        if !matches!(blocks.first(), Some(Block::Paragraph(_))) {
            blocks.insert(0, Block::Paragraph(Paragraph::default()));
        }
        if let Some(Block::Paragraph(first)) = blocks.first_mut() {
            let number = Run { format: format.clone(), content: Content::Automatic(Automatic::NoteNumber) };
            first.runs.splice(..0, [number, Run { format: self.plain.clone(), content: Content::Text(" ".into()) }]);
        }
        self.link(None);
        self.push(Content::Note(Box::new(Note { kind, custom_mark: None, blocks })), &format);
    }

    pub fn finish(mut self) -> Document {
        self.document.sections[0].blocks = self.end_story();
        self.document
    }
}

fn share<T: Eq + Hash>(known: &mut FxHashSet<Arc<T>>, format: T) -> Arc<T> {
    known.get(&format).cloned().unwrap_or_else(|| {
        let format = Arc::new(format);
        known.insert(format.clone());
        format
    })
}
