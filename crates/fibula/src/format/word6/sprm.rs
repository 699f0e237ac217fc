//! The one-byte sprms of Word 6, as those of Word 97 ("Sprm Definitions" in Word6.md).

use self::Operand::*;
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Malformed, Parse};
use crate::format::sprm::{
    CharacterSprm as C, ParagraphSprm as P, PictureSprm as Pic, SectionSprm as S, TableSprm as T, brc70_as_brc80,
    operand_size,
};
use crate::model::ListId;

/// How an old operand differs from the new one.
#[derive(Clone, Copy)]
enum Operand {
    Same,
    /// This many bytes, with nothing in Word 97 to stand for them.
    Dropped(usize),
    /// As many as its first byte says, with nothing to stand for them.
    DroppedCounted,
    Border,
    /// This many bytes as they are, and then so many borders, all after a new count.
    Borders(usize, usize),
    /// This many bytes as they are, and then 8-bit text.
    ThenText(usize),
    /// The function reads it and writes what takes its place.
    Other(fn(&mut Cursor, &mut Vec<u8>) -> Parse<()>),
}

const ANLD_HEAD: usize = 20;
const OLST_HEAD: usize = 148;
const LONGEST_NUMBER_TEXT: usize = 32;

/// The new opcode and the operand of an old sprm.
#[rustfmt::skip]
fn declaration(opcode: u8) -> Option<(u16, Operand)> {
    macro_rules! table {
        ($($old:pat => $new:expr, $operand:expr;)*) => {
            match opcode { $($old => Some(($new as u16, $operand)),)* _ => None }
        };
    }
    const NONE: u16 = 0;
    table! {
        0 | 163 => NONE, Dropped(0);
        2 => P::PIstd, Same; 3 => P::PIstdPermute, Same; 4 => P::PIncLvl, Same; 5 => P::PJc80, Same;
        6 => P::PFSideBySide, Same; 7 => P::PFKeep, Same; 8 => P::PFKeepFollow, Same; 9 => P::PFPageBreakBefore, Same;
        10 => P::PBrcl, Same; 11 => P::PBrcp, Same; 12 => P::PAnld80, ThenText(ANLD_HEAD); 13 => NONE, Other(list_level);
        14 => P::PFNoLineNumb, Same; 15 => P::PChgTabsPapx, Same; 16 => P::PDxaRight80, Same; 17 => P::PDxaLeft80, Same;
        18 => P::PNest80, Same; 19 => P::PDxaLeft180, Same; 20 => P::PDyaLine, Same; 21 => P::PDyaBefore, Same;
        22 => P::PDyaAfter, Same; 23 => P::PChgTabs, Same; 24 => P::PFInTable, Same; 25 => P::PFTtp, Same;
        26 => P::PDxaAbs, Same; 27 => P::PDyaAbs, Same; 28 => P::PDxaWidth, Same; 29 => P::PPc, Same;
        30 => P::PBrcTop10, Same; 31 => P::PBrcLeft10, Same; 32 => P::PBrcBottom10, Same; 33 => P::PBrcRight10, Same;
        34 => P::PBrcBetween10, Same; 35 => P::PBrcBar10, Same; 36 => P::PDxaFromText10, Same; 37 => P::PWr, Same;
        38 => P::PBrcTop80, Border; 39 => P::PBrcLeft80, Border; 40 => P::PBrcBottom80, Border;
        41 => P::PBrcRight80, Border; 42 => P::PBrcBetween80, Border; 43 => P::PBrcBar80, Border;
        44 => P::PFNoAutoHyph, Same; 45 => P::PWHeightAbs, Same; 46 => P::PDcs, Same; 47 => P::PShd80, Same;
        48 => P::PDyaFromText, Same; 49 => P::PDxaFromText, Same; 50 => P::PFLocked, Same; 51 => P::PFWidowControl, Same;
        52 => P::PRuler, Same;
        // The East Asian and right-to-left versions added these.
        53 => P::PFKinsoku, Same; 54 => P::PFWordWrap, Same; 55 => P::PFOverflowPunct, Same; 56 => P::PFTopLinePunct, Same;
        57 => P::PFAutoSpaceDE, Same; 58 => P::PFAutoSpaceDN, Same; 59 => P::PWAlignFont, Same; 61 => NONE, Dropped(1);
        64 | 77 | 79 | 179 | 181 | 207 => NONE, DroppedCounted;
        111 => C::CRgFtc0, Same; 112 => C::CRgFtc1, Same; 113 => C::CRgFtc2, Same; 114..=116 => NONE, Dropped(2);

        65 => C::CFRMarkDel, Same; 66 => C::CFRMarkIns, Same; 67 => C::CFFldVanish, Same; 68 => NONE, Other(picture_location);
        69 => C::CIbstRMark, Same; 70 => C::CDttmRMark, Same; 71 => C::CFData, Same; 72 => C::CIdslRMark, Same;
        73 => C::CChs, Same; 74 => NONE, Other(symbol); 75 => C::CFOle2, Same; 80 => C::CIstd, Same;
        81 => C::CIstdPermute, Same; 82 => C::CDefault, Same; 83 => NONE, Other(plain); 85 => C::CFBold, Same;
        86 => C::CFItalic, Same; 87 => C::CFStrike, Same; 88 => C::CFOutline, Same; 89 => C::CFShadow, Same;
        90 => C::CFSmallCaps, Same; 91 => C::CFCaps, Same; 92 => C::CFVanish, Same; 93 => NONE, Other(font);
        94 => C::CKul, Same; 95 => C::CSizePos, Same; 96 => C::CDxaSpace, Same; 97 => C::CRgLid0_80, Same;
        98 => C::CIco, Same; 99 => C::CHps, Same; 100 => C::CHpsInc, Same; 101 => C::CHpsPos, Same;
        102 => C::CHpsPosAdj, Same; 103 | 108 => NONE, Other(majority); 104 => C::CIss, Same; 105 => C::CHpsNew50, Same;
        106 => C::CHpsInc1, Same; 107 => C::CHpsKern, Same; 109 => C::CHpsMul, Same; 110 => C::CHresi, Same;
        117 => C::CFSpec, Same; 118 => C::CFObj, Same;

        119 => NONE, Dropped(1); 120 => Pic::PicScale, Same; 121 => Pic::PicBrcTop80, Border;
        122 => Pic::PicBrcLeft80, Border; 123 => Pic::PicBrcBottom80, Border; 124 => Pic::PicBrcRight80, Border;

        131 => S::ScnsPgn, Same; 132 => S::SiHeadingPgn, Same; 133 => S::SOlstAnm, ThenText(OLST_HEAD);
        136 => S::SDxaColWidth, Same; 137 => S::SDxaColSpacing, Same; 138 => S::SFEvenlySpaced, Same;
        139 => S::SFProtected, Same; 140 => S::SDmBinFirst, Same; 141 => S::SDmBinOther, Same; 142 => S::SBkc, Same;
        143 => S::SFTitlePage, Same; 144 => S::SCcolumns, Same; 145 => S::SDxaColumns, Same; 146 => S::SFAutoPgn, Same;
        147 => S::SNfcPgn, Same; 148 => S::SDyaPgn, Same; 149 => S::SDxaPgn, Same; 150 => S::SFPgnRestart, Same;
        151 => S::SFEndnote, Same; 152 => S::SLnc, Same; 153 => S::SGprfIhdt, Same; 154 => S::SNLnnMod, Same;
        155 => S::SDxaLnn, Same; 156 => S::SDyaHdrTop, Same; 157 => S::SDyaHdrBottom, Same; 158 => S::SLBetween, Same;
        159 => S::SVjc, Same; 160 => S::SLnnMin, Same; 161 => S::SPgnStart97, Same; 162 => S::SBOrientation, Same;
        164 => S::SXaPage, Same; 165 => S::SYaPage, Same; 166 => S::SDxaLeft, Same; 167 => S::SDxaRight, Same;
        168 => S::SDyaTop, Same; 169 => S::SDyaBottom, Same; 170 => S::SDzaGutter, Same; 171 => S::SDmPaperReq, Same;

        182 => T::TJc90, Same; 183 => T::TDxaLeft, Same; 184 => T::TDxaGapHalf, Same; 185 => T::TFCantSplit90, Same;
        186 => T::TTableHeader, Same; 187 => T::TTableBorders80, Borders(0, 6); 188 | 190 => NONE, Other(define_table);
        189 => T::TDyaRowHeight, Same; 191 => T::TDefTableShd80, Same; 192 => T::TTlp, Same;
        193 => T::TSetBrc80, Borders(3, 1); 194 => T::TInsert, Same; 195 => T::TDelete, Same; 196 => T::TDxaCol, Same;
        197 => T::TMerge, Same; 198 => T::TSplit, Same; 199 => NONE, Dropped(5); 200 => T::TSetShd80, Same;
    }
}

