"""Runs the commands of docs/indexing.md as they stand there, against a repository that moves on."""

import os
import subprocess

import duckdb

COMMIT = (
    "git -C origin add -A; git -C origin -c user.name=t -c user.email=t@example.com commit -qm c"
)


def test_a_first_index_an_update_and_the_methods(binary, snippet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = [
        'jlscan() { "$0" "$@"; }; url=origin; git init -q origin',
        "echo 'class A {}' > origin/A.java; echo 'class B {}' > origin/B.java",
        COMMIT,
        snippet("indexing.md", "The first index", "sh"),
        "echo 'class A { /** Runs. */ void run() {} }' > origin/A.java; rm origin/B.java",
        COMMIT,
        snippet("indexing.md", "Updates", "sh"),
        snippet("indexing.md", "One row for each method", "sh"),
    ]
    environment = {"PATH": os.environ["PATH"]}
    subprocess.run(["bash", "-ec", "\n".join(script), binary], env=environment, check=True)

    def rows(columns, table):
        return duckdb.sql(f"SELECT {columns} FROM '{table}.parquet'").fetchall()

    assert rows("symbols[1].name, length(blob)", "files") == [("A", 40), ("B", 40)]
    assert rows("path, change, len(symbols)", "changes") == [
        ("repo.git/A.java", "modified", 2),
        ("repo.git/B.java", "deleted", None),
    ]
    assert rows("container, signature, doc, text", "methods") == [
        ("A", "()", "Runs.", "void run() {}")
    ]
