//! Assembles small Word 97 files byte by byte, for what no program at hand can write.

use crate::container::testing::compound;
use crate::format::Pair;
use crate::format::fib::Part;
use crate::format::fkp::PAGE_SIZE;

/// As many as Word 2003 has.
const PAIRS: u8 = 0xA4;
/// Two more words, of which the first is the nFib of Word 97.
const CSW_NEW: &[u8] = &[2, 0, 0xC1, 0, 0, 0];

pub const BOLD: &[u8] = &[0x35, 0x08, 1];
pub const SPECIAL: &[u8] = &[0x55, 0x08, 1];
pub const DELETED: &[u8] = &[0x00, 0x08, 1];
pub const CENTERED: &[u8] = &[0x61, 0x24, 1];
pub const IN_TABLE: &[u8] = &[0x16, 0x24, 1];
/// sprmPFInTable and sprmPFTtp.
pub const ROW_END: &[u8] = &[0x16, 0x24, 1, 0x17, 0x24, 1];

/// A piece with its own formatting: `chpx` for its characters, and `papx` for the paragraphs that end in it.
#[derive(Clone, Default)]
pub struct TestPiece {
    pub bytes: Vec<u8>,
    pub is_wide: bool,
    pub chpx: Vec<u8>,
    pub papx: Vec<u8>,
    pub prm: u16,
}

pub fn narrow(text: &str) -> TestPiece {
    TestPiece { bytes: encoding_rs::WINDOWS_1252.encode(text).0.into(), ..TestPiece::default() }
}

pub fn wide(units: impl IntoIterator<Item = u16>) -> TestPiece {
    TestPiece { bytes: units.into_iter().flat_map(u16::to_le_bytes).collect(), is_wide: true, ..TestPiece::default() }
}

impl TestPiece {
    pub fn chpx(self, chpx: &[u8]) -> Self {
        Self { chpx: chpx.into(), ..self }
    }

    pub fn papx(self, papx: &[u8]) -> Self {
        Self { papx: papx.into(), ..self }
    }

    pub fn prm(self, prm: u16) -> Self {
        Self { prm, ..self }
    }

    fn characters(&self) -> u32 {
        self.bytes.len() as u32 >> u32::from(self.is_wide)
    }
}

/// The pieces are stored last first, as a fast save may leave them.
#[derive(Clone, Default)]
pub struct TestFile {
    pub pieces: Vec<TestPiece>,
    /// The length of each part but the body, which gets the rest.
    pub parts: Vec<(Part, u32)>,
    /// What the FIB claims, if that is not what the pieces hold.
    pub body_length: Option<u32>,
    pub piece_grpprls: Vec<Vec<u8>>,
    pub structures: Vec<(Pair, Vec<u8>)>,
    pub data: Vec<u8>,
}

pub fn plc(positions: &[u32], data: &[u8]) -> Vec<u8> {
    positions.iter().flat_map(|position| position.to_le_bytes()).chain(data.iter().copied()).collect()
}

