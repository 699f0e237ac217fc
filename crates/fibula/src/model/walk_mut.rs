//! Visits every list of blocks of a document, to change it.

use super::{Block, Content, Document, NoteSeparators, PageStories, Shape};

impl Document {
    /// Every story and every cell, the inner ones first.
    pub fn for_each_block_list(&mut self, visit: &mut dyn FnMut(&mut Vec<Block>)) {
        for section in &mut self.sections {
            for_each_block_list(&mut section.blocks, visit);
            for PageStories { default, even, first } in [&mut section.headers, &mut section.footers] {
                [first, default, even].into_iter().flatten().for_each(|story| for_each_block_list(story, visit));
            }
        }
        for NoteSeparators { separator, continuation, notice } in
            [&mut self.footnote_separators, &mut self.endnote_separators]
        {
            [separator, continuation, notice].into_iter().flatten().for_each(|story| for_each_block_list(story, visit));
        }
    }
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
                    match &mut run.content {
                        Content::Note(note) => for_each_block_list(&mut note.blocks, visit),
                        Content::Comment(comment) => for_each_block_list(&mut comment.blocks, visit),
                        Content::Drawing(drawing) => for_each_shape_story(&mut drawing.shape, visit),
                        _ => {}
                    }
                }
            }
        }
    }
    visit(blocks);
}

fn for_each_shape_story(shape: &mut Shape, visit: &mut dyn FnMut(&mut Vec<Block>)) {
    if !shape.text.is_empty() {
        for_each_block_list(&mut shape.text, visit);
    }
    shape.children.iter_mut().for_each(|child| for_each_shape_story(child, visit));
}
