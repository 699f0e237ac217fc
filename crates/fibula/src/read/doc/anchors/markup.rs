//! The ranges that are stored as bookmarks are, but say more than a name.

use std::cmp::Reverse;

use super::Anchors;
use crate::base::{Malformed, Parse};
use crate::format::bookmark::{self, Bookmark, Layout};
use crate::format::streams::Streams;
use crate::format::{Pair, factoid, prti, sdti};
use crate::model::{Editor, RangeKind, XmlAttribute, XmlName};

/// Ranges share their strings, so a small table could otherwise make an output of any size.
const MAX_TEXT_SIZE: u64 = 64 << 20;

impl Anchors {
    pub(super) fn add_editable(&mut self, streams: &Streams) -> Parse<()> {
        let places = places(streams, Layout::BKF, Pair::PlcfBkfProt, Pair::PlcfBklProt)?;
        if places.is_empty() {
            return Ok(());
        }
        let editors = prti::parse(streams.structure(Pair::SttbfBkmkProt)?, streams.structure(Pair::SttbProtUser)?)?;
        let kind = |(editor, place): (_, &Bookmark)| RangeKind::Editable { editor, columns: place.columns };
        self.add_nested(&places, editors.into_iter().zip(&places).map(kind))
    }

    pub(super) fn add_custom_xml(&mut self, streams: &Streams) -> Parse<()> {
        let places = places(streams, Layout::BKFD, Pair::PlcfBkfSdt, Pair::PlcfBklSdt)?;
        if places.is_empty() {
            return Ok(());
        }
        let elements = sdti::parse(streams.structure(Pair::SttbfBkmkSdt)?, streams.structure(Pair::Hplxsdr)?)?;
        self.add_nested(&places, elements.into_iter().map(|element| RangeKind::CustomXml(element.into())))
    }

    pub(super) fn add_smart_tags(&mut self, streams: &Streams) -> Parse<()> {
        let places = places(streams, Layout::FBKFD, Pair::PlcfBkfFactoid, Pair::PlcfBklFactoid)?;
        if places.is_empty() {
            return Ok(());
        }
        let (infos, data) = (streams.structure(Pair::SttbfBkmkFactoid)?, streams.structure(Pair::FactoidData)?);
        let tags = factoid::parse(infos, data, places.len())?;
        self.add_nested(&places, tags.into_iter().map(|tag| RangeKind::SmartTag(tag.into())))
    }

    /// Of ranges that start together, the longest comes first.
    fn add_nested(&mut self, places: &[Bookmark], kinds: impl Iterator<Item = RangeKind>) -> Parse<()> {
        let mut ranges: Vec<_> = places.iter().map(|place| place.cps.clone()).zip(kinds).collect();
        if ranges.len() < places.len() {
            return Err(Malformed::TRUNCATED);
        }
        if ranges.iter().map(|(_, kind)| text_size(kind)).sum::<u64>() > MAX_TEXT_SIZE {
            return Err(Malformed("repeats its strings far more than any real one does"));
        }
        ranges.sort_by_key(|(cps, _)| (cps.start, Reverse(cps.end)));
        for (cps, kind) in ranges {
            self.add_range(cps, kind);
        }
        Ok(())
    }
}

fn places(streams: &Streams, layout: Layout, starts: Pair, ends: Pair) -> Parse<Vec<Bookmark>> {
    bookmark::parse_as(layout, streams.structure(starts)?, streams.structure(ends)?)
}

fn text_size(kind: &RangeKind) -> u64 {
    let name = |name: &XmlName| (name.namespace.len() + name.name.len()) as u64;
    let element = |element, attributes: &[XmlAttribute], url: &str| {
        let attributes = attributes.iter().map(|attribute| name(&attribute.name) + attribute.value.len() as u64);
        name(element) + attributes.sum::<u64>() + url.len() as u64
    };
    match kind {
        RangeKind::SmartTag(tag) => element(&tag.element, &tag.attributes, &tag.download_url),
        RangeKind::CustomXml(xml) => element(&xml.element, &xml.attributes, &xml.manifest),
        RangeKind::Editable { editor: Editor::User { name, .. }, .. } => name.len() as u64,
        _ => 0,
    }
}
