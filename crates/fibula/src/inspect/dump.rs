//! The file as the specification sees it.

mod drawing;
mod formatting;
mod tables;
#[cfg(test)]
mod tests;
mod tree;

use std::fmt;

use bytes::Bytes;
use serde::Serialize;

use self::tree::{Node, Region, Tree};
use crate::base::{Cursor, Error, ErrorKind, Parse, Result, Storage, Warnings};
use crate::container::{self, encryption, sniff};
use crate::format::Pair;
use crate::format::fib::{FcLcb, Fib, FibBase, LARGEST_FIB, Part};
use crate::format::streams::{Streams, WORD_DOCUMENT};
use crate::read::{self, Options};

const SCHEMA: u32 = 1;
const STREAMS: &str = "streams";
const FIB: &str = "Fib";
/// Stands for the stream of what Word 6 and 95 store in another form.
const RESTATED: &str = "(restated)";

/// The structures of a file, under their names in the specification. It prints as an indented tree.
#[derive(Clone, Debug, Serialize)]
pub struct Dump {
    schema: u32,
    nodes: Vec<Node>,
}

impl fmt::Display for Dump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.nodes.iter().try_for_each(|node| node.print(f, 0))
    }
}

/// Whether a dump can be narrowed to this name, in any case.
pub fn is_structure(name: &str) -> bool {
    [STREAMS, FIB].iter().any(|known| known.eq_ignore_ascii_case(name))
        || Pair::ALL.iter().any(|pair| format!("{pair:?}").eq_ignore_ascii_case(name))
}

/// Dumps all of a compound file, or `only` one structure. Damage and encryption are nodes, not errors.
pub fn dump(file: Bytes, options: &Options, only: Option<&str>) -> Result<Dump> {
    let limits = &options.limits;
    if file.len() > limits.file_size {
        return Err(Error::new(ErrorKind::Limit, format!("the file is larger than {} bytes", limits.file_size)));
    }
    if !file.starts_with(&container::SIGNATURE) {
        let what = sniff::sniff(&file).describe();
        return Err(Error::new(ErrorKind::NotWord, format!("not a Word 6 to 2003 compound file: the file is {what}")));
    }
    let warnings = Warnings::default();
    let mut tree = Tree::new(limits.expanded_size(file.len()));
    let wants = |name: &str| only.is_none_or(|only| only.eq_ignore_ascii_case(name));
    let outcome = match container::open(&file, limits, &warnings) {
        Ok(root) => document(&mut tree, root, options, &wants, &warnings),
        Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
        Err(error) => tree.add(Node::fault(error)),
    };
    let mut nodes = tree.into_nodes();
    nodes.extend(outcome.err().map(Node::fault));
    let warnings = warnings.into_vec().into_iter();
    nodes.extend(warnings.map(|warning| Node::fault(format_args!("{}: {}", warning.place, warning.message))));
    Ok(Dump { schema: SCHEMA, nodes })
}

fn document(
    tree: &mut Tree,
    root: Storage,
    options: &Options,
    wants: &dyn Fn(&str) -> bool,
    warnings: &Warnings,
) -> Parse<()> {
    let decrypted = encryption::decrypt(root.clone(), options.password.as_deref(), &options.limits, warnings);
    let root = decrypted.as_ref().unwrap_or(&root);
    let head = root.stream(WORD_DOCUMENT).map(|stream| stream.get_up_to(0, LARGEST_FIB));
    let streams = decrypted.clone().and_then(|root| read::open_streams(root, options, warnings));
    if streams.as_ref().is_ok_and(|streams| streams.word6.is_some()) {
        let note = "Word 6 or 95: tables and sprms are shown restated as Word 97's, and not as they are stored";
        tree.add(Node::new("note").text(note))?;
    }
    if wants(STREAMS) {
        tree.open(Node::new(STREAMS), |tree| storage(tree, root))?;
    }
    if let Some(head) = head.filter(|_| wants(FIB)) {
        tree.open(Node::new(FIB).at(WORD_DOCUMENT, 0), |tree| fib(tree, &head, streams.as_ref().ok()))?;
    }
    let streams = match streams {
        Ok(streams) => streams,
        Err(error) => return tree.add(Node::fault(error)),
    };
    for &pair in Pair::ALL {
        let (name, FcLcb { fc, lcb }) = (format!("{pair:?}"), streams.fib.pair(pair));
        // `LastSaved` is a time, which the FIB shows.
        if lcb != 0 && pair != Pair::LastSaved && wants(&name) {
            let node = Node::new(name).at(table(&streams).stream, fc.offset()).size(lcb as usize);
            tree.open(node, |tree| tables::structure(tree, &streams, pair))?;
        }
    }
    Ok(())
}

