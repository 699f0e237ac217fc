//! Reads a document from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use fibula::{Document, ErrorKind, Limits, ReadOptions};

use crate::failure::Failure;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Document, Failure> {
    Ok(options.read_owned(bytes(path)?)?)
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = Limits::default().file_size as u64;
    if is_standard_stream(path) { read_stream(io::stdin().lock(), limit) } else { read_file(path, limit) }
}

fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut file = File::open(path).map_err(Failure::cannot_read)?;
    let metadata = file.metadata().map_err(Failure::cannot_read)?;
    if metadata.is_dir() {
        return Err(Failure::new(ErrorKind::Io, "is a folder; use `fibula convert` with --out-dir"));
    }
    if !metadata.is_file() {
        return read_stream(file, limit);
    }
    check_size(metadata.len(), limit)?;
    // A `File` takes all of itself in one read, where a stream takes many.
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).map_err(Failure::cannot_read)?;
    Ok(bytes)
}

fn read_stream(stream: impl Read, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    stream.take(limit + 1).read_to_end(&mut bytes).map_err(Failure::cannot_read)?;
    check_size(bytes.len() as u64, limit)?;
    Ok(bytes)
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

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert_eq!(read_stream(io::repeat(0), 100).unwrap_err().kind, "limit");
        assert_eq!(read_stream(&[1, 2][..], 2).unwrap(), [1, 2]);
    }
}
