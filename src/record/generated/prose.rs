//! The words of a comment, without what it only quotes.

use crate::steps;

/// What encloses a sample or a quotation, and whether that may span lines.
const QUOTES: [(&str, &str, bool); 9] = [
    ("<pre", "</pre>", true),
    ("```", "```", true),
    ("{@snippet", "}", true),
    ("{@code", "}", true),
    ("{@link", "}", true),
    ("{@literal", "}", true),
    ("<code>", "</code>", false),
    ("`", "`", false),
    ("\"", "\"", false),
];

/// Stands for a quotation.
const QUOTED: &str = "...";

/// After these a sentence begins.
const LEAD_INS: [&str; 8] = ["@author", "attention", "caution", "important", "note", "notice", "p", "warning"];

#[derive(Clone, Copy, Default)]
pub(super) struct Word<'a> {
    pub(super) text: &'a str,
    pub(super) starts_line: bool,
    /// Headers often lack full stops, so this is also set where a new line may be a new sentence.
    pub(super) starts_sentence: bool,
    /// Whether a full stop, a comma, a semicolon, a dash or the like comes before it.
    pub(super) starts_clause: bool,
}

impl Word<'_> {
    /// Whether it is one of the words between the spaces of `list`, in any letter case.
    pub(super) fn is_in(self, list: &str) -> bool {
        steps::count(1);
        list.split(' ').any(|word| word.eq_ignore_ascii_case(self.text))
    }
}

pub(super) fn words(comment: &str) -> Vec<Word<'_>> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '@' | '.' | '\'' | '$' | '_');
    let mut words: Vec<Word<'_>> = Vec::new();
    let mut next = Word { starts_line: true, starts_sentence: true, ..Word::default() };
    let mut rest = comment;
    while let Some(first) = rest.chars().next() {
        let may_quote = first.is_ascii_punctuation();
        let quote = QUOTES.iter().take_while(|_| may_quote).find(|(open, ..)| rest.starts_with(open));
        let length = match quote {
            Some(&(open, close, spans_lines)) => open.len() + quoted_length(&rest[open.len()..], close, spans_lines),
            None if first != '.' && is_in_word(first) => {
                rest[..rest.find(|c| !is_in_word(c)).unwrap_or(rest.len())].trim_end_matches('.').len()
            }
            None => {
                match first {
                    '\r' if rest.starts_with("\r\n") => {}
                    '\n' | '\r' => next.starts_sentence |= std::mem::replace(&mut next.starts_line, true),
                    '.' | '!' | '?' | '>' => next.starts_sentence = true,
                    ',' | ';' | ':' | '(' => next.starts_clause = true,
                    '-' => next.starts_clause |= rest.starts_with("- "),
                    _ => {}
                }
                rest = &rest[first.len_utf8()..];
                continue;
            }
        };
        steps::count(length);
        next.text = if quote.is_some() { QUOTED } else { &rest[..length] };
        if let Some(last) = words.last() {
            let ends_label = next.starts_line && last.text.contains(|c: char| c.is_ascii_digit());
            next.starts_sentence |= next.starts_line && first.is_uppercase()
                || ends_label
                || last.text.ends_with(".java")
                || LEAD_INS.iter().any(|word| word.eq_ignore_ascii_case(last.text));
        }
        next.starts_clause |= next.starts_sentence;
        words.push(std::mem::take(&mut next));
        rest = &rest[length..];
    }
    words
}

/// How much of `text` a quotation takes, with its `close`. Without that it takes the line, or all.
fn quoted_length(text: &str, close: &str, spans_lines: bool) -> usize {
    let bytes = text.as_bytes();
    let end = (0..bytes.len()).find_map(|at| match bytes[at] {
        b'\n' | b'\r' if !spans_lines => Some(at),
        _ => bytes[at..].starts_with(close.as_bytes()).then_some(at + close.len()),
    });
    end.unwrap_or(text.len())
}
