//! Tab stops. CSS has only even ones, so the text up to any other becomes a box that is as wide as the way there.
//!
//! Which stop a tab goes to depends on the width of the text before it, which can only be estimated.

use std::borrow::Cow;

use super::classes::BlockClasses;
use super::css::{self, Pt, Rule, points};
use super::inline::Piece;
use super::{Writer, escape, format};
use crate::model::{Alignment, LabelFollower, ParaFormat, TabKind, TabLeader, Underline};
use crate::view::{Inline, Label, Paragraph, visible_shapes};

/// The width of a common letter, in ems.
pub const USUAL_ADVANCE: f32 = 0.45;

fn text_width(text: &str, size: f32) -> f32 {
    let advance = |character| match character {
        ' ' | '.' | ',' | ':' | ';' | '(' | ')' | '-' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' => 0.28,
        'A'..='Z' | 'm' | 'w' => 0.68,
        '\u{2E80}'.. => 1.0,
        _ => 0.49,
    };
    text.chars().map(advance).sum::<f32>() * size
}

fn width(pieces: &[Piece<'_, '_>]) -> f32 {
    let of = |piece: &Piece<'_, '_>| match &piece.span.content {
        Inline::Text(_) if !piece.is_drawn => text_width(piece.text, format::font_size(&piece.span.look.format)),
        Inline::Character(_) => format::font_size(&piece.span.look.format) * USUAL_ADVANCE,
        Inline::Drawing(drawing) if drawing.floating.is_none() => points(drawing.width),
        _ => 0.0,
    };
    pieces.iter().map(of).sum()
}

fn is_tab(piece: &Piece<'_, '_>) -> bool {
    piece.text == "\t"
}

impl<'a> Writer<'a> {
    pub(super) fn default_tab(&self) -> f32 {
        self.document.settings.default_tab_stop.filter(|&it| it > 0).map_or(36.0, |it| points(i32::from(it)))
    }

    /// The first stop after `x`.
    fn next_stop(&self, format: &ParaFormat, x: f32) -> (f32, TabKind, TabLeader) {
        let stops = &format.tabs.0[format.tabs.0.partition_point(|it| points(it.position) <= x)..];
        let own = stops.iter().find(|it| !matches!(it.kind, TabKind::Clear | TabKind::Bar));
        let indent = Some(points(format.left_indent)).filter(|&indent| indent > x);
        match (own, indent) {
            (Some(own), _) if indent.is_none_or(|it| points(own.position) <= it) => {
                (points(own.position), own.kind, own.leader)
            }
            (_, Some(indent)) => (indent, TabKind::Left, TabLeader::None),
            _ => (((x / self.default_tab()).floor() + 1.0) * self.default_tab(), TabKind::Left, TabLeader::None),
        }
    }

    /// Writes the label and the content of a paragraph. The label of an `item` is generated content.
    pub(super) fn lines(&mut self, paragraph: &Paragraph<'_, 'a>, block: &BlockClasses, is_item: bool) {
        let format = &paragraph.look.format;
        let mut x = points(format.left_indent) + points(format.first_line_indent);
        if let Some(label) = paragraph.label {
            x = self.label(paragraph, label, block, is_item, x);
        }
        let mut pieces = Vec::with_capacity(paragraph.spans.len());
        let mut word_arts = 0;
        for span in paragraph.spans {
            // The view puts the text of each WordArt right after its drawing.
            let is_drawn = word_arts > 0;
            word_arts = match span.content {
                Inline::Drawing(drawing) => visible_shapes(drawing).filter(|it| it.art_text.is_some()).count(),
                _ => word_arts - usize::from(is_drawn),
            };
            let Inline::Text(text) = &span.content else {
                pieces.push(Piece { span, text: "", is_drawn });
                continue;
            };
            for part in text.split_inclusive('\t') {
                let (words, tab) = part.split_at(part.len() - usize::from(part.ends_with('\t')));
                pieces.extend([words, tab].into_iter().filter(|it| !it.is_empty()).map(|text| Piece {
                    span,
                    text,
                    is_drawn,
                }));
            }
        }
        for line in pieces.split_inclusive(|it| matches!(it.span.content, Inline::LineBreak)) {
            self.line(line, format, block, x);
            x = points(format.left_indent);
        }
    }

