"""What the scans of all tables share: their stream of batches, and its warnings.

pyarrow is imported on first use, because it takes longer to load than most files take to lex.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from jlscan import _native
from jlscan._reports import old_commits, receiver

if TYPE_CHECKING:
    import pyarrow as pa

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


def rows(
    table: _native.Table, source: str | bytes, release: int | str, encoding: str | None
) -> list[tuple[Any, ...]]:
    """The rows of one source without `path`, and a warning for what is left out."""
    found, omissions = table.rows(source, release, encoding)
    for omission in omissions:
        warnings.warn(omission, stacklevel=3)
    return found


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


def start(
    table: _native.Table, arguments: Mapping[str, Any], contents: list[bytes] | None = None
) -> _native.Scanner:
    """Start a scan that gives this table. `arguments` has those of `scan` by name."""
    paths, globs, old = arguments["paths"], arguments["globs"], arguments["since_report"]
    if arguments["batch_size"] < 1:
        raise ValueError("batch_size must be 1 or more")
    if old is not None and arguments["since"] is not None:
        raise ValueError("give since or since_report, not both")
    selection = {
        **arguments,
        "globs": [globs] if isinstance(globs, str) else list(globs),
        "old_commits": None if old is None else old_commits(old),
        "contents": contents,
        "reports": arguments["allow_skips"] or arguments["report"] is not None,
    }
    roots = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    release, encoding, threads = (arguments[name] for name in ("release", "encoding", "threads"))
    settings = _native.Settings("path", release, encoding, threads)
    return _native.Scanner(roots, settings, table, selection, arguments["batch_size"])


def stream(
    table_of: Callable[[dict[str, Any]], _native.Table], arguments: dict[str, Any]
) -> pa.RecordBatchReader:
    """The batches of a scan, with its notices as warnings."""
    import pyarrow as pa

    table = table_of(arguments)
    scanner, warn = start(table, arguments), warner()
    allows_skips, report = arguments["allow_skips"], arguments["report"]

    def batches() -> Iterator[pa.RecordBatch]:
        is_any_read = False
        with receiver(report) as receive:
            for item in scanner:
                if not isinstance(item, tuple):
                    yield pa.record_batch(item)
                elif len(item) == 2:
                    receive(item[0])
                    is_any_read |= item[1]
                elif item[2] == "bad-revision" and not allows_skips:
                    raise ValueError(item[0])
                else:
                    warning = ScanWarning(item[0])
                    warning.path, warning.cause, warning.skipped = item[1:]
                    warn(warning)
            if allows_skips and not is_any_read:
                raise ValueError("no path could be read")

    schema = pa.record_batch(table.empty_batch()).schema
    return pa.RecordBatchReader.from_batches(schema, batches())
