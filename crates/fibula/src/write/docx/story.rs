//! Stories: the blocks of the body, a header, a note or a text box.

use std::sync::Arc;

use super::Writer;
use super::package::Part;
use crate::base::Result;
use crate::model::{Block, NoteKind, Paragraph, Section};

/// What does not reach from one story into another.
#[derive(Default)]
pub(super) struct State {
    /// For each open field, whether its result has started.
    pub fields: Vec<bool>,
    pub note: Option<NoteKind>,
}

impl<'a> Writer<'a> {
    pub(super) fn body(&mut self, main: &mut Part) -> Result<()> {
        main.xml.open("w:body");
        let Some((last, earlier)) = self.document.sections.split_last() else { return Ok(()) };
        for section in earlier {
            self.blocks(main, &section.blocks, Some(section))?;
        }
        self.blocks(main, &last.blocks, None)?;
        self.section_format(main, last)
    }

    pub(super) fn story(&mut self, part: &mut Part, blocks: &'a [Block]) -> Result<()> {
        self.story_with(part, blocks, State::default())
    }

    pub(super) fn story_with(&mut self, part: &mut Part, blocks: &'a [Block], state: State) -> Result<()> {
        let outer = std::mem::replace(&mut self.story, state);
        self.blocks(part, blocks, None)?;
        if !matches!(blocks.last(), Some(Block::Paragraph(_))) {
            part.xml.empty("w:p");
        }
        self.story = outer;
        Ok(())
    }

    /// `ending` is the section whose break is the mark of the last paragraph.
    pub(super) fn blocks(
        &mut self,
        part: &mut Part,
        mut blocks: &'a [Block],
        ending: Option<&'a Section>,
    ) -> Result<()> {
        // The ranges that wrap whole blocks, each with how many blocks are left when it ends.
        let mut wrapping = Vec::new();
        while let [block, rest @ ..] = blocks {
            while let Some((id, count)) =
                self.open_block_range(part, &blocks[..blocks.len() - wrapping.last().map_or(0, |&(_, left)| left)])
            {
                wrapping.push((id, blocks.len() - count));
            }
            match block {
                Block::Paragraph(paragraph) => self.paragraph(part, paragraph, ending.filter(|_| rest.is_empty()))?,
                Block::Table(table) => self.table(part, table)?,
            }
            while let Some((id, _)) = wrapping.pop_if(|&mut (_, left)| left == rest.len()) {
                self.close_block_range(part, id);
            }
            blocks = rest;
        }
        Ok(())
    }

    fn paragraph(&mut self, part: &mut Part, paragraph: &'a Paragraph, ending: Option<&'a Section>) -> Result<()> {
        let format = &paragraph.format;
        part.xml.open("w:p").open("w:pPr");
        self.write_once(&mut part.xml, Arc::as_ptr(format).addr(), |writer, xml| {
            writer.paragraph_properties(xml, format)
        });
        self.mark_format(&mut part.xml, &paragraph.mark);
        if let Some(section) = ending {
            self.section_format(part, section)?;
        }
        self.paragraph_change(&mut part.xml, format);
        part.xml.close_or_drop();
        self.runs(part, &paragraph.runs)?;
        part.xml.close();
        self.package.check_room(part.xml.size())
    }
}
