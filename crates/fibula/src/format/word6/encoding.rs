//! Which code page the text of a run is in.

use super::tables::OldFont;
use crate::base::codepage::Codepage;
use crate::format::fib::FibBase;
use crate::model::{FontId, Language};

const CHSE_MACINTOSH: u16 = 256;
const MACINTOSH_CHARSET: u8 = 77;
const SYMBOL_CHARSET: u8 = 2;
const EAST_ASIAN_CHARSETS: [u8; 4] = [128, 129, 134, 136];
/// The signatures of the East Asian versions.
const EAST_ASIAN_IDENTS: std::ops::RangeInclusive<u16> = 0xA697..=0xA699;
/// Windows 3.1 had a font for each script, named after it.
const NAME_ENDINGS: [(&str, u8); 5] = [(" cyr", 204), (" ce", 238), (" greek", 161), (" tur", 162), (" baltic", 186)];

#[derive(Clone, Debug)]
pub struct Encoding {
    /// For the names of styles, fonts, bookmarks and authors.
    pub of_strings: Codepage,
    /// For all text that is not in a symbol font, when the user or the kind of file decides.
    of_all_text: Option<Codepage>,
    fonts: Vec<FontEncoding>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum FontEncoding {
    Symbol,
    Own(Codepage),
    /// A western font, which programs also claimed when they did not know.
    Unknown,
}

impl Encoding {
    pub(super) fn new(base: &FibBase, fonts: &[OldFont], forced: Option<Codepage>) -> Self {
        let by_language = Codepage::from_language(base.lid);
        let east_asian = || {
            let charset = fonts.iter().map(|font| font.charset).find(|charset| EAST_ASIAN_CHARSETS.contains(charset));
            Some(by_language).filter(|&it| it != Codepage::WESTERN).or(charset.and_then(Codepage::from_charset))
        };
        let of_all_text = forced.or_else(|| match base.chse {
            CHSE_MACINTOSH => Codepage::from_charset(MACINTOSH_CHARSET),
            _ => EAST_ASIAN_IDENTS.contains(&base.w_ident).then(east_asian).flatten(),
        });
        Self {
            of_strings: of_all_text.unwrap_or(by_language),
            of_all_text,
            fonts: fonts.iter().map(FontEncoding::of).collect(),
        }
    }

    /// The font decides, then the run's language, and last that of the program, which is often not the text's.
    pub fn of_run(&self, font: Option<FontId>, language: Option<Language>) -> Codepage {
        let by_language = || language.filter(|it| it.tag().is_some()).map(|it| Codepage::from_language(it.0));
        match (font.and_then(|font| self.fonts.get(usize::from(font.0))), self.of_all_text) {
            (Some(FontEncoding::Symbol), _) => Codepage::WESTERN,
            (_, Some(codepage)) | (Some(&FontEncoding::Own(codepage)), None) => codepage,
            _ => by_language().unwrap_or(self.of_strings),
        }
    }
}

impl FontEncoding {
    fn of(font: &OldFont) -> Self {
        let name = String::from_utf8_lossy(font.name).to_ascii_lowercase();
        let by_name = NAME_ENDINGS.iter().find(|(ending, _)| name.ends_with(ending)).map(|&(_, charset)| charset);
        match by_name.unwrap_or(font.charset) {
            SYMBOL_CHARSET => Self::Symbol,
            // A Macintosh font in a Windows file has its text in the Windows set.
            MACINTOSH_CHARSET => Self::Unknown,
            charset => {
                Codepage::from_charset(charset).filter(|&it| it != Codepage::WESTERN).map_or(Self::Unknown, Self::Own)
            }
        }
    }
}
