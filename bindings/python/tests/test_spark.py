"""The Spark helper, on two executors that are processes of their own."""

import os
import sys
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import SparkSession

from jlscan.spark import with_records

LOOPBACK = "127.0.0.1"


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    # Executors keep their work under SPARK_HOME, so it is one that only links to the real files.
    home = tmp_path_factory.mktemp("spark")
    for part in ("bin", "jars", "python"):
        (home / part).symlink_to(Path(pyspark.__file__).parent / part)
    (home / "RELEASE").touch()
    [library] = (home / "jars").glob("scala-library-*.jar")
    environment = {
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": ".".join(library.stem.split("-")[-1].split(".")[:2]),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_HOSTNAME": LOOPBACK,
        "PYSPARK_PYTHON": sys.executable,
    }
    quick_start = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    settings = {
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.driver.extraJavaOptions": quick_start,
        "spark.executor.extraJavaOptions": quick_start,
        "spark.sql.execution.arrow.maxRecordsPerBatch": "7",
        "spark.sql.warehouse.dir": str(home / "warehouse"),
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, value in environment.items():
            patch.setenv(name, value)
        builder = SparkSession.builder.master("local-cluster[2,1,1024]")
        with builder.config(map=settings).getOrCreate() as session:
            yield session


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
    code = snippet("python.md", "Spark", "python").replace('"src"', repr(str(tree)))
    exec(code, {})
    assert "example.http" in capsys.readouterr().out