/// Adds the list to `out` as Word 97 has it, as far as it can be read.
pub fn restate_grpprl(grpprl: &[u8], codepage: Codepage, out: &mut Vec<u8>) -> Parse<()> {
    let mut cursor = Cursor::new(grpprl);
    // One byte alone is padding, unless it is a whole sprm.
    while let Ok(opcode) = cursor.u8() {
        let (start, is_last) = (out.len(), cursor.is_empty());
        let declared = declaration(opcode).ok_or(Malformed("has a property of an unknown size"));
        if let Err(cause) = declared.and_then(|(new, operand)| restate_prl(new, operand, &mut cursor, codepage, out)) {
            out.truncate(start);
            return if is_last { Ok(()) } else { Err(cause) };
        }
    }
    Ok(())
}

fn restate_prl(opcode: u16, operand: Operand, cursor: &mut Cursor, codepage: Codepage, out: &mut Vec<u8>) -> Parse<()> {
    match operand {
        Same => {
            let size = operand_size(opcode, cursor.rest())?;
            push(out, opcode, cursor.take(size)?);
        }
        Dropped(size) => cursor.skip(size)?,
        DroppedCounted => counted(cursor).map(drop)?,
        Border => push(out, opcode, &brc70_as_brc80(cursor.u16()?)),
        Borders(kept, count) => {
            let mut operand = cursor.take(kept)?.to_vec();
            for _ in 0..count {
                operand.extend(brc70_as_brc80(cursor.u16()?));
            }
            push_counted(out, opcode, &operand);
        }
        ThenText(kept) => {
            let (head, text) = counted(cursor)?.split_at_checked(kept).ok_or(Malformed::TRUNCATED)?;
            let text = codepage.decode(text);
            let wide = text.encode_utf16().take(LONGEST_NUMBER_TEXT).flat_map(u16::to_le_bytes);
            push_counted(out, opcode, &head.iter().copied().chain(wide).collect::<Vec<_>>());
        }
        Other(restate) => restate(cursor, out)?,
    }
    Ok(())
}

