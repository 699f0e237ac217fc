//! Takes the body of one document into another, with the styles, fonts, lists and authors that it refers to.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    AuthorId, Block, CharFormat, Content, Document, FontId, Layer, ListId, ListLevel, ParaFormat, RangeId, RowFormat,
    Style, StyleId, StyleKind, for_each_block_list,
};

/// What is added to each kind of id.
struct Shift {
    style: u16,
    font: u16,
    list: u16,
    author: u16,
    range: u32,
    definition: usize,
    bullet: usize,
}

impl Document {
    /// One more than the highest id of a range.
    pub fn free_range_id(&self) -> RangeId {
        let mut free = RangeId(0);
        self.for_each_paragraph(&mut |paragraph| {
            for run in &paragraph.runs {
                if let Content::RangeEnd(id) = run.content {
                    free = free.max(RangeId(id.0.saturating_add(1)));
                }
            }
        });
        free
    }

    /// The body of `other` as blocks of this document, whose ranges start at `free`. `None` when ids would run out.
    pub fn adopt(&mut self, mut other: Document, free: &mut RangeId) -> Option<Vec<Block>> {
        let shifted = |own: usize, added: usize| u16::try_from(own + added).ok().map(|_| own as u16);
        let shift = Shift {
            style: shifted(self.styles.styles.len(), other.styles.styles.len())?,
            font: shifted(self.fonts.len(), other.fonts.len())?,
            list: shifted(self.lists.lists.len(), other.lists.lists.len())?,
            author: shifted(self.authors.len(), other.authors.len())?,
            range: free.0,
            definition: self.lists.definitions.len(),
            bullet: self.lists.pictures.len(),
        };
        free.0 = free.0.checked_add(other.free_range_id().0)?;
        for style in other.styles.styles.iter_mut().flatten() {
            if style.kind == StyleKind::Paragraph && style.based_on.is_none() {
                let own = std::mem::replace(&mut style.character, other.styles.default_character.clone());
                style.character.overlay(&own);
            }
            shift.style(style);
        }
        for list in &mut other.lists.lists {
            list.definition = list.definition.map(|index| index + shift.definition);
            list.overrides.iter_mut().filter_map(|own| own.format.as_mut()).for_each(|level| shift.level(level));
        }
        other
            .lists
            .definitions
            .iter_mut()
            .flat_map(|definition| &mut definition.levels)
            .for_each(|level| shift.level(level));
        self.styles.styles.append(&mut other.styles.styles);
        self.fonts.append(&mut other.fonts);
        self.authors.append(&mut other.authors);
        self.lists.lists.append(&mut other.lists.lists);
        self.lists.definitions.append(&mut other.lists.definitions);
        self.lists.pictures.append(&mut other.lists.pictures);
        let mut blocks = other.sections.into_iter().flat_map(|section| section.blocks).collect();
        shift.blocks(&mut blocks);
        Some(blocks)
    }
}

/// Changes shared formats so that they stay shared. Each old one is kept, since its address is the key.
#[derive(Default)]
pub struct Changed<T>(FxHashMap<usize, (Arc<T>, Arc<T>)>);

impl<T: Clone> Changed<T> {
    pub fn apply(&mut self, format: &mut Arc<T>, change: impl FnOnce(&mut T)) {
        let (_, new) = self.0.entry(Arc::as_ptr(format).addr()).or_insert_with(|| {
            let mut new = T::clone(format);
            change(&mut new);
            (format.clone(), Arc::new(new))
        });
        *format = new.clone();
    }
}

impl Shift {
    fn style_id(&self, id: &mut Option<StyleId>) {
        *id = id.map(|id| StyleId(id.0.saturating_add(self.style)));
    }

    fn font_id(&self, id: &mut FontId) {
        id.0 = id.0.saturating_add(self.font);
    }

    fn author_id(&self, id: &mut AuthorId) {
        id.0 = id.0.saturating_add(self.author);
    }

    fn character(&self, format: &mut CharFormat) {
        self.style_id(&mut format.style);
        let fonts = [&mut format.font, &mut format.font_east_asian, &mut format.font_other, &mut format.font_complex];
        fonts.into_iter().flatten().for_each(|font| self.font_id(font));
        [&mut format.inserted_by, &mut format.deleted_by]
            .into_iter()
            .flatten()
            .for_each(|author| self.author_id(author));
        if let Some(change) = format.change.as_mut().map(Arc::make_mut) {
            self.author_id(&mut change.author);
            change.before.iter_mut().for_each(|before| self.character(before));
        }
    }

    fn paragraph(&self, format: &mut ParaFormat) {
        self.style_id(&mut format.style);
        format.list =
            format.list.map(|id| if id == ListId::NONE { id } else { ListId(id.0.saturating_add(self.list)) });
        if let Some(change) = format.change.as_mut().map(Arc::make_mut) {
            self.author_id(&mut change.author);
            change.before.iter_mut().for_each(|before| self.paragraph(before));
        }
    }

    fn row(&self, format: &mut RowFormat) {
        self.style_id(&mut format.style);
        if let Some(change) = format.change.as_mut().map(Arc::make_mut) {
            self.author_id(&mut change.author);
            change.before.iter_mut().for_each(|before| self.row(&mut before.row));
        }
    }

    fn style(&self, style: &mut Style) {
        [&mut style.based_on, &mut style.next, &mut style.link].into_iter().for_each(|id| self.style_id(id));
        self.character(&mut style.character);
        self.paragraph(&mut style.paragraph);
        style
            .table
            .iter_mut()
            .flat_map(|table| &mut table.conditional)
            .for_each(|format| self.character(&mut format.character));
    }

    fn level(&self, level: &mut ListLevel) {
        self.style_id(&mut level.style);
        self.character(&mut level.character);
        level.picture = level.picture.map(|index| index + self.bullet);
    }

    fn content(&self, content: &mut Content) {
        match content {
            Content::Symbol { font, .. } => self.font_id(font),
            Content::RangeStart(start) => start.id.0 += self.range,
            Content::RangeEnd(id) => id.0 += self.range,
            Content::Comment(comment) => comment.range.iter_mut().for_each(|id| id.0 += self.range),
            Content::Note(note) => note.custom_mark.iter_mut().for_each(|mark| self.content(mark)),
            _ => {}
        }
    }

    fn blocks(&self, blocks: &mut Vec<Block>) {
        let (mut characters, mut paragraphs, mut rows) = (Changed::default(), Changed::default(), Changed::default());
        for_each_block_list(blocks, &mut |blocks| {
            for block in blocks {
                match block {
                    Block::Table(table) => table.rows.iter_mut().for_each(|row| {
                        rows.apply(&mut row.format, |format| self.row(format));
                        characters.apply(&mut row.mark, |format| self.character(format));
                    }),
                    Block::Paragraph(paragraph) => {
                        paragraphs.apply(&mut paragraph.format, |format: &mut ParaFormat| {
                            format.style.get_or_insert(StyleId::NORMAL);
                            self.paragraph(format);
                        });
                        characters.apply(&mut paragraph.mark, |format| self.character(format));
                        for run in &mut paragraph.runs {
                            characters.apply(&mut run.format, |format| self.character(format));
                            self.content(&mut run.content);
                        }
                    }
                }
            }
        });
    }
}
