//! The marks at the ends of ranges.

use rustc_hash::FxHashMap;

use super::Writer;
use super::package::Part;
use crate::model::{Block, RangeId, RangeKind, RangeStart, Run};

/// The element that ends each open range, and its id.
#[derive(Default)]
pub(super) struct State(FxHashMap<RangeId, (&'static str, u32)>);

impl Writer<'_> {
    /// `rest` is what follows in the paragraph, or in the `w:hyperlink` that the mark is in. A field in it may become a
    /// `w:hyperlink`, so an element may only wrap runs in which fields are balanced.
    pub(super) fn range_start(&mut self, part: &mut Part, start: &RangeStart, _rest: &[Run]) {
        let end = match &start.kind {
            RangeKind::Bookmark { name, columns } => {
                let id = self.next_annotation_id();
                part.xml.open("w:bookmarkStart").attr("w:id", id).attr("w:name", name);
                if let Some((first, last)) = columns {
                    part.xml.attr("w:colFirst", first).attr("w:colLast", last);
                }
                ("w:bookmarkEnd", id)
            }
            _ => {
                let id = self.comment_id(start.id);
                part.xml.open("w:commentRangeStart").attr("w:id", id);
                ("w:commentRangeEnd", id)
            }
        };
        part.xml.close();
        self.ranges.0.insert(start.id, end);
    }

    pub(super) fn range_end(&mut self, part: &mut Part, range: RangeId) {
        if let Some((name, id)) = self.ranges.0.remove(&range) {
            part.xml.open(name).attr("w:id", id).close();
        }
    }

    /// Opens an element around the first so many blocks. It is asked again until it gives `None`.
    pub(super) fn open_block_range(&mut self, _part: &mut Part, _blocks: &[Block]) -> Option<(RangeId, usize)> {
        None
    }

    pub(super) fn close_block_range(&mut self, part: &mut Part, _range: RangeId) {
        part.xml.close();
    }

    pub(super) fn revision_tag(&self, is_deletion: bool) -> &'static str {
        if is_deletion { "w:del" } else { "w:ins" }
    }
}
