"""Runs the recipe of docs/git.md as it stands there, over a history."""

import duckdb

STEPS = [
    'mkdir a; for name in A B a/C a/D; do echo "class $name { }" > $name.java; done',
    "echo 'import x.Y;' >> A.java; mv B.java a/B.java",
    "rm A.java; mkdir A.java; echo 'enum E {}' > A.java/E.java",
    "echo notes > notes.txt",
    "mv a b; rm b/C.java",
    "rm -r A.java; echo 'record R() {}' > A.java",
    "rm b/B.java",
]


def test_the_changes_applied_give_a_fresh_export(shell, snippet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    shell("git init -q repo")
    for number, step in enumerate(STEPS):
        shell(f"cd repo; {step}; git add -A; git commit -qm step; git tag v{number}")
    export_all, export_changes = snippet("git.md", "Applying changes", "sh").splitlines()
    shell(export_all, old="v0")
    for number in range(1, len(STEPS)):
        shell(export_changes, old=f"v{number - 1}", new=f"v{number}")
        duckdb.sql(snippet("git.md", "Applying changes", "sql"))
        (tmp_path / "updated.parquet").replace("files.parquet")
        shell(f"jlscan export --rev v{number} -o fresh.parquet repo")
        updated, fresh = (duckdb.sql(f"FROM '{name}.parquet'") for name in ("files", "fresh"))
        assert (updated.columns, updated.types) == (fresh.columns, fresh.types)
        assert updated.fetchall() == fresh.fetchall() != []
