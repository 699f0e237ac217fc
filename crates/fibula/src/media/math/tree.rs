//! What an equation is made of.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation(pub Row);

/// What stands side by side. A part that is missing is an empty row.
pub type Row = Vec<Node>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Letter(char),
    Bold(char),
    Number(String),
    /// Any other sign: an operator, a relation, a plain bracket, punctuation.
    Sign(char),
    /// An upright name, such as `sin`.
    Function(String),
    Text(String),
    Space(Space),
    Fraction {
        above: Row,
        below: Row,
    },
    Root {
        degree: Row,
        body: Row,
    },
    /// Without a base, the scripts lead what follows. `stacked` ones stand right below and above it.
    Scripts {
        base: Row,
        below: Row,
        above: Row,
        stacked: bool,
    },
    /// A sum, an integral or the like.
    Large {
        sign: char,
        below: Row,
        above: Row,
        stacked: bool,
        body: Row,
    },
    /// Brackets that grow with what they hold.
    Fenced {
        left: Option<char>,
        right: Option<char>,
        body: Row,
    },
    Marked {
        mark: Mark,
        body: Row,
    },
    /// A matrix, or a pile of lines. All rows are equally long.
    Table {
        rows: Vec<Vec<Row>>,
        alignment: Alignment,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    Thin,
    Word,
    Wide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Center,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Over(Accent),
    Under(Accent),
    Box,
    Strike,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accent {
    Dot,
    TwoDots,
    ThreeDots,
    Tilde,
    Hat,
    Bar,
    RightArrow,
    LeftArrow,
    BothArrow,
    Frown,
    Smile,
    Brace,
}

impl Accent {
    /// As a character of its own, and as one that combines with the character before it. Both stand above.
    pub fn characters(self) -> (char, char) {
        match self {
            Self::Dot => ('˙', '\u{307}'),
            Self::TwoDots => ('¨', '\u{308}'),
            Self::ThreeDots => ('⋯', '\u{20DB}'),
            Self::Tilde => ('~', '\u{303}'),
            Self::Hat => ('^', '\u{302}'),
            Self::Bar => ('‾', '\u{305}'),
            Self::RightArrow => ('→', '\u{20D7}'),
            Self::LeftArrow => ('←', '\u{20D6}'),
            Self::BothArrow => ('↔', '\u{20E1}'),
            Self::Frown => ('⌢', '\u{311}'),
            Self::Smile => ('⌣', '\u{306}'),
            Self::Brace => ('⏞', '⏞'),
        }
    }

    /// The character that stands below.
    pub fn under(self) -> char {
        match self {
            Self::Bar => '_',
            Self::Brace => '⏟',
            other => other.characters().0,
        }
    }
}

impl Node {
    /// Scripts that have no base yet.
    pub(super) fn scripts(below: Row, above: Row) -> Self {
        Self::Scripts { base: Row::new(), below, above, stacked: false }
    }
}

/// Lays out cells row by row. A single cell needs no table.
pub(super) fn table(mut cells: Vec<Row>, columns: usize, alignment: Alignment) -> Row {
    if cells.len() <= 1 {
        return cells.pop().unwrap_or_default();
    }
    let columns = columns.clamp(1, cells.len());
    let count = cells.len().div_ceil(columns);
    let mut cells = cells.into_iter();
    let rows = (0..count).map(|_| (0..columns).map(|_| cells.next().unwrap_or_default()).collect()).collect();
    vec![Node::Table { rows, alignment }]
}

/// Whether it is a relation or a binary operator.
pub(super) fn is_operator(sign: char) -> bool {
    "=<>≠≤≥≈≡∼≃≅∝≪≫∈∉⊂⊃⊆⊇→←↔⇒⇐⇔↦+−±∓×÷⋅·∗∘∪∩⊕⊗∧∨".contains(sign)
}

/// Whether the sign at `index` stands between two operands, and so has spaces around it.
pub(super) fn is_infix(row: &[Node], index: usize) -> bool {
    match (row[..index].last(), &row[index]) {
        (Some(Node::Sign(before)), _) if !")]}|!′″‴%°∞⋯….".contains(*before) => false,
        (Some(_), &Node::Sign(sign)) => is_operator(sign),
        _ => false,
    }
}
