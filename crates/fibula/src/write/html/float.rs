//! Places what is outside the line: floating drawings and frames.
//!
//! A sheet is not cut into pages, so a place on the page is known only while the sheet is no longer than one.

use super::Writer;
use super::css::{Pt, Rule, points};
use crate::model::{
    Drawing, Floating, Frame, FrameWrap, Height, HorizontalAnchor, HorizontalOrigin, HorizontalPlace,
    HorizontalPosition, Layer, Position, ShapeWrap, VerticalAnchor, VerticalOrigin, VerticalPlace, VerticalPosition,
};
use crate::view::{Inline, Span};

/// Between a floating thing and the text beside it, in points.
const DISTANCE: f32 = 9.0;

/// Text does not flow into less room than this, in points.
const NARROWEST_TEXT: f32 = 54.0;

/// A drawing, in points from the start of the column and from the top of the paragraph or the page.
struct Placed<'a> {
    drawing: &'a Drawing,
    floating: &'a Floating,
    left: f32,
    top: f32,
    is_on_page: bool,
}

impl<'a> Writer<'a> {
    /// How far down its page the next paragraph is, if that is known.
    fn place_on_page(&self) -> Option<f32> {
        let paper = self.pages.paper;
        match self.outer_flows.len() {
            0 => Some(paper.top + self.flow.height).filter(|&y| y < paper.height),
            1 if self.pages.in_header => Some(paper.header + self.flow.height),
            _ => None,
        }
    }

    /// Where the page starts, seen from the column, and how wide it is.
    fn page_extent(&self) -> (f32, f32) {
        let paper = self.pages.paper;
        if self.flow.width < paper.text_width() / 2.0 && !self.is_in_body() {
            return (0.0, self.flow.width);
        }
        (-paper.left, paper.width)
    }

