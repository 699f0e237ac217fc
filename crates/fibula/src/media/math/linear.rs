//! Spells an equation as a line of plain text: `x = (−b ± √(b^2 − 4ac))/(2a)`.

use super::tree::{Accent, Equation, Mark, Node, is_infix};

pub fn linear(equation: &Equation) -> String {
    spell(&equation.0, false)
}

/// Scripts are `tight`: their operators have no spaces.
fn spell(row: &[Node], tight: bool) -> String {
    let mut out = String::new();
    let space = |out: &mut String| out.extend((!out.is_empty() && !out.ends_with([' ', '(', '['])).then_some(' '));
    for (index, node) in row.iter().enumerate() {
        let is_operand = |node: Option<&Node>| !matches!(node, None | Some(Node::Sign(_) | Node::Space(_)));
        let (before, next) = (row[..index].last(), row.get(index + 1));
        match node {
            Node::Letter(letter) | Node::Bold(letter) => out.push(*letter),
            Node::Number(text) | Node::Text(text) => out.push_str(text),
            Node::Sign(sign) if !tight && is_infix(row, index) => {
                space(&mut out);
                out.extend([*sign, ' ']);
            }
            Node::Sign(sign) => out.push(*sign),
            Node::Space(_) => space(&mut out),
            Node::Function(name) => {
                if is_operand(before) {
                    space(&mut out);
                }
                out += name;
            }
            Node::Fraction { above, below } => {
                let fraction = format!("{}/{}", operand(above, tight), operand(below, tight));
                let touches = is_operand(before) || is_operand(next) || next == Some(&Node::Sign('('));
                let is_divided = [before, next].contains(&Some(&Node::Sign('/')));
                out += &if touches || is_divided { format!("({fraction})") } else { fraction };
            }
            Node::Root { degree, body } => {
                match &*spell(degree, true) {
                    "" | "2" => out.push('√'),
                    "3" => out.push('∛'),
                    "4" => out.push('∜'),
                    degree => out.extend(["√[", degree, "]"]),
                }
                out += &operand(body, tight);
            }
            Node::Scripts { base, below, above, .. } => {
                out +=
                    &if matches!(base[..], [] | [Node::Sign(_)]) { spell(base, tight) } else { operand(base, tight) };
                scripts(below, above, &mut out);
            }
            Node::Large { sign, below, above, body, .. } => {
                out.push(*sign);
                scripts(below, above, &mut out);
                out.extend([" ", &spell(body, tight)]);
            }
            Node::Fenced { left, right, body } => {
                let inner = match &body[..] {
                    [Node::Table { rows, .. }] => table(rows),
                    _ => spell(body, tight),
                };
                out.extend(left.iter().copied().chain(inner.chars()).chain(*right));
            }
            Node::Marked { mark, body } => out += &marked(*mark, spell(body, tight)),
            Node::Table { rows, .. } if row.len() == 1 && rows.iter().all(|cells| cells.len() == 1) => {
                out += &table(rows)
            }
            Node::Table { rows, .. } => out.extend(["[", &table(rows), "]"]),
        }
        let is_open_ended = matches!(node, Node::Function(_) | Node::Scripts { .. } | Node::Root { .. });
        if is_open_ended && is_operand(next) && !matches!(next, Some(Node::Fenced { .. })) {
            space(&mut out);
        }
    }
    out.truncate(out.trim_end().len());
    out
}

fn table(rows: &[Vec<Vec<Node>>]) -> String {
    let line = |cells: &Vec<Vec<Node>>| cells.iter().map(|cell| spell(cell, false)).collect::<Vec<_>>().join(", ");
    rows.iter().map(line).collect::<Vec<_>>().join("; ")
}

/// In brackets, unless it reads as one thing.
fn operand(row: &[Node], tight: bool) -> String {
    let text = spell(row, tight);
    match row {
        [Node::Fraction { .. } | Node::Large { .. } | Node::Table { .. }] | [] | [_, _, ..] => format!("({text})"),
        [_] => text,
    }
}

fn scripts(below: &[Node], above: &[Node], out: &mut String) {
    for (sign, script) in [("_", below), ("^", above)] {
        let text = spell(script, true);
        match script {
            [] => {}
            _ if text.chars().all(char::is_alphanumeric) || text.chars().count() == 1 => out.extend([sign, &text]),
            _ => out.extend([sign, "(", &text, ")"]),
        }
    }
}

fn marked(mark: Mark, text: String) -> String {
    let on_each = |mark: char| text.chars().flat_map(|it| [it, mark]).collect();
    let is_short = text.chars().count() == 1;
    match mark {
        Mark::Box => format!("[{text}]"),
        Mark::Over(Accent::Brace) | Mark::Under(Accent::Brace) => text,
        Mark::Over(accent) if is_short => on_each(accent.characters().1),
        Mark::Over(accent) => format!("({text}){}", accent.characters().1),
        Mark::Under(Accent::Bar) if is_short => on_each('\u{332}'),
        Mark::Under(accent) => format!("({text})_{}", accent.under()),
        Mark::Strike if is_short => on_each('\u{338}'),
        Mark::Strike => format!("({text})\u{338}"),
    }
}
