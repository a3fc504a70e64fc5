//! The way from an input to its tokens. The functions stand in the order in which they run.
//!
//! 1. **Decode.** UTF-8 and UTF-16 are lexed where they lie, and other encodings become UTF-16.
//! 2. **Take a route.** Unicode escapes rarely matter, so the first try ignores them.
//!
//!    | Route | Text | Taken |
//!    |---|---|---|
//!    | in place | As it is | First, as a rule |
//!    | widened | UTF-8 as UTF-16 | First, under [`Lanes::Sixteen`] |
//!    | translated | UTF-16, with its escapes translated | If an escape may matter, and by the scalar lexer |
//!
//! 3. **Run the passes** on that text: find the tokens, decide their context, and check them if there is doubt.
//! 4. **Finish** with what needs the text as it was written.

use std::sync::atomic::AtomicBool;

use fearless_simd::{Level, dispatch};

use super::{
    Lanes, Options,
    candidates::Candidates,
    check,
    context::Context,
    edits::Edits,
    scalar,
    vector::{self, Input, Output, Signs},
};
use crate::{
    Encoding, Kind, SimdLevel, Tokens,
    diagnostic::{Fault, Findings},
    simd::{BLOCK, ahead, prefetch, prefetch_pages},
    source::{
        decode::Decoded,
        detect,
        escape::{self, Translation},
        offsets::OffsetMap,
        survey::{Ascii, NotUtf8, Survey},
        unit::{Text, Unit, Units, is_white_space, with_units},
    },
    tokens::{
        buffer::Buffer,
        frame::{CTRL_Z, Frame},
        line_counts::Tally,
        oddities::Oddities,
    },
};

pub(super) struct Pipeline {
    decoded: Decoded,
    run: Run,
}

/// The results for one decoded text, and the working memory of each pass.
struct Run {
    options: Options,
    buffer: Buffer,
    findings: Findings,
    frame: Frame,
    translated: bool,
    oddities: Oddities,
    stored: [Vec<u32>; 2],
    /// Whoever asked for the line counts of one text will ask for the next one's, so they are counted on the way.
    wants_line_counts: AtomicBool,
    wants_starts: AtomicBool,
    lines: Option<(Tally, u64)>,
    translation: Translation,
    candidates: Candidates,
    edits: Edits,
    context: Context,
}

/// How a try at a text ended.
#[derive(PartialEq)]
enum Try {
    Lexed,
    NeedsTranslation,
}

impl Pipeline {
    pub(super) fn new(options: Options) -> Self {
        let run = Run {
            options,
            buffer: Buffer::default(),
            findings: Findings::default(),
            frame: Frame::default(),
            translated: false,
            oddities: Oddities::UNKNOWN,
            stored: Default::default(),
            wants_line_counts: AtomicBool::new(false),
            wants_starts: AtomicBool::new(false),
            lines: None,
            translation: Translation::default(),
            candidates: Candidates::new(options.release),
            edits: Edits::default(),
            context: Context::default(),
        };
        Self { decoded: Decoded::default(), run }
    }

    pub(super) fn options(&self) -> Options {
        self.run.options
    }

    pub(super) fn string<'a>(&'a mut self, text: &'a str) -> Tokens<'a> {
        self.run.begin(text.as_bytes());
        let mut survey = Survey::of_string(text);
        self.run.lex(text.as_bytes(), &mut survey).expect("only a file can be invalid");
        self.run.tokens(Text::Utf8(text), survey.as_ascii(), OffsetMap::IDENTITY, Encoding::UTF_8)
    }

    pub(super) fn utf16<'a>(&'a mut self, units: &'a [u16]) -> Tokens<'a> {
        self.run.begin(units);
        let encoding = if cfg!(target_endian = "big") { Encoding::UTF_16BE } else { Encoding::UTF_16LE };
        self.run.lex_utf16(units, OffsetMap::IDENTITY, encoding)
    }

