//! The records that all of Office Art is made of (MS-ODRAW 2.2.1).

use crate::base::{Blob, Cursor, Malformed, Parse};
use crate::model::Rectangle;

pub const DGG_CONTAINER: u16 = 0xF000;
pub const B_STORE_CONTAINER: u16 = 0xF001;
pub const DG_CONTAINER: u16 = 0xF002;
pub const SPGR_CONTAINER: u16 = 0xF003;
pub const SP_CONTAINER: u16 = 0xF004;
pub const SOLVER_CONTAINER: u16 = 0xF005;
pub const FDGG_BLOCK: u16 = 0xF006;
pub const FBSE: u16 = 0xF007;
pub const FDG: u16 = 0xF008;
pub const FSPGR: u16 = 0xF009;
pub const FSP: u16 = 0xF00A;
pub const FOPT: u16 = 0xF00B;
pub const CLIENT_TEXTBOX: u16 = 0xF00D;
pub const CHILD_ANCHOR: u16 = 0xF00F;
pub const CLIENT_ANCHOR: u16 = 0xF010;
pub const CLIENT_DATA: u16 = 0xF011;
pub const SECONDARY_FOPT: u16 = 0xF121;
pub const TERTIARY_FOPT: u16 = 0xF122;

pub const HEADER_SIZE: usize = 8;
const REC_VER_BITS: u32 = 4;

/// The name of a type of record.
pub fn name(rec_type: u16) -> Option<&'static str> {
    Some(match rec_type {
        DGG_CONTAINER => "OfficeArtDggContainer",
        B_STORE_CONTAINER => "OfficeArtBStoreContainer",
        DG_CONTAINER => "OfficeArtDgContainer",
        SPGR_CONTAINER => "OfficeArtSpgrContainer",
        SP_CONTAINER => "OfficeArtSpContainer",
        SOLVER_CONTAINER => "OfficeArtSolverContainer",
        FDGG_BLOCK => "OfficeArtFDGGBlock",
        FBSE => "OfficeArtFBSE",
        FDG => "OfficeArtFDG",
        FSPGR => "OfficeArtFSPGR",
        FSP => "OfficeArtFSP",
        FOPT => "OfficeArtFOPT",
        CLIENT_TEXTBOX => "OfficeArtClientTextbox",
        CHILD_ANCHOR => "OfficeArtChildAnchor",
        CLIENT_ANCHOR => "OfficeArtClientAnchor",
        CLIENT_DATA => "OfficeArtClientData",
        0xF012 => "OfficeArtFConnectorRule",
        0xF014 => "OfficeArtFArcRule",
        0xF017 => "OfficeArtFCalloutRule",
        0xF118 => "OfficeArtFRITContainer",
        0xF11A => "OfficeArtColorMRUContainer",
        0xF11D => "OfficeArtFPSPL",
        0xF11E => "OfficeArtSplitMenuColorContainer",
        SECONDARY_FOPT => "OfficeArtSecondaryFOPT",
        TERTIARY_FOPT => "OfficeArtTertiaryFOPT",
        _ => return None,
    })
}

#[derive(Clone, Debug)]
pub struct Record {
    pub rec_type: u16,
    pub rec_instance: u16,
    pub body: Blob,
    /// Whether `body` is shorter than the header says, because what holds the record ends first.
    pub is_cut: bool,
}

impl Record {
    pub fn at(bytes: &Blob, offset: usize) -> Parse<Self> {
        let header = bytes.get(offset, HEADER_SIZE).ok_or(Malformed::TRUNCATED)?;
        let mut header = Cursor::new(&header);
        let (rec_instance, rec_type, rec_len) = (header.u16()? >> REC_VER_BITS, header.u16()?, header.u32()? as usize);
        let body = slice_up_to(bytes, offset + HEADER_SIZE, rec_len);
        Ok(Self { rec_type, rec_instance, is_cut: body.len() < rec_len, body })
    }

    /// With the header.
    pub fn size(&self) -> usize {
        HEADER_SIZE + self.body.len()
    }

