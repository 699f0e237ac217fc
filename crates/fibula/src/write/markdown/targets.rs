//! Spells what a page points to: pictures, links, bookmarks and notes.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::PictureLinks;
use super::escape::{self, Syntax};
use crate::base::{Error, Limits, Result, Warnings};
use crate::media::web::Pictures;
use crate::model::{Document, Shape};
use crate::view::{Link, LinkedBookmarks, Note};

pub struct Targets<'a> {
    document: &'a Document,
    pictures: Pictures<'a>,
    bookmarks: OnceCell<LinkedBookmarks<'a>>,
    /// By the index of the note.
    note_names: Vec<String>,
    taken_note_names: FxHashSet<String>,
    failure: Option<Error>,
}

impl<'a> Targets<'a> {
    pub fn new(
        document: &'a Document,
        pictures: &'a PictureLinks,
        input_size: usize,
        limits: &'a Limits,
        warnings: &'a Warnings,
    ) -> Self {
        Self {
            document,
            pictures: Pictures::new(document, pictures, input_size, limits, warnings),
            bookmarks: OnceCell::new(),
            note_names: Vec::new(),
            taken_note_names: FxHashSet::default(),
            failure: None,
        }
    }

    /// Fails if the pictures went past a limit.
    pub fn finish(self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    fn bookmark(&self, name: &str) -> Option<&'a str> {
        self.bookmarks.get_or_init(|| LinkedBookmarks::new(self.document)).get(name)
    }

    /// Writes an anchor, if a link leads to the bookmark.
    pub fn anchor(&self, name: &str, out: &mut String) {
        if let Some(name) = self.bookmark(name) {
            out.push_str("<a id=\"");
            escape::name(name, out);
            out.push_str("\"></a>");
        }
    }

    /// Writes the address of a link, or nothing if it leads nowhere.
    pub fn address(&self, link: &Link, out: &mut String) {
        match link {
            Link::Address(address) => escape::address(address, out),
            Link::Bookmark(name) => {
                if let Some(name) = self.bookmark(name) {
                    out.push('#');
                    escape::name(name, out);
                } else if name.eq_ignore_ascii_case("_top") {
                    out.push('#');
                }
            }
        }
    }

    /// Writes `[^name]`. The name is the note's own mark where that is a word and no other note has it.
    pub fn note(&mut self, note: &Note<'_>, out: &mut String) {
        if self.note_names.len() <= note.index {
            self.note_names.resize(note.index + 1, String::new());
        }
        let name = &mut self.note_names[note.index];
        if name.is_empty() {
            let is_word = !note.mark.is_empty() && note.mark.bytes().all(|byte| byte.is_ascii_alphanumeric());
            let is_free = is_word && self.taken_note_names.insert(note.mark.to_ascii_lowercase());
            *name = if is_free { note.mark.clone() } else { format!("note-{}", note.index + 1) };
        }
        out.extend(["[^", name, "]"]);
    }

    /// Writes the picture of a shape, if it has one.
    pub fn picture(&mut self, shape: &Shape, syntax: Syntax, out: &mut String) {
        let start = out.len();
        let is_html = syntax == Syntax::Html;
        out.push_str(if is_html { "<img alt=\"" } else { "![" });
        escape::phrase(&shape.description, syntax, out);
        out.push_str(if is_html { "\" src=\"" } else { "](" });
        let source_start = out.len();
        match (&shape.picture, shape.picture_source.as_deref().and_then(Link::to)) {
            (Some(_), _) => self.picture_source(shape, out),
            (None, Some(Link::Address(address))) => escape::address(&address, out),
            (None, _) => {}
        }
        if out.len() == source_start {
            return out.truncate(start);
        }
        out.push_str(if is_html { "\">" } else { ")" });
    }

    fn picture_source(&mut self, shape: &Shape, out: &mut String) {
        if self.failure.is_none() {
            match self.pictures.cropped_source(shape) {
                Ok(source) => out.extend(source.as_deref()),
                Err(error) => self.failure = Some(error),
            }
        }
    }
}
