//! Makes a file of a stored picture.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;

use super::{bmp, wmf};
use crate::base::{Error, ErrorKind, Limits, Result};
use crate::model::{Picture, PictureFormat};

/// A PICT file starts with this many bytes for the use of the program that made it.
pub const PICT_HEADER_SIZE: usize = 512;

/// The bytes of a file with the picture in it, borrowed where the document has them as they are.
pub fn file<'a>(picture: &'a Picture, limits: &Limits) -> Result<Cow<'a, [u8]>> {
    let metafile = picture.metafile.unwrap_or_default();
    let mut data = picture.data.bytes();
    if metafile.inflated_size.is_some() {
        data = inflate(&data, limits)?.into();
    }
    let header = match (picture.format, picture.rows) {
        (PictureFormat::Dib, Some(rows)) => return bmp::from_rows(rows, &data).map(Cow::Owned).map_err(damaged),
        (PictureFormat::Dib, None) => bmp::missing_header(&data).map_err(damaged)?,
        (PictureFormat::Wmf, _) => wmf::missing_header(&data, &metafile),
        (PictureFormat::Pict, _) => vec![0; PICT_HEADER_SIZE],
        _ => Vec::new(),
    };
    Ok(if header.is_empty() { data } else { [&header, &*data].concat().into() })
}

/// Without the dot.
pub fn extension(picture: &Picture) -> &'static str {
    names(picture.format).0
}

pub fn media_type(picture: &Picture) -> &'static str {
    names(picture.format).1
}

fn names(format: PictureFormat) -> (&'static str, &'static str) {
    match format {
        PictureFormat::Png => ("png", "image/png"),
        PictureFormat::Jpeg => ("jpeg", "image/jpeg"),
        PictureFormat::Gif => ("gif", "image/gif"),
        PictureFormat::Tiff => ("tiff", "image/tiff"),
        PictureFormat::Dib => ("bmp", "image/bmp"),
        PictureFormat::Wmf => ("wmf", "image/x-wmf"),
        PictureFormat::Emf => ("emf", "image/x-emf"),
        PictureFormat::Pict => ("pict", "image/x-pict"),
    }
}

fn inflate(compressed: &[u8], limits: &Limits) -> Result<Vec<u8>> {
    let most = limits.inflated_size;
    let mut inflated = Vec::new();
    let read = ZlibDecoder::new(compressed).take((most as u64).saturating_add(1)).read_to_end(&mut inflated);
    if inflated.len() > most {
        return Err(Error::new(ErrorKind::Limit, format!("a picture inflates to more than {most} bytes")));
    }
    read.map(|_| inflated).map_err(|_| damaged("cannot be inflated"))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Damaged, format!("a picture {cause}"))
}
