//! An XML tree by local names, which makes the transitional, strict and 2003 namespaces one.

use std::borrow::Cow;

use base64::Engine;
use compact_str::CompactString;
use encoding_rs::{Encoding, UTF_8};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::base::{Error, ErrorKind, Limits, Result, Warnings};
use crate::model::Vocabulary;

/// A table in a table is three elements deeper, and the wrappers of a part add some.
const ELEMENTS_PER_LEVEL: usize = 4;

/// How many more bytes of memory the trees of one file may take.
pub struct TreeBudget(usize);

impl TreeBudget {
    /// A tree takes about five times the size of Word's XML, but over twenty times that of a row of empty elements.
    const MEMORY_PER_BYTE: usize = 8;

    pub fn new(file_size: usize, limits: &Limits) -> Self {
        Self(limits.expanded_size(file_size).saturating_mul(Self::MEMORY_PER_BYTE))
    }

    fn element(&mut self, tag: &BytesStart) -> Result<Element> {
        let element = Element::new(tag);
        let too_many = || Error::new(ErrorKind::Limit, "the XML has too many elements for the size of the file");
        self.0 = self.0.checked_sub(size_of::<Element>() + size_of_val(&*element.attributes)).ok_or_else(too_many)?;
        Ok(element)
    }
}

#[derive(Clone, Default)]
pub struct Element {
    name: CompactString,
    attributes: Box<[(CompactString, CompactString)]>,
    pub children: Vec<Element>,
    pub text: CompactString,
}

impl Element {
    /// Keeps what comes before a fault. Entities that a DTD declares are never expanded.
    pub fn parse(
        bytes: &[u8],
        place: &str,
        budget: &mut TreeBudget,
        limits: &Limits,
        warnings: &Warnings,
    ) -> Result<Self> {
        let source = decode(bytes);
        let mut reader = Reader::from_str(&source);
        let (mut current, mut parents) = (Self::default(), Vec::new());
        let close = |current: &mut Self, parent: Self| {
            let mut child = std::mem::replace(current, parent);
            child.children.shrink_to_fit();
            current.children.push(child);
        };
        loop {
            match reader.read_event() {
                Ok(Event::Start(tag)) => {
                    limits.check_nesting("XML structures", parents.len() / ELEMENTS_PER_LEVEL)?;
                    parents.push(std::mem::replace(&mut current, budget.element(&tag)?));
                }
                Ok(Event::Empty(tag)) => current.children.push(budget.element(&tag)?),
                Ok(Event::End(_)) => parents.pop().into_iter().for_each(|parent| close(&mut current, parent)),
                Ok(Event::Text(text)) if current.children.is_empty() => current.text.push_str(&text.xml10_content()),
                Ok(Event::CData(text)) => current.text.push_str(&text),
                Ok(Event::GeneralRef(entity)) => {
                    match (entity.resolve_char_ref(), resolve_predefined_entity(&entity)) {
                        (Ok(Some(character)), _) => current.text.push(character),
                        (_, Some(text)) => current.text.push_str(text),
                        _ => warnings.damaged(place, "an entity that XML does not define is left out"),
                    }
                }
                Ok(Event::Eof) if parents.is_empty() => break,
                Ok(Event::Eof) => break warnings.damaged(place, "the XML is cut short; the rest is missing"),
                Err(cause) => break warnings.damaged(place, format_args!("{cause}; the rest is missing")),
                Ok(_) => {}
            }
        }
        parents.into_iter().rev().for_each(|parent| close(&mut current, parent));
        Ok(current.children.into_iter().next().unwrap_or_default())
    }

