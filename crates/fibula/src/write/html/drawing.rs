//! Pictures, shapes and the text in shapes.

use std::rc::Rc;
use std::sync::Arc;

use super::css::{self, Pt, Rule, length, points};
use super::{Writer, escape};
use crate::base::WarningKind;
use crate::media::shapes::{self, TextArea};
use crate::model::{Drawing, Fixed, Picture, Shape, ShapeColor, TextBoxAnchor, TextBoxFlow};
use crate::view::Link;

impl<'a> Writer<'a> {
    pub(super) fn drawing(&mut self, drawing: &'a Drawing, is_in_link: bool) {
        let shape = &drawing.shape;
        if shape.hidden {
            return;
        }
        let link = shape.link.as_deref().filter(|_| !is_in_link && shape.text.is_empty()).and_then(Link::to);
        let is_link = link.is_some_and(|link| self.start_link(&link));
        let mut size = Rule::default();
        if drawing.width > 0 && drawing.height > 0 {
            size.set("width", length(drawing.width)).set("height", length(drawing.height));
        }
        let is_picture = shape.picture.is_some() || shape.picture_source.is_some();
        if shape.rule.enabled == Some(true) {
            let mut rule = Rule::default();
            rule.set("display", "inline-block").set("width", "100%").set("border-top", "1.5pt solid #999");
            self.classes.sheet.open("span role=\"separator\"", "", &rule, &mut self.story.out);
            self.story.out.push_str("</span>");
        } else if is_picture && shape.children.is_empty() && shape.text.is_empty() {
            self.picture(drawing, size);
        } else {
            self.shapes(drawing, &size);
        }
        self.story.out.push_str(if is_link { "</a>" } else { "" });
    }

    fn picture_address(&mut self, picture: &Arc<Picture>) -> Option<Rc<str>> {
        if self.failure.is_some() {
            return None;
        }
        let address = self.pictures.source(picture).map_err(|error| self.failure = Some(error)).ok()??;
        let allowed = address.len().min(self.picture_allowance);
        self.picture_allowance -= allowed;
        self.most_bytes = self.most_bytes.saturating_add(allowed);
        Some(address)
    }

    fn picture(&mut self, drawing: &Drawing, mut rule: Rule) {
        let shape = &drawing.shape;
        let Some(address) = shape.picture.as_ref().and_then(|picture| self.picture_address(picture)) else {
            if shape.picture.is_none() {
                self.warnings.add(WarningKind::NotConverted, "picture", "it is linked, not stored, and is not fetched");
            }
            self.story.out.push_str("<span role=\"img\"");
            escape::attribute("aria-label", &shape.description, &mut self.story.out);
            css::classes(&["missing", &self.classes.sheet.class(&rule)], &mut self.story.out);
            return self.story.out.push_str("></span>");
        };
        turn(drawing, &mut rule);
        let settings = &shape.picture_settings;
        rule.set_some("filter", (settings.grayscale == Some(true)).then_some("grayscale(1)"));
        // Word makes a watermark by raising the brightness.
        let brightness = settings.brightness.map(f64::from).filter(|&it| it > 0.2);
        rule.set_some("opacity", brightness.map(|it| format!("{:.2}", (1.0 - 2.0 * it).max(0.2))));
        rule.set_some("outline", drawing.inline.as_ref().and_then(|it| css::border(it.borders.top)));
        let fraction = |crop: Option<Fixed>| crop.map_or(0.0, f64::from) as f32;
        let crops = [settings.crop_left, settings.crop_top, settings.crop_right, settings.crop_bottom].map(fraction);
        let [left, top, right, bottom] = crops;
        let is_cropped = crops != [0.0; 4] && left + right < 1.0 && top + bottom < 1.0 && drawing.width > 0;
        let out = &mut self.story.out;
        if is_cropped {
            self.classes.sheet.open("span", "drawing", &rule, out);
            out.push_str("<span class=\"crop\">");
            let width = points(drawing.width) / (1.0 - left - right);
            let height = points(drawing.height) / (1.0 - top - bottom);
            rule = Rule::default();
            rule.set("width", Pt(width)).set("height", Pt(height));
            rule.set("margin", format_args!("{} 0 0 {}", Pt(-top * height), Pt(-left * width)));
        }
        out.push_str("<img");
        css::classes(&[&self.classes.sheet.class(&rule)], out);
        escape::attribute("alt", &shape.description, out);
        escape::attribute("src", &address, out);
        out.push_str(if is_cropped { "></span></span>" } else { ">" });
    }

