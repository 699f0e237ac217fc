//! Spells the spans of one paragraph.

use std::ops::Range;
use std::rc::Rc;

use super::emphasis::{Emphasis, Mark};
use super::escape::{self, Context, Syntax};
use super::targets::Targets;
use crate::media::math::{self, Equation};
use crate::model::{Drawing, Script};
use crate::view::{Inline, Label, Link, Look, Paragraph, Revision, Span, visible_shapes};

/// How many pieces ahead it looks to see which of two marks lasts longer, and so goes outside.
const LOOKAHEAD: usize = 32;

/// What stands between two pieces.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Space,
    Break,
}

/// A stretch with one formatting and no blanks at its ends.
struct Piece {
    gap_before: Gap,
    range: Range<usize>,
    is_markup: bool,
    style: Style,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Style {
    /// The bits of its [`Mark`]s.
    marks: u8,
    /// Where the address of its link is.
    address: Range<usize>,
}

impl Style {
    fn has(&self, mark: Mark) -> bool {
        self.marks & mark.bit() != 0
    }

    fn continues(&self, mark: Mark, before: &Self) -> bool {
        self.has(mark) && (mark != Mark::Link || self.address == before.address)
    }
}

/// Its buffers serve one paragraph after the other.
pub struct Inlines<'a> {
    pub targets: Targets<'a>,
    pieces: Vec<Piece>,
    /// The text of the pieces.
    source: String,
    addresses: String,
    /// The text of spans that read as one.
    joined: String,
    gap: Gap,
    open: Vec<Mark>,
    emphasis: Emphasis,
    /// The line without its emphasis, and with it.
    line: String,
    finished: String,
}

impl<'a> Inlines<'a> {
    pub fn new(targets: Targets<'a>) -> Self {
        Self {
            targets,
            pieces: Vec::new(),
            source: String::new(),
            addresses: String::new(),
            joined: String::new(),
            gap: Gap::None,
            open: Vec::new(),
            emphasis: Emphasis::default(),
            line: String::new(),
            finished: String::new(),
        }
    }

    /// The paragraph after `label`, with no blanks at its ends.
    pub fn spell(&mut self, paragraph: &Paragraph<'_, 'a>, label: Option<&Label>, syntax: Syntax) -> &str {
        self.pieces.clear();
        [&mut self.source, &mut self.addresses, &mut self.line, &mut self.finished].into_iter().for_each(String::clear);
        if let (None, [Span { content: Inline::Text(text), look, link: None }]) = (label, paragraph.spans)
            && marks(look, look.script_of(text)) == 0
        {
            return self.spell_plain(text.trim(), syntax);
        }
        self.gather(paragraph, label, syntax);
        self.write_pieces(syntax);
        if self.emphasis.is_empty() {
            return &self.line;
        }
        self.emphasis.apply(&self.line, &mut self.finished);
        &self.finished
    }

    /// The commonest kind of paragraph, which needs no pieces.
    fn spell_plain(&mut self, text: &str, syntax: Syntax) -> &str {
        if text.is_empty() {
            return "";
        }
        if !is_single_spaced(text) {
            push_single_spaced(text, &mut self.source);
        }
        let text = if self.source.is_empty() { text } else { &self.source };
        let context = Context {
            syntax,
            starts_line: true,
            touches_next: false,
            before_bracket: false,
            in_brackets: false,
            has_dollars: has_dollars(text),
        };
        escape::text(text, context, &mut self.line);
        &self.line
    }

