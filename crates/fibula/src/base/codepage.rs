//! Legacy code pages.

use std::borrow::Cow;

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// A Windows code page that can be decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Codepage(u16);

impl Default for Codepage {
    fn default() -> Self {
        Self::WESTERN
    }
}

impl Codepage {
    pub const WESTERN: Self = Self(1252);
    pub const UTF_16: Self = Self(1200);

    /// `None` for a code page that cannot be decoded.
    pub fn from_number(number: u16) -> Option<Self> {
        let number = match number {
            // Macintosh pages that only add to a Windows page.
            10001 => 932,
            10002 => 950,
            10003 => 949,
            10008 => 936,
            // ASCII.
            20127 => 1252,
            _ => number,
        };
        (Self(number).encoding().is_some() || DECODING_TABLE_CP_MAP.contains_key(&number)).then_some(Self(number))
    }

    /// The code page of a font's character set (MS-WMF 2.1.1.5). `None` for the default and symbol sets.
    pub fn from_charset(charset: u8) -> Option<Self> {
        Self::from_number(match charset {
            0 => 1252,
            77 => 10000,
            78 | 128 => 932,
            79 | 129 => 949,
            80 | 134 => 936,
            81 | 136 => 950,
            89 => 10007,
            161 => 1253,
            162 => 1254,
            163 => 1258,
            177 => 1255,
            178 => 1256,
            186 => 1257,
            204 => 1251,
            222 => 874,
            238 => 1250,
            254 | 255 => 437,
            _ => return None,
        })
    }

    /// The code page that Windows uses for a language id (MS-LCID).
    pub fn from_language(language: u16) -> Self {
        const PRIMARY_LANGUAGE: u16 = 0x3FF;
        Self(match (language, language & PRIMARY_LANGUAGE) {
            // Chinese of Taiwan, Hong Kong and Macao; other Chinese; Japanese; Korean; Thai; Vietnamese.
            (0x0404 | 0x0C04 | 0x1404 | 0x7C04, _) => 950,
            (_, 0x04) => 936,
            (_, 0x11) => 932,
            (_, 0x12) => 949,
            (_, 0x1E) => 874,
            (_, 0x2A) => 1258,
            // Serbian, Bosnian, Azerbaijani and Uzbek in Cyrillic.
            (0x0C1A | 0x1C1A | 0x201A | 0x281A | 0x301A | 0x082C | 0x0843, _) => 1251,
            // Bulgarian, Russian, Ukrainian, Belarusian, Tajik, Macedonian, Kazakh, Kyrgyz, Tatar, Mongolian, Bashkir.
            (_, 0x02 | 0x19 | 0x22 | 0x23 | 0x28 | 0x2F | 0x3F | 0x40 | 0x44 | 0x50 | 0x6D) => 1251,
            // Czech, Hungarian, Polish, Romanian, Croatian, Slovak, Albanian, Slovenian, Turkmen.
            (_, 0x05 | 0x0E | 0x15 | 0x18 | 0x1A | 0x1B | 0x1C | 0x24 | 0x42) => 1250,
            // Greek.
            (_, 0x08) => 1253,
            // Turkish, Azerbaijani, Uzbek.
            (_, 0x1F | 0x2C | 0x43) => 1254,
            // Hebrew, Yiddish.
            (_, 0x0D | 0x3D) => 1255,
            // Arabic, Urdu, Persian, Uyghur, Dari.
            (_, 0x01 | 0x20 | 0x29 | 0x80 | 0x8C) => 1256,
            // Estonian, Latvian, Lithuanian.
            (_, 0x25..=0x27) => 1257,
            _ => 1252,
        })
    }

    /// From a label such as `shift_jis`, or a number such as `1251`, `cp437` or `windows-936`.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let digits = ["cp", "ibm", "windows", "ms"].iter().find_map(|prefix| name.strip_prefix(prefix));
        Self::from_number(match digits.unwrap_or(&name).trim_start_matches(['-', '_']).parse() {
            Ok(number) => number,
            Err(_) => codepage::from_encoding(Encoding::for_label_no_replacement(name.as_bytes())?)?,
        })
    }

    /// The text, with U+FFFD for bytes that mean nothing in this code page.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match (self.encoding(), DECODING_TABLE_CP_MAP.get(&self.0)) {
            (None, Some(table)) => table.decode_string_lossy(bytes).into(),
            (encoding, _) => encoding.unwrap_or(encoding_rs::WINDOWS_1252).decode_without_bom_handling(bytes).0,
        }
    }

    fn encoding(self) -> Option<&'static Encoding> {
        codepage::to_encoding_no_replacement(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_dos_and_macintosh_pages_decode() {
        let decode = |number, bytes| Codepage::from_number(number).unwrap().decode(bytes);
        assert_eq!(decode(1252, b"\xFF\xFE\x80"), "ÿþ€");
        assert_eq!(decode(932, b"a\x93\xFA\x96\x7B"), "a日本");
        assert_eq!(decode(850, b"caf\x82"), "café");
        assert_eq!(decode(10000, b"caf\x8E"), "café");
        assert_eq!(Codepage::from_number(12345), None);
    }

    #[test]
    fn charsets_languages_and_names_lead_to_their_page() {
        assert_eq!(Codepage::from_charset(204), Some(Codepage(1251)));
        assert_eq!(Codepage::from_charset(2), None);
        let languages = [0x0409, 0x0404, 0x0804, 0x041A, 0x0C1A].map(Codepage::from_language);
        assert_eq!(languages, [1252, 950, 936, 1250, 1251].map(Codepage));
        let names = ["Shift_JIS", "CP437", "windows-936", "1251"].map(Codepage::from_name);
        assert_eq!(names, [932, 437, 936, 1251].map(|number| Some(Codepage(number))));
        assert_eq!(Codepage::from_name("klingon"), None);
    }
}
