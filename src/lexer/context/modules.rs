//! Decides the ten words of module declarations and module imports (JLS 7.5.5, 7.7).

use super::{
    Context,
    view::{EDGE, View, is_name},
};
use crate::{Kind::*, release::Feature};

impl Context {
    /// Decides `open` or `module` outside a module declaration.
    pub(super) fn is_module_keyword(&mut self, view: View<'_>, at: usize) -> bool {
        let module = if view.kind(at) == Open { view.next(at) } else { at };
        if view.kind(module) != Module || !is_name(view.after(module)) {
            return false;
        }
        if view.before(module) == Import {
            return view.release.has(Feature::ModuleImports);
        }
        if !self.may_start_declaration(view, at) {
            return false;
        }
        let mut after_name = view.next(view.next(module));
        while view.kind(after_name) == Dot && is_name(view.after(after_name)) {
            after_name = view.next(view.next(after_name));
        }
        let is_declaration = matches!(view.kind(after_name), LeftBrace | EDGE);
        if is_declaration {
            self.module_end = directives_end(view, after_name);
        }
        is_declaration
    }

    /// Decides a word of a directive outside a module declaration, where a fragment may have it.
    ///
    /// `uses S;` could also declare a field, but a program with that would have a `{`.
    pub(super) fn begins_cut_directives(&mut self, view: View<'_>, at: usize) -> bool {
        let (before, after) = (view.before(at), view.after(at));
        let is_placed = match view.kind(at) {
            To | With => matches!(before, EDGE | Identifier) && is_name(after),
            _ => matches!(before, EDGE | Semicolon) && (is_name(after) || after == Static),
        };
        let holds_only_directives = || {
            (0..view.kinds().len()).map(|at| view.kind(at)).all(|kind| {
                is_name(kind) || kind.is_comment() || matches!(kind, Dot | Comma | Semicolon | Static | RightBrace)
            })
        };
        let begins = is_placed && *self.holds_only_directives.get_or_insert_with(holds_only_directives);
        if begins {
            self.module_end = directives_end(view, at);
        }
        begins
    }
}

fn directives_end(view: View<'_>, mut at: usize) -> usize {
    while !matches!(view.kind(at), RightBrace | EDGE) {
        at += 1;
    }
    at
}

/// Decides any word after the first of a module declaration.
pub(super) fn is_keyword_in_module(view: View<'_>, at: usize) -> bool {
    let (before, after) = (view.before(at), view.after(at));
    match view.kind(at) {
        Module => before == Open,
        Requires | Exports | Opens | Uses | Provides => matches!(before, LeftBrace | Semicolon),
        Transitive => matches!(before, Requires | Static | Transitive) && !matches!(after, Semicolon | Dot),
        To | With => before == Identifier,
        _ => false,
    }
}
