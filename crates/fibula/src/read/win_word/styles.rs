//! The fonts and the style sheet. A style has a code of one byte, and the built-in ones count down from 255.

use super::header::{Header, Part, strings};
use super::paragraph::Properties;
use super::{character, padded};
use crate::base::codepage::Codepage;
use crate::base::{Cursor, Parse};
use crate::format::stsh::english_name;
use crate::model::{BuiltIn, CharFormat, Document, FontId, Layer, Style, StyleId, StyleKind};

/// Word 1 leaves them out of its table.
const FIRST_FONTS: [&str; 3] = ["Times New Roman", "Symbol", "Arial"];
const SYMBOL_CHARSET: u8 = 2;
const BODY_LEVEL: u8 = 9;
const NO_STYLE: u8 = 222;

#[derive(Default)]
pub struct Sheet {
    pub fonts: Vec<FontId>,
    /// By font id.
    pub charsets: Vec<u8>,
    /// By style code, with the character formatting that it has in all.
    styles: Vec<Option<(StyleId, CharFormat)>>,
    plain: CharFormat,
}

struct Stored<'a> {
    name: &'a [u8],
    chpx: Option<&'a [u8]>,
    papx: &'a [u8],
    base: u8,
}

impl Sheet {
    pub fn read(header: &Header, codepage: Codepage, document: &mut Document) -> Self {
        let mut sheet = Self { styles: vec![None; 256], ..Self::default() };
        sheet.read_fonts(header, codepage, document);
        for style in document.styles.styles.iter_mut().flatten() {
            (style.character.size, style.character.size_complex) = (None, None);
        }
        let stored = header.warnings.optional(parse(header.part(Part::Styles)), "style sheet", "styles are lost");
        let mut stored = stored.unwrap_or_default();
        for code in 0..=u8::MAX {
            // Taking each style out as it is met ends a loop of bases.
            let (mut chain, mut next) = (Vec::new(), code);
            while let Some(style) = stored.get_mut(usize::from(next)).and_then(Option::take) {
                let base = style.base;
                chain.push((std::mem::replace(&mut next, base), style));
            }
            for (code, style) in chain.into_iter().rev() {
                sheet.define(code, &style, header.is_word_2, codepage, document);
            }
        }
        sheet
    }

    pub fn style(&self, code: u8) -> (Option<StyleId>, &CharFormat) {
        match &self.styles[usize::from(code)] {
            Some((id, character)) => (Some(*id).filter(|&id| id != StyleId::NORMAL), character),
            None => (heading_level(code).map(|_| heading_id(code)), &self.plain),
        }
    }

    fn read_fonts(&mut self, header: &Header, codepage: Codepage, document: &mut Document) {
        let table = header.part(Part::Fonts).get(size_of::<u16>()..).unwrap_or_default();
        if !header.is_word_2 || table.is_empty() {
            self.fonts.extend(FIRST_FONTS.map(|name| document.font_named(name)));
            document.fonts[usize::from(self.fonts[1].0)].charset = SYMBOL_CHARSET;
        }
        for ffn in strings(table).map(Option::unwrap_or_default) {
            let [_family, charset] = padded(ffn);
            let name = ffn.get(1 + usize::from(header.is_word_2)..).unwrap_or_default();
            let name = codepage.decode(name.split(|&byte| byte == 0).next().unwrap_or_default());
            let id = document.font_named(if name.is_empty() { FIRST_FONTS[0] } else { &name });
            if header.is_word_2 && !name.is_empty() {
                document.fonts[usize::from(id.0)].charset = charset;
            }
            self.fonts.push(id);
        }
        self.charsets = document.fonts.iter().map(|font| font.charset).collect();
    }

    fn define(&mut self, code: u8, stored: &Stored, is_word_2: bool, codepage: Codepage, document: &mut Document) {
        let built_in = built_in(code);
        let level = heading_level(code);
        let (based_on, mut whole) = self.styles[usize::from(stored.base)].clone().unzip();
        let whole = whole.get_or_insert_default();
        let mut character = character::format(stored.chpx.unwrap_or_default(), &[], whole, &self.fonts, is_word_2);
        if stored.chpx.is_none() && level.is_some() {
            character.bold = Some(true);
        }
        whole.overlay(&character);
        let mut paragraph = std::sync::Arc::unwrap_or_clone(Properties::read(stored.papx, &[]).format);
        // Only the heading styles themselves are in the outline, not those that are based on them.
        let follows_heading = heading_level(stored.base).is_some();
        paragraph.outline_level = level.or(follows_heading.then_some(BODY_LEVEL));
        let name = match built_in.and_then(english_name) {
            Some(name) => name.into(),
            None if stored.name.is_empty() => format!("Style {code}"),
            None => codepage.decode(stored.name).into_owned(),
        };
        let styles = &mut document.styles.styles;
        let id = match code {
            0 => StyleId::NORMAL,
            _ if level.is_some() => heading_id(code),
            _ => {
                styles.push(None);
                StyleId(styles.len() as u16 - 1)
            }
        };
        let (kind, next) = (StyleKind::Paragraph, Some(id));
        let style = Style { name, kind, built_in, based_on, next, character, paragraph, ..Style::default() };
        styles[usize::from(id.0)] = Some(style);
        self.styles[usize::from(code)] = Some((id, std::mem::take(whole)));
    }
}

/// From 0.
fn heading_level(code: u8) -> Option<u8> {
    (u8::MAX - 1).checked_sub(code).filter(|&level| level < BODY_LEVEL)
}

fn heading_id(code: u8) -> StyleId {
    StyleId((u8::MAX - code).into())
}

/// The built-in paragraph style of later versions that a code stands for.
fn built_in(code: u8) -> Option<BuiltIn> {
    let code = u16::from(code);
    Some(BuiltIn(match code {
        0 => 0,
        255 => 28,                    // Normal Indent
        246..=254 => 255 - code,      // headings
        245 => 29,                    // footnote text
        243 => 31,                    // header
        242 => 32,                    // footer
        241 => 33,                    // index heading
        233..=239 => 10 + 239 - code, // index levels
        225..=232 => 19 + 232 - code, // contents levels
        224 => 30,                    // annotation text
        _ => return None,
    }))
}

/// The styles by code. The sheet lists names, CHPXs, PAPXs and bases, each with the built-in styles first.
fn parse(bytes: &[u8]) -> Parse<Vec<Option<Stored<'_>>>> {
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let mut cursor = Cursor::new(bytes);
    let built_in_count = cursor.u16()? as u8;
    let mut table = || -> Parse<_> {
        let size = usize::from(cursor.u16()?).saturating_sub(size_of::<u16>());
        cursor.take(size).map(strings)
    };
    let (names, mut chpxs, mut papxs) = (table()?, table()?, table()?);
    let _count = cursor.u16()?;
    let mut styles: Vec<_> = (0..=u8::MAX).map(|_| None).collect();
    for (index, name) in (0..=u8::MAX).zip(names) {
        let (chpx, papx) = (chpxs.next().flatten(), papxs.next().flatten().unwrap_or_default());
        let [_next, base] = cursor.array().unwrap_or([0, NO_STYLE]);
        styles[usize::from(index.wrapping_sub(built_in_count))] = name.map(|name| Stored { name, chpx, papx, base });
    }
    styles[usize::from(NO_STYLE)] = None;
    Ok(styles)
}
