//! Expressions (JLS 15). Operators matter only to pattern variables, so this knows no precedence.

use super::{Cursor, END, NONE, Qualifier, Walker, frame::Place, patterns::Flow, scopes::Sort};
use crate::{
    Kind::{self, *},
    refs::Role,
    symbols::SymbolKind,
};

/// Whether an operand begins so that cannot also go on from one: what follows a cast (JLS 15.16).
fn begins_operand(kind: Kind) -> bool {
    kind.is_literal()
        || kind.is_primitive()
        || matches!(kind, Identifier | LeftParen | Bang | Tilde | This | Super | New | Switch | Underscore | At)
}

impl Walker<'_, '_> {
    /// Goes on until a frame opens or closes.
    pub(super) fn expression(&mut self) {
        let depth = self.walk.outer_frames.len();
        // The limits are looked at between steps.
        for _ in 0..1024 {
            let kind = self.cursor.kind;
            match kind {
                Identifier | This | Super | Underscore => self.names(),
                Dot | ColonColon => self.selectors(Qualifier::EXPRESSION, NONE),
                LeftParen => self.parenthesis(),
                Comma if self.frame.place != Place::Expression => self.comma(),
                New => self.creation(),
                LeftBracket => self.open_after(Place::Brackets),
                LeftBrace if self.is_at_elements() => self.open_after(Place::Elements),
                Question => self.then(),
                Colon if self.frame.place == Place::Statement => self.comma(),
                Instanceof => {
                    self.cursor.advance();
                    self.pattern();
                }
                Switch => self.switch(),
                At if self.cursor.peek() == Identifier => self.annotation_in_expression(),
                RightParen | RightBracket | RightBrace | LeftBrace | Semicolon | Comma | Colon | Arrow | When | END => {
                    return self.end_expression();
                }
                // Only broken code has these here.
                If | Else | For | While | Do | Try | Catch | Finally | Return | Throw | Break | Continue | Yield
                | Case | Default | Class | Interface | Enum | Record | Public | Protected | Private | Static
                | Final | Var | Import | Package => return self.end_expression(),
                operator => {
                    self.operator(operator);
                    self.cursor.advance();
                }
            }
            if self.walk.outer_frames.len() != depth {
                return;
            }
        }
    }

    #[inline(always)]
    fn operator(&mut self, operator: Kind) {
        match operator {
            AmpAmp => self.and(),
            PipePipe => self.or(),
            Bang => self.frame.is_negated ^= true,
            Amp | Pipe | Caret | EqEq | BangEq => self.frame.operand_is_sealed = true,
            Eq | AmpEq | PipeEq | CaretEq => self.frame.is_sealed = true,
            _ => {}
        }
    }

    fn is_at_elements(&mut self) -> bool {
        let previous = self.previous();
        let before = self.cursor.kind_at(previous);
        matches!(before, Eq | RightBracket | Default)
            || matches!(before, LeftBrace | Comma | LeftParen)
                && (self.frame.place == Place::Elements || self.frame.takes_only_constants)
    }

    /// One in another, or in a type. Its arguments are walked in their turn, so they may nest to any depth.
    fn annotation_in_expression(&mut self) {
        self.cursor.advance();
        let mut after = self.cursor;
        after.skip_dotted();
        self.dotted(Role::Annotation, after.at);
        if self.cursor.kind == LeftParen {
            self.open_after(Place::Arguments);
            self.frame.takes_only_constants = true;
        }
    }

    #[inline]
    fn comma(&mut self) {
        if let Some(called) = self.walk.uses.get_mut(self.frame.subject as usize) {
            called.arguments += 1;
        }
        self.cursor.advance();
        self.end_condition();
        self.walk.scopes.truncate(self.frame.scope);
        (self.frame.part_scope, self.frame.else_scope) = (self.frame.scope, 0);
    }

    /// Opens the arguments at the cursor. `called` is the use that they are of, or `NONE`.
    #[inline(always)]
    pub(super) fn arguments(&mut self, place: Place, called: u32) {
        self.cursor.advance();
        let is_empty = self.cursor.kind == RightParen;
        if let Some(called) = self.walk.uses.get_mut(called as usize) {
            called.arguments = (!is_empty).into();
        }
        if is_empty && place == Place::Arguments {
            return self.cursor.advance();
        }
        self.open(place);
        self.frame.subject = called;
    }

