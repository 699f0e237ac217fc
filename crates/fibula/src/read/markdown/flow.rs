//! Blocks: paragraphs, headings, quotations, code, lists, tables and notes.

use std::mem::{replace, take};
use std::sync::Arc;
use std::vec::IntoIter;

use pulldown_cmark::{Alignment as Column, CowStr, Event, Tag};
use rustc_hash::FxHashMap;

use super::inline::Anchors;
use super::picture::Pictures;
use crate::base::{WarningKind, Warnings};
use crate::model::compose::{CellDraft, Composer, INDENT, MOST_CELLS, Marker, Named, RowDraft, TEXT_WIDTH};
use crate::model::{
    Alignment, Border, BorderStyle, CharFormat, Document, ListId, Lists, NoteKind, NumberFormat, ParaFormat, Twips,
};

pub type Events<'a> = IntoIter<Event<'a>>;

/// The notes that nothing has referred to yet, by label.
#[derive(Default)]
pub struct Notes<'a>(FxHashMap<String, Vec<Event<'a>>>);

impl<'a> Notes<'a> {
    pub fn extend(&mut self, note: Option<(CowStr<'a>, Vec<Event<'a>>)>, warnings: &Warnings) {
        let Some((label, events)) = note else { return };
        if self.0.insert(label.to_lowercase(), events).is_some() {
            warnings.damaged(format_args!("footnote {label}"), "it is defined twice; the last one is kept");
        }
    }
}

/// What the containers of a block make of it.
#[derive(Clone, Copy, Default)]
struct Place {
    quotes: u8,
    lists: u8,
    in_note: bool,
}

pub struct Flow<'a, 'b> {
    pub composer: Composer,
    pub pictures: &'a mut Pictures<'b>,
    pub warnings: &'a Warnings,
    pub anchors: Anchors,
    /// Of the text at hand.
    pub character: CharFormat,
    pub link: Option<Arc<str>>,
    /// Whether the paragraph at hand has content.
    pub has_text: bool,
    /// For each note that has been placed, the bookmark at its mark and its number.
    pub placed_notes: FxHashMap<String, usize>,
    notes: Notes<'a>,
    place: Place,
    /// The list of an item whose first paragraph is still to come.
    item: Option<ListId>,
}

impl<'a, 'b> Flow<'a, 'b> {
    pub fn new(pictures: &'a mut Pictures<'b>, notes: Notes<'a>, warnings: &'a Warnings) -> Self {
        Self {
            composer: Composer::default(),
            pictures,
            warnings,
            anchors: Anchors::default(),
            character: CharFormat::default(),
            link: None,
            has_text: false,
            placed_notes: FxHashMap::default(),
            notes,
            place: Place::default(),
            item: None,
        }
    }

    pub fn document(mut self, body: Vec<Event<'a>>) -> Document {
        self.anchors = Anchors::wanted_by(body.iter().chain(self.notes.0.values().flatten()));
        self.content(&mut body.into_iter());
        let mut unused: Vec<_> = self.notes.0.keys().collect();
        unused.sort();
        for label in unused {
            let message = "the body does not refer to it, so it is left out";
            self.warnings.add(WarningKind::Unsupported, format_args!("footnote {label}"), message);
        }
        self.composer.finish()
    }

