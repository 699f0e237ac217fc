//! The element tree that html5ever builds, flat in memory and bounded in depth and size.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use html5ever::tendril::StrTendril;
use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, Tracer, TreeBuilder, TreeBuilderOpts, TreeSink};
use html5ever::{Attribute, LocalName, QualName, TokenizerResult, local_name, ns};

use crate::base::{Error, ErrorKind, Result, Warnings};

/// The parser takes time in proportion to the depth for each tag, so deeper tags are dropped.
pub const DEEPEST: usize = 160;
pub const ROOT: usize = 0;

/// An element, or else text.
#[derive(Default)]
pub struct Node {
    pub name: LocalName,
    pub text: StrTendril,
    pub parent: usize,
    pub children: Vec<usize>,
    attributes: Vec<Attribute>,
}

impl Node {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| &*attribute.name.local == name).map(|attribute| &*attribute.value)
    }
}

pub struct Tree(pub Vec<Node>);

impl Tree {
    pub fn parse(text: &str, warnings: &Warnings) -> Result<Self> {
        let options = TreeBuilderOpts { scripting_enabled: false, ..TreeBuilderOpts::default() };
        let builder = TreeBuilder::new(Sink(RefCell::new(vec![Node::default()])), options);
        // Formatting that is left open is copied into each later paragraph.
        let most_nodes = text.len() + (1 << 16);
        let tokenizer = Tokenizer::new(Guard { builder, most_nodes, warnings }, Default::default());
        let input = BufferQueue::default();
        input.push_back(text.into());
        while !matches!(tokenizer.feed(&input), TokenizerResult::Done) {}
        tokenizer.end();
        let nodes = tokenizer.sink.builder.sink.0.take();
        if nodes.len() > most_nodes {
            return Err(Error::new(ErrorKind::Limit, "the page's unclosed tags make too many elements"));
        }
        Ok(Self(nodes))
    }

    /// The node and all that it holds, in order.
    pub fn descendants(&self, id: usize) -> impl Iterator<Item = (usize, &Node)> {
        let mut pending = vec![id];
        std::iter::from_fn(move || {
            let id = pending.pop()?;
            pending.extend(self.0[id].children.iter().rev());
            Some((id, &self.0[id]))
        })
    }

    pub fn text(&self, id: usize) -> String {
        self.descendants(id).map(|(_, node)| &*node.text).collect()
    }
}

struct Guard<'a> {
    builder: TreeBuilder<Handle, Sink>,
    most_nodes: usize,
    warnings: &'a Warnings,
}

impl TokenSink for Guard<'_> {
    type Handle = Handle;

    fn process_token(&self, mut token: Token, line: u64) -> TokenSinkResult<Handle> {
        if self.builder.sink.0.borrow().len() > self.most_nodes {
            return TokenSinkResult::Continue;
        }
        if let Token::TagToken(tag) = &mut token
            && tag.kind == TagKind::StartTag
            && !matches!(&*tag.name, "script" | "style" | "br" | "img")
        {
            let open = Count::default();
            self.builder.trace_handles(&open);
            if open.0.get() > DEEPEST {
                self.warnings.damaged("page", "tags nest too deeply; the deepest are left out, and their text is kept");
                if matches!(&*tag.name, "p" | "div" | "li" | "tr" | "td") {
                    tag.name = local_name!("br");
                } else {
                    return TokenSinkResult::Continue;
                }
            }
        }
        self.builder.process_token(token, line)
    }

    fn end(&self) {
        self.builder.end();
    }
}

#[derive(Default)]
struct Count(Cell<usize>);

impl Tracer for Count {
    type Handle = Handle;

    fn trace_handle(&self, _: &Handle) {
        self.0.set(self.0.get() + 1);
    }
}

type Handle = Rc<(usize, QualName)>;

struct Sink(RefCell<Vec<Node>>);

impl Sink {
    fn add(&self, node: Node) -> usize {
        let mut nodes = self.0.borrow_mut();
        nodes.push(node);
        nodes.len() - 1
    }

    fn insert(&self, parent: usize, before: Option<usize>, child: NodeOrText<Handle>) {
        let child = match child {
            NodeOrText::AppendText(text) => self.add(Node { text, ..Node::default() }),
            NodeOrText::AppendNode(handle) => handle.0,
        };
        let mut nodes = self.0.borrow_mut();
        nodes[child].parent = parent;
        let children = &mut nodes[parent].children;
        let at = before.and_then(|before| children.iter().rposition(|&id| id == before));
        children.insert(at.unwrap_or(children.len()), child);
    }
}

fn unnamed(id: usize) -> Handle {
    Rc::new((id, QualName::new(None, ns!(), LocalName::default())))
}

impl TreeSink for Sink {
    type Handle = Handle;
    type Output = ();
    type ElemName<'a> = &'a QualName;

    fn finish(self) {}
    fn parse_error(&self, _: Cow<'static, str>) {}
    fn set_quirks_mode(&self, _: QuirksMode) {}
    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}
    fn add_attrs_if_missing(&self, _: &Handle, _: Vec<Attribute>) {}

    fn get_document(&self) -> Handle {
        unnamed(ROOT)
    }

    fn elem_name<'a>(&'a self, target: &'a Handle) -> &'a QualName {
        &target.1
    }

    fn create_element(&self, name: QualName, attributes: Vec<Attribute>, _: ElementFlags) -> Handle {
        Rc::new((self.add(Node { name: name.local.clone(), attributes, ..Node::default() }), name))
    }

    fn create_comment(&self, _: StrTendril) -> Handle {
        unnamed(self.add(Node::default()))
    }

    fn create_pi(&self, _: StrTendril, data: StrTendril) -> Handle {
        self.create_comment(data)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.insert(parent.0, None, child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        let parent = self.0.borrow()[sibling.0].parent;
        self.insert(parent, Some(sibling.0), child);
    }

    fn append_based_on_parent_node(&self, element: &Handle, _: &Handle, child: NodeOrText<Handle>) {
        self.append_before_sibling(element, child);
    }

    fn get_template_contents(&self, target: &Handle) -> Handle {
        target.clone()
    }

    fn same_node(&self, one: &Handle, other: &Handle) -> bool {
        one.0 == other.0
    }

    fn remove_from_parent(&self, target: &Handle) {
        let mut nodes = self.0.borrow_mut();
        let parent = std::mem::take(&mut nodes[target.0].parent);
        if let Some(at) = nodes[parent].children.iter().rposition(|&id| id == target.0) {
            nodes[parent].children.remove(at);
        }
    }

    fn reparent_children(&self, from: &Handle, to: &Handle) {
        let mut nodes = self.0.borrow_mut();
        let children = std::mem::take(&mut nodes[from.0].children);
        children.iter().for_each(|&child| nodes[child].parent = to.0);
        nodes[to.0].children.extend(children);
    }
}
