//! Smart tags and custom XML, which are elements around their content and so have to nest.

use rustc_hash::FxHashSet;

use crate::base::WarningKind;
use crate::base::xml::Xml;
use crate::model::{Block, Content, CustomXml, Enclosed, RangeId, RangeKind, Run, SmartTag, XmlAttribute, XmlName};
use crate::write::docx::Writer;
use crate::write::docx::field::Shorthand;
use crate::write::docx::package::Part;

/// XML parsers refuse deep documents, libxml2 from 256 levels.
const MAX_DEPTH: usize = 32;
/// How many runs may be searched in vain, so that elements that never end do not take quadratic time.
const MAX_WASTED_STEPS: usize = 1 << 24;

#[derive(Default)]
pub(super) struct State {
    /// The open elements around runs, innermost last.
    around_runs: Vec<RangeId>,
    around_blocks: Vec<RangeId>,
    /// Those that could not go around blocks.
    refused: FxHashSet<RangeId>,
    wasted_steps: usize,
}

impl State {
    fn has_room(&self) -> bool {
        self.around_runs.len() + self.around_blocks.len() < MAX_DEPTH && self.wasted_steps < MAX_WASTED_STEPS
    }

    /// Whether the range ends among `runs`, before the element around it does, and not inside another.
    fn ends_in(&mut self, range: RangeId, runs: &[Run]) -> bool {
        let mut fields = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            match run.content {
                Content::FieldStart(_) => fields.push(&runs[index..]),
                Content::FieldEnd => drop(fields.pop()),
                Content::RangeEnd(id) if id == range && fields.iter().all(|field| Shorthand::of(field).is_none()) => {
                    return true;
                }
                Content::RangeEnd(id) if id == range || self.around_runs.last() == Some(&id) => break,
                _ => {}
            }
        }
        self.wasted_steps += runs.len();
        false
    }

    /// How many blocks the range covers, if it covers them whole.
    fn blocks_covered(&mut self, range: RangeId, encloses: Enclosed, blocks: &[Block]) -> Option<usize> {
        let mut steps = 0;
        for (index, block) in blocks.iter().enumerate() {
            steps += 1;
            let Block::Paragraph(paragraph) = block else { continue };
            let runs = &paragraph.runs;
            steps += runs.len();
            match runs.iter().position(|run| matches!(run.content, Content::RangeEnd(id) if id == range)) {
                None => {}
                Some(_) if index == 0 && encloses == Enclosed::Text => break,
                Some(end) if index > 0 && runs[..end].iter().all(is_end) => return Some(index),
                Some(end) if runs[end..].iter().all(is_mark) => return Some(index + 1),
                Some(_) => break,
            }
        }
        self.wasted_steps += steps;
        None
    }
}

impl Writer<'_> {
    pub(super) fn open_smart_tag(&mut self, xml: &mut Xml, range: RangeId, tag: &SmartTag, rest: &[Run]) {
        if self.admit_around_runs(range, rest, "smart tag") {
            open(xml, "w:smartTag", &tag.element).open("w:smartTagPr");
            attributes(xml, &tag.attributes).close_or_drop();
        }
    }

    pub(super) fn open_custom_xml(&mut self, xml: &mut Xml, range: RangeId, element: &CustomXml, rest: &[Run]) {
        if !self.ranges.elements.around_blocks.contains(&range) && self.admit_around_runs(range, rest, "custom XML") {
            custom_xml(xml, element);
        }
    }

    fn admit_around_runs(&mut self, range: RangeId, rest: &[Run], place: &str) -> bool {
        let state = &mut self.ranges.elements;
        let fits = state.has_room() && state.ends_in(range, rest);
        if fits {
            state.around_runs.push(range);
        } else {
            let message = "does not nest with the paragraphs, links or tags around it; only its text is kept";
            self.warnings.add(WarningKind::NotConverted, place, message);
        }
        fits
    }

    pub(super) fn close_element(&mut self, xml: &mut Xml, range: RangeId) {
        if self.ranges.elements.around_runs.pop_if(|open| *open == range).is_some() {
            xml.close();
        }
    }

    /// Opens an element around the first so many blocks. It is asked again until it gives `None`.
    pub(in crate::write::docx) fn open_block_range(
        &mut self,
        part: &mut Part,
        blocks: &[Block],
    ) -> Option<(RangeId, usize)> {
        let Block::Paragraph(first) = blocks.first()? else { return None };
        let state = &mut self.ranges.elements;
        for run in first.runs.iter().take_while(|run| is_mark(run)) {
            let Content::RangeStart(start) = &run.content else { continue };
            let RangeKind::CustomXml(element) = &start.kind else { continue };
            if !state.has_room() || state.around_blocks.contains(&start.id) || state.refused.contains(&start.id) {
                continue;
            }
            let Some(count) = state.blocks_covered(start.id, element.encloses, blocks) else {
                state.refused.insert(start.id);
                continue;
            };
            state.around_blocks.push(start.id);
            custom_xml(&mut part.xml, element);
            return Some((start.id, count));
        }
        None
    }

    pub(in crate::write::docx) fn close_block_range(&mut self, part: &mut Part, range: RangeId) {
        self.ranges.elements.around_blocks.retain(|&open| open != range);
        part.xml.close();
    }
}

fn is_end(run: &Run) -> bool {
    matches!(run.content, Content::RangeEnd(_))
}

fn is_mark(run: &Run) -> bool {
    matches!(run.content, Content::RangeStart(_) | Content::RangeEnd(_))
}

fn custom_xml(xml: &mut Xml, element: &CustomXml) {
    open(xml, "w:customXml", &element.element).open("w:customXmlPr");
    if !element.placeholder.is_empty() {
        xml.open("w:placeholder").attr("w:val", &element.placeholder).close();
    }
    attributes(xml, &element.attributes).close_or_drop();
}

fn open<'x>(xml: &'x mut Xml, tag: &'static str, name: &XmlName) -> &'x mut Xml {
    xml.open(tag).attr_if("w:uri", namespace(name)).attr("w:element", &*name.name)
}

fn attributes<'x>(xml: &'x mut Xml, attributes: &[XmlAttribute]) -> &'x mut Xml {
    for XmlAttribute { name, value } in attributes {
        xml.open("w:attr").attr_if("w:uri", namespace(name));
        xml.attr("w:name", &*name.name).attr("w:val", &**value).close();
    }
    xml
}

fn namespace(name: &XmlName) -> Option<&str> {
    Some(&*name.namespace).filter(|uri| !uri.is_empty())
}
