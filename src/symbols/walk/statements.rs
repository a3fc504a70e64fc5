//! Statements (JLS 14), and whether each can complete normally, on which the scopes of pattern variables depend.

use super::{NONE, Qualifier, Walker, frame::Place, patterns::Flow, scopes::Sort};
use crate::{
    Kind::{self, *},
    symbols::SymbolKind,
};

/// How far out the label of a `break` is looked for.
const MOST_LABEL_DEPTH: usize = 128;

impl Walker<'_, '_> {
    /// Begins the statement at the cursor.
    pub(super) fn statement(&mut self) {
        self.frame.child_completes = true;
        match self.cursor.kind {
            LeftBrace => self.open_after(Place::Block),
            Semicolon => self.cursor.advance(),
            If => {
                self.open_after(Place::IfBody);
                self.condition();
            }
            While => {
                self.open_target(Place::WhileBody);
                self.condition();
            }
            Do => {
                self.open_target(Place::DoCondition);
                self.open(Place::LabeledBody);
            }
            For => {
                self.open_target(Place::ForInit);
                self.cursor.accept(LeftParen);
            }
            Switch => self.switch(),
            Try => {
                self.open_after(Place::Resources);
                self.frame.completes = false;
                self.cursor.accept(LeftParen);
            }
            Synchronized if self.cursor.peek() == LeftParen => {
                self.open_after(Place::SynchronizedBody);
                self.condition();
            }
            Return | Throw | Yield | Break | Continue => self.jump(),
            Assert => self.open_after(Place::Statement),
            Identifier if self.cursor.peek() == Colon => {
                self.open(Place::LabeledBody);
                self.frame.subject = self.cursor.at as u32;
                self.cursor.advance();
                self.cursor.advance();
            }
            _ => {
                let head = self.head();
                self.type_arguments();
                if !self.declaration(head, false) {
                    self.open(Place::Statement);
                }
            }
        }
    }

    fn condition(&mut self) {
        self.frame.flow = Flow::EMPTY;
        if self.cursor.kind == LeftParen {
            self.frame.completes = !self.is_just_true(self.cursor.at + 1);
            self.open_after(Place::Parentheses);
        }
    }

    fn is_just_true(&self, at: usize) -> bool {
        let mut cursor = self.cursor.at(at);
        cursor.accept(True) && matches!(cursor.kind, RightParen | Semicolon)
    }

    fn jump(&mut self) {
        let keyword = self.cursor.kind;
        self.open_after(Place::Statement);
        self.frame.completes = false;
        let mut target = self.frame.break_target as usize;
        if matches!(keyword, Break | Continue) && self.cursor.kind == Identifier {
            target = self.labeled(self.cursor.at).unwrap_or(usize::MAX);
            self.cursor.advance();
        }
        if let (Break, Some(target)) = (keyword, self.walk.outer_frames.get_mut(target)) {
            target.is_left_by_break = true;
        }
    }

    /// The depth of the statement with this label.
    fn labeled(&mut self, label: usize) -> Option<usize> {
        let (hash, depth) = (self.hash(label), self.walk.outer_frames.len());
        (0..depth).rev().take(MOST_LABEL_DEPTH).find(|&depth| {
            let frame = self.walk.outer_frames[depth];
            frame.place == Place::LabeledEnd && frame.subject != NONE && self.hash(frame.subject as usize) == hash
        })
    }

    /// Reads a statement within this one, which then goes on at `next`.
    fn part(&mut self, next: Place) {
        self.frame.place = next;
        self.statement();
    }

    /// Takes the next step of a statement of which a part has just closed.
    pub(super) fn go_on_with_statement(&mut self) {
        let frame = self.frame;
        match frame.place {
            Place::IfBody | Place::WhileBody => {
                self.frame.kept = frame.flow;
                self.activate(frame.flow.when_true);
                self.part(if frame.place == Place::IfBody { Place::IfElse } else { Place::LoopEnd });
            }
            Place::IfElse if self.cursor.accept(Else) => {
                self.walk.scopes.truncate(frame.scope);
                self.activate(frame.kept.when_false);
                self.frame.completes = frame.child_completes;
                self.part(Place::IfEnd);
            }
            Place::IfElse => self.close_if(frame.child_completes, true),
            Place::IfEnd => self.close_if(frame.completes, frame.child_completes),
            Place::DoCondition => {
                self.frame.place = Place::DoEnd;
                self.cursor.accept(While);
                self.condition();
            }
            Place::DoEnd => {
                self.cursor.accept(Semicolon);
                self.close_loop(frame.flow);
            }
            Place::ForInit => self.for_init(),
            Place::ForUpdate => {
                (self.frame.place, self.frame.kept) = (Place::LoopBody, frame.flow);
                self.activate(frame.flow.when_true);
                self.open(Place::Parentheses);
            }
            Place::EachBody => {
                self.bind(frame.subject, Sort::Local);
                self.part(Place::LoopEnd);
            }
            Place::LoopBody => self.part(Place::LoopEnd),
            Place::LoopEnd => self.close_loop(frame.kept),
            Place::SwitchBody if self.cursor.accept(LeftBrace) => {
                (self.frame.place, self.frame.completes) = (Place::Switch, true)
            }
            Place::Resources => self.resource(),
            Place::TryClauses => self.try_clause(),
            Place::FinallyEnd => self.close(frame.completes && frame.child_completes),
            Place::LabeledBody => self.part(Place::LabeledEnd),
            Place::LabeledEnd if frame.is_left_by_break => self.close(true),
            Place::LabeledEnd => self.close_into_scope(frame.child_completes),
            Place::SynchronizedBody => self.part(Place::Scope),
            _ => self.close(true),
        }
    }

