//! Spells an equation in the LaTeX that KaTeX and MathJax share.
//!
//! GitHub reads Markdown before mathematics, so this avoids what Markdown gives a meaning: `\lbrace` stands for `\{`,
//! `\cr` for `\\`, `\vert` for `|`, `\lt` for `<` and `\ast` for `*`.

use super::latex_names;
use super::line::FUNCTIONS;
use super::tree::{Accent, Alignment, Equation, Mark, Node, Row, Space, is_infix};

/// It is one line, without blanks at its ends.
pub fn latex(equation: &Equation) -> String {
    let mut writer = Writer::default();
    writer.row(&equation.0);
    writer.out.truncate(writer.out.trim_end().len());
    writer.out
}

#[derive(Default)]
struct Writer {
    out: String,
    /// Whether a letter would become part of the last command.
    after_command: bool,
    /// Operators in scripts have no spaces.
    in_script: bool,
}

impl Writer {
    fn push(&mut self, text: &str) {
        let makes_link = self.out.ends_with(']') && text.starts_with(['(', '[', ':']);
        if makes_link || self.after_command && text.starts_with(char::is_alphanumeric) {
            self.out.push(' ');
        }
        self.out.push_str(if self.out.ends_with(' ') { text.trim_start() } else { text });
        self.after_command = false;
    }

    fn command(&mut self, name: &str) {
        self.out.extend(["\\", name]);
        self.after_command = true;
    }

    fn group(&mut self, row: &[Node]) {
        self.push("{");
        self.row(row);
        self.push("}");
    }

    fn apply(&mut self, name: &str, arguments: &[&[Node]]) {
        self.command(name);
        arguments.iter().for_each(|argument| self.group(argument));
    }

    fn row(&mut self, row: &[Node]) {
        for (index, node) in row.iter().enumerate() {
            let is_spaced = !self.in_script && is_infix(row, index);
            if is_spaced {
                self.push(" ");
            }
            // A prime is a superscript, and nothing can have two.
            let is_prime = matches!(node, Node::Sign('′' | '″' | '‴'));
            if is_prime
                && matches!(row[..index].last(), Some(Node::Scripts { .. } | Node::Large { .. } | Node::Sign('°')))
            {
                self.push("{}");
            }
            self.node(node);
            if is_spaced || !self.in_script && *node == Node::Sign(',') && index + 1 < row.len() {
                self.push(" ");
            }
        }
    }

    fn character(&mut self, character: char) {
        let character = latex_names::latin_lookalike(character).unwrap_or(character);
        match (latex_names::command(character), latex_names::phrase(character)) {
            (Some(name), _) => self.command(name),
            (_, Some(phrase)) => self.push(phrase),
            _ if character.is_ascii() => self.push(character.encode_utf8(&mut [0; 4])),
            // A mark that combines would take the brace for its base.
            _ if ('\u{300}'..='\u{36F}').contains(&character) => {}
            _ => self.push(&format!(r"\text{{{character}}}")),
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Letter(character) | Node::Sign(character) => self.character(*character),
            Node::Bold(letter) => {
                self.apply(if letter.is_ascii() { "mathbf" } else { "boldsymbol" }, &[&[Node::Letter(*letter)]]);
            }
            Node::Number(digits) => self.push(digits),
            Node::Function(name) if FUNCTIONS.contains(&name.as_str()) => self.command(name),
            Node::Function(name) => self.push(&format!(r"\mathrm{{{name}}}")),
            // Text holds only letters, spaces and harmless punctuation.
            Node::Text(text) => self.push(&format!(r"\text{{{text}}}")),
            Node::Space(Space::Thin) => self.command("thinspace"),
            Node::Space(Space::Word) => self.push(r"\ "),
            Node::Space(Space::Wide) => self.command("quad"),
            Node::Fraction { above, below } => self.apply("frac", &[above, below]),
            Node::Root { degree, body } => {
                self.command("sqrt");
                if !degree.is_empty() {
                    self.push("[");
                    self.argument(degree);
                    self.push("]");
                }
                self.group(body);
            }
            Node::Scripts { base, below, above, stacked: true } if !takes_limits(base) => {
                self.stack(base, below, above)
            }
            Node::Scripts { base, below, above, .. } => {
                match &base[..] {
                    [Node::Scripts { .. } | Node::Large { .. } | Node::Sign('°')] | [] | [_, _, ..] => {
                        self.group(base)
                    }
                    [only] => self.node(only),
                }
                self.scripts(below, above);
            }
            Node::Large { sign, below, above, stacked, body } => {
                self.character(*sign);
                if *stacked && ('∫'..='∰').contains(sign) {
                    self.command("limits");
                }
                self.scripts(below, above);
                if !body.is_empty() {
                    self.push(" ");
                    self.row(body);
                }
            }
            Node::Fenced { left, right, body } => self.fenced(*left, *right, body),
            Node::Marked { mark, body } => self.marked(*mark, body),
            Node::Table { rows, alignment } => self.table(rows, *alignment),
        }
    }

    /// In braces, unless it is one character.
    fn argument(&mut self, row: &[Node]) {
        let outer = std::mem::replace(&mut self.in_script, true);
        match row {
            [Node::Letter(letter)] if letter.is_ascii() => self.row(row),
            [Node::Number(digit)] if digit.len() == 1 => self.row(row),
            _ => self.group(row),
        }
        self.in_script = outer;
    }