    fn place(&self, drawing: &'a Drawing, floating: &'a Floating) -> Placed<'a> {
        let (placement, paper) = (&drawing.shape.placement, self.pages.paper);
        let (start, across) = match placement.horizontal_from.unwrap_or(floating.left_from) {
            HorizontalOrigin::Page => self.page_extent(),
            HorizontalOrigin::LeftMargin | HorizontalOrigin::InnerMargin => (-paper.left, paper.left),
            HorizontalOrigin::RightMargin | HorizontalOrigin::OuterMargin => (self.flow.width, paper.right),
            _ => (0.0, self.flow.width),
        };
        let left = match placement.horizontal.unwrap_or_default() {
            HorizontalPlace::Absolute => points(floating.left),
            HorizontalPlace::Left | HorizontalPlace::Inside => 0.0,
            HorizontalPlace::Center => (across - points(drawing.width)) / 2.0,
            HorizontalPlace::Right | HorizontalPlace::Outside => across - points(drawing.width),
        };
        let area = match placement.vertical_from.unwrap_or(floating.top_from) {
            VerticalOrigin::Paragraph | VerticalOrigin::Line => None,
            VerticalOrigin::Margin => Some((paper.top, paper.height - paper.top - paper.bottom)),
            VerticalOrigin::Page => Some((0.0, paper.height)),
            VerticalOrigin::BottomMargin => Some((paper.height - paper.bottom, paper.bottom)),
            _ => Some((0.0, paper.top)),
        };
        let top = area.map_or(points(floating.top), |(top, down)| match placement.vertical.unwrap_or_default() {
            VerticalPlace::Absolute => top + points(floating.top),
            VerticalPlace::Top | VerticalPlace::Inside => top,
            VerticalPlace::Center => top + (down - points(drawing.height)) / 2.0,
            VerticalPlace::Bottom | VerticalPlace::Outside => top + down - points(drawing.height),
        });
        Placed { drawing, floating, left: start + left, top, is_on_page: area.is_some() }
    }

    /// Writes the floating drawings of a paragraph, before it.
    pub(super) fn floating_drawings(&mut self, spans: &[Span<'a>]) {
        let placed = spans.iter().filter_map(|span| match span.content {
            Inline::Drawing(drawing) if !drawing.shape.hidden => Some(self.place(drawing, drawing.floating.as_ref()?)),
            _ => None,
        });
        let mut placed: Vec<_> = placed.collect();
        let here = self.place_on_page();
        let highest = placed.iter().filter(|it| it.is_on_page).map(|it| it.top).fold(f32::MAX, f32::min);
        let is_in_footer = self.pages.appendix.is_some() && !self.pages.in_header;
        let mut wrapped = Vec::new();
        for mut it in placed.drain(..) {
            let is_in_margin = it.left >= self.flow.width || it.left + points(it.drawing.width) <= 0.0;
            let is_above = it.is_on_page && here.is_some_and(|y| it.top + points(it.drawing.height) <= y);
            let is_free = it.floating.wrap == ShapeWrap::None || self.pages.in_header || is_in_margin || is_above;
            if it.is_on_page && !(is_free && here.is_some()) {
                (it.top, it.is_on_page) = (it.top - here.unwrap_or(highest).min(highest), false);
            }
            if !is_free || (is_in_footer && it.drawing.shape.picture.is_some()) {
                wrapped.push(it);
                continue;
            }
            let mut rule = Rule::default();
            rule.set("margin-left", Pt(it.left)).set(if it.is_on_page { "top" } else { "margin-top" }, Pt(it.top));
            self.positioned(&it, rule);
        }
        if !wrapped.is_empty() {
            self.wrapped_drawings(&wrapped);
        }
    }

    /// Writes drawings that text flows round as one float, in which they keep their places.
    fn wrapped_drawings(&mut self, placed: &[Placed<'a>]) {
        let least = |of: fn(&Placed<'a>) -> f32| placed.iter().map(of).fold(f32::MAX, f32::min);
        let (mut left, top) = (least(|it| it.left), least(|it| it.top));
        let width = -least(|it| -it.left - points(it.drawing.width)) - left;
        let bottom = -least(|it| -it.top - points(it.drawing.height));
        let mut rule = Rule::default();
        rule.set("position", "relative").set("height", Pt(bottom.max(0.0)));
        let is_alone = placed.iter().any(|it| it.floating.wrap == ShapeWrap::TopAndBottom);
        if is_alone || left.max(self.flow.width - left - width) < NARROWEST_TEXT {
            rule.set("float", "left").set("width", "100%");
            left = 0.0;
        } else {
            self.float_beside(left, width, rule.set("width", Pt(width)));
        }
        rule.set_some("shape-outside", (top > 0.0).then(|| format!("inset({} 0 0 0)", Pt(top))));
        self.classes.sheet.open("div", "", &rule, &mut self.story.out);
        for it in placed {
            self.positioned(it, Rule::default().set("left", Pt(it.left - left)).set("top", Pt(it.top)).clone());
        }
        self.story.out.push_str("</div>\n");
    }

    fn positioned(&mut self, placed: &Placed<'a>, mut rule: Rule) {
        if self.is_stopped() {
            return;
        }
        const LAYERS: i64 = 1 << 20;
        let is_behind =
            self.pages.in_header || (placed.floating.behind_text && placed.floating.wrap == ShapeWrap::None);
        let layer = i64::from(placed.floating.z_order).min(LAYERS - 1) + if is_behind { -LAYERS } else { 1 };
        rule.set("position", "absolute").set("display", "flex").set("z-index", layer);
        self.classes.sheet.open("div", if placed.is_on_page { "on-page" } else { "" }, &rule, &mut self.story.out);
        self.drawing(placed.drawing, false);
        self.story.out.push_str("</div>\n");
    }

    /// Floats a box to the side of the column that it is nearer to.
    pub(super) fn float_beside(&self, left: f32, width: f32, rule: &mut Rule) {
        let right = self.flow.width - left - width;
        if left <= right {
            rule.set("float", "left").set("margin-left", Pt(left)).set("margin-right", Pt(DISTANCE));
        } else {
            rule.set("float", "right").set("margin-right", Pt(right)).set("margin-left", Pt(DISTANCE));
        }
    }

    /// Where a frame or a floating table starts, from the start of the column.
    pub(super) fn frame_left(&self, position: &Position, width: f32) -> f32 {
        let is_on_page = position.horizontal_anchor == Some(HorizontalAnchor::Page);
        let (start, across) = if is_on_page { self.page_extent() } else { (0.0, self.flow.width) };
        match position.x {
            Some(HorizontalPosition::Offset(x)) => start + points(x),
            Some(HorizontalPosition::Center) => start + (across - width) / 2.0,
            Some(HorizontalPosition::Right | HorizontalPosition::Outside) => start + across - width,
            _ => 0.0,
        }
    }

    /// Opens the frame of a paragraph, unless the paragraph before shares it.
    pub(super) fn enter_frame(&mut self, frame: &Frame) {
        let is_framed = !frame.position.is_unset() || frame.width.is_some_and(|it| it > 0) || frame.drop_cap.is_some();
        let frame = Some(frame).filter(|_| is_framed && !self.tables.is_open());
        if self.flow.frame.as_ref() == frame {
            return;
        }
        self.interrupt_flow();
        let Some(frame) = frame else { return };
        let width = frame.width.filter(|&it| it > 0).map(points);
        let left = self.frame_left(&frame.position, width.unwrap_or(0.0));
        let mut rule = Rule::default();
        rule.set_some("width", width.map(Pt));
        if let Some(Height::AtLeast(height) | Height::Exactly(height)) = frame.height {
            rule.set("min-height", Pt(points(height)));
        }
        let top = match (frame.position.y, frame.position.vertical_anchor.unwrap_or_default()) {
            (Some(VerticalPosition::Offset(y)), VerticalAnchor::Page) => Some(points(y)),
            (Some(VerticalPosition::Offset(y)), VerticalAnchor::Margin) if y != 0 => {
                Some(points(y) + self.pages.paper.top)
            }
            _ => None,
        };
        let is_free = left >= self.flow.width
            || left + width.unwrap_or(0.0) < 0.0
            || matches!(frame.wrap, Some(FrameWrap::None | FrameWrap::Through));
        let top = top.filter(|&top| self.place_on_page().is_some_and(|y| is_free || (top - y).abs() > NARROWEST_TEXT));
        if let Some(top) = top {
            rule.set("position", "absolute").set("top", Pt(top)).set("margin-left", Pt(left));
        } else if frame.wrap == Some(FrameWrap::NotBeside) && width.is_some() {
            rule.set("margin-left", Pt(left));
        } else {
            self.float_beside(left, width.unwrap_or(0.0), &mut rule);
        }
        self.classes.sheet.open("div", if top.is_some() { "on-page" } else { "" }, &rule, &mut self.story.out);
        self.flow.frame = Some(frame.clone());
    }

    pub(super) fn close_frame(&mut self) {
        if self.flow.frame.take().is_some() {
            self.story.out.push_str("</div>\n");
        }
    }
}
