//! What is tied to character positions: sections, stories, notes, comments, shapes and bookmarks.

use std::collections::HashSet;

use super::layout::plc;
use super::rules::{Report, Rule};
use super::text::{At, Text};
use crate::base::Cursor;
use crate::format::fib::Part;
use crate::format::special::{COMMENT_MARK, DRAWING_ANCHOR, NOTE_NUMBER, PAGE_BREAK, PARAGRAPH_MARK};
use crate::format::streams::Streams;
use crate::format::{Cp, Pair, sttb};

const SEPARATOR_STORIES: usize = 6;
const STORIES_PER_SECTION: usize = 6;

/// Each part with the table of its stories, and that of their anchors if there is one for each.
const STORIES: [(Part, Pair, Option<Pair>); 6] = [
    (Part::Footnotes, Pair::PlcffndTxt, Some(Pair::PlcffndRef)),
    (Part::Endnotes, Pair::PlcfendTxt, Some(Pair::PlcfendRef)),
    (Part::Comments, Pair::PlcfandTxt, Some(Pair::PlcfandRef)),
    (Part::Headers, Pair::PlcfHdd, None),
    (Part::TextBoxes, Pair::PlcftxbxTxt, None),
    (Part::HeaderTextBoxes, Pair::PlcfHdrtxbxTxt, None),
];

const ANCHORS: [(Rule, Part, Pair, u8); 5] = [
    (Rule::NoteAnchor, Part::Main, Pair::PlcffndRef, NOTE_NUMBER),
    (Rule::NoteAnchor, Part::Main, Pair::PlcfendRef, NOTE_NUMBER),
    (Rule::CommentAnchor, Part::Main, Pair::PlcfandRef, COMMENT_MARK),
    (Rule::ShapeAnchor, Part::Main, Pair::PlcSpaMom, DRAWING_ANCHOR),
    (Rule::ShapeAnchor, Part::Headers, Pair::PlcSpaHdr, DRAWING_ANCHOR),
];

pub fn check(streams: &Streams, text: &Text, report: &mut Report) {
    check_sections(streams, text, report);
    check_stories(streams, text, report);
    for (rule, part, pair, mark) in ANCHORS {
        let cps = streams.fib.part(part);
        for (at, element) in plc(streams, pair).iter() {
            let cp = cps.start.plus(at.start.0);
            let has_custom_mark = rule == Rule::NoteAnchor && element == [0, 0];
            if !cps.contains(&cp) {
                report.add(rule, At(cp), format_args!("{pair:?} has an anchor outside the {part:?} part"));
            } else if !has_custom_mark && text.at(cp) != Some(mark) {
                report.add(
                    rule,
                    At(cp),
                    format_args!("{pair:?} has an anchor here, but the character is not U+{mark:04X}"),
                );
            }
        }
    }
    check_bookmarks(streams, text, [Pair::SttbfBkmk, Pair::PlcfBkf, Pair::PlcfBkl], report);
    check_bookmarks(streams, text, [Pair::SttbfAtnBkmk, Pair::PlcfAtnBkf, Pair::PlcfAtnBkl], report);
}

fn check_sections(streams: &Streams, text: &Text, report: &mut Report) {
    let (sections, end) = (plc(streams, Pair::PlcfSed), streams.fib.part(Part::Main).end);
    if sections.position(0) != Some(0) || sections.position(sections.len()) < Some(end.0) {
        report.add(Rule::Sections, "PlcfSed", format_args!("the sections do not cover CP 0 to {}", end.0));
    }
    for (cps, _) in sections.iter().take(sections.len().saturating_sub(1)) {
        if cps.end < end && text.at(cps.end.minus(1)) != Some(PAGE_BREAK) {
            report.add(Rule::SectionMark, At(cps.end), "the section before this has no section mark");
        }
    }
    let stories = plc(streams, Pair::PlcfHdd).len().saturating_sub(1);
    let wanted = SEPARATOR_STORIES + STORIES_PER_SECTION * sections.len();
    if !streams.fib.part(Part::Headers).is_empty() && stories != wanted {
        report.add(
            Rule::HeaderStories,
            "PlcfHdd",
            format_args!("has {stories} stories where the sections need {wanted}"),
        );
    }
}

fn check_stories(streams: &Streams, text: &Text, report: &mut Report) {
    for (part, pair, anchors) in STORIES {
        let (cps, stories) = (streams.fib.part(part), plc(streams, pair));
        // The last range is not a story.
        let count = stories.len().saturating_sub(1);
        if let Some(anchors) = anchors.map(|anchors| plc(streams, anchors).len())
            && anchors != count
        {
            report.add(
                Rule::Stories,
                format_args!("{pair:?}"),
                format_args!("has {count} stories for {anchors} anchors"),
            );
        }
        for (index, (story, _)) in stories.iter().take(count).enumerate().filter(|(_, (story, _))| !story.is_empty()) {
            let (place, end) = (format_args!("{pair:?}, story {index}"), cps.start.plus(story.end.0));
            if end > cps.end {
                report.add(Rule::Stories, place, format_args!("ends at CP {}, after its part at {}", end.0, cps.end.0));
            } else if text.at(end.minus(1)) != Some(PARAGRAPH_MARK) {
                report.add(Rule::GuardMark, place, "does not end with a paragraph mark");
            }
        }
    }
}

fn check_bookmarks(streams: &Streams, text: &Text, [names, starts, ends]: [Pair; 3], report: &mut Report) {
    let Ok(names) = streams.structure(names).and_then(sttb::parse).map(|names| names.len()) else { return };
    let (table, starts, ends) = (format!("{starts:?}"), plc(streams, starts), plc(streams, ends));
    if names != starts.len() || names != ends.len() {
        return report.add(
            Rule::Bookmarks,
            table,
            format_args!("there are {names} names, {} starts and {} ends", starts.len(), ends.len()),
        );
    }
    let mut taken = HashSet::new();
    for (index, (cps, fbkf)) in starts.iter().enumerate() {
        let ibkl = Cursor::new(fbkf).u16().ok().filter(|&ibkl| taken.insert(ibkl));
        let place = format_args!("{table}, bookmark {index}");
        match ibkl.and_then(|ibkl| ends.get(ibkl.into())).map(|(end, _)| end.start) {
            None => report.add(Rule::Bookmarks, place, "has no end of its own"),
            Some(end @ Cp(last)) if end < cps.start || end > text.end() => {
                report.add(
                    Rule::Bookmarks,
                    place,
                    format_args!("runs from CP {} to {last} in a text of {}", cps.start.0, text.end().0),
                );
            }
            Some(_) => {}
        }
    }
}
