//! A place among the tokens that never rests on a comment.

use crate::{
    Kind, steps,
    symbols::{keywords, kind::SymbolKind},
};

/// The kind after the last token.
pub(crate) const END: Kind = Kind::Ignored;

/// A set of kinds that takes one load to test.
pub(crate) struct Stops([bool; 256]);

impl Stops {
    pub(crate) const fn of(groups: &[&[Kind]]) -> Self {
        let mut set = [false; 256];
        let mut group = 0;
        while group < groups.len() {
            let mut index = 0;
            while index < groups[group].len() {
                set[groups[group][index] as usize] = true;
                index += 1;
            }
            group += 1;
        }
        Self(set)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    kinds: &'a [Kind],
    pub(crate) at: usize,
    pub(crate) kind: Kind,
    /// How many tokens it has read ahead in vain. It wraps around.
    pub(crate) taken_back: u32,
}

impl<'a> Cursor<'a> {
    /// A copy at another place.
    #[inline(always)]
    pub(crate) fn at(mut self, index: usize) -> Self {
        self.seek(index);
        self
    }

    /// One at the first token from `index` on.
    #[inline]
    pub(crate) fn among(kinds: &'a [Kind], index: usize) -> Self {
        Self { kinds, at: index, kind: END, taken_back: 0 }.at(index)
    }

    #[inline(always)]
    pub(crate) fn kind_at(&self, index: usize) -> Kind {
        self.kinds.get(index).copied().unwrap_or(END)
    }

    /// The first token from `index` on that is no comment.
    #[inline(always)]
    fn token_from(&self, mut index: usize) -> usize {
        while self.kind_at(index).is_comment() {
            index += 1;
        }
        steps::count(index.abs_diff(self.at));
        index
    }

    #[inline(always)]
    pub(crate) fn seek(&mut self, index: usize) {
        self.at = self.token_from(index).min(self.kinds.len());
        self.kind = self.kind_at(self.at);
    }

    #[inline(always)]
    pub(crate) fn advance(&mut self) {
        self.seek(self.at + 1);
    }

    #[inline(always)]
    pub(crate) fn accept(&mut self, kind: Kind) -> bool {
        let is_there = self.kind == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    #[inline]
    pub(crate) fn peek(&self) -> Kind {
        let next = self.token_from(self.at + 1);
        self.kind_at(next)
    }

    /// The index of the token before this one.
    #[inline]
    pub(crate) fn previous(&self) -> usize {
        let previous = self.kinds[..self.at].iter().rposition(|kind| !kind.is_comment()).unwrap_or(0);
        steps::count(self.at - previous);
        previous
    }

    /// Goes to the first of the `stops` from here on.
    #[inline(always)]
    pub(crate) fn skip_to(&mut self, stops: &Stops) {
        let rest = &self.kinds[self.at..];
        let skipped = rest.iter().position(|&kind| stops.0[kind as usize]).unwrap_or(rest.len());
        steps::count(skipped);
        self.at += skipped;
        self.kind = self.kind_at(self.at);
    }

    /// Passes the dotted name that begins here.
    #[inline]
    pub(crate) fn skip_dotted(&mut self) {
        let last = keywords::parts(self.kinds, self.at).last().unwrap_or(self.at);
        self.seek(last + 1);
    }

    /// The kind and the index of the name of the type whose keyword is here.
    #[inline]
    pub(crate) fn declared_type(&self) -> Option<(SymbolKind, usize)> {
        keywords::may_declare_type(self.kind).then(|| keywords::declared_type(self.kinds, self.at))?
    }
}
