//! Reads MTEF, the format of Equation Editor and MathType, in versions 1 to 5.

mod settings;

use super::line::{Face, Line};
use super::templates::{self, Template};
use super::tree::{Alignment, Equation, Node, Row, Space};
use crate::base::symbol::SymbolFont;
use crate::base::{Blob, Cursor, Malformed, Parse};

/// A page full of mathematics takes a tenth of this.
const LARGEST: usize = 1 << 16;
/// A template and its slot are a level each.
const DEEPEST: usize = 64;
/// Some files fill the data up to a multiple of four bytes with rubbish.
const LONGEST_PADDING: usize = 3;
const MOST_EMBELLISHMENTS: usize = 4;

const END: u8 = 0;
const LINE: u8 = 1;
const CHAR: u8 = 2;
const TMPL: u8 = 3;
const PILE: u8 = 4;
const MATRIX: u8 = 5;
const EMBELL: u8 = 6;
const RULER: u8 = 7;
const FULL: u8 = 10;
const SUB: u8 = 11;

const OPT_NUDGE: u8 = 0x08;
const OPT_LINE_NULL: u8 = 0x01;
const OPT_LP_RULER: u8 = 0x02;
const OPT_LINE_LSPACE: u8 = 0x04;
const OPT_CHAR_EMBELL: u8 = 0x01;
const OPT_CHAR_ENC_CHAR_8: u8 = 0x04;
const OPT_CHAR_ENC_CHAR_16: u8 = 0x10;
const OPT_CHAR_ENC_NO_MTCODE: u8 = 0x20;
/// Before version 5.
const XF_EMBELL: u8 = 0x02;

const FN_TEXT: i32 = 1;
const FN_FUNCTION: i32 = 2;
const FN_LCGREEK: i32 = 4;
const FN_SYMBOL: i32 = 6;
const FN_VECTOR: i32 = 7;
const FN_MTEXTRA: i32 = 11;
const FN_TEXT_FE: i32 = 12;
const FN_MARKER: i32 = 23;
const FN_SPACE: i32 = 24;

/// What signed bytes are stored with.
const BIAS: u8 = 128;
/// In place of a byte, it says that 16 bits follow.
const WIDE: u8 = 255;