    fn shapes(&mut self, drawing: &'a Drawing, size: &Rule) {
        self.drawings += 1;
        let prefix = format!("drawing{}-", self.drawings);
        let drawn = shapes::draw(drawing, &prefix, &mut |picture| self.picture_address(picture));
        let areas = drawn.text_areas.iter().filter(|area| !area.shape.text.is_empty());
        let tag = if areas.clone().next().is_some() { "div" } else { "span" };
        self.classes.sheet.open(tag, "drawing", size, &mut self.story.out);
        self.story.out.push_str(&drawn.svg);
        for area in areas {
            self.classes.sheet.open("div", "box", &text_area(area), &mut self.story.out);
            self.story.gaps.insert(area.shape, (self.story.out.len(), area.width));
            self.story.out.push_str("</div>");
        }
        self.story.out.extend(["</", tag, ">"]);
    }

    pub(super) fn start_text_box(&mut self, shape: &Shape) {
        let gap = self.story.gaps.get(&std::ptr::from_ref(shape));
        self.enter_story(gap.map_or(self.flow.width, |gap| gap.1));
        self.story.out.push_str("<div>");
    }

    pub(super) fn end_text_box(&mut self, shape: &Shape) {
        let gap = self.outer_stories.last_mut().and_then(|story| story.gaps.remove(&std::ptr::from_ref(shape)));
        self.leave_story(gap.map(|gap| gap.0), "</div>");
    }
}

fn turn(drawing: &Drawing, rule: &mut Rule) {
    let shape = &drawing.shape;
    let angle = shape.rotation.map_or(0.0, f64::from);
    if angle != 0.0 {
        rule.set("rotate", format_args!("{angle:.1}deg"));
    }
    if drawing.floating.is_some() && (45.0..135.0).contains(&angle.rem_euclid(180.0)) {
        let (width, height) = (points(drawing.width), points(drawing.height));
        rule.set("width", Pt(height)).set("height", Pt(width));
        rule.set("translate", format_args!("{} {}", Pt((width - height) / 2.0), Pt((height - width) / 2.0)));
    }
    if shape.flip_horizontal || shape.flip_vertical {
        let sign = |flips| if flips { -1 } else { 1 };
        rule.set("scale", format_args!("{} {}", sign(shape.flip_horizontal), sign(shape.flip_vertical)));
    }
}

/// Text that does not fit runs over, or scrolls where it would have gone on in another box. It is never cut off.
fn text_area(area: &TextArea<'_>) -> Rule {
    use TextBoxAnchor::*;
    let Shape { text_box, fill, .. } = area.shape;
    let mut rule = Rule::default();
    rule.set("left", Pt(area.left))
        .set("top", Pt(area.top))
        .set("width", Pt(area.width))
        .set("height", Pt(area.height));
    // Word gives a box that is not linked itself as the next.
    rule.set_some("overflow-y", text_box.next.filter(|&next| next != area.shape.id).map(|_| "auto"));
    let anchor = match text_box.anchor {
        Some(Middle | MiddleCenter) => Some("safe center"),
        Some(Bottom | BottomCenter | BottomBaseline | BottomCenterBaseline) => Some("safe end"),
        _ => None,
    };
    let mode = match text_box.flow {
        Some(TextBoxFlow::BottomToTop) => Some("sideways-lr"),
        Some(TextBoxFlow::Vertical | TextBoxFlow::VerticalIdeographic) => Some("vertical-rl"),
        _ => None,
    };
    let is_dark =
        fill.enabled != Some(false) && matches!(fill.color, Some(ShapeColor::Plain(it)) if css::is_dark(Some(it)));
    rule.set_some("justify-content", anchor)
        .set_some("writing-mode", mode)
        .set_some("--ink", is_dark.then_some("#fff"));
    rule
}
