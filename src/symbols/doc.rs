//! Which comment documents a declaration, by javac's rules.

use std::ops::Range;

use super::{kind::SymbolKind, outline::Declaration};
use crate::{
    Kind,
    source::{
        escape::Translation,
        lines::ends_line,
        unit::{Unit, with_units},
    },
    steps,
    texts::{comments::is_markdown, token_text::Reader},
};

/// The indices of a `/** */` comment, or of a run of `///` lines. `is_first` says that no import or other
/// declaration comes before.
pub(super) fn of(reader: &mut Reader<'_>, declaration: &Declaration, is_first: bool) -> Option<Range<usize>> {
    let (kinds, first) = (reader.tokens.kinds(), declaration.first as usize);
    let is_stray = |kind: &Kind| kind.is_comment() || *kind == Kind::Semicolon;
    // javac asks the first token of the file for the comment of the first declaration.
    let anchor = match is_first && kinds[..first].iter().all(is_stray) {
        true => kinds.iter().position(|kind| !kind.is_comment()).unwrap_or(first),
        false => first,
    };
    before(reader, anchor).or_else(|| {
        // A member of a compact source file gets a second chance after its modifiers.
        let is_compact =
            declaration.parent.is_none() && matches!(declaration.kind, SymbolKind::Method | SymbolKind::Field);
        is_compact.then(|| before(reader, declaration.core as usize))?
    })
}

/// The last doc comment between the token at `index` and the one before.
fn before(reader: &mut Reader<'_>, index: usize) -> Option<Range<usize>> {
    let kinds = reader.tokens.kinds();
    let mut comments = (0..index).rev().inspect(|_| steps::count(1)).take_while(|&at| kinds[at].is_comment());
    // To javac `/**/` is a doc comment too.
    let last = comments
        .find(|&at| kinds[at] == Kind::DocComment || kinds[at] == Kind::BlockComment && reader.text(at) == "/**/")?;
    let mut first = last;
    if is_markdown(reader, last) {
        while first > 0 && is_markdown(reader, first - 1) && are_on_adjacent_lines(reader, first - 1) {
            first -= 1;
        }
    }
    Some(first..last + 1)
}

/// Whether one line terminator parts the comment at `index` from the next.
fn are_on_adjacent_lines(reader: &Reader<'_>, index: usize) -> bool {
    fn lines<U: Unit>(gap: &[U]) -> usize {
        if gap.contains(&b'\\'.into()) {
            let mut translation = Translation::default();
            translation.translate(gap, 0);
            return (0..translation.units.len()).filter(|&at| ends_line(&translation.units, at)).count();
        }
        (0..gap.len()).filter(|&at| ends_line(gap, at)).count()
    }
    let gap = reader.tokens.buffer.span(index).end..reader.tokens.buffer.span(index + 1).start;
    with_units!(reader.tokens.text, units => lines(&units[gap])) == 1
}
