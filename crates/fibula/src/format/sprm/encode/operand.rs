//! The bytes of operands. Each function undoes the codec of the same structure.

use crate::format::dttm;
use crate::format::sprm::decoration::*;
use crate::format::sprm::layout::*;
use crate::model::{
    Border, BorderStyle, Color, FormatChange, HorizontalPosition, Position, Shading, Twips, VerticalPosition,
    Vocabulary, Width,
};

pub trait Operand {
    fn write(&self, out: &mut Vec<u8>);
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Operand for $number {
            fn write(&self, out: &mut Vec<u8>) {
                out.extend(self.to_le_bytes());
            }
        }
    )*};
}

numbers!(u8 i16 u16 i32 u32);

impl Operand for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }
}

impl<T: Operand> Operand for &[T] {
    fn write(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|item| item.write(out));
    }
}

impl<T: Operand> Operand for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.as_slice().write(out);
    }
}

impl<T: Operand, const N: usize> Operand for [T; N] {
    fn write(&self, out: &mut Vec<u8>) {
        self.as_slice().write(out);
    }
}

impl<A: Operand, B: Operand> Operand for (A, B) {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.write(out);
        self.1.write(out);
    }
}

/// `value` in the bits that `mask` covers.
pub fn field(value: impl Into<u16>, mask: u16) -> u16 {
    (value.into() << mask.trailing_zeros()) & mask
}

pub fn code8(word: Option<impl Vocabulary>) -> Option<u8> {
    word.map(|word| word.code() as u8)
}

pub fn code16(word: Option<impl Vocabulary>) -> Option<u16> {
    word.map(Vocabulary::code)
}

pub fn signed(twips: Twips) -> i16 {
    twips.clamp(i16::MIN.into(), i16::MAX.into()) as i16
}

pub fn xas(twips: Option<Twips>) -> Option<i16> {
    twips.map(signed)
}

pub fn non_negative(twips: Option<Twips>) -> Option<u16> {
    twips.map(|twips| twips.clamp(0, u16::MAX.into()) as u16)
}

pub fn color_ref(color: Color) -> [u8; 4] {
    match color {
        Color::Auto => [0, 0, 0, F_AUTO],
        Color::Rgb(red, green, blue) => [red, green, blue, 0],
    }
}

/// The nearest of the sixteen colours.
pub fn nearest_ico(color: Color) -> u8 {
    let distance = |other: Color| match (color, other) {
        (Color::Rgb(r, g, b), Color::Rgb(x, y, z)) => {
            [(r, x), (g, y), (b, z)].map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).iter().sum()
        }
        _ => {
            if color == other {
                0
            } else {
                u32::MAX
            }
        }
    };
    (0..).zip(PALETTE).min_by_key(|&(_, other)| distance(other)).map_or(0, |(ico, _)| ico)
}

fn border_flags(border: Border) -> u8 {
    (field(border.space, DPT_SPACE) | field(border.shadow, F_SHADOW) | field(border.frame, F_FRAME)) as u8
}

pub fn brc80(border: Border) -> [u8; 4] {
    match border.style {
        BorderStyle::None => [0; 4],
        style => [border.width, style.code() as u8, nearest_ico(border.color), border_flags(border)],
    }
}

pub fn brc(border: Border) -> [[u8; 4]; 2] {
    [color_ref(border.color), [border.width, border.style.code() as u8, border_flags(border), 0]]
}

/// A cell says "no border" with a nil one, since an empty one leaves the table's showing.
pub fn cell_brc80(border: Option<Border>) -> [u8; 4] {
    border.map_or([0; 4], |border| if border.style == BorderStyle::None { NIL } else { brc80(border) })
}

pub fn cell_brc(border: Border) -> [[u8; 4]; 2] {
    if border.style == BorderStyle::None { [NIL; 2] } else { brc(border) }
}

pub fn shd80(shading: Shading) -> u16 {
    let pattern = Some(shading.pattern.code()).filter(|&code| code <= IPAT >> IPAT.trailing_zeros()).unwrap_or(0);
    field(nearest_ico(shading.color), ICO_FORE) | field(nearest_ico(shading.fill), ICO_BACK) | field(pattern, IPAT)
}

pub fn shd(shading: Shading) -> ([[u8; 4]; 2], u16) {
    ([color_ref(shading.color), color_ref(shading.fill)], shading.pattern.code())
}

pub fn cell_shd(shading: Option<Shading>) -> ([[u8; 4]; 2], u16) {
    shading.map_or(([NIL; 2], 0), shd)
}

pub fn fts_width(width: Width) -> (u8, i16) {
    match width {
        Width::Auto => (FTS_AUTO as u8, 0),
        Width::Percent(fiftieths) => (FTS_PERCENT as u8, signed(fiftieths)),
        Width::Twips(twips) => (FTS_DXA as u8, signed(twips)),
    }
}

pub fn position_code(position: &Position) -> Option<u8> {
    const UNCHANGED: u16 = 3;
    let (horizontal, vertical) = (code16(position.horizontal_anchor), code16(position.vertical_anchor));
    horizontal.or(vertical)?;
    Some((field(horizontal.unwrap_or(UNCHANGED), PC_HORZ) | field(vertical.unwrap_or(UNCHANGED), PC_VERT)) as u8)
}

/// An offset is stored plus one, and keeps clear of the small multiples of four that stand for places.
fn offset(twips: Twips, last_place: i16) -> i16 {
    let stored = signed(twips.saturating_add(1));
    stored + i16::from((last_place..=0).contains(&stored) && stored % 4 == 0)
}

pub fn xas_plus_one(position: HorizontalPosition) -> i16 {
    match position {
        HorizontalPosition::Left => 0,
        HorizontalPosition::Center => -4,
        HorizontalPosition::Right => -8,
        HorizontalPosition::Inside => -12,
        HorizontalPosition::Outside => -16,
        HorizontalPosition::Offset(twips) => offset(twips, xas_plus_one(HorizontalPosition::Outside)),
    }
}

pub fn yas_plus_one(position: VerticalPosition) -> i16 {
    match position {
        VerticalPosition::Inline => 0,
        VerticalPosition::Top => -4,
        VerticalPosition::Center => -8,
        VerticalPosition::Bottom => -12,
        VerticalPosition::Inside => -16,
        VerticalPosition::Outside => -20,
        VerticalPosition::Offset(twips) => offset(twips, yas_plus_one(VerticalPosition::Outside)),
    }
}

pub fn prop_r_mark<F>(change: Option<&FormatChange<F>>) -> Option<((bool, u16), u32)> {
    change.map(|change| ((true, change.author.0), dttm::encode(change.date)))
}
