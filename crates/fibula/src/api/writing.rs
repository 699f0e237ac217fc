//! The choices of a conversion.

use super::reading::Password;
use crate::read::Scope;
use crate::view::{Changes, ViewOptions};
use crate::write::markdown::PictureLinks;

/// A format that a [`Document`](crate::Document) can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// What a reader of the page sees, as UTF-8: a line for each paragraph, with tabs between table cells.
    Text,
    /// What a reader of the page sees, as GitHub Flavored Markdown.
    Markdown,
    /// What a reader of the page sees, as one web page with no scripts and no requests to other hosts.
    Html,
    /// Everything in the document, whatever the [`WriteOptions`] say.
    Json,
    /// Everything in the document, as a DOCX file. Macros are left out, with a warning.
    Docx,
    /// As [`Docx`](Self::Docx), with the macros.
    Docm,
    /// As [`Docx`](Self::Docx), but a template.
    Dotx,
    /// As [`Dotx`](Self::Dotx), with the macros.
    Dotm,
    /// Everything in the document, as a Word 97-2003 file.
    Doc,
}

impl Format {
    /// The usual extension of a file name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Markdown => "md",
            Self::Html => "html",
            Self::Json => "json",
            Self::Docx => "docx",
            Self::Docm => "docm",
            Self::Dotx => "dotx",
            Self::Dotm => "dotm",
            Self::Doc => "doc",
        }
    }

    /// The format that an extension stands for, in any case and without the dot.
    ///
    /// ```
    /// assert_eq!(fibula::Format::from_extension("MD"), Some(fibula::Format::Markdown));
    /// ```
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "txt" | "text" => Some(Self::Text),
            "md" | "markdown" => Some(Self::Markdown),
            "html" | "htm" => Some(Self::Html),
            "json" => Some(Self::Json),
            "docx" => Some(Self::Docx),
            "docm" => Some(Self::Docm),
            "dotx" => Some(Self::Dotx),
            "dotm" => Some(Self::Dotm),
            "doc" | "dot" => Some(Self::Doc),
            _ => None,
        }
    }
}

/// How an output refers to pictures.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Media {
    /// By the names of [`Document::web_pictures`](crate::Document::web_pictures) alone.
    Names,
    /// By name, inside this folder: a path from the output, with `/` between its parts. Saving the
    /// [pictures](crate::Document::web_pictures) there is left to the caller.
    Folder(String),
    /// As `data:` URLs that hold their bytes.
    Embed,
}

/// How to write a document. By default it comes out as its printed page reads.
///
/// ```
/// use fibula::{Changes, Format, WriteOptions};
///
/// let document = fibula::read(&std::fs::read("tests/fixtures/review.doc")?)?;
/// let mut original = Vec::new();
/// document.write(Format::Text, &WriteOptions::new().changes(Changes::Reject), &mut original)?;
/// assert!(String::from_utf8(original)?.contains("The fee is ten pounds."));
/// assert!(document.to_text()?.contains("The fee is twelve pounds."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WriteOptions {
    // Unset is apart from the default, which depends on the format.
    changes: Option<Changes>,
    hidden: bool,
    comments: bool,
    marks_emphasis: bool,
    media: Option<Media>,
    pub(super) native_equations: bool,
    password: Option<Password>,
}

impl WriteOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// What becomes of tracked changes. Text, Markdown and HTML accept them by default.
    pub fn changes(mut self, changes: Changes) -> Self {
        self.changes = Some(changes);
        self
    }

    /// Whether text, Markdown and HTML show hidden text. By default they do not.
    pub fn hidden(mut self, show: bool) -> Self {
        self.hidden = show;
        self
    }

    /// Whether text, Markdown and HTML show comments. By default they do not.
    pub fn comments(mut self, show: bool) -> Self {
        self.comments = show;
        self
    }

    /// Whether text has `*bold*`, `/italic/` and `_underlined_` words marked. By default it does not.
    pub fn mark_emphasis(mut self, mark: bool) -> Self {
        self.marks_emphasis = mark;
        self
    }

    /// How the output refers to pictures. By default Markdown has [`Media::Names`], and HTML [`Media::Embed`].
    pub fn media(mut self, media: Media) -> Self {
        self.media = Some(media);
        self
    }

    /// Whether DOCX has equations in Word's own form (OMML). By default they stay embedded objects.
    pub fn native_equations(mut self, convert: bool) -> Self {
        self.native_equations = convert;
        self
    }

    /// Encrypts a .doc output under this password, with RC4, which is weak. An empty one counts as
    /// [`no_password`](Self::no_password). Other formats are never encrypted.
    ///
    /// By default a .doc output has the password that the document was opened with, if it needed one.
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(Password(password.into()));
        self
    }

    /// Leaves a .doc output unencrypted, even if the document was opened with a password.
    pub fn no_password(self) -> Self {
        self.password("")
    }

    pub(super) fn password_or<'a>(&'a self, original: Option<&'a Password>) -> Option<&'a str> {
        self.password.as_ref().or(original).map(|password| &*password.0).filter(|password| !password.is_empty())
    }

    pub(super) fn scope(&self, format: Format) -> Scope {
        match format {
            Format::Text if !self.marks_emphasis => Scope::Text,
            Format::Markdown => Scope::Markdown,
            _ => Scope::Everything,
        }
    }

    pub(super) fn view(&self) -> ViewOptions {
        ViewOptions {
            most_repeated: None,
            changes: self.changes.unwrap_or(Changes::Accept),
            hidden: self.hidden,
            comments: self.comments,
            marks_emphasis: self.marks_emphasis,
        }
    }

    pub(super) fn picture_links(&self, default: &Media) -> PictureLinks {
        match self.media.as_ref().unwrap_or(default) {
            Media::Names => PictureLinks::Names { folder: String::new() },
            Media::Folder(folder) => PictureLinks::Names { folder: folder.clone() },
            Media::Embed => PictureLinks::Embedded,
        }
    }
}
