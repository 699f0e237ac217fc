//! The kinds of file that can be read.

/// What a file really is, whatever its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// The binary format of Word 97 to 2007.
    Word97,
    /// Word 95.
    Word95,
    /// Word 6, for Windows or Macintosh.
    Word6,
    /// Word for Windows 2.
    Word2,
    /// Word for Windows 1.
    Word1,
    /// Word for DOS, or Windows Write.
    WordDos,
    /// Word for Macintosh 1 to 5.
    MacWord,
    /// Rich Text Format.
    Rtf,
    /// An HTML page.
    Html,
    /// An HTML page with its pictures, as one MIME message.
    Mhtml,
    /// DOCX.
    Docx,
    /// The XML format of Word 2003, or a DOCX package as one XML file.
    WordXml,
    /// Plain text.
    Text,
    /// Markdown, from [`ReadOptions::read_markdown`](crate::ReadOptions::read_markdown).
    Markdown,
    /// No file: the document is from a [`Builder`](crate::Builder).
    Built,
}

impl InputFormat {
    /// The stable name that reports use, such as `word97`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Word97 => "word97",
            Self::Word95 => "word95",
            Self::Word6 => "word6",
            Self::Word2 => "word2",
            Self::Word1 => "word1",
            Self::WordDos => "worddos",
            Self::MacWord => "macword",
            Self::Rtf => "rtf",
            Self::Html => "html",
            Self::Mhtml => "mhtml",
            Self::Docx => "docx",
            Self::WordXml => "wordml",
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Built => "built",
        }
    }
}
