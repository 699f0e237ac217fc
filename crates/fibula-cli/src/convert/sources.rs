//! Finds the documents that the inputs stand for.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::listing::{Kind, Listing};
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
        let contents = is_folder.then(|| Tree { root: path, entering: Some(path.into()), open: Vec::new() });
        file.into_iter().chain(contents.into_iter().flatten())
    })
}

/// Everything below a folder, depth first. Links to folders are not followed.
struct Tree<'a> {
    root: &'a Path,
    entering: Option<PathBuf>,
    open: Vec<(PathBuf, Listing)>,
}

impl Iterator for Tree<'_> {
    type Item = Source;

    fn next(&mut self) -> Option<Source> {
        loop {
            if let Some(path) = self.entering.take() {
                match Listing::read(&path) {
                    Ok(listing) => self.open.push((path, listing)),
                    Err(cause) => return Some(Source::Unreadable { path, failure: Failure::cannot_read(cause) }),
                }
            }
            let (folder, listing) = self.open.last_mut()?;
            let Some((name, kind)) = listing.next() else {
                self.open.pop();
                continue;
            };
            let path = folder.join(&name);
            if kind == Kind::Folder {
                self.entering = Some(path);
            } else if has_document_name(&path) && (kind == Kind::File || leads_to_file(&path)) {
                let relative = path.strip_prefix(self.root).unwrap_or(name.as_ref()).to_owned();
                return Some(Source::Document { path, relative });
            } else {
                return Some(Source::Other);
            }
        }
    }
}

/// A broken link counts, so that it is reported. A named pipe does not: opening it would wait for ever.
fn leads_to_file(path: &Path) -> bool {
    fs::metadata(path).map_or(true, |target| target.is_file())
}

/// Word's lock files (`~$a.doc`) and the resource forks of macOS (`._a.doc`) have the extension but hold no document.
pub fn has_document_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let is_companion = name.starts_with(b"~$") || name.starts_with(b"._");
    !is_companion
        && path.extension().is_some_and(|end| end.eq_ignore_ascii_case("doc") || end.eq_ignore_ascii_case("dot"))
}
