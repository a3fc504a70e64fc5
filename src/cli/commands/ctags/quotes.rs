//! What a tag quotes from its file: the name as it is spelled there, and a pattern for its line.

use jlscan::symbols::Symbol;

/// Symbols must come in order.
pub(super) struct Quotes<'a> {
    /// `None` for a file that is not UTF-8, of which nothing can be quoted in JSON.
    text: Option<&'a str>,
    pattern_limit: usize,
    /// How far the text has been searched for line feeds.
    searched: usize,
    /// That of the line in which the search ended, or empty before the first.
    pattern: String,
}

impl<'a> Quotes<'a> {
    pub(super) fn new(text: Option<&'a str>, pattern_limit: usize) -> Self {
        Self { text, pattern_limit, searched: 0, pattern: String::new() }
    }

    /// Zoekt looks for the name in its line, so escapes stay. A dotted name with layout in it cannot be found anyway.
    pub(super) fn spelling(&self, symbol: Symbol<'a>) -> &'a str {
        let raw = self.text.map(|text| &text[symbol.name_span()]);
        let is_one_word = |raw: &&str| *raw == symbol.name() || !raw.contains([' ', '\t', '\r', '\n', '/']);
        raw.filter(is_one_word).unwrap_or(symbol.name())
    }

    /// `/^the line$/`, as ctags writes it. A line beyond the limit is cut, and has no `$`.
    pub(super) fn pattern(&mut self, symbol: Symbol<'_>) -> Option<&str> {
        let (text, name) = (self.text?, symbol.name_span().start);
        let from = std::mem::replace(&mut self.searched, name);
        let rest = match memchr::memrchr(b'\n', &text.as_bytes()[from..name]) {
            Some(feed) => &text[from + feed + 1..],
            None if self.pattern.is_empty() => text.trim_start_matches('\u{FEFF}'),
            None => return Some(&self.pattern),
        };
        let head = &rest[..rest.ceil_char_boundary(self.pattern_limit)];
        let line = &head[..memchr::memchr2(b'\n', b'\r', head.as_bytes()).unwrap_or(head.len())];
        self.pattern.clear();
        self.pattern.push_str("/^");
        let mut copied = 0;
        for at in memchr::memchr2_iter(b'/', b'\\', line.as_bytes()).chain(line.strip_suffix('$').map(str::len)) {
            self.pattern.push_str(&line[std::mem::replace(&mut copied, at)..at]);
            self.pattern.push('\\');
        }
        self.pattern.push_str(&line[copied..]);
        self.pattern.push_str(if rest[line.len()..].starts_with(['\n', '\r']) { "$/" } else { "/" });
        Some(&self.pattern)
    }
}
