//! Styles, fonts, lists and authors, and the references to them.

use std::collections::HashSet;
use std::fmt::Display;

use super::layout::plc;
use super::rules::{Report, Rule};
use crate::base::{Cursor, Parse};
use crate::format::annotation::{self, Atrd};
use crate::format::lists::{Lfo, Lstf, Lvl};
use crate::format::sed::Sed;
use crate::format::sprm::{CharacterSprm, ParagraphSprm, Prl, prls};
use crate::format::streams::Streams;
use crate::format::stsh::{Std, Stsh};
use crate::format::{Pair, ffn, sttb};

/// The styles below this have fixed places, and exist even where the place is empty (MS-DOC 2.9.271).
const FIXED_STYLES: u16 = 15;
/// The ilfo that takes a paragraph out of its list, with either sign, and stands for Word 6 numbering.
const SPECIAL_ILFO: u16 = 0x07FF;
/// Times New Roman, Symbol and Arial, which a file with no font table still has.
const DEFAULT_FONTS: usize = 3;

/// What exists. None is a table that cannot be read, against which nothing is judged.
pub struct Definitions {
    styles: Option<Vec<bool>>,
    fonts: Option<usize>,
    overrides: Option<usize>,
    authors: Option<usize>,
}

impl Definitions {
    pub fn check(streams: &Streams, report: &mut Report) -> Self {
        let bytes = |pair| streams.structure(pair).ok();
        let stsh = bytes(Pair::Stshf).filter(|bytes| !bytes.is_empty()).and_then(|_| {
            report.parsed(Rule::Syntax, "Stshf", Stsh::parse(&streams.table, streams.fib.pair(Pair::Stshf)))
        });
        let fonts = bytes(Pair::SttbfFfn).and_then(|bytes| {
            let fonts = || ffn::parse(bytes)?.into_iter().try_fold(0, |count, font| font.map(|_| count + 1));
            if bytes.is_empty() { Some(DEFAULT_FONTS) } else { report.parsed(Rule::Syntax, "SttbfFfn", fonts()) }
        });
        let mut definitions = Self {
            styles: stsh.as_ref().map(|stsh| stsh.stds.iter().map(|std| !matches!(std, Ok(None))).collect()),
            fonts,
            overrides: None,
            authors: bytes(Pair::SttbfRMark).and_then(|bytes| Some(sttb::parse(bytes).ok()?.len().max(1))),
        };
        if bytes(Pair::PlfLst).is_some() && bytes(Pair::PlfLfo).is_some() {
            let overrides = definitions.check_lists(streams, report);
            definitions.overrides = report.parsed(Rule::Syntax, "PlfLst or PlfLfo", overrides);
        }
        if let Some(stsh) = stsh {
            definitions.check_styles(stsh, report);
        }
        for (index, sed) in streams.structure(Pair::PlcfSed).and_then(Sed::parse_all).iter().flatten().enumerate() {
            let place = format_args!("properties of section {}", index + 1);
            if let Some(grpprl) = report.parsed(Rule::Syntax, place, sed.grpprl(&streams.word_document)) {
                definitions.check_properties(&grpprl, &place, report);
            }
        }
        check_comment_authors(streams, report);
        definitions
    }

    /// Returns the number of list overrides.
    fn check_lists(&self, streams: &Streams, report: &mut Report) -> Parse<usize> {
        let mut ids = HashSet::new();
        if !streams.structure(Pair::PlfLst)?.is_empty() {
            // The levels follow the PlfLst, outside its stated size.
            let mut cursor = Cursor::at(&streams.table, streams.fib.pair(Pair::PlfLst).fc.offset())?;
            for list in Lstf::parse_all(&mut cursor)? {
                ids.insert(list.lsid);
                for level in 0..list.level_count {
                    let lvl = Lvl::parse(&mut cursor)?;
                    for grpprl in [lvl.papx, lvl.chpx] {
                        self.check_properties(grpprl, &format_args!("list {:#X}, level {level}", list.lsid), report);
                    }
                }
            }
        }
        let mut cursor = Cursor::new(streams.structure(Pair::PlfLfo)?);
        let overrides = if cursor.is_empty() { Vec::new() } else { Lfo::parse_all(&mut cursor)? };
        let count = overrides.len();
        for (lfo, ilfo) in overrides.into_iter().zip(1..) {
            if !ids.contains(&lfo.lsid) {
                report.add(
                    Rule::ListReference,
                    format_args!("list override {ilfo}"),
                    format_args!("there is no list {:#X}", lfo.lsid),
                );
            }
            lfo.parse_data(&mut cursor)?;
        }
        Ok(count)
    }

