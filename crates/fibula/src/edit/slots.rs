//! Fills the placeholders, fields and bookmarks of one list of blocks.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fields::{self, FoundField, Instructions, Place, own_runs, run_mut, runs_of};
use super::prune::doom_range;
use super::scope::Scope;
use super::text::{push_text, searchable, splice};
use crate::model::{Block, CharFormat, Content, FormControl, FormField, RangeKind, Run, own_paragraphs};
use crate::view::Arguments;

const LONGEST_NAME: usize = 255;
/// MS-DOC 2.9.78.
const MOST_ENTRIES: usize = 25;

/// Each `{{name}}`, which may have spaces inside its braces.
fn placeholders(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    text.match_indices("}}").filter_map(|(close, _)| {
        let brace = text[..close].rfind(['{', '}'])?;
        let name = text[brace + 1..close].trim();
        let is_name = (1..=LONGEST_NAME).contains(&name.len()) && !name.contains(char::is_control);
        (text[..=brace].ends_with("{{") && is_name).then(|| (brace - 1..close + 2, name))
    })
}

fn merge_arguments(field: &FoundField) -> Option<Arguments<'_>> {
    let (keyword, rest) = field.keyword();
    (keyword == "MERGEFIELD").then(|| Arguments::parse(rest, "bf"))
}

fn form_mut<'a>(blocks: &'a mut [Block], field: &FoundField) -> Option<&'a mut FormField> {
    let Content::FieldStart(field) = &mut run_mut(blocks, field.start)?.content else { return None };
    field.form.as_mut().filter(|form| !form.name.is_empty())
}

/// The names of the placeholders and fields in these blocks, outside their tables.
pub fn names(blocks: &mut [Block]) -> Vec<String> {
    let (mut names, mut instructions) = (Vec::new(), Instructions::default());
    for block in blocks.iter() {
        names.extend(placeholders(&searchable(runs_of(block), &mut instructions).0).map(|(_, name)| name.to_owned()));
    }
    for field in fields::find(blocks) {
        names.extend(merge_arguments(&field).and_then(|arguments| Some(arguments.first?.into_owned())));
        names.extend(form_mut(blocks, &field).map(|form| form.name.clone()));
    }
    names
}

/// Text that takes the place of some runs.
struct Filling {
    replaced: Range<Place>,
    text: String,
    /// Whether it is the first result of a field.
    needs_separator: bool,
}

/// What it replaces is left doomed.
pub fn fill(blocks: &mut [Block], scope: &mut Scope<'_>) {
    let mut instructions = Instructions::default();
    for paragraph in own_paragraphs(blocks) {
        let (text, lengths) = searchable(&paragraph.runs, &mut instructions);
        let found = placeholders(&text).filter_map(|(range, name)| Some((range, scope.required(name)?.into())));
        splice(&mut paragraph.runs, &lengths, &found.collect::<Vec<_>>());
    }
    let (mut fillings, mut forms) = (Vec::new(), FxHashSet::default());
    for field in fields::find(blocks) {
        fillings.extend(match form_mut(blocks, &field) {
            Some(form) => {
                forms.insert(form.name.to_lowercase());
                scope.required(&form.name).and_then(|text| form_filling(&field, &mut form.control, text))
            }
            None => merge_filling(&field, scope),
        });
    }
    add_bookmarks(blocks, &forms, scope, &mut fillings);
    apply(blocks, fillings);
}

fn after((block, run): Place) -> Place {
    (block, run + 1)
}

fn as_result(field: &FoundField, text: String) -> Option<Filling> {
    let end = field.end?;
    Some(Filling {
        replaced: field.separator.map_or(end, after)..end,
        text,
        needs_separator: field.separator.is_none(),
    })
}

fn form_filling(field: &FoundField, control: &mut FormControl, text: String) -> Option<Filling> {
    match control {
        FormControl::Text { .. } => return as_result(field, text),
        FormControl::CheckBox { checked, .. } => {
            *checked = !["", "false", "no", "off", "0"].contains(&text.trim().to_lowercase().as_str());
        }
        FormControl::DropDown { entries, selected, .. } => {
            *selected = entries.iter().position(|entry| *entry == text).unwrap_or_else(|| {
                entries.truncate(MOST_ENTRIES - 1);
                entries.push(text);
                entries.len() - 1
            });
        }
    }
    None
}

