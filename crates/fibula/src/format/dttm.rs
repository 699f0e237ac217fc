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

/// Zero for no date, and for one that does not fit.
pub fn encode(date: Option<DateTime>) -> u32 {
    const WEEKDAY: (u32, u32) = (29, 3);
    let Some(date) = date.filter(|date| (FIRST_YEAR..FIRST_YEAR + (1 << YEAR.1)).contains(&date.year)) else {
        return 0;
    };
    // The day of the week from Sunday, with the year starting in March.
    let (year, month) = (u32::from(date.year) - u32::from(date.month < 3), (u32::from(date.month) + 9) % 12);
    let weekday = (year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + u32::from(date.day) + 2) % 7;
    let small = [(MINUTE, date.minute), (HOUR, date.hour), (DAY, date.day), (MONTH, date.month)];
    let fields = small.map(|(bits, value)| (bits, u32::from(value))).into_iter();
    fields
        .chain([(YEAR, (date.year - FIRST_YEAR).into()), (WEEKDAY, weekday)])
        .map(|((shift, _), value)| value << shift)
        .sum()
}
