//! The one check behind these tests: all lexers give the same, and it fits the text.

use std::{fmt::Debug, ops::Range};

use jlscan::{Code, Kind, Lanes, Lexer, LineCounts, Options, Release, SimdLevel, Tokens};

/// A lexer for each SIMD level and lane width. They are reused, so that state left by one text would show in the next.
pub struct Lexers {
    scalar: Lexer,
    vectors: Vec<(Options, Lexer)>,
}

#[derive(Debug, PartialEq)]
struct Outcome {
    elements: Vec<(Kind, Range<usize>)>,
    diagnostics: Vec<(Code, Range<usize>)>,
    lines: LineCounts,
}

impl Outcome {
    fn of(tokens: &Tokens) -> Self {
        Self {
            elements: tokens.with_trivia().map(|token| (token.kind(), token.span())).collect(),
            diagnostics: tokens.diagnostics().map(|found| (found.code(), found.span())).collect(),
            lines: tokens.line_counts(),
        }
    }

    fn kinds(&self) -> Vec<Kind> {
        self.elements.iter().map(|element| element.0).collect()
    }
}

impl Lexers {
    pub fn new(release: Release) -> Self {
        let options = |level, lanes| Options::new().release(release).lanes(lanes).simd(level).unwrap();
        let vectors: Vec<_> = SimdLevel::available()
            .filter(|&level| level != SimdLevel::Scalar)
            .flat_map(|level| Lanes::ALL.iter().map(move |&lanes| options(level, lanes)))
            .map(|options| (options, Lexer::with_options(options)))
            .collect();
        assert!(!vectors.is_empty(), "this processor has no vector level to test");
        Self { scalar: Lexer::with_options(options(SimdLevel::Scalar, Lanes::Auto)), vectors }
    }

    /// Checks the text as UTF-8 and as UTF-16.
    pub fn check(&mut self, text: &str) {
        let narrow = self.compare(text, text.len(), |lexer, text| lexer.lex(text).unwrap());
        let wide = self.check_utf16_of(&text.encode_utf16().collect::<Vec<_>>());
        assert_eq!((narrow.kinds(), narrow.lines), (wide.kinds(), wide.lines), "UTF-8 and UTF-16 differ on {text:?}");
    }

    pub fn check_utf16(&mut self, units: &[u16]) {
        self.check_utf16_of(units);
    }

    pub fn check_bytes(&mut self, bytes: &[u8]) {
        self.compare(bytes, bytes.len(), |lexer, bytes| lexer.lex_bytes(bytes).unwrap());
    }

    fn check_utf16_of(&mut self, units: &[u16]) -> Outcome {
        self.compare(units, units.len(), |lexer, units| lexer.lex_utf16(units).unwrap())
    }

    fn compare<T: Debug + ?Sized>(
        &mut self,
        input: &T,
        length: usize,
        lex: for<'a> fn(&'a mut Lexer, &'a T) -> Tokens<'a>,
    ) -> Outcome {
        let tokens = lex(&mut self.scalar, input);
        let expected = Outcome::of(&tokens);
        let reached = expected.elements.iter().try_fold(0, |at, (_, span)| (span.start == at).then_some(span.end));
        assert_eq!(reached, Some(length), "the spans do not tile {input:?}: {expected:?}");
        let LineCounts { total, code, comment, blank, .. } = expected.lines;
        assert_eq!([total, code, comment, blank], naive_line_counts(&tokens), "line counts of {input:?}");
        for (options, lexer) in &mut self.vectors {
            assert_eq!(Outcome::of(&lex(lexer, input)), expected, "{options:?} on {input:?}");
        }
        expected
    }
}

/// Total, code, comment and blank lines, one character at a time. It checks each token's position on the way.
fn naive_line_counts(tokens: &Tokens) -> [u64; 4] {
    let text = tokens.text();
    let mut characters = text.chars().peekable();
    let (mut lines, mut column) = (Vec::<u8>::new(), 1);
    for (number, token) in tokens.with_trivia().enumerate() {
        let line = lines.len() + usize::from(column == 1);
        assert_eq!((token.start().line as usize, token.start().column), (line, column), "{token:?} in {text:?}");
        let rank = match token.kind() {
            Kind::Whitespace | Kind::Ignored => 0,
            kind if kind.is_comment() => 1,
            _ => 2,
        };
        for character in token.text().chars() {
            characters.next();
            if number == 0 && token.text() == "\u{FEFF}" {
                continue;
            }
            if column == 1 {
                lines.push(0);
            }
            let last = lines.last_mut().unwrap();
            *last = rank.max(*last);
            let ends_line = character == '\n' || (character == '\r' && characters.peek() != Some(&'\n'));
            column = if ends_line { 1 } else { column + 1 };
        }
    }
    let count = |rank| lines.iter().filter(|&&line| line == rank).count() as u64;
    [lines.len() as u64, count(2), count(1), count(0)]
}
