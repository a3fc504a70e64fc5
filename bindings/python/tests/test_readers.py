"""We pack Parquet ourselves, so independent readers must find in each table what Arrow has."""

import os
import pickle
import subprocess
import sys

import duckdb
import pyarrow.parquet as pq
import pytest

import jlscan

ORIGIN = "all,root,commit,blob"
SCANS = {
    "tokens": jlscan.scan_tokens,
    "refs": jlscan.scan_refs,
    "symbols": jlscan.scan_symbols,
    "export": jlscan.scan,
}
POLARS = """
import pickle, sys, polars
pickle.dump((polars.__version__, polars.read_parquet(sys.argv[1]).to_dicts()), sys.stdout.buffer)
"""


@pytest.fixture(
    scope="module",
    params=[*((name, "snappy") for name in SCANS), ("export", "zstd"), ("symbols", "none")],
    ids="-".join,
)
def table(request, binary, tree, tmp_path_factory):
    """The path of a file, and its rows."""
    name, compression = request.param
    fields = ORIGIN + ",content" * (name == "export")
    path = tmp_path_factory.mktemp("table") / "table.parquet"
    options = ["--fields", fields, "--compression", compression, "-o", path]
    subprocess.run([binary, name, tree, *options], check=True)
    rows = SCANS[name](tree, fields=fields).read_all().to_pylist()
    assert len(rows) > 50
    return path, rows


def test_pyarrow(table):
    assert pq.read_table(table[0]).to_pylist() == table[1]


def test_duckdb(table):
    found = duckdb.read_parquet(str(table[0]))
    assert [dict(zip(found.columns, row, strict=True)) for row in found.fetchall()] == table[1]


@pytest.mark.parametrize("is_old", [False, True])
def test_polars(table, is_old):
    # test_python.sh puts the old version there.
    environment = os.environ | ({"PYTHONPATH": f"{sys.prefix}/old-polars"} if is_old else {})
    answer = subprocess.check_output([sys.executable, "-c", POLARS, table[0]], env=environment)
    version, rows = pickle.loads(answer)
    assert version.startswith("1.17.") == is_old
    assert rows == table[1]


def test_spark(table, spark):
    assert spark.read.parquet(str(table[0])).toArrow().to_pylist() == table[1]


def test_token_batches_are_the_commands_rows(command, tree):
    batches = list(jlscan.scan_tokens(tree, trivia=True, batch_size=1000))
    assert {len(batch) for batch in batches[:-1]} == {1000}
    rows = [row for batch in batches for row in batch.to_pylist()]
    assert rows == command("tokens", "--trivia", tree)