    pub(super) fn file<'a>(&'a mut self, bytes: &'a [u8]) -> Tokens<'a> {
        let Self { decoded, run } = self;
        run.begin(bytes);
        let given = run.options.encoding;
        let mut encoding = detect::evident(bytes, given);
        if encoding == Encoding::UTF_8 {
            let mut survey = Survey::of_file(bytes);
            if let (Ok(()), Some(text)) = (run.lex(bytes, &mut survey), survey.as_string()) {
                return run.tokens(Text::Utf8(text), survey.as_ascii(), OffsetMap::IDENTITY, encoding);
            }
            if given.is_none() && !bytes.starts_with("\u{FEFF}".as_bytes()) {
                encoding = detect::guess(bytes);
            }
            if encoding != Encoding::UTF_8 {
                let first = encoding_rs::Encoding::ascii_valid_up_to(bytes);
                run.findings.add(Fault::AssumedEncoding(encoding.name()), first..first + 1);
            }
        }
        let units = match decoded.in_place(bytes, encoding) {
            Some(units) => units,
            None => {
                decoded.decode(bytes, encoding, &mut run.findings);
                &decoded.units
            }
        };
        run.lex_utf16(units, &decoded.offsets, encoding)
    }
}

impl Run {
    fn begin<U>(&mut self, input: &[U]) {
        // Both ends are read at once, so the waits for them should overlap.
        let (last, first) = (input.len().saturating_sub(1), (0..ahead::<U>()).step_by(BLOCK));
        [last, last.saturating_sub(BLOCK)].into_iter().chain(first).for_each(|at| prefetch(input, at));
        prefetch_pages(input);
        self.findings.clear();
    }

