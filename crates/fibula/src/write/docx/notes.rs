//! Footnotes, endnotes and comments, which DOCX keeps in parts of their own.

use rustc_hash::FxHashMap;

use super::decoration::date_attribute;
use super::package::{Part, Relations};
use super::{Writer, story};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{Comment, Note, NoteKind, NoteSeparators, RangeId};

/// What the text has referred to so far.
#[derive(Default)]
pub(super) struct State<'a> {
    footnotes: Vec<&'a Note>,
    endnotes: Vec<&'a Note>,
    comments: Vec<(u32, &'a Comment)>,
    comment_ids: FxHashMap<RangeId, u32>,
}

/// How the elements of one kind of note are spelled.
struct Spelling {
    part: &'static str,
    root: &'static str,
    note: &'static str,
    reference: &'static str,
}

fn spelling(kind: NoteKind) -> Spelling {
    match kind {
        NoteKind::Footnote => {
            Spelling { part: "footnotes", root: "w:footnotes", note: "w:footnote", reference: "w:footnoteReference" }
        }
        NoteKind::Endnote => {
            Spelling { part: "endnotes", root: "w:endnotes", note: "w:endnote", reference: "w:endnoteReference" }
        }
    }
}

impl<'a> Writer<'a> {
    /// Whether the package has a part for notes of this kind.
    pub(super) fn notes_in_use(&self, kind: NoteKind) -> bool {
        !self.notes_of(kind).is_empty()
    }

    fn notes_of(&self, kind: NoteKind) -> &[&'a Note] {
        match kind {
            NoteKind::Footnote => &self.notes.footnotes,
            NoteKind::Endnote => &self.notes.endnotes,
        }
    }

    fn separators(&self, kind: NoteKind) -> &'a NoteSeparators {
        match kind {
            NoteKind::Footnote => &self.document.footnote_separators,
            NoteKind::Endnote => &self.document.endnote_separators,
        }
    }

    /// The separators have -1 and 0, and a continuation notice has 1.
    fn note_id(&self, kind: NoteKind, index: usize) -> usize {
        index + 1 + usize::from(self.separators(kind).notice.is_some())
    }

    pub(super) fn note_reference(&mut self, part: &mut Part, note: &'a Note, is_deleted: bool) -> Result<()> {
        part.xml
            .open(spelling(note.kind).reference)
            .attr_if("w:customMarkFollows", note.custom_mark.as_ref().map(|_| true));
        part.xml.attr("w:id", self.note_id(note.kind, self.notes_of(note.kind).len())).close();
        match note.kind {
            NoteKind::Footnote => self.notes.footnotes.push(note),
            NoteKind::Endnote => self.notes.endnotes.push(note),
        }
        note.custom_mark.as_ref().map_or(Ok(()), |mark| self.content(part, mark, is_deleted))
    }

    /// The id that a comment shares with its range.
    pub(super) fn comment_id(&mut self, range: RangeId) -> u32 {
        let id = self.notes.comment_ids.get(&range).copied().unwrap_or_else(|| self.next_annotation_id());
        self.notes.comment_ids.insert(range, id);
        id
    }

    pub(super) fn comment_reference<'x>(&mut self, xml: &'x mut Xml, comment: &'a Comment) -> &'x mut Xml {
        let id = match comment.range {
            Some(range) => self.comment_id(range),
            None => self.next_annotation_id(),
        };
        self.notes.comments.push((id, comment));
        xml.open("w:commentReference").attr("w:id", id).close()
    }

    pub(super) fn note_parts(&mut self, main: &mut Relations) -> Result<()> {
        self.notes_part(main, NoteKind::Footnote)?;
        self.notes_part(main, NoteKind::Endnote)?;
        self.comments_part(main)
    }

    fn notes_part(&mut self, main: &mut Relations, kind: NoteKind) -> Result<()> {
        if !self.notes_in_use(kind) {
            return Ok(());
        }
        let (names, separators) = (spelling(kind), self.separators(kind));
        let mut part = Part::new(names.root);
        for (id, role, blocks, usual) in [
            (-1, "separator", &separators.separator, Some("w:separator")),
            (0, "continuationSeparator", &separators.continuation, Some("w:continuationSeparator")),
            (1, "continuationNotice", &separators.notice, None),
        ] {
            if blocks.is_some() || usual.is_some() {
                part.xml.open(names.note).attr("w:type", role).attr("w:id", id);
                if let Some(blocks) = blocks {
                    self.story(&mut part, blocks)?;
                } else if let Some(line) = usual {
                    part.xml.open("w:p").open("w:r").empty(line).close().close();
                }
                part.xml.close();
            }
        }
        let mut index = 0;
        while let Some(&note) = self.notes_of(kind).get(index) {
            part.xml.open(names.note).attr("w:id", self.note_id(kind, index));
            self.story_with(&mut part, &note.blocks, story::State { note: Some(kind), ..Default::default() })?;
            part.xml.close();
            index += 1;
        }
        main.internal(names.part, &format!("{}.xml", names.part));
        self.package.add_word_part(names.part, names.part, part)
    }

    fn comments_part(&mut self, main: &mut Relations) -> Result<()> {
        if self.notes.comments.is_empty() {
            return Ok(());
        }
        let (mut part, mut index) = (Part::new("w:comments"), 0);
        while let Some(&(id, comment)) = self.notes.comments.get(index) {
            part.xml.open("w:comment").attr("w:id", id).attr("w:author", &comment.author);
            date_attribute(&mut part.xml, comment.date);
            part.xml.attr("w:initials", &comment.initials);
            self.story(&mut part, &comment.blocks)?;
            part.xml.close();
            index += 1;
        }
        main.internal("comments", "comments.xml");
        self.package.add_word_part("comments", "comments", part)
    }
}
