//! A document that Python's threads can share.

use std::io;
use std::sync::RwLock;

use fibula::{Changes, ErrorKind, Format, Media, WriteOptions};
use fibula_cli::Failure;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyMapping;

use crate::{detached, values};

/// The kind, place and message of each.
type Warnings = Vec<(&'static str, String, String)>;
/// The name and content of each.
type Files = Vec<(String, Vec<u8>)>;

fn warnings(warnings: &[fibula::Warning]) -> Warnings {
    warnings.iter().map(|it| (it.kind.name(), it.place.clone(), it.message.clone())).collect()
}

/// The lock is only taken without the GIL, so that neither waits for the other.
#[pyclass(frozen, module = "fibula._fibula")]
pub struct Document {
    #[pyo3(get)]
    format: &'static str,
    shared: RwLock<fibula::Document>,
}

impl From<fibula::Document> for Document {
    fn from(document: fibula::Document) -> Self {
        Self { format: document.input_format().name(), shared: RwLock::new(document) }
    }
}

fn half_edited() -> Failure {
    Failure::new(ErrorKind::Damaged, "an earlier edit of this document stopped half way")
}

impl Document {
    fn look<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&fibula::Document) -> fibula::Result<T> + Send,
    ) -> PyResult<T> {
        detached(py, || Ok(work(&*self.shared.read().map_err(|_| half_edited())?)?))
    }

    fn edit<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut fibula::Document) -> fibula::Result<T> + Send,
    ) -> PyResult<T> {
        detached(py, || Ok(work(&mut *self.shared.write().map_err(|_| half_edited())?)?))
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    extension: String,
    #[pyo3(default)]
    changes: Option<String>,
    #[pyo3(default)]
    hidden: bool,
    #[pyo3(default)]
    comments: bool,
    #[pyo3(default)]
    media: Option<String>,
    #[pyo3(default)]
    folder: Option<String>,
    #[pyo3(default)]
    native_equations: bool,
    #[pyo3(default)]
    password: Option<String>,
}

impl Options {
    fn checked(self) -> Result<WriteOptions, String> {
        let mut options =
            WriteOptions::new().hidden(self.hidden).comments(self.comments).native_equations(self.native_equations);
        options = match self.changes.as_deref() {
            None => options,
            Some("accept") => options.changes(Changes::Accept),
            Some("reject") => options.changes(Changes::Reject),
            Some("keep") => options.changes(Changes::Keep),
            Some(other) => return Err(format!("changes is 'accept', 'reject' or 'keep', not '{other}'")),
        };
        options = match (self.media.as_deref(), self.folder) {
            (None, _) => options,
            (Some("names"), _) => options.media(Media::Names),
            (Some("embed"), _) => options.media(Media::Embed),
            (Some("files"), Some(folder)) => options.media(Media::Folder(folder)),
            (Some(other), _) => return Err(format!("media is 'names', 'embed' or, in save(), 'files', not '{other}'")),
        };
        Ok(match self.password {
            Some(password) => options.password(password),
            None => options,
        })
    }
}

#[pymethods]
impl Document {
    /// The usual extension of the format that `extension` stands for.
    #[staticmethod]
    fn output_format(extension: &str) -> Option<&'static str> {
        Format::from_extension(extension).map(Format::extension)
    }

    fn write(&self, py: Python<'_>, options: Options) -> PyResult<(Vec<u8>, Warnings)> {
        let format =
            Format::from_extension(&options.extension).ok_or_else(|| PyValueError::new_err("unknown format"))?;
        let options = options.checked().map_err(PyValueError::new_err)?;
        self.look(py, |document| {
            let mut bytes = Vec::new();
            let found = document.write(format, &options, &mut bytes)?;
            Ok((bytes, warnings(&found)))
        })
    }

    fn warnings(&self, py: Python<'_>) -> PyResult<Warnings> {
        self.look(py, |document| Ok(warnings(document.warnings())))
    }

    /// As JSON.
    fn metadata(&self, py: Python<'_>) -> PyResult<String> {
        self.look(py, |document| {
            let it = document.metadata();
            let custom: serde_json::Map<_, _> = it.custom().map(|(name, text)| (name.into(), text.into())).collect();
            let all = serde_json::json!({
                "title": it.title(), "subject": it.subject(), "author": it.author(), "keywords": it.keywords(),
                "description": it.description(), "company": it.company(), "last_modified_by": it.last_modified_by(),
                "application": it.application(), "created": it.created(), "modified": it.modified(),
                "pages": it.pages(), "custom": custom,
            });
            Ok(serde_json::to_string(&all).map_err(io::Error::other)?)
        })
    }

    fn tables(&self, py: Python<'_>) -> PyResult<Vec<Vec<Vec<String>>>> {
        self.look(py, fibula::Document::tables)
    }

    fn pictures(&self, py: Python<'_>) -> PyResult<Vec<Picture>> {
        self.look(py, |document| Ok(document.pictures().map(Picture).collect()))
    }

    fn files(&self, py: Python<'_>, for_the_web: bool) -> PyResult<(Files, Warnings)> {
        self.look(py, |document| {
            let found = if for_the_web { document.web_pictures() } else { document.extract() }?;
            let files = found.files().iter().map(|file| (file.name().into(), file.bytes().into()));
            Ok((files.collect(), warnings(found.warnings())))
        })
    }

    fn replace(&self, py: Python<'_>, old: &str, new: &str) -> PyResult<usize> {
        self.edit(py, |document| Ok(document.replace(old, new)))
    }

    fn fill(&self, py: Python<'_>, values: &Bound<'_, PyMapping>) -> PyResult<(Vec<String>, Vec<String>)> {
        let values = values::group(values, 0)?;
        self.edit(py, |document| document.fill(&values).map(|report| (report.missing, report.unused)))
    }

    fn settle_changes(&self, py: Python<'_>, accept: bool) -> PyResult<()> {
        self.edit(py, |document| {
            if accept {
                document.accept_changes()
            } else {
                document.reject_changes()
            }
            Ok(())
        })
    }

    fn scrub(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.edit(py, |document| Ok(document.scrub().unexamined_objects))
    }
}

/// A picture in a document. One that appears several times is described as it first appears.
#[pyclass(frozen, module = "fibula")]
pub struct Picture(fibula::Picture);

#[pymethods]
impl Picture {
    /// A file name that is safe to use and unique in the document, such as `image1.png`.
    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    /// The type of its data, such as `image/png`.
    #[getter]
    fn media_type(&self) -> &'static str {
        self.0.media_type()
    }

    /// Its width and height on the page, in points. One that fills a shape, or is in a group, may have none.
    #[getter]
    fn size(&self) -> Option<(f64, f64)> {
        self.0.size()
    }

    /// What the author wrote for those who cannot see it.
    #[getter]
    fn alt_text(&self) -> Option<&str> {
        self.0.alt_text()
    }

    /// The picture as a file in its original format, unpacked on each use.
    #[getter]
    fn data(&self, py: Python<'_>) -> PyResult<std::borrow::Cow<'_, [u8]>> {
        detached(py, || Ok(self.0.bytes()?))
    }

    fn __repr__(&self) -> String {
        format!("<fibula.Picture {}>", self.0.name())
    }
}
