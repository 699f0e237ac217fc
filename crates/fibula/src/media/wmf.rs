//! The placeable header, which gives a WMF file its size (MS-WMF 2.3.2.3).

use crate::base::{Cursor, Parse};
use crate::model::{EMUS_PER_TWIP, Metafile, Rectangle};

pub const KEY: [u8; 4] = 0x9AC6_CDD7_u32.to_le_bytes();
pub const META_HEADER_SIZE: usize = 18;
const META_SETWINDOWORG: u16 = 0x020B;
const META_SETWINDOWEXT: u16 = 0x020C;
/// RecordSize and RecordFunction.
pub const RECORD_HEADER_SIZE: usize = 6;
const TWIPS_PER_INCH: u16 = 1440;

/// What must go before a metafile to make it a file. Nothing if it has the header, or if its size is unknown.
pub fn missing_header(wmf: &[u8], metafile: &Metafile) -> Vec<u8> {
    if wmf.starts_with(&KEY) {
        return Vec::new();
    }
    let (width, height) = (metafile.width / EMUS_PER_TWIP, metafile.height / EMUS_PER_TWIP);
    // Readers map the window onto the header's box, so the window is the box that they all agree on.
    let choices =
        [window(wmf).unwrap_or_default(), metafile.bounds, Rectangle { left: 0, top: 0, right: width, bottom: height }];
    let Some([left, top, right, bottom]) = choices.into_iter().find_map(short_box) else { return Vec::new() };
    let units = (i32::from(right) - i32::from(left)) * i32::from(TWIPS_PER_INCH);
    let inch = if width > 0 { ((units + width / 2) / width).clamp(1, i16::MAX.into()) as u16 } else { TWIPS_PER_INCH };

    let mut header = KEY.to_vec();
    let fields = [0, left, top, right, bottom, inch.cast_signed(), 0, 0];
    header.extend(fields.iter().flat_map(|field| field.to_le_bytes()));
    let checksum = header.as_chunks().0.iter().fold(0, |sum, &word| sum ^ u16::from_le_bytes(word));
    header.extend(checksum.to_le_bytes());
    header
}

/// The sides in order, if they fit 16 bits and enclose something.
fn short_box(bounds: Rectangle) -> Option<[i16; 4]> {
    let [left, top, right, bottom] = [bounds.left, bounds.top, bounds.right, bounds.bottom].map(i16::try_from);
    let (left, top, right, bottom) = (left.ok()?, top.ok()?, right.ok()?, bottom.ok()?);
    (left != right && top != bottom).then(|| [left.min(right), top.min(bottom), left.max(right), top.max(bottom)])
}

/// The first window that the metafile sets.
fn window(wmf: &[u8]) -> Parse<Rectangle> {
    let mut cursor = Cursor::at(wmf, META_HEADER_SIZE)?;
    let (mut origin, mut extent) = (None, None);
    while (origin.is_none() || extent.is_none())
        && let (Ok(words), Ok(function)) = (cursor.u32(), cursor.u16())
        && let Ok(parameters) = cursor.take((words as usize).saturating_mul(2).saturating_sub(RECORD_HEADER_SIZE))
    {
        let point = match function {
            META_SETWINDOWORG => &mut origin,
            META_SETWINDOWEXT => &mut extent,
            _ => continue,
        };
        let mut parameters = Cursor::new(parameters);
        point.get_or_insert((i32::from(parameters.i16()?), i32::from(parameters.i16()?)));
    }
    let ((top, left), (height, width)) = (origin.unwrap_or_default(), extent.unwrap_or_default());
    Ok(Rectangle { left, top, right: left + width, bottom: top + height })
}
