//! The tables of bookmarks and other ranges, and of who made each comment.

#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::limits::Limits;
use super::output::Output;
use crate::base::Warnings;
use crate::format::annotation::{self, Atrd};
use crate::format::bookmark::{self, Bookmark, Layout};
use crate::format::{Cp, Numbering, Pair, factoid, plc, prti, sdti, sttb};
use crate::model::{Comment, Document, RangeId, RangeKind};

/// Of bookmarks, and of commented ranges (MS-DOC 2.9.279, 2.9.277).
const MOST_BOOKMARKS: usize = 0x3FFB;
/// Of editable ranges, and of smart tags.
const MOST_RANGES: usize = 0x7FF0;
/// In UTF-16 code units.
const LONGEST_BOOKMARK_NAME: usize = 40;

/// `text_end` is that of all parts, and `ranges` are in the order of their start marks.
pub(super) fn write(
    ranges: &[(Range<Cp>, &RangeKind, RangeId)],
    comments: &[(Cp, &Comment)],
    text_end: Cp,
    document: &Document,
    out: &mut Output,
    warnings: &Warnings,
) {
    let (mut bookmarks, mut editable, mut smart_tags, mut custom_xml) = (vec![], vec![], vec![], vec![]);
    let (mut commented, mut names) = (FxHashMap::default(), FxHashSet::default());
    for (cps, kind, id) in ranges {
        let place = |columns| Bookmark { cps: cps.start..cps.end.max(cps.start), columns };
        match kind {
            RangeKind::Bookmark { name, columns } => {
                let limits = Limits::new("bookmarks", warnings);
                let name = limits.text(name, LONGEST_BOOKMARK_NAME);
                if !name.is_empty() && names.insert(name) {
                    bookmarks.push((place(*columns), (name, &[][..])));
                } else {
                    limits.warn(format_args!("\"{name}\" is left out, because each needs a name of its own"));
                }
            }
            RangeKind::Commented => commented.extend([(*id, place(None))]),
            RangeKind::Editable { editor, columns } => editable.push((place(*columns), editor)),
            RangeKind::SmartTag(tag) => smart_tags.push((place(None), &**tag)),
            RangeKind::CustomXml(xml) => custom_xml.push((place(None), &**xml)),
        }
    }

    let mut tables = Tables { out, text_end, warnings };
    if let Some(names) = tables.add_places(&BOOKMARKS, bookmarks) {
        tables.out.add(Pair::SttbfBkmk, &sttb::to_bytes(names));
    }
    tables.add_comments(comments, &commented);
    if let Some(editors) = tables.add_places(&EDITABLE, editable) {
        tables.add([Pair::SttbfBkmkProt, Pair::SttbProtUser], prti::to_bytes(&editors));
    }
    if let Some(tags) = tables.add_places(&SMART_TAGS, smart_tags) {
        tables.add([Pair::SttbfBkmkFactoid, Pair::FactoidData], factoid::to_bytes(&tags));
    }
    if let Some(elements) = tables.add_places(&CUSTOM_XML, custom_xml) {
        let name = format!("{:?}", Pair::Hplxsdr);
        let schemas = document.carried.structures.iter().find(|structure| structure.name == name);
        let schemas = schemas.map(|structure| structure.data.bytes()).unwrap_or_default();
        tables.add([Pair::SttbfBkmkSdt, Pair::Hplxsdr], sdti::to_bytes(&elements, &schemas));
    }
}

/// How the places of one kind of range are stored.
struct Kind {
    name: &'static str,
    layout: Layout,
    pairs: [Pair; 2],
    most: usize,
}

const BOOKMARKS: Kind =
    Kind { name: "bookmarks", layout: Layout::FBKF, pairs: [Pair::PlcfBkf, Pair::PlcfBkl], most: MOST_BOOKMARKS };
const COMMENTED: Kind = Kind { name: "commented ranges", pairs: [Pair::PlcfAtnBkf, Pair::PlcfAtnBkl], ..BOOKMARKS };
const EDITABLE: Kind = Kind {
    name: "editable ranges",
    layout: Layout::BKF,
    pairs: [Pair::PlcfBkfProt, Pair::PlcfBklProt],
    most: MOST_RANGES,
};
const SMART_TAGS: Kind = Kind {
    name: "smart tags",
    layout: Layout::FBKFD,
    pairs: [Pair::PlcfBkfFactoid, Pair::PlcfBklFactoid],
    most: MOST_RANGES,
};
const CUSTOM_XML: Kind = Kind {
    name: "custom XML",
    layout: Layout::BKFD,
    pairs: [Pair::PlcfBkfSdt, Pair::PlcfBklSdt],
    most: i32::MAX as usize,
};

struct Tables<'a> {
    out: &'a mut Output,
    text_end: Cp,
    warnings: &'a Warnings,
}

impl Tables<'_> {
    fn add(&mut self, pairs: [Pair; 2], tables: [Vec<u8>; 2]) {
        pairs.into_iter().zip(tables).for_each(|(pair, bytes)| self.out.add(pair, &bytes));
    }

    /// Gives what goes with each of the ranges that it wrote, in their order, if there are any.
    fn add_places<T>(&mut self, kind: &Kind, mut ranges: Vec<(Bookmark, T)>) -> Option<Vec<T>> {
        ranges.truncate(Limits::new(kind.name, self.warnings).first(&ranges, kind.most).len());
        ranges.sort_by_key(|(place, _)| place.cps.start);
        let (places, values): (Vec<_>, Vec<_>) = ranges.into_iter().unzip();
        (!places.is_empty()).then(|| {
            self.add(kind.pairs, bookmark::to_bytes(kind.layout, &places, self.text_end));
            values
        })
    }

    fn add_comments(&mut self, comments: &[(Cp, &Comment)], commented: &FxHashMap<RangeId, Bookmark>) {
        if comments.is_empty() {
            return;
        }
        let limits = Limits::new("comments", self.warnings);
        let (mut authors, mut ranges, mut atrds, mut dates) = (Numbering::default(), vec![], vec![], vec![]);
        for (tag, (_, comment)) in (1..).zip(comments) {
            let place = comment.range.and_then(|id| commented.get(&id));
            ranges.extend(place.map(|place| (place.clone(), annotation::atnbe(tag))));
            let author = authors.of(limits.text(&comment.author, annotation::LONGEST_OWNER));
            let atrd = Atrd {
                initials: limits.text(&comment.initials, annotation::LONGEST_INITIALS).into(),
                ibst: author.min(annotation::MOST_OWNERS - 1) as u16,
                l_tag_bkmk: (place.is_some() && ranges.len() <= COMMENTED.most).then_some(tag),
            };
            atrd.write(&mut atrds);
            annotation::write_date(comment.date, &mut dates);
        }
        let mut owners = Vec::new();
        for author in limits.first(&authors.values, annotation::MOST_OWNERS) {
            sttb::push_xst(&mut owners, author);
        }
        let references = comments.iter().map(|&(cp, _)| cp).chain([self.text_end]);
        self.out.add(Pair::PlcfandRef, &plc::to_bytes(references, &atrds));
        self.add([Pair::GrpXstAtnOwners, Pair::AtrdExtra], [owners, dates]);
        if let Some(tags) = self.add_places(&COMMENTED, ranges) {
            self.out.add(Pair::SttbfAtnBkmk, &sttb::to_bytes(tags.iter().map(|atnbe| ("", &atnbe[..]))));
        }
    }
}
