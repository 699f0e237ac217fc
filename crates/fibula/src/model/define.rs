//! Declares sets of properties and closed vocabularies.

/// Formatting that can be laid over other formatting.
pub trait Layer {
    /// Takes everything that `upper` sets.
    fn overlay(&mut self, upper: &Self);
    /// Whether it sets nothing.
    fn is_unset(&self) -> bool;
}

impl<T: Clone> Layer for Option<T> {
    #[inline]
    fn overlay(&mut self, upper: &Self) {
        if upper.is_some() {
            self.clone_from(upper);
        }
    }

    #[inline]
    fn is_unset(&self) -> bool {
        self.is_none()
    }
}

impl<T: Clone> Layer for Vec<T> {
    #[inline]
    fn overlay(&mut self, upper: &Self) {
        self.extend_from_slice(upper);
    }

    #[inline]
    fn is_unset(&self) -> bool {
        self.is_empty()
    }
}

/// A struct whose fields are each a [`Layer`], and which is one itself.
macro_rules! properties {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash, serde::Serialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema))]
        pub struct $name {
            $(
                $(#[$field_meta])*
                #[serde(skip_serializing_if = "crate::model::Layer::is_unset")]
                pub $field: $type,
            )*
        }

        impl $crate::model::Layer for $name {
            fn overlay(&mut self, upper: &Self) {
                $(self.$field.overlay(&upper.$field);)*
            }

            fn is_unset(&self) -> bool {
                $(self.$field.is_unset())&&*
            }
        }
    };
}

/// An enum whose variants each have the number that Word gives them, and their name in ECMA-376.
/// The first is the default.
macro_rules! vocabulary {
    ($(#[$meta:meta])* $name:ident { $first:ident = $first_code:literal $first_text:literal,
        $($variant:ident = $code:literal $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name {
            #[default]
            $first,
            $($variant,)*
        }

        $crate::model::define::json_string!($name, |value| $crate::model::Vocabulary::name(*value), {
            "type": "string",
            "enum": Vec::from([$first_text, $($text),*])
        });

        impl $crate::model::Vocabulary for $name {
            const ALL: &[Self] = &[Self::$first, $(Self::$variant,)*];

            fn code(self) -> u16 {
                match self {
                    Self::$first => $first_code,
                    $(Self::$variant => $code,)*
                }
            }

            fn name(self) -> &'static str {
                match self {
                    Self::$first => $first_text,
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

/// A closed set of values, each with a number and a name.
pub trait Vocabulary: Copy + 'static {
    const ALL: &[Self];

    /// The number that Word gives it, in binary files and in RTF.
    fn code(self) -> u16;

    /// Its name in ECMA-376, which JSON uses too.
    fn name(self) -> &'static str;

    fn from_code(code: u16) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.code() == code)
    }

    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

/// Makes a type a string in JSON, spelled by a function and described by a schema.
macro_rules! json_string {
    ($name:ident, $spell:expr, $schema:tt) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let spell: fn(&$name) -> _ = $spell;
                serializer.serialize_str(&spell(self))
            }
        }

        #[cfg(test)]
        impl schemars::JsonSchema for $name {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}

pub(super) use {json_string, properties, vocabulary};
