//! What the stories hold: counts, changes, comments, hidden text and links.

use rustc_hash::FxHashSet;

use super::report::{Change, Comment, EmbeddedObject, Report};
use crate::base::Storage;
use crate::model::{
    AuthorId, Block, CharFormat, Content, DateTime, Document, FormatChange, NoteKind, Paragraph, RangeKind, Shape,
    StyleId,
};
use crate::view::Hyperlink;

/// The fields that take their result from another file or program.
const EXTERNAL_FIELDS: [&str; 9] =
    ["DDE", "DDEAUTO", "INCLUDE", "INCLUDETEXT", "INCLUDEPICTURE", "IMPORT", "LINK", "DATABASE", "RD"];

pub(super) fn survey(document: &Document, report: &mut Report) {
    report.counts.sections = document.sections.len();
    let mut survey = Survey { document, report };
    document.stories().for_each(|blocks| _ = survey.story(blocks));
    for section in &document.sections {
        survey.format_change("section_format", section.format.change.as_deref(), "");
    }
    for targets in [&mut report.hyperlinks, &mut report.linked_files, &mut report.external_fields] {
        let mut seen = FxHashSet::default();
        targets.retain(|target| seen.insert(target.clone()));
    }
    report.hidden_text.retain(|text| !text.trim().is_empty());
}

struct Survey<'a> {
    document: &'a Document,
    report: &'a mut Report,
}

/// How far a story has been read.
#[derive(Default)]
struct Story {
    text: String,
    /// The instruction of each open field, until its result starts.
    fields: Vec<Option<String>>,
    open_instructions: usize,
    /// The entries that the text before went to, which more of the same extends.
    changes: [Option<usize>; 3],
    hidden: Option<usize>,
}