    fn new(tag: &BytesStart) -> Self {
        let mut attributes = tag.attributes();
        let attributes =
            attributes.with_checks(false).map_while(Result::ok).filter(|it| !it.key.0.starts_with("xmlns"));
        let attributes = attributes.map(|it| {
            let value = it.normalized_value(XmlVersion::Explicit1_0).unwrap_or_else(|_| it.value.clone());
            (local_name(it.key.0), value.chars().filter(|character| !character.is_control()).collect())
        });
        Self { name: local_name(tag.name().0), attributes: attributes.collect(), ..Self::default() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Itself or its first descendant of this name.
    pub fn find(&self, name: &str) -> Option<&Self> {
        if self.name == name { Some(self) } else { self.children.iter().find_map(|child| child.find(name)) }
    }

    /// Of an `mc:AlternateContent`, the branch to read. The fallback needs no extensions.
    pub fn branch(&self) -> Option<&Self> {
        self.child("Fallback").filter(|fallback| !fallback.children.is_empty()).or_else(|| self.child("Choice"))
    }

    /// A whole number, or a measure with a unit as twips (ECMA-376 22.9.2.15).
    pub fn number<T: TryFrom<i64>>(&self, attribute: &str) -> Option<T> {
        let text = self.get(attribute)?;
        text.parse().ok().or_else(|| twips(text, 1.0).map(i64::from))?.try_into().ok()
    }

    pub fn word<T: Vocabulary>(&self, attribute: &str) -> Option<T> {
        let text = self.get(attribute)?;
        T::from_name(text).or_else(|| match text {
            "start" => T::from_name("left"),
            "end" => T::from_name("right"),
            _ => T::from_name(&local_name(text)),
        })
    }

    pub fn flag(&self, attribute: &str) -> Option<bool> {
        self.get(attribute).map(|value| !matches!(value, "0" | "false" | "off" | "f"))
    }

    pub fn is_on(&self) -> Option<bool> {
        self.flag("val").or(Some(true))
    }

    pub fn switch(&self, child: &str) -> Option<bool> {
        self.child(child)?.is_on()
    }

    pub fn value_of(&self, child: &str) -> Option<&str> {
        self.child(child)?.get("val")
    }

    pub fn number_of<T: TryFrom<i64>>(&self, child: &str) -> Option<T> {
        self.child(child)?.number("val")
    }

    pub fn word_of<T: Vocabulary>(&self, child: &str) -> Option<T> {
        self.child(child)?.word("val")
    }

    pub fn base64(&self) -> Option<Vec<u8>> {
        let digits: Vec<u8> = self.text.bytes().filter(|&byte| !byte.is_ascii_whitespace() && byte != b'=').collect();
        base64::engine::general_purpose::STANDARD_NO_PAD.decode(digits).ok()
    }
}

/// `bare` is the size in twips of a number with no unit.
pub fn twips(measure: &str, bare: f64) -> Option<i32> {
    const UNITS: [(&str, f64); 7] =
        [("pt", 20.0), ("in", 1440.0), ("cm", 566.929), ("mm", 56.6929), ("pc", 240.0), ("pi", 240.0), ("px", 15.0)];
    let measure = measure.trim();
    let with_unit = UNITS.iter().find_map(|&(unit, size)| Some((measure.strip_suffix(unit)?, size)));
    let (number, size) = with_unit.unwrap_or((measure, bare));
    Some((number.parse::<f64>().ok()? * size).round() as i32)
}

/// Word 2003 spells `firstLine` as `first-line`.
fn local_name(name: &str) -> CompactString {
    let mut words = name.rsplit(':').next().unwrap_or(name).split('-');
    let mut joined = CompactString::from(words.next().unwrap_or_default());
    for word in words {
        let mut letters = word.chars();
        joined.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        joined.push_str(letters.as_str());
    }
    joined
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    const LONGEST_DECLARATION: usize = 100;
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST_DECLARATION)]);
    let label = head.split_once("encoding=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    // A declaration that reads as ASCII is not in UTF-16, whatever it says. A byte order mark overrides it.
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes())).map(Encoding::output_encoding);
    declared.unwrap_or(UTF_8).decode(bytes).0
}
