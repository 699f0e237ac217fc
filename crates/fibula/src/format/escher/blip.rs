//! BLIPs, which hold pictures, and their entries in a store (MS-ODRAW 2.2.23 to 2.2.32).

use md5::{Digest, Md5};

use super::record::{self, FBSE, Record, put, rect, sides, slice_up_to};
use crate::base::{Blob, Cursor, Malformed, Parse};
use crate::model::{Metafile, Picture, PictureFormat};

const UID_SIZE: usize = 16;
const TAG_SIZE: usize = 1;
const METAFILE_HEADER_SIZE: usize = 34;
const COMPRESSION_DEFLATE: u8 = 0;
const COMPRESSION_NONE: u8 = 0xFE;
const FILTER_NONE: u8 = 0xFE;
const TAG: u8 = 0xFF;
const FBSE_SIZE: usize = 36;
/// btWin32, btMacOS, rgbUid and tag.
const FBSE_BEFORE_SIZE: usize = 20;
const NO_DELAY: u32 = u32::MAX;

const REC_TYPES: [(u16, PictureFormat); 8] = [
    (0xF01A, PictureFormat::Emf),
    (0xF01B, PictureFormat::Wmf),
    (0xF01C, PictureFormat::Pict),
    (0xF01D, PictureFormat::Jpeg),
    (0xF01E, PictureFormat::Png),
    (0xF01F, PictureFormat::Dib),
    (0xF029, PictureFormat::Tiff),
    (0xF02A, PictureFormat::Jpeg),
];

/// Writers put files into BLIPs of the wrong type, and GIF has no type of its own.
const SIGNATURES: [(&[u8], PictureFormat); 6] = [
    (b"\x89PNG", PictureFormat::Png),
    (b"\xFF\xD8\xFF", PictureFormat::Jpeg),
    (b"GIF8", PictureFormat::Gif),
    (b"II*\0", PictureFormat::Tiff),
    (b"MM\0*", PictureFormat::Tiff),
    (b"BM", PictureFormat::Dib),
];

/// The BLIP of a store's entry, which is inside it or in the delay stream. `None` for an empty slot.
pub fn locate(entry: &Record, delay: &Blob) -> Parse<Option<Record>> {
    if entry.rec_type != FBSE {
        return Ok(Some(entry.clone()));
    }
    let header = entry.body.get_up_to(0, FBSE_SIZE);
    let mut cursor = Cursor::at(&header, FBSE_BEFORE_SIZE)?;
    let (size, _c_ref, fo_delay) = (cursor.u32()?, cursor.u32()?, cursor.u32()?);
    let (_unused, cb_name) = (cursor.u8()?, cursor.u8()?);
    match Record::at(&entry.body, FBSE_SIZE + usize::from(cb_name)) {
        Ok(embedded) => Ok(Some(embedded)),
        Err(_) if size == 0 || fo_delay == NO_DELAY => Ok(None),
        Err(_) => Record::at(delay, fo_delay as usize).map(Some).map_err(|_| Malformed::OUT_OF_BOUNDS),
    }
}

/// The picture in a BLIP, which stays where it is. `None` when it has no bytes.
pub fn parse(blip: &Record) -> Parse<Option<Picture>> {
    let known = REC_TYPES.iter().find(|(rec_type, _)| *rec_type == blip.rec_type);
    let &(_, format) = known.ok_or(Malformed("is of no known type"))?;
    // An odd instance has a second UID.
    let uids = UID_SIZE * (1 + usize::from(blip.rec_instance % 2));
    let picture = if matches!(format, PictureFormat::Emf | PictureFormat::Wmf | PictureFormat::Pict) {
        let header = blip.body.get_up_to(uids, METAFILE_HEADER_SIZE);
        let mut cursor = Cursor::new(&header);
        let (cb_size, bounds, width, height) = (cursor.u32()?, rect(&mut cursor)?, cursor.i32()?, cursor.i32()?);
        let (_cb_save, compression) = (cursor.u32()?, cursor.u8()?);
        let inflated_size = (compression == COMPRESSION_DEFLATE).then_some(cb_size);
        let data = slice_up_to(&blip.body, uids + METAFILE_HEADER_SIZE, usize::MAX);
        Picture { metafile: Some(Metafile { bounds, width, height, inflated_size }), ..Picture::new(format, data) }
    } else {
        let data = slice_up_to(&blip.body, uids + TAG_SIZE, usize::MAX);
        let signed = SIGNATURES.iter().find(|(start, _)| data.get_up_to(0, start.len()) == *start);
        Picture::new(signed.map_or(format, |&(_, format)| format), data)
    };
    Ok(Some(picture).filter(|picture| !picture.data.is_empty()))
}

