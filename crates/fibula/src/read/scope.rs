//! How much of a file has to be read.

/// What the output will show. A reader may leave out the rest, and only that of Word 97 does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// Which characters, labels and cells show, and in what order.
    Text,
    /// Also emphasis, indents and pictures.
    Markdown,
    #[default]
    Everything,
}
