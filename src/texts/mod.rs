//! What tokens and comments say, as UTF-8.

pub(crate) mod comments;
pub(crate) mod fingerprint;
pub(crate) mod strings;
pub(crate) mod token_text;
mod values;
