//! Cuts RTF into braces, control words and text.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    /// A control word or control symbol, and its parameter.
    Word(&'a str, Option<i32>),
    Text(&'a [u8]),
    /// An escaped byte of text.
    Byte(u8),
    Binary(&'a [u8]),
}

#[derive(Clone)]
pub(super) struct Lexer<'a>(&'a [u8]);

impl<'a> Lexer<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// What is left of the open group. Its closing brace stays to be read.
    pub fn rest_of_group(&mut self) -> Self {
        let (start, mut depth) = (self.0, 0usize);
        loop {
            let before = self.0;
            match self.next() {
                Some(Token::Open) => depth += 1,
                Some(Token::Close) if depth > 0 => depth -= 1,
                Some(Token::Close) | None => {
                    self.0 = before;
                    return Self(&start[..start.len() - before.len()]);
                }
                _ => {}
            }
        }
    }

    /// The content of the group that was just opened.
    pub fn group(&mut self) -> Self {
        let group = self.rest_of_group();
        self.next();
        group
    }

    /// The content of each group directly in this one.
    pub fn groups(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || self.find(|token| *token == Token::Open).map(|_| self.group()))
    }

    /// The control words, at any depth.
    pub fn words(self) -> impl Iterator<Item = (&'a str, Option<i32>)> {
        self.filter_map(|token| if let Token::Word(word, value) = token { Some((word, value)) } else { None })
    }

    /// The first control word, which says what a group is.
    pub fn name(&self) -> &'a str {
        self.clone().words().map(|(word, _)| word).find(|word| *word != "*").unwrap_or("")
    }

    /// The parameter of the first such word.
    pub fn number(&self, name: &str) -> Option<i32> {
        self.clone().words().find(|(word, _)| *word == name)?.1
    }

    pub fn has(&self, name: &str) -> bool {
        self.clone().words().any(|(word, _)| word == name)
    }

    fn take_bytes(&mut self, len: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(len.min(self.0.len()));
        self.0 = rest;
        taken
    }

    fn take_all(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        self.take_bytes(self.0.iter().take_while(|byte| wanted(byte)).count())
    }

    fn control(&mut self) -> Option<Token<'a>> {
        let name = |bytes| std::str::from_utf8(bytes).unwrap_or("");
        if !self.0.first()?.is_ascii_alphabetic() {
            return Some(match self.take_bytes(1) {
                b"'" => match self.0.get(..2).and_then(|pair| Some(hex(pair[0])? << 4 | hex(pair[1])?)) {
                    Some(byte) => {
                        self.take_bytes(2);
                        Token::Byte(byte)
                    }
                    None => Token::Text(b""),
                },
                &[byte @ (b'\\' | b'{' | b'}')] => Token::Byte(byte),
                b"\r" | b"\n" => Token::Word("par", None),
                symbol => Token::Word(name(symbol), None),
            });
        }
        let word = name(self.take_all(u8::is_ascii_alphabetic));
        let is_negative = matches!(self.0, [b'-', b'0'..=b'9', ..]);
        self.take_bytes(is_negative.into());
        let digits = self.take_all(u8::is_ascii_digit);
        // Dates and ids fill all 32 bits, and some writers leave them unsigned.
        let value = digits.iter().fold(0i32, |sum, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()));
        let value = if is_negative { value.wrapping_neg() } else { value };
        self.0 = self.0.strip_prefix(b" ").unwrap_or(self.0);
        Some(match word {
            "bin" => Token::Binary(self.take_bytes(value.try_into().unwrap_or(0))),
            _ => Token::Word(word, (!digits.is_empty()).then_some(value)),
        })
    }
}

pub(super) fn hex(digit: u8) -> Option<u8> {
    char::from(digit).to_digit(16).map(|value| value as u8)
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.take_all(|byte| matches!(byte, b'\r' | b'\n' | 0));
        let text = self.take_all(|byte| !matches!(byte, b'\\' | b'{' | b'}' | b'\r' | b'\n' | 0));
        if !text.is_empty() {
            return Some(Token::Text(text));
        }
        match self.take_bytes(1).first()? {
            b'{' => Some(Token::Open),
            b'}' => Some(Token::Close),
            _ => self.control(),
        }
    }
}
