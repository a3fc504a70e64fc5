//! The values of floating-point literals (JLS 3.10.2), correctly rounded at any length.

use super::{
    Value,
    number::{Numeral, digits},
};
use crate::{
    Kind,
    diagnostic::Fault,
    source::unit::{Unit, Units},
};

/// No halfway point between two doubles has more significant decimal digits than this.
const DECIMAL_DIGITS: usize = 768;
/// As many hexadecimal digits as leave room in 64 bits for a sticky one.
const HEX_DIGITS: usize = 15;

pub(super) fn value<U: Unit>(numeral: &Numeral, text: &[U]) -> Result<Value, Fault> {
    let hexadecimal = numeral.radix == 16;
    let (significand, scale) = significand(numeral, text, if hexadecimal { HEX_DIGITS } else { DECIMAL_DIGITS });
    let exponent = exponent(numeral, text);
    let single = numeral.kind == Kind::FloatLiteral;
    let value = if significand.is_empty() {
        0.0
    } else if hexadecimal {
        let significand = u64::from_str_radix(&significand, 16).expect("at most 16 hexadecimal digits");
        let exponent = exponent + 4 * scale;
        match single {
            true => f32::from_bits(round(significand, exponent, 24, 8) as u32).into(),
            false => f64::from_bits(round(significand, exponent, 53, 11)),
        }
    } else {
        // The standard parser rounds correctly, but saturates exponents that long literals need.
        let decimal = format!("{significand}e{}", (exponent + scale).clamp(-9999, 9999));
        let parsed = if single { decimal.parse::<f32>().map(f64::from) } else { decimal.parse() };
        parsed.expect("digits and an exponent")
    };
    if value.is_infinite() {
        Err(Fault::FloatTooLarge(numeral.kind))
    } else if value == 0.0 && !significand.is_empty() {
        Err(Fault::FloatTooSmall(numeral.kind))
    } else {
        Ok(if single { Value::Float(value as f32) } else { Value::Double(value) })
    }
}

/// The first `keep` significant digits, then a 1 if any later digit is not zero,
/// and the power of the radix that they are scaled by.
fn significand<U: Unit>(numeral: &Numeral, text: &[U], keep: usize) -> (String, i64) {
    let all = digits(text, &numeral.whole).chain(digits(text, &numeral.fraction));
    let mut significant = all.skip_while(|&digit| digit == 0);
    let mut kept: String = significant.by_ref().take(keep).filter_map(|digit| char::from_digit(digit, 16)).collect();
    let (dropped, sticky) = significant.fold((0, false), |(count, any), digit| (count + 1, any || digit != 0));
    if sticky {
        kept.push('1');
    }
    (kept, dropped - i64::from(sticky) - digits(text, &numeral.fraction).count() as i64)
}

fn exponent<U: Unit>(numeral: &Numeral, text: &[U]) -> i64 {
    // More than any count of digits can make up for.
    const HUGE: i64 = 1 << 40;
    let Some(part) = &numeral.exponent else { return 0 };
    let size = digits(text, part).fold(0, |size, digit| (size * 10 + i64::from(digit)).min(HUGE));
    if text.at(part.start - 1) == b'-' { -size } else { size }
}

/// The IEEE 754 bits nearest to `significand` × 2^`exponent`, ties to even.
fn round(significand: u64, exponent: i64, precision: u32, exponent_bits: u32) -> u64 {
    let max_exponent = (1 << (exponent_bits - 1)) - 1;
    let infinity = ((1 << exponent_bits) - 1) << (precision - 1);
    let top = exponent + i64::from(significand.ilog2());
    if top > max_exponent {
        return infinity;
    }
    // Subnormal numbers share the exponent of the smallest normal one.
    let binade = top.max(1 - max_exponent);
    let excess = binade - i64::from(precision - 1) - exponent;
    let rounded = if excess <= 0 {
        significand << -excess
    } else {
        let (wide, excess) = (u128::from(significand), excess.min(127));
        let is_odd = wide >> excess & 1;
        ((wide + (1 << (excess - 1)) - 1 + is_odd) >> excess) as u64
    };
    // The leading bit, and any carry from rounding, add to the exponent field.
    (((binade + max_exponent - 1) as u64) << (precision - 1)) + rounded
}
