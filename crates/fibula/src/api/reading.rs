//! From bytes to a document.

use std::{fmt, io};

use bytes::Bytes;

use super::{Conversion, Document, Format, WriteOptions};
use crate::base::codepage::Codepage;
use crate::base::{Limits, Result, Warnings};
use crate::read::{InputFormat, Scope, markdown};

/// Reads a document with the default [`ReadOptions`].
///
/// ```
/// let error = fibula::read(b"").unwrap_err();
/// assert_eq!(error.kind(), fibula::ErrorKind::NotWord);
/// ```
///
/// # Errors
///
/// When the bytes are not a Word document, are encrypted, are too damaged to give any text, or go past a limit.
pub fn read(bytes: &[u8]) -> Result<Document> {
    ReadOptions::new().read(bytes)
}

/// How to read a document.
///
/// ```
/// use fibula::{ErrorKind, Limits, ReadOptions};
///
/// let mut limits = Limits::default();
/// limits.file_size = 1000;
/// let result = ReadOptions::new().limits(limits).read_owned(std::fs::read("tests/fixtures/sample.doc")?);
/// assert_eq!(result.unwrap_err().kind(), ErrorKind::Limit);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    limits: Limits,
    embedded_depth: usize,
    password: Option<Password>,
    codepage: Option<Codepage>,
}

#[derive(Clone)]
pub(super) struct Password(pub(super) String);

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(hidden)")
    }
}

/// The name given to [`ReadOptions::codepage`] is not that of a code page that fibula decodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownCodepage(String);

impl fmt::Display for UnknownCodepage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown code page {:?}; give a number or a name, such as 1251, cp437 or shift_jis", self.0)
    }
}

impl std::error::Error for UnknownCodepage {}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds what the file may cost, both now and when the document is converted.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Puts the body of each embedded Word document after the paragraph that it stands in, down to `depth` documents
    /// inside one another. The default is 0, which includes none.
    pub fn embedded(mut self, depth: usize) -> Self {
        self.embedded_depth = depth;
        self
    }

    /// The password of an encrypted document. Other documents ignore it, and an empty one counts as none.
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(Password(password.into()));
        self
    }

    /// Decodes the 8-bit text of old and plain files in this code page, whatever they give or suggest. The name is a
    /// number or a label, such as `1251`, `cp437` or `shift_jis`.
    ///
    /// # Errors
    ///
    /// When no code page has this name.
    pub fn codepage(mut self, name: &str) -> Result<Self, UnknownCodepage> {
        self.codepage = Some(Codepage::from_name(name).ok_or_else(|| UnknownCodepage(name.into()))?);
        Ok(self)
    }

    /// Reads a document from a copy of `bytes`.
    ///
    /// # Errors
    ///
    /// As for [`read()`].
    pub fn read(&self, bytes: &[u8]) -> Result<Document> {
        self.read_shared(Bytes::copy_from_slice(bytes), Scope::Everything)
    }

    /// Reads a document without copying `bytes`, which may be a `Vec<u8>`, an `Arc<[u8]>` or a memory map. The document
    /// keeps them for as long as it needs them.
    ///
    /// # Errors
    ///
    /// As for [`read()`].
    pub fn read_owned(&self, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Document> {
        self.read_shared(Bytes::from_owner(bytes), Scope::Everything)
    }

    /// Reads only what one output needs. That output is the same as [`Document::write`] gives, and text and Markdown
    /// take much less time this way. `bytes` are as for [`read_owned`](Self::read_owned).
    ///
    /// ```
    /// use fibula::{Format, ReadOptions, WriteOptions};
    ///
    /// let bytes = std::fs::read("tests/fixtures/sample.doc")?;
    /// let mut text = Vec::new();
    /// ReadOptions::new().prepare(bytes, Format::Text, &WriteOptions::new())?.write(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("Field notes on brooches"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read()`].
    pub fn prepare(
        &self,
        bytes: impl AsRef<[u8]> + Send + 'static,
        format: Format,
        options: &WriteOptions,
    ) -> Result<Conversion> {
        let document = self.read_shared(Bytes::from_owner(bytes), options.scope(format))?;
        Ok(Conversion { document, format, options: options.clone() })
    }

    /// Reads GitHub Flavored Markdown, which [`read`](Self::read) would take for plain text.
    ///
    /// `load_picture` is asked once for each picture with a relative path, which has `/` between its parts and no `..`
    /// among them. Symbolic links are for it to mind. Where it fails, and for any other address but a `data:` URL,
    /// the document has the picture's description and a warning.
    ///
    /// ```
    /// let no_pictures = |_: &str| Err(std::io::ErrorKind::NotFound.into());
    /// let document = fibula::ReadOptions::new().read_markdown(b"# Plan\n\nStart *now*.", no_pictures)?;
    /// assert_eq!(document.to_text()?, "Plan\nStart now.\n");
    /// # Ok::<(), fibula::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// When the text goes past a limit.
    pub fn read_markdown(
        &self,
        bytes: &[u8],
        mut load_picture: impl FnMut(&str) -> io::Result<Vec<u8>>,
    ) -> Result<Document> {
        let (options, warnings) = (self.internal(), Warnings::default());
        let (model, input_size) = markdown::read(bytes, &mut load_picture, &options, &warnings)?;
        let (input_format, warnings) = (InputFormat::Markdown, warnings.into_vec());
        Ok(Document { model, input_format, input_size, warnings, limits: options.limits, password: None })
    }

    fn read_shared(&self, bytes: Bytes, scope: Scope) -> Result<Document> {
        let warnings = Warnings::default();
        let options = self.internal();
        let input_size = bytes.len();
        let (model, input_format) = match crate::read::read_part(&bytes, scope, &options)? {
            Some(model) => (model, InputFormat::Word97),
            None => crate::read::read(bytes.clone(), &options, &warnings)?,
        };
        let password = self.password.clone().filter(|_| crate::read::is_encrypted(&bytes, &self.limits));
        Ok(Document {
            model,
            input_format,
            input_size,
            warnings: warnings.into_vec(),
            limits: options.limits,
            password,
        })
    }

    pub(super) fn internal(&self) -> crate::read::Options {
        crate::read::Options {
            limits: self.limits.clone(),
            embedded_depth: self.embedded_depth,
            password: self.password.as_ref().map(|password| password.0.clone()),
            codepage: self.codepage,
        }
    }
}
