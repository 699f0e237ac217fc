//! The nodes of a dump, and the allowance that bounds them.

use std::borrow::Cow;
use std::fmt::{self, Write};

use serde::Serialize;

use crate::base::{Malformed, Parse};

/// Ends the whole dump, where any other fault ends only its structure.
const FULL: Malformed = Malformed("the dump has grown to many times the size of the file, and stops here");
/// What a node costs beside its text, so that empty ones are bounded too.
const NODE_COST: usize = 8;
pub const MOST_HEX_BYTES: usize = 64;

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Value {
    Number(u32),
    Text(String),
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Node {
    name: Cow<'static, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stream: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    offset: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<Node>,
}

impl Node {
    pub fn new(name: impl Into<Cow<'static, str>>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// An element of an array.
    pub fn item(name: &str, index: usize) -> Self {
        Self::new(format!("{name}[{index}]"))
    }

    pub fn fault(why: impl fmt::Display) -> Self {
        Self::new("fault").text(why)
    }

    pub fn at(self, stream: &'static str, offset: usize) -> Self {
        Self { stream: Some(stream), offset: Some(offset), ..self }
    }

    pub fn size(self, size: usize) -> Self {
        Self { size: Some(size), ..self }
    }

    /// Places the node at `part`, if that is a slice of the region.
    pub fn within(self, region: Region, part: &[u8]) -> Self {
        match part.as_ptr().addr().checked_sub(region.bytes.as_ptr().addr()) {
            Some(start) if start < region.bytes.len() => self.at(region.stream, region.offset + start).size(part.len()),
            _ => self,
        }
    }

    pub fn number(self, number: u32) -> Self {
        Self { value: Some(Value::Number(number)), ..self }
    }

    pub fn text(self, text: impl fmt::Display) -> Self {
        Self { value: Some(Value::Text(text.to_string())), ..self }
    }

    pub fn debug(self, value: impl fmt::Debug) -> Self {
        self.text(format_args!("{value:?}"))
    }

    pub fn print(&self, f: &mut fmt::Formatter<'_>, depth: usize) -> fmt::Result {
        write!(f, "{:indent$}{}", "", self.name, indent = 2 * depth)?;
        if let (Some(stream), Some(offset)) = (self.stream, self.offset) {
            write!(f, " @{stream}:{offset:#x}")?;
        }
        if let Some(size) = self.size {
            write!(f, " +{size}")?;
        }
        match &self.value {
            Some(Value::Number(number)) if *number < 10 => write!(f, " = {number}")?,
            Some(Value::Number(number)) => write!(f, " = {number} ({number:#x})")?,
            Some(Value::Text(text)) => {
                f.write_str(" = ")?;
                for c in text.chars() {
                    match c {
                        '"' | '\'' | '\\' => f.write_char(c)?,
                        _ => write!(f, "{}", c.escape_debug())?,
                    }
                }
            }
            None => {}
        }
        f.write_char('\n')?;
        self.children.iter().try_for_each(|child| child.print(f, depth + 1))
    }
}

/// The first bytes, in hexadecimal.
pub fn hex(bytes: &[u8]) -> String {
    let shown = bytes.iter().take(MOST_HEX_BYTES).map(|byte| format!("{byte:02x}"));
    shown.chain((bytes.len() > MOST_HEX_BYTES).then(|| "...".into())).collect::<Vec<_>>().join(" ")
}

/// Bytes whose place in a stream is known.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    pub stream: &'static str,
    pub offset: usize,
    pub bytes: &'a [u8],
}

pub struct Tree {
    /// The children so far of the node that is open.
    nodes: Vec<Node>,
    /// Structures can share their bytes, so the file's size is no bound.
    allowance: usize,
}

impl Tree {
    pub fn new(allowance: usize) -> Self {
        Self { nodes: Vec::new(), allowance }
    }

    pub fn add(&mut self, node: Node) -> Parse<()> {
        self.open(node, |_| Ok(()))
    }

    pub fn numbers(&mut self, fields: impl IntoIterator<Item = (&'static str, u32)>) -> Parse<()> {
        fields.into_iter().try_for_each(|(name, number)| self.add(Node::new(name).number(number)))
    }

    /// Adds a node with the children that `fill` adds. A fault in them becomes the last child.
    pub fn open(&mut self, mut node: Node, fill: impl FnOnce(&mut Self) -> Parse<()>) -> Parse<()> {
        let text = if let Some(Value::Text(text)) = &node.value { text.len() } else { 0 };
        self.allowance = self.allowance.checked_sub(NODE_COST + node.name.len() + text).ok_or(FULL)?;
        let siblings = std::mem::take(&mut self.nodes);
        let outcome = match fill(self) {
            Err(fault) if fault != FULL => self.add(Node::fault(format_args!("{} {fault}", node.name))),
            outcome => outcome,
        };
        node.children = std::mem::replace(&mut self.nodes, siblings);
        node.children.shrink_to_fit();
        self.nodes.push(node);
        outcome
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.nodes
    }
}
