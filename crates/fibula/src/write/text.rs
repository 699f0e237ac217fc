//! Plain text: a line for each paragraph, and for each row of a table.

use crate::base::{Result, Warnings};
use crate::media::math::{self, Equation};
use crate::model::{Document, LabelFollower, Underline};
use crate::view::{self, Inline, Look, NoteRole, Paragraph, Part, Revision, Span, ViewOptions, Visitor};

mod stream;
pub mod tables;
#[cfg(test)]
mod tests;

pub use stream::stream;

pub fn write(document: &Document, options: &ViewOptions, warnings: &Warnings) -> Result<String> {
    let mut writer = Writer { marks_emphasis: options.marks_emphasis, ..Writer::new(warnings) };
    view::show(document, options, warnings, &mut writer)?;
    Ok(writer.finish())
}

/// Whether text is bold, italic and underlined.
type Emphasis = [bool; 3];

fn marks(emphasis: Emphasis) -> impl DoubleEndedIterator<Item = char> {
    ['*', '/', '_'].into_iter().zip(emphasis).filter_map(|(mark, is_on)| is_on.then_some(mark))
}

struct Writer<'w> {
    warnings: &'w Warnings,
    out: String,
    /// How many rows are open, from the outermost one that has several cells. Such a row has to stay on one line. A row
    /// of one cell is only a frame around ordinary paragraphs.
    open_rows: usize,
    /// Where the text of the current cell or note starts.
    start: usize,
    /// Whether the blanks at the start of the next text are dropped.
    trims: bool,
    /// Whether the last story was a note.
    after_note: bool,
    marks_emphasis: bool,
}

impl<'w> Writer<'w> {
    fn new(warnings: &'w Warnings) -> Self {
        Self {
            warnings,
            out: String::new(),
            open_rows: 0,
            start: 0,
            trims: false,
            after_note: false,
            marks_emphasis: false,
        }
    }

    fn finish(mut self) -> String {
        self.out.truncate(self.out.trim_end().len());
        if !self.out.is_empty() {
            self.out.push('\n');
        }
        self.out
    }

    fn text(&mut self, mut text: &str) {
        if self.trims {
            text = text.trim_start();
            self.trims = text.is_empty();
        }
        if self.open_rows > 0 && text.contains('\t') {
            self.out.extend(text.chars().map(|it| if it == '\t' { ' ' } else { it }));
        } else {
            self.out.push_str(text);
        }
    }

    /// Its picture had margins, so authors often type no spaces around it.
    fn equation(&mut self, equation: &Equation, next: Option<&Span>) {
        if self.out.ends_with(char::is_alphanumeric) {
            self.text(" ");
        }
        self.text(&math::linear(equation));
        if next.is_some_and(|next| matches!(&next.content, Inline::Text(it) if it.starts_with(char::is_alphanumeric))) {
            self.text(" ");
        }
    }

    fn trim_end(&mut self) {
        while self.out.len() > self.start && matches!(self.out.as_bytes().last(), Some(b' ' | b'\t')) {
            self.out.pop();
        }
    }

    fn end_line(&mut self) {
        self.trim_end();
        if self.open_rows == 0 {
            self.out.push('\n');
        } else if self.out.len() > self.start {
            self.out.push(' ');
        }
        self.trims = self.open_rows > 0;
    }

    /// Ends what came before with a line break, and with an empty line if it is to stand `apart`.
    fn start_story(&mut self, apart: bool) {
        self.out.truncate(self.out.trim_end_matches('\n').len());
        if !self.out.is_empty() {
            self.out.push_str(if apart { "\n\n" } else { "\n" });
        }
        (self.start, self.trims) = (self.out.len(), true);
    }

    /// Text between `*`, `/` and `_` for bold, italic and underlined. The marks hug the words.
    fn emphasised(&mut self, text: &str, look: &Look, open: &mut Emphasis) {
        let words = text.trim_start();
        if words.is_empty() {
            return self.text(text);
        }
        let is_underlined = look.format.underline.is_some_and(|underline| underline != Underline::None);
        let wanted = [look.is_bold(), look.is_italic(), is_underlined];
        let changes = wanted != *open;
        if changes {
            self.end_emphasis(open);
        }
        self.text(&text[..text.len() - words.len()]);
        if changes {
            *open = wanted;
            self.out.extend(marks(wanted));
        }
        self.text(words);
    }

