use std::sync::Arc;

use super::complete;
use crate::base::Warnings;
use crate::model::*;
use crate::view::ViewOptions;

fn completed(paragraphs: Vec<Paragraph>, lists: Lists) -> Document {
    let section = Section { blocks: paragraphs.into_iter().map(Block::Paragraph).collect(), ..Section::default() };
    let mut document = Document { sections: vec![section], lists, ..Document::default() };
    complete(&mut document, true, &Warnings::default());
    document
}

fn old(kind: u8, nfc: u8, flags: u8, before: &str, after: &str) -> Paragraph {
    let mut anld = vec![nfc, before.chars().count() as u8, after.len() as u8, flags, 0, 0, 0, 0, 0, 0, 1, 0];
    anld.resize(20, 0);
    anld.extend(before.encode_utf16().chain(after.encode_utf16()).flat_map(u16::to_le_bytes));
    let (list, old_list, old_list_level) = (Some(ListId::OLD), Some(anld.into()), Some(kind));
    Paragraph {
        format: Arc::new(ParaFormat { list, old_list, old_list_level, ..Default::default() }),
        ..Default::default()
    }
}

fn labels(mut paragraphs: Vec<Paragraph>) -> Vec<String> {
    let run = Run { format: Arc::default(), content: Content::Text("x".into()) };
    paragraphs.iter_mut().for_each(|paragraph| paragraph.runs.push(run.clone()));
    let document = completed(paragraphs, Lists::default());
    let text = crate::write::text::write(&document, &ViewOptions::default(), &Warnings::default()).unwrap();
    text.lines().map(|line| line.trim_end_matches('x').trim().to_owned()).collect()
}

#[test]
fn old_numbers_go_on_over_a_skipped_paragraph_and_restart_after_a_plain_one() {
    let item = |kind| old(kind, 4, 0, "(", ")");
    let paragraphs = vec![item(11), item(12), item(11), Paragraph::default(), item(11), old(10, 0xFF, 0, "–", "")];
    assert_eq!(labels(paragraphs), ["(a)", "", "(b)", "", "(a)", "–"]);
}

#[test]
fn an_old_outline_shows_its_upper_levels() {
    let (upper, lower) = (|| old(1, 1, 0, "", "."), || old(2, 0, 4, "", ""));
    assert_eq!(labels(vec![upper(), lower(), lower(), upper(), lower()]), ["I.", "I.1", "I.2", "II.", "II.1"]);
}

#[test]
fn picture_bullets_move_from_the_body_to_the_lists() {
    let hidden = Arc::new(CharFormat { hidden: Some(true), ..CharFormat::default() });
    let kind = RangeKind::Bookmark { name: "_PictureBullets".into(), columns: None };
    let picture = Drawing { width: 7, ..Drawing::default() };
    let contents = [
        Content::RangeStart(Box::new(RangeStart { id: RangeId(0), kind })),
        Content::Drawing(Box::new(picture.clone())),
        Content::RangeEnd(RangeId(0)),
    ];
    let runs = contents.map(|content| Run { format: hidden.clone(), content }).into();
    let levels = vec![ListLevel { picture: Some(0), ..ListLevel::default() }];
    let lists = Lists { definitions: vec![ListDefinition { levels, ..Default::default() }], ..Lists::default() };
    let document = completed(vec![Paragraph { runs, ..Paragraph::default() }], lists);
    assert_eq!(document.lists.pictures, [picture]);
    assert_eq!(document.lists.definitions[0].levels[0].picture, Some(0));
    let Block::Paragraph(paragraph) = &document.sections[0].blocks[0] else { panic!("no paragraph") };
    let left: Vec<_> = paragraph.runs.iter().map(|run| &run.content).collect();
    assert!(matches!(left[..], [Content::RangeStart(_), Content::RangeEnd(_)]), "{left:?}");
}
