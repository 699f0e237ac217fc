//! What the reader of a document chooses to see.

/// What becomes of tracked changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Changes {
    /// Shows the document as it is with every change made.
    #[default]
    Accept,
    /// Shows the document as it was before the changes.
    Reject,
    /// Shows both inserted and deleted text, each marked as such.
    Keep,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ViewOptions {
    pub changes: Changes,
    /// Whether hidden text shows.
    pub hidden: bool,
    /// Whether comments show.
    pub comments: bool,
    /// Whether plain text shows emphasis with marks.
    pub marks_emphasis: bool,
    /// The most bytes of list labels and link addresses, which a file stores once and may show any number of times.
    pub most_repeated: Option<usize>,
}
