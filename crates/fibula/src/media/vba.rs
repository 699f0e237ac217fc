//! The source code of a VBA project (MS-OVBA 2.3.4).

mod compression;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::codepage::Codepage;
use crate::base::{Cursor, Error, ErrorKind, Malformed, Parse, Result, Storage, WarningKind, Warnings};

const PLACE: &str = "VBA project";

const PROJECT_CODE_PAGE: u16 = 0x0003;
const PROJECT_VERSION: u16 = 0x0009;
const DIR_TERMINATOR: u16 = 0x0010;
const MODULE_NAME: u16 = 0x0019;
const MODULE_STREAM_NAME: u16 = 0x001A;
const MODULE_TYPE_PROCEDURAL: u16 = 0x0021;
const MODULE_TERMINATOR: u16 = 0x002B;
const MODULE_OFFSET: u16 = 0x0031;
const MODULE_STREAM_NAME_UNICODE: u16 = 0x0032;
const MODULE_NAME_UNICODE: u16 = 0x0047;

#[derive(Debug, PartialEq)]
pub struct Module {
    /// Untrusted.
    pub name: String,
    /// As the VBA editor would export it.
    pub extension: &'static str,
    pub source: String,
}

#[derive(Default)]
struct Directory {
    codepage: Codepage,
    entries: Vec<Entry>,
}

#[derive(Default)]
struct Entry {
    name: String,
    stream: String,
    offset: usize,
    is_procedural: bool,
}

/// It fails when the project holds more than `most` bytes.
pub fn modules(project: &Storage, most: usize, warnings: &Warnings) -> Result<Vec<Module>> {
    let Some((vba, dir)) = project.storage("VBA").and_then(|vba| Some((vba, vba.stream("dir")?))) else {
        warnings.damaged(PLACE, "has no list of modules; its source is left out");
        return Ok(Vec::new());
    };
    let mut left = most;
    let mut decompress = |container: &[u8], place: &str| {
        let mut bytes = Vec::new();
        warnings.optional(compression::decompress(container, left, &mut bytes), place, "the rest is left out");
        let too_much = || Error::new(ErrorKind::Limit, format!("the macros expand to more than {most} bytes"));
        left = left.checked_sub(bytes.len().max(container.len())).ok_or_else(too_much)?;
        Ok::<_, Error>(bytes)
    };
    let mut directory = Directory::default();
    let parsed = directory.parse(&decompress(&dir.bytes(), PLACE)?, warnings);
    warnings.optional(parsed, PLACE, "later modules are left out");

    let mut streams: FxHashMap<_, _> = vba.streams.iter().map(|it| (it.name.to_uppercase(), &it.data)).collect();
    let forms: FxHashSet<_> = project.storages.iter().map(|designer| designer.name.to_uppercase()).collect();
    let mut modules = Vec::new();
    for Entry { name, stream, offset, is_procedural } in directory.entries {
        let (place, stream) = (format!("VBA module {name}"), stream.to_uppercase());
        let code = streams.remove(&stream).and_then(|data| {
            let start = source_start(&data.bytes(), offset)?;
            if start != offset {
                warnings.damaged(&place, "its source is misplaced, and is found by its first line");
            }
            data.get(start, data.len() - start)
        });
        let Some(code) = warnings.optional(code.ok_or(Malformed("has no source")), &place, "it is left out") else {
            continue;
        };
        let extension = match is_procedural {
            true => "bas",
            false if forms.contains(&stream) => "frm",
            false => "cls",
        };
        let source = directory.codepage.decode(&decompress(&code, &place)?).into_owned();
        modules.push(Module { name, extension, source });
    }
    Ok(modules)
}

/// The stated offset if a container starts there, or else where a compressed `Attribute` line does.
fn source_start(stream: &[u8], stated: usize) -> Option<usize> {
    const FIRST_TOKENS: &[u8] = b"\0Attribut";
    const HEADERS_SIZE: usize = 3;
    let starts_container = |&at: &usize| stream.get(at) == Some(&compression::SIGNATURE);
    let mut found = memchr::memmem::find_iter(stream, FIRST_TOKENS).filter_map(|at| at.checked_sub(HEADERS_SIZE));
    Some(stated).filter(starts_container).or_else(|| found.find(starts_container))
}

