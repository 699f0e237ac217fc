//! Picture bullets, which Word keeps in the body as hidden pictures under a bookmark (sprmCPbiIBullet).

use crate::base::Warnings;
use crate::model::{Block, Content, Document, Drawing, Lists, RangeKind, Run};

/// Moves the pictures from the body to the lists.
pub(super) fn gather(document: &mut Document, warnings: &Warnings) {
    let Lists { definitions, lists, pictures } = &mut document.lists;
    let blocks = document.sections.iter_mut().flat_map(|section| &mut section.blocks);
    let mut paragraphs = blocks.rev().filter_map(|block| match block {
        Block::Paragraph(paragraph) => Some(paragraph),
        Block::Table(_) => None,
    });
    *pictures = paragraphs.find_map(|paragraph| take(&mut paragraph.runs)).unwrap_or_default();

    let overrides = lists.iter_mut().flat_map(|list| &mut list.overrides).filter_map(|own| own.format.as_mut());
    for level in definitions.iter_mut().flat_map(|definition| &mut definition.levels).chain(overrides) {
        if level.picture.take_if(|index| *index >= pictures.len()).is_some() && !pictures.is_empty() {
            warnings.damaged("picture bullet", "is missing; its character stands in for it");
        }
    }
}

/// The pictures under the bookmark, if it is in these runs. The bookmark stays, as it does when Word converts a file.
fn take(runs: &mut Vec<Run>) -> Option<Vec<Drawing>> {
    let (start, id) = runs.iter().enumerate().find_map(|(index, run)| match &run.content {
        Content::RangeStart(range) if matches!(&range.kind, RangeKind::Bookmark { name, .. } if name == Lists::PICTURES_BOOKMARK) => {
            Some((index, range.id))
        }
        _ => None,
    })?;
    let end = start + runs[start..].iter().position(|run| matches!(run.content, Content::RangeEnd(it) if it == id))?;
    let mut pictures = Vec::new();
    let mut kept = Vec::new();
    for run in runs.drain(start..=end) {
        match run.content {
            Content::Drawing(drawing) if run.format.hidden == Some(true) => pictures.push(*drawing),
            Content::Drawing(ref drawing) => {
                pictures.push(Drawing::clone(drawing));
                kept.push(run);
            }
            _ => kept.push(run),
        }
    }
    runs.splice(start..start, kept);
    Some(pictures)
}