    fn gather(&mut self, paragraph: &Paragraph<'_, 'a>, label: Option<&Label>, syntax: Syntax) {
        if let Some(label) = label {
            self.add_text(&label.text, &Style::default());
            self.gap = Gap::Space;
        }
        // A heading is bold by itself, and the italics of its style are not emphasis.
        let mut implied = 0;
        if syntax == Syntax::Heading {
            let is_italic = paragraph.look.style.character.italic == Some(true);
            implied = Mark::Bold.bit() | if is_italic { Mark::Italic.bit() } else { 0 };
        }
        let (mut link, mut address) = (None, 0..0);
        let mut anchors = String::new();
        let mut joined = std::mem::take(&mut self.joined);
        for spans in paragraph.spans.chunk_by(read_as_one) {
            let span = &spans[0];
            if span.link.as_ref().map(Rc::as_ptr) != link && !matches!(span.content, Inline::Bookmark(_)) {
                link = span.link.as_ref().map(Rc::as_ptr);
                address = self.add_address(span.link.as_deref());
            }
            let text = text_of(spans, &mut joined);
            let script = text.map_or_else(|| span.script(), |text| span.look.script_of(text));
            let style = linked(marks(&span.look, script) & !implied, address.clone());
            match &span.content {
                Inline::Text(_) => self.add_text(text.unwrap_or_default(), &style),
                Inline::Character(character) => self.add_text(character.encode_utf8(&mut [0; 4]), &style),
                Inline::LineBreak | Inline::PageBreak => self.gap = Gap::Break,
                Inline::Bookmark(name) => self.targets.anchor(name, &mut anchors),
                Inline::Note(note) => {
                    let start = self.source.len();
                    self.targets.note(note, &mut self.source);
                    self.add_markup(start, Style { marks: style.marks & revision_marks(), address: 0..0 });
                }
                Inline::Equation(equation) => {
                    let style = linked(style.marks & revision_marks(), style.address);
                    let is_block = syntax == Syntax::Block && paragraph.label.is_none() && style.marks == 0;
                    self.add_equation(equation, is_block && paragraph.is_lone_equation(), style);
                }
                Inline::Drawing(drawing) => self.add_pictures(drawing, &style, syntax),
            }
        }
        self.joined = joined;
        // At the end, the anchors split no word and leave the start of the line to its text.
        if !anchors.is_empty() {
            let start = self.source.len();
            self.source.push_str(&anchors);
            self.gap = Gap::None;
            self.add_markup(start, Style::default());
        }
    }

    fn add_address(&mut self, link: Option<&Link>) -> Range<usize> {
        let start = self.addresses.len();
        if let Some(link) = link {
            self.targets.address(link, &mut self.addresses);
        }
        if start == self.addresses.len() { 0..0 } else { start..self.addresses.len() }
    }

    fn add_pictures(&mut self, drawing: &Drawing, around: &Style, syntax: Syntax) {
        for shape in visible_shapes(drawing).filter(|it| it.picture.is_some() || it.picture_source.is_some()) {
            let start = self.source.len();
            self.targets.picture(shape, syntax, &mut self.source);
            let own = self.add_address(shape.link.as_deref().and_then(Link::to).as_ref());
            let address = if around.address.is_empty() { own } else { around.address.clone() };
            self.add_markup(start, linked(around.marks & revision_marks(), address));
        }
    }

    fn add_equation(&mut self, equation: &Equation, display: bool, style: Style) {
        let latex = math::latex(equation);
        if latex.is_empty() {
            return;
        }
        // GitHub would take the backslash from `\%`, except in its own form with backticks.
        let has_escape = latex.as_bytes().windows(2).any(|pair| pair[0] == b'\\' && pair[1].is_ascii_punctuation());
        let (open, close) = match (has_escape, display) {
            (true, _) => ("$`", "`$"),
            (false, true) => ("$$", "$$"),
            (false, false) => ("$", "$"),
        };
        // It also sees no formula that touches a word.
        if !self.source.ends_with('(') {
            self.gap = self.gap.max(Gap::Space);
        }
        let start = self.source.len();
        self.source.extend([open, &latex, close]);
        self.add_markup(start, style);
    }

    /// Makes a piece of what the source has from `start` on.
    fn add_markup(&mut self, start: usize, style: Style) {
        if start < self.source.len() {
            let gap_before = std::mem::take(&mut self.gap);
            self.pieces.push(Piece { gap_before, range: start..self.source.len(), is_markup: true, style });
        }
    }

