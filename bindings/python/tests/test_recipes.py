"""Runs the code in the docs as it stands there."""

import os
import subprocess

import duckdb
import pytest


@pytest.fixture(autouse=True)
def beside_the_export(binary, snippet, tree, monkeypatch):
    monkeypatch.chdir(tree.parent)
    script = 'jlscan() { "$0" "$@"; }\n' + snippet("export.md", "Export", "sh")
    subprocess.run(["bash", "-ec", script, binary], check=True)


@pytest.fixture
def query(snippet):
    return lambda heading: duckdb.sql(snippet("export.md", heading, "sql")).fetchall()


def test_who_imports_a_class(query, exported):
    expected = [
        (os.path.relpath(record["path"]),)
        for record in exported
        if {"java.util.List", "java.util.*"} & set(record["imports"])
    ]
    assert ("src/Parser.java",) in expected
    assert query("Who imports a class") == expected


def test_which_files_are_duplicates(query, snippet):
    assert query("Which files are duplicates") == [(["src/Parser.java", "src/Reformatted.java"],)]
    by_shape = snippet("export.md", "Which files are duplicates", "sql").replace(
        "fingerprint", "shape_fingerprint"
    )
    copies = ["src/Parser.java", "src/Reformatted.java", "src/Renamed.java"]
    assert (copies,) in duckdb.sql(by_shape).fetchall()


def test_where_a_name_is_used(query):
    assert query("Where a name is used") == [
        ("src/Parser.java", [7]),
        ("src/Reformatted.java", [2]),
    ]


def test_the_schema_version_is_in_the_file(query):
    assert query("Schema version") == [("1",)]


def test_tantivy_finds_a_name_by_its_words(snippet, capsys):
    exec(snippet("export.md", "Tantivy", "python"), {})
    assert sorted(capsys.readouterr().out.split()) == ["src/Parser.java", "src/Reformatted.java"]


@pytest.mark.parametrize("heading", ["tokenize", "Scans", "refs", "analyze"])
def test_python_examples_print_what_they_say(snippet, capsys, heading):
    code = snippet("python.md", heading, "python")
    exec(code, {})
    said = [line.removeprefix("# ") for line in code.splitlines() if line.startswith("# ")]
    printed = capsys.readouterr().out.splitlines()
    assert said
    assert printed[: len(said)] == said
