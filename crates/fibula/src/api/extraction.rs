//! The files inside a document.

mod gather;
mod names;

use bytes::Bytes;
use serde::Serialize;

use crate::base::Warning;

/// Files taken from a document by [`Document::extract`](crate::Document::extract) or
/// [`Document::web_pictures`](crate::Document::web_pictures). Saving them is left to the caller.
#[derive(Clone, Debug)]
pub struct Extraction {
    files: Vec<ExtractedFile>,
    warnings: Vec<Warning>,
}

impl Extraction {
    /// The files, which all belong in one folder.
    pub fn files(&self) -> &[ExtractedFile] {
        &self.files
    }

    /// What could not be taken out, without [the warnings of reading](crate::Document::warnings).
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// One file of an [`Extraction`]. It serializes as its entry in the manifest.
#[derive(Clone, Serialize)]
pub struct ExtractedFile {
    name: String,
    kind: ExtractedKind,
    size: usize,
    original_name: Option<String>,
    program: Option<String>,
    picture: Option<String>,
    #[serde(skip)]
    bytes: Bytes,
}

impl ExtractedFile {
    /// A name without a folder, which is safe to use and unique in the extraction even where case is ignored.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What it was in the document.
    pub fn kind(&self) -> ExtractedKind {
        self.kind
    }

    /// Its content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What the document calls a packaged file or a module. It is not safe as a path.
    pub fn original_name(&self) -> Option<&str> {
        self.original_name.as_deref()
    }

    /// The program of an object, such as `Excel.Sheet.8`.
    pub fn program(&self) -> Option<&str> {
        self.program.as_deref()
    }

    /// The name of the picture that shows an object, or that a converted picture was made from.
    pub fn picture(&self) -> Option<&str> {
        self.picture.as_deref()
    }
}

impl std::fmt::Debug for ExtractedFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ExtractedFile").field("name", &self.name).field("size", &self.size).finish_non_exhaustive()
    }
}

/// What an [`ExtractedFile`] was in the document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ExtractedKind {
    /// A picture in its original format.
    Picture,
    /// A picture as SVG or PNG, because it is cropped or browsers do not show its original format.
    ConvertedPicture,
    /// An embedded object or a packaged file.
    Object,
    /// The source of a VBA module, in UTF-8.
    Macro,
    /// A custom XML part.
    CustomXml,
    /// The list of the other files, in JSON.
    Manifest,
}