    fn end_emphasis(&mut self, open: &mut Emphasis) {
        for mark in marks(std::mem::take(open)).rev() {
            self.out.insert(self.out.trim_end().len(), mark);
        }
    }

    /// Marks kept changes as `wdiff` does.
    fn switch_revision(&mut self, current: &mut Option<Revision>, next: Option<Revision>) {
        if *current == next {
            return;
        }
        let marks = |revision| match revision {
            Some(Revision::Inserted) => ("{+", "+}"),
            Some(Revision::Deleted) => ("[-", "-]"),
            None => ("", ""),
        };
        self.out.extend([marks(*current).1, marks(next).0]);
        *current = next;
    }
}

impl<'a> Visitor<'a> for Writer<'_> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        if let Some(label) = paragraph.label {
            if self.open_rows == 0 && paragraph.look.heading.is_none() {
                (0..label.level).for_each(|_| self.text("  "));
            }
            self.text(label.text.trim_end());
            // With nothing after it, a label would fuse with the first word. Scripts without spaces are used to that.
            if label.follower != LabelFollower::Nothing || label.text.ends_with(|it: char| it.is_ascii()) {
                self.text(" ");
            }
        }
        let (mut revision, mut emphasis) = (None, Emphasis::default());
        for (index, span) in paragraph.spans.iter().enumerate() {
            if !matches!(span.content, Inline::Bookmark(_) | Inline::Drawing(_)) {
                if self.marks_emphasis && (revision != span.look.revision || !matches!(span.content, Inline::Text(_))) {
                    self.end_emphasis(&mut emphasis);
                }
                self.switch_revision(&mut revision, span.look.revision);
            }
            match &span.content {
                Inline::Text(text) if self.marks_emphasis => self.emphasised(text, &span.look, &mut emphasis),
                Inline::Text(text) => self.text(text),
                Inline::Character(character) => self.text(character.encode_utf8(&mut [0; 4])),
                Inline::PageBreak if self.out.is_empty() || self.out.ends_with('\n') => {}
                Inline::LineBreak | Inline::PageBreak => self.end_line(),
                Inline::Note(note) if matches!(note.role, NoteRole::CustomMark) => self.text(&note.mark),
                Inline::Note(note) => ["[", &note.mark, "]"].into_iter().for_each(|part| self.text(part)),
                Inline::Equation(equation) => self.equation(equation, paragraph.spans.get(index + 1)),
                Inline::Drawing(drawing) => math::warn_if_unread(drawing, self.warnings),
                Inline::Bookmark(_) => {}
            }
        }
        if self.marks_emphasis {
            self.end_emphasis(&mut emphasis);
        }
        self.switch_revision(&mut revision, None);
        // A header or a note does not start with empty lines.
        if !self.trims {
            self.end_line();
        }
    }

    fn start(&mut self, part: Part<'_, 'a>) {
        match part {
            Part::Row(cells) if self.open_rows > 0 || cells.len() > 1 => self.open_rows += 1,
            Part::Cell(_) if self.open_rows == 1 => (self.start, self.trims) = (self.out.len(), true),
            Part::Note(note) => {
                self.start_story(!self.after_note);
                self.after_note = true;
                if !matches!(note.role, NoteRole::CustomMark) {
                    self.out.extend(["[", &note.mark, "] "]);
                }
                if let NoteRole::Comment(comment) = note.role
                    && !comment.author.is_empty()
                {
                    self.out.extend([&comment.author.replace(char::is_control, " "), ": "]);
                }
            }
            Part::HeaderOrFooter(_) => {
                self.start_story(true);
                self.after_note = false;
            }
            _ => {}
        }
    }

    fn end(&mut self, part: Part<'_, 'a>) {
        match part {
            Part::Cell(_) if self.open_rows == 1 => {
                self.trim_end();
                self.out.push('\t');
            }
            Part::Row(_) if self.open_rows > 0 => {
                self.open_rows -= 1;
                if self.open_rows == 0 {
                    self.out.pop();
                    self.out.push('\n');
                    (self.start, self.trims) = (self.out.len(), false);
                }
            }
            _ => {}
        }
    }
}
