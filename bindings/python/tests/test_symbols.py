"""Symbols of one source and of trees, and the code in docs/symbols.md as it stands there."""

import pickle
import subprocess
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import jlscan

DEEP = "class A {" * 200


@pytest.fixture(scope="module")
def listed(command, tree):
    return command("symbols", "--text", tree)


def test_one_source_gives_the_commands_rows(listed, exported):
    rows = [
        {"path": record["path"], **symbol.to_dict()}
        for record in exported
        for symbol in jlscan.symbols(Path(record["path"]).read_bytes(), text=True)
    ]
    assert len(rows) > 200
    assert rows == listed


@pytest.mark.parametrize("comment", ["", "é😀" * 40, "\ud800"])
def test_offsets_slice_a_str(comment):
    source = f"/*{comment}*/ class A {{ /*{comment}*/ int a; }}"
    outer, field = jlscan.symbols(source)
    assert (source[field.start : field.end], outer.end) == ("int a;", len(source))
    assert (field.text, field.fingerprint) == (None, None)


def test_symbols_are_values():
    [method] = jlscan.symbols("class A { @B public void f() {} }", kinds=["method", "field"])
    assert (method.modifiers, method.annotations) == (("public",), ("B",))
    assert {pickle.loads(pickle.dumps(method))} == {method}


def test_bad_arguments_say_what_is_right():
    with pytest.raises(ValueError, match="enum_constant"):
        jlscan.symbols("", kinds="function")
    with pytest.raises(TypeError, match="str or bytes"):
        jlscan.symbols(None)
    with pytest.raises(TypeError, match="hiden"):
        jlscan.scan_symbols(".", hiden=True)


def test_a_tree_gives_the_commands_table(binary, listed, tree, tmp_path):
    batches = list(jlscan.scan_symbols(tree, text=True, batch_size=50))
    assert {len(batch) for batch in batches[:-1]} == {50}
    table = pa.Table.from_batches(batches)
    assert table.to_pylist() == listed
    subprocess.run([binary, "symbols", "--text", "-o", tmp_path / "s.parquet", tree], check=True)
    assert pq.read_table(tmp_path / "s.parquet").equals(table)


def test_kinds_and_files_can_be_chosen(tree):
    table = jlscan.scan_symbols(tree, kinds="method", globs="Parser.java").read_all()
    assert table["name"].to_pylist() == ["parseHTTPHeader2"]
    assert table.schema.names[-1] == "doc"


def test_what_is_left_out_gets_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="more than 128"):
        assert len(jlscan.symbols(DEEP)) == 129
    (tmp_path / "Deep.java").write_text(DEEP)
    for reader in (jlscan.scan_symbols(tmp_path), jlscan.scan(tmp_path, fields="symbols")):
        with pytest.warns(jlscan.ScanWarning, match="more than 128") as caught:
            reader.read_all()
        assert caught[0].message.cause == "symbols-left-out"


def test_the_example_prints_what_it_says(snippet, capsys, tree, monkeypatch):
    monkeypatch.chdir(tree.parent)
    code = snippet("python.md", "symbols", "python")
    exec(code, {})
    said = [line.removeprefix("# ") for line in code.splitlines() if line.startswith("# ")]
    assert capsys.readouterr().out.splitlines() == said


def test_the_recipe_finds_documented_and_copied_methods(shell, snippet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    body = "int sum(int[] all) {\nint sum = 0;\nfor (int n : all)\nsum += n;\nreturn sum;\n}"
    short = "int one() { return 1; }"
    Path("src").mkdir()
    Path("src/A.java").write_text(f"class A {{ /** Adds up. */ {body} {short} }}")
    Path("src/B.java").write_text(f"class B {{\n{body.replace(';', ' ; /* copied */')} {short} }}")
    Path("src/C.java").write_text(f"class C {{ {body.replace('0', '1')} }}")
    shell(snippet("symbols.md", "Methods in DuckDB", "sh"))

    def query(heading):
        return duckdb.sql(snippet("symbols.md", heading, "sql")).fetchall()

    assert query("Documented methods") == [("src/A.java", "A.sum(int[] all)", "Adds up.", body)]
    assert query("Copied methods") == [("sum", 2, ["src/A.java:1", "src/B.java:2"])]