pub fn xst(text: &str) -> Vec<u8> {
    std::iter::once(text.encode_utf16().count() as u16).chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

pub fn sttb(strings: &[&str]) -> Vec<u8> {
    let header = [0xFFFF, strings.len() as u16, 0].into_iter().flat_map(u16::to_le_bytes);
    header.chain(strings.iter().flat_map(|text| xst(text))).collect()
}

impl TestFile {
    pub fn new(pieces: impl Into<Vec<TestPiece>>) -> Self {
        Self { pieces: pieces.into(), ..Self::default() }
    }

    pub fn part(mut self, part: Part, length: u32) -> Self {
        self.parts.push((part, length));
        self
    }

    pub fn structure(mut self, pair: Pair, bytes: Vec<u8>) -> Self {
        self.structures.push((pair, bytes));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut main = vec![0; 3 * PAGE_SIZE];
        let mut bounds = vec![main.len() as u32];
        for piece in self.pieces.iter().rev() {
            main.extend(&piece.bytes);
            bounds.push(main.len() as u32);
        }
        main.resize(main.len().next_multiple_of(PAGE_SIZE), 0);
        let mut bin_table = |page: fn(&TestPiece, &[u32]) -> Vec<u8>| {
            let mut numbers = Vec::new();
            for (piece, fcs) in self.pieces.iter().rev().zip(bounds.windows(2)) {
                numbers.extend(((main.len() / PAGE_SIZE) as u32).to_le_bytes());
                main.extend(page(piece, fcs));
            }
            plc(&bounds, &numbers)
        };
        let mut structures = vec![
            (Pair::PlcfBteChpx, bin_table(|piece, fcs| page(fcs, &[&[piece.chpx.len() as u8], &piece.chpx]))),
            (Pair::PlcfBtePapx, bin_table(|piece, fcs| page(fcs, &[&papx_size(&piece.papx), &[0, 0], &piece.papx]))),
            (Pair::Clx, self.clx(&bounds)),
        ];
        structures.extend(self.structures.iter().cloned());
        let (mut table, mut pairs) = (Vec::new(), [[0u32; 2]; PAIRS as usize]);
        for (pair, bytes) in structures {
            pairs[pair as usize] = [table.len() as u32, bytes.len() as u32];
            table.extend(bytes);
        }
        let fib = self.fib(pairs.as_flattened(), main.len() as u32);
        main[..fib.len()].copy_from_slice(&fib);
        compound(&[("WordDocument", &main[..]), ("0Table", &table[..]), ("Data", &self.data[..])])
    }

    fn clx(&self, stored_bounds: &[u32]) -> Vec<u8> {
        let (mut cps, mut pcds) = (vec![0], Vec::new());
        for (piece, &fc) in self.pieces.iter().zip(stored_bounds.iter().rev().skip(1)) {
            cps.push(cps[cps.len() - 1] + piece.characters());
            let fc = if piece.is_wide { fc } else { (2 * fc) | (1 << 30) };
            pcds.extend([&[0, 0][..], &fc.to_le_bytes(), &piece.prm.to_le_bytes()].concat());
        }
        let table = plc(&cps, &pcds);
        let prcs = self.piece_grpprls.iter().flat_map(|grpprl| [&[1, grpprl.len() as u8, 0][..], grpprl].concat());
        prcs.chain([2]).chain((table.len() as u32).to_le_bytes()).chain(table).collect()
    }

    fn fib(&self, pairs: &[u32], cb_mac: u32) -> Vec<u8> {
        let mut longs = [0u32; 22];
        longs[0] = cb_mac;
        let lengths = &mut longs[3..];
        lengths[Part::Main as usize] = self.body_length.unwrap_or(self.pieces.iter().map(TestPiece::characters).sum());
        for &(part, length) in &self.parts {
            lengths[part as usize] = length;
            lengths[Part::Main as usize] -= length;
        }
        let mut base = [0; 32];
        base[..4].copy_from_slice(&[0xEC, 0xA5, 0xC1, 0]);
        [&base[..], &[14, 0], &[0; 28], &[22, 0], &plc(&longs, &[]), &[PAIRS, 0], &plc(pairs, &[]), CSW_NEW].concat()
    }
}

/// A formatting page of one run.
fn page(fcs: &[u32], properties: &[&[u8]]) -> Vec<u8> {
    const PROPERTIES_AT: u8 = 32;
    let mut page = plc(fcs, &[PROPERTIES_AT / 2]);
    page.resize(PROPERTIES_AT.into(), 0);
    page.extend(properties.concat());
    page.resize(PAGE_SIZE - 1, 0);
    page.push(1);
    page
}

fn papx_size(grpprl: &[u8]) -> Vec<u8> {
    let size = 2 + grpprl.len() as u8;
    if size % 2 == 1 { vec![size.div_ceil(2)] } else { vec![0, size / 2] }
}
