//! What is open at the cursor.

use super::{NONE, Walker, patterns::Flow};

/// What the next step reads. A statement sets its frame to what follows each part before it opens the part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// A class body, or the top of the file.
    Members,
    /// An enum's body before its `;`.
    Constants,
    /// A module's body.
    Directives,
    Block,
    Switch,
    /// Around the arguments of an annotation.
    Annotation,
    /// It only holds variables, and closes with what it is around.
    Scope,
    /// After the initializer of a variable.
    Declarators,
    /// Within a record pattern.
    Components,
    /// After `case`.
    Labels,

    IfBody,
    IfElse,
    IfEnd,
    WhileBody,
    DoCondition,
    DoEnd,
    ForInit,
    ForUpdate,
    EachBody,
    LoopBody,
    LoopEnd,
    SwitchBody,
    Resources,
    TryClauses,
    FinallyEnd,
    LabeledBody,
    LabeledEnd,
    SynchronizedBody,

    /// An expression with its `;`.
    Statement,
    /// One that leaves whatever ends it to the frame around it.
    Expression,
    Parentheses,
    Arguments,
    /// The arguments of `new` or of an enum constant, which a class body may follow.
    Creation,
    Brackets,
    /// An array's initializer.
    Elements,
    /// Between `?` and `:`.
    Then,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) place: Place,
    /// How many bindings stay when it closes.
    pub(super) scope: u32,
    /// The same for the innermost class, whose fields come next.
    pub(super) class_scope: u32,
    /// The same for the next `||` or `case`.
    pub(super) part_scope: u32,
    /// The same for the operand after the `:` of a conditional.
    pub(super) else_scope: u32,
    /// The depth of the frame that a `break` leaves.
    pub(super) break_target: u32,
    /// What it is about: the use that its arguments are of, a declaration, a class's home or a label's token.
    pub(super) subject: u32,
    pub(super) last_seen: u32,
    /// The pattern variables of the operand in hand, or of the expression that has just closed.
    pub(super) flow: Flow,
    /// Those of the earlier operands of `&&` and of `||`, or of a statement's condition.
    pub(super) kept: Flow,
    /// Those that come into scope after the `:` of a conditional.
    pub(super) waiting: u32,
    pub(super) has_and: bool,
    pub(super) has_or: bool,
    /// Whether an operator lets none out of the operand, or out of the whole expression.
    pub(super) operand_is_sealed: bool,
    pub(super) is_sealed: bool,
    /// Whether an odd number of `!` stands before the operand.
    pub(super) is_negated: bool,
    /// In the label of a `case`, an arrow is no lambda's.
    pub(super) is_in_label: bool,
    /// In an annotation, and as the constant of a `case`, no other variable can be meant.
    pub(super) takes_only_constants: bool,
    /// Whether it can complete normally (JLS 14.22), as far as its parts so far tell.
    pub(super) completes: bool,
    pub(super) child_completes: bool,
    pub(super) is_left_by_break: bool,
    /// Whether it is a `switch` whose last label had an arrow, or declarators that a `;` ends.
    pub(super) is_terminated: bool,
}

impl Frame {
    pub(super) const TOP: Self = Self {
        place: Place::Members,
        scope: 0,
        class_scope: 0,
        part_scope: 0,
        else_scope: 0,
        break_target: NONE,
        subject: NONE,
        last_seen: NONE,
        flow: Flow::EMPTY,
        kept: Flow::EMPTY,
        waiting: NONE,
        has_and: false,
        has_or: false,
        operand_is_sealed: false,
        is_sealed: false,
        is_negated: false,
        is_in_label: false,
        takes_only_constants: false,
        completes: true,
        child_completes: true,
        is_left_by_break: false,
        is_terminated: false,
    };
}

impl Walker<'_, '_> {
    #[inline(always)]
    pub(super) fn open(&mut self, place: Place) {
        let (Frame { class_scope, break_target, takes_only_constants, .. }, scope) =
            (self.frame, self.walk.scopes.len());
        self.walk.outer_frames.push(self.frame);
        self.frame =
            Frame { place, scope, part_scope: scope, class_scope, break_target, takes_only_constants, ..Frame::TOP };
    }

    /// Passes the token that opens the frame.
    #[inline(always)]
    pub(super) fn open_after(&mut self, place: Place) {
        self.open(place);
        self.cursor.advance();
    }

    /// Opens a frame that a `break` can leave.
    pub(super) fn open_target(&mut self, place: Place) {
        self.open_after(place);
        self.frame.break_target = self.walk.outer_frames.len() as u32;
    }

    #[inline(always)]
    pub(super) fn leave(&mut self) {
        self.walk.scopes.truncate(self.frame.scope);
        self.frame = self.walk.outer_frames.pop().unwrap_or(Frame::TOP);
    }

    /// Leaves the frame, and tells the one around it whether it can complete normally.
    #[inline(always)]
    pub(super) fn close(&mut self, completes: bool) {
        self.leave();
        self.frame.child_completes = completes;
    }

    /// The same, but its variables stay in scope.
    pub(super) fn close_into_scope(&mut self, completes: bool) {
        self.frame.scope = self.walk.scopes.len();
        self.close(completes);
    }
}
