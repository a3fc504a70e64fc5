//! Lists the few tokens whose kinds are not yet final: those that depend on the release or on their context.

use fearless_simd::{prelude::*, u8x64};

use crate::{
    Category, Kind, Release,
    simd::{AsciiSet, BLOCK, Ones, bits, padded},
};

pub(super) struct Candidates {
    release: Release,
    /// The kinds that need no second look, by their numbers.
    settled: AsciiSet,
    indices: Vec<u32>,
    /// How many tokens have been looked through.
    searched: usize,
}

impl Candidates {
    pub(super) fn new(release: Release) -> Self {
        const { assert!((Kind::FIRST_CONTEXTUAL as u8).is_ascii(), "the settled kinds no longer fit an AsciiSet") };
        // A keyword that came after 1.0 may be a name in old code, of which the context pass warns.
        let is_late_word = |kind: Kind| kind.category() == Category::Keyword && kind.since() > Release::new(0);
        let settled = (Kind::ALL[..Kind::FIRST_CONTEXTUAL as usize].iter())
            .filter(|&&kind| kind.since() <= release && !is_late_word(kind))
            .fold(AsciiSet::of(b""), |set, &kind| set.and(&[kind as u8]));
        Self { release, settled, indices: Vec::new(), searched: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.indices.clear();
        self.searched = 0;
    }

    /// Looks through the `kinds` that have been added since the last call.
    #[inline(always)]
    pub(super) fn search<S: Simd>(&mut self, simd: S, kinds: &[Kind]) {
        let (whole, rest) = bytemuck::cast_slice(&kinds[self.searched..]).as_chunks();
        let (settled, searched) = (self.settled, self.searched);
        for (number, block) in whole.iter().enumerate() {
            let found = settled.lacks(u8x64::load_array_ref(simd, block));
            if found.any_true() {
                // This keeps the search's constants in registers.
                std::hint::cold_path();
                self.list(searched + number * BLOCK, bits(found));
            }
        }
        // The last block overlaps the one before it.
        let last = kinds.len().saturating_sub(BLOCK);
        let mut spare = None;
        let block = padded(bytemuck::cast_slice(kinds), last, Kind::Identifier as u8, &mut spare);
        let first = kinds.len() - rest.len();
        let found = bits(self.settled.lacks(u8x64::load_array_ref(simd, block)));
        self.list(first, found.unbounded_shr((first - last) as u32));
        self.searched = kinds.len();
    }

    #[inline(always)]
    fn list(&mut self, first: usize, lanes: u64) {
        for lane in Ones(lanes) {
            self.indices.push((first + lane) as u32);
        }
    }

    /// Makes identifiers of words that are not yet keywords, and says whether a symbol is too new.
    pub(super) fn demote(&self, kinds: &mut [Kind]) -> bool {
        if self.release == Release::LATEST {
            return false;
        }
        let mut has_new_symbol = false;
        for &index in &self.indices {
            let kind = &mut kinds[index as usize];
            match kind.category() {
                _ if kind.since() <= self.release => {}
                Category::Keyword | Category::ContextualKeyword => *kind = Kind::Identifier,
                _ => has_new_symbol = true,
            }
        }
        has_new_symbol
    }

    pub(super) fn indices(&self) -> &[u32] {
        &self.indices
    }
}
