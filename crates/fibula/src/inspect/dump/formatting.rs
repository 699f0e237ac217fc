//! The structures that hold sprms: pieces, formatting pages, styles, lists and sections.

use rustc_hash::FxHashSet;

use super::tree::{Node, Region, Tree, hex};
use super::{RESTATED, table};
use crate::base::{Cursor, Malformed, Parse};
use crate::format::clx::{Clx, Pcd, Prm};
use crate::format::fkp::{self, FkpKind, PAGE_SIZE};
use crate::format::lists::{Lfo, Lstf, Lvl};
use crate::format::sed::Sed;
use crate::format::sprm::prls;
use crate::format::streams::{Streams, WORD_DOCUMENT};
use crate::format::stsh::{Std, Stsh};
use crate::format::{Cp, Pair, word6};

fn sprms(tree: &mut Tree, region: Region, grpprl: &[u8]) -> Parse<()> {
    for prl in prls(grpprl) {
        let prl = prl?;
        let node = match prl.declaration() {
            Some(sprm) => Node::new(sprm.name)
                .text((sprm.describe)(prl.operand).unwrap_or_else(|fault| format!("{} ({fault})", hex(prl.operand)))),
            None => Node::new(format!("sprm{:#06X}", prl.opcode)).text(hex(prl.operand)),
        };
        tree.add(node.within(region, prl.bytes))?;
    }
    Ok(())
}

