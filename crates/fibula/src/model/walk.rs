//! Visits every paragraph of a document.

use super::{Block, Content, Document, NoteSeparators, PageStories, Paragraph, Shape};

impl Document {
    /// The stories that no other holds: each section's body, headers and footers, then the note separators.
    pub fn stories(&self) -> impl Iterator<Item = &[Block]> {
        let sections = self.sections.iter().flat_map(|section| {
            std::iter::once(section.blocks.as_slice()).chain(section.headers.iter()).chain(section.footers.iter())
        });
        sections.chain(self.footnote_separators.iter()).chain(self.endnote_separators.iter())
    }

    /// Every paragraph of every story. Those of a note, comment or text box come after the paragraph that anchors it.
    pub fn for_each_paragraph<'a>(&'a self, visit: &mut impl FnMut(&'a Paragraph)) {
        self.stories().for_each(|story| for_each_paragraph(story, visit));
    }
}

/// Every paragraph of a story, and of the stories that it anchors.
pub fn for_each_paragraph<'a>(blocks: &'a [Block], visit: &mut impl FnMut(&'a Paragraph)) {
    for block in blocks {
        match block {
            Block::Table(table) => {
                table.rows.iter().flat_map(|row| &row.cells).for_each(|cell| for_each_paragraph(&cell.blocks, visit));
            }
            Block::Paragraph(paragraph) => {
                visit(paragraph);
                for run in &paragraph.runs {
                    match &run.content {
                        Content::Note(note) => for_each_paragraph(&note.blocks, visit),
                        Content::Comment(comment) => for_each_paragraph(&comment.blocks, visit),
                        Content::Drawing(drawing) => for_each_shape_paragraph(&drawing.shape, visit),
                        _ => {}
                    }
                }
            }
        }
    }
}

fn for_each_shape_paragraph<'a>(shape: &'a Shape, visit: &mut impl FnMut(&'a Paragraph)) {
    for_each_paragraph(&shape.text, visit);
    shape.children.iter().for_each(|child| for_each_shape_paragraph(child, visit));
}

impl PageStories {
    fn iter(&self) -> impl Iterator<Item = &[Block]> {
        [&self.first, &self.default, &self.even].into_iter().filter_map(Option::as_deref)
    }
}

impl NoteSeparators {
    fn iter(&self) -> impl Iterator<Item = &[Block]> {
        [&self.separator, &self.continuation, &self.notice].into_iter().filter_map(Option::as_deref)
    }
}
