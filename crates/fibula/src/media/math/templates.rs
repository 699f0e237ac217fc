//! What the templates and embellishments of MTEF mean. The numbers are those of the tables in its specification.

use super::line::Line;
use super::tree::{Accent, Mark, Node, Row};

pub struct Template {
    pub shape: Shape,
    pub slots: Vec<Row>,
    /// The first character that it holds beside its slots.
    pub sign: Option<char>,
}

#[derive(Clone, Copy)]
pub enum Shape {
    Fence(Option<char>, Option<char>),
    Root,
    Fraction,
    Slash,
    Scripts {
        lead: bool,
    },
    Marked {
        mark: Mark,
        twice: bool,
    },
    /// Without a sign, the author has typed one.
    Large {
        sign: Option<char>,
        stacked: bool,
    },
    Limit,
    Arrow {
        sign: char,
        starts_below: bool,
    },
    Brace {
        is_over: bool,
    },
    LongDivision,
    Dirac {
        left: bool,
        right: bool,
    },
}

/// tmANGLE to tmOBRACK.
const FENCES: [(char, char); 9] =
    [('⟨', '⟩'), ('(', ')'), ('{', '}'), ('[', ']'), ('|', '|'), ('‖', '‖'), ('⌊', '⌋'), ('⌈', '⌉'), ('⟦', '⟧')];
const LARGE_SIGNS: [char; 5] = ['∑', '∏', '∐', '⋃', '⋂'];
const INTEGRALS: [[char; 3]; 2] = [['∫', '∬', '∭'], ['∮', '∯', '∰']];

fn fence(selector: u8, has_left: bool, has_right: bool) -> Shape {
    let (left, right) = FENCES[usize::from(selector)];
    Shape::Fence(has_left.then_some(left), has_right.then_some(right))
}

fn accent(accent: Accent, is_over: bool, twice: bool) -> Shape {
    Shape::Marked { mark: if is_over { Mark::Over(accent) } else { Mark::Under(accent) }, twice }
}

fn integral(signs: usize, has_loop: bool, stacked: bool) -> Shape {
    Shape::Large { sign: Some(INTEGRALS[usize::from(has_loop)][signs.clamp(1, 3) - 1]), stacked }
}

/// In version 5.
pub fn shape(selector: u8, variation: u16) -> Option<Shape> {
    const TV_BO_SUM: u16 = 0x40;
    let has = |bits: u16| variation & bits != 0;
    let interval = |bits: u16| Some(['(', ')', '[', ']'][usize::from(bits & 3)]);
    Some(match selector {
        0..=8 => fence(selector, has(1), has(2)),
        9 => Shape::Fence(interval(variation), interval(variation >> 4)),
        10 => Shape::Root,
        11 if has(2) => Shape::Slash,
        11 => Shape::Fraction,
        12 | 13 => accent(Accent::Bar, selector == 13, has(1)),
        14 => {
            let sign = match (has(0x10), has(0x20)) {
                _ if has(1) => '⇄',
                _ if has(2) => '⇌',
                (true, true) => '↔',
                (true, false) => '←',
                (false, _) => '→',
            };
            Shape::Arrow { sign, starts_below: has(8) && !has(4) }
        }
        15 => integral(usize::from(variation & 3), has(0xC), has(TV_BO_SUM)),
        16..=20 => Shape::Large { sign: Some(LARGE_SIGNS[usize::from(selector - 16)]), stacked: has(TV_BO_SUM) },
        21 | 22 => Shape::Large { sign: None, stacked: selector == 22 },
        23 => Shape::Limit,
        24 | 25 => Shape::Brace { is_over: has(1) },
        26 => Shape::LongDivision,
        27..=29 => Shape::Scripts { lead: has(1) },
        30 => Shape::Dirac { left: has(1), right: has(2) },
        31 if has(1) && has(2) => accent(Accent::BothArrow, !has(4), false),
        31 => accent(if has(1) { Accent::LeftArrow } else { Accent::RightArrow }, !has(4), false),
        32..=34 => accent([Accent::Tilde, Accent::Hat, Accent::Frown][usize::from(selector - 32)], true, false),
        36 => Shape::Marked { mark: Mark::Strike, twice: false },
        37 => Shape::Marked { mark: Mark::Box, twice: false },
        _ => return None,
    })
}

/// Before version 5.
pub fn old_shape(selector: u8, variation: u16) -> Option<Shape> {
    let from = |first: u8| usize::from(selector - first);
    Some(match selector {
        0..=7 => fence(selector, variation != 2, variation != 1),
        8..=12 => {
            let (left, right) = [('[', '['), (']', ']'), (']', '['), ('[', ')'), ('(', ']')][from(8)];
            Shape::Fence(Some(left), Some(right))
        }
        13 => Shape::Root,
        14 => Shape::Fraction,
        15 | 44 => Shape::Scripts { lead: selector == 44 },
        16 | 17 => accent(Accent::Bar, selector == 17, variation == 1),
        18..=20 => Shape::Arrow { sign: ['←', '→', '↔'][from(18)], starts_below: variation == 1 },
        21 => integral(1, variation >= 3, false),
        22 | 23 => integral(from(20), variation >= 2, false),
        24 => integral(1, variation == 2, true),
        25 | 26 => integral(from(23), variation == 0, true),
        27 | 28 => Shape::Brace { is_over: selector == 27 },
        29..=38 => Shape::Large { sign: Some(LARGE_SIGNS[from(29) / 2]), stacked: selector % 2 == 1 },
        39 => Shape::Limit,
        40 => Shape::LongDivision,
        41 => Shape::Slash,
        42 | 43 => Shape::Large { sign: None, stacked: selector == 43 },
        45 => Shape::Dirac { left: variation != 2, right: variation != 1 },
        46 | 47 => {
            let arrow = [Accent::LeftArrow, Accent::RightArrow, Accent::BothArrow].get(usize::from(variation))?;
            accent(*arrow, selector == 47, false)
        }
        48 => accent(Accent::Frown, true, false),
        _ => return None,
    })
}

