//! Spells an EQ field, which also holds ruby and enclosed characters, as a line of text.

/// Deeper brackets are kept as they are written.
const DEEPEST: usize = 32;

pub fn spell(instruction: &str) -> String {
    let mut parser = Parser { rest: instruction, is_ruby: instruction.contains("\\* jc") };
    parser.sequence(0).trim().into()
}

struct Parser<'t> {
    rest: &'t str,
    is_ruby: bool,
}

/// A switch with its options, such as `\b \lc\{`.
#[derive(Default)]
struct Command {
    name: String,
    options: Vec<(String, Option<char>)>,
}

impl Parser<'_> {
    fn take(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let first = characters.next();
        self.rest = characters.as_str();
        first
    }

    /// Text and commands, up to the end of an argument.
    fn sequence(&mut self, depth: usize) -> String {
        let mut out = String::new();
        let mut open = 0_usize;
        while depth == 0 || open > 0 || !self.rest.starts_with([',', ';', ')']) {
            match self.take() {
                None => break,
                Some('\\') if self.rest.starts_with('*') => self.skip_general_switch(),
                Some('\\') if depth < DEEPEST && self.rest.starts_with(|it: char| it.is_ascii_alphabetic()) => {
                    let command = self.command();
                    let arguments = self.arguments(depth + 1);
                    out += &command.apply(&arguments, self.is_ruby);
                }
                Some('\\') => out.extend(self.take()),
                Some(character) => {
                    open = (open + usize::from(character == '(')).saturating_sub(usize::from(character == ')'));
                    out.push(character);
                }
            }
        }
        out
    }

    fn skip_general_switch(&mut self) {
        let value = self.rest[1..].trim_start();
        self.rest = match value.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').map_or("", |(_, rest)| rest),
            None => value.trim_start_matches(|it: char| it.is_alphanumeric()),
        };
    }

    fn word(&mut self) -> String {
        let (word, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        self.rest = rest.trim_start_matches(|it: char| it.is_ascii_digit() || it == ' ' || it == '-');
        word.to_ascii_lowercase()
    }

    fn command(&mut self) -> Command {
        let mut command = Command { name: self.word(), ..Command::default() };
        while let Some(rest) = self.rest.strip_prefix('\\') {
            self.rest = rest;
            let option = self.word();
            let mut character = None;
            if matches!(&*option, "lc" | "rc" | "bc" | "fc" | "vc") {
                self.rest = self.rest.strip_prefix('\\').unwrap_or(self.rest);
                character = self.take();
                self.rest = self.rest.trim_start();
            }
            command.options.push((option, character));
        }
        command
    }

    fn arguments(&mut self, depth: usize) -> Vec<String> {
        let mut arguments = Vec::new();
        if let Some(rest) = self.rest.strip_prefix('(') {
            self.rest = rest;
            loop {
                arguments.push(self.sequence(depth).trim().into());
                if matches!(self.take(), None | Some(')')) {
                    break;
                }
            }
        }
        arguments
    }
}

impl Command {
    fn has(&self, name: &str) -> bool {
        self.name == name || self.options.iter().any(|option| option.0 == name)
    }

    fn character(&self, name: &str) -> Option<char> {
        self.options.iter().find(|option| option.0 == name)?.1
    }

    fn apply(&self, arguments: &[String], is_ruby: bool) -> String {
        match (&*self.name, arguments) {
            ("f", [above, below]) => format!("{}/{}", grouped("", above), grouped("", below)),
            ("r", [radicand]) => grouped("√", radicand),
            ("r", [degree, radicand]) => grouped("", degree) + &grouped("√", radicand),
            ("o", [ruby, base]) if is_ruby => format!("{base}({ruby})"),
            ("o", _) => arguments.concat(),
            ("s", [text]) if !is_ruby && self.has("up") => grouped("^", text),
            ("s", [text]) if !is_ruby && self.has("do") => grouped("_", text),
            ("i", [from, to, body]) => {
                let usual = if self.has("su") {
                    '∑'
                } else if self.has("pr") {
                    '∏'
                } else {
                    '∫'
                };
                let sign = self.character("fc").or(self.character("vc")).unwrap_or(usual);
                format!("{sign}{}{} {body}", grouped("_", from), grouped("^", to))
            }
            ("b", _) => {
                let (left, right) = match (self.character("bc"), self.character("lc"), self.character("rc")) {
                    (Some(both), ..) => (Some(both), Some(mirrored(both))),
                    (None, None, None) => (Some('('), Some(')')),
                    (None, left, right) => (left, right),
                };
                left.into_iter().chain(arguments.join(", ").chars()).chain(right).collect()
            }
            _ => arguments.join(", "),
        }
    }
}

/// The operand after its operator, in brackets unless it is one word. Nothing if it is empty.
fn grouped(operator: &str, operand: &str) -> String {
    match operand {
        "" => String::new(),
        _ if operand.chars().all(char::is_alphanumeric) => format!("{operator}{operand}"),
        _ => format!("{operator}({operand})"),
    }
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

#[cfg(test)]
mod tests {
    use super::spell;

    #[test]
    fn fractions_roots_and_sums_become_one_line() {
        assert_eq!(spell(r" \f(a+b,\r(2)) = \i\su(1;n;x\s\up4(2))"), "(a+b)/(√2) = ∑_1^n x^2");
        assert_eq!(spell(r"\b\bc\[(\a\co2(1,f(2,3)))"), "[1, f(2,3)]");
    }

    #[test]
    fn ruby_follows_its_base() {
        assert_eq!(spell(r#" \* jc2 \* "Font:MS Mincho" \* hps10 \o\ad(\s\up 9(かんじ),漢字)"#), "漢字(かんじ)");
    }

    #[test]
    fn endless_nesting_keeps_its_text() {
        assert!(spell(&(r"\x(".repeat(100_000) + "core")).ends_with("core"));
    }
}
