//! Output with gaps that are filled later, and the state of each container of paragraphs.

use std::mem;

use rustc_hash::FxHashMap;

use super::Writer;
use super::list::OpenList;
use super::paragraph::Previous;
use crate::model::{Frame, Shape};

#[derive(Default)]
pub struct Story {
    pub out: String,
    /// Where in `out` the text of each shape goes, and how wide it is. It comes after the shape's paragraph.
    pub gaps: FxHashMap<*const Shape, (usize, f32)>,
    fillings: Vec<(usize, String)>,
}

impl Story {
    pub fn finish(mut self, out: &mut String) {
        self.fillings.sort_by_key(|it| it.0);
        let mut written = 0;
        for (at, filling) in &self.fillings {
            out.extend([&self.out[mem::replace(&mut written, *at)..*at], filling]);
        }
        out.push_str(&self.out[written..]);
    }
}

/// The body, a cell, a text box, a note, a header or a footer.
#[derive(Default)]
pub struct Flow {
    /// In points.
    pub width: f32,
    /// An estimate of how far down it is filled, in points.
    pub height: f32,
    pub lists: Vec<OpenList>,
    pub frame: Option<Frame>,
    pub previous: Option<Previous>,
}

impl Writer<'_> {
    pub(super) fn enter_flow(&mut self, width: f32) {
        self.outer_flows.push(mem::replace(&mut self.flow, Flow { width, ..Flow::default() }));
    }

    /// Gives the height that it took.
    pub(super) fn leave_flow(&mut self) -> f32 {
        self.interrupt_flow();
        mem::replace(&mut self.flow, self.outer_flows.pop().unwrap_or_default()).height
    }

    /// Ends what only paragraphs continue.
    pub(super) fn interrupt_flow(&mut self) {
        self.close_lists(0);
        self.close_frame();
        self.flow.previous = None;
    }

    pub(super) fn enter_story(&mut self, width: f32) {
        self.set_aside += self.story.out.len();
        self.outer_stories.push(mem::take(&mut self.story));
        self.enter_flow(width);
    }

    /// Puts the story at a place in the one around it, or else at the end of that.
    pub(super) fn leave_story(&mut self, place: Option<usize>, end_tag: &str) {
        self.leave_flow();
        let inner = mem::replace(&mut self.story, self.outer_stories.pop().unwrap_or_default());
        self.set_aside = self.set_aside - self.story.out.len() + inner.out.len();
        let mut filling = String::new();
        inner.finish(&mut filling);
        filling.push_str(end_tag);
        self.story.fillings.push((place.unwrap_or(self.story.out.len()), filling));
    }
}