    /// Closes the frame, with its closing token if that is here.
    #[inline]
    fn end_expression(&mut self) {
        let flow = self.end_condition();
        let (closed, flow) = (self.frame, if self.frame.is_sealed { Flow::EMPTY } else { flow });
        let closer = match closed.place {
            Place::Statement => Semicolon,
            Place::Parentheses | Place::Arguments | Place::Creation => RightParen,
            Place::Brackets => RightBracket,
            Place::Elements => RightBrace,
            Place::Then => Colon,
            _ => Whitespace,
        };
        let is_whole = self.cursor.accept(closer);
        self.close(closed.completes);
        match closed.place {
            Place::Parentheses | Place::Statement | Place::Expression => {
                self.frame.flow = if self.frame.is_negated { flow.negated() } else { flow };
            }
            Place::Creation if is_whole && self.cursor.kind == LeftBrace => self.anonymous_class(closed.subject),
            Place::Then => {
                self.activate(closed.waiting);
                (self.frame.else_scope, self.frame.part_scope) = (self.walk.scopes.len(), self.walk.scopes.len());
            }
            _ => {}
        }
    }

    /// JLS 6.3.1.4
    fn then(&mut self) {
        let (condition, is_in_label) = (self.end_condition(), self.frame.is_in_label);
        self.frame.is_sealed = true;
        self.open_after(Place::Then);
        self.activate(condition.when_true);
        let scope = self.walk.scopes.len();
        (self.frame.else_scope, self.frame.part_scope, self.frame.is_in_label) = (scope, scope, is_in_label);
        self.frame.waiting = condition.when_false;
    }

    /// A `(` where an operand begins: a lambda, a cast or an expression.
    fn parenthesis(&mut self) {
        let mut inner = self.cursor;
        inner.advance();
        let first = inner.kind;
        let is_lambda = match (first, inner.peek()) {
            (RightParen, Arrow) | (Final | Var, _) | (Identifier | Underscore, Comma) => true,
            (Identifier | Underscore, RightParen) => !self.frame.is_in_label && inner.at(inner.at + 1).peek() == Arrow,
            _ => false,
        };
        if is_lambda {
            return self.lambda();
        }
        if matches!(first, Identifier | At) || first.is_primitive() {
            if self.look(inner, is_typed_parameter).is_some() {
                return self.lambda();
            }
            if let Some(close) =
                self.look(inner, is_cast).filter(|close| first != Identifier || begins_operand(close.peek()))
            {
                self.types_up_to(close.at, Qualifier::NOTHING);
                self.frame.operand_is_sealed = true;
                return self.cursor.advance();
            }
        }
        self.open_after(Place::Parentheses);
    }

    /// From its parameters on (JLS 15.27).
    pub(super) fn lambda(&mut self) {
        self.open(Place::Scope);
        if self.cursor.kind == LeftParen {
            self.parameters(Some(SymbolKind::Parameter));
        } else {
            let head = self.head();
            let number = self.declare(SymbolKind::Parameter, head);
            self.bind(number, Sort::Local);
        }
        self.cursor.accept(Arrow);
        if self.cursor.kind == LeftBrace { self.open_after(Place::Block) } else { self.open(Place::Expression) }
    }

    /// JLS 15.9, 15.10.1
    fn creation(&mut self) {
        self.cursor.advance();
        self.type_arguments();
        if let Some(created) = self.written_type().filter(|_| self.cursor.kind == LeftParen) {
            self.walk.uses[created].role = Role::New;
            self.arguments(Place::Creation, created as u32);
        }
    }
}

fn is_typed_parameter(cursor: &mut Cursor<'_>) -> bool {
    while cursor.annotation().is_some() {}
    matches!(cursor.kind, Final | Var) || cursor.type_before_name()
}

fn is_cast(cursor: &mut Cursor<'_>) -> bool {
    while cursor.written_type() {
        if !cursor.accept(Amp) {
            return cursor.kind == RightParen;
        }
    }
    false
}