/// Those of the named lists that are not empty.
fn grpprls(tree: &mut Tree, region: Region, lists: &[(&'static str, &[u8])]) -> Parse<()> {
    for &(name, grpprl) in lists.iter().filter(|(_, grpprl)| !grpprl.is_empty()) {
        tree.open(Node::new(name).within(region, grpprl), |tree| sprms(tree, region, grpprl))?;
    }
    Ok(())
}

pub fn pieces(tree: &mut Tree, table: Region, bytes: &[u8]) -> Parse<()> {
    let clx = Clx::parse(bytes)?;
    for (index, grpprl) in clx.grpprls.iter().enumerate() {
        tree.open(Node::item("Prc", index).within(table, grpprl), |tree| sprms(tree, table, grpprl))?;
    }
    for (index, Pcd { cps, fc, compressed, prm }) in clx.pcds.into_iter().enumerate() {
        let size = (cps.end.since(cps.start) as usize).saturating_mul(if compressed { 1 } else { size_of::<u16>() });
        tree.open(Node::item("Pcd", index).text(format_args!("cp {}..{}", cps.start.0, cps.end.0)), |tree| {
            tree.add(Node::new("text").at(WORD_DOCUMENT, fc.offset()).size(size))?;
            tree.numbers([("fCompressed", compressed.into())])?;
            if prm == Prm::NONE { Ok(()) } else { tree.add(Node::new("prm").debug(prm)) }
        })?;
    }
    Ok(())
}

pub fn pages(tree: &mut Tree, streams: &Streams, bin_table: &[u8], kind: FkpKind) -> Parse<()> {
    let name = if kind == FkpKind::Chpx { "ChpxFkp" } else { "PapxFkp" };
    let mut seen = FxHashSet::default();
    for (index, offset) in fkp::page_offsets(bin_table)?.into_iter().enumerate() {
        let node = Node::item(name, index).at(WORD_DOCUMENT, offset).size(PAGE_SIZE);
        if !seen.insert(offset) {
            tree.add(node.text("listed before"))?;
            continue;
        }
        tree.open(node, |tree| {
            let bytes = streams.word_document.get(offset, PAGE_SIZE).ok_or(Malformed::OUT_OF_BOUNDS)?;
            page(tree, streams, Region { stream: WORD_DOCUMENT, offset, bytes: &bytes }, kind)
        })?;
    }
    Ok(())
}

fn page(tree: &mut Tree, streams: &Streams, page: Region, kind: FkpKind) -> Parse<()> {
    for run in fkp::runs(page.bytes, kind)? {
        let properties = page.bytes.get(run.properties).unwrap_or_default();
        let node = Node::new(if kind == FkpKind::Chpx { "Chpx" } else { "Papx" })
            .text(format_args!("fc {:#x}..{:#x}", run.fcs.start.0, run.fcs.end.0));
        if properties.is_empty() {
            tree.add(node)?;
            continue;
        }
        tree.open(node.within(page, properties), |tree| {
            let mut cursor = Cursor::new(properties);
            if kind != FkpKind::Chpx {
                tree.numbers([("istd", cursor.u16()?.into())])?;
            }
            let Some(encoding) = &streams.word6 else { return sprms(tree, page, cursor.rest()) };
            let mut restated = Vec::new();
            let outcome = word6::restate_grpprl(cursor.rest(), encoding.of_strings, &mut restated);
            sprms(tree, page, &restated).and(outcome)
        })?;
    }
    Ok(())
}

pub fn styles(tree: &mut Tree, streams: &Streams) -> Parse<()> {
    let stsh = Stsh::parse(&streams.table, streams.fib.pair(Pair::Stshf))?;
    let fonts = stsh.fonts.map(|font| font.0.into());
    tree.numbers(["ftcAsci", "ftcFE", "ftcOther", "ftcBi"].into_iter().zip(fonts))?;
    for (istd, std) in stsh.stds.iter().enumerate() {
        let node = Node::item("STD", istd);
        match std {
            Ok(Some(std)) => tree.open(node.text(std.names()), |tree| style(tree, table(streams), std))?,
            Ok(None) => {}
            Err(fault) => tree.open(node, |_| Err(*fault))?,
        }
    }
    Ok(())
}

fn style(tree: &mut Tree, table: Region, std: &Std) -> Parse<()> {
    tree.add(Node::new("stk").debug(std.stk))?;
    tree.numbers(std.sti.map(|sti| ("sti", sti.0.into())))?;
    let links = [("istdBase", std.istd_base), ("istdNext", std.istd_next), ("istdLink", std.istd_link)];
    tree.numbers(links.into_iter().filter_map(|(name, istd)| Some((name, istd?.0.into()))))?;
    grpprls(tree, table, &[("UpxTapx", std.tapx), ("UpxPapx", std.papx), ("UpxChpx", std.chpx)])?;
    if std.is_cut_short { Err(Malformed::TRUNCATED) } else { Ok(()) }
}

/// The LVLs follow the PlfLst, outside the size that the FIB gives.
pub fn lists(tree: &mut Tree, table: Region, offset: usize) -> Parse<()> {
    let mut cursor = Cursor::at(table.bytes, offset)?;
    for (index, lstf) in Lstf::parse_all(&mut cursor)?.into_iter().enumerate() {
        tree.open(Node::item("LSTF", index), |tree| {
            tree.numbers([("lsid", lstf.lsid), ("tplc", lstf.tplc), ("fHybrid", lstf.is_hybrid.into())])?;
            for (index, style) in lstf.rgistd_para.into_iter().enumerate().take(lstf.level_count) {
                let start = cursor.position();
                let lvl = Lvl::parse(&mut cursor)?;
                tree.open(Node::item("LVL", index).at(table.stream, start).size(cursor.position() - start), |tree| {
                    tree.numbers(style.map(|istd| ("istdPara", istd.0.into())))?;
                    level(tree, table, &lvl)
                })?;
            }
            Ok(())
        })?;
    }
    Ok(())
}

fn level(tree: &mut Tree, table: Region, lvl: &Lvl) -> Parse<()> {
    let (level, Lvl { papx, chpx, .. }) = (lvl.level(), lvl);
    tree.add(Node::new("iStartAt").text(level.start))?;
    tree.add(Node::new("nfc").debug(level.number_format))?;
    tree.add(Node::new("jc").debug(level.alignment))?;
    tree.add(Node::new("ixchFollow").debug(level.follower))?;
    tree.numbers([("fLegal", level.legal.into()), ("fTentative", level.tentative.into())])?;
    tree.numbers(level.restart_above.map(|limit| ("ilvlRestartLim", limit.into())))?;
    tree.add(Node::new("xst").debug(&level.label))?;
    grpprls(tree, table, &[("grpprlPapx", papx), ("grpprlChpx", chpx)])
}

pub fn list_overrides(tree: &mut Tree, table: Region, offset: usize) -> Parse<()> {
    let mut cursor = Cursor::at(table.bytes, offset)?;
    for (index, lfo) in Lfo::parse_all(&mut cursor)?.into_iter().enumerate() {
        tree.open(Node::item("LFO", index), |tree| {
            tree.numbers([("lsid", lfo.lsid)])?;
            for own in lfo.parse_data(&mut cursor)? {
                tree.open(Node::item("LFOLVL", own.i_lvl.into()), |tree| match (own.lvl, own.start_at) {
                    (Some(lvl), _) => level(tree, table, &lvl),
                    (None, Some(start)) => tree.add(Node::new("iStartAt").text(start)),
                    (None, None) => Ok(()),
                })?;
            }
            Ok(())
        })?;
    }
    Ok(())
}

pub fn sections(tree: &mut Tree, streams: &Streams, plcf_sed: &[u8]) -> Parse<()> {
    let stream = if streams.word6.is_some() { RESTATED } else { WORD_DOCUMENT };
    let mut start = Cp(0);
    for (index, sed) in Sed::parse_all(plcf_sed)?.into_iter().enumerate() {
        tree.open(Node::item("Sed", index).text(format_args!("cp {}..{}", start.0, sed.cp_end.0)), |tree| {
            let Some(fc) = sed.fc_sepx else { return Ok(()) };
            let bytes = &sed.grpprl(&streams.word_document)?;
            let region = Region { stream, offset: fc.offset() + size_of::<u16>(), bytes };
            let node = Node::new("Sepx").at(stream, fc.offset()).size(size_of::<u16>() + bytes.len());
            tree.open(node, |tree| sprms(tree, region, bytes))
        })?;
        start = sed.cp_end;
    }
    Ok(())
}
