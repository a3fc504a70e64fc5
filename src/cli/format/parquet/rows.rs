//! Hands on the rows of a file in pieces.

use std::io;

use super::{
    piece::{PIECE_BYTES, Piece},
    row::Row,
};

/// Where the rows of a file go.
pub(crate) struct Rows<'a, 'b> {
    row: &'a mut Row<'b>,
    send: &'a mut dyn FnMut(io::Result<Piece>) -> bool,
    pub(super) warnings: Vec<(&'static str, String)>,
}

impl<'a, 'b> Rows<'a, 'b> {
    pub(super) fn new(row: &'a mut Row<'b>, send: &'a mut dyn FnMut(io::Result<Piece>) -> bool) -> Self {
        Self { row, send, warnings: Vec::new() }
    }

    /// Adds a row, and says whether more are wanted.
    #[inline]
    pub(crate) fn push(&mut self, fill: impl FnOnce(&mut Row<'_>)) -> bool {
        fill(self.row);
        self.row.end() < PIECE_BYTES || self.flush()
    }

    /// Warns of something in this file, after its rows.
    pub(crate) fn warn(&mut self, sort: &'static str, text: String) {
        self.warnings.push((sort, text));
    }

    /// Ends the run with an error about this file.
    pub(crate) fn fail(&mut self, reason: String) {
        (self.send)(Err(io::Error::other(reason)));
    }

    pub(super) fn flush(&mut self) -> bool {
        self.row.take_piece().is_none_or(&mut self.send)
    }
}