/// A picture on its way into a file. A metafile must have its [`Metafile`], and no picture a file header.
pub struct Blip {
    picture: Picture,
    /// A digest of the picture, by which Word tells one from another.
    pub uid: [u8; UID_SIZE],
}

impl Blip {
    // MSOBLIPTYPE, which counts the types of record from `FIRST_REC_TYPE`.
    const EMF: u8 = 2;
    const WMF: u8 = 3;
    const PICT: u8 = 4;
    const FIRST_REC_TYPE: u16 = 0xF018;

    pub fn new(picture: Picture) -> Self {
        let mut digest = Md5::new();
        digest.update(picture.data.bytes());
        digest.update(metafile_header(&picture).unwrap_or_default());
        Self { uid: digest.finalize().into(), picture }
    }

    /// Its MSOBLIPTYPE and the instance of its record.
    fn kind(&self) -> (u8, u16) {
        match self.picture.format {
            PictureFormat::Emf => (Self::EMF, 0x3D4),
            PictureFormat::Wmf => (Self::WMF, 0x216),
            PictureFormat::Pict => (Self::PICT, 0x542),
            PictureFormat::Jpeg => (5, 0x46A),
            PictureFormat::Png | PictureFormat::Gif => (6, 0x6E0),
            PictureFormat::Dib => (7, 0x7A8),
            PictureFormat::Tiff => (0x11, 0x6E4),
        }
    }

    fn header(&self) -> Vec<u8> {
        let is_metafile = self.kind().0 <= Self::PICT;
        metafile_header(&self.picture).filter(|_| is_metafile).unwrap_or_else(|| vec![TAG])
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        let (blip_type, instance) = self.kind();
        record::write(out, Self::FIRST_REC_TYPE + u16::from(blip_type), instance, |out| {
            out.extend(self.uid);
            out.extend(self.header());
            out.extend_from_slice(&self.picture.data.bytes());
        });
    }

    /// Adds its entry in a store. Without an offset in the delay stream, the entry holds the BLIP.
    pub fn write_entry(&self, out: &mut Vec<u8>, c_ref: u32, fo_delay: Option<u32>) {
        let (blip_type, _) = self.kind();
        let (bt_win32, bt_mac_os) = match blip_type {
            Self::EMF | Self::WMF => (blip_type, Self::PICT),
            Self::PICT => (Self::WMF, Self::PICT),
            _ => (blip_type, blip_type),
        };
        let size = record::HEADER_SIZE + UID_SIZE + self.header().len() + self.picture.data.len();
        record::write(out, FBSE, blip_type.into(), |out| {
            out.extend([bt_win32, bt_mac_os]);
            out.extend(self.uid);
            out.extend([TAG, 0]);
            let no_name = 0;
            put(out, &[size as u32, c_ref, fo_delay.unwrap_or(0), no_name]);
            if fo_delay.is_none() {
                self.write(out);
            }
        });
    }
}

fn metafile_header(picture: &Picture) -> Option<Vec<u8>> {
    let (metafile, cb_save) = (picture.metafile?, picture.data.len() as u32);
    let mut header = Vec::with_capacity(METAFILE_HEADER_SIZE);
    put(&mut header, &[metafile.inflated_size.unwrap_or(cb_save)]);
    put(&mut header, &sides(metafile.bounds));
    put(&mut header, &[metafile.width.cast_unsigned(), metafile.height.cast_unsigned(), cb_save]);
    header.extend([metafile.inflated_size.map_or(COMPRESSION_NONE, |_| COMPRESSION_DEFLATE), FILTER_NONE]);
    Some(header)
}
