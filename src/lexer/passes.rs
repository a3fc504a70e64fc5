//! The stages of the lexer one at a time, for `benches/passes.rs`. This is no part of the API.

use fearless_simd::Level;

use super::{
    candidates::Candidates,
    check,
    context::Context,
    edits::Edits,
    vector::{self, Input, Output},
};
use crate::{
    Release,
    diagnostic::Findings,
    source::{escape::Translation, survey::Survey},
    tokens::buffer::Buffer,
};

/// Runs the stages over UTF-8.
pub struct Passes {
    buffer: Buffer,
    candidates: Candidates,
    edits: Edits,
    context: Context,
    findings: Findings,
    translation: Translation,
}

impl Default for Passes {
    fn default() -> Self {
        Self {
            buffer: Buffer::default(),
            candidates: Candidates::new(Release::LATEST),
            edits: Edits::default(),
            context: Context::default(),
            findings: Findings::default(),
            translation: Translation::default(),
        }
    }
}

impl Passes {
    /// In order. The first is all the vector passes, and the lexer runs the last two only where it has doubt.
    pub const NAMES: [&str; 5] = ["windows", "context", "validation", "check", "translation"];

    /// Runs stage `number`, after all before it have run on the same text.
    pub fn run(&mut self, number: usize, text: &[u8]) {
        let Self { buffer, candidates, edits, context, findings, translation } = self;
        let release = Release::LATEST;
        match Self::NAMES[number] {
            "windows" => {
                buffer.truncate(0);
                candidates.clear();
                let output =
                    Output { buffer, edits, candidates, survey: None, lines: None, signs: &mut Default::default() };
                let input = Input { text, start: 0, release, translated: false };
                vector::lex(Level::new(), input, output).expect("only a survey can fail");
            }
            "context" => {
                context.resolve(text, buffer, release, candidates.indices(), edits);
                edits.apply(buffer);
            }
            "validation" => Survey::of_file(text).advance(text.len()).expect("the corpus is UTF-8"),
            "check" => {
                findings.clear();
                check::errors(text, &[], buffer, release, findings);
            }
            _ => translation.translate(text, 0),
        }
    }
}
