//! Dotted names in expressions (JLS 6.5). Each part is taken for a variable until what follows shows a type.

use super::{NONE, Qualifier, Walker, frame::Place, scopes::Sort};
use crate::{Kind::*, refs::Role};

impl Walker<'_, '_> {
    /// From an identifier, `this` or `super` that begins an operand.
    #[inline(always)]
    pub(super) fn names(&mut self) {
        let nothing = Qualifier::NOTHING;
        let (first, next) = (self.cursor.at, self.cursor.peek());
        let mut variable = NONE;
        match (self.cursor.kind, next) {
            (Identifier | Underscore, Arrow) if !self.frame.is_in_label => return self.lambda(),
            (Identifier, LeftParen) => return self.call(nothing, NONE),
            (Identifier, Lt | LeftBracket | At) if self.type_as_operand(nothing) => return,
            (Identifier, _) => {
                let hash = self.hash(first);
                let mut found = self.walk.scopes.find(hash, 0, |_| true);
                if self.frame.takes_only_constants {
                    found = found.filter(|found| next != Eq && matches!(found.sort, Sort::Constant | Sort::Field));
                }
                variable = found.map_or(NONE, |found| found.declaration);
                self.note(
                    if found.is_some_and(|found| found.sort != Sort::Field) { Role::Local } else { Role::Name },
                    nothing,
                );
            }
            (_, LeftParen) => {
                self.cursor.advance();
                return self.arguments(Place::Arguments, NONE);
            }
            _ => {}
        }
        self.cursor.advance();
        if matches!(next, Dot | ColonColon) {
            self.selectors(nothing.through(first), variable);
        }
    }

    /// From a `.` or a `::` on. `variable` is the declaration that the qualifier means, or `NONE`.
    pub(super) fn selectors(&mut self, mut qualifier: Qualifier, mut variable: u32) {
        // A longer name goes on in the next step, as an expression's selectors.
        for _ in 0..1 << 16 {
            let is_reference = self.cursor.kind == ColonColon;
            if !(is_reference || self.cursor.kind == Dot) {
                return;
            }
            let uses = self.walk.uses.len();
            self.cursor.advance();
            let is_dotted = !is_reference && self.cursor.kind != Lt;
            self.type_arguments();
            let (token, next, known) = (self.cursor.at, self.cursor.peek(), std::mem::replace(&mut variable, NONE));
            match (self.cursor.kind, next) {
                (Identifier, _) if is_reference => self.note_of(Role::MethodReference, qualifier, known),
                (Identifier, LeftParen) => return self.call(qualifier, known),
                (Identifier, Lt | LeftBracket | At) if qualifier.first != NONE && self.type_as_operand(qualifier) => {
                    return self.make_type(qualifier, uses, Role::Name);
                }
                (Identifier, _) => {
                    self.note_of(Role::Name, qualifier, known);
                    if qualifier.first == qualifier.last && self.cursor.kind_at(qualifier.first as usize) == This {
                        let hash = self.hash(token);
                        let field = self.walk.scopes.find(hash, self.frame.class_scope, |sort| sort == Sort::Field);
                        variable = field.map_or(NONE, |field| field.declaration);
                    }
                }
                // What precedes it is an object here.
                (Super, LeftParen) => return,
                (Class | This | Super, _) => self.make_type(qualifier, uses, Role::Type),
                (New, _) if is_reference => self.make_type(qualifier, uses, Role::Type),
                _ => return,
            }
            qualifier = if is_dotted { qualifier.through(token) } else { Qualifier::EXPRESSION };
            self.cursor.advance();
        }
    }

    #[inline(always)]
    fn note_of(&mut self, role: Role, qualifier: Qualifier, variable: u32) {
        self.walk.uses.push(super::Use { token: self.cursor.at as u32, role, qualifier, variable, arguments: NONE });
    }

    #[inline(always)]
    fn call(&mut self, qualifier: Qualifier, variable: u32) {
        self.note_of(Role::Call, qualifier, variable);
        self.cursor.advance();
        self.arguments(Place::Arguments, self.walk.uses.len() as u32 - 1);
    }

    /// Passes a type with arguments or brackets, if `::` or `.class` follows it and so shows that it is one.
    fn type_as_operand(&mut self, qualifier: Qualifier) -> bool {
        let is_one = |cursor: &mut super::Cursor<'_>| {
            cursor.written_type() && (cursor.kind == ColonColon || cursor.kind == Dot && cursor.peek() == Class)
        };
        let Some(after) = self.look(self.cursor, is_one) else { return false };
        self.types_up_to(after.at, qualifier);
        true
    }

    /// Takes back what was noted of the qualifier's parts, which are the last before `end` among the uses.
    fn make_type(&mut self, qualifier: Qualifier, end: usize, mut role: Role) {
        for part in self.walk.uses[..end].iter_mut().rev() {
            // An earlier part that is a type's last has had its turn.
            if !(qualifier.first..=qualifier.last).contains(&part.token) || part.role == Role::Type {
                return;
            }
            (part.role, part.variable) = (std::mem::replace(&mut role, Role::Name), NONE);
        }
    }
}