    fn add_text(&mut self, text: &str, style: &Style) {
        let words = text.trim_start();
        if words.len() < text.len() {
            self.gap = self.gap.max(Gap::Space);
        }
        let trimmed = words.trim_end();
        if trimmed.is_empty() {
            return;
        }
        let follows_equation = self.source.ends_with('$') && self.pieces.last().is_some_and(|it| it.is_markup);
        if follows_equation && !trimmed.starts_with(|it: char| it.is_ascii_punctuation()) {
            self.gap = self.gap.max(Gap::Space);
        }
        let gap_before =
            std::mem::replace(&mut self.gap, if trimmed.len() < words.len() { Gap::Space } else { Gap::None });
        let joins = gap_before < Gap::Break && self.pieces.last().is_some_and(|it| !it.is_markup && it.style == *style);
        if joins && gap_before == Gap::Space {
            self.source.push(' ');
        }
        let start = self.source.len();
        push_single_spaced(trimmed, &mut self.source);
        match self.pieces.last_mut() {
            Some(last) if joins => last.range.end = self.source.len(),
            _ => self.pieces.push(Piece {
                gap_before,
                range: start..self.source.len(),
                is_markup: false,
                style: style.clone(),
            }),
        }
    }

    fn write_pieces(&mut self, syntax: Syntax) {
        let pieces = std::mem::take(&mut self.pieces);
        let has_dollars = has_dollars(&self.source);
        let mut before = &Style::default();
        for (index, piece) in pieces.iter().enumerate() {
            let kept = self.open.iter().take_while(|&&mark| piece.style.continues(mark, before)).count();
            if kept < self.open.len() {
                self.close_marks(kept, before, syntax);
            }
            before = &piece.style;
            match piece.gap_before {
                _ if index == 0 => {}
                Gap::None => {}
                Gap::Space => self.line.push(' '),
                Gap::Break => self.line.push_str(if syntax == Syntax::Block { "\\\n" } else { "<br>" }),
            }
            if self.write_autolink(&pieces[index..], syntax) {
                continue;
            }
            self.open_marks(&pieces[index..], syntax);
            let text = &self.source[piece.range.clone()];
            if piece.is_markup {
                self.line.push_str(text);
                continue;
            }
            let next = pieces.get(index + 1);
            let context = Context {
                before_bracket: next.is_some_and(|it| {
                    it.gap_before == Gap::None
                        && (it.style.has(Mark::Link) || self.source[it.range.clone()].starts_with('['))
                }),
                syntax,
                starts_line: index == 0 || piece.gap_before == Gap::Break,
                touches_next: piece.style.marks != 0 || next.is_some_and(|it| it.gap_before != Gap::Space),
                in_brackets: piece.style.has(Mark::Link),
                has_dollars,
            };
            escape::text(text, context, &mut self.line);
        }
        if !self.open.is_empty() {
            self.close_marks(0, before, syntax);
        }
        self.pieces = pieces;
    }

    /// Writes the first piece as `<address>`, if it is a whole link that shows its own address.
    fn write_autolink(&mut self, pieces: &[Piece], syntax: Syntax) -> bool {
        let Piece { range, style, .. } = &pieces[0];
        let address = &self.addresses[style.address.clone()];
        let is_autolink = style.marks == Mark::Link.bit()
            && syntax != Syntax::Html
            && self.open.is_empty()
            && pieces.get(1).is_none_or(|next| next.style.address != style.address)
            && (address.starts_with("http://") || address.starts_with("https://"))
            && *address == self.source[range.clone()];
        if is_autolink {
            self.line.extend(["<", address, ">"]);
        }
        is_autolink
    }

    /// Opens the marks that the first piece has and that are not open.
    fn open_marks(&mut self, pieces: &[Piece], syntax: Syntax) {
        let style = &pieces[0].style;
        let first_new = self.open.len();
        if style.marks.count_ones() as usize == first_new {
            return;
        }
        let missing = self.open.iter().fold(style.marks, |marks, open| marks & !open.bit());
        self.open.extend(Mark::ALL.into_iter().filter(|mark| missing & mark.bit() != 0));
        let length = |mark| pieces.iter().take(LOOKAHEAD).take_while(|it| it.style.continues(mark, style)).count();
        self.open[first_new..].sort_by_key(|&mark| std::cmp::Reverse(length(mark)));
        for &mark in &self.open[first_new..] {
            match (mark, syntax) {
                (Mark::Link, Syntax::Html) => {
                    self.line.extend(["<a href=\"", &self.addresses[style.address.clone()], "\">"])
                }
                (Mark::Link, _) => self.line.push('['),
                _ if syntax != Syntax::Html && mark.delimiter().is_some() => self.emphasis.open(mark, self.line.len()),
                _ => mark.push_tag(true, &mut self.line),
            }
        }
    }

