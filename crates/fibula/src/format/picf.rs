//! PICF: the header of a picture in the line, and what follows it (MS-DOC 2.9.190 to 2.9.193).
//!
//! The forms without Office Art are those of "Picture Descriptor" in the description of Word 97.

use super::escher::record::slice_up_to;
use super::escher::strings::terminated_ansi;
use super::sprm::{Group, Paragraph, ParagraphSprm, PictureChanges};
use crate::base::{Blob, Cursor, Malformed, Parse, Storage};
use crate::model::{
    Border, BorderStyle, Borders, EMUS_PER_TWIP, Layer, Metafile, Picture, PictureFormat, PixelRows, Rectangle, Styles,
    Twips,
};

const HEADER_SIZE: usize = 0x44;
/// Its borders take half the room.
const WORD_6_HEADER_SIZE: usize = 0x3A;
/// xExt, yExt and swHMF.
const MFPF_REST: usize = 6;

/// The scale that changes nothing.
pub const FULL_SCALE: u16 = 1000;

const MM_LINKED_FILE: u16 = 94;
const MM_TIFF_FILE: u16 = 98;
const MM_BITMAP: u16 = 99;
const MM_SHAPE: u16 = 100;
const MM_SHAPEFILE: u16 = 102;
/// The mapping modes of Windows, which mean that a metafile follows.
const MM_LAST_METAFILE: u16 = 8;

/// A BITMAP structure, or the window of a metafile.
type InnerHeader = [u8; 14];

#[derive(Clone, Debug)]
pub struct Picf {
    mm: u16,
    inner_header: InnerHeader,
    pub dxa_goal: i16,
    pub dya_goal: i16,
    pub mx: u16,
    pub my: u16,
    /// What is cut from each side, in twips.
    pub crop: Rectangle,
    pub borders: Borders,
    data: Blob,
    /// Whether the stream ends before the picture does.
    pub is_cut: bool,
}

/// What follows the header.
#[derive(Debug)]
pub enum PicfContent {
    /// An OfficeArtInlineSpContainer, and the name of the file that it links to.
    Shape(Blob, Option<String>),
    Picture(Picture),
    /// The name of a file.
    Link(String),
    /// An empty frame.
    Nothing,
}

impl Picf {
    pub fn parse(stream: &Blob, offset: usize) -> Parse<Self> {
        let header = stream
            .get(offset, HEADER_SIZE)
            .or(stream.get(offset, WORD_6_HEADER_SIZE))
            .ok_or(Malformed::OUT_OF_BOUNDS)?;
        let mut cursor = Cursor::new(&header);
        let (lcb, cb_header, mm) = (cursor.u32()? as usize, usize::from(cursor.u16()?), cursor.u16()?);
        let size = lcb.checked_sub(cb_header).filter(|_| cb_header >= HEADER_SIZE || cb_header == WORD_6_HEADER_SIZE);
        let size = size.ok_or(Malformed("has a header of the wrong size"))?;
        let data = slice_up_to(stream, offset + cb_header, size);
        cursor.skip(MFPF_REST)?;
        let inner_header = cursor.array()?;
        let (dxa_goal, dya_goal, mx, my) = (cursor.i16()?, cursor.i16()?, cursor.u16()?, cursor.u16()?);
        let (crop, _flags_and_bpp) = (short_rect(&mut cursor)?, cursor.u16()?);
        let mut side = || {
            if cb_header == WORD_6_HEADER_SIZE { cursor.u16().map(super::sprm::brc70_as_brc80) } else { cursor.array() }
                .map(brc80)
        };
        let borders = Borders { top: side()?, left: side()?, bottom: side()?, right: side()? };
        Ok(Self { mm, inner_header, dxa_goal, dya_goal, mx, my, crop, borders, is_cut: data.len() < size, data })
    }

