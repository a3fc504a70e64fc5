//! Takes back the words and symbols that an older release lacks. The passes before this one know them all.

use fearless_simd::{Level, dispatch, prelude::*};

use crate::{
    Category, Kind, Release,
    simd::{BLOCK, Ones, where_in},
};

/// Makes identifiers of words that are not yet keywords, and says whether a symbol is too new.
pub(super) fn demote(kinds: &mut [Kind], release: Release) -> bool {
    release < NEWEST && dispatch!(Level::new(), simd => demote_with(simd, kinds, release))
}

/// The first release that has every word and symbol.
const NEWEST: Release = {
    let (mut newest, mut kinds) = (0, Kind::ALL);
    while let [kind, rest @ ..] = kinds {
        if kind.since().number() > newest {
            newest = kind.since().number();
        }
        kinds = rest;
    }
    Release::new(newest)
};

#[inline(always)]
fn demote_with<S: Simd>(simd: S, kinds: &mut [Kind], release: Release) -> bool {
    // Contextual words lie together, and one test finds them all. The other new kinds are few.
    let mut scattered = [Kind::Error; Kind::FIRST_CONTEXTUAL as usize];
    let too_new = Kind::ALL[..scattered.len()].iter().filter(|kind| kind.since() > release);
    let count = scattered.iter_mut().zip(too_new).map(|(slot, &kind)| *slot = kind).count();

    let mut has_new_symbol = false;
    for first in (0..kinds.len()).step_by(BLOCK) {
        let mut suspects = where_in(simd, kinds, first, Kind::FIRST_CONTEXTUAL..=Kind::LAST);
        for &kind in &scattered[..count] {
            suspects |= where_in(simd, kinds, first, kind..=kind);
        }
        for lane in Ones(suspects) {
            let kind = &mut kinds[first + lane];
            match kind.category() {
                _ if kind.since() <= release => {}
                Category::Keyword | Category::ContextualKeyword => *kind = Kind::Identifier,
                _ => has_new_symbol = true,
            }
        }
    }
    has_new_symbol
}
