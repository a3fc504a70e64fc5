//! Turns the files of a scan into a format: on the workers as far as can be, and the rest in order.

use std::{fmt, io, mem, num::NonZero};

#[cfg(feature = "parquet")]
use super::parquet::{self, Compression};
use super::{
    Table, Tabulator,
    backlog::Backlog,
    batches::{BATCH_BYTES, Batches},
    choice::Subject,
    groups::Groups,
    json::Lines,
};
use crate::{
    batch::{Cause, File, Notice, Outbox, Scan},
    columns::{Array, Origin, Rows, arrow::CAPACITY},
};

/// Snappy can make a page a sixth larger, and pages and batches must stay under 2 GiB.
const MOST_BYTES: usize = CAPACITY / 4 * 3;
/// After a larger file, a worker gives its buffers back rather than keep them for the rest of the scan.
const KEPT_FILE: usize = 4 << 20;

/// What a table is encoded as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A JSON object on each line.
    JsonLines,
    /// A Parquet file.
    #[cfg(feature = "parquet")]
    Parquet(Compression),
    /// Arrow batches of at most so many rows. A batch also ends once it holds 16 MiB.
    Arrow(NonZero<usize>),
}

/// The next piece of a table's output.
#[derive(Debug)]
#[non_exhaustive]
pub enum Encoded {
    /// Of JSON Lines or Parquet.
    Bytes(Vec<u8>),
    /// Of Arrow.
    Batch(arrow_array::RecordBatch),
}

/// What a [`Worker`] sends to the [`Assembler`].
#[derive(Debug)]
pub struct Part(Content);

#[derive(Debug)]
enum Content {
    Text(Vec<u8>),
    #[cfg(feature = "parquet")]
    Piece(parquet::Piece),
    /// With the size by which they count in a batch.
    Rows(Rows, usize),
}

enum Shared {
    /// With what begins each line.
    JsonLines(String),
    #[cfg(feature = "parquet")]
    Parquet(Backlog<parquet::Columns>),
    Arrow(Backlog<Batches>, NonZero<usize>),
}

/// Encodes one table. Give each thread of a scan a [`Worker`], and all that they send to one [`Assembler`].
///
/// ```
/// use jlscan::{batch::Scan, table::{Encoded, Encoder, Format, Table}};
///
/// let (encoder, mut rows) = (Encoder::new(&Table::tokens(), Format::Arrow(4096.try_into()?)), 0);
/// let mut assembler = encoder.assembler(|encoded| {
///     if let Encoded::Batch(batch) = encoded {
///         rows += batch.num_rows();
///     }
///     Ok(())
/// });
/// Scan::new(["corpora"]).stream(
///     || encoder.worker(),
///     |worker, file, outbox| worker.encode(file, outbox),
///     |item| assembler.push(item.map_err(std::io::Error::other)?),
/// )?;
/// assembler.finish()?;
/// assert!(rows > 4096);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Encoder {
    table: Table,
    shared: Shared,
}

impl Encoder {
    /// An encoder of this table in this format.
    pub fn new(table: &Table, format: Format) -> Self {
        let shared = match format {
            Format::JsonLines if table.subject == Subject::Records => {
                Shared::JsonLines(format!("{{\"schema_version\":{}", table.version()))
            }
            Format::JsonLines => Shared::JsonLines("{".into()),
            #[cfg(feature = "parquet")]
            Format::Parquet(compression) => {
                Shared::Parquet(Backlog::new(parquet::Columns::new(&table.heads(), table.version(), compression)))
            }
            Format::Arrow(rows) => {
                Shared::Arrow(Backlog::new(Batches { heads: table.heads(), schema: table.arrow_schema() }), rows)
            }
        };
        Self { table: table.clone(), shared }
    }

