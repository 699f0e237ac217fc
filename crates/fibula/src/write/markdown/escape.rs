//! Keeps the document's text from turning into markup, with no more backslashes than that takes.

/// Where a line of text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Block,
    Heading,
    /// In a pipe table.
    Cell,
    /// In an HTML table.
    Html,
}

/// What is around a piece of text.
#[derive(Clone, Copy)]
pub struct Context {
    pub syntax: Syntax,
    pub starts_line: bool,
    /// Whether markup or more text can follow with no space between.
    pub touches_next: bool,
    /// Whether a link or the mark of a note follows at once.
    pub before_bracket: bool,
    pub in_brackets: bool,
    /// Whether the paragraph has enough dollar signs to enclose a formula.
    pub has_dollars: bool,
}

const fn byte_set(members: &[u8]) -> [bool; 256] {
    let (mut set, mut index) = ([false; 256], 0);
    while index < members.len() {
        set[members[index] as usize] = true;
        index += 1;
    }
    set
}

const SPECIAL: [bool; 256] = byte_set(b"\\`*_~[]<&|$(:#!");
const UNSAFE_IN_ADDRESS: [bool; 256] = byte_set(b" \"<>\\`|()[]");

/// Writes text that has single spaces only, and none at its ends.
pub fn text(text: &str, context: Context, out: &mut String) {
    if context.syntax == Syntax::Html {
        return html(text, false, out);
    }
    let bytes = text.as_bytes();
    let mut written = 0;
    let mut at = 0;
    if context.starts_line
        && context.syntax == Syntax::Block
        && let Some(marker) = block_marker(text)
    {
        out.extend([&text[..marker], "\\", &text[marker..=marker]]);
        (written, at) = (marker + 1, marker + 1);
    }
    while let Some(distance) = find_special(&bytes[at..]) {
        at += distance;
        let length = if bytes[at] == b'_' { bytes[at..].iter().take_while(|&&it| it == b'_').count() } else { 1 };
        let before = text[..at].chars().next_back().or_else(|| out.chars().next_back().filter(|&it| it == ']'));
        if is_markup(bytes[at], before, &text[at + length..], context) {
            out.push_str(&text[written..at]);
            for _ in 0..length {
                out.push('\\');
                out.push(char::from(bytes[at]));
            }
            written = at + length;
        }
        at += length;
    }
    out.push_str(&text[written..]);
}

/// Whole blocks are tested without a branch.
fn find_special(bytes: &[u8]) -> Option<usize> {
    const BLOCK: usize = 8;
    let is_special = |byte: &u8| SPECIAL[usize::from(*byte)];
    let has_none = |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, byte| any | is_special(byte));
    let clean = BLOCK * bytes.as_chunks().0.iter().take_while(has_none).count();
    Some(clean + bytes[clean..].iter().position(is_special)?)
}

fn is_markup(byte: u8, before: Option<char>, rest: &str, context: Context) -> bool {
    let before_space = rest.starts_with(' ') || (rest.is_empty() && !context.touches_next);
    match byte {
        b'`' => true,
        b'\\' => rest.is_empty() || rest.starts_with(|it: char| it.is_ascii_punctuation()),
        b'*' | b'~' => !(before == Some(' ') && before_space),
        // Underscores that cannot open emphasis have nothing to close either.
        b'_' => !before_space && !before.is_some_and(char::is_alphanumeric),
        b'[' => context.in_brackets || rest.starts_with(['^', '[']) || (rest.is_empty() && context.touches_next),
        b']' => context.in_brackets,
        b'(' | b':' => before == Some(']'),
        b'<' => !before_space,
        b'&' => starts_entity(rest),
        b'|' => context.syntax == Syntax::Cell,
        b'!' => rest.is_empty() && context.before_bracket,
        b'$' => context.has_dollars,
        b'#' => context.syntax == Syntax::Heading && rest.is_empty(),
        _ => false,
    }
}

/// The place of the character that would make a line a heading, a list, a quote, a rule or a table.
fn block_marker(line: &str) -> Option<usize> {
    let ends_word = |rest: &str| rest.is_empty() || rest.starts_with(' ');
    let is_marker = match line.as_bytes().first()? {
        b'0'..=b'9' => return ordered_marker(line),
        b'>' | b'|' => true,
        b'#' => ends_word(line.trim_start_matches('#')),
        b'+' => ends_word(&line[1..]),
        b'-' if ends_word(&line[1..]) => true,
        b'-' | b'=' | b':' | b'_' => line.bytes().all(|byte| b"-=:_| ".contains(&byte)),
        b'[' => ["[ ]", "[x]", "[X]", "[!"].iter().any(|start| line.starts_with(start)),
        _ => false,
    };
    is_marker.then_some(0)
}

/// The place of the delimiter, if the line starts as an item of an ordered list does.
pub fn ordered_marker(line: &str) -> Option<usize> {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let rest = line[digits..].strip_prefix(['.', ')'])?;
    (digits > 0 && (rest.is_empty() || rest.starts_with([' ', '\n']))).then_some(digits)
}

/// Writes a name or a description, whatever its spacing, so that it can stand between brackets or quotes.
pub fn phrase(phrase: &str, syntax: Syntax, out: &mut String) {
    let context = Context {
        syntax,
        starts_line: false,
        touches_next: true,
        before_bracket: false,
        in_brackets: true,
        has_dollars: true,
    };
    let words = phrase.split(|it: char| it.is_whitespace() || it.is_control()).filter(|word| !word.is_empty());
    for (index, word) in words.enumerate() {
        if index > 0 {
            out.push(' ');
        }
        if syntax == Syntax::Html { html(word, true, out) } else { text(word, context, out) }
    }
}

fn html(text: &str, in_quotes: bool, out: &mut String) {
    let mut written = 0;
    for (at, byte) in text.bytes().enumerate() {
        let entity = match byte {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' if in_quotes => "&quot;",
            _ => continue,
        };
        out.extend([&text[written..at], entity]);
        written = at + 1;
    }
    out.push_str(&text[written..]);
}

/// Writes an address so that it is the same in Markdown and in an attribute, and cannot leave either.
pub fn address(address: &str, out: &mut String) {
    if address.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'&' && !UNSAFE_IN_ADDRESS[usize::from(byte)]) {
        return out.push_str(address);
    }
    for (at, character) in address.char_indices() {
        let is_unsafe = character.is_ascii() && UNSAFE_IN_ADDRESS[character as usize];
        if is_unsafe || character.is_control() || character.is_whitespace() {
            percent(character, out);
        } else if character == '&' && starts_entity(&address[at + 1..]) {
            out.push_str("&amp;");
        } else {
            out.push(character);
        }
    }
}

/// Whether an ampersand before this could be read as a character reference. HTML needs no semicolon after a number.
fn starts_entity(rest: &str) -> bool {
    rest.starts_with('#') || rest.trim_start_matches(|it: char| it.is_ascii_alphanumeric()).starts_with(';')
}

/// Writes the name of a file or a bookmark as a part of an address.
pub fn name(name: &str, out: &mut String) {
    for character in name.chars() {
        if character.is_alphanumeric() || "-_./".contains(character) {
            out.push(character)
        } else {
            percent(character, out)
        }
    }
}

fn percent(character: char, out: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    for byte in character.encode_utf8(&mut [0; 4]).bytes().map(usize::from) {
        out.extend([b'%', DIGITS[byte / 16], DIGITS[byte % 16]].map(char::from));
    }
}
