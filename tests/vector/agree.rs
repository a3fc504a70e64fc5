//! The one check behind these tests: all lexers give the same, and it fits the text.

use std::{fmt::Debug, ops::Range};

use jlscan::{Code, Kind, Lanes, Lexer, LineCounts, Options, Release, SimdLevel, Tokens};

use crate::{lexed::Lexed, properties};

/// A lexer for each SIMD level and lane width. They are reused, so that state left by one text would show in the next.
/// From their second text on they also count lines on the way, which the scalar lexer never does.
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
        let mut folded = Vec::new();
        tokens.iter().skip(1).for_each(|token| folded.push((token.kind(), token.span())));
        let indexed = (1..tokens.len()).flat_map(|index| tokens.get(index)).map(|token| (token.kind(), token.span()));
        assert!(indexed.eq(folded), "folding and indexing differ");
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
        let narrow = self.compare(text, Some(text.len()), |lexer, text| lexer.lex(text).unwrap());
        let wide = self.check_utf16_of(&text.encode_utf16().collect::<Vec<_>>());
        assert_eq!((narrow.kinds(), narrow.lines), (wide.kinds(), wide.lines), "UTF-8 and UTF-16 differ on {text:?}");
    }

    /// Checks the text as a file, which 16-bit lanes widen, without the slow model of lines and positions.
    pub fn check_long(&mut self, text: &str) {
        self.compare(text, None, |lexer, text| lexer.lex_bytes(text.as_bytes()).unwrap());
    }

    pub fn check_utf16(&mut self, units: &[u16]) {
        self.check_utf16_of(units);
    }

    pub fn check_bytes(&mut self, bytes: &[u8]) {
        self.compare(bytes, Some(bytes.len()), |lexer, bytes| lexer.lex_bytes(bytes).unwrap());
    }

    fn check_utf16_of(&mut self, units: &[u16]) -> Outcome {
        self.compare(units, Some(units.len()), |lexer, units| lexer.lex_utf16(units).unwrap())
    }

    /// Given the input's `length`, it also checks the scalar lexer against the model.
    fn compare<T: Debug + ?Sized>(
        &mut self,
        input: &T,
        length: Option<usize>,
        lex: for<'a> fn(&'a mut Lexer, &'a T) -> Tokens<'a>,
    ) -> Outcome {
        let tokens = lex(&mut self.scalar, input);
        let expected = Outcome::of(&tokens);
        if let Some(length) = length {
            properties::fits_the_text(&Lexed::of(&tokens), length);
        }
        for (options, lexer) in &mut self.vectors {
            assert_eq!(Outcome::of(&lex(lexer, input)), expected, "{options:?} on {input:?}");
        }
        expected
    }
}
