//! The passes one at a time, for `benches/passes.rs`. This is no part of the API.

use fearless_simd::Level;

use super::{
    check,
    context::Context,
    edits::Edits,
    vector::{self, Input, Vector},
};
use crate::{Release, diagnostic::Findings, simd, source::escape::Translation, tokens::buffer::Buffer};

/// Runs the passes over UTF-8.
#[derive(Default)]
pub struct Passes {
    buffer: Buffer,
    vector: Vector,
    edits: Edits,
    context: Context,
    findings: Findings,
    translation: Translation,
}

impl Passes {
    /// In order. `spans` includes `prescan`, and the lexer runs the last two only where it has doubt.
    pub const NAMES: [&str; 8] =
        ["spans", "kinds", "numbers", "context", "validation", "prescan", "check", "translation"];

    /// Runs pass `number`, after all before it have run on the same text.
    pub fn run(&mut self, number: usize, text: &[u8]) {
        let Self { buffer, vector, edits, context, findings, translation } = self;
        let (level, release) = (Level::new(), Release::LATEST);
        let input = Input { text, start: 0, release, translated: false };
        match Self::NAMES[number] {
            "spans" => vector.find_spans(level, input, buffer),
            "kinds" => vector.assign_kinds(level, text, buffer),
            "numbers" => vector.confirm_numbers(level, input, buffer, edits),
            "context" => {
                context.resolve(text, buffer, release, edits);
                edits.apply(buffer);
            }
            "validation" => assert!(simd::as_ascii(text).is_some() || simdutf8::basic::from_utf8(text).is_ok()),
            "prescan" => vector::prescan_alone(level, text),
            "check" => {
                findings.clear();
                check::errors(text, &[], buffer, release, findings);
            }
            _ => translation.translate(text, 0),
        }
    }
}
