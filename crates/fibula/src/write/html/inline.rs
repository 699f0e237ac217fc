//! Runs, links, bookmarks and the marks of notes.

use std::fmt::Write;

use super::classes::BlockClasses;
use super::{Writer, escape};
use crate::media::math;
use crate::model::Script;
use crate::view::{Inline, Link, LinkedBookmarks, Note, NoteRole, Span};

/// A span, or of a span of text a tab or a part between tabs.
pub struct Piece<'v, 'a> {
    pub span: &'v Span<'a>,
    pub text: &'v str,
    /// WordArt is drawn, and its text is there only to be found and read aloud.
    pub is_drawn: bool,
}

impl<'v> Piece<'v, '_> {
    /// Links cannot nest, and the mark of a note is one.
    fn link(&self) -> Option<&'v Link> {
        self.span.link.as_deref().filter(|_| !matches!(self.span.content, Inline::Note(_)))
    }
}

fn is_east_asian(text: &str) -> bool {
    !text.is_ascii() && text.contains(|it| matches!(it, '\u{3040}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7AF}'))
}

impl<'a> Writer<'a> {
    pub(super) fn pieces(&mut self, pieces: &[Piece<'_, 'a>], block: &BlockClasses) {
        for linked in
            pieces.chunk_by(|one, next| one.link().map(std::ptr::from_ref) == next.link().map(std::ptr::from_ref))
        {
            let is_link = linked[0].link().is_some_and(|link| self.start_link(link));
            let mut open = None;
            for piece in linked {
                if self.is_stopped() {
                    return;
                }
                let is_note = matches!(piece.span.content, Inline::Note(_));
                let script = if is_note { Script::Baseline } else { piece.span.script() };
                if !matches!(piece.span.content, Inline::Bookmark(_)) {
                    let tags = self.classes.run(block, &piece.span.look, script, is_east_asian(piece.text));
                    if open.as_ref() != Some(&tags) {
                        open.iter().for_each(|old| self.story.out.push_str(&old.end));
                        self.story.out.push_str(&open.insert(tags).start);
                    }
                }
                self.content(piece, is_link);
            }
            open.iter().for_each(|old| self.story.out.push_str(&old.end));
            self.story.out.push_str(if is_link { "</a>" } else { "" });
        }
    }

    fn content(&mut self, piece: &Piece<'_, 'a>, is_in_link: bool) {
        let out = &mut self.story.out;
        match &piece.span.content {
            Inline::Text(_) if piece.is_drawn => {
                out.push_str("<span class=\"unseen\">");
                escape::text(piece.text, out);
                out.push_str("</span>");
            }
            Inline::Text(_) => escape::text(piece.text, out),
            Inline::Character(character) => escape::text(character.encode_utf8(&mut [0; 4]), out),
            Inline::LineBreak => out.push_str("<br>"),
            Inline::PageBreak => out.push_str("<span class=\"break\"> </span>"),
            Inline::Bookmark(name) => self.anchor(name),
            Inline::Note(note) => note_mark(note, out),
            Inline::Equation(equation) => math::mathml(equation, false, out),
            Inline::Drawing(drawing) if drawing.floating.is_none() => self.drawing(drawing, is_in_link),
            Inline::Drawing(_) => {}
        }
    }

    fn bookmark(&self, name: &str) -> Option<&'a str> {
        self.bookmarks.get_or_init(|| LinkedBookmarks::new(self.document)).get(name)
    }

    fn anchor(&mut self, name: &str) {
        if let Some(name) = self.bookmark(name).filter(|name| self.anchored.insert(name)) {
            self.story.out.push_str("<span");
            escape::attribute("id", &name.replace(char::is_whitespace, "_"), &mut self.story.out);
            self.story.out.push_str("></span>");
        }
    }

    /// False if the link leads nowhere, and nothing is written.
    pub(super) fn start_link(&mut self, link: &Link) -> bool {
        let address = match link {
            Link::Address(address) => escape::address(address),
            Link::Bookmark(name) => match self.bookmark(name) {
                Some(name) => format!("#{}", name.replace(char::is_whitespace, "_")),
                None if name.eq_ignore_ascii_case("_top") => "#".into(),
                None => return false,
            },
        };
        self.story.out.push_str("<a");
        escape::attribute("href", &address, &mut self.story.out);
        self.story.out.push('>');
        true
    }
}

fn note_mark(note: &Note<'_>, out: &mut String) {
    let number = note.index + 1;
    let is_comment = matches!(note.role, NoteRole::Comment(_));
    let (role, open, close) = if is_comment { ("", "[", "]") } else { (" role=\"doc-noteref\"", "", "") };
    let _ = write!(out, "<sup><a id=\"mark:{number}\" href=\"#note:{number}\"{role}>{open}");
    escape::text(&note.mark, out);
    out.extend([close, "</a></sup>"]);
}
