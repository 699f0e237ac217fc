//! Sheets, sections, notes, headers and footers. A sheet runs from one forced page break to the next.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::css::{self, Pt, Rule, length, points};
use super::{Writer, escape};
use crate::model::{SectionFormat, SectionStart, ShapeColor};
use crate::view::{Note, NoteRole, PageEdge};

/// In points.
#[derive(Clone, Copy, Default)]
pub struct Paper {
    pub width: f32,
    pub height: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
    pub left: f32,
    pub header: f32,
}

impl Paper {
    fn of(format: &SectionFormat) -> Self {
        let or = |twips: Option<i32>, usual| twips.map_or(usual, |it| points(it).abs());
        Self {
            width: or(format.page_width, 612.0).max(72.0),
            height: or(format.page_height, 792.0).max(72.0),
            top: or(format.top_margin, 72.0),
            right: or(format.right_margin, 90.0),
            bottom: or(format.bottom_margin, 72.0),
            left: or(format.left_margin, 90.0) + points(format.gutter),
            header: or(format.header_distance, 36.0),
        }
    }

    pub fn text_width(self) -> f32 {
        self.width - self.left - self.right
    }
}

#[derive(Default)]
pub struct Pages {
    pub paper: Paper,
    pub print_rules: String,
    /// Whether the next block of the body starts a sheet.
    pub break_is_due: bool,
    pub in_header: bool,
    /// The class of the part after the body that is open.
    pub appendix: Option<&'static str>,
    names: FxHashMap<String, usize>,
    sheet_tag: String,
    section_tag: String,
    /// The paper of the first sheet, and where its content starts in the output.
    first: Option<(Paper, usize)>,
}

