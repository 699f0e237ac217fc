//! Stories and their blocks, with the fields and ranges that are open in them.

use std::collections::BTreeMap;
use std::mem::{replace, take};
use std::rc::Rc;

use compact_str::CompactString;

use super::{Element, Reader, Relationships};
use crate::base::Result;
use crate::model::{Block, CharFormat, Content, Paragraph, RangeId, RangeKind, RangeStart, Run};

#[derive(Default)]
pub struct Story {
    /// Whether a section can end here: in the body, outside tables.
    pub has_sections: bool,
    /// Those of the paragraph that is being read, or that wait for the next one.
    pub runs: Vec<Run>,
    /// Blocks that stood inside the paragraph that is being read.
    pub lifted: Vec<Block>,
    /// For each open field, whether its result has begun.
    pub fields: Vec<bool>,
    /// By whether it is a comment's, and its id in the file.
    ranges: BTreeMap<(bool, CompactString), RangeId>,
    /// The insertion or deletion that the runs are in.
    pub tracked: CharFormat,
}

impl Reader<'_> {
    pub(super) fn read_body(&mut self, body: &Element) -> Result<()> {
        self.document.sections.clear();
        self.story.has_sections = true;
        let mut blocks = Vec::new();
        self.read_blocks(body, &mut blocks)?;
        if !blocks.is_empty() || self.document.sections.is_empty() {
            self.end_section(&Element::default(), blocks)?;
        }
        if let Some(mut last) = self.document.sections.pop() {
            self.end_story(&mut last.blocks);
            self.document.sections.push(last);
        }
        Ok(())
    }

    pub(super) fn read_story(&mut self, element: &Element) -> Result<Vec<Block>> {
        let (outer, mut blocks) = (Box::new(take(&mut self.story)), Vec::new());
        self.read_blocks(element, &mut blocks)?;
        self.end_story(&mut blocks);
        self.story = *outer;
        Ok(blocks)
    }

    pub(super) fn read_story_of_part(
        &mut self,
        element: &Element,
        relationships: Rc<Relationships>,
    ) -> Result<Vec<Block>> {
        let outer = replace(&mut self.relationships, relationships);
        let blocks = self.read_story(element);
        self.relationships = outer;
        blocks
    }

    fn end_story(&mut self, blocks: &mut Vec<Block>) {
        for _ in take(&mut self.story.fields) {
            self.package.warnings.damaged("fields", "a field has no end; it ends with its story");
            self.push_mark(Content::FieldEnd);
        }
        take(&mut self.story.ranges).into_values().for_each(|id| self.push_mark(Content::RangeEnd(id)));
        self.end_blocks(blocks);
    }

    /// Makes the last block a paragraph, and gives it the runs that wait.
    pub(super) fn end_blocks(&mut self, blocks: &mut Vec<Block>) {
        let runs = take(&mut self.story.runs);
        match blocks.last_mut() {
            Some(Block::Paragraph(last)) => last.runs.extend(runs),
            _ => blocks.push(Block::Paragraph(Paragraph { runs, ..Paragraph::default() })),
        }
    }

    pub(super) fn read_blocks(&mut self, parent: &Element, blocks: &mut Vec<Block>) -> Result<()> {
        self.nested(|reader| parent.children.iter().try_for_each(|child| reader.read_block(child, blocks)))
    }

    pub(super) fn read_block(&mut self, it: &Element, blocks: &mut Vec<Block>) -> Result<()> {
        match it.name() {
            "p" => self.read_paragraph(it, blocks)?,
            "tbl" => self.read_table(it, blocks)?,
            "sectPr" if self.story.has_sections => self.end_section(it, take(blocks))?,
            "altChunk" | "cfChunk" => self.skip("parts that Word imports on opening (altChunk)"),
            "AlternateContent" => it.branch().map_or(Ok(()), |branch| self.read_blocks(branch, blocks))?,
            "r" | "hyperlink" | "hlink" | "fldSimple" | "oMath" | "oMathPara" => {
                self.read_inline(it)?;
                blocks.append(&mut self.story.lifted);
            }
            name if name.ends_with("Pr") => {}
            _ if it.children.is_empty() => self.read_range_mark(it),
            _ => self.read_blocks(it, blocks)?,
        }
        Ok(())
    }

    fn read_paragraph(&mut self, it: &Element, blocks: &mut Vec<Block>) -> Result<()> {
        let properties = it.child("pPr");
        let empty = self.empty_paragraph(properties);
        let mut is_split = false;
        for child in &it.children {
            let known = self.story.runs.len();
            self.read_inline(child)?;
            if !self.story.lifted.is_empty() {
                let before: Vec<_> = self.story.runs.drain(..known.min(self.story.runs.len())).collect();
                blocks.extend(
                    (!before.is_empty()).then(|| Block::Paragraph(Paragraph { runs: before, ..empty.clone() })),
                );
                blocks.append(&mut self.story.lifted);
                is_split = true;
            }
        }
        if !is_split || !self.story.runs.is_empty() {
            blocks.push(Block::Paragraph(Paragraph { runs: take(&mut self.story.runs), ..empty }));
        }
        match properties.and_then(|it| it.child("sectPr")) {
            Some(section) if self.story.has_sections => self.end_section(section, take(blocks)),
            _ => Ok(()),
        }
    }

    fn empty_paragraph(&mut self, properties: Option<&Element>) -> Paragraph {
        let (format, mark) =
            (self.paragraph_format(properties), self.character_format(properties.and_then(|it| it.child("rPr"))));
        Paragraph { format: self.paragraphs.share(format), mark: self.characters.share(mark), runs: Vec::new() }
    }

    /// Starts or ends a bookmark or the range of a comment, if that is what the element does.
    pub(super) fn read_range_mark(&mut self, it: &Element) {
        let (is_comment, starts) =
            match if it.name() == "annotation" { it.get("type").unwrap_or_default() } else { it.name() } {
                "bookmarkStart" | "Word.Bookmark.Start" => (false, true),
                "bookmarkEnd" | "Word.Bookmark.End" => (false, false),
                "commentRangeStart" | "Word.Comment.Start" => (true, true),
                "commentRangeEnd" | "Word.Comment.End" => (true, false),
                _ => return,
            };
        let key = (is_comment, CompactString::from(it.get("id").unwrap_or_default()));
        if let Some(id) = self.story.ranges.remove(&key) {
            self.push_mark(Content::RangeEnd(id));
        }
        if starts {
            let id = RangeId(self.range_count);
            self.range_count += 1;
            let kind = if is_comment {
                self.commented.insert(key.1.clone(), id);
                RangeKind::Commented
            } else {
                RangeKind::Bookmark {
                    name: it.get("name").unwrap_or_default().into(),
                    columns: it.number("colFirst").zip(it.number("colLast")),
                }
            };
            self.story.ranges.insert(key, id);
            self.push_mark(Content::RangeStart(Box::new(RangeStart { id, kind })));
        }
    }

    /// Adds a run that has no formatting of its own.
    pub(super) fn push_mark(&mut self, content: Content) {
        let format = self.characters.share(self.story.tracked.clone());
        self.story.runs.push(Run { format, content });
    }
}
