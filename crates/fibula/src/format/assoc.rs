//! Strings that go with a document: SttbfAssoc and StwUser (MS-DOC 2.9.276, 2.9.298).

use super::sttb;
use crate::base::{Cursor, Parse};
use crate::model::Variable;

/// An index into the SttbfAssoc.
#[derive(Clone, Copy)]
pub enum Assoc {
    Template = 0x01,
    Title = 0x02,
    Subject = 0x03,
    Keywords = 0x04,
    Author = 0x06,
    LastRevisedBy = 0x07,
    DataSource = 0x08,
    HeaderDocument = 0x09,
    WritePassword = 0x11,
}

/// The names of the variables that hold the signature of the macros, which is not text.
pub const SIGNATURE_VARIABLES: [&str; 3] = ["Sign", "SigAgile", "SigV3"];

/// The most characters in a string of the SttbfAssoc.
pub const LONGEST_STRING: usize = 255;

/// An SttbfAssoc.
pub fn to_bytes<'a>(given: impl IntoIterator<Item = (Assoc, &'a str)>) -> Vec<u8> {
    let mut strings = [""; Assoc::WritePassword as usize + 1];
    given.into_iter().for_each(|(index, text)| strings[index as usize] = text);
    sttb::to_bytes(strings.map(|text| (text, &[][..])))
}

/// No variables are no bytes.
pub fn stw_user_to_bytes(variables: &[Variable]) -> Vec<u8> {
    const UNUSED_EXTRA: &[u8] = &[0; 4];
    if variables.is_empty() {
        return Vec::new();
    }
    let mut out = sttb::to_bytes(variables.iter().map(|variable| (variable.name.as_str(), UNUSED_EXTRA)));
    variables.iter().for_each(|variable| sttb::push_xst(&mut out, &variable.value));
    out
}

/// The variables that are text.
pub fn variables(bytes: &[u8]) -> Parse<Vec<Variable>> {
    let mut variables = stw_user(bytes)?;
    variables.retain(|variable| !SIGNATURE_VARIABLES.contains(&variable.name.as_str()));
    Ok(variables)
}

pub fn stw_user(bytes: &[u8]) -> Parse<Vec<Variable>> {
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let mut cursor = Cursor::new(bytes);
    let (_f_extend, count, extra_size) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
    let mut names = Vec::new();
    for _ in 0..count {
        names.push(cursor.counted_utf16()?);
        cursor.skip(extra_size.into())?;
    }
    names.into_iter().map(|name| Ok(Variable { name, value: cursor.counted_utf16()? })).collect()
}
