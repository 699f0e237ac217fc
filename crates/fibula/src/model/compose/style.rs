//! Word's built-in styles, each added when it is first used.

use super::{Composer, INDENT};
use crate::model::{BuiltIn, Color, NoteKind, Script, Style, StyleId, StyleKind, Underline};

/// In half points.
const SMALL: u16 = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Named {
    /// 1 to 9.
    Heading(u8),
    /// A paragraph with space after it.
    BodyText,
    Title,
    Quote,
    Caption,
    CodeBlock,
    Header,
    Footer,
    NoteText(NoteKind),
    NoteReference(NoteKind),
    Code,
    Hyperlink,
}

impl Composer {
    pub fn style(&mut self, named: Named) -> StyleId {
        use StyleKind::{Character, Paragraph};
        if let Some(&id) = self.styles.get(&named) {
            return id;
        }
        let (name, number, kind) = match named {
            Named::Heading(level) => return StyleId(level.clamp(1, 9).into()),
            Named::BodyText => ("Body Text", 66, Paragraph),
            Named::Title => ("Title", 62, Paragraph),
            Named::Quote => ("Quote", 180, Paragraph),
            Named::Caption => ("caption", 34, Paragraph),
            Named::CodeBlock => ("HTML Preformatted", 101, Paragraph),
            Named::Header => ("header", 31, Paragraph),
            Named::Footer => ("footer", 32, Paragraph),
            Named::NoteText(NoteKind::Footnote) => ("footnote text", 29, Paragraph),
            Named::NoteText(NoteKind::Endnote) => ("endnote text", 43, Paragraph),
            Named::NoteReference(NoteKind::Footnote) => ("footnote reference", 38, Character),
            Named::NoteReference(NoteKind::Endnote) => ("endnote reference", 42, Character),
            Named::Code => ("HTML Code", 98, Character),
            Named::Hyperlink => ("Hyperlink", 85, Character),
        };
        let id = StyleId(self.document.styles.styles.len() as u16);
        let mut style = Style {
            name: name.into(),
            kind,
            built_in: Some(BuiltIn(number)),
            based_on: Some(if kind == Paragraph { StyleId::NORMAL } else { StyleId::DEFAULT_PARAGRAPH_FONT }),
            next: Some(id),
            ..Style::default()
        };
        let Style { character, paragraph, .. } = &mut style;
        match named {
            Named::Title => character.size = Some(52),
            Named::Quote => (paragraph.left_indent, paragraph.right_indent) = (Some(INDENT), Some(INDENT)),
            Named::Caption | Named::NoteText(_) => character.size = Some(SMALL),
            Named::NoteReference(_) => character.script = Some(Script::Superscript),
            Named::Code | Named::CodeBlock => {
                let font = Some(self.document.font_named("Courier New"));
                (character.font, character.font_other, character.size) = (font, font, Some(SMALL));
            }
            Named::Hyperlink => {
                (character.color, character.underline) = (Some(Color::Rgb(0, 0, 255)), Some(Underline::Single));
            }
            Named::Heading(_) | Named::BodyText | Named::Header | Named::Footer => {}
        }
        character.size_complex = character.size;
        if matches!(named, Named::BodyText | Named::Title | Named::Quote | Named::Caption) {
            paragraph.space_after = Some(INDENT / 6);
        }
        self.document.styles.styles.push(Some(style));
        self.styles.insert(named, id);
        id
    }
}
