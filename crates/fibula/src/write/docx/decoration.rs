//! The small elements that all kinds of formatting share.

use super::Writer;
use crate::base::xml::{Value, Xml};
use crate::model::{AuthorId, Border, BorderStyle, Borders, DateTime, Shading, Vocabulary};

/// Elements that say everything in `w:val`. Each is left out when its value is unset.
pub(super) trait Properties {
    fn value(&mut self, name: &'static str, value: Option<impl Value>) -> &mut Self;
    fn word(&mut self, name: &'static str, value: Option<impl Vocabulary>) -> &mut Self;
    fn switch(&mut self, name: &'static str, is_on: Option<bool>) -> &mut Self;
    /// An element that is there or not.
    fn flag(&mut self, name: &'static str, is_on: bool) -> &mut Self;
    fn border(&mut self, name: &'static str, border: Option<Border>) -> &mut Self;
    fn borders(&mut self, borders: &Borders) -> &mut Self;
    fn shading(&mut self, shading: Option<Shading>) -> &mut Self;
}

impl Properties for Xml {
    #[inline]
    fn value(&mut self, name: &'static str, value: Option<impl Value>) -> &mut Self {
        match value {
            Some(value) => self.open(name).attr("w:val", value).close(),
            None => self,
        }
    }

    #[inline]
    fn word(&mut self, name: &'static str, value: Option<impl Vocabulary>) -> &mut Self {
        self.value(name, value.map(Vocabulary::name))
    }

    #[inline]
    fn switch(&mut self, name: &'static str, is_on: Option<bool>) -> &mut Self {
        match is_on {
            Some(true) => self.empty(name),
            _ => self.value(name, is_on),
        }
    }

    fn flag(&mut self, name: &'static str, is_on: bool) -> &mut Self {
        self.switch(name, is_on.then_some(true))
    }

    fn border(&mut self, name: &'static str, border: Option<Border>) -> &mut Self {
        match border {
            None => self,
            Some(Border { style: BorderStyle::None, .. }) => self.value(name, Some("nil")),
            Some(Border { style, width, color, space, shadow, frame }) => {
                self.open(name).attr("w:val", style.name()).attr("w:sz", width).attr("w:space", space);
                self.attr("w:color", format_args!("{color}"));
                self.attr_if("w:shadow", shadow.then_some(true)).attr_if("w:frame", frame.then_some(true)).close()
            }
        }
    }

    fn borders(&mut self, borders: &Borders) -> &mut Self {
        self.border("w:top", borders.top).border("w:left", borders.left);
        self.border("w:bottom", borders.bottom).border("w:right", borders.right)
    }

    fn shading(&mut self, shading: Option<Shading>) -> &mut Self {
        let Some(Shading { pattern, color, fill }) = shading else { return self };
        self.open("w:shd").attr("w:val", pattern.name()).attr("w:color", format_args!("{color}"));
        self.attr("w:fill", format_args!("{fill}")).close()
    }
}

/// For the attributes that cannot be negative.
pub(super) fn unsigned(length: Option<i32>) -> Option<i32> {
    length.map(|length| length.max(0))
}

/// Word marks these as UTC, though they are the author's local time.
pub(super) fn date_attribute(xml: &mut Xml, date: Option<DateTime>) {
    if let Some(date) = date {
        xml.attr("w:date", format_args!("{date}Z"));
    }
}

impl Writer<'_> {
    /// Opens the element of a tracked change.
    pub(super) fn open_change(
        &self,
        xml: &mut Xml,
        name: &'static str,
        author: Option<AuthorId>,
        date: Option<DateTime>,
    ) {
        let author = self.document.authors.get(usize::from(author.unwrap_or_default().0));
        xml.open(name)
            .attr("w:id", self.next_annotation_id())
            .attr("w:author", author.map_or("Unknown", String::as_str));
        date_attribute(xml, date);
    }
}
