//! What is open at the cursor, and the declarations so far.

use super::{
    cursor::Cursor,
    declaration::{Declaration, Indices, NONE},
};
use crate::{
    Kind::{self, *},
    steps,
    symbols::kind::SymbolKind,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// A class body, or the top of the file.
    Members,
    /// An enum's body before its `;`.
    Constants,
    /// Braces around statements or the elements of an array.
    Block,
    /// After the `=` of a field or the `default` of an annotation's element.
    Initializer,
    /// Those of `new` or of an enum constant, which a class body may follow.
    Arguments,
    /// Parentheses where a member should be.
    Parentheses,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) place: Place,
    /// The declaration that ends with this frame.
    pub(super) owner: Option<u32>,
    /// The container of what is declared within.
    pub(super) parent: Option<u32>,
    /// That of its members.
    pub(super) home: u32,
    /// How many more braces are open in a block, or parentheses in an expression.
    pub(super) depth: u32,
}

/// The modifiers and annotations with which a declaration begins.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub(super) first: usize,
    /// The token after them.
    pub(super) core: usize,
    /// Where they begin in [`Parser::modifiers`].
    pub(super) modifiers: usize,
}

pub(super) struct Parser<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) frame: Frame,
    /// Whether it has met what no valid program has.
    pub(super) is_in_doubt: bool,
    /// No member begins in an initializer before this token.
    pub(super) searched: usize,
    pub(super) starts_line: &'a dyn Fn(usize) -> bool,
    first_token: usize,
    most: usize,
    outer_frames: &'a mut Vec<Frame>,
    declarations: &'a mut Vec<Declaration>,
    pub(super) modifiers: &'a mut Vec<u32>,
}

pub(crate) fn is_modifier(kind: Kind) -> bool {
    matches!(kind, Public | Protected | Private | Abstract | Static | Final | Strictfp | Sealed | NonSealed)
        || matches!(kind, Native | Synchronized | Transient | Volatile | Default | Open)
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        (kinds, starts_line): (&'a [Kind], &'a dyn Fn(usize) -> bool),
        most: usize,
        declarations: &'a mut Vec<Declaration>,
        modifiers: &'a mut Vec<u32>,
        outer_frames: &'a mut Vec<Frame>,
    ) -> Self {
        declarations.clear();
        modifiers.clear();
        outer_frames.clear();
        let frame = Frame { place: Place::Members, owner: None, parent: None, home: NONE, depth: 0 };
        let cursor = Cursor::among(kinds, 0);
        Self {
            is_in_doubt: false,
            searched: 0,
            starts_line,
            first_token: cursor.at,
            most,
            cursor,
            frame,
            outer_frames,
            declarations,
            modifiers,
        }
    }

    /// How many declarations there are, up to the limit.
    pub(super) fn count(&self) -> Option<usize> {
        Some(self.declarations.len()).filter(|&count| count <= self.most)
    }

    pub(super) fn is_at_top(&self) -> bool {
        self.outer_frames.is_empty()
    }

    /// Whether no token comes before this head.
    pub(super) fn is_first(&self, head: Head) -> bool {
        head.first == self.first_token
    }

    /// Passes modifiers and annotations, and notes them.
    #[inline]
    pub(super) fn head(&mut self) -> Head {
        let (first, modifiers) = (self.cursor.at, self.modifiers.len());
        loop {
            if is_modifier(self.cursor.kind) {
                self.modifiers.push(self.cursor.at as u32);
                self.cursor.advance();
            } else if let Some(name) = self.cursor.annotation() {
                self.modifiers.push(name as u32);
            } else {
                return Head { first, core: self.cursor.at, modifiers };
            }
        }
    }

    /// Adds a declaration that so far ends with its name, and gives its number.
    #[inline]
    pub(super) fn declare(&mut self, kind: SymbolKind, head: Head, name: usize) -> u32 {
        self.add(Declaration {
            kind,
            parent: self.frame.parent,
            home: self.frame.home,
            leader: self.declarations.len().min(self.most + 1) as u32,
            first: head.first as u32,
            core: head.core as u32,
            name: name as u32,
            last: name as u32,
            modifiers: (head.modifiers..self.modifiers.len()).into(),
            written_type: Indices::default(),
            parameters: Indices::default(),
            brackets: Indices::default(),
        })
    }

    #[inline]
    pub(super) fn add(&mut self, declaration: Declaration) -> u32 {
        // Beyond the limit, the first stays for the warning, and the others take turns in one more place.
        self.declarations.truncate(self.most + 1);
        self.declarations.push(declaration);
        self.declarations.len() as u32 - 1
    }

    #[inline]
    pub(super) fn declaration(&mut self, number: u32) -> &mut Declaration {
        &mut self.declarations[number as usize]
    }

    /// The tokens from `start` to the cursor.
    #[inline]
    pub(super) fn since(&self, start: usize) -> Indices {
        (start..self.cursor.at).into()
    }

    /// Ends a declaration with the token before the cursor.
    #[inline]
    pub(super) fn end(&mut self, number: u32) {
        self.declaration(number).last = self.cursor.previous() as u32;
    }

    /// Passes the `;` that should be here.
    #[inline]
    pub(super) fn semicolon(&mut self) {
        self.is_in_doubt |= !self.cursor.accept(Semicolon);
    }

    /// Goes to the `{` that should end the head here, and says whether there is one.
    #[inline]
    pub(super) fn find_body(&mut self) -> bool {
        self.is_in_doubt |= self.cursor.kind != LeftBrace;
        self.cursor.body_after_typo().map(|body| self.cursor.seek(body)).is_some()
    }

    /// Passes the token that opens a frame.
    #[inline]
    pub(super) fn open(&mut self, place: Place, owner: Option<u32>) {
        self.outer_frames.push(self.frame);
        let home = if place == Place::Members { self.cursor.at as u32 } else { NONE };
        self.frame = Frame { place, owner, parent: owner.or(self.frame.parent), home, depth: 0 };
        self.cursor.advance();
    }

    /// Passes the token that closes the frame. The top of the file stays open.
    #[inline]
    pub(super) fn close(&mut self) {
        self.leave(self.cursor.at);
        self.cursor.advance();
    }

    /// Leaves the frames that should have been closed before the cursor.
    pub(super) fn abandon(&mut self, is_unclosed: impl Fn(Place) -> bool) {
        let last = self.cursor.previous();
        while !self.is_at_top() && is_unclosed(self.frame.place) {
            steps::count(1);
            self.is_in_doubt = true;
            self.leave(last);
        }
    }

    #[inline]
    pub(super) fn leave(&mut self, last: usize) {
        if let Some(owner) = self.frame.owner {
            self.declaration(owner).last = last as u32;
        }
        self.frame = self.outer_frames.pop().unwrap_or(self.frame);
    }
}
