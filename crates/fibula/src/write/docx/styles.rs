//! styles.xml.

use super::Writer;
use super::decoration::Properties;
use super::package::{Part, Relations};
use super::table_format::{cell_properties, exceptable_properties, row_properties, table_properties};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::format::stsh::english_name;
use crate::model::{BuiltIn, CellFormat, RowFormat, Style, StyleId, StyleKind, StyleVisibility, Vocabulary};

/// Ten points.
const IMPLIED_SIZE: u16 = 20;
const DEFAULT_STYLES: [(StyleId, StyleKind); 4] = [
    (StyleId::NORMAL, StyleKind::Paragraph),
    (StyleId::DEFAULT_PARAGRAPH_FONT, StyleKind::Character),
    (StyleId::NORMAL_TABLE, StyleKind::Table),
    (StyleId::NO_LIST, StyleKind::List),
];

impl Writer<'_> {
    pub(super) fn styles_part(&mut self, main: &mut Relations) -> Result<()> {
        let styles = &self.document.styles;
        let mut part = Part::new("w:styles");
        let xml = &mut part.xml;
        // Like Word, this leaves the implied size unsaid. A stated one outranks the default style in tables.
        let mut character = styles.default_character.clone();
        character.size.take_if(|size| *size == IMPLIED_SIZE);
        character.size_complex.take_if(|size| *size == IMPLIED_SIZE);
        self.character_format(xml.open("w:docDefaults").open("w:rPrDefault"), &character);
        self.paragraph_format(xml.close().open("w:pPrDefault"), &styles.default_paragraph);
        xml.close().close();
        latent_styles(xml, &styles.latent);
        styles.iter().for_each(|(id, style)| self.style(xml, id, style));
        main.internal("styles", "styles.xml");
        self.package.add_word_part("styles", "styles", part)
    }

    fn style(&self, xml: &mut Xml, id: StyleId, style: &Style) {
        let Some(names) = self.style_names.get(id) else { return };
        let is_default =
            DEFAULT_STYLES.contains(&(id, style.kind)) && (style.built_in.is_some() || id == StyleId::NORMAL);
        xml.open("w:style").attr("w:type", style.kind.name()).attr_if("w:default", is_default.then_some(true));
        xml.attr_if("w:customStyle", style.built_in.is_none().then_some(true)).attr("w:styleId", &names.id);
        xml.value("w:name", Some(&names.name));
        xml.value("w:aliases", (!style.aliases.is_empty()).then(|| style.aliases.join(",")));
        xml.value("w:basedOn", self.style_names.id(style.based_on));
        xml.value(
            "w:next",
            self.style_names.id(style.next.filter(|&next| next != id && style.kind == StyleKind::Paragraph)),
        );
        xml.value("w:link", self.style_names.id(style.link));
        let visibility = style.visibility;
        xml.flag("w:autoRedefine", style.auto_update).flag("w:hidden", style.hidden);
        xml.value("w:uiPriority", Some(visibility.priority).filter(|&priority| priority > 0));
        xml.flag("w:semiHidden", visibility.semi_hidden).flag("w:unhideWhenUsed", visibility.unhide_when_used);
        xml.flag("w:qFormat", visibility.in_gallery).flag("w:locked", visibility.locked);
        if style.kind != StyleKind::Character {
            self.paragraph_format(xml, &style.paragraph);
        }
        self.character_format(xml, &style.character);
        if let Some(table) = &style.table {
            table_formats(xml, &table.row, &table.cell);
            for format in &table.conditional {
                self.paragraph_format(xml.open("w:tblStylePr").attr("w:type", format.region.name()), &format.paragraph);
                self.character_format(xml, &format.character);
                table_formats(xml, &format.row, &format.cell);
                xml.close();
            }
        }
        xml.close();
    }
}

fn table_formats(xml: &mut Xml, row: &RowFormat, cell: &CellFormat) {
    table_properties(xml.open("w:tblPr"), row);
    exceptable_properties(xml, row);
    row_properties(xml.close_or_drop().open("w:trPr"), row);
    cell_properties(xml.close_or_drop().open("w:tcPr"), cell);
    xml.close_or_drop();
}

fn latent_styles(xml: &mut Xml, latent: &[StyleVisibility]) {
    if latent.is_empty() {
        return;
    }
    xml.open("w:latentStyles").attr("w:count", latent.len());
    for (number, visibility) in
        (0..=u16::MAX).zip(latent).filter(|&(_, &visibility)| visibility != StyleVisibility::default())
    {
        let Some(name) = english_name(BuiltIn(number)) else { break };
        let on = |is_on: bool| is_on.then_some(true);
        xml.open("w:lsdException").attr("w:name", name).attr_if("w:locked", on(visibility.locked));
        xml.attr("w:uiPriority", visibility.priority).attr_if("w:semiHidden", on(visibility.semi_hidden));
        xml.attr_if("w:unhideWhenUsed", on(visibility.unhide_when_used))
            .attr_if("w:qFormat", on(visibility.in_gallery));
        xml.close();
    }
    xml.close();
}
