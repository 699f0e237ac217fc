//! Reads an EQ field, which also holds ruby and enclosed characters.

use super::line::{FUNCTIONS, Face, Line};
use super::tree::{Accent, Alignment, Equation, Mark, Node, Row, Space, table};

/// Deeper brackets are kept as they are written.
const DEEPEST: usize = 32;

pub enum FieldContent {
    Equation(Equation),
    Text(String),
}

/// What the instruction shows, from after its keyword.
pub fn of_field(instruction: &str) -> FieldContent {
    let items = Parser { rest: instruction }.sequence(0);
    let is_ruby = instruction.contains("\\* jc");
    match (!is_ruby && has_math(&items)).then(|| row(&items)).flatten() {
        Some(row) => FieldContent::Equation(Equation(row)),
        None => FieldContent::Text(text(&items, is_ruby)),
    }
}

struct Parser<'t> {
    rest: &'t str,
}

enum Item {
    Text(String),
    Command(Command),
}

/// A switch with its options and arguments, such as `\b \lc\{ (x)`.
struct Command {
    name: String,
    options: Vec<Switch>,
    arguments: Vec<Vec<Item>>,
}

struct Switch {
    name: String,
    number: usize,
    character: Option<char>,
}

impl Parser<'_> {
    fn take(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let first = characters.next();
        self.rest = characters.as_str();
        first
    }

    /// Text and commands, up to the end of an argument.
    fn sequence(&mut self, depth: usize) -> Vec<Item> {
        let (mut items, mut out) = (Vec::new(), String::new());
        let mut open = 0_usize;
        while depth == 0 || open > 0 || !self.rest.starts_with([',', ';', ')']) {
            match self.take() {
                None => break,
                Some('\\') if self.rest.starts_with('*') => self.skip_general_switch(),
                Some('\\') if depth < DEEPEST && self.rest.starts_with(|it: char| it.is_ascii_alphabetic()) => {
                    items.extend([Item::Text(std::mem::take(&mut out)), Item::Command(self.command(depth + 1))]);
                }
                Some('\\') => out.extend(self.take()),
                Some(character) => {
                    open = (open + usize::from(character == '(')).saturating_sub(usize::from(character == ')'));
                    out.push(character);
                }
            }
        }
        items.push(Item::Text(out));
        items
    }

    fn skip_general_switch(&mut self) {
        let value = self.rest[1..].trim_start();
        self.rest = match value.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').map_or("", |(_, rest)| rest),
            None => value.trim_start_matches(|it: char| it.is_alphanumeric()),
        };
    }

    fn switch(&mut self) -> Switch {
        let (word, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        self.rest = rest.trim_start_matches(|it: char| it.is_ascii_digit() || it == ' ' || it == '-');
        let number = rest[..rest.len() - self.rest.len()].trim().parse().unwrap_or(0);
        Switch { name: word.to_ascii_lowercase(), number, character: None }
    }

    fn command(&mut self, depth: usize) -> Command {
        let (name, mut options) = (self.switch().name, Vec::new());
        while let Some(rest) = self.rest.strip_prefix('\\') {
            self.rest = rest;
            let mut option = self.switch();
            if matches!(&*option.name, "lc" | "rc" | "bc" | "fc" | "vc") {
                self.rest = self.rest.strip_prefix('\\').unwrap_or(self.rest);
                option.character = self.take();
                self.rest = self.rest.trim_start();
            }
            options.push(option);
        }
        Command { name, options, arguments: self.arguments(depth) }
    }

    fn arguments(&mut self, depth: usize) -> Vec<Vec<Item>> {
        let mut arguments = Vec::new();
        if let Some(rest) = self.rest.strip_prefix('(') {
            self.rest = rest;
            loop {
                arguments.push(self.sequence(depth));
                if matches!(self.take(), None | Some(')')) {
                    break;
                }
            }
        }
        arguments
    }
}

impl Command {
    fn option(&self, name: &str) -> Option<&Switch> {
        self.options.iter().find(|option| option.name == name)
    }

    fn has(&self, name: &str) -> bool {
        self.option(name).is_some()
    }

    fn character(&self, name: &str) -> Option<char> {
        self.option(name)?.character
    }

    /// Whether it makes a formula of the field. Boxes, lists and overstruck characters are used for prose.
    fn is_math(&self) -> bool {
        match &*self.name {
            "f" | "r" | "i" | "b" | "a" | "s" => true,
            "x" if self.has("to") && self.options.len() == 1 => true,
            _ => self.arguments.iter().any(|items| has_math(items)),
        }
    }