    fn close_marks(&mut self, kept: usize, style: &Style, syntax: Syntax) {
        for mark in self.open.drain(kept..).rev() {
            match mark {
                _ if syntax == Syntax::Html => mark.push_tag(false, &mut self.line),
                Mark::Link => self.line.extend(["](", &self.addresses[style.address.clone()], ")"]),
                _ if mark.delimiter().is_some() => self.emphasis.close(mark, self.line.len()),
                _ => mark.push_tag(false, &mut self.line),
            }
        }
    }
}

/// Whether they are text that differs in nothing that Markdown shows. Where it is split must then not matter.
fn read_as_one(first: &Span, second: &Span) -> bool {
    let emphasis = |Span { look, .. }: &Span| (marks(look, look.script_of("")), look.format.script.unwrap_or_default());
    matches!((&first.content, &second.content), (Inline::Text(_), Inline::Text(_)))
        && first.link.as_ref().map(Rc::as_ptr) == second.link.as_ref().map(Rc::as_ptr)
        && emphasis(first) == emphasis(second)
}

fn text_of<'t>(spans: &'t [Span], buffer: &'t mut String) -> Option<&'t str> {
    let text = |span: &'t Span| if let Inline::Text(text) = &span.content { Some(&**text) } else { None };
    if let [only] = spans {
        return text(only);
    }
    buffer.clear();
    buffer.extend(spans.iter().filter_map(text));
    Some(buffer)
}

fn marks(look: &Look, script: Script) -> u8 {
    let marks = [
        (Mark::Inserted, look.revision == Some(Revision::Inserted)),
        (Mark::Deleted, look.revision == Some(Revision::Deleted)),
        (Mark::Bold, look.is_bold()),
        (Mark::Italic, look.is_italic()),
        (Mark::Struck, look.is_struck()),
        (Mark::Superscript, script == Script::Superscript),
        (Mark::Subscript, script == Script::Subscript),
    ];
    marks.into_iter().map(|(mark, is_on)| if is_on { mark.bit() } else { 0 }).sum()
}

fn revision_marks() -> u8 {
    Mark::Inserted.bit() | Mark::Deleted.bit()
}

fn linked(marks: u8, address: Range<usize>) -> Style {
    Style { marks: if address.is_empty() { marks } else { marks | Mark::Link.bit() }, address }
}

fn has_dollars(text: &str) -> bool {
    memchr::memchr(b'$', text.as_bytes()).is_some_and(|first| text[first + 1..].contains('$'))
}

/// `text` has no blank at its ends.
fn is_single_spaced(text: &str) -> bool {
    const BLOCK: usize = 16;
    let is_wide = |(&byte, &next): (&u8, &u8)| (byte == b'\t') | ((byte == b' ') & (next == b' '));
    // Folding does not stop early, which lets the compiler use vectors.
    let has_wide = |bytes: &[u8], next: &[u8]| bytes.iter().zip(next).fold(false, |found, pair| found | is_wide(pair));
    let (bytes, next) = (&text.as_bytes()[..text.len() - 1], &text.as_bytes()[1..]);
    let Some(last) = bytes.last_chunk::<BLOCK>().zip(next.last_chunk::<BLOCK>()) else { return !has_wide(bytes, next) };
    let mut blocks = bytes.as_chunks::<BLOCK>().0.iter().zip(next.as_chunks::<BLOCK>().0);
    !has_wide(last.0, last.1) && !blocks.any(|(bytes, next)| has_wide(bytes, next))
}

/// A renderer shows tabs and runs of spaces as one space.
fn push_single_spaced(text: &str, out: &mut String) {
    if is_single_spaced(text) {
        return out.push_str(text);
    }
    let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t');
    let mut rest = text;
    while let Some(at) =
        rest.as_bytes().array_windows().position(|[byte, next]| *byte == b'\t' || (*byte == b' ' && is_blank(next)))
    {
        out.push_str(&rest[..at]);
        out.push(' ');
        rest = &rest[at + rest[at..].bytes().take_while(is_blank).count()..];
    }
    out.push_str(rest);
}
