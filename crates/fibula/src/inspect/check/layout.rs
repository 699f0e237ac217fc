//! The FIB, and the size, order and bounds of the structures that it points at.

use super::rules::{Report, Rule};
use crate::base::{Cursor, Parse};
use crate::format::annotation::Atrd;
use crate::format::escher::spa::Spa;
use crate::format::fib::{FibBase, LARGEST_FIB};
use crate::format::fld::Fld;
use crate::format::plc::Plc;
use crate::format::sed::Sed;
use crate::format::streams::{Streams, WORD_DOCUMENT};
use crate::format::{Pair, sttb};

const W_IDENT: u16 = FibBase::W_IDENT;
const CSW: u16 = 14;
const CSLW: u16 = 22;
/// Each nFib with its number of pairs.
const VERSIONS: [(u16, usize); 5] = [(0xC1, 0x5D), (0xD9, 0x6C), (0x101, 0x88), (0x10C, 0xA4), (0x112, 0xB7)];
const REQUIRED: [Pair; 5] = [Pair::Stshf, Pair::Clx, Pair::PlcfBteChpx, Pair::PlcfBtePapx, Pair::Dop];

#[derive(Clone, Copy)]
enum Shape {
    /// With the size of an element.
    Plc(usize),
    /// A PLC that no content depends on.
    Cache(usize),
    Sttb,
    Other,
}

/// None for the pairs that a reader has no need of: Word leaves stale values in those.
fn shape(pair: Pair) -> Option<Shape> {
    use Pair::*;
    Some(match pair {
        PlcffndTxt | PlcfandTxt | PlcfendTxt | PlcfHdd | PlcfBkl | PlcfAtnBkl | PlcfBklProt => Shape::Plc(0),
        PlcffndRef | PlcfendRef => Shape::Plc(size_of::<u16>()),
        PlcfBteChpx | PlcfBtePapx | PlcfBkf | PlcfAtnBkf => Shape::Plc(size_of::<u32>()),
        PlcfFldMom | PlcfFldHdr | PlcfFldFtn | PlcfFldAtn | PlcfFldEdn | PlcfFldTxbx | PlcffldHdrTxbx => {
            Shape::Plc(Fld::SIZE)
        }
        PlcfandRef => Shape::Plc(Atrd::SIZE),
        PlcfSed => Shape::Plc(Sed::SIZE),
        PlcSpaMom | PlcSpaHdr => Shape::Plc(Spa::SIZE),
        PlcftxbxTxt | PlcfHdrtxbxTxt => Shape::Plc(FTXBXS_SIZE),
        PlcfTxbxBkd | PlcfTxbxHdrBkd => Shape::Plc(TBKD_SIZE),
        PlcfSpl | PlcfGram | PlcfLad | Plcffactoid => Shape::Cache(size_of::<u16>()),
        PlcfTch | PlcfAsumy => Shape::Cache(size_of::<u32>()),
        SttbfBkmk | SttbfAtnBkmk | SttbfRMark | SttbfAssoc | SttbListNames | SttbfGlsy | SttbFnm => Shape::Sttb,
        Stshf | SttbfFfn | Dop | Clx | GrpXstAtnOwners | DggInfo | PlfLst | PlfLfo | StwUser | AtrdExtra | Cmds
        | SttbTtmbd | Plrsid | FactoidData | SttbfBkmkFactoid | PlcfBkfFactoid | PlcfBklFactoid | SttbfBkmkSdt
        | PlcfBkfSdt | PlcfBklSdt | SttbfBkmkProt | PlcfBkfProt | SttbProtUser | Pms => Shape::Other,
        _ => return None,
    })
}

const FTXBXS_SIZE: usize = 22;
const TBKD_SIZE: usize = 6;

/// The PLC of a pair. It is empty if it lies outside the stream, which [`check`] reports.
pub fn plc(streams: &Streams, pair: Pair) -> Plc<'_> {
    let Some(Shape::Plc(size) | Shape::Cache(size)) = shape(pair) else { return Plc::default() };
    streams.structure(pair).and_then(|bytes| Plc::parse(bytes, size)).unwrap_or_default()
}

