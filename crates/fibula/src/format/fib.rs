//! The File Information Block, which says where everything else is (MS-DOC 2.5).

use std::ops::Range;

use super::{Cp, Fc, Pair};
use crate::base::{Cursor, Malformed, Parse};

/// More than any version of the FIB takes.
pub const LARGEST_FIB: usize = 4096;

/// The start of the FIB, which is never encrypted (2.5.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FibBase {
    pub w_ident: u16,
    pub n_fib: u16,
    pub n_product: u16,
    pub lid: u16,
    pub pn_next: u16,
    pub flags: u16,
    pub n_fib_back: u16,
    pub l_key: u32,
    pub envr: u8,
    pub more_flags: u8,
    pub chse: u16,
    pub chse_tables: u16,
    pub fc_min: Fc,
    pub fc_mac: Fc,
}

impl FibBase {
    /// The lowest `nFib` with the layout of Word 97; its betas have numbers below the 0xC1 of the release.
    pub const FIRST_WORD_97: u16 = 0x6A;
    pub const WORD_97: u16 = 0xC1;
    pub const W_IDENT: u16 = 0xA5EC;
    pub const N_FIB_BACK: u16 = 0xBF;
    pub const F_DOT: u16 = 0x0001;
    pub const F_GLSY: u16 = 0x0002;
    pub const F_HAS_PIC: u16 = 0x0008;
    /// All of its bits are set since Word 2000.
    pub const C_QUICK_SAVES: u16 = 0x00F0;
    pub const F_ENCRYPTED: u16 = 0x0100;
    pub const F_EXT_CHAR: u16 = 0x1000;
    pub const F_WHICH_TBL_STM: u16 = 0x0200;
    pub const F_READ_ONLY_RECOMMENDED: u16 = 0x0400;
    pub const F_WRITE_RESERVATION: u16 = 0x0800;

    pub fn parse(cursor: &mut Cursor) -> Parse<Self> {
        Ok(Self {
            w_ident: cursor.u16()?,
            n_fib: cursor.u16()?,
            n_product: cursor.u16()?,
            lid: cursor.u16()?,
            pn_next: cursor.u16()?,
            flags: cursor.u16()?,
            n_fib_back: cursor.u16()?,
            l_key: cursor.u32()?,
            envr: cursor.u8()?,
            more_flags: cursor.u8()?,
            chse: cursor.u16()?,
            chse_tables: cursor.u16()?,
            fc_min: Fc(cursor.u32()?),
            fc_mac: Fc(cursor.u32()?),
        })
    }

    fn to_bytes(self) -> Vec<u8> {
        let words = [self.w_ident, self.n_fib, self.n_product, self.lid, self.pn_next, self.flags, self.n_fib_back];
        let mut out = words.map(u16::to_le_bytes).concat();
        out.extend(self.l_key.to_le_bytes());
        out.extend([self.envr, self.more_flags]);
        out.extend([self.chse, self.chse_tables].map(u16::to_le_bytes).as_flattened());
        out.extend([self.fc_min.0, self.fc_mac.0].map(u32::to_le_bytes).as_flattened());
        out
    }

    pub fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    pub fn table_stream(&self) -> &'static str {
        if self.has(Self::F_WHICH_TBL_STM) { "1Table" } else { "0Table" }
    }
}

/// The parts of the text, in their order (2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Main,
    Footnotes,
    Headers,
    /// The slot before it held macros, and is empty since Word 97.
    Comments = 4,
    Endnotes,
    TextBoxes,
    HeaderTextBoxes,
}

impl Part {
    pub const COUNT: usize = 8;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FcLcb {
    pub fc: Fc,
    pub lcb: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fib {
    pub base: FibBase,
    /// The version (2.5.14).
    pub n_fib: u16,
    pub lid_fe: u16,
    pub cb_mac: u32,
    /// The length of each [`Part`].
    pub ccp: [u32; Part::COUNT],
    /// In the order of [`Pair::ALL`]; older versions have fewer.
    pub pairs: Vec<FcLcb>,
}

impl Fib {
    const WORDS_BEFORE_LID_FE: usize = 13;
    const LONGS_BETWEEN_CB_MAC_AND_CCP: usize = 2;

    const LONGS: usize = 22;
    const NEW_WORDS_OF_2007: usize = 5;
    pub const WORD_2007: u16 = 0x0112;

    /// In the layout of Word 2007, which has every [`Pair`].
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = self.base.to_bytes();
        let mut array = |count: usize, bytes: &[u8]| out.extend([&(count as u16).to_le_bytes(), bytes].concat());
        let mut words = [0; Self::WORDS_BEFORE_LID_FE + 1];
        words[Self::WORDS_BEFORE_LID_FE] = self.lid_fe;
        array(words.len(), words.map(u16::to_le_bytes).as_flattened());
        let mut longs = [0; Self::LONGS];
        longs[0] = self.cb_mac;
        longs[1 + Self::LONGS_BETWEEN_CB_MAC_AND_CCP..][..Part::COUNT].copy_from_slice(&self.ccp);
        array(longs.len(), longs.map(u32::to_le_bytes).as_flattened());
        let pairs = self.pairs.iter().flat_map(|pair| [pair.fc.0, pair.lcb]).flat_map(u32::to_le_bytes);
        array(self.pairs.len(), &pairs.collect::<Vec<_>>());
        let mut new_words = [0; Self::NEW_WORDS_OF_2007];
        new_words[0] = self.n_fib;
        array(new_words.len(), new_words.map(u16::to_le_bytes).as_flattened());
        out
    }

    /// Each array is sized by its own count, whatever the version says (2.5.15).
    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let base = FibBase::parse(&mut cursor)?;
        let mut array = |size: usize| cursor.u16().and_then(|count| cursor.take(usize::from(count) * size));
        let words = array(size_of::<u16>())?;
        let mut longs = Cursor::new(array(size_of::<u32>())?);
        let mut pair_bytes = Cursor::new(array(size_of::<u64>())?);
        let n_fib_new = array(size_of::<u16>()).and_then(|new| Cursor::new(new).u16());

        let lid_fe = Cursor::at(words, Self::WORDS_BEFORE_LID_FE * size_of::<u16>()).and_then(|mut at| at.u16());
        let cb_mac = longs.u32()?;
        longs.skip(Self::LONGS_BETWEEN_CB_MAC_AND_CCP * size_of::<u32>())?;
        let mut ccp = [0; Part::COUNT];
        for length in &mut ccp {
            *length = u32::try_from(longs.i32()?).map_err(|_| Malformed("gives a part a negative length"))?;
        }
        let mut pairs = Vec::with_capacity(Pair::ALL.len());
        while !pair_bytes.is_empty() {
            pairs.push(FcLcb { fc: Fc(pair_bytes.u32()?), lcb: pair_bytes.u32()? });
        }
        Ok(Self { base, n_fib: n_fib_new.unwrap_or(base.n_fib), lid_fe: lid_fe.unwrap_or(0), cb_mac, ccp, pairs })
    }

    /// Empty when this version has no such pair.
    pub fn pair(&self, pair: Pair) -> FcLcb {
        self.pairs.get(pair as usize).copied().unwrap_or_default()
    }

    pub fn part(&self, part: Part) -> Range<Cp> {
        let start = self.ccp[..part as usize].iter().fold(Cp(0), |cp, &length| cp.plus(length));
        start..start.plus(self.ccp[part as usize])
    }
}
