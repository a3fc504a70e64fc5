//! The vector lexer. It gives exactly what the scalar lexer gives.
//!
//! It takes the text a *window* of up to 32,768 units at a time. Each pass is a small loop over the window, whose
//! arrays stay in the cache. A window's last token may be cut short, so the next window begins with it again.
//!
//! | Pass | Job |
//! |---|---|
//! | [`boundaries`] | Gives a mask for each block of 64 units, by [`prescan`], [`plain`], [`strings`] and [`stops`]. |
//! | [`stream`] | Lists the boundaries' offsets and first units. |
//! | [`spans`] | Joins boundaries to tokens, and drops white space. |
//! | [`kinds`] | Gives each token its kind, and has [`append`] add its span to the buffer. |
//! | [`numbers`] | Confirms plain numbers, and lexes others again. |
//! | [`lines`] | Counts lines, if they are wanted. |
//! | [`slow`] | Lets the scalar lexer take what ended a window early. |
//!
//! [`window`] has the arrays between the passes, and [`compact`] the shuffles that they share. [`signs`] gathers
//! what is not plain.

mod append;
mod boundaries;
mod compact;
mod input;
mod kinds;
mod lines;
mod numbers;
mod plain;
mod prescan;
mod signs;
mod slow;
mod spans;
mod stops;
mod stream;
mod strings;
mod window;

use std::cell::Cell;

use bytemuck::Zeroable;
use fearless_simd::{Level, prelude::*};

use self::{
    boundaries::Ending,
    input::Tail,
    kinds::Kinds,
    window::{Blocks, Spans, Stream},
};
pub(super) use self::{input::Input, signs::Signs};
use super::{candidates::Candidates, edits::Edits};
use crate::{
    simd::{BLOCK, prefetch_pages},
    source::{
        lines::count_breaks,
        survey::{NotUtf8, Survey},
        unit::Unit,
    },
    tokens::{
        buffer::Buffer,
        line_counts::{SignOfCode, Tally},
    },
};

/// Runs a pass as a function of its own, with the instruction set of `$simd` and all the registers to itself.
macro_rules! pass {
    ($simd:ident, $call:expr) => {
        $simd.vectorize(
            #[inline(always)]
            || $call,
        )
    };
}

/// The working memory of the vector lexer.
#[derive(Zeroable)]
struct Window {
    blocks: Blocks,
    stream: Stream,
    spans: Spans,
    kinds: Kinds,
}

/// Where the results go, and the work that is done on each window while it is in the cache.
pub(super) struct Output<'a, 'text> {
    pub(super) buffer: &'a mut Buffer,
    pub(super) edits: &'a mut Edits,
    pub(super) candidates: &'a mut Candidates,
    pub(super) survey: Option<&'a mut Survey<'text>>,
    /// A tally of the lines, and the number of all their terminators.
    pub(super) lines: Option<&'a mut (Tally, u64)>,
    pub(super) signs: &'a mut Signs,
}

/// Lexes a whole text. It gives up where the survey finds that a file is not UTF-8.
pub(super) fn lex<U: Unit>(level: Level, input: Input<'_, U>, output: Output) -> Result<(), NotUtf8> {
    thread_local! {
        /// A window is large and holds nothing between texts, so a thread's lexers share one, and a new lexer is cheap.
        static SPARE: Cell<Option<Box<Window>>> = const { Cell::new(None) };
    }
    let mut window = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(bytemuck::zeroed_box);
    let outcome = window.lex(level, input, output);
    // That fails only while the thread ends.
    let _ = SPARE.try_with(|spare| spare.set(Some(window)));
    outcome
}

impl Window {
    fn lex<U: Unit>(&mut self, level: Level, input: Input<'_, U>, output: Output) -> Result<(), NotUtf8> {
        // `dispatch!` would also compile the passes for levels that no `SimdLevel` stands for.
        match level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse4_2(simd) => self.lex_with(simd, input, output),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(simd) => self.lex_with(simd, input, output),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(simd) => self.lex_with(simd, input, output),
            #[cfg(target_arch = "aarch64")]
            Level::Neon(simd) => self.lex_with(simd, input, output),
            _ => unreachable!("`SimdLevel::proof` gives no other level"),
        }
    }

    fn lex_with<S: Simd, U: Unit>(&mut self, simd: S, input: Input<'_, U>, output: Output) -> Result<(), NotUtf8> {
        let Output { buffer, edits, candidates, mut survey, mut lines, signs } = output;
        let (text, tail, mut base) = (input.text, Tail::of(input.text), input.start);
        while base < text.len() {
            prefetch_pages(&text[base..]);
            let blocks = &mut self.blocks;
            let ending = pass!(simd, boundaries::find(simd, input, &tail, base, lines.is_some(), blocks));
            if let Some(survey) = &mut survey {
                survey.advance(ending.reach().min(text.len()))?;
            }
            let first = buffer.len();
            let (cut, is_confirmed) = self.take_tokens(simd, base, buffer);
            let reached = if is_confirmed { cut } else { numbers::lex_again(input, first, cut, buffer, edits, signs) };

            let first_after_cut = buffer.len();
            let next = match ending {
                Ending::Text => text.len(),
                Ending::Full(_) if reached > base => reached,
                // A window that ends at once shows a crowd of stops.
                Ending::Slow(stop) if stop < base + BLOCK => slow::lex(input, reached, stop + 2 * BLOCK, buffer, signs),
                Ending::Full(stop) | Ending::Slow(stop) => slow::lex(input, reached, stop, buffer, signs),
                Ending::Element(kind, end) => {
                    buffer.push(kind, cut..end);
                    end
                }
            };

            pass!(simd, candidates.search(simd, &buffer.kinds));
            if self.blocks.may_have_escaped_comment {
                signs.oddities.backslash_in_comment = true;
                signs.doubt = signs.doubt || !input.translated && stops::has_doubtful_comment(text, buffer, first);
            }
            if let Some((tally, breaks)) = &mut lines {
                pass!(simd, lines::count(simd, &text[base..], cut - base, &self.stream, tally));
                tally.add(text, cut..next, buffer, first_after_cut, SignOfCode::Text);
                *breaks += pass!(simd, count_breaks(simd, text, base..next));
            }
            base = next;
        }
        Ok(())
    }

    /// The passes that see only the window, and so are the same for both widths.
    /// Gives where the window's unfinished end begins, and whether all the tokens before it are confirmed.
    #[inline(never)]
    fn take_tokens<S: Simd>(&mut self, simd: S, base: usize, buffer: &mut Buffer) -> (usize, bool) {
        let Self { blocks, stream, spans, kinds } = self;
        pass!(simd, stream::fill(simd, blocks, stream));
        let cut = pass!(simd, spans::find(simd, stream, spans));
        pass!(simd, kinds.assign(simd, &blocks.units, spans, base, buffer));
        let is_confirmed = pass!(simd, numbers::confirm(simd, &blocks.units, spans, kinds));
        buffer.kinds.extend_from_slice(kinds.first(spans.count));
        (base + cut, is_confirmed)
    }
}