impl Directory {
    fn parse(&mut self, records: &[u8], warnings: &Warnings) -> Parse<()> {
        let (mut cursor, mut entry) = (Cursor::new(records), Entry::default());
        loop {
            let (id, size) = (cursor.u16()?, cursor.u32()? as usize);
            let data = cursor.take(size)?;
            match id {
                PROJECT_CODE_PAGE => {
                    let number = Cursor::new(data).u16()?;
                    self.codepage = Codepage::from_number(number).unwrap_or_else(|| {
                        let message = format_args!("code page {number} is unknown, and is read as Western");
                        warnings.add(WarningKind::Unsupported, PLACE, message);
                        Codepage::WESTERN
                    });
                }
                // Its size leaves out the minor version.
                PROJECT_VERSION => cursor.skip(size_of::<u16>())?,
                MODULE_NAME => entry.name = self.codepage.decode(data).into(),
                MODULE_NAME_UNICODE if size > 0 => entry.name = Codepage::UTF_16.decode(data).into(),
                MODULE_STREAM_NAME => entry.stream = self.codepage.decode(data).into(),
                MODULE_STREAM_NAME_UNICODE if size > 0 => entry.stream = Codepage::UTF_16.decode(data).into(),
                MODULE_OFFSET => entry.offset = Cursor::new(data).u32()? as usize,
                MODULE_TYPE_PROCEDURAL => entry.is_procedural = true,
                MODULE_TERMINATOR if !entry.stream.is_empty() => self.entries.push(std::mem::take(&mut entry)),
                DIR_TERMINATOR => return Ok(()),
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Stream;

    fn chunk(is_compressed: bool, data: &[u8]) -> Vec<u8> {
        let header = (data.len() as u16 - 1) | if is_compressed { 0xB000 } else { 0x3000 };
        [&[1][..], &header.to_le_bytes(), data].concat()
    }

    /// One module in code page 1251, whose source follows two bytes of cache.
    fn read(tokens: &[u8], most: usize) -> Result<(Vec<Module>, usize)> {
        let record = |id: u16, data: &[u8]| [&id.to_le_bytes()[..], &(data.len() as u32).to_le_bytes(), data].concat();
        let dir = [
            record(PROJECT_CODE_PAGE, &1251_u16.to_le_bytes()),
            record(PROJECT_VERSION, &[0; 4]),
            vec![0; 2],
            record(MODULE_NAME, b"\xC4\xE0"),
            record(MODULE_STREAM_NAME, b"code"),
            record(MODULE_OFFSET, &[2, 0, 0, 0]),
            record(MODULE_TYPE_PROCEDURAL, b""),
            record(MODULE_TERMINATOR, b""),
            record(DIR_TERMINATOR, b""),
        ];
        let streams = vec![
            Stream { name: "dir".into(), data: chunk(false, &dir.concat()).into() },
            Stream { name: "Code".into(), data: [vec![9, 9], chunk(true, tokens)].concat().into() },
        ];
        let storages = vec![Storage { name: "VBA".into(), streams, ..Storage::default() }];
        let warnings = Warnings::default();
        let project = Storage { storages, ..Storage::default() };
        crate::fuzzing::seeds::keep_storage("vba", &project);
        let modules = modules(&project, most, &warnings)?;
        Ok((modules, warnings.into_vec().len()))
    }

    #[test]
    fn source_is_decompressed_and_decoded_in_the_code_page_of_the_project() {
        let module = Module { name: "Да".into(), extension: "bas", source: "яaяaяa".into() };
        assert_eq!(read(b"\x04\xFFa\x01\x10", 1000).unwrap(), (vec![module], 0));
    }

    #[test]
    fn a_copy_from_before_the_start_costs_the_rest_of_the_module() {
        let (modules, warnings) = read(b"\x04ab\x01\x20", 1000).unwrap();
        assert_eq!((modules[0].source.as_str(), warnings), ("ab", 1));
    }

    #[test]
    fn misplaced_source_is_found_by_its_first_line() {
        let stream = [vec![0; 5], chunk(true, b"\0Attribut\0e")].concat();
        assert_eq!([0, 5, 999].map(|stated| source_start(&stream, stated)), [Some(5); 3]);
        assert_eq!(source_start(&stream[..8], 0), None);
    }

    #[test]
    fn source_that_expands_past_the_limit_is_an_error() {
        assert_eq!(read(b"\x02a\x00\x0F", 1000).unwrap_err().kind(), ErrorKind::Limit);
    }
}
