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

pub fn read(path: &Path) -> Result<Document, Failure> {
    let limit = Limits::default().file_size as u64;
    let bytes = if is_standard_stream(path) {
        read_up_to(io::stdin().lock(), 0, limit)?
    } else {
        let file = File::open(path).map_err(Failure::cannot_read)?;
        let metadata = file.metadata().map_err(Failure::cannot_read)?;
        if metadata.is_dir() {
            return Err(Failure::new(ErrorKind::Io, "is a folder; use `fibula convert` with --out-dir"));
        }
        read_up_to(file, metadata.len(), limit)?
    };
    Ok(ReadOptions::new().read_owned(bytes)?)
}

/// `expected` is a hint: a pipe has no size, and a file can grow.
fn read_up_to(source: impl Read, expected: u64, limit: u64) -> Result<Vec<u8>, Failure> {
    let too_large = || Failure::new(ErrorKind::Limit, format_args!("larger than the limit of {limit} bytes"));
    if expected > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected as usize).map_err(Failure::cannot_read)?;
    source.take(limit + 1).read_to_end(&mut bytes).map_err(Failure::cannot_read)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert_eq!(read_up_to(io::repeat(0), 0, 100).unwrap_err().kind, "limit");
        assert_eq!(read_up_to(&[1, 2][..], 0, 2).unwrap(), [1, 2]);
    }
}
