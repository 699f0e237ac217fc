//! Visits every list of blocks of a document, to change it.

use super::{Block, Content, Document, NoteSeparators, PageStories, Paragraph, Shape};

impl Document {
    /// Every story and every cell, the inner ones first.
    pub fn for_each_block_list(&mut self, visit: &mut dyn FnMut(&mut Vec<Block>)) {
        for section in &mut self.sections {
            for_each_block_list(&mut section.blocks, visit);
            let stories = section.headers.iter_mut().chain(section.footers.iter_mut());
            stories.for_each(|story| for_each_block_list(story, visit));
        }
        let separators = self.footnote_separators.iter_mut().chain(self.endnote_separators.iter_mut());
        separators.for_each(|story| for_each_block_list(story, visit));
    }

    /// Every paragraph, those of inner stories first.
    pub fn for_each_paragraph_mut(&mut self, visit: &mut dyn FnMut(&mut Paragraph)) {
        self.for_each_block_list(&mut |blocks| own_paragraphs(blocks).for_each(&mut *visit));
    }

    /// Every shape: those in the text, their members, the background and the picture bullets.
    pub fn for_each_shape_mut(&mut self, visit: &mut dyn FnMut(&mut Shape)) {
        self.for_each_paragraph_mut(&mut |paragraph| {
            for run in &mut paragraph.runs {
                if let Content::Drawing(drawing) = &mut run.content {
                    drawing.shape.for_each_mut(visit);
                }
            }
        });
        let bullets = self.lists.pictures.iter_mut().map(|bullet| &mut bullet.shape);
        bullets.chain(&mut self.background).for_each(|shape| shape.for_each_mut(visit));
    }

    /// The headers, footers and note separators.
    pub fn margin_stories_mut(&mut self) -> impl Iterator<Item = &mut Vec<Block>> {
        let sections = self.sections.iter_mut().flat_map(|it| it.headers.iter_mut().chain(it.footers.iter_mut()));
        sections.chain(self.footnote_separators.iter_mut()).chain(self.endnote_separators.iter_mut())
    }
}

/// The paragraphs among these blocks, without those of their tables.
pub fn own_paragraphs(blocks: &mut [Block]) -> impl Iterator<Item = &mut Paragraph> {
    blocks.iter_mut().filter_map(|block| match block {
        Block::Paragraph(paragraph) => Some(paragraph),
        Block::Table(_) => None,
    })
}

/// The cells of these blocks and the stories that they anchor, and then the blocks themselves.
pub fn for_each_block_list(blocks: &mut Vec<Block>, visit: &mut dyn FnMut(&mut Vec<Block>)) {
    for block in blocks.iter_mut() {
        match block {
            Block::Table(table) => {
                let cells = table.rows.iter_mut().flat_map(|row| &mut row.cells);
                cells.for_each(|cell| for_each_block_list(&mut cell.blocks, visit));
            }
            Block::Paragraph(paragraph) => {
                for run in &mut paragraph.runs {
                    run.content.for_each_story_mut(&mut |story| for_each_block_list(story, visit));
                }
            }
        }
    }
    visit(blocks);
}

impl Content {
    /// The stories that it anchors itself.
    pub fn for_each_story_mut(&mut self, visit: &mut dyn FnMut(&mut Vec<Block>)) {
        match self {
            Self::Note(note) => visit(&mut note.blocks),
            Self::Comment(comment) => visit(&mut comment.blocks),
            Self::Drawing(drawing) => drawing.shape.for_each_mut(&mut |shape| {
                [&mut shape.text, &mut shape.object_field]
                    .into_iter()
                    .filter(|it| !it.is_empty())
                    .for_each(&mut *visit);
            }),
            _ => {}
        }
    }
}

impl Shape {
    /// The shape, and then its members.
    pub fn for_each_mut(&mut self, visit: &mut dyn FnMut(&mut Shape)) {
        visit(self);
        self.children.iter_mut().for_each(|child| child.for_each_mut(visit));
    }
}

impl PageStories {
    fn iter_mut(&mut self) -> impl Iterator<Item = &mut Vec<Block>> {
        [&mut self.first, &mut self.default, &mut self.even].into_iter().flatten()
    }
}

impl NoteSeparators {
    fn iter_mut(&mut self) -> impl Iterator<Item = &mut Vec<Block>> {
        [&mut self.separator, &mut self.continuation, &mut self.notice].into_iter().flatten()
    }
}