impl Survey<'_> {
    /// Returns the story's text.
    fn story(&mut self, blocks: &[Block]) -> String {
        let mut story = Story::default();
        self.blocks(blocks, &mut story);
        self.report.counts.words += story.text.split_whitespace().count();
        self.report.counts.characters += story.text.chars().filter(|&character| character != '\n').count();
        story.text
    }

    fn blocks(&mut self, blocks: &[Block], story: &mut Story) {
        for block in blocks {
            match block {
                Block::Paragraph(paragraph) => self.paragraph(paragraph, story),
                Block::Table(table) => {
                    self.report.counts.tables += 1;
                    for row in &table.rows {
                        self.format_change("row_format", row.format.change.as_deref(), "");
                        row.cells.iter().for_each(|cell| self.blocks(&cell.blocks, story));
                    }
                }
            }
        }
    }

    fn paragraph(&mut self, paragraph: &Paragraph, story: &mut Story) {
        self.report.counts.paragraphs += 1;
        let start = story.text.len();
        let hidden = self.style_hides(paragraph.format.style.unwrap_or(StyleId::NORMAL));
        for run in &paragraph.runs {
            let counts = &mut self.report.counts;
            match &run.content {
                Content::Text(text) => self.text(text, &run.format, hidden, story),
                Content::NonBreakingHyphen => self.text("-", &run.format, hidden, story),
                Content::LineBreak(_) | Content::ColumnBreak | Content::PageBreak => {
                    self.text("\n", &run.format, hidden, story);
                }
                Content::FieldStart(field) => {
                    counts.fields += 1;
                    counts.form_fields += usize::from(field.form.is_some());
                    story.fields.push(Some(String::new()));
                    story.open_instructions += 1;
                }
                Content::FieldSeparator => self.end_instruction(story),
                Content::FieldEnd => {
                    self.end_instruction(story);
                    story.fields.pop();
                }
                Content::RangeStart(range) => {
                    counts.bookmarks += usize::from(matches!(range.kind, RangeKind::Bookmark { .. }));
                }
                Content::Note(note) => {
                    match note.kind {
                        NoteKind::Footnote => counts.footnotes += 1,
                        NoteKind::Endnote => counts.endnotes += 1,
                    }
                    self.story(&note.blocks);
                }
                Content::Comment(comment) => {
                    let text = self.story(&comment.blocks).trim().into();
                    let (author, initials) = (comment.author.clone(), comment.initials.clone());
                    self.report.comments.push(Comment { author, initials, date: comment.date, text });
                }
                Content::Drawing(drawing) => self.shape(&drawing.shape, false),
                _ => {}
            }
        }
        self.format_change("paragraph_format", paragraph.format.change.as_deref(), &story.text[start..]);
        self.text("\n", &paragraph.mark, hidden, story);
    }

    fn style_hides(&self, style: StyleId) -> bool {
        self.document.styles.ancestry(style).find_map(|style| style.character.hidden) == Some(true)
    }

    fn text(&mut self, text: &str, format: &CharFormat, style_hides: bool, story: &mut Story) {
        let is_instruction = story.open_instructions > 0;
        if let Some(Some(instruction)) = story.fields.last_mut() {
            instruction.push_str(text);
        }
        let by_styles = || style_hides != format.style.is_some_and(|style| self.style_hides(style));
        if format.hidden.unwrap_or_else(by_styles) {
            let passages = &mut self.report.hidden_text;
            let index = *story.hidden.get_or_insert(passages.len());
            passages.resize(passages.len().max(index + 1), String::new());
            passages[index].push_str(text);
        } else {
            story.hidden = None;
        }
        if is_instruction {
            return;
        }
        story.text.push_str(text);
        let changes = [
            (format.inserted == Some(true)).then_some(("insertion", format.inserted_by, format.inserted_at)),
            (format.deleted == Some(true)).then_some(("deletion", format.deleted_by, format.deleted_at)),
            format.change.as_ref().map(|change| ("character_format", Some(change.author), change.date)),
        ];
        for (open, change) in story.changes.iter_mut().zip(changes) {
            *open = change.map(|(kind, author, date)| self.change(*open, kind, author.unwrap_or_default(), date, text));
        }
    }

    /// Extends the change at `open` if this is more of it. Returns where the text went.
    fn change(
        &mut self,
        open: Option<usize>,
        kind: &'static str,
        author: AuthorId,
        date: Option<DateTime>,
        text: &str,
    ) -> usize {
        let author = self.document.authors.get(usize::from(author.0)).map_or("", String::as_str);
        let changes = &mut self.report.tracked_changes;
        let same = open.filter(|&index| changes[index].author == author && changes[index].date == date);
        let index = same.unwrap_or_else(|| {
            changes.push(Change { kind, author: author.into(), date, text: String::new() });
            changes.len() - 1
        });
        changes[index].text.push_str(text);
        index
    }

    fn format_change<F>(&mut self, kind: &'static str, change: Option<&FormatChange<F>>, text: &str) {
        if let Some(change) = change {
            self.change(None, kind, change.author, change.date, text);
        }
    }

    fn end_instruction(&mut self, story: &mut Story) {
        let Some(instruction) = story.fields.last_mut().and_then(Option::take) else { return };
        story.open_instructions -= 1;
        let instruction = instruction.trim();
        let keyword = instruction.split(|character: char| !character.is_ascii_alphabetic()).next().unwrap_or_default();
        if EXTERNAL_FIELDS.iter().any(|external| external.eq_ignore_ascii_case(keyword)) {
            self.report.external_fields.push(instruction.into());
        } else if let Some(Hyperlink { address: Some(address), place, .. }) = Hyperlink::parse(instruction) {
            self.report.hyperlinks.push(place.into_iter().fold(address, |address, place| format!("{address}#{place}")));
        }
    }

    fn shape(&mut self, shape: &Shape, in_hidden_group: bool) {
        let (report, hidden) = (&mut *self.report, in_hidden_group || shape.hidden);
        report.hyperlinks.extend(shape.link.clone().filter(|link| !link.starts_with('#')));
        report.linked_files.extend(shape.picture_source.clone());
        if let Some(object) = &shape.object {
            let (program, size) = (object.program.clone(), size(&object.storage));
            report.embedded_objects.push(EmbeddedObject { program, linked: object.is_link, size });
        } else if shape.picture.is_some() || shape.picture_source.is_some() {
            report.counts.pictures += 1;
        } else if !shape.text.is_empty() {
            report.counts.text_boxes += 1;
        } else if shape.children.is_empty() {
            report.counts.shapes += 1;
        }
        self.story(&shape.object_field);
        let text = self.story(&shape.text);
        if hidden {
            self.report.hidden_text.push(text);
        }
        shape.children.iter().for_each(|child| self.shape(child, hidden));
    }
}

fn size(storage: &Storage) -> usize {
    storage.streams.iter().map(|stream| stream.data.len()).chain(storage.storages.iter().map(size)).sum()
}
