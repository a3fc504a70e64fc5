//! Enums whose variants have stable names in output formats and on the command line.

/// Defines a non-exhaustive enum with `ALL`, `name`, `Display` and `FromStr`.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        pub enum $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_meta])* $variant,)*
        }

        impl $type {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            #[cfg(feature = "record")]
            #[allow(dead_code)]
            pub(crate) const fn names() -> [$crate::columns::Name; [$($name),*].len()] {
                [$($crate::columns::Name::new($name),)*]
            }

            /// The name, which stays the same in every version.
            #[inline]
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::ParseError;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                Self::ALL.iter().copied().find(|variant| variant.name() == name).ok_or_else(|| {
                    $crate::ParseError(format!("{name:?} is not one of {}", [$($name),*].join(", ")))
                })
            }
        }
    };
}
