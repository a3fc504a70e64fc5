//! The lines of JSON that answer a request.

use std::io::{self, Write};

use jlscan::{
    Encoding, Tokens,
    symbols::{Symbol, SymbolKind, Symbols},
};

use crate::cli::{
    commands::ctags::patterns::Patterns,
    format::{
        append, json,
        tags::{self, Lines},
    },
};

/// Zoekt drops a line that is longer than this with its line feed.
const LONGEST_LINE: usize = 4096;

/// A reply is sent in one piece, so that its reader wakes once, unless it grows beyond this.
const PIECE: usize = 256 << 10;

pub(super) struct Reply<'a> {
    text: Vec<u8>,
    output: &'a mut dyn Write,
}

/// What a tag's line has besides the name, the path, the line and the kind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Detail {
    Nothing,
    Scope,
    All,
}

impl<'a> Reply<'a> {
    pub(super) fn new(output: &'a mut dyn Write) -> Self {
        Self { text: Vec::new(), output }
    }

    pub(super) fn send(&mut self) -> io::Result<()> {
        self.output.write_all(&self.text)?;
        self.text.clear();
        self.output.flush()
    }

    fn send_if_long(&mut self) -> io::Result<()> {
        if self.text.len() >= PIECE { self.send() } else { Ok(()) }
    }

    pub(super) fn greeting(&mut self) {
        json::push_text(
            &mut self.text,
            b"{\"_type\":\"program\",\"name\":\"jlscan\",\"version\":",
            env!("CARGO_PKG_VERSION"),
        );
        append::literal(&mut self.text, b"}\n");
    }

    pub(super) fn completed(&mut self) {
        append::literal(&mut self.text, b"{\"_type\":\"completed\",\"command\":\"generate-tags\"}\n");
    }

    pub(super) fn error(&mut self, message: &str) {
        json::push_text(&mut self.text, b"{\"_type\":\"error\",\"message\":", message);
        append::literal(&mut self.text, b",\"fatal\":false}\n");
    }

    /// Passes on a whole line of another program's reply.
    pub(super) fn forward(&mut self, line: &[u8]) -> io::Result<()> {
        self.text.extend_from_slice(line);
        self.send_if_long()
    }

    pub(super) fn tags(
        &mut self,
        filename: &str,
        content: &[u8],
        tokens: &Tokens<'_>,
        symbols: &Symbols,
        pattern_limit: usize,
    ) -> io::Result<()> {
        let mut path = Vec::new();
        json::push_text(&mut path, b",\"path\":", filename);
        let lines = Lines::of(content, tokens);
        // Spans slice the decoded text only if that is the content itself.
        let text = (tokens.encoding() == Encoding::UTF_8).then(|| tokens.text());
        let text = text.as_deref().filter(|text| text.as_ptr() == content.as_ptr());
        let patterns = text.map(|text| Patterns::new(text.as_bytes(), true, pattern_limit));
        for symbol in symbols.iter() {
            let (start, place) = (self.text.len(), lines.of_symbol(symbol));
            let pattern = patterns.as_ref().map(|patterns| patterns.quote(place[0]).to_text());
            for detail in [Detail::All, Detail::Scope, Detail::Nothing] {
                self.text.truncate(start);
                push_tag(&mut self.text, symbol, spelling(symbol, text), &path, place, pattern.as_deref(), detail);
                if self.text.len() - start <= LONGEST_LINE {
                    break;
                }
            }
            self.send_if_long()?;
        }
        Ok(())
    }
}

/// Zoekt ranks an interface, and gives an annotation its lowest score.
fn kind_name(kind: SymbolKind) -> &'static str {
    tags::kind(if kind == SymbolKind::Annotation { SymbolKind::Interface } else { kind }).1
}

/// Zoekt does not rank these kinds, so an override in an anonymous class comes after the real declaration.
fn own_kind_name(symbol: Symbol<'_>) -> &'static str {
    match symbol.kind() {
        SymbolKind::Method if symbol.is_anonymous() => "anonymousMethod",
        SymbolKind::Field if symbol.is_anonymous() => "anonymousField",
        kind => kind_name(kind),
    }
}

/// Zoekt looks for the name in its line, so escapes stay. A dotted name with layout in it cannot be found anyway.
fn spelling<'a>(symbol: Symbol<'a>, text: Option<&'a str>) -> &'a str {
    let is_one_word = |raw: &&str| *raw == symbol.name() || !raw.contains([' ', '\t', '\r', '\n', '/']);
    text.map(|text| &text[symbol.name_span()]).filter(is_one_word).unwrap_or(symbol.name())
}

fn push_tag(
    out: &mut Vec<u8>,
    symbol: Symbol<'_>,
    name: &str,
    path: &[u8],
    [line, end]: [u32; 2],
    pattern: Option<&str>,
    detail: Detail,
) {
    json::push_text(out, b"{\"_type\":\"tag\",\"name\":", name);
    out.extend_from_slice(path);
    if let Some(pattern) = pattern.filter(|_| detail == Detail::All) {
        json::push_text(out, b",\"pattern\":", pattern);
    }
    append::literal(out, b",\"language\":\"Java\",\"line\":");
    append::decimal(out, line);
    json::push_text(out, b",\"kind\":", own_kind_name(symbol));
    if let Some(access) = tags::access(symbol) {
        json::push_text(out, b",\"access\":", access);
    }
    if let Some(signature) = symbol.signature().filter(|_| detail == Detail::All) {
        json::push_text(out, b",\"signature\":", signature);
    }
    if let Some(parent) = symbol.parent().filter(|_| detail >= Detail::Scope) {
        json::push_text(out, b",\"scope\":", symbol.container());
        json::push_text(out, b",\"scopeKind\":", kind_name(parent.kind()));
    }
    append::literal(out, b",\"roles\":\"def\",\"end\":");
    append::decimal(out, end);
    append::literal(out, b"}\n");
}
