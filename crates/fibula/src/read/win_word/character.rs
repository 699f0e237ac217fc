//! Character formatting. A CHPX is a CHP whose switches invert those of the style, and whose values each have a flag.

use super::sprm::{self, sprms};
use super::{long_at, padded, word_at};
use crate::format::sprm::{Character, CharacterSprm, Group};
use crate::model::{AuthorId, CharFormat, FontId, Language, Script};

const F_R_MARK: u16 = 1 << 8;
const F_SPEC: u16 = 1 << 9;
/// Word 2 moved fStrike here, and put fRMarkDel in its place.
const F_STRIKE_2: u16 = 1 << 10;
const F_STRIKE_1: u16 = 1 << 2;
const FS_ICO: u16 = 1;
const FS_FTC: u16 = 1 << 1;
const FS_HPS: u16 = 1 << 2;
const FS_KUL: u16 = 1 << 3;
const FS_POS: u16 = 1 << 4;
const FS_LID: u16 = 1 << 6;
const FC_PIC_1: usize = 8;
const FC_PIC_2: usize = 14;
const FC_PIC_MASK: usize = 0xFF_FFFF;
const AS_STYLE: u8 = 128;
const NOT_AS_STYLE: u8 = 129;

/// In the order of their bits and of their sprms. The place of fFldVanish is that of a shadow, which Word never shows.
const SWITCHES: [fn(&mut CharFormat) -> &mut Option<bool>; 8] = [
    |format| &mut format.bold,
    |format| &mut format.italic,
    |format| &mut format.strike,
    |format| &mut format.outline,
    |format| &mut format.shadow,
    |format| &mut format.small_caps,
    |format| &mut format.caps,
    |format| &mut format.hidden,
];
const F_FLD_VANISH: u16 = 1 << 4;

pub fn is_special(chpx: &[u8]) -> bool {
    word_at(chpx, 0) & F_SPEC != 0
}

pub fn picture_offset(chpx: &[u8], is_word_2: bool) -> usize {
    long_at(chpx, if is_word_2 { FC_PIC_2 } else { FC_PIC_1 }) & FC_PIC_MASK
}

/// What a CHPX and the sprms of its piece set, over a style that has `inherited`.
pub fn format(chpx: &[u8], piece: &[u8], inherited: &CharFormat, fonts: &[FontId], is_word_2: bool) -> CharFormat {
    let mut format = CharFormat::default();
    let mut inherited = inherited.clone();
    let stored = stored_sprms(chpx, is_word_2);
    let stored = stored.iter().map(|(opcode, value)| (*opcode, &value[..]));
    for (opcode, operand) in stored.chain(sprms(piece)) {
        let ([byte], word) = (padded(operand), word_at(operand, 0));
        match opcode {
            sprm::C_BOLD..=sprm::C_VANISH => {
                let switch = SWITCHES[usize::from(opcode - sprm::C_BOLD)];
                let in_style = *switch(&mut inherited) == Some(true);
                *switch(&mut format) = match byte {
                    AS_STYLE => None,
                    NOT_AS_STYLE => Some(!in_style),
                    _ => Some(byte != 0),
                };
            }
            sprm::C_STRIKE_RM => (format.deleted, format.deleted_by) = revision(byte),
            sprm::C_R_MARK => (format.inserted, format.inserted_by) = revision(byte),
            sprm::C_PLAIN | sprm::C_DEFAULT => {
                let CharFormat { inserted, inserted_by, deleted, deleted_by, .. } = format;
                format = CharFormat { inserted, inserted_by, deleted, deleted_by, ..CharFormat::default() };
            }
            sprm::C_FTC => {
                let font = fonts.get(usize::from(word)).copied();
                (format.font, format.font_other) = (font, font);
            }
            sprm::C_HPS if word != 0 => format.size = Some(word),
            sprm::C_KUL => format.underline = modern(CharacterSprm::CKul, byte).underline,
            sprm::C_ICO => format.color = modern(CharacterSprm::CIco, byte).color,
            sprm::C_LID => format.language = Some(Language(word)),
            // Raising and lowering are the only superscript and subscript that these versions have.
            sprm::C_HPS_POS => {
                format.script = Some(match byte.cast_signed() {
                    1.. => Script::Superscript,
                    0 => Script::Baseline,
                    _ => Script::Subscript,
                });
            }
            _ => {}
        }
    }
    format
}

fn revision(operand: u8) -> (Option<bool>, Option<AuthorId>) {
    let is_set = operand != 0 && operand != AS_STYLE;
    (is_set.then_some(true), is_set.then_some(AuthorId(0)))
}

/// What the sprm of Word 97 with the same operand sets.
fn modern(sprm: CharacterSprm, operand: u8) -> CharFormat {
    let [low, high] = (sprm as u16).to_le_bytes();
    let mut character = Character::default();
    character.apply(&[low, high, operand]).map(|_| character.format).unwrap_or_default()
}

/// The sprms that do what a CHPX does.
fn stored_sprms(chpx: &[u8], is_word_2: bool) -> Vec<(u8, [u8; 2])> {
    let mut switches = word_at(chpx, 0) & !F_FLD_VANISH;
    let mut list = vec![(sprm::C_R_MARK, [u8::from(switches & F_R_MARK != 0), 0])];
    let (flags, ftc, hps, ico, kul, hps_pos, lid);
    if is_word_2 {
        let [_, _, fs, _, ftc_0, ftc_1, hps_0, hps_1, _qps_space, look, position, _, lid_0, lid_1] = padded(chpx);
        (flags, ftc, hps, hps_pos, lid) = (fs, [ftc_0, ftc_1], [hps_0, hps_1], position, [lid_0, lid_1]);
        (ico, kul) = (look % 32, look / 32);
        list.push((sprm::C_STRIKE_RM, [u8::from(switches & F_STRIKE_1 != 0), 0]));
        switches = switches & !F_STRIKE_1 | if switches & F_STRIKE_2 != 0 { F_STRIKE_1 } else { 0 };
    } else {
        let [_, fs, ftc_0, ftc_1, size, position, _qps_space, look] = padded(chpx);
        (flags, ftc, hps, hps_pos, lid) = (fs >> 2, [ftc_0, ftc_1], [size, 0], position, [0; 2]);
        (ico, kul) = (look % 16, look / 16 % 8);
    }
    let inverted = (sprm::C_BOLD..=sprm::C_VANISH).filter(|opcode| switches >> (opcode - sprm::C_BOLD) & 1 != 0);
    list.extend(inverted.map(|opcode| (opcode, [NOT_AS_STYLE, 0])));
    let values = [
        (FS_ICO, sprm::C_ICO, [ico, 0]),
        (FS_FTC, sprm::C_FTC, ftc),
        (FS_HPS, sprm::C_HPS, hps),
        (FS_KUL, sprm::C_KUL, [kul, 0]),
        (FS_POS, sprm::C_HPS_POS, [hps_pos, 0]),
        (FS_LID, sprm::C_LID, lid),
    ];
    let given = values.into_iter().filter(|(flag, ..)| u16::from(flags) & flag != 0);
    list.extend(given.map(|(_, opcode, value)| (opcode, value)));
    list
}
