//! The customizations of commands: a Tcg (MS-DOC 2.9.315).

use super::sttb;
use crate::base::{Cursor, Malformed, Parse};

const PLF_MCD: u8 = 0x01;
const PLF_ACD: u8 = 0x02;
const PLF_KME: u8 = 0x03;
const PLF_KME_INVALID: u8 = 0x04;
const TCG_STTBF: u8 = 0x10;
const MACRO_NAMES: u8 = 0x11;
const CTB_WRAPPER: u8 = 0x12;
const TERMINATOR: u8 = 0x40;
const MCD_SIZE: usize = 24;
const ACD_SIZE: usize = 4;
const KME_SIZE: usize = 14;

#[derive(Default)]
pub struct Tcg {
    pub keys: Vec<Kme>,
    pub macro_names: Vec<String>,
    pub has_toolbars: bool,
}

/// The one or two keys of a shortcut (2.9.125).
pub struct Kme(pub Kcm, pub Option<Kcm>);

/// A virtual key code with its modifiers.
#[derive(Clone, Copy)]
pub struct Kcm(pub u16);

impl Kcm {
    const NONE: u16 = 0x00FF;
    pub const SHIFT: u16 = 0x0100;
    pub const CONTROL: u16 = 0x0200;
    pub const ALT: u16 = 0x0400;
}

impl Tcg {
    pub fn parse(bytes: &[u8]) -> Parse<Self> {
        let mut tcg = Self::default();
        let mut cursor = Cursor::new(bytes.get(size_of::<u8>()..).unwrap_or_default());
        while !cursor.is_empty() {
            match cursor.u8()? {
                PLF_MCD => _ = array(&mut cursor, MCD_SIZE)?,
                PLF_ACD => _ = array(&mut cursor, ACD_SIZE)?,
                PLF_KME_INVALID => _ = array(&mut cursor, KME_SIZE)?,
                PLF_KME => {
                    for kme in array(&mut cursor, KME_SIZE)?.chunks(KME_SIZE) {
                        let mut kme = Cursor::new(kme);
                        let (_reserved, kcm1, kcm2) = (kme.u32()?, kme.u16()?, kme.u16()?);
                        tcg.keys.push(Kme(Kcm(kcm1), (kcm2 != Kcm::NONE).then_some(Kcm(kcm2))));
                    }
                }
                TCG_STTBF => {
                    // Three words of header, then each string with its count.
                    let units = |entry: &sttb::SttbEntry| 1 + entry.text.encode_utf16().count();
                    let entries = sttb::parse(cursor.rest())?;
                    let size = entries.iter().map(|entry| units(entry) * size_of::<u16>() + entry.extra.len());
                    cursor.skip(size_of::<[u16; 3]>() + size.sum::<usize>())?;
                }
                MACRO_NAMES => {
                    for _ in 0..cursor.u16()? {
                        let (_ibst, name, _terminator) = (cursor.u16()?, cursor.counted_utf16()?, cursor.u16()?);
                        tcg.macro_names.push(name);
                    }
                }
                // Word writes the toolbars last.
                CTB_WRAPPER => return Ok(Self { has_toolbars: true, ..tcg }),
                TERMINATOR => break,
                _ => return Err(Malformed("has a block of an unknown kind")),
            }
        }
        Ok(tcg)
    }
}

fn array<'a>(cursor: &mut Cursor<'a>, element_size: usize) -> Parse<&'a [u8]> {
    let count = cursor.u32()? as usize;
    cursor.take(count.saturating_mul(element_size))
}
