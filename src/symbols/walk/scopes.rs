//! The variables that are in scope (JLS 6.3), as a stack with a hash table over it.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;

use super::{NONE, Walker};
use crate::steps;

/// A search gives up after so many variables that hide the one it wants.
const MOST_HIDDEN: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Field,
    Local,
    /// A local that is `final` and has an initializer.
    Constant,
    Pattern,
}

#[derive(Clone, Copy)]
pub(super) struct Binding {
    /// It stands for the name: 64 bits with a random seed do not collide by chance or by design.
    hash: u64,
    /// The binding before it in its bucket.
    previous: u32,
    pub(super) declaration: u32,
    pub(super) sort: Sort,
}

#[derive(Default)]
pub(super) struct Scopes {
    hasher: RandomState,
    bindings: Vec<Binding>,
    /// The last binding in each.
    buckets: Vec<u32>,
}

impl Scopes {
    pub(super) fn reset(&mut self, tokens: usize) {
        self.bindings.clear();
        self.buckets.clear();
        self.buckets.resize((tokens / 8).max(128).next_power_of_two(), NONE);
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.bindings.len() as u32
    }

    #[inline]
    fn bucket(&self, hash: u64) -> usize {
        hash as usize & (self.buckets.len() - 1)
    }

    #[inline]
    fn push(&mut self, binding: Binding) {
        let (bucket, place) = (self.bucket(binding.hash), self.len());
        self.bindings.push(Binding { previous: std::mem::replace(&mut self.buckets[bucket], place), ..binding });
    }

    #[inline]
    pub(super) fn truncate(&mut self, length: u32) {
        while self.len() > length
            && let Some(Binding { hash, previous, .. }) = self.bindings.pop()
        {
            let bucket = self.bucket(hash);
            self.buckets[bucket] = previous;
        }
    }

    /// Drops the pattern variables among the bindings from `first` on.
    pub(super) fn drop_patterns(&mut self, first: u32) {
        let later = self.bindings.get(first as usize..).unwrap_or_default();
        let kept: Vec<_> = later.iter().copied().filter(|binding| binding.sort != Sort::Pattern).collect();
        self.truncate(first);
        kept.into_iter().for_each(|binding| self.push(binding));
    }

    /// The innermost binding of a name from `first` on that is `wanted`.
    #[inline]
    pub(super) fn find(&self, hash: u64, first: u32, wanted: impl Fn(Sort) -> bool) -> Option<Binding> {
        let mut place = self.buckets[self.bucket(hash)];
        for _ in 0..MOST_HIDDEN {
            let binding = *self.bindings.get(place as usize).filter(|_| place >= first)?;
            if binding.hash == hash && wanted(binding.sort) {
                return Some(binding);
            }
            place = binding.previous;
        }
        None
    }
}

impl Walker<'_, '_> {
    #[inline(always)]
    pub(super) fn hash(&mut self, token: usize) -> u64 {
        self.walk.scopes.hasher.hash_one(self.reader.name(token))
    }

    /// Brings a declaration into scope.
    #[inline]
    pub(super) fn bind(&mut self, declaration: u32, sort: Sort) {
        steps::count(1);
        let hash = self.hash(self.outline.declarations[declaration as usize].name as usize);
        self.walk.scopes.push(Binding { hash, previous: NONE, declaration, sort });
    }
}
