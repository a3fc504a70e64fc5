//! Decides contextual keywords (JLS 3.9) and `>` in types (3.5) from the tokens around them.

use super::edits::Edits;
use crate::{Release, source::unit::Unit, tokens::buffer::Buffer};

#[derive(Debug, Default)]
pub(super) struct Context;

impl Context {
    /// Every kind from `Kind::FIRST_CONTEXTUAL` on is a candidate. Those that stand are left, words that
    /// are no keywords become identifiers, and splits and joins go into `edits`.
    pub(super) fn resolve<U: Unit>(
        &mut self,
        _text: &[U],
        _buffer: &mut Buffer,
        _release: Release,
        _edits: &mut Edits,
    ) {
    }
}
