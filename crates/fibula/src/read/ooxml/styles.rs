//! Styles and fonts.

use super::{Element, Reader, table};
use crate::model::{
    BuiltIn, CellFormat, ConditionalFormat, FontId, Layer, RowFormat, Style, StyleId, StyleKind, StyleVisibility,
    TableStyle,
};

/// What a .doc can hold (MS-DOC 2.9.274).
const MOST_STYLES: usize = 0x0FFE;
const DEFAULT_FONT_NUMBER: u16 = 65;
const NORMAL_TABLE_NUMBER: u16 = 105;
const NO_LIST_NUMBER: u16 = 107;

/// Word's own styles in the order of their numbers (ECMA-376 17.7.4.5).
const BUILT_IN: &str = "normal,heading 1,heading 2,heading 3,heading 4,heading 5,heading 6,heading 7,heading 8,\
    heading 9,index 1,index 2,index 3,index 4,index 5,index 6,index 7,index 8,index 9,toc 1,toc 2,toc 3,toc 4,toc 5,\
    toc 6,toc 7,toc 8,toc 9,normal indent,footnote text,annotation text,header,footer,index heading,caption,\
    table of figures,envelope address,envelope return,footnote reference,annotation reference,line number,\
    page number,endnote reference,endnote text,table of authorities,macro,toa heading,list,list bullet,list number,\
    list 2,list 3,list 4,list 5,list bullet 2,list bullet 3,list bullet 4,list bullet 5,list number 2,list number 3,\
    list number 4,list number 5,title,closing,signature,default paragraph font,body text,body text indent,\
    list continue,list continue 2,list continue 3,list continue 4,list continue 5,message header,subtitle,salutation,\
    date,body text first indent,body text first indent 2,note heading,body text 2,body text 3,body text indent 2,\
    body text indent 3,block text,hyperlink,followedhyperlink,strong,emphasis,document map,plain text,\
    e-mail signature,html top of form,html bottom of form,normal (web),html acronym,html address,html cite,html code,\
    html definition,html keyboard,html preformatted,html sample,html typewriter,html variable,normal table,\
    annotation subject,no list";
const LATER_BUILT_IN: [(&str, u16); 7] = [
    ("balloon text", 153),
    ("table grid", 154),
    ("placeholder text", 156),
    ("no spacing", 157),
    ("list paragraph", 179),
    ("quote", 180),
    ("intense quote", 181),
];

fn built_in(name: &str) -> Option<BuiltIn> {
    let mut known = BUILT_IN.split(',').zip(0..).chain(LATER_BUILT_IN);
    known.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, number)| BuiltIn(number))
}

