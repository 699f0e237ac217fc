//! The data that a field keeps in the Data stream, and that of form fields above all (MS-DOC 2.9.158, 2.9.78).

use super::sprm::{field, flags};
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

const TYPE_DROP_DOWN: u16 = 2;
const F_HAS_LIST_BOX: u16 = 0x8000;
const NIL_PICF_SIZE: u16 = 0x44;
const MOST_ENTRIES: usize = 25;
const LARGEST_CCH: u16 = 0x7FFF;
/// In half points.
const CHECK_BOX_SIZES: (u16, u16) = (2, 3168);
const USUAL_CHECK_BOX_SIZE: u16 = 20;
// The longest strings, in UTF-16 code units.
const LONGEST_NAME: usize = 20;
const LONGEST_TEXT: usize = 255;
const LONGEST_FORMAT: usize = 64;
const LONGEST_STATUS: usize = 138;
const LONGEST_MACRO: usize = 32;

/// A NilPICFAndBinData.
pub fn wrap(binary: &[u8]) -> Vec<u8> {
    let mut out = (u32::from(NIL_PICF_SIZE) + binary.len() as u32).to_le_bytes().to_vec();
    out.extend(NIL_PICF_SIZE.to_le_bytes());
    out.resize(NIL_PICF_SIZE.into(), 0);
    out.extend(binary);
    out
}

/// An FFData. Strings and the list of entries are cut to its limits, which [`fits`] tells of.
pub fn to_bytes(form: &FormField) -> Vec<u8> {
    let (mut cch, mut hps, mut text_format, mut default_bytes, mut list) = (0, 0, "", Vec::new(), Vec::new());
    let control = match &form.control {
        FormControl::Text { kind, default, format, max_length } => {
            (cch, text_format) = (LARGEST_CCH.min(*max_length), format);
            sttb::push_xstz(&mut default_bytes, sttb::prefix(default, LONGEST_TEXT));
            TYPE_TEXT | field(kind.code(), I_TYPE_TXT)
        }
        FormControl::CheckBox { checked, default, size } => {
            hps = size.unwrap_or(USUAL_CHECK_BOX_SIZE).clamp(CHECK_BOX_SIZES.0, CHECK_BOX_SIZES.1);
            sttb::push_words(&mut default_bytes, [u16::from(*default)]);
            TYPE_CHECK_BOX | field(*checked, I_RES) | field(size.is_some(), I_SIZE)
        }
        FormControl::DropDown { entries, selected, default } => {
            let entries = &entries[..entries.len().min(MOST_ENTRIES)];
            let index = |index: usize| if index < entries.len() { index as u16 } else { 0 };
            sttb::push_words(&mut default_bytes, [index(*default)]);
            list = sttb::to_bytes(entries.iter().map(|entry| (entry.as_str(), &[][..])));
            TYPE_DROP_DOWN | field(index(*selected), I_RES) | F_HAS_LIST_BOX
        }
    };
    let is_own = |hint: &FormHint| !hint.is_auto_text && !hint.text.is_empty();
    let others = flags([
        (is_own(&form.help), F_OWN_HELP),
        (is_own(&form.status), F_OWN_STAT),
        (form.disabled, F_PROT),
        (form.calculate_on_exit, F_RECALC),
    ]);
    let mut out = VERSION.to_le_bytes().to_vec();
    sttb::push_words(&mut out, [control | others, cch, hps]);
    sttb::push_xstz(&mut out, sttb::prefix(&form.name, LONGEST_NAME));
    out.extend(default_bytes);
    for (text, longest) in [(text_format, LONGEST_FORMAT)].into_iter().chain(hints_and_macros(form)) {
        sttb::push_xstz(&mut out, sttb::prefix(text, longest));
    }
    out.extend(list);
    out
}

/// Whether an FFData holds all of the field.
pub fn fits(form: &FormField) -> bool {
    let is_short = |(text, longest): (&str, usize)| text.encode_utf16().count() <= longest;
    let control_fits = match &form.control {
        FormControl::Text { default, format, .. } => {
            is_short((default, LONGEST_TEXT)) && is_short((format, LONGEST_FORMAT))
        }
        FormControl::CheckBox { .. } => true,
        FormControl::DropDown { entries, .. } => entries.len() <= MOST_ENTRIES,
    };
    control_fits && is_short((&form.name, LONGEST_NAME)) && hints_and_macros(form).into_iter().all(is_short)
}

/// In the order of the file, each with its limit.
fn hints_and_macros(form: &FormField) -> [(&str, usize); 4] {
    [
        (&form.help.text, LONGEST_TEXT),
        (&form.status.text, LONGEST_STATUS),
        (&form.entry_macro, LONGEST_MACRO),
        (&form.exit_macro, LONGEST_MACRO),
    ]
}
