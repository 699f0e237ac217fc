//! Writes text while it is being made.

use std::io;

use super::Writer;
use crate::base::{Result, Warnings};
use crate::model::Document;
use crate::view::{self, Paragraph, Part, ViewOptions, Visitor};

/// How much text is gathered before it is handed on.
const CHUNK: usize = 32 << 10;

/// The text of [`super::write`], of which only a little is in memory at a time.
pub fn stream(document: &Document, options: &ViewOptions, warnings: &Warnings, sink: &mut dyn io::Write) -> Result<()> {
    let out = String::with_capacity(2 * CHUNK);
    let writer = Writer { out, marks_emphasis: options.marks_emphasis, ..Writer::new(warnings) };
    let mut stream = Stream { writer, sink, full_at: CHUNK, outcome: Ok(()) };
    view::show(document, options, warnings, &mut stream)?;
    stream.outcome?;
    Ok(stream.sink.write_all(stream.writer.finish().as_bytes())?)
}

struct Stream<'w, 's> {
    writer: Writer<'w>,
    sink: &'s mut dyn io::Write,
    full_at: usize,
    outcome: io::Result<()>,
}

impl Stream<'_, '_> {
    /// The last character that prints stays, with the blanks after it, since what follows can still change those.
    fn hand_on(&mut self) {
        let Writer { out, start, open_rows, .. } = &mut self.writer;
        if out.len() >= self.full_at && *open_rows == 0 {
            let settled = out.trim_end().char_indices().next_back().map_or(0, |(at, _)| at);
            if self.outcome.is_ok() {
                self.outcome = self.sink.write_all(&out.as_bytes()[..settled]);
            }
            out.drain(..settled);
            (*start, self.full_at) = (start.saturating_sub(settled), 2 * out.len() + CHUNK);
        }
    }
}

impl<'a> Visitor<'a> for Stream<'_, '_> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        self.writer.paragraph(paragraph);
        self.hand_on();
    }

    fn start(&mut self, part: Part<'_, 'a>) {
        self.writer.start(part);
    }

    fn end(&mut self, part: Part<'_, 'a>) {
        self.writer.end(part);
        self.hand_on();
    }
}

#[cfg(test)]
mod tests {
    use crate::{Builder, Format, RichText, WriteOptions};

    #[test]
    fn text_of_many_chunks_is_the_same_as_in_one_string() {
        let chapter = |builder: Builder, number: usize| {
            let words = RichText::from("Große Fibel ".repeat(number)).footnote("Bronze.  ");
            builder.paragraph(words).paragraph(" ").table([["", "ü "], ["pin", ""]])
        };
        let document = (0..300).fold(Builder::new(), chapter).build().unwrap();
        let mut bytes = Vec::new();
        document.write(Format::Text, &WriteOptions::new(), &mut bytes).unwrap();
        assert!(bytes.len() > 4 * super::CHUNK);
        assert_eq!(String::from_utf8(bytes).unwrap(), document.to_text().unwrap());
    }
}