impl Writer<'_> {
    pub(super) fn start_section(&mut self, format: &SectionFormat) {
        let paper = Paper::of(format);
        let continues = matches!(format.start, Some(SectionStart::Continuous | SectionStart::NextColumn));
        if !continues || self.pages.first.is_none() || paper.width != self.pages.paper.width {
            self.set_paper(paper, format);
            self.start_sheet();
        }
        let mut rule = Rule::default();
        let sheet = self.pages.paper;
        if (paper.left, paper.right) != (sheet.left, sheet.right) {
            rule.set("margin", format_args!("0 {} 0 {}", Pt(paper.right - sheet.right), Pt(paper.left - sheet.left)));
        }
        self.flow.width = paper.text_width();
        if let Some(count) = format.column_count.filter(|&count| count > 1) {
            let gap = format.column_spacing.unwrap_or(720);
            rule.set("columns", count).set("column-gap", length(gap));
            rule.set_some("column-rule", (format.line_between_columns == Some(true)).then_some("1px solid"));
            self.flow.width = (self.flow.width + points(gap)) / f32::from(count) - points(gap);
        }
        self.pages.section_tag.clear();
        self.classes.sheet.open("section", "", &rule, &mut self.pages.section_tag);
        self.story.out.push_str(&self.pages.section_tag);
    }

    pub(super) fn end_section(&mut self) {
        self.interrupt_flow();
        self.story.out.push_str("</section>\n");
    }

    fn set_paper(&mut self, paper: Paper, format: &SectionFormat) {
        let [width, height, top, right, bottom, left] =
            [paper.width, paper.height, paper.top, paper.right, paper.bottom, paper.left].map(Pt);
        let margins = format!("{top} {right} {bottom} {left}");
        let Pages { names, print_rules, .. } = &mut self.pages;
        let next = names.len();
        let number = *names.entry(format!("size:{width} {height};margin:{margins}")).or_insert_with_key(|setup| {
            if next == 0 {
                let _ = writeln!(print_rules, "@page{{{setup}}}");
            }
            let _ = writeln!(print_rules, "@page paper{next}{{{setup}}}");
            next
        });
        let mut rule = Rule::default();
        rule.set("page", format_args!("paper{number}")).set("--top", format_args!("{}pt", paper.top));
        rule.set("width", width).set("min-height", height).set("padding", margins);
        if let Some(border) = css::border(format.borders.top) {
            rule.set("outline", border).set("outline-offset", "-24pt");
        }
        let fill = self.document.background.as_ref().map(|it| &it.fill).filter(|it| it.enabled != Some(false));
        if let Some(ShapeColor::Plain(color)) = fill.and_then(|fill| fill.color) {
            super::format::background(Some(color), &mut rule);
        }
        self.pages.paper = paper;
        self.pages.sheet_tag.clear();
        self.classes.sheet.open("div", "sheet", &rule, &mut self.pages.sheet_tag);
    }

    fn start_sheet(&mut self) {
        let out = &mut self.story.out;
        out.extend([if self.pages.first.is_some() { "</div>\n" } else { "" }, &self.pages.sheet_tag, "\n"]);
        self.pages.first.get_or_insert((self.pages.paper, out.len()));
        (self.flow.height, self.pages.break_is_due) = (0.0, false);
    }

    /// Whether paragraphs go straight on the sheet.
    pub(super) fn is_in_body(&self) -> bool {
        self.outer_flows.is_empty()
    }

    pub(super) fn break_page_if_due(&mut self) {
        if self.is_in_body() && std::mem::take(&mut self.pages.break_is_due) && self.flow.height > 0.0 {
            self.end_section();
            self.start_sheet();
            self.story.out.push_str(&self.pages.section_tag);
        }
    }

    fn enter_appendix(&mut self, class: &'static str) {
        match self.pages.appendix.replace(class) {
            Some(open) if open == class => return,
            Some(_) => self.story.out.push_str("</aside>\n"),
            None => {}
        }
        self.story.out.extend(["<aside class=\"", class, "\">\n"]);
    }

    pub(super) fn end_pages(&mut self) {
        self.story.out.push_str(if self.pages.appendix.is_some() { "</aside>\n" } else { "" });
        self.story.out.push_str(if self.pages.first.is_some() { "</div>\n" } else { "" });
    }

    pub(super) fn start_note(&mut self, note: &Note<'_>) {
        self.enter_appendix("notes");
        let (out, number) = (&mut self.story.out, note.index + 1);
        let role = if matches!(note.role, NoteRole::Comment(_)) { "comment" } else { "doc-footnote" };
        let _ = write!(out, "<div class=\"note\" id=\"note:{number}\" role=\"{role}\">");
        let _ = write!(out, "<a href=\"#mark:{number}\" role=\"doc-backlink\">");
        escape::text(if matches!(note.role, NoteRole::CustomMark) { "↑" } else { &note.mark }, out);
        out.push_str("</a><div>");
        if let NoteRole::Comment(comment) = note.role {
            out.push_str("<p><b>");
            escape::text(&comment.author, out);
            out.push_str("</b>");
            if let Some(date) = comment.date {
                let _ = write!(out, " <time>{}</time>", date.to_string().replace('T', " "));
            }
            out.push_str("</p>");
        }
        self.enter_flow(self.pages.paper.text_width());
    }

    pub(super) fn end_note(&mut self) {
        self.leave_flow();
        self.story.out.push_str("</div></div>\n");
    }

    pub(super) fn start_margin(&mut self, edge: PageEdge) {
        if let (PageEdge::FirstTop, Some((paper, _))) = (edge, self.pages.first) {
            (self.pages.paper, self.pages.in_header) = (paper, true);
            self.enter_story(paper.text_width());
            let (mut rule, room) = (Rule::default(), (paper.top - paper.header).max(0.0));
            rule.set("margin-top", Pt(-room)).set("min-height", Pt(room));
            return self.classes.sheet.open("header", "top", &rule, &mut self.story.out);
        }
        self.enter_appendix("margins");
        self.enter_story(self.pages.paper.text_width());
        self.story.out.push_str(if edge == PageEdge::Bottom { "<footer>" } else { "<header>" });
    }

    pub(super) fn end_margin(&mut self, edge: PageEdge) {
        let place = self.pages.first.filter(|_| self.pages.in_header).map(|first| first.1);
        self.leave_story(place, if edge == PageEdge::Bottom { "</footer>\n" } else { "</header>\n" });
        self.pages.in_header = false;
    }
}