    /// The state of one thread.
    pub fn worker(&self) -> Worker<'_> {
        match &self.shared {
            Shared::JsonLines(_) => {}
            #[cfg(feature = "parquet")]
            Shared::Parquet(backlog) => backlog.add_worker(),
            Shared::Arrow(backlog, _) => backlog.add_worker(),
        }
        Worker { encoder: self, tabulator: self.tabulator(), lines: Lines::default() }
    }

    fn tabulator(&self) -> Tabulator {
        let mut tabulator = Tabulator::new(&self.table);
        tabulator.is_for_dictionary = !matches!(self.shared, Shared::JsonLines(_) | Shared::Arrow(..));
        tabulator
    }

    /// The step that sees all parts in order, and gives `emit` the output.
    pub fn assembler<'a>(&'a self, emit: impl FnMut(Encoded) -> io::Result<()> + Send + 'a) -> Assembler<'a> {
        let state = match &self.shared {
            Shared::JsonLines(_) => State::JsonLines,
            #[cfg(feature = "parquet")]
            Shared::Parquet(backlog) => State::Parquet(
                Groups::new(backlog, usize::MAX, parquet::GROUP_BYTES),
                parquet::Writer::new(&backlog.packer),
            ),
            Shared::Arrow(backlog, rows) => State::Arrow(Groups::new(backlog, rows.get(), BATCH_BYTES)),
        };
        Assembler { state, emit: Box::new(emit) }
    }
}

/// One thread's share of an [`Encoder`].
pub struct Worker<'a> {
    encoder: &'a Encoder,
    tabulator: Tabulator,
    lines: Lines,
}

impl Worker<'_> {
    /// Sends the rows of a file. What is left out of them, or too large for the format, becomes a notice of the scan.
    pub fn encode<T: From<Part>>(&mut self, file: &File<'_>, outbox: &mut Outbox<'_, T>) {
        let notices = self.send_parts(file, &mut |bytes, content| {
            outbox.send(bytes, Part(content).into());
            !outbox.is_closed()
        });
        notices.into_iter().for_each(|notice| outbox.notice(notice));
    }

    fn send_parts(&mut self, file: &File<'_>, send: &mut dyn FnMut(usize, Content) -> bool) -> Vec<Notice> {
        let (shared, Self { encoder, tabulator, lines }) = (&self.encoder.shared, self);
        let (mut is_wanted, mut fits) = (true, true);
        let omissions = tabulator.tabulate(&Origin::of(file), file.tokens(), Some(file), &mut |rows| {
            fits = rows.arrays.iter().all(Array::is_addressable);
            match shared {
                _ if !fits => {}
                Shared::JsonLines(opening) => {
                    lines.push(rows, opening, &mut |text| is_wanted = send(text.capacity(), Content::Text(text)));
                }
                #[cfg(feature = "parquet")]
                Shared::Parquet(backlog) => {
                    let piece = backlog.packer.piece(rows);
                    fits = piece.bytes.len() <= MOST_BYTES;
                    if piece.bytes.len() > KEPT_FILE {
                        *rows = Rows::new(rows.heads.clone());
                    }
                    is_wanted = fits && send(piece.bytes.capacity(), Content::Piece(piece));
                    backlog.work_off();
                }
                Shared::Arrow(backlog, _) => {
                    let (stored, spelled) = (rows.stored_bytes(), rows.spelled_bytes());
                    let rows = mem::replace(rows, Rows::new(rows.heads.clone()));
                    fits = spelled <= MOST_BYTES;
                    is_wanted = fits && send(stored, Content::Rows(rows, spelled));
                    backlog.work_off();
                }
            }
            fits && is_wanted
        });
        lines.flush(&mut |text| _ = send(text.capacity(), Content::Text(text)));
        if file.bytes().len() > KEPT_FILE {
            (*tabulator, *lines) = (encoder.tabulator(), Lines::default());
        }
        let left_out = omissions
            .iter()
            .map(|omission| Notice::at(file.path(), omission.position(), Cause::SymbolsLeftOut, omission));
        let too_large = (!fits).then(|| {
            Notice::new(
                file.path(),
                Cause::TooLarge,
                "a row is too large for the format, so it and the file's later ones are left out",
            )
        });
        left_out.chain(too_large).collect()
    }
}

