//! Patterns (JLS 14.30), and where the operators of a condition let their variables be seen (6.3.1).
//!
//! ```text
//! !(a instanceof A x) || b instanceof B y && f(x, y)
//!  x when true
//! x when false           x is in scope       so is y
//! ```

use super::{NONE, Walker, frame::Place, scopes::Sort};
use crate::{Kind::*, symbols::SymbolKind};

/// The variables that an expression introduces: the first of each list, or `NONE`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Flow {
    pub(super) when_true: u32,
    pub(super) when_false: u32,
}

impl Flow {
    pub(super) const EMPTY: Self = Self { when_true: NONE, when_false: NONE };

    pub(super) fn negated(self) -> Self {
        Self { when_true: self.when_false, when_false: self.when_true }
    }
}

impl Walker<'_, '_> {
    pub(super) fn is_at_pattern(&mut self) -> bool {
        matches!(self.cursor.kind, Final | At)
            || self.after_type().is_some_and(|it| it.is_name() || it.kind == LeftParen)
    }

    /// Reads a pattern, or the bare type after an `instanceof`.
    pub(super) fn pattern(&mut self) {
        let head = self.head();
        self.written_type();
        if self.cursor.kind == LeftParen {
            self.open_after(Place::Components);
        } else if matches!(self.cursor.kind, Identifier | Underscore) {
            let number = self.declare(SymbolKind::Local, head);
            self.walk.links.resize(number as usize + 1, NONE);
            self.frame.flow.when_true = self.join(number, self.frame.flow.when_true);
        }
    }

    pub(super) fn component(&mut self) {
        if self.cursor.accept(RightParen) || !self.has_moved() {
            let components = self.frame.flow.when_true;
            self.leave();
            self.frame.flow.when_true = self.join(components, self.frame.flow.when_true);
        } else if !self.cursor.accept(Comma) {
            self.pattern();
        }
    }

    /// One list of two. Each variable is in one list at a time.
    #[inline]
    fn join(&mut self, first: u32, second: u32) -> u32 {
        if first == NONE || second == NONE {
            return first.min(second);
        }
        let mut last = first as usize;
        while self.walk.links[last] != NONE && self.has_fuel_for_scopes() {
            last = self.walk.links[last] as usize;
        }
        self.walk.links[last] = second;
        first
    }

    /// Brings a list of variables into scope.
    #[inline]
    pub(super) fn activate(&mut self, mut variable: u32) {
        while variable != NONE && self.has_fuel_for_scopes() {
            self.bind(variable, Sort::Pattern);
            variable = self.walk.links[variable as usize];
        }
    }

    #[inline]
    fn take_operand(&mut self) -> Flow {
        let flow = std::mem::replace(&mut self.frame.flow, Flow::EMPTY);
        self.frame.is_negated = false;
        if std::mem::take(&mut self.frame.operand_is_sealed) { Flow::EMPTY } else { flow }
    }

    pub(super) fn and(&mut self) {
        let when_true = self.take_operand().when_true;
        self.activate(when_true);
        (self.frame.kept.when_true, self.frame.has_and) = (self.join(when_true, self.frame.kept.when_true), true);
    }

    pub(super) fn or(&mut self) {
        let operand = self.take_operand();
        let when_false = if std::mem::take(&mut self.frame.has_and) { NONE } else { operand.when_false };
        self.walk.scopes.truncate(self.frame.part_scope);
        self.activate(when_false);
        self.frame.kept = Flow { when_true: NONE, when_false: self.join(when_false, self.frame.kept.when_false) };
        (self.frame.part_scope, self.frame.has_or) = (self.walk.scopes.len(), true);
    }

    /// What the condition so far introduces. The frame begins a new one.
    #[inline]
    pub(super) fn end_condition(&mut self) -> Flow {
        let operand = self.take_operand();
        let (has_and, has_or) = (std::mem::take(&mut self.frame.has_and), std::mem::take(&mut self.frame.has_or));
        if operand == Flow::EMPTY && self.frame.kept == Flow::EMPTY {
            return operand;
        }
        let kept = std::mem::replace(&mut self.frame.kept, Flow::EMPTY);
        self.walk.scopes.truncate(self.frame.scope.max(self.frame.else_scope));
        self.frame.part_scope = self.walk.scopes.len();
        Flow {
            when_true: if has_or { NONE } else { self.join(operand.when_true, kept.when_true) },
            when_false: self.join(if has_and { NONE } else { operand.when_false }, kept.when_false),
        }
    }
}
