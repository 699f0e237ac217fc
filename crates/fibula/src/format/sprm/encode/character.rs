//! Character formats as sprms.

use super::operand::*;
use super::sprms;
use crate::format::dttm;
use crate::format::sprm::character::{F_PIC_BULLET, F_TNY, F_TNY_COMPRESS, F_WARICHU, I_WARICHU_BRACKET};
use crate::format::sprm::toggle::{AGAINST_STYLE, AS_STYLE};
use crate::format::sprm::{CharacterFacts, CharacterSprm as C};
use crate::model::{BreakClear, CharFormat, Vocabulary};

pub fn character(format: &CharFormat, out: &mut Vec<u8>) {
    if let Some(before) = format.change.as_ref().and_then(|change| change.before.as_ref()) {
        properties(before, u8::from, out);
        // The style clears what the old list set.
        sprms!(out, C; CWall Some(true), CPlain format.style.is_none().then_some(0u8),);
    }
    properties(format, u8::from, out);
    let mark = prop_r_mark(format.change.as_deref());
    sprms!(out, C; CPropRMark90 mark, CPropRMark mark,);
}

/// The toggles of a character style invert those of the paragraph's.
pub fn character_style(format: &CharFormat, out: &mut Vec<u8>) {
    properties(format, |is_on| if is_on { AGAINST_STYLE } else { AS_STYLE }, out);
}

pub fn picture_bullet(index: usize, out: &mut Vec<u8>) {
    sprms!(out, C; CPbiIBullet Some(index as u32), CPbiGrf Some(F_PIC_BULLET),);
}

/// What a special character stands for.
pub fn character_facts(facts: &CharacterFacts, is_special: bool, out: &mut Vec<u8>) {
    let on = |is_on: bool| is_on.then_some(true);
    sprms! { out, C;
        CPicLocation facts.pic_location,
        CFData on(facts.is_data),
        CSymbol facts.symbol.map(|(font, code)| (font.0, code)),
        CFOle2 on(facts.is_ole),
        CFSpec on(is_special),
        CFObj on(facts.is_ole),
        CLbcCRJ code8(Some(facts.break_clear).filter(|&clear| clear != BreakClear::None)),
        CFSdtVanish on(facts.is_sdt_hidden),
    }
}

fn properties(format: &CharFormat, inverting: fn(bool) -> u8, out: &mut Vec<u8>) {
    let toggle = |setting: Option<bool>| setting.map(inverting);
    let date = |date| Some(dttm::encode(date)).filter(|&dttm| dttm != 0);
    let (language, east_asian) = (format.language.map(|it| it.0), format.language_east_asian.map(|it| it.0));
    let layout = format.east_asian_layout.map(|layout| {
        let kinds = field(layout.two_lines_in_one, F_WARICHU) | field(layout.horizontal_in_vertical, F_TNY);
        (kinds | field(layout.brackets.code(), I_WARICHU_BRACKET) | field(layout.compressed, F_TNY_COMPRESS), layout.id)
    });
    sprms! { out, C;
        CIstd format.style.map(|style| style.0),
        CFRMarkDel format.deleted,
        CFRMarkIns format.inserted,
        CIbstRMark format.inserted_by.map(|author| author.0),
        CDttmRMark date(format.inserted_at),
        CHighlight code8(format.highlight),
        CFWebHidden format.hidden_on_web,
        CFSpecVanish format.style_separator,
        CKcd code8(format.emphasis_mark),
        CFBold toggle(format.bold),
        CFItalic toggle(format.italic),
        CFStrike toggle(format.strike),
        CFOutline toggle(format.outline),
        CFShadow toggle(format.shadow),
        CFSmallCaps toggle(format.small_caps),
        CFCaps toggle(format.caps),
        CFVanish toggle(format.hidden),
        CKul code8(format.underline),
        CDxaSpace xas(format.spacing),
        CIco format.color.map(nearest_ico),
        CHps format.size,
        CHpsPos format.raised,
        CIss code8(format.script),
        CHpsKern format.kerning,
        CRgFtc0 format.font.map(|font| font.0),
        CRgFtc1 format.font_east_asian.map(|font| font.0),
        CRgFtc2 format.font_other.map(|font| font.0),
        CCharScale format.scale,
        CFDStrike toggle(format.double_strike),
        CFImprint toggle(format.imprint),
        CFEmboss toggle(format.emboss),
        CSfxText code8(format.animation),
        CFBiDi format.right_to_left,
        CFBoldBi toggle(format.bold_complex),
        CFItalicBi toggle(format.italic_complex),
        CFtcBi format.font_complex.map(|font| font.0),
        CLidBi format.language_complex.map(|language| language.0),
        CHpsBi format.size_complex,
        CIbstRMarkDel format.deleted_by.map(|author| author.0),
        CDttmRMarkDel date(format.deleted_at),
        CBrc80 format.border.map(brc80),
        CShd80 format.shading.map(shd80),
        CFUsePgsuSettings format.snap_to_grid,
        CRgLid0_80 language,
        CRgLid1_80 east_asian,
        CIdctHint code8(format.font_hint),
        CCv format.color.map(color_ref),
        CShd format.shading.map(shd),
        CBrc format.border.map(brc),
        CRgLid0 language,
        CRgLid1 east_asian,
        CFNoProof format.no_proofing,
        CFitText format.fit_text.map(|fit| (fit.width, fit.id)),
        CCvUl format.underline_color.map(color_ref),
        CFELayout layout,
        CFComplexScripts format.complex_script,
    }
    out.extend(&format.uninterpreted);
}
