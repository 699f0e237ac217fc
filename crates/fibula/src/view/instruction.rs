//! What the instruction of a field means for the page (ECMA-376 part 1, 17.16).

use std::borrow::Cow;

use compact_str::CompactString;

use super::Link;
use super::look::symbol_character;
use super::numbering::Scheme;
use crate::base::symbol::SymbolFont;
use crate::media::math::{self, Equation, FieldContent};
use crate::model::NumberFormat;

#[derive(Debug, PartialEq)]
pub enum Meaning {
    /// The result is all there is to it.
    Result,
    /// Its result is the value of a bookmark, and is not printed.
    Assignment,
    Link(Link),
    /// Its result depends on the page that it is printed on.
    PageNumber,
    /// It shows this, unless it has a result.
    Text(String),
    /// It shows this code of the run's font, unless it has a result.
    Character(char),
    Number(AutoNumber),
    Equation(Equation),
    /// Its result is a copy of a picture from outside the file.
    Picture,
}

/// An AUTONUM, AUTONUMLGL, AUTONUMOUT or LISTNUM field.
#[derive(Debug, PartialEq)]
pub struct AutoNumber {
    pub scheme: Scheme,
    /// For LISTNUM, the name of its list, which may be empty.
    pub list: Option<String>,
    /// From 0.
    pub level: Option<u8>,
    pub start: Option<i32>,
    pub format: Option<NumberFormat>,
    pub separator: Option<String>,
}

pub fn meaning(instruction: &str) -> Meaning {
    let instruction = instruction.trim_start();
    let (name, rest) =
        instruction.split_at(instruction.find(|it: char| !it.is_alphabetic()).unwrap_or(instruction.len()));
    let mut name = CompactString::new(name);
    name.make_ascii_uppercase();
    match name.as_str() {
        "HYPERLINK" => hyperlink(rest).map_or(Meaning::Result, Meaning::Link),
        "REF" | "PAGEREF" | "NOTEREF" => {
            let arguments = Arguments::parse(rest, "d");
            let linked = arguments.has('h');
            arguments
                .first
                .filter(|_| linked)
                .map_or(Meaning::Result, |name| Meaning::Link(Link::Bookmark(name.into())))
        }
        "PAGE" | "NUMPAGES" | "SECTIONPAGES" => Meaning::PageNumber,
        "INCLUDEPICTURE" | "IMPORT" => Meaning::Picture,
        "SET" | "ASK" => Meaning::Assignment,
        "SYMBOL" => symbol(rest).unwrap_or(Meaning::Result),
        "MACROBUTTON" | "GOTOBUTTON" => {
            Meaning::Text(rest.trim_start().split_once(' ').map_or("", |(_, shown)| shown.trim()).into())
        }
        "EQ" => match math::of_field(rest) {
            FieldContent::Equation(equation) => Meaning::Equation(equation),
            FieldContent::Text(text) => Meaning::Text(text),
        },
        "AUTONUM" => auto_number(Scheme::Arabic, rest),
        "AUTONUMLGL" => auto_number(Scheme::Legal, rest),
        "AUTONUMOUT" => auto_number(Scheme::Outline, rest),
        "LISTNUM" => list_number(rest),
        _ => Meaning::Result,
    }
}

/// What the instruction of a HYPERLINK field says.
pub struct Hyperlink {
    pub address: Option<String>,
    /// A bookmark, or the fragment of the address.
    pub place: Option<String>,
    pub tooltip: Option<String>,
    pub frame: Option<String>,
}

impl Hyperlink {
    /// `None` for any other field, and for a link that leads nowhere.
    pub fn parse(instruction: &str) -> Option<Self> {
        const KEYWORD: &str = "HYPERLINK";
        let (keyword, rest) = instruction.trim_start().split_at_checked(KEYWORD.len())?;
        keyword.eq_ignore_ascii_case(KEYWORD).then(|| Self::from_arguments(rest))?
    }

    fn from_arguments(rest: &str) -> Option<Self> {
        let arguments = Arguments::parse(rest, "lot");
        let given = |value: Option<&str>| value.filter(|value| !value.is_empty()).map(String::from);
        let link = Self {
            address: given(arguments.first.as_deref().map(str::trim)),
            place: given(arguments.value('l')),
            tooltip: given(arguments.value('o')),
            frame: given(arguments.value('t').or(arguments.has('n').then_some("_blank"))),
        };
        (link.address.is_some() || link.place.is_some()).then_some(link)
    }
}

fn hyperlink(rest: &str) -> Option<Link> {
    let link = Hyperlink::from_arguments(rest)?;
    match (link.address, link.place) {
        (Some(address), Some(place)) => Link::to(&format!("{address}#{place}")),
        (Some(address), None) => Link::to(&address),
        (None, place) => Some(Link::Bookmark(place?.as_str().into())),
    }
}

fn symbol(rest: &str) -> Option<Meaning> {
    let arguments = Arguments::parse(rest, "fs");
    let number = arguments.first.as_deref()?;
    let code = match number.strip_prefix("0x").or_else(|| number.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => number.parse().ok()?,
    };
    let stored = char::from_u32(code)?;
    let decode = |encoding: &'static encoding_rs::Encoding| {
        let bytes = code.to_be_bytes();
        encoding.decode_without_bom_handling(&bytes[code.leading_zeros() as usize / 8..]).0.chars().next()
    };
    let shown = match arguments.value('f').map(SymbolFont::named) {
        Some(font @ Some(_)) => symbol_character(font, stored),
        _ if arguments.has('j') => decode(encoding_rs::SHIFT_JIS)?,
        _ if arguments.has('u') || code > 0xFF => stored,
        None if !stored.is_control() => return Some(Meaning::Character(stored)),
        _ => decode(encoding_rs::WINDOWS_1252)?,
    };
    (!shown.is_control()).then(|| Meaning::Text(shown.into()))
}

