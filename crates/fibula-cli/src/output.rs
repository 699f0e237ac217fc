//! Outputs that appear whole or not at all, and pipes that may close.

use std::collections::HashSet;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::failure::Failure;

/// A stream whose reader may leave early, as `head` does. What is written after that is dropped, which is no error.
pub struct Pipe<W> {
    stream: W,
    closed: bool,
}

impl Pipe<io::Stdout> {
    pub fn stdout() -> Self {
        Self::new(io::stdout())
    }
}

impl<W: Write> Pipe<W> {
    pub fn new(stream: W) -> Self {
        Self { stream, closed: false }
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    fn unless_closed<T>(&mut self, instead: T, action: impl FnOnce(&mut W) -> io::Result<T>) -> io::Result<T> {
        if !self.closed {
            match action(&mut self.stream) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.closed = true,
                result => return result,
            }
        }
        Ok(instead)
    }
}

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(bytes.len(), |stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed((), W::flush)
    }
}

/// What makes two paths the same file.
#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = PathBuf;

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> Identity {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// Files, under whatever names they go by.
#[derive(Default)]
pub struct FileSet(HashSet<Identity>);

impl FileSet {
    pub fn insert(&mut self, path: &Path, metadata: &Metadata) {
        self.0.insert(identity(path, metadata));
    }

    pub fn contains(&self, path: &Path, metadata: &Metadata) -> bool {
        self.0.contains(&identity(path, metadata))
    }
}

/// Whether `other` leads to the file at `path`, which has this metadata.
pub fn is_same_file(path: &Path, metadata: &Metadata, other: &Path) -> bool {
    fs::metadata(other).is_ok_and(|found| identity(other, &found) == identity(path, metadata))
}

/// Whether it is a device, a pipe or the file that /dev/stdout is redirected to, none of which may be replaced.
pub fn is_stream(path: &Path, metadata: &Metadata) -> bool {
    !metadata.is_file() || cfg!(unix) && (path == "/dev/stdout" || path.starts_with("/dev/fd"))
}

/// A file under a temporary name beside its target. It is removed unless it is committed.
pub struct Staged {
    temporary: PathBuf,
    target: PathBuf,
    committed: bool,
}

impl Staged {
    /// Makes the folders that are missing. The file takes the permissions of the one that it is `replacing`.
    pub fn create(target: &Path, replacing: Option<&Metadata>) -> io::Result<(Self, File)> {
        static PROCESS: LazyLock<u32> = LazyLock::new(std::process::id);
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let folder = target.parent().unwrap_or(Path::new(""));
        let mut made_folder = false;
        loop {
            let temporary = folder.join(format!(".fibula-{}-{}.tmp", *PROCESS, COUNT.fetch_add(1, Ordering::Relaxed)));
            match File::create_new(&temporary) {
                Ok(file) => {
                    let staged = Self { temporary, target: target.to_owned(), committed: false };
                    if let Some(old) = replacing.filter(|old| old.is_file()) {
                        // Some file systems have no permissions to set.
                        _ = file.set_permissions(old.permissions());
                    }
                    return Ok((staged, file));
                }
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) if error.kind() == ErrorKind::NotFound && !made_folder => {
                    fs::create_dir_all(folder)?;
                    made_folder = true;
                }
                Err(error) => return Err(error),
            }
        }
    }

    fn commit(&mut self) -> io::Result<()> {
        fs::rename(&self.temporary, &self.target)?;
        self.committed = true;
        Ok(())
    }
}

/// Gives the files their names, in order.
pub fn commit_all(files: Vec<Staged>) -> Result<(), Failure> {
    files.into_iter().try_for_each(|mut file| file.commit().map_err(|cause| Failure::cannot_write(&file.target, cause)))
}

impl Drop for Staged {
    fn drop(&mut self) {
        if !self.committed {
            _ = fs::remove_file(&self.temporary);
        }
    }
}
