//! The list tables: PlfLst with its LVLs, and PlfLfo (MS-DOC 2.9.201 and 2.9.200).

use super::sprm::{bits, flags, vocabulary};
use super::stsh::ISTD_NIL;
use super::sttb::{prefix, push_words};
use crate::base::{Cursor, Parse};
use crate::model::{LabelPart, LegacyLabel, LevelOverride, ListLevel, Lists, NumberFormat, StyleId, Vocabulary};

// LSTF (2.9.147)
const F_SIMPLE_LIST: u8 = 0x01;
const F_HYBRID: u8 = 0x10;

// LVLF (2.9.150). Only the Word 97 specification has `fWord6` and the two distances that go with it.
const JC: u16 = 0x03;
const F_LEGAL: u8 = 0x04;
const F_NO_RESTART: u8 = 0x08;
const F_WORD6: u8 = 0x40;
const F_TENTATIVE: u8 = 0x80;

// LFOLVL (2.9.133)
const I_LVL: u8 = 0x0F;
const F_START_AT: u8 = 0x10;
const F_FORMATTING: u8 = 0x20;

#[derive(Clone, Debug)]
pub struct Lstf {
    pub lsid: u32,
    pub tplc: u32,
    pub rgistd_para: [Option<StyleId>; Lists::LEVELS],
    pub level_count: usize,
    pub is_hybrid: bool,
}

impl Lstf {
    /// The PlfLst. The LVLs of each list follow it.
    pub fn parse_all(cursor: &mut Cursor) -> Parse<Vec<Self>> {
        (0..cursor.u16()?).map(|_| Self::parse(cursor)).collect()
    }

    fn parse(cursor: &mut Cursor) -> Parse<Self> {
        let (lsid, tplc) = (cursor.u32()?, cursor.u32()?);
        let mut rgistd_para = [None; Lists::LEVELS];
        for style in &mut rgistd_para {
            *style = Some(cursor.u16()?).filter(|&istd| istd < ISTD_NIL).map(StyleId);
        }
        let [flags, _grfhic] = cursor.array()?;
        let level_count = if flags & F_SIMPLE_LIST != 0 { 1 } else { Lists::LEVELS };
        Ok(Self { lsid, tplc, rgistd_para, level_count, is_hybrid: flags & F_HYBRID != 0 })
    }
}

#[derive(Clone, Debug)]
pub struct Lvl<'a> {
    i_start_at: i32,
    nfc: u8,
    flags: u8,
    rgbxch_nums: [u8; Lists::LEVELS],
    ixch_follow: u8,
    legacy: LegacyLabel,
    ilvl_restart_lim: u8,
    pub papx: &'a [u8],
    pub chpx: &'a [u8],
    xst: &'a [u8],
}

impl<'a> Lvl<'a> {
    #[inline]
    pub fn parse(cursor: &mut Cursor<'a>) -> Parse<Self> {
        let (i_start_at, [nfc, flags]) = (cursor.i32()?, cursor.array()?);
        let (rgbxch_nums, ixch_follow) = (cursor.array()?, cursor.u8()?);
        let legacy = LegacyLabel { space: cursor.i32()?, indent: cursor.i32()? };
        let [chpx_size, papx_size, ilvl_restart_lim, _grfhic] = cursor.array()?;
        let (papx, chpx) = (cursor.take(papx_size.into())?, cursor.take(chpx_size.into())?);
        let length = usize::from(cursor.u16()?);
        let xst = cursor.take(length * size_of::<u16>())?;
        Ok(Self { i_start_at, nfc, flags, rgbxch_nums, ixch_follow, legacy, ilvl_restart_lim, papx, chpx, xst })
    }

    /// Without its style and formats.
    #[inline]
    pub fn level(&self) -> ListLevel {
        let (number_format, flags) = (vocabulary(self.nfc), self.flags);
        let placeholders = if number_format == NumberFormat::Bullet { [0; _] } else { self.rgbxch_nums };
        ListLevel {
            start: self.i_start_at,
            number_format,
            label: label(self.xst, placeholders),
            alignment: vocabulary(bits(flags, JC)),
            follower: vocabulary(self.ixch_follow),
            legal: flags & F_LEGAL != 0,
            restart_above: (flags & F_NO_RESTART != 0).then_some(self.ilvl_restart_lim),
            tentative: flags & F_TENTATIVE != 0,
            legacy: (flags & F_WORD6 != 0).then_some(self.legacy),
            ..ListLevel::default()
        }
    }
}

/// Splits the number text at its placeholders, whose places count UTF-16 units from 1 and end with a zero.
fn label(xst: &[u8], placeholders: [u8; Lists::LEVELS]) -> Vec<LabelPart> {
    let is_placeholder = |place| placeholders.iter().take_while(|&&at| at != 0).any(|&at| usize::from(at) == place);
    let mut parts = Vec::new();
    let mut place = 1;
    for c in char::decode_utf16(xst.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit))) {
        let c = c.unwrap_or(char::REPLACEMENT_CHARACTER);
        if (c as usize) < Lists::LEVELS && is_placeholder(place) {
            parts.push(LabelPart::Number(c as u8));
        } else if c >= ' ' || c == '\t' {
            match parts.last_mut() {
                Some(LabelPart::Text(text)) => text.push(c),
                _ => parts.push(LabelPart::Text(c.into())),
            }
        }
        place += c.len_utf16();
    }
    parts
}

