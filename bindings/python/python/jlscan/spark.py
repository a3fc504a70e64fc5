"""The records of `jlscan export` as columns of a Spark DataFrame."""

from collections.abc import Iterable, Iterator
from functools import partial

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import BinaryType, StringType, StructType

from jlscan._records import analyze
from jlscan._scans import Names, joined

__all__ = ["with_records"]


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

    jlscan must be installed on the executors. The other arguments are those of `jlscan.analyze`.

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
