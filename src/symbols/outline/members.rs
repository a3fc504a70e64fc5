//! What stands in a class body or at the top of a file: packages, modules, methods, constructors and fields.

use super::{
    cursor::END,
    declaration::{Declaration, Indices},
    parser::{Head, Parser, Place},
};
use crate::{Kind::*, symbols::kind::SymbolKind};

impl Parser<'_> {
    /// Reads one member up to its code, or passes what is none (JLS 7.3, 8.1.7).
    pub(super) fn member(&mut self) {
        let head = self.head();
        if self.type_declaration(head) {
            return;
        }
        let declared = self.count();
        match self.cursor.kind {
            RightBrace => {
                self.is_in_doubt |= self.is_at_top();
                self.close();
            }
            Semicolon => {}
            LeftBrace => self.open(Place::Block, None),
            LeftParen => self.open(Place::Parentheses, None),
            New => self.creation(),
            Import => self.import(),
            Package => self.package_or_module(SymbolKind::Package, head),
            Module => self.package_or_module(SymbolKind::Module, head),
            _ => {
                self.method_or_fields(head);
                self.is_in_doubt |= declared.is_some() && self.count() == declared;
            }
        }
        if self.cursor.at == head.first {
            self.cursor.advance();
        }
    }

    /// JLS 7.5
    fn import(&mut self) {
        self.cursor.advance();
        if matches!(self.cursor.kind, Static | Module) {
            self.cursor.advance();
        }
        if self.cursor.kind == Identifier {
            self.cursor.skip_dotted();
            self.semicolon();
        }
    }

    /// JLS 7.4, 7.7
    fn package_or_module(&mut self, kind: SymbolKind, head: Head) {
        self.cursor.advance();
        if self.cursor.kind != Identifier {
            return;
        }
        let number = self.declare(kind, head, self.cursor.at);
        self.cursor.skip_dotted();
        if kind == SymbolKind::Module && self.cursor.accept(LeftBrace) {
            while self.cursor.kind != END && self.cursor.declared_type().is_none() && !self.cursor.accept(RightBrace) {
                self.cursor.advance();
            }
        } else {
            self.semicolon();
        }
        self.end(number);
    }

    fn method_or_fields(&mut self, head: Head) {
        if !self.cursor.angles() {
            return;
        }
        // javac counts annotations after the type parameters among the method's.
        while let Some(name) = self.cursor.annotation() {
            self.modifiers.push(name as u32);
        }
        if self.cursor.kind == Identifier && matches!(self.cursor.peek(), LeftParen | LeftBrace) {
            return self.constructor(head);
        }
        let start = self.cursor.at;
        if !(self.cursor.written_type() && self.cursor.is_name()) {
            return;
        }
        let (written_type, name) = (self.since(start), self.cursor.at);
        self.cursor.advance();
        let kind = match self.cursor.kind {
            LeftParen => SymbolKind::Method,
            Eq | Comma | Semicolon | LeftBracket | At => SymbolKind::Field,
            // Any two words would pass for a field that lacks its `;`.
            _ if self.is_at_top() && head.first == head.core => return,
            _ => SymbolKind::Field,
        };
        let number = self.declare(kind, head, name);
        self.declaration(number).written_type = written_type;
        if kind == SymbolKind::Field {
            return self.declarators(number, number);
        }
        let open = self.cursor.at;
        self.cursor.parameters();
        self.method_rest(number, self.since(open));
    }

    /// JLS 8.8, 8.10.4
    fn constructor(&mut self, head: Head) {
        let name = self.cursor.at;
        self.cursor.advance();
        let open = self.cursor.at;
        let has_modifiers = head.first != head.core;
        let is_declared = match (self.cursor.kind, self.frame.owner) {
            // Without a modifier or a body it is a call.
            (LeftParen, _) => {
                self.cursor.parameters() && matches!(self.cursor.kind, LeftBrace | Throws) || has_modifiers
            }
            (_, Some(owner)) => self.declaration(owner).kind == SymbolKind::Record,
            (_, None) => self.is_at_top() && (has_modifiers || self.is_first(head)),
        };
        if is_declared {
            let number = self.declare(SymbolKind::Constructor, head, name);
            self.method_rest(number, self.since(open));
        }
    }

    /// What follows the parameters (JLS 8.4, 9.6.1).
    fn method_rest(&mut self, number: u32, parameters: Indices) {
        self.declaration(number).parameters = parameters;
        self.brackets_of(number);
        self.cursor.clauses();
        if matches!(self.cursor.kind, Throw | Identifier) {
            self.find_body();
        }
        match self.cursor.kind {
            LeftBrace => self.open(Place::Block, Some(number)),
            Default => self.open(Place::Initializer, Some(number)),
            _ => {
                self.semicolon();
                self.end(number);
            }
        }
    }

    fn brackets_of(&mut self, number: u32) {
        let start = self.cursor.at;
        self.cursor.brackets();
        self.declaration(number).brackets = self.since(start);
    }

    /// Reads from after a field's name to the next initializer or the end of the statement (JLS 8.3).
    fn declarators(&mut self, leader: u32, mut field: u32) {
        loop {
            self.brackets_of(field);
            if self.cursor.kind == Eq {
                self.open(Place::Initializer, Some(leader));
                self.frame.parent = Some(field);
                return;
            }
            if !(self.cursor.accept(Comma) && self.cursor.is_name()) {
                self.semicolon();
                return self.end(leader);
            }
            field = self.next_field(leader);
        }
    }

    fn next_field(&mut self, leader: u32) -> u32 {
        let field = Declaration { name: self.cursor.at as u32, ..*self.declaration(leader) };
        self.cursor.advance();
        self.add(field)
    }

    /// Passes a `,` that stands in an initializer outside all parentheses, and reads the fields after it, if any.
    pub(super) fn comma_in_initializer(&mut self) {
        self.cursor.advance();
        if let Some(leader) = self.frame.owner
            && self.declaration(leader).kind == SymbolKind::Field
            && self.cursor.is_at_declarator()
        {
            self.leave(self.cursor.at);
            let field = self.next_field(leader);
            self.declarators(leader, field);
        }
    }
}