enum State<'a> {
    JsonLines,
    #[cfg(feature = "parquet")]
    Parquet(Groups<'a, parquet::Columns>, parquet::Writer<'a>),
    Arrow(Groups<'a, Batches>),
}

/// The part of an [`Encoder`] that runs in order.
pub struct Assembler<'a> {
    state: State<'a>,
    emit: Box<dyn FnMut(Encoded) -> io::Result<()> + Send + 'a>,
}

impl Assembler<'_> {
    /// Takes the next part.
    ///
    /// # Errors
    ///
    /// If `emit` fails, or the part is from another format's worker.
    pub fn push(&mut self, part: Part) -> io::Result<()> {
        let emit = &mut self.emit;
        match (&mut self.state, part.0) {
            (State::JsonLines, Content::Text(text)) => emit(Encoded::Bytes(text)),
            #[cfg(feature = "parquet")]
            (State::Parquet(groups, writer), Content::Piece(piece)) => {
                let (rows, bytes) = (piece.rows, piece.bytes.len());
                groups.push(piece, rows, bytes, &mut |rows, chunks| {
                    writer.append(rows, chunks, &mut |bytes| emit(Encoded::Bytes(bytes)))
                })
            }
            (State::Arrow(groups), Content::Rows(piece, bytes)) => {
                let rows = piece.len;
                groups.push(piece, rows, bytes, &mut |_, batches| {
                    batches.into_iter().map(Encoded::Batch).try_for_each(&mut *emit)
                })
            }
            _ => Err(io::ErrorKind::InvalidInput.into()),
        }
    }

    /// Emits all that is left.
    ///
    /// # Errors
    ///
    /// If `emit` fails.
    pub fn finish(self) -> io::Result<()> {
        let mut emit = self.emit;
        match self.state {
            State::JsonLines => Ok(()),
            #[cfg(feature = "parquet")]
            State::Parquet(groups, mut writer) => {
                let emit = &mut |bytes| emit(Encoded::Bytes(bytes));
                groups.finish(&mut |rows, chunks| writer.append(rows, chunks, emit))?;
                writer.finish(emit)
            }
            State::Arrow(groups) => {
                groups.finish(&mut |_, batches| batches.into_iter().map(Encoded::Batch).try_for_each(&mut emit))
            }
        }
    }
}

impl Table {
    /// Writes the table of a scan as JSON Lines or Parquet, and gives the scan's notices.
    ///
    /// # Errors
    ///
    /// If a write fails, or the format has batches and no bytes.
    pub fn write(&self, scan: &Scan, format: Format, output: &mut (dyn io::Write + Send)) -> io::Result<Vec<Notice>> {
        if let Format::Arrow(_) = format {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "Arrow batches are no bytes; use an Encoder"));
        }
        let (encoder, mut notices) = (Encoder::new(self, format), Vec::new());
        let mut assembler = encoder.assembler(|encoded| match encoded {
            Encoded::Bytes(bytes) => output.write_all(&bytes),
            Encoded::Batch(_) => Ok(()),
        });
        self.narrow(scan.clone()).stream(
            || encoder.worker(),
            |worker, file, outbox| worker.encode(file, outbox),
            |item| item.map_err(|notice| notices.push(notice)).map_or(Ok(()), |part| assembler.push(part)),
        )?;
        assembler.finish()?;
        output.flush().map(|()| notices)
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder").field("table", &self.table).finish_non_exhaustive()
    }
}

impl fmt::Debug for Worker<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Worker").finish_non_exhaustive()
    }
}

impl fmt::Debug for Assembler<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Assembler").finish_non_exhaustive()
    }
}
