//! Turns bytes and `\u` escapes into characters.

use super::lexer::{Lexer, Token};
use crate::base::codepage::Codepage;

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Page(Codepage),
    Symbol,
}

const SYMBOL_AREA: u32 = 0xF000;

/// Collects text, because a character can be spread over several tokens.
#[derive(Default)]
pub(super) struct Decoder {
    bytes: Vec<u8>,
    high_surrogate: Option<u16>,
    /// How much is left of the stand-in that follows a `\u`.
    to_skip: usize,
    pub text: String,
}

impl Decoder {
    /// Whether the token was text, or a stand-in for text. After any other, `text` is complete.
    pub fn accept(&mut self, token: Token, encoding: Encoding, stand_in: usize) -> bool {
        match token {
            Token::Open | Token::Close => {
                self.to_skip = 0;
                self.decode(encoding);
                return false;
            }
            Token::Text(text) => {
                let skipped = self.to_skip.min(text.len());
                self.to_skip -= skipped;
                self.bytes.extend_from_slice(&text[skipped..]);
            }
            Token::Word("u", Some(code)) => {
                self.decode(encoding);
                self.unicode(code);
                self.to_skip = stand_in;
            }
            _ if self.to_skip > 0 => self.to_skip -= 1,
            Token::Byte(byte) => self.bytes.push(byte),
            Token::Binary(_) => {}
            Token::Word(word, _) => {
                self.decode(encoding);
                let Some(character) = named_character(word) else { return false };
                self.text.push(character);
            }
        }
        true
    }

    fn unicode(&mut self, code: i32) {
        let unit = code as u16;
        match self.high_surrogate.take() {
            _ if code > u16::MAX.into() => self.text.extend(char::from_u32(code as u32)),
            _ if (0xD800..0xDC00).contains(&unit) => self.high_surrogate = Some(unit),
            high => self.text.extend(
                char::decode_utf16(high.into_iter().chain([unit])).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)),
            ),
        }
    }

    pub fn decode(&mut self, encoding: Encoding) {
        match encoding {
            _ if self.bytes.is_empty() => {}
            Encoding::Page(page) => self.text.push_str(&page.decode(&self.bytes)),
            Encoding::Symbol => {
                self.text.extend(self.bytes.iter().filter_map(|&byte| {
                    char::from_u32(u32::from(byte) + if byte.is_ascii() { 0 } else { SYMBOL_AREA })
                }))
            }
        }
        self.bytes.clear();
    }
}

fn named_character(word: &str) -> Option<char> {
    Some(match word {
        "tab" | "pmartabql" | "pmartabqc" | "pmartabqr" | "pindtabql" | "pindtabqc" | "pindtabqr" => '\t',
        "~" => '\u{A0}',
        "emdash" => '—',
        "endash" => '–',
        "emspace" => '\u{2003}',
        "enspace" => '\u{2002}',
        "qmspace" => '\u{2005}',
        "bullet" => '•',
        "lquote" => '‘',
        "rquote" => '’',
        "ldblquote" => '“',
        "rdblquote" => '”',
        "zwbo" => '\u{200B}',
        "zwnj" => '\u{200C}',
        "zwj" => '\u{200D}',
        "ltrmark" => '\u{200E}',
        "rtlmark" => '\u{200F}',
        "zwnbo" => '\u{2060}',
        _ => return None,
    })
}

/// The text of a group, with any control characters, and without the optional groups inside it.
pub(super) fn raw(mut group: Lexer, encoding: Encoding, mut stand_in: usize) -> String {
    let (mut decoder, mut previous) = (Decoder::default(), None);
    while let Some(token) = group.next() {
        if !decoder.accept(token, encoding, stand_in) {
            match token {
                Token::Word("uc", Some(count)) => stand_in = count.try_into().unwrap_or(0),
                Token::Word("*", _) if previous == Some(Token::Open) => _ = group.rest_of_group(),
                _ => {}
            }
        }
        previous = Some(token);
    }
    decoder.decode(encoding);
    decoder.text
}

/// An entry of a table, without the semicolon that ends it.
pub(super) fn entry(text: &str) -> &str {
    text.trim().trim_end_matches(';').trim_end()
}
