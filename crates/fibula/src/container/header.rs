//! The header of a compound file (MS-CFB 2.2).

use crate::base::{Cursor, Parse};

pub const SIGNATURE: [u8; 8] = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];
pub const MINI_SECTOR_SIZE: usize = 64;
/// Shorter streams live in the mini stream.
pub const MINI_STREAM_CUTOFF: usize = 4096;

const VERSION_3_SECTOR_SIZE: usize = 512;
const VERSION_4_SECTOR_SIZE: usize = 4096;
const DIFAT_LEN: usize = 109;

const LITTLE_ENDIAN: u16 = 0xFFFE;

pub struct Header<'a> {
    pub sector_size: usize,
    /// The version, the byte order and the sizes are as the specification fixes them.
    pub is_standard: bool,
    /// Sectors of the FAT, mini FAT and DIFAT. Not for reading by: writers get them wrong, and the chains say the same.
    pub stated_counts: [u32; 3],
    pub first_directory_sector: u32,
    pub first_mini_fat_sector: u32,
    pub first_difat_sector: u32,
    /// The numbers of the first FAT sectors.
    pub difat: &'a [u8],
}

impl<'a> Header<'a> {
    pub fn parse(file: &'a [u8]) -> Parse<Self> {
        let mut cursor = Cursor::at(file, SIGNATURE.len())?;
        let _clsid: [u8; 16] = cursor.array()?;
        let _minor_version = cursor.u16()?;
        let major_version = cursor.u16()?;
        let byte_order = cursor.u16()?;
        let sector_shift = cursor.u16()?;
        let mini_sector_shift = cursor.u16()?;
        let _reserved: [u8; 6] = cursor.array()?;
        let _directory_sectors = cursor.u32()?;
        let fat_sectors = cursor.u32()?;
        let first_directory_sector = cursor.u32()?;
        let _transaction_signature = cursor.u32()?;
        let mini_stream_cutoff = cursor.u32()?;
        let first_mini_fat_sector = cursor.u32()?;
        let mini_fat_sectors = cursor.u32()?;
        let first_difat_sector = cursor.u32()?;
        let difat_sectors = cursor.u32()?;
        let difat = cursor.take(DIFAT_LEN * size_of::<u32>())?;

        // Where the two disagree, a plausible shift is right more often than the version.
        let sector_size = match (1usize.checked_shl(sector_shift.into()), major_version) {
            (Some(size @ VERSION_3_SECTOR_SIZE..=VERSION_4_SECTOR_SIZE), _) => size,
            (_, 4) => VERSION_4_SECTOR_SIZE,
            _ => VERSION_3_SECTOR_SIZE,
        };
        let is_standard = matches!((major_version, sector_shift), (3, 9) | (4, 12))
            && byte_order == LITTLE_ENDIAN
            && u32::from(mini_sector_shift) == MINI_SECTOR_SIZE.ilog2()
            && mini_stream_cutoff as usize == MINI_STREAM_CUTOFF;
        let stated_counts = [fat_sectors, mini_fat_sectors, difat_sectors];
        Ok(Self {
            sector_size,
            is_standard,
            stated_counts,
            first_directory_sector,
            first_mini_fat_sector,
            first_difat_sector,
            difat,
        })
    }

    /// In version 3 the upper half of a stream's size can hold anything (MS-CFB 2.6.1).
    pub fn has_64_bit_sizes(&self) -> bool {
        self.sector_size == VERSION_4_SECTOR_SIZE
    }
}
