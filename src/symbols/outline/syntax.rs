//! Passes over the parts of a declaration's head: annotations, types and parameters.
//!
//! On broken code each stops at the first token that cannot belong to it, and none passes the keyword of a type.

use std::ops::Range;

use super::cursor::{Cursor, END};
use crate::Kind::{self, *};

/// Whether this can stand within type arguments or type parameters, annotations aside.
#[inline]
fn is_in_type(kind: Kind) -> bool {
    kind.is_primitive()
        || matches!(kind, Identifier | Dot | Comma | Question | Extends | Super | Amp | LeftBracket | RightBracket)
        || matches!(kind, Lt | Gt | GtGt | GtGtGt)
}

impl Cursor<'_> {
    /// Whether a member's name can be here. Old code has names that are keywords now.
    #[inline]
    pub(crate) fn is_name(&self) -> bool {
        matches!(self.kind, Identifier | Underscore | Assert) || self.kind == Enum && self.peek() != Identifier
    }

    /// Passes an annotation (JLS 9.7), if one is here, and gives the index of its name.
    #[inline]
    pub(crate) fn annotation(&mut self) -> Option<usize> {
        if self.kind != At || self.peek() != Identifier {
            return None;
        }
        self.advance();
        let name = self.at;
        self.skip_dotted();
        if self.kind == LeftParen {
            self.element_values();
        }
        Some(name)
    }

    fn element_values(&mut self) {
        let (mut parentheses, mut braces) = (0_usize, 0_usize);
        loop {
            match self.kind {
                LeftParen => parentheses += 1,
                RightParen if parentheses == 1 => return self.advance(),
                RightParen => parentheses -= 1,
                LeftBrace => braces += 1,
                RightBrace if braces > 0 => braces -= 1,
                RightBrace | Semicolon | Public | Protected | Private | Static | END => return,
                Void if self.peek() == Identifier => return,
                _ if self.declared_type().is_some() => return,
                _ => {}
            }
            self.advance();
        }
    }

    #[inline]
    fn annotations(&mut self) {
        while self.annotation().is_some() {}
    }

    /// Passes `<...>`, if that is here, and says whether it is closed.
    #[inline]
    pub(crate) fn angles(&mut self) -> bool {
        self.kind != Lt || self.between_angles(true)
    }

    /// The same for a type's arguments, which have no bounds. So `a < b & c > d` and `a < b ? c > d : e` are none.
    #[inline]
    fn type_arguments(&mut self) -> bool {
        self.kind != Lt || self.between_angles(false)
    }

    fn between_angles(&mut self, has_bounds: bool) -> bool {
        let (mut depth, mut before) = (0_isize, Lt);
        loop {
            self.annotations();
            depth += match self.kind {
                Lt => 1,
                Gt => -1,
                GtGt => -2,
                GtGtGt => -3,
                Amp if !has_bounds => return false,
                Question if !matches!(before, Lt | Comma) => return false,
                kind if is_in_type(kind) => 0,
                _ => return false,
            };
            before = self.kind;
            self.advance();
            if depth <= 0 {
                return true;
            }
        }
    }

    /// Passes a type or `void` (JLS 4.1), and says whether it is whole.
    #[inline]
    pub(crate) fn written_type(&mut self) -> bool {
        self.annotations();
        if self.kind.is_primitive() || self.kind == Var {
            self.advance();
        } else if !(self.accept(Identifier) && self.type_arguments()) {
            return false;
        }
        while self.kind == Dot && !matches!(self.peek(), Class | This | Super | New | Lt) {
            self.advance();
            self.annotations();
            if !self.is_name() {
                return false;
            }
            self.advance();
            if !self.type_arguments() {
                return false;
            }
        }
        self.brackets();
        true
    }

    /// Passes a type, and says whether a name follows it.
    #[inline]
    pub(crate) fn type_before_name(&mut self) -> bool {
        self.written_type() && self.is_name() && !self.follows_shift()
    }

    /// The lexer has split the `>>` of each type, so `a < b >> c` has none.
    #[inline]
    pub(crate) fn follows_shift(&self) -> bool {
        matches!(self.kind_at(self.previous()), GtGt | GtGtGt)
    }

    /// Passes any `[]` and `...`, with their annotations.
    #[inline]
    pub(crate) fn brackets(&mut self) {
        while matches!(self.kind, At | LeftBracket | Ellipsis) {
            let start = self.at;
            self.annotations();
            if !(self.accept(Ellipsis) || self.accept(LeftBracket) && self.accept(RightBracket)) {
                self.taken_back = self.taken_back.wrapping_add((self.at - start) as u32);
                return self.seek(start);
            }
        }
    }

    /// Passes the parameters that open here (JLS 8.4.1), and says whether they are closed.
    pub(crate) fn parameters(&mut self) -> bool {
        self.advance();
        loop {
            self.annotations();
            let is_within = is_in_type(self.kind) && self.kind != Void;
            if !(is_within || matches!(self.kind, Final | Ellipsis | This | Var | Error) || self.is_name()) {
                return self.accept(RightParen);
            }
            self.advance();
        }
    }

    /// Passes lists of types after `extends`, `implements`, `permits` and `throws`.
    pub(crate) fn clauses(&mut self) {
        self.each_clause(|_, _| ());
    }

    /// The same, and gives each type's keyword and tokens.
    #[inline]
    pub(crate) fn each_clause(&mut self, mut visit: impl FnMut(Kind, Range<usize>)) {
        let mut keyword = Comma;
        while matches!(self.kind, Extends | Implements | Permits | Throws | Comma | Error) {
            keyword = if matches!(self.kind, Comma | Error) { keyword } else { self.kind };
            self.advance();
            let start = self.at;
            self.written_type();
            if self.at > start {
                visit(keyword, start..self.at);
            }
        }
    }

    /// From the name of a type or a method, passes its type parameters, its parameters and any brackets.
    pub(crate) fn up_to_clauses(&mut self) {
        self.advance();
        self.angles();
        if self.kind == LeftParen {
            self.parameters();
            self.brackets();
        }
    }

    /// The last name outside angle brackets and annotations in the type that is here, and ends by `end`.
    pub(crate) fn last_name(mut self, end: usize) -> Option<usize> {
        let mut last = None;
        while self.at < end {
            if self.kind == Lt {
                self.angles();
            } else if self.annotation().is_none() {
                last = if self.kind == Identifier { Some(self.at) } else { last };
                self.advance();
            }
        }
        last
    }

    /// The `{` that ends a head, if it is here or a few words on.
    #[inline]
    pub(crate) fn body_after_typo(mut self) -> Option<usize> {
        const MOST_WORDS: usize = 64;
        for _ in 0..MOST_WORDS {
            match self.kind {
                LeftBrace => return Some(self.at),
                Implements | Permits | Throws | Throw | Error | RightParen => {}
                kind if is_in_type(kind) && kind != Void => {}
                _ => break,
            }
            self.advance();
        }
        None
    }

    /// Whether a field's name follows the `,` that has just been passed, and no type argument. Only a `,` can follow
    /// either, so the first other token decides for all before it:
    ///
    /// ```text
    /// a = x < y, b, c = 1;    a = new Triple<X, B, C>();    a = Triple<X, B, C[]>::new;
    ///                 ^                             ^                           ^
    /// ```
    ///
    /// After type arguments it does not go back, so that their commas are passed once.
    pub(crate) fn is_at_declarator(&mut self) -> bool {
        let start = self.at;
        while self.is_name() {
            self.advance();
            self.brackets();
            if matches!(self.kind, Gt | GtGt | GtGtGt | Lt | Dot) {
                break;
            }
            if !self.accept(Comma) {
                self.seek(start);
                return true;
            }
        }
        false
    }
}
