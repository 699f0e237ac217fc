//! Tracked changes of formatting: a PropRMark says who made one, and a wall parts the old sprms from the new.

use std::sync::Arc;

use super::operand::{Bool8, Dttm, Ibst, codecs};
use crate::model::{AuthorId, DateTime, FormatChange};

pub type Mark = (AuthorId, Option<DateTime>);

codecs! {
    PropRMark -> Option<Mark>: |cursor| {
        let (is_marked, author, date) = <(Bool8, Ibst, Dttm)>::decode(cursor)?;
        is_marked.then_some((author, date))
    };
}

#[derive(Clone, Debug, Default)]
pub struct Revision<State> {
    pub mark: Option<Mark>,
    /// The state at the wall.
    pub before: Option<Box<State>>,
}

impl<State: Clone> Revision<State> {
    /// Puts up or takes down the wall of a state, whose revision `revision` finds.
    pub fn wall(state: &mut State, revision: fn(&mut State) -> &mut Self, is_up: bool) {
        revision(state).before = None;
        if is_up {
            let mut before = Box::new(state.clone());
            revision(&mut before).mark = None;
            revision(state).before = Some(before);
        }
    }

    pub fn finish<F>(self, finish: impl FnOnce(State) -> F) -> Option<Arc<FormatChange<F>>> {
        let (author, date) = self.mark?;
        Some(Arc::new(FormatChange { author, date, before: self.before.map(|before| finish(*before)) }))
    }
}
