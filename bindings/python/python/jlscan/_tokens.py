"""Tokens: of one source, and of trees as Arrow batches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from jlscan import _native
from jlscan._reports import OldReports, ReportSink, StrPath
from jlscan._scans import Names, joined, stream

if TYPE_CHECKING:
    import pyarrow as pa


def tokenize(
    source: str | bytes,
    release: int | str = 25,
    *,
    encoding: str | None = None,
    trivia: bool = False,
) -> list[_native.Token]:
    """The tokens and comments of Java source. `source[token.start : token.end]` is each token.

    Bad input raises nothing: it gives tokens of the kind "error".

    Args:
        source: Text, or a file's bytes.
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of bytes without a byte-order mark. By default it is detected.
        trivia: Whether to add white space and ignored text, so that the tokens tile the source.
    """
    return _native.tokenize(source, release, encoding, trivia)


def scan_tokens(
    paths: StrPath | Iterable[StrPath],
    *,
    fields: Names = "default",
    trivia: bool = False,
    values: bool = False,
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 0,
    batch_size: int = 65536,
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
    """Stream one row for each token in the Java files, in path order and in bounded memory.

    The columns are those of `jlscan tokens` as Parquet. `trivia` adds rows for white space, and
    `values` the columns of values. The other arguments and the warnings are as in `scan`.
    """
    return stream(table_of, locals())


def table_of(arguments: dict[str, Any]) -> _native.Table:
    fields = joined(arguments["fields"]) + (",value" if arguments["values"] else "")
    return _native.Table.tokens(fields, arguments["trivia"])
