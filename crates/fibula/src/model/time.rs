//! Dates.

use std::fmt;

use super::define::json_string;

/// A date and time of day. Tracked changes and comments give the author's local time, and metadata gives UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DateTime {
    pub year: u16,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
}

impl DateTime {
    /// `None` unless the calendar has such a moment.
    pub fn validated(self) -> Option<Self> {
        let leap = self.year.is_multiple_of(4) && (!self.year.is_multiple_of(100) || self.year.is_multiple_of(400));
        let days = match self.month {
            2 => 28 + u8::from(leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        let date_exists = (1..=9999).contains(&self.year) && (1..=days).contains(&self.day);
        (date_exists && self.hour < 24 && self.minute < 60 && self.second < 60).then_some(self)
    }
}

/// ISO 8601, without a time zone.
impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute, second } = self;
        write!(f, "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
    }
}

json_string!(DateTime, DateTime::to_string, { "type": "string", "pattern": r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$" });
