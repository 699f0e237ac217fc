//! Finds the documents that the inputs stand for.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::failure::Failure;
use crate::input::is_standard_stream;
use crate::output::FileSet;

/// An input as the command line gives it.
pub struct Input<'a> {
    path: &'a Path,
    pub is_folder: bool,
}

pub enum Source {
    /// `relative` is its place in the output folder, still with its own extension.
    Document { path: PathBuf, relative: PathBuf },
    /// A folder that cannot be listed.
    Unreadable { path: PathBuf, failure: Failure },
    /// Something in a folder that is not named as a document.
    Other,
}

/// Looks at each input once. The files among them go into `files`.
pub fn survey<'a>(paths: &'a [PathBuf], files: &mut FileSet) -> Vec<Input<'a>> {
    let look = |path: &'a PathBuf| {
        let metadata = if is_standard_stream(path) { None } else { fs::metadata(path).ok() };
        if let Some(metadata) = metadata.as_ref().filter(|metadata| metadata.is_file()) {
            files.insert(path, metadata);
        }
        Input { path, is_folder: metadata.is_some_and(|metadata| metadata.is_dir()) }
    };
    paths.iter().map(look).collect()
}

/// The inputs in their order, and the contents of folders by name. Only the folders being walked are in memory.
pub fn walk<'a>(inputs: &'a [Input<'a>]) -> impl Iterator<Item = Source> + Send {
    inputs.iter().flat_map(|&Input { path, is_folder }| {
        let file = (!is_folder).then(|| {
            let name =
                if is_standard_stream(path) { OsStr::new("stdin") } else { path.file_name().unwrap_or_default() };
            Source::Document { path: path.to_owned(), relative: name.into() }
        });
        let entries = is_folder.then(|| WalkDir::new(path).min_depth(1).sort_by_file_name()).into_iter().flatten();
        file.into_iter().chain(entries.filter_map(move |entry| classify(path, entry)))
    })
}

fn classify(root: &Path, entry: walkdir::Result<DirEntry>) -> Option<Source> {
    Some(match entry {
        Ok(entry) if entry.file_type().is_dir() => return None,
        Ok(entry) if has_document_name(entry.path()) && is_file(&entry) => {
            let relative = entry.path().strip_prefix(root).unwrap_or(entry.file_name().as_ref()).to_owned();
            Source::Document { path: entry.into_path(), relative }
        }
        Ok(_) => Source::Other,
        Err(error) => Source::Unreadable {
            path: error.path().unwrap_or(root).to_owned(),
            failure: error.io_error().map_or_else(|| Failure::cannot_read(&error), Failure::cannot_read),
        },
    })
}

/// A broken link counts, so that it is reported. A named pipe does not: opening it would wait for ever.
fn is_file(entry: &DirEntry) -> bool {
    entry.file_type().is_file() || fs::metadata(entry.path()).map_or(true, |target| target.is_file())
}

/// Word's lock files (`~$a.doc`) and the resource forks of macOS (`._a.doc`) have the extension but hold no document.
pub fn has_document_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let is_companion = name.starts_with(b"~$") || name.starts_with(b"._");
    !is_companion
        && path.extension().is_some_and(|end| end.eq_ignore_ascii_case("doc") || end.eq_ignore_ascii_case("dot"))
}
