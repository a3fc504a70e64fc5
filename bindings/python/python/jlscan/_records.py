"""The records of `jlscan export`, as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, overload

from jlscan import _native
from jlscan._reports import OldReports, ReportSink, StrPath
from jlscan._scans import Names, joined, stream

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
    java_only: bool = False,
    allow_skips: bool = False,
    report: ReportSink | None = None,
    since_report: OldReports | None = None,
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
        allow_skips: An unknown revision is a warning too, unless no path at all can be read.
        report: A file for a JSON line on each path, which is replaced once the last batch has
            been read. Or a function, which gets each as a dict.
        since_report: Like `since`, with the commits in an earlier report: a file, or its dicts.
    """
    return stream(table_of, locals())


def table_of(arguments: dict[str, Any]) -> _native.Table:
    has_change = arguments["since"] is not None or arguments["since_report"] is not None
    return _native.Table.records(joined(arguments["fields"]) + (",change" if has_change else ""))


@overload
def analyze(
    batch: pa.RecordBatch,
    column: str | int,
    *,
    fields: Names = ...,
    release: int | str = ...,
    encoding: str | None = ...,
    threads: int = ...,
    text_only: bool = ...,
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
    text_only: bool = ...,
) -> pa.Table: ...


def analyze(
    batch: pa.RecordBatch | pa.Table,
    column: str | int,
    *,
    fields: Names = "default",
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 0,
    text_only: bool = False,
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
        text_only: Whether an archive or a binary file, which a scan would skip, gives nulls too.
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
    parts = _native.analyze(chunks, settings, text_only) or [settings.empty_batch()]
    records = [pa.record_batch(part) for part in parts]
    if isinstance(batch, pa.Table):
        return pa.Table.from_batches(records)
    if len(records) == 1:
        return records[0]
    # pyarrow-stubs lacks this function.
    return pa.concat_batches(records)  # type: ignore[attr-defined, no-any-return]