#[derive(Clone, Copy, Debug)]
pub struct Lfo {
    pub lsid: u32,
    clfolvl: u8,
}

#[derive(Clone, Debug)]
pub struct LfoLvl<'a> {
    pub i_lvl: u8,
    pub start_at: Option<i32>,
    pub lvl: Option<Lvl<'a>>,
}

impl Lfo {
    /// The `rgLfo` of the PlfLfo. The LFOData of each follows it.
    pub fn parse_all(cursor: &mut Cursor) -> Parse<Vec<Self>> {
        let count = cursor.u32()?;
        let mut lfo = || {
            let (lsid, _unused, [clfolvl, _field, _grfhic, _]) = (cursor.u32()?, cursor.u64()?, cursor.array()?);
            Ok(Self { lsid, clfolvl })
        };
        (0..count).map(|_| lfo()).collect()
    }

    /// Its LFOData (2.9.132), which some writers leave out when no list after it overrides a level.
    pub fn parse_data<'a>(self, cursor: &mut Cursor<'a>) -> Parse<Vec<LfoLvl<'a>>> {
        let _first_paragraph = cursor.u32();
        let mut lfo_lvl = || {
            let (start, [flags, _, _, _]) = (cursor.i32()?, cursor.array()?);
            let lvl = (flags & F_FORMATTING != 0).then(|| Lvl::parse(cursor)).transpose()?;
            let start_at = (flags & F_START_AT != 0).then(|| lvl.as_ref().map_or(start, |lvl| lvl.i_start_at));
            Ok(LfoLvl { i_lvl: flags & I_LVL, start_at, lvl })
        };
        (0..self.clfolvl).map(|_| lfo_lvl()).collect()
    }
}

pub const MOST_LSTFS: usize = 0x7FFF;
/// The largest ilfo that stands for an LFO.
pub const MOST_LFOS: usize = 0x07FE;
pub const LARGEST_START: i32 = 0x7FFF;
pub const NO_LSID: u32 = u32::MAX;
const NO_CP: u32 = u32::MAX;
/// The place of a placeholder has 8 bits.
const LONGEST_XST: usize = u8::MAX as usize;

impl Lstf {
    pub fn write(&self, out: &mut Vec<u8>) {
        out.extend([self.lsid, self.tplc].into_iter().flat_map(u32::to_le_bytes));
        push_words(out, self.rgistd_para.map(|style| style.map_or(ISTD_NIL, |style| style.0)));
        out.extend([flags([(self.level_count == 1, F_SIMPLE_LIST), (self.is_hybrid, F_HYBRID)]), 0]);
    }
}

/// Adds an LVL, whose grpprls have 255 bytes at most. Tells whether it holds the whole label.
pub fn write_lvl(level: &ListLevel, ilvl: u8, papx: &[u8], chpx: &[u8], out: &mut Vec<u8>) -> bool {
    let (mut xst, mut places, mut is_whole) = (Vec::new(), Vec::new(), true);
    let most_places = if level.number_format == NumberFormat::Bullet { 0 } else { usize::from(ilvl) + 1 };
    for part in &level.label {
        match *part {
            LabelPart::Text(ref text) => {
                let kept = prefix(text, LONGEST_XST - xst.len());
                xst.extend(kept.encode_utf16());
                is_whole &= kept.len() == text.len();
            }
            LabelPart::Number(of) if of <= ilvl && places.len() < most_places && xst.len() < LONGEST_XST => {
                xst.push(of.into());
                places.push(xst.len() as u8);
            }
            LabelPart::Number(_) => is_whole = false,
        }
    }
    places.resize(Lists::LEVELS, 0);
    let jc = Some(level.alignment.code()).filter(|&jc| jc <= JC).unwrap_or(0) as u8;
    let others = flags([
        (level.legal, F_LEGAL),
        (level.restart_above.is_some(), F_NO_RESTART),
        (level.legacy.is_some(), F_WORD6),
        (level.tentative, F_TENTATIVE),
    ]);
    let legacy = level.legacy.unwrap_or_default();
    out.extend(level.start.clamp(0, LARGEST_START).to_le_bytes());
    out.extend([level.number_format.code() as u8, jc | others]);
    out.extend(places);
    out.push(level.follower.code() as u8);
    out.extend([legacy.space, legacy.indent].into_iter().flat_map(i32::to_le_bytes));
    out.extend([chpx.len() as u8, papx.len() as u8, level.restart_above.unwrap_or(0).min(ilvl), 0]);
    out.extend(papx.iter().chain(chpx));
    push_words(out, [xst.len() as u16].into_iter().chain(xst));
    is_whole
}

/// Adds an LFO to `rg_lfo`, and to `rg_lfo_data` what comes before its LFOLVLs.
pub fn write_lfo(lsid: u32, clfolvl: u8, rg_lfo: &mut Vec<u8>, rg_lfo_data: &mut Vec<u8>) {
    rg_lfo.extend([lsid, 0, 0, clfolvl.into()].into_iter().flat_map(u32::to_le_bytes));
    rg_lfo_data.extend(NO_CP.to_le_bytes());
}

/// Adds an LFOLVL, but for its LVL.
pub fn write_lfo_lvl(own: &LevelOverride, out: &mut Vec<u8>) {
    out.extend(own.start.unwrap_or(0).clamp(0, LARGEST_START).to_le_bytes());
    out.extend([own.level | flags([(own.start.is_some(), F_START_AT), (own.format.is_some(), F_FORMATTING)]), 0, 0, 0]);
}
