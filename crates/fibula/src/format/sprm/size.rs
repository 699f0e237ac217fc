//! Sprms that work out a font size from the one before (Word 97, "Sprm Definitions").

use super::character::Character;
use super::operand::{I8, U8, codecs};

/// The sizes that Word's font menu offers, in half points.
const LEVELS: [u16; 16] = [16, 18, 20, 22, 24, 28, 32, 36, 40, 44, 48, 52, 56, 72, 96, 144];
const SMALLEST: i32 = 8;
const LARGEST: i32 = 32766;
pub const DEFAULT_SIZE: u16 = 20;
const F_ADJUST: i8 = 0x01;

/// The size and height that text has from its styles.
#[derive(Clone, Copy, Debug, Default)]
pub struct Inherited {
    pub size: Option<u16>,
    pub raised: Option<i16>,
}

#[derive(Debug)]
pub struct SizeAndPosition {
    size: Option<u16>,
    levels: i8,
    adjusts: bool,
    raised: Option<i8>,
}

codecs! {
    SizePos -> SizeAndPosition: |cursor| {
        let (size, steps, raised) = <(U8, I8, I8)>::decode(cursor)?;
        SizeAndPosition {
            size: (size != 0).then_some(size.into()),
            levels: steps >> 1,
            adjusts: steps & F_ADJUST != 0,
            raised: (raised != i8::MIN).then_some(raised),
        }
    };
}

impl Character {
    fn size(&mut self) -> u16 {
        self.needs_inherited = true;
        self.format.size.or(self.inherited.size).unwrap_or(DEFAULT_SIZE)
    }

    pub(super) fn step_size(&mut self, levels: i8) {
        if levels == 0 {
            return;
        }
        let size = self.size();
        // A size between two levels counts as the lower one.
        let above = LEVELS.partition_point(|&level| level <= size);
        let stepped = LEVELS[above.saturating_add_signed(isize::from(levels) - 1).min(LEVELS.len() - 1)];
        self.format.size = Some(if levels > 0 { stepped.max(size) } else { stepped.min(size) });
    }

    pub(super) fn add_size(&mut self, half_points: i16) {
        self.format.size = Some((i32::from(self.size()) + i32::from(half_points)).clamp(SMALLEST, LARGEST) as u16);
    }

    pub(super) fn grow_size(&mut self, percent: i16) {
        let size = i32::from(self.size());
        self.format.size = Some((size + size * i32::from(percent) / 100).clamp(SMALLEST, LARGEST) as u16);
    }

    /// Text shrinks by a level as it leaves the baseline, and grows as it comes back.
    pub(super) fn raise_and_adjust(&mut self, raised: i8) {
        self.needs_inherited = true;
        let was_raised = self.format.raised.or(self.inherited.raised).unwrap_or(0) != 0;
        self.step_size(i8::from(was_raised) - i8::from(raised != 0));
        self.format.raised = Some(raised.into());
    }

    pub(super) fn size_and_position(&mut self, change: SizeAndPosition) {
        self.format.size = change.size.or(self.format.size);
        self.step_size(change.levels);
        match change.raised {
            Some(raised) if change.adjusts => self.raise_and_adjust(raised),
            Some(raised) => self.format.raised = Some(raised.into()),
            None => {}
        }
    }
}
