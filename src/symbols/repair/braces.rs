//! Lets indentation say where a brace is missing or is one too many, if their numbers differ.
//!
//! ```text
//! void f() {          void f() {
//!     if (p) {            if (p)        a `{` is missing here,
//!         g();                g();
//!     h();                }             since this is further in than the open brace
//! }                   }
//! ```
//!
//! On the left, the last `}` stands under `void`. So the `if` is unclosed, and ends before the next line as far out.

use super::indentation;
use crate::{
    Kind::{self, *},
    Tokens, steps,
    tokens::buffer::Buffer,
};

/// A `}` closes at most so many braces besides its own.
const MOST_UNCLOSED: usize = 16;

/// How many more open than close.
pub(super) fn surplus(kinds: &[Kind]) -> isize {
    let count = |wanted: Kind| memchr::memchr_iter(wanted as u8, bytemuck::cast_slice(kinds)).count().cast_signed();
    count(LeftBrace) - count(RightBrace)
}

/// A line that begins with a token.
#[derive(Clone, Copy)]
struct Line {
    first: usize,
    indent: u32,
}

#[derive(Clone, Copy)]
struct Brace {
    token: usize,
    line: usize,
    /// That of the line on which its statement began.
    indent: u32,
    /// How far in its `}` may stand: under its own line, if its body is further in than that.
    deepest: u32,
}

#[derive(Clone, Copy)]
enum Fault {
    /// With the token by which it must have ended.
    Unclosed(Brace, usize),
    Stray(Brace),
}

struct Layout<'a> {
    kinds: &'a [Kind],
    lines: Vec<Line>,
    open: Vec<Brace>,
    /// A `}` that is too far in for the open brace. It stays so only if that is closed by another.
    strays: Vec<Brace>,
    unclosed: Vec<Fault>,
}

/// Writes the tokens with the braces mended, unless they balance. An added brace has an empty span.
pub(super) fn balance(tokens: &Tokens<'_>, mended: &mut Buffer) -> bool {
    let (buffer, kinds, surplus) = (tokens.buffer, tokens.kinds(), surplus(tokens.kinds()));
    if surplus == 0 {
        return false;
    }
    let firsts = (0..kinds.len()).filter(|&first| first == 0 || !kinds[first].is_comment());
    let lines = firsts
        .filter_map(|first| Some(Line { first, indent: indentation(tokens, first).or((first == 0).then_some(0))? }));
    let mut layout =
        Layout { kinds, lines: lines.collect(), open: Vec::new(), strays: Vec::new(), unclosed: Vec::new() };
    let mut edits = layout.edits(surplus > 0).into_iter().peekable();
    mended.truncate(0);
    for (index, &kind) in kinds.iter().enumerate() {
        if edits.next_if_eq(&(index, None)).is_none() {
            mended.push(kind, buffer.span(index));
        }
        while let Some((_, added)) = edits.next_if(|&(after, _)| after == index) {
            added.into_iter().for_each(|is_open| {
                mended
                    .push(if is_open { LeftBrace } else { RightBrace }, buffer.span(index).end..buffer.span(index).end)
            });
        }
    }
    true
}

/// A token, and `None` to drop it or else whether the brace to add after it opens.
type Edit = (usize, Option<bool>);