    fn scripts(&mut self, below: &[Node], above: &[Node]) {
        if !below.is_empty() {
            // After punctuation, an underscore would start emphasis unless a space follows it.
            self.push(if self.out.ends_with(char::is_alphanumeric) { "_" } else { "_ " });
            self.argument(below);
        }
        if !above.is_empty() {
            self.push("^");
            self.argument(above);
        }
    }

    fn stack(&mut self, base: &[Node], below: &[Node], above: &[Node]) {
        if let [Node::Sign(arrow @ ('→' | '←'))] = base
            && below.is_empty()
        {
            return self.apply(if *arrow == '→' { "xrightarrow" } else { "xleftarrow" }, &[above]);
        }
        let parts = [("underset", below), ("overset", above)].into_iter().filter(|part| !part.1.is_empty());
        for (name, script) in parts.clone() {
            self.apply(name, &[script]);
            self.push("{");
        }
        self.row(base);
        parts.for_each(|_| self.push("}"));
    }

    fn fenced(&mut self, left: Option<char>, right: Option<char>, body: &[Node]) {
        if let [Node::Table { rows, .. }] = body {
            let environment = match (left, right) {
                (Some('('), Some(')')) => Some("pmatrix"),
                (Some('['), Some(']')) => Some("bmatrix"),
                (Some('|'), Some('|')) => Some("vmatrix"),
                (Some('{'), None) if rows.iter().all(|cells| cells.len() <= 2) => Some("cases"),
                _ => None,
            };
            if let Some(name) = environment {
                return self.environment(name, "", rows);
            }
        }
        let can_grow = |bracket: Option<char>| bracket.is_none_or(|it| "()[]{}|‖⟨⟩⌊⌋⌈⌉/\\<>".contains(it));
        let grows = can_grow(left) && can_grow(right) && (is_tall(body) || left.is_none() || right.is_none());
        let bracket = |writer: &mut Self, side, bracket: Option<char>| {
            if grows {
                writer.command(side);
            }
            bracket.or(grows.then_some('.')).into_iter().for_each(|it| writer.character(it));
        };
        bracket(self, "left", left);
        self.row(body);
        bracket(self, "right", right);
    }

    fn marked(&mut self, mark: Mark, body: &[Node]) {
        let by_width = |narrow, wide| if matches!(body, [Node::Letter(_) | Node::Bold(_)]) { narrow } else { wide };
        let name = match mark {
            Mark::Box => "boxed",
            Mark::Strike => by_width("not", if matches!(body, [Node::Sign(_)]) { "not" } else { "cancel" }),
            Mark::Over(Accent::Dot) => "dot",
            Mark::Over(Accent::TwoDots) => "ddot",
            Mark::Over(Accent::Tilde) => by_width("tilde", "widetilde"),
            Mark::Over(Accent::Hat) => by_width("hat", "widehat"),
            Mark::Over(Accent::Bar) => by_width("bar", "overline"),
            Mark::Over(Accent::RightArrow) => by_width("vec", "overrightarrow"),
            Mark::Over(Accent::LeftArrow) => "overleftarrow",
            Mark::Over(Accent::BothArrow) => "overleftrightarrow",
            Mark::Over(Accent::Brace) => "overbrace",
            Mark::Under(Accent::Bar) => "underline",
            Mark::Under(Accent::Brace) => "underbrace",
            Mark::Over(accent) => return self.stack(body, &[], &[Node::Sign(accent.characters().0)]),
            Mark::Under(accent) => return self.stack(body, &[Node::Sign(accent.under())], &[]),
        };
        self.apply(name, &[body]);
    }

    fn table(&mut self, rows: &[Vec<Row>], alignment: Alignment) {
        let columns = |letter: &str| format!("{{{}}}", letter.repeat(rows.first().map_or(1, Vec::len)));
        match alignment {
            Alignment::Center => self.environment("matrix", "", rows),
            Alignment::Left => self.environment("array", &columns("l"), rows),
            Alignment::Right => self.environment("array", &columns("r"), rows),
        }
    }

    fn environment(&mut self, name: &str, columns: &str, rows: &[Vec<Row>]) {
        self.push(&format!(r"\begin{{{name}}}{columns} "));
        for (index, cells) in rows.iter().enumerate() {
            self.push(if index > 0 { r" \cr " } else { "" });
            for (index, cell) in cells.iter().enumerate() {
                self.push(if index > 0 { " & " } else { "" });
                self.row(cell);
            }
        }
        self.push(&format!(r" \end{{{name}}}"));
    }
}

/// Whether LaTeX stacks its scripts unasked.
fn takes_limits(base: &[Node]) -> bool {
    match base {
        [Node::Function(name)] => ["lim", "liminf", "limsup", "max", "min", "sup", "inf"].contains(&name.as_str()),
        [Node::Marked { mark: Mark::Over(Accent::Brace) | Mark::Under(Accent::Brace), .. }] => true,
        _ => false,
    }
}

fn is_tall(row: &[Node]) -> bool {
    row.iter().any(|node| match node {
        Node::Fraction { .. } | Node::Large { .. } | Node::Table { .. } | Node::Scripts { stacked: true, .. } => true,
        Node::Root { body, .. }
        | Node::Fenced { body, .. }
        | Node::Marked { body, .. }
        | Node::Scripts { base: body, .. } => is_tall(body),
        _ => false,
    })
}
