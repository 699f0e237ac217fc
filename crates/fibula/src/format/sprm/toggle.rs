//! Character properties that can be set relative to a style (MS-DOC 2.9.327).

use super::UNKNOWN;
use super::operand::codecs;
use crate::model::CharFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Off,
    On,
    AsStyle,
    AgainstStyle,
}

pub(super) const AS_STYLE: u8 = 0x80;
pub(super) const AGAINST_STYLE: u8 = 0x81;

codecs! {
    ToggleOperand -> Setting: |cursor| match cursor.u8()? {
        0x00 => Setting::Off,
        0x01 => Setting::On,
        AS_STYLE => Setting::AsStyle,
        AGAINST_STYLE => Setting::AgainstStyle,
        _ => return Err(UNKNOWN),
    };
}

macro_rules! toggles {
    ($($name:ident $field:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Toggle {
            $($name,)*
            /// `fSpec`, which the model has no need of.
            Special,
        }

        impl Switches {
            /// Stores the values of the toggles in `which`.
            pub fn store(self, which: Self, format: &mut CharFormat) {
                $(if which.has(Toggle::$name) {
                    format.$field = Some(self.has(Toggle::$name));
                })*
            }
        }
    };
}

toggles! {
    Bold bold, Italic italic, BoldComplex bold_complex, ItalicComplex italic_complex, Strike strike,
    DoubleStrike double_strike, Outline outline, Shadow shadow, Emboss emboss, Imprint imprint, Caps caps,
    SmallCaps small_caps, Hidden hidden, NoProofing no_proofing, HiddenOnWeb hidden_on_web,
    StyleSeparator style_separator, SnapToGrid snap_to_grid, RightToLeft right_to_left, ComplexScript complex_script,
    Inserted inserted, Deleted deleted,
}

/// A set of toggles, such as those that are on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Switches(u32);

impl Switches {
    /// What is on where nothing is set.
    pub const DEFAULT: Self = Self::of(&[Toggle::SnapToGrid]);
    /// Those that a character style inverts in the model.
    pub const INVERTING: Self = {
        use Toggle::*;
        Self::of(&[
            Bold,
            Italic,
            BoldComplex,
            ItalicComplex,
            Strike,
            DoubleStrike,
            Outline,
            Shadow,
            Emboss,
            Imprint,
            Caps,
            SmallCaps,
            Hidden,
        ])
    };

    pub const fn of(mut toggles: &[Toggle]) -> Self {
        let mut set = 0;
        while let [first, rest @ ..] = toggles {
            set |= 1 << *first as u32;
            toggles = rest;
        }
        Self(set)
    }

    pub fn has(self, toggle: Toggle) -> bool {
        self.0 & 1 << toggle as u32 != 0
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn xor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

/// The [`Setting`] of each toggle that has one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Toggles {
    set: u32,
    /// On, or against the style.
    value: u32,
    relative: u32,
}

impl Toggles {
    pub(super) fn set(&mut self, toggle: Toggle, setting: Setting) {
        let bit = Switches::of(&[toggle]).0;
        let value = if matches!(setting, Setting::On | Setting::AgainstStyle) { bit } else { 0 };
        let relative = if matches!(setting, Setting::AsStyle | Setting::AgainstStyle) { bit } else { 0 };
        *self = Self { set: bit, value, relative }.or(*self);
    }

    /// These settings, and those of `lower` for the other toggles.
    pub fn or(self, lower: Self) -> Self {
        let lower = lower.without(self.which());
        Self { set: self.set | lower.set, value: self.value | lower.value, relative: self.relative | lower.relative }
    }

    pub fn only(self, Switches(kept): Switches) -> Self {
        Self { set: self.set & kept, value: self.value & kept, relative: self.relative & kept }
    }

    pub fn without(self, dropped: Switches) -> Self {
        self.only(Switches(!dropped.0))
    }

    /// The toggles that have a setting.
    pub fn which(self) -> Switches {
        Switches(self.set)
    }

    /// The toggles that are set to be as the style has them.
    pub fn as_style(self) -> Switches {
        Switches(self.relative & !self.value)
    }

    /// What is on when these settings are applied to text whose style has `style` on.
    pub fn over(self, style: Switches) -> Switches {
        Switches(self.value ^ (style.0 & (self.relative | !self.set)))
    }
}