fn merge_filling(field: &FoundField, scope: &mut Scope<'_>) -> Option<Filling> {
    let arguments = merge_arguments(field)?;
    let mut text = scope.required(arguments.first.as_deref()?)?;
    match arguments.value('*').map(str::to_lowercase).as_deref() {
        Some("upper") => text = text.to_uppercase(),
        Some("lower") => text = text.to_lowercase(),
        _ => {}
    }
    if !text.is_empty() {
        text = [arguments.value('b').unwrap_or(""), &text, arguments.value('f').unwrap_or("")].concat();
    }
    // As bare text it would become a part of the other field's code.
    if field.is_argument {
        return as_result(field, text);
    }
    Some(Filling { replaced: field.start..after(field.end?), text, needs_separator: false })
}

/// A form field has a bookmark of its own name around it, which is no slot.
fn add_bookmarks(blocks: &[Block], forms: &FxHashSet<String>, scope: &mut Scope<'_>, fillings: &mut Vec<Filling>) {
    let mut open = FxHashMap::default();
    for (place, run) in own_runs(blocks) {
        match &run.content {
            Content::RangeStart(range) => {
                if let RangeKind::Bookmark { name, .. } = &range.kind
                    && !forms.contains(&name.to_lowercase())
                    && let Some(text) = scope.optional(name)
                {
                    open.insert(range.id, fillings.len());
                    // One that ends in another cell or section gives up the rest of its paragraph.
                    let replaced = after(place)..(place.0, runs_of(&blocks[place.0]).len());
                    fillings.push(Filling { replaced, text, needs_separator: false });
                }
            }
            Content::RangeEnd(id) => {
                let Some(filling) = open.remove(id).map(|index| &mut fillings[index]) else { continue };
                // One that holds whole paragraphs keeps the mark of the last.
                filling.replaced.end = match place {
                    (block, 0) if matches!(blocks[block - 1], Block::Paragraph(_)) => {
                        (block - 1, runs_of(&blocks[block - 1]).len())
                    }
                    _ => place,
                };
            }
            _ => {}
        }
    }
}

/// The formatting of the first text that is replaced, or else of the run before it.
fn format_at(block: &Block, Range { start, end }: &Range<Place>) -> Arc<CharFormat> {
    let runs = runs_of(block);
    let replaced = &runs[start.1..if end.0 == start.0 { end.1 } else { runs.len() }];
    let mut instructions = Instructions::default();
    let shown = replaced.iter().find(|run| {
        instructions.follow(&run.content);
        !instructions.is_inside() && matches!(run.content, Content::Text(_)) && run.format.deleted != Some(true)
    });
    let before = || runs[..start.1].iter().rev().take(2).find(|run| !matches!(run.content, Content::RangeStart(_)));
    match (shown.or(replaced.first()).or_else(before), block) {
        (Some(run), _) => run.format.clone(),
        (None, Block::Paragraph(paragraph)) => paragraph.mark.clone(),
        (None, Block::Table(_)) => Arc::default(),
    }
}

/// Of fillings that overlap, the first and widest counts.
fn apply(blocks: &mut [Block], mut fillings: Vec<Filling>) {
    if fillings.is_empty() {
        return;
    }
    fillings.sort_by_key(|filling| (filling.replaced.start, std::cmp::Reverse(filling.replaced.end)));
    let (mut inserts, mut done) = (Vec::new(), (0, 0));
    for Filling { replaced, text, needs_separator } in fillings {
        if replaced.start >= done {
            done = replaced.end;
            let format = format_at(&blocks[replaced.start.0], &replaced);
            let separator = needs_separator.then(|| Run { format: format.clone(), content: Content::FieldSeparator });
            let mut runs = Vec::from_iter(separator);
            push_text(&mut runs, &text, &format);
            inserts.push((replaced.start, runs));
            doom_range(blocks, replaced);
        }
    }
    let mut inserts = inserts.into_iter().peekable();
    for (index, block) in blocks.iter_mut().enumerate() {
        let Block::Paragraph(paragraph) = block else { continue };
        let (mut old, mut taken) = (std::mem::take(&mut paragraph.runs).into_iter(), 0);
        while let Some(((_, position), runs)) = inserts.next_if(|(place, _)| place.0 == index) {
            paragraph.runs.extend(old.by_ref().take(position - taken).chain(runs));
            taken = position;
        }
        paragraph.runs.extend(old);
    }
}
