//! The stories of text boxes (MS-DOC 2.3.6, 2.3.7).

use std::cell::Cell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::anchors::within;
use super::drawings::TextBoxLink;
use crate::base::{Parse, Warnings};
use crate::format::fib::Part;
use crate::format::plc::Plc;
use crate::format::streams::Streams;
use crate::format::text_box::Ftxbxs;
use crate::format::{Cp, Pair};

/// The stories of one part. Each is handed out once.
#[derive(Default)]
pub(super) struct TextBoxes {
    stories: Vec<Cell<Option<Range<Cp>>>>,
    by_shape: FxHashMap<u32, usize>,
}

impl TextBoxes {
    pub fn read(streams: &Streams, part: Part, table: Pair, warnings: &Warnings) -> Self {
        let boxes = Self::parse(streams, streams.fib.part(part), table);
        warnings.optional(boxes, "text box table", "the text of text boxes is lost").unwrap_or_default()
    }

    fn parse(streams: &Streams, part: Range<Cp>, table: Pair) -> Parse<Self> {
        let plc = Plc::parse(streams.structure(table)?, Ftxbxs::SIZE)?;
        let mut boxes = Self::default();
        // The last entry is always a spare one.
        for (index, (cps, bytes)) in plc.iter().take(plc.len().saturating_sub(1)).enumerate() {
            let entry = Ftxbxs::parse(bytes)?;
            let story = within(&part, cps);
            // A guard mark follows each story.
            boxes.stories.push(Cell::new((!entry.reusable).then(|| story.start..story.end.minus(1).max(story.start))));
            if !entry.reusable {
                boxes.by_shape.entry(entry.lid).or_insert(index);
            }
        }
        Ok(boxes)
    }

    pub fn take(&self, link: &TextBoxLink) -> Option<Range<Cp>> {
        let candidates = [self.by_shape.get(&link.shape_id).copied(), link.story];
        candidates.into_iter().flatten().find_map(|index| self.stories.get(index)?.take())
    }

    /// The stories that no shape has asked for.
    pub fn take_rest(&self) -> impl Iterator<Item = Range<Cp>> {
        self.stories.iter().filter_map(Cell::take)
    }
}
