//! A token's value as the output formats have it.

use jlscan::{Token, Value};

use crate::cli::format::json;

pub(super) enum Shown {
    Integer(i64),
    Float(f32),
    Double(f64),
    /// With a lone surrogate, the text has U+FFFD and the exact code units come beside it.
    Text(String, Option<Vec<u16>>),
}

impl Shown {
    pub(super) fn of(token: Token<'_>) -> Option<Self> {
        Some(match token.value()? {
            Value::Int(number) => Self::Integer(number.into()),
            Value::Long(number) => Self::Integer(number),
            Value::Float(number) => Self::Float(number),
            Value::Double(number) => Self::Double(number),
            Value::Char(unit) => Self::text(vec![unit]),
            Value::String(units) => Self::text(units),
            Value::Name(name) => Self::Text(name, None),
            _ => return None,
        })
    }

    fn text(units: Vec<u16>) -> Self {
        match String::from_utf16(&units) {
            Ok(text) => Self::Text(text, None),
            Err(_) => Self::Text(String::from_utf16_lossy(&units), Some(units)),
        }
    }

    pub(super) fn push_json(&self, out: &mut Vec<u8>) {
        match self {
            Self::Integer(number) => json::push(out, number),
            Self::Float(number) => json::push(out, number),
            Self::Double(number) => json::push(out, number),
            Self::Text(text, _) => json::push(out, text),
        }
    }
}
