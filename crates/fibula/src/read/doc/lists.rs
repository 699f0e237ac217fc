//! List definitions, and the lists that use them.

mod old;
mod pictures;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use super::formatting::decode;
use crate::base::{Cursor, Parse, Warnings};
use crate::format::lists::{Lfo, Lstf, Lvl};
use crate::format::sprm::{Character, Paragraph, Switches};
use crate::format::streams::Streams;
use crate::format::{Pair, anld, sttb};
use crate::model::{Document, LevelOverride, List, ListDefinition, ListLevel, Lists, StyleId, Styles};

const PLACE: &str = "list table";

pub(super) fn read(streams: &Streams, warnings: &Warnings) -> Lists {
    let mut lists = Lists::default();
    let outcome = read_definitions(streams, &mut lists.definitions, warnings);
    warnings.optional(outcome, PLACE, "some lists have no labels");
    let outcome = read_lists(streams, &mut lists, warnings);
    warnings.optional(outcome, "list override table", "some list labels are missing or wrong");

    let names = streams.structure(Pair::SttbListNames).and_then(sttb::strings);
    let names = warnings.optional(names, "table of list names", "lists have no names").unwrap_or_default();
    lists.definitions.iter_mut().zip(names).for_each(|(definition, name)| definition.name = name);
    lists
}

/// Adds to the lists what the text holds of them.
pub(super) fn complete(mut document: Document, warnings: &Warnings) -> Document {
    pictures::gather(&mut document, warnings);
    old::convert(&mut document, &anld::wide_text, warnings);
    document
}

/// The table stream from a structure on, because the size in the FIB leaves out the levels.
fn open(streams: &Streams, pair: Pair) -> Parse<Option<Cursor<'_>>> {
    let place = streams.fib.pair(pair);
    (place.lcb != 0).then(|| Cursor::at(&streams.table, place.fc.offset())).transpose()
}

fn read_definitions(streams: &Streams, definitions: &mut Vec<ListDefinition>, warnings: &Warnings) -> Parse<()> {
    let Some(mut cursor) = open(streams, Pair::PlfLst)? else { return Ok(()) };
    for lstf in Lstf::parse_all(&mut cursor)? {
        let mut levels = Vec::with_capacity(lstf.level_count);
        for &style in &lstf.rgistd_para[..lstf.level_count] {
            levels.push(level(Lvl::parse(&mut cursor)?, style, warnings));
        }
        let name = String::new();
        definitions.push(ListDefinition { id: lstf.lsid, template: lstf.tplc, name, hybrid: lstf.is_hybrid, levels });
    }
    Ok(())
}

fn read_lists(streams: &Streams, Lists { definitions, lists, .. }: &mut Lists, warnings: &Warnings) -> Parse<()> {
    let Some(mut cursor) = open(streams, Pair::PlfLfo)? else { return Ok(()) };
    let lfos = Lfo::parse_all(&mut cursor)?;
    // Of two definitions with one id, the first counts.
    let by_id: FxHashMap<_, _> = definitions.iter().enumerate().rev().map(|(index, list)| (list.id, index)).collect();
    lists.extend(lfos.iter().map(|lfo| List { definition: by_id.get(&lfo.lsid).copied(), overrides: Vec::new() }));
    for (list, lfo) in lists.iter_mut().zip(lfos) {
        for own in lfo.parse_data(&mut cursor)?.into_iter().filter(|own| usize::from(own.i_lvl) < Lists::LEVELS) {
            let style = list.definition.and_then(|index| definitions[index].levels.get(usize::from(own.i_lvl))?.style);
            let format = own.lvl.map(|lvl| level(lvl, style, warnings));
            list.overrides.push(LevelOverride { level: own.i_lvl, start: own.start_at, format });
        }
    }
    Ok(())
}

fn level(Lvl { mut level, papx, chpx }: Lvl, style: Option<StyleId>, warnings: &Warnings) -> ListLevel {
    level.style = style;
    level.paragraph = decode(Paragraph::default(), papx, PLACE, warnings).finish_over(&Styles::default(), None);
    let character = decode(Character::default(), chpx, PLACE, warnings);
    level.picture = character.picture_bullet();
    // A level serves paragraphs of any style, so there is none to resolve its toggles against.
    level.character = character.finish(&mut |toggles, format| {
        toggles.over(Switches::DEFAULT).store(toggles.without(toggles.as_style()).which(), format);
        format.style = format.style.filter(|&style| style != StyleId::NORMAL);
    });
    level
}
