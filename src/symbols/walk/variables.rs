//! Declares locals and parameters (JLS 14.4, 8.4.1, 15.27.1), and passes the declarators of fields.

use super::{Cursor, Indices, NONE, Walker, frame::Place, scopes::Sort};
use crate::{
    Kind::{self, *},
    symbols::{
        SymbolKind,
        outline::{Declaration, is_modifier},
    },
};

/// What stands before a variable's name.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub(super) first: usize,
    /// Where the type begins.
    pub(super) core: usize,
    pub(super) modifiers: Indices,
}

impl<'r> Walker<'_, 'r> {
    /// Passes modifiers and annotations.
    #[inline]
    pub(super) fn head(&mut self) -> Head {
        let (first, modifiers) = (self.cursor.at, self.outline.modifiers.len());
        loop {
            if is_modifier(self.cursor.kind) {
                self.outline.modifiers.push(self.cursor.at as u32);
                self.cursor.advance();
            } else if let Some(name) = (self.cursor.kind == At).then(|| self.annotation()).flatten() {
                self.outline.modifiers.push(name as u32);
            } else {
                return Head {
                    first,
                    core: self.cursor.at,
                    modifiers: (modifiers..self.outline.modifiers.len()).into(),
                };
            }
        }
    }

    pub(super) fn has_modifier(&self, modifiers: Indices, wanted: Kind) -> bool {
        /// Fields of one statement share their modifiers, so each look must be short.
        const MOST: usize = 64;
        let kinds = self.reader.tokens.kinds();
        self.outline.modifiers[modifiers.range()].iter().rev().take(MOST).any(|&at| kinds[at as usize] == wanted)
    }

    /// The name after the type at the cursor, if both are there.
    #[inline]
    pub(super) fn name_after_type(&mut self) -> Option<Cursor<'r>> {
        let may_be = match self.cursor.kind {
            Identifier => matches!(
                self.cursor.peek(),
                Identifier | Dot | Lt | LeftBracket | At | Ellipsis | Underscore | This | Enum | Assert
            ),
            kind => kind.is_primitive() || kind == Var,
        };
        may_be.then(|| self.after_type())?.filter(|after| after.is_name() || after.kind == This)
    }

    /// Declares the variable whose name is at the cursor, and passes that. It is not yet in scope.
    #[inline]
    pub(super) fn declare(&mut self, kind: SymbolKind, head: Head) -> u32 {
        let (number, name) = (self.outline.declarations.len() as u32, self.cursor.at as u32);
        let is_inferred = self.cursor.kind_at(head.core) == Var;
        self.outline.declarations.push(Declaration {
            kind,
            parent: None,
            home: NONE,
            leader: number,
            first: head.first as u32,
            core: head.core as u32,
            name,
            last: name,
            modifiers: head.modifiers,
            written_type: if is_inferred { Indices::default() } else { (head.core..self.cursor.at).into() },
            parameters: Indices::default(),
            brackets: Indices::default(),
        });
        self.after_name(number)
    }

    #[inline]
    fn after_name(&mut self, number: u32) -> u32 {
        self.cursor.advance();
        let start = self.cursor.at;
        self.brackets();
        if self.cursor.at > start {
            self.outline.declarations[number as usize].brackets = (start..self.cursor.at).into();
            self.end(number);
        }
        number
    }

    /// Ends a declaration with the token before the cursor.
    #[inline]
    pub(super) fn end(&mut self, number: u32) {
        self.outline.declarations[number as usize].last = self.previous() as u32;
    }

    /// Reads from a `(` through its `)`. Without a `kind` they are a record's components, which the outline has.
    pub(super) fn parameters(&mut self, kind: Option<SymbolKind>) {
        loop {
            self.cursor.advance();
            let head = self.head();
            // Those of a lambda may have no types, and that of a `catch` several.
            if !(self.cursor.is_name() && matches!(self.cursor.peek(), Comma | RightParen)) {
                self.written_type();
                while self.cursor.accept(Pipe) {
                    self.written_type();
                }
            }
            match kind {
                // The receiver, `Outer.this` or `this`, is no variable.
                _ if self.cursor.kind == This || self.cursor.peek() == Dot => self.receiver(),
                _ if !self.cursor.is_name() => {}
                Some(kind) => {
                    let number = self.declare(kind, head);
                    self.bind(number, Sort::Local);
                }
                None => self.cursor.advance(),
            }
            if self.cursor.kind != Comma {
                self.cursor.accept(RightParen);
                return;
            }
        }
    }

    fn receiver(&mut self) {
        if matches!(self.cursor.kind, Identifier | This) {
            self.names();
        }
    }

    /// Reads the variables of a statement, from the first name on. Fields have no `head`.
    pub(super) fn open_declarators(&mut self, head: Option<Head>, is_terminated: bool) {
        self.open(Place::Declarators);
        self.frame.is_terminated = is_terminated;
        let local = head.map(|head| self.declare(SymbolKind::Local, head));
        self.frame.subject = local.unwrap_or(NONE);
        self.declarator(local);
    }

    fn declarator(&mut self, local: Option<u32>) {
        match local {
            Some(local) => {
                let modifiers = self.outline.declarations[local as usize].modifiers;
                let is_constant = self.cursor.kind == Eq && self.has_modifier(modifiers, Final);
                self.bind(local, if is_constant { Sort::Constant } else { Sort::Local });
            }
            None => {
                self.cursor.advance();
                self.brackets();
            }
        }
        if self.cursor.kind == Eq {
            self.open_after(Place::Expression);
        }
    }

    pub(super) fn after_initializer(&mut self) {
        if self.cursor.accept(Comma) && self.cursor.is_name() {
            let later = self.outline.declarations.get(self.frame.subject as usize).copied().map(|leader| {
                let name = self.cursor.at as u32;
                self.outline.declarations.push(Declaration { name, brackets: Indices::default(), ..leader });
                self.after_name(self.outline.declarations.len() as u32 - 1)
            });
            return self.declarator(later);
        }
        if self.frame.is_terminated {
            self.cursor.accept(Semicolon);
        }
        self.end_variables();
        self.close_into_scope(true);
    }

    /// Ends the frame's declarators, if it has any.
    pub(super) fn end_variables(&mut self) {
        if self.frame.place == Place::Declarators && self.frame.subject != NONE {
            self.end(self.frame.subject);
        }
    }
}
