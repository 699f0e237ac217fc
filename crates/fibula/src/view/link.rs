//! Where links lead.

use rustc_hash::{FxHashMap, FxHashSet};

use super::instruction::{Meaning, meaning};
use super::visible_shapes;
use crate::model::{Content, Document, RangeKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Link {
    /// A relative address, or one whose scheme is safe to follow.
    Address(String),
    Bookmark(String),
}

const SAFE_SCHEMES: [&str; 9] = ["http", "https", "mailto", "ftp", "ftps", "sftp", "tel", "news", "irc"];

impl Link {
    /// `None` if following it could run code or reach into the reader's machine or its network shares.
    pub fn to(address: &str) -> Option<Self> {
        let address = address.trim();
        if let Some(name) = address.strip_prefix('#') {
            return Some(Self::Bookmark(name.into()));
        }
        let head = address.split(['/', '?', '#']).next().unwrap_or("");
        let is_safe = match head.split_once(':') {
            Some((scheme, _)) => SAFE_SCHEMES.iter().any(|safe| safe.eq_ignore_ascii_case(scheme)),
            None => !address.is_empty() && !address.starts_with('\\') && !address.starts_with("//"),
        };
        is_safe.then(|| Self::Address(address.into()))
    }
}

/// The bookmarks that exist and that a link leads to. Word ignores the case of their names.
#[derive(Default)]
pub struct LinkedBookmarks<'a>(FxHashMap<String, &'a str>);

impl<'a> LinkedBookmarks<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut bookmarks = Vec::new();
        let mut targets = FxHashSet::default();
        let mut add = |link| {
            if let Link::Bookmark(name) = link {
                targets.insert(name.to_lowercase());
            }
        };
        // The instructions of the open fields, and where each starts until it is complete.
        let (mut text, mut starts) = (String::new(), Vec::new());
        document.for_each_paragraph(&mut |paragraph: &'a crate::model::Paragraph| {
            for run in &paragraph.runs {
                match &run.content {
                    Content::Text(part) if matches!(starts.last(), Some(Some(_))) => text.push_str(part),
                    Content::FieldStart(_) => starts.push(Some(text.len())),
                    Content::FieldSeparator | Content::FieldEnd => {
                        if let Some(start) = starts.last_mut().and_then(Option::take) {
                            if let Meaning::Link(link) = meaning(&text[start..]) {
                                add(link);
                            }
                            text.truncate(start);
                        }
                        if matches!(run.content, Content::FieldEnd) {
                            starts.pop();
                        }
                    }
                    Content::RangeStart(range) => {
                        if let RangeKind::Bookmark { name, .. } = &range.kind {
                            bookmarks.push(name.as_str());
                        }
                    }
                    Content::Drawing(drawing) => {
                        visible_shapes(drawing).filter_map(|it| Link::to(it.link.as_ref()?)).for_each(&mut add);
                    }
                    _ => {}
                }
            }
        });
        if targets.is_empty() {
            return Self::default();
        }
        Self(
            bookmarks
                .into_iter()
                .map(|name| (name.to_lowercase(), name))
                .filter(|it| targets.contains(&it.0))
                .collect(),
        )
    }

    /// The name as the bookmark itself spells it.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        if self.0.is_empty() { None } else { self.0.get(&name.to_lowercase()).copied() }
    }
}
