//! Gathers items into nested `ul` and `ol` elements.

use std::fmt::Write;

use super::Writer;
use crate::view::Label;

pub struct OpenList {
    level: u8,
    tag: &'static str,
}

/// The number of a label such as `3.` or `3)`.
fn number(label: &Label) -> Option<u32> {
    label.text.trim_end().strip_suffix(['.', ')'])?.parse().ok()
}

/// Whether a list element can stand for the label. Any other, such as `2.1` or `Article IV`, has to be text.
pub fn is_plain(label: &Label) -> bool {
    label.is_bullet || number(label).is_some()
}

impl Writer<'_> {
    pub(super) fn start_item(&mut self, label: &Label) {
        let tag = if label.is_bullet { "ul" } else { "ol" };
        let stays = |list: &&OpenList| list.level < label.level || (list.level, list.tag) == (label.level, tag);
        self.close_lists(self.flow.lists.iter().take_while(stays).count());
        let out = &mut self.story.out;
        if self.flow.lists.last().is_some_and(|list| list.level == label.level) {
            out.push_str("</li>");
        } else {
            out.extend(["<", tag, ">"]);
            self.flow.lists.push(OpenList { level: label.level, tag });
        }
        match number(label).filter(|_| !label.is_bullet) {
            Some(number) => drop(write!(out, "<li value=\"{number}\">")),
            None => out.push_str("<li>"),
        }
    }

    pub(super) fn close_lists(&mut self, kept: usize) {
        for list in self.flow.lists.drain(kept..).rev() {
            self.story.out.extend(["</li></", list.tag, ">\n"]);
        }
    }
}
