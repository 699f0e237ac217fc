//! The nesting of fields, and the tables that list their characters.

use std::collections::HashSet;
use std::ops::Range;

use super::formatting::Formatting;
use super::layout::plc;
use super::rules::{Report, Rule};
use super::text::{At, Text};
use crate::format::Cp;
use crate::format::fld::{self, Fld};
use crate::format::special::{FIELD_BEGIN, FIELD_END, FIELD_SEPARATOR};
use crate::format::streams::Streams;

const UNLISTED: [&str; 5] = ["XE", "TC", "RD", "TA", "PRIVATE"];
/// How far into a field its keyword is looked for.
const KEYWORD_REACH: usize = 64;

pub fn check(streams: &Streams, text: &Text, formatting: &Formatting, report: &mut Report) {
    for (part, pair) in fld::TABLES {
        let cps = streams.fib.part(part);
        let mut listed = HashSet::new();
        for (at, Fld { ch, .. }) in plc(streams, pair).iter().filter_map(|(at, fld)| Some((at, Fld::parse(fld)?))) {
            let cp = cps.start.plus(at.start.0);
            if cps.contains(&cp) && is_field_character(ch) && text.at(cp) == Some(ch) {
                listed.insert(cp);
            } else {
                report.add(
                    Rule::FieldTable,
                    At(cp),
                    format_args!("{pair:?} lists U+{ch:04X}, which the part does not have here"),
                );
            }
        }
        // Each open field, and whether it has had its separator.
        let mut open = Vec::new();
        for (cp, ch) in text.characters(cps.clone()).filter(|&(_, ch)| is_field_character(ch)) {
            let is_listed = listed.contains(&cp);
            if !is_listed && !formatting.is_special(cp) {
                continue;
            }
            if ch == FIELD_BEGIN {
                open.push((cp, false));
                if !is_listed && !may_be_unlisted(text, cp.plus(1)..cps.end) {
                    report.add(Rule::FieldListed, At(cp), format_args!("the field is not in {pair:?}"));
                }
                continue;
            }
            match open.pop() {
                None => report.add(Rule::FieldNesting, At(cp), "a separator or end has no field to belong to"),
                Some((start, is_separated)) if ch == FIELD_SEPARATOR => {
                    if is_separated {
                        report.add(Rule::FieldNesting, At(cp), "the field has a second separator");
                    }
                    open.push((start, true));
                }
                Some(_) => {}
            }
        }
        for (cp, _) in open {
            report.add(Rule::FieldNesting, At(cp), "the field never ends");
        }
    }
}

fn is_field_character(ch: u8) -> bool {
    matches!(ch, FIELD_BEGIN | FIELD_SEPARATOR | FIELD_END)
}

fn may_be_unlisted(text: &Text, instruction: Range<Cp>) -> bool {
    let start = text.characters(instruction).take(KEYWORD_REACH).map(|(_, ch)| char::from(ch));
    let keyword: String = start.skip_while(|&c| c == ' ').take_while(char::is_ascii_alphabetic).collect();
    UNLISTED.iter().any(|name| name.eq_ignore_ascii_case(&keyword))
}
