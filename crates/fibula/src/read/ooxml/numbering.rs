//! Lists: `w:numbering`, and `w:lists` of Word 2003.

use super::formatting::DEEPEST_LEVEL;
use super::{ByName, Element, Reader};
use crate::model::{
    LabelPart, LevelOverride, List, ListDefinition, ListId, ListLevel, Lists, NumberFormat, Vocabulary,
};

/// As in .doc, where higher ids have other meanings.
const MOST_LISTS: usize = ListId::OLD.0 as usize - 1;

fn lists(numbering: &Element) -> impl Iterator<Item = &Element> {
    numbering.all("num").chain(numbering.all("list"))
}

impl Reader<'_> {
    pub(super) fn name_lists(&mut self, numbering: &Element) {
        for (list, id) in lists(numbering).take(MOST_LISTS).zip(1..) {
            self.lists.insert(list.get("numId").or(list.get("ilfo")).unwrap_or_default().into(), ListId(id));
        }
        if lists(numbering).count() > MOST_LISTS {
            self.skip("the labels of lists beyond the first 2,046");
        }
    }

    pub(super) fn read_numbering(&mut self, numbering: &Element) {
        let definitions: Vec<_> = numbering.all("abstractNum").chain(numbering.all("listDef")).collect();
        let of_style: ByName<usize> = definitions
            .iter()
            .zip(0..)
            .filter_map(|(it, index)| Some((it.value_of("styleLink")?.into(), index)))
            .collect();
        let mut by_id = ByName::default();
        for (index, it) in definitions.into_iter().enumerate() {
            let style = it.value_of("numStyleLink").or(it.value_of("listStyleLink"));
            let linked = style.and_then(|style| of_style.get(style).copied());
            by_id.insert(
                it.get("abstractNumId").or(it.get("listDefId")).unwrap_or_default().into(),
                linked.unwrap_or(index),
            );
            let mut levels = vec![ListLevel::default(); Lists::LEVELS];
            for level in it.all("lvl") {
                let Some(number) = level_number(level) else { continue };
                levels[usize::from(number)] = self.level(level, number);
            }
            let hex = |name| u32::from_str_radix(it.value_of(name)?, 16).ok();
            self.document.lists.definitions.push(ListDefinition {
                id: hex("nsid").or(hex("lsid")).unwrap_or(index as u32 + 1),
                template: hex("tmpl").unwrap_or(0),
                name: it.value_of("name").unwrap_or_default().into(),
                hybrid: it
                    .value_of("multiLevelType")
                    .or(it.value_of("plt"))
                    .is_some_and(|kind| kind.eq_ignore_ascii_case("hybridMultilevel")),
                levels,
            });
        }
        for it in lists(numbering).take(MOST_LISTS) {
            let definition = it.value_of("abstractNumId").or(it.value_of("ilst")).and_then(|id| by_id.get(id).copied());
            let overrides = it.all("lvlOverride").take(Lists::LEVELS).filter_map(|it| {
                let level = level_number(it)?;
                let format = it.child("lvl").map(|format| self.level(format, level));
                Some(LevelOverride { level, start: it.number_of("startOverride"), format })
            });
            let overrides = overrides.collect();
            self.document.lists.lists.push(List { definition, overrides });
        }
    }

    fn level(&mut self, it: &Element, number: u8) -> ListLevel {
        let format = it.child("AlternateContent").and_then(Element::branch).unwrap_or(it).word_of("numFmt");
        ListLevel {
            start: it.number_of("start").unwrap_or(0),
            number_format: format.or_else(|| NumberFormat::from_code(it.number_of("nfc")?)).unwrap_or_default(),
            label: label(it.value_of("lvlText").unwrap_or_default(), number),
            alignment: it.word_of("lvlJc").unwrap_or_default(),
            follower: it
                .value_of("suff")
                .and_then(|name| Vocabulary::from_name(&name.to_lowercase()))
                .unwrap_or_default(),
            legal: it.switch("isLgl") == Some(true),
            restart_above: it.number_of("lvlRestart").filter(|&above| above < number),
            tentative: it.flag("tentative") == Some(true),
            style: self.style_named(it.value_of("pStyle")),
            character: self.character_format(it.child("rPr")),
            paragraph: self.paragraph_format(it.child("pPr")),
            ..ListLevel::default()
        }
    }
}

fn level_number(element: &Element) -> Option<u8> {
    element.number("ilvl").filter(|&level| level <= DEEPEST_LEVEL)
}

/// `%1` stands for the number of the first level. That of a deeper level than its own shows nothing.
fn label(text: &str, level: u8) -> Vec<LabelPart> {
    const LONGEST: usize = 255;
    let (mut parts, mut characters) = (Vec::new(), text.chars().take(LONGEST).peekable());
    while let Some(character) = characters.next() {
        if let Some(digit) = characters.next_if(|digit| character == '%' && ('1'..='9').contains(digit)) {
            parts.extend(Some(digit as u8 - b'1').filter(|&shown| shown <= level).map(LabelPart::Number));
        } else if let Some(LabelPart::Text(text)) = parts.last_mut() {
            text.push(character);
        } else {
            parts.push(LabelPart::Text(character.into()));
        }
    }
    parts
}
