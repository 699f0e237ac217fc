//! Pens, brushes, fonts and raster operations, which WMF and EMF share.

use std::rc::Rc;

use super::geometry::Area;
use crate::base::codepage::Codepage;
use crate::base::symbol::SymbolFont;
use crate::base::{Cursor, Parse};
use crate::media::png::{BLACK, Bitmap, CLEAR, Pixel, WHITE};

#[derive(Clone)]
pub enum Object {
    Pen(Pen),
    Brush(Brush),
    Font(Rc<Font>),
    Palette(Rc<[Pixel]>),
    Region(Rc<[Area]>),
}

/// MS-WMF 2.1.1.23.
#[derive(Clone)]
pub struct Pen {
    pub style: u32,
    /// In logical units. 0 is the thinnest line.
    pub width: f64,
    pub color: Pixel,
    pub dashes: Option<Rc<[f64]>>,
}

impl Pen {
    pub const NULL: u32 = 5;
    const LINE: u32 = 0xF;
    const CAP: u32 = 0xF00;
    const JOIN: u32 = 0xF000;

    pub fn new(style: u32, width: f64, color: Pixel) -> Self {
        Self { style, width, color, dashes: None }
    }

    pub fn is_null(&self) -> bool {
        self.style & Self::LINE == Self::NULL
    }

    /// In widths of the line.
    pub fn stock_dashes(&self) -> &'static [f64] {
        records!(u32: DASH = 1, DOT = 2, DASH_DOT = 3, DASH_DOT_DOT = 4, ALTERNATE = 8);
        match self.style & Self::LINE {
            DASH => &[6.0, 3.0],
            DOT | ALTERNATE => &[1.0, 2.0],
            DASH_DOT => &[6.0, 3.0, 1.0, 3.0],
            DASH_DOT_DOT => &[6.0, 3.0, 1.0, 3.0, 1.0, 3.0],
            _ => &[],
        }
    }

    /// The attributes for ends and corners that are not round.
    pub fn ends(&self) -> [&'static str; 2] {
        records!(u32: SQUARE = 0x100, FLAT = 0x200, BEVEL = 0x1000, MITER = 0x2000);
        let cap = match self.style & Self::CAP {
            SQUARE => " stroke-linecap=\"square\"",
            FLAT => " stroke-linecap=\"butt\"",
            _ => "",
        };
        let join = match self.style & Self::JOIN {
            BEVEL => " stroke-linejoin=\"bevel\"",
            MITER => " stroke-linejoin=\"miter\"",
            _ => "",
        };
        [cap, join]
    }
}

#[derive(Clone)]
pub enum Brush {
    Null,
    Solid(Pixel),
    Hatch(Pixel, u32),
    /// A monochrome pattern takes the colours of the text and the background.
    Pattern {
        bitmap: Rc<Bitmap>,
        is_monochrome: bool,
    },
}

impl Brush {
    /// MS-WMF 2.1.1.4.
    pub fn new(style: u32, color: Pixel, hatch: u32) -> Self {
        records!(u32: NULL = 1, HATCHED = 2);
        match style {
            NULL => Self::Null,
            HATCHED => Self::Hatch(color, hatch),
            _ => Self::Solid(color),
        }
    }
}

#[derive(Default)]
pub struct Font {
    /// Of the em if negative, else of the cell.
    pub height: f64,
    pub width: f64,
    /// In tenths of a degree, anticlockwise.
    pub escapement: f64,
    pub weight: i32,
    pub italic: bool,
    pub underline: bool,
    pub strike_out: bool,
    pub name: String,
    pub generic: &'static str,
    pub codepage: Codepage,
    pub symbols: Option<SymbolFont>,
}

