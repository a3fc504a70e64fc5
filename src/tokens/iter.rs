//! The iterator over tokens.

use std::{iter::FusedIterator, ops::Range};

use super::{Token, Tokens};
use crate::Kind;

/// So many tokens are folded together. Left to itself, the compiler vectorizes a light loop only two lanes wide.
const STEP: usize = 8;

/// The iterator of [`Tokens::iter`].
#[derive(Clone, Debug)]
pub struct Iter<'a> {
    tokens: &'a Tokens<'a>,
    // All are cut to one length. The compiler then checks no index, and reads only the arrays that a caller uses.
    kinds: &'a [Kind],
    decoded: [&'a [u32]; 2],
    stored: [&'a [u32]; 2],
    swept: &'a [[u32; 2]],
    indices: Range<usize>,
}

impl<'a> Iter<'a> {
    #[inline]
    pub(super) fn new(tokens: &'a Tokens<'a>) -> Self {
        let (buffer, [starts, ends], count) = (tokens.buffer, tokens.stored, tokens.len());
        Self {
            tokens,
            kinds: &buffer.kinds,
            decoded: [&buffer.starts[..count], &buffer.ends[..count]],
            stored: [&starts[..count], &ends[..count]],
            swept: &tokens.places.swept,
            indices: 0..count,
        }
    }

    #[inline]
    fn token(&self, index: usize) -> Token<'a> {
        let span = |[starts, ends]: [&[u32]; 2]| starts[index] as usize..ends[index] as usize;
        Token::new(self.tokens, index, self.kinds[index], span(self.decoded), span(self.stored)).with_swept(self.swept)
    }

    /// Takes up to so many whole steps. `add` is also given each token's step and lane.
    #[inline(always)]
    fn fold_steps<B>(&mut self, most: usize, mut sum: B, mut add: impl FnMut(B, Token<'a>, [usize; 2]) -> B) -> B {
        let indices = self.indices.start..self.indices.start + most.min(self.indices.len() / STEP) * STEP;
        let steps = |offsets: &'a [u32]| offsets[indices.clone()].as_chunks::<STEP>().0;
        let ([starts, ends], [stored_starts, stored_ends]) = (self.decoded.map(steps), self.stored.map(steps));
        for (step, kinds) in self.kinds[indices.clone()].as_chunks::<STEP>().0.iter().enumerate() {
            for (lane, &kind) in kinds.iter().enumerate() {
                let span = |starts: &[[u32; STEP]], ends: &[[u32; STEP]]| {
                    starts[step][lane] as usize..ends[step][lane] as usize
                };
                let index = indices.start + step * STEP + lane;
                let token = Token::new(self.tokens, index, kind, span(starts, ends), span(stored_starts, stored_ends));
                sum = add(sum, token, [step, lane]);
            }
        }
        self.indices.start = indices.end;
        sum
    }
}

impl<'a> Iterator for Iter<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        self.indices.next().map(|index| self.token(index))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Token<'a>> {
        self.indices.nth(skipped).map(|index| self.token(index))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Token<'a>) -> B>(mut self, sum: B, mut add: F) -> B {
        // Where starts are known to be swept, `start()` needs no test for each token.
        let swept = self.swept.get(self.indices.start..).unwrap_or_default().as_chunks::<STEP>().0;
        let sum = self.fold_steps(swept.len(), sum, |sum, token, [step, lane]| add(sum, token.at(&swept[step][lane])));
        let swept = self.swept;
        let sum = self.fold_steps(usize::MAX, sum, |sum, token, _| add(sum, token.with_swept(swept)));
        self.indices.clone().fold(sum, |sum, index| add(sum, self.token(index)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Iter<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().map(|index| self.token(index))
    }
}

impl ExactSizeIterator for Iter<'_> {}

impl FusedIterator for Iter<'_> {}
