//! How operands are stored: the codec trait, and the codecs of numbers, ids and lists.

use std::marker::PhantomData;

use super::UNKNOWN;
use crate::base::{Cursor, Parse};
use crate::format::dttm;
use crate::model::{AuthorId, DateTime, FontId, Language, StyleId, TableRegion, Twips, Vocabulary};

/// One way to store a value in an operand.
pub trait Codec {
    type Value;

    fn decode(cursor: &mut Cursor) -> Parse<Self::Value>;
}

/// Declares codecs, each as `Name -> Value: |cursor| decoding;`.
macro_rules! codecs {
    ($($(#[$meta:meta])* $name:ident -> $value:ty: |$cursor:ident| $decode:expr;)*) => {$(
        $(#[$meta])*
        pub struct $name;

        impl super::operand::Codec for $name {
            type Value = $value;

            #[inline]
            fn decode($cursor: &mut crate::base::Cursor) -> crate::base::Parse<$value> {
                Ok($decode)
            }
        }
    )*};
}

pub(super) use codecs;

/// The bit field that `mask` covers.
#[inline]
pub fn bits(value: impl Into<u16>, mask: u16) -> u16 {
    (value.into() & mask) >> mask.trailing_zeros()
}

/// The masks that are on, together.
pub fn flags<T: Default + std::ops::BitOr<Output = T>>(masks: impl IntoIterator<Item = (bool, T)>) -> T {
    masks.into_iter().filter(|(is_on, _)| *is_on).fold(T::default(), |all, (_, mask)| all | mask)
}

/// The word with that code, or the default if there is none.
pub fn vocabulary<V: Vocabulary + Default>(code: impl Into<u16>) -> V {
    V::from_code(code.into()).unwrap_or_default()
}

codecs! {
    U8 -> u8: |cursor| cursor.u8()?;
    I8 -> i8: |cursor| cursor.i8()?;
    U16 -> u16: |cursor| cursor.u16()?;
    I16 -> i16: |cursor| cursor.i16()?;
    U32 -> u32: |cursor| cursor.u32()?;
    I32 -> i32: |cursor| cursor.i32()?;
    Bool8 -> bool: |cursor| cursor.u8()? != 0;
    Bool16 -> bool: |cursor| cursor.u16()? != 0;
    /// A signed distance: XAS or YAS.
    Xas -> Twips: |cursor| cursor.i16()?.into();
    XasNonNeg -> Twips: |cursor| cursor.u16()?.into();
    Istd -> StyleId: |cursor| StyleId(cursor.u16()?);
    Ftc -> FontId: |cursor| FontId(cursor.u16()?);
    Lid -> Language: |cursor| Language(cursor.u16()?);
    Ibst -> AuthorId: |cursor| AuthorId(cursor.u16()?);
    Dttm -> Option<DateTime>: |cursor| dttm::decode(cursor.u32()?);
    /// Bytes with no structure of their own, or a nested grpprl.
    Raw -> Vec<u8>: |cursor| cursor.take(cursor.rest().len())?.to_vec();
    /// Bytes that are parsed later, if they turn out to be in use.
    Shared -> std::sync::Arc<[u8]>: |cursor| cursor.take(cursor.rest().len())?.into();
    /// An SPPOperand (2.9.257).
    Spp -> Permutation: |cursor| {
        let (_long, first, _last) = <(U8, U16, U16)>::decode(cursor)?;
        Permutation { first, styles: Many::<Istd>::decode(cursor)? }
    };
}

/// A CNFOperand (2.9.41): a region of a table, and a grpprl for it.
pub type Cnf = (Enum16<TableRegion>, Raw);

#[derive(Debug)]
pub struct Permutation {
    first: u16,
    styles: Vec<StyleId>,
}

impl Permutation {
    pub fn of(&self, style: StyleId) -> Option<StyleId> {
        self.styles.get(usize::from(style.0.checked_sub(self.first)?)).copied()
    }
}

/// A word of the model, stored as its code.
pub struct Coded<C, V>(PhantomData<(C, V)>);
pub type Enum8<V> = Coded<U8, V>;
pub type Enum16<V> = Coded<U16, V>;

impl<C: Codec<Value: Into<u16>>, V: Vocabulary> Codec for Coded<C, V> {
    type Value = V;

    fn decode(cursor: &mut Cursor) -> Parse<V> {
        V::from_code(C::decode(cursor)?.into()).ok_or(UNKNOWN)
    }
}

/// As many whole values as the rest of the operand holds.
pub struct Many<C>(PhantomData<C>);

impl<C: Codec> Codec for Many<C> {
    type Value = Vec<C::Value>;

    fn decode(cursor: &mut Cursor) -> Parse<Self::Value> {
        Ok(std::iter::from_fn(|| C::decode(cursor).ok()).collect())
    }
}

impl<C: Codec<Value: Default>, const N: usize> Codec for [C; N] {
    type Value = [C::Value; N];

    fn decode(cursor: &mut Cursor) -> Parse<Self::Value> {
        let mut values = std::array::from_fn(|_| C::Value::default());
        for value in &mut values {
            *value = C::decode(cursor)?;
        }
        Ok(values)
    }
}

impl<A: Codec, B: Codec> Codec for (A, B) {
    type Value = (A::Value, B::Value);

    fn decode(cursor: &mut Cursor) -> Parse<Self::Value> {
        Ok((A::decode(cursor)?, B::decode(cursor)?))
    }
}

impl<A: Codec, B: Codec, C: Codec> Codec for (A, B, C) {
    type Value = (A::Value, B::Value, C::Value);

    fn decode(cursor: &mut Cursor) -> Parse<Self::Value> {
        Ok((A::decode(cursor)?, B::decode(cursor)?, C::decode(cursor)?))
    }
}
