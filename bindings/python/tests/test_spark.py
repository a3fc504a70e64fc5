"""The Spark helper, on two executors that are processes of their own."""

import os
from pathlib import Path

import pytest

from jlscan.spark import with_records


def test_results_equal_the_commands(spark, exported):
    rows = [(record["path"], Path(record["path"]).read_bytes()) for record in exported]
    frame = spark.createDataFrame(rows, "path string, content binary")
    records = with_records(frame, "content", fields="all").drop("content").collect()
    assert [row.asDict(recursive=True) for row in records] == exported


def test_symbols_become_rows(spark):
    frame = spark.createDataFrame([("A.java", "class A { int b; }")], "path string, code string")
    rows = with_records(frame, "code", fields="symbols").selectExpr("path", "inline(symbols)")
    found = rows.select("path", "container", "name").collect()
    assert found == [("A.java", "", "A"), ("A.java", "A", "b")]


def test_text_nulls_and_a_prefix(spark):
    frame = spark.createDataFrame([(1, "package é;"), (2, None)], "size int, code string")
    records = with_records(frame, "code", fields=["size", "package"], prefix="java_")
    assert records.columns == ["size", "code", "java_size", "java_package"]
    assert records.collect() == [(1, "package é;", 11, "é"), (2, None, None, None)]


def test_archives_and_binaries_give_nulls(spark, shell, tree):
    jar = bytes.fromhex(shell(f"tar -czC {tree} Parser.java | od -An -v -tx1"))
    sources = [(jar,), (bytes(range(8)) * 20,), (b"int a; #",)]
    records = with_records(spark.createDataFrame(sources, "code binary"), "code", fields="tokens")
    assert [row.tokens for row in records.collect()] == [None, None, 4]


def test_columns_may_have_any_names(spark):
    names = ["repo.name", "id", "id", "ID", "a`b", "file.content", "two words", "_0"]
    row = ("r", 1, 2, 3, 4, "package a;", 5, 6)
    frame = spark.createDataFrame([row]).withMetadata("_1", {"comment": "kept"}).toDF(*names)
    records = with_records(frame, "file.content", fields="package", prefix="java.")
    assert records.columns == [*names, "java.package"]
    assert records.schema.fields[:-1] == frame.schema.fields
    assert records.collect() == [(*row, "a")]
    with pytest.raises(ValueError, match="several columns named 'id'"):
        with_records(frame, "id")


def test_tasks_run_in_two_other_processes(spark):
    # A barrier stage runs its tasks at once, so each needs an executor.
    both = spark.sparkContext.parallelize(range(2), 2).barrier()
    workers = both.mapPartitions(lambda _: [os.getppid()]).collect()
    assert len({*workers, os.getpid()}) == 3


def test_mistakes_are_found_before_any_task(spark):
    frame = spark.createDataFrame([], "Size int, code string")
    with pytest.raises(ValueError, match="already has size"):
        with_records(frame, "code")
    with pytest.raises(KeyError, match="no column 'content'"):
        with_records(frame, "content")
    with pytest.raises(TypeError, match="not int"):
        with_records(frame, "Size")
    with pytest.raises(ValueError, match="not a Java release"):
        with_records(frame, "code", release=2)


def test_the_documented_example(spark, snippet, tree, capsys):
    code = snippet("python.md", "Records of a column", "python").replace('"src"', repr(str(tree)))
    exec(code, {})
    assert "example.http" in capsys.readouterr().out
