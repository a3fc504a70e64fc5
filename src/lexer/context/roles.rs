//! What a `(` or `{` holds, read from the tokens before it and, at times, from the bracket around it.

use super::{
    Context,
    view::{EDGE, View, is_modifier},
};
use crate::Kind::{self, *};

/// As much of a bracket's meaning as any rule needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Of a call, a `new`, an enum constant or an annotation.
    Arguments,
    /// The components of a record pattern.
    Pattern,
    /// Parameters, a record's header, the head of a `for` or a `try`, a cast, or one expression.
    OtherParentheses,
    /// The elements of an array or of an annotation's value.
    Initializer,
    /// Of a named class or record, which can have constructors.
    ClassBody,
    EnumBody,
    SwitchBody,
    /// Any other braces.
    Block,
    /// Of `name(` at the start of a statement: a call, unless a fragment has lost the header of a class.
    LeadingCall,
    /// Parentheses that only a fragment can have, which has lost what tells their role.
    Unknown,
    /// No bracket at all.
    Outside,
}

impl Role {
    /// Whether a comma parts two expressions here.
    pub(super) fn lists_expressions(self) -> bool {
        matches!(self, Self::Arguments | Self::Initializer | Self::LeadingCall | Self::Unknown)
    }
}

/// What the tokens before a bracket say of it. All but the first need the role of the bracket around it.
#[derive(Clone, Copy, Debug)]
enum Clue {
    Certain(Role),
    /// `{ {`
    BraceAfterBrace,
    /// `( name(` or `, name(`
    Listed,
    /// `{ name(`
    AfterBrace,
    /// `; name(`, `} name(` or `name(`
    AfterMember,
    /// `a < b, c > name(`
    AfterAngles,
}

impl Clue {
    fn role(self, outer: Role) -> Role {
        match (self, outer) {
            (Self::Certain(role), _) => role,
            (Self::BraceAfterBrace, Role::Initializer) => Role::Initializer,
            (Self::BraceAfterBrace, _) => Role::Block,
            (Self::Listed, Role::Pattern | Role::SwitchBody) => Role::Pattern,
            (Self::AfterBrace, Role::ClassBody) => Role::OtherParentheses,
            (Self::AfterMember, Role::ClassBody | Role::EnumBody) => Role::OtherParentheses,
            (Self::AfterBrace | Self::AfterMember, Role::Block) => Role::LeadingCall,
            (Self::AfterMember, Role::Outside) => Role::Unknown,
            (Self::Listed, Role::Block | Role::Outside | Role::Unknown) => Role::Unknown,
            (Self::AfterAngles, _) if !outer.lists_expressions() => Role::OtherParentheses,
            _ => Role::Arguments,
        }
    }
}

#[derive(Debug)]
struct Known {
    open: u32,
    role: Role,
    /// What comes before the bracket and after its partner, once that has been asked.
    neighbours: Option<(Kind, Kind)>,
}

#[derive(Debug, Default)]
pub(super) struct Roles {
    /// Brackets whose role is known, in order. Only closed ones are dropped, so none is worked out twice.
    known: Vec<Known>,
    /// Brackets that wait for the role of the one around them, innermost first.
    waiting: Vec<(u32, Clue)>,
}

impl Roles {
    pub(super) fn reset(&mut self) {
        self.known.clear();
    }

    fn recall(&mut self, open: usize) -> Option<Role> {
        while self.known.pop_if(|known| known.open as usize > open).is_some() {}
        self.known.last().filter(|known| known.open as usize == open).map(|known| known.role)
    }
}