impl Layout<'_> {
    fn edits(&mut self, lacks_closers: bool) -> Vec<Edit> {
        self.pair();
        let mut faults: Vec<_> =
            self.unclosed.iter().copied().chain(self.strays.iter().copied().map(Fault::Stray)).collect();
        faults.sort_by_key(|&(Fault::Unclosed(brace, _) | Fault::Stray(brace))| brace.token);
        // An unclosed brace and a later stray one are a pair that is oddly laid out.
        let (mut unclosed, mut strays) = (Vec::new(), Vec::new());
        for fault in faults {
            match fault {
                Fault::Unclosed(brace, limit) => unclosed.push((brace, limit)),
                Fault::Stray(brace) => strays.extend(unclosed.pop().is_none().then_some(brace)),
            }
        }
        let mut edits = Vec::new();
        if lacks_closers {
            let mut last = (usize::MAX, 0, None);
            for (brace, limit) in unclosed {
                if (brace.line, brace.indent) != (last.0, last.1) {
                    last = (brace.line, brace.indent, self.end_of(brace));
                }
                let end = last.2.map_or(limit, |end| end.min(limit));
                edits.extend((end < self.kinds.len()).then(|| (self.before(end), Some(false))));
            }
        } else {
            edits.extend(strays.into_iter().map(|stray| {
                self.start_of(stray).map_or((stray.token, None), |start| (self.before(start), Some(true)))
            }));
        }
        edits.sort();
        edits
    }

    fn before(&self, token: usize) -> usize {
        self.kinds[..token].iter().rposition(|kind| !kind.is_comment()).unwrap_or(0)
    }

    fn pair(&mut self) {
        let (mut line, mut statement, mut parentheses) = (0, None, 0_usize);
        for (token, &kind) in self.kinds.iter().enumerate().filter(|(_, kind)| !kind.is_comment()) {
            line += usize::from(self.lines.get(line + 1).is_some_and(|next| next.first == token));
            let own = self.lines[line].indent;
            let indent = *statement.insert(statement.map_or(own, |indent: u32| indent.min(own)));
            match kind {
                LeftParen => parentheses += 1,
                RightParen => parentheses = parentheses.saturating_sub(1),
                LeftBrace => {
                    let body = self.lines.get(line + 1).map_or(0, |next| next.indent);
                    let is_empty = self.lines.get(line + 1).is_some_and(|next| self.kinds[next.first] == RightBrace);
                    let deepest = if body > own || is_empty { own } else { indent };
                    self.open.push(Brace { token, line, indent, deepest });
                }
                RightBrace => self.close(Brace { token, line, indent: own, deepest: own }),
                _ => {}
            }
            // A label may stand further out than its statement.
            if matches!(kind, LeftBrace | RightBrace) || matches!(kind, Semicolon | Colon) && parentheses == 0 {
                (statement, parentheses) = (None, 0);
            }
        }
        while !self.open.is_empty() {
            self.give_up(self.kinds.len());
        }
    }

    fn close(&mut self, closer: Brace) {
        let fits = |open: &Brace| (open.indent..=open.deepest).contains(&closer.indent);
        let is_first = self.lines[closer.line].first == closer.token;
        if is_first && self.open.last().is_some_and(|open| closer.indent < open.indent) {
            let unclosed = self.open.iter().rev().take(MOST_UNCLOSED).position(fits).unwrap_or(0);
            (0..unclosed).for_each(|_| self.give_up(closer.token));
        }
        // Within a line, it is the next line that shows whether the open brace goes on.
        let shown =
            if is_first { Some(closer.indent) } else { self.lines.get(closer.line + 1).map(|next| next.indent) };
        let is_stray = |open: &Brace| open.line != closer.line && shown > Some(open.deepest);
        if self.open.pop_if(|open| !is_stray(open)).is_none() {
            self.strays.push(closer);
        }
    }

    /// Leaves the innermost open brace, which no `}` stands under.
    fn give_up(&mut self, limit: usize) {
        let Some(open) = self.open.pop() else { return };
        self.unclosed.push(Fault::Unclosed(open, limit));
    }

    /// The first token of the first later line that is as far out as the brace's statement.
    fn end_of(&self, open: Brace) -> Option<usize> {
        let later = &self.lines[open.line + 1..];
        let count = later.iter().position(|line| line.indent <= open.indent)?;
        steps::count(count);
        // In a text without indentation every line is as far out. But a conflict can double a header.
        let is_doubled =
            || self.kinds[later[0].first..].starts_with(&self.kinds[self.lines[open.line].first..=open.token]);
        (open.indent > 0 || count > 0 || is_doubled()).then_some(later[count].first)
    }

    /// The first token of the body that a stray brace ends, unless that should rather be dropped.
    fn start_of(&self, stray: Brace) -> Option<usize> {
        (self.lines[stray.line].first == stray.token).then_some(())?;
        let header = self.lines[..stray.line].iter().rposition(|line| line.indent <= stray.indent);
        let header = header.inspect(|header| steps::count(stray.line - header))?;
        let within = &self.lines[header + 1..stray.line];
        let indent = within.iter().map(|line| line.indent).min();
        let is_start = |line: &&Line| {
            Some(line.indent) == indent && !matches!(self.kinds[line.first], Throws | Extends | Implements | Permits)
        };
        let (mut at, mut depth) = (self.lines[header].first, 0);
        let is_after_parentheses = |line: &&Line| {
            let passed = self.kinds[std::mem::replace(&mut at, line.first)..line.first].iter();
            depth +=
                passed.map(|&kind| isize::from(kind == LeftParen) - isize::from(kind == RightParen)).sum::<isize>();
            depth <= 0
        };
        let mut starts = within.iter().filter(is_start);
        let start =
            starts.clone().find(is_after_parentheses).or(starts.clone().next()).map_or(stray.token, |line| line.first);
        // Members whose class has lost its header would become the statements of a block.
        let has_members =
            starts.any(|line| matches!(self.kinds[line.first], Public | Protected | Private | Static | Void));
        let is_of_class = self.kinds[self.lines[header].first..start]
            .iter()
            .any(|kind| matches!(kind, Class | Interface | Enum | Record | New));
        (is_of_class || !has_members).then_some(start)
    }
}
