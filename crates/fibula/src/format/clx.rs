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

/// The byte that a compressed piece has for a character (2.9.73), which is Windows-1252 as it was before the euro.
pub fn compress(unit: u16) -> Option<u8> {
    #[rustfmt::skip]
    const MAPPED: [(u16, u8); 24] = [
        (0x201A, 0x82), (0x0192, 0x83), (0x201E, 0x84), (0x2026, 0x85), (0x2020, 0x86), (0x2021, 0x87), (0x02C6, 0x88),
        (0x2030, 0x89), (0x0160, 0x8A), (0x2039, 0x8B), (0x0152, 0x8C), (0x2018, 0x91), (0x2019, 0x92), (0x201C, 0x93),
        (0x201D, 0x94), (0x2022, 0x95), (0x2013, 0x96), (0x2014, 0x97), (0x02DC, 0x98), (0x2122, 0x99), (0x0161, 0x9A),
        (0x203A, 0x9B), (0x0153, 0x9C), (0x0178, 0x9F),
    ];
    match u8::try_from(unit) {
        Ok(byte) => Some(byte).filter(|&byte| byte.is_ascii() || !char::from(byte).is_control()),
        Err(_) => MAPPED.iter().find(|&&(mapped, _)| mapped == unit).map(|&(_, byte)| byte),
    }
}