    fn lex_utf16<'a>(&'a mut self, units: &'a [u16], offsets: &'a OffsetMap, encoding: Encoding) -> Tokens<'a> {
        self.lex(units, &mut Survey::of_utf16(units)).expect("only a file can be invalid");
        self.tokens(Text::Utf16(units), Ascii::default(), offsets, encoding)
    }

    /// Takes the routes. If the text is not UTF-8 after all, that fails before anything is found.
    fn lex<U: Unit>(&mut self, text: &[U], survey: &mut Survey<'_>) -> Result<(), NotUtf8> {
        self.frame = Frame::of(text);
        let (program, start) = (&text[..self.frame.end], self.frame.start);

        let is_scalar = self.options.simd == SimdLevel::Scalar;
        let widens = self.options.lanes == Lanes::Sixteen && size_of::<U>() == 1;
        let first_try = if is_scalar || widens {
            survey.advance(text.len())?;
            if is_scalar { Try::NeedsTranslation } else { self.widened(program) }
        } else {
            self.in_place(text, survey)?
        };
        self.translated = first_try == Try::NeedsTranslation && escape::escapes(program, start).next().is_some();
        if first_try == Try::NeedsTranslation {
            self.translated(program);
        }

        if self.translated {
            self.oddities = Oddities::UNKNOWN;
            check::misleading_escapes(program, start, &self.buffer, &mut self.findings);
        }
        self.drop_ctrl_z(text);
        if let Some(first) = survey.first_punctuation().filter(|&first| first < self.frame.end) {
            check::bidi_controls(&text[..self.frame.end], first, &self.buffer, &mut self.findings);
        }
        Ok(())
    }

    fn in_place<U: Unit>(&mut self, text: &[U], survey: &mut Survey<'_>) -> Result<Try, NotUtf8> {
        let (Frame { start, end, .. }, release) = (self.frame, self.options.release);
        let input = Input { text: &text[..end], start, release, translated: false };
        let doubt = self.find_tokens(input, Some(survey))?;
        survey.advance(text.len())?;
        Ok(self.settle(input, doubt, &[]))
    }

    fn widened<U: Unit>(&mut self, program: &[U]) -> Try {
        self.translation.widen(program, self.frame.start);
        self.lex_converted(false)
    }

    fn translated<U: Unit>(&mut self, program: &[U]) {
        self.translation.translate(program, self.frame.start);
        self.lex_converted(true);
    }

    /// Runs the passes on the converted text, and maps their offsets back.
    fn lex_converted(&mut self, translated: bool) -> Try {
        let translation = std::mem::take(&mut self.translation);
        let Translation { units, offsets, malformed } = &translation;
        let input = Input { text: units, start: 0, release: self.options.release, translated };
        let earlier = self.findings.kept.len();
        let doubt = self.find_tokens(input, None).expect("only a survey can fail");
        let outcome = self.settle(input, doubt, malformed);
        for finding in &mut self.findings.kept[earlier..] {
            finding.span = offsets.original(finding.span.start)..offsets.original(finding.span.end);
        }
        offsets.restore(&mut self.buffer.starts);
        offsets.restore(&mut self.buffer.ends);
        self.translation = translation;
        outcome
    }

    /// Fills the buffer and lists the candidates. Says whether there is doubt: a possible error, or an escape that matters.
    fn find_tokens<U: Unit>(&mut self, input: Input<'_, U>, survey: Option<&mut Survey<'_>>) -> Result<bool, NotUtf8> {
        let Self { buffer, edits, candidates, .. } = self;
        buffer.truncate(0);
        candidates.clear();
        // Translation can add line terminators that end no line.
        self.lines = (*self.wants_line_counts.get_mut() && !input.translated).then(Default::default);
        let Some(level) = self.options.simd.proof() else {
            scalar::lex(input.text, input.release, buffer);
            dispatch!(Level::new(), simd => candidates.search(simd, &buffer.kinds));
            self.oddities = Oddities::UNKNOWN;
            return Ok(true);
        };
        let mut signs = Signs::default();
        let output = Output { buffer, edits, candidates, survey, lines: self.lines.as_mut(), signs: &mut signs };
        vector::lex(level, input, output)?;
        self.oddities = signs.oddities;
        Ok(signs.doubt)
    }

    /// Decides the candidates and finds the errors, unless an escape may matter. Then it finds nothing.
    fn settle<U: Unit>(&mut self, input: Input<'_, U>, mut doubt: bool, malformed_escapes: &[u32]) -> Try {
        let Input { text, start, release, translated } = input;
        doubt |= self.candidates.demote(&mut self.buffer.kinds) || !malformed_escapes.is_empty();
        if doubt && !translated && escape::escapes(text, start).next().is_some() {
            return Try::NeedsTranslation;
        }
        self.context.resolve(text, &mut self.buffer, release, self.candidates.indices(), &mut self.edits);
        self.edits.apply(&mut self.buffer);
        if doubt {
            check::errors(text, malformed_escapes, &self.buffer, release, &mut self.findings);
        }
        if let Some(found) = self.context.older_source() {
            self.findings.add(found.fault, found.span);
        }
        Try::Lexed
    }

    /// Moves a Ctrl-Z that stands between tokens, and all after it, into the frame.
    fn drop_ctrl_z<U: Unit>(&mut self, text: &[U]) {
        let Some(Kind::Ignored) = self.buffer.kinds.last() else { return };
        let last = self.buffer.len() - 1;
        let start = self.buffer.span(last).start;
        self.buffer.truncate(last);
        (self.frame.end, self.lines) = (start, None);
        let end = if text.at(start) == CTRL_Z { start + 1 } else { escape::read(text, start).span.end };
        // DOS padded files to whole records with NULs or more Ctrl-Zs.
        if text.skip(end, |unit| unit == CTRL_Z || unit == 0 || is_white_space(unit)) < text.len() {
            self.findings.add(Fault::TextAfterCtrlZ, start..end);
        }
    }

    /// `offsets` leads from `text` back to the input.
    fn tokens<'a>(
        &'a mut self,
        text: Text<'a>,
        ascii: Ascii<'a>,
        offsets: &'a OffsetMap,
        encoding: Encoding,
    ) -> Tokens<'a> {
        self.findings.kept.sort_by_key(|finding| finding.span.start);
        *self.wants_line_counts.get_mut() = false;
        let sweeps = std::mem::take(self.wants_starts.get_mut());
        let oddities = self.oddities;
        let Self { buffer, findings, frame, translated, stored, wants_line_counts, wants_starts, lines, .. } = self;
        let mut spans = [&buffer.starts[..], &buffer.ends];
        if !offsets.is_identity() {
            for (decoded, stored) in spans.iter_mut().zip(stored) {
                (*decoded).clone_into(stored);
                offsets.restore(stored);
                *decoded = stored;
            }
        }
        let mut tokens = Tokens {
            text,
            ascii,
            buffer,
            findings,
            frame: *frame,
            translated: *translated,
            oddities,
            offsets,
            stored: spans,
            encoding,
            line_counts: lines.map(|(tally, breaks)| with_units!(text, units => tally.finish(units, *frame, breaks))),
            wants_line_counts,
            wants_starts,
            places: Default::default(),
            is_mended: false,
        };
        if sweeps {
            tokens.sweep_in_advance();
        }
        tokens
    }
}
