//! What a paragraph holds.

use super::Writer;
use super::field::Shorthand;
use super::package::Part;
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{Automatic, BreakClear, Content, NoteKind, Run, Vocabulary};

impl<'a> Writer<'a> {
    pub(super) fn runs(&mut self, part: &mut Part, mut runs: &'a [Run]) -> Result<()> {
        while let [run, rest @ ..] = runs {
            if let Some(after) = self.native_equation(&mut part.xml, runs) {
                runs = after;
                self.package.check_room(part.xml.size())?;
                continue;
            }
            let shorthand = matches!(run.content, Content::FieldStart(_)).then(|| Shorthand::of(runs)).flatten();
            runs = match (&run.content, shorthand) {
                (_, Some(shorthand)) => self.shorthand_field(part, shorthand)?,
                (Content::RangeStart(start), _) => {
                    self.range_start(part, start, rest);
                    rest
                }
                (Content::RangeEnd(id), _) => {
                    self.range_end(part, *id);
                    rest
                }
                _ => self.run(part, run).map(|()| rest)?,
            };
            self.package.check_room(part.xml.size())?;
        }
        Ok(())
    }

    fn run(&mut self, part: &mut Part, run: &'a Run) -> Result<()> {
        let format = &run.format;
        let (is_inserted, is_deleted) = (format.inserted == Some(true), format.deleted == Some(true));
        if is_inserted {
            self.open_change(&mut part.xml, "w:ins", format.inserted_by, format.inserted_at);
        }
        if is_deleted {
            self.open_deletion(&mut part.xml, format);
        }
        part.xml.open("w:r");
        self.run_format(&mut part.xml, format);
        self.content(part, &run.content, is_deleted)?;
        for _ in 0..=usize::from(is_inserted) + usize::from(is_deleted) {
            part.xml.close();
        }
        Ok(())
    }

    pub(super) fn content(&mut self, part: &mut Part, content: &'a Content, is_deleted: bool) -> Result<()> {
        let xml = &mut part.xml;
        match content {
            Content::Text(characters) => {
                let name = match (self.story.fields.contains(&false), is_deleted) {
                    (false, false) => "w:t",
                    (false, true) => "w:delText",
                    (true, false) => "w:instrText",
                    (true, true) => "w:delInstrText",
                };
                text(xml, name, characters)
            }
            Content::Symbol { font, code } => {
                xml.open("w:sym").attr_if("w:font", self.font_name(Some(*font)));
                xml.attr("w:char", format_args!("{code:04X}")).close()
            }
            Content::LineBreak(BreakClear::None) => xml.empty("w:br"),
            Content::LineBreak(clear) => {
                xml.open("w:br").attr("w:type", "textWrapping").attr("w:clear", clear.name()).close()
            }
            Content::ColumnBreak => xml.open("w:br").attr("w:type", "column").close(),
            Content::PageBreak => xml.open("w:br").attr("w:type", "page").close(),
            Content::NonBreakingHyphen => xml.empty("w:noBreakHyphen"),
            Content::OptionalHyphen => xml.empty("w:softHyphen"),
            Content::FieldStart(field) => self.begin_field(xml, field),
            Content::FieldSeparator => self.separate_field(xml),
            Content::FieldEnd => self.end_field(xml),
            Content::Note(note) => return self.note_reference(part, note, is_deleted),
            Content::Comment(comment) => self.comment_reference(xml, comment),
            Content::Automatic(Automatic::NoteNumber) => match self.story.note {
                Some(NoteKind::Footnote) => xml.empty("w:footnoteRef"),
                Some(NoteKind::Endnote) => xml.empty("w:endnoteRef"),
                // Outside a note it shows nothing.
                None => xml,
            },
            Content::Automatic(Automatic::CommentMark) => xml.empty("w:annotationRef"),
            Content::Automatic(Automatic::NoteSeparator) => xml.empty("w:separator"),
            Content::Automatic(Automatic::NoteContinuationSeparator) => xml.empty("w:continuationSeparator"),
            Content::Automatic(Automatic::PageNumber) => xml.empty("w:pgNum"),
            Content::Drawing(drawing) => return self.drawing(part, drawing),
            // These stand between runs.
            Content::RangeStart(_) | Content::RangeEnd(_) => xml,
        };
        Ok(())
    }
}

fn text<'x>(xml: &'x mut Xml, name: &'static str, characters: &str) -> &'x mut Xml {
    for (index, words) in characters.split('\t').enumerate() {
        if index > 0 {
            xml.empty("w:tab");
        }
        if !words.is_empty() {
            let has_outer_space = words.starts_with(' ') || words.ends_with(' ');
            xml.open(name).attr_if("xml:space", has_outer_space.then_some("preserve")).text(words).close();
        }
    }
    xml
}
