//! Makes what a document says harmless in markup, addresses and CSS.

use std::fmt::Write;

/// Writes text, or the value of an attribute in double quotes.
pub fn text(mut text: &str, out: &mut String) {
    let is_special = |byte| matches!(byte, b'<' | b'>' | b'&' | b'"' | 0..=8 | 10..=31);
    while let Some(at) = text.bytes().position(is_special) {
        out.push_str(&text[..at]);
        out.push_str(match text.as_bytes()[at] {
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'&' => "&amp;",
            b'"' => "&quot;",
            _ => " ",
        });
        text = &text[at + 1..];
    }
    out.push_str(text);
}

pub fn attribute(name: &str, value: &str, out: &mut String) {
    out.extend([" ", name, "=\""]);
    text(value, out);
    out.push('"');
}

/// Browsers drop control characters from an address and read `\` as `/`, either of which could change its host.
pub fn address(address: &str) -> String {
    let mut out = String::with_capacity(address.len());
    for character in address.chars() {
        if character.is_ascii_control() || character == '\\' {
            let _ = write!(out, "%{:02X}", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}

/// The words of a name, joined by hyphens, for a class.
pub fn identifier(name: &str) -> String {
    const LONGEST: usize = 48;
    let words: Vec<_> = name.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").chars().take(LONGEST).collect()
}

/// A font's name as a CSS string.
pub fn font_name(name: &str) -> String {
    const LONGEST: usize = 64;
    let kept = name.chars().filter(|&it| it.is_alphanumeric() || " -_.+".contains(it)).take(LONGEST);
    format!("\"{}\"", kept.collect::<String>())
}
