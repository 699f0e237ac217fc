//! The options that bound what a file may cost.

use clap::Args;
use fibula::Limits;

#[derive(Args, Default)]
#[command(next_help_heading = "Limits")]
pub struct LimitArguments {
    /// The largest input, in bytes or with K, M or G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_file_size: Option<usize>,
    /// How deeply tables, fields, groups and embedded documents may nest [default: 64]
    #[arg(long, value_name = "N")]
    max_nesting: Option<usize>,
    /// The most that one picture or part may unpack to [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_inflated_size: Option<usize>,
    /// How many times the size of a file its content may be, beyond the first 16M [default: 16]
    #[arg(long, value_name = "N")]
    max_expansion: Option<usize>,
}

impl LimitArguments {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.file_size = self.max_file_size.unwrap_or(limits.file_size);
        limits.nesting = self.max_nesting.unwrap_or(limits.nesting);
        limits.inflated_size = self.max_inflated_size.unwrap_or(limits.inflated_size);
        limits.expansion = self.max_expansion.unwrap_or(limits.expansion);
        limits
    }
}

fn size(text: &str) -> Result<usize, &'static str> {
    const UNITS: [([char; 2], usize); 3] = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)];
    let with_unit = UNITS.iter().find_map(|&(letters, unit)| Some((text.strip_suffix(letters)?, unit)));
    let (number, unit) = with_unit.unwrap_or((text, 1));
    let number: usize = number.parse().map_err(|_| "expected a whole number, which K, M or G may follow")?;
    Ok(number.saturating_mul(unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["7", "2k", "3M", "1G"].map(size), [7, 2048, 3 << 20, 1 << 30].map(Ok));
        assert!(["", "M", "-1", "1.5G", "1T"].iter().all(|text| size(text).is_err()));
    }
}
