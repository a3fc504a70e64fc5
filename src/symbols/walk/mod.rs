//! Goes through all of a file's code, for the uses of names and for the variables that are no fields.
//!
//! The outline has found the members, and its cursor says what a type is. This pass adds statements, expressions and
//! scopes. It builds no tree: a stack of frames says what is open, and each step moves on from where the last stopped.
//!
//! | File | Job |
//! |---|---|
//! | [`frame`] | What can be open |
//! | [`members`], [`statements`], [`expressions`] | Take the steps |
//! | [`types`], [`names`] | Note the uses in a type, and in a dotted name |
//! | [`variables`], [`patterns`] | Declare variables, and follow the flow of those of patterns |
//! | [`scopes`], [`classes`] | Say what a name means, and which fields a class has |

mod classes;
mod expressions;
mod frame;
mod members;
mod names;
mod patterns;
mod scopes;
mod statements;
mod types;
mod variables;

use self::{
    classes::Classes,
    frame::{Frame, Place},
    scopes::Scopes,
};
use super::{
    limits::{Limit, MAX_NESTING, MAX_TYPE_ANNOTATIONS, most_declarations, most_references},
    outline::{Cursor, END, Indices, NONE, Outline},
};
use crate::{Kind, refs::Role, steps, texts::token_text::Reader};

/// The tokens before a name's `.` or `::`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Qualifier {
    pub(crate) first: u32,
    pub(crate) last: u32,
}

impl Qualifier {
    pub(crate) const NOTHING: Self = Self { first: NONE, last: 0 };
    /// More than names stand there.
    pub(crate) const EXPRESSION: Self = Self { first: NONE, last: NONE };

    /// The qualifier of what follows the token that this one qualifies.
    #[inline]
    fn through(self, token: usize) -> Self {
        match self {
            Self::EXPRESSION => self,
            Self::NOTHING => Self { first: token as u32, last: token as u32 },
            _ => Self { last: token as u32, ..self },
        }
    }
}

/// An identifier that uses a name.
#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub(crate) token: u32,
    pub(crate) role: Role,
    pub(crate) qualifier: Qualifier,
    /// The declaration of the variable that the qualifier is, or `NONE`.
    pub(crate) variable: u32,
    pub(crate) arguments: u32,
}

/// Keeps work that can be repeated in proportion to the tokens so far. Real code comes nowhere near that.
#[derive(Default)]
struct Fuel {
    spent: usize,
}

impl Fuel {
    #[inline]
    fn lasts(&self, at: usize) -> bool {
        // Tests of linear time use short texts.
        self.spent < 8 * at + if cfg!(test) { 64 } else { 1 << 16 }
    }

    #[inline]
    fn spend(&mut self, amount: usize) {
        steps::count(amount);
        self.spent += amount;
    }
}

/// The result of a walk, and its buffers.
#[derive(Default)]
pub(crate) struct Walk {
    /// In the order of the file.
    pub(crate) uses: Vec<Use>,
    /// Tokens, in order. If there are any, the bodies of methods that have none of them are passed over.
    pub(crate) sought: Vec<u32>,
    /// A limit that left something out, and at which token.
    pub(crate) cut: Option<(Limit, usize)>,
    outer_frames: Vec<Frame>,
    scopes: Scopes,
    classes: Classes,
    /// The arguments of annotations that have been passed, and are still to be walked.
    deferred: Vec<Indices>,
    /// For each declaration, the next in its list of pattern variables.
    links: Vec<u32>,
}

struct Walker<'a, 'r> {
    walk: &'a mut Walk,
    outline: &'a mut Outline,
    /// How many declarations the outline had by itself.
    members: usize,
    reader: &'a mut Reader<'r>,
    cursor: Cursor<'r>,
    frame: Frame,
    resumptions: Vec<Resumption<'r>>,
    for_types: Fuel,
    for_scopes: Fuel,
    /// A token, and the one before it.
    previous: (usize, usize),
}

/// Where to go on after the arguments of an annotation.
#[derive(Clone, Copy)]
struct Resumption<'r> {
    cursor: Cursor<'r>,
    depth: usize,
    /// How many of those that are deferred wait until then.
    waiting: usize,
}

impl Walk {
    /// Finds the uses, and adds the variables to the outline, after its own declarations and without parents.
    pub(crate) fn read(&mut self, reader: &mut Reader<'_>, outline: &mut Outline) {
        let (kinds, units) = (reader.tokens.kinds(), reader.tokens.text.len());
        self.uses.clear();
        self.outer_frames.clear();
        self.deferred.clear();
        self.links.clear();
        self.scopes.reset(kinds.len());
        self.cut = None;
        let mut walker = Walker {
            members: outline.declarations.len(),
            walk: self,
            outline,
            reader,
            cursor: Cursor::among(kinds, 0),
            frame: Frame::TOP,
            resumptions: Vec::new(),
            for_types: Fuel::default(),
            for_scopes: Fuel::default(),
            previous: (0, 0),
        };
        walker.list_classes();
        walker.bind_fields(NONE, None);
        walker.run(most_references(units), most_declarations(units));
        if !self.uses.is_sorted_by_key(|found| found.token) {
            self.uses.sort_by_key(|found| found.token);
        }
    }
}