impl Font {
    /// MS-WMF 2.2.1.2, or MS-EMF 2.2.13 if `is_wide`.
    pub fn parse(cursor: &mut Cursor<'_>, is_wide: bool) -> Parse<Self> {
        const NAME_LENGTH: usize = 32;
        records!(u8: ROMAN = 1, MODERN = 3, FIXED_PITCH = 1);
        let mut number = || if is_wide { cursor.i32() } else { cursor.i16().map(i32::from) };
        let (height, width, escapement, _, weight) = (number()?, number()?, number()?, number()?, number()?);
        let [italic, underline, strike_out, charset, _, _, _, pitch_and_family] = cursor.array()?;
        let codepage = Codepage::from_charset(charset).unwrap_or_default();
        let rest = cursor.rest();
        let name = match is_wide {
            true => cursor.utf16(NAME_LENGTH.min(rest.len() / 2))?,
            false => codepage.decode(&rest[..NAME_LENGTH.min(rest.len())]).into(),
        };
        // The name goes into CSS, so it keeps nothing that means something there.
        let letters = name.chars().take_while(|&c| c != '\0');
        let name: String = letters.filter(|&c| c.is_alphanumeric() || " -_".contains(c)).collect();
        let symbols = SymbolFont::named(&name);
        let generic = match (pitch_and_family >> 4, pitch_and_family & 3) {
            _ if symbols.is_some() || name.starts_with("Times") => "serif",
            _ if name.starts_with("Courier") => "monospace",
            (MODERN, FIXED_PITCH) => "monospace",
            (ROMAN, _) => "serif",
            _ => "sans-serif",
        };
        let [height, width, escapement] = [height, width, escapement].map(f64::from);
        let [italic, underline, strike_out] = [italic, underline, strike_out].map(|flag| flag != 0);
        Ok(Self { height, width, escapement, weight, italic, underline, strike_out, name, generic, codepage, symbols })
    }
}

/// A palette's entries, after its version.
pub fn palette(cursor: &mut Cursor<'_>) -> Parse<Object> {
    let (_version, count) = (cursor.u16()?, cursor.u16()?);
    let entry = |[red, green, blue, _]: Pixel| [red, green, blue, u8::MAX];
    Ok(Object::Palette((0..count).map(|_| cursor.array().map(entry)).collect::<Parse<_>>()?))
}

/// The truth table of a ternary raster operation (MS-WMF 2.1.1.31), by brush, source and destination bit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Operation(u8);

impl Operation {
    pub const COPY_SOURCE: Self = Self(0xCC);
    pub const COPY_BRUSH: Self = Self(0xF0);
    const INVERT_WITH_SOURCE: Self = Self(0x66);
    const INVERT_WITH_BRUSH: Self = Self(0x5A);
    const AND_BRUSH: Self = Self(0xA0);

    pub fn ternary(code: u32) -> Self {
        Self(code.to_le_bytes()[2])
    }

    /// MS-WMF 2.1.1.2: one more than a truth table by pen and destination bit.
    pub fn binary(code: u32) -> Self {
        let table = (code.wrapping_sub(1) & 0b1111) as u8;
        Self((table & 0b11) * 0b0101 + (table >> 2) * 0b0101_0000)
    }

    pub fn uses_source(self) -> bool {
        (self.0 ^ self.0 >> 2) & 0b0011_0011 != 0
    }

    pub fn uses_brush(self) -> bool {
        self.0 >> 4 != self.0 & 0b1111
    }

    pub fn inverts(self) -> bool {
        self == Self::INVERT_WITH_SOURCE || self == Self::INVERT_WITH_BRUSH
    }

    pub fn darkens(self) -> bool {
        self == Self::AND_BRUSH
    }

    /// What to paint. SVG cannot read what is below, so this is clear where that stays, and else the likely result.
    pub fn apply(self, brush: Pixel, source: Pixel) -> Pixel {
        let (brush, source) = (u32::from_le_bytes(brush), u32::from_le_bytes(source));
        let [on_black, on_white] = [0, 1].map(|below| {
            let terms = [!brush & !source, !brush & source, brush & !source, brush & source];
            let chosen = terms.into_iter().enumerate().filter(|(index, _)| self.0 >> (index * 2 + below) & 1 == 1);
            chosen.fold(u32::from_le_bytes(BLACK), |result, (_, term)| result | term).to_le_bytes()
        });
        match (on_black, on_white) {
            (BLACK, WHITE) => CLEAR,
            (WHITE, BLACK) if !self.inverts() => CLEAR,
            (BLACK, color) | (color, _) => color,
        }
    }
}