fn table(streams: &Streams) -> Region<'_> {
    let stream = if streams.word6.is_some() { RESTATED } else { streams.fib.base.table_stream() };
    Region { stream, offset: 0, bytes: &streams.table }
}

fn storage(tree: &mut Tree, own: &Storage) -> Parse<()> {
    for stream in &own.streams {
        tree.add(Node::new("stream").size(stream.data.len()).text(&stream.name))?;
    }
    let child = |child: &Storage| tree.open(Node::new("storage").text(&child.name), |tree| storage(tree, child));
    own.storages.iter().try_for_each(child)
}

fn fib(tree: &mut Tree, head: &[u8], streams: Option<&Streams>) -> Parse<()> {
    let base = FibBase::parse(&mut Cursor::new(head))?;
    tree.numbers([
        ("wIdent", base.w_ident.into()),
        ("nFib", base.n_fib.into()),
        ("nProduct", base.n_product.into()),
        ("lid", base.lid.into()),
        ("pnNext", base.pn_next.into()),
        ("flags", base.flags.into()),
        ("fDot", base.has(FibBase::F_DOT).into()),
        ("fEncrypted", base.has(FibBase::F_ENCRYPTED).into()),
        ("fWhichTblStm", base.has(FibBase::F_WHICH_TBL_STM).into()),
        ("fReadOnlyRecommended", base.has(FibBase::F_READ_ONLY_RECOMMENDED).into()),
        ("fWriteReservation", base.has(FibBase::F_WRITE_RESERVATION).into()),
        ("fExtChar", base.has(FibBase::F_EXT_CHAR).into()),
        ("nFibBack", base.n_fib_back.into()),
        ("lKey", base.l_key),
        ("envr", base.envr.into()),
        ("fcMin", base.fc_min.0),
        ("fcMac", base.fc_mac.0),
    ])?;
    let fib = match streams {
        Some(streams) => streams.fib.clone(),
        None if base.has(FibBase::F_ENCRYPTED) || base.n_fib < FibBase::FIRST_WORD_97 => return Ok(()),
        None => Fib::parse(head)?,
    };
    tree.numbers([("nFibNew", fib.n_fib.into()), ("lidFE", fib.lid_fe.into()), ("cbMac", fib.cb_mac)])?;
    const CCP: [&str; Part::COUNT] =
        ["ccpText", "ccpFtn", "ccpHdd", "ccpMcr", "ccpAtn", "ccpEdn", "ccpTxbx", "ccpHdrTxbx"];
    tree.numbers(CCP.into_iter().zip(fib.ccp))?;
    let stream = streams.map_or(base.table_stream(), |streams| table(streams).stream);
    for (pair, FcLcb { fc, lcb }) in Pair::ALL.iter().zip(fib.pairs).filter(|(_, place)| place.lcb != 0) {
        tree.add(match pair {
            Pair::LastSaved => Node::new("ftLastSaved").text(u64::from(lcb) << u32::BITS | u64::from(fc.0)),
            _ => Node::new(format!("fc{pair:?}")).at(stream, fc.offset()).size(lcb as usize),
        })?;
    }
    Ok(())
}