    /// Takes events up to the end of the element at hand.
    pub fn content(&mut self, events: &mut Events<'a>) {
        while let Some(event) = events.next() {
            match event {
                Event::End(_) => return,
                Event::Start(
                    tag @ (Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. } | Tag::Image { .. }),
                ) => self.span(tag, events),
                Event::Start(tag) => self.block(tag, events),
                Event::Rule => self.rule(),
                event => self.inline(event),
            }
        }
    }

    fn block(&mut self, tag: Tag<'a>, events: &mut Events<'a>) {
        // The text of a tight item has no paragraph around it.
        if self.has_text || (self.item.is_some() && matches!(tag, Tag::List(_) | Tag::Table(_))) {
            self.end_paragraph(None);
        }
        self.character = CharFormat::default();
        let outer = self.place;
        match tag {
            Tag::Heading { level, .. } => {
                if let Some(name) = self.anchors.of_heading(events.as_slice()) {
                    self.composer.bookmark(&name);
                }
                self.content(events);
                self.end_paragraph(Some(Named::Heading(level as u8)));
            }
            Tag::BlockQuote(_) => {
                self.place.quotes = outer.quotes.saturating_add(1);
                self.content(events);
            }
            Tag::CodeBlock(_) => {
                let code = plain_text(events);
                self.text(code.strip_suffix('\n').unwrap_or(&code));
                self.end_paragraph(Some(Named::CodeBlock));
            }
            Tag::List(start) => self.list(start, events),
            Tag::Table(columns) => self.table(&columns, events),
            Tag::MetadataBlock(_) => self.front_matter(&plain_text(events)),
            Tag::HtmlBlock => {
                self.html(&plain_text(events));
                if self.has_text {
                    self.end_paragraph(Some(Named::BodyText));
                }
            }
            _ => {
                self.content(events);
                self.end_paragraph(Some(Named::BodyText));
            }
        }
        self.place = outer;
    }

    fn end_paragraph(&mut self, style: Option<Named>) {
        let format = self.paragraph_format(style);
        self.end_paragraph_as(format);
    }

    fn end_paragraph_as(&mut self, format: ParaFormat) {
        let format = self.composer.paragraph_format(format);
        self.composer.end_paragraph(&format);
        self.has_text = false;
    }

    fn paragraph_format(&mut self, style: Option<Named>) -> ParaFormat {
        let Place { quotes, lists, in_note } = self.place;
        let style = match style {
            None | Some(Named::BodyText) if quotes > 0 => Some(Named::Quote),
            None | Some(Named::BodyText) if in_note => Some(Named::NoteText(NoteKind::Footnote)),
            style => style,
        };
        let list = self.item.take();
        let steps = Twips::from(quotes) + Twips::from(lists);
        let is_given = steps == if list.is_some() { lists.into() } else { Twips::from(style == Some(Named::Quote)) };
        ParaFormat {
            style: style.map(|style| self.composer.style(style)),
            list,
            list_level: list.map(|_| lists.clamp(1, Lists::LEVELS as u8) - 1),
            left_indent: (!is_given).then(|| (steps * INDENT).min(TEXT_WIDTH - 2 * INDENT)),
            space_after: (style == Some(Named::CodeBlock)).then_some(INDENT / 6),
            ..ParaFormat::default()
        }
    }

    fn rule(&mut self) {
        if self.has_text {
            self.end_paragraph(None);
        }
        let mut format = self.paragraph_format(Some(Named::BodyText));
        format.borders.bottom = Some(Border { style: BorderStyle::Single, width: 6, ..Border::default() });
        self.end_paragraph_as(format);
    }

    fn list(&mut self, start: Option<u64>, events: &mut Events<'a>) {
        const HIGHEST_START: u64 = 0x7FFF;
        if start > Some(HIGHEST_START) {
            self.warnings.add(WarningKind::Unsupported, "list", format_args!("it cannot start above {HIGHEST_START}"));
        }
        let marker = start.map_or(Marker::Bullet, |start| Marker::Number {
            format: NumberFormat::Decimal,
            start: start.min(HIGHEST_START) as i32,
            before: String::new(),
            after: ".".into(),
        });
        let list = self.composer.list(&marker);
        if list.is_none() {
            self.warnings.add(WarningKind::Unsupported, "list", "there are too many lists; the last have no numbers");
        }
        self.place.lists = self.place.lists.saturating_add(1);
        while let Some(Event::Start(_)) = events.next() {
            self.item = list;
            self.content(events);
            if self.has_text || self.item.is_some() {
                self.end_paragraph(None);
            }
        }
    }

    fn table(&mut self, columns: &[Column], events: &mut Events<'a>) {
        if columns.len() > MOST_CELLS {
            let message = format_args!("it has more than {MOST_CELLS} columns; the last are joined");
            self.warnings.add(WarningKind::Unsupported, "table", message);
        }
        let mut rows = Vec::new();
        while let Some(Event::Start(tag)) = events.next() {
            let mut row = RowDraft { is_header: tag == Tag::TableHead, cells: Vec::new() };
            while let Some(Event::Start(_)) = events.next() {
                let alignment = match columns.get(row.cells.len()) {
                    Some(Column::Center) => Some(Alignment::Center),
                    Some(Column::Right) => Some(Alignment::Right),
                    _ => None,
                };
                let bold = row.is_header.then_some(true);
                self.character = CharFormat { bold, bold_complex: bold, ..CharFormat::default() };
                self.composer.start_story();
                self.content(events);
                self.end_paragraph_as(ParaFormat { alignment, ..ParaFormat::default() });
                row.cells.push(CellDraft { blocks: self.composer.end_story(), ..CellDraft::default() });
            }
            rows.push(row);
        }
        self.character = CharFormat::default();
        self.composer.table(rows, TEXT_WIDTH, true);
    }

    /// Word has no notes in notes, and only one mark for each.
    pub fn note(&mut self, label: &str) {
        let key = label.to_lowercase();
        if let Some(&number) = self.placed_notes.get(&key) {
            let style = Some(self.composer.style(Named::NoteReference(NoteKind::Footnote)));
            return self.text_as(&number.to_string(), CharFormat { style, ..CharFormat::default() });
        }
        let Some(events) = (!self.place.in_note).then(|| self.notes.0.remove(&key)).flatten() else {
            let message = "a note cannot stand inside another; its label is kept as text";
            self.warnings.add(WarningKind::Unsupported, format_args!("footnote {label}"), message);
            return self.text(&format!("[^{label}]"));
        };
        self.placed_notes.insert(key, self.placed_notes.len() + 1);
        let place = replace(&mut self.place, Place { in_note: true, ..Place::default() });
        let outer = (place, self.item.take(), take(&mut self.character), self.link.take());
        self.has_text = false;
        self.composer.start_story();
        self.content(&mut events.into_iter());
        self.composer.end_note(NoteKind::Footnote);
        (self.place, self.item, self.character, self.link) = outer;
        self.has_text = true;
    }

    fn front_matter(&mut self, yaml: &str) {
        let summary = &mut self.composer.document.metadata;
        for line in yaml.lines().filter(|line| !line.trim().is_empty()) {
            let (key, value) = line.split_once(':').unwrap_or_default();
            let value = value.trim();
            let bare = ['"', '\''].iter().find_map(|&quote| value.strip_prefix(quote)?.strip_suffix(quote));
            let is_simple = !value.is_empty() && !value.starts_with(['|', '>', '[', '{']);
            let property = match key {
                "title" if is_simple => &mut summary.title,
                "author" if is_simple => &mut summary.author,
                "subject" if is_simple => &mut summary.subject,
                _ => {
                    let message = "all but a one-line title, author and subject is left out";
                    self.warnings.add(WarningKind::Unsupported, "front matter", message);
                    continue;
                }
            };
            *property = Some(bare.unwrap_or(value).into());
        }
    }
}

/// Takes events up to the end of the element at hand, and gives their text.
pub fn plain_text<'a>(events: &mut impl Iterator<Item = Event<'a>>) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for event in events {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            Event::Text(part) | Event::Code(part) | Event::Html(part) => text.push_str(&part),
            Event::SoftBreak | Event::HardBreak => text.push(' '),
            _ => {}
        }
    }
    text
}
