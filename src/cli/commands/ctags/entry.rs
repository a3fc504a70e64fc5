//! One tag as Universal Ctags spells it: a line of a tags file, or one of JSON.

use jlscan::symbols::{Symbol, SymbolKind};

use super::{
    call::{Address, Settings},
    patterns::Quote,
};
use crate::cli::format::{append, json, tags};

pub(super) struct Entry<'a> {
    pub(super) symbol: Symbol<'a>,
    /// As the format has it.
    pub(super) path: &'a [u8],
    pub(super) lines: [u32; 2],
    pub(super) quote: Quote<'a>,
    /// Whether the pattern would find an earlier line.
    pub(super) is_ambiguous: bool,
}

/// ctags has no modules, and its clients know only its kinds.
pub(super) fn kind(symbol: Symbol<'_>) -> (u8, &'static str) {
    tags::kind(if symbol.kind() == SymbolKind::Module { SymbolKind::Package } else { symbol.kind() })
}

/// ctags counts an enum's constants among what only its file can see.
pub(super) fn is_of_file(symbol: Symbol<'_>) -> bool {
    symbol.kind() == SymbolKind::EnumConstant || tags::access(symbol) == Some("private")
}

/// Locals have none in ctags.
fn scope(symbol: Symbol<'_>) -> Option<(&'static str, &str)> {
    symbol.parent().filter(|_| !symbol.kind().is_local()).map(|parent| (kind(parent).1, symbol.container()))
}

/// Only members have one, and it need not be written.
fn access(symbol: Symbol<'_>) -> Option<&str> {
    let parent = symbol.parent().filter(|_| !symbol.kind().is_local())?.kind();
    let is_public = matches!(parent, SymbolKind::Interface | SymbolKind::Annotation) && !symbol.is_anonymous()
        || symbol.kind() == SymbolKind::EnumConstant;
    tags::access(symbol).or(Some(if is_public { "public" } else { "default" }))
}

/// The supertypes between commas, without type arguments and annotations.
fn inherits(symbol: Symbol<'_>) -> String {
    let bare = |written: &str| {
        let mut depth = 0_usize;
        let is_outside = |&character: &char| {
            let before = depth;
            depth =
                (depth + usize::from("<(".contains(character))).saturating_sub(usize::from(">)".contains(character)));
            before == 0 && depth == 0
        };
        let outer: String = written.chars().filter(is_outside).collect();
        outer.split(' ').map(|word| word.split('@').next().unwrap_or(word)).collect::<String>()
    };
    symbol.extends().chain(symbol.implements()).map(bare).collect::<Vec<_>>().join(",")
}

enum Value<'a> {
    Flag,
    Number(u32),
    Text(&'a str),
}

