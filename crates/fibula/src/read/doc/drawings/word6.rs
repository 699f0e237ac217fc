//! The drawing objects of Word 6, whose text boxes take the stories of their part in order.

use rustc_hash::FxHashMap;

use super::{Drawings, StoryReader, TextBoxLink};
use crate::base::{Malformed, Parse};
use crate::format::Cp;
use crate::format::fib::Part;
use crate::format::plc::Plc;
use crate::format::word6::{PLCF_DOA_HDR, PLCF_DOA_MOM, drawing};
use crate::model::{Drawing, Shape};

/// For each anchor, the offset of its object and the index of its first story.
pub(super) type Anchors = FxHashMap<(Part, Cp), (usize, usize)>;

impl Drawings<'_> {
    pub(super) fn word6_object(&self, part: Part, cp: Cp, story: &mut StoryReader) -> Option<Drawing> {
        let read = || self.warnings.optional(self.read_word6_anchors(), "shape positions", "shapes are left out");
        let anchor = self.word6_anchors.get_or_init(|| read().unwrap_or_default()).get(&(part, cp));
        let parsed = anchor.ok_or(Malformed("has an anchor but no position")).and_then(|&(offset, first_story)| {
            Ok((drawing::parse(&self.streams.data.get_up_to(offset, u16::MAX.into()))?, first_story))
        });
        let (mut drawing, mut next_story) = self.warnings.optional(parsed, "shape", "it is left out")?;
        let mut complete = |shape: &mut Shape| {
            shape.id = self.word6_shapes.replace(self.word6_shapes.get() + 1) + 1;
            if shape.text_box.position_in_chain.is_some() {
                shape.text = story(TextBoxLink { shape_id: shape.id, story: Some(next_story) });
                next_story += 1;
            }
        };
        complete(&mut drawing.shape);
        drawing.shape.children.iter_mut().for_each(complete);
        self.afford((1 + drawing.shape.children.len()) * size_of::<Shape>()).then_some(drawing)
    }

    fn read_word6_anchors(&self) -> Parse<Anchors> {
        let mut anchors = Anchors::default();
        for (part, pair) in [(Part::Main, PLCF_DOA_MOM), (Part::Headers, PLCF_DOA_HDR)] {
            let mut stories = 0;
            for (cps, fdoa) in Plc::parse(self.streams.structure(pair)?, drawing::FDOA_SIZE)?.iter() {
                let (offset, text_boxes) = drawing::fdoa(fdoa)?;
                anchors.insert((part, cps.start), (offset, stories));
                stories += text_boxes;
            }
        }
        Ok(anchors)
    }
}