impl Reader<'_> {
    pub(super) fn style_named(&self, id: Option<&str>) -> Option<StyleId> {
        self.styles.get(id?).copied()
    }

    pub(super) fn font(&mut self, name: &str) -> FontId {
        *self.fonts.entry(name.into()).or_insert_with(|| self.document.font_named(name))
    }

    pub(super) fn read_theme_fonts(&mut self, theme: &Element) {
        for rank in ["major", "minor"] {
            let Some(fonts) = theme.find(&format!("{rank}Font")) else { continue };
            for (role, script) in [("Ascii", "latin"), ("HAnsi", "latin"), ("EastAsia", "ea"), ("Bidi", "cs")] {
                if let Some(name) =
                    fonts.child(script).and_then(|font| font.get("typeface")).filter(|it| !it.is_empty())
                {
                    self.theme_fonts.insert(format!("{rank}{role}").into(), name.into());
                }
            }
        }
    }

    pub(super) fn read_fonts(&mut self, fonts: &Element) {
        for it in fonts.all("font") {
            let Some(id) = it.get("name").map(|name| self.font(name)) else { continue };
            let font = &mut self.document.fonts[usize::from(id.0)];
            font.alternative_name = it.value_of("altName").map(String::from);
            (font.family, font.pitch) =
                (it.word_of("family").unwrap_or_default(), it.word_of("pitch").unwrap_or_default());
            font.charset = it.value_of("charset").and_then(|hex| u8::from_str_radix(hex, 16).ok()).unwrap_or(0);
        }
    }

    pub(super) fn read_styles(&mut self, sheet: &Element) {
        if let Some(defaults) = sheet.child("docDefaults") {
            let character = self.character_format(defaults.child("rPrDefault").and_then(|it| it.child("rPr")));
            let paragraph = self.paragraph_format(defaults.child("pPrDefault").and_then(|it| it.child("pPr")));
            self.document.styles.default_character.overlay(&character);
            self.document.styles.default_paragraph.overlay(&paragraph);
        }
        if let Some(Some(normal)) = self.document.styles.styles.first_mut() {
            normal.character = Default::default();
        }
        let placed: Vec<_> = sheet.all("style").filter_map(|it| Some((self.place_style(it)?, it))).collect();
        for &(id, it) in &placed {
            self.document.styles.styles[usize::from(id.0)] = Some(self.style(id, it));
        }
        // Bases are set one at a time, so the link that would close a cycle is seen.
        for (id, it) in placed {
            let base = self.style_named(it.value_of("basedOn"));
            let styles = &mut self.document.styles;
            if std::iter::successors(base, |&base| styles.get(base)?.based_on).any(|base| base == id) {
                self.package.warnings.damaged("styles", "a style is based on itself; it has no base now");
            } else if let Some(style) = &mut styles.styles[usize::from(id.0)] {
                style.based_on = base;
            }
        }
    }

    fn place_style(&mut self, it: &Element) -> Option<StyleId> {
        let key = it.get("styleId").filter(|&key| !self.styles.contains_key(key))?;
        let styles = &mut self.document.styles.styles;
        if styles.len() >= MOST_STYLES {
            self.skip("styles beyond the 4,094 that Word allows");
            return None;
        }
        let fixed = match (kind(it), built_in(it.value_of("name").unwrap_or(key))) {
            (StyleKind::Paragraph, _) if it.flag("default") == Some(true) => Some(StyleId::NORMAL),
            (StyleKind::Paragraph, Some(BuiltIn(number @ 0..=9))) => Some(StyleId(number)),
            (StyleKind::Character, Some(BuiltIn(DEFAULT_FONT_NUMBER))) => Some(StyleId::DEFAULT_PARAGRAPH_FONT),
            (StyleKind::Table, Some(BuiltIn(NORMAL_TABLE_NUMBER))) => Some(StyleId::NORMAL_TABLE),
            (StyleKind::List, Some(BuiltIn(NO_LIST_NUMBER))) => Some(StyleId::NO_LIST),
            _ => None,
        };
        let id = fixed.filter(|id| !self.styles.values().any(|taken| taken == id)).unwrap_or_else(|| {
            styles.push(None);
            StyleId(styles.len() as u16 - 1)
        });
        self.styles.insert(key.into(), id);
        Some(id)
    }

    fn style(&mut self, id: StyleId, it: &Element) -> Style {
        let name = it.value_of("name").or(it.get("styleId")).unwrap_or_default();
        let is_on = |name| it.switch(name) == Some(true);
        let table = (kind(it) == StyleKind::Table).then(|| {
            let (row, cell) = self.table_formats(it);
            let conditional = it.all("tblStylePr").filter_map(|it| {
                let (row, cell) = self.table_formats(it);
                let (character, paragraph) =
                    (self.character_format(it.child("rPr")), self.paragraph_format(it.child("pPr")));
                Some(ConditionalFormat { region: it.word("type")?, character, paragraph, row, cell })
            });
            Box::new(TableStyle { row, cell, conditional: conditional.collect() })
        });
        Style {
            name: name.into(),
            aliases: it.value_of("aliases").iter().flat_map(|names| names.split(',')).map(String::from).collect(),
            kind: kind(it),
            built_in: if id == StyleId::NORMAL {
                Some(BuiltIn(0))
            } else {
                built_in(name).filter(|number| number.0 != 0)
            },
            based_on: None,
            next: self.style_named(it.value_of("next")).or(Some(id)),
            link: self.style_named(it.value_of("link")),
            auto_update: is_on("autoRedefine"),
            hidden: is_on("hidden"),
            visibility: StyleVisibility {
                locked: is_on("locked"),
                semi_hidden: is_on("semiHidden"),
                unhide_when_used: is_on("unhideWhenUsed"),
                in_gallery: is_on("qFormat"),
                priority: it.number_of("uiPriority").unwrap_or(0),
            },
            character: self.character_format(it.child("rPr")),
            paragraph: crate::model::ParaFormat { style: None, ..self.paragraph_format(it.child("pPr")) },
            table,
        }
    }

    fn table_formats(&self, style: &Element) -> (RowFormat, CellFormat) {
        let mut row = self.row_format(style.child("tblPr"));
        row.overlay(&self.row_format(style.child("trPr")));
        (row, table::cell_format(style.child("tcPr")))
    }
}

fn kind(style: &Element) -> StyleKind {
    if style.get("type") == Some("list") { StyleKind::List } else { style.word("type").unwrap_or_default() }
}
