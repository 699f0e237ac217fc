//! Where each section's properties are (MS-DOC 2.8.26, 2.9.243, 2.9.245).

use std::borrow::Cow;

use super::plc::Plc;
use super::{Cp, Fc};
use crate::base::{Blob, Cursor, Malformed, Parse};

const NO_SEPX: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sed {
    pub cp_end: Cp,
    pub fc_sepx: Option<Fc>,
}

impl Sed {
    pub const SIZE: usize = 12;

    /// The bytes of a Sed.
    pub fn element(fc_sepx: Option<Fc>) -> Vec<u8> {
        [&[0, 0][..], &fc_sepx.map_or(NO_SEPX, |fc| fc.0).to_le_bytes(), &[0, 0], &NO_SEPX.to_le_bytes()].concat()
    }

    pub fn parse_all(plcf_sed: &[u8]) -> Parse<Vec<Self>> {
        let parse = |(cps, bytes): (std::ops::Range<Cp>, _)| {
            let mut cursor = Cursor::new(bytes);
            let _fn = cursor.u16()?;
            Ok(Self { cp_end: cps.end, fc_sepx: Some(cursor.u32()?).filter(|&fc| fc != NO_SEPX).map(Fc) })
        };
        Plc::parse(plcf_sed, Self::SIZE)?.iter().map(parse).collect()
    }

    pub fn grpprl<'a>(&self, word_document: &'a Blob) -> Parse<Cow<'a, [u8]>> {
        let Some(fc) = self.fc_sepx else { return Ok(Cow::default()) };
        let size = Cursor::new(&word_document.get_up_to(fc.offset(), size_of::<u16>())).u16()?;
        word_document.get(fc.offset() + size_of::<u16>(), size.into()).ok_or(Malformed::TRUNCATED)
    }
}
