//! GitHub Flavored Markdown.

mod emphasis;
mod escape;
mod inline;
mod list;
mod table;
mod targets;
#[cfg(test)]
mod tests;

use self::escape::Syntax;
use self::inline::Inlines;
use self::list::Lists;
use self::table::OpenTable;
use self::targets::Targets;
use crate::base::{Limits, Result, Warnings};
use crate::media::math;
pub use crate::media::web::PictureLinks;
use crate::model::Document;
use crate::view::{self, Inline, Label, NoteRole, Paragraph, Part, ViewOptions, Visitor};

const DEEPEST_HEADING: u8 = 6;
const USUAL_SIZE: usize = 64 << 10;

/// What the later lines of a note start with.
const NOTE_INDENT: &str = "    ";

pub fn write(
    document: &Document,
    options: &ViewOptions,
    pictures: &PictureLinks,
    input_size: usize,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<String> {
    let mut writer = Writer {
        warnings,
        out: String::with_capacity(input_size.min(USUAL_SIZE)),
        inlines: Inlines::new(Targets::new(document, pictures, input_size, limits, warnings)),
        lists: Lists::default(),
        tables: Vec::new(),
        body: None,
        past_body: false,
        has_rule: false,
    };
    view::show(document, options, warnings, &mut writer)?;
    writer.inlines.targets.finish()?;
    if !writer.out.is_empty() {
        writer.out.push('\n');
    }
    Ok(writer.out)
}

struct Writer<'a> {
    warnings: &'a Warnings,
    /// Between blocks it does not end in a line break.
    out: String,
    inlines: Inlines<'a>,
    lists: Lists,
    tables: Vec<OpenTable>,
    /// The output so far, set aside while a note is written.
    body: Option<String>,
    past_body: bool,
    /// Whether the line that sets off the headers and footers is drawn.
    has_rule: bool,
}

/// Leaves an empty line after what is there.
fn start_block(out: &mut String) {
    if !out.is_empty() {
        out.push_str("\n\n");
    }
}

fn push_indented(out: &mut String, text: &str, indent: usize) {
    if indent == 0 || memchr::memchr(b'\n', text.as_bytes()).is_none() {
        return out.push_str(text);
    }
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            out.push('\n');
            out.extend(std::iter::repeat_n(' ', if line.is_empty() { 0 } else { indent }));
        }
        out.push_str(line);
    }
}

impl<'a> Writer<'a> {
    fn heading(&mut self, paragraph: &Paragraph<'_, 'a>, level: u8) {
        let label = paragraph.label.filter(|label| !label.is_bullet);
        self.lists.close();
        start_block(&mut self.out);
        self.out.extend(std::iter::repeat_n('#', level.min(DEEPEST_HEADING).into()));
        self.out.push(' ');
        self.out.push_str(self.inlines.spell(paragraph, label, Syntax::Heading));
    }

    fn item(&mut self, paragraph: &Paragraph<'_, 'a>, label: &Label) {
        let marker = list::Marker::of(label);
        let written = (marker == list::Marker::Bullet && !label.is_bullet).then_some(label);
        let text = self.inlines.spell(paragraph, written, Syntax::Block);
        if text.is_empty() && label.is_bullet {
            return;
        }
        let left_indent = paragraph.look.format.left_indent.unwrap_or(0);
        let indent = self.lists.start_item(label, marker, left_indent, text.is_empty(), &mut self.out);
        push_indented(&mut self.out, text, indent);
    }

    fn plain(&mut self, paragraph: &Paragraph<'_, 'a>) {
        let text = self.inlines.spell(paragraph, None, Syntax::Block);
        if !text.is_empty() {
            let format = &paragraph.look.format;
            let hanging = format.first_line_indent.unwrap_or(0).min(0);
            let indent = self.lists.continue_item(format.left_indent.unwrap_or(0).saturating_add(hanging));
            start_block(&mut self.out);
            self.out.extend(std::iter::repeat_n(' ', indent));
            push_indented(&mut self.out, text, indent);
        }
    }
}

impl<'a> Visitor<'a> for Writer<'a> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        if paragraph.spans.is_empty() && paragraph.label.is_none() {
            return;
        }
        for span in paragraph.spans {
            if let Inline::Drawing(drawing) = span.content {
                math::warn_if_unread(drawing, self.warnings);
            }
        }
        if let Some(table) = self.tables.last_mut() {
            return table.paragraph(paragraph, &mut self.inlines, &mut self.out);
        }
        let has_text = || {
            paragraph
                .spans
                .iter()
                .any(|it| !it.content.is_blank() && !matches!(it.content, Inline::Drawing(_) | Inline::Equation(..)))
        };
        match (paragraph.look.heading, paragraph.label) {
            (Some(level), label) if !self.past_body && (label.is_some_and(|it| !it.is_bullet) || has_text()) => {
                self.heading(paragraph, level);
            }
            (_, Some(label)) => self.item(paragraph, label),
            (_, None) => self.plain(paragraph),
        }
    }

    fn start(&mut self, part: Part<'_, 'a>) {
        match (part, self.tables.last_mut()) {
            (Part::Table(layout), outer) => {
                let table = OpenTable::start(layout, outer.is_some(), &mut self.out);
                self.tables.push(table);
            }
            (Part::Row(cells), Some(table)) => table.start_row(cells, &mut self.out),
            (Part::Cell(cell), Some(table)) => table.start_cell(cell, &mut self.out),
            (Part::Note(_), _) => {
                self.lists.close();
                self.past_body = true;
                self.body = Some(std::mem::take(&mut self.out));
            }
            (Part::HeaderOrFooter(_), _) => {
                self.lists.close();
                self.past_body = true;
                if !std::mem::replace(&mut self.has_rule, true) && !self.out.is_empty() {
                    self.out.push_str("\n\n---");
                }
            }
            _ => {}
        }
    }

    fn end(&mut self, part: Part<'_, 'a>) {
        match (part, self.tables.last_mut()) {
            (Part::Table(_), _) => {
                let stays = self.tables.pop().is_some_and(|table| table.end(&mut self.out));
                if stays {
                    self.lists.close();
                    self.tables.last_mut().into_iter().for_each(OpenTable::end_nested);
                }
            }
            (Part::Row(cells), Some(table)) => table.end_row(cells, &mut self.out),
            (Part::Cell(cell), Some(table)) => table.end_cell(cell, &mut self.out),
            (Part::Note(note), _) => {
                let text = std::mem::replace(&mut self.out, self.body.take().unwrap_or_default());
                self.lists.close();
                start_block(&mut self.out);
                self.inlines.targets.note(note, &mut self.out);
                self.out.push(':');
                if let NoteRole::Comment(comment) = note.role
                    && !comment.author.is_empty()
                {
                    self.out.push(' ');
                    escape::phrase(&comment.author, Syntax::Block, &mut self.out);
                    self.out.push(':');
                }
                // A list or a table has to start on a line of its own.
                if text.starts_with(['|', '-']) || text.starts_with("<table") || escape::ordered_marker(&text).is_some()
                {
                    self.out.extend(["\n\n", NOTE_INDENT]);
                } else if !text.is_empty() {
                    self.out.push(' ');
                }
                push_indented(&mut self.out, &text, NOTE_INDENT.len());
            }
            _ => {}
        }
    }
}