    /// The picture of an object that keeps it in its own storage, as objects did before Word 97.
    pub fn of_object(storage: &Storage) -> Parse<Self> {
        const PIC: &str = "\u{3}PIC";
        const META: &str = "\u{3}META";
        const SIZE_OFFSET: usize = 0x14;
        const SCALE_OFFSET: usize = 0x2C;
        const MFPF_SIZE: usize = 8;
        let (pic, meta) = storage.stream(PIC).zip(storage.stream(META)).ok_or(Malformed::OUT_OF_BOUNDS)?;
        let pic = pic.get_up_to(0, HEADER_SIZE);
        let (mut size, mut scale) = (Cursor::at(&pic, SIZE_OFFSET)?, Cursor::at(&pic, SCALE_OFFSET)?);
        // The fields are those of a PICF, in 32 bits each.
        let short = |cursor: &mut Cursor| cursor.i32().map(|long| long as i16);
        let (mx, my) = (short(&mut scale)?.cast_unsigned(), short(&mut scale)?.cast_unsigned());
        let mut side = || short(&mut scale).map(i32::from);
        Ok(Self {
            mm: Cursor::new(&meta.get_up_to(0, MFPF_SIZE)).u16()?,
            inner_header: Default::default(),
            dxa_goal: short(&mut size)?,
            dya_goal: short(&mut size)?,
            mx,
            my,
            crop: Rectangle { left: side()?, top: side()?, right: side()?, bottom: side()? },
            borders: Borders::default(),
            data: slice_up_to(meta, MFPF_SIZE, usize::MAX),
            is_cut: false,
        })
    }

    /// With what the sprms of its character change.
    pub fn changed(mut self, changes: Option<&PictureChanges>) -> Self {
        if let Some(changes) = changes {
            if let Some(scale) = changes.scale {
                ([self.mx, self.my], self.crop) = scale;
            }
            self.borders.overlay(&changes.borders);
        }
        let Borders { top, left, bottom, right } = &mut self.borders;
        for side in [top, left, bottom, right] {
            side.take_if(|border| border.style == BorderStyle::None);
        }
        self
    }

    pub fn content(&self) -> Parse<PicfContent> {
        let name = || {
            let start = self.data.get_up_to(0, 1 + usize::from(u8::MAX));
            let mut cursor = Cursor::new(&start);
            let size = cursor.u8()?;
            Ok((terminated_ansi(cursor.take(size.into())?), cursor.position()))
        };
        match self.mm {
            _ if self.data.is_empty() => Ok(PicfContent::Nothing),
            MM_SHAPE => Ok(PicfContent::Shape(self.data.clone(), None)),
            MM_SHAPEFILE => {
                name().map(|(name, end)| PicfContent::Shape(slice_up_to(&self.data, end, usize::MAX), Some(name)))
            }
            MM_LINKED_FILE | MM_TIFF_FILE => name().map(|(name, _)| PicfContent::Link(name)),
            MM_BITMAP => self.bitmap().map(PicfContent::Picture),
            ..=MM_LAST_METAFILE => self.metafile().map(PicfContent::Picture),
            _ => Err(Malformed("is of no known type")),
        }
    }

    fn bitmap(&self) -> Parse<Picture> {
        let mut cursor = Cursor::new(&self.inner_header);
        let (_bm_type, width, height, bytes_per_row) = (cursor.u16()?, cursor.u16()?, cursor.u16()?, cursor.u16()?);
        let (1, bits_per_pixel @ (1 | 4 | 24 | 32)) = (cursor.u8()?, cursor.u8()?) else {
            return Err(Malformed("has colours that depend on the screen it was made on"));
        };
        let rows = PixelRows { width, height, bytes_per_row, bits_per_pixel };
        Ok(Picture { rows: Some(rows), ..Picture::new(PictureFormat::Dib, self.data.clone()) })
    }