pub fn check(streams: &Streams, report: &mut Report) {
    check_fib(streams, report);
    let mut extents = Vec::new();
    for (pair, shape) in Pair::ALL.iter().filter_map(|&pair| Some((pair, shape(pair)?))) {
        let (place, at) = (format!("{pair:?}"), streams.fib.pair(pair));
        let rule = |rule| if matches!(shape, Shape::Cache(_)) { Rule::Cache } else { rule };
        let Ok(bytes) = streams.structure(pair) else {
            let (lcb, fc, size) = (at.lcb, at.fc.0, streams.table.len());
            report.add(
                rule(Rule::Bounds),
                place,
                format_args!("its {lcb} bytes at {fc} pass the stream's end at {size}"),
            );
            continue;
        };
        if bytes.is_empty() {
            if REQUIRED.contains(&pair) {
                report.add(Rule::Required, place, "is missing");
            }
            continue;
        }
        extents.push((at.fc, at.fc.plus(at.lcb), place.clone()));
        match shape {
            Shape::Plc(size) | Shape::Cache(size) => {
                let position = size_of::<u32>();
                if bytes.len() < position || !(bytes.len() - position).is_multiple_of(position + size) {
                    report.add(
                        rule(Rule::PlcSize),
                        place,
                        format_args!("{} bytes are not whole elements of {size}", at.lcb),
                    );
                    continue;
                }
                let plc = plc(streams, pair);
                // In most PLCs the last position ends nothing, and is to be ignored.
                let ranges = matches!(pair, Pair::PlcfSed | Pair::PlcfBteChpx | Pair::PlcfBtePapx);
                let judged = plc.iter().take(plc.len().saturating_sub(usize::from(!ranges)));
                if let Some((index, (cps, _))) = judged.enumerate().find(|(_, (cps, _))| cps.end < cps.start) {
                    let (start, end) = (cps.start.0, cps.end.0);
                    report.add(
                        rule(Rule::PlcOrder),
                        place,
                        format_args!("element {index} goes back from {start} to {end}"),
                    );
                }
            }
            Shape::Sttb => drop(report.parsed(Rule::Syntax, place, sttb::parse(bytes))),
            Shape::Other => {}
        }
    }
    extents.sort();
    for ((_, end, first), (start, _, second)) in extents.iter().zip(extents.iter().skip(1)) {
        if start < end {
            report.add(Rule::Overlap, second, format_args!("starts at {}, inside {first}", start.0));
        }
    }
}

fn check_fib(streams: &Streams, report: &mut Report) {
    let (fib, size) = (&streams.fib, streams.word_document.len());
    if fib.base.w_ident != W_IDENT {
        report.add(Rule::FibCounts, "FIB", format_args!("wIdent is {:#06X}, not {W_IDENT:#06X}", fib.base.w_ident));
    }
    if let Ok((csw, cslw)) = array_counts(&streams.word_document.get_up_to(0, LARGEST_FIB))
        && (csw, cslw) != (CSW, CSLW)
    {
        report.add(Rule::FibCounts, "FIB", format_args!("csw and cslw are {csw} and {cslw}, not {CSW} and {CSLW}"));
    }
    // Word saves the pairs of its own version under the nFib of an older one, so more are no fault.
    let (_, wanted) = VERSIONS.into_iter().rfind(|&(n_fib, _)| n_fib <= fib.n_fib).unwrap_or(VERSIONS[0]);
    if fib.pairs.len() < wanted {
        let (count, n_fib) = (fib.pairs.len(), fib.n_fib);
        report.add(Rule::FibVersion, "FIB", format_args!("has {count} pairs where nFib {n_fib:#06X} has {wanted}"));
    }
    if fib.cb_mac as usize > size {
        report.add(
            Rule::FibLength,
            "FIB",
            format_args!("cbMac is {}, but {WORD_DOCUMENT} has {size} bytes", fib.cb_mac),
        );
    }
}

fn array_counts(fib: &[u8]) -> Parse<(u16, u16)> {
    let mut cursor = Cursor::new(fib);
    FibBase::parse(&mut cursor)?;
    let csw = cursor.u16()?;
    cursor.skip(usize::from(csw) * size_of::<u16>())?;
    Ok((csw, cursor.u16()?))
}
