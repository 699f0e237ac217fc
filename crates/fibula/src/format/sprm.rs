//! Property modifiers (MS-DOC 2.2.5 and 2.6).
//!
//! Each sprm is one line of the table for its group: opcode, name, operand codec and effect. A group's state gathers
//! what a list of them sets, and then becomes a format of the model.

mod character;
mod declaration;
mod decoration;
pub mod encode;
mod layout;
mod old_border;
mod operand;
mod paragraph;
mod picture;
mod prl;
mod prm0;
mod revision;
mod row;
mod section;
mod size;
mod table;
#[cfg(test)]
pub mod tests;
mod toggle;

pub use character::{Character, CharacterFacts, CharacterSprm};
pub use declaration::Declaration;
#[cfg(test)]
pub use declaration::declarations;
pub use encode::operand::field;
pub use old_border::brc70_as_brc80;
pub use operand::{bits, flags, vocabulary};
pub use paragraph::{Nesting, Paragraph, ParagraphSprm};
pub use picture::{Picture, PictureChanges, PictureSprm};
pub use prl::{Prl, Sgc, operand_size, prls};
pub use prm0::prm0;
pub use row::Row;
pub use section::{Section, SectionSprm};
pub use size::{DEFAULT_SIZE, Inherited};
pub use table::TableSprm;
pub use toggle::{Switches, Toggle, Toggles};

use crate::base::{Malformed, Parse};

/// The operand is whole, but the model has no word for it or for its sprm.
const UNKNOWN: Malformed = Malformed("has an unknown value");

/// What the sprms of one group have set so far.
pub trait Group: Default {
    const SGC: Sgc;

    /// Runs the sprm's line of the table.
    fn interpret(&mut self, prl: Prl) -> Parse<()>;

    /// Whether the table says that the sprm changes nothing.
    fn ignores(opcode: u16) -> bool;

    fn uninterpreted(&mut self) -> &mut Vec<u8>;

    /// Applies the sprms of this group. A damaged one costs only itself, and its fault is the result.
    fn apply(&mut self, grpprl: &[u8]) -> Parse<()> {
        self.apply_some(grpprl, |_| true)
    }

    /// As [`apply`](Self::apply), for those that are `wanted`.
    fn apply_some(&mut self, grpprl: &[u8], wanted: impl Fn(&Prl) -> bool) -> Parse<()> {
        let mut outcome = Ok(());
        for prl in prls(grpprl) {
            let prl = prl?;
            if prl.is_in(Self::SGC) && wanted(&prl) {
                match self.interpret(prl) {
                    Ok(()) => {}
                    Err(UNKNOWN) => self.uninterpreted().extend_from_slice(prl.bytes),
                    damaged => outcome = damaged,
                }
            }
        }
        outcome
    }
}

/// Declares the sprms of a group. The effect of each is one of:
///
/// - `set(path)`: stores the operand in that property of the state's `format`;
/// - `note(path)`: stores it in that field of the state;
/// - `toggle(Name)`: stores it as that [`Toggle`], until the style that it refers to is known;
/// - `call(method, arguments)`: passes the arguments and the operand to a method of the state;
/// - `ignored("why")`.
macro_rules! sprms {
    ($(#[$meta:meta])* $sprm:ident for $state:ident in $sgc:ident;
        $($opcode:literal $name:ident: $codec:ty => $effect:ident $arguments:tt;)*) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u16)]
        pub enum $sprm {
            $($name = $opcode,)*
        }

        impl $sprm {
            pub(super) const DECLARATIONS: &[super::Declaration] = &[$(super::Declaration {
                opcode: $opcode,
                name: concat!("sprm", stringify!($name)),
                ignored: sprms!(@why $effect $arguments),
                describe: super::declaration::describe::<$codec>,
            },)*];

            #[inline]
            pub fn from_opcode(opcode: u16) -> Option<Self> {
                match opcode {
                    $($opcode => Some(Self::$name),)*
                    _ => None,
                }
            }
        }

        impl super::Group for $state {
            const SGC: super::Sgc = super::Sgc::$sgc;

            fn interpret(&mut self, prl: super::Prl) -> crate::base::Parse<()> {
                let operand = &mut crate::base::Cursor::new(prl.operand);
                match $sprm::from_opcode(prl.opcode).ok_or(super::UNKNOWN)? {
                    $($sprm::$name => {
                        sprms!(@$effect $arguments self, <$codec as super::operand::Codec>::decode(operand))
                    })*
                }
                Ok(())
            }

            #[inline]
            fn ignores(opcode: u16) -> bool {
                $((sprms!(@ignores $effect) && opcode == $opcode))||*
            }

            fn uninterpreted(&mut self) -> &mut Vec<u8> {
                &mut self.format.uninterpreted
            }
        }
    };
    (@set($($path:ident).+) $state:ident, $value:expr) => { $state.format.$($path).+ = $value?.into() };
    (@note($($path:ident).+) $state:ident, $value:expr) => { $state.$($path).+ = $value?.into() };
    (@toggle($toggle:ident) $state:ident, $value:expr) => { $state.toggles.set(Toggle::$toggle, $value?) };
    (@call($method:ident $(, $argument:expr)*) $state:ident, $value:expr) => { $state.$method($($argument,)* $value?) };
    (@ignored($why:literal) $state:ident, $value:expr) => { () };
    (@why ignored($why:literal)) => { Some($why) };
    (@why $effect:ident $arguments:tt) => { None };
    (@ignores ignored) => { true };
    (@ignores $effect:ident) => { false };
}

use sprms;
