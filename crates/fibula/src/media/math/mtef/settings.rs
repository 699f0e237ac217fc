//! The records that are about looks alone.

use super::{BIAS, FULL, RULER, Reader};
use crate::base::symbol::SymbolFont;
use crate::base::{Malformed, Parse};

const FONT: u8 = 8;
const SIZE: u8 = 9;
const SUBSYM: u8 = 14;
const COLOR: u8 = 15;
const COLOR_DEF: u8 = 16;
const FONT_DEF: u8 = 17;
const EQN_PREFS: u8 = 18;
const ENCODING_DEF: u8 = 19;
const FUTURE: u8 = 100;

const COLOR_CMYK: u8 = 0x01;
const COLOR_NAME: u8 = 0x04;

impl Reader<'_> {
    pub(super) fn setting(&mut self, kind: u8) -> Parse<()> {
        const TAB_STOP_LEN: usize = 3;
        const LARGE_DELTA: u8 = 100;
        const POINT_SIZE: u8 = 101;
        let rest = match kind {
            RULER => usize::from(self.cursor.u8()?) * TAB_STOP_LEN,
            FONT if self.is_version_5 => self.unsigned().map(|_| 1)?,
            FONT => {
                let [tface, _style] = self.cursor.array()?;
                let font = SymbolFont::named(&String::from_utf8_lossy(self.name()?));
                // Some store the number as characters do.
                self.symbol_fonts[usize::from(tface)] = font;
                self.symbol_fonts[usize::from(BIAS.abs_diff(tface))] = font;
                0
            }
            SIZE => {
                self.size = SIZE;
                match self.cursor.u8()? {
                    LARGE_DELTA => 1 + size_of::<u16>(),
                    POINT_SIZE => size_of::<u16>(),
                    _ => 1,
                }
            }
            FULL..=SUBSYM => {
                self.size = kind;
                0
            }
            COLOR if self.is_version_5 => self.unsigned().map(|_| 0)?,
            COLOR_DEF => {
                let options = self.cursor.u8()?;
                self.cursor.skip(size_of::<u16>() * if options & COLOR_CMYK != 0 { 4 } else { 3 })?;
                if options & COLOR_NAME != 0 { self.name().map(|_| 0)? } else { 0 }
            }
            FONT_DEF => self.unsigned().and_then(|_| self.name()).map(|_| 0)?,
            EQN_PREFS => return self.preferences(),
            ENCODING_DEF => self.name().map(|_| 0)?,
            FUTURE.. => self.unsigned()?.into(),
            _ => return Err(Malformed("has an unknown record")),
        };
        self.cursor.skip(rest)
    }

    fn preferences(&mut self) -> Parse<()> {
        const END_OF_VALUE: u8 = 0xF;
        let _options = self.cursor.u8()?;
        for _array in ["sizes", "spaces"] {
            let mut left = self.cursor.u8()?;
            while left > 0 {
                let byte = self.cursor.u8()?;
                left = left.saturating_sub(u8::from(byte >> 4 == END_OF_VALUE) + u8::from(byte & 0xF == END_OF_VALUE));
            }
        }
        for _style in 0..self.cursor.u8()? {
            if self.unsigned()? != 0 {
                self.cursor.skip(1)?;
            }
        }
        Ok(())
    }
}
