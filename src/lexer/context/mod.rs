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
//! | [`fragments`] | Guesses where the text has lost what decides. |
//! | [`old_names`] | Notices names that a later release has reserved. |

mod angles;
mod brackets;
mod colons;
mod fragments;
mod modules;
mod old_names;
mod roles;
mod types;
mod view;
mod words;

use self::{brackets::Brackets, colons::Colons, old_names::OldNames, roles::Roles, types::Angles, view::View};
use super::edits::Edits;
use crate::{Kind, Release, source::unit::Unit, tokens::buffer::Buffer};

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
    /// Whether the text could be a part of a module's body, once that has been asked.
    holds_only_directives: Option<bool>,
    old_names: OldNames,
}

impl Context {
    /// Candidates that stand are left, words that are no keywords become identifiers, and splits and joins go
    /// into `edits`.
    ///
    /// `candidates` holds, in rising order, the indices of at least all tokens of a kind from
    /// `Kind::FIRST_CONTEXTUAL` on, and of each `enum`, `assert`, `strictfp` and `_`.
    pub(super) fn resolve<U: Unit>(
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
                Kind::Enum | Kind::Assert | Kind::Strictfp | Kind::Underscore => {
                    self.notice_reserved(view, at);
                    continue;
                }
                kind if (kind as u8) < Kind::FIRST_CONTEXTUAL as u8 => continue,
                Kind::GtEq | Kind::GtGt | Kind::GtGtGt | Kind::GtGtEq | Kind::GtGtGtEq => {
                    self.operator(text, view, at, edits)
                }
                Kind::Sealed if view.ends_non_sealed(text, at) => self.non_sealed(view, at, edits),
                word => {
                    let is_keyword = self.is_keyword(view, at);
                    self.notice_restricted(view, at, is_keyword);
                    if is_keyword { word } else { Kind::Identifier }
                }
            };
        }
    }

    fn reset(&mut self, length: usize) {
        self.brackets.reset(length);
        self.roles.reset();
        self.colons.reset();
        self.split.clear();
        self.module_end = 0;
        self.holds_only_directives = None;
        self.old_names = OldNames::default();
    }
}

#[cfg(test)]
mod tests {
    use crate::{Lexer, steps::assert_linear};

    const BRACKETS: &str = "(|(|)|)|{|{|}|}|;|,|a|A|a(|/**/";
    const TYPES: &str = "<|A<|A<B,|>|>>|>>>|A>>|a<b,c<d>>e|A<B,C<D>> e|?|.|[]|@|@A|@A(|&|=|extends|new|instanceof|case";
    const WORDS: &str = "yield|yield -1|yield(|when|a when|when a|when(|case|case A|record|record R(|sealed|permits|var|\
        non-sealed|final|module|module a|uses|uses a|to|@|@A|.|:|?|->|if|class|switch";
    const OLD: &str = "enum|assert|assert(|strictfp|_|A _|_,|_ =|var a|yield(|yield();|record R()|record R(|class|final|\
        <|>|@A|.|[]|->|=";

    /// Few enough for a search to meet each way of looking past the same comments again.
    const COMMENTS: &str = "/**/|/**/|/**/|a(|{|)|}|_,|,A _|a<b,c<d>>e,|;yield -1|,A a when a";

    #[test]
    fn no_shape_takes_more_than_linear_time() {
        for groups in [&[BRACKETS, TYPES][..], &[BRACKETS, WORDS], &[BRACKETS, OLD], &[TYPES, WORDS], &[COMMENTS]] {
            let pieces: Vec<&str> = groups.iter().flat_map(|group| group.split('|')).collect();
            assert_linear(&pieces, 5000, |text| drop(Lexer::new().lex(text)));
        }
    }
}