    /// JLS 6.3.2.2
    fn close_if(&mut self, then_completes: bool, else_completes: bool) {
        let Flow { when_true, when_false } = self.frame.kept;
        self.close(then_completes || else_completes);
        if then_completes != else_completes {
            self.activate(if then_completes { when_true } else { when_false });
        }
    }

    /// JLS 6.3.2.3 to 6.3.2.5
    fn close_loop(&mut self, condition: Flow) {
        let is_left = self.frame.is_left_by_break;
        self.close(is_left || self.frame.completes);
        if !is_left {
            self.activate(condition.when_false);
        }
    }

    fn for_init(&mut self) {
        if self.cursor.accept(Comma) {
            return;
        }
        if self.cursor.accept(Semicolon) || !self.has_moved() {
            self.frame.completes = self.cursor.kind != Semicolon && !self.is_just_true(self.cursor.at);
            self.frame.place = Place::ForUpdate;
            return self.open(Place::Statement);
        }
        self.variable_or_expression(Colon);
    }

    /// In the parentheses of `for` or `try`. After a variable's name, `colon` begins what it ranges over.
    fn variable_or_expression(&mut self, colon: Kind) {
        let head = self.head();
        let Some(name) = self.name_after_type() else { return self.open(Place::Expression) };
        self.types_up_to(name.at, Qualifier::NOTHING);
        let ranges = |cursor: &mut super::Cursor<'_>| {
            cursor.advance();
            cursor.brackets();
            cursor.kind == colon
        };
        if self.look(name, ranges).is_none() {
            return self.open_declarators(Some(head), self.frame.place == Place::Resources);
        }
        (self.frame.subject, self.frame.place) = (self.declare(SymbolKind::Local, head), Place::EachBody);
        self.open_after(Place::Parentheses);
    }

    fn resource(&mut self) {
        if self.cursor.kind == LeftBrace || self.cursor.accept(RightParen) || !self.has_moved() {
            self.part(Place::TryClauses);
        } else if !self.cursor.accept(Semicolon) {
            self.variable_or_expression(Whitespace);
        }
    }

    fn try_clause(&mut self) {
        self.walk.scopes.truncate(self.frame.scope);
        self.frame.completes |= self.frame.child_completes;
        if self.cursor.accept(Catch) {
            if self.cursor.kind == LeftParen {
                self.parameters(Some(SymbolKind::Local));
            }
            self.part(Place::TryClauses);
        } else if self.cursor.accept(Finally) {
            self.part(Place::FinallyEnd);
        } else {
            self.close(self.frame.completes);
        }
    }

    /// A statement or an expression.
    pub(super) fn switch(&mut self) {
        self.open_target(Place::SwitchBody);
        self.condition();
    }

    /// In a `switch`, `completes` says that no label may match.
    pub(super) fn switch_completes(&self) -> bool {
        self.frame.completes || self.frame.is_left_by_break || self.frame.child_completes
    }

    pub(super) fn open_labels(&mut self) {
        self.frame.is_left_by_break |= self.frame.is_terminated && self.frame.child_completes;
        self.walk.scopes.drop_patterns(self.frame.part_scope);
        self.frame.part_scope = self.walk.scopes.len();
        self.open(Place::Labels);
        self.cursor.accept(Case);
    }

    /// JLS 14.11.1
    pub(super) fn case_label(&mut self) {
        let introduced = std::mem::replace(&mut self.frame.flow, Flow::EMPTY);
        self.activate(introduced.when_true);
        let kind = self.cursor.kind;
        match kind {
            Comma => self.cursor.advance(),
            Default | Null => {
                self.frame.completes = false;
                self.cursor.advance();
            }
            When => {
                self.open_after(Place::Expression);
                self.frame.is_in_label = true;
            }
            _ if matches!(kind, Colon | Arrow) || !self.has_moved() => {
                // A `default`, a `null` or a pattern shows that some label always matches.
                let may_miss = self.frame.completes;
                self.close_into_scope(true);
                (self.frame.completes, self.frame.is_terminated) = (self.frame.completes && may_miss, kind == Arrow);
                self.cursor.accept(Colon);
                if self.cursor.accept(Arrow) && !matches!(self.cursor.kind, LeftBrace | Throw) {
                    self.open(Place::Statement);
                }
            }
            _ if self.is_at_pattern() => {
                self.frame.completes = false;
                self.pattern();
            }
            _ => {
                self.open(Place::Expression);
                (self.frame.is_in_label, self.frame.takes_only_constants) = (true, true);
            }
        }
    }
}
