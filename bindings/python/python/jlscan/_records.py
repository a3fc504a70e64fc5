"""The records of `jlscan export`, as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, overload

from jlscan import _native
from jlscan._scans import Names, StrPath, joined, stream

if TYPE_CHECKING:
    import pyarrow as pa


def scan(
    paths: StrPath | Iterable[StrPath],
    *,
    fields: Names = "default",
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 0,
    batch_size: int = 1024,
    globs: Names = (),
    hidden: bool = False,
    no_ignore: bool = False,
    follow: bool = False,
    archives: bool = False,
    max_filesize: int | None = None,
    rev: str | None = None,
    since: str | None = None,
) -> pa.RecordBatchReader:
    """Stream one record for each Java file, in path order and in bounded memory.

    Each path that is skipped gives a `ScanWarning`, and the scan goes on. The arguments from
    `globs` on mean what the command's options of those names do.

    Args:
        paths: Directories, files and archives.
        fields: Names of fields, "default" or "all". `path` is always among them.
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of files without a byte-order mark. By default it is detected.
        threads: 0 is one for each core.
        batch_size: The most rows in a batch. A batch also ends once it holds 16 MiB.
        rev: Read this Git revision of each path. One that is unknown raises `ValueError`.
        since: Only the files that differ from this revision, each with its `change`.
    """
    names = joined(fields) + ("" if since is None else ",change")
    return stream(
        paths,
        _native.Table.records(names),
        release,
        encoding,
        threads,
        batch_size,
        globs=globs,
        hidden=hidden,
        no_ignore=no_ignore,
        follow=follow,
        archives=archives,
        max_filesize=max_filesize,
        rev=rev,
        since=since,
    )


@overload
def analyze(
    batch: pa.RecordBatch,
    column: str | int,
    *,
    fields: Names = ...,
    release: int | str = ...,
    encoding: str | None = ...,
    threads: int = ...,
) -> pa.RecordBatch: ...


@overload
def analyze(
    batch: pa.Table,
    column: str | int,
    *,
    fields: Names = ...,
    release: int | str = ...,
    encoding: str | None = ...,
    threads: int = ...,
) -> pa.Table: ...


def analyze(
    batch: pa.RecordBatch | pa.Table,
    column: str | int,
    *,
    fields: Names = "default",
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 0,
) -> pa.RecordBatch | pa.Table:
    """The record of each source in a column, row for row, without `path`.

    The column is read in place, and other Python threads run meanwhile. A null gives a row of
    nulls, and so does a source of more than 2 GiB. Any other row gives a record, whatever it holds.

    Args:
        batch: A batch gives a batch, and a table a table.
        column: The name or index of a column of strings or binary, plain, large or view.
        fields: Names of fields, "default" or "all".
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of a binary column. By default it is detected for each row.
        threads: 0 is one for each core.
    """
    import pyarrow as pa

    if not isinstance(batch, pa.RecordBatch | pa.Table):
        raise TypeError(f"batch must be a pyarrow RecordBatch or Table, not {type(batch).__name__}")
    settings = _native.Settings(joined(fields), release, encoding, threads)
    sources = batch.column(column)
    if pa.types.is_dictionary(sources.type):
        sources = sources.cast(sources.type.value_type)
    elif pa.types.is_null(sources.type):
        sources = sources.cast(pa.binary())
    chunks = sources.chunks if isinstance(sources, pa.ChunkedArray) else [sources]
    parts = _native.analyze(chunks, settings) or [settings.empty_batch()]
    records = [pa.record_batch(part) for part in parts]
    if isinstance(batch, pa.Table):
        return pa.Table.from_batches(records)
    if len(records) == 1:
        return records[0]
    # pyarrow-stubs lacks this function.
    return pa.concat_batches(records)  # type: ignore[attr-defined, no-any-return]
