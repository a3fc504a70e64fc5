"""Scans on the executors, beside the command's."""

import zipfile

import pytest
from pyspark import TaskContext

from jlscan.spark import scan

COMMANDS = {"refs": "refs", "records": "export", "tokens": "tokens", "symbols": "symbols"}


@pytest.fixture
def top(shell, tmp_path):
    """Two repositories, a directory, a jar and a jar that is cut short."""
    for name in ("a", "b"):
        shell(
            f"""git init -q {tmp_path}/{name}; cd {tmp_path}/{name}
            echo 'class A {{ int {name}; }}' > A.java; echo 'class B extends A {{}}' > B.java
            git add .; git commit -qm 1"""
        )
    with zipfile.ZipFile(tmp_path / "good.jar", "w", zipfile.ZIP_DEFLATED) as jar:
        jar.writestr("p/C.java", "class C { C c = new C(); }")
    (tmp_path / "cut.jar").write_bytes((tmp_path / "good.jar").read_bytes()[:60])
    return tmp_path


def rows_of(frame):
    """The rows that were read, and the others."""
    rows = sorted(frame.toArrow().to_pylist(), key=lambda row: row["path"])
    skips = [(row["root"], row["path"], row["skipped"]) for row in rows if row["skipped"]]
    return [row for row in rows if not row.pop("skipped")], skips


@pytest.mark.parametrize("table", COMMANDS)
def test_rows_equal_the_commands_though_tasks_are_retried(table, spark, command, top):
    def fail_once(batches):
        for batch in batches:
            yield batch
            if TaskContext.get().attemptNumber() == 0:
                (top / "retried").touch()
                raise RuntimeError("the first attempt fails")

    inputs = [(f"{top}/a", "HEAD"), *((f"{top}/{it}", None) for it in ("b", "good.jar", "cut.jar"))]
    frame = scan(spark.createDataFrame(inputs, "path string, rev string"), table)
    rows, skips = rows_of(frame.mapInArrow(fail_once, frame.schema))
    options = [COMMANDS[table], "--fields", "default,root"]
    expected = command(*options, "--rev", "HEAD", top / "a")
    expected += command(*options, top / "b", top / "good.jar")
    assert rows == [{k: v for k, v in row.items() if k != "schema_version"} for row in expected]
    assert skips == [(f"{top}/cut.jar", f"{top}/cut.jar", "bad-archive")]
    assert (top / "retried").exists()


def test_the_documented_scan_of_bytes(spark, snippet, top):
    code, found = snippet("python.md", "Spark", "python"), {"spark": spark}
    exec(code.replace('"jars"', repr(str(top))), found)
    rows, skips = rows_of(found["types"])
    assert [(row["path"], row["name"]) for row in rows] == [(f"file:{top}/good.jar!/p/C.java", "C")]
    assert [cause for *_, cause in skips] == ["bad-archive"]


def test_changes_and_inputs_that_are_none(spark, shell, top):
    shell(f"cd {top}/a; git rm -q A.java; git commit -qm 2")
    inputs = [
        (f"{top}/a", "HEAD~", None),
        (f"{top}/b", "unknown", None),
        (None, None, None),
        ("X.java", None, b"class X {}"),
        ("X.class", None, b"\xca\xfe\xba\xbe\0\0"),
    ]
    frame = spark.createDataFrame(inputs, "path string, since string, content binary")
    rows, skips = rows_of(scan(frame, "records", fields="tokens"))
    assert [(row["tokens"], row["change"]) for row in rows] == [(None, "deleted"), (4, None)]
    assert [cause for *_, cause in skips] == ["unreadable", "bad-revision", "unsupported-format"]


def test_mistakes_are_found_before_any_task(spark):
    frame = spark.createDataFrame([], "path string")
    with pytest.raises(ValueError, match="not one of records"):
        scan(frame, "files")
    with pytest.raises(ValueError, match="nmae"):
        scan(frame, "symbols", fields="nmae")
    with pytest.raises(TypeError, match="kinds"):
        scan(frame, "tokens", kinds="class")
    with pytest.raises(KeyError, match="no column 'path'"):
        scan(frame.toDF("url"), "tokens")


def test_the_documented_update(spark, shell, snippet, command, top):
    recipe = {}
    exec(snippet("indexing.md", "On Spark", "python"), recipe)
    repos = spark.createDataFrame([(f"{top}/a",), (f"{top}/b",)], "path string")
    recipe["update"](spark, repos, None, f"{top}/1")
    shell(f"cd {top}/a; git mv A.java C.java; git commit -qm 2; mv ../b ../away")
    recipe["update"](spark, repos, f"{top}/1", f"{top}/2")
    shell(f"mv {top}/away {top}/b")
    index = spark.read.parquet(f"{top}/2/java").orderBy("path", "start").toArrow().to_pylist()
    fresh = command("symbols", "--fields", "default,root", "--rev", "HEAD", top / "a", top / "b")
    assert index == fresh
