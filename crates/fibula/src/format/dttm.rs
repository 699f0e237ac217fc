//! A DTTM: a date and time packed into 32 bits (MS-DOC 2.9.65).

use crate::model::DateTime;

const FIRST_YEAR: u16 = 1900;
/// Each field's first bit and width.
const MINUTE: (u32, u32) = (0, 6);
const HOUR: (u32, u32) = (6, 5);
const DAY: (u32, u32) = (11, 5);
const MONTH: (u32, u32) = (16, 4);
const YEAR: (u32, u32) = (20, 9);

/// `None` for the zero that means no date, and for dates that do not exist.
pub fn decode(dttm: u32) -> Option<DateTime> {
    let field = |(shift, width): (u32, u32)| (dttm >> shift & ((1 << width) - 1)) as u16;
    let [month, day, hour, minute] = [MONTH, DAY, HOUR, MINUTE].map(|bits| field(bits) as u8);
    DateTime { year: FIRST_YEAR + field(YEAR), month, day, hour, minute, second: 0 }.validated()
}
