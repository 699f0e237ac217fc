//! Decodes files that are text: plain text, HTML and the parts of a web archive.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE};

use super::codepage::Codepage;
use super::{WarningKind, Warnings};

const PLACE: &str = "text encoding";
/// How many bytes a guess is made from.
const SAMPLE_LEN: usize = 64 << 10;

/// The text, with every line end as a line feed. `declared` is the label that the file gives, `chosen` the user's.
///
/// Bytes that are evidently Unicode win over both, because converted files keep their old labels.
pub fn decode<'a>(
    bytes: &'a [u8],
    declared: Option<&str>,
    chosen: Option<Codepage>,
    warnings: &Warnings,
) -> Cow<'a, str> {
    let decode_as = |encoding: &'static Encoding, bytes: &'a [u8]| {
        let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
        if has_errors {
            warnings.damaged(PLACE, format_args!("some bytes are not {}, and show as U+FFFD", encoding.name()));
        }
        text
    };
    let is_legacy = |encoding: &&Encoding| ![UTF_8, UTF_16LE, UTF_16BE, REPLACEMENT].contains(encoding);
    let labelled = declared.and_then(|label| Encoding::for_label(label.as_bytes()));
    let text = if let Some((encoding, mark_len)) = Encoding::for_bom(bytes) {
        decode_as(encoding, &bytes[mark_len..])
    } else if let Some(encoding) = unmarked_utf_16(bytes) {
        decode_as(encoding, bytes)
    } else if !bytes.is_ascii() && is_mostly_utf_8(bytes) {
        decode_as(UTF_8, bytes)
    } else if let Some(codepage) = chosen {
        codepage.decode(bytes)
    } else if let Some(encoding) = labelled.filter(is_legacy) {
        decode_as(encoding, bytes)
    } else if let Some(codepage) = declared.filter(|_| labelled.is_none()).and_then(Codepage::from_name) {
        codepage.decode(bytes)
    } else if bytes.is_ascii() {
        decode_as(UTF_8, bytes)
    } else {
        let encoding = guess(bytes);
        let message =
            format!("the code page is a guess, {}; if letters look wrong, set the code page", encoding.name());
        warnings.add(WarningKind::Unsupported, PLACE, message);
        decode_as(encoding, bytes)
    };
    with_line_feeds(text)
}

/// UTF-16 has a zero byte in each space, line end and Latin letter, always on the same side.
pub fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(SAMPLE_LEN)].chunks_exact(2);
    let count = |zero: usize| units.clone().filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0).count();
    let (big, little) = (count(0), count(1));
    let is_clear = |most: usize, least: usize| most > least * 4 && most * 50 >= units.len() && most > 1;
    if is_clear(little, big) { Some(UTF_16LE) } else { is_clear(big, little).then_some(UTF_16BE) }
}

/// A few bad bytes, as in a file that is cut short, do not make UTF-8 something else.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    good > bad * 4
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let rest = &bytes[first.saturating_sub(SAMPLE_LEN / 2)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&rest[..rest.len().min(SAMPLE_LEN)], rest.len() <= SAMPLE_LEN);
    detector.guess(None, Utf8Detection::Deny)
}

fn with_line_feeds(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text;
    }
    // CR CR LF is a Windows line end that was converted twice.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8], declared: Option<&str>, chosen: Option<Codepage>) -> (String, usize) {
        let warnings = Warnings::default();
        (decode(bytes, declared, chosen, &warnings).into_owned(), warnings.into_vec().len())
    }

    #[test]
    fn unicode_is_known_with_or_without_a_mark_whatever_the_label() {
        for text in ["Café\r\nnoir\r", "\u{FEFF}Café\nnoir\n"] {
            let utf_16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
            for bytes in [text.into(), utf_16(u16::to_le_bytes), utf_16(u16::to_be_bytes)] {
                assert_eq!(decoded(&bytes, Some("koi8-r"), None), ("Café\nnoir\n".into(), 0));
            }
        }
    }

    #[test]
    fn only_a_guessed_code_page_gives_a_warning() {
        assert_eq!(decoded(b"\xE4\xE0", Some("windows-1251"), None), ("да".into(), 0));
        assert_eq!(decoded(b"\xE4\xE0", Some("latin1"), Codepage::from_number(1251)), ("да".into(), 0));
        assert_eq!(decoded(b"Un caf\xE9 tr\xE8s noir", None, None), ("Un café très noir".into(), 1));
    }
}