impl Context {
    /// The role of the bracket around `at`, which must also be around the current candidate.
    pub(super) fn role_around(&mut self, view: View<'_>, mut at: usize) -> Role {
        let mut role = Role::Outside;
        while let Some(open) = self.brackets.around(view.kinds(), at) {
            if let Some(known) = self.roles.recall(open) {
                role = known;
                break;
            }
            let clue = if view.kind(open) == LeftBrace { self.brace(view, open) } else { self.parenthesis(view, open) };
            self.roles.waiting.push((open as u32, clue));
            if let Clue::Certain(_) = clue {
                break;
            }
            at = open;
        }
        while let Some((open, clue)) = self.roles.waiting.pop() {
            role = clue.role(role);
            self.roles.known.push(Known { open, role, neighbours: None });
        }
        role
    }

    /// What comes before the bracket around `at`, and after its partner. Any number of comments may lie between.
    pub(super) fn neighbours_around(&mut self, view: View<'_>, at: usize) -> (Kind, Kind) {
        if self.role_around(view, at) == Role::Outside {
            return (EDGE, EDGE);
        }
        let known = self.roles.known.last_mut().expect("its role has just been looked up");
        *known.neighbours.get_or_insert_with(|| {
            let open = known.open as usize;
            (view.before(open), self.brackets.closer(view.kinds(), open).map_or(EDGE, |close| view.after(close)))
        })
    }

    fn brace(&mut self, view: View<'_>, open: usize) -> Clue {
        let before = view.previous(open);
        Clue::Certain(match view.kind(before) {
            LeftBrace => return Clue::BraceAfterBrace,
            Eq | Comma | LeftParen | Default => Role::Initializer,
            // `new int[] {`, not `int method()[] {`.
            RightBracket if self.before_type(view, before).is_some_and(|at| view.kind(at) == New) => Role::Initializer,
            _ => self.body(view, open),
        })
    }

    /// Reads the header of a body backwards, to the word that tells its role.
    fn body(&mut self, view: View<'_>, mut at: usize) -> Role {
        loop {
            at = view.previous(at);
            match view.kind(at) {
                Class | Record if view.before(at) != Dot => return Role::ClassBody,
                Enum => return Role::EnumBody,
                Switch => return Role::SwitchBody,
                RightParen => match self.brackets.around(view.kinds(), at) {
                    // To go on past a `{` would read the header of that one again.
                    Some(open) if view.kind(open) == LeftParen => at = open,
                    _ => return Role::Block,
                },
                Semicolon | LeftBrace | RightBrace | LeftParen | EDGE => return Role::Block,
                _ => {}
            }
        }
    }

    fn parenthesis(&mut self, view: View<'_>, open: usize) -> Clue {
        let name = view.previous(open);
        match view.kind(name) {
            Identifier | Gt => {}
            This | Super => return Clue::Certain(Role::Arguments),
            _ => return Clue::Certain(Role::OtherParentheses),
        }
        let Some(before) = self.before_type(view, name) else { return Clue::Certain(Role::Arguments) };
        Clue::Certain(match view.kind(before) {
            Instanceof | Case => Role::Pattern,
            LeftParen | Comma => return Clue::Listed,
            Semicolon | RightBrace | EDGE => return Clue::AfterMember,
            LeftBrace => return Clue::AfterBrace,
            Gt => return self.parenthesis_after_angle(view, before),
            Identifier | RightBracket | Record => Role::OtherParentheses,
            kind if kind.is_primitive() || is_modifier(kind) => Role::OtherParentheses,
            _ => Role::Arguments,
        })
    }

    /// `> name(` follows a result type, type parameters, the type arguments of a call, or a comparison.
    fn parenthesis_after_angle(&mut self, view: View<'_>, close: usize) -> Clue {
        let angles = self.angles(view, close, &mut Vec::new());
        match angles.filter(|angles| !matches!(view.before(angles.open), Dot | New)) {
            None => Clue::Certain(Role::Arguments),
            Some(angles) if angles.is_cut => Clue::Certain(Role::Unknown),
            Some(angles) if self.is_surely_type(view, angles) => Clue::Certain(Role::OtherParentheses),
            Some(_) => Clue::AfterAngles,
        }
    }
}
