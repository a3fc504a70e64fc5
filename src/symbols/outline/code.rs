//! Searches statements and expressions for their end, and for local and anonymous classes.

use super::{
    cursor::{END, Stops},
    parser::{Parser, Place},
};
use crate::Kind::{self, *};

/// What can begin a local class, or shows that a member begins though the code before it was not closed.
const HEADS: &[Kind] = &[
    Class, Interface, Enum, Record, At, Final, Abstract, Strictfp, Sealed, NonSealed, Static, Public, Protected,
    Private, Void,
];
static IN_BLOCK: Stops = Stops::of(&[HEADS, &[LeftBrace, RightBrace, New]]);
static IN_EXPRESSION: Stops =
    Stops::of(&[HEADS, &[LeftBrace, RightBrace, New, LeftParen, RightParen, Comma, Semicolon, Error]]);

const WORDS: &[Kind] = &[Identifier, Boolean, Byte, Char, Short, Int, Long, Float, Double];
static IN_INITIALIZER: Stops =
    Stops::of(&[HEADS, WORDS, &[LeftBrace, RightBrace, New, LeftParen, RightParen, Comma, Semicolon, Error]]);

fn is_expression(place: Place) -> bool {
    matches!(place, Place::Initializer | Place::Arguments | Place::Parentheses)
}

impl Parser<'_> {
    /// Goes on in a block until a frame may have opened or closed.
    pub(super) fn block(&mut self) {
        loop {
            self.cursor.skip_to(&IN_BLOCK);
            match self.cursor.kind {
                LeftBrace => self.frame.depth += 1,
                RightBrace if self.frame.depth > 0 => self.frame.depth -= 1,
                RightBrace => return self.close(),
                New => return self.creation(),
                END => return,
                _ => return self.head_in_code(),
            }
            self.cursor.advance();
        }
    }

    /// The same in an expression. Each `{` opens a block, so a `;` or a `}` ends the expression.
    pub(super) fn expression(&mut self) {
        let is_initializer = self.frame.place == Place::Initializer;
        loop {
            self.cursor.skip_to(if is_initializer && self.frame.depth == 0 { &IN_INITIALIZER } else { &IN_EXPRESSION });
            match self.cursor.kind {
                LeftParen => self.frame.depth += 1,
                RightParen if self.frame.depth > 0 => self.frame.depth -= 1,
                RightParen if !is_initializer => return self.close_parenthesis(),
                Comma if is_initializer && self.frame.depth == 0 => return self.comma_in_initializer(),
                RightParen | Comma => {}
                Semicolon if is_initializer => return self.close(),
                Semicolon => return self.abandon(|place| matches!(place, Place::Arguments | Place::Parentheses)),
                LeftBrace => return self.open(Place::Block, None),
                RightBrace => return self.abandon(is_expression),
                New => return self.creation(),
                Error => return self.error_in_expression(),
                END => return,
                word if word == Identifier || word.is_primitive() && word != Void => {
                    if self.is_at_next_member() {
                        return self.abandon(|place| place == Place::Initializer);
                    }
                }
                _ => return self.head_in_code(),
            }
            self.cursor.advance();
        }
    }

    /// Whether a type and a name follow an operand, so that the initializer lacks its `;`.
    #[inline]
    fn is_at_next_member(&mut self) -> bool {
        if self.cursor.at < self.searched || !self.cursor.kind_at(self.cursor.previous()).ends_operand() {
            return false;
        }
        let mut ahead = self.cursor;
        let is_member = ahead.type_before_name();
        self.searched = ahead.at;
        is_member
    }

    fn close_parenthesis(&mut self) {
        let closed = self.frame;
        self.close();
        if closed.place == Place::Arguments && self.cursor.kind == LeftBrace {
            self.open(Place::Members, closed.owner);
        }
    }

    /// An unclosed string takes the rest of its line. If a word follows, that held the `;`.
    fn error_in_expression(&mut self) {
        self.cursor.advance();
        if self.cursor.kind == Identifier || self.cursor.kind.is_primitive() {
            self.abandon(is_expression);
        }
    }

    /// JLS 14.3
    fn head_in_code(&mut self) {
        let head = self.head();
        let has = |wanted: &[Kind]| {
            self.modifiers[head.modifiers..].iter().any(|&at| wanted.contains(&self.cursor.kind_at(at as usize)))
        };
        let (cannot_be_local, is_abstract) = (has(&[Public, Protected, Private, Static]), has(&[Abstract]));
        let is_type =
            self.cursor.declared_type().is_some() || self.cursor.kind == At && self.cursor.peek() == Interface;
        let is_method = self.cursor.kind == Void && self.cursor.peek() == Identifier;
        if cannot_be_local || is_method || is_abstract && !is_type {
            self.cursor.seek(head.first);
            self.abandon(|place| !matches!(place, Place::Members | Place::Constants));
        } else if is_type && is_expression(self.frame.place) {
            self.cursor.seek(head.first);
            self.abandon(is_expression);
        } else if self.type_declaration(head) {
            return;
        } else if self.cursor.at == head.first {
            self.cursor.advance();
        }
        // What follows an annotation goes on with its type.
        self.searched = self.searched.max(self.cursor.at + 1);
        self.modifiers.truncate(head.modifiers);
    }
}
