//! Pictures, shapes and embedded objects.

mod ids;
mod inline;
mod objects;
mod pictures;
mod shapes;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::ids::ShapeIds;
pub(super) use self::objects::Objects;
use self::pictures::Store;
use self::shapes::{Layer, ShapeWriter};
use super::output::Output;
use crate::base::{Limits, Result, WarningKind, Warnings};
use crate::format::escher::record::{self, DGG_CONTAINER};
use crate::format::fib::Part;
use crate::format::{Cp, Pair};
use crate::model::{Block, Document, Drawing, EmbeddedObject};

/// The text of a chain of text boxes, or the field of a floating object.
pub(super) struct TextBoxStory<'a> {
    /// That of the first box.
    pub shape_id: u32,
    pub chain_length: u32,
    pub blocks: &'a [Block],
}

pub(super) struct Drawings<'a> {
    document: &'a Document,
    limits: &'a Limits,
    warnings: &'a Warnings,
    /// Made for the first shape, since it takes a walk through the document.
    ids: Option<ShapeIds>,
    /// The shapes of the body and those of the headers.
    layers: [Layer<'a>; 2],
    /// Where each picture in the line was written, so that none is written twice.
    inline: FxHashMap<*const Drawing, u32>,
    pub objects: Objects,
}

impl<'a> Drawings<'a> {
    pub(super) fn new(document: &'a Document, limits: &'a Limits, warnings: &'a Warnings) -> Self {
        Self {
            document,
            limits,
            warnings,
            ids: None,
            layers: Default::default(),
            inline: FxHashMap::default(),
            objects: Objects::default(),
        }
    }

    /// Whether it floats, or is in the line but more than a picture.
    pub(super) fn needs_anchor(drawing: &Drawing) -> bool {
        let shape = &drawing.shape;
        let is_picture = drawing.inline.is_some()
            || shape.picture.is_some()
            || shape.picture_source.is_some()
            || shape.object.is_some()
            || shape.rule.enabled == Some(true);
        drawing.floating.is_some() || !is_picture || !shape.children.is_empty() || !shape.text.is_empty()
    }

    /// `cp` counts from the start of `part`.
    pub(super) fn anchor(&mut self, part: Part, cp: Cp, drawing: &'a Drawing) -> Result<()> {
        let layer = layer_of(part);
        let ids = self.ids.get_or_insert_with(|| ShapeIds::new(self.document));
        self.layers[layer].add(cp, drawing, self.limits, &mut |wanted| ids.take(layer, wanted))
    }

    /// Writes a picture in the line to the Data stream and gives its offset. What needs an anchor gets an empty frame.
    pub(super) fn picture(&mut self, drawing: &'a Drawing, out: &mut Output) -> Result<u32> {
        if let Some(&offset) = self.inline.get(&std::ptr::from_ref(drawing)) {
            return Ok(offset);
        }
        let offset = out.data.len() as u32;
        if Self::needs_anchor(drawing) {
            inline::write(&inline::placeholder(drawing), &mut out.data, self.limits, self.warnings)?;
        } else {
            inline::write(drawing, &mut out.data, self.limits, self.warnings)?;
        }
        self.inline.insert(drawing, offset);
        Ok(offset)
    }

    /// Stores an object, and gives the number that the text refers to it by.
    pub(super) fn object(&mut self, object: &'a Arc<EmbeddedObject>, out: &mut Output) -> Result<u32> {
        self.objects.add(object, &mut out.data, self.warnings)
    }

    /// The stories of the shapes that are anchored in `part`, in the order that the shapes number them.
    pub(super) fn text_boxes(&self, part: Part) -> Vec<TextBoxStory<'a>> {
        self.layers[layer_of(part)].stories().0
    }

    /// `part_ends` are the last positions of the tables of anchors.
    pub(super) fn finish(self, out: &mut Output, part_ends: [Cp; 2]) -> Result<()> {
        let background = self.document.background.as_ref();
        // Word expects a drawing group wherever there is a shape, even one in the line.
        if self.ids.is_none() && background.is_none() && self.inline.is_empty() {
            return Ok(());
        }
        let mut ids = self.ids.unwrap_or_default();
        let mut store = Store::new(self.limits, self.warnings);
        let (mut drawings, mut drawing_count) = (Vec::new(), 0);
        for (index, pair) in [Pair::PlcSpaMom, Pair::PlcSpaHdr].into_iter().enumerate() {
            let (layer, is_body) = (&self.layers[index], index == layer_of(Part::Main));
            if !layer.is_empty() {
                out.add(pair, &layer.anchors(part_ends[index]));
            } else if !is_body {
                continue;
            }
            let dgglbl = index as u8;
            drawings.push(dgglbl);
            drawing_count += 1;
            let writer = ShapeWriter::new(layer, &mut store, self.warnings);
            writer.drawing(&mut drawings, index, &mut ids, background.filter(|_| is_body))?;
        }
        let mut content = Vec::new();
        record::write(&mut content, DGG_CONTAINER, 0, |content| {
            ids.write(content, drawing_count);
            store.write(content, &mut out.main);
        });
        content.extend(drawings);
        out.add(Pair::DggInfo, &content);
        Ok(())
    }
}

fn layer_of(part: Part) -> usize {
    usize::from(matches!(part, Part::Headers | Part::HeaderTextBoxes))
}

fn not_converted(warnings: &Warnings, place: &str, message: impl std::fmt::Display) {
    warnings.add(WarningKind::NotConverted, place, message);
}
