import os
import subprocess
import sys
import zipfile

import duckdb
import pyarrow.parquet as pq
import pytest

import jlscan


def names(paths, **options):
    table = jlscan.scan(paths, fields="path", **options).read_all()
    return [path.rpartition("/")[2] for path in table["path"].to_pylist()]


@pytest.mark.parametrize("threads", [1, 3])
def test_records_equal_the_commands(tree, exported, threads):
    table = jlscan.scan(tree, fields="all", threads=threads).read_all()
    table.validate(full=True)
    assert table.to_pylist() == exported


def test_batches_equal_the_commands_parquet(binary, tree, tmp_path):
    output = tmp_path / "records.parquet"
    subprocess.run([binary, "export", tree, "--format", "parquet", "-o", output], check=True)
    ours, theirs = jlscan.scan(tree).read_all(), pq.read_table(output)
    assert ours.equals(theirs)
    for table in (ours, theirs):
        assert table.schema.metadata[b"jlscan.schema_version"] == b"1"


def test_batches_are_bounded_and_have_the_chosen_fields(tree, exported):
    reader = jlscan.scan([str(tree)], fields=["tokens", "size"], batch_size=10)
    assert reader.schema.names == ["path", "size", "tokens"]
    whole, rest = divmod(len(exported), 10)
    assert [batch.num_rows for batch in reader] == [10] * whole + [rest] * (rest > 0)


def test_another_library_can_read_the_stream(tree, exported):
    total = duckdb.from_arrow(jlscan.scan(tree, batch_size=10)).aggregate("sum(tokens)").fetchall()
    assert total == [(sum(record["tokens"] for record in exported),)]


def test_files_are_chosen_as_the_command_chooses(tmp_path):
    for name in ("A.java", ".B.java", "C.java"):
        (tmp_path / name).write_text("class A {}")
    (tmp_path / ".ignore").write_text("C.java")
    with zipfile.ZipFile(tmp_path / "D.jar", "w") as archive:
        archive.writestr("a/D.java", "class D {}")
    assert names(tmp_path) == ["A.java"]
    assert names(tmp_path, hidden=True) == [".B.java", "A.java"]
    assert names(tmp_path, no_ignore=True) == ["A.java", "C.java"]
    assert names(tmp_path, no_ignore=True, globs="!A*") == ["C.java"]
    assert names(tmp_path, archives=True) == ["A.java", "D.java"]
    assert names(tmp_path / "D.jar") == ["D.java"]
    assert names([]) == []


def test_each_skipped_path_is_named_and_the_rest_are_done(tmp_path):
    (tmp_path / "Good.java").write_text("class A {}")
    (tmp_path / "Large.java").write_text(" " * 1001)
    (tmp_path / "Binary.java").write_bytes(bytes(range(32)) * 10)
    with pytest.warns(jlscan.ScanWarning) as caught:
        assert names([tmp_path, tmp_path / "missing"], max_filesize=1000) == ["Good.java"]
    assert [(w.message.path, w.message.cause, w.message.skipped) for w in caught] == [
        (str(tmp_path / "Binary.java"), "binary", True),
        (str(tmp_path / "Large.java"), "too-large", True),
        (str(tmp_path / "missing"), "unreadable", True),
    ]


def test_a_warning_can_be_made_an_error(tmp_path):
    with pytest.raises(jlscan.ScanWarning, match="missing"):
        names(tmp_path / "missing")


def test_a_warning_spells_its_path_as_the_column_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a").mkdir()
    for name in ("B.java", os.fsdecode(b"caf\xe9.java")):
        (tmp_path / "a" / name).write_text("class A {}")
    for root in ("./a", "a//", "./a/../a/."):
        with pytest.warns(jlscan.ScanWarning) as caught:
            jlscan.scan(root, max_filesize=1).read_all()
        assert [w.message.path for w in caught] == jlscan.scan(root).read_all()["path"].to_pylist()


def test_each_scan_reports_its_skips_unless_they_are_filtered(tmp_path):
    program = f"""
import jlscan, warnings
for round in range(4):
    if round == 3:
        warnings.filterwarnings("ignore", category=jlscan.ScanWarning, module="__main__")
    jlscan.scan({str(tmp_path / "missing")!r}).read_all()
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert done.stderr.count(b"<string>:6: ScanWarning") == 3


def test_a_reader_fails_after_a_fork_and_a_new_scan_works(tree, exported):
    program = f"""
import jlscan, os
reader, unread = (jlscan.scan({str(tree)!r}, batch_size=1) for _ in range(2))
next(reader)
if os.fork() == 0:
    try:
        reader.read_all()
    except RuntimeError as error:
        del reader, unread
        print("fork" in str(error), jlscan.scan({str(tree)!r}).read_all().num_rows, flush=True)
    os._exit(0)
os.wait()
print(1 + reader.read_all().num_rows)
"""
    printed = subprocess.check_output([sys.executable, "-c", program], timeout=120, text=True)
    assert printed.split() == ["True", str(len(exported)), str(len(exported))]


def test_revisions_and_changes_equal_the_commands(tmp_path, command, binary):
    history = """
        git init -q; git config user.name A; git config user.email a@example.org
        echo 'class A {}' > A.java; echo 'class B {}' > B.java; git add .; git commit -qm one
        echo 'class A { int a; }' > A.java; git mv B.java C.java; git commit -qam two; rm *.java
    """
    subprocess.run(["sh", "-ec", history], cwd=tmp_path, check=True)
    old = jlscan.scan(tmp_path, fields="all,blob", rev="HEAD~").read_all().to_pylist()
    expected = command("export", tmp_path, "--fields", "all,blob", "--rev", "HEAD~")
    assert [{"schema_version": 1, **row} for row in old] == expected
    assert [len(row["blob"]) for row in old] == [40, 40]

    changes = jlscan.scan(tmp_path, fields="all,blob", since="HEAD~").read_all()
    assert changes["change"].to_pylist() == ["modified", "deleted", "added"]
    deleted = changes.to_pylist()[1]
    assert [name for name, value in deleted.items() if value is not None] == ["path", "change"]
    output = tmp_path / "changes.parquet"
    arguments = ["export", tmp_path, "--fields", "all,blob", "--since", "HEAD~", "-o", output]
    subprocess.run([binary, *arguments], check=True)
    assert pq.read_table(output).equals(changes)

    assert jlscan.scan(tmp_path, since="HEAD").read_all().num_rows == 0
    symbols = jlscan.scan_symbols(tmp_path, since="HEAD~").read_all()
    assert symbols["name"].to_pylist() == ["A", "a", "B"]
    with pytest.raises(ValueError, match="nowhere"):
        jlscan.scan(tmp_path, rev="nowhere").read_all()


def test_python_can_leave_a_scan_unfinished(tree):
    program = f"""
import jlscan
next(jlscan.scan({str(tree)!r}, batch_size=1))
kept = jlscan.scan({str(tree)!r}, batch_size=1)
print(next(kept).num_rows)
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=120) == b"1\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fields": ["import"]}, "not one of path, size"),
        ({"threads": -1}, "threads"),
        ({"batch_size": 0}, "batch_size"),
        ({"globs": ["a{"]}, "glob"),
    ],
)
def test_bad_arguments_fail_at_once(tree, options, message):
    with pytest.raises(ValueError, match=message):
        jlscan.scan(tree, **options)