    fn line(&mut self, mut rest: &[Piece<'_, 'a>], format: &ParaFormat, block: &BlockClasses, mut x: f32) {
        let edge = self.flow.width - points(format.right_indent);
        while let Some(at) = rest.iter().position(is_tab).filter(|_| !self.is_stopped()) {
            let (before, after) = (&rest[..at], &rest[at + 1..]);
            let end = x + width(before);
            let (mut stop, mut kind, mut leader) = self.next_stop(format, end);
            let ends_field = |it: &Piece<'_, '_>| is_tab(it) || matches!(it.span.content, Inline::LineBreak);
            let field = &after[..after.iter().position(ends_field).unwrap_or(after.len())];
            if end > edge {
                // An entry of a table of contents can take several lines.
                match format.tabs.0.last().filter(|it| it.kind == TabKind::Right && field.len() == after.len()) {
                    Some(last) => (stop, kind, leader) = (points(last.position), last.kind, last.leader),
                    None => break,
                }
            }
            let field = if matches!(kind, TabKind::Left | TabKind::List) { &[] } else { field };
            stop += if kind == TabKind::Center { width(field) / 2.0 } else { 0.0 };
            let is_underlined = rest[at].span.look.format.underline.is_some_and(|it| it != Underline::None);
            let gap = match leader {
                TabLeader::None if !is_underlined => "gap",
                TabLeader::Dot | TabLeader::MiddleDot => "gap dots",
                TabLeader::Hyphen => "gap dashes",
                _ => "gap line",
            };
            let mut rule = Rule::default();
            // A little short, so that rounding does not wrap the line.
            rule.set("min-width", Pt((stop.min(edge.max(x)) - x - 0.1).max(0.0)));
            self.classes.sheet.open("span", "tab", &rule, &mut self.story.out);
            self.wrapped("<span>", before, block);
            self.story.out.extend(["<span class=\"", gap, "\">\t</span>"]);
            self.wrapped("<span class=\"stop\">", field, block);
            self.story.out.push_str("</span>");
            (rest, x) = (&after[field.len()..], if stop < edge { stop } else { points(format.left_indent) });
        }
        self.pieces(rest, block);
    }

    fn wrapped(&mut self, start_tag: &str, pieces: &[Piece<'_, 'a>], block: &BlockClasses) {
        if !pieces.is_empty() {
            self.story.out.push_str(start_tag);
            self.pieces(pieces, block);
            self.story.out.push_str("</span>");
        }
    }

    /// Gives where the text after the label starts.
    fn label(
        &mut self,
        paragraph: &Paragraph<'_, 'a>,
        label: &Label,
        block: &BlockClasses,
        is_item: bool,
        x: f32,
    ) -> f32 {
        let Some(level) = self.document.lists.level(label.list, label.level) else { return x };
        let width = text_width(&label.text, format::font_size(&paragraph.mark.format));
        let shift = match level.alignment {
            Alignment::Right => width,
            Alignment::Center => width / 2.0,
            _ => 0.0,
        };
        let (mut rule, mut end) = (Rule::default(), x + width - shift);
        if label.follower == LabelFollower::Tab {
            end = self.next_stop(&paragraph.look.format, end).0;
            rule.set("min-width", Pt(end - x + shift));
        }
        rule.set_some("margin-inline-start", (shift > 0.0).then_some(Pt(-shift)));
        let text = match label.follower {
            LabelFollower::Nothing => Cow::from(&label.text),
            _ => format!("{} ", label.text).into(),
        };
        let names = [self.classes.label(block, paragraph.mark, &level.character), self.classes.sheet.class(&rule)];
        let out = &mut self.story.out;
        out.push_str("<span");
        css::classes(&["tab", &names[0], &names[1]], out);
        if is_item {
            escape::attribute("data-label", &text, out);
        }
        out.push('>');
        escape::text(if is_item { "" } else { &text }, out);
        out.push_str("</span>");
        end
    }
}
