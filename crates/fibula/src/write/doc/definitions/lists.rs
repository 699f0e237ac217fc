//! List definitions, and the lists that use them.

use rustc_hash::FxHashSet;

use super::styles::is_written;
use crate::format::lists::{self, Lstf};
use crate::format::sprm::encode;
use crate::format::{Pair, sttb};
use crate::model::{Document, List, ListDefinition, ListLevel, Lists, NumberFormat, Styles};
use crate::write::doc::limits::Limits;
use crate::write::doc::output::Output;

/// In UTF-16 code units.
const LONGEST_NAME: usize = 255;

pub(super) fn write(document: &Document, out: &mut Output, limits: Limits) {
    let lists = limits.first(&document.lists.lists, lists::MOST_LFOS);
    let mut definitions: Vec<_> = limits.first(&document.lists.definitions, lists::MOST_LSTFS - 1).iter().collect();
    // Every list needs a definition, so those without share one that has no labels.
    let (blank, count) = (ListDefinition::default(), definitions.len());
    let definition_of = |list: &List| list.definition.unwrap_or(count).min(count);
    if lists.iter().any(|list| definition_of(list) == count) {
        definitions.push(&blank);
    }
    if definitions.is_empty() {
        return;
    }
    let ids = unique_ids(&definitions);
    write_definitions(&definitions, &ids, &document.styles, out, limits);
    if !lists.is_empty() {
        let (mut lfos, mut data) = ((lists.len() as u32).to_le_bytes().to_vec(), Vec::new());
        for list in lists {
            add_list(list, ids[definition_of(list)], &mut lfos, &mut data, limits);
        }
        out.add(Pair::PlfLfo, &[lfos, data].concat());
    }
    if definitions.iter().any(|definition| !definition.name.is_empty()) {
        let names = definitions.iter().map(|definition| (limits.text(&definition.name, LONGEST_NAME), &[][..]));
        out.add(Pair::SttbListNames, &sttb::to_bytes(names));
    }
}

/// Each definition's own, unless an earlier one has it.
fn unique_ids(definitions: &[&ListDefinition]) -> Vec<u32> {
    let wanted: FxHashSet<_> = definitions.iter().map(|definition| definition.id).collect();
    let mut free = (1..).filter(|id| !wanted.contains(id));
    let mut taken = FxHashSet::from_iter([lists::NO_LSID]);
    definitions.iter().filter_map(|it| if taken.insert(it.id) { Some(it.id) } else { free.next() }).collect()
}

fn write_definitions(definitions: &[&ListDefinition], ids: &[u32], styles: &Styles, out: &mut Output, limits: Limits) {
    let unlabelled = ListLevel { start: 1, number_format: NumberFormat::None, ..ListLevel::default() };
    let (mut lstfs, mut lvls) = ((definitions.len() as u16).to_le_bytes().to_vec(), Vec::new());
    for (definition, &lsid) in definitions.iter().zip(ids) {
        let levels = limits.first(&definition.levels, Lists::LEVELS);
        let level_count = if levels.len() == 1 { 1 } else { Lists::LEVELS };
        let rgistd_para = std::array::from_fn(|index| levels.get(index)?.style.filter(|&id| is_written(styles, id)));
        Lstf { lsid, tplc: definition.template, rgistd_para, level_count, is_hybrid: definition.hybrid }
            .write(&mut lstfs);
        for index in 0..level_count {
            add_level(levels.get(index).unwrap_or(&unlabelled), index as u8, &mut lvls, limits);
        }
    }
    out.add(Pair::PlfLst, &lstfs);
    // The size in the FIB leaves out the levels.
    out.table.extend(lvls);
}

fn add_list(list: &List, id: u32, lfos: &mut Vec<u8>, data: &mut Vec<u8>, limits: Limits) {
    let overrides: Vec<_> = list.overrides.iter().filter(|own| usize::from(own.level) < Lists::LEVELS).collect();
    let overrides = limits.first(&overrides, Lists::LEVELS);
    lists::write_lfo(id, overrides.len() as u8, lfos, data);
    for own in overrides {
        lists::write_lfo_lvl(own, data);
        match &own.format {
            // A level that is given in full holds the number to restart at.
            Some(level) => {
                let level = ListLevel { start: own.start.unwrap_or(level.start), ..level.clone() };
                add_level(&level, own.level, data, limits);
            }
            None => check_start(own.start.unwrap_or(0), limits),
        }
    }
}

fn add_level(level: &ListLevel, index: u8, out: &mut Vec<u8>, limits: Limits) {
    let (mut paragraph, mut character) = (Vec::new(), Vec::new());
    encode::paragraph(&level.paragraph, &Styles::default(), None, &mut paragraph);
    encode::character(&level.character, &mut character);
    if let Some(picture) = level.picture {
        encode::picture_bullet(picture, &mut character);
    }
    limits.grpprl(&mut paragraph, u8::MAX.into());
    limits.grpprl(&mut character, u8::MAX.into());
    check_start(level.start, limits);
    if !lists::write_lvl(level, index, &paragraph, &character, out) {
        limits.warn("a label has more numbers or text than a .doc file allows at its level; some are left out");
    }
}

fn check_start(start: i32, limits: Limits) {
    if !(0..=lists::LARGEST_START).contains(&start) {
        limits.warn(format_args!("a .doc file cannot start a list at {start}; it has the nearest number that it can"));
    }
}
