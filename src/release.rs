//! Java releases, and the lexical changes that each one brought.

use std::{fmt, str::FromStr};

use crate::ParseError;

/// A release of the Java language, from 1.0 to 25.
///
/// ```
/// use jlscan::Release;
///
/// let old: Release = "1.4".parse()?;
/// assert!(old < Release::new(5));
/// assert_eq!("1.8".parse(), Ok(Release::new(8)));
/// # Ok::<(), jlscan::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Release(u8);

impl Release {
    /// The newest release that this version of jlscan knows, and the default.
    pub const LATEST: Self = Self(25);

    /// The release with this number: 0 to 4 are 1.0 to 1.4, and a number
    /// beyond [`Release::LATEST`] gives that release.
    pub const fn new(number: u32) -> Self {
        if number < Self::LATEST.0 as u32 { Self(number as u8) } else { Self::LATEST }
    }

    /// The number that [`Release::new`] takes.
    pub const fn number(self) -> u32 {
        self.0 as u32
    }

    pub(crate) fn has(self, feature: Feature) -> bool {
        self >= feature.since()
    }

    /// The Unicode version of this release, as major × 10 + minor.
    pub(crate) fn unicode(self) -> u32 {
        match self.0 {
            0 => 11,
            1 => 20,
            2..=3 => 21,
            4 => 30,
            5..=6 => 40,
            7 => 60,
            8 => 62,
            9..=10 => 80,
            11 => 100,
            12 => 110,
            13..=14 => 121,
            15..=18 => 130,
            19 => 140,
            20..=21 => 150,
            22..=23 => 151,
            _ => 160,
        }
    }
}

impl Default for Release {
    fn default() -> Self {
        Self::LATEST
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if self.0 < 5 { "1." } else { "" };
        write!(f, "{prefix}{}", self.0)
    }
}

impl FromStr for Release {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (digits, allowed) = match text.strip_prefix("1.") {
            Some(minor) => (minor, 0..=10),
            None => (text, 5..=u32::MAX),
        };
        match digits.parse() {
            Ok(number) if allowed.contains(&number) => Ok(Self::new(number)),
            _ => Err(ParseError(format!("{text:?} is not a Java release; use 1.0 to 1.4, or 5 to {}", Self::LATEST))),
        }
    }
}

/// A lexical change other than a new word or symbol; those are dated in the table of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    /// `/**/` stops being a documentation comment.
    EmptyBlockComment,
    Generics,
    HexFloats,
    SupplementaryIdentifiers,
    BinaryLiterals,
    UnderscoresInNumbers,
    VarInLambdas,
    TextBlocks,
    SpaceEscape,
    MarkdownComments,
    ModuleImports,
}

impl Feature {
    pub(crate) const fn since(self) -> Release {
        Release(match self {
            Self::EmptyBlockComment => 2,
            Self::Generics | Self::HexFloats | Self::SupplementaryIdentifiers => 5,
            Self::BinaryLiterals | Self::UnderscoresInNumbers => 7,
            Self::VarInLambdas => 11,
            Self::TextBlocks | Self::SpaceEscape => 15,
            Self::MarkdownComments => 23,
            Self::ModuleImports => 25,
        })
    }
}
