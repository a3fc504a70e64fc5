"""References and whole heads, and the recipes of docs/refs.md."""

from pathlib import Path

import duckdb
import pytest

import jlscan


def test_one_source_and_a_tree_give_the_commands_rows(command, tree, exported):
    listed = command("refs", tree)
    assert len(listed) > 1000
    assert jlscan.scan_refs(tree).read_all().to_pylist() == listed
    paths = [record["path"] for record in exported]
    sources = ((path, jlscan.refs(Path(path).read_bytes())) for path in paths)
    assert [{"path": path} | it.to_dict() for path, found in sources for it in found] == listed


def test_declarations_have_the_commands_fields(command, tree, exported):
    kinds = "class,method,constructor,local,parameter"
    paths = [record["path"] for record in exported]
    sources = ((path, jlscan.declarations(Path(path).read_bytes(), kinds=kinds)) for path in paths)
    rows = [{"path": path} | row for path, found in sources for row in found]
    assert rows == command("symbols", tree, "--fields", "all", "--kind", kinds)


def test_offsets_slice_a_str():
    source = "/* 😀é */ class A extends Größe {}"
    [use] = jlscan.refs(source)
    assert source[use.start : use.end] == "Größe"


def test_roles_and_names_choose_rows(tree):
    found = jlscan.scan_refs(tree, names="split", roles=["call"], globs="Re*.java").read_all()
    assert found["qualifier_type"].to_pylist() == ["String", "String"]
    for wrong, message in (({"roles": "cal"}, "method_reference"), ({"names": "a.b"}, "one ident")):
        with pytest.raises(ValueError, match=message):
            jlscan.refs("", **wrong)


SOURCE = """\
interface Shape {}
abstract class Round<T> implements Cloneable, geometry.Shape {}
class Disc extends Round<Shape> {}
class Bag extends ArrayList<Shape> {}
@RequestMapping("/carts") class Web {
    Cart cart;
    @GetMapping(value = "/{id}") void show(List<Item> items) { items.add(0, null); cart.add(1); }
    @PostMapping void fill() { this.cart.add(1, 2); }
    @Deprecated void more() { find().add(3, 4); }
}
"""


def test_the_recipes(shell, snippet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("src").mkdir()
    Path("src/A.java").write_text(SOURCE)
    shell(snippet("refs.md", "Recipes", "sh"))

    def query(heading):
        return duckdb.sql(snippet("refs.md", heading, "sql")).fetchall()

    callers = [("src/A.java", 8, "Web.fill", True), ("src/A.java", 9, "Web.more", False)]
    assert query("Who calls a method") == callers
    assert query("All subtypes of a type") == [("Disc",), ("Round",)]
    routes = [("POST", "/carts", "Web.fill"), ("GET", "/carts/{id}", "Web.show")]
    assert query("The routes of a web application") == routes
