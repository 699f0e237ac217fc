//! The tables of Word 6 that map its text: pieces, formatting pages, sections and headers.

use rustc_hash::FxHashMap;

use super::fib::Pages;
use super::restate_grpprl;
use super::tables::with_data;
use crate::base::codepage::Codepage;
use crate::base::{Blob, Cursor, Parse, Warnings};
use crate::format::clx::{Clx, Pcd, Prm};
use crate::format::fib::{Fib, FibBase, Part};
use crate::format::plc::Plc;
use crate::format::sed::Sed;
use crate::format::sprm::{SectionSprm, prls};
use crate::format::{Cp, Fc};

const COST: &str = "some formatting is lost";

/// Only a fast-saved file has a piece table. The East Asian versions can give every character two bytes.
pub(super) fn clx(bytes: &[u8], fib: &Fib, codepage: Codepage, warnings: &Warnings) -> Parse<Vec<u8>> {
    let cps = Cp(0)..fib.part(Part::HeaderTextBoxes).end;
    let whole = Pcd { cps, fc: fib.base.fc_min, compressed: true, prm: Prm::NONE };
    let old = if bytes.is_empty() { Clx { grpprls: Vec::new(), pcds: vec![whole] } } else { Clx::parse(bytes)? };
    let (mut grpprls, mut numbers, mut pcds) = (Vec::new(), FxHashMap::default(), old.pcds);
    for pcd in &mut pcds {
        pcd.compressed = !fib.base.has(FibBase::F_EXT_CHAR);
        let single;
        let grpprl = match pcd.prm {
            Prm::NONE => continue,
            Prm::Single { isprm, val } => {
                single = [isprm, val];
                &single[..]
            }
            Prm::Complex { igrpprl } => old.grpprls.get(usize::from(igrpprl)).copied().unwrap_or_default(),
        };
        let igrpprl = *numbers.entry(pcd.prm).or_insert_with(|| {
            let mut new = Vec::new();
            warnings.optional(restate_grpprl(grpprl, codepage, &mut new), "piece table", COST);
            grpprls.push(new);
            grpprls.len() as u16 - 1
        });
        pcd.prm = Prm::Complex { igrpprl };
    }
    Ok(Clx { grpprls: grpprls.iter().map(Vec::as_slice).collect(), pcds }.to_bytes())
}

/// The pages that a full save left out of the table follow the last that it lists.
pub(super) fn bin_table(bytes: &[u8], pages: Pages) -> Parse<Vec<u8>> {
    let listed = Plc::parse(bytes, size_of::<u16>())?.iter().map(|(_, pn)| Cursor::new(pn).u16().map(u32::from));
    let mut numbers: Vec<u32> = listed.collect::<Parse<_>>()?;
    let next = numbers.last().map_or(pages.first.into(), |last| last + 1);
    numbers.extend((next..).take(usize::from(pages.count).saturating_sub(numbers.len())));
    // Each page has its own offsets, so the table needs none.
    Ok(std::iter::repeat_n(0, numbers.len() + 1).chain(numbers).flat_map(u32::to_le_bytes).collect())
}

#[derive(Default)]
pub(super) struct Sections {
    pub plcf_sed: Vec<u8>,
    /// They go after the end of the stream.
    pub sepxs: Vec<u8>,
    /// For each section, a bit for each header or footer that it has.
    grpf_ihdt: Vec<u8>,
}

impl Sections {
    pub fn parse(plcf_sed: &[u8], main: &bytes::Bytes, codepage: Codepage, warnings: &Warnings) -> Parse<Self> {
        let (stream, mut sections, mut seds) = (Blob::from(main.clone()), Self::default(), Vec::new());
        let mut restated = FxHashMap::default();
        for sed in Sed::parse_all(plcf_sed)? {
            let (fc_sepx, grpf_ihdt) = *restated.entry(sed.fc_sepx).or_insert_with(|| {
                let mut new = Vec::new();
                // Lists that overlap could otherwise multiply.
                if sections.sepxs.len() < 4 * main.len() {
                    let outcome = sed.grpprl(&stream).and_then(|old| restate_grpprl(&old, codepage, &mut new));
                    warnings.optional(outcome, "page setup", COST);
                }
                new.truncate(u16::MAX.into());
                let flags = prls(&new).flatten().filter(|prl| prl.opcode == SectionSprm::SGprfIhdt as u16).last();
                let place = (Fc((main.len() + sections.sepxs.len()) as u32), flags.map_or(0, |prl| prl.operand[0]));
                sections.sepxs.extend((new.len() as u16).to_le_bytes().into_iter().chain(new));
                place
            });
            sections.grpf_ihdt.push(grpf_ihdt);
            seds.extend(Sed::element(Some(fc_sepx)));
        }
        sections.plcf_sed = with_data(Plc::parse(plcf_sed, Sed::SIZE)?, &seds);
        Ok(sections)
    }

    /// The old table has only the stories that exist, and flags say which those are ("Headers and Footers").
    pub fn header_table(&self, plcf_hdd: &[u8], dop: &[u8]) -> Parse<Vec<u8>> {
        const STORIES: u8 = 6;
        const GRPF_IHDT_IN_DOP: usize = 1;
        let plc = Plc::parse(plcf_hdd, 0)?;
        let Some(mut end) = plc.position(0) else { return Ok(Vec::new()) };
        let (mut positions, mut index) = (vec![end], 0);
        for flags in dop.get(GRPF_IHDT_IN_DOP).or(Some(&0)).into_iter().chain(&self.grpf_ihdt) {
            for story in 0..STORIES {
                index += usize::from(flags >> story & 1);
                end = plc.position(index).unwrap_or(end);
                positions.push(end);
            }
        }
        Ok(positions.into_iter().chain([end]).flat_map(u32::to_le_bytes).collect())
    }
}
