//! Which stories of a document show, and in what order.

use std::mem;

use rustc_hash::FxHashSet;

use super::look::CellStyle;
use super::walk::Walker;
use super::{Inline, PageEdge, Paragraph, Part, ViewOptions, Visitor, visible_shapes};
use crate::base::{Error, ErrorKind, Result, WarningKind, Warnings};
use crate::model::{Block, Document, PageStories, Section};

/// Shows the body, then the notes, then each distinct header and footer.
pub fn show<'a>(
    document: &'a Document,
    options: &'a ViewOptions,
    warnings: &Warnings,
    visitor: &mut dyn Visitor<'a>,
) -> Result<()> {
    let mut walker = Walker::new(document, options);
    for (index, section) in document.sections.iter().enumerate() {
        walker.notes.start_section(&document.settings, &section.format);
        visitor.start(Part::Section(section));
        walker.blocks(&section.blocks, CellStyle::default(), index + 1 < document.sections.len(), visitor);
        visitor.end(Part::Section(section));
    }
    show_notes(&mut walker, visitor);
    let mut seen = FxHashSet::default();
    let first = document.sections.first().and_then(|section| {
        let PageStories { first, default, .. } = &section.headers;
        if section.format.title_page == Some(true) { first.as_deref() } else { default.as_deref() }
    });
    let headers = in_use(document, |it| &it.headers).into_iter().map(|blocks| {
        (blocks, if first.is_some_and(|it| std::ptr::eq(it, blocks)) { PageEdge::FirstTop } else { PageEdge::Top })
    });
    let footers = in_use(document, |it| &it.footers).into_iter().map(|blocks| (blocks, PageEdge::Bottom));
    for (blocks, edge) in headers.chain(footers) {
        let gist = Gist::of(blocks, &mut walker);
        if gist.says_something() && seen.insert(gist) {
            walker.reset_lists();
            visitor.start(Part::HeaderOrFooter(edge));
            walker.story(blocks, visitor);
            visitor.end(Part::HeaderOrFooter(edge));
        }
    }
    show_notes(&mut walker, visitor);
    if walker.lacks_picture {
        warnings.add(WarningKind::Unsupported, "picture", "it is outside the file, which has no copy; it is left out");
    }
    if walker.is_past_limit() {
        return Err(Error::new(ErrorKind::Limit, "list labels or links repeat to many times the size of the file"));
    }
    Ok(())
}

fn show_notes<'a>(walker: &mut Walker<'a>, visitor: &mut dyn Visitor<'a>) {
    walker.reset_lists();
    while let Some(note) = walker.notes.take_next() {
        visitor.start(Part::Note(&note));
        walker.story(note.blocks, visitor);
        visitor.end(Part::Note(&note));
    }
}

/// The headers or the footers that some section prints.
fn in_use(document: &Document, stories: fn(&Section) -> &PageStories) -> Vec<&[Block]> {
    let mut used = Vec::new();
    // What a section would inherit, until one prints it.
    let mut inherited = [None; 3];
    for section in &document.sections {
        let PageStories { default, even, first } = stories(section);
        let kinds = [
            (first, section.format.title_page == Some(true)),
            (default, true),
            (even, document.settings.even_and_odd_headers),
        ];
        for (slot, (own, is_printed)) in inherited.iter_mut().zip(kinds) {
            *slot = own.as_deref().or(*slot);
            used.extend(slot.take_if(|_| is_printed));
        }
    }
    used
}

/// What a header or footer says, apart from its spacing and its page numbers.
#[derive(Default, PartialEq, Eq, Hash)]
struct Gist {
    text: String,
    /// The size on the page and the stored length of each picture.
    pictures: Vec<(i32, i32, usize)>,
}

impl Gist {
    fn of<'a>(blocks: &'a [Block], walker: &mut Walker<'a>) -> Self {
        let mut gist = Self::default();
        let notes = mem::take(&mut walker.notes);
        walker.hides_page_numbers = true;
        walker.story(blocks, &mut gist);
        (walker.notes, walker.hides_page_numbers) = (notes, false);
        gist
    }

    fn says_something(&self) -> bool {
        !self.pictures.is_empty() || self.text.contains(char::is_alphanumeric)
    }
}

impl<'a> Visitor<'a> for Gist {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        for span in paragraph.spans {
            match &span.content {
                Inline::Text(text) => self.text.extend(text.split_whitespace()),
                Inline::Character(character) => self.text.push(*character),
                Inline::Drawing(drawing) => {
                    let pictures = visible_shapes(drawing).filter_map(|shape| shape.picture.as_ref());
                    self.pictures.extend(pictures.map(|it| (drawing.width, drawing.height, it.data.len())));
                }
                _ => {}
            }
        }
    }

    fn start(&mut self, _: Part<'_, 'a>) {}

    fn end(&mut self, _: Part<'_, 'a>) {}
}
