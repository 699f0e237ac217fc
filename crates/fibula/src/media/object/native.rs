//! The data of OLE 1 objects (MS-OLEDS 2.3.6), above all the files that Packager wraps.

use super::{BMP_SIGNATURE, ObjectFile, whole_file};
use crate::base::codepage::Codepage;
use crate::base::{Blob, Cursor, Limits, Malformed, Parse, Storage, Warnings};

const STREAM: &str = "\u{1}Ole10Native";
const PACKAGER_CLASS: [u8; 4] = 0x0003_000C_u32.to_le_bytes();
const PACKAGE_SIGNATURE: u16 = 2;
/// The other kinds are links and command lines.
const EMBEDDED_FILE: u16 = 3;

pub(super) fn file(storage: &Storage, codepage: Codepage, limits: &Limits, warnings: &Warnings) -> Option<ObjectFile> {
    let stream = storage.stream(STREAM)?;
    let stated = Cursor::new(&stream.get_up_to(0, size_of::<u32>())).u32().ok()? as usize;
    let data = stream.slice(size_of::<u32>(), stated.min(stream.len() - size_of::<u32>()))?;
    let packaged = packaged(&data, codepage);
    let packaged = match storage.class_id.starts_with(&PACKAGER_CLASS) {
        true => warnings.optional(packaged, "packaged file", "it is written as a compound file"),
        false => packaged.ok(),
    };
    packaged.flatten().or_else(|| whole_file(&without_padding(data), limits))
}

/// Paintbrush pads its bitmap, and some readers refuse one that is longer than its header says.
fn without_padding(data: Blob) -> Blob {
    const ALIGNMENT: usize = 32;
    let header = data.get_up_to(0, size_of::<u64>());
    let stated = header.strip_prefix(BMP_SIGNATURE).and_then(|rest| Cursor::new(rest).u32().ok());
    let size = stated.map(|size| size as usize).filter(|size| size.abs_diff(data.len()) <= ALIGNMENT);
    size.and_then(|size| data.slice(0, size)).unwrap_or_else(|| data.clone())
}

fn packaged(native: &Blob, codepage: Codepage) -> Parse<Option<ObjectFile>> {
    let bytes = native.bytes();
    let mut cursor = Cursor::new(&bytes);
    if cursor.u16()? != PACKAGE_SIGNATURE {
        return Err(Malformed("has an unknown form"));
    }
    let (label, icon_path) = (terminated(&mut cursor)?, terminated(&mut cursor)?);
    let (_icon_index, kind) = (cursor.u16()?, cursor.u16()?);
    if kind != EMBEDDED_FILE {
        return Ok(None);
    }
    let path_size = cursor.u32()? as usize;
    let path = terminated(&mut Cursor::new(cursor.take(path_size)?)).unwrap_or(icon_path);
    let size = cursor.u32()? as usize;
    let data = native.slice(cursor.position(), size).ok_or(Malformed::TRUNCATED)?;
    cursor.skip(size)?;
    // Newer versions repeat the names in Unicode.
    let (path, label) = match (wide(&mut cursor), wide(&mut cursor)) {
        (Ok(path), Ok(label)) if !path.is_empty() => (path, label),
        _ => (codepage.decode(path).into_owned(), codepage.decode(label).into_owned()),
    };
    // The label is the file's name unless the user changed it; the path is often that of a renamed copy.
    let ending = |name: &str| name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let name = if ending(&path).is_none_or(|of_path| Some(of_path) == ending(&label)) { label } else { path };
    Ok(Some(ObjectFile { name: Some(name), extension: "bin", data }))
}

fn terminated<'a>(cursor: &mut Cursor<'a>) -> Parse<&'a [u8]> {
    let text = cursor.take(memchr::memchr(0, cursor.rest()).ok_or(Malformed::TRUNCATED)?)?;
    cursor.skip(1)?;
    Ok(text)
}

fn wide(cursor: &mut Cursor) -> Parse<String> {
    let units = cursor.u32()? as usize;
    Ok(Codepage::UTF_16.decode(cursor.take(units.saturating_mul(size_of::<u16>()))?).into_owned())
}
