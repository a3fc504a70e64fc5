"""What the scans of all tables share: their stream of batches, and its warnings.

pyarrow is imported on first use, because it takes longer to load than most files take to lex.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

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


def stream(
    paths: StrPath | Iterable[StrPath],
    table: _native.Table,
    release: int | str,
    encoding: str | None,
    threads: int,
    batch_size: int,
    globs: Names,
    **selection: object,
) -> pa.RecordBatchReader:
    """Start a scan that gives this table.

    `selection` has the other arguments of `scan` that choose files.
    """
    import pyarrow as pa

    if batch_size < 1:
        raise ValueError("batch_size must be 1 or more")
    selection["globs"] = [globs] if isinstance(globs, str) else list(globs)
    roots = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    settings = _native.Settings("path", release, encoding, threads)
    scanner = _native.Scanner(roots, settings, table, selection, batch_size)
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

    schema = pa.record_batch(table.empty_batch()).schema
    return pa.RecordBatchReader.from_batches(schema, batches())
