//! All that the lexer says of one input, as plain data. The fuzz targets share this file.

use std::ops::Range;

use jlscan::{Code, Kind, Lanes, Lexer, LineCounts, Options, Position, SimdLevel, Tokens, Value};

#[derive(Debug, PartialEq)]
pub struct Element {
    pub kind: Kind,
    pub text: String,
    pub value: Option<Value>,
    pub span: Range<usize>,
    pub place: Range<Position>,
}

impl Element {
    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Whitespace | Kind::Ignored)
    }
}

#[derive(Debug, PartialEq)]
pub struct Report {
    pub code: Code,
    pub message: String,
    pub hint: Option<String>,
    pub span: Range<usize>,
    pub place: Range<Position>,
}

#[derive(Debug, PartialEq)]
pub struct Lexed {
    /// With trivia.
    pub elements: Vec<Element>,
    pub reports: Vec<Report>,
    pub errors: usize,
    pub warnings: usize,
    pub lines: LineCounts,
    pub encoding: &'static str,
}

impl Lexed {
    pub fn of(tokens: &Tokens<'_>) -> Self {
        let elements = tokens.with_trivia().map(|token| Element {
            kind: token.kind(),
            text: token.text().into(),
            value: token.value(),
            span: token.span(),
            place: token.start()..token.end(),
        });
        let reports = tokens.diagnostics().map(|diagnostic| Report {
            code: diagnostic.code(),
            message: diagnostic.message(),
            hint: diagnostic.hint().map(String::from),
            span: diagnostic.span(),
            place: diagnostic.start()..diagnostic.end(),
        });
        Self {
            elements: elements.collect(),
            reports: reports.collect(),
            errors: tokens.error_count(),
            warnings: tokens.warning_count(),
            lines: tokens.line_counts(),
            encoding: tokens.encoding().name(),
        }
    }

    /// Lexes a file with the scalar lexer, and asserts that each SIMD level agrees in both lane widths.
    pub fn file(bytes: &[u8], options: Options) -> Self {
        let run = |level, lanes| {
            let options = options.lanes(lanes).simd(level).unwrap();
            let mut lexer = Lexer::with_options(options);
            // A lexer that was asked for line counts then counts them as it lexes.
            lexer.lex("").unwrap().line_counts();
            if level == SimdLevel::best() && lanes == Lanes::Sixteen {
                // One that was asked for the start of a last token finds the next text's in advance.
                lexer.lex("a").unwrap().get(0).unwrap().start();
            }
            Self::of(&lexer.lex_bytes(bytes).unwrap())
        };
        let reference = run(SimdLevel::Scalar, Lanes::Auto);
        for level in SimdLevel::available().filter(|&level| level != SimdLevel::Scalar) {
            for &lanes in Lanes::ALL {
                assert_eq!(run(level, lanes), reference, "{level} in lanes {lanes} on {}", bytes.escape_ascii());
            }
        }
        reference
    }

    /// The tokens and comments.
    pub fn tokens(&self) -> impl Iterator<Item = &Element> {
        self.elements.iter().filter(|element| !element.is_trivia())
    }

    /// What stays the same however a program is spelled and stored.
    pub fn meaning(&self) -> Vec<(Kind, &Option<Value>)> {
        self.tokens().map(|token| (token.kind, &token.value)).collect()
    }

    pub fn text(&self) -> String {
        self.elements.iter().map(|element| element.text.as_str()).collect()
    }

    pub fn codes(&self) -> Vec<&'static str> {
        self.reports.iter().map(|report| report.code.name()).collect()
    }
}
