"""The records of `jlscan export`, as Arrow batches.

pyarrow is imported on first use, because it takes longer to load than most files take to lex.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, overload

from jlscan import _native

if TYPE_CHECKING:
    import pyarrow as pa

StrPath = str | os.PathLike[str]
Names = str | Iterable[str]


class ScanWarning(UserWarning):
    """A path that `scan` skipped, or a remark on one.

    Attributes:
        path: The path that it is about, spelled as in the `path` column.
        cause: A stable name for the reason, such as "unreadable", "binary" or "too-large".
        skipped: Whether input was left out.
    """

    path: str
    cause: str
    skipped: bool


def joined(fields: Names) -> str:
    return fields if isinstance(fields, str) else ",".join(fields)


def warner() -> Callable[[Warning], None]:
    """Warns in the name of whoever started the scan, each time and from any thread.

    `warnings.warn` would show a message only once, and a second scan would lose files in silence.
    """
    try:
        frame = sys._getframe(3)
    except ValueError:
        frame = sys._getframe(2)
    place = frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "<string>")
    return lambda warning: warnings.warn_explicit(warning, type(warning), *place)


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
        _native.Settings(names, True, release, encoding, threads),
        None,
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


def stream(
    paths: StrPath | Iterable[StrPath],
    settings: _native.Settings,
    symbols: _native.SymbolChoice | None,
    batch_size: int,
    *,
    globs: Names = (),
    hidden: bool = False,
    no_ignore: bool = False,
    follow: bool = False,
    archives: bool = False,
    max_filesize: int | None = None,
    rev: str | None = None,
    since: str | None = None,
) -> pa.RecordBatchReader:
    """Start a scan that gives a row for each of these symbols, or else for each file."""
    import pyarrow as pa

    if batch_size < 1:
        raise ValueError("batch_size must be 1 or more")
    selection = {
        "globs": [globs] if isinstance(globs, str) else list(globs),
        "hidden": hidden,
        "no_ignore": no_ignore,
        "follow": follow,
        "archives": archives,
        "max_filesize": max_filesize,
        "rev": rev,
        "since": since,
    }
    roots = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    scanner = _native.Scanner(roots, settings, symbols, selection, batch_size)
    warn = warner()

    def batches() -> Iterator[pa.RecordBatch]:
        for item in scanner:
            if isinstance(item, tuple):
                text, path, cause, skipped = item
                if cause == "bad-revision":
                    raise ValueError(text)
                warning = ScanWarning(text)
                warning.path, warning.cause, warning.skipped = path, cause, skipped
                warn(warning)
            else:
                yield pa.record_batch(item)

    schema = pa.record_batch((symbols or settings).empty_batch()).schema
    return pa.RecordBatchReader.from_batches(schema, batches())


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
    settings = _native.Settings(joined(fields), False, release, encoding, threads)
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