impl Entry<'_> {
    /// The fields that follow the scope in a tags file, and the kind in JSON.
    fn details(&self, settings: &Settings, mut push: impl FnMut(&'static str, Value<'_>)) {
        let (symbol, has) = (self.symbol, |letter| settings.fields.has(letter));
        if let Some(names) = has(b'i').then(|| inherits(symbol)).filter(|names| !names.is_empty()) {
            push("inherits", Value::Text(&names));
        }
        if let Some(access) = has(b'a').then(|| access(symbol)).flatten() {
            push("access", Value::Text(access));
        }
        if has(b'm') && symbol.modifiers().any(|modifier| modifier == "abstract") {
            push("implementation", Value::Text("abstract"));
        }
        if let Some(signature) = symbol.signature().filter(|_| has(b'S')) {
            push("signature", Value::Text(signature));
        }
        if let Some((kind, name)) = scope(symbol).filter(|_| settings.is_json && (has(b's') || has(b'Z'))) {
            push("scope", Value::Text(name));
            push("scopeKind", Value::Text(kind));
        }
        if has(b'r') {
            push("roles", Value::Text("def"));
        }
        if has(b'E') && is_of_file(symbol) {
            push("extras", Value::Text("fileScope"));
        }
        if has(b'e') {
            push("end", Value::Number(self.lines[1]));
        }
    }

    pub(super) fn push(&self, out: &mut Vec<u8>, settings: &Settings) {
        if settings.is_json { self.push_json(out, settings) } else { self.push_line(out, settings) }
    }

    fn push_line(&self, out: &mut Vec<u8>, settings: &Settings) {
        let (symbol, [line, _], has) = (self.symbol, self.lines, |letter| settings.fields.has(letter));
        [symbol.name().as_bytes(), b"\t", self.path, b"\t"].iter().for_each(|part| out.extend_from_slice(part));
        match settings.address {
            Address::Number => append::decimal(out, line),
            Address::Mixed if self.is_ambiguous => append::decimal(out, line),
            Address::Combined => {
                // The search begins after that line.
                append::decimal(out, line - 1);
                out.push(b';');
                self.quote.push(out);
            }
            _ => self.quote.push(out),
        }
        out.extend_from_slice(b";\"");
        let bare = out.len();
        let mut push = |key: &str, value: Value<'_>| {
            [b"\t", key.as_bytes(), &b":"[..key.len().min(1)]].iter().for_each(|part| out.extend_from_slice(part));
            match value {
                Value::Flag => {}
                Value::Number(number) => append::decimal(out, number),
                Value::Text(text) => tags::push_value(out, text),
            }
        };
        if has(b'k') || has(b'K') {
            let ((letter, name), mut buffer) = (kind(symbol), [0; 1]);
            let kind = if has(b'K') { name } else { char::from(letter).encode_utf8(&mut buffer) };
            push(if has(b'z') { "kind" } else { "" }, Value::Text(kind));
        }
        // Vim begins its search there.
        if has(b'n') || self.is_ambiguous && settings.address == Address::Pattern {
            push("line", Value::Number(line));
        }
        if has(b'l') {
            push("language", Value::Text("Java"));
        }
        match scope(symbol).filter(|_| has(b's')) {
            Some((kind, name)) if has(b'Z') => push("scope", Value::Text(&format!("{kind}:{name}"))),
            Some((kind, name)) => push(kind, Value::Text(name)),
            None => {}
        }
        if has(b'f') && is_of_file(symbol) {
            push("file", Value::Flag);
        }
        self.details(settings, push);
        // OpenGrok would take a line that ends with the terminator for the end of the file's tags.
        if !settings.terminator.trim().is_empty() && out.ends_with(settings.terminator.trim().as_bytes()) {
            out.extend_from_slice(b"\troles:def");
        }
        out.truncate(out.len() - if out.len() == bare { 2 } else { 0 });
        out.push(b'\n');
    }

    fn push_json(&self, out: &mut Vec<u8>, settings: &Settings) {
        let (symbol, has) = (self.symbol, |letter| settings.fields.has(letter));
        json::push_text(out, b"{\"_type\": \"tag\", \"name\": ", symbol.name());
        out.extend_from_slice(b", \"path\": ");
        out.extend_from_slice(self.path);
        json::push_text(out, b", \"pattern\": ", &self.quote.to_text());
        let mut push = |key: &str, value: Value<'_>| {
            [b", \"", key.as_bytes(), b"\": "].iter().for_each(|part| out.extend_from_slice(part));
            match value {
                Value::Flag => out.extend_from_slice(b"true"),
                Value::Number(number) => append::decimal(out, number),
                Value::Text(text) => json::push_text(out, b"", text),
            }
        };
        if has(b'f') && is_of_file(symbol) {
            push("file", Value::Flag);
        }
        if has(b'l') {
            push("language", Value::Text("Java"));
        }
        if has(b'n') || self.is_ambiguous {
            push("line", Value::Number(self.lines[0]));
        }
        if has(b'k') || has(b'K') || has(b'z') {
            push("kind", Value::Text(kind(symbol).1));
        }
        self.details(settings, push);
        out.extend_from_slice(b"}\n");
    }
}
