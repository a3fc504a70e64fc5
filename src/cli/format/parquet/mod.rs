//! Parquet files, encoded and compressed on all threads.
//!
//! | Step | Thread | File |
//! |---|---|---|
//! | A file's rows are split into columns. | Its worker | [`rows`], [`row`], [`piece`] |
//! | Such pieces are counted off into row groups. | In order | [`groups`] |
//! | A column of a group is encoded and compressed. | Any worker, between two pieces | [`backlog`]; [`chunk`], with [`dictionary`], [`packing`] and [`extremes`] |
//! | Finished groups are appended. | In order | [`file`] |
//!
//! Only the sizes of the pieces decide where a group ends, so the bytes do not depend on the threads.
//! The parquet crate gives the schema, the headers of pages and the footer.

mod backlog;
mod chunk;
mod dictionary;
mod extremes;
mod file;
mod groups;
mod packing;
mod piece;
mod row;
mod rows;
mod table;

use std::{io, path::Path};

use jlscan::batch::File;

use self::{backlog::Backlog, groups::Groups};
pub(crate) use self::{
    row::Row,
    rows::Rows,
    table::{Style, Table, list_of},
};
use crate::cli::{Failure, Output, Session};

impl Table {
    /// Writes the rows that `visit` makes of each file, with a state that `init` makes for each thread.
    pub(crate) fn write<S: Send>(
        &self,
        session: &mut Session,
        output: &mut Output,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>, &mut Rows<'_, '_>) + Sync,
    ) -> Result<(), Failure> {
        if output.is_terminal {
            return Err(Failure::Refusal("Parquet is binary and would garble the terminal; add --output FILE".into()));
        }
        let backlog = Backlog::new(self);
        let mut groups = Groups::new(&backlog, file::Writer::new(self, output));
        session.stream(
            || {
                backlog.add_worker();
                (init(), Row::new(self))
            },
            |(state, row), file, results| {
                let mut send = |piece: io::Result<piece::Piece>| {
                    let piece = piece.map_err(|error| io::Error::other(format!("{}: {error}", file.name())));
                    let is_wanted = results.send(piece.as_ref().map_or(0, piece::Piece::bytes), piece);
                    backlog.work_off();
                    is_wanted
                };
                let mut rows = Rows::new(row, &mut send);
                visit(state, file, &mut rows);
                rows.flush();
                rows.warnings.into_iter().for_each(|(sort, text)| results.warn(sort, text));
            },
            |piece| groups.push(piece?),
        )?;
        Ok(groups.finish()?)
    }
}

/// Whether the output's name asks for Parquet.
pub(crate) fn is_named(output: Option<&Path>) -> bool {
    output.and_then(|path| path.extension()).is_some_and(|extension| extension.eq_ignore_ascii_case("parquet"))
}
