//! List definitions, and the lists that use them.

mod old;
mod pictures;
#[cfg(test)]
mod tests;
mod usage;

use rustc_hash::FxHashMap;

pub(super) use self::usage::Usage;
use super::sieve::Sieve;
use crate::base::{Cursor, Parse, Warnings};
use crate::format::lists::{Lfo, Lstf, Lvl};
use crate::format::sprm::{Character, Paragraph, Switches};
use crate::format::streams::Streams;
use crate::format::{Pair, anld, sttb};
use crate::model::{Document, LevelOverride, List, ListDefinition, ListLevel, Lists, StyleId};

const PLACE: &str = "list table";

#[inline(never)]
pub(super) fn read(streams: &Streams, sieve: Sieve, usage: &Usage, warnings: &Warnings) -> Lists {
    let (mut lists, reader) = (Lists::default(), Reader { streams, sieve, usage, warnings });
    let outcome = reader.definitions(&mut lists.definitions);
    warnings.optional(outcome, PLACE, "some lists have no labels");
    let outcome = reader.lists(&mut lists);
    warnings.optional(outcome, "list override table", "some list labels are missing or wrong");

    let names = streams.structure(Pair::SttbListNames).and_then(sttb::strings);
    let names = warnings.optional(names, "table of list names", "lists have no names").unwrap_or_default();
    lists.definitions.iter_mut().zip(names).for_each(|(definition, name)| definition.name = name);
    lists
}

/// Adds to the lists what the text holds of them.
#[inline(never)]
pub(super) fn complete(document: &mut Document, has_old_lists: bool, warnings: &Warnings) {
    pictures::gather(document, warnings);
    if has_old_lists {
        old::convert(document, &anld::wide_text, warnings);
    }
    document.sections.iter_mut().for_each(|section| section.format.old_outline = None);
}

struct Reader<'a> {
    streams: &'a Streams,
    sieve: Sieve,
    usage: &'a Usage,
    warnings: &'a Warnings,
}

impl<'a> Reader<'a> {
    /// The table stream from a structure on, because the size in the FIB leaves out the levels.
    fn open(&self, pair: Pair) -> Parse<Option<Cursor<'a>>> {
        let place = self.streams.fib.pair(pair);
        (place.lcb != 0).then(|| Cursor::at(&self.streams.table, place.fc.offset())).transpose()
    }

    /// How many levels are needed of the definition with each id. `None` if all are.
    fn depths(&self) -> Option<FxHashMap<u32, usize>> {
        let Usage::Depths(_) = self.usage else { return None };
        let mut depths = FxHashMap::default();
        for (index, lfo) in Lfo::parse_all(&mut self.open(Pair::PlfLfo).ok()??).ok()?.iter().enumerate() {
            if let own @ 1.. = self.usage.depth(index) {
                depths.entry(lfo.lsid).and_modify(|depth| *depth = own.max(*depth)).or_insert(own);
            }
        }
        Some(depths)
    }

    fn definitions(&self, definitions: &mut Vec<ListDefinition>) -> Parse<()> {
        let Some(mut cursor) = self.open(Pair::PlfLst)? else { return Ok(()) };
        let (lstfs, depths) = (Lstf::parse_all(&mut cursor)?, self.depths());
        definitions.reserve(lstfs.len());
        for lstf in lstfs {
            let depth = depths.as_ref().map_or(Lists::LEVELS, |depths| depths.get(&lstf.lsid).copied().unwrap_or(0));
            let mut levels = Vec::with_capacity(lstf.level_count.min(depth));
            for (index, &style) in lstf.rgistd_para[..lstf.level_count].iter().enumerate() {
                let lvl = Lvl::parse(&mut cursor)?;
                if index < depth {
                    levels.push(self.level(&lvl, style));
                }
            }
            let (id, template, hybrid) = (lstf.lsid, lstf.tplc, lstf.is_hybrid);
            definitions.push(ListDefinition { id, template, name: String::new(), hybrid, levels });
        }
        Ok(())
    }

    fn lists(&self, Lists { definitions, lists, .. }: &mut Lists) -> Parse<()> {
        let Some(mut cursor) = self.open(Pair::PlfLfo)? else { return Ok(()) };
        let lfos = Lfo::parse_all(&mut cursor)?;
        // Of two definitions with one id, the first counts.
        let by_id: FxHashMap<_, _> = definitions.iter().enumerate().rev().map(|(index, it)| (it.id, index)).collect();
        lists.extend(lfos.iter().map(|lfo| List { definition: by_id.get(&lfo.lsid).copied(), overrides: Vec::new() }));
        for (index, (list, lfo)) in lists.iter_mut().zip(lfos).enumerate() {
            let depth = if self.usage.depth(index) == 0 { 0 } else { Lists::LEVELS };
            for own in lfo.parse_data(&mut cursor)?.into_iter().filter(|own| usize::from(own.i_lvl) < depth) {
                let shared = list.definition.and_then(|index| definitions[index].levels.get(usize::from(own.i_lvl)));
                let format = own.lvl.map(|lvl| self.level(&lvl, shared.and_then(|level| level.style)));
                list.overrides.push(LevelOverride { level: own.i_lvl, start: own.start_at, format });
            }
        }
        Ok(())
    }

    fn level(&self, lvl: &Lvl, style: Option<StyleId>) -> ListLevel {
        let paragraph: Paragraph = self.sieve.decode(lvl.papx, PLACE, self.warnings);
        let character: Character = self.sieve.decode(lvl.chpx, PLACE, self.warnings);
        ListLevel {
            style,
            picture: character.picture_bullet(),
            paragraph: paragraph.finish_alone(),
            // A level serves paragraphs of any style, so there is none to resolve its toggles against.
            character: character.finish(&mut |toggles, format| {
                toggles.over(Switches::DEFAULT).store(toggles.without(toggles.as_style()).which(), format);
                format.style = format.style.filter(|&style| style != StyleId::NORMAL);
            }),
            ..lvl.level()
        }
    }
}
