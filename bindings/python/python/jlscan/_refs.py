"""The uses of names that `jlscan refs` lists: of one source, and of trees as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from jlscan import _native
from jlscan._reports import OldReports, ReportSink, StrPath
from jlscan._scans import Names, joined, rows, stream

if TYPE_CHECKING:
    import pyarrow as pa


class Reference(NamedTuple):
    """An identifier that uses a name. It is `source[reference.start : reference.end]`."""

    name: str
    line: int
    column: int
    start: int
    end: int
    role: str
    container: str
    qualifier: str | None
    qualifier_type: str | None
    arguments: int | None

    def to_dict(self) -> dict[str, Any]:
        """The attributes by name."""
        return self._asdict()


def refs(
    source: str | bytes,
    release: int | str = 25,
    *,
    encoding: str | None = None,
    roles: Names = (),
    names: Names = (),
) -> list[Reference]:
    """The uses of names in Java source, in order.

    Args:
        source: Text, or a file's bytes.
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of bytes without a byte-order mark. By default it is detected.
        roles: Such as "call" and "new". By default all.
        names: Only the uses of these simple names. By default all.
    """
    table = table_of({"fields": Reference._fields, "roles": roles, "names": names})
    return list(map(Reference._make, rows(table, source, release, encoding)))


def scan_refs(
    paths: StrPath | Iterable[StrPath],
    *,
    fields: Names = "default",
    roles: Names = (),
    names: Names = (),
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 0,
    batch_size: int = 16384,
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
    """Stream one row for each use of a name in the Java files, in path order and in bounded memory.

    `roles` and `names` are as in `refs`. The other arguments and the warnings are as in `scan`.
    """
    return stream(table_of, locals())


def table_of(arguments: dict[str, Any]) -> _native.Table:
    fields, roles, names = (joined(arguments[name]) for name in ("fields", "roles", "names"))
    return _native.Table.refs(fields, roles, names)
