//! Brings pictures into the form that a BLIP holds, and keeps those of the floating shapes.

use std::io::Write;
use std::sync::Arc;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use rustc_hash::FxHashMap;

use super::not_converted;
use crate::base::{Cursor, ErrorKind, Limits, Parse, Result, Warnings};
use crate::format::escher::blip::Blip;
use crate::format::escher::record::{self, B_STORE_CONTAINER, rect};
use crate::media::{picture, png};
use crate::model::{EMUS_PER_TWIP, Emu, Metafile, Picture, PictureFormat, Rectangle};

const PLACEABLE_KEY: [u8; 4] = 0x9AC6_CDD7_u32.to_le_bytes();
const PLACEABLE_SIZE: usize = 22;
const EMUS_PER_INCH: i64 = 1440 * EMUS_PER_TWIP as i64;

/// `None`, with a warning, for a picture that is too damaged to convert.
pub fn blip(stored: &Picture, limits: &Limits, warnings: &Warnings) -> Result<Option<Blip>> {
    let starts_with = |start: &[u8]| stored.data.get_up_to(0, start.len()) == start;
    let is_ready = match stored.format {
        PictureFormat::Dib => stored.rows.is_none() && !starts_with(b"BM"),
        PictureFormat::Wmf | PictureFormat::Emf | PictureFormat::Pict => {
            let is_measured = |it: Metafile| it.inflated_size.is_some() || it.bounds != Rectangle::default();
            stored.metafile.is_some_and(is_measured) && !starts_with(&PLACEABLE_KEY)
        }
        _ => true,
    };
    if is_ready {
        return Ok(Some(Blip::new(stored.clone())));
    }
    let converted = match (stored.format, picture::file(stored, limits)) {
        (_, Err(error)) if error.kind() == ErrorKind::Limit => return Err(error),
        (_, Err(_)) => None,
        (PictureFormat::Dib, Ok(file)) => {
            png::from_bmp(&file, limits).ok().map(|png| Picture::new(PictureFormat::Png, png.into()))
        }
        (_, Ok(file)) => metafile(stored, &file),
    };
    if converted.is_none() {
        not_converted(warnings, "picture", "cannot be decoded; its frame is left empty");
    }
    Ok(converted.map(Blip::new))
}

/// The metafile in `file`, measured and compressed.
fn metafile(stored: &Picture, file: &[u8]) -> Option<Picture> {
    let (records, measured) = match stored.format {
        PictureFormat::Wmf if file.starts_with(&PLACEABLE_KEY) => (file.get(PLACEABLE_SIZE..)?, measure_wmf(file)),
        PictureFormat::Emf => (file, measure_emf(file)),
        PictureFormat::Pict => file.get(picture::PICT_HEADER_SIZE..).map(|pict| (pict, measure_pict(pict)))?,
        _ => (file, Ok(Metafile::default())),
    };
    let measured = measured.ok()?;
    let sized = stored.metafile.filter(|stored| stored.width > 0 && stored.height > 0).unwrap_or(measured);
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(records).ok()?;
    let metafile = Some(Metafile { bounds: measured.bounds, inflated_size: Some(records.len() as u32), ..sized });
    Some(Picture { metafile, ..Picture::new(stored.format, encoder.finish().ok()?.into()) })
}

/// `frame` is the size on paper, in units of which an inch has `per_inch`.
fn measured(bounds: Rectangle, frame: Rectangle, per_inch: u16) -> Metafile {
    let emus = |length: i32| {
        Emu::try_from(i64::from(length).abs() * EMUS_PER_INCH / i64::from(per_inch.max(1))).unwrap_or(Emu::MAX)
    };
    Metafile { bounds, width: emus(frame.width()), height: emus(frame.height()), inflated_size: None }
}

/// MS-WMF 2.3.2.3.
fn measure_wmf(file: &[u8]) -> Parse<Metafile> {
    let mut cursor = Cursor::new(file);
    let (_key, _handle) = (cursor.u32()?, cursor.u16()?);
    let mut side = || cursor.i16().map(i32::from);
    let bounds = Rectangle { left: side()?, top: side()?, right: side()?, bottom: side()? };
    Ok(measured(bounds, bounds, cursor.u16()?))
}

/// MS-EMF 2.2.9.
fn measure_emf(file: &[u8]) -> Parse<Metafile> {
    const HUNDREDTHS_OF_MM_PER_INCH: u16 = 2540;
    let mut cursor = Cursor::new(file);
    let (_type, _size) = (cursor.u32()?, cursor.u32()?);
    Ok(measured(rect(&mut cursor)?, rect(&mut cursor)?, HUNDREDTHS_OF_MM_PER_INCH))
}

fn measure_pict(file: &[u8]) -> Parse<Metafile> {
    const POINTS_PER_INCH: u16 = 72;
    let mut cursor = Cursor::new(file);
    let _size = cursor.u16()?;
    let mut side = || cursor.array().map(|bytes| i32::from(i16::from_be_bytes(bytes)));
    let bounds = Rectangle { top: side()?, left: side()?, bottom: side()?, right: side()? };
    Ok(measured(bounds, bounds, POINTS_PER_INCH))
}

/// The BLIP store. It holds each picture once.
pub struct Store<'a> {
    limits: &'a Limits,
    warnings: &'a Warnings,
    /// Each with the number of its uses.
    entries: Vec<(Blip, u32)>,
    by_address: FxHashMap<*const Picture, Option<usize>>,
    by_digest: FxHashMap<[u8; 16], usize>,
}

impl<'a> Store<'a> {
    /// What the instance of a record can count.
    const MOST: usize = 0xFFF;

    pub fn new(limits: &'a Limits, warnings: &'a Warnings) -> Self {
        let (by_address, by_digest) = Default::default();
        Self { limits, warnings, entries: Vec::new(), by_address, by_digest }
    }

    /// Counts from 1; 0 is no picture.
    pub fn number(&mut self, picture: &Arc<Picture>) -> Result<u32> {
        let index = match self.by_address.get(&Arc::as_ptr(picture)) {
            Some(&index) => index,
            None => blip(picture, self.limits, self.warnings)?.map(|blip| {
                *self.by_digest.entry(blip.uid).or_insert_with(|| {
                    self.entries.push((blip, 0));
                    self.entries.len() - 1
                })
            }),
        };
        self.by_address.insert(Arc::as_ptr(picture), index);
        let Some(index) = index else { return Ok(0) };
        self.entries[index].1 += 1;
        Ok(index as u32 + 1)
    }

    /// Adds the entries to `out` and the pictures to `delay`.
    pub fn write(&self, out: &mut Vec<u8>, delay: &mut Vec<u8>) {
        if self.entries.is_empty() {
            return;
        }
        record::write(out, B_STORE_CONTAINER, self.entries.len().min(Self::MOST) as u16, |out| {
            for (blip, uses) in &self.entries {
                blip.write_entry(out, *uses, Some(delay.len() as u32));
                blip.write(delay);
            }
        });
    }
}
