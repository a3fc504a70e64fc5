//! The compile-time errors of chapter 3, one for each mistake.

use std::ops::Range;

use super::{
    error_token,
    line_ends::{LineEnd, LineEnds},
};
use crate::{
    Kind, Release,
    diagnostic::{Cause, Fault, Findings, Novelty},
    literal::{
        number::Numeral,
        quoted::{Sequence, sequence},
    },
    release::Feature,
    source::unit::{Unit, Units, code_points},
    tokens::buffer::Buffer,
    unicode,
};

/// Finds every error. `text` has no Unicode escapes left; `malformed` lists where a U+FFFD stands for a bad one.
pub(in crate::lexer) fn errors<U: Unit>(
    text: &[U],
    malformed: &[u32],
    buffer: &Buffer,
    release: Release,
    findings: &mut Findings,
) {
    let line_ends = LineEnds::default();
    let mut checker =
        Checker { text, buffer, release, findings, malformed, placeholders: &[], quiet_until: 0, line_ends };
    let is_old = release < Release::LATEST;
    for (index, &kind) in buffer.kinds.iter().enumerate() {
        let has_many_forms = kind.is_literal() && !matches!(kind, Kind::True | Kind::False | Kind::Null);
        if has_many_forms || kind == Kind::Error || (is_old && (kind == Kind::Identifier || kind.since() > release)) {
            checker.token(index, kind);
        }
    }
    let end =
        if buffer.kinds.last() == Some(&Kind::Ignored) { buffer.span(buffer.len() - 1).start } else { text.len() };
    checker.malformed_escapes(end);
}

struct Checker<'a, U> {
    text: &'a [U],
    buffer: &'a Buffer,
    release: Release,
    findings: &'a mut Findings,
    /// The malformed escapes that are yet to be reported.
    malformed: &'a [u32],
    /// The malformed escapes in the current token, which have their errors already.
    placeholders: &'a [u32],
    /// Up to here an earlier mistake has put the quotes out of step.
    quiet_until: usize,
    line_ends: LineEnds,
}

impl<'a, U: Unit> Checker<'a, U> {
    #[inline]
    fn token(&mut self, index: usize, kind: Kind) {
        let span = self.buffer.span(index);
        self.placeholders = &[];
        if self.malformed.first().is_some_and(|&at| (at as usize) < span.end) {
            self.malformed_escapes(span.start);
            self.placeholders = self.malformed_escapes(span.end);
        }
        match kind {
            _ if span.start < self.quiet_until => {}
            Kind::Error => self.error_token(index, span),
            Kind::IntLiteral | Kind::LongLiteral | Kind::FloatLiteral | Kind::DoubleLiteral => self.number(index, span),
            Kind::TextBlock if !self.release.has(Feature::TextBlocks) => {
                self.findings.add(Fault::TooNew(Novelty::Feature(Feature::TextBlocks)), span.start..span.start + 3);
            }
            Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock => self.escape_sequences(index, span),
            Kind::Identifier => self.letters(span),
            _ => self.findings.add(Fault::TooNew(Novelty::Symbol(kind)), span),
        }
    }

