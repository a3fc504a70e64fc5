//! Short ways to say what a text should give.

use jlscan::{Encoding, Kind, Options, Release, Value};

use crate::lexed::Lexed;

pub fn lex(source: &str) -> Lexed {
    lex_at(source, Release::LATEST.number())
}

pub fn lex_at(source: &str, release: u32) -> Lexed {
    Lexed::file(source.as_bytes(), Options::new().release(Release::new(release)).encoding(Encoding::UTF_8))
}

impl Lexed {
    #[track_caller]
    pub fn valid(self) -> Self {
        assert_eq!(self.errors, 0, "{:?} in {:?}", self.reports, self.text());
        self
    }

    pub fn kinds(&self) -> Vec<Kind> {
        self.tokens().map(|token| token.kind).collect()
    }

    pub fn texts(&self) -> Vec<&str> {
        self.tokens().map(|token| token.text.as_str()).collect()
    }

    /// The spellings of the elements in one category, which is given by its name.
    pub fn all(&self, category: &str) -> Vec<&str> {
        let category = category.parse().unwrap();
        self.elements.iter().filter(|each| each.kind.category() == category).map(|each| each.text.as_str()).collect()
    }

    /// The values of the literals.
    pub fn literals(&self) -> Vec<Value> {
        self.tokens().filter(|token| token.kind != Kind::Identifier).filter_map(|token| token.value.clone()).collect()
    }

    /// Each diagnostic as `line:column code`.
    pub fn findings(&self) -> Vec<String> {
        self.reports.iter().map(|report| format!("{} {}", report.place.start, report.code)).collect()
    }

    /// The counts of code, comment and blank lines.
    pub fn line_sorts(&self) -> [u64; 3] {
        [self.lines.code, self.lines.comment, self.lines.blank]
    }
}

/// The value of a text that is one valid token.
#[track_caller]
pub fn value(source: &str) -> Value {
    let lexed = lex(source).valid();
    assert_eq!(lexed.texts(), [source]);
    lexed.elements[0].value.clone().unwrap()
}

pub fn string(text: &str) -> Value {
    Value::String(text.encode_utf16().collect())
}

pub fn character(character: char) -> Value {
    Value::Char(character.try_into().unwrap())
}

pub fn name(text: &str) -> Value {
    Value::Name(text.into())
}

/// Asserts that each text gives one diagnostic, with this code.
#[track_caller]
pub fn assert_only(code: &str, sources: &[&str]) {
    for source in sources {
        assert_eq!(lex(source).codes(), [code], "{source:?}");
    }
}
