//! Picture sprms (MS-DOC 2.6.5), which change the header of the picture that a character stands for.

use super::decoration::{Brc, Brc80};
use super::old_border::Brc70;
use super::operand::*;
use super::sprms;
use crate::model::{Borders, Rectangle};

sprms! {
    PictureSprm for Picture in Picture;
    0x2E00 PicBrcl: U8 => ignored("the border of Word 1, which the four sides have replaced");
    0xCE01 PicScale: Scale => set(scale);
    0x6C02 PicBrcTop80: Brc80 => set(borders.top);
    0x6C03 PicBrcLeft80: Brc80 => set(borders.left);
    0x6C04 PicBrcBottom80: Brc80 => set(borders.bottom);
    0x6C05 PicBrcRight80: Brc80 => set(borders.right);
    0x4C02 PicBrcTop70: Brc70 => set(borders.top);
    0x4C03 PicBrcLeft70: Brc70 => set(borders.left);
    0x4C04 PicBrcBottom70: Brc70 => set(borders.bottom);
    0x4C05 PicBrcRight70: Brc70 => set(borders.right);
    0xCE06 PicSpare4: Raw => ignored("was never used");
    0xCE08 PicBrcTop: Brc => set(borders.top);
    0xCE09 PicBrcLeft: Brc => set(borders.left);
    0xCE0A PicBrcBottom: Brc => set(borders.bottom);
    0xCE0B PicBrcRight: Brc => set(borders.right);
}

codecs! {
    Scale -> ([u16; 2], Rectangle): |cursor| {
        let (scale, [left, top, right, bottom]) = <([U16; 2], [Xas; 4])>::decode(cursor)?;
        (scale, Rectangle { left, top, right, bottom })
    };
}

#[derive(Clone, Debug, Default)]
pub struct PictureChanges {
    /// `mx` and `my`, and what is cut from each side.
    pub scale: Option<([u16; 2], Rectangle)>,
    pub borders: Borders,
    uninterpreted: Vec<u8>,
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub format: PictureChanges,
}
