//! Paragraph numbering as Word 6 stored it: ANLV, ANLD and OLST in the description of Word 97.

use super::sprm::{Character, CharacterSprm, Group, bits, vocabulary};
use crate::base::{Cursor, Parse};
use crate::model::{FontId, LabelFollower, LabelPart, LegacyLabel, ListLevel, Lists, NumberFormat, Underline};

const JC: u16 = 0x0003;
const F_PREV: u16 = 0x0004;
const F_SET_BOLD: u16 = 0x0010;
const F_SET_ITALIC: u16 = 0x0020;
const F_SET_SMALL_CAPS: u16 = 0x0040;
const F_SET_CAPS: u16 = 0x0080;
const F_SET_STRIKE: u16 = 0x0100;
const F_SET_KUL: u16 = 0x0200;
const F_PREV_SPACE: u16 = 0x0400;
const F_BOLD: u16 = 0x0800;
const F_ITALIC: u16 = 0x1000;
const F_SMALL_CAPS: u16 = 0x2000;
const F_CAPS: u16 = 0x4000;
const F_STRIKE: u16 = 0x8000;
const KUL: u16 = 0x07;
const ICO: u16 = 0xF8;
const ANLV_SIZE: usize = 16;

/// Turns the text that ends an ANLD or an OLST into characters. Word 6 has a byte for each, and Word 97 two.
pub type Decoder<'a> = &'a dyn Fn(&[u8]) -> Vec<char>;

pub fn wide_text(bytes: &[u8]) -> Vec<char> {
    let units = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// How one level is numbered.
#[derive(Clone, Debug, PartialEq)]
pub struct Anlv {
    /// Without its label.
    level: ListLevel,
    font: FontId,
    before: String,
    after: String,
    shows_upper_levels: bool,
    pub restarts_in_section: bool,
}

impl Anlv {
    pub fn of_anld(anld: &[u8], decode: Decoder) -> Parse<Self> {
        let mut cursor = Cursor::new(anld);
        let (anlv, [_number_1, _across, restarts, _]) = (cursor.take(ANLV_SIZE)?, cursor.array()?);
        Self::parse(anlv, &mut decode(cursor.rest()).into_iter(), restarts != 0)
    }

    /// The nine levels, whose texts follow each other.
    pub fn of_olst(olst: &[u8], decode: Decoder) -> Parse<Vec<Self>> {
        let mut cursor = Cursor::new(olst);
        let (anlvs, [restarts, _, _, _]) = (cursor.take(ANLV_SIZE * Lists::LEVELS)?, cursor.array()?);
        let mut text = decode(cursor.rest()).into_iter();
        anlvs.chunks(ANLV_SIZE).map(|anlv| Self::parse(anlv, &mut text, restarts != 0)).collect()
    }

    fn parse(anlv: &[u8], text: &mut impl Iterator<Item = char>, restarts_in_section: bool) -> Parse<Self> {
        let mut cursor = Cursor::new(anlv);
        let ([nfc, before, after], flags, looks) = (cursor.array()?, cursor.u16()?, cursor.u8()?);
        let (font, size, start) = (FontId(cursor.u16()?), cursor.u16()?, cursor.u16()?);
        let legacy = LegacyLabel { indent: cursor.i16()?.into(), space: cursor.u16()?.into() };

        let mut character = Character::default();
        if let ico @ 1.. = bits(looks, ICO) {
            character.apply(&[&(CharacterSprm::CIco as u16).to_le_bytes()[..], &[ico as u8]].concat())?;
        }
        let mut character = character.format;
        let switch = |is_set: u16, is_on: u16| (flags & is_set != 0).then_some(flags & is_on != 0);
        character.bold = switch(F_SET_BOLD, F_BOLD);
        character.italic = switch(F_SET_ITALIC, F_ITALIC);
        character.small_caps = switch(F_SET_SMALL_CAPS, F_SMALL_CAPS);
        character.caps = switch(F_SET_CAPS, F_CAPS);
        character.strike = switch(F_SET_STRIKE, F_STRIKE);
        character.underline = (flags & F_SET_KUL != 0).then(|| vocabulary::<Underline>(bits(looks, KUL)));
        character.size = (size != 0).then_some(size);

        let mut take = |count: u8| text.by_ref().take(count.into()).filter(|&c| c >= ' ').collect::<String>();
        let (mut before, after) = (take(before), take(after));
        if flags & F_PREV_SPACE != 0 {
            before.insert(0, ' ');
        }
        let level = ListLevel {
            start: start.into(),
            number_format: vocabulary(nfc),
            alignment: vocabulary(bits(flags, JC)),
            follower: if legacy == LegacyLabel::default() { LabelFollower::Nothing } else { LabelFollower::Tab },
            legacy: Some(legacy),
            character,
            ..ListLevel::default()
        };
        Ok(Self { level, font, before, after, shows_upper_levels: flags & F_PREV != 0, restarts_in_section })
    }

    /// Whether a paragraph that is numbered as `other` goes on with this list.
    pub fn counts_like(&self, other: &Self) -> bool {
        (self.level.number_format, self.level.start, &self.before, &self.after)
            == (other.level.number_format, other.level.start, &other.before, &other.after)
    }

    /// As the level of a list that comes under the levels `upper`.
    pub fn level(&self, upper: &[ListLevel]) -> ListLevel {
        if self.is_bullet() {
            return self.bullet();
        }
        let text = |text: &String| (!text.is_empty()).then(|| LabelPart::Text(text.clone()));
        let mut label = upper.last().filter(|_| self.shows_upper_levels).map_or(Vec::new(), |it| it.label.clone());
        label.extend(text(&self.before));
        label.extend((self.level.number_format != NumberFormat::None).then_some(LabelPart::Number(upper.len() as u8)));
        label.extend(text(&self.after));
        ListLevel { label, ..self.level.clone() }
    }

    /// Word 6 has no number format for bullets: they are a character with no number.
    pub fn is_bullet(&self) -> bool {
        match self.level.number_format {
            NumberFormat::None => self.before.chars().chain(self.after.chars()).filter(|&c| c != ' ').count() == 1,
            format => format == NumberFormat::Bullet,
        }
    }

    pub fn bullet(&self) -> ListLevel {
        let mark = self.before.chars().chain(self.after.chars()).find(|&c| c != ' ');
        let mut level = ListLevel { number_format: NumberFormat::Bullet, ..self.level.clone() };
        level.label = vec![LabelPart::Text(mark.unwrap_or('•').into())];
        level.character.font = mark.map(|_| self.font);
        level.character.font_other = level.character.font;
        level
    }
}
