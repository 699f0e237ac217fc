//! Writes XML that is well formed whatever text goes into it.

use std::fmt::{self, Write};

/// Builds XML in a string. An element that gets no content closes itself.
#[derive(Debug, Default)]
pub struct Xml {
    out: String,
    /// The name of each open element, and where its tag starts.
    open: Vec<(&'static str, usize)>,
    /// Whether the last start tag can still take attributes.
    in_tag: bool,
}

/// What can be the value of an attribute. `format_args!` makes one of anything that prints.
pub trait Value {
    fn write_escaped(&self, out: &mut String);
}

impl Xml {
    /// With the XML declaration.
    pub fn document() -> Self {
        Self { out: "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\r\n".into(), ..Self::default() }
    }

    #[inline]
    pub fn open(&mut self, name: &'static str) -> &mut Self {
        self.end_tag();
        self.open.push((name, self.out.len()));
        self.out.push('<');
        self.out.push_str(name);
        self.in_tag = true;
        self
    }

    /// Goes right after [`Xml::open`] or another attribute.
    #[inline]
    pub fn attr(&mut self, name: &str, value: impl Value) -> &mut Self {
        debug_assert!(self.in_tag, "the attribute {name} comes after content");
        self.out.push(' ');
        self.out.push_str(name);
        self.out.push_str("=\"");
        value.write_escaped(&mut self.out);
        self.out.push('"');
        self
    }

    #[inline]
    pub fn attr_if(&mut self, name: &str, value: Option<impl Value>) -> &mut Self {
        match value {
            Some(value) => self.attr(name, value),
            None => self,
        }
    }

    #[inline]
    pub fn text(&mut self, text: impl Value) -> &mut Self {
        self.end_tag();
        text.write_escaped(&mut self.out);
        self
    }

    /// Adds XML that is already well formed.
    #[inline]
    pub fn raw(&mut self, xml: &str) -> &mut Self {
        if !xml.is_empty() {
            self.end_tag();
            self.out.push_str(xml);
        }
        self
    }

    /// Closes the innermost open element.
    #[inline]
    pub fn close(&mut self) -> &mut Self {
        match (self.open.pop(), std::mem::take(&mut self.in_tag)) {
            (Some(_), true) => self.out.push_str("/>"),
            (Some((name, _)), false) => self.out.extend(["</", name, ">"]),
            (None, _) => {}
        }
        self
    }

    /// Closes the innermost open element, or takes it back if it has neither attributes nor content.
    #[inline]
    pub fn close_or_drop(&mut self) -> &mut Self {
        match self.open.last() {
            Some(&(name, start)) if self.out.len() == start + "<".len() + name.len() => {
                self.open.pop();
                self.out.truncate(start);
                // The parent may be left with nothing in it too.
                self.in_tag = self.open.last().is_some_and(|&(name, at)| at + "<>".len() + name.len() == start);
                self.out.truncate(start - usize::from(self.in_tag));
                self
            }
            _ => self.close(),
        }
    }

    #[inline]
    pub fn empty(&mut self, name: &'static str) -> &mut Self {
        self.open(name).close()
    }

    /// The bytes written so far.
    pub fn size(&self) -> usize {
        self.out.len()
    }

    /// Closes what is still open.
    pub fn finish(mut self) -> String {
        while !self.open.is_empty() {
            self.close();
        }
        self.out
    }

    #[inline]
    fn end_tag(&mut self) {
        if std::mem::take(&mut self.in_tag) {
            self.out.push('>');
        }
    }
}

/// The first byte of U+FFFE and U+FFFF, which XML forbids.
const NONCHARACTER_LEAD: u8 = 0xEF;

impl Value for str {
    /// Leaves out the characters that XML cannot hold.
    fn write_escaped(&self, out: &mut String) {
        let is_special = |byte: u8| (byte < b' ') | (byte == b'<') | (byte == b'>') | (byte == b'&') | (byte == b'"');
        if !self.bytes().fold(false, |any, byte| any | is_special(byte) | (byte == NONCHARACTER_LEAD)) {
            return out.push_str(self);
        }
        let mut start = 0;
        for (index, byte) in self.bytes().enumerate() {
            let (escape, length) = match byte {
                b'<' => ("&lt;", 1),
                b'>' => ("&gt;", 1),
                b'&' => ("&amp;", 1),
                b'"' => ("&quot;", 1),
                b'\t' => ("&#9;", 1),
                b'\n' => ("&#10;", 1),
                b'\r' => ("&#13;", 1),
                ..b' ' => ("", 1),
                NONCHARACTER_LEAD if self[index..].starts_with(['\u{FFFE}', '\u{FFFF}']) => ("", '\u{FFFF}'.len_utf8()),
                _ => continue,
            };
            out.extend([&self[start..index], escape]);
            start = index + length;
        }
        out.push_str(&self[start..]);
    }
}

impl Value for String {
    fn write_escaped(&self, out: &mut String) {
        self.as_str().write_escaped(out);
    }
}

impl<T: Value + ?Sized> Value for &T {
    #[inline]
    fn write_escaped(&self, out: &mut String) {
        T::write_escaped(self, out);
    }
}

/// 1 or 0.
impl Value for bool {
    fn write_escaped(&self, out: &mut String) {
        out.push(if *self { '1' } else { '0' });
    }
}

impl Value for fmt::Arguments<'_> {
    fn write_escaped(&self, out: &mut String) {
        struct Escaping<'a>(&'a mut String);
        impl Write for Escaping<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.write_escaped(self.0);
                Ok(())
            }
        }
        // Writing to a string cannot fail.
        let _ = Escaping(out).write_fmt(*self);
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Value for $integer {
            fn write_escaped(&self, out: &mut String) {
                out.push_str(itoa::Buffer::new().format(*self));
            }
        }
    )*};
}

integers!(u8 i16 u16 i32 u32 i64 u64 usize);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_escaped_and_forbidden_characters_are_left_out() {
        let mut xml = Xml::default();
        xml.open("a").attr("b", "\"&").text("<\u{1}\u{FFFF}\u{F0B7}>");
        assert_eq!(xml.finish(), "<a b=\"&quot;&amp;\">&lt;\u{F0B7}&gt;</a>");
    }

    #[test]
    fn elements_with_nothing_in_them_can_be_taken_back() {
        let mut xml = Xml::default();
        xml.open("a").open("b").open("c").close_or_drop().close_or_drop().open("d").attr("e", 1).close_or_drop();
        assert_eq!(xml.finish(), "<a><d e=\"1\"/></a>");
    }
}
