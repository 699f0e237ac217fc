//! Turns the numbering of Word 6, which each paragraph describes for itself, into lists.

use std::sync::Arc;

use crate::base::Warnings;
use crate::format::anld::{Anlv, Decoder};
use crate::model::{
    Block, Content, Document, List, ListDefinition, ListId, ListLevel, Lists, ParaFormat, Paragraph, Shape, Styles,
};

const PLACE: &str = "paragraph numbering";
const COST: &str = "some list labels are missing";
// The values of `nLvlAnm` beyond the nine levels of an outline. Both 10 and 11 hold bullets as well as numbers.
const SIMPLE: u8 = 10;
const SKIPPED: u8 = 12;

/// Puts every paragraph of [`ListId::OLD`] in an ordinary list.
pub(in crate::read) fn convert(document: &mut Document, decode: Decoder, warnings: &Warnings) {
    let Document { styles, lists, sections, .. } = document;
    let in_styles = styles.iter().any(|(_, style)| style.paragraph.list == Some(ListId::OLD));
    let mut converter =
        Converter { styles, in_styles, lists, decode, warnings, outline: Vec::new(), headings: None, bullets: None };
    let mut body = None;
    for section in sections {
        let olst = section.format.old_outline.take();
        let outline = olst.and_then(|olst| warnings.optional(Anlv::of_olst(&olst, decode), PLACE, COST));
        converter.outline = outline.unwrap_or_default();
        converter.headings.take_if(|open| open.first.restarts_in_section);
        converter.blocks(&mut section.blocks, &mut body);
        for stories in [&mut section.headers, &mut section.footers] {
            for story in [&mut stories.first, &mut stories.default, &mut stories.even].into_iter().flatten() {
                converter.blocks(story, &mut None);
            }
        }
    }
    for format in styles.styles.iter_mut().flatten().map(|style| &mut style.paragraph) {
        (format.old_list, format.old_list_level) = (None, None);
        if format.list == Some(ListId::OLD) {
            (format.list, format.list_level) = (Some(ListId::NONE), None);
        }
    }
}

/// A list that further paragraphs can join.
struct Open {
    id: ListId,
    definition: usize,
    is_outline: bool,
    first: Anlv,
    /// The levels that a paragraph has described.
    described: [Option<Anlv>; Lists::LEVELS],
}

struct Converter<'a> {
    styles: &'a Styles,
    in_styles: bool,
    lists: &'a mut Lists,
    decode: Decoder<'a>,
    warnings: &'a Warnings,
    /// The levels that the section gives to outlines.
    outline: Vec<Anlv>,
    /// Headings count on through the document. Any other list ends at a paragraph without a number.
    headings: Option<Open>,
    bullets: Option<(Anlv, ListId)>,
}

