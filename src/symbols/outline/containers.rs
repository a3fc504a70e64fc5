//! Finds the innermost declaration around each of a rising series of tokens.

use super::{Declaration, Outline};
use crate::{steps, symbols::SymbolKind};

pub(crate) struct Containers {
    /// How many of the outline's declarations can be one, and how many of those have begun.
    members: usize,
    begun: usize,
    innermost: Option<u32>,
    /// The answer holds up to this token.
    until: usize,
}

impl Containers {
    pub(crate) fn new(members: usize) -> Self {
        Self { members, begun: 0, innermost: None, until: 0 }
    }

    /// The type that several fields share is in the first of them. A package or a module contains nothing.
    #[inline]
    pub(crate) fn around(&mut self, outline: &Outline, token: usize) -> Option<u32> {
        if token >= self.until {
            self.move_to(outline, token);
        }
        self.innermost
    }

    fn move_to(&mut self, outline: &Outline, token: usize) {
        let members = &outline.declarations[..self.members];
        let start =
            |number: usize, it: &Declaration| if it.leader as usize == number { it.first } else { it.name } as usize;
        while let Some(next) = members.get(self.begun).filter(|next| start(self.begun, next) <= token) {
            if !matches!(next.kind, SymbolKind::Package | SymbolKind::Module) {
                self.innermost = Some(self.begun as u32);
            }
            self.begun += 1;
        }
        self.until = members.get(self.begun).map_or(usize::MAX, |next| start(self.begun, next));
        while let Some(innermost) = self.innermost.map(|number| &members[number as usize]) {
            steps::count(1);
            let end = outline.tokens_of(innermost).end;
            if token < end {
                self.until = self.until.min(end);
                return;
            }
            self.innermost = innermost.parent;
        }
    }
}
