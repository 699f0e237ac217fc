//! What each pair of the FIB points at: PLCs, string tables, fonts and settings.

use super::tree::{Node, Region, Tree, hex};
use super::{drawing, formatting, table};
use crate::base::{Cursor, Malformed, Parse};
use crate::format::annotation::{self, Atrd};
use crate::format::bookmark::Layout;
use crate::format::dop::DopField;
use crate::format::escher::spa::Spa;
use crate::format::fkp::FkpKind;
use crate::format::fld::Fld;
use crate::format::plc::Plc;
use crate::format::streams::Streams;
use crate::format::sttb::{self, SttbEntry};
use crate::format::text_box::Ftxbxs;
use crate::format::{Pair, assoc, ffn};

/// The name and size of a PLC's data element, and how to show one.
struct Element(&'static str, usize, fn(&[u8]) -> Parse<String>);

/// `None` for what is no PLC, or has no specified element (MS-DOC 2.8).
fn element(pair: Pair) -> Option<Element> {
    use Pair::*;
    let plain = |name, size| Element(name, size, |bytes| Ok(hex(bytes)));
    Some(match pair {
        PlcffndTxt | PlcfandTxt | PlcfendTxt | PlcfHdd | PlcfGlsy => plain("range", 0),
        PlcffndRef | PlcfendRef => Element("aIdx", size_of::<u16>(), |bytes| Ok(Cursor::new(bytes).u16()?.to_string())),
        PlcfandRef => Element("ATRDPre10", Atrd::SIZE, |bytes| Ok(format!("{:?}", Atrd::parse(bytes)?))),
        PlcfFldMom | PlcfFldHdr | PlcfFldFtn | PlcfFldAtn | PlcfFldEdn | PlcfFldTxbx | PlcffldHdrTxbx => {
            Element("Fld", Fld::SIZE, field_character)
        }
        PlcSpaMom | PlcSpaHdr => Element("Spa", Spa::SIZE, |bytes| Ok(format!("{:?}", Spa::parse(bytes)?))),
        PlcftxbxTxt | PlcfHdrtxbxTxt => {
            Element("FTXBXS", Ftxbxs::SIZE, |bytes| Ok(format!("{:?}", Ftxbxs::parse(bytes)?)))
        }
        PlcfBkf | PlcfAtnBkf | PlcfbkfBPRepairs => plain("FBKF", Layout::FBKF.start_size),
        PlcfBkl | PlcfAtnBkl | PlcfbklBPRepairs | PlcfBklProt => plain("range", 0),
        PlcfBkfFactoid | PlcfBkfFcc => plain("FBKFD", Layout::FBKFD.start_size),
        PlcfBklFactoid | PlcfBklFcc => plain("FBKLD", Layout::FBKFD.end_size),
        PlcfBkfProt => plain("BKF", Layout::BKF.start_size),
        PlcfBkfSdt => plain("BKFD", Layout::BKFD.start_size),
        PlcfBklSdt => plain("BKLD", Layout::BKFD.end_size),
        PlcfSpl | PlcfGram | PlcfLad | Plcffactoid => plain("SPLS", 2),
        PlcfTxbxBkd | PlcfTxbxHdrBkd => plain("Tbkd", 6),
        PlcfAsumy => plain("ASUMY", 4),
        PlcfTch => plain("Tch", 4),
        PlcfWkb => plain("WKB", 12),
        Plcfcookie => plain("FCKS", 10),
        PlcfCookieOld => plain("FCKSOLD", 16),
        Plcfuim => plain("UIM", 20),
        _ => return None,
    })
}

fn field_character(bytes: &[u8]) -> Parse<String> {
    let fld = Fld::parse(bytes).ok_or(Malformed::TRUNCATED)?;
    Ok(format!("ch {:#04x}, grffld {:#04x} {}", fld.ch, fld.grffld, fld.keyword().unwrap_or_default()))
}

pub fn structure(tree: &mut Tree, streams: &Streams, pair: Pair) -> Parse<()> {
    use Pair::*;
    let (table, offset) = (table(streams), streams.fib.pair(pair).fc.offset());
    let bytes = streams.structure(pair);
    match pair {
        Stshf => formatting::styles(tree, streams),
        Clx => formatting::pieces(tree, table, bytes?),
        PlcfBteChpx => formatting::pages(tree, streams, bytes?, FkpKind::Chpx),
        PlcfBtePapx if streams.word6.is_some() => formatting::pages(tree, streams, bytes?, FkpKind::Word6Papx),
        PlcfBtePapx => formatting::pages(tree, streams, bytes?, FkpKind::Papx),
        PlcfSed => formatting::sections(tree, streams, bytes?),
        PlfLst => formatting::lists(tree, table, offset),
        PlfLfo => formatting::list_overrides(tree, table, offset),
        DggInfo => drawing::content(tree, table.stream, offset, &streams.table.slice_ref(bytes?).into()),
        SttbfFfn => fonts(tree, bytes?),
        Dop => settings(tree, bytes?),
        GrpXstAtnOwners => {
            let mut owners = annotation::owners(bytes?)?.into_iter().enumerate();
            owners.try_for_each(|(index, owner)| tree.add(Node::item("Xst", index).text(owner)))
        }
        StwUser => assoc::stw_user(bytes?)?.into_iter().enumerate().try_for_each(|(index, variable)| {
            let node = Node::item("variable", index).text(variable.name);
            tree.open(node, |tree| tree.add(Node::new("value").text(variable.value)))
        }),
        SttbfGlsy | SttbfBkmk | SttbfAssoc | SttbfAtnBkmk | SttbfRMark | SttbfCaption | SttbfAutoCaption
        | SttbSavedBy | SttbFnm | SttbGlsyStyle | SttbListNames | SttbRgtplc | SttbfBkmkFactoid | SttbfBkmkFcc
        | SttbfbkmkBPRepairs | SttbProtUser => strings(tree, table, sttb::parse(bytes?)?),
        SttbfBkmkSdt | SttbfBkmkProt => strings(tree, table, sttb::parse_long(&mut Cursor::new(bytes?))?),
        _ => match element(pair) {
            Some(element) => plc(tree, table, bytes?, element),
            None => tree.add(Node::new("bytes").text(hex(bytes?))),
        },
    }
}

fn plc(tree: &mut Tree, table: Region, bytes: &[u8], Element(name, size, show): Element) -> Parse<()> {
    for (index, (cps, data)) in Plc::parse(bytes, size)?.iter().enumerate() {
        let (node, cps) = (Node::item(name, index), format!("cp {}..{}", cps.start.0, cps.end.0));
        tree.add(match data {
            [] => node.text(cps),
            _ => node.within(table, data).text(format_args!("{cps}: {}", show(data)?.trim_end())),
        })?;
    }
    Ok(())
}

fn strings(tree: &mut Tree, table: Region, entries: Vec<SttbEntry>) -> Parse<()> {
    for (index, SttbEntry { text, extra }) in entries.into_iter().enumerate() {
        tree.open(Node::item("Data", index).text(text), |tree| match extra {
            [] => Ok(()),
            _ => tree.add(Node::new("ExtraData").within(table, extra).text(hex(extra))),
        })?;
    }
    Ok(())
}

fn fonts(tree: &mut Tree, bytes: &[u8]) -> Parse<()> {
    for (index, font) in ffn::parse(bytes)?.into_iter().enumerate() {
        tree.open(Node::item("FFN", index), |tree| {
            let font = font?;
            tree.add(Node::new("xszFfn").text(font.name))?;
            font.alternative_name.into_iter().try_for_each(|name| tree.add(Node::new("xszAlt").text(name)))?;
            tree.add(Node::new("ff").debug(font.family))?;
            tree.add(Node::new("prq").debug(font.pitch))?;
            tree.add(Node::new("wWeight").text(font.weight))?;
            tree.numbers([("fTrueType", font.true_type.into()), ("chs", font.charset.into())])?;
            tree.add(Node::new("panose").text(hex(&font.panose)))
        })?;
    }
    Ok(())
}

fn settings(tree: &mut Tree, dop: &[u8]) -> Parse<()> {
    for (field, number) in DopField::ALL.iter().filter_map(|field| Some((field, field.get(dop)?))) {
        let mut name = format!("{field:?}");
        name[..1].make_ascii_lowercase();
        tree.add(Node::new(name).number(number))?;
    }
    Ok(())
}
