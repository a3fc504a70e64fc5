//! Finds the errors and warnings in finished tokens.

mod bidi;
mod error_token;
mod errors;
mod line_ends;
mod misleading;

pub(super) use self::{
    bidi::bidi_controls,
    errors::{errors, number_fault},
    misleading::misleading_escapes,
};
