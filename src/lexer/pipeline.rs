//! Runs the passes over one decoded text, in order.

use super::{
    Lanes, Options, check,
    context::Context,
    edits::Edits,
    older, scalar,
    vector::{Input, Vector},
};
use crate::{
    Kind, SimdLevel,
    diagnostic::{Fault, Findings},
    simd::{BLOCK, BLOCKS_AHEAD, prefetch},
    source::{
        escape::{self, Translation},
        unit::{Unit, Units, is_white_space},
    },
    tokens::{
        buffer::Buffer,
        frame::{CTRL_Z, Frame},
    },
};

/// The results of the last run, and the working memory of each pass.
#[derive(Default)]
pub(super) struct Pipeline {
    pub(super) options: Options,
    pub(super) buffer: Buffer,
    pub(super) findings: Findings,
    pub(super) frame: Frame,
    pub(super) translated: bool,
    translation: Translation,
    vector: Vector,
    edits: Edits,
    context: Context,
}

impl Pipeline {
    pub(super) fn run<U: Unit>(&mut self, text: &[U]) {
        (0..BLOCKS_AHEAD).for_each(|block| prefetch(text, block * BLOCK));
        self.frame = Frame::of(text);
        let program = &text[..self.frame.end];
        let Options { release, lanes, simd, .. } = self.options;
        let start = self.frame.start;
        // Escapes rarely matter, so the vector lexer first tries the text as it stands.
        let is_done = match lanes {
            _ if simd == SimdLevel::Scalar => false,
            Lanes::Sixteen if size_of::<U>() == 1 => self.lex_wide(program, false),
            _ => self.lex(Input { text: program, start, release, translated: false }, &[]),
        };
        self.translated = !is_done && escape::escapes(program, start).next().is_some();
        if !is_done {
            self.lex_wide(program, true);
        }
        if self.translated {
            check::misleading_escapes(program, start, &self.buffer, &mut self.findings);
        }
        self.drop_ctrl_z(text);
    }

    /// The last step for a text that may hold more than ASCII.
    pub(super) fn check_non_ascii<U: Unit>(&mut self, text: &[U]) {
        if !self.vector.is_ascii {
            check::bidi_controls(&text[..self.frame.end], &self.buffer, &mut self.findings);
        }
    }

    /// Finds tokens and errors. That fails, with no findings, if the text has an escape that may matter.
    fn lex<U: Unit>(&mut self, input: Input<'_, U>, malformed_escapes: &[u32]) -> bool {
        let Input { text, start, release, translated } = input;
        if self.find_tokens(input) || !malformed_escapes.is_empty() {
            if !translated && escape::escapes(text, start).next().is_some() {
                return false;
            }
            check::errors(text, malformed_escapes, &self.buffer, release, &mut self.findings);
        }
        true
    }

    /// Converts the text to UTF-16, with its escapes `translated` or not, lexes that, and maps the offsets back.
    fn lex_wide<U: Unit>(&mut self, program: &[U], translated: bool) -> bool {
        let mut translation = std::mem::take(&mut self.translation);
        if translated {
            translation.translate(program, self.frame.start);
        } else {
            translation.widen(program, self.frame.start);
        }
        let Translation { units, offsets, malformed } = &translation;
        let earlier = self.findings.kept.len();
        let is_done = self.lex(Input { text: units, start: 0, release: self.options.release, translated }, malformed);
        for finding in &mut self.findings.kept[earlier..] {
            finding.span = offsets.original(finding.span.start)..offsets.original(finding.span.end);
        }
        offsets.restore(&mut self.buffer.starts);
        offsets.restore(&mut self.buffer.ends);
        self.translation = translation;
        is_done
    }

    /// Fills the buffer with finished tokens, and says whether they may hold an error.
    fn find_tokens<U: Unit>(&mut self, input: Input<'_, U>) -> bool {
        let Input { text, release, .. } = input;
        let mut doubt = match self.options.simd.proof() {
            Some(level) => self.vector.lex(level, input, &mut self.buffer, &mut self.edits),
            None => {
                scalar::lex(text, release, &mut self.buffer);
                true
            }
        };
        doubt |= older::demote(&mut self.buffer.kinds, release);
        self.context.resolve(text, &mut self.buffer, release, &mut self.edits);
        self.edits.apply(&mut self.buffer);
        doubt
    }

    /// Moves a Ctrl-Z that stands between tokens, and all after it, into the frame.
    fn drop_ctrl_z<U: Unit>(&mut self, text: &[U]) {
        let Some(Kind::Ignored) = self.buffer.kinds.last() else { return };
        let last = self.buffer.len() - 1;
        let start = self.buffer.span(last).start;
        self.buffer.truncate(last);
        self.frame.end = start;
        let end = if text.at(start) == CTRL_Z { start + 1 } else { escape::read(text, start).span.end };
        // DOS padded files to whole records with NULs or more Ctrl-Zs.
        if text.skip(end, |unit| unit == CTRL_Z || unit == 0 || is_white_space(unit)) < text.len() {
            self.findings.add(Fault::TextAfterCtrlZ, start..end);
        }
    }
}
