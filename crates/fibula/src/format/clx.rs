//! The piece table, which says where in the stream each stretch of text is (MS-DOC 2.9.38).

use std::ops::Range;

use super::plc::Plc;
use super::{Cp, Fc};
use crate::base::{Cursor, Malformed, Parse};

const CLXT_PRC: u8 = 1;
const CLXT_PCDT: u8 = 2;

#[derive(Clone, Debug, Default)]
pub struct Clx<'a> {
    /// The property lists that a [`Prm::Complex`] picks from.
    pub grpprls: Vec<&'a [u8]>,
    pub pcds: Vec<Pcd>,
}

/// A piece (2.9.177).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pcd {
    pub cps: Range<Cp>,
    pub fc: Fc,
    /// One byte a character, and not two.
    pub compressed: bool,
    pub prm: Prm,
}

/// The formatting that a fast save lays over a piece (2.9.214).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Prm {
    Single { isprm: u8, val: u8 },
    Complex { igrpprl: u16 },
}

impl Prm {
    pub const NONE: Self = Self::Single { isprm: 0, val: 0 };
    const F_COMPLEX: u16 = 1;

    fn to_bits(self) -> u16 {
        match self {
            Self::Single { isprm, val } => u16::from_le_bytes([isprm << 1, val]),
            Self::Complex { igrpprl } => igrpprl << 1 | Self::F_COMPLEX,
        }
    }

    fn from_bits(bits: u16) -> Self {
        let [low, val] = bits.to_le_bytes();
        if bits & Self::F_COMPLEX == 0 {
            Self::Single { isprm: low >> 1, val }
        } else {
            Self::Complex { igrpprl: bits >> 1 }
        }
    }
}

impl Pcd {
    pub const SIZE: usize = 8;
    const F_COMPRESSED: u32 = 1 << 30;

    fn parse((cps, bytes): (Range<Cp>, &[u8])) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let _flags = cursor.u16()?;
        let bits = cursor.u32()?;
        let compressed = bits & Self::F_COMPRESSED != 0;
        // A compressed piece stores twice its offset (2.9.73).
        let fc = Fc((bits & (Self::F_COMPRESSED - 1)) >> u32::from(compressed));
        Ok(Self { cps, fc, compressed, prm: Prm::from_bits(cursor.u16()?) })
    }
}

impl<'a> Clx<'a> {
    /// The size of the piece table that `bytes` seem to start with, if it has no property lists.
    pub fn size_of_bare(bytes: &[u8]) -> Option<usize> {
        let mut cursor = Cursor::new(bytes.strip_prefix(&[CLXT_PCDT])?);
        let size = cursor.u32().ok()? as usize;
        let entries = cursor.take(size).ok()?.strip_prefix(&0u32.to_le_bytes())?;
        (!entries.is_empty() && entries.len() % (size_of::<u32>() + Pcd::SIZE) == 0).then(|| 1 + cursor.position())
    }

    /// Each piece has to start where the one before it ends.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Vec::new();
        for grpprl in &self.grpprls {
            let grpprl = &grpprl[..grpprl.len().min(u16::MAX.into())];
            out.push(CLXT_PRC);
            out.extend((grpprl.len() as u16).to_le_bytes());
            out.extend(grpprl);
        }
        let cps = self.pcds.iter().map(|pcd| pcd.cps.start).chain(self.pcds.last().map(|last| last.cps.end));
        let mut plc: Vec<u8> = cps.flat_map(|cp| cp.0.to_le_bytes()).collect();
        for pcd in &self.pcds {
            let fc = if pcd.compressed { pcd.fc.0 << 1 | Pcd::F_COMPRESSED } else { pcd.fc.0 };
            plc.extend([0, 0].into_iter().chain(fc.to_le_bytes()).chain(pcd.prm.to_bits().to_le_bytes()));
        }
        out.push(CLXT_PCDT);
        out.extend((plc.len() as u32).to_le_bytes());
        out.extend(plc);
        out
    }

    pub fn parse(bytes: &'a [u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let mut grpprls = Vec::new();
        loop {
            match cursor.u8()? {
                CLXT_PRC => {
                    let size = cursor.u16()?;
                    grpprls.push(cursor.take(size.into())?);
                }
                CLXT_PCDT => {
                    let size = cursor.u32()?;
                    let plc = Plc::parse(cursor.take(size as usize)?, Pcd::SIZE)?;
                    return Ok(Self { grpprls, pcds: plc.iter().map(Pcd::parse).collect::<Parse<_>>()? });
                }
                _ => return Err(Malformed("has a block of an unknown kind")),
            }
        }
    }
}
