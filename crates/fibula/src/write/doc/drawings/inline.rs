//! Pictures that stand in the line.

use super::pictures;
use super::shapes::{identity, tables};
use crate::base::{Limits, Result, Warnings};
use crate::format::escher::encode::F_PSEUDO_INLINE;
use crate::format::escher::record::{self, CLIENT_ANCHOR, Fsp, SP_CONTAINER};
use crate::format::picf::{self, Extent, FULL_SCALE, scaled};
use crate::model::{Drawing, Fixed, OtherShapeProperty, Shape, ShapeType, Twips};

const INLINE_ANCHOR: u32 = 0x8000_0000;
/// 22 inches (MS-DOC 2.9.193).
const LARGEST_GOAL: u32 = 31_680;

/// The empty frame that keeps the room of a shape in the line.
pub fn placeholder(drawing: &Drawing) -> Drawing {
    const SET: u32 = 0x0001_0001;
    let other = vec![OtherShapeProperty { id: F_PSEUDO_INLINE, value: SET, table: 2, ..Default::default() }];
    let shape = Shape { kind: ShapeType::PictureFrame, other, ..Shape::default() };
    Drawing { width: drawing.width, height: drawing.height, shape, ..Drawing::default() }
}

pub fn write(drawing: &Drawing, out: &mut Vec<u8>, limits: &Limits, warnings: &Warnings) -> Result<()> {
    let (shape, inline) = (&drawing.shape, drawing.inline.clone().unwrap_or_default());
    let settings = &shape.picture_settings;
    let extents = [
        extent(drawing.width, inline.natural_width, inline.scale_x, [settings.crop_left, settings.crop_right]),
        extent(drawing.height, inline.natural_height, inline.scale_y, [settings.crop_top, settings.crop_bottom]),
    ];
    let file = shape.picture_source.as_ref().and_then(|source| {
        let (bytes, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(source);
        (!is_lossy && bytes.len() <= u8::MAX.into()).then_some(bytes)
    });
    // The header alone can name the file that a stored picture came from.
    let tables = tables(shape, None, None, file.is_some() && shape.picture.is_some(), warnings);
    picf::write(out, extents, &inline.borders, file.as_deref(), |out| {
        let mut blips = Vec::new();
        record::write(out, SP_CONTAINER, 0, |out| -> Result<()> {
            identity(out, shape, if shape.id == 0 { Shape::INLINE_ID } else { shape.id }, Fsp::F_HAVE_ANCHOR);
            tables.write(out, |picture| -> Result<u32> {
                let Some(blip) = pictures::blip(picture, limits, warnings)? else { return Ok(0) };
                blips.push(blip);
                Ok(blips.len() as u32)
            })?;
            record::write_fields(out, CLIENT_ANCHOR, 0, &[INLINE_ANCHOR]);
            Ok(())
        })?;
        blips.iter().for_each(|blip| blip.write_entry(out, 1, None));
        Ok(())
    })
}

/// The natural size and the scale are kept if they give `size`.
fn extent(size: Twips, natural: Twips, scale: u16, crop: [Option<Fixed>; 2]) -> Extent {
    let kept = i16::try_from(natural).ok().filter(|_| scale != 0).and_then(|goal| {
        let cut = crop.map(|part| (f64::from(part.unwrap_or_default()) * f64::from(goal)).round() as i16);
        // The fractions are rounded, so a side may be a little off.
        let side = crop.iter().position(Option::is_some);
        let nudged = [0, 1, -1, 2, -2].into_iter().filter_map(|error| {
            let mut cut = cut;
            cut[side?] = cut[side?].checked_add(error)?;
            Some(cut)
        });
        let gives_size = |&[start, end]: &[i16; 2]| scaled(natural - i32::from(start) - i32::from(end), scale) == size;
        nudged.chain([[0; 2]]).find(gives_size).map(|crop| Extent { goal, scale, crop })
    });
    kept.unwrap_or_else(|| {
        let size = size.max(0).cast_unsigned();
        let factor = size.div_ceil(LARGEST_GOAL).clamp(1, (i16::MAX.cast_unsigned() / FULL_SCALE).into());
        Extent { goal: (size / factor).min(LARGEST_GOAL) as i16, scale: FULL_SCALE * factor as u16, crop: [0; 2] }
    })
}
