//! Unicode escapes that end a comment or a literal where a reader sees no end (JLS 3.3).

use crate::{
    Kind, Severity,
    diagnostic::{Cause, Fault, Findings},
    source::{
        escape::{self, Escape},
        unit::{Unit, Units},
    },
    tokens::buffer::Buffer,
};

/// Warns of escapes from `start` on in the raw `text` that end a comment or a literal.
pub(in crate::lexer) fn misleading_escapes<U: Unit>(
    text: &[U],
    start: usize,
    buffer: &Buffer,
    findings: &mut Findings,
) {
    if U::find(&text[start..], b'\\').is_none() {
        return;
    }
    explain_broken_literals(text, findings);
    for (index, &kind) in buffer.kinds.iter().enumerate() {
        let span = buffer.span(index);
        let token = &text[span.clone()];
        let (fault, closer) = match kind {
            Kind::CharLiteral => (Fault::EscapeEndsLiteral, "'"),
            Kind::StringLiteral => (Fault::EscapeEndsLiteral, "\""),
            Kind::TextBlock => (Fault::EscapeEndsLiteral, "\"\"\""),
            _ if !kind.is_comment() => continue,
            _ if is_traditional(token) => (Fault::EscapeEndsComment, "*/"),
            _ => {
                if text.at(span.end) == b'\\' {
                    findings.add(Fault::EscapeEndsComment, escape::read(text, span.end).span);
                }
                continue;
            }
        };
        if !token.has(token.len() - closer.len(), closer)
            && let Some(backslash) = token.iter().rposition(|unit| unit.narrow() == b'\\')
        {
            findings.add(fault, escape::read(text, span.start + backslash).span);
        }
    }
}

/// Whether the second character of a comment, translated, is a star.
fn is_traditional<U: Unit>(comment: &[U]) -> bool {
    let second = if comment.at(0) == b'\\' { escape::read(comment, 0).span.end } else { 1 };
    match comment.at(second) {
        b'\\' => escape::read(comment, second).unit == Some(b'*'.into()),
        unit => unit == b'*',
    }
}

/// An escaped line terminator leaves a literal unclosed, and its closing quote then opens another.
/// Names the true cause, and withdraws the errors that follow from it on the line as the reader sees it.
fn explain_broken_literals<U: Unit>(text: &[U], findings: &mut Findings) {
    let (mut quiet_until, mut withdrawn) = (0, 0);
    findings.kept.retain_mut(|finding| {
        let is_independent = finding.fault == Fault::MalformedUnicodeEscape;
        if finding.span.start < quiet_until && finding.fault.code().severity() == Severity::Error && !is_independent {
            withdrawn += 1;
            return false;
        }
        if let Fault::UnclosedString(cause) | Fault::UnclosedChar(cause) = &mut finding.fault
            && text.has(finding.span.end, "\\u")
            && let Escape { span, unit: Some(0x0A | 0x0D) } = escape::read(text, finding.span.end)
        {
            *cause = Cause::EscapedLineBreak;
            finding.span.end = span.end;
            quiet_until = text.line_end(finding.span.end);
        }
        true
    });
    findings.errors -= withdrawn;
}
