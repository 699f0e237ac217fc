//! `--report`: a JSON line for each input.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::job::{Outcome, Target};
use crate::failure::{Caution, Failure};
use crate::input::is_standard_stream;
use crate::output::{FileSet, Pipe};

const SCHEMA: u32 = 1;

#[derive(Serialize)]
struct Line<'a> {
    schema: u32,
    path: Cow<'a, str>,
    status: &'static str,
    format: Option<&'static str>,
    output: Option<Cow<'a, str>>,
    error: Option<&'a Failure>,
    warnings: &'a [Caution],
}

/// Each line is written at once, so that a run that is killed leaves a record of what it did.
pub struct Report(Pipe<Box<dyn Write + Send>>);

impl Report {
    /// Its file goes into `files`.
    pub fn create(path: &Path, files: &mut FileSet) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self(Pipe::new(Box::new(io::stdout()))));
        }
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        let file = File::create(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() {
            files.insert(path, &metadata);
        }
        Ok(Self(Pipe::new(Box::new(file))))
    }

    pub fn add(&mut self, outcome: &Outcome) -> io::Result<()> {
        let mut line = serde_json::to_vec(&Line {
            schema: SCHEMA,
            path: outcome.input.to_string_lossy(),
            status: match outcome.result {
                Ok(Target::Existing(_)) => "skipped",
                Ok(_) => "ok",
                Err(_) => "error",
            },
            format: outcome.input_format,
            output: match &outcome.result {
                Ok(
                    Target::Named(path)
                    | Target::Line(Some(path))
                    | Target::Existing(path)
                    | Target::Derived { path, .. },
                ) => Some(path.to_string_lossy()),
                Ok(Target::Stdout | Target::Line(None)) | Err(_) => None,
            },
            error: outcome.result.as_ref().err(),
            warnings: &outcome.cautions,
        })?;
        line.push(b'\n');
        self.0.write_all(&line)
    }

    pub fn is_closed(&self) -> bool {
        self.0.is_closed()
    }
}
