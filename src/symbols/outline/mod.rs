//! Finds the declarations among the kinds of the tokens, in one pass and with no recursion.
//!
//! Only the heads of declarations are parsed. Code is searched for the few tokens that can open a class body or end
//! a declaration. Each step moves on from where the last one stopped, even if that failed, so the time is linear.

mod code;
mod containers;
mod cursor;
mod declaration;
mod members;
mod parser;
mod syntax;
mod types;

use std::ops::Range;

pub(crate) use self::{
    containers::Containers,
    cursor::{Cursor, END},
    declaration::{Declaration, Indices, NONE},
    parser::is_modifier,
};

use self::parser::{Frame, Parser, Place};
use super::limits::most_declarations;
use crate::{Tokens, symbols::repair::indentation};

#[derive(Default)]
pub(crate) struct Outline {
    /// In the order of their names.
    pub(crate) declarations: Vec<Declaration>,
    /// The index of each modifier of a declaration, and of the name of each of its annotations.
    pub(crate) modifiers: Vec<u32>,
    /// Where the outline ends early, for having too many.
    pub(crate) first_left_out: Option<Declaration>,
    outer_frames: Vec<Frame>,
}

impl Outline {
    /// Says whether the tokens look like those of a valid program.
    pub(crate) fn read(&mut self, tokens: &Tokens<'_>) -> bool {
        let (most, starts_line) = (most_declarations(tokens.text.len()), |index| indentation(tokens, index).is_some());
        let mut parser = Parser::new(
            (tokens.kinds(), &starts_line),
            most,
            &mut self.declarations,
            &mut self.modifiers,
            &mut self.outer_frames,
        );
        while parser.cursor.kind != END {
            match parser.frame.place {
                Place::Members => parser.member(),
                Place::Constants => parser.enum_constant(),
                Place::Block => parser.block(),
                Place::Initializer | Place::Arguments | Place::Parentheses => parser.expression(),
            }
        }
        parser.abandon(|_| true);
        let is_sound = !parser.is_in_doubt;
        self.first_left_out = self.declarations.get(most).copied();
        self.declarations.truncate(most);
        is_sound
    }

    /// All of a declaration, which for a field is its statement.
    #[inline]
    pub(crate) fn tokens_of(&self, declaration: &Declaration) -> Range<usize> {
        declaration.first as usize..self.declarations[declaration.leader as usize].last as usize + 1
    }
}
