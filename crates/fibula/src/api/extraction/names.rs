//! File names that are safe and distinct on every common file system.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

/// In bytes. With an extension and a number, a name stays under the usual limit of 255.
const LONGEST_STEM: usize = 120;
const LONGEST_EXTENSION: usize = 24;

/// The names given out so far, each with the last number that made another from it.
#[derive(Default)]
pub struct Names(FxHashMap<String, u32>);

impl Names {
    /// A name like `wanted`, or else like `fallback`, with `-2`, `-3` and so on if it is taken.
    pub fn claim(&mut self, wanted: &str, fallback: &str) -> String {
        let name = Some(clean(wanted)).filter(|name| !name.is_empty()).unwrap_or_else(|| clean(fallback));
        let dot = name.rfind('.').filter(|dot| name.len() - dot <= LONGEST_EXTENSION).unwrap_or(name.len());
        let (stem, extension) = name.split_at(dot);
        let stem = stem[..stem.floor_char_boundary(LONGEST_STEM)].trim_end_matches(is_padding);
        let stem = if is_device(stem) { format!("_{stem}") } else { stem.into() };
        let mut name = format!("{stem}{extension}");
        let first = key(&name);
        let mut number = self.0.get(&first).copied().unwrap_or(1);
        while self.0.contains_key(&key(&name)) {
            number += 1;
            name = format!("{stem}-{number}{extension}");
        }
        self.0.insert(key(&name), 1);
        self.0.insert(first, number);
        name
    }
}

fn clean(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
    let name = name.trim_start_matches(|c| is_padding(c) || c == '-').trim_end_matches(is_padding);
    // On Windows, a name with a tilde can be the short name of another file.
    let is_reserved = |c| "<>:\"|?*~".contains(c);
    let is_invisible = |c| matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}');
    name.replace(|c: char| c.is_control() || is_reserved(c) || is_invisible(c) || c == '\u{FEFF}', "_")
}

/// Windows drops these from the end of a name, and Unix hides a name that starts with a dot.
fn is_padding(c: char) -> bool {
    c == '.' || c.is_whitespace()
}

fn is_device(stem: &str) -> bool {
    let name = stem.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let port = name.strip_prefix("COM").or_else(|| name.strip_prefix("LPT"));
    port.is_some_and(|number| number.parse().is_ok_and(char::is_numeric))
        || ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&name.as_str())
}

/// File systems may ignore case, and how accents are composed.
fn key(name: &str) -> String {
    name.nfd().flat_map(char::to_lowercase).flat_map(char::to_uppercase).nfd().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_one_harmless_component() {
        for (wanted, given) in [
            ("../../a.txt", "a.txt"),
            ("C:\\Temp\\a.txt", "a.txt"),
            ("C:a.txt:stream", "C_a.txt_stream"),
            ("..", "object1.bin"),
            ("a/", "object1.bin"),
            (".profile. ", "profile"),
            ("-rf", "rf"),
            ("nul .tar.gz", "_nul .tar.gz"),
            ("COM¹", "_COM¹"),
            ("comet.txt", "comet.txt"),
            ("a\n\0\u{202E}.txt", "a___.txt"),
            ("MANIFE~1.JSO", "MANIFE_1.JSO"),
            (&format!("a{}.txt", "報".repeat(300)), &format!("a{}.txt", "報".repeat(39))),
        ] {
            assert_eq!(Names::default().claim(wanted, "object1.bin"), given);
        }
    }

    #[test]
    fn names_that_a_file_system_may_confuse_are_numbered() {
        let mut names = Names::default();
        let given = ["é-2.a", "é.a", "É.A", "e\u{301}.a."].map(|wanted| names.claim(wanted, ""));
        assert_eq!(given, ["é-2.a", "é.a", "É-3.A", "e\u{301}-4.a"]);
    }
}