    pub fn children(&self) -> Records {
        Records::new(self.body.clone())
    }
}

/// Records that follow one another.
pub struct Records {
    bytes: Blob,
    offset: usize,
}

impl Records {
    pub fn new(bytes: Blob) -> Self {
        Self { bytes, offset: 0 }
    }
}

impl Iterator for Records {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        let record = Record::at(&self.bytes, self.offset).ok()?;
        self.offset += record.size();
        Some(record)
    }
}

/// What there is of `len` bytes from `offset`.
pub fn slice_up_to(bytes: &Blob, offset: usize, len: usize) -> Blob {
    bytes.slice(offset, len.min(bytes.len().saturating_sub(offset))).unwrap_or_default()
}

pub fn rect(cursor: &mut Cursor) -> Parse<Rectangle> {
    Ok(Rectangle { left: cursor.i32()?, top: cursor.i32()?, right: cursor.i32()?, bottom: cursor.i32()? })
}

/// The sides in the order that [`rect`] reads them.
pub fn sides(rectangle: Rectangle) -> [u32; 4] {
    [rectangle.left, rectangle.top, rectangle.right, rectangle.bottom].map(i32::cast_unsigned)
}

pub fn put(out: &mut Vec<u8>, fields: &[u32]) {
    out.extend(fields.iter().flat_map(|field| field.to_le_bytes()));
}

/// Adds a record whose body `body` adds.
pub fn write<T>(out: &mut Vec<u8>, rec_type: u16, rec_instance: u16, body: impl FnOnce(&mut Vec<u8>) -> T) -> T {
    let rec_ver = match rec_type {
        DGG_CONTAINER..=SOLVER_CONTAINER => 0xF,
        FOPT | SECONDARY_FOPT | TERTIARY_FOPT => 3,
        FBSE | FSP => 2,
        FSPGR => 1,
        _ => 0,
    };
    out.extend([rec_instance << REC_VER_BITS | rec_ver, rec_type, 0, 0].map(u16::to_le_bytes).as_flattened());
    let start = out.len();
    let result = body(out);
    let rec_len = (out.len() - start) as u32;
    out[start - size_of::<u32>()..start].copy_from_slice(&rec_len.to_le_bytes());
    result
}

/// Adds a record of 32-bit fields.
pub fn write_fields(out: &mut Vec<u8>, rec_type: u16, rec_instance: u16, fields: &[u32]) {
    write(out, rec_type, rec_instance, |out| put(out, fields));
}

/// The identity of a shape (2.2.40).
#[derive(Clone, Copy, Debug, Default)]
pub struct Fsp {
    pub spid: u32,
    pub flags: u32,
}

impl Fsp {
    pub const F_GROUP: u32 = 0x001;
    pub const F_CHILD: u32 = 0x002;
    pub const F_PATRIARCH: u32 = 0x004;
    pub const F_DELETED: u32 = 0x008;
    pub const F_OLE_SHAPE: u32 = 0x010;
    pub const F_FLIP_H: u32 = 0x040;
    pub const F_FLIP_V: u32 = 0x080;
    pub const F_CONNECTOR: u32 = 0x100;
    pub const F_HAVE_ANCHOR: u32 = 0x200;
    pub const F_BACKGROUND: u32 = 0x400;
    pub const F_HAVE_SPT: u32 = 0x800;

    pub fn parse(record: &Record) -> Parse<Self> {
        let bytes = record.body.get_up_to(0, size_of::<Self>());
        let mut cursor = Cursor::new(&bytes);
        Ok(Self { spid: cursor.u32()?, flags: cursor.u32()? })
    }

    /// That of a shape's container, or of the shape that stands for a group's container.
    pub fn of(container: &Record) -> Option<Self> {
        let own = match container.rec_type {
            SP_CONTAINER => container,
            SPGR_CONTAINER => &container.children().next()?,
            _ => return None,
        };
        Self::parse(&own.children().find(|record| record.rec_type == FSP)?).ok()
    }

    pub fn has(self, flag: u32) -> bool {
        self.flags & flag != 0
    }
}
