//! The data that fills a template.

use std::collections::BTreeMap;

/// What a name in a template stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// Plain text, whatever characters it has. A line end becomes a line break.
    Text(String),
    /// The state of a check box. Elsewhere it reads `true` or `false`.
    Bool(bool),
    /// Repeats the table row that names it, once for each item.
    List(Vec<Value>),
    /// Values that go by `group.name`, or the columns of one item of a list.
    Group(Values),
}

/// Named values for [`Document::fill`](crate::Document::fill), shaped like a JSON object.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values(pub(super) BTreeMap<String, Value>);

impl Values {
    /// No values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value, in place of any of that name.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl Into<Value>) -> Self {
        self.0.insert(name.into(), value.into());
        self
    }

    /// About how many bytes they would take in a file, which the limits on output grow with.
    pub(crate) fn size(&self) -> usize {
        self.0.iter().map(|(name, value)| name.len() + value.size()).sum()
    }
}

impl Value {
    fn size(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Text(text) => text.len(),
                Self::Bool(_) => 0,
                Self::List(items) => items.iter().map(Self::size).sum(),
                Self::Group(group) => group.size(),
            }
    }
}

impl<N: Into<String>, V: Into<Value>> FromIterator<(N, V)> for Values {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<bool> for Value {
    fn from(state: bool) -> Self {
        Self::Bool(state)
    }
}

impl From<Values> for Value {
    fn from(values: Values) -> Self {
        Self::Group(values)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
