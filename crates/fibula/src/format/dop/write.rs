//! Settings as a Dop of Word 2007 or later.

use super::{Bits, DOP_2007_SIZE, DopField, Meaning, Punctuation, RGXCH_F_PUNCT, RGXCH_L_PUNCT};
use crate::format::dttm;
use crate::model::{Metadata, Settings};

const DOP_2010_SIZE: usize = 690;
const DOP_2013_SIZE: usize = 694;

const fn bits(offset: usize, first: u32, count: u32) -> Bits {
    Bits { offset, first, count }
}

const COPTS_60: usize = 8;
const COPTS_80: usize = 84;
const COPTS: usize = 508;
const F_WIDOW_CONTROL: Bits = bits(0, 1, 1);
const DTTM_CREATED: Bits = bits(20, 0, 32);
const DTTM_REVISED: Bits = bits(24, 0, 32);
const DTTM_LAST_PRINT: Bits = bits(28, 0, 32);
const N_REVISION: Bits = bits(32, 0, 15);
const TM_EDITED: Bits = bits(34, 0, 31);
const C_WORDS: Bits = bits(38, 0, 31);
const C_CH: Bits = bits(42, 0, 31);
const C_PG: Bits = bits(46, 0, 15);
const C_PARAS: Bits = bits(48, 0, 31);
const C_LINES: Bits = bits(56, 0, 31);
const C_CH_WS: Bits = bits(426, 0, 31);
const F_MAYBE_TENTATIVE_LIST_IN_DOC: Bits = bits(504, 2, 1);
const F_MAYBE_FIT_TEXT: Bits = bits(504, 3, 1);
const F_MAYBE_FEL: Bits = bits(506, 13, 1);
const F_CHAR_LINE_UNITS: Bits = bits(506, 14, 1);
const F_HAS_XML: Bits = bits(542, 10, 1);
const MATH_EMPTY_1: Bits = bits(654, 0, 32);
const MATH_EMPTY_2: Bits = bits(658, 0, 32);
const MATH_EMPTY_VALUE: u32 = 120;

impl Bits {
    /// A number that is too large becomes the largest that fits.
    fn put(&self, dop: &mut [u8], number: u32) {
        let word = number.min(u32::MAX >> (u32::BITS - self.count)) << self.first;
        dop[self.offset..].iter_mut().zip(word.to_le_bytes()).for_each(|(byte, bits)| *byte |= bits);
    }
}

impl Punctuation {
    fn put(&self, dop: &mut [u8], text: &str) {
        let units: Vec<u8> = text.encode_utf16().take(self.most.into()).flat_map(u16::to_le_bytes).collect();
        bits(self.count_offset, 0, u16::BITS).put(dop, (units.len() / size_of::<u16>()) as u32);
        dop[self.offset..][..units.len()].copy_from_slice(&units);
    }
}

/// The shortest Dop that holds the settings. `has_xml` says that the text has custom XML markup.
pub fn to_bytes(mut settings: Settings, metadata: &Metadata, has_xml: bool) -> Vec<u8> {
    settings.protection.complete();
    let mut dop = vec![0; DOP_2013_SIZE];
    for &field in DopField::ALL {
        let (bits, meaning) = field.declaration();
        let number = match meaning {
            Meaning::Switch(switch, on) => (settings.switches.contains(&switch) == on).into(),
            Meaning::Compatibility(option, on) => (settings.compatibility.contains(&option) == on).into(),
            Meaning::Value(slot) => slot(&mut settings).get().unwrap_or(field.usual()),
        };
        bits.put(&mut dop, number);
    }
    RGXCH_F_PUNCT.put(&mut dop, &settings.typography.no_break_before);
    RGXCH_L_PUNCT.put(&mut dop, &settings.typography.no_break_after);
    // Each set of compatibility options starts with a copy of the one before.
    dop.copy_within(COPTS_60..COPTS_60 + size_of::<u16>(), COPTS_80);
    dop.copy_within(COPTS_80..COPTS_80 + size_of::<u32>(), COPTS);
    // Clear, the last four would promise that the text has no such thing.
    for flag in [F_WIDOW_CONTROL, F_MAYBE_TENTATIVE_LIST_IN_DOC, F_MAYBE_FIT_TEXT, F_MAYBE_FEL, F_CHAR_LINE_UNITS] {
        flag.put(&mut dop, 1);
    }
    F_HAS_XML.put(&mut dop, has_xml.into());
    MATH_EMPTY_1.put(&mut dop, MATH_EMPTY_VALUE);
    MATH_EMPTY_2.put(&mut dop, MATH_EMPTY_VALUE);
    put_statistics(&mut dop, metadata);
    let holds_all = |size: &usize| dop[*size..].iter().all(|&byte| byte == 0);
    let size = [DOP_2007_SIZE, DOP_2010_SIZE].into_iter().find(holds_all).unwrap_or(DOP_2013_SIZE);
    dop.truncate(size);
    dop
}

fn put_statistics(dop: &mut [u8], metadata: &Metadata) {
    const SECONDS_PER_MINUTE: u64 = 60;
    let statistics = [
        (DTTM_CREATED, Some(dttm::encode(metadata.created))),
        (DTTM_REVISED, Some(dttm::encode(metadata.modified))),
        (DTTM_LAST_PRINT, Some(dttm::encode(metadata.printed))),
        (N_REVISION, metadata.revision.as_ref().and_then(|revision| revision.parse().ok())),
        (TM_EDITED, metadata.editing_seconds.and_then(|seconds| (seconds / SECONDS_PER_MINUTE).try_into().ok())),
        (C_WORDS, metadata.words),
        (C_CH, metadata.characters),
        (C_PG, metadata.pages),
        (C_PARAS, metadata.paragraphs),
        (C_LINES, metadata.lines),
        (C_CH_WS, metadata.characters_with_spaces),
    ];
    for (bits, number) in statistics {
        bits.put(dop, number.unwrap_or_default());
    }
}

#[cfg(test)]
mod tests {
    use super::super::parse;
    use super::*;

    #[test]
    fn a_dop_of_any_version_keeps_its_settings() {
        for size in [84, 88, 500, 544, 594, 616, DOP_2007_SIZE, DOP_2010_SIZE, DOP_2013_SIZE] {
            for byte in [0x00, 0x21, 0x42] {
                let settings = parse(&vec![byte; size]);
                assert_eq!(parse(&to_bytes(settings.clone(), &Metadata::default(), false)), settings, "{size} {byte}");
            }
        }
    }

    #[test]
    fn what_the_model_does_not_say_is_as_word_has_it() {
        let dop = to_bytes(Settings::default(), &Metadata::default(), false);
        assert_eq!(dop.len(), DOP_2007_SIZE);
        let fields = [DopField::DxaTab, DopField::Epc, DopField::NFtn, DopField::FAcetateShowInsDel];
        assert_eq!(fields.map(|field| field.get(&dop)), [720, 3, 1, 1].map(Some));
        assert_eq!([&dop[COPTS_60..][..2], &dop[COPTS..][..2]], [[0, 0xF0]; 2]);
    }
}
