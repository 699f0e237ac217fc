//! Counts lists and spells their labels (MS-DOC 2.4.6.3 and 2.4.6.4).

use rustc_hash::{FxHashMap, FxHashSet};

use super::instruction::AutoNumber;
use super::look::{is_private_use, symbol_character};
use super::number_format::spell;
use crate::base::symbol::SymbolFont;
use crate::model::{LabelFollower, LabelPart, ListId, ListLevel, Lists, NumberFormat};

/// What stands before a paragraph of a list.
#[derive(Debug, Default)]
pub struct Label {
    pub text: String,
    pub is_bullet: bool,
    /// 0 to 8.
    pub level: u8,
    pub list: ListId,
    pub follower: LabelFollower,
}

/// The last number at each level.
type Counts = [Option<i32>; Lists::LEVELS];

/// How far the lists of one story have counted.
#[derive(Default)]
pub struct Counters {
    definitions: FxHashMap<Option<usize>, Counts>,
    restarted: FxHashSet<(ListId, u8)>,
    /// The sequences of fields, by their scheme and whether they are LISTNUM.
    fields: FxHashMap<(Scheme, bool), Counts>,
}

/// The numbering schemes that Word has built in for fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scheme {
    Arabic,
    Number,
    Outline,
    Legal,
}

impl Counters {
    /// Counts one item and spells its label into `label`. False if there is no such level.
    pub fn next(&mut self, lists: &Lists, id: ListId, level: u8, font: Option<SymbolFont>, label: &mut Label) -> bool {
        let depth = usize::from(level);
        let (Some(list), Some(format), true) = (lists.get(id), lists.level(id, level), depth < Lists::LEVELS) else {
            return false;
        };
        let own_start = |level| list.overrides.iter().find(|own| own.level == level).and_then(|own| own.start);
        let start = |level| own_start(level).or_else(|| Some(lists.level(id, level)?.start)).unwrap_or(1);
        let counts = self.definitions.entry(list.definition).or_default();
        if own_start(level).is_some() && self.restarted.insert((id, level)) {
            counts[depth] = None;
        }
        for (other, count) in (0..).zip(counts.iter_mut()) {
            if other < level {
                count.get_or_insert_with(|| start(other));
            } else if other == level {
                *count = Some(count.map_or_else(|| start(level), |last| last.saturating_add(1)));
            } else if count.is_some()
                && lists.level(id, other).and_then(|it| it.restart_above).is_none_or(|it| level < it)
            {
                *count = None;
            }
        }
        label.text.clear();
        (label.level, label.list, label.follower) = (level, id, format.follower);
        label.is_bullet = format.number_format == NumberFormat::Bullet;
        for part in &format.label {
            match part {
                LabelPart::Text(text) if label.is_bullet => label.text.extend(text.chars().map(|it| bullet(font, it))),
                LabelPart::Text(text) => {
                    let symbol = |it| if is_private_use(it) { bullet(font, it) } else { it };
                    label.text.extend(text.chars().filter(|it| !it.is_control() || *it == '\t').map(symbol));
                }
                &LabelPart::Number(shown) => {
                    if let Some((&Some(count), own)) = counts.get(usize::from(shown)).zip(lists.level(id, shown)) {
                        spell_level(count, own, format.legal, &mut label.text);
                    }
                }
            }
        }
        true
    }

    /// Counts an AUTONUM or LISTNUM field that belongs to no list of the document, and spells its number.
    pub fn next_field(&mut self, field: &AutoNumber, level: u8) -> String {
        let depth = usize::from(level).min(Lists::LEVELS - 1);
        let counts = self.fields.entry((field.scheme, field.list.is_some())).or_default();
        let number = field.start.unwrap_or(counts[depth].unwrap_or(0).saturating_add(1));
        counts[depth] = Some(number);
        counts[depth + 1..].fill(None);
        let mut text = String::new();
        if field.scheme == Scheme::Legal {
            for upper in &mut counts[..depth] {
                spell(*upper.get_or_insert(1), NumberFormat::Decimal, &mut text);
                text.push('.');
            }
        }
        let (before, format, after) = field.scheme.level(depth);
        text.push_str(before);
        spell(number, field.format.unwrap_or(format), &mut text);
        text.push_str(field.separator.as_deref().unwrap_or(after));
        text
    }
}

impl Scheme {
    /// The number format of a level, between the text before and after it.
    fn level(self, depth: usize) -> (&'static str, NumberFormat, &'static str) {
        use NumberFormat::{Decimal, LowerLetter, LowerRoman, UpperLetter, UpperRoman};
        let cycling = [Decimal, LowerLetter, LowerRoman][depth % 3];
        match (self, depth) {
            (Self::Arabic | Self::Legal, _) | (Self::Outline, 2) => ("", Decimal, "."),
            (Self::Number, 0..3) => ("", cycling, ")"),
            (Self::Number, 3..6) => ("(", cycling, ")"),
            (Self::Number, _) => ("", cycling, "."),
            (Self::Outline, 0) => ("", UpperRoman, "."),
            (Self::Outline, 1) => ("", UpperLetter, "."),
            (Self::Outline, 3) => ("", LowerLetter, ")"),
            (Self::Outline, 4) => ("(", Decimal, ")"),
            (Self::Outline, 5 | 7) => ("(", LowerLetter, ")"),
            (Self::Outline, _) => ("(", LowerRoman, ")"),
        }
    }
}

fn spell_level(count: i32, level: &ListLevel, legal: bool, out: &mut String) {
    match level.number_format {
        NumberFormat::Bullet | NumberFormat::None => {}
        format if legal && format != NumberFormat::DecimalZero => spell(count, NumberFormat::Decimal, out),
        format => spell(count, format, out),
    }
}

/// A bullet that Unicode has no match for becomes the plain one.
fn bullet(font: Option<SymbolFont>, stored: char) -> char {
    Some(symbol_character(font, stored)).filter(|&shown| !is_private_use(shown) && !shown.is_control()).unwrap_or('•')
}
