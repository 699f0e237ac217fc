//! Builds small models for the tests of the writers.

use std::sync::Arc;

use crate::model::*;

pub fn run(content: Content) -> Run {
    Run { format: Arc::default(), content }
}

pub fn text(text: &str) -> Run {
    run(Content::Text(text.into()))
}

pub fn character_format(set: impl FnOnce(&mut CharFormat)) -> CharFormat {
    let mut format = CharFormat::default();
    set(&mut format);
    format
}

pub fn formatted(words: &str, set: impl FnOnce(&mut CharFormat)) -> Run {
    Run { format: character_format(set).into(), ..text(words) }
}

pub fn field(instruction: &str, result: Option<&str>) -> Vec<Run> {
    let mut runs = vec![run(Content::FieldStart(Box::default())), text(instruction)];
    runs.extend(result.into_iter().flat_map(|result| [run(Content::FieldSeparator), text(result)]));
    runs.push(run(Content::FieldEnd));
    runs
}

pub fn bookmark(name: &str) -> Run {
    let kind = RangeKind::Bookmark { name: name.into(), columns: None };
    run(Content::RangeStart(RangeStart { id: RangeId(0), kind }.into()))
}

pub fn note(kind: NoteKind, mut blocks: Vec<Block>) -> Run {
    if let Some(Block::Paragraph(first)) = blocks.first_mut() {
        first.runs.splice(..0, [run(Content::Automatic(Automatic::NoteNumber)), text(" ")]);
    }
    run(Content::Note(Note { kind, custom_mark: None, blocks }.into()))
}

pub fn drawing(shape: Shape) -> Run {
    run(Content::Drawing(Drawing { shape, ..Drawing::default() }.into()))
}

pub fn paragraph(runs: impl Into<Vec<Run>>) -> Block {
    paragraph_with(ParaFormat::default(), runs)
}

pub fn paragraph_with(format: ParaFormat, runs: impl Into<Vec<Run>>) -> Block {
    Block::Paragraph(Paragraph { format: format.into(), mark: Arc::default(), runs: runs.into() })
}

pub fn line(words: &str) -> Block {
    paragraph(Vec::from_iter((!words.is_empty()).then(|| text(words))))
}

pub fn item(list: u16, level: u8, words: &str) -> Block {
    let format = ParaFormat { list: Some(ListId(list)), list_level: Some(level), ..ParaFormat::default() };
    paragraph_with(format, [text(words)])
}

pub fn cell(width: Twips, blocks: impl Into<Vec<Block>>) -> Cell {
    Cell { format: CellFormat { width: Some(width), ..CellFormat::default() }.into(), blocks: blocks.into() }
}

pub fn row(texts: &[&str]) -> Row {
    Row { cells: texts.iter().map(|words| cell(1000, [line(words)])).collect(), ..Row::default() }
}

pub fn table(rows: impl Into<Vec<Row>>) -> Block {
    Block::Table(Table { rows: rows.into() })
}

/// A digit in `label` stands for the number of that level.
pub fn level(number_format: NumberFormat, label: &str) -> ListLevel {
    let part = |it: char| it.to_digit(10).map_or(LabelPart::Text(it.into()), |level| LabelPart::Number(level as u8));
    ListLevel { start: 1, number_format, label: label.chars().map(part).collect(), ..ListLevel::default() }
}

/// List 1 counts `1.`, `1.a)` and `1.`; list 2 shares its definition and restarts at 7; list 3 has bullets.
pub fn document(blocks: impl Into<Vec<Block>>) -> Document {
    use NumberFormat::{Bullet, Decimal, LowerLetter};
    let definition = |levels| ListDefinition { levels, ..ListDefinition::default() };
    let definitions = vec![
        definition(vec![level(Decimal, "0."), level(LowerLetter, "0.1)"), level(Decimal, "2.")]),
        definition(vec![level(Bullet, "\u{F0B7}"); 2]),
    ];
    let list = |definition, overrides| List { definition: Some(definition), overrides };
    let restart = LevelOverride { level: 0, start: Some(7), format: None };
    Document {
        lists: Lists {
            definitions,
            lists: vec![list(0, vec![]), list(0, vec![restart]), list(1, vec![])],
            ..Lists::default()
        },
        sections: vec![Section { blocks: blocks.into(), ..Section::default() }],
        ..Document::default()
    }
}
