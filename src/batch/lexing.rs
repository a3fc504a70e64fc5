//! Reads a file that a source has listed, makes sure that it is text, and lexes it.

use std::path::Path;

use super::{
    Cause, Change, File, Notice,
    buffer::{Fault, FileBuffer},
    format::Format,
    plan::Plan,
    source::{Content, Handle},
};
use crate::{
    Code, Lexer, Tokens,
    source::{detect::looks_binary, unit::with_units},
};

/// After a larger file, a thread gives its buffers back rather than keep them for the rest of the scan.
const KEPT_BUFFER: usize = 16 << 20;

/// What one thread reuses from file to file.
pub(super) struct FileLexer<'a> {
    plan: &'a Plan,
    lexer: Lexer,
    buffer: FileBuffer,
}

impl<'a> FileLexer<'a> {
    pub(super) fn new(plan: &'a Plan) -> Self {
        Self { plan, lexer: Lexer::with_options(plan.options), buffer: FileBuffer::new(plan.max_filesize) }
    }

    pub(super) fn lex(
        &mut self,
        path: &Path,
        (root, commit): (&Path, Option<&str>),
        content: &dyn Content,
        handle: &mut Handle,
        visit: &mut dyn FnMut(&File<'_>),
    ) -> Result<(), Notice> {
        let (id, change, digits) = (content.blob(), content.change(), &mut gix_hash::Kind::hex_buf());
        let blob = id.map(|id| &*id.hex_to_buf(digits));
        let mut size = 0;
        let outcome = content.read(path, handle, &mut self.buffer).and_then(|bytes| {
            size = bytes.len();
            let is_wanted = self
                .plan
                .sieve
                .as_ref()
                .is_none_or(|sieve| sieve.may_hold(bytes) || Format::of_pointer(bytes).is_some());
            let tokens =
                lex_text(&mut self.lexer, if is_wanted { bytes } else { &[] }, self.plan.options.encoding.is_some())?;
            if change != Some(Change::Deleted) || self.plan.revisions.visits_deleted {
                visit(&File { path, root, commit, blob, change, bytes, tokens });
            }
            Ok(())
        });
        // A fresh scan would leave this file out, so whoever applies the changes must drop its older version.
        if let Err(Fault::Refused(cause, _)) = outcome
            && cause != Cause::BadObject
            && change == Some(Change::Modified)
            && self.plan.revisions.visits_deleted
            && let Ok(tokens) = self.lexer.lex_bytes(&[])
        {
            visit(&File { path, root, commit, blob: None, change: Some(Change::Deleted), bytes: &[], tokens });
        }
        if size.max(self.buffer.capacity()) > KEPT_BUFFER {
            *self = Self::new(self.plan);
        }
        outcome.map_err(|fault| fault.at(path))
    }
}

fn lex_text<'a>(lexer: &'a mut Lexer, bytes: &'a [u8], has_named_encoding: bool) -> Result<Tokens<'a>, Fault> {
    if let Some(pointer) = Format::of_pointer(bytes) {
        return Err(pointer.refusal());
    }
    let tokens = lexer.lex_bytes(bytes).map_err(|error| Fault::Refused(Cause::TooLarge, error.to_string()))?;
    match (!has_named_encoding).then(|| fault_of(bytes, &tokens)).flatten() {
        Some(fault) => Err(fault),
        None => Ok(tokens),
    }
}

/// Valid Java can hold any character, so only a file that the lexer found fault with is judged by its looks.
fn fault_of(bytes: &[u8], tokens: &Tokens<'_>) -> Option<Fault> {
    let has = |code| tokens.diagnostics().any(|found| found.code() == code);
    let is_suspect = tokens.error_count() > 0 || has(Code::TextAfterCtrlZ);
    if let Some(format) = (is_suspect || has(Code::AssumedEncoding)).then(|| Format::of_content(bytes)).flatten() {
        return Some(format.refusal());
    }
    let is_binary = is_suspect && with_units!(tokens.text, units => looks_binary(units));
    is_binary.then(|| Fault::Refused(Cause::Binary, "a binary file, not Java text".into()))
}

/// Whether a scan would take the bytes that gave these tokens for text, and not for a binary file, an archive or a
/// pointer of Git LFS.
pub fn is_text(bytes: &[u8], tokens: &Tokens<'_>) -> bool {
    Format::of_pointer(bytes).is_none() && fault_of(bytes, tokens).is_none()
}
