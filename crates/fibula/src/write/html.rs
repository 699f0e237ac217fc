//! One self-contained web page that looks like the document.

mod classes;
mod css;
mod drawing;
mod escape;
mod float;
mod format;
mod inline;
mod list;
mod page;
mod paragraph;
mod story;
mod table;
mod tabs;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::fmt::Write;

use rustc_hash::FxHashSet;

use self::classes::Classes;
use self::page::Pages;
use self::story::{Flow, Story};
use self::table::Tables;
use crate::base::{Error, ErrorKind, Limits, Result, Warnings};
use crate::media::web::{PictureLinks, Pictures};
use crate::model::Document;
use crate::view::{self, LinkedBookmarks, Paragraph, Part, ViewOptions, Visitor};

pub fn write(
    document: &Document,
    options: &ViewOptions,
    pictures: &PictureLinks,
    input_size: usize,
    limits: &Limits,
    warnings: &Warnings,
) -> Result<String> {
    let mut writer = Writer {
        document,
        warnings,
        classes: Classes::new(document),
        pictures: Pictures::new(document, pictures, input_size, limits, warnings),
        bookmarks: OnceCell::new(),
        anchored: FxHashSet::default(),
        story: Story::default(),
        outer_stories: Vec::new(),
        set_aside: 0,
        flow: Flow::default(),
        outer_flows: Vec::new(),
        pages: Pages::default(),
        tables: Tables::default(),
        drawings: 0,
        most_bytes: limits.expanded_size(input_size),
        picture_allowance: limits.pictures_size(input_size),
        failure: None,
    };
    view::show(document, options, warnings, &mut writer)?;
    writer.is_stopped();
    match writer.failure.take() {
        Some(error) => Err(error),
        None => Ok(writer.finish(pictures)),
    }
}

struct Writer<'a> {
    document: &'a Document,
    warnings: &'a Warnings,
    classes: Classes<'a>,
    pictures: Pictures<'a>,
    bookmarks: OnceCell<LinkedBookmarks<'a>>,
    /// The bookmarks that have their element.
    anchored: FxHashSet<&'a str>,
    story: Story,
    outer_stories: Vec<Story>,
    /// How many bytes are written that are not in the text of `story`.
    set_aside: usize,
    flow: Flow,
    outer_flows: Vec<Flow>,
    pages: Pages,
    tables: Tables,
    /// How many drawings are written.
    drawings: usize,
    /// The bound on the output. Pictures raise it, by `picture_allowance` at most.
    most_bytes: usize,
    picture_allowance: usize,
    failure: Option<Error>,
}

impl Writer<'_> {
    /// Whether the conversion has failed, as it does here when the output is too large.
    fn is_stopped(&mut self) -> bool {
        let size = self.story.out.len() + self.set_aside + self.classes.sheet.generated.len();
        if size > self.most_bytes && self.failure.is_none() {
            let message = format!("the HTML takes more than {} bytes", self.most_bytes);
            self.failure = Some(Error::new(ErrorKind::Limit, message));
        }
        self.failure.is_some()
    }

    fn finish(mut self, pictures: &PictureLinks) -> String {
        self.end_pages();
        let mut out = String::from("<!DOCTYPE html>\n<html");
        self.classes.language.into_iter().for_each(|language| escape::attribute("lang", language, &mut out));
        let sources = if *pictures == PictureLinks::Embedded { "data:" } else { "data: 'self' file:" };
        let _ = write!(
            out,
            ">\n<head>\n<meta charset=\"utf-8\">\n<meta http-equiv=\"Content-Security-Policy\" content=\"default-src \
             'none'; img-src {sources}; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'\">\n\
             <meta http-equiv=\"x-dns-prefetch-control\" content=\"off\">\n<title>"
        );
        let title = self.document.metadata.title.as_deref().map(str::trim).filter(|it| !it.is_empty());
        escape::text(title.unwrap_or("Document"), &mut out);
        let Classes { sheet, body, .. } = &self.classes;
        let tab = css::Pt(self.default_tab());
        let _ = write!(
            out,
            "</title>\n<style>\n{}body{{{body}tab-size:{tab}}}\n{}{}{}</style>\n</head>\n<body>\n",
            include_str!("html/base.css"),
            self.pages.print_rules,
            sheet.named,
            sheet.generated
        );
        self.story.finish(&mut out);
        out.push_str("</body>\n</html>\n");
        out
    }
}

impl<'a> Visitor<'a> for Writer<'a> {
    fn paragraph(&mut self, paragraph: &Paragraph<'_, 'a>) {
        if !self.is_stopped() {
            self.write_paragraph(paragraph);
        }
    }

    fn start(&mut self, part: Part<'_, 'a>) {
        if self.is_stopped() {
            return;
        }
        match part {
            Part::Section(section) => self.start_section(&section.format),
            Part::Table(layout) => self.start_table(layout),
            Part::Row(cells) => self.start_row(cells),
            Part::Cell(cell) => self.start_cell(cell),
            Part::TextBox(shape) => self.start_text_box(shape),
            Part::Note(note) => self.start_note(note),
            Part::HeaderOrFooter(edge) => self.start_margin(edge),
        }
    }

    fn end(&mut self, part: Part<'_, 'a>) {
        if self.is_stopped() {
            return;
        }
        match part {
            Part::Section(_) => self.end_section(),
            Part::Table(_) => self.end_table(),
            Part::Row(_) => self.end_row(),
            Part::Cell(cell) => self.end_cell(cell),
            Part::TextBox(shape) => self.end_text_box(shape),
            Part::Note(_) => self.end_note(),
            Part::HeaderOrFooter(edge) => self.end_margin(edge),
        }
    }
}
