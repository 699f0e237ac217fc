//! The data that a field keeps in the Data stream, and that of form fields above all (MS-DOC 2.9.158, 2.9.78).

use super::sttb;
use crate::base::codepage::Codepage;
use crate::base::{Blob, Cursor, Malformed, Parse};
use crate::model::{FormControl, FormField, FormHint, FormTextKind, Vocabulary};

const VERSION: u32 = u32::MAX;
// FFDataBits (2.9.79).
const I_TYPE: u16 = 0x0003;
const I_RES: u16 = 0x007C;
const F_OWN_HELP: u16 = 0x0080;
const F_OWN_STAT: u16 = 0x0100;
const F_PROT: u16 = 0x0200;
const I_SIZE: u16 = 0x0400;
const I_TYPE_TXT: u16 = 0x3800;
const F_RECALC: u16 = 0x4000;
const TYPE_TEXT: u16 = 0;
const TYPE_CHECK_BOX: u16 = 1;
/// The `iRes` of a control that is still in its default state.
const RESULT_UNDEFINED: u16 = 25;

/// The `binData` of the NilPICFAndBinData at this offset.
pub fn binary_data(data: &Blob, offset: usize) -> Parse<Blob> {
    let header = data.get_up_to(offset, size_of::<u32>() + size_of::<u16>());
    let mut cursor = Cursor::new(&header);
    let (lcb, cb_header) = (cursor.u32()? as usize, usize::from(cursor.u16()?));
    lcb.checked_sub(cb_header).and_then(|size| data.slice(offset + cb_header, size)).ok_or(Malformed::TRUNCATED)
}

/// `word6` is the code page of a file of Word 6, where the version is optional and strings have 8 bits.
pub fn parse(bytes: &[u8], word6: Option<Codepage>) -> Parse<FormField> {
    let versioned = bytes.strip_prefix(&VERSION.to_le_bytes());
    let mut cursor = Cursor::new(versioned.or(word6.map(|_| bytes)).ok_or(Malformed("has an unknown version"))?);
    let xstz = |cursor: &mut Cursor| match word6 {
        Some(codepage) => narrow(cursor, codepage).and_then(|text| cursor.u8().map(|_terminator| text)),
        None => xstz(cursor),
    };
    let (bits, max_length, hps) = (cursor.u16()?, cursor.u16()?, cursor.u16()?);
    let field = |mask: u16| (bits & mask) >> mask.trailing_zeros();
    let name = xstz(&mut cursor)?;
    let (default_text, default) =
        if field(I_TYPE) == TYPE_TEXT { (xstz(&mut cursor)?, 0) } else { (String::new(), cursor.u16()?) };
    let format = xstz(&mut cursor)?;
    let mut hint =
        |own| xstz(&mut cursor).map(|text| FormHint { is_auto_text: field(own) == 0 && !text.is_empty(), text });
    let (help, status) = (hint(F_OWN_HELP)?, hint(F_OWN_STAT)?);
    let (entry_macro, exit_macro) = (xstz(&mut cursor)?, xstz(&mut cursor)?);
    let state = Some(field(I_RES)).filter(|&result| result != RESULT_UNDEFINED).unwrap_or(default);
    let control = match field(I_TYPE) {
        TYPE_TEXT => {
            let kind = FormTextKind::from_code(field(I_TYPE_TXT)).unwrap_or_default();
            FormControl::Text { kind, default: default_text, format, max_length }
        }
        TYPE_CHECK_BOX => FormControl::CheckBox {
            checked: state != 0,
            default: default != 0,
            size: (field(I_SIZE) != 0).then_some(hps),
        },
        _ => FormControl::DropDown {
            entries: word6
                .map_or_else(|| sttb::strings(cursor.rest()), |codepage| narrow_list(cursor.rest(), codepage))?,
            selected: state.into(),
            default: default.into(),
        },
    };
    let (disabled, calculate_on_exit) = (field(F_PROT) != 0, field(F_RECALC) != 0);
    Ok(FormField { name, control, disabled, calculate_on_exit, help, status, entry_macro, exit_macro })
}

/// A counted string with a terminator (2.9.354).
fn xstz(cursor: &mut Cursor) -> Parse<String> {
    let text = cursor.counted_utf16()?;
    cursor.u16().map(|_terminator| text)
}

fn narrow(cursor: &mut Cursor, codepage: Codepage) -> Parse<String> {
    cursor.u8().and_then(|size| cursor.take(size.into())).map(|text| codepage.decode(text).into_owned())
}

/// Strings after the size of them all.
fn narrow_list(bytes: &[u8], codepage: Codepage) -> Parse<Vec<String>> {
    let size = usize::from(Cursor::new(bytes).u16()?).min(bytes.len());
    let mut cursor = Cursor::at(&bytes[..size], size_of::<u16>())?;
    std::iter::from_fn(|| (!cursor.is_empty()).then(|| narrow(&mut cursor, codepage))).collect()
}
