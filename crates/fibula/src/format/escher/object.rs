//! What the storage of an embedded object says about it (MS-DOC 2.1.4, MS-OLEDS 2.3.8).

use super::strings::{sized, terminated_ansi};
use crate::base::{Cursor, Parse, Storage, Stream};
use crate::model::EmbeddedObject;

const COMP_OBJ: &str = "\u{1}CompObj";
const COMP_OBJ_HEADER_SIZE: usize = 28;
/// More than the names in a CompObj stream take.
const COMP_OBJ_LARGEST: usize = 2048;
/// The lengths that mean that the number of a standard clipboard format follows.
const STANDARD_FORMAT_MARKERS: [u32; 2] = [0xFFFF_FFFF, 0xFFFF_FFFE];

const OBJ_INFO: &str = "\u{3}ObjInfo";
// ODTPersist1 (MS-DOC 2.9.166).
const F_LINK: u16 = 0x0010;
const F_ICON: u16 = 0x0040;
const F_MANUAL: u16 = 0x0100;
const F_OCX: u16 = 0x1000;

/// Programs by the first field of their class id, which is enough to tell them apart.
const PROGRAMS: [(u32, &str); 23] = [
    (0x0002_0810, "Excel.Sheet.5"),
    (0x0002_0811, "Excel.Chart.5"),
    (0x0002_0803, "MSGraph.Chart.8"),
    (0x0002_0820, "Excel.Sheet.8"),
    (0x0002_0821, "Excel.Chart.8"),
    (0x0002_0830, "Excel.Sheet.12"),
    (0x0002_0900, "Word.Document.6"),
    (0x0002_0901, "Word.Picture.6"),
    (0x0002_0906, "Word.Document.8"),
    (0x0002_0907, "Word.Picture.8"),
    (0x0002_1700, "Equation.2"),
    (0x0002_1A14, "Visio.Drawing.11"),
    (0x0002_CE02, "Equation.3"),
    (0x0002_CE03, "Equation.DSMT4"),
    (0x0003_000A, "PBrush"),
    (0x0003_000B, "Equation"),
    (0x0003_000C, "Package"),
    (0x6481_8D10, "PowerPoint.Show.8"),
    (0x6481_8D11, "PowerPoint.Slide.8"),
    (0x73FD_DC80, "WordPad.Document.1"),
    (0xB801_CA65, "AcroExch.Document"),
    (0xCF4F_55F4, "PowerPoint.Show.12"),
    (0xF475_4C9B, "Word.Document.12"),
];

/// The id of the object that a storage of the ObjectPool holds.
pub fn id(storage: &Storage) -> Option<u32> {
    // Writers differ on whether it is signed.
    storage.name.strip_prefix('_')?.parse::<i64>().ok().map(|id| id as u32)
}

pub fn parse(storage: &Storage) -> EmbeddedObject {
    let start = |name, len| storage.stream(name).map(|stream| stream.get_up_to(0, len)).unwrap_or_default();
    let named = prog_id(&start(COMP_OBJ, COMP_OBJ_LARGEST)).ok().filter(|name| !name.is_empty());
    let by_class = || PROGRAMS.iter().find(|(class, _)| storage.class_id.starts_with(&class.to_le_bytes()));
    let flags = Cursor::new(&start(OBJ_INFO, size_of::<u16>())).u16().unwrap_or(0);
    EmbeddedObject {
        program: named.or_else(|| by_class().map(|&(_, name)| name.into())).unwrap_or_default(),
        is_link: flags & F_LINK != 0,
        manual_update: flags & F_LINK != 0 && flags & F_MANUAL != 0,
        shown_as_icon: flags & F_ICON != 0,
        is_control: flags & F_OCX != 0,
        storage: storage.clone(),
    }
}

/// The storage of an object for the ObjectPool. One from elsewhere gets the stream that Word describes it in.
pub fn to_storage(object: &EmbeddedObject, object_id: u32) -> Storage {
    const CF_METAFILE: u16 = 3;
    let mut storage = object.storage.clone();
    if id(&storage).is_none() && storage.stream(OBJ_INFO).is_none() {
        let flags = [
            (object.is_link, F_LINK),
            (object.manual_update, F_MANUAL),
            (object.shown_as_icon, F_ICON),
            (object.is_control, F_OCX),
        ];
        let flags = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum();
        let data = [flags, CF_METAFILE, 0].map(u16::to_le_bytes).concat().into();
        storage.streams.push(Stream { name: OBJ_INFO.into(), data });
    }
    if id(&storage) != Some(object_id) {
        storage.name = format!("_{object_id}");
    }
    storage
}

fn prog_id(comp_obj: &[u8]) -> Parse<String> {
    let mut cursor = Cursor::at(comp_obj, COMP_OBJ_HEADER_SIZE)?;
    let _user_type = sized(&mut cursor)?;
    let marker = cursor.u32()?;
    cursor.skip(if STANDARD_FORMAT_MARKERS.contains(&marker) { size_of::<u32>() } else { marker as usize })?;
    sized(&mut cursor).map(terminated_ansi)
}