    fn metafile(&self) -> Parse<Picture> {
        let metafile = Metafile {
            bounds: short_rect(&mut Cursor::new(&self.inner_header))?,
            width: i32::from(self.dxa_goal) * EMUS_PER_TWIP,
            height: i32::from(self.dya_goal) * EMUS_PER_TWIP,
            inflated_size: None,
        };
        let (format, data) = match self.macintosh_picture() {
            Some(pict) => (PictureFormat::Pict, pict),
            None => (PictureFormat::Wmf, self.data.clone()),
        };
        Ok(Picture { metafile: Some(metafile), ..Picture::new(format, data) })
    }

    /// On the Macintosh the metafile only draws a cross, and the real picture comes after it.
    fn macintosh_picture(&self) -> Option<Blob> {
        const WMF_SIZE_OFFSET: usize = 6;
        const PICT_VERSION_OFFSET: usize = 10;
        const PICT_VERSIONS: [&[u8]; 2] = [&[0x11, 0x01], &[0x00, 0x11]];
        let words = Cursor::new(&self.data.get(WMF_SIZE_OFFSET, size_of::<u32>())?).u32().ok()?;
        let rest = slice_up_to(&self.data, (words as usize).saturating_mul(2), usize::MAX);
        let is_pict = PICT_VERSIONS.contains(&&*rest.get(PICT_VERSION_OFFSET, 2)?);
        is_pict.then_some(rest)
    }
}

/// The width or the height of a picture, as a header gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub goal: i16,
    pub scale: u16,
    /// What is cut from its start and its end.
    pub crop: [i16; 2],
}

pub fn scaled(length: Twips, scale: u16) -> Twips {
    let full = i64::from(FULL_SCALE);
    ((i64::from(length.max(0)) * i64::from(scale) + full / 2) / full) as Twips
}

/// Adds a header and the OfficeArtInlineSpContainer that `shape` adds. `file` is what the picture links to.
pub fn write<T>(
    out: &mut Vec<u8>,
    [x, y]: [Extent; 2],
    borders: &Borders,
    file: Option<&[u8]>,
    shape: impl FnOnce(&mut Vec<u8>) -> T,
) -> T {
    let start = out.len();
    out.extend([0, 0, HEADER_SIZE as u16, file.map_or(MM_SHAPE, |_| MM_SHAPEFILE)].map(u16::to_le_bytes).concat());
    out.resize(out.len() + MFPF_REST + size_of::<InnerHeader>(), 0);
    let ([left, right], [top, bottom], flags_and_bpp) = (x.crop, y.crop, 0);
    let fields =
        [x.goal, y.goal, x.scale.cast_signed(), y.scale.cast_signed(), left, top, right, bottom, flags_and_bpp];
    out.extend(fields.map(i16::to_le_bytes).as_flattened());
    for side in [borders.top, borders.left, borders.bottom, borders.right] {
        out.extend(side.map(super::sprm::encode::brc80).unwrap_or_default());
    }
    out.resize(start + HEADER_SIZE, 0);
    if let Some(file) = file {
        let size = u8::try_from(file.len()).unwrap_or(u8::MAX);
        out.push(size);
        out.extend(&file[..size.into()]);
    }
    let result = shape(out);
    let lcb = (out.len() - start) as u32;
    out[start..][..size_of::<u32>()].copy_from_slice(&lcb.to_le_bytes());
    result
}

fn short_rect(cursor: &mut Cursor) -> Parse<Rectangle> {
    let mut side = || cursor.i16().map(i32::from);
    Ok(Rectangle { left: side()?, top: side()?, right: side()?, bottom: side()? })
}

/// A Brc80 is read as the operand of a border sprm is. `None` for no line.
fn brc80(bytes: [u8; 4]) -> Option<Border> {
    if bytes == [0; 4] {
        return None;
    }
    let mut paragraph = Paragraph::default();
    paragraph.apply(&[&(ParagraphSprm::PBrcTop80 as u16).to_le_bytes()[..], &bytes].concat()).ok()?;
    paragraph.finish(&Styles::default()).borders.top.filter(|border| border.style != BorderStyle::None)
}
