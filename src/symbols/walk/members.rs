//! What stands at the top of a file, in a module or in a class body (JLS 7 to 9).

use super::{NONE, Qualifier, Walker, frame::Place, variables::Head};
use crate::{Kind::*, refs::Role, symbols::SymbolKind};

impl Walker<'_, '_> {
    pub(super) fn member(&mut self) {
        let head = self.head();
        match self.cursor.kind {
            LeftBrace => self.open_after(Place::Block),
            Import => self.import(),
            Package | Module => {
                let is_module = self.cursor.kind == Module;
                self.cursor.advance();
                self.skip_name();
                if is_module && self.cursor.kind == LeftBrace {
                    self.open_after(Place::Directives);
                }
            }
            _ => {
                // A fragment may have statements here.
                if !self.declaration(head, true) && self.cursor.at == head.first {
                    self.statement();
                }
            }
        }
    }

    fn skip_name(&mut self) {
        if self.cursor.kind == Identifier {
            self.cursor.skip_dotted();
        }
    }

    /// Passes a dotted name, whose last identifier has this role.
    fn whole_name(&mut self, role: Role) {
        let mut after = self.cursor;
        if after.kind == Identifier {
            after.skip_dotted();
            self.dotted(role, after.at);
        }
    }

    /// Only its last identifier is a use (JLS 7.5).
    fn import(&mut self) {
        self.cursor.advance();
        if self.cursor.accept(Module) {
            return self.skip_name();
        }
        self.cursor.accept(Static);
        let first = self.walk.uses.len();
        self.whole_name(Role::Import);
        self.walk.uses.drain(first..self.walk.uses.len().saturating_sub(1).max(first));
    }

    /// JLS 7.7
    pub(super) fn directive(&mut self) {
        let names_types = matches!(self.cursor.kind, Uses | Provides);
        while !matches!(self.cursor.kind, RightBrace | super::END) && !self.cursor.accept(Semicolon) {
            match self.cursor.kind {
                Identifier if names_types => self.whole_name(Role::Type),
                _ => self.cursor.advance(),
            }
        }
    }

    /// Reads a type, a method or variables up to their code, and says whether one of them is here.
    pub(super) fn declaration(&mut self, head: Head, is_member: bool) -> bool {
        if self.cursor.kind == At && self.cursor.peek() == Interface {
            self.cursor.advance();
        }
        if let Some((kind, name)) = self.cursor.declared_type() {
            self.type_declaration(kind, name);
            return true;
        }
        if is_member {
            self.type_parameters();
            self.head();
            if self.cursor.kind == Identifier && matches!(self.cursor.peek(), LeftParen | LeftBrace) {
                let declarations = &self.outline.declarations[..self.members];
                let is_declared = declarations.binary_search_by_key(&(self.cursor.at as u32), |it| it.name).is_ok();
                return is_declared.then(|| self.method()).is_some();
            }
        }
        let Some(name) = self.name_after_type().filter(|name| name.kind != This) else { return false };
        self.types_up_to(name.at, Qualifier::NOTHING);
        if self.cursor.peek() == LeftParen {
            self.method();
        } else {
            self.open_declarators((!is_member).then_some(head), true);
        }
        true
    }

    fn type_declaration(&mut self, kind: SymbolKind, name: usize) {
        self.cursor.seek(name + 1);
        self.type_parameters();
        if kind == SymbolKind::Record && self.cursor.kind == LeftParen {
            self.parameters(None);
        }
        let supertypes = self.clauses();
        if let Some(body) = self.cursor.body_after_typo() {
            while self.cursor.at < body {
                self.pass();
            }
            self.open_class(
                if kind == SymbolKind::Enum { Place::Constants } else { Place::Members },
                name,
                &supertypes,
            );
        }
    }

    /// Passes the lists of types in a head, and gives the last name of each supertype.
    fn clauses(&mut self) -> Vec<usize> {
        let (mut after, mut supertypes) = (self.cursor, Vec::new());
        after.each_clause(|keyword, written| {
            self.cursor.seek(written.start);
            if let Some(last) = self.types_up_to(written.end, Qualifier::NOTHING)
                && matches!(keyword, Extends | Implements)
            {
                self.walk.uses[last].role = Role::Supertype;
                supertypes.push(self.walk.uses[last].token as usize);
            }
        });
        self.cursor = after;
        supertypes
    }

    /// From the name of a method or a constructor on.
    fn method(&mut self) {
        let (home, name) = (self.frame.subject, self.cursor.at);
        self.open_after(Place::Scope);
        if self.cursor.kind == LeftParen {
            self.parameters(Some(SymbolKind::Parameter));
        } else {
            self.bind_fields(home, Some(SymbolKind::RecordComponent));
        }
        self.brackets();
        self.clauses();
        match self.cursor.kind {
            LeftBrace => match self.end_of_unsought(name) {
                Some(last) => self.cursor.seek(last + 1),
                None => self.open_after(Place::Block),
            },
            Default => self.open_after(Place::Statement),
            _ => {}
        }
    }

    /// The `}` of the method with this name, if nothing is sought from the cursor to there.
    #[inline]
    fn end_of_unsought(&self, name: usize) -> Option<usize> {
        let sought = Some(&self.walk.sought).filter(|sought| !sought.is_empty())?;
        let declarations = &self.outline.declarations[..self.members];
        let last = declarations[declarations.binary_search_by_key(&(name as u32), |it| it.name).ok()?].last;
        let next = sought.get(sought.partition_point(|&token| (token as usize) < self.cursor.at));
        let is_whole = last as usize > self.cursor.at && self.cursor.kind_at(last as usize) == RightBrace;
        (is_whole && next.is_none_or(|&next| next > last)).then_some(last as usize)
    }

    /// JLS 8.9.1
    pub(super) fn enum_constant(&mut self) {
        if self.cursor.accept(Comma) || self.cursor.accept(Error) {
            return;
        }
        let head = self.head();
        let declarations = &self.outline.declarations[..self.members];
        let found = declarations.binary_search_by_key(&(self.cursor.at as u32), |it| it.name);
        if !found.is_ok_and(|found| declarations[found].kind == SymbolKind::EnumConstant) {
            (self.frame.place, self.frame.last_seen) = (Place::Members, NONE);
            self.declaration(head, true);
            return;
        }
        self.cursor.advance();
        match self.cursor.kind {
            LeftParen => self.open_after(Place::Creation),
            LeftBrace => self.anonymous_class(NONE),
            _ => {}
        }
    }

    /// Opens the body at the cursor. `created` is the use of the supertype, or `NONE` for an enum constant.
    pub(super) fn anonymous_class(&mut self, created: u32) {
        let of_enum = Some(self.frame.subject).filter(|_| self.frame.place == Place::Constants);
        let supertype = self.walk.uses.get(created as usize).map(|found| found.token).or(of_enum);
        self.open_class(Place::Members, self.cursor.at, supertype.map(|name| name as usize).as_slice());
    }
}
