//! Fills a template, and repeats its table rows for lists.

use rustc_hash::FxHashMap;

use super::prune::{Unwanted, doom, prune};
use super::scope::Scope;
use super::{Values, slots};
use crate::base::{Error, ErrorKind, Result};
use crate::model::{Block, Content, Document, RangeId, RangeKind, Row, Run, for_each_block_list, own_paragraphs};

/// How many runs and paragraphs repeated rows may add. Lists in nested tables multiply.
const MOST_REPEATED: usize = 10_000_000;

/// How the names of a template and of its data matched. Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FillReport {
    /// The placeholders, merge fields and form fields that got no value, and stay as they were.
    pub missing: Vec<String>,
    /// The values that nothing asked for, such as `name` or `items.price`.
    pub unused: Vec<String>,
}

pub fn fill(document: &mut Document, values: &Values) -> Result<FillReport> {
    let mut filled = document.clone();
    let mut last_shape = 0;
    filled.for_each_shape_mut(&mut |shape| last_shape = shape.id.max(last_shape));
    let mut filler = Filler { scope: Scope::new(values), free_range: filled.free_range_id(), last_shape, repeated: 0 };
    filled.sections.iter_mut().for_each(|section| filler.blocks(&mut section.blocks));
    filled.margin_stories_mut().for_each(|story| filler.blocks(story));
    if filler.repeated > MOST_REPEATED {
        let message = format!("the repeated rows would hold more than {MOST_REPEATED} runs and paragraphs");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    prune(&mut filled, Unwanted::Nothing);
    *document = filled;
    let Scope { missing, unused, .. } = filler.scope;
    Ok(FillReport { missing: Vec::from_iter(missing), unused: Vec::from_iter(unused) })
}

struct Filler<'v> {
    scope: Scope<'v>,
    free_range: RangeId,
    last_shape: u32,
    repeated: usize,
}

impl Filler<'_> {
    fn blocks(&mut self, blocks: &mut [Block]) {
        for block in blocks.iter_mut() {
            match block {
                Block::Table(table) => {
                    std::mem::take(&mut table.rows).into_iter().for_each(|row| self.row(row, &mut table.rows));
                }
                Block::Paragraph(paragraph) => {
                    for run in &mut paragraph.runs {
                        run.content.for_each_story_mut(&mut |story| self.blocks(story));
                    }
                }
            }
        }
        slots::fill(blocks, &mut self.scope);
    }

    fn cells(&mut self, row: &mut Row) {
        row.cells.iter_mut().for_each(|cell| self.blocks(&mut cell.blocks));
    }

    fn row(&mut self, mut row: Row, rows: &mut Vec<Row>) {
        let mut names = row.cells.iter_mut().flat_map(|cell| slots::names(&mut cell.blocks));
        let list = names.find_map(|name| self.scope.list_of(&name));
        let Some((list, size)) = list.and_then(|list| Some((list, repeatable_size(&mut row)?))) else {
            self.cells(&mut row);
            return rows.push(row);
        };
        if list.items.is_empty() {
            self.scope.use_empty(&list);
            doom(&mut row.mark);
            return rows.push(row);
        }
        for (index, item) in list.items.iter().enumerate() {
            self.repeated = self.repeated.saturating_add(size);
            if self.repeated > MOST_REPEATED {
                return;
            }
            let mut copy = row.clone();
            self.scope.enter(&list, item);
            self.cells(&mut copy);
            self.scope.leave();
            if index > 0 {
                self.make_distinct(&mut copy);
            }
            rows.push(copy);
        }
    }

    /// Gives a copy's ranges and shapes ids of their own. Its bookmarks go, since a name can stand only once.
    fn make_distinct(&mut self, row: &mut Row) {
        let mut ids = FxHashMap::default();
        let mut renumber = |id: &mut RangeId| {
            *id = *ids.entry(*id).or_insert_with(|| {
                let next = RangeId(self.free_range.0.saturating_add(1));
                std::mem::replace(&mut self.free_range, next)
            });
        };
        for_each_run_list(row, &mut |runs| {
            runs.retain(
                |run| !matches!(&run.content, Content::RangeStart(it) if matches!(it.kind, RangeKind::Bookmark { .. })),
            );
            for run in runs {
                match &mut run.content {
                    Content::RangeStart(range) => renumber(&mut range.id),
                    Content::RangeEnd(id) => renumber(id),
                    Content::Comment(comment) => comment.range.iter_mut().for_each(&mut renumber),
                    Content::Drawing(drawing) => drawing.shape.for_each_mut(&mut |shape| {
                        self.last_shape = self.last_shape.saturating_add(1);
                        shape.id = self.last_shape;
                    }),
                    _ => {}
                }
            }
        });
    }
}

fn for_each_run_list(row: &mut Row, visit: &mut dyn FnMut(&mut Vec<Run>)) {
    for cell in &mut row.cells {
        for_each_block_list(&mut cell.blocks, &mut |blocks| own_paragraphs(blocks).for_each(|it| visit(&mut it.runs)));
    }
}

/// How many runs and paragraphs it holds. `None` if a field crosses its edge, which copies would leave unbalanced.
fn repeatable_size(row: &mut Row) -> Option<usize> {
    let (mut size, mut starts, mut ends) = (0, 0, 0);
    for_each_run_list(row, &mut |runs| {
        size += runs.len() + 1;
        starts += runs.iter().filter(|run| matches!(run.content, Content::FieldStart(_))).count();
        ends += runs.iter().filter(|run| matches!(run.content, Content::FieldEnd)).count();
    });
    (starts == ends).then_some(size)
}
