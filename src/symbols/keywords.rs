//! The declarations that a keyword begins: the package, imports and types (JLS 7.4 to 7.6).
//!
//! These rules need no parser. The outline applies them as it goes, and a record at each such keyword.

use super::kind::SymbolKind;
use crate::{
    Category, Kind, steps,
    texts::token_text::{Reader, after},
};

#[inline]
pub(crate) fn may_declare_type(kind: Kind) -> bool {
    matches!(kind, Kind::Class | Kind::Interface | Kind::Enum | Kind::Record)
}

/// The kind and the index of the name of the type whose keyword is at `index`, if one is declared there.
pub(crate) fn declared_type(kinds: &[Kind], index: usize) -> Option<(SymbolKind, usize)> {
    let (name, Kind::Identifier) = after(kinds, index).next()? else { return None };
    let kind = match (kinds[..index].iter().inspect(|_| steps::count(1)).rfind(|kind| !kind.is_comment()), kinds[index])
    {
        // An import may be half typed.
        (Some(Kind::Dot), _) if !after(kinds, name).next().is_some_and(|(_, next)| goes_on_with_header(next)) => {
            return None;
        }
        (Some(Kind::At), Kind::Interface) => SymbolKind::Annotation,
        (_, Kind::Interface) => SymbolKind::Interface,
        (_, Kind::Enum) => SymbolKind::Enum,
        (_, Kind::Record) => SymbolKind::Record,
        _ => SymbolKind::Class,
    };
    Some((kind, name))
}

fn goes_on_with_header(kind: Kind) -> bool {
    matches!(kind, Kind::LeftBrace | Kind::Lt | Kind::Extends | Kind::Implements | Kind::Permits)
}

/// The indices of the parts of the dotted name that begins at `first`.
#[inline]
pub(crate) fn parts(kinds: &[Kind], first: usize) -> impl Iterator<Item = usize> {
    // Old packages have names such as `lang.enum`, which a later release reads as a keyword.
    let is_part = move |&(index, kind): &(usize, Kind)| {
        let goes_on = || after(kinds, index).next().is_none_or(|(_, next)| matches!(next, Kind::Dot | Kind::Semicolon));
        matches!(kind, Kind::Identifier | Kind::Star) || kind.category() == Category::Keyword && goes_on()
    };
    std::iter::successors(Some(first), move |&part| {
        let mut rest = after(kinds, part);
        rest.next().filter(|&(_, kind)| kind == Kind::Dot)?;
        rest.next().filter(is_part).map(|(index, _)| index)
    })
}

/// Appends the dotted name that begins at `first`.
pub(super) fn push_dotted(reader: &mut Reader<'_>, first: usize, text: &mut String) {
    for part in parts(reader.tokens.kinds(), first) {
        if part != first {
            text.push('.');
        }
        reader.push_name(part, text);
    }
}

/// Appends what the `package` or `import` at `index` names, with the `static` or `module` before it, if anything.
pub(crate) fn push_named(reader: &mut Reader<'_>, index: usize, text: &mut String) {
    let mut rest = after(reader.tokens.kinds(), index).peekable();
    let modifier = rest.next_if(|(_, kind)| matches!(kind, Kind::Static | Kind::Module));
    let Some((first, Kind::Identifier)) = rest.next() else { return };
    if let Some((modifier, _)) = modifier {
        text.push_str(reader.name(modifier));
        text.push(' ');
    }
    push_dotted(reader, first, text);
}
