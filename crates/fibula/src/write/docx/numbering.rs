//! numbering.xml.

use rustc_hash::FxHashMap;

use super::Writer;
use super::decoration::Properties;
use super::package::{Part, Relations};
use crate::base::Result;
use crate::base::xml::Xml;
use crate::model::{LabelFollower, LabelPart, ListDefinition, ListId, ListLevel, StyleId, StyleKind};

impl Writer<'_> {
    pub(super) fn is_list_defined(&self, list: ListId) -> bool {
        self.document.lists.get(list).is_some_and(|list| list.definition.is_some())
    }

    pub(super) fn numbering_part(&mut self, main: &mut Relations) -> Result<()> {
        let lists = &self.document.lists;
        if lists.definitions.is_empty() {
            return Ok(());
        }
        let mut part = Part::new("w:numbering");
        for (index, picture) in lists.pictures.iter().enumerate() {
            part.xml.open("w:numPicBullet").attr("w:numPicBulletId", index);
            self.picture_bullet(&mut part, picture)?;
            part.xml.close();
        }
        let xml = &mut part.xml;
        let list_styles = self.document.styles.iter().filter(|(_, style)| style.kind == StyleKind::List);
        let styles: FxHashMap<usize, StyleId> =
            list_styles.filter_map(|(id, style)| Some((lists.get(style.paragraph.list?)?.definition?, id))).collect();
        for (index, definition) in lists.definitions.iter().enumerate() {
            self.definition(xml, index, definition, styles.get(&index).copied());
        }
        for (id, list) in (1usize..).zip(&lists.lists).filter(|(_, list)| list.definition.is_some()) {
            xml.open("w:num").attr("w:numId", id).value("w:abstractNumId", list.definition);
            for own in &list.overrides {
                xml.open("w:lvlOverride").attr("w:ilvl", own.level).value("w:startOverride", own.start);
                own.format.iter().for_each(|level| self.level(xml, own.level, level));
                xml.close();
            }
            xml.close();
        }
        main.internal("numbering", "numbering.xml");
        self.package.add_word_part("numbering", "numbering", part)
    }

    fn definition(&self, xml: &mut Xml, index: usize, definition: &ListDefinition, style: Option<StyleId>) {
        let kind = match (definition.levels.len(), definition.hybrid) {
            (1, _) => "singleLevel",
            (_, true) => "hybridMultilevel",
            (_, false) => "multilevel",
        };
        xml.open("w:abstractNum")
            .attr("w:abstractNumId", index)
            .value("w:nsid", Some(format_args!("{:08X}", definition.id)));
        xml.value("w:multiLevelType", Some(kind)).value("w:tmpl", Some(format_args!("{:08X}", definition.template)));
        xml.value("w:name", Some(&definition.name).filter(|name| !name.is_empty()));
        xml.value("w:styleLink", self.style_names.id(style));
        (0..).zip(&definition.levels).for_each(|(number, level)| self.level(xml, number, level));
        xml.close();
    }

    fn level(&self, xml: &mut Xml, number: u8, level: &ListLevel) {
        let mut label = String::new();
        for part in &level.label {
            match part {
                LabelPart::Text(text) => label.push_str(text),
                LabelPart::Number(level) => label.extend(["%", itoa::Buffer::new().format(u16::from(*level) + 1)]),
            }
        }
        xml.open("w:lvl").attr("w:ilvl", number).attr_if("w:tentative", level.tentative.then_some(true));
        xml.value("w:start", Some(level.start)).word("w:numFmt", Some(level.number_format));
        xml.value("w:lvlRestart", level.restart_above).value("w:pStyle", self.style_names.id(level.style));
        xml.flag("w:isLgl", level.legal)
            .word("w:suff", Some(level.follower).filter(|&follower| follower != LabelFollower::Tab));
        xml.value("w:lvlText", Some(label)).value("w:lvlPicBulletId", level.picture);
        if let Some(legacy) = level.legacy {
            xml.open("w:legacy").attr("w:legacy", true).attr("w:legacySpace", legacy.space.max(0));
            xml.attr("w:legacyIndent", legacy.indent).close();
        }
        xml.word("w:lvlJc", Some(level.alignment));
        self.paragraph_format(xml, &level.paragraph);
        self.character_format(xml, &level.character);
        xml.close();
    }
}
