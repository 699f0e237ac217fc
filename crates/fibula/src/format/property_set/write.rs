//! Property sets as bytes.

use super::{BYTE_ORDER, Value, ids};

/// Windows, version 6.1.
const SYSTEM_IDENTIFIER: u32 = 0x0002_0106;
const WESTERN: u16 = 1252;
const UTF_8: u16 = 65001;

/// A set to be written.
pub struct NewSet<'a> {
    pub fmtid: [u8; 16],
    pub properties: Vec<(u32, Value<'a>)>,
    pub dictionary: Vec<(u32, &'a str)>,
}

/// A PropertySetStream.
pub fn stream_to_bytes(sets: &[NewSet]) -> Vec<u8> {
    let (version, clsid) = (0_u16, [0; 16]);
    let mut out = [BYTE_ORDER, version].map(u16::to_le_bytes).concat();
    out.extend(SYSTEM_IDENTIFIER.to_le_bytes());
    out.extend(clsid);
    out.extend((sets.len() as u32).to_le_bytes());
    let start = out.len() + sets.len() * (size_of_val(&clsid) + size_of::<u32>());
    let mut bodies = Vec::new();
    for set in sets {
        out.extend(set.fmtid);
        out.extend(((start + bodies.len()) as u32).to_le_bytes());
        bodies.extend(set.to_bytes());
    }
    [out, bodies].concat()
}

impl NewSet<'_> {
    fn to_bytes(&self) -> Vec<u8> {
        const PAIR_SIZE: usize = 2 * size_of::<u32>();
        let (mut places, mut values) = (Vec::new(), Vec::new());
        if !self.dictionary.is_empty() {
            places.push((ids::DICTIONARY, 0));
            values.extend((self.dictionary.len() as u32).to_le_bytes());
            for (id, name) in &self.dictionary {
                values.extend([*id, name.len() as u32 + 1].map(u32::to_le_bytes).as_flattened());
                values.extend(name.bytes().chain([0]));
            }
            pad(&mut values);
        }
        // The text is the same in both code pages when it is ASCII, and more programs know the first.
        let is_ascii = self.dictionary.iter().all(|(_, name)| name.is_ascii())
            && self.properties.iter().all(|(_, value)| value.is_ascii());
        places.push((ids::CODEPAGE, values.len()));
        super::value::push_codepage(&mut values, if is_ascii { WESTERN } else { UTF_8 });
        for (id, value) in &self.properties {
            places.push((*id, values.len()));
            value.push(&mut values);
        }
        let start = PAIR_SIZE * (1 + places.len());
        let mut head = vec![(start + values.len()) as u32, places.len() as u32];
        head.extend(places.into_iter().flat_map(|(id, offset)| [id, (start + offset) as u32]));
        head.into_iter().flat_map(u32::to_le_bytes).chain(values).collect()
    }
}

pub(super) fn pad(out: &mut Vec<u8>) {
    out.resize(out.len().next_multiple_of(size_of::<u32>()), 0);
}