fn auto_number(scheme: Scheme, rest: &str) -> Meaning {
    let arguments = Arguments::parse(rest, "s");
    let format = arguments.value('*').and_then(|name| match name {
        "roman" => Some(NumberFormat::LowerRoman),
        "ROMAN" | "Roman" => Some(NumberFormat::UpperRoman),
        "alphabetic" => Some(NumberFormat::LowerLetter),
        "ALPHABETIC" | "Alphabetic" => Some(NumberFormat::UpperLetter),
        _ => None,
    });
    let separator = if arguments.has('e') { Some("") } else { arguments.value('s') }.map(String::from);
    Meaning::Number(AutoNumber { scheme, list: None, level: None, start: None, format, separator })
}

fn list_number(rest: &str) -> Meaning {
    let arguments = Arguments::parse(rest, "ls");
    let name = arguments.first.as_deref().unwrap_or("");
    let scheme = match name.to_ascii_lowercase().as_str() {
        "legaldefault" => Scheme::Legal,
        "outlinedefault" => Scheme::Outline,
        _ => Scheme::Number,
    };
    let level = arguments.value('l').and_then(|level| level.parse::<u8>().ok()?.checked_sub(1));
    let start = arguments.value('s').and_then(|start| start.parse().ok());
    Meaning::Number(AutoNumber { scheme, list: Some(name.into()), level, start, format: None, separator: None })
}

#[derive(Default)]
pub struct Arguments<'t> {
    /// The first that belongs to no switch.
    pub first: Option<Cow<'t, str>>,
    switches: Vec<(char, Cow<'t, str>)>,
}

impl<'t> Arguments<'t> {
    /// `valued` holds the letters of the switches that take a value, beside the general ones.
    pub fn parse(mut rest: &'t str, valued: &str) -> Self {
        let mut arguments = Self::default();
        loop {
            rest = rest.trim_start();
            let mut characters = rest.chars();
            match (characters.next(), characters.next()) {
                (None, _) => return arguments,
                (Some('\\'), Some(letter)) if letter != '\\' => {
                    let letter = letter.to_ascii_lowercase();
                    rest = characters.as_str().trim_start();
                    let has_value = valued.contains(letter) || "*#@".contains(letter);
                    arguments.switches.push((letter, if has_value { take_word(&mut rest) } else { "".into() }));
                }
                _ => {
                    let word = take_word(&mut rest);
                    arguments.first.get_or_insert(word);
                }
            }
        }
    }

    pub fn value(&self, letter: char) -> Option<&str> {
        self.switches.iter().find(|switch| switch.0 == letter).map(|switch| &*switch.1)
    }

    pub fn has(&self, letter: char) -> bool {
        self.value(letter).is_some()
    }
}

/// Takes a word or a quoted phrase, in which a backslash protects a quote or another backslash.
fn take_word<'t>(rest: &mut &'t str) -> Cow<'t, str> {
    let quoted = rest.strip_prefix(['"', '“', '”']);
    let text = quoted.unwrap_or(rest);
    // Most have no backslash, and no space or quote beyond ASCII.
    let end = if quoted.is_some() { b'"' } else { b' ' };
    let is_plain = |&byte: &u8| byte != end && byte != b'\\' && (b' '..=b'~').contains(&byte);
    let (word, after) = text.split_at(text.bytes().take_while(is_plain).count());
    if let Some(after) = after.strip_prefix(char::from(end)) {
        *rest = after;
        return word.into();
    }
    let mut protected = false;
    let ends = |character: char| {
        let was_protected = protected;
        protected = character == '\\' && !protected;
        if quoted.is_some() { matches!(character, '"' | '”') && !was_protected } else { character.is_whitespace() }
    };
    let word;
    (word, *rest) = text.split_once(ends).unwrap_or((text, ""));
    if word.contains('\\') { word.replace("\\\"", "\"").replace("\\\\", "\\").into() } else { word.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hyperlink_joins_its_address_and_place() {
        let link = |address: &str| Meaning::Link(Link::Address(address.into()));
        assert_eq!(meaning(r#" HYPERLINK \o "a tip" "http://a.example/b" \l "c" "#), link("http://a.example/b#c"));
        assert_eq!(meaning("HYPERLINK http://a.example"), link("http://a.example"));
        assert_eq!(meaning(r#"hyperlink "..\\b c.doc""#), link(r"..\b c.doc"));
    }

    #[test]
    fn a_reference_is_a_link_only_with_its_switch() {
        assert_eq!(meaning(r"REF _Ref1 \r \h"), Meaning::Link(Link::Bookmark("_Ref1".into())));
        assert_eq!(meaning(r"REF _Ref1 \r"), Meaning::Result);
    }

    #[test]
    fn a_symbol_is_read_in_its_font_or_encoding() {
        assert_eq!(meaning(r#"SYMBOL 97 \f "Symbol" \s 10"#), Meaning::Text("α".into()));
        assert_eq!(meaning(r#"SYMBOL 150 \f "Arial""#), Meaning::Text("–".into()));
        assert_eq!(meaning(r"SYMBOL 0x20AC \u"), Meaning::Text("€".into()));
    }
}
