//! The style sheet: an STSH (MS-DOC 2.9.271).

mod sti;
pub mod write;

pub use sti::english_name;

use super::fib::FcLcb;
use super::sprm::bits;
use crate::base::{Cursor, Malformed, Parse};
use crate::model::{BuiltIn, FontId, StyleId, StyleKind, StyleVisibility, Vocabulary};

/// The istd of no style, which is also one more than the largest.
pub const ISTD_NIL: u16 = 0x0FFF;
const STI_USER: u16 = 0x0FFE;
/// An sti, istd or priority that shares 16 bits with a smaller field.
const LOW_12: u16 = 0x0FFF;
const HIGH_12: u16 = 0xFFF0;
const LOW_4: u16 = 0x000F;

// GRFSTD (2.9.112)
const F_AUTO_REDEF: u16 = 0x0001;
const F_HIDDEN: u16 = 0x0002;
const F_SEMI_HIDDEN: u16 = 0x0100;
const F_LOCKED: u16 = 0x0200;
const F_UNHIDE_WHEN_USED: u16 = 0x0800;
const F_Q_FORMAT: u16 = 0x1000;

// LSD (2.9.145)
const LSD_LOCKED: u16 = 0x1;
const LSD_SEMI_HIDDEN: u16 = 0x2;
const LSD_UNHIDE_WHEN_USED: u16 = 0x4;
const LSD_Q_FORMAT: u16 = 0x8;

#[derive(Clone, Debug, Default)]
pub struct Stsh<'a> {
    /// The default fonts: `ftcAsci`, `ftcFE`, `ftcOther` and `ftcBi`.
    pub fonts: [FontId; 4],
    sti_max: u16,
    stshi_lsd: &'a [u8],
    /// By istd; `None` is an empty slot. They end with the first that lies outside the stream.
    pub stds: Vec<Parse<Option<Std<'a>>>>,
}

/// A style definition (2.9.258).
#[derive(Clone, Debug, Default)]
pub struct Std<'a> {
    pub sti: Option<BuiltIn>,
    pub stk: StyleKind,
    pub istd_base: Option<StyleId>,
    pub istd_next: Option<StyleId>,
    pub istd_link: Option<StyleId>,
    grfstd: u16,
    priority: u16,
    xstz_name: &'a [u8],
    pub tapx: &'a [u8],
    pub papx: &'a [u8],
    pub chpx: &'a [u8],
    /// Whether some of the grpprls are missing or incomplete.
    pub is_cut_short: bool,
}

impl<'a> Stsh<'a> {
    /// The styles that start within the size in the FIB. The last may end beyond it, as Word for Mac writes them.
    pub fn parse(table: &'a [u8], FcLcb { fc, lcb }: FcLcb) -> Parse<Self> {
        if lcb == 0 {
            return Ok(Self::default());
        }
        let bytes = Cursor::at(table, fc.offset())?.rest();
        let mut cursor = Cursor::new(bytes);
        let mut stshi = Cursor::new(padded(&mut cursor)?);
        let (cstd, stdf_size, _flags, sti_max) = (stshi.u16()?, stshi.u16()?, stshi.u16()?, stshi.u16()?);
        // Older writers end the STSHI sooner.
        let [_fixed_count, _names_version, fonts @ ..] = [(); 6].map(|()| stshi.u16().unwrap_or(0));
        let mut stds = Vec::with_capacity(usize::from(cstd).min(bytes.len() / size_of::<u16>()));
        for _ in 0..cstd.min(ISTD_NIL) {
            let record = padded(&mut cursor);
            stds.push(record.and_then(|std| (!std.is_empty()).then(|| Std::parse(std, stdf_size)).transpose()));
            if record.is_err() || cursor.position() >= lcb as usize {
                break;
            }
        }
        Ok(Self { fonts: fonts.map(FontId), sti_max, stshi_lsd: stshi.rest(), stds })
    }

