"""`jlscan ctags` beside the real Universal Ctags, through a client that behaves as Zoekt's does."""

import os
import shutil

import pytest

from common.ctags_client import ARGUMENTS, connect, request

# Java that ctags 5.9 reads correctly.
OLD_JAVA = b"""\
package a.b;

public class Outer {
    private int count; // a/b\\c $
    protected Outer(int n) {}

    public interface Inner {
        void run(int a, String b);
    }

    enum Color { RED, GREEN }
}
"""
OTHERS = {
    "a.c": b"int x;\nvoid f(void) {}\n",
    "b.py": b"class K:\n    def m(self): pass\n",
    "empty.c": b"",
    "large.c": b"".join(b"int v%d;\n" % number for number in range(20_000)),
    "c.unknown": b"text\n",
    "d.own": b"task build\n",
}
OWN_LANGUAGE = ["--langdef=Own", "--langmap=Own:.own", r"--regex-Own=/^task (\w+)/\1/t,task/"]


@pytest.fixture
def link(binary, tmp_path):
    (tmp_path / "ctags").symlink_to(binary)
    return tmp_path / "ctags"


@pytest.fixture
def real():
    with connect(["ctags", *ARGUMENTS, *OWN_LANGUAGE]) as client:
        assert client.greeting["name"] == "Universal Ctags"
        yield client


@pytest.fixture
def ours(link):
    # The link comes first on the PATH, and must be passed over.
    environment = {"PATH": f"{link.parent}{os.pathsep}{os.environ['PATH']}"}
    with connect([link, *ARGUMENTS, *OWN_LANGUAGE], environment) as client:
        assert client.greeting["_type"] == "program"
        yield client


def test_java_that_ctags_understands_gets_the_same_tags(ours, real):
    def fields(client):
        shared = ("name", "path", "pattern", "language", "line", "kind", "signature", "roles")
        tags = client.ask("Outer.java", OLD_JAVA)
        return sorted(
            [str(tag.get(key)) for key in (*shared, "scope", "scopeKind")] for tag in tags
        )

    assert len(fields(real)) == 9
    assert fields(ours) == fields(real)


def test_each_name_stands_on_its_line(ours, real, corpora):
    counts = []
    for path in sorted(corpora.rglob("*.java")):
        lines = path.read_bytes().split(b"\n")
        tags = ours.ask(path.name, path.read_bytes())
        assert all(tag["name"].encode() in lines[tag["line"] - 1] for tag in tags)
        counts.append((len(tags), len(real.ask(path.name, path.read_bytes()))))
    found, found_by_ctags = map(sum, zip(*counts, strict=True))
    assert found >= found_by_ctags > 100


def test_other_languages_get_the_replies_of_ctags(ours, real):
    for name, content in OTHERS.items():
        assert ours.ask(name, content) == real.ask(name, content)
        assert len(ours.ask("A.java", b"class A {}")) == 1
    assert [tag["name"] for tag in ours.ask("d.own", OTHERS["d.own"])] == ["build"]


def test_a_copy_of_jlscan_is_passed_over_too(binary, tmp_path):
    script = tmp_path / "universal-ctags"
    script.write_text(f'#!/bin/sh\nexec "{binary}" ctags "$@"\n')
    script.chmod(0o755)
    (tmp_path / "ctags").symlink_to(shutil.which("ctags"))
    with connect([script, *ARGUMENTS], {"PATH": str(tmp_path)}) as client:
        assert [tag["name"] for tag in client.ask("a.c", b"int x;")] == ["x"]


def test_a_bad_request_gets_one_line_as_from_ctags(ours, real):
    for line in (b"nonsense", b"{}", b'{"command":"other"}', b'{"command":"generate-tags"}'):
        for client in (ours, real):
            # ctags holds an error back until its next reply.
            client.send(line + b"\n" + request("A.java", b"class A {}\n"))
            assert [client.read()["_type"] for _ in range(3)] == ["error", "tag", "completed"]
