//! A document to start from, for formats that bring no style sheet of their own.

use super::{
    BuiltIn, CharFormat, Document, Font, FontId, ParaFormat, Section, SectionFormat, Style, StyleId, StyleKind, Twips,
};

const INCH: Twips = 1440;
/// In half points, for headings 1 to 9.
const HEADING_SIZES: [u16; 9] = [32, 28, 26, 24, 24, 24, 24, 24, 24];
const BODY_SIZE: u16 = 24;
/// Word keeps the first fifteen ids for styles of its own (MS-DOC 2.9.271).
const RESERVED_STYLES: usize = 15;

impl Document {
    /// With Word's fixed styles, so that heading `n` is `StyleId(n)`, and one section that has no blocks yet.
    pub fn blank() -> Self {
        let mut document = Self { sections: vec![Section::blank()], ..Self::default() };
        let font = Some(document.font_named("Times New Roman"));
        document.styles.default_character = CharFormat {
            font,
            font_east_asian: font,
            font_other: font,
            font_complex: font,
            size: Some(20),
            size_complex: Some(20),
            ..CharFormat::default()
        };
        document.styles.default_paragraph.widow_control = Some(true);
        let style = |id: StyleId, name: &str, kind, number| Style {
            name: name.into(),
            kind,
            built_in: Some(BuiltIn(number)),
            next: Some(id),
            ..Style::default()
        };
        let mut normal = style(StyleId::NORMAL, "Normal", StyleKind::Paragraph, 0);
        (normal.character.size, normal.character.size_complex) = (Some(BODY_SIZE), Some(BODY_SIZE));
        let styles = &mut document.styles.styles;
        styles.push(Some(normal));
        styles.extend((1..).zip(HEADING_SIZES).map(|(level, size): (u8, _)| {
            let (size, on) = (Some(size), Some(true));
            Some(Style {
                based_on: Some(StyleId::NORMAL),
                character: CharFormat { bold: on, bold_complex: on, size, size_complex: size, ..CharFormat::default() },
                paragraph: ParaFormat {
                    outline_level: Some(level - 1),
                    keep_with_next: on,
                    space_before: Some(INCH / 6),
                    space_after: Some(INCH / 24),
                    ..ParaFormat::default()
                },
                ..style(StyleId::NORMAL, &format!("heading {level}"), StyleKind::Paragraph, level.into())
            })
        }));
        styles.push(Some(style(StyleId::DEFAULT_PARAGRAPH_FONT, "Default Paragraph Font", StyleKind::Character, 65)));
        styles.resize(RESERVED_STYLES, None);
        document
    }

    /// The font of this name, which is added if it is new. When the table is full, it is the first font.
    pub fn font_named(&mut self, name: &str) -> FontId {
        const MOST_FONTS: usize = 0x7FF0;
        let known = self.fonts.iter().position(|font| font.name.eq_ignore_ascii_case(name));
        if known.is_none() && self.fonts.len() < MOST_FONTS {
            self.fonts.push(Font { name: name.into(), ..Font::default() });
            return FontId(self.fonts.len() as u16 - 1);
        }
        FontId(known.unwrap_or(0) as u16)
    }
}

impl Section {
    /// A Letter page with Word's margins.
    pub fn blank() -> Self {
        let format = SectionFormat {
            page_width: Some(INCH * 17 / 2),
            page_height: Some(INCH * 11),
            left_margin: Some(INCH * 5 / 4),
            right_margin: Some(INCH * 5 / 4),
            top_margin: Some(INCH),
            bottom_margin: Some(INCH),
            column_spacing: Some(INCH / 2),
            ..SectionFormat::default()
        };
        Self { format, ..Self::default() }
    }
}
