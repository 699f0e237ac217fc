//! The codecs of colours, borders and shading.

use super::bits;
use super::operand::codecs;
use crate::model::{Border, BorderStyle, Color, Shading, ShadingPattern, Vocabulary};

/// By Ico (2.9.119). The specification repeats 12 as 13, which Word shows as dark red.
pub(super) const PALETTE: [Color; 17] = [
    Color::Auto,
    Color::Rgb(0x00, 0x00, 0x00),
    Color::Rgb(0x00, 0x00, 0xFF),
    Color::Rgb(0x00, 0xFF, 0xFF),
    Color::Rgb(0x00, 0xFF, 0x00),
    Color::Rgb(0xFF, 0x00, 0xFF),
    Color::Rgb(0xFF, 0x00, 0x00),
    Color::Rgb(0xFF, 0xFF, 0x00),
    Color::Rgb(0xFF, 0xFF, 0xFF),
    Color::Rgb(0x00, 0x00, 0x80),
    Color::Rgb(0x00, 0x80, 0x80),
    Color::Rgb(0x00, 0x80, 0x00),
    Color::Rgb(0x80, 0x00, 0x80),
    Color::Rgb(0x80, 0x00, 0x00),
    Color::Rgb(0x80, 0x80, 0x00),
    Color::Rgb(0x80, 0x80, 0x80),
    Color::Rgb(0xC0, 0xC0, 0xC0),
];

pub(super) const NIL: [u8; 4] = [0xFF; 4];
pub(super) const F_AUTO: u8 = 0xFF;
const BRC_TYPE_NIL: u8 = 0xFF;
pub(super) const DPT_SPACE: u16 = 0x1F;
pub(super) const F_SHADOW: u16 = 0x20;
pub(super) const F_FRAME: u16 = 0x40;
pub(super) const ICO_FORE: u16 = 0x001F;
pub(super) const ICO_BACK: u16 = 0x03E0;
pub(super) const IPAT: u16 = 0xFC00;
const SHD80_NIL: u16 = 0xFFFF;

codecs! {
    Ico -> Color: |cursor| ico(cursor.u8()?.into());
    ColorRef -> Color: |cursor| color(cursor.array()?);
    /// `None` where there is no border to colour (2.9.19).
    BorderColor -> Option<Color>: |cursor| Some(cursor.array()?).filter(|&cv| cv != NIL).map(color);
    BrcType -> BorderStyle: |cursor| border_style(cursor.u8()?);
    /// A cell's border. An empty one leaves the table's border showing, and a nil one hides it (2.9.18).
    CellBrc80 -> Option<Border>: |cursor| {
        let [width, kind, color, flags] = cursor.array()?;
        border(ico(color.into()), width, kind, flags)
    };
    CellBrc -> Option<Border>: |cursor| {
        let (cv, [width, kind, flags, _]) = (cursor.array()?, cursor.array()?);
        border(color(cv), width, kind, flags)
    };
    Brc80 -> Border: |cursor| CellBrc80::decode(cursor)?.unwrap_or_default();
    Brc -> Border: |cursor| CellBrc::decode(cursor)?.unwrap_or_default();
    /// A cell's shading. A nil one leaves it to the table style (2.9.247).
    CellShd -> Option<Shading>: |cursor| {
        let (fore, back, ipat) = (cursor.array()?, cursor.array()?, cursor.u16()?);
        let shading = Shading { pattern: pattern(ipat), color: color(fore), fill: color(back) };
        Some(shading).filter(|_| (fore, back, ipat) != (NIL, NIL, 0))
    };
    Shd -> Shading: |cursor| CellShd::decode(cursor)?.unwrap_or_default();
    Shd80 -> Shading: |cursor| match cursor.u16()? {
        SHD80_NIL => Shading::default(),
        shd => Shading {
            pattern: pattern(bits(shd, IPAT)),
            color: ico(bits(shd, ICO_FORE)),
            fill: ico(bits(shd, ICO_BACK)),
        },
    };
}

fn ico(ico: u16) -> Color {
    PALETTE.get(usize::from(ico)).copied().unwrap_or_default()
}

fn color([red, green, blue, auto]: [u8; 4]) -> Color {
    if auto == F_AUTO { Color::Auto } else { Color::Rgb(red, green, blue) }
}

/// Lines that the model has no name for, such as the hairline, are single.
fn border_style(kind: u8) -> BorderStyle {
    match kind {
        BRC_TYPE_NIL => BorderStyle::None,
        kind => BorderStyle::from_code(kind.into()).unwrap_or(BorderStyle::Single),
    }
}

fn border(color: Color, width: u8, kind: u8, flags: u8) -> Option<Border> {
    match kind {
        0 => None,
        BRC_TYPE_NIL => Some(Border::default()),
        _ => Some(Border {
            style: border_style(kind),
            width,
            color,
            space: bits(flags, DPT_SPACE) as u8,
            shadow: bits(flags, F_SHADOW) != 0,
            frame: bits(flags, F_FRAME) != 0,
        }),
    }
}

/// An Ipat (2.9.121). The percentages that ECMA-376 has no name for become the nearest that it has.
fn pattern(ipat: u16) -> ShadingPattern {
    use ShadingPattern::*;
    ShadingPattern::from_code(ipat).unwrap_or(match ipat {
        35 | 36 => Pct5,
        39 => Pct15,
        40 => Pct20,
        41 => Pct25,
        42 => Pct30,
        45 => Pct40,
        47 => Pct45,
        48 => Pct50,
        50 => Pct55,
        53 => Pct65,
        54 => Pct70,
        55 => Pct75,
        56 => Pct80,
        59 => Pct90,
        61 | 62 => Pct95,
        _ => Clear,
    })
}
