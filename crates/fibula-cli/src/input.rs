//! Reads a document from a file or from standard input.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use fibula::{Conversion, Document, ErrorKind, Format, InputFormat, ReadOptions, Warning, WriteOptions};

use crate::buffer::Buffer;
use crate::failure::Failure;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How inputs are read.
pub struct Reader {
    pub options: ReadOptions,
    /// [`fibula::Limits::file_size`], which is applied before a file is loaded.
    pub file_size: usize,
}

pub fn read(path: &Path, &Reader { ref options, file_size }: &Reader) -> Result<Document, Failure> {
    let bytes = bytes(path, file_size)?;
    Ok(if is_markdown(path) {
        options.read_markdown(&bytes, |name| picture(path, name, file_size))
    } else {
        options.read_owned(bytes)
    }?)
}

fn is_markdown(path: &Path) -> bool {
    path.extension().and_then(|end| Format::from_extension(end.to_str()?)) == Some(Format::Markdown)
}

/// An input that has been read.
pub enum Loaded {
    Whole(Document),
    /// Only as far as one output needs.
    Prepared(Conversion),
}

impl Loaded {
    pub fn for_output(path: &Path, reader: &Reader, format: Format, options: &WriteOptions) -> Result<Self, Failure> {
        if is_markdown(path) {
            return read(path, reader).map(Self::Whole);
        }
        Ok(Self::Prepared(reader.options.prepare(bytes(path, reader.file_size)?, format, options)?))
    }

    pub fn input_format(&self) -> InputFormat {
        match self {
            Self::Whole(document) => document.input_format(),
            Self::Prepared(conversion) => conversion.input_format(),
        }
    }

    pub fn warnings(&self) -> &[Warning] {
        match self {
            Self::Whole(document) => document.warnings(),
            Self::Prepared(conversion) => conversion.warnings(),
        }
    }

    /// `format` and `options` are those that it was loaded for, if any.
    pub fn write(&self, format: Format, options: &WriteOptions, out: impl Write) -> fibula::Result<Vec<Warning>> {
        match self {
            Self::Whole(document) => document.write(format, options, out),
            Self::Prepared(conversion) => conversion.write(out),
        }
    }
}

/// A file below the folder of `document`, also once symbolic links are followed.
pub fn picture(document: &Path, relative: &str, largest: usize) -> io::Result<Vec<u8>> {
    let folder = fs::canonicalize(document.with_file_name("."))?;
    let path = fs::canonicalize(folder.join(relative))?;
    if !path.starts_with(&folder) {
        return Err(io::Error::other("it leads out of the document's folder"));
    }
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    if metadata.len() > largest as u64 {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    fs::read(path)
}

pub fn bytes(path: &Path, largest: usize) -> Result<Buffer, Failure> {
    let limit = largest as u64;
    if is_standard_stream(path) { read_stream(io::stdin().lock(), limit) } else { read_file(path, limit) }
}

fn read_file(path: &Path, limit: u64) -> Result<Buffer, Failure> {
    let file = File::open(path).map_err(Failure::cannot_read)?;
    let metadata = file.metadata().map_err(Failure::cannot_read)?;
    if metadata.is_dir() {
        return Err(Failure::new(ErrorKind::Io, "is a folder; use `fibula convert` with --out-dir"));
    }
    // Some files of the system have contents but no size.
    if !metadata.is_file() || metadata.len() == 0 {
        return read_stream(file, limit);
    }
    check_size(metadata.len(), limit)?;
    Buffer::fill(file, metadata.len() as usize).map_err(Failure::cannot_read)
}

fn read_stream(stream: impl Read, limit: u64) -> Result<Buffer, Failure> {
    let mut bytes = Vec::new();
    stream.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(Failure::cannot_read)?;
    check_size(bytes.len() as u64, limit)?;
    Ok(bytes.into())
}

fn check_size(size: u64, limit: u64) -> Result<(), Failure> {
    if size > limit {
        return Err(Failure::new(ErrorKind::Limit, format_args!("the file is larger than {limit} bytes")));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn markdown_loads_no_picture_through_a_link_out_of_its_folder() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("notes");
        fs::create_dir(&folder).unwrap();
        fs::write(root.path().join("outside.gif"), b"GIF89a outside").unwrap();
        fs::write(folder.join("inside.gif"), b"GIF89a inside").unwrap();
        std::os::unix::fs::symlink("../outside.gif", folder.join("link.gif")).unwrap();
        fs::write(folder.join("a.MD"), "![](inside.gif) ![](link.gif)").unwrap();
        let document = read(&folder.join("a.MD"), &Reader { options: ReadOptions::new(), file_size: 100 }).unwrap();
        assert_eq!(document.pictures().count(), 1);
        assert!(document.warnings()[0].to_string().starts_with("picture link.gif: it leads out"));
    }

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert_eq!(read_stream(io::repeat(0), 100).unwrap_err().kind, "limit");
        assert_eq!(*read_stream(&[1, 2][..], 2).unwrap(), [1, 2]);
    }
}
