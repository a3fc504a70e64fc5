//! Decides the ten words of module declarations and module imports (JLS 7.5.5, 7.7).

use super::{
    Context,
    view::{View, is_name},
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
        if view.kind(after_name) != LeftBrace {
            return false;
        }
        let body = view.kinds()[after_name..].iter().take_while(|&&kind| kind != RightBrace);
        self.module_end = after_name + body.count();
        true
    }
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
