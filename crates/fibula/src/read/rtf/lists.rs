//! List tables, and the older numbering of `\pn` groups.

use rustc_hash::FxHashMap;

use super::Reader;
use super::lexer::{Lexer, Token};
use super::text;
use crate::model::{
    Alignment, CharFormat, LabelFollower, LabelPart, LevelOverride, List, ListDefinition, ListId, ListLevel, Lists,
    NumberFormat, ParaFormat, StyleId, Vocabulary,
};

#[derive(Default)]
pub(super) struct Numbering {
    /// By `\listid`.
    definitions: FxHashMap<i32, usize>,
    /// By `\ls`.
    pub lists: FxHashMap<i32, ListId>,
    /// The `\ls` of styles, which come before the list tables.
    pub styles: Vec<(StyleId, i32)>,
    /// The `\pn` list that the next paragraph can go on with: its level, its id and its next number.
    running: Option<(ListLevel, ListId, i32)>,
}

/// What a `\pn` group says.
pub(super) struct OldNumber {
    level: ListLevel,
    /// It is a level of the section's outline, whose label can hold the numbers of other levels.
    is_outline: bool,
    /// The paragraph has no label, but does not end the list.
    is_skipped: bool,
}

impl Reader<'_> {
    pub(super) fn list_table(&mut self, table: Lexer) {
        for list in table.groups().filter(|list| list.name() == "list") {
            let levels = list.clone().groups().filter(|level| level.name() == "listlevel").take(Lists::LEVELS);
            let mut levels: Vec<_> = levels.map(|level| self.list_level(level)).collect();
            if levels.len() != 1 {
                levels.resize_with(Lists::LEVELS, ListLevel::default);
            }
            let (id, definitions) = (list.number("listid").unwrap_or(0), &mut self.document.lists.definitions);
            self.numbering.definitions.insert(id, definitions.len());
            let hybrid = list.has("listhybrid");
            definitions.push(ListDefinition { id: id as u32, hybrid, levels, ..ListDefinition::default() });
        }
    }

    fn list_level(&self, group: Lexer) -> ListLevel {
        fn coded<T: Vocabulary + Default>(group: &Lexer, word: &str) -> T {
            group.number(word).and_then(|code| T::from_code(code as u16)).unwrap_or_default()
        }
        let (character, paragraph) = self.formats_of(group.clone());
        let template = group.clone().groups().find(|part| part.name() == "leveltext");
        let template = template.map(|part| text::raw(part, self.encoding(group.number("f")), self.state.stand_in));
        let mut characters = template.as_deref().unwrap_or("").chars();
        let len = characters.next().map_or(0, |len| len as usize);
        let template = characters.as_str();
        let mut label = Vec::new();
        for character in template.strip_suffix(';').unwrap_or(template).chars().take(len) {
            match label.last_mut() {
                _ if (character as usize) < Lists::LEVELS => label.push(LabelPart::Number(character as u8)),
                _ if character.is_control() => {}
                Some(LabelPart::Text(text)) => text.push(character),
                _ => label.push(LabelPart::Text(character.into())),
            }
        }
        ListLevel {
            start: group.number("levelstartat").unwrap_or(1),
            number_format: coded(&group, if group.has("levelnfcn") { "levelnfcn" } else { "levelnfc" }),
            alignment: coded::<Alignment>(&group, "leveljc"),
            follower: coded::<LabelFollower>(&group, "levelfollow"),
            legal: group.number("levellegal") == Some(1),
            restart_above: (group.number("levelnorestart") == Some(1)).then_some(0),
            label,
            character,
            paragraph,
            ..ListLevel::default()
        }
    }

    pub(super) fn list_overrides(&mut self, table: Lexer) {
        for list in table.groups() {
            let definition = list.number("listid").and_then(|id| self.numbering.definitions.get(&id)).copied();
            let levels = list.clone().groups().filter(|level| level.name() == "lfolevel").take(Lists::LEVELS);
            let overrides = levels.zip(0..).filter_map(|(own, level)| {
                let start = own.number("levelstartat").filter(|_| own.has("listoverridestartat"));
                let format = own.groups().find(|part| part.name() == "listlevel").map(|part| self.list_level(part));
                (start.is_some() || format.is_some()).then_some(LevelOverride { level, start, format })
            });
            let overrides = overrides.collect();
            if let (Some(number), Some(_)) = (list.number("ls"), definition)
                && let Some(id) = self.add_list(List { definition, overrides })
            {
                self.numbering.lists.insert(number, id);
            }
        }
        self.link_styles_to_lists();
    }

    pub(super) fn link_styles_to_lists(&mut self) {
        let Numbering { styles, lists, .. } = &mut self.numbering;
        if lists.is_empty() {
            return;
        }
        for (id, number) in styles.drain(..) {
            if let Some(style) = &mut self.document.styles.styles[usize::from(id.0)] {
                style.paragraph.list = lists.get(&number).copied();
            }
        }
    }

    fn add_list(&mut self, list: List) -> Option<ListId> {
        let lists = &mut self.document.lists.lists;
        let id = u16::try_from(lists.len() + 1).ok()?;
        lists.push(list);
        Some(ListId(id))
    }

    pub(super) fn old_number(&self, group: Lexer) -> OldNumber {
        let font = group.number("pnf");
        let mut level = ListLevel { start: group.number("pnstart").unwrap_or(1), ..ListLevel::default() };
        level.character.font = font.and_then(|font| self.definitions.fonts.get(&font)).map(|font| font.0);
        level.character.font_other = level.character.font;
        for token in group.clone() {
            level.number_format = match token {
                _ if level.number_format == NumberFormat::Bullet => break,
                Token::Word("pnlvlblt", _) => NumberFormat::Bullet,
                Token::Word("pnucrm", _) => NumberFormat::UpperRoman,
                Token::Word("pnlcrm", _) => NumberFormat::LowerRoman,
                Token::Word("pnucltr", _) => NumberFormat::UpperLetter,
                Token::Word("pnlcltr", _) => NumberFormat::LowerLetter,
                Token::Word("pnord", _) => NumberFormat::Ordinal,
                Token::Word("pncard", _) => NumberFormat::CardinalText,
                Token::Word("pnordt", _) => NumberFormat::OrdinalText,
                _ => continue,
            };
        }
        let part = |name| {
            let part = group.clone().groups().find(|part| part.name() == name)?;
            Some(LabelPart::Text(self.string_in(part, font)))
        };
        let number = (level.number_format != NumberFormat::Bullet).then_some(LabelPart::Number(0));
        level.label = [part("pntxtb"), number, part("pntxta")].into_iter().flatten().collect();
        OldNumber { level, is_outline: group.has("pnlvl"), is_skipped: group.has("pnlvlcont") }
    }

    /// Puts the paragraph in its list. Gives back the spelled label if no list stands for it.
    pub(super) fn number_paragraph(&mut self, format: &mut ParaFormat) -> Option<(String, CharFormat)> {
        let spelled = self.story.label.take();
        let paragraph = self.state.paragraph.clone();
        format.list = paragraph.list.and_then(|number| self.numbering.lists.get(&number)).copied();
        let running = self.numbering.running.take();
        if format.list.is_some() {
            return None;
        }
        let style = self.document.styles.ancestry(format.style.unwrap_or(StyleId::NORMAL));
        if style.take(self.options.limits.nesting).any(|style| style.paragraph.list.is_some()) {
            if paragraph.list.is_none() && spelled.is_some() {
                return None;
            }
            format.list = Some(ListId::NONE);
        }
        let old = match &paragraph.old_number {
            Some(old) if old.is_skipped => {
                self.numbering.running = running;
                return None;
            }
            Some(old) if !old.is_outline || spelled.is_none() => &old.level,
            _ => return spelled,
        };
        let shown = spelled.as_ref().filter(|_| old.number_format == NumberFormat::Decimal);
        let shown = shown.and_then(|(text, _)| text.trim_matches(|c: char| !c.is_ascii_digit()).parse::<i32>().ok());
        let (id, number) = match running {
            Some((level, id, next)) if level == *old && shown.is_none_or(|shown| shown == next) => (id, next),
            _ => {
                let (start, index) = (shown.unwrap_or(old.start), self.document.lists.definitions.len());
                let Some(id) = self.add_list(List { definition: Some(index), overrides: Vec::new() }) else {
                    return spelled;
                };
                let levels = vec![ListLevel { start, ..old.clone() }];
                self.document.lists.definitions.push(ListDefinition { id: id.0.into(), levels, ..Default::default() });
                (id, start)
            }
        };
        self.numbering.running = Some((old.clone(), id, number.saturating_add(1)));
        (format.list, format.list_level) = (Some(id), Some(0));
        None
    }
}
