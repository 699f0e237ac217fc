//! `fibula._fibula`: the library's work, done without the GIL. The Python beside it gives that its public shape.

mod document;
mod reader;
mod values;

use std::ffi::OsString;
use std::io::{self, Write};

use fibula::Limits;
use fibula_cli::Failure;
use pyo3::prelude::*;

/// Does `work` while other Python threads run. A failure or a panic becomes a `fibula.Error`.
fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T, Failure> + Send) -> PyResult<T> {
    py.detach(|| fibula_cli::contain_panic(work)).or_else(|Failure { kind, message }| {
        Err(PyErr::from_value(py.import("fibula._errors")?.call_method1("error_of", (kind, message))?))
    })
}

/// Runs the `fibula` program, and gives its exit status.
#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = fibula_cli::run(arguments);
        // Only a Rust `main` does this by itself.
        _ = io::stdout().flush();
        status
    })
}

#[pymodule]
fn _fibula(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let Limits { file_size, nesting, inflated_size, expansion, .. } = Limits::default();
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("DEFAULT_LIMITS", (file_size, nesting, inflated_size, expansion))?;
    module.add_class::<reader::Reader>()?;
    module.add_class::<document::Document>()?;
    module.add_class::<document::Picture>()?;
    module.add_function(wrap_pyfunction!(run, module)?)
}
