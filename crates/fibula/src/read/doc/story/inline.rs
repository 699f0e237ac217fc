//! What each character of a paragraph stands for.

use std::sync::Arc;

use super::StoryReader;
use crate::base::Result;
use crate::format::Cp;
use crate::format::fib::Part;
use crate::format::special::*;
use crate::model::{Automatic, BreakClear, Content, InlinePicture, Run};
use crate::read::doc::formatting::Chp;

impl StoryReader<'_, '_> {
    /// Adds characters among which there is no control character.
    pub(super) fn text(&mut self, bytes: &[u8], width: u32, chp: &Chp) {
        if bytes.is_empty() {
            return;
        }
        let mut text = self.decoder.decode(bytes, width, chp.codepage);
        if chp.is_special || chp.is_sdt_hidden {
            if let Some((font, code)) = chp.symbol {
                let symbol = |_| Run { format: chp.format.clone(), content: Content::Symbol { font, code } };
                return self.runs.extend(text.chars().map(symbol));
            }
            text = text.replace(TAG_DELIMITERS, "").into();
        }
        match self.runs.last_mut() {
            Some(Run { format, content: Content::Text(last) }) if Arc::ptr_eq(format, &chp.format) => {
                last.push_str(&text)
            }
            _ if text.is_empty() => {}
            _ => self.runs.push(Run { format: chp.format.clone(), content: Content::Text(text.into()) }),
        }
    }

    /// One character as text or a symbol, apart from the runs around it.
    pub(super) fn printed_character(&mut self, bytes: &[u8], width: u32, chp: &Chp) -> Option<Content> {
        match chp.symbol {
            _ if bytes.is_empty() => None,
            Some((font, code)) if chp.is_special => Some(Content::Symbol { font, code }),
            _ => Some(self.decoder.decode(bytes, width, chp.codepage))
                .filter(|text| !text.is_empty())
                .map(|text| Content::Text(text.into())),
        }
    }

    #[inline(never)]
    pub(super) fn control(&mut self, code: u8, cp: Cp, chp: &Chp) -> Result<()> {
        let content = match (code, chp.is_special) {
            (FIELD_BEGIN, _) => Some(self.begin_field(cp)?),
            (FIELD_SEPARATOR, _) => self.separate_field(chp),
            (FIELD_END, _) => self.end_field(cp),
            (LINE_BREAK, _) => Some(Content::LineBreak(chp.break_clear)),
            (LINE_FEED, false) => Some(Content::LineBreak(BreakClear::None)),
            (PAGE_BREAK, _) => Some(Content::PageBreak),
            (COLUMN_BREAK, _) => Some(Content::ColumnBreak),
            (NON_BREAKING_HYPHEN, _) => Some(Content::NonBreakingHyphen),
            (OPTIONAL_HYPHEN, _) => Some(Content::OptionalHyphen),
            (PICTURE, true) => self.picture(chp),
            // LibreOffice leaves the preview of a floating object unflagged, and gives its place on the separator.
            (PICTURE, false) if self.fields.last().is_some_and(|field| field.object.is_some()) => self.picture(chp),
            (DRAWING_ANCHOR, true) => self.floating_drawing(cp)?,
            (PAGE_NUMBER, true) => Some(Content::Automatic(Automatic::PageNumber)),
            (NOTE_NUMBER, true) => Some(Content::Automatic(Automatic::NoteNumber)),
            (COMMENT_MARK, true) if self.part == Part::Comments => Some(Content::Automatic(Automatic::CommentMark)),
            (NOTE_SEPARATOR, true) => Some(Content::Automatic(Automatic::NoteSeparator)),
            (NOTE_CONTINUATION_SEPARATOR, true) => Some(Content::Automatic(Automatic::NoteContinuationSeparator)),
            // The rest print nothing.
            _ => None,
        };
        if let Some(content) = content {
            self.push(chp, content);
        }
        Ok(())
    }

    fn picture(&mut self, chp: &Chp) -> Option<Content> {
        if chp.is_data {
            self.attach_field_data(chp.pic_location?);
            return None;
        }
        // A shape in the line is a SHAPE field around its anchor and an empty picture that keeps its place.
        if self.is_in_field("SHAPE")
            && let Some(Run { content: Content::Drawing(drawing), .. }) = self.runs.last_mut()
            && drawing.floating.take().is_some()
        {
            if drawing.shape.picture.is_some() && drawing.shape.text.is_empty() && drawing.shape.children.is_empty() {
                drawing.inline = Some(InlinePicture::unscaled(drawing.width, drawing.height));
            }
            return None;
        }
        let object = self.fields.last_mut().and_then(|field| field.object.take());
        self.source
            .drawings
            .inline(chp.pic_location.or(object)?, object, chp.picture.as_deref())
            .map(|drawing| Content::Drawing(Box::new(drawing)))
    }

    fn floating_drawing(&mut self, cp: Cp) -> Result<Option<Content>> {
        let source = self.source;
        let (boxes, story_part) = match self.part {
            Part::Main => (&source.body_text_boxes, Part::TextBoxes),
            Part::Headers => (&source.header_text_boxes, Part::HeaderTextBoxes),
            _ => return Ok(None),
        };
        let mut failure = None;
        let relative = Cp(cp.since(source.streams.fib.part(self.part).start));
        let drawing = source.drawings.floating(self.part, relative, &mut |link| {
            let story = boxes.take(&link).map(|cps| super::read(source, story_part, cps));
            story.and_then(|story| story.map_err(|error| failure = Some(error)).ok()).unwrap_or_default()
        })?;
        if drawing.is_none() {
            source.lost_a_drawing.set(true);
        }
        failure.map_or(Ok(drawing.map(|drawing| Content::Drawing(Box::new(drawing)))), Err)
    }
}