fn counted<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    cursor.u8().and_then(|size| cursor.take(size.into()))
}

fn push(out: &mut Vec<u8>, opcode: u16, operand: &[u8]) {
    out.extend(opcode.to_le_bytes());
    out.extend(operand);
}

fn push_counted(out: &mut Vec<u8>, opcode: u16, operand: &[u8]) {
    push(out, opcode, &[operand.len() as u8]);
    out.extend(operand);
}

fn list_level(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    let level = cursor.u8()?;
    push(out, P::PIlfo as u16, &if level == 0 { ListId::NONE } else { ListId::OLD }.0.to_le_bytes());
    push(out, P::PIlvl as u16, &[level]);
    Ok(())
}

fn picture_location(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    push(out, C::CPicLocation as u16, &Cursor::new(counted(cursor)?).array::<4>()?);
    push(out, C::CFSpec as u16, &[1]);
    Ok(())
}

fn symbol(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    const SYMBOL_PAGE: u8 = 0xF0;
    let [font_low, font_high, code] = Cursor::new(counted(cursor)?).array()?;
    push(out, C::CSymbol as u16, &[font_low, font_high, code, SYMBOL_PAGE]);
    push(out, C::CFSpec as u16, &[1]);
    Ok(())
}

fn plain(_: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    push(out, C::CPlain as u16, &[0]);
    Ok(())
}

fn font(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    let font = cursor.array::<2>()?;
    [C::CRgFtc0, C::CRgFtc2].into_iter().for_each(|sprm| push(out, sprm as u16, &font));
    Ok(())
}

fn majority(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    let mut grpprl = Vec::new();
    restate_grpprl(counted(cursor)?, Codepage::WESTERN, &mut grpprl)?;
    u8::try_from(grpprl.len()).map_err(|_| Malformed("is too long"))?;
    push_counted(out, C::CMajority as u16, &grpprl);
    Ok(())
}

/// A TC has flags and four borders. A TC80 has a width too, and merges with other bits.
fn define_table(cursor: &mut Cursor, out: &mut Vec<u8>) -> Parse<()> {
    const F_FIRST_MERGED: u16 = 1;
    const F_MERGED: u16 = 2;
    let size = cursor.u16()?.saturating_sub(1);
    let mut old = Cursor::new(cursor.take(size.into())?);
    let count = old.u8()?;
    let mut new = [&[count], old.take((usize::from(count) + 1) * size_of::<i16>())?].concat();
    for _ in 0..count {
        let Ok(flags) = old.u16() else { break };
        new.extend((flags & (F_FIRST_MERGED | F_MERGED)).to_le_bytes());
        new.extend(0u16.to_le_bytes());
        new.extend([(); 4].map(|()| brc70_as_brc80(old.u16().unwrap_or(0))).as_flattened());
    }
    push(out, T::TDefTable as u16, &(new.len() as u16 + 1).to_le_bytes());
    out.extend(new);
    Ok(())
}
