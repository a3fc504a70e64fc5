//! What the elements that are not plain mean for the rest of the work.

use crate::{Kind, Release, lexer::check, release::Feature, source::unit::Unit, tokens::oddities::Oddities};

#[derive(Default)]
pub(in crate::lexer) struct Signs {
    /// Without doubt the text has no lexical error, and none of its Unicode escapes changes a token's kind or span.
    /// With doubt the tokens are those of the text as it stands, with any escapes taken as plain characters.
    pub(in crate::lexer) doubt: bool,
    pub(in crate::lexer) oddities: Oddities,
}

impl Signs {
    /// Takes in an element from the scalar lexer. It may be wrong, too new, or changed by a Unicode escape.
    #[inline(always)]
    pub(super) fn note<U: Unit>(&mut self, kind: Kind, element: &[U], release: Release) {
        // Errors come in crowds, and after the first only a comment can tell anything new.
        if !(self.doubt && self.oddities.in_code) || kind.is_comment() {
            self.examine(kind, element, release);
        }
    }

    #[inline]
    fn examine<U: Unit>(&mut self, kind: Kind, element: &[U], release: Release) {
        let has_backslash = || U::find(element, b'\\').is_some();
        match kind {
            Kind::Error | Kind::Ignored => (self.doubt, self.oddities.in_code) = (true, true),
            Kind::IntLiteral | Kind::LongLiteral | Kind::FloatLiteral | Kind::DoubleLiteral => {
                self.doubt = self.doubt || check::number_fault(element, release, || false).is_some();
            }
            Kind::TextBlock if !release.has(Feature::TextBlocks) => self.doubt = true,
            Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock => self.doubt = self.doubt || has_backslash(),
            _ if kind.is_comment() => {
                if has_backslash() {
                    (self.doubt, self.oddities.backslash_in_comment) = (true, true);
                }
            }
            // With no early exit this is done in vector lanes, which a long name needs.
            _ if element.iter().fold(true, |all, unit| all & unit.narrow().is_ascii_graphic()) => {}
            _ => {
                self.oddities.in_code = true;
                self.doubt =
                    self.doubt || release < Release::LATEST && element.iter().any(|unit| !unit.narrow().is_ascii());
            }
        }
    }
}