    fn text(&self, is_ruby: bool) -> String {
        let arguments: Vec<_> = self.arguments.iter().map(|items| text(items, is_ruby)).collect();
        match (&*self.name, &arguments[..]) {
            ("o", [ruby, base]) if is_ruby => format!("{base}({ruby})"),
            ("o", _) => arguments.concat(),
            _ => arguments.join(", "),
        }
    }

    /// `None` if it strikes characters over one another.
    fn add_to(&self, line: &mut Line) -> Option<()> {
        let mut rows = self.arguments.iter().map(|items| row(items)).collect::<Option<Vec<_>>>()?;
        let is_script = |row: &Row| matches!(&row[..], [] | [Node::Scripts { .. }]);
        let mut take = |index: usize| rows.get_mut(index).map(std::mem::take).unwrap_or_default();
        let nodes = match (&*self.name, self.arguments.len()) {
            ("f", 2) => vec![Node::Fraction { above: take(0), below: take(1) }],
            ("r", 1) => vec![Node::Root { degree: Row::new(), body: take(0) }],
            ("r", 2) => vec![Node::Root { degree: take(0), body: take(1) }],
            ("s", 2) => vec![Node::scripts(take(1), take(0))],
            ("s", 1) if self.has("do") => vec![Node::scripts(take(0), Row::new())],
            ("s", 1) if self.has("up") => vec![Node::scripts(Row::new(), take(0))],
            ("i", 3) => {
                let usual = [("su", '∑'), ("pr", '∏')].into_iter().find(|it| self.has(it.0)).map_or('∫', |it| it.1);
                let sign = self.character("fc").or(self.character("vc")).unwrap_or(usual);
                let stacked = sign != '∫' && !self.has("in");
                vec![Node::Large { sign, below: take(0), above: take(1), stacked, body: take(2) }]
            }
            ("b", _) => {
                let (left, right) = match (self.character("bc"), self.character("lc"), self.character("rc")) {
                    (Some(both), ..) => (Some(both), Some(mirrored(both))),
                    (None, None, None) => (Some('('), Some(')')),
                    (None, left, right) => (left, right),
                };
                let visible = |bracket: &char| !bracket.is_whitespace() && !bracket.is_control();
                vec![Node::Fenced { left: left.filter(visible), right: right.filter(visible), body: list(rows) }]
            }
            ("a", _) => {
                let sides = [("al", Alignment::Left), ("ar", Alignment::Right)];
                let alignment = sides.into_iter().find(|it| self.has(it.0)).map_or(Alignment::Center, |it| it.1);
                table(rows, self.option("co").map_or(1, |option| option.number), alignment)
            }
            ("x", _) => {
                let mark = match &self.options[..] {
                    [side] if side.name == "to" => Mark::Over(Accent::Bar),
                    [side] if side.name == "bo" => Mark::Under(Accent::Bar),
                    _ => Mark::Box,
                };
                vec![Node::Marked { mark, body: list(rows) }]
            }
            ("d", _) => [Node::Space(Space::Word)].into_iter().chain(list(rows)).collect(),
            ("o", _) if rows.iter().all(is_script) => rows.into_iter().flatten().collect(),
            ("o", _) => return None,
            _ => list(rows),
        };
        nodes.into_iter().for_each(|node| line.push(node));
        Some(())
    }
}

fn has_math(items: &[Item]) -> bool {
    items.iter().any(|item| matches!(item, Item::Command(command) if command.is_math()))
}

fn list(rows: Vec<Row>) -> Row {
    rows.join(&Node::Sign(','))
}

fn row(items: &[Item]) -> Option<Row> {
    let mut line = Line::default();
    for item in items {
        match item {
            Item::Command(command) => command.add_to(&mut line)?,
            Item::Text(text) => {
                for word in text.split_inclusive(|it: char| !it.is_ascii_alphabetic()) {
                    let name = word.trim_end_matches(|it: char| !it.is_ascii_alphabetic());
                    let face = if FUNCTIONS.contains(&name) { Face::Function } else { Face::Math };
                    let parts_words = name.len() > 1 && face == Face::Math;
                    word.chars().filter(|&it| it != ' ' || parts_words).for_each(|it| line.character(it, face));
                }
            }
        }
    }
    Some(line.finish())
}

fn text(items: &[Item], is_ruby: bool) -> String {
    let spell = |item: &Item| match item {
        Item::Text(text) => text.clone(),
        Item::Command(command) => {
            let formula = (!is_ruby && command.is_math()).then(|| row(std::slice::from_ref(item))).flatten();
            formula.map_or_else(|| command.text(is_ruby), |row| super::linear(&Equation(row)))
        }
    };
    items.iter().map(spell).collect::<String>().trim().into()
}

fn mirrored(bracket: char) -> char {
    match bracket {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        other => other,
    }
}
