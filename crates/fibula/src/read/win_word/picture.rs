//! Pictures, whose header is the start of that of Word 97.

use bytes::Bytes;

use super::{long_at, word_at};
use crate::base::{Blob, Malformed, Parse};
use crate::format::picf::{Picf, PicfContent};
use crate::model::{Drawing, Shape, ShapeType, Twips};

const CB_HEADER: usize = 4;
/// Up to the borders.
const SHARED_SIZE: usize = 44;
const MODERN_SIZE: u16 = 0x44;
const FULL_SCALE: i64 = 1000;

pub fn read(file: &Bytes, offset: usize) -> Parse<Drawing> {
    let stored = file.get(offset..).and_then(|rest| rest.get(..long_at(rest, 0))).ok_or(Malformed::OUT_OF_BOUNDS)?;
    let (header, data) = stored.split_at_checked(word_at(stored, CB_HEADER).into()).ok_or(Malformed::TRUNCATED)?;
    let mut modern = (data.len() as u32).saturating_add(MODERN_SIZE.into()).to_le_bytes().to_vec();
    modern.extend(MODERN_SIZE.to_le_bytes());
    modern.extend(header.get(modern.len()..SHARED_SIZE).ok_or(Malformed::TRUNCATED)?);
    modern.resize(MODERN_SIZE.into(), 0);
    let picf = Picf::parse(&Blob::join(vec![modern.into(), file.slice_ref(data)]), 0)?;
    let mut shape = Shape { kind: ShapeType::PictureFrame, ..Shape::default() };
    match picf.content()? {
        PicfContent::Picture(picture) => shape.picture = Some(picture.into()),
        PicfContent::Link(name) => shape.picture_source = Some(name),
        PicfContent::Shape(..) | PicfContent::Nothing => {}
    }
    let scaled = |goal: i16, scale: u16| {
        let scale = if scale == 0 { FULL_SCALE } else { scale.into() };
        (i64::from(goal.max(0)) * scale / FULL_SCALE) as Twips
    };
    let (width, height) = (scaled(picf.dxa_goal, picf.mx), scaled(picf.dya_goal, picf.my));
    Ok(Drawing { width, height, shape, ..Drawing::default() })
}