/// Reads an "Equation Native" stream.
pub fn read(stream: &Blob) -> Parse<Equation> {
    let bytes = stream.get_up_to(0, LARGEST);
    // EQNOLEFILEHDR: its own length, a version, a clipboard format and the length of the data.
    let mut header = Cursor::new(&bytes);
    let start = header.u16()?;
    header.skip(size_of::<u32>() + size_of::<u16>())?;
    let length = header.u32()? as usize;
    let data = Cursor::at(&bytes, start.into())?.rest();
    let data = data.get(..length).filter(|data| !data.is_empty()).unwrap_or(data);
    let read = |widths| Reader::new(data, widths)?.equation();
    match data.first() {
        Some(1 | 2 | 101) => read(Widths::Bytes),
        // Its specification gives characters no width.
        Some(4) => read(Widths::Bytes).or_else(|_| read(Widths::WideCharacters)),
        Some(3) => read(Widths::Words).or_else(|fault| read(Widths::WideCharacters).or(Err(fault))),
        Some(5) => read(Widths::WideCharacters),
        _ => Err(Malformed("is of an unknown version")),
    }
    .map_err(|fault| if length > LARGEST && stream.len() > LARGEST { Malformed("is too large") } else { fault })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Widths {
    /// A character is one byte, in the encoding of its font.
    Bytes,
    WideCharacters,
    /// Equation Editor 3 gives embellishments 16 bits too, which the specification does not say.
    Words,
}

enum Object {
    /// A line, a pile or a matrix.
    Slot(Row),
    Character(Character),
    Template {
        template: Template,
        is_small: bool,
    },
    Embellishment(u8),
}

struct Character {
    typeface: i32,
    code: u16,
    /// `None` where Unicode lacks it.
    shown: Option<char>,
    is_small: bool,
    is_raised: bool,
    embellishments: Vec<u8>,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    is_version_5: bool,
    widths: Widths,
    encoding: &'static encoding_rs::Encoding,
    /// The explicit typefaces before version 5, by their number.
    symbol_fonts: [Option<SymbolFont>; 256],
    /// The last typesize record.
    size: u8,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn new(data: &'a [u8], widths: Widths) -> Parse<Self> {
        let mut cursor = Cursor::new(data);
        let version = cursor.u8()?;
        let is_mac = if matches!(version, 1 | 101) { version == 1 } else { cursor.array::<4>()?[0] == 0 };
        let encoding = if is_mac { encoding_rs::MACINTOSH } else { encoding_rs::WINDOWS_1252 };
        let (is_version_5, symbol_fonts) = (version == 5, [None; 256]);
        let mut reader = Self { cursor, is_version_5, widths, encoding, symbol_fonts, size: FULL, depth: 0 };
        if is_version_5 {
            // The application key and the equation options.
            reader.name()?;
            reader.cursor.skip(1)?;
        }
        Ok(reader)
    }

    fn equation(mut self) -> Parse<Equation> {
        let row = row(self.objects()?)?;
        // Values read with the wrong width end it early.
        let padding = if self.widths == Widths::Bytes { 0 } else { LONGEST_PADDING };
        if self.cursor.rest().iter().rev().skip(padding).any(|&byte| byte != END) {
            return Err(Malformed("goes on after its end"));
        }
        Ok(Equation(row))
    }

    fn name(&mut self) -> Parse<&'a [u8]> {
        let name = self.cursor.take(memchr::memchr(0, self.cursor.rest()).ok_or(Malformed::TRUNCATED)?)?;
        self.cursor.skip(1).map(|()| name)
    }

    fn unsigned(&mut self) -> Parse<u16> {
        match self.cursor.u8()? {
            WIDE => self.cursor.u16(),
            byte => Ok(byte.into()),
        }
    }

    /// An object list, with its END record.
    fn objects(&mut self) -> Parse<Vec<Object>> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Malformed("is nested too deeply"));
        }
        let mut objects = Vec::new();
        loop {
            let tag = self.cursor.u8()?;
            let (kind, options) = match tag {
                _ if !self.is_version_5 => (tag & 0x0F, tag >> 4),
                LINE..=EMBELL => (tag, self.cursor.u8()?),
                _ => (tag, 0),
            };
            match kind {
                END => break,
                LINE..=EMBELL => objects.push(self.object(kind, options)?),
                _ => self.setting(kind)?,
            }
        }
        self.depth -= 1;
        Ok(objects)
    }

    fn object(&mut self, kind: u8, options: u8) -> Parse<Object> {
        let drop = if options & OPT_NUDGE != 0 { self.nudge()? } else { 0 };
        Ok(match kind {
            LINE => {
                self.cursor.skip(if options & OPT_LINE_LSPACE != 0 { size_of::<u16>() } else { 0 })?;
                self.optional_ruler(options)?;
                Object::Slot(if options & OPT_LINE_NULL != 0 { Row::new() } else { row(self.objects()?)? })
            }
            CHAR => Object::Character(self.character(options, drop < 0)?),
            TMPL => Object::Template { is_small: self.size == SUB, template: self.template()? },
            PILE => {
                let [halign, _valign] = self.cursor.array()?;
                self.optional_ruler(options)?;
                let mut lines = slots(self.objects()?);
                lines.retain(|line| !line.is_empty());
                Object::Slot(table(lines, 1, halign))
            }
            MATRIX => {
                const PARTITIONS_PER_BYTE: usize = 4;
                let [_valign, h_just, _v_just, rows, cols] = self.cursor.array()?;
                for count in [rows, cols] {
                    self.cursor.skip((usize::from(count) + 1).div_ceil(PARTITIONS_PER_BYTE))?;
                }
                // Equation Editor counts this alignment from 0.
                let halign = if self.is_version_5 { h_just } else { h_just.saturating_add(1) };
                Object::Slot(table(slots(self.objects()?), cols.into(), halign))
            }
            _ if self.widths == Widths::Words => Object::Embellishment(self.cursor.array::<2>()?[0]),
            _ => Object::Embellishment(self.cursor.u8()?),
        })
    }

    /// How far down the author has moved an object.
    fn nudge(&mut self) -> Parse<i16> {
        match self.cursor.array()? {
            [BIAS, BIAS] => self.cursor.i16().and_then(|_dx| self.cursor.i16()),
            [_dx, dy] => Ok(i16::from(dy) - i16::from(BIAS)),
        }
    }

    fn optional_ruler(&mut self, options: u8) -> Parse<()> {
        if options & OPT_LP_RULER == 0 {
            return Ok(());
        }
        // MathType leaves out the record type here, whatever its specification says.
        if !self.is_version_5 || self.cursor.rest().first() == Some(&RULER) {
            self.cursor.skip(1)?;
        }
        self.setting(RULER)
    }

    fn character(&mut self, options: u8, is_raised: bool) -> Parse<Character> {
        let typeface = match self.cursor.u8()? {
            WIDE if self.is_version_5 => i32::from(self.cursor.u16()?) + i32::from(i16::MIN),
            byte => i32::from(byte) - i32::from(BIAS),
        };
        let has = |option| self.is_version_5 && options & option != 0;
        let is_narrow = self.widths == Widths::Bytes;
        let is_position = is_narrow || has(OPT_CHAR_ENC_NO_MTCODE);
        let (has_byte, has_word) = (is_narrow || has(OPT_CHAR_ENC_CHAR_8), has(OPT_CHAR_ENC_CHAR_16));
        let mt_code = (!is_position).then(|| self.cursor.u16()).transpose()?;
        let byte = has_byte.then(|| self.cursor.u8()).transpose()?;
        let word = has_word.then(|| self.cursor.u16()).transpose()?;
        let code = mt_code.or(byte.map(u16::from)).or(word).ok_or(Malformed("has a character without a code"))?;
        let explicit = usize::try_from(-typeface).ok().and_then(|number| *self.symbol_fonts.get(number)?);
        let font = match typeface {
            FN_LCGREEK..=FN_SYMBOL => Some(SymbolFont::Symbol),
            FN_MTEXTRA => Some(SymbolFont::MtExtra),
            _ => explicit,
        };
        let shown = match (font, u8::try_from(code)) {
            (Some(font), Ok(position)) if is_position || explicit.is_some() => font.to_unicode(position),
            (None, Ok(position)) if is_position => self.encoding.decode(&[position]).0.chars().next(),
            // Unicode has since swapped the shapes of the two forms of phi.
            _ if !self.is_version_5 && char::from_u32(code.into()) == Some('φ') => Some('ϕ'),
            _ if !self.is_version_5 && char::from_u32(code.into()) == Some('ϕ') => Some('φ'),
            _ => unicode(code).or_else(|| font?.to_unicode(byte?)),
        };
        let is_small = self.size == SUB;
        let mut embellishments = Vec::new();
        if options & if self.is_version_5 { OPT_CHAR_EMBELL } else { XF_EMBELL } != 0 {
            for object in self.objects()? {
                match object {
                    Object::Embellishment(kind) if embellishments.len() < MOST_EMBELLISHMENTS => {
                        embellishments.push(kind)
                    }
                    _ => return Err(Malformed("has a character with a damaged list of accents")),
                }
            }
        }
        Ok(Character { typeface, code, shown, is_small, is_raised, embellishments })
    }

    fn template(&mut self) -> Parse<Template> {
        const CONTINUES: u8 = 0x80;
        let [selector, first] = self.cursor.array()?;
        let continues = self.is_version_5 && first & CONTINUES != 0;
        let variation = u16::from_le_bytes([first & !CONTINUES, if continues { self.cursor.u8()? } else { 0 }]);
        let _options = self.cursor.u8()?;
        let objects = self.objects()?;
        if !objects.iter().any(|object| matches!(object, Object::Slot(_))) {
            return Err(Malformed("has a template without slots"));
        }
        let sign = objects.iter().find_map(|it| if let Object::Character(it) = it { it.shown } else { None });
        let shape = if self.is_version_5 { templates::shape } else { templates::old_shape }(selector, variation);
        Ok(Template { shape: shape.ok_or(Malformed("has an unknown template"))?, slots: slots(objects), sign })
    }
}

