//! Finds the declarations among the kinds of the tokens, in one pass and with no recursion.
//!
//! Only the heads of declarations are parsed. Code is searched for the few tokens that can open a class body or end
//! a declaration. Each step moves on from where the last one stopped, even if that failed, so the time is linear.

mod code;
mod cursor;
mod declaration;
mod members;
mod parser;
mod syntax;
mod types;

pub(super) use declaration::{Declaration, Indices};

use self::{
    cursor::END,
    parser::{Frame, Parser, Place},
};
use crate::Kind;

#[derive(Default)]
pub(super) struct Outline {
    /// In the order of their names.
    pub(super) declarations: Vec<Declaration>,
    /// The index of each modifier of a declaration, and of the name of each of its annotations.
    pub(super) modifiers: Vec<u32>,
    /// Where the outline ends early, for having too many.
    pub(super) first_left_out: Option<Declaration>,
    outer_frames: Vec<Frame>,
}

impl Outline {
    pub(super) fn read(&mut self, kinds: &[Kind], most: usize) {
        let mut parser = Parser::new(kinds, most, &mut self.declarations, &mut self.modifiers, &mut self.outer_frames);
        while parser.cursor.kind != END {
            match parser.frame.place {
                Place::Members => parser.member(),
                Place::Constants => parser.enum_constant(),
                Place::Block => parser.block(),
                Place::Initializer | Place::Arguments | Place::Parentheses => parser.expression(),
            }
        }
        parser.abandon(|_| true);
        self.first_left_out = self.declarations.get(most).copied();
        self.declarations.truncate(most);
    }
}