    /// JLS 3.3. Reports those that lie before `end`, and gives them.
    #[inline]
    fn malformed_escapes(&mut self, end: usize) -> &'a [u32] {
        let count = self.malformed.iter().take_while(|&&at| (at as usize) < end).count();
        let (reached, rest) = self.malformed.split_at(count);
        self.malformed = rest;
        for &at in reached {
            self.findings.add(Fault::MalformedUnicodeEscape, at as usize..at as usize + 1);
        }
        reached
    }

    #[inline]
    fn error_token(&mut self, index: usize, span: Range<usize>) {
        match error_token::fault(&self.text[span.clone()]) {
            (Fault::IllegalCharacter(code_point), _) => self.illegal_characters(index, span, code_point),
            (fault, length) => self.broken_token(index, span, fault, length),
        }
    }

    #[inline]
    fn illegal_characters(&mut self, index: usize, span: Range<usize>, first: u32) {
        let line = self.line_ends.after(self.text, self.buffer, index);
        let is_quote = matches!(first, 0x5C | 0x60 | 0xB4 | 0x2018..=0x201F);
        if line != LineEnd::Sound && is_quote {
            self.quiet_until = self.text.line_end(span.end);
        }
        // In the content of a literal, the error at the end of the line says more.
        let is_content = line == LineEnd::ClosingQuote && !is_quote;
        let is_escape = !self.placeholders.is_empty() && matches!(first, 0x5C | 0xFFFD);
        if !is_content && !is_escape {
            self.findings.add(Fault::IllegalCharacter(first), span);
        }
    }

    /// A comment, literal or number that is malformed. The error points at its first `length` units.
    fn broken_token(&mut self, index: usize, span: Range<usize>, mut fault: Fault, length: usize) {
        if matches!(fault, Fault::EmptyChar | Fault::BareApostrophe | Fault::CharTooLong { supplementary: false })
            && self.line_ends.after(self.text, self.buffer, index) != LineEnd::Sound
        {
            self.quiet_until = self.text.line_end(span.end);
            if let Fault::CharTooLong { .. } = fault {
                fault = Fault::UnclosedChar(Cause::Unknown);
            }
        }
        let is_explained = match fault {
            Fault::CharTooLong { .. } | Fault::TextBlockOpening => !self.placeholders.is_empty(),
            Fault::MissingDigits | Fault::MisplacedUnderscore | Fault::MissingExponent { .. } => {
                self.malformed.first() == Some(&(span.end as u32))
            }
            Fault::UnclosedString(_) => self.template(index, &span),
            _ => false,
        };
        if !is_explained {
            self.findings.add(fault, span.start..span.start + length);
        }
    }

    fn number(&mut self, index: usize, span: Range<usize>) {
        if let Some(fault) = number_fault(&self.text[span.clone()], self.release, || self.follows_unary_minus(index)) {
            self.findings.add(fault, span);
        }
    }

    /// JLS 3.10.7
    fn escape_sequences(&mut self, index: usize, span: Range<usize>) {
        if self.template(index, &span) {
            return;
        }
        for (meaning, place) in sequences(self.text, &span) {
            if meaning == Sequence::Invalid && self.placeholders.binary_search(&(place.start as u32 + 1)).is_err() {
                self.findings.add(Fault::InvalidEscapeSequence, place);
            } else if self.text.at(place.start + 1) == b's' && !self.release.has(Feature::SpaceEscape) {
                self.findings.add(Fault::TooNew(Novelty::Feature(Feature::SpaceEscape)), place);
            }
        }
    }

    /// Reports a literal that is a string template: it has `\{`, and follows a processor such as `STR.`.
    fn template(&mut self, index: usize, span: &Range<usize>) -> bool {
        if self.tokens_before(index).next() != Some(Kind::Dot) {
            return false;
        }
        let embedded = sequences(self.text, span).find(|(_, place)| self.text.at(place.start + 1) == b'{');
        let Some((_, place)) = embedded else { return false };
        self.findings.add(Fault::StringTemplate, place);
        self.quiet_until = self.text.line_end(span.end);
        true
    }

    /// JLS 3.8, in the Unicode version of the release.
    fn letters(&mut self, span: Range<usize>) {
        for (code_point, place) in code_points(&self.text[span.clone()]).filter(|&(code_point, _)| code_point > 0x7F) {
            if let Some(since) = unicode::needs_later_release(code_point, self.release) {
                let place = span.start + place.start..span.start + place.end;
                return self.findings.add(Fault::TooNew(Novelty::Letter(code_point, since)), place);
            }
        }
    }

    fn follows_unary_minus(&self, index: usize) -> bool {
        let mut before = self.tokens_before(index);
        before.next() == Some(Kind::Minus)
            && match before.next() {
                // Only a cast to a primitive type takes a signed operand (JLS 15.16).
                Some(Kind::RightParen) => before.next().is_some_and(Kind::is_primitive),
                other => !other.is_some_and(Kind::ends_operand),
            }
    }

    /// The kinds before `index`, nearest first, without comments.
    fn tokens_before(&self, index: usize) -> impl Iterator<Item = Kind> {
        self.buffer.kinds[..index].iter().rev().copied().filter(|kind| !kind.is_comment())
    }
}

/// Whether a well-formed numeric literal is too new, or out of range (JLS 3.10.1, 3.10.2).
#[inline]
pub(in crate::lexer) fn number_fault<U: Unit>(
    literal: &[U],
    release: Release,
    is_negated: impl FnOnce() -> bool,
) -> Option<Fault> {
    if literal.len() <= 2 {
        return None;
    }
    let numeral = Numeral::scan(literal, 0);
    let too_new = |feature| Some(Fault::TooNew(Novelty::Feature(feature)));
    if numeral.radix == 2 && !release.has(Feature::BinaryLiterals) {
        too_new(Feature::BinaryLiterals)
    } else if !release.has(Feature::UnderscoresInNumbers) && literal.contains(&b'_'.into()) {
        too_new(Feature::UnderscoresInNumbers)
    } else if numeral.radix == 16 && numeral.is_floating() && !release.has(Feature::HexFloats) {
        too_new(Feature::HexFloats)
    } else if numeral.is_small() {
        None
    } else {
        numeral.value(literal, is_negated()).err()
    }
}

/// The escape sequences of a literal, each with its place.
fn sequences<'a, U: Unit>(
    text: &'a [U],
    literal: &Range<usize>,
) -> impl Iterator<Item = (Sequence, Range<usize>)> + use<'a, U> {
    let (text, mut at) = (&text[..literal.end], literal.start);
    std::iter::from_fn(move || {
        let start = text.skip(at, |unit| unit != b'\\');
        (start < text.len()).then(|| {
            let (meaning, end) = sequence(text, start);
            at = end;
            (meaning, start..end)
        })
    })
}
