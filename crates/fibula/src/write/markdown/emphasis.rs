//! Spells emphasis with delimiters where CommonMark reads them as meant, and with tags elsewhere.

/// What can enclose text, in the order of nesting when several enclose the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Inserted,
    Deleted,
    Link,
    Bold,
    Italic,
    Struck,
    Superscript,
    Subscript,
}

impl Mark {
    pub const ALL: [Self; 8] = [
        Self::Inserted,
        Self::Deleted,
        Self::Link,
        Self::Bold,
        Self::Italic,
        Self::Struck,
        Self::Superscript,
        Self::Subscript,
    ];

    pub fn bit(self) -> u8 {
        1 << self as u8
    }

    pub fn delimiter(self) -> Option<&'static str> {
        match self {
            Self::Bold => Some("**"),
            Self::Italic => Some("*"),
            Self::Struck => Some("~~"),
            _ => None,
        }
    }

    pub fn push_tag(self, opens: bool, out: &mut String) {
        let name = match self {
            Self::Inserted => "ins",
            Self::Deleted => "del",
            Self::Link => "a",
            Self::Bold => "strong",
            Self::Italic => "em",
            Self::Struck => "s",
            Self::Superscript => "sup",
            Self::Subscript => "sub",
        };
        out.extend([if opens { "<" } else { "</" }, name, ">"]);
    }
}

struct Edge {
    at: usize,
    mark: Mark,
    /// For a closing edge, the index of the opening one.
    opener: Option<usize>,
    needs_tag: bool,
}

/// The places in a line where emphasis opens and closes. They nest, and never have a space on their inner side.
#[derive(Default)]
pub struct Emphasis {
    edges: Vec<Edge>,
    open: Vec<usize>,
}

impl Emphasis {
    pub fn open(&mut self, mark: Mark, at: usize) {
        self.open.push(self.edges.len());
        self.edges.push(Edge { at, mark, opener: None, needs_tag: false });
    }

    pub fn close(&mut self, mark: Mark, at: usize) {
        self.edges.push(Edge { at, mark, opener: self.open.pop(), needs_tag: false });
    }

    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    /// Writes the line with its emphasis, and forgets that.
    pub fn apply(&mut self, line: &str, out: &mut String) {
        self.choose_tags(line);
        let mut written = 0;
        for edge in &self.edges {
            out.push_str(&line[written..edge.at]);
            written = edge.at;
            let needs_tag = edge.opener.map_or(edge, |opener| &self.edges[opener]).needs_tag;
            match edge.mark.delimiter().filter(|_| !needs_tag) {
                Some(delimiter) => out.push_str(delimiter),
                None => edge.mark.push_tag(edge.opener.is_none(), out),
            }
        }
        out.push_str(&line[written..]);
        self.edges.clear();
    }

    fn choose_tags(&mut self, line: &str) {
        let mut depth = 0_usize;
        let mut start = 0;
        while let Some(at) = self.edges.get(start).map(|edge| edge.at) {
            let end = start + self.edges[start..].iter().take_while(|edge| edge.at == at).count();
            let closers = self.edges[start..end].iter().filter(|edge| edge.opener.is_some()).count();
            let (before, after) = (line[..at].chars().next_back(), line[at..].chars().next());
            let is_word = |side: Option<char>| end - start == 1 && side.is_some_and(char::is_alphanumeric);
            let can_close = is_boundary(after) || is_word(before);
            // Inside other emphasis, a delimiter that could also close might pair with the wrong one.
            let can_open = closers == 0
                && match depth {
                    0 => is_boundary(before) || is_word(after),
                    _ => (before == Some(' ') && end - start == 1) || (is_boundary(before) && is_word(after)),
                };
            for index in start..end {
                match self.edges[index].opener {
                    Some(opener) => self.edges[opener].needs_tag |= !can_close,
                    None => self.edges[index].needs_tag = !can_open,
                }
            }
            depth = depth + (end - start - closers) - closers;
            start = end;
        }
    }
}

/// Whether every version of CommonMark takes it for a space or punctuation.
fn is_boundary(side: Option<char>) -> bool {
    side.is_none_or(|it| {
        if it.is_ascii() {
            return it.is_ascii_punctuation() || it == ' ' || it == '\n';
        }
        "\u{A0}\u{3000}«»‐‑–—‘’‚“”„…、。「」『』《》（），：；！？".contains(it)
    })
}
