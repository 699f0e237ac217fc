//! Paragraphs and what they hold. A story is a list of blocks whose last is a paragraph.

use std::sync::Arc;

use compact_str::CompactString;
use serde::Serialize;

use super::define::vocabulary;
use super::{CharFormat, DateTime, Drawing, Field, FontId, ParaFormat, RangeId, RangeStart, Table};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Block {
    Paragraph(Paragraph),
    Table(Table),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Paragraph {
    pub format: Arc<ParaFormat>,
    /// The formatting of the paragraph mark. If it is hidden or deleted, the paragraph runs on into the next.
    pub mark: Arc<CharFormat>,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Run {
    pub format: Arc<CharFormat>,
    #[serde(flatten)]
    pub content: Content,
}

/// Fields and ranges are start and end marks, because they cross paragraphs.
///
/// Within a story, field marks nest and are balanced. Each range that starts in a document also ends in it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "type", content = "value", rename_all = "snake_case")]
pub enum Content {
    /// Never empty, and with no control character but the tab. Text in a symbol font is as stored: U+F020 to U+F0FF,
    /// or the same codes without the F0.
    Text(#[cfg_attr(test, schemars(with = "String"))] CompactString),
    /// One character of a font that is not the run's.
    Symbol {
        font: FontId,
        code: u16,
    },
    LineBreak(BreakClear),
    ColumnBreak,
    PageBreak,
    NonBreakingHyphen,
    OptionalHyphen,
    /// The runs up to the separator or the end are the field's instruction.
    FieldStart(Box<Field>),
    /// The runs up to the end are the field's result.
    FieldSeparator,
    FieldEnd,
    RangeStart(Box<RangeStart>),
    RangeEnd(RangeId),
    /// The reference mark of a note, with the note.
    Note(Box<Note>),
    /// The reference mark of a comment, with the comment.
    Comment(Box<Comment>),
    Automatic(Automatic),
    /// A picture, an object, a text box or another shape.
    Drawing(Box<Drawing>),
}

vocabulary! {
    /// On which sides the line after a break is clear of floating things.
    BreakClear { None = 0 "none", Left = 1 "left", Right = 2 "right", All = 3 "all", }
}

/// Something that Word fills in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Automatic {
    /// Inside a note, its own number.
    NoteNumber,
    /// Inside a comment, its own mark.
    CommentMark,
    NoteSeparator,
    NoteContinuationSeparator,
    PageNumber,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum NoteKind {
    Footnote,
    Endnote,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Note {
    pub kind: NoteKind,
    /// The first character of a mark that the author chose in place of a number, as text or a symbol. Any further
    /// characters are ordinary text after it, and the note repeats the mark as ordinary text.
    pub custom_mark: Option<Content>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Comment {
    pub author: String,
    pub initials: String,
    pub date: Option<DateTime>,
    pub range: Option<RangeId>,
    pub blocks: Vec<Block>,
}
