//! Character sets, under the names that antiword and catdoc give them.

use std::borrow::Cow;
use std::collections::HashMap;

use encoding_rs::Encoding;
use fibula::WarningKind;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use crate::failure::Caution;

/// The ISO 8859 sets have control codes below this byte, where their Windows namesakes have punctuation.
const FIRST_ISO_GRAPHIC: u8 = 0xA0;
const FIRST_BEYOND_ASCII: u8 = 0x80;

#[derive(Clone)]
pub enum Charset {
    Utf8,
    /// ASCII and these characters.
    SingleByte(HashMap<char, u8>),
}

/// The usual label for a name such as `8859-1.txt`, `/usr/share/antiword/UTF-8.txt` or `mac-roman`.
pub fn label(name: &str) -> String {
    let name = name.rsplit(std::path::is_separator).next().unwrap_or(name).to_ascii_lowercase();
    match name.strip_suffix(".txt").unwrap_or(&name) {
        "macroman" | "mac-roman" => "macintosh".into(),
        "maccyrillic" | "mac-cyrillic" => "x-mac-cyrillic".into(),
        "latin1" => "iso-8859-1".into(),
        name if name.starts_with("8859-") => format!("iso-{name}"),
        name => name.into(),
    }
}

impl Charset {
    pub fn named(name: &str) -> Result<Self, &'static str> {
        let label = label(name);
        let dos_table = label.strip_prefix("cp").and_then(|number| DECODING_TABLE_CP_MAP.get(&number.parse().ok()?));
        let first = if label.starts_with("iso") { FIRST_ISO_GRAPHIC } else { FIRST_BEYOND_ASCII };
        let bytes: Vec<u8> = (first..=u8::MAX).collect();
        let characters = match (dos_table, Encoding::for_label(label.as_bytes())) {
            _ if matches!(&*label, "ascii" | "us-ascii") => String::new(),
            (Some(table), _) => table.decode_string_lossy(&bytes),
            (_, Some(encoding)) if encoding == encoding_rs::UTF_8 => return Ok(Self::Utf8),
            (_, Some(encoding)) if encoding.is_single_byte() => encoding.decode_without_bom_handling(&bytes).0.into(),
            _ => return Err("give UTF-8 or a single-byte character set, such as 8859-1, cp1251 or koi8-r"),
        };
        Ok(Self::SingleByte(characters.chars().zip(bytes).filter(|&(c, _)| c != char::REPLACEMENT_CHARACTER).collect()))
    }

    /// A character that the set lacks becomes its look-alike, or else `?` with a caution.
    pub fn encode<'a>(&self, text: &'a str, cautions: &mut Vec<Caution>) -> Cow<'a, [u8]> {
        let Self::SingleByte(table) = self else { return text.as_bytes().into() };
        let mut bytes = Vec::with_capacity(text.len());
        let mut lost = 0;
        for c in text.chars() {
            if c.is_ascii() {
                bytes.push(c as u8);
            } else if let Some(&byte) = table.get(&c) {
                bytes.push(byte);
            } else if let Some(ascii) = look_alike(c) {
                bytes.extend(ascii.bytes());
            } else {
                bytes.push(b'?');
                lost += 1;
            }
        }
        if lost > 0 {
            let message = format!("the character set lacks {lost} of its characters, which became \"?\"");
            cautions.push(Caution { kind: WarningKind::NotConverted.name(), place: "text".into(), message });
        }
        bytes.into()
    }
}

fn look_alike(c: char) -> Option<&'static str> {
    Some(match c {
        '‘' | '’' | '‚' => "'",
        '“' | '”' | '„' => "\"",
        '‐' | '‑' | '–' | '−' => "-",
        '—' => "--",
        '…' => "...",
        '•' | '◦' | '▪' => "*",
        _ if c.is_whitespace() => " ",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_family_of_names_gives_its_own_bytes() {
        let cases: [(&str, &[u8], usize); 7] = [
            ("maps/UTF-8.txt", "é’Я".as_bytes(), 0),
            ("8859-1.txt", b"\xE9'?", 1),
            ("cp1252", b"\xE9\x92?", 1),
            ("cp437", b"\x82'?", 1),
            ("koi8-r", b"?'\xF1", 1),
            ("MacRoman.txt", b"\x8E\xD5?", 1),
            ("us-ascii", b"?'?", 1),
        ];
        for (name, bytes, warnings) in cases {
            let mut cautions = Vec::new();
            assert_eq!(Charset::named(name).unwrap().encode("é’Я", &mut cautions), bytes, "{name}");
            assert_eq!(cautions.len(), warnings, "{name}");
        }
        assert!(Charset::named("utf-16").is_err());
    }
}
