//! Mends the tokens of code that is being edited, before its outline is read again.
//!
//! It is tried only on tokens that no valid program has, so no program's layout can change its result.

mod braces;
mod marks;

use super::outline::Outline;
use crate::{
    Kind, Tokens,
    source::unit::{Units, with_units},
    steps,
    tokens::buffer::Buffer,
};

const TAB: u32 = 8;

/// The mended tokens of the last file that needed it.
#[derive(Default)]
pub(crate) struct Repairs {
    unmarked: Buffer,
    balanced: Buffer,
}

impl Repairs {
    /// Reads the outline. Gives the tokens that it is of, if those are not the file's own.
    pub(crate) fn read<'a>(&'a mut self, tokens: &'a Tokens<'_>, outline: &mut Outline) -> Option<Tokens<'a>> {
        let is_sound = outline.read(tokens) && !marks::has_conflict(tokens.kinds());
        if is_sound && braces::surplus(tokens.kinds()) == 0 {
            return None;
        }
        marks::remove(tokens, &mut self.unmarked);
        let unmarked = tokens.with_buffer(&self.unmarked);
        let is_rebalanced = braces::balance(&unmarked, &mut self.balanced);
        let mended = if is_rebalanced { tokens.with_buffer(&self.balanced) } else { unmarked };
        outline.read(&mended);
        Some(mended)
    }
}

/// How far the token is indented, if it is the first thing on its line.
pub(super) fn indentation(tokens: &Tokens<'_>, index: usize) -> Option<u32> {
    let start = *tokens.buffer.starts.get(index)? as usize;
    with_units!(tokens.text, units => {
        let line = (0..start).rfind(|&at| !matches!(units.at(at), b' ' | b'\t')).map_or(0, |before| before + 1);
        steps::count(start - line);
        let width = |width: u32, at| if units.at(at) == b'\t' { (width / TAB).saturating_add(1).saturating_mul(TAB) } else { width.saturating_add(1) };
        (line <= tokens.frame.mark || matches!(units.at(line - 1), b'\n' | b'\r')).then(|| (line..start).fold(0, width))
    })
}

/// Whether the token at `index` is of this kind, and begins where the one before it ends.
fn is_attached(buffer: &Buffer, index: usize, kind: Kind) -> bool {
    buffer.kinds.get(index) == Some(&kind) && buffer.starts[index] == buffer.ends[index - 1]
}
