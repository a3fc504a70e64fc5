"""Spark DataFrames: the tables of repositories and archives, and the records of a column."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import BinaryType, StringType, StructType

from jlscan._records import analyze
from jlscan._scans import Names, joined
from jlscan._tasks import INPUTS, Task

__all__ = ["scan", "with_records"]


def scan(
    frame: DataFrame,
    table: str,
    *,
    fields: Names = "default",
    rev: str | None = None,
    reports: bool = False,
    **options: Any,
) -> DataFrame:
    """A table of the repositories, directories and archives in `frame`, scanned on the executors.

    Each row of the result has `root`. What cannot be read becomes a row with `root`, `path` and
    the cause in `skipped`, which is null in every other row.

    Args:
        frame: It has the column `path`. It may have `rev` and `since`, or `content` with the bytes
            of a source or an archive. Each of its partitions becomes a task.
        table: "records", "tokens", "symbols" or "refs".
        rev: For the rows that have none of their own.
        reports: Adds a row for each path, with its report in the column `report`. `since` is
            then the commit in the path's last report, or null.
        options: Those of the table's own scan, such as `kinds` and `globs`. `threads` is 1.
    """
    given = [name for name in INPUTS if name in frame.columns]
    if "path" not in given:
        raise KeyError(f"no column 'path' among {', '.join(frame.columns)}")
    has_change = table == "records" and ("since" in given or reports)
    task = Task(table, joined(fields) + (",change" if has_change else ""), rev, reports, options)
    inputs = frame.select([frame[name].cast(INPUTS[name]).alias(name) for name in given])
    return inputs.mapInArrow(task.run, from_arrow_schema(task.schema))


def with_records(
    frame: DataFrame,
    column: str,
    *,
    fields: Names = "default",
    prefix: str = "",
    release: int | str = 25,
    encoding: str | None = None,
    threads: int = 1,
) -> DataFrame:
    """`frame` with a column added for each field of the record of the source in `column`.

    An archive or a binary file gives nulls. The other arguments are those of `jlscan.analyze`.

    Args:
        column: The name of a string or binary column.
        prefix: Put before the name of each new column.
        threads: For each task. Spark already runs a task on each core.
    """
    if column not in frame.columns:
        raise KeyError(f"no column {column!r} among {', '.join(frame.columns)}")
    if frame.columns.count(column) > 1:
        raise ValueError(f"the frame has several columns named {column!r}; rename the source")
    if not isinstance(held := frame.schema[column].dataType, StringType | BinaryType):
        raise TypeError(f"the column must hold strings or binary, not {held.simpleString()}")

    records_of = partial(
        analyze,
        fields=joined(fields),
        release=release,
        encoding=encoding,
        threads=threads,
        text_only=True,
    )
    # A run on no rows gives the schema, and finds bad arguments before any task starts.
    sample = records_of(pa.record_batch({column: pa.array([], pa.binary())}), 0)
    names = [prefix + name for name in sample.schema.names]
    taken = {name.lower() for name in frame.columns}
    if clashes := [name for name in names if name.lower() in taken]:
        raise ValueError(
            f"the frame already has {', '.join(clashes)}; give a prefix or other fields"
        )

    # mapInArrow looks each column up by name, which fails for dots, backticks and repeats.
    source = frame.columns.index(column)
    numbered = [f"_{number}" for number in range(len(frame.columns) + len(names))]
    plain = frame.toDF(*numbered[: len(frame.columns)])

    def add_records(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        for batch in batches:
            columns = [*batch.columns, *records_of(batch, source).columns]
            yield pa.RecordBatch.from_arrays(columns, names=numbered)

    added = from_arrow_schema(sample.rename_columns(numbered[len(frame.columns) :]).schema)
    records = plain.mapInArrow(add_records, StructType([*plain.schema, *added]))
    return records.toDF(*frame.columns, *names)
