//! Which characters make up identifiers (JLS 3.8), in the Unicode version of each release.

mod tables;

use crate::release::{Feature, Release};

/// What `java.lang.Character` says of a code point. Each class may stand wherever the one before it may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    Other,
    /// Part of an identifier, but not of its name.
    Ignorable,
    Part,
    Start,
}

const CLASSES: [Class; 4] = [Class::Other, Class::Ignorable, Class::Part, Class::Start];

#[inline]
pub(crate) fn class(code_point: u32, release: Release) -> Class {
    match u8::try_from(code_point) {
        Ok(b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$') => Class::Start,
        Ok(b'0'..=b'9') => Class::Part,
        Ok(0..=8 | 0x0E..=0x1B | 0x7F) => Class::Ignorable,
        Ok(..0x80) => Class::Other,
        _ => class_beyond_ascii(code_point, release),
    }
}

fn class_beyond_ascii(code_point: u32, release: Release) -> Class {
    // A run is `first code point << 11 | Unicode version << 2 | class`.
    let run = tables::RUNS[tables::RUNS.partition_point(|run| run >> 11 <= code_point) - 1];
    let is_too_new = (run >> 2 & 0x1FF) > release.unicode()
        || (code_point > 0xFFFF && !release.has(Feature::SupplementaryIdentifiers));
    if is_too_new { Class::Other } else { CLASSES[run as usize & 3] }
}

/// The first release after `release` in which `code_point` is at least of class `wanted`.
pub(crate) fn first_release_with(code_point: u32, wanted: Class, release: Release) -> Option<Release> {
    if release == Release::LATEST || class(code_point, Release::LATEST) < wanted {
        return None;
    }
    (release.number() + 1..=Release::LATEST.number())
        .map(Release::new)
        .find(|&later| class(code_point, later) >= wanted)
}

/// `Character.isWhitespace`, which is wider than the white space of JLS 3.6.
pub(crate) fn is_whitespace(unit: u16) -> bool {
    matches!(unit, 0x09..=0x0D | 0x1C..=0x20 | 0x1680 | 0x2000..=0x2006 | 0x2008..=0x200A)
        || matches!(unit, 0x2028 | 0x2029 | 0x205F | 0x3000)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digest(release: u32) -> u64 {
        (0..=0x10FFFF).fold(0xCBF2_9CE4_8422_2325, |hash, code_point| {
            (hash ^ class(code_point, Release::new(release)) as u64).wrapping_mul(0x100_0000_01B3)
        })
    }

    #[test]
    fn every_code_point_has_the_class_that_jdk_17_and_25_give() {
        assert_eq!(digest(17), tables::JDK_17_DIGEST);
        assert_eq!(digest(25), tables::JDK_25_DIGEST);
    }
}
