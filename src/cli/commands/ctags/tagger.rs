//! From a Java file to the lines of its tags.

use std::{borrow::Cow, io, path::Path};

use jlscan::{Encoding, Lexer, symbols::Extractor};

use super::{
    call::Settings,
    entry::{self, Entry},
    files,
    patterns::Patterns,
};
use crate::cli::{
    format::{
        json,
        tags::{self, Lines},
    },
    messages::{Level, say},
};

pub(super) fn warn_of_loss(path: &Path, error: &io::Error) {
    say(Level::Warning, &format!("{}: {error}", path.display()));
}

pub(super) struct Tagger<'a> {
    settings: &'a Settings,
    content: Vec<u8>,
    lexer: Lexer,
    extractor: Extractor,
}

impl<'a> Tagger<'a> {
    pub(super) fn new(settings: &'a Settings) -> Self {
        let extractor = Extractor::new().docs(false).heads(settings.fields.has(b'i')).locals(settings.kinds.has(b'l'));
        Self { settings, content: Vec::new(), lexer: Lexer::new(), extractor }
    }

    /// The tags of the file at `path`, in which it is called `shown`.
    pub(super) fn tags(&mut self, path: &Path, shown: &Path) -> io::Result<Vec<u8>> {
        let Self { settings, content, lexer, extractor } = self;
        files::read(path, content)?;
        let tokens = lexer.lex_bytes(content).map_err(io::Error::other)?;
        let symbols = extractor.extract(&tokens);
        for omission in symbols.omissions() {
            say(Level::Warning, &format!("{}:{}: {omission}", path.display(), omission.position()));
        }
        let is_wide = matches!(tokens.encoding(), Encoding::UTF_16BE | Encoding::UTF_16LE);
        let decoded = if is_wide { tokens.text() } else { Cow::Borrowed("") };
        let text = if is_wide { decoded.as_bytes() } else { &content[..] };
        let is_utf8 = is_wide || tokens.encoding() == Encoding::UTF_8 && simdutf8::basic::from_utf8(text).is_ok();
        let (lines, patterns) = (Lines::of(content, &tokens), Patterns::new(text, is_utf8, settings.pattern_limit));

        let wanted = symbols.iter().filter(|&symbol| {
            settings.kinds.has(entry::kind(symbol).0) && (settings.extras.has(b'F') || !entry::is_of_file(symbol))
        });
        let quoted: Vec<_> =
            wanted.clone().map(|symbol| lines.of_symbol(symbol)[0]).map(|line| (line, patterns.quote(line))).collect();
        let mut field = Vec::new();
        if settings.is_json {
            json::push_text(&mut field, b"", &shown.to_string_lossy());
        } else {
            field = tags::path_field(shown);
        }
        let mut out = Vec::with_capacity(quoted.len() * (field.len() + 128));
        let ambiguous =
            if settings.always_gives_lines() { vec![false; quoted.len()] } else { patterns.are_ambiguous(&quoted) };
        for ((symbol, &(_, quote)), is_ambiguous) in wanted.zip(&quoted).zip(ambiguous) {
            Entry { symbol, path: &field, lines: lines.of_symbol(symbol), quote, is_ambiguous }
                .push(&mut out, settings);
        }
        Ok(out)
    }
}