    /// The latent styles, by sti (2.9.275).
    pub fn latent(&self) -> Vec<StyleVisibility> {
        let mut cursor = Cursor::new(self.stshi_lsd);
        let size = cursor.u16().unwrap_or(0);
        let lsds = (0..self.sti_max).map_while(|_| Cursor::new(cursor.take(size.into()).ok()?).u16().ok());
        lsds.map(|lsd| StyleVisibility {
            locked: lsd & LSD_LOCKED != 0,
            semi_hidden: lsd & LSD_SEMI_HIDDEN != 0,
            unhide_when_used: lsd & LSD_UNHIDE_WHEN_USED != 0,
            in_gallery: lsd & LSD_Q_FORMAT != 0,
            priority: bits(lsd, HIGH_12),
        })
        .collect()
    }
}

impl<'a> Std<'a> {
    fn parse(bytes: &'a [u8], stdf_size: u16) -> Parse<Self> {
        let mut cursor = Cursor::new(bytes);
        let mut stdf = Cursor::new(cursor.take(stdf_size.into())?);
        let (sti, stk_and_base, cupx_and_next) = (stdf.u16()? & LOW_12, stdf.u16()?, stdf.u16()?);
        let [_size, grfstd, link, _rsid_low, _rsid_high, priority] = [(); 6].map(|()| stdf.u16().unwrap_or(0));
        let istd = |istd| (istd != ISTD_NIL).then_some(StyleId(istd));
        let name_length = usize::from(cursor.u16()?);
        let mut std = Self {
            sti: (sti < STI_USER).then_some(BuiltIn(sti)),
            stk: StyleKind::from_code(stk_and_base & LOW_4).ok_or(Malformed("is of no known kind"))?,
            istd_base: istd(bits(stk_and_base, HIGH_12)),
            istd_next: istd(bits(cupx_and_next, HIGH_12)),
            istd_link: istd(link & LOW_12).filter(|&link| link != StyleId::NORMAL),
            grfstd,
            priority: bits(priority, HIGH_12),
            xstz_name: cursor.take(name_length * size_of::<u16>())?,
            ..Self::default()
        };
        let _terminator = cursor.u16();
        std.is_cut_short = std.parse_upxs(&mut cursor, cupx_and_next & LOW_4).is_err();
        Ok(std)
    }

    fn parse_upxs(&mut self, cursor: &mut Cursor<'a>, mut cupx: u16) -> Parse<()> {
        let mut upx = || {
            if cupx == 0 || cursor.is_empty() {
                return Ok(&[][..]);
            }
            cupx -= 1;
            padded(cursor)
        };
        if self.stk == StyleKind::Table {
            self.tapx = upx()?;
        }
        if self.stk != StyleKind::Character {
            // It starts with the style's own istd.
            self.papx = upx()?.get(size_of::<u16>()..).unwrap_or_default();
        }
        if self.stk != StyleKind::List {
            self.chpx = upx()?;
        }
        Ok(())
    }

    /// The name and the aliases, parted by commas.
    pub fn names(&self) -> String {
        Cursor::new(self.xstz_name).utf16(self.xstz_name.len() / size_of::<u16>()).unwrap_or_default()
    }

    pub fn auto_redefines(&self) -> bool {
        self.grfstd & F_AUTO_REDEF != 0
    }

    pub fn is_hidden(&self) -> bool {
        self.grfstd & F_HIDDEN != 0
    }

    pub fn visibility(&self) -> StyleVisibility {
        StyleVisibility {
            locked: self.grfstd & F_LOCKED != 0,
            semi_hidden: self.grfstd & F_SEMI_HIDDEN != 0,
            unhide_when_used: self.grfstd & F_UNHIDE_WHEN_USED != 0,
            in_gallery: self.grfstd & F_Q_FORMAT != 0,
            priority: self.priority,
        }
    }
}

/// Bytes after their 16-bit count, padded to an even length unless nothing follows.
fn padded<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    let size = usize::from(cursor.u16()?);
    let bytes = cursor.take(size)?;
    cursor.skip((size % 2).min(cursor.rest().len()))?;
    Ok(bytes)
}
