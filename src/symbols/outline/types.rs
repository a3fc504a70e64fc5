//! Declarations of types, with record components and enum constants, and the creation of anonymous classes.

use super::parser::{Head, Parser, Place};
use crate::{Kind::*, symbols::kind::SymbolKind};

impl Parser<'_> {
    /// Reads a type's declaration up to its `{` (JLS 8.1, 8.9, 8.10, 9.1, 9.6), and says whether one is here.
    #[inline]
    pub(super) fn type_declaration(&mut self, head: Head) -> bool {
        if self.cursor.kind == At && self.cursor.peek() == Interface {
            self.cursor.advance();
        }
        let Some((kind, name)) = self.cursor.declared_type() else { return false };
        let number = self.declare(kind, head, name);
        self.cursor.seek(name + 1);
        self.cursor.angles();
        if kind == SymbolKind::Record && self.cursor.accept(LeftParen) {
            self.components(number);
        }
        self.cursor.clauses();
        if self.find_body() {
            self.open(if kind == SymbolKind::Enum { Place::Constants } else { Place::Members }, Some(number));
            self.frame.home = name as u32;
        } else {
            self.end(number);
        }
        true
    }

    /// JLS 8.10.1
    fn components(&mut self, record: u32) {
        loop {
            let head = self.head();
            if self.cursor.written_type() && self.cursor.is_name() {
                let written_type = self.since(head.core);
                let number = self.declare(SymbolKind::RecordComponent, head, self.cursor.at);
                self.cursor.advance();
                let (home, component) = (self.declaration(record).name, self.declaration(number));
                (component.parent, component.home, component.written_type) = (Some(record), home, written_type);
            }
            if !self.cursor.accept(Comma) {
                self.cursor.accept(RightParen);
                return;
            }
        }
    }

    /// JLS 8.9.1
    pub(super) fn enum_constant(&mut self) {
        if self.cursor.accept(Comma) || self.cursor.accept(Error) {
            return;
        }
        let head = self.head();
        let is_annotated =
            self.modifiers[head.modifiers..].iter().all(|&at| self.cursor.kind_at(at as usize) == Identifier);
        let is_named = is_annotated && self.cursor.is_name();
        // Where the `;` is missing, a name may begin the type of a member. Where a `,` is, the line ends.
        let next = self.cursor.at(self.cursor.at + 1);
        let lacks_comma = || (self.starts_line)(next.at) || matches!(next.peek(), Comma | RightBrace);
        if !is_named || matches!(next.kind, Dot | Lt | LeftBracket) || next.kind == Identifier && !lacks_comma() {
            self.frame.place = Place::Members;
            return self.cursor.seek(head.first);
        }
        let number = self.declare(SymbolKind::EnumConstant, head, self.cursor.at);
        self.cursor.advance();
        match self.cursor.kind {
            LeftParen => self.open(Place::Arguments, Some(number)),
            LeftBrace => self.open(Place::Members, Some(number)),
            _ => {}
        }
    }

    /// Reads from `new` up to the arguments, if it has any (JLS 15.9).
    #[inline]
    pub(super) fn creation(&mut self) {
        self.cursor.advance();
        if self.cursor.angles() && self.cursor.written_type() && self.cursor.kind == LeftParen {
            self.open(Place::Arguments, None);
        }
    }
}
