//! Makes a document what a valid file can have. Many programs write files that break these rules.

use rustc_hash::FxHashSet;

use crate::model::{Block, Content, Document, LabelPart, ListLevel, Lists, StyleId, Styles, Width};
use crate::read::Scope;

pub(super) fn definitions(document: &mut Document, scope: Scope) {
    if document.fonts.is_empty() {
        document.fonts = Document::blank().fonts;
    }
    if scope == Scope::Everything {
        style_names(&mut document.styles);
    }
    styles(&mut document.styles, &document.lists);
    let Lists { definitions, lists, .. } = &mut document.lists;
    for (index, own) in definitions.iter_mut().flat_map(|definition| definition.levels.iter_mut().enumerate()) {
        level(own, index as u8, &document.styles);
    }
    for own in lists.iter_mut().flat_map(|list| &mut list.overrides) {
        own.format.iter_mut().for_each(|format| level(format, own.level, &document.styles));
    }
}

fn style_names(styles: &mut Styles) {
    let mut names = FxHashSet::with_capacity_and_hasher(styles.styles.len(), Default::default());
    let mut repeated = Vec::new();
    for (id, style) in styles.iter() {
        repeated.extend((!names.insert(style.name.as_str())).then_some(id));
    }
    for StyleId(istd) in repeated {
        if let Some(style) = &mut styles.styles[usize::from(istd)] {
            style.name = format!("{}_{istd}", style.name);
        }
    }
}

fn styles(styles: &mut Styles, lists: &Lists) {
    for (istd, style) in styles.styles.iter_mut().enumerate() {
        let (id, Some(style)) = (StyleId(istd as u16), style) else { continue };
        style.next.get_or_insert(id);
        style.paragraph.list.take_if(|list| usize::from(list.0) > lists.lists.len());
        if let Some(table) = &mut style.table {
            // MS-DOC 2.9.340.
            table.row.width_before = (id == StyleId::NORMAL_TABLE).then_some(Width::Twips(0));
        }
    }
}

fn level(level: &mut ListLevel, index: u8, styles: &Styles) {
    level.style.take_if(|&mut id| styles.get(id).is_none());
    // A label cannot show the number of a deeper level (2.9.149).
    level.label.retain(|part| !matches!(*part, LabelPart::Number(of) if of > index));
    level.label.dedup_by(|part, before| match (before, part) {
        (LabelPart::Text(before), LabelPart::Text(text)) => {
            before.push_str(text);
            true
        }
        _ => false,
    });
}

/// Counts places in the stack without the shapes that are in the line or that nothing anchors.
pub(super) fn stacking(document: &mut Document) {
    fn gather<'a>(blocks: &'a mut [Block], places: &mut Vec<&'a mut u32>) {
        for block in blocks {
            match block {
                Block::Table(table) => {
                    let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
                    cells.for_each(|cell| gather(&mut cell.blocks, places));
                }
                Block::Paragraph(paragraph) => places.extend(paragraph.runs.iter_mut().filter_map(|run| {
                    let Content::Drawing(drawing) = &mut run.content else { return None };
                    drawing.floating.as_mut().map(|floating| &mut floating.z_order)
                })),
            }
        }
    }
    fn renumber<'a>(stories: impl Iterator<Item = &'a mut Vec<Block>>) {
        let mut places = Vec::new();
        stories.for_each(|story| gather(story, &mut places));
        places.sort_by_key(|place| **place);
        places.into_iter().zip(0..).for_each(|(place, rank)| *place = rank);
    }
    renumber(document.sections.iter_mut().map(|section| &mut section.blocks));
    renumber(document.margin_stories_mut());
}
