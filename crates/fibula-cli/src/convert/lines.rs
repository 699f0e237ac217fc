//! `--to jsonl`: a JSON line for each document, all in one stream.

use std::borrow::Cow;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::job::Outcome;
use crate::failure::{Caution, Failure};
use crate::output::{self, Pipe};

const SCHEMA: u32 = 1;
const LINE_START: &[u8] = br#"{"schema":1,"path":""#;

#[derive(Serialize)]
struct Line<'a> {
    schema: u32,
    path: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path_bytes: Option<&'a [u8]>,
    format: Option<&'static str>,
    text: Option<&'a str>,
    metadata: Option<&'a serde_json::Value>,
    warnings: &'a [Caution],
    error: Option<&'a Failure>,
}

/// What resuming needs of a line. `text` tells it from a report's line.
#[derive(Deserialize)]
struct OldLine {
    path: String,
    path_bytes: Option<Vec<u8>>,
    #[serde(rename = "text")]
    _text: serde::de::IgnoredAny,
}

/// What a line holds of a document that was read.
pub struct Content {
    pub text: String,
    pub metadata: serde_json::Value,
}

/// Each line is written at once, so that a run that is killed cuts at most its last.
pub struct Lines(Pipe<Box<dyn Write + Send>>);

impl Lines {
    pub fn stdout() -> Self {
        Self(Pipe::new(Box::new(io::stdout())))
    }

    /// Replaces the file, or adds to it if the run `resumes`.
    pub fn open(path: &Path, resumes: bool) -> io::Result<(Self, Done)> {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder)?;
        }
        let mut done = Done::default();
        if fs::metadata(path).is_ok_and(|old| !output::is_stream(path, &old)) {
            let file = File::options().read(resumes).write(true).open(path)?;
            file.set_len(if resumes { done.read(&file)? } else { 0 })?;
        }
        let file = File::options().append(true).create(true).open(path)?;
        Ok((Self(Pipe::new(Box::new(file))), done))
    }

    pub fn add(&mut self, outcome: &Outcome) -> io::Result<()> {
        let path = outcome.input.as_os_str();
        let mut line = serde_json::to_vec(&Line {
            schema: SCHEMA,
            path: path.to_string_lossy(),
            path_bytes: path.to_str().is_none().then_some(path.as_encoded_bytes()),
            format: outcome.input_format,
            text: outcome.content.as_ref().map(|content| &*content.text),
            metadata: outcome.content.as_ref().map(|content| &content.metadata),
            warnings: &outcome.cautions,
            error: outcome.result.as_ref().err(),
        })?;
        line.push(b'\n');
        self.0.write_all(&line)
    }

    pub fn is_closed(&self) -> bool {
        self.0.is_closed()
    }
}

/// The inputs that already have a line, as sorted hashes of their paths.
#[derive(Default)]
pub struct Done(Vec<[u32; 3]>);

impl Done {
    pub fn contains(&self, path: &Path) -> bool {
        self.0.binary_search(&key(path.as_os_str().as_encoded_bytes())).is_ok()
    }

    /// Gives the length of the whole lines. Any other file is an error, so that it is not cut.
    fn read(&mut self, file: &File) -> io::Result<u64> {
        let mut reader = BufReader::new(file);
        let mut line = Vec::new();
        let mut length = 0;
        while reader.read_until(b'\n', &mut line)? > 0 {
            if !line.ends_with(b"\n") && line.iter().zip(LINE_START).all(|(found, wanted)| found == wanted) {
                break;
            }
            let old = serde_json::from_slice::<OldLine>(&line).ok().filter(|_| line.starts_with(LINE_START));
            let old = old.ok_or_else(|| {
                io::Error::other(format!("its line {} is not one that --to jsonl writes", self.0.len() + 1))
            })?;
            self.0.push(key(old.path_bytes.as_deref().unwrap_or(old.path.as_bytes())));
            length += line.len() as u64;
            line.clear();
        }
        self.0.sort_unstable();
        Ok(length)
    }
}

/// Two paths with one key would lose a document. With 96 bits, that is unlikely even among billions.
fn key(path: &[u8]) -> [u32; 3] {
    [0_u8, 1, 2].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, path).hash(&mut hasher);
        hasher.finish() as u32
    })
}
