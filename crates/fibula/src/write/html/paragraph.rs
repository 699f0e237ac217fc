//! Paragraphs and headings.

use super::css::{self, Pt, Rule, points};
use super::{Writer, escape, format, list, tabs};
use crate::model::{Borders, StyleId, Twips};
use crate::view::{Inline, Paragraph, Span, visible_shapes};

const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];

/// What a paragraph needs to know of the one above it.
pub struct Previous {
    style: Option<StyleId>,
    space_after: f32,
    borders: (Borders, Option<Twips>),
}

fn is_break(span: &Span<'_>) -> bool {
    matches!(span.content, Inline::PageBreak)
}

/// Whether it takes room in the line.
fn is_in_line(span: &Span<'_>) -> bool {
    match span.content {
        Inline::Bookmark(_) | Inline::PageBreak => false,
        Inline::Drawing(drawing) => drawing.floating.is_none() && !drawing.shape.hidden,
        _ => true,
    }
}

/// Whether it holds paragraphs, which `p` and the headings cannot.
fn holds_blocks(span: &Span<'_>) -> bool {
    matches!(span.content, Inline::Drawing(it) if is_in_line(span) && visible_shapes(it).any(|it| !it.text.is_empty()))
}

impl<'a> Writer<'a> {
    pub(super) fn write_paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        let Paragraph { look, spans, .. } = *paragraph;
        let first = spans.iter().position(is_in_line);
        if self.is_in_body() {
            let starts_page = first.is_some_and(|first| spans[..first].iter().any(is_break));
            self.pages.break_is_due |= starts_page || look.format.page_break_before == Some(true);
            self.break_page_if_due();
        }
        self.enter_frame(&look.format.frame);
        let has_text = spans.iter().any(|it| !it.content.is_blank() && !matches!(it.content, Inline::Drawing(_)));
        let is_numbered = paragraph.label.is_some_and(|it| !it.is_bullet);
        let is_aside = self.pages.appendix.is_some() || self.pages.in_header;
        let heading = look.heading.filter(|_| (has_text || is_numbered) && !is_aside);
        let item = paragraph.label.filter(|label| heading.is_none() && list::is_plain(label));
        match item {
            Some(label) => self.start_item(label),
            None => self.close_lists(0),
        }
        self.floating_drawings(spans);
        let tag = match heading {
            _ if spans.iter().any(holds_blocks) => "div",
            Some(level) => HEADINGS[usize::from(level).clamp(1, HEADINGS.len()) - 1],
            None => "p",
        };
        let texts = spans.iter().filter(|it| matches!(it.content, Inline::Text(_))).map(|it| &*it.look);
        let lead = texts.min_by_key(|it| it.format.size).unwrap_or(paragraph.mark);
        let block = self.classes.block(look, lead);
        let (joined, closeness) = self.follow_previous(paragraph);
        let out = &mut self.story.out;
        out.extend(["<", tag]);
        let closeness = closeness.map(|rule| self.classes.sheet.class(&rule));
        let kind = if tag == "div" { "paragraph" } else { "" };
        css::classes(&[kind, &block.names, joined, closeness.as_deref().unwrap_or("")], out);
        if let Some(language) = block.language.filter(|&it| Some(it) != self.classes.language) {
            escape::attribute("lang", language, out);
        }
        if look.format.right_to_left == Some(true) {
            out.push_str(" dir=\"rtl\"");
        } else if self.tables.is_right_to_left() {
            out.push_str(" dir=\"ltr\"");
        }
        out.push('>');
        self.lines(paragraph, &block, item.is_some());
        let last = spans.iter().rposition(is_in_line);
        // An empty line at the end of a block has no height.
        if last.map_or(paragraph.label.is_none(), |last| matches!(spans[last].content, Inline::LineBreak)) {
            self.story.out.push_str("<br>");
        }
        self.story.out.extend(["</", tag, ">\n"]);
        if self.flow.frame.is_none() {
            self.flow.height += self.estimate_height(paragraph, format::font_size(&lead.format));
        }
        self.pages.break_is_due |= self.is_in_body() && spans[first.unwrap_or(0)..].iter().any(is_break);
    }

    /// The class that joins its borders to those above, and the rule that takes back the space between the two.
    fn follow_previous(&mut self, paragraph: &Paragraph<'_, 'a>) -> (&'static str, Option<Rule>) {
        let format = &paragraph.look.format;
        let borders = (format.borders.clone(), format.left_indent);
        let has_lines = css::drawn(borders.0.top).or(css::drawn(borders.0.bottom)).is_some();
        let previous = self.flow.previous.take();
        let joins = has_lines
            && css::drawn(format.border_between).is_none()
            && previous.as_ref().is_some_and(|it| it.borders == borders);
        let is_close = format.contextual_spacing == Some(true)
            || (paragraph.label.is_some() && format.auto_space_before == Some(true));
        let margin = match previous {
            Some(previous) if is_close && previous.style == format.style => Some(-previous.space_after),
            None if format.auto_space_before == Some(true) => Some(0.0),
            _ => None,
        };
        self.flow.previous = Some(Previous { style: format.style, space_after: format::spacing(format).1, borders });
        let rule = margin.map(|margin| Rule::default().set("margin-top", Pt(margin)).clone());
        (if joins { "joined" } else { "" }, rule)
    }

    fn estimate_height(&self, paragraph: &Paragraph<'_, 'a>, size: f32) -> f32 {
        let format = &paragraph.look.format;
        let (mut width, mut breaks, mut tallest) = (0.0, 0.0, 0.0_f32);
        for span in paragraph.spans.iter().filter(|span| is_in_line(span)) {
            match &span.content {
                Inline::Text(text) => width += text.len() as f32 * size * tabs::USUAL_ADVANCE,
                Inline::LineBreak => breaks += 1.0,
                Inline::Drawing(drawing) => tallest = tallest.max(points(drawing.height)),
                _ => {}
            }
        }
        let lines = (width / (self.flow.width - points(format.left_indent)).max(size)).ceil().max(breaks + 1.0);
        let (before, after) = format::spacing(format);
        before.max(after) + (lines * format::line_height(format, size)).max(tallest)
    }
}
