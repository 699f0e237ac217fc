//! The records of Office Art.

use super::tree::{MOST_HEX_BYTES, Node, Tree, hex};
use crate::base::{Blob, Cursor, Malformed, Parse};
use crate::format::escher::content::DGGLBL_SIZE;
use crate::format::escher::fopt::{self, Fopte};
use crate::format::escher::properties::property_name;
use crate::format::escher::record::{self, *};

/// Far deeper than real groups nest, and shallow enough for parsers of the JSON.
const DEEPEST: usize = 48;
/// One more than a dump shows, so that it can say that there are more.
const FIRST_BYTES: usize = MOST_HEX_BYTES + 1;

/// The drawing group, and then each drawing after its `dgglbl`.
pub fn content(tree: &mut Tree, stream: &'static str, start: usize, bytes: &Blob) -> Parse<()> {
    let mut offset = 0;
    while offset < bytes.len() {
        let next = Record::at(bytes, offset)?;
        record(tree, stream, start + offset, &next, 0)?;
        offset += next.size() + DGGLBL_SIZE;
    }
    Ok(())
}

fn record(tree: &mut Tree, stream: &'static str, offset: usize, own: &Record, depth: usize) -> Parse<()> {
    let node = Node::new(record::name(own.rec_type).unwrap_or("OfficeArtRecord"))
        .text(format_args!("recType {:#06X}, recInstance {}", own.rec_type, own.rec_instance));
    tree.open(node.at(stream, offset).size(own.size()), |tree| {
        let first_bytes = own.body.get_up_to(0, FIRST_BYTES);
        match own.rec_type {
            DGG_CONTAINER..=SOLVER_CONTAINER if depth == DEEPEST => return Err(Malformed("nests too deeply")),
            DGG_CONTAINER..=SOLVER_CONTAINER => {
                let mut offset = offset + HEADER_SIZE;
                for child in own.children() {
                    record(tree, stream, offset, &child, depth + 1)?;
                    offset += child.size();
                }
            }
            FOPT | SECONDARY_FOPT | TERTIARY_FOPT => {
                let mut properties = Vec::new();
                let outcome = fopt::parse(own, |fopte| properties.push(property(fopte)));
                properties.into_iter().try_for_each(|node| tree.add(node)).and(outcome)?;
            }
            FSP => Fsp::parse(own).and_then(|fsp| tree.numbers([("spid", fsp.spid), ("flags", fsp.flags)]))?,
            FSPGR | CHILD_ANCHOR => tree.add(Node::new("rect").debug(rect(&mut Cursor::new(&first_bytes))?))?,
            _ => tree.add(Node::new("bytes").text(hex(&first_bytes)))?,
        }
        if own.is_cut { Err(Malformed::TRUNCATED) } else { Ok(()) }
    })
}

fn property(Fopte { opid, op, complex, .. }: Fopte) -> Node {
    let node = property_name(opid).map_or_else(|| Node::new(format!("opid{opid:#06X}")), Node::new);
    match complex {
        Some(data) => node.size(data.len()).text(hex(&data.get_up_to(0, FIRST_BYTES))),
        None => node.number(op),
    }
}
