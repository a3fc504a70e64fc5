//! The forms and values of literals (JLS 3.10) and the names of identifiers (3.8).

mod float;
pub(crate) mod number;
pub(crate) mod quoted;

use crate::{
    Kind,
    diagnostic::Fault,
    source::{
        escape::Translation,
        unit::{Unit, code_points},
    },
    unicode::{self, Class},
};

/// What a literal or an identifier denotes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `0xFFFFFFFF` is -1, and `2147483648`, which is valid after a unary minus, is [`i32::MIN`].
    Int(i32),
    /// Like [`Value::Int`], in 64 bits.
    Long(i64),
    /// Correctly rounded.
    Float(f32),
    /// Correctly rounded.
    Double(f64),
    /// `true` or `false`.
    Boolean(bool),
    /// A UTF-16 code unit.
    Char(u16),
    /// A string literal or a text block, in UTF-16; it may hold lone surrogates.
    String(Vec<u16>),
    /// An identifier's name: escapes are translated, and ignorable characters dropped.
    Name(String),
}

/// The value of a token from its raw spelling, unless it has none or is malformed.
pub(crate) fn value<U: Unit>(kind: Kind, raw: &[U]) -> Option<Value> {
    if !raw.contains(&b'\\'.into()) {
        return translated_value(kind, raw);
    }
    let mut translation = Translation::default();
    translation.translate(raw, 0);
    translated_value(kind, &translation.units).filter(|_| translation.malformed.is_empty())
}

fn translated_value<U: Unit>(kind: Kind, text: &[U]) -> Option<Value> {
    match kind {
        Kind::Identifier => Some(Value::Name(name(text).collect())),
        Kind::True | Kind::False => Some(Value::Boolean(kind == Kind::True)),
        Kind::IntLiteral | Kind::LongLiteral | Kind::FloatLiteral | Kind::DoubleLiteral => {
            number::Numeral::scan(text, 0).value(text, true).ok()
        }
        Kind::CharLiteral => quoted::string(text)?.first().copied().map(Value::Char),
        Kind::StringLiteral => quoted::string(text).map(Value::String),
        Kind::TextBlock => quoted::text_block(text).map(Value::String),
        _ => None,
    }
}

/// The characters of a word that count.
pub(crate) fn name<U: Unit>(word: &[U]) -> impl Iterator<Item = char> {
    code_points(word)
        .filter(|&(code_point, _)| unicode::latest_class(code_point) != Class::Ignorable)
        .filter_map(|(code_point, _)| char::from_u32(code_point))
}

impl number::Numeral {
    /// The value of a well-formed literal; `negated` if it is the operand of a unary minus.
    pub(crate) fn value<U: Unit>(&self, text: &[U], negated: bool) -> Result<Value, Fault> {
        if self.is_floating() { float::value(self, text) } else { self.integer_value(text, negated) }
    }
}
