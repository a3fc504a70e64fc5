"""The records of `jlscan export` as columns of a Spark DataFrame."""

from collections.abc import Iterable, Iterator
from functools import partial

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import BinaryType, StringType, StructType

from jlscan._records import Names, analyze, joined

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
    if not isinstance(held := frame.schema[column].dataType, StringType | BinaryType):
        raise TypeError(f"the column must hold strings or binary, not {held.simpleString()}")

    records_of = partial(
        analyze,
        column=column,
        fields=joined(fields),
        release=release,
        encoding=encoding,
        threads=threads,
    )
    # A run on no rows gives the schema, and finds bad arguments before any task starts.
    sample = records_of(pa.record_batch({column: pa.array([], pa.binary())}))
    names = [prefix + name for name in sample.schema.names]
    taken = {name.lower() for name in frame.columns}
    if clashes := [name for name in names if name.lower() in taken]:
        raise ValueError(
            f"the frame already has {', '.join(clashes)}; give a prefix or other fields"
        )

    def add_records(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        for batch in batches:
            columns = [*batch.columns, *records_of(batch).columns]
            yield pa.RecordBatch.from_arrays(columns, names=[*batch.schema.names, *names])

    added = from_arrow_schema(sample.rename_columns(names).schema)
    return frame.mapInArrow(add_records, StructType([*frame.schema, *added]))
