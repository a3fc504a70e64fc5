"""The declarations that `jlscan symbols` lists: of one source, and of trees as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from jlscan import _native
from jlscan._reports import OldReports, ReportSink, StrPath
from jlscan._scans import Names, joined, rows, stream

if TYPE_CHECKING:
    import pyarrow as pa


class Symbol(NamedTuple):
    """A declaration. `source[symbol.start : symbol.end]` is all of it."""

    package: str | None
    name: str
    kind: str
    container: str
    line: int
    column: int
    start: int
    end: int
    end_line: int
    modifiers: tuple[str, ...]
    annotations: tuple[str, ...]
    type: str | None
    signature: str | None
    doc: str | None
    fingerprint: str | None
    text: str | None

    def to_dict(self) -> dict[str, Any]:
        """The attributes by name, with lists for the tuples."""
        lists = {"modifiers": list(self.modifiers), "annotations": list(self.annotations)}
        return self._asdict() | lists


def symbols(
    source: str | bytes,
    release: int | str = 25,
    *,
    encoding: str | None = None,
    kinds: Names = (),
    text: bool = False,
) -> list[Symbol]:
    """The declarations in Java source, in the order of their names.

    Broken code and fragments raise nothing: they give what can be made out.

    Args:
        source: Text, or a file's bytes.
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of bytes without a byte-order mark. By default it is detected.
        kinds: Such as "method" and "constructor". By default all but "local", "parameter" and
            "type_parameter".
        text: Whether to give each declaration's `text` and `fingerprint`.
    """
    table = table_of({"fields": "default", "text": text, "kinds": kinds})
    found = rows(table, source, release, encoding)
    return [Symbol._make(row if text else (*row, None, None)) for row in found]


def declarations(
    source: str | bytes,
    release: int | str = 25,
    *,
    encoding: str | None = None,
    kinds: Names = (),
    fields: Names = "all",
) -> list[dict[str, Any]]:
    """Like `symbols`, but each is a dict of these fields, such as "extends" and "parameters"."""
    table = table_of({"fields": fields, "text": False, "kinds": kinds})
    names = table.field_names()[1:]
    found = [dict(zip(names, row, strict=True)) for row in rows(table, source, release, encoding)]
    for row in found:
        row.update({name: list(cell) for name, cell in row.items() if isinstance(cell, tuple)})
        if "parameters" in row:
            row["parameters"] = [{"name": name, "type": type_} for name, type_ in row["parameters"]]
    return found


def scan_symbols(
    paths: StrPath | Iterable[StrPath],
    *,
    fields: Names = "default",
    kinds: Names = (),
    text: bool = False,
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
    """Stream one row for each declaration in the Java files, in path order and in bounded memory.

    `kinds` and `text` are as in `symbols`. The other arguments and the warnings are as in `scan`.
    """
    return stream(table_of, locals())


def table_of(arguments: dict[str, Any]) -> _native.Table:
    fields = joined(arguments["fields"]) + (",fingerprint,text" if arguments["text"] else "")
    return _native.Table.symbols(fields, joined(arguments["kinds"]))
