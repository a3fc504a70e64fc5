//! The form of numeric literals, and the values of integers (JLS 3.10.1, 3.10.2).

use std::ops::Range;

use super::Value;
use crate::{
    Kind,
    diagnostic::Fault,
    source::unit::{Unit, Units},
};

/// The parts of a numeric literal. A malformed one extends as far as a reader would take it to.
///
/// ```text
/// 0x  1_0  .  8_0  p  -12  f
///     whole   fraction  exponent
/// ```
pub(crate) struct Numeral {
    /// The type that the form asks for, even if it is malformed.
    pub(crate) kind: Kind,
    pub(crate) radix: u32,
    pub(super) whole: Range<usize>,
    pub(super) fraction: Range<usize>,
    /// The digits after the sign.
    pub(super) exponent: Option<Range<usize>>,
    pub(crate) end: usize,
}

impl Numeral {
    /// Reads the literal at `start`, which is a digit, or a point before one.
    pub(crate) fn scan<U: Unit>(text: &[U], start: usize) -> Self {
        let lower = |at: usize| text.at(at).to_ascii_lowercase();
        let digits = |from: usize, hex: bool| {
            from..text.skip(from, |unit| unit.is_ascii_digit() || unit == b'_' || (hex && unit.is_ascii_hexdigit()))
        };
        let (mut radix, first) = match (text.at(start), lower(start + 1)) {
            (b'0', b'x') => (16, start + 2),
            (b'0', b'b') => (2, start + 2),
            _ => (10, start),
        };
        let whole = digits(first, radix == 16);
        let has_point = radix != 2 && text.at(whole.end) == b'.';
        let fraction = if has_point { digits(whole.end + 1, radix == 16) } else { whole.end..whole.end };
        let exponent = matches!((radix, lower(fraction.end)), (10, b'e') | (16, b'p')).then(|| {
            let sign = matches!(text.at(fraction.end + 1), b'+' | b'-');
            digits(fraction.end + 1 + usize::from(sign), false)
        });
        let end = exponent.as_ref().unwrap_or(&fraction).end;
        let floating = has_point || exponent.is_some();
        let (kind, end) = match lower(end) {
            b'f' if radix != 2 => (Kind::FloatLiteral, end + 1),
            b'd' if radix != 2 => (Kind::DoubleLiteral, end + 1),
            _ if floating => (Kind::DoubleLiteral, end),
            b'l' => (Kind::LongLiteral, end + 1),
            _ => (Kind::IntLiteral, end),
        };
        let integer = matches!(kind, Kind::IntLiteral | Kind::LongLiteral);
        if integer && radix == 10 && whole.len() > 1 && text.at(start) == b'0' {
            radix = 8;
        }
        Self { kind, radix, whole, fraction, exponent, end }
    }

    pub(crate) fn is_floating(&self) -> bool {
        matches!(self.kind, Kind::FloatLiteral | Kind::DoubleLiteral)
    }

    /// Why the grammar does not allow this form, if it does not.
    pub(crate) fn malformation<U: Unit>(&self, text: &[U]) -> Option<Fault> {
        let stray_underscore =
            |part: &Range<usize>| !part.is_empty() && (text.at(part.start) == b'_' || text.at(part.end - 1) == b'_');
        if self.whole.is_empty() && self.fraction.is_empty() {
            Some(Fault::MissingDigits)
        } else if [&self.whole, &self.fraction].into_iter().chain(&self.exponent).any(stray_underscore) {
            Some(Fault::MisplacedUnderscore)
        } else if self.exponent.as_ref().map_or(self.radix == 16 && self.is_floating(), Range::is_empty) {
            Some(Fault::MissingExponent { hexadecimal: self.radix == 16 })
        } else if self.radix < 10 && digits(text, &self.whole).any(|digit| digit >= self.radix) {
            Some(Fault::InvalidDigit { octal: self.radix == 8 })
        } else {
            None
        }
    }

    /// Whether the literal is too short to be out of range, so that no value need be computed.
    pub(crate) fn is_small(&self) -> bool {
        let digits = self.whole.len() + self.fraction.len();
        let exponent_digits = self.exponent.as_ref().map_or(0, Range::len);
        match self.kind {
            Kind::IntLiteral => digits <= 8,
            Kind::LongLiteral => digits <= 16,
            Kind::FloatLiteral => digits <= 24 && exponent_digits <= 1,
            _ => digits <= 200 && exponent_digits <= 2,
        }
    }

    pub(super) fn integer_value<U: Unit>(&self, text: &[U], negated: bool) -> Result<Value, Fault> {
        let magnitude = digits(text, &self.whole)
            .try_fold(0u64, |value, digit| value.checked_mul(self.radix.into())?.checked_add(digit.into()));
        let fits = |bits: u32| {
            let most = match self.radix {
                10 => (1 << (bits - 1)) - u64::from(!negated),
                _ => u64::MAX >> (64 - bits),
            };
            magnitude.filter(|&value| value <= most)
        };
        match (self.kind, fits(32), fits(64)) {
            (Kind::IntLiteral, Some(value), _) => Ok(Value::Int(value as i32)),
            (Kind::LongLiteral, _, Some(value)) => Ok(Value::Long(value as i64)),
            (kind, _, long) => Err(Fault::IntegerTooLarge { kind, fits_long: long.is_some() }),
        }
    }
}

/// The digits of one part of a numeral, without its underscores.
pub(super) fn digits<'a, U: Unit>(text: &'a [U], part: &Range<usize>) -> impl Iterator<Item = u32> + use<'a, U> {
    text[part.clone()].iter().filter_map(|unit| char::from(unit.narrow()).to_digit(16))
}