impl Converter<'_> {
    fn blocks(&mut self, blocks: &mut [Block], open: &mut Option<Open>) {
        for block in blocks {
            match block {
                Block::Table(table) => {
                    let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
                    cells.for_each(|cell| self.blocks(&mut cell.blocks, open));
                }
                Block::Paragraph(paragraph) => self.paragraph(paragraph, open),
            }
        }
    }

    fn shape(&mut self, shape: &mut Shape) {
        self.blocks(&mut shape.text, &mut None);
        shape.children.iter_mut().for_each(|child| self.shape(child));
    }

    fn paragraph(&mut self, paragraph: &mut Paragraph, open: &mut Option<Open>) {
        let list = if self.in_styles { self.effective(&paragraph.format, |it| it.list) } else { paragraph.format.list };
        if list == Some(ListId::OLD) {
            let place = self.place(&paragraph.format, open);
            let format = Arc::make_mut(&mut paragraph.format);
            (format.list, format.list_level) = (Some(place.map_or(ListId::NONE, |it| it.0)), place.map(|it| it.1));
        } else {
            *open = None;
        }
        if paragraph.format.old_list.is_some() || paragraph.format.old_list_level.is_some() {
            let format = Arc::make_mut(&mut paragraph.format);
            (format.old_list, format.old_list_level) = (None, None);
        }
        for run in &mut paragraph.runs {
            match &mut run.content {
                Content::Note(note) => self.blocks(&mut note.blocks, &mut None),
                Content::Comment(comment) => self.blocks(&mut comment.blocks, &mut None),
                Content::Drawing(drawing) => self.shape(&mut drawing.shape),
                _ => {}
            }
        }
    }

    fn effective<T>(&self, direct: &ParaFormat, property: fn(&ParaFormat) -> Option<T>) -> Option<T> {
        let mut styles = self.styles.ancestry(direct.style.unwrap_or_default());
        property(direct).or_else(|| styles.find_map(|style| property(&style.paragraph)))
    }

    /// The list and the level of a paragraph.
    fn place(&mut self, format: &ParaFormat, open: &mut Option<Open>) -> Option<(ListId, u8)> {
        let kind = self.effective(format, |it| it.old_list_level).unwrap_or(SIMPLE);
        if kind == 0 {
            *open = None;
        }
        let depth = (1..SKIPPED).contains(&kind).then(|| if kind < SIMPLE { kind - 1 } else { 0 })?;
        let anlv = match self.effective(format, |it| it.old_list.clone()) {
            Some(anld) => self.warnings.optional(Anlv::of_anld(&anld, self.decode), PLACE, COST)?,
            None => self.outline.get(usize::from(depth)).filter(|_| kind < SIMPLE)?.clone(),
        };
        if kind >= SIMPLE && anlv.is_bullet() {
            *open = None;
            if self.bullets.as_ref().is_none_or(|(last, _)| *last != anlv) {
                self.bullets = self.add(vec![anlv.bullet()]).map(|id| (anlv, id));
            }
            return Some((self.bullets.as_ref()?.1, 0));
        }
        let style = self.styles.get(format.style.unwrap_or_default());
        if kind < SIMPLE && style.is_some_and(|style| style.built_in.and_then(|it| it.heading_level()).is_some()) {
            *open = None;
            let headings = self.headings.take();
            self.headings = self.join(headings, anlv, depth, true);
            return Some((self.headings.as_ref()?.id, depth));
        }
        let is_outline = kind < SIMPLE;
        let goes_on = |open: &Open| open.is_outline == is_outline && (is_outline || open.first.counts_like(&anlv));
        let list = open.take().filter(goes_on);
        *open = self.join(list, anlv, depth, is_outline);
        Some((open.as_ref()?.id, depth))
    }

    fn join(&mut self, open: Option<Open>, anlv: Anlv, depth: u8, is_outline: bool) -> Option<Open> {
        let mut open = open.or_else(|| {
            let (definition, id) = (self.lists.definitions.len(), self.add(Vec::new())?);
            Some(Open { id, definition, is_outline, first: anlv.clone(), described: Default::default() })
        })?;
        if let own @ None = &mut open.described[usize::from(depth)] {
            *own = Some(anlv);
            let levels = &mut self.lists.definitions[open.definition].levels;
            levels.clear();
            for (depth, own) in open.described.iter().enumerate().take(if is_outline { Lists::LEVELS } else { 1 }) {
                let level = own.as_ref().or(self.outline.get(depth)).unwrap_or(&open.first).level(levels);
                levels.push(level);
            }
        }
        Some(open)
    }

    fn add(&mut self, levels: Vec<ListLevel>) -> Option<ListId> {
        let Lists { definitions, lists, .. } = self.lists;
        let Ok(id) = u16::try_from(lists.len() + 1) else {
            self.warnings.damaged(PLACE, "has too many lists; the last have no labels");
            return None;
        };
        lists.push(List { definition: Some(definitions.len()), overrides: Vec::new() });
        definitions.push(ListDefinition { id: id.into(), levels, ..ListDefinition::default() });
        Some(ListId(id))
    }
}