/// MTCode is Unicode, with signs of its own in the private use area.
fn unicode(code: u16) -> Option<char> {
    const MEDIUM_DOT: u16 = 0xE98F;
    match code {
        MEDIUM_DOT => Some('⋅'),
        0xE000..=0xF8FF | 0xFFFE.. => None,
        _ => char::from_u32(code.into()),
    }
}

/// The low byte of the code of a space says how wide it is.
fn space(code: u16) -> Option<Space> {
    match code.to_le_bytes()[0] {
        2 | 3 => Some(Space::Thin),
        4 | b' ' => Some(Space::Word),
        5 | 6 => Some(Space::Wide),
        _ => None,
    }
}

fn slots(objects: Vec<Object>) -> Vec<Row> {
    objects.into_iter().filter_map(|it| if let Object::Slot(row) = it { Some(row) } else { None }).collect()
}

fn table(cells: Vec<Row>, columns: usize, halign: u8) -> Row {
    let alignment = match halign {
        2 => Alignment::Center,
        3 => Alignment::Right,
        _ => Alignment::Left,
    };
    super::tree::table(cells, columns, alignment)
}

fn row(objects: Vec<Object>) -> Parse<Row> {
    let mut line = Line::default();
    let mut objects = objects.into_iter().peekable();
    let is_small = |it: &Object| matches!(it, Object::Character(it) if it.is_small && it.shown.is_some());
    while let Some(object) = objects.next() {
        let is_full_size = matches!(
            object,
            Object::Template { is_small: false, .. } | Object::Character(Character { is_small: false, .. })
        );
        match object {
            Object::Slot(row) => row.into_iter().for_each(|node| line.push_apart(node)),
            Object::Template { template, .. } => template.add_to(&mut line),
            Object::Embellishment(_) => {}
            Object::Character(character) => character.add_to(&mut line)?,
        }
        // Some authors write a script by making its characters small.
        if is_full_size && objects.peek().is_some_and(is_small) {
            let is_raised = matches!(objects.peek(), Some(Object::Character(it)) if it.is_raised);
            let script = row(std::iter::from_fn(|| objects.next_if(is_small)).collect())?;
            line.push(if is_raised { Node::scripts(Row::new(), script) } else { Node::scripts(script, Row::new()) });
        }
    }
    Ok(line.finish())
}

impl Character {
    fn add_to(&self, line: &mut Line) -> Parse<()> {
        let face = match self.typeface {
            FN_MARKER => return Ok(()),
            FN_SPACE => {
                space(self.code).into_iter().for_each(|space| line.push(Node::Space(space)));
                return Ok(());
            }
            FN_TEXT | FN_TEXT_FE => Face::Text,
            FN_FUNCTION => Face::Function,
            FN_VECTOR => Face::Bold,
            _ => Face::Math,
        };
        let shown = self.shown.ok_or(Malformed("has a character that Unicode lacks"))?;
        if self.embellishments.is_empty() {
            line.character(shown, face);
            return Ok(());
        }
        let mut alone = Line::default();
        alone.character(shown, if face == Face::Bold { face } else { Face::Math });
        let embellished =
            self.embellishments.iter().try_fold(alone.finish(), |row, &kind| templates::embellish(row, kind));
        embellished.ok_or(Malformed("has an unknown accent"))?.into_iter().for_each(|node| line.push_apart(node));
        Ok(())
    }
}
