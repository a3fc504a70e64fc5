//! Shows a diagnostic with its line of source and a caret.

use std::borrow::Cow;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use jlscan::{Diagnostic, Position, Severity, batch::File};
use unicode_width::UnicodeWidthChar;

use crate::cli::format::terminal::{escape_if, is_control, visible};

/// How many characters are taken before a fault, of it, and after it. A line can be megabytes long.
const CONTEXT: usize = 100;

pub(super) fn renderer(is_colored: bool, columns: Option<usize>) -> Renderer {
    let renderer = if is_colored { Renderer::styled() } else { Renderer::plain() };
    renderer.term_width(columns.unwrap_or(120))
}

/// Finds the diagnostics of one file in its decoded text, in one pass over it.
pub(super) struct Snippets<'a> {
    path: String,
    text: Cow<'a, str>,
    offset: usize,
    /// The line and column at `offset`.
    place: (u32, u32),
}

impl<'a> Snippets<'a> {
    pub(super) fn new(file: &File<'a>) -> Self {
        let text = file.tokens().text();
        let offset = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
        Self { path: visible(&file.name()).into_owned(), text, offset, place: (1, 1) }
    }

    /// Diagnostics must come in order.
    pub(super) fn render(&mut self, renderer: &Renderer, diagnostic: Diagnostic<'_>) -> Vec<u8> {
        let (start, end) = (diagnostic.start(), diagnostic.end());
        self.advance_to(start);
        let (passed, ahead) = self.text.split_at(self.offset);
        let earlier = start.column as usize - 1;
        let before = passed.char_indices().rev().take(earlier.min(CONTEXT)).last().map_or("", |(at, _)| &passed[at..]);
        let length = if end.line == start.line { (end.column - start.column) as usize } else { usize::MAX };
        let (fault, rest) = split_line(ahead, length.min(CONTEXT));
        let (after, rest) = split_line(rest, if length > CONTEXT { 0 } else { CONTEXT });

        let mut line = [if earlier > CONTEXT { "..." } else { "" }, &shown(before)].concat();
        let caret = line.len();
        line += &shown(fault);
        let marked = caret..line.len();
        line += &shown(after);
        if !split_line(rest, 1).0.is_empty() {
            line += "...";
        }

        let level = if diagnostic.severity() == Severity::Error { Level::ERROR } else { Level::WARNING };
        let source = Snippet::source(&line).path(&self.path).line_start(start.line as usize);
        let group = level
            .primary_title(diagnostic.message())
            .id(diagnostic.code().name())
            .element(source.annotation(AnnotationKind::Primary.span(marked)))
            .elements(diagnostic.hint().map(|hint| Level::HELP.message(hint)));
        // The renderer counts columns in the line as it is shown, cut and escaped.
        let miscounted = format!(":{}:{}\n", start.line, line[..caret].chars().count() + 1);
        (renderer.render(&[group]).replacen(&miscounted, &format!(":{start}\n"), 1) + "\n\n").into_bytes()
    }

    fn advance_to(&mut self, target: Position) {
        while self.place < (target.line, target.column)
            && let Some(character) = self.text[self.offset..].chars().next()
        {
            self.offset += character.len_utf8();
            let ends_line = character == '\n' || character == '\r' && !self.text[self.offset..].starts_with('\n');
            self.place = if ends_line { (self.place.0 + 1, 1) } else { (self.place.0, self.place.1 + 1) };
        }
    }
}

/// Splits after at most `count` characters, and no later than the end of the line.
fn split_line(text: &str, count: usize) -> (&str, &str) {
    let taken = text.chars().take(count).take_while(|character| !matches!(character, '\r' | '\n'));
    text.split_at(taken.map(char::len_utf8).sum())
}

/// Escapes controls, and also what cannot be seen or only looks like a space, which is often the very fault.
fn shown(text: &str) -> Cow<'_, str> {
    escape_if(text, |character| {
        let is_unseen = character.is_whitespace() || character.width() == Some(0) && !character.is_alphabetic();
        !matches!(character, ' ' | '\t') && (is_control(character) || is_unseen)
    })
}