fn marked(mark: Mark, body: Row) -> Row {
    vec![Node::Marked { mark, body }]
}

fn stack(base: Row, below: Row, above: Row) -> Row {
    if below.is_empty() && above.is_empty() { base } else { vec![Node::Scripts { base, below, above, stacked: true }] }
}

/// In brackets if a slash would split it.
fn operand(body: Row) -> Row {
    if body.len() > 1 { vec![Node::Fenced { left: Some('('), right: Some(')'), body }] } else { body }
}

impl Template {
    pub fn add_to(self, line: &mut Line) {
        let mut slots = self.slots.into_iter();
        let [first, second, third, fourth] = std::array::from_fn(|_| slots.next().unwrap_or_default());
        let nodes = match self.shape {
            Shape::Fence(left, right) => vec![Node::Fenced { left, right, body: first }],
            Shape::Root => vec![Node::Root { body: first, degree: second }],
            Shape::Fraction => vec![Node::Fraction { above: first, below: second }],
            Shape::Slash => operand(first).into_iter().chain([Node::Sign('/')]).chain(operand(second)).collect(),
            Shape::Scripts { lead: true } => vec![Node::scripts(first, second)],
            Shape::Scripts { lead: false } => return line.push(Node::scripts(first, second)),
            Shape::Marked { mark, twice } => marked(mark, if twice { marked(mark, first) } else { first }),
            // Files have the lower limit first, although the specification lists the upper one first.
            Shape::Large { sign: None, stacked } if fourth == [Node::Letter('Σ')] => {
                vec![Node::Large { sign: '∑', below: second, above: third, stacked, body: first }]
            }
            Shape::Large { sign, stacked } => match sign.or(self.sign).filter(|_| fourth.is_empty()) {
                Some(sign) => vec![Node::Large { sign, below: second, above: third, stacked, body: first }],
                None => [Node::Scripts { base: fourth, below: second, above: third, stacked }]
                    .into_iter()
                    .chain(first)
                    .collect(),
            },
            Shape::Limit if first == [Node::Letter('Σ')] => {
                vec![Node::Large { sign: '∑', below: second, above: third, stacked: true, body: Row::new() }]
            }
            Shape::Limit => stack(first, second, third),
            Shape::Arrow { sign, starts_below } if starts_below && second.is_empty() => {
                stack(vec![Node::Sign(sign)], first, second)
            }
            Shape::Arrow { sign, .. } => stack(vec![Node::Sign(sign)], second, first),
            Shape::Brace { is_over: true } => stack(marked(Mark::Over(Accent::Brace), first), Row::new(), second),
            Shape::Brace { is_over: false } => stack(marked(Mark::Under(Accent::Brace), first), second, Row::new()),
            Shape::LongDivision => {
                let dividend = vec![Node::Fenced { left: Some(')'), right: None, body: first }];
                stack(marked(Mark::Over(Accent::Bar), dividend), Row::new(), second)
            }
            Shape::Dirac { left, right } => {
                let body = first.into_iter().chain((left && right).then_some(Node::Sign('|'))).chain(second).collect();
                vec![Node::Fenced {
                    left: Some(if left { '⟨' } else { '|' }),
                    right: Some(if right { '⟩' } else { '|' }),
                    body,
                }]
            }
        };
        nodes.into_iter().for_each(|node| line.push_apart(node));
    }
}

pub fn embellish(mut body: Row, kind: u8) -> Option<Row> {
    use Accent::*;
    let mark = match kind {
        5 | 6 | 18 => {
            body.push(Node::Sign(if kind == 18 { '‴' } else { ['′', '″'][usize::from(kind - 5)] }));
            return Some(body);
        }
        7 => {
            body.insert(0, Node::Sign('‵'));
            return Some(body);
        }
        2..=4 => Mark::Over([Dot, TwoDots, ThreeDots][usize::from(kind - 2)]),
        8 => Mark::Over(Tilde),
        9 => Mark::Over(Hat),
        10 | 16 | 21..=23 => Mark::Strike,
        11 | 14 => Mark::Over(RightArrow),
        12 | 15 => Mark::Over(LeftArrow),
        13 => Mark::Over(BothArrow),
        17 => Mark::Over(Bar),
        19 => Mark::Over(Frown),
        20 => Mark::Over(Smile),
        25..=27 => Mark::Under([Dot, TwoDots, ThreeDots][usize::from(kind - 25)]),
        29..=37 => {
            let accents = [Bar, Tilde, Frown, Smile, RightArrow, LeftArrow, BothArrow, RightArrow, LeftArrow];
            Mark::Under(accents[usize::from(kind - 29)])
        }
        _ => return None,
    };
    Some(marked(mark, body))
}
