//! What the view hands to a writer.

use std::borrow::Cow;
use std::rc::Rc;

use super::look::ParagraphLook;
use super::{Label, Link, Look, Note, PlacedCell, TableLayout};
use crate::media::math::Equation;
use crate::model::{Drawing, Script, Section, Shape};

/// Receives the body, then the notes, then the headers and footers.
pub trait Visitor<'a> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>);
    fn start(&mut self, part: Part<'_, 'a>);
    fn end(&mut self, part: Part<'_, 'a>);
}

/// Something that holds paragraphs.
#[derive(Clone, Copy)]
pub enum Part<'v, 'a> {
    Section(&'a Section),
    Table(&'v TableLayout<'a>),
    Row(&'v [PlacedCell<'a>]),
    Cell(&'v PlacedCell<'a>),
    /// It follows the paragraph that anchors it.
    TextBox(&'a Shape),
    Note(&'v Note<'a>),
    HeaderOrFooter(PageEdge),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PageEdge {
    /// The header of the document's first page.
    FirstTop,
    Top,
    Bottom,
}

/// One paragraph on the page, which is several in the model where marks are hidden or deleted.
pub struct Paragraph<'v, 'a> {
    pub look: &'v ParagraphLook,
    pub mark: &'v Look,
    pub label: Option<&'v Label>,
    pub spans: &'v [Span<'a>],
}

impl Paragraph<'_, '_> {
    /// Whether one equation is all that it shows.
    pub fn is_lone_equation(&self) -> bool {
        let mut shown = self.spans.iter().filter(|span| !span.content.is_blank());
        matches!(shown.next(), Some(Span { content: Inline::Equation(..), .. })) && shown.next().is_none()
    }
}

pub struct Span<'a> {
    pub content: Inline<'a>,
    pub look: Rc<Look>,
    /// The spans of one link share it.
    pub link: Option<Rc<Link>>,
}

impl Span<'_> {
    pub fn script(&self) -> Script {
        match &self.content {
            Inline::Text(text) => self.look.script_of(text),
            _ => self.look.format.script.unwrap_or_default(),
        }
    }
}

pub enum Inline<'a> {
    Text(Cow<'a, str>),
    Character(char),
    LineBreak,
    /// A page or column break.
    PageBreak,
    Bookmark(&'a str),
    /// The reference mark of a note or a comment.
    Note(Rc<Note<'a>>),
    Drawing(&'a Drawing),
    /// An equation object or an EQ field.
    Equation(Equation),
}

impl Inline<'_> {
    /// Whether it puts no ink on the page.
    pub fn is_blank(&self) -> bool {
        match self {
            Self::Text(text) => text.trim_start().is_empty(),
            Self::Character(character) => character.is_whitespace(),
            Self::LineBreak | Self::PageBreak | Self::Bookmark(_) => true,
            Self::Note(_) | Self::Drawing(_) | Self::Equation(..) => false,
        }
    }
}

/// The shape of a drawing and all the members of its groups, but for the hidden ones.
pub fn visible_shapes(drawing: &Drawing) -> impl Iterator<Item = &Shape> {
    let mut first = Some(&drawing.shape);
    let mut rest = Vec::new();
    std::iter::from_fn(move || {
        loop {
            let shape = first.take().or_else(|| rest.pop())?;
            if !shape.hidden {
                rest.extend(shape.children.iter().rev());
                return Some(shape);
            }
        }
    })
}
