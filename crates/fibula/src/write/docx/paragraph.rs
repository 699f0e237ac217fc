//! Paragraph formatting: `w:pPr`.

use super::Writer;
use super::decoration::{Properties, unsigned};
use crate::base::xml::Xml;
use crate::model::{
    DropCapKind, Frame, Height, HorizontalPosition, Layer, LineSpacing, ListId, ParaFormat, Position, TabKind,
    TabLeader, VerticalPosition, Vocabulary,
};

impl Writer<'_> {
    /// The `w:pPr` of a style or a list level.
    pub(super) fn paragraph_format(&self, xml: &mut Xml, format: &ParaFormat) {
        xml.open("w:pPr");
        self.paragraph_properties(xml, format);
        xml.close_or_drop();
    }

    pub(super) fn paragraph_change(&self, xml: &mut Xml, format: &ParaFormat) {
        if let Some(change) = &format.change {
            self.open_change(xml, "w:pPrChange", Some(change.author), change.date);
            xml.open("w:pPr");
            self.paragraph_properties(xml, change.before.as_ref().unwrap_or(format));
            xml.close().close();
        }
    }

    pub(super) fn paragraph_properties(&self, xml: &mut Xml, format: &ParaFormat) {
        self.warn_of_uninterpreted(&format.uninterpreted, "paragraph formatting");
        xml.value("w:pStyle", self.style_names.id(format.style));
        xml.switch("w:keepNext", format.keep_with_next).switch("w:keepLines", format.keep_together);
        xml.switch("w:pageBreakBefore", format.page_break_before);
        let frame = self.whole_frame(format);
        frame_properties(xml, &frame);
        xml.switch("w:widowControl", format.widow_control);
        let list = format.list.map(|list| if self.is_list_defined(list) { list } else { ListId::NONE });
        xml.open("w:numPr")
            .value("w:ilvl", format.list_level)
            .value("w:numId", list.map(|list| list.0))
            .close_or_drop();
        xml.switch("w:suppressLineNumbers", format.no_line_numbers);
        xml.open("w:pBdr").borders(&format.borders).border("w:between", format.border_between);
        xml.border("w:bar", format.border_bar).close_or_drop().shading(format.shading);
        xml.open("w:tabs");
        for stop in &format.tabs.0 {
            let leader = (stop.leader != TabLeader::None && stop.kind != TabKind::Clear).then(|| stop.leader.name());
            xml.open("w:tab")
                .attr("w:val", stop.kind.name())
                .attr_if("w:leader", leader)
                .attr("w:pos", stop.position)
                .close();
        }
        xml.close_or_drop().switch("w:suppressAutoHyphens", format.no_hyphenation);
        xml.switch("w:kinsoku", format.east_asian_line_breaks).switch("w:wordWrap", format.word_wrap);
        xml.switch("w:overflowPunct", format.overflow_punctuation);
        xml.switch("w:topLinePunct", format.compress_leading_punctuation);
        xml.switch("w:autoSpaceDE", format.auto_space_latin).switch("w:autoSpaceDN", format.auto_space_numbers);
        xml.switch("w:bidi", format.right_to_left).switch("w:adjustRightInd", format.adjust_right_indent);
        xml.switch("w:snapToGrid", format.snap_to_grid);
        spacing(xml, format);
        indents(xml, format);
        xml.switch("w:contextualSpacing", format.contextual_spacing).switch("w:mirrorIndents", format.mirror_indents);
        xml.switch("w:suppressOverlap", frame.no_overlap).word("w:jc", format.alignment);
        xml.word("w:textDirection", frame.text_flow).word("w:textAlignment", format.font_alignment);
        xml.word("w:textboxTightWrap", format.tight_wrap).value("w:outlineLvl", format.outline_level);
    }

    /// A paragraph repeats the frame of its style, as in Word's own files.
    fn whole_frame(&self, format: &ParaFormat) -> Frame {
        let mut frame = format.frame.clone();
        for style in format.style.iter().flat_map(|&id| self.document.styles.ancestry(id)) {
            let upper = std::mem::replace(&mut frame, style.paragraph.frame.clone());
            frame.overlay(&upper);
        }
        frame
    }
}

