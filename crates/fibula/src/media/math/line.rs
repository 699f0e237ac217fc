//! Gathers characters into the numbers, names and words of a row.

use super::tree::{Node, Row, Space, is_operator};

/// What the author said that a character is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Face {
    Math,
    Bold,
    Function,
    Text,
}

#[derive(Default)]
pub struct Line(Row);

impl Line {
    pub fn push(&mut self, node: Node) {
        match (node, self.0.last_mut()) {
            (Node::Scripts { base, below, above, stacked: false }, _) if base.is_empty() => self.attach(below, above),
            (Node::Space(next), Some(Node::Space(last))) => *last = next.max(*last),
            // Every notation spaces operators by itself.
            (Node::Space(Space::Thin | Space::Word), Some(Node::Sign(sign))) if is_operator(*sign) => {}
            (Node::Sign(sign), Some(last @ Node::Space(Space::Thin | Space::Word))) if is_operator(sign) => {
                *last = Node::Sign(sign);
            }
            (node, _) => self.0.push(node),
        }
    }

    /// Gives scripts to the last node. Further ones join those that it has, so that the tree gets no deeper.
    fn attach(&mut self, below: Row, above: Row) {
        if let Some(Node::Scripts { below: lower, above: upper, stacked: false, .. }) = self.0.last_mut() {
            lower.extend(below);
            upper.extend(above);
        } else if !below.is_empty() || !above.is_empty() {
            let base = self.0.pop_if(|last| !matches!(last, Node::Space(_))).into_iter().collect();
            self.0.push(Node::Scripts { base, below, above, stacked: false });
        }
    }

    /// Adds a node that stays apart from the one before it.
    pub fn push_apart(&mut self, node: Node) {
        self.0.push(node);
    }

    pub fn character(&mut self, character: char, face: Face) {
        // Scripts that mathematics takes no letters from are words in any face.
        let is_word = character.is_alphabetic() && (face == Face::Text && !is_greek(character) || is_prose(character));
        let node = match (character, &mut self.0[..]) {
            ('\t', _) => Node::Space(Space::Wide),
            _ if character.is_control() => return,
            (_, [.., Node::Text(text)]) if is_word || face == Face::Text && " .,'".contains(character) => {
                return text.push(character);
            }
            _ if is_word => Node::Text(character.into()),
            _ if character.is_whitespace() => Node::Space(Space::Word),
            ('0'..='9', [.., Node::Number(digits)]) => return digits.push(character),
            ('0'..='9', [.., Node::Number(digits), Node::Sign('.')]) => {
                digits.extend(['.', character]);
                return drop(self.0.pop());
            }
            ('0'..='9', _) => Node::Number(character.into()),
            ('a'..='z' | 'A'..='Z', [.., Node::Function(name)])
                if face == Face::Function && !is_complete(name, character) =>
            {
                return name.push(character);
            }
            ('a'..='z' | 'A'..='Z', _) if face == Face::Function => Node::Function(character.into()),
            _ if character.is_alphabetic() && face == Face::Bold => Node::Bold(character),
            _ if character.is_alphabetic() => Node::Letter(character),
            ('-' | '–', _) => Node::Sign('−'),
            ('\'', _) => Node::Sign('′'),
            ('\u{2329}' | '\u{3008}', _) => Node::Sign('⟨'),
            ('\u{232A}' | '\u{3009}', _) => Node::Sign('⟩'),
            _ => Node::Sign(character),
        };
        self.push(node);
    }

    /// The row, without spaces at its ends.
    pub fn finish(mut self) -> Row {
        self.0.pop_if(|last| matches!(last, Node::Space(_)));
        if matches!(self.0.first(), Some(Node::Space(_))) {
            self.0.remove(0);
        }
        self.0
    }
}

/// The functions that LaTeX has a command for.
pub const FUNCTIONS: &[&str] = &[
    "arccos", "arcsin", "arctan", "arg", "cos", "cosh", "cot", "coth", "csc", "deg", "det", "dim", "exp", "gcd", "hom",
    "inf", "ker", "lg", "lim", "liminf", "limsup", "ln", "log", "max", "min", "Pr", "sec", "sin", "sinh", "sup", "tan",
    "tanh",
];

/// Whether `next` starts another name, as in `ln sin`.
fn is_complete(name: &str, next: char) -> bool {
    FUNCTIONS.contains(&name)
        && !FUNCTIONS.iter().any(|it| it.strip_prefix(name).is_some_and(|it| it.starts_with(next)))
}

fn is_greek(letter: char) -> bool {
    ('\u{370}'..='\u{3FF}').contains(&letter)
}

fn is_prose(letter: char) -> bool {
    let is_letterlike = ('\u{2100}'..='\u{214F}').contains(&letter) || ('\u{1D400}'..='\u{1D7FF}').contains(&letter);
    !letter.is_ascii() && !is_greek(letter) && !is_letterlike && letter != 'µ'
}
