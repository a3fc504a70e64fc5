//! A run of things that have been listed and not yet begun.

use std::vec;

use crate::batch::source::Found;

/// What is left of nested listings, the innermost last. None of them is empty.
#[derive(Default)]
pub(super) struct Pending(Vec<vec::IntoIter<Found>>);

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn has_several(&self) -> bool {
        self.0.len() > 1 || self.first_listing().len() > 1
    }

    pub(super) fn first_listing(&self) -> &[Found] {
        self.0.last().map_or(&[], vec::IntoIter::as_slice)
    }

    pub(super) fn starts_with_source(&self) -> bool {
        self.first_listing().first().is_some_and(Found::is_source)
    }

    pub(super) fn prepend(&mut self, listing: Vec<Found>) {
        if !listing.is_empty() {
            self.0.push(listing.into_iter());
        }
    }

    pub(super) fn pop(&mut self) -> Option<Found> {
        let found = self.0.last_mut()?.next();
        self.0.pop_if(|listing| listing.len() == 0);
        found
    }

    /// Moves things into `taken` while they are all sources or all not, until it has `most`.
    pub(super) fn take_alike(&mut self, are_sources: bool, most: usize, taken: &mut Vec<Found>) {
        while taken.len() < most && !self.is_empty() && self.starts_with_source() == are_sources {
            taken.extend(self.pop());
        }
    }
}
