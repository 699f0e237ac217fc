//! Nests list items, and keeps the numbers that a renderer counts equal to the document's.

use super::start_block;
use crate::model::{ListId, Twips};
use crate::view::Label;

/// An item of another list is nested when it is indented by this much more.
const NESTING_INDENT: Twips = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marker {
    /// It also carries the labels that Markdown has no marker for.
    Bullet,
    Number(u32, char),
}

impl Marker {
    pub fn of(label: &Label) -> Self {
        const MOST_DIGITS: usize = 9;
        let text = label.text.trim();
        let number = |delimiter| {
            let digits = text.strip_suffix(delimiter)?;
            let is_plain = digits.len() <= MOST_DIGITS && (digits == "0" || !digits.starts_with(['0', '+']));
            Some(Self::Number(digits.parse().ok().filter(|_| is_plain && !label.is_bullet)?, delimiter))
        };
        number('.').or_else(|| number(')')).unwrap_or(Self::Bullet)
    }
}

struct Item {
    list: ListId,
    level: u8,
    left_indent: Twips,
    marker: Marker,
    /// The column that its text starts in.
    column: usize,
    is_empty: bool,
}

impl Item {
    fn holds(&self, label: &Label, left_indent: Twips) -> bool {
        let further = left_indent.saturating_sub(self.left_indent);
        if self.list == label.list {
            label.level > self.level
        } else {
            further >= NESTING_INDENT || (label.level > self.level && further >= 0)
        }
    }
}

/// The last item at each depth.
#[derive(Default)]
pub struct Lists(Vec<Item>);

impl Lists {
    const DEEPEST: usize = 12;

    pub fn close(&mut self) {
        self.0.clear();
    }

    /// Ends the items that a paragraph with no label is not indented under, and gives the column of the one it is in.
    pub fn continue_item(&mut self, first_line_indent: Twips) -> usize {
        let is_under = |item: &&Item| !item.is_empty && item.left_indent > 0 && first_line_indent >= item.left_indent;
        self.0.truncate(self.0.iter().take_while(is_under).count());
        self.0.last().map_or(0, |item| item.column)
    }

    /// Writes the marker of an item, and gives the column that its text starts in.
    pub fn start_item(
        &mut self,
        label: &Label,
        marker: Marker,
        left_indent: Twips,
        is_empty: bool,
        out: &mut String,
    ) -> usize {
        let depth = self.0.iter().take(Self::DEEPEST).take_while(|item| item.holds(label, left_indent)).count();
        let before = self.0.get(depth).map(|item| item.marker);
        self.0.truncate(depth);
        let indent = self.0.last().map_or(0, |parent| parent.column);
        let margin = || std::iter::repeat_n(' ', indent);
        match (before, marker) {
            (Some(Marker::Bullet), Marker::Bullet) => out.push('\n'),
            (Some(Marker::Number(last, old)), Marker::Number(next, new)) if old == new => {
                if next != last + 1 {
                    // Only a block between them makes a renderer start counting anew.
                    start_block(out);
                    out.extend(margin());
                    out.push_str("<!-- -->\n");
                }
                out.push('\n');
            }
            // No other item can interrupt the text of its parent.
            (_, Marker::Bullet | Marker::Number(1, _)) if depth > 0 && !is_empty => out.push('\n'),
            // An empty line would end an empty parent.
            (None, _) if self.0.last().is_some_and(|parent| parent.is_empty) => out.push('\n'),
            _ => start_block(out),
        }
        let line_start = out.len();
        out.extend(margin());
        match marker {
            Marker::Bullet => out.push('-'),
            Marker::Number(number, delimiter) => {
                out.push_str(itoa::Buffer::new().format(number));
                out.push(delimiter);
            }
        }
        let column = out.len() - line_start + 1;
        if !is_empty {
            out.push(' ');
        }
        self.0.push(Item { list: label.list, level: label.level, left_indent, marker, column, is_empty });
        column
    }
}
