//! Makes a new document.

use std::fmt;
use std::sync::Arc;

use super::Document;
use crate::base::{Error, ErrorKind, Limits, Result, WarningKind, Warnings};
use crate::model::compose::{
    CellDraft, Composer, MOST_CELLS, Marker, Named, RowDraft, TEXT_WIDTH, inline_picture, picture_from_file,
};
use crate::model::{Block, CharFormat, Content, NoteKind, NumberFormat, ParaFormat};
use crate::read::InputFormat;

/// The content of a paragraph, made of pieces. A string converts into one. A line feed is a line break.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RichText(Vec<(Piece, String)>);

#[derive(Clone, Debug)]
enum Piece {
    Plain,
    Bold,
    Italic,
    Link(Arc<str>),
    Footnote,
}

impl RichText {
    /// No text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds text as the paragraph's style has it.
    pub fn plain(self, text: impl Into<String>) -> Self {
        self.with(Piece::Plain, text.into())
    }

    /// Adds bold text.
    pub fn bold(self, text: impl Into<String>) -> Self {
        self.with(Piece::Bold, text.into())
    }

    /// Adds italic text.
    pub fn italic(self, text: impl Into<String>) -> Self {
        self.with(Piece::Italic, text.into())
    }

    /// Adds text that links to an address.
    pub fn link(self, text: impl Into<String>, address: &str) -> Self {
        self.with(Piece::Link(address.into()), text.into())
    }

    /// Adds the mark of a footnote that has this text.
    pub fn footnote(self, text: impl Into<String>) -> Self {
        self.with(Piece::Footnote, text.into())
    }

    fn with(mut self, piece: Piece, text: String) -> Self {
        self.0.push((piece, text));
        self
    }
}

impl From<&str> for RichText {
    fn from(text: &str) -> Self {
        Self::new().plain(text)
    }
}

impl From<String> for RichText {
    fn from(text: String) -> Self {
        Self::new().plain(text)
    }
}

/// Makes a document from start to end, in Word's built-in styles, on Letter pages.
///
/// ```
/// use fibula::{Builder, RichText};
///
/// let document = Builder::new().heading(1, "Minutes").paragraph(RichText::from("All were ").bold("present")).build()?;
/// assert_eq!(document.to_markdown()?, "# Minutes\n\nAll were **present**\n");
/// # Ok::<(), fibula::Error>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Builder {
    composer: Composer,
    /// The first thing that went wrong.
    error: Option<Error>,
    /// How much was given, which limits the output as the size of a file does.
    size: usize,
    warnings: Warnings,
}

impl Builder {
    /// An empty document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a paragraph in the Title style, and makes its text the title in the properties.
    pub fn title(mut self, title: &str) -> Self {
        self.composer.document.metadata.title = Some(title.into());
        self.styled(Named::Title, title.into());
        self
    }

    /// Adds a heading. A level outside 1 to 9 counts as the nearest of them.
    pub fn heading(mut self, level: u8, text: impl Into<RichText>) -> Self {
        self.styled(Named::Heading(level), text.into());
        self
    }

    /// Adds a paragraph of body text.
    pub fn paragraph(mut self, text: impl Into<RichText>) -> Self {
        self.styled(Named::BodyText, text.into());
        self
    }

    /// Adds a list with bullets.
    pub fn bullet_list(self, items: impl IntoIterator<Item = impl Into<RichText>>) -> Self {
        self.list(&Marker::Bullet, items.into_iter().map(Into::into))
    }

    /// Adds a list that is numbered from 1.
    pub fn numbered_list(self, items: impl IntoIterator<Item = impl Into<RichText>>) -> Self {
        let marker = Marker::Number { format: NumberFormat::Decimal, start: 1, before: "".into(), after: ".".into() };
        self.list(&marker, items.into_iter().map(Into::into))
    }

