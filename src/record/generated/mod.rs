//! Whether a file says that it is generated. Only its head counts: later on, the word is about single members.

mod claims;
mod prose;

use std::{ops::Range, sync::LazyLock};

use memchr::memmem::Finder;

use crate::{
    Kind,
    texts::token_text::{Reader, after},
};

/// How the comments begin of generators that never use the word.
const OPENINGS: [&str; 5] =
    ["$ANTLR ", "A Bison parser, made by", "This file created by BYACC", "created by jay ", "line 1 \""];

/// Pairs of phrases that only JAXB writes. It translates its header, but not the first pair.
const SIGNATURES: [[&str; 2]; 2] = [
    ["/xml/jaxb</a>", "<a href=\"http://java.sun.com/xml/jaxb\">"],
    ["schema fragment specifies the expected", "<pre>"],
];

/// Reads the comments and annotations before the first body.
pub(super) fn says_so(reader: &mut Reader<'_>) -> bool {
    let kinds = reader.tokens.kinds();
    let (mut parentheses, mut index) = (0usize, 0);
    while let Some(&kind) = kinds.get(index) {
        let mut end = index + 1;
        match kind {
            _ if kind.is_comment() => {
                if reader.text(index).starts_with("//") {
                    end += (end..kinds.len()).take_while(|&next| continues_run(reader, next)).count();
                }
                if comments_say_so(reader, index..end) {
                    return true;
                }
            }
            Kind::At
                if parentheses == 0
                    && annotation_name(reader, index).is_some_and(|name| is_marker(reader.name(name))) =>
            {
                return true;
            }
            Kind::LeftBrace if parentheses == 0 => break,
            Kind::LeftParen => parentheses += 1,
            Kind::RightParen => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        index = end;
    }
    false
}

/// Whether this is a line comment straight below the comment before it.
fn continues_run(reader: &mut Reader<'_>, index: usize) -> bool {
    reader.tokens.kinds()[index].is_comment()
        && reader.text(index).starts_with("//")
        && reader.line(index) == reader.line(index - 1) + 1
}

/// The last part of the name after the `@` at `at`.
fn annotation_name(reader: &Reader<'_>, at: usize) -> Option<usize> {
    let mut rest = after(reader.tokens.kinds(), at);
    loop {
        let (name, Kind::Identifier) = rest.next()? else { return None };
        if !matches!(rest.next(), Some((_, Kind::Dot))) {
            return Some(name);
        }
    }
}

/// `Generated` or `GrpcGenerated`. JaCoCo passes over all such, so people also make them for code of their own.
fn is_marker(annotation: &str) -> bool {
    let denies = |tool: &str| {
        matches!(tool, "Not" | "Non" | "Never")
            || ["Coverage", "Jacoco", "JaCoCo", "Exclude", "Ignore"].iter().any(|word| tool.contains(word))
    };
    annotation == "GeneratedBy" || annotation.strip_suffix("Generated").is_some_and(|tool| !denies(tool))
}

/// Reads one comment, or a run of line comments.
fn comments_say_so(reader: &mut Reader<'_>, indices: Range<usize>) -> bool {
    static STEMS: LazyLock<[Finder<'_>; 2]> = LazyLock::new(|| ["enerated", "ENERATED"].map(Finder::new));
    static SIGNS: LazyLock<[Finder<'_>; 2]> = LazyLock::new(|| SIGNATURES.map(|[first, _]| Finder::new(first)));
    let mut has_stem = false;
    for index in indices.clone() {
        let comment = reader.text(index);
        let has = |phrase: &Finder<'_>| phrase.find(comment.as_bytes()).is_some();
        let text = comment.trim_start_matches(['/', '*', '#', ' ']);
        if OPENINGS.iter().any(|opening| text.starts_with(opening))
            || SIGNS.iter().zip(SIGNATURES).any(|(first, [_, second])| has(first) && comment.contains(second))
        {
            return true;
        }
        has_stem = has_stem || STEMS.iter().any(has);
    }
    has_stem && {
        let mut text = String::new();
        indices.for_each(|index| text.extend([reader.text(index), "\n"]));
        claims::says_so(&prose::words(&text))
    }
}
