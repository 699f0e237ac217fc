//! From bytes to a document or a report.

use std::io;
use std::path::PathBuf;

use fibula::{Limits, ReadOptions};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::detached;
use crate::document::Document;

#[pyclass(frozen, module = "fibula._fibula")]
pub struct Reader {
    options: ReadOptions,
    file_size: usize,
}

#[pymethods]
impl Reader {
    #[new]
    fn new(password: Option<String>, codepage: Option<String>, embedded: usize, limits: [usize; 4]) -> PyResult<Self> {
        let mut bounds = Limits::default();
        [bounds.file_size, bounds.nesting, bounds.inflated_size, bounds.expansion] = limits;
        let file_size = bounds.file_size;
        let mut options = ReadOptions::new().embedded(embedded).limits(bounds);
        if let Some(password) = password {
            options = options.password(password);
        }
        if let Some(name) = codepage {
            options = options.codepage(&name).map_err(|unknown| PyValueError::new_err(unknown.to_string()))?;
        }
        Ok(Self { options, file_size })
    }

    fn read(&self, py: Python<'_>, data: PyBackedBytes) -> PyResult<Document> {
        detached(py, || Ok(self.options.read_owned(data)?.into()))
    }

    /// Pictures come from the folder of `path`.
    fn read_markdown(&self, py: Python<'_>, data: &[u8], path: Option<PathBuf>) -> PyResult<Document> {
        let picture = |name: &str| match &path {
            Some(path) => fibula_cli::picture_beside(path, name, self.file_size),
            None => Err(io::Error::other("the document was not read from a path")),
        };
        detached(py, || Ok(self.options.read_markdown(data, picture)?.into()))
    }

    /// As JSON.
    fn info(&self, py: Python<'_>, data: &[u8]) -> PyResult<String> {
        detached(py, || Ok(serde_json::to_string(&self.options.info(data)?).map_err(io::Error::other)?))
    }
}