fn spacing(xml: &mut Xml, format: &ParaFormat) {
    xml.open("w:spacing")
        .attr_if("w:before", unsigned(format.space_before))
        .attr_if("w:beforeLines", format.lines_before);
    xml.attr_if("w:beforeAutospacing", format.auto_space_before).attr_if("w:after", unsigned(format.space_after));
    xml.attr_if("w:afterLines", format.lines_after).attr_if("w:afterAutospacing", format.auto_space_after);
    match format.line_spacing {
        Some(LineSpacing::Multiple(line)) => xml.attr("w:line", line).attr("w:lineRule", "auto"),
        Some(LineSpacing::AtLeast(line)) => xml.attr("w:line", line).attr("w:lineRule", "atLeast"),
        Some(LineSpacing::Exactly(line)) => xml.attr("w:line", line).attr("w:lineRule", "exact"),
        None => xml,
    }
    .close_or_drop();
}

fn indents(xml: &mut Xml, format: &ParaFormat) {
    xml.open("w:ind").attr_if("w:leftChars", format.left_indent_chars).attr_if("w:left", format.left_indent);
    xml.attr_if("w:rightChars", format.right_indent_chars).attr_if("w:right", format.right_indent);
    if let Some(indent) = format.first_line_indent_chars {
        xml.attr(if indent < 0 { "w:hangingChars" } else { "w:firstLineChars" }, indent.unsigned_abs());
    }
    if let Some(indent) = format.first_line_indent {
        xml.attr(if indent < 0 { "w:hanging" } else { "w:firstLine" }, indent.unsigned_abs());
    }
    xml.close_or_drop();
}

fn frame_properties(xml: &mut Xml, frame: &Frame) {
    let drop_cap = frame.drop_cap.filter(|cap| cap.kind != DropCapKind::None);
    if frame.position.is_unset() && frame.wrap.is_none() && frame.width.is_none() && drop_cap.is_none() {
        return;
    }
    xml.open("w:framePr").attr_if("w:dropCap", drop_cap.map(|cap| cap.kind.name()));
    xml.attr_if("w:lines", drop_cap.map(|cap| cap.lines)).attr_if("w:w", frame.width.filter(|&width| width > 0));
    height(xml, "w:h", frame.height);
    xml.attr_if("w:hSpace", unsigned(frame.horizontal_distance)).attr_if("w:vSpace", unsigned(frame.vertical_distance));
    xml.attr_if("w:wrap", frame.wrap.map(Vocabulary::name));
    position(xml, &frame.position, ["w:vAnchor", "w:hAnchor", "w:x", "w:xAlign", "w:y", "w:yAlign"]);
    xml.attr_if("w:anchorLock", frame.anchor_locked).close();
}

pub(super) fn height(xml: &mut Xml, attribute: &str, height: Option<Height>) {
    match height {
        Some(Height::AtLeast(twips)) => xml.attr(attribute, twips.max(0)).attr("w:hRule", "atLeast"),
        Some(Height::Exactly(twips)) => xml.attr(attribute, twips.max(0)).attr("w:hRule", "exact"),
        Some(Height::Auto) | None => xml,
    };
}

/// Frames and floating tables have different names for the same attributes.
pub(super) fn position(xml: &mut Xml, position: &Position, [vertical, horizontal, x, x_align, y, y_align]: [&str; 6]) {
    xml.attr(vertical, position.vertical_anchor.unwrap_or_default().name());
    xml.attr(horizontal, position.horizontal_anchor.unwrap_or_default().name());
    match position.x {
        Some(HorizontalPosition::Offset(twips)) => xml.attr(x, twips),
        Some(HorizontalPosition::Left) => xml.attr(x_align, "left"),
        Some(HorizontalPosition::Center) => xml.attr(x_align, "center"),
        Some(HorizontalPosition::Right) => xml.attr(x_align, "right"),
        Some(HorizontalPosition::Inside) => xml.attr(x_align, "inside"),
        Some(HorizontalPosition::Outside) => xml.attr(x_align, "outside"),
        None => xml,
    };
    match position.y {
        Some(VerticalPosition::Offset(twips)) => xml.attr(y, twips),
        Some(VerticalPosition::Inline) => xml.attr(y_align, "inline"),
        Some(VerticalPosition::Top) => xml.attr(y_align, "top"),
        Some(VerticalPosition::Center) => xml.attr(y_align, "center"),
        Some(VerticalPosition::Bottom) => xml.attr(y_align, "bottom"),
        Some(VerticalPosition::Inside) => xml.attr(y_align, "inside"),
        Some(VerticalPosition::Outside) => xml.attr(y_align, "outside"),
        None => xml,
    };
}
