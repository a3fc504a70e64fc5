"""What one task of `jlscan.spark.scan` does: batches of paths in, batches of rows out."""

import inspect
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pyarrow as pa

from jlscan import _native, _records, _refs, _symbols, _tokens
from jlscan._scans import start

INPUTS = {"path": "string", "rev": "string", "since": "string", "content": "binary"}
TABLES: dict[str, tuple[Callable[..., object], Callable[[dict[str, Any]], _native.Table]]] = {
    "records": (_records.scan, _records.table_of),
    "tokens": (_tokens.scan_tokens, _tokens.table_of),
    "symbols": (_symbols.scan_symbols, _symbols.table_of),
    "refs": (_refs.scan_refs, _refs.table_of),
}
SKIP = pa.struct([(name, pa.string()) for name in ("path", "cause", "message")])
REPORT = pa.struct(
    [
        ("files", pa.int64()),
        ("state", pa.string()),
        ("commit", pa.string()),
        ("changed", pa.list_(pa.string())),
        ("skipped", pa.list_(SKIP)),
    ]
)
# Sources are scanned together, and small batches sent together, up to about so many bytes.
BYTES = 8 << 20
MOST_PIECES = 256


class Task:
    """It is made on the driver, where it finds bad arguments, and pickled for the executors."""

    def __init__(
        self, table: str, fields: str, rev: str | None, reports: bool, options: dict[str, Any]
    ) -> None:
        if table not in TABLES:
            raise ValueError(f"{table!r} is not one of {', '.join(TABLES)}")
        if fixed := options.keys() & {"since", "report", "since_report"}:
            raise TypeError(f"{min(fixed)} is no argument here; see the column since, and reports")
        options = {"threads": 1, **options, "fields": f"{fields},root", "allow_skips": True}
        bound = inspect.signature(TABLES[table][0]).bind([], rev=rev, **options)
        bound.apply_defaults()
        self.table, self.arguments, self.reports = table, dict(bound.arguments), reports
        native = TABLES[table][1](self.arguments)
        start(native, self.arguments)
        columns = pa.record_batch(native.empty_batch()).schema
        self.added: dict[str, Any] = {"skipped": pa.string()}
        if reports:
            self.added["report"] = REPORT
        own = zip(columns.names, columns.types, strict=True)
        self.schema = pa.schema([*own, *self.added.items()])

    def run(self, inputs: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        table = TABLES[self.table][1](self.arguments)
        pieces: list[pa.RecordBatch] = []
        size = 0
        for arguments, contents in self.scans(inputs):
            for piece in self.rows(start(table, arguments, contents)):
                pieces.append(piece)
                size += piece.get_total_buffer_size()
                if size >= BYTES or len(pieces) == MOST_PIECES:
                    yield from pa.Table.from_batches(pieces).combine_chunks().to_batches()
                    pieces, size = [], 0
        yield from pa.Table.from_batches(pieces, self.schema).combine_chunks().to_batches()

    def scans(
        self, inputs: Iterable[pa.RecordBatch]
    ) -> Iterator[tuple[dict[str, Any], list[bytes] | None]]:
        """Each path has a scan of its own, so that the rows do not depend on the partitions."""
        paths: list[str] = []
        contents: list[bytes] = []
        size = 0
        for batch in inputs:
            for index in range(len(batch)):
                [row] = batch.slice(index, 1).to_pylist()
                if row.get("content") is None:
                    yield self.arguments | self.revisions(row), None
                    continue
                paths.append(row["path"] or "")
                contents.append(row["content"])
                size += len(row["content"]) + 1024
                if size >= BYTES:
                    yield self.arguments | {"paths": paths, "rev": None}, contents
                    paths, contents, size = [], [], 0
        if paths:
            yield self.arguments | {"paths": paths, "rev": None}, contents

    def revisions(self, row: dict[str, Any]) -> dict[str, Any]:
        path, rev, since = row["path"], row.get("rev") or self.arguments["rev"], row.get("since")
        if not path:
            # As a revision's, the empty path would be the executor's own directory.
            return {"paths": [""], "rev": None}
        if self.reports and (rev or since):
            return {"paths": [path], "rev": rev, "since_report": [{"root": path, "commit": since}]}
        return {"paths": [path], "rev": rev, "since": since}

    def rows(self, scanner: _native.Scanner) -> Iterator[pa.RecordBatch]:
        for item in scanner:
            if not isinstance(item, tuple):
                batch = pa.record_batch(item)
                nulls = [pa.nulls(len(batch), added) for added in self.added.values()]
                yield pa.RecordBatch.from_arrays([*batch.columns, *nulls], schema=self.schema)
            elif len(item) == 2:
                report = json.loads(item[0])
                root = {"root": report["root"]}
                rows = [
                    root | {"path": it["path"], "skipped": it["cause"]} for it in report["skipped"]
                ]
                if rows := rows + [root | {"report": report}] * self.reports:
                    yield pa.RecordBatch.from_pylist(rows, self.schema)
            elif not item[3]:
                print(f"jlscan: warning: {item[0]!a}", file=sys.stderr)