    fn check_styles(&self, stsh: Stsh, report: &mut Report) {
        let parsed = |(istd, std)| report.parsed(Rule::Syntax, format_args!("style {istd}"), std).flatten();
        let stds: Vec<Option<Std>> = stsh.stds.into_iter().enumerate().map(parsed).collect();
        let base = |&istd: &usize| Some(usize::from(stds.get(istd)?.as_ref()?.istd_base?.0));
        for (istd, std) in stds.iter().enumerate().filter_map(|(istd, std)| Some((istd, std.as_ref()?))) {
            let place = format!("style {istd} ({})", std.names());
            if std.is_cut_short {
                report.add(Rule::Syntax, &place, "its properties are cut short");
            }
            for other in [std.istd_base, std.istd_next].into_iter().flatten() {
                self.check_style(other.0, &place, report);
            }
            for grpprl in [std.tapx, std.papx, std.chpx] {
                self.check_properties(grpprl, &place, report);
            }
            if std::iter::successors(base(&istd), base).take(stds.len()).any(|ancestor| ancestor == istd) {
                report.add(Rule::StyleCycle, place, "is based on itself");
            }
        }
    }

    pub fn check_style(&self, istd: u16, place: &dyn Display, report: &mut Report) {
        if istd >= FIXED_STYLES
            && self.styles.as_ref().is_some_and(|styles| styles.get(usize::from(istd)) != Some(&true))
        {
            report.add(Rule::StyleReference, place, format_args!("there is no style {istd}"));
        }
    }

    pub fn check_properties(&self, grpprl: &[u8], place: &dyn Display, report: &mut Report) {
        use CharacterSprm::{CFtcBi, CIbstRMark, CIbstRMarkDel, CIstd, CRgFtc0, CRgFtc1, CRgFtc2};
        for prl in prls(grpprl) {
            let Some(Prl { opcode, operand: &[low, high], .. }) =
                report.parsed(Rule::Properties, format_args!("{place}, last property"), prl)
            else {
                continue;
            };
            let value = u16::from_le_bytes([low, high]);
            let ilfo = value.cast_signed().unsigned_abs();
            let (rule, what, number, limit) =
                match (CharacterSprm::from_opcode(opcode), ParagraphSprm::from_opcode(opcode)) {
                    (Some(CIstd), _) | (_, Some(ParagraphSprm::PIstd)) => {
                        self.check_style(value, place, report);
                        continue;
                    }
                    (Some(CRgFtc0 | CRgFtc1 | CRgFtc2 | CFtcBi), _) => (Rule::FontReference, "font", value, self.fonts),
                    (Some(CIbstRMark | CIbstRMarkDel), _) => (Rule::AuthorReference, "author", value, self.authors),
                    (_, Some(ParagraphSprm::PIlfo)) if ilfo != SPECIAL_ILFO => {
                        (Rule::ListReference, "list override", ilfo, self.overrides.map(|count| count + 1))
                    }
                    _ => continue,
                };
            if limit.is_some_and(|limit| usize::from(number) >= limit) {
                report.add(rule, place, format_args!("there is no {what} {number}"));
            }
        }
    }
}

fn check_comment_authors(streams: &Streams, report: &mut Report) {
    let Ok(bytes) = streams.structure(Pair::GrpXstAtnOwners) else { return };
    let Some(owners) = report.parsed(Rule::Syntax, "GrpXstAtnOwners", annotation::owners(bytes)) else { return };
    for (cps, atrd) in plc(streams, Pair::PlcfandRef).iter() {
        if let Ok(Atrd { ibst, .. }) = Atrd::parse(atrd)
            && usize::from(ibst) >= owners.len()
        {
            report.add(
                Rule::AuthorReference,
                format_args!("comment at CP {}", cps.start.0),
                format_args!("there is no author {ibst}"),
            );
        }
    }
}