impl Walker<'_, '_> {
    fn run(&mut self, most_uses: usize, most_declarations: usize) {
        loop {
            steps::count(1);
            let is_over = [
                (self.walk.outer_frames.len() > MAX_NESTING, Limit::Nesting),
                (self.walk.uses.len() > most_uses, Limit::References),
                (self.outline.declarations.len() > most_declarations, Limit::Count),
            ];
            if let Some((_, limit)) = is_over.into_iter().find(|(is_over, _)| *is_over) {
                let at = self.resumptions.first().map_or(self.cursor, |outermost| outermost.cursor);
                self.walk.cut = Some((limit, at.previous()));
                return self.walk.uses.truncate(most_uses);
            }
            if !self.walk.deferred.is_empty() && self.enter_annotation() {
                continue;
            } else if self.cursor.kind != END {
                self.step();
            } else if let Some(Resumption { cursor, depth, .. }) = self.resumptions.pop() {
                while self.walk.outer_frames.len() > depth {
                    self.leave();
                }
                self.cursor = cursor;
            } else {
                while !self.walk.outer_frames.is_empty() {
                    self.end_variables();
                    self.leave();
                }
                return;
            }
        }
    }

    #[inline(always)]
    fn step(&mut self) {
        use Place::*;
        match self.frame.place {
            Statement | Expression | Parentheses | Arguments | Creation | Brackets | Elements | Then => {
                self.expression()
            }
            Block | Switch | Members | Constants | Directives | Annotation => self.next_in_list(),
            Declarators => self.after_initializer(),
            Components => self.component(),
            Labels => self.case_label(),
            Scope => self.close(self.frame.child_completes),
            _ => self.go_on_with_statement(),
        }
    }

    /// The next thing between braces. Whatever makes no sense there is passed.
    #[inline]
    fn next_in_list(&mut self) {
        if !self.has_moved() {
            return self.pass();
        }
        match (self.frame.place, self.cursor.kind) {
            (Place::Annotation, _) => self.open_after(Place::Arguments),
            (_, Kind::RightBrace) if self.walk.outer_frames.is_empty() => self.cursor.advance(),
            (_, Kind::RightBrace) => {
                self.cursor.advance();
                let completes = if self.frame.place == Place::Switch {
                    self.switch_completes()
                } else {
                    self.frame.child_completes
                };
                self.close(completes);
            }
            (Place::Switch, Kind::Case | Kind::Default) => self.open_labels(),
            (Place::Block | Place::Switch, _) => self.statement(),
            (Place::Constants, _) => self.enum_constant(),
            (Place::Directives, _) => self.directive(),
            _ => self.member(),
        }
    }

    /// The token before the cursor. Many frames may close at one place, and many comments may precede it.
    #[inline]
    fn previous(&mut self) -> usize {
        if self.previous.0 != self.cursor.at {
            self.previous = (self.cursor.at, self.cursor.previous());
        }
        self.previous.1
    }

    /// Whether the cursor has moved since this frame last asked.
    #[inline]
    fn has_moved(&mut self) -> bool {
        std::mem::replace(&mut self.frame.last_seen, self.cursor.at as u32) != self.cursor.at as u32
    }

    #[cold]
    fn pass(&mut self) {
        if self.cursor.kind == Kind::Identifier {
            self.note(Role::Name, Qualifier::NOTHING);
        }
        self.cursor.advance();
    }

    /// Notes that the identifier at the cursor is a use.
    #[inline(always)]
    fn note(&mut self, role: Role, qualifier: Qualifier) {
        self.walk.uses.push(Use { token: self.cursor.at as u32, role, qualifier, variable: NONE, arguments: NONE });
    }

    /// Walks an annotation's arguments out of turn, so that no head need be broken off for them. Says if any were due.
    fn enter_annotation(&mut self) -> bool {
        let waiting = self.walk.deferred.len() - 1;
        if self.resumptions.last().is_some_and(|around| waiting < around.waiting) {
            return false;
        }
        let arguments = self.walk.deferred.remove(waiting).range();
        if self.resumptions.len() == MAX_TYPE_ANNOTATIONS {
            self.walk.cut.get_or_insert((Limit::TypeAnnotations, arguments.start));
        } else {
            self.resumptions.push(Resumption { cursor: self.cursor, depth: self.walk.outer_frames.len(), waiting });
            self.cursor = Cursor::among(&self.reader.tokens.kinds()[..arguments.end], arguments.start);
            self.open(Place::Annotation);
            self.frame.takes_only_constants = true;
        }
        true
    }
}
