//! Runs the passes over one decoded text, in order.

use super::{Options, check, context::Context, edits::Edits, scalar};
use crate::{
    Category, Kind, Release,
    diagnostic::{Fault, Findings},
    source::{
        escape::Translation,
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
    edits: Edits,
    context: Context,
}

impl Pipeline {
    pub(super) fn run<U: Unit>(&mut self, text: &[U]) {
        self.frame = Frame::of(text);
        let program = &text[..self.frame.end];
        self.translated = true;
        self.run_translated(program);
        self.drop_ctrl_z(text);
        check::bidi_controls(program, &self.buffer, &mut self.findings);
        self.findings.kept.sort_by_key(|finding| finding.span.start);
    }

    /// Translates the escapes, lexes the result in 16-bit lanes, and maps the offsets back.
    fn run_translated<U: Unit>(&mut self, program: &[U]) {
        let mut translation = std::mem::take(&mut self.translation);
        translation.translate(program, self.frame.start);
        let Translation { units, offsets, malformed } = &translation;
        scalar::lex(units, self.options.release, &mut self.buffer);
        self.apply_release_and_context(units);
        let earlier = self.findings.kept.len();
        check::errors(units, malformed, &self.buffer, self.options.release, &mut self.findings);
        for finding in &mut self.findings.kept[earlier..] {
            finding.span = offsets.original(finding.span.start)..offsets.original(finding.span.end);
        }
        offsets.restore(&mut self.buffer.starts);
        offsets.restore(&mut self.buffer.ends);
        check::misleading_escapes(program, self.frame.start, &self.buffer, &mut self.findings);
        self.translation = translation;
    }

    fn apply_release_and_context<U: Unit>(&mut self, text: &[U]) {
        let release = self.options.release;
        if release < Release::LATEST {
            for kind in self.buffer.kinds.iter_mut().filter(|kind| kind.since() > release) {
                if matches!(kind.category(), Category::Keyword | Category::ContextualKeyword) {
                    *kind = Kind::Identifier;
                }
            }
        }
        self.context.resolve(text, &mut self.buffer, release, &mut self.edits);
        self.edits.apply(&mut self.buffer);
    }

    /// Moves a Ctrl-Z that stands between tokens, and all after it, into the frame.
    fn drop_ctrl_z<U: Unit>(&mut self, text: &[U]) {
        let Some(Kind::Ignored) = self.buffer.kinds.last() else { return };
        let last = self.buffer.len() - 1;
        let start = self.buffer.span(last).start;
        self.buffer.truncate(last);
        self.frame.end = start;
        let end = if text.at(start) == CTRL_Z { start + 1 } else { crate::source::escape::read(text, start).span.end };
        // DOS padded files to whole records with NULs or more Ctrl-Zs.
        if text.skip(end, |unit| unit == CTRL_Z || unit == 0 || is_white_space(unit)) < text.len() {
            self.findings.add(Fault::TextAfterCtrlZ, start..end);
        }
    }
}
