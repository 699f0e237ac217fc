//! The tables at the start of a file: fonts, colours, styles, authors and document information.

use rustc_hash::FxHashMap;

use super::Reader;
use super::lexer::{Lexer, Token};
use super::text::{self, Encoding};
use crate::base::codepage::Codepage;
use crate::model::{
    BuiltIn, Color, CustomProperty, DateTime, Font, FontFamily, FontId, FontPitch, PropertyValue, Style, StyleId,
    StyleKind,
};

const SYMBOL_CHARSET: u8 = 2;
const MOST_FONTS: usize = 0x7FF0;
const MOST_STYLES: usize = 0x0FFE;

/// What the numbers in control words stand for.
#[derive(Default)]
pub(super) struct Definitions {
    pub fonts: FxHashMap<i32, (FontId, Option<Encoding>)>,
    pub colors: Vec<Color>,
    pub styles: FxHashMap<i32, StyleId>,
}

impl Definitions {
    pub fn color(&self, number: i32) -> Color {
        usize::try_from(number).ok().and_then(|index| self.colors.get(index)).copied().unwrap_or_default()
    }
}

impl Reader<'_> {
    /// Entries may or may not have braces of their own.
    pub(super) fn font_table(&mut self, mut table: Lexer) {
        let (mut number, mut font, mut encoding) = (None, Font::default(), None);
        let mut name = text::Decoder::default();
        while let Some(token) = table.next() {
            let page = match encoding {
                Some(page @ Encoding::Page(_)) => page,
                _ => Encoding::Page(self.codepage),
            };
            name.accept(token, page, self.state.stand_in);
            match token {
                Token::Word("f", value) => number = value,
                Token::Word("*", _) => _ = table.rest_of_group(),
                Token::Word("fcharset", Some(charset)) => {
                    font.charset = charset as u8;
                    encoding = match font.charset {
                        SYMBOL_CHARSET => Some(Encoding::Symbol),
                        charset => Codepage::from_charset(charset).map(Encoding::Page),
                    };
                }
                Token::Word("cpg", Some(page)) => {
                    encoding = Codepage::from_number(page as u16).map(Encoding::Page).or(encoding);
                }
                Token::Word("froman", _) => font.family = FontFamily::Serif,
                Token::Word("fswiss", _) => font.family = FontFamily::SansSerif,
                Token::Word("fmodern", _) => font.family = FontFamily::Monospace,
                Token::Word("fprq", Some(1)) => font.pitch = FontPitch::Fixed,
                Token::Word("fprq", Some(2)) => font.pitch = FontPitch::Variable,
                _ => {}
            }
            if token == Token::Close || matches!(token, Token::Text(text) if text.contains(&b';')) {
                name.decode(page);
                let fonts = &mut self.document.fonts;
                if !name.text.trim().is_empty()
                    && fonts.len() < MOST_FONTS
                    && let Some(number) = number.take()
                {
                    font.name = text::entry(&name.text).replace(char::is_control, "");
                    self.definitions.fonts.insert(number, (FontId(fonts.len() as u16), encoding.take()));
                    fonts.push(std::mem::take(&mut font));
                }
                name.text.clear();
            }
        }
        if let Some(&(font, _)) = self.definitions.fonts.get(&self.default_font) {
            let default = &mut self.document.styles.default_character;
            (default.font, default.font_other) = (Some(font), Some(font));
        }
    }

    pub(super) fn color_table(&mut self, table: Lexer) {
        let mut parts: Option<[u8; 3]> = None;
        for token in table {
            match token {
                Token::Word(word, Some(value)) => {
                    if let Some(index) = ["red", "green", "blue"].iter().position(|part| *part == word) {
                        parts.get_or_insert_default()[index] = value as u8;
                    }
                }
                Token::Text(text) => self.definitions.colors.extend(
                    memchr::memchr_iter(b';', text)
                        .map(|_| parts.take().map_or(Color::Auto, |[red, green, blue]| Color::Rgb(red, green, blue))),
                ),
                _ => {}
            }
        }
    }

    pub(super) fn style_sheet(&mut self, sheet: Lexer) {
        let mut entries = Vec::new();
        for entry in sheet.groups() {
            let (number, kind) = match (entry.number("cs"), entry.name()) {
                (_, "ts" | "ds") => continue,
                (Some(number), _) => (number, StyleKind::Character),
                _ => (entry.number("s").unwrap_or(0), StyleKind::Paragraph),
            };
            let names = self.string(entry.clone());
            let mut names = text::entry(&names).split(',').map(str::to_owned);
            let name = names.next().unwrap_or_default();
            let styles = &mut self.document.styles.styles;
            let is_same = |style: &Style| style.kind == kind && style.name.eq_ignore_ascii_case(&name);
            let fixed = ..=usize::from(StyleId::DEFAULT_PARAGRAPH_FONT.0);
            let known = styles[fixed].iter().position(|style| style.as_ref().is_some_and(is_same));
            let index = match known {
                _ if number == 0 && kind == StyleKind::Paragraph => 0,
                Some(index) => index,
                None if styles.len() < MOST_STYLES => {
                    styles.push(Some(Style { name, kind, aliases: names.collect(), ..Style::default() }));
                    styles.len() - 1
                }
                None => {
                    self.warnings.damaged("style sheet", "has more styles than Word allows; the last are left out");
                    break;
                }
            };
            self.definitions.styles.insert(number, StyleId(index as u16));
            entries.push((StyleId(index as u16), entry));
        }
        for (id, entry) in entries {
            let (character, paragraph) = self.formats_of(entry.clone());
            let named = |word| self.definitions.styles.get(&entry.number(word)?).copied();
            let styles = &mut self.document.styles;
            // A chain that is too long is cut as a cycle is.
            let based_on = named("sbasedon").filter(|&base| {
                let chain = std::iter::successors(Some(base), |&style| styles.get(style)?.based_on);
                chain.enumerate().all(|(depth, style)| style != id && depth < self.options.limits.nesting)
            });
            let Some(style) = &mut styles.styles[usize::from(id.0)] else { continue };
            let heading = style.built_in.and_then(BuiltIn::heading_level);
            (style.based_on, style.next, style.link) = (based_on, named("snext"), named("slink"));
            (style.character, style.paragraph) = (character, paragraph);
            style.paragraph.outline_level = style.paragraph.outline_level.or(heading.map(|level| level - 1));
            if let Some(number) = entry.number("ls") {
                self.numbering.styles.push((id, number));
            }
        }
        self.link_styles_to_lists();
    }

    pub(super) fn authors(&mut self, table: Lexer) {
        self.document.authors = table.groups().map(|author| text::entry(&self.string(author)).into()).collect();
    }

    pub(super) fn information(&mut self, info: Lexer) {
        for mut item in info.groups() {
            if item.name() == "upr" {
                item = item.groups().last().and_then(|unicode| unicode.groups().next()).unwrap_or(Lexer::new(b""));
            }
            let name = item.name();
            let text = Some(self.string(item.clone())).filter(|text| !text.is_empty());
            let count = item.number(name).and_then(|count| u32::try_from(count).ok());
            let metadata = &mut self.document.metadata;
            match name {
                "title" => metadata.title = text,
                "subject" => metadata.subject = text,
                "author" => metadata.author = text,
                "keywords" => metadata.keywords = text,
                "doccomm" => metadata.description = text,
                "category" => metadata.category = text,
                "manager" => metadata.manager = text,
                "company" => metadata.company = text,
                "operator" => metadata.last_modified_by = text,
                "hlinkbase" => metadata.hyperlink_base = text,
                "creatim" => metadata.created = time(&item),
                "revtim" => metadata.modified = time(&item),
                "printim" => metadata.printed = time(&item),
                "version" => metadata.revision = count.map(|count| count.to_string()),
                "edmins" => metadata.editing_seconds = count.map(|minutes| u64::from(minutes) * 60),
                "nofpages" => metadata.pages = count,
                "nofwords" => metadata.words = count,
                "nofchars" => metadata.characters = count,
                "nofcharsws" => metadata.characters_with_spaces = count,
                _ => {}
            }
        }
    }

    pub(super) fn custom_properties(&mut self, properties: Lexer) {
        let mut name = String::new();
        for part in properties.groups() {
            match part.name() {
                "propname" => name = self.string(part),
                "staticval" => {
                    let (name, value) = (std::mem::take(&mut name), PropertyValue::Text(self.string(part)));
                    self.document.metadata.custom.push(CustomProperty { name, value, linked_bookmark: None });
                }
                _ => {}
            }
        }
    }
}

fn time(item: &Lexer) -> Option<DateTime> {
    let [month, day, hour, minute, second] =
        ["mo", "dy", "hr", "min", "sec"].map(|word| item.number(word).unwrap_or(0) as u8);
    DateTime { year: item.number("yr")? as u16, month, day, hour, minute, second }.validated()
}
