//! Looks up the names of a template, and keeps count of those that are missing or unused.

use std::collections::{BTreeSet, HashMap};

use super::{Value, Values};

/// A list that a row repeats for.
#[derive(Clone)]
pub struct List<'v> {
    /// What the row calls it.
    key: String,
    path: String,
    pub items: &'v [Value],
}

/// The names of the whole data, or of one item of a list.
#[derive(Default)]
struct Frame<'v> {
    /// Each name as it is given and in lower case, with its full path.
    entries: HashMap<String, (String, &'v Value)>,
    /// For each name inside the items of a list, in lower case, the name of the list.
    columns: HashMap<String, String>,
}

impl<'v> Frame<'v> {
    fn add(&mut self, key: &str, path: &str, value: &'v Value) {
        self.entries.entry(key.to_lowercase()).or_insert_with(|| (path.into(), value));
        self.entries.insert(key.into(), (path.into(), value));
        match value {
            Value::Group(group) => self.add_members(key, path, group),
            Value::List(items) => {
                for item in items {
                    let Value::Group(group) = item else { continue };
                    group
                        .0
                        .keys()
                        .for_each(|name| _ = self.columns.entry(name.to_lowercase()).or_insert_with(|| key.into()));
                }
            }
            Value::Text(_) | Value::Bool(_) => {}
        }
    }

    fn add_members(&mut self, key: &str, path: &str, group: &'v Values) {
        group.0.iter().for_each(|(name, value)| self.add(&dotted(key, name), &dotted(path, name), value));
    }
}

fn dotted(path: &str, name: &str) -> String {
    if path.is_empty() { name.into() } else { format!("{path}.{name}") }
}

fn add_paths(path: &str, value: &Value, paths: &mut BTreeSet<String>) {
    match value {
        Value::Group(group) => group.0.iter().for_each(|(name, value)| add_paths(&dotted(path, name), value, paths)),
        Value::List(items) if !items.is_empty() => items.iter().for_each(|item| add_paths(path, item, paths)),
        _ => _ = paths.insert(path.into()),
    }
}

pub struct Scope<'v> {
    frames: Vec<Frame<'v>>,
    pub missing: BTreeSet<String>,
    pub unused: BTreeSet<String>,
}

impl<'v> Scope<'v> {
    pub fn new(values: &'v Values) -> Self {
        let (mut frame, mut unused) = (Frame::default(), BTreeSet::new());
        frame.add_members("", "", values);
        values.0.iter().for_each(|(name, value)| add_paths(name, value, &mut unused));
        Self { frames: vec![frame], missing: BTreeSet::new(), unused }
    }

    fn entry(&self, name: &str) -> Option<&(String, &'v Value)> {
        let folded = name.to_lowercase();
        self.frames.iter().rev().find_map(|frame| frame.entries.get(name).or_else(|| frame.entries.get(&folded)))
    }

    /// The text for a name that may well have none.
    pub fn optional(&mut self, name: &str) -> Option<String> {
        let plain = |value: &Value| match value {
            Value::Text(text) => Some(text.clone()),
            Value::Bool(state) => Some(state.to_string()),
            Value::List(_) | Value::Group(_) => None,
        };
        let (path, value) = self.entry(name)?.clone();
        let text = match value {
            Value::List(items) => items.iter().map(plain).collect::<Option<Vec<_>>>()?.join("\n"),
            value => plain(value)?,
        };
        self.unused.remove(&path);
        Some(text)
    }

    /// The text for a name that is missing if it has none.
    pub fn required(&mut self, name: &str) -> Option<String> {
        let text = self.optional(name);
        if text.is_none() {
            self.missing.insert(name.into());
        }
        text
    }

    /// The list that `name` is, or is a column of.
    pub fn list_of(&self, name: &str) -> Option<List<'v>> {
        let list = |key: &str| match self.entry(key)? {
            (path, Value::List(items)) => Some(List { key: key.into(), path: path.clone(), items }),
            _ => None,
        };
        if self.entry(name).is_some() {
            return list(name);
        }
        let folded = name.to_lowercase();
        let by_column = || self.frames.iter().rev().find_map(|frame| list(frame.columns.get(&folded)?));
        name.match_indices('.').find_map(|(dot, _)| list(&name[..dot])).or_else(by_column)
    }

    /// Until [`leave`](Self::leave), the list's name stands for this item, whose columns also go by their own names.
    pub fn enter(&mut self, list: &List<'v>, item: &'v Value) {
        let mut frame = Frame::default();
        frame.add(&list.key, &list.path, item);
        if let Value::Group(group) = item {
            frame.add_members("", &list.path, group);
        }
        self.frames.push(frame);
    }

    pub fn leave(&mut self) {
        self.frames.pop();
    }

    pub fn use_empty(&mut self, list: &List<'v>) {
        self.unused.remove(&list.path);
    }
}
