//! Decides contextual keywords (JLS 3.9) and `>` in types (3.5) from the tokens around them.
//!
//! Candidates are rare, so each is decided by a look around it, in the order of the text. What lies before
//! a candidate is thus final, and what lies after it is not. docs/context.md says why the rules are right.
//!
//! | File | Job |
//! |---|---|
//! | [`words`], [`modules`] | Decide a word. |
//! | [`angles`] | Decides an operator that begins with `>`. |
//! | [`view`] | Steps over comments. |
//! | [`types`] | Reads a type or an annotation backwards. |
//! | [`brackets`], [`roles`] | Find the bracket around a token, and what it holds. |
//! | [`colons`] | Tells a label's `:` from an expression's. |

mod angles;
mod brackets;
mod colons;
mod modules;
mod roles;
mod types;
mod view;
mod words;

use fearless_simd::{Level, dispatch, prelude::*};

use self::{brackets::Brackets, colons::Colons, roles::Roles, types::Angles, view::View};
use super::edits::Edits;
use crate::{
    Kind, Release,
    simd::{BLOCK, Ones, where_in},
    source::unit::Unit,
    tokens::buffer::Buffer,
};

/// What has been learnt of the current text. It keeps the time linear, and its memory is reused.
#[derive(Debug, Default)]
pub(super) struct Context {
    brackets: Brackets,
    roles: Roles,
    colons: Colons,
    /// The type arguments that end in a split operator and lie in no others that do.
    split: Vec<Angles>,
    /// The `}` of the last module declaration.
    module_end: usize,
    candidates: Vec<u32>,
}

impl Context {
    /// Sweeps the kinds for candidates, and resolves them.
    pub(super) fn resolve<U: Unit>(&mut self, text: &[U], buffer: &mut Buffer, release: Release, edits: &mut Edits) {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        dispatch!(Level::new(), simd => list(simd, &buffer.kinds, &mut candidates));
        self.resolve_listed(text, buffer, release, &candidates, edits);
        self.candidates = candidates;
    }

    /// Candidates that stand are left, words that are no keywords become identifiers, and splits and joins go
    /// into `edits`.
    ///
    /// `candidates` holds, in rising order, the indices of at least all tokens of a kind from
    /// `Kind::FIRST_CONTEXTUAL` on, and of each `enum`, `assert`, `strictfp` and `_`.
    pub(super) fn resolve_listed<U: Unit>(
        &mut self,
        text: &[U],
        buffer: &mut Buffer,
        release: Release,
        candidates: &[u32],
        edits: &mut Edits,
    ) {
        self.reset(buffer.len());
        for at in candidates.iter().map(|&at| at as usize) {
            let view = View::new(buffer, release);
            buffer.kinds[at] = match view.kind(at) {
                kind if (kind as u8) < Kind::FIRST_CONTEXTUAL as u8 => continue,
                Kind::GtEq | Kind::GtGt | Kind::GtGtGt | Kind::GtGtEq | Kind::GtGtGtEq => {
                    self.operator(view, at, edits)
                }
                Kind::Sealed if view.ends_non_sealed(text, at) => self.non_sealed(view, at, edits),
                word if self.is_keyword(view, at) => word,
                _ => Kind::Identifier,
            };
        }
    }

    fn reset(&mut self, length: usize) {
        self.brackets.reset(length);
        self.roles.reset();
        self.colons.reset();
        self.split.clear();
        self.module_end = 0;
    }
}

#[inline(always)]
fn list<S: Simd>(simd: S, kinds: &[Kind], candidates: &mut Vec<u32>) {
    for block in (0..kinds.len()).step_by(BLOCK) {
        let mut found = where_in(simd, kinds, block, Kind::FIRST_CONTEXTUAL..=Kind::LAST);
        for kind in [Kind::Enum, Kind::Assert, Kind::Strictfp, Kind::Underscore] {
            found |= where_in(simd, kinds, block, kind..=kind);
        }
        candidates.extend(Ones(found).map(|offset| (block + offset) as u32));
    }
}
