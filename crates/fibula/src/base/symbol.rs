//! Fonts whose codes stand for symbols, not for the letters that they are elsewhere.

mod tables;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolFont {
    Symbol,
    Wingdings,
    Wingdings2,
    Wingdings3,
    Webdings,
    ZapfDingbats,
    MtExtra,
}

/// In lower case, without spaces.
const NAMES: &[(&str, SymbolFont)] = &[
    ("symbol", SymbolFont::Symbol),
    ("symbolmt", SymbolFont::Symbol),
    ("symbolps", SymbolFont::Symbol),
    ("standardsymbolsl", SymbolFont::Symbol),
    ("standardsymbolsps", SymbolFont::Symbol),
    ("wingdings", SymbolFont::Wingdings),
    ("wingdingsregular", SymbolFont::Wingdings),
    ("wingdings2", SymbolFont::Wingdings2),
    ("wingdings3", SymbolFont::Wingdings3),
    ("webdings", SymbolFont::Webdings),
    ("zapfdingbats", SymbolFont::ZapfDingbats),
    ("zapfdingbatsbt", SymbolFont::ZapfDingbats),
    ("zapfdingbatsitc", SymbolFont::ZapfDingbats),
    ("itczapfdingbats", SymbolFont::ZapfDingbats),
    ("dingbats", SymbolFont::ZapfDingbats),
    ("monotypesorts", SymbolFont::ZapfDingbats),
    ("mtextra", SymbolFont::MtExtra),
];

const FIRST_CODE: u8 = 0x20;
const ROW_LEN: usize = 32;

impl SymbolFont {
    /// Case, spaces and hyphens do not matter, nor do the substitutes that can follow a `;` or `,`.
    pub fn named(name: &str) -> Option<Self> {
        let first = name.bytes().take_while(|byte| !b";,".contains(byte));
        let letters = first.filter(|byte| !b" -".contains(byte)).map(|byte| byte.to_ascii_lowercase());
        let initial = letters.clone().next();
        let mut candidates = NAMES.iter().filter(|(known, _)| known.bytes().next() == initial);
        candidates.find(|(known, _)| known.bytes().eq(letters.clone())).map(|&(_, font)| font)
    }

    /// `None` where the font has no glyph, or Unicode has no such character.
    pub fn to_unicode(self, code: u8) -> Option<char> {
        let index = usize::from(code.checked_sub(FIRST_CODE)?);
        self.table()[index / ROW_LEN].chars().nth(index % ROW_LEN).filter(|&c| c != char::REPLACEMENT_CHARACTER)
    }

    fn table(self) -> &'static tables::Table {
        match self {
            Self::Symbol => &tables::SYMBOL,
            Self::Wingdings => &tables::WINGDINGS,
            Self::Wingdings2 => &tables::WINGDINGS_2,
            Self::Wingdings3 => &tables::WINGDINGS_3,
            Self::Webdings => &tables::WEBDINGS,
            Self::ZapfDingbats => &tables::ZAPF_DINGBATS,
            Self::MtExtra => &tables::MT_EXTRA,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(font: &str, codes: &[u8]) -> String {
        codes.iter().filter_map(|&code| SymbolFont::named(font).unwrap().to_unicode(code)).collect()
    }

    #[test]
    fn letters_bullets_and_check_boxes_become_common_characters() {
        assert_eq!(shown("Symbol", b"abW\xB7\xB3\x09\x80"), "αβΩ•≥");
        assert_eq!(shown("WINGDINGS", b"\xA7\xD8\xFC\xA8\xFD\xFE\xE0J"), "▪➢✓☐☒☑→☺");
        assert_eq!(shown("Wingdings 2", b"\xA3PR"), "☐✓☑");
        assert_eq!(shown("Wingdings 3", b"u"), "▶");
        assert_eq!(shown("Webdings", b"a"), "✔");
        assert_eq!(shown("Monotype Sorts;Arial", b"4l\xAC"), "✔●①");
        assert_eq!(shown("MT Extra", b"l\xA1"), "ℓℝ");
    }

    #[test]
    fn unicode_fonts_with_similar_names_are_left_alone() {
        assert_eq!(["Segoe UI Symbol", "Symbola", "OpenSymbol", ""].map(SymbolFont::named), [None; 4]);
    }

    #[test]
    fn every_row_is_full_and_has_no_private_use_character() {
        for row in NAMES.iter().flat_map(|(_, font)| font.table()) {
            assert_eq!(row.chars().count(), ROW_LEN, "{row}");
            assert!(!row.chars().any(|c| c.is_control() || ('\u{E000}'..='\u{F8FF}').contains(&c)), "{row}");
        }
    }
}
