//! Notes, headers and footers, which stand elsewhere in a page than where they belong.

use rustc_hash::FxHashMap;

use super::css::Declarations;
use super::flow::{Context, Flow, fragment};
use super::tree::{Node, ROOT};
use crate::base::{Result, WarningKind};
use crate::model::NoteKind;
use crate::model::compose::Named;

impl<'a> Flow<'a> {
    /// Reads the element into a story of its own, which the caller ends.
    pub fn start_story(&mut self, id: usize, css: &Declarations<'_>, outer: &Context) -> Result<()> {
        let line = std::mem::take(&mut self.line);
        self.composer.start_story();
        let context = self.enter(&self.tree.0[id], css, true, outer);
        self.children(id, &context)?;
        self.end_paragraph();
        self.line = line;
        Ok(())
    }

    fn word_element(&self, node: &'a Node) -> Option<&'a str> {
        node.attribute("style").filter(|style| style.contains("mso-element"))?;
        self.sheet.declarations(node).get("mso-element")
    }

    /// Pairs references with notes. A note that nothing refers to stays where it is, as ordinary text.
    pub fn find_notes(&mut self) {
        let tree = self.tree;
        let mut by_name = FxHashMap::default();
        for (id, node) in tree.descendants(ROOT) {
            by_name.extend(node.attribute("id").or(node.attribute("name")).map(|name| (name, id)));
        }
        let ancestry = |id| std::iter::successors(Some(id), |&id: &usize| (id != ROOT).then(|| tree.0[id].parent));
        let mut pairs = Vec::new();
        for (id, node) in tree.descendants(ROOT) {
            let Some(&target) = fragment(node).and_then(|name| by_name.get(name.as_str())) else { continue };
            let is_word_note = |&id: &usize| matches!(self.word_element(&tree.0[id]), Some("footnote" | "endnote"));
            let note =
                if has_role(node, "noteref") { Some(target) } else { ancestry(target).take(4).find(is_word_note) };
            pairs.extend(note.filter(|&note| !tree.0[note].children.is_empty()).map(|note| (id, note)));
        }
        let all: rustc_hash::FxHashSet<_> = pairs.iter().map(|&(_, note)| note).collect();
        for (reference, note) in pairs {
            // Word has no notes inside notes.
            if !ancestry(reference).any(|id| all.contains(&id)) && self.set_aside.insert(note) {
                self.notes.insert(reference, note);
            }
        }
        // The rule above the notes goes with them.
        for (id, node) in tree.descendants(ROOT).filter(|(_, node)| &*node.name == "hr") {
            let parent = &tree.0[node.parent];
            if has_role(parent, "endnotes")
                || matches!(self.word_element(parent), Some("footnote-list" | "endnote-list"))
            {
                self.set_aside.insert(id);
            }
        }
    }

    pub fn note(&mut self, id: usize, outer: &Context) -> Result<()> {
        let node = &self.tree.0[id];
        let css = self.sheet.declarations(node);
        let is_endnote = css.is("mso-element", "endnote");
        let kind = if is_endnote { NoteKind::Endnote } else { NoteKind::Footnote };
        let mut context = self.context(Some(Named::NoteText(kind)));
        (context.in_note, context.depth) = (true, outer.depth);
        self.start_content(&Context { link: None, ..outer.clone() });
        self.start_story(id, &css, &context)?;
        self.composer.end_note(kind);
        Ok(())
    }

    /// Whether this part of a note is its number, or the way back to the text.
    pub fn is_note_mark(&self, node: &Node, css: &Declarations<'_>) -> bool {
        let leads_back = |href: &str| href.starts_with("#_ftnref") || href.starts_with("#_ednref");
        has_role(node, "backlink")
            || css.is("mso-special-character", "footnote")
            || node.attribute("href").is_some_and(leads_back)
    }

    pub fn page_stories(&mut self) -> Result<()> {
        let found = self.tree.descendants(ROOT).filter_map(|(id, node)| match self.word_element(node)? {
            "header" => Some((id, node, Named::Header)),
            "footer" => Some((id, node, Named::Footer)),
            _ => None,
        });
        let found: Vec<_> = found.collect();
        self.set_aside.extend(found.iter().map(|&(id, ..)| id));
        let notes = std::mem::take(&mut self.notes);
        for (id, node, style) in found {
            let context = self.context(Some(style));
            self.start_story(id, &self.sheet.declarations(node), &context)?;
            let blocks = self.composer.end_story();
            let section = &mut self.composer.document.sections[0];
            let stories = if style == Named::Header { &mut section.headers } else { &mut section.footers };
            // Word's ids are `h1` and `f1`, after `e` for even pages or `f` for the first.
            let story = match node.attribute("id").and_then(|id| id.get(..2)) {
                Some("eh" | "ef") => &mut stories.even,
                Some("fh" | "ff") => &mut stories.first,
                _ => &mut stories.default,
            };
            if *story.get_or_insert_with(|| blocks.clone()) != blocks {
                let message = "only those of the first section are read";
                self.warnings.add(WarningKind::Unsupported, "headers and footers", message);
            }
        }
        self.notes = notes;
        Ok(())
    }
}

/// In the words of DPUB-ARIA or of EPUB.
fn has_role(node: &Node, role: &str) -> bool {
    let words = ["role", "epub:type"].into_iter().filter_map(|name| node.attribute(name));
    words.flat_map(str::split_ascii_whitespace).any(|word| word.strip_prefix("doc-").unwrap_or(word) == role)
}
