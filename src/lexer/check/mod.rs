//! Finds the errors and warnings in finished tokens.

mod bidi;
mod error_token;
mod errors;
mod line_ends;
mod misleading;

pub(super) use self::{bidi::bidi_controls, errors::errors, misleading::misleading_escapes};
use crate::source::unit::{Unit, Units, is_line_terminator};

fn line_end<U: Unit>(text: &[U], from: usize) -> usize {
    text.skip(from, |unit| !is_line_terminator(unit))
}
