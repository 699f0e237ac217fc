//! A document that has been read.

use std::{fmt, io};

use super::reading::Password;
use super::{Format, Media, Metadata, Picture, WriteOptions};
use crate::base::{Limits, Result, Warning, Warnings};
use crate::container::encryption;
use crate::media::compound;
use crate::model;
use crate::read::InputFormat;
use crate::view::ViewOptions;
use crate::write::{doc, docx, html, json, markdown, text};

/// A Word document in memory. It borrows nothing, and can be sent to and shared between threads.
#[derive(Clone)]
pub struct Document {
    pub(super) model: model::Document,
    pub(super) input_format: InputFormat,
    pub(super) input_size: usize,
    pub(super) warnings: Vec<Warning>,
    pub(super) limits: Limits,
    /// What it was encrypted under.
    pub(super) password: Option<Password>,
}

const _: () = {
    const fn crosses_threads<T: Send + Sync + 'static>() {}
    crosses_threads::<Document>();
};

impl Document {
    /// The kind of file that it was read from, which is told by content.
    pub fn input_format(&self) -> InputFormat {
        self.input_format
    }

    /// What was lost or repaired in reading it. A healthy file has no warnings.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Its title, author, dates and other properties.
    pub fn metadata(&self) -> Metadata<'_> {
        Metadata(&self.model.metadata)
    }

    /// Its pictures, each once, in the order in which they first appear.
    pub fn pictures(&self) -> impl Iterator<Item = Picture> + use<'_> {
        Picture::all(&self.model, &self.limits).into_iter()
    }

    /// The tables that a reader of the page sees, each as rows of equally many strings.
    ///
    /// A merged cell has its text in its first row and column, and leaves the others empty. The paragraphs of a cell
    /// are its lines. A table inside a cell is no part of that cell's text: it follows the table that holds it.
    ///
    /// ```
    /// let table = fibula::Builder::new().table([["Find", "Count"], ["Pin", "3"]]).build()?;
    /// assert_eq!(table.tables()?, [[["Find", "Count"], ["Pin", "3"]]]);
    /// # Ok::<(), fibula::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the number of cells goes past a limit.
    pub fn tables(&self) -> Result<Vec<Vec<Vec<String>>>> {
        text::tables::collect(&self.model, &self.view(&WriteOptions::new()), self.limits.expanded_size(self.input_size))
    }

    /// What a reader of the page sees, as plain text. [`write`](Self::write) takes options and gives warnings.
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_text(&self) -> Result<String> {
        self.text(&WriteOptions::new(), &Warnings::default())
    }

    /// What a reader of the page sees, as Markdown. [`write`](Self::write) takes options and gives warnings.
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_markdown(&self) -> Result<String> {
        self.markdown(&WriteOptions::new(), &Warnings::default())
    }

    /// What a reader of the page sees, as a web page that holds its pictures. [`write`](Self::write) takes options and
    /// gives warnings.
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_html(&self) -> Result<String> {
        self.html(&WriteOptions::new(), &Warnings::default())
    }

    /// Everything in the document, as JSON.
    ///
    /// ```
    /// let document = fibula::read(&std::fs::read("tests/fixtures/sample.doc")?)?;
    /// assert!(document.to_json()?.starts_with(r#"{"schema":1,"format":"word97","#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_json(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.json(&mut bytes)?;
        Ok(String::from_utf8(bytes).map_err(io::Error::other)?)
    }

    /// Everything in the document, as the bytes of a DOCX file. [`write`](Self::write) gives warnings.
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_docx(&self) -> Result<Vec<u8>> {
        self.docx(docx::Kind::Document, &WriteOptions::new(), &Warnings::default())
    }

    /// Everything in the document, as the bytes of a Word 97-2003 file. A document that was opened with a password
    /// stays encrypted under it. [`write`](Self::write) takes options and gives warnings.
    ///
    /// # Errors
    ///
    /// When the output goes past a limit.
    pub fn to_doc(&self) -> Result<Vec<u8>> {
        self.doc(&WriteOptions::new(), &Warnings::default())
    }

    /// Writes the document to `out`, which needs no buffer, and flushes it. The result is the warnings of this
    /// conversion, without [those of reading](Self::warnings).
    ///
    /// ```
    /// use fibula::{Format, Media, WriteOptions};
    ///
    /// let document = fibula::read(&std::fs::read("tests/fixtures/sample.doc")?)?;
    /// let mut page = Vec::new();
    /// let warnings = document.write(Format::Markdown, &WriteOptions::new().media(Media::Embed), &mut page)?;
    /// assert!(warnings.is_empty());
    /// assert!(String::from_utf8(page)?.contains("(data:image/png;base64,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When `out` fails, or the output goes past a limit. A part of it may have been written by then.
    pub fn write(&self, format: Format, options: &WriteOptions, mut out: impl io::Write) -> Result<Vec<Warning>> {
        self.write_to(format, options, &mut out)
    }

    /// Not generic, so that the writers are compiled once, and in this crate.
    fn write_to(&self, format: Format, options: &WriteOptions, out: &mut dyn io::Write) -> Result<Vec<Warning>> {
        let warnings = Warnings::default();
        match format {
            Format::Text => text::stream(&self.model, &self.view(options), &warnings, out)?,
            Format::Markdown => out.write_all(self.markdown(options, &warnings)?.as_bytes())?,
            Format::Html => out.write_all(self.html(options, &warnings)?.as_bytes())?,
            Format::Json => self.json(out)?,
            Format::Doc => out.write_all(&self.doc(options, &warnings)?)?,
            Format::Docx => out.write_all(&self.docx(docx::Kind::Document, options, &warnings)?)?,
            Format::Docm => out.write_all(&self.docx(docx::Kind::MacroDocument, options, &warnings)?)?,
            Format::Dotx => out.write_all(&self.docx(docx::Kind::Template, options, &warnings)?)?,
            Format::Dotm => out.write_all(&self.docx(docx::Kind::MacroTemplate, options, &warnings)?)?,
        }
        out.flush()?;
        Ok(warnings.into_vec())
    }

    fn view(&self, options: &WriteOptions) -> ViewOptions {
        ViewOptions { most_repeated: Some(self.limits.expanded_size(self.input_size)), ..options.view() }
    }

    fn text(&self, options: &WriteOptions, warnings: &Warnings) -> Result<String> {
        text::write(&self.model, &self.view(options), warnings)
    }

    fn markdown(&self, options: &WriteOptions, warnings: &Warnings) -> Result<String> {
        markdown::write(
            &self.model,
            &self.view(options),
            &options.picture_links(&Media::Names),
            self.input_size,
            &self.limits,
            warnings,
        )
    }

    fn html(&self, options: &WriteOptions, warnings: &Warnings) -> Result<String> {
        let pictures = options.picture_links(&Media::Embed);
        html::write(&self.model, &self.view(options), &pictures, self.input_size, &self.limits, warnings)
    }

    fn docx(&self, kind: docx::Kind, options: &WriteOptions, warnings: &Warnings) -> Result<Vec<u8>> {
        docx::write(&self.model, kind, options.native_equations, self.input_size, &self.limits, warnings)
    }

    fn doc(&self, options: &WriteOptions, warnings: &Warnings) -> Result<Vec<u8>> {
        let password = options.password_or(self.password.as_ref());
        let mut root = doc::write(&self.model, self.input_size, &self.limits, password.is_some(), warnings)?;
        if let Some(password) = password {
            root = encryption::encrypt(root, password)?;
        }
        Ok(compound::file(&root)?)
    }

    fn json(&self, out: &mut dyn io::Write) -> Result<()> {
        let root = json::Root::new(&self.model, self.input_format.name(), &self.warnings);
        root.write(self.limits.expanded_size(self.input_size), out)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("input_format", &self.input_format)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}
