//! Changes every format of a document, in its text, styles and lists.

use crate::model::{Block, Changed, CharFormat, Document, ParaFormat, RowFormat, SectionFormat};

pub trait Reformat {
    fn character(&self, format: &mut CharFormat);
    fn paragraph(&self, format: &mut ParaFormat);
    fn row(&self, format: &mut RowFormat);
    fn section(&self, format: &mut SectionFormat);
}

pub fn reformat(document: &mut Document, change: &impl Reformat) {
    let (mut characters, mut paragraphs, mut rows) = (Changed::default(), Changed::default(), Changed::default());
    document.for_each_block_list(&mut |blocks| {
        for block in blocks {
            match block {
                Block::Paragraph(paragraph) => {
                    paragraphs.apply(&mut paragraph.format, |it| change.paragraph(it));
                    for format in paragraph.runs.iter_mut().map(|run| &mut run.format).chain([&mut paragraph.mark]) {
                        characters.apply(format, |it| change.character(it));
                    }
                }
                Block::Table(table) => {
                    for row in &mut table.rows {
                        rows.apply(&mut row.format, |it| change.row(it));
                        characters.apply(&mut row.mark, |it| change.character(it));
                    }
                }
            }
        }
    });
    document.sections.iter_mut().for_each(|section| change.section(&mut section.format));
    let both = |character: &mut CharFormat, paragraph: &mut ParaFormat| {
        change.character(character);
        change.paragraph(paragraph);
    };
    let Document { styles, lists, .. } = document;
    both(&mut styles.default_character, &mut styles.default_paragraph);
    for style in styles.styles.iter_mut().flatten() {
        both(&mut style.character, &mut style.paragraph);
        if let Some(table) = &mut style.table {
            change.row(&mut table.row);
            for region in &mut table.conditional {
                both(&mut region.character, &mut region.paragraph);
                change.row(&mut region.row);
            }
        }
    }
    let overrides = lists.lists.iter_mut().flat_map(|list| &mut list.overrides).filter_map(|own| own.format.as_mut());
    for level in lists.definitions.iter_mut().flat_map(|definition| &mut definition.levels).chain(overrides) {
        both(&mut level.character, &mut level.paragraph);
    }
}
