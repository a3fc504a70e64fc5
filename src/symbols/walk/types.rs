//! The uses in types and annotations. The outline's cursor says where each ends.

use super::{Cursor, Qualifier, Walker, variables::Head};
use crate::{Kind::*, refs::Role, symbols::SymbolKind};

impl<'r> Walker<'_, 'r> {
    /// Where `pass` ends, if it takes what is at `cursor`.
    #[inline(always)]
    pub(super) fn look(
        &mut self,
        mut cursor: Cursor<'r>,
        pass: impl FnOnce(&mut Cursor<'r>) -> bool,
    ) -> Option<Cursor<'r>> {
        let start = cursor;
        let is_there = self.for_types.lasts(self.cursor.at) && pass(&mut cursor);
        self.for_types.spend(cursor.at - start.at + cursor.taken_back.wrapping_sub(start.taken_back) as usize);
        is_there.then_some(cursor)
    }

    /// What follows the type at the cursor, if one is there.
    #[inline(always)]
    pub(super) fn after_type(&mut self) -> Option<Cursor<'r>> {
        self.look(self.cursor, Cursor::written_type).filter(|after| !after.follows_shift())
    }

    /// Passes the type at the cursor, if any, and gives the use of its last name.
    #[inline]
    pub(super) fn written_type(&mut self) -> Option<usize> {
        let end = self.after_type()?.at;
        self.types_up_to(end, Qualifier::NOTHING)
    }

    /// Passes any `<...>` that is whole.
    #[inline]
    pub(super) fn type_arguments(&mut self) {
        if self.cursor.kind == Lt
            && let Some(after) = self.look(self.cursor, Cursor::angles)
        {
            self.types_up_to(after.at, Qualifier::NOTHING);
        }
    }

    /// Passes any `[]` and `...`.
    #[inline]
    pub(super) fn brackets(&mut self) {
        if matches!(self.cursor.kind, At | LeftBracket | Ellipsis) {
            let pass = |cursor: &mut Cursor<'_>| {
                cursor.brackets();
                true
            };
            let end = self.look(self.cursor, pass).unwrap_or(self.cursor).at;
            self.types_up_to(end, Qualifier::NOTHING);
        }
    }

    /// Notes the uses in tokens that are known to be of types. Gives that of the last name outside angle brackets.
    pub(super) fn types_up_to(&mut self, end: usize, mut qualifier: Qualifier) -> Option<usize> {
        let (mut depth, mut last, mut is_annotated) = (0, None, false);
        while self.cursor.at < end {
            match self.cursor.kind {
                Identifier => {
                    let is_leading = self.cursor.peek() == Dot && self.cursor.at + 2 < end;
                    last = if depth == 0 { Some(self.walk.uses.len()) } else { last };
                    self.note(if is_leading { Role::Name } else { Role::Type }, qualifier);
                    let is_plain = !std::mem::take(&mut is_annotated);
                    qualifier = match is_leading {
                        true if is_plain => qualifier.through(self.cursor.at),
                        true => Qualifier::EXPRESSION,
                        false => Qualifier::NOTHING,
                    };
                }
                At if self.cursor.peek() == Identifier => {
                    self.annotation();
                    is_annotated = qualifier != Qualifier::NOTHING;
                    continue;
                }
                Lt => depth += 1,
                Gt => depth -= 1,
                Dot if qualifier == Qualifier::NOTHING => qualifier = Qualifier::EXPRESSION,
                _ => {}
            }
            self.cursor.advance();
        }
        last
    }

    /// Declares any type parameters (JLS 4.4).
    pub(super) fn type_parameters(&mut self) {
        let Some(after) = (self.cursor.kind == Lt).then(|| self.look(self.cursor, Cursor::angles)).flatten() else {
            return;
        };
        while self.cursor.at < after.at && matches!(self.cursor.kind, Lt | Comma) {
            self.cursor.advance();
            let head = self.head();
            if self.cursor.kind == Identifier {
                let number = self.declare(SymbolKind::TypeParameter, Head { core: self.cursor.at, ..head });
                while self.cursor.accept(Extends) || self.cursor.accept(Amp) {
                    self.written_type();
                }
                self.end(number);
            }
        }
        self.types_up_to(after.at, Qualifier::NOTHING);
    }

    /// Passes the annotation at the cursor, if any, and gives its name's token. Its arguments are walked later.
    pub(super) fn annotation(&mut self) -> Option<usize> {
        let mut after = self.cursor;
        let name = after.annotation()?;
        self.cursor.seek(name);
        self.dotted(Role::Annotation, after.at);
        if self.cursor.at < after.at {
            self.walk.deferred.push((self.cursor.at..after.at).into());
        }
        self.cursor = after;
        Some(name)
    }

    /// Passes a dotted name that ends by `end`, whose last identifier has this role.
    pub(super) fn dotted(&mut self, role: Role, end: usize) {
        let (first, mut qualifier) = (self.walk.uses.len(), Qualifier::NOTHING);
        while self.cursor.at < end && self.cursor.kind != LeftParen {
            if self.cursor.kind == Identifier {
                self.note(Role::Name, qualifier);
            }
            if self.cursor.kind != Dot {
                qualifier = qualifier.through(self.cursor.at);
            }
            self.cursor.advance();
        }
        self.walk.uses[first..].last_mut().into_iter().for_each(|last| last.role = role);
    }
}