    /// Adds a table with borders, as wide as the text. Its first row is a bold heading, which repeats on each page.
    pub fn table(mut self, rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<RichText>>>) -> Self {
        let mut drafts = Vec::new();
        for cells in rows {
            let mut row = RowDraft { is_header: drafts.is_empty(), cells: Vec::new() };
            for text in cells {
                self.composer.start_story();
                self.add(text.into(), ParaFormat::default(), row.is_header);
                row.cells.push(CellDraft { blocks: self.composer.end_story(), ..CellDraft::default() });
            }
            if row.cells.len() > MOST_CELLS {
                self.fail(format!("a table row has more than {MOST_CELLS} cells"));
            }
            drafts.push(row);
        }
        self.composer.table(drafts, TEXT_WIDTH, true);
        self
    }

    /// Adds a paragraph with a PNG, JPEG, GIF, BMP, TIFF, WMF or EMF file, no wider than the text. Any other file
    /// gives its description instead, and a [warning](Document::warnings).
    pub fn picture(mut self, file: impl Into<Vec<u8>>, description: &str) -> Self {
        let file = file.into();
        self.size += file.len();
        let Some(picture) = picture_from_file(file.into()) else {
            let message = "it is not in a format that Word files can hold; its description is kept";
            self.warnings.add(WarningKind::Unsupported, "picture", message);
            return self.paragraph(description);
        };
        let drawing = inline_picture(picture.into(), description, None, None);
        let format = self.composer.character_format(CharFormat::default());
        self.composer.push(Content::Drawing(Box::new(drawing)), &format);
        self.paragraph(RichText::new())
    }

    /// Sets the header of every page.
    pub fn header(mut self, text: &str) -> Self {
        self.composer.document.sections[0].headers.default = Some(self.story(Named::Header, text));
        self
    }

    /// Sets the footer of every page.
    pub fn footer(mut self, text: &str) -> Self {
        self.composer.document.sections[0].footers.default = Some(self.story(Named::Footer, text));
        self
    }

    /// The document, which can be written in any format.
    ///
    /// # Errors
    ///
    /// When it goes past what Word allows: 63 cells in a row, or some 2,000 numbered lists.
    pub fn build(self) -> Result<Document> {
        if let Some(error) = self.error {
            return Err(error);
        }
        Ok(Document {
            model: self.composer.finish(),
            input_format: InputFormat::Built,
            input_size: self.size,
            warnings: self.warnings.into_vec(),
            limits: Limits::default(),
            password: None,
        })
    }

    fn list(mut self, marker: &Marker, items: impl Iterator<Item = RichText>) -> Self {
        let list = self.composer.list(marker);
        if list.is_none() {
            self.fail("the document has more lists than Word allows".into());
        }
        for item in items {
            self.add(item, ParaFormat { list, list_level: Some(0), ..ParaFormat::default() }, false);
        }
        self
    }

    fn story(&mut self, style: Named, text: &str) -> Vec<Block> {
        self.composer.start_story();
        self.styled(style, text.into());
        self.composer.end_story()
    }

    fn styled(&mut self, style: Named, text: RichText) {
        let style = Some(self.composer.style(style));
        self.add(text, ParaFormat { style, ..ParaFormat::default() }, false);
    }

    fn add(&mut self, text: RichText, paragraph: ParaFormat, is_bold: bool) {
        for (piece, text) in text.0 {
            if let Piece::Footnote = piece {
                self.composer.start_story();
                self.styled(Named::NoteText(NoteKind::Footnote), text.into());
                self.composer.end_note(NoteKind::Footnote);
                continue;
            }
            let link = if let Piece::Link(address) = &piece { Some(address) } else { None };
            let bold = (is_bold || matches!(piece, Piece::Bold)).then_some(true);
            let italic = matches!(piece, Piece::Italic).then_some(true);
            let style = link.map(|_| self.composer.style(Named::Hyperlink));
            let format =
                CharFormat { style, bold, bold_complex: bold, italic, italic_complex: italic, ..CharFormat::default() };
            let format = self.composer.character_format(format);
            self.composer.link(link);
            self.composer.text(&text, &format);
            self.size += text.len();
        }
        self.size += size_of::<Block>();
        let paragraph = self.composer.paragraph_format(paragraph);
        self.composer.end_paragraph(&paragraph);
    }

    fn fail(&mut self, message: String) {
        self.error.get_or_insert(Error::new(ErrorKind::Limit, message));
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
