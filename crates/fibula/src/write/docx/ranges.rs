//! The marks at the ends of ranges.

mod elements;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use super::Writer;
use super::package::Part;
use crate::base::xml::Xml;
use crate::model::{Editor, RangeId, RangeKind, RangeStart, Run, Vocabulary};

#[derive(Default)]
pub(super) struct State {
    /// The element that ends each open range, and its id.
    ends: FxHashMap<RangeId, (&'static str, u32)>,
    elements: elements::State,
}

impl Writer<'_> {
    /// `rest` is what follows in the paragraph, or in the `w:hyperlink` that the mark is in. A field in it may become a
    /// `w:hyperlink`, so an element may only wrap runs in which fields are balanced.
    pub(super) fn range_start(&mut self, part: &mut Part, start: &RangeStart, rest: &[Run]) {
        let end = match &start.kind {
            RangeKind::Bookmark { name, columns } => {
                let id = self.next_annotation_id();
                part.xml.open("w:bookmarkStart").attr("w:id", id).attr("w:name", name);
                column_span(&mut part.xml, *columns);
                ("w:bookmarkEnd", id)
            }
            RangeKind::Editable { editor, columns } => {
                let id = self.next_annotation_id();
                part.xml.open("w:permStart").attr("w:id", id);
                match editor {
                    Editor::Group(group) => part.xml.attr("w:edGrp", group.name()),
                    Editor::User { name, .. } => part.xml.attr("w:ed", &**name),
                };
                column_span(&mut part.xml, *columns);
                ("w:permEnd", id)
            }
            RangeKind::SmartTag(tag) => return self.open_smart_tag(&mut part.xml, start.id, tag, rest),
            RangeKind::CustomXml(element) => return self.open_custom_xml(&mut part.xml, start.id, element, rest),
            RangeKind::Commented => {
                let id = self.comment_id(start.id);
                part.xml.open("w:commentRangeStart").attr("w:id", id);
                ("w:commentRangeEnd", id)
            }
        };
        part.xml.close();
        self.ranges.ends.insert(start.id, end);
    }

    pub(super) fn range_end(&mut self, part: &mut Part, range: RangeId) {
        if let Some((name, id)) = self.ranges.ends.remove(&range) {
            part.xml.open(name).attr("w:id", id).close();
        } else {
            self.close_element(&mut part.xml, range);
        }
    }
}

fn column_span(xml: &mut Xml, columns: Option<(u8, u8)>) {
    if let Some((first, last)) = columns {
        xml.attr("w:colFirst", first).attr("w:colLast", last);
    }
}
