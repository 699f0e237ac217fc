//! Finds the fields among a list of blocks.

use crate::model::{Block, Content, Run};

/// The index of a block, and of a run in it.
pub type Place = (usize, usize);

/// Follows field marks, to know what is part of an instruction.
#[derive(Default)]
pub struct Instructions {
    /// For each open field, whether it has had no separator yet.
    open: Vec<bool>,
    unseparated: usize,
}

impl Instructions {
    pub fn follow(&mut self, content: &Content) {
        match content {
            Content::FieldStart(_) => {
                self.open.push(true);
                self.unseparated += 1;
            }
            Content::FieldSeparator => {
                self.unseparated -= usize::from(self.open.last_mut().is_some_and(std::mem::take))
            }
            Content::FieldEnd => self.unseparated -= usize::from(self.open.pop() == Some(true)),
            _ => {}
        }
    }

    pub fn is_inside(&self) -> bool {
        self.unseparated > 0
    }
}

pub struct FoundField {
    pub start: Place,
    pub separator: Option<Place>,
    /// Unset when it ends in another cell or section.
    pub end: Option<Place>,
    pub instruction: String,
    /// Whether it is part of another field's instruction.
    pub is_argument: bool,
}

impl FoundField {
    /// Its type in capitals, and the rest of its instruction.
    pub fn keyword(&self) -> (String, &str) {
        let text = self.instruction.trim_start();
        let (name, rest) = text.split_at(text.find(|it: char| !it.is_alphabetic()).unwrap_or(text.len()));
        (name.to_uppercase(), rest)
    }
}

/// The runs of these blocks, without those of their tables.
pub fn own_runs(blocks: &[Block]) -> impl Iterator<Item = (Place, &Run)> {
    blocks.iter().enumerate().flat_map(|(index, block)| {
        runs_of(block).iter().enumerate().map(move |(position, run)| ((index, position), run))
    })
}

pub fn runs_of(block: &Block) -> &[Run] {
    if let Block::Paragraph(paragraph) = block { &paragraph.runs } else { &[] }
}

pub fn run_mut(blocks: &mut [Block], (block, run): Place) -> Option<&mut Run> {
    if let Block::Paragraph(paragraph) = blocks.get_mut(block)? { paragraph.runs.get_mut(run) } else { None }
}

/// The fields that start in these blocks, outside their tables, in order.
pub fn find(blocks: &[Block]) -> Vec<FoundField> {
    let (mut fields, mut open, mut instructions) = (Vec::new(), Vec::new(), Instructions::default());
    for (place, run) in own_runs(blocks) {
        match (&run.content, open.last().and_then(|&index: &usize| fields.get_mut(index))) {
            (Content::FieldStart(_), _) => {
                open.push(fields.len());
                let is_argument = instructions.is_inside();
                fields.push(FoundField {
                    start: place,
                    separator: None,
                    end: None,
                    instruction: String::new(),
                    is_argument,
                });
            }
            (Content::FieldSeparator, Some(field)) => field.separator = Some(place),
            (Content::FieldEnd, Some(field)) => {
                field.end = Some(place);
                open.pop();
            }
            (Content::Text(text), Some(field)) if field.separator.is_none() && run.format.deleted != Some(true) => {
                field.instruction.push_str(text);
            }
            _ => {}
        }
        instructions.follow(&run.content);
    }
    fields
}
