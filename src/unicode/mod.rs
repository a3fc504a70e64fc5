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

/// The class in the latest release. A class in an older one is the same, or `Other`.
#[inline(always)]
pub(crate) fn latest_class(code_point: u32) -> Class {
    let bits = match BASIC_PLANE.get(code_point as usize / 4) {
        Some(&four) => u32::from(four) >> (code_point % 4 * 2),
        None => run_of(code_point),
    };
    CLASSES[bits as usize & 3]
}

/// The latest class of each code point up to U+FFFF, four to a byte.
static BASIC_PLANE: [u8; 0x4000] = {
    let (mut packed, mut run, mut code_point) = ([0; 0x4000], 0, 0);
    while code_point <= 0xFFFF {
        if tables::RUNS[run + 1] >> 11 == code_point {
            run += 1;
        }
        packed[code_point as usize / 4] |= (tables::RUNS[run] as u8 & 3) << (code_point % 4 * 2);
        code_point += 1;
    }
    packed
};

/// A run is `first code point << 11 | Unicode version << 2 | class`.
#[inline(never)]
fn run_of(code_point: u32) -> u32 {
    tables::RUNS[tables::RUNS.partition_point(|run| run >> 11 <= code_point) - 1]
}

#[inline]
pub(crate) fn class(code_point: u32, release: Release) -> Class {
    let is_too_new = release < Release::LATEST
        && ((run_of(code_point) >> 2 & 0x1FF) > release.unicode()
            || (code_point > 0xFFFF && !release.has(Feature::SupplementaryIdentifiers)));
    if is_too_new { Class::Other } else { latest_class(code_point) }
}

/// The first release whose identifiers may hold `code_point`, if that is later than `release`.
pub(crate) fn needs_later_release(code_point: u32, release: Release) -> Option<Release> {
    let mut releases = (release.number()..=Release::LATEST.number()).map(Release::new);
    releases.find(|&each| class(code_point, each) != Class::Other).filter(|&first| first > release)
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
