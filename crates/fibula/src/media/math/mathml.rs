//! Spells an equation in MathML Core, which browsers draw.

use super::tree::{Accent, Alignment, Equation, Mark, Node, Space};
use crate::base::xml::Xml;

/// Adds a `math` element, which is a block of its own if it is to `display`.
pub fn mathml(equation: &Equation, display: bool, out: &mut String) {
    let mut xml = Xml::default();
    xml.open("math").attr_if("display", display.then_some("block"));
    equation.0.iter().for_each(|it| node(it, &mut xml));
    out.push_str(&xml.finish());
}

/// Writes one element.
fn row(nodes: &[Node], xml: &mut Xml) {
    if let [only] = nodes {
        return node(only, xml);
    }
    xml.open("mrow");
    nodes.iter().for_each(|it| node(it, xml));
    xml.close();
}

fn element(name: &'static str, parts: &[&[Node]], xml: &mut Xml) {
    xml.open(name);
    parts.iter().for_each(|part| row(part, xml));
    xml.close();
}

/// Ends the open element with a character.
fn character(character: char, xml: &mut Xml) {
    xml.text(&*character.encode_utf8(&mut [0; 4])).close();
}

fn scripts(base: &[Node], below: &[Node], above: &[Node], stacked: bool, xml: &mut Xml) {
    match (below, above) {
        ([], []) => row(base, xml),
        (_, []) => element(if stacked { "munder" } else { "msub" }, &[base, below], xml),
        ([], _) => element(if stacked { "mover" } else { "msup" }, &[base, above], xml),
        _ => element(if stacked { "munderover" } else { "msubsup" }, &[base, below, above], xml),
    }
}

fn node(it: &Node, xml: &mut Xml) {
    match it {
        Node::Letter(letter) => character(*letter, xml.open("mi")),
        Node::Bold(letter) => {
            character(*letter, xml.open("mi").attr("mathvariant", "normal").attr("style", "font-weight:bold"));
        }
        Node::Sign(sign) => {
            character(*sign, xml.open("mo").attr_if("stretchy", "()[]{}|‖⟨⟩".contains(*sign).then_some("false")));
        }
        Node::Number(digits) => _ = xml.open("mn").text(digits).close(),
        Node::Function(name) => {
            xml.open("mo").attr("lspace", "0.1em").attr("rspace", "0.1em").text(name).close();
        }
        // Plain spaces at the ends of a token do not show.
        Node::Text(text) => _ = xml.open("mtext").text(text.replace(' ', "\u{A0}").as_str()).close(),
        Node::Space(space) => {
            let width = match space {
                Space::Thin => "0.17em",
                Space::Word => "0.28em",
                Space::Wide => "1em",
            };
            xml.open("mspace").attr("width", width).close();
        }
        Node::Fraction { above, below } => element("mfrac", &[above, below], xml),
        Node::Root { degree, body } if degree.is_empty() => element("msqrt", &[body], xml),
        Node::Root { degree, body } => element("mroot", &[body, degree], xml),
        Node::Scripts { base, below, above, stacked } => scripts(base, below, above, *stacked, xml),
        Node::Large { sign, below, above, stacked, body } => {
            scripts(&[Node::Sign(*sign)], below, above, *stacked, xml.open("mrow"));
            row(body, xml);
            xml.close();
        }
        Node::Fenced { left, right, body } => {
            xml.open("mrow");
            left.iter().for_each(|&bracket| character(bracket, xml.open("mo")));
            row(body, xml);
            right.iter().for_each(|&bracket| character(bracket, xml.open("mo")));
            xml.close();
        }
        Node::Marked { mark, body } => marked(*mark, body, xml),
        Node::Table { rows, alignment } => {
            let style = match alignment {
                Alignment::Left => Some("text-align:left;text-align:-webkit-left"),
                Alignment::Center => None,
                Alignment::Right => Some("text-align:right;text-align:-webkit-right"),
            };
            xml.open("mtable");
            for cells in rows {
                xml.open("mtr");
                for cell in cells {
                    row(cell, xml.open("mtd").attr_if("style", style));
                    xml.close();
                }
                xml.close();
            }
            xml.close();
        }
    }
}

fn marked(mark: Mark, body: &[Node], xml: &mut Xml) {
    let styled = |style: &str, xml: &mut Xml| row(body, xml.open("mrow").attr("style", style));
    match mark {
        // Few fonts can stretch a bar.
        Mark::Over(Accent::Bar) if body.len() > 1 => styled("border-top:1px solid;padding-top:.1em", xml),
        Mark::Under(Accent::Bar) => styled("border-bottom:1px solid;padding-bottom:.1em", xml),
        Mark::Box => styled("border:1px solid;padding:.2em", xml),
        Mark::Strike => {
            styled("background:linear-gradient(to top left,#0000 47%,currentColor 47% 53%,#0000 53%)", xml);
        }
        Mark::Over(accent) => {
            row(body, xml.open("mover").attr("accent", "true"));
            character(accent.characters().0, xml.open("mo"));
        }
        Mark::Under(accent) => {
            row(body, xml.open("munder").attr("accentunder", "true"));
            character(accent.under(), xml.open("mo"));
        }
    }
    xml.close();
}
