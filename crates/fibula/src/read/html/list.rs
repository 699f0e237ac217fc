//! Lists: those of HTML, and the paragraphs with a typed label that Word writes in their place.

use rustc_hash::FxHashMap;

use super::css::Declarations;
use super::flow::{Context, Flow};
use super::tree::Node;
use crate::base::Result;
use crate::model::compose::{INDENT, Marker};
use crate::model::{ListId, NumberFormat, ParaFormat, Twips};

const DEEPEST_LEVEL: u8 = 8;
/// Word's limit on the number that a list starts at.
const HIGHEST: i32 = 0x7FFF;

#[derive(Default)]
pub struct Lists<'a> {
    /// The innermost `ol` or `ul`, unless it has no markers.
    open: Option<Counter>,
    /// By Word's name for a list and its level.
    word: FxHashMap<&'a str, Counter>,
}

/// The marker of the next item, and the list that gives it, once there is one.
struct Counter {
    next: Marker,
    list: Option<ListId>,
}

impl<'a> Flow<'a> {
    /// Makes the next paragraph an item. Past the most lists that Word allows, the label is ordinary text.
    fn count(&mut self, counter: &mut Counter, level: u8, context: &Context) {
        counter.list = counter.list.or_else(|| self.composer.list(&counter.next));
        self.line.item = counter.list.map(|list| (list, level.min(DEEPEST_LEVEL)));
        if counter.list.is_none() {
            let label = match &counter.next {
                Marker::Bullet => "• ".into(),
                Marker::Number { start, before, after, .. } => format!("{before}{start}{after} "),
            };
            self.text(&label, context);
        }
        if let Marker::Number { start, .. } = &mut counter.next {
            *start = start.saturating_add(1);
        }
    }

    pub fn list(&mut self, id: usize, css: &Declarations<'_>, mut context: Context) -> Result<()> {
        let node = &self.tree.0[id];
        let format = match css.get("list-style-type").or(node.attribute("type")) {
            Some("a" | "lower-alpha" | "lower-latin") => Some(NumberFormat::LowerLetter),
            Some("A" | "upper-alpha" | "upper-latin") => Some(NumberFormat::UpperLetter),
            Some("i" | "lower-roman") => Some(NumberFormat::LowerRoman),
            Some("I" | "upper-roman") => Some(NumberFormat::UpperRoman),
            Some("1" | "decimal") => Some(NumberFormat::Decimal),
            Some("disc" | "circle" | "square") => None,
            _ => (&*node.name == "ol").then_some(NumberFormat::Decimal),
        };
        let start = number(node, "start").unwrap_or(1);
        let numbered = |format| Marker::Number { format, start, before: String::new(), after: ".".into() };
        let counter = Counter { next: format.map_or(Marker::Bullet, numbered), list: None };
        if self.line.item.is_some() {
            self.start_content(&context);
            self.end_paragraph();
        }
        let outer = std::mem::replace(&mut self.lists.open, (!css.is("list-style-type", "none")).then_some(counter));
        context.lists = (context.lists + 1).min(DEEPEST_LEVEL + 1);
        let left_indent = Some(INDENT * Twips::from(context.lists));
        context.paragraph = self.composer.paragraph_format(ParaFormat { left_indent, ..(*context.paragraph).clone() });
        self.children(id, &context)?;
        self.lists.open = outer;
        Ok(())
    }

    pub fn list_item(&mut self, node: &Node, context: &Context) {
        let Some(level) = context.lists.checked_sub(1) else {
            return self.count(&mut Counter { next: Marker::Bullet, list: None }, 0, context);
        };
        let Some(mut counter) = self.lists.open.take() else { return };
        if let Marker::Number { start, .. } = &mut counter.next
            && let Some(value) = number(node, "value").filter(|value| value != start)
        {
            (*start, counter.list) = (value, None);
        }
        self.count(&mut counter, level, context);
        self.lists.open = Some(counter);
    }

    /// Turns the typed label into numbering that gives the same label. One that is not understood stays as text.
    pub fn word_list_item(&mut self, id: usize, css: &Declarations<'a>, context: &Context) {
        /// The label is among the first things in its paragraph.
        const SEARCHED: usize = 24;
        let Some(name) = css.get("mso-list") else { return };
        let level = name.split_ascii_whitespace().find_map(|word| word.strip_prefix("level")?.parse::<u8>().ok());
        let is_label = |&(_, node): &(usize, &'a Node)| self.sheet.declarations(node).is("mso-list", "ignore");
        let label = self.tree.descendants(id).take(SEARCHED).find(is_label);
        let (Some(level), Some((label, _))) = (level, label) else { return };
        let markers = markers(self.tree.text(label).trim());
        let known = self.lists.word.remove(name).filter(|counter| markers.contains(&counter.next));
        let fresh = || markers.into_iter().next().map(|next| Counter { next, list: None });
        let Some(mut counter) = known.or_else(fresh) else { return };
        self.set_aside.insert(label);
        self.count(&mut counter, level.saturating_sub(1), context);
        self.lists.word.insert(name, counter);
    }
}

fn number(node: &Node, attribute: &str) -> Option<i32> {
    Some(node.attribute(attribute)?.trim().parse::<i32>().ok()?.clamp(0, HIGHEST))
}

/// The ways to read a label, the likeliest first: `i.` is the first Roman number, or else the ninth letter.
fn markers(label: &str) -> Vec<Marker> {
    let mut characters = label.chars();
    if let (Some(only), None) = (characters.next(), characters.next())
        && (!only.is_alphanumeric() || !only.is_ascii() && u32::from(only) <= 0xFF || "olnqv".contains(only))
    {
        // Letters are bullets in Word's symbol fonts.
        return vec![Marker::Bullet];
    }
    let head = label.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    let before = head.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let (word, after) = (&head[before.len()..], &label[head.len()..]);
    let (letter_format, roman_format) = match word.starts_with(char::is_lowercase) {
        true => (NumberFormat::LowerLetter, NumberFormat::LowerRoman),
        false => (NumberFormat::UpperLetter, NumberFormat::UpperRoman),
    };
    let word = word.to_ascii_lowercase();
    let letter = if let &[letter @ b'a'..=b'z'] = word.as_bytes() { Some(i32::from(letter - b'a') + 1) } else { None };
    let digits = word.parse().ok().filter(|&number: &i32| number <= HIGHEST && number.to_string() == word);
    let readings = [(NumberFormat::Decimal, digits), (roman_format, roman(&word)), (letter_format, letter)];
    let marker = |(format, start): (_, Option<i32>)| {
        Some(Marker::Number { format, start: start?, before: before.into(), after: after.into() })
    };
    readings.into_iter().filter_map(marker).collect()
}

/// Up to 39.
fn roman(word: &str) -> Option<i32> {
    let ones = word.trim_start_matches('x');
    let tens = word.len() - ones.len();
    let ones = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].iter().position(|&known| known == ones)?;
    (tens <= 3 && !word.is_empty()).then(|| (tens * 10 + ones) as i32)
}
