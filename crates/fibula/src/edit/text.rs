//! Finds and replaces text across the runs of a paragraph.

use std::ops::Range;
use std::sync::Arc;

use super::fields::Instructions;
use crate::model::{BreakClear, CharFormat, Content, Document, Run, own_paragraphs};

/// Stands for a picture, a note or another thing that no match may cross. No text holds it.
const OBSTACLE: &str = "\0";

/// A stretch of [`searchable`] text, and what takes its place.
pub type Replacement<'a> = (Range<usize>, std::borrow::Cow<'a, str>);

pub fn replace(document: &mut Document, old: &str, new: &str) -> usize {
    if old.is_empty() || old.contains(OBSTACLE) {
        return 0;
    }
    let mut count = 0;
    document.for_each_block_list(&mut |blocks| {
        let mut instructions = Instructions::default();
        for paragraph in own_paragraphs(blocks) {
            let (text, lengths) = searchable(&paragraph.runs, &mut instructions);
            let found: Vec<_> = text.match_indices(old).map(|(at, _)| (at..at + old.len(), new.into())).collect();
            count += found.len();
            splice(&mut paragraph.runs, &lengths, &found);
        }
    });
    document.for_each_shape_mut(&mut |shape| {
        if let Some(text) = &mut shape.art_text {
            count += text.matches(old).count();
            *text = text.replace(old, &new.replace(OBSTACLE, "\u{FFFD}"));
        }
    });
    count
}

/// The text of the runs without field codes and tracked deletions, and how many bytes of it each run gives.
pub fn searchable(runs: &[Run], instructions: &mut Instructions) -> (String, Vec<usize>) {
    let mut text = String::new();
    let lengths = runs.iter().map(|run| {
        instructions.follow(&run.content);
        let piece = match &run.content {
            _ if instructions.is_inside() || run.format.deleted == Some(true) => "",
            Content::Text(text) => text,
            Content::LineBreak(_) => "\n",
            Content::NonBreakingHyphen => "\u{2011}",
            Content::OptionalHyphen | Content::Comment(_) | Content::RangeStart(_) | Content::RangeEnd(_) => "",
            Content::FieldStart(_) | Content::FieldSeparator | Content::FieldEnd => "",
            _ => OBSTACLE,
        };
        text.push_str(piece);
        piece.len()
    });
    let lengths = lengths.collect();
    (text, lengths)
}

/// Makes the replacements, which are in order. Each takes the formatting of the first character that it replaces.
pub fn splice(runs: &mut Vec<Run>, lengths: &[usize], mut found: &[Replacement<'_>]) {
    if found.is_empty() {
        return;
    }
    let mut end = 0;
    for (run, length) in std::mem::take(runs).into_iter().zip(lengths) {
        let start = end;
        end += length;
        let touched = found.first().is_some_and(|(range, _)| range.start < end);
        if !touched || (start == end && run.content != Content::OptionalHyphen) {
            runs.push(run);
            continue;
        }
        let own = if let Content::Text(text) = &run.content { text.as_str() } else { "" };
        let (mut text, mut at) = (String::new(), start);
        while let Some((range, new)) = found.first().filter(|(range, _)| range.start < end) {
            if range.start >= start {
                text.push_str(&own[at - start..range.start - start]);
                text.push_str(new);
            }
            at = range.end.min(end);
            if range.end > end {
                break;
            }
            found = &found[1..];
        }
        text.push_str(own.get(at - start..).unwrap_or_default());
        push_text(runs, &text, &run.format);
    }
}

/// A line end becomes a line break. Other control characters would be Word's own marks, and become U+FFFD.
pub fn push_text(runs: &mut Vec<Run>, text: &str, format: &Arc<CharFormat>) {
    let mut push = |content| runs.push(Run { format: format.clone(), content });
    for (index, line) in text.split("\r\n").flat_map(|part| part.split(['\n', '\r', '\u{B}'])).enumerate() {
        if index > 0 {
            push(Content::LineBreak(BreakClear::None));
        }
        if !line.is_empty() {
            push(Content::Text(line.chars().map(|it| if it < ' ' && it != '\t' { '\u{FFFD}' } else { it }).collect()));
        }
    }
}
